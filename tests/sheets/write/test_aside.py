"""The strip on paper, the links and the picture beside the page, and rows that fold."""

import io
import re
import subprocess
from shutil import which

import pytest
from PIL import Image

from shaftline_addin.commands.run import insert_example, run_sheet
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import parse_address
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.write import glance
from shaftline_addin.sheets.write.png import is_named
from shaftline_addin.studies.registry import find_study, study_names
from shaftline_addin.xlsx.host import FileHost
from tests.libreoffice import convert, unavailable
from tests.support import FORMAT_2, Example
from tests.xlsx.workbooks import workbook


def drawing(host, sheet):
    [part] = host.package.related(host.sheet_parts[sheet], "drawing")
    return host.package.text(part)


def small_picture_at(host, sheet):
    anchors = drawing(host, sheet).split("<oneCellAnchor")
    found = [re.search(r"<col>(\d+).*?<row>(\d+)", xml) for xml in anchors if glance.NAME in xml]
    return [(int(place[2]), int(place[1])) for place in found]


def test_every_printed_page_of_a_stale_study_says_so_and_names_the_project(tmp_path):
    if not which("pdftotext"):
        unavailable("pdftotext is not installed")
    host = FileHost(workbook(lambda book, sheet: None), tmp_path / "job.xlsx")
    sheet = insert_example(host, find_study("bearing-size")).sheet
    index = Book(host).index(sheet)
    host.write(sheet, index.beside(labels.PROJECT), [["Pump 7"]])
    host.write(sheet, (index.find("Bore")[0][0], 2), [[45.0]])
    host.save()
    command = ["pdftotext", convert(host.path, "pdf"), "-"]
    text = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    pages = [page for page in text.split("\f") if f"job.xlsx: {sheet}" in page]
    assert len(pages) > 2
    for page in pages:
        assert "OUT OF DATE" in page and "Pump 7" in page
        assert "press +" not in page and labels.GLANCE not in page


@pytest.mark.parametrize("name", study_names())
def test_the_links_lead_to_headings_and_the_picture_has_its_place(name):
    example = Example(name)
    grid = example.host.read(example.sheet)
    reached = {
        grid.cells[position]: grid.cells[parse_address(re.search(r"ROW\((\w+)\)", text)[1])]
        for position, text in example.host.formula_texts(example.sheet, list(grid.formulas)).items()
    }
    main, blocks = example.study.main_picture, example.study.outputs
    assert reached.pop("› Inputs") == example.study.inputs[0].heading
    assert reached.pop("› Results") == labels.RUN_NOTES
    assert reached.pop("› Sign-off") == labels.FOOT
    assert reached.pop(f"{main}: full size") == main
    working = [block.heading for block in blocks if block.working]
    assert reached.pop("› Working", None) in (working or [labels.FOLDED_INPUTS, None])


def test_the_small_picture_is_clear_where_white_and_steps_aside_for_the_users_cells():
    example = Example("gear-rating")
    host, sheet = example.host, example.sheet
    example.run()
    [(row, column)] = Book(host).index(sheet).find(labels.GLANCE)
    assert column == len(example.study.widths)
    assert small_picture_at(host, sheet) == [(row + 1, column)]
    [png] = [part for part in host.package.parts.values() if is_named(part, glance.NAME)]
    assert Image.open(io.BytesIO(png)).convert("RGBA").getextrema()[3] == (0, 255)
    host.write(sheet, (row + 1, column + 2), [["Note: mine"]])
    example.run()
    assert small_picture_at(host, sheet) == [(row + 1, column + 3)]


def test_a_saved_sheet_gets_no_small_picture():
    host = FileHost((FORMAT_2 / "gear-rating-4c4b6f0.xlsx").read_bytes())
    assert not run_sheet(host, "Gear rating").problems
    assert small_picture_at(host, "Gear rating") == []


def test_the_limit_bars_have_a_line_at_100():
    package = Example("bearing-size").host.package
    charts = [package.text(part) for part in package.parts if part.startswith("xl/charts/chart")]
    assert len(charts) == 2
    for chart in charts:
        assert re.search(r'<c:valAx>.*<c:majorGridlines>.*A61B29.*<c:majorUnit val="100"', chart)


def test_charts_in_the_working_are_sized_with_their_rows():
    example = Example("shaft")
    tags = re.findall(r"<xdr:twoCellAnchor[^>]*>", drawing(example.host, example.sheet))
    assert tags == ["<xdr:twoCellAnchor>"] * 5


def test_a_run_hides_the_spare_rows_that_opening_the_working_has_shown():
    example = Example("decision")

    def hidden():
        text = example.host.part(example.sheet).text()
        return {int(row) - 1 for row in re.findall(r'<row r="(\d+)"[^>]* hidden="1"', text)}

    example.run()
    before, found = hidden(), Book(example.host).locate(example.study, example.sheet)
    working = (block for block in example.study.outputs if block.working)
    spare = before & {row for block in working for row in found[block.heading].body}
    assert spare
    example.host.set_row_heights(example.sheet, dict.fromkeys(spare, 15.0))
    example.run()
    assert hidden() == before


@pytest.mark.parametrize("name", study_names())
def test_opening_every_fold_shows_no_spare_row_of_a_result(name):
    example = Example(name)
    rows = re.findall(r'<row r="(\d+)"([^>]*)', example.host.part(example.sheet).text())
    folded = {int(row) - 1 for row, said in rows if "outlineLevel" in said and "hidden" in said}
    found = Book(example.host).locate(example.study, example.sheet)
    assert not folded & {
        row for block in example.study.outputs for row in found[block.heading].body
    }
