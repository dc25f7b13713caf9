"""A formula that Excel 365 saves as an array formula stays one, on Windows and on a Mac."""

import pytest

from shaftline_addin.hosts.excel.batching import BatchingHost
from shaftline_addin.hosts.excel.mac import MacHost
from shaftline_addin.sheets.cells import Formula
from tests.hosts.excel.stand_in import Excel, as_book

LOADS = [[1000.0], [-2000.0], [3000.0], [-5000.0], [4000.0]]


@pytest.fixture(params=["windows", "mac"])
def host(request):
    book = Excel(request.param).new()
    book.Worksheets(1).Range("A1:A5").Value = LOADS
    return (MacHost if request.param == "mac" else BatchingHost)(as_book(book))


@pytest.mark.parametrize(
    ("text", "value"), [("MAX(ABS(A1:A5))", 5000), ("SUM(A1:A5*(A1:A5>0))+@A1:A5", 6000)]
)
def test_a_dynamic_formula_is_read_and_written_as_one(host, text, value):
    sheet = host.book.sheets[0].api
    sheet.Range("C2").Formula2 = f"={text}"
    assert host.formula_texts("Sheet1", [(1, 2)]) == {}
    assert host.array_formula_texts("Sheet1", [(1, 2)]) == {(1, 2): text}
    host.write("Sheet1", (1, 3), [[Formula(text, 0.0, (1, 3))]])
    assert host.read("Sheet1").cells[1, 3] == value


def test_a_plain_formula_goes_on_reading_its_own_row(host):
    host.book.sheets[0].api.Range("C2").Formula = "=ABS(A1:A5)"
    texts = host.formula_texts("Sheet1", [(1, 2)])
    host.write("Sheet1", (1, 3), [[Formula(texts[1, 2], 0.0)]])
    cells = host.read("Sheet1").cells
    assert cells[1, 3] == 2000 and (2, 3) not in cells


def test_excel_is_given_no_prefix_of_a_file(host, monkeypatch):
    entered = []
    monkeypatch.setattr(host, "_enter", lambda sheet, position, entry: entered.append(entry))
    host.write("Sheet1", (0, 2), [[Formula('_xlfn.CONCAT("_xlfn.",A1)', "")]])
    assert entered == ['=CONCAT("_xlfn.",A1)']


@pytest.mark.parametrize(
    ("load", "before", "after"),
    [("MAX(ABS(A1:A5))", 5000, 10_000), ("SUM(A1:A5*(A1:A5<0))*-1", 7000, 12_000)],
)
def test_a_live_copy_from_excel_reads_the_whole_range(excel, sheet, tmp_path, load, before, after):
    def life(newtons):
        return pytest.approx((30_000 / newtons) ** 3 * 1e6 / 60_000)

    sheet.Range("A1:A5").Value = LOADS
    sheet.Range("C1").Formula2 = f'=SL_BEARING_LIFE("ball",30000,{load},1000)'
    sheet.Parent.SaveAs(str(tmp_path / "pump.xlsx"))
    assert "Live cells: 1." in excel.click("share")[0]
    copy = excel.open(tmp_path / "pump (shared).xlsx").Worksheets("Sheet1")
    assert "SL_" not in copy.Range("C1").Formula and copy.Range("C1").Value2 == life(before)
    copy.Range("A4").Value = -10_000.0
    assert copy.Range("C1").Value2 == life(after)
