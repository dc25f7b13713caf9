"""On paper no text covers another, runs off the picture or is set under 9 pt."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from PIL import ImageFont

from shaftline.drivetrain.reducer import design_reducer
from shaftline.drivetrain.usual import usual_brief
from shaftline.shafts.model import Bearing, Segment, Shaft
from shaftline.shafts.statics import Load
from shaftline_addin.commands.report import chapters
from shaftline_addin.drawings import sketch
from shaftline_addin.drawings.canvas import font_folder, on_paper
from shaftline_addin.drawings.drivetrain import layout_png
from shaftline_addin.drawings.shaft import Names, shaft_png
from tests.support import Example

FONT = ImageFont.truetype(str(font_folder() / "DejaVuSans.ttf"), 100)


def corners(text):
    x, y, turn = map(float, re.findall(r"-?\d+", text.get("transform")))
    words = re.sub("[\u4e00-\u9fff]", "—", text.text)
    anchor = {"start": "ls", "middle": "ms", "end": "rs"}[text.get("text-anchor")]
    scale, drop = float(text.get("font-size")) / 100, float(text.get("y"))
    left, top, right, bottom = (scale * edge for edge in FONT.getbbox(words, anchor=anchor))
    if turn:
        return x + top + drop, y - right, x + bottom + drop, y - left
    return x + left, y + top + drop, x + right, y + bottom + drop


def assert_clean(svg):
    root = ElementTree.fromstring(svg)
    width, height = map(float, root.get("viewBox").split()[2:])
    point = width / float(root.get("width").removesuffix("pt"))
    texts = root.findall("{*}text")
    assert texts and height / point < 310
    assert min(float(text.get("font-size")) for text in texts) / point > 8.999
    boxes = [(text.text, corners(text)) for text in texts]
    for words, (left, top, right, bottom) in boxes:
        assert 0 <= left < right <= width and 0 <= top < bottom <= height, words
    for (first, a), (second, b) in combinations(boxes, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], (first, second)


@pytest.mark.parametrize("study", ["shaft", "roller-design", "gear-rating", "bearing-diagnosis"])
def test_the_examples(study, monkeypatch):
    pages, as_bytes = [], sketch._Svg.as_bytes
    monkeypatch.setattr(sketch._Svg, "as_bytes", lambda page: pages.append(page) or as_bytes(page))
    example = Example(study)
    example.run()
    chapters(example.host, [example.sheet])
    assert pages
    for page in pages:
        assert_clean(as_bytes(page))


@pytest.mark.parametrize("ratio", [4, 20])
def test_reducers(ratio):
    brief = usual_brief(15, 1470, ratio)
    with on_paper(500 / 72):
        assert_clean(layout_png(brief, design_reducer(brief)))


@pytest.mark.parametrize(
    "name", ["Шестерня быстроходной ступени", "高速级小齿轮和联轴器的安装位置"]
)
@pytest.mark.parametrize(("count", "diameter"), [(15, 40), (2, 200)])
def test_crowded_shafts_keep_every_load(name, count, diameter):
    segments = [Segment(60, diameter + row % 4) for row in range(count)]
    shaft = Shaft(segments, [Bearing(10, 1e5), Bearing(60 * count - 10, 1e5)])
    loads = [Load(position=20 * row, force_y=-1500, force_z=800, torque=90) for row in range(1, 5)]
    names = Names(segments=[name] * count, bearings=[name] * 2, loads=[name] * 4)
    with on_paper(500 / 72):
        svg = shaft_png(shaft, loads, names)
    assert_clean(svg)
    assert svg.count(b"Fy 1.5 kN") == len(loads)
