"""Pictures to scale, painted with Pillow, which loads in a fiftieth of matplotlib's time.

Places are in any one unit, with y upwards. Line widths and type sizes are in points. What is on a
higher `layer`, or was added later, lies on top. Use `canvas` for a plot that needs true axes.
"""

import cmath
import io
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from html import escape
from itertools import cycle, pairwise
from typing import TYPE_CHECKING, TypeAlias
from unicodedata import east_asian_width

from shaftline_addin.drawings.canvas import (
    DOTS_PER_INCH,
    PAGE_WIDTH,
    font_folder,
    is_on_paper,
    picture_size,
    type_size,
)
from shaftline_addin.drawings.placing import moves_apart

if TYPE_CHECKING:
    from PIL.ImageFont import FreeTypeFont, ImageFont

Point: TypeAlias = tuple[float, float]
# Lengths of dashes and gaps in turn, in points.
CHAIN, DASHED, DOTTED = (8.0, 1.6, 1.2, 1.6), (3.7, 1.6), (0.8, 1.4)

# Pillow does not smooth edges, so a picture is painted this many times as large and then reduced.
_FINE = 3
_POINT = _FINE * DOTS_PER_INCH / 72  # pixels
_MARGIN = 3 * _POINT
_HATCH_PITCH = 3 * _POINT


@dataclass(frozen=True)
class _Path:
    points: Sequence[complex]
    fill: str | None
    edge: str | None
    width: float
    dashes: Sequence[float] = ()
    hatch: float | None = None
    arrow: bool = False


@dataclass(frozen=True)
class _Text:
    at: complex
    text: str
    size: float
    colour: str
    anchor: str
    turned: bool

    @property
    def box(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom in pixels from `at`, before any turn."""
        # The font lacks full-width letters, which on paper are set a dash wide in another.
        stand_ins = ("—" if is_full_width(letter) else letter for letter in self.text)
        text = "".join(stand_ins) if is_on_paper() else self.text
        return _font(self.size).getbbox(text, anchor=self.anchor)

    @property
    def corners(self) -> list[complex]:
        """In pixels from `at`, with y upwards."""
        left, top, right, bottom = self.box
        turn = 1j if self.turned else 1
        return [turn * complex(left, -top), turn * complex(right, -bottom)]


@cache
def _font(size: float) -> "FreeTypeFont | ImageFont":
    from PIL import ImageFont

    pixels = max(size * _POINT, 1)
    try:
        font = font_folder() / "DejaVuSans.ttf"
        return ImageFont.truetype(str(font), pixels, layout_engine=ImageFont.Layout.BASIC)
    except OSError:
        return ImageFont.load_default(pixels)


def is_full_width(letter: str) -> bool:
    return east_asian_width(letter) in "WF"


def text_width(text: str, size: float) -> float:
    """In points, as it is truly set."""
    line = _Text(at=0j, text=text, size=type_size(size), colour="", anchor="ls", turned=False)
    return line.box[2] / _POINT


def arc(centre: Point, radius: float, start: float = 0, end: float = 360) -> list[Point]:
    """Points along an arc, from one angle to another in degrees, anticlockwise from +x."""
    steps = max(2, math.ceil(abs(end - start) / 4))
    angles = (math.radians(start + (end - start) * n / steps) for n in range(steps + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


class Sketch:
    """Add shapes and text; `sketch_png` then scales all of it to fit.

    One that is laid out around its type has a `point`, the units in one point. On paper it is
    then as high as it needs to be.
    """

    def __init__(self) -> None:
        self.point: float | None = None
        self.marks: list[tuple[float, _Path | _Text]] = []

    def polygon(
        self,
        points: Sequence[Point],
        fill: str | None = None,
        edge: str | None = "black",
        width: float = 0.7,
        *,
        dashes: Sequence[float] = (),
        hatch: float | None = None,
        layer: float = 0,
    ) -> None:
        """`hatch` is the slope of its section lines, in degrees."""
        closed = [complex(*point) for point in (*points, points[0])]
        self.marks.append(
            (
                layer,
                _Path(points=closed, fill=fill, edge=edge, width=width, dashes=dashes, hatch=hatch),
            )
        )

    def line(
        self,
        points: Sequence[Point],
        colour: str = "black",
        width: float = 0.7,
        *,
        dashes: Sequence[float] = (),
        arrow: bool = False,
        layer: float = 0,
    ) -> None:
        """With `arrow`, it has a head at its last point."""
        places = [complex(*point) for point in points]
        self.marks.append(
            (
                layer,
                _Path(
                    points=places, fill=None, edge=colour, width=width, dashes=dashes, arrow=arrow
                ),
            )
        )

    def text(
        self,
        at: Point,
        text: str,
        size: float = 9,
        colour: str = "black",
        *,
        anchor: str = "mm",
        turned: bool = False,
        layer: float = 10,
    ) -> None:
        """One line of text, which reads upwards if `turned`.

        `anchor` is Pillow's: l, m or r, and then a (top), m, s (baseline) or d (bottom).
        """
        if text := " ".join(text.splitlines()):
            self.marks.append(
                (
                    layer,
                    _Text(
                        at=complex(*at),
                        text=text,
                        size=type_size(size),
                        colour=colour,
                        anchor=anchor,
                        turned=turned,
                    ),
                )
            )


def _reaches(sketch: Sketch) -> list[tuple[complex, complex]]:
    """Its outermost places, each with the pixels by which type reaches on from there."""
    marks = [mark for _, mark in sketch.marks]
    points = [point for mark in marks if isinstance(mark, _Path) for point in mark.points]
    reaches = [(corner, 0j) for corner in _bounds(points)] if points else []
    reaches += [(one.at, to) for one in marks if isinstance(one, _Text) for to in one.corners]
    return reaches


def _height(sketch: Sketch, otherwise: float) -> float:
    """In pixels, with its margins."""
    if not (sketch.point and is_on_paper()):
        return otherwise
    low, high = _bounds([_POINT / sketch.point * at + reach for at, reach in _reaches(sketch)])
    return (high - low).imag + 2 * _MARGIN


def _fitted(sketch: Sketch, room: complex) -> tuple[float, complex]:
    """The pixels to a unit at which it fills the room, and where its middle then lies."""
    reaches = _reaches(sketch)
    low, high = _bounds([at for at, _ in reaches] or [0j])
    scale = 1 / (max((high - low).real / room.real, (high - low).imag / room.imag) or 1)
    # Type keeps its size, so the scale settles in a few rounds.
    for _ in range(6):
        low, high = _bounds([scale * at + reach for at, reach in reaches] or [0j])
        scale /= max(1, (high - low).real / room.real, (high - low).imag / room.imag)
    return scale, (low + high) / 2


def _bounds(points: Sequence[complex]) -> tuple[complex, complex]:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def _dashed(points: Sequence[complex], dashes: Sequence[float]) -> Iterator[Sequence[complex]]:
    pattern = cycle(enumerate(dashes))
    number, left = -1, 0.0
    for start, end in pairwise(points):
        while length := abs(end - start):
            if left <= 0:
                number, left = next(pattern)
            stop = (
                end if left * _POINT >= length else start + (end - start) * left * _POINT / length
            )
            if number % 2 == 0:
                yield start, stop
            left, start = left - length / _POINT, stop


def _hatching(points: Sequence[complex], slope: float) -> Iterator[Sequence[complex]]:
    """`points` are in pixels, with y downwards."""
    turn = cmath.rect(1, math.radians(slope))
    turned = [point * turn for point in points]
    low, high = _bounds(turned)
    for step in range(math.ceil(low.imag / _HATCH_PITCH), math.ceil(high.imag / _HATCH_PITCH)):
        y = step * _HATCH_PITCH
        crossings = sorted(
            a.real + (b - a).real * (y - a.imag) / (b - a).imag
            for a, b in pairwise(turned)
            if (a.imag <= y) != (b.imag <= y)
        )
        for start, end in zip(crossings[::2], crossings[1::2], strict=True):
            yield complex(start, y) / turn, complex(end, y) / turn


def _strokes(path: _Path, points: list[complex]) -> Iterator[tuple[Sequence[complex], float]]:
    """Each line of its edge with its width in points. One of no width is an arrow's filled head."""
    for stroke in _hatching(points, path.hatch) if path.hatch is not None else ():
        yield stroke, 0.5
    if path.arrow and (shaft := points[-1] - points[-2]):
        head = shaft / abs(shaft) * (3 + 3 * path.width) * _POINT
        base = points[-1] - head
        yield [points[-1], base + 0.3j * head, base - 0.3j * head], 0
        points = [*points[:-1], base]
    for stroke in _dashed(points, path.dashes) if path.dashes else [points]:
        yield stroke, max(path.width, 1 / _POINT)


class _Painting:
    """Places are in pixels, with y downwards."""

    def __init__(self, size: tuple[int, int]) -> None:
        from PIL import Image, ImageDraw

        self._image = Image.new("RGB", size, "white")
        self._pen = ImageDraw.Draw(self._image)

    def shape(self, points: Sequence[complex], colour: str, width: float) -> None:
        pixels = [(round(point.real), round(point.imag)) for point in points]
        if width:
            self._pen.line(pixels, colour, round(width * _POINT))
        else:
            self._pen.polygon(pixels, colour)

    def text(self, text: _Text, at: complex) -> None:
        from PIL import Image, ImageDraw

        left, top, right, bottom = map(round, text.box)
        mask = Image.new("L", (max(right - left, 1), max(bottom - top, 1)))
        ImageDraw.Draw(mask).text((-left, -top), text.text, 255, _font(text.size), text.anchor)
        if text.turned:
            mask, left, top = mask.transpose(Image.Transpose.ROTATE_90), top, -right
        self._image.paste(text.colour, (round(at.real) + left, round(at.imag) + top), mask)

    def as_bytes(self) -> bytes:
        target, dots = io.BytesIO(), (DOTS_PER_INCH, DOTS_PER_INCH)
        self._image.reduce(_FINE).save(target, "png", compress_level=4, dpi=dots)
        return target.getvalue()


class _Svg:
    """The same for paper, where its text stays text."""

    def __init__(self, size: tuple[int, int]) -> None:
        width, height = size
        self._elements = [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
            f'width="{width / _POINT}pt" height="{height / _POINT}pt" font-family="DejaVu Sans">'
        ]

    def shape(self, points: Sequence[complex], colour: str, width: float) -> None:
        places = " ".join(f"{point.real:.0f},{point.imag:.0f}" for point in points)
        line = f'fill="none" stroke="{colour}" stroke-width="{width * _POINT:.1f}"'
        look = line if width else f'fill="{colour}"'
        self._elements.append(f'<polyline points="{places}" {look}/>')

    def text(self, text: _Text, at: complex) -> None:
        drop = text.box[1] - replace(text, anchor="ls").box[1]
        anchor = {"l": "start", "m": "middle", "r": "end"}[text.anchor[0]]
        place = f"translate({at.real:.0f} {at.imag:.0f}) rotate({-90 if text.turned else 0})"
        self._elements.append(
            f'<text transform="{place}" y="{drop}" text-anchor="{anchor}" fill="{text.colour}" '
            f'font-size="{text.size * _POINT}">{escape(text.text)}</text>'
        )

    def as_bytes(self) -> bytes:
        return "".join([*self._elements, "</svg>"]).encode(errors="replace")


def _draw_path(page: _Painting | _Svg, path: _Path, points: list[complex]) -> None:
    if path.fill:
        page.shape(points, path.fill, 0)
    if path.edge:
        for stroke, width in _strokes(path, points):
            page.shape(stroke, path.edge, width)


def _clear_places(texts: Sequence[_Text], places: list[complex], page: complex) -> list[complex]:
    """On paper type is larger than most sketches allow for, so what collides is moved apart."""
    if not is_on_paper():
        return places
    gap = complex(0.6, 0.3) * _POINT
    boxes = []
    for text, place in zip(texts, places, strict=True):
        low, high = _bounds([place + corner.conjugate() for corner in text.corners])
        boxes.append((low - gap, high + gap))
    moves = moves_apart(boxes, page, step=1.5 * _POINT)
    return [place + move for place, move in zip(places, moves, strict=True)]


def _draw_marks(
    page: _Painting | _Svg, sketch: Sketch, *, origin: complex, scale: float, size: complex
) -> None:
    marks = [mark for _, mark in sorted(sketch.marks, key=lambda entry: entry[0])]
    texts = [mark for mark in marks if isinstance(mark, _Text)]
    wanted = [origin + scale * text.at.conjugate() for text in texts]
    places = iter(_clear_places(texts, wanted, size))
    for mark in marks:
        if isinstance(mark, _Text):
            page.text(mark, next(places))
        else:
            _draw_path(page, mark, [origin + scale * at.conjugate() for at in mark.points])


def sketch_png(sketches: Sequence[Sketch], rows: int, width: float = PAGE_WIDTH) -> bytes:
    """One under another, each as large as fits, in `width` inches and so many sheet rows."""
    across, down = (_FINE * int(inches * DOTS_PER_INCH) for inches in picture_size(rows, width))
    highest = max(_height(sketch, down / len(sketches)) for sketch in sketches)
    down = round(len(sketches) * highest)
    page = _Svg((across, down)) if is_on_paper() else _Painting((across, down))
    share = down / len(sketches)
    for number, sketch in enumerate(sketches):
        scale, middle = _fitted(sketch, complex(across - 2 * _MARGIN, share - 2 * _MARGIN))
        origin = complex(across / 2, (number + 0.5) * share) - middle.conjugate()
        _draw_marks(page, sketch, origin=origin, scale=scale, size=complex(across, down))
    return page.as_bytes()
