"""The tutorial, step by step, in real Calc."""

import pytest

from shaftline.api.bearings import BUILT_IN
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import address, parse_address
from shaftline_addin.sheets.read.book import Book
from tests.hosts.libreoffice.test_menu import status
from tests.report.checker import pages_of
from tests.support import Example

DUTY = ("step", "time", "speed", "radial", "axial")
JOB = {"bore": "45", "life": "40000", "lubricant": "grease", "grade": "VG 100", "temperature": "90"}


def test_it_leads_from_an_empty_workbook_to_a_signed_report(calc):
    example, host = Example("bearing-size"), calc.host
    sheet, first_sheet = example.sheet, host.active_sheet()

    def pressed(button):
        text, is_problem = calc.click(button)
        assert not is_problem, text
        return text

    def beside(label):
        return address(Book(host).index(sheet).beside(label))

    pressed("Choice of bearing size")
    host.write(sheet, example.place("duty", 0, "step")[1], [[None] * len(DUTY)] * 4)
    for column, typed in zip(DUTY[1:], ("1", "2950", "3 kN", "300"), strict=True):
        calc.enter(example.address("duty", 0, column), typed)
    for key, typed in JOB.items():
        calc.enter(example.address(key), typed)
    calc.enter(beside(labels.PROJECT), "Motor 12")
    assert status(host, sheet) == labels.OUT_OF_DATE
    assert pressed("Run this sheet").startswith("PASS")
    chosen = calc.value(example.address("key_bearing"))

    catalog, corner = example.place("typed_bearings", 0, "designation")
    estimated = BUILT_IN.find(str(chosen))
    sizes = [estimated.bore, estimated.outer_diameter, estimated.width]
    ratings = [1.05e-3 * estimated.dynamic_rating, 1e-3 * estimated.static_rating]
    host.write(catalog, corner, [[str(chosen), None, None, *map(float, sizes), *ratings]])
    host.select(catalog, corner)
    said = pressed("Run this sheet")
    assert said.startswith("PASS") and "estimated rating" not in said

    assert "PASS. Kept design." in pressed("Keep this design")
    host.select(sheet, parse_address(example.address("duty", 0, "radial")))
    pressed("What-if table")
    assert "5 cases" in pressed("Run this sheet")

    host.select(first_sheet, (0, 0))
    life = calc.enter("A1", '=SL_BEARING_LIFE("ball", "18 kN", 2000, 1500)')
    assert life == pytest.approx(9**3 * 1e6 / (60 * 1500))
    pressed("Check workbook")
    assert "Live cells: 1." in pressed("Share a copy")

    host.select(sheet, (0, 0))
    calc.enter(beside(labels.AUTHOR), "The designer")
    calc.enter(beside(labels.DATE), "2026-03-02")
    said = pressed("Report")
    (report,) = (path for path in calc.home.rglob("*.pdf") if str(path) in said)
    first, *others = pages_of(report.read_bytes())
    for text in ("Motor 12", "PASS", "Kept design", str(chosen), "The designer", "2026-03-02"):
        assert text in first
    assert "Basic rating life" in "".join(others)
