"""In real Calc, the repair leaves alone an SL_ name that the workbook defines."""

import pytest

from tests.xlsx.workbooks import LIFE, LIFE_CALL, workbook

LAMBDA = "=_xlfn.LAMBDA(_xlpm.x,_xlpm.x+SL_OWN(1,,2))"
SKIPPING = f"{LIFE_CALL[:-1]},,1)"


@pytest.mark.parametrize(
    ("name", "is_everywhere"), [("SL_BEARING_LIFE", True), ("Calc!sl_Bearing_life", False)]
)
def test_its_calls_keep_their_text_and_the_others_are_repaired(calc, tmp_path, name, is_everywhere):
    def fill(book, sheet):
        book.define_name(name, LAMBDA)
        book.define_name("SL_OWN", LAMBDA)
        sheet.write_formula("A1", SKIPPING, None, 123)
        sheet.write_formula("A2", "SL_DEEP_GROOVE_LOAD(2000,,7800)", None, 2000)
        sheet.write_formula("A3", LIFE_CALL, None, 123)
        book.add_worksheet("Other").write_formula("A1", SKIPPING, None, 123)

    (tmp_path / "own.xlsx").write_bytes(workbook(fill))
    host = calc.open(tmp_path / "own.xlsx")
    assert calc.click("Repair formulas") == ("No formula needs repair.", False)
    own, addins = host.formula_texts("Calc", [(0, 0), (1, 0)]).values()
    assert '""' not in own and '""' in addins
    assert '""' not in calc.saved().package.text("xl/workbook.xml").replace("&quot;", '"')
    # Were the add-in to answer for that name, a skipped argument would be a 0.
    calc.ask("recalculate")
    assert not isinstance(host.read("Calc").cells[2, 0], float)
    assert (host.read("Other").cells[0, 0] == pytest.approx(LIFE)) != is_everywhere
