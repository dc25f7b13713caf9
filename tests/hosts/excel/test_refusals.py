"""What Excel will not do is said in words, and never in VBA's own dialog."""

import sys

import pytest

from shaftline_addin.cli.main import main
from shaftline_addin.commands.ribbon import Reply
from shaftline_addin.hosts.excel import installing, windows
from shaftline_addin.hosts.excel.mac import MacHost
from shaftline_addin.sheets.cells import Formula
from shaftline_addin.sheets.host import HostError
from tests.hosts.excel.stand_in import Excel, as_book

ONE_VALUE = "function:SL_BEARING_LIFE"


def test_a_block_that_excel_refuses_is_named_and_ends_the_writing(excel, sheet, monkeypatch):
    def write(key, host):
        host.write("Sheet1", (1, 1), [[1.0]])
        # As if the sheet were locked after Python had looked.
        sheet.Range("B6").Locked = False
        sheet.Protect()
        host.write("Sheet1", (5, 1), [[2.0]])
        return Reply("Done.")

    monkeypatch.setattr("shaftline_addin.hosts.excel.host.run_command", write)
    before = excel.settings()
    text, is_problem = excel.click("run-sheet")
    assert is_problem and text.startswith("Excel refused to write to 'Sheet1'!B2")
    assert sheet.Range("B6").Value2 is None and excel.settings() == before


@pytest.mark.parametrize("array_end", [None, (1, 1)])
def test_a_mac_names_a_formula_that_excel_refuses(array_end):
    host = MacHost(as_book(Excel("mac").new()))
    with pytest.raises(HostError, match="Excel refused to write to 'Sheet1'!B2"):
        host.write("Sheet1", (1, 1), [[Formula("SUM(1,", 1.0, array_end)]])


def test_a_mac_says_that_its_copy_was_not_saved():
    excel = Excel("mac")
    excel.model.add_module("Function Environ(name)\nErr.Raise 70\nEnd Function", name="Sandbox")
    with pytest.raises(HostError, match="Excel refused to save a copy of Book1"):
        MacHost(as_book(excel.new())).saved_copy()


def test_a_mac_says_that_a_sheet_has_gone():
    host = MacHost(as_book(Excel("mac").new()))
    with pytest.raises(HostError, match="Excel refused to read 'Gone'!A1"):
        host.formula_texts("Gone", [(0, 0)])


def test_one_value_goes_into_a_merged_cell(excel, sheet):
    sheet.Range("A1:C2").Merge()
    assert excel.click(ONE_VALUE) == ("", False)
    assert sheet.Range("A1").HasFormula and sheet.Range("A1").MergeCells


@pytest.mark.parametrize("spills", [True, False])
@pytest.mark.parametrize("merged", ["A1:B1", "B2:C3"])
def test_a_table_is_refused_where_cells_are_merged(excel, sheet, monkeypatch, merged, spills):
    monkeypatch.setattr(windows, "_has_formula2", lambda cell: spills)
    sheet.Range(merged).Merge()
    text, is_problem = excel.click("function:SL_CATALOG")
    assert is_problem and "Unmerge them" in text and not sheet.Range("A1").HasFormula


@pytest.mark.parametrize("key", ["check", "share"])
def test_an_encrypted_copy_is_put_down_to_a_label_or_a_password(excel, sheet, monkeypatch, key):
    encrypted = b"\xd0\xcf\x11\xe0" + bytes(600) + "EncryptedPackage".encode("utf-16-le")
    monkeypatch.setattr(windows.WindowsHost, "_save_copy", lambda host, suffix: encrypted)
    text, is_problem = excel.click(key)
    assert is_problem and "sensitivity label" in text and ".xls " not in text


def test_doctor_tries_the_typesetter(monkeypatch, capsys):
    found = installing.find_excel("win32")
    monkeypatch.setattr(installing, "find_excel", lambda: found)
    monkeypatch.setattr("shaftline_addin.cli.installing.diagnose", lambda excel: [])
    assert main(["doctor"]) == 0 and "typst makes a PDF" in capsys.readouterr().out
    monkeypatch.setitem(sys.modules, "typst", None)
    assert main(["doctor"]) == 1 and "FAIL  Reports" in capsys.readouterr().out
