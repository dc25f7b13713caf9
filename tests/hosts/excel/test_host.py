"""What Excel does to cells that a file does not, on Windows and on a Mac."""

import pytest

from shaftline_addin.hosts.excel import mac
from shaftline_addin.hosts.excel.batching import BatchingHost
from shaftline_addin.hosts.excel.mac import MacHost
from shaftline_addin.hosts.excel.windows import WindowsHost
from shaftline_addin.sheets.cells import CellError, DateCell, Formula
from shaftline_addin.sheets.host import HostError
from tests.hosts.excel import com
from tests.hosts.excel.com import Dispatch
from tests.hosts.excel.stand_in import Excel, as_book
from tests.support import Example


@pytest.fixture(autouse=True)
def _sandbox(home):
    mac.excels_folder().mkdir(parents=True)


@pytest.fixture(params=["windows", "mac"])
def system(request):
    return request.param


@pytest.fixture
def excel(system):
    return Excel(system)


@pytest.fixture
def host(system, sheet):
    return (MacHost if system == "mac" else BatchingHost)(as_book(sheet.Parent))


on_a_mac = pytest.mark.parametrize("system", ["mac"])


def test_text_is_never_taken_for_a_number_a_date_or_a_formula(host):
    texts = ["6205", "1-2", "=1+1", "TRUE", "'quoted", "#N/A", "12%", "+x", "@x", "y" * 30_000]
    host.write("Sheet1", (0, 0), [texts])
    grid = host.read("Sheet1")
    assert list(grid.cells.values()) == texts and not grid.formulas


def test_a_text_longer_than_any_formula_hides_no_formula_near_it(host, sheet):
    sheet.Range("A1:C2").Formula = [[1.0, "=A1", 3.0], ["=B1", 5.0, "=A2"]]
    sheet.Range("B2").Value = "y" * 9000
    grid = host.read("Sheet1")
    assert grid.formulas == {(0, 1), (1, 0), (1, 2)}
    assert len(grid.cells) == 6 and grid.cells[1, 1] == "y" * 9000


@on_a_mac
def test_a_mac_gets_a_long_formula_in_pieces(host, sheet, monkeypatch):
    sent = []
    monkeypatch.setattr(com, "to_vba", lambda one, real=com.to_vba: sent.append(one) or real(one))
    text = "+".join(['LEN("' + "σ" * 200 + '")'] * 20)
    host.write("Sheet1", (0, 0), [[Formula(text, 0.0), Formula("A1+1", 0.0)]])
    host.finish()
    assert max(len(one) for one in sent if isinstance(one, str)) <= 255
    assert sheet.Range("A1:B1").Value2 == ((4000, 4001),)


def test_reading_keeps_errors_dates_digits_and_spills(host, sheet):
    sheet.Range("A1:E1").Formula = [["=NA()", '=""', 0.123456789, 45000.0, "#DIV/0!"]]
    sheet.Range("C1").NumberFormat = "$0.00"
    sheet.Range("D1").NumberFormat = "yyyy-mm-dd"
    sheet.Range("A2").Formula2 = "={1,2}"
    sheet.Range("C2").Value = "5%"
    grid = host.read("Sheet1")
    first = [CellError("#N/A"), "", 0.123456789, DateCell(45000), CellError("#DIV/0!")]
    assert list(grid.cells.values()) == [*first, 1, 2, 0.05]
    assert grid.formulas == {(0, 0), (0, 1), (1, 0), (1, 1)}
    assert grid.is_percent((1, 2)) and not grid.is_percent((0, 2))


def test_a_cell_merged_down_a_column_stands_for_its_rows(host, sheet):
    sheet.Range("B2:B7").Value = [[1.0], [None], [None], [None], [2.0], [None]]
    sheet.Range("B2:B4").Merge()
    sheet.Range("B6:C6").Merge()
    assert host.read("Sheet1").merged_rows(1, range(8)) == {2: 1, 3: 1}


def test_in_manual_calculation_an_input_is_calculated_before_it_is_read(host, sheet, excel):
    sheet.Range("A1:B1").Formula = [[1.0, "=2*A1"]]
    excel.app.Calculation = -4135
    sheet.Range("A1").Value = 2.0
    assert host.read("Sheet1").cells[0, 1] == 4
    host.write("Sheet1", (0, 0), [[3.0]])
    assert host.read("Sheet1").cells[0, 1] == 6
    assert excel.app.Calculation == -4135


def test_a_format_in_the_far_corner_costs_few_calls(host, sheet):
    sheet.Range("B2").Value = 1.0
    sheet.Range("XFD1048576").NumberFormat = "0.0"
    Dispatch.calls = 0
    assert host.read("Sheet1").cells == {(1, 1): 1}
    assert Dispatch.calls < 400


def test_many_rows_of_two_heights_cost_few_calls(sheet):
    host, heights = WindowsHost(as_book(sheet.Parent)), {row: 20.0 + row % 2 for row in range(400)}
    Dispatch.calls = 0
    host.set_row_heights("Sheet1", heights)
    assert Dispatch.calls < 50
    assert [sheet.Range(f"A{row}").RowHeight for row in (1, 2, 399, 400)] == pytest.approx(
        [20, 21] * 2, abs=0.5
    )


@pytest.mark.parametrize("mark", [".", ","])
def test_a_sheet_knows_the_users_decimal_mark(host, excel, mark):
    excel.app.inner.system_decimal_mark = mark
    assert host.read("Sheet1").decimal_mark == mark


def test_a_cell_in_a_folded_row_is_shown_with_its_heading(host, sheet):
    sheet.Range("A3:A6").EntireRow.Hidden = sheet.Range("A9").EntireRow.Hidden = True
    sheet.Range("C1").EntireColumn.Hidden = True
    host.select("Sheet1", (4, 2))
    assert [row for row in range(1, 11) if sheet.Range(f"A{row}").EntireRow.Hidden] == [9]
    assert not sheet.Range("C1").EntireColumn.Hidden


def test_a_chart_sheets_name_is_known_to_be_taken(host, monkeypatch):
    assert host.chart_sheet_names() == []
    monkeypatch.setattr(host, "_tab_names", lambda: ["Shaft", "Sheet1"])
    assert host.chart_sheet_names() == ["Shaft"]


def test_a_filtered_sheet_is_not_written_to(host, sheet):
    sheet.Range("A1:A3").Value = [["Load"], [1.0], [2.0]]
    sheet.Range("A1:A3").AutoFilter(1, "2")
    with pytest.raises(HostError, match="A filter hides rows"):
        host.write("Sheet1", (0, 1), [[1.0], [2.0], [3.0]])


def test_a_onedrive_workbook_has_the_folder_that_is_synchronised(host, monkeypatch, tmp_path):
    monkeypatch.setenv("OneDriveConsumer", str(tmp_path))
    (tmp_path / "pump.xlsx").touch()
    for address, path in (
        ("https://d.docs.live.net/0123/pump.xlsx", tmp_path / "pump.xlsx"),
        ("https://d.docs.live.net/0123/only online.xlsx", None),
        ("https://example.invalid/sites/design/Shared Documents/pump.xlsx", None),
    ):
        monkeypatch.setattr(host, "_full_name", lambda address=address: address)
        assert host.path == path


@pytest.mark.parametrize("empty", ["", object()], ids=["empty text", "missing value"])
@on_a_mac
def test_a_mac_tells_an_error_from_a_blank_however_both_arrive(sheet, monkeypatch, empty):
    sheet.Range("A1:C1").Formula = [["=1/0", None, 2.0]]
    host = MacHost(as_book(sheet.Parent))
    real = host._property
    monkeypatch.setattr(
        host,
        "_property",
        lambda owner, name: [empty, empty, 2.0] if name == "Value2" else real(owner, name),
    )
    assert host.read("Sheet1").cells == {(0, 0): CellError("#DIV/0!"), (0, 2): 2}


@on_a_mac
def test_a_mac_runs_a_study_as_the_file_does(excel, sheet):
    host, example = MacHost(as_book(sheet.Parent)), Example("bearing-type")
    before = excel.settings()
    assert not host.press("insert:bearing-type").text
    assert example.run().verdict in host.press("run-sheet").text
    assert host.read(example.sheet).cells == example.host.read(example.sheet).cells
    assert excel.settings() == before and not any(mac.excels_folder().iterdir())
    assert all("cannot calculate SL_" in host.press(key).text for key in ("explain", "repair"))


@on_a_mac
def test_a_mac_writes_nothing_to_a_sheet_that_was_edited_during_the_run(sheet):
    sheet.Range("A1").Value = "Load"
    host = MacHost(as_book(sheet.Parent))
    host.read("Sheet1")
    sheet.Range("A1").EntireRow.Insert()
    with pytest.raises(HostError, match="edited during the run"):
        host.write("Sheet1", (1, 0), [[1.0]])


def test_the_macs_buttons_start_its_script():
    excel = Excel("mac")
    excel.new()
    excel.click("run-all")
    assert excel.system.scripts == [("Shaftline.applescript", "startCommand", "run-all|Book1")]
    assert excel.model.dialogs == []
    excel.system.can_start = False
    excel.click("run-all")
    assert "shaftline doctor" in excel.model.dialogs[0][1]


def test_a_mac_saves_its_copy_through_the_addin(monkeypatch):
    excel = Excel("mac")
    excel.model.add_module(
        f'Function Environ(name)\nEnviron = "{mac.excels_folder()}"\nEnd Function', name="Sandbox"
    )
    assert MacHost(as_book(excel.new())).saved_copy().startswith(b"PK")
    assert not any(mac.excels_folder().iterdir())
