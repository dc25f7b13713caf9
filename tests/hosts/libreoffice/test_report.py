"""The Report buttons in real Calc."""

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.read.book import Book
from tests.report.checker import pages_of
from tests.support import Example


def test_the_button_saves_a_report_beside_the_workbook_unless_it_is_stale(calc, tmp_path):
    example, path = Example("bearing-size"), tmp_path / "Lüfter.xlsx"
    path.write_bytes(example.host.to_bytes())
    host = calc.open(path)
    calc.click("Run this sheet")
    host.write(example.sheet, Book(host).index(example.sheet).beside(labels.PROJECT), [["Fan 3"]])
    said, is_problem = calc.click("Report")
    saved = tmp_path / "Lüfter - Bearing size (report).pdf"
    assert not is_problem and str(saved) in said
    assert all("Fan 3" in page for page in pages_of(saved.read_bytes()))

    calc.enter(example.address("bore"), "45")
    said, is_problem = calc.click("Report all")
    assert is_problem and "out of date" in said
    assert list(tmp_path.glob("*.pdf")) == [saved]
