"""The sheet on which Check workbook lists its findings."""

import pytest

from shaftline_addin.commands.check import Concern, Finding, check_workbook
from shaftline_addin.commands.finding_list import SHEET, list_findings
from shaftline_addin.commands.run import study_sheets
from shaftline_addin.commands.share.copy import share_copy
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.xlsx.host import FileHost
from tests.validity import assert_valid
from tests.xlsx.workbooks import workbook

ODD = 'Ann\'s "sums"'
FIRST = 4


def users(book, sheet):
    book.add_worksheet(SHEET).write("A1", "Mine")
    book.add_worksheet("Shaftline study")
    book.add_worksheet(ODD)


@pytest.fixture
def host(tmp_path):
    return FileHost(workbook(users), tmp_path / "job.xlsx")


def listed(host, *findings):
    sheet = list_findings(host, host.to_bytes(), findings)
    rows = Book(host).index(sheet).rows
    return sheet, {row: list(cells.values()) for row, cells in rows.items() if row >= FIRST}


def error(sheet="Calc", *positions, message="Mend it."):
    return Finding(Concern.ERROR, sheet, positions, message)


def test_each_cell_gets_a_link_and_text_stays_text(host):
    findings = error(ODD, (4, 2), (8, 2), message="=SL_X(1)"), error("Shaftline study")
    sheet, rows = listed(host, *findings)
    assert sheet == f"{SHEET} 2" and host.read(SHEET).cells == {(0, 0): "Mine"}
    assert list(rows.values()) == [
        ["Error", f"{ODD}, cell C5", "=SL_X(1)"],
        ["Error", f"{ODD}, cell C9", "Likewise."],
        ["Error", "‘Shaftline study’", "Mend it."],
    ]
    assert host.read(sheet).formulas == {(row, 1) for row in rows}
    assert "'Ann''s \"sums\"'!C9)" in host.formula_texts(sheet, [(FIRST + 1, 1)])[FIRST + 1, 1]
    assert study_sheets(Book(host)) == [] and check_workbook(host.to_bytes()) == []
    assert_valid(host.to_bytes())


def test_the_next_check_rewrites_the_list_around_the_users_cells(host):
    sheet, _ = listed(host, *(error("Calc", (row, 0), message=f"Old {row}") for row in range(3)))
    host.write(sheet, (FIRST, 3), [["Ask Ann"]])
    names = host.sheet_names()
    new = ["Error", "Calc, cell B2", "New"]
    rows = {FIRST: ["Ask Ann"], FIRST + 1: new}
    assert listed(host, error("Calc", (1, 1), message="New")) == (sheet, rows)
    assert listed(host) == (sheet, {FIRST: ["Ask Ann"]})
    assert "Nothing is wrong" in host.read(sheet).cells[1, 1]
    assert host.sheet_names() == names


def test_a_sound_workbook_gets_no_list(host):
    assert list_findings(host, host.to_bytes(), []) is None


def test_cells_that_are_only_alike_crowd_out_no_finding(host):
    many = [error("Calc", *((row, at) for row in range(50)), message="Own.") for at in range(40)]
    messages = [cells[2] for cells in listed(host, *many)[1].values()]
    assert sum(message.startswith("Own. Likewise ") for message in messages) == 40


def test_a_shared_copy_has_it_emptied(host):
    sheet, _ = listed(host, error("Calc", (0, 0)))
    copy = share_copy(host.to_bytes(), host.path.with_name("copy.xlsx"))
    index = Book(FileHost.open(copy.path)).index(sheet)
    assert index.end == FIRST and "emptied" in index.grid.cells[1, 1]
