"""From the installed VBA through xlwings' real DLL and real COM to Shaftline, and back.

Only Excel itself is a model here.
"""

import os
import tempfile
from pathlib import Path

import pytest
from pyopenvba.interpreter._values import VBAErrorValue

from shaftline_addin.commands.cookbook import SUMMARY, VERDICT_CELL, build_cookbook
from shaftline_addin.commands.run import study_state
from shaftline_addin.functions.registry import function_names
from shaftline_addin.hosts.excel.launch import server_log
from shaftline_addin.hosts.excel.windows import WindowsHost
from shaftline_addin.sheets.cells import address
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.studies.registry import find_study, study_names
from shaftline_addin.xlsx.host import FileHost
from tests.hosts.excel.stand_in import MOST_CALLS, as_book
from tests.support import Example, about
from tests.windows.served import ExcelObject

VALUE, DIV0, NA = map(VBAErrorValue, (2015, 2007, 2042))
# C/P = 3 gives 27 million turns, which take 450 h at 1,000 rpm.
LIFE = ("SL_BEARING_LIFE", "ball", 3000.0)


def test_the_user_has_accents_and_a_greek_temp():
    assert not os.environ["USERPROFILE"].isascii()
    assert "?" in tempfile.gettempdir().encode("mbcs", "replace").decode("mbcs")


def test_the_server_starts_and_logs_that(excel):
    assert excel.formula(*LIFE, 1000.0, 1000.0) == pytest.approx(450), excel.system.messages
    assert "xlwings server running" in server_log().read_text(encoding="utf-8")


def test_text_blanks_errors_and_ranges_arrive_as_they_are(excel, sheet):
    sheet.Range("A1:C2").Formula = [[1000.0, 500.0, 250.0], ["=NA()", 2000.0, "100 min⁻¹"]]
    assert excel.formula(*LIFE, "1 kN", 1000.0) == pytest.approx(450)
    assert excel.formula(*LIFE, sheet.Range("Z1"), 1000.0) == VALUE
    assert excel.formula(*LIFE, DIV0, 1000.0) == DIV0
    lives = excel.formula(*LIFE, 1000.0, sheet.Range("A1:C2"))
    assert lives == about([[450, 900, 1800], [NA, 225, 4500]])
    sheet.Range("E1").Formula2 = '=SL_BEARING_LIFE("ball",3000,1000,{1000,500})'
    assert sheet.Range("E1:F1").Value2 == about(((450, 900),))


def test_every_function_agrees_with_its_source(excel, tmp_path):
    (tmp_path / "formulas.xlsx").write_bytes(build_cookbook())
    book = excel.open(tmp_path / "formulas.xlsx")
    for cell in (cell for sheet in book.inner.sheets_ for cell in sheet.cells_.values()):
        cell.stale = bool(cell.formula)
    verdict = book.Worksheets(SUMMARY).Range(address(VERDICT_CELL)).Value2
    book.Close(False)
    assert verdict == f"All {len(function_names())} agree"


@pytest.mark.parametrize("name", study_names())
def test_every_study_is_inserted_and_run(excel, sheet, name):
    assert excel.click(f"insert:{name}") == ("", False)
    ExcelObject.calls = 0
    text, _ = excel.click("run-sheet")
    assert ExcelObject.calls <= MOST_CALLS
    assert (
        (text or excel.app.StatusBar)
        .removeprefix("Shaftline: ")
        .startswith(("PASS.", "RESULT.", "CHECK."))
    )
    book = Book(WindowsHost(as_book(sheet.Parent)))
    assert study_state(book, find_study(name).sheet) == "up to date"


def test_explain_names_the_cell(excel, sheet):
    sheet.Range("A1").Formula = '=SL_BEARING_LIFE("ball",3000,B1,1000)'
    text, is_problem = excel.click("explain")
    assert is_problem and "cell B1" in text


def test_a_function_is_found_inserted_checked_and_shared_into_the_users_documents(excel, sheet):
    excel.system.answers = ["bearing life", "1"]
    assert excel.click("function-help") == ("", False)
    assert excel.click("check")[0].startswith("Nothing is wrong")
    copy = Path.home() / "Documents" / f"{sheet.Parent.Name} (shared).xlsx"
    copy.unlink(missing_ok=True)
    assert excel.click("share")[0].startswith(f"Saved {copy}")
    assert FileHost.open(copy).read("Sheet1").cells[0, 0] == pytest.approx(sheet.Range("A1").Value2)


@pytest.fixture
def pump(excel, tmp_path):
    """A study that has been run, open from a folder with accents."""
    path = tmp_path / "Müller & Έργα" / "Pumpe é.xlsx"
    path.parent.mkdir()
    example = Example("bearing-size")
    example.run()
    path.write_bytes(example.host.to_bytes())
    book = excel.open(path)
    yield path
    book.Close(False)


def said(excel, key):
    return excel.click(key)[0] or excel.app.StatusBar


def test_a_report_is_saved_beside_the_workbook_and_opened(excel, pump, pdf_program):
    assert "Saved" in said(excel, "report")
    report = pump.with_name("Pumpe é - Bearing size (report).pdf")
    assert report.read_bytes().startswith(b"%PDF")
    assert pdf_program() == str(report)


def test_a_design_is_kept_and_freed(excel, pump):
    assert "The design is kept." in said(excel, "keep")
    assert "Kept design" in said(excel, "run-sheet")
    assert "The design is free." in said(excel, "free")
