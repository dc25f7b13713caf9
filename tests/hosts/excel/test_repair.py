"""Formulas from another computer are bound to this one's add-in, by the shipped VBA."""

import pytest
from pyopenvba.interpreter._values import VBAArray

ELSEWHERE = r"C:\Users\O''Neil\AppData\Roaming\Microsoft\Excel\XLSTART\Shaftline.xlam"
LIFE = 'SL_BEARING_LIFE("ball",3000,1000,1000)'


@pytest.mark.parametrize(
    ("saved", "repaired"),
    [
        (f"='{ELSEWHERE}'!{LIFE}", f"={LIFE}"),
        (
            f"='My loads'!A1+'{ELSEWHERE}'!SL_A(1,'{ELSEWHERE}'!SL_B())",
            "='My loads'!A1+SL_A(1,SL_B())",
        ),
        ("=@'/Users/x/shaftline.XLAM'!SL_A(1)", "=@SL_A(1)"),
        ("=Shaftline.xlam!SL_A(1)+_xludf.SL_B(2)", "=SL_A(1)+SL_B(2)"),
        (f'="\'{ELSEWHERE}\'!SL_A("&SL_B("a""b")', None),
        (r"='C:\Other.xlam'!SL_A(1)", None),
    ],
)
def test_only_the_addins_path_is_taken_out(excel, saved, repaired):
    assert excel.run("ShaftlineRepair.PlainFormula", saved) == (repaired or saved)


def from_elsewhere(sheet, cell, formula):
    """The model cannot enter a call into another file, so its text is put in behind its back."""
    sheet.Range(cell).Value = 1.0
    sheet.inner.cells_[sheet.Range(cell).Row, sheet.Range(cell).Column].formula = formula


def test_opening_repairs_quietly(excel, sheet):
    from_elsewhere(sheet, "B2", f"=2*'{ELSEWHERE}'!{LIFE}")
    book, before = sheet.Parent, excel.settings()
    book.inner.links = VBAArray([(1, 2)], items=[ELSEWHERE, r"C:\Loads.xlsx"])
    book.Saved = True
    excel.run("ThisWorkbook.excelEvents_WorkbookOpen", book)
    assert sheet.Range("B2").Formula == f"=2*{LIFE}"
    assert sheet.Range("B2").Value2 == pytest.approx(900)
    assert book.inner.links.items == [excel.app.ThisWorkbook.FullName, r"C:\Loads.xlsx"]
    assert book.Saved and excel.settings() == before and excel.system.messages == []


def test_a_workbook_that_leaves_protected_view_is_repaired_once_it_is_active(excel, sheet):
    excel.app.ProtectedViewWindows.inner.count = 1
    excel.run("ThisWorkbook.excelEvents_WorkbookOpen", sheet.Parent)
    # Only now can its cells be reached.
    from_elsewhere(sheet, "B2", f"='{ELSEWHERE}'!{LIFE}")
    excel.run("ThisWorkbook.excelEvents_WorkbookActivate", sheet.Parent)
    assert sheet.Range("B2").Formula == f"={LIFE}"


def test_opening_any_other_workbook_starts_no_python(excel, sheet):
    sheet.Range("A1:B1").Value = [["SL_BEARING_LIFE(", '=SL_OF_MY_OWN(1)&"x"']]
    excel.run("ThisWorkbook.Workbook_Open")
    assert excel.system.starts == []


def test_the_button_counts_and_leaves_sound_formulas_alone(excel, sheet):
    sheet.Range("A1").Formula = f"={LIFE}"
    assert excel.click("repair") == ("No formula needs repair.", False)
    from_elsewhere(sheet, "A2", f"='{ELSEWHERE}'!{LIFE}")
    assert excel.click("repair") == ("Formulas repaired: 1.", False)


def test_formulas_that_are_bound_to_nothing_are_entered_again_arrays_as_arrays(
    excel, sheet, monkeypatch
):
    sheet.Range("A1").Formula = f"={LIFE}"
    sheet.Range("B1:C1").FormulaArray = '=SL_BEARING_LIFE("ball",3000,1000,{1000,500})'
    assert sheet.Range("A1:C1").Value2[0] == pytest.approx((450, 450, 900))
    with monkeypatch.context() as unbound:
        calculate = sheet.Range("A1").inner.vba_member("Calculate")
        unbound.setattr(calculate, "getter", lambda cell: None)
        assert excel.click("repair") == ("Formulas repaired: 2.", False)
    assert sheet.Range("C1").HasArray
    assert sheet.Range("A1:C1").Value2[0] == pytest.approx((450, 450, 900))


def test_a_protected_sheet_is_named(excel, sheet):
    from_elsewhere(sheet, "B2", f"='{ELSEWHERE}'!{LIFE}")
    sheet.Protect()
    text, is_problem = excel.click("repair")
    assert is_problem and "'Sheet1'!B2" in text and "unprotect" in text


@pytest.mark.parametrize("saved", [f"='{ELSEWHERE}'!{LIFE}", f"=1+_xludf.{LIFE}"])
def test_with_autosave_opening_only_offers_the_repair(excel, sheet, saved):
    from_elsewhere(sheet, "B2", saved)
    book = sheet.Parent
    book.AutoSaveOn, book.inner.links = True, VBAArray([(1, 1)], items=[ELSEWHERE])
    excel.run("ThisWorkbook.excelEvents_WorkbookOpen", book)
    assert sheet.inner.cells_[2, 2].formula == saved and book.inner.links.items == [ELSEWHERE]
    assert "Click Repair formulas" in excel.app.StatusBar
    assert excel.click("repair") == ("Formulas repaired: 1.", False)
    excel.run("ThisWorkbook.excelEvents_WorkbookOpen", book)
    assert excel.app.StatusBar is False


def define(owner, name):
    owner.Names.Add(name, "=LAMBDA(kind,rating,load,speed,7)")


@pytest.mark.parametrize("name", ["SL_BEARING_LIFE", "sl_Bearing_life"])
@pytest.mark.parametrize("scope", ["workbook", "sheet"])
def test_a_name_that_the_workbook_defines_is_left_alone(excel, sheet, scope, name):
    define(sheet if scope == "sheet" else sheet.Parent, name)
    formulas = [f"={LIFE}", f"=2*{LIFE.lower()}", f"='{ELSEWHERE}'!{LIFE}"]
    for row, formula in enumerate(formulas, 1):
        from_elsewhere(sheet, f"A{row}", formula)
    excel.run("ThisWorkbook.excelEvents_WorkbookOpen", sheet.Parent)
    assert excel.system.starts == []
    assert excel.click("repair") == ("No formula needs repair.", False)
    assert [sheet.inner.cells_[row, 1].formula for row in (1, 2, 3)] == formulas


def test_the_addins_calls_beside_such_a_name_are_still_repaired(excel, sheet):
    define(sheet, "SL_BEARING_LIFE")
    other = sheet.Parent.Worksheets.Add()
    from_elsewhere(sheet, "A1", f"={LIFE}+'{ELSEWHERE}'!SL_CATALOG(25)")
    from_elsewhere(other, "A1", f"='{ELSEWHERE}'!{LIFE}")
    from_elsewhere(other, "A2", f"=Sheet1!{LIFE}")
    assert excel.click("repair") == ("Formulas repaired: 2.", False)
    assert sheet.Range("A1").Formula == f"={LIFE}+SL_CATALOG(25)"
    assert other.Range("A1").Formula == f"={LIFE}"
