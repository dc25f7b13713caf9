"""Links, the list of findings, the sign-off and copied sheets in real Calc."""

import re

from shaftline_addin.commands.finding_list import SHEET
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import address, parse_address
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.sign_off import read_sign_off
from shaftline_addin.studies.registry import find_study
from shaftline_addin.xlsx.host import FileHost
from tests.support import Example


def index_of(calc, sheet):
    return Book(calc.host).index(sheet)


def insert_row(calc, sheet, row):
    calc.host.select(sheet, (row, 0))
    calc.ask("command", "InsertRowsBefore", {})


def follow(calc, sheet, position):
    calc.host.select(sheet, None)
    calc.ask("follow", address(position))
    return calc.host.active_sheet(), parse_address(calc.ask("selection"))


def test_a_copied_sheet_keeps_its_links_and_legends_and_its_notice_to_itself(calc):
    study = find_study("gear-rating")
    calc.click(study.title)
    calc.ask("command", "Move", {"DocName": calc.ask("title"), "Index": 32767, "Copy": True})
    calc.host.select(calc.host.sheet_names()[-1], None)
    calc.ask("command", "RenameTable", {"Name": "Ann's copy"})
    insert_row(calc, "Ann's copy", 7)
    for sheet in (study.sheet, "Ann's copy"):
        index = index_of(calc, sheet)
        for link, heading in (("› Results", labels.RUN_NOTES), ("› Sign-off", labels.FOOT)):
            assert follow(calc, sheet, index.find(link)[0]) == (sheet, index.find(heading)[0])

    assert calc.click("Run this sheet")[0].startswith("PASS")
    assert calc.ask("has_notice")
    calc.host.select(study.sheet, None)
    assert not calc.ask("has_notice")

    saved = calc.saved()
    [drawing] = saved.package.related(saved.sheet_parts["Ann's copy"], "drawing")
    [chart] = map(saved.package.text, saved.package.related(drawing, "chart"))
    assert re.findall(r"<c:tx><c:strRef>.*?<c:v>([^<]*)", chart) == ["Found", "Required"]


def test_findings_lead_to_their_cells_and_the_list_upsets_no_status(calc, tmp_path):
    Example("bearing-type", tmp_path / "job.xlsx").host.save()
    calc.open(tmp_path / "job.xlsx")
    calc.click("Run this sheet")
    # The second reads the first one's data sheets, to its left, and so counts the tabs.
    calc.click(find_study("bearing-type").title)
    second = calc.host.active_sheet()
    calc.enter("Z3", '=SL_BEARING_LIFE("ball";3000;-1;1000)')
    calc.enter("Z9", '=SL_BEARING_LIFE("cube";3000;1;1000)')

    def status():
        index = index_of(calc, second)
        return index.grid.cells[index.concluding(labels.STATUS)]

    for _ in range(2):
        assert calc.click("Check workbook")[0].startswith("To mend: 2.")
        assert calc.host.active_sheet() == SHEET == calc.host.sheet_names()[-1]
        assert index_of(calc, SHEET).end == 6
        assert status() == labels.UP_TO_DATE
    insert_row(calc, second, 7)
    calc.ask("command", "RenameTable", {"Name": "Ann's job"})
    second = "Ann's job"
    assert follow(calc, SHEET, (4, 1)) == (second, parse_address("Z3"))
    assert follow(calc, SHEET, (5, 1)) == (second, parse_address("Z10"))

    calc.enter("Z3", "1")
    calc.enter("Z10", "1")
    assert not calc.click("Share a copy")[1]
    assert Book(FileHost.open(tmp_path / "job (shared).xlsx")).index(SHEET).end == 4
    calc.host.select(SHEET, None)
    calc.ask("command", "Remove", {"Index": len(calc.host.sheet_names())})
    assert SHEET not in calc.host.sheet_names()
    assert status() == labels.UP_TO_DATE


def test_a_typed_date_and_name_are_made_void_and_the_notice_says_so(calc):
    study = find_study("bearing-type")
    calc.click(study.title)
    index = index_of(calc, study.sheet)
    day = address(index.beside(labels.DATE))
    calc.enter(day, "2026-03-01")
    calc.enter(address(index.beside(labels.CHECKER)), "B. Ek")
    calc.enter(address((index.find("Kind of load")[0][0], 2)), "axial")
    assert "marked VOID" in calc.click("Run this sheet")[0]
    assert calc.value(day) == labels.VOID.format("2026-03-01")
    calc.enter(day, "2026-03-02")
    signed = read_sign_off(index_of(calc, study.sheet))
    assert (signed.date, signed.checker) == ("2026-03-02", "")
