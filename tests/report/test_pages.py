"""What holds for the pages of every study's report."""

import html
import re
from datetime import date
from functools import cache

import pytest

from shaftline import __version__
from shaftline.checks import Check
from shaftline_addin.commands.report import chapters
from shaftline_addin.report.checks import every_check, governing
from shaftline_addin.report.parts import bullets
from shaftline_addin.report.tables import PAGE_WIDTH, tables
from shaftline_addin.report.typesetting import typeset
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.declare.grounds import Grounds
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.studies.registry import study_names
from tests.report.checker import by_poppler, pages_of, reported
from tests.support import Example

pytestmark = pytest.mark.usefixtures("shared_designs")

MOST_PAGES = {"bearing-size": 4, "shaft": 7, "drivetrain": 14}
EVERY_STUDY = pytest.mark.parametrize("name", study_names())
MARKUP = '#read("report.typ") *b* $x$ @ref <a> \\ // -- "q" ]'


def with_project(example, project):
    index = Book(example.host).index(example.sheet)
    example.host.write(example.sheet, index.beside(labels.PROJECT), [[project]])
    return example


@cache
def example_report(name):
    chapter = reported(with_project(Example(name), "Mill 7"))
    papers = {paper: typeset([chapter], "job.xlsx", paper) for paper in ("A4", "Letter")}
    assert not any(pdf.warning for pdf in papers.values())
    return chapter, {paper: pdf.content for paper, pdf in papers.items()}


def squeezed(text):
    return "".join(text.split())


@EVERY_STUDY
def test_every_page_says_whose_it_is_and_the_first_stands_alone(name):
    chapter, papers = example_report(name)
    assert chapter["job"] and chapter["picture"]
    assert chapter["governing"] or chapter["outcome"] == "RESULT"
    for content in papers.values():
        pages = [squeezed(page) for page in pages_of(content, "-raw")]
        assert len(pages) <= MOST_PAGES.get(name, len(pages))
        for number, page in enumerate(pages, 1):
            said = ["Mill 7", chapter["title"], chapter["outcome"], chapter["fingerprint"]]
            said += [str(date.today()), __version__, f"Page {number} of {len(pages)}"]
            assert [text for text in said if squeezed(text) not in page] == []
        said = [chapter[key] for key in ("job", "verdict", "not_checked")]
        said += [chapter["picture"][0]["text"], "Checked by"]
        assert [text for text in said if squeezed(text) not in pages[0]] == []


@EVERY_STUDY
def test_no_type_is_under_nine_points_or_in_the_margin(name):
    content = example_report(name)[1]["A4"]
    marked = by_poppler(content, "pdftohtml", "-xml", "-i", "-q", "-zoom", "3", "-stdout", "-", "x")
    assert min(map(int, re.findall(r'<fontspec [^>]*size="(\d+)"', marked))) >= 3 * 9
    words = re.findall(r'xMax="([\d.]+)"[^>]*>([^<]*)', "".join(pages_of(content, "-bbox")))
    assert [html.unescape(word) for right, word in words if float(right) > 595.3 - 45] == []


@EVERY_STUDY
def test_no_table_or_section_is_empty(name):
    parts = example_report(name)[0]["parts"]
    assert all(part["rows"] for part in parts if "rows" in part)
    for part, following in zip(parts, [*parts[1:], {"level": 1}], strict=True):
        assert part["kind"] != "heading" or following.get("level", 9) > part["level"]


def test_users_text_stays_text():
    ratings = [(MARKUP, "", 9, 1, 5, 5), ("$\\frac{a}$ <b>&", "", 1, 9, 5, 5)]
    chapter = reported(with_project(Example("decision", ratings=ratings), MARKUP))
    first, *_ = pages_of(typeset([chapter], MARKUP, "A4").content, "-raw")
    # In the page's head, as the project and the workbook, and in the verdict.
    assert squeezed(first).count(squeezed(MARKUP)) >= 4
    assert squeezed("$\\frac{a}$ <b>&") in squeezed(first)


def test_cyrillic_and_chinese_names_are_set():
    example = Example("bearing-size", duty=[("满载运行", 1, 1500, 3000, 0)])
    chapter = reported(with_project(example, "Редуктор 减速机"))
    pdf = typeset([chapter], "job.xlsx", "A4")
    text = squeezed("".join(pages_of(pdf.content, "-raw")))
    # A computer without a Chinese font must say so.
    assert pdf.warning or ("满载运行" in text and "减速机" in text)
    assert "Редуктор" in text


def test_a_character_that_no_font_has_is_owned_to():
    example = with_project(Example("decision"), "\U0010fffd")
    example.run()
    assert "no font" in typeset(chapters(example.host), "job.xlsx", "A4").warning


def fields_of(chapter):
    blocks = (part["rows"] for part in chapter["parts"] if part["kind"] == "inputs")
    return {row["label"]: (row["value"], row["is_assumed"]) for rows in blocks for row in rows}


def test_inputs_are_printed_as_read_and_assumptions_are_marked():
    shown = fields_of(
        reported(Example("bearing-size", bore="4 cm", induced_factor=None, ambient=35))
    )
    assert shown["Bore"] == ("40", False)
    assert shown["Induced thrust factor"] == ("0.5", True)
    assert shown["Surrounding temperature"] == ("35", False)
    assert shown["Can be regreased"] == ("yes", True)


def test_a_changed_row_of_a_data_sheet_is_printed_and_changes_the_fingerprint():
    example = Example("decision")
    usual = reported(example)
    word = example.get("rating_scale", 0, "word")
    example.set("rating_scale", 0, "highest", to=1.0625 * example.get("rating_scale", 0, "highest"))
    changed = reported(example)
    headings = [part.get("text") for part in changed["parts"]]
    table = next(
        part for part in changed["parts"][headings.index("Rating scale") :] if "rows" in part
    )
    assert [row[0] for row in table["rows"]] == [word]
    assert "Rating scale" not in [part.get("text") for part in usual["parts"]]
    assert usual["fingerprint"] != changed["fingerprint"]


def check(topic, value, **more):
    return Check(topic=topic, value=value, limit=1, at_most=False, source="a source", **more)


def test_a_near_miss_is_not_rounded_to_its_limit():
    (table,) = every_check([check("safety", 0.999971234)])
    assert table["rows"][0][1:3] == ["0.99997", "≥\N{NO-BREAK SPACE}1"]


def test_what_fails_governs_whatever_the_study_ranks_first():
    sound = [check(f"sound {number}", 1 + number / 10) for number in range(1, 9)]
    doubt, failure = check("doubt", 5, holds_to=6), check("failure", 0.9, own_margin=9)
    *_, table = governing(Grounds(checks=[*sound, doubt, failure], governing=sound))
    assert [row[0] for row in table["rows"][:3]] == ["Failure", "Doubt", "Sound 1"]


@pytest.mark.parametrize("count", [2, 30])
def test_a_table_too_wide_for_the_page_loses_no_cell(count):
    headers = [f"Quantity{column}" for column in range(25)]
    rows = [[f"{row}.{column}" for column in range(25)] for row in range(count)]
    printed = tables(headers, rows)
    assert all(sum(table["widths"]) <= PAGE_WIDTH + 1e-9 for table in printed)
    cells = {
        cell for table in printed for row in [table["headers"], *table["rows"]] for cell in row
    }
    assert cells == {cell for row in [headers, *rows] for cell in row}


def test_a_first_page_with_no_room_for_the_warnings_says_that_there_are_some():
    chapter = example_report("bearing-size")[0]
    many = chapter | {"warnings": bullets(f"Warning {number}." for number in range(60))}
    first, second, *_ = pages_of(typeset([many], "job.xlsx", "A4").content)
    assert "There are warnings, on the next page." in first and "Checked by" in first
    assert "Warning 0." in second
