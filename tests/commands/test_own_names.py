"""An SL_ name that a workbook defines is not the add-in's, so every command leaves it alone."""

from types import SimpleNamespace

import pytest

from shaftline_addin.cli.main import main
from shaftline_addin.commands.check import Concern, check_workbook
from shaftline_addin.commands.explain import explain_selected
from shaftline_addin.commands.share.copy import shared_copy
from shaftline_addin.xlsx.host import FileHost
from shaftline_addin.xlsx.markup import append_to, has_element, insert_child
from tests.support import ROOT
from tests.xlsx.workbooks import ADDIN, LIFE, LIFE_CALL, with_links, workbook

DOUBLE = "_xlfn.LAMBDA(_xlpm.x,2*_xlpm.x)"
OWN = {"A1": "SL_Kappa(4)", "A2": "sl_mine(4)", "A3": "Twice", "A4": "Other!SL_THERE(4)"}


def own_names(book, sheet):
    book.add_worksheet("Other")
    for name in ("sl_KAPPA", "Calc!SL_MINE", "Other!SL_THERE"):
        book.define_name(name, DOUBLE)
    book.define_name("Twice", "SL_KAPPA(4)")
    for cell, text in OWN.items():
        sheet.write_formula(cell, text, None, 8)
    rule = {"type": "formula", "criteria": "=SL_MINE(A1)>1", "format": book.add_format()}
    sheet.conditional_format("A1", rule)
    sheet.write_formula("B1", 'SL_BEARING_LIFE("ball",14000,250*A1,1500)', None, LIFE)


def texts(content):
    return {at: one.text for at, one in FileHost(content).stored("Calc").formulas.items()}


def test_the_check_finds_no_fault(form):
    assert check_workbook(workbook(own_names, form=form)) == []


@pytest.mark.parametrize("live", [False, True])
def test_a_copy_keeps_the_names_and_their_calls(live, form):
    content = workbook(own_names, form=form)
    copy, shared = shared_copy(content, live=live)
    assert shared.live + shared.frozen == 1
    assert [texts(copy)[row, 0] for row in range(4)] == list(OWN.values())
    assert FileHost(copy).defined_names() == FileHost(content).defined_names()


def test_a_name_of_another_sheet_and_a_link_to_the_addin_are_still_the_addins():
    def fill(book, sheet):
        book.add_worksheet("Other")
        book.define_name("Other!SL_BEARING_LIFE", DOUBLE)
        book.define_name("SL_POWER_LOSS", DOUBLE)
        sheet.write_formula("A1", LIFE_CALL, None, 2 * LIFE)
        sheet.write_formula("B1", "[1]!SL_POWER_LOSS(1,3000)", None, 7)

    findings = check_workbook(with_links(workbook(fill), ADDIN))
    assert {finding.concern for finding in findings} == {Concern.STALE}
    assert [at for finding in findings for at in finding.positions] == [(0, 0), (0, 1)]


def test_a_live_formula_keeps_its_call_of_the_workbooks_name():
    def fill(book, sheet):
        book.define_name("SL_KAPPA", DOUBLE)
        sheet.write_formula("A1", f"SL_KAPPA(4)*{LIFE_CALL}", None, 8 * LIFE)

    copy, shared = shared_copy(workbook(fill), live=True)
    assert [finding.concern for finding in shared.findings] == [Concern.UNCHECKED]
    assert texts(copy)[0, 0].startswith("SL_KAPPA(4)*") and "SL_BEARING" not in texts(copy)[0, 0]


def explained(formula):
    host = SimpleNamespace(
        selected_formula=lambda: formula,
        saved_copy=lambda: workbook(own_names),
        active_sheet=lambda: "Calc",
        argument_value={"SL_MINE(4)": 8.0, "0": 0.0}.__getitem__,
        decimal_mark=".",
    )
    return explain_selected(host)


def test_explain_blames_only_the_addins_calls():
    [said], is_fault = explained("=SL_KAPPA(4)")
    assert "defined by the workbook" in said and not is_fault
    [said], is_fault = explained("=SL_STATIC_SAFETY(SL_MINE(4),0)")
    assert said.startswith("SL_STATIC_SAFETY gives #NUM!") and is_fault


@pytest.mark.parametrize("command", ["run", "upgrade"])
def test_a_run_and_an_upgrade_keep_the_name(command, tmp_path):
    host = FileHost.open(ROOT / "tests/compatibility/format-1/bearing-type.xlsx")
    text = host.package.text(host.workbook_part)
    if not has_element(text, "definedNames"):
        text = insert_child(text, "<definedNames/>", before=("calcPr",))
    entry = f'<definedName name="SL_KAPPA">{DOUBLE}</definedName>'
    host.package.set_text(host.workbook_part, append_to(text, "definedNames", entry))
    (path := tmp_path / "old.xlsx").write_bytes(host.to_bytes())
    assert main([command, str(path), "-o", str(tmp_path / "new.xlsx")]) == 0
    assert FileHost.open(tmp_path / "new.xlsx").defined_names()["sl_kappa"] == DOUBLE
