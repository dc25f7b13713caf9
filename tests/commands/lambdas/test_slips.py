"""A recipient's slips, on the sheet for a bearing's life and in the look-up tables."""

import re

import pytest

from shaftline_addin.sheets.cells import CellError
from tests.commands.lambdas.calculating import loaded, saved, value_at
from tests.commands.lambdas.test_workbook import LifeSheet

# NTN's Ball and Roller Bearings, life example 2: this 6208 lasts 10,500 h.
NTN = {"C": 32_500, "C0": 17_800, "f0": 14, "Fr": 3200, "Fa": 1800, "speed": 650, "wanted": 100}


@pytest.fixture(scope="module")
def model():
    return loaded()


@pytest.mark.parametrize("typed", [{}, {"type": "deep groove", "d": 40, "D": 80, "limit": 8500}])
def test_a_sound_job_reaches_its_life(model, typed):
    sheet = LifeSheet(model, **NTN | typed)
    assert sheet.beside("Basic life L10h") == pytest.approx(10_500, rel=0.01)
    assert "reaches" in sheet.summary


@pytest.mark.parametrize(
    "typed",
    [
        {"type": "cylindrical", "Fa": 0},
        {"designation": "NU 208", "type": "deep groove"},
        {"d": 400},
        {"d": -40},
        {"D": True},
        {"wanted": True},
    ],
)
def test_an_impossible_input_gives_no_result(model, typed):
    assert LifeSheet(model, **NTN | typed).summary.startswith("There is no result")


@pytest.mark.parametrize("typed", [{"speed": 30_000}, {"limit": -1}, {"Fa": 5000}])
def test_no_life_is_said_to_be_reached_beside_a_caution(model, typed):
    assert LifeSheet(model, **NTN | typed).summary.startswith("This life may not hold")


@pytest.mark.parametrize("last_column", ["M", "CZ"])
@pytest.mark.parametrize("call", ['=SL_FIT(10,"k6")', '=SL_BEARING("6208","C")'])
def test_a_table_of_another_width_gives_an_error(call, last_column):
    """Excel resizes a name's range when columns come or go. IronCalc does not, so this does."""

    def resize(names):
        return re.sub(r"(!\$A\$4:\$)(?!A\$)[A-Z]+", rf"\g<1>{last_column}", names)

    model, sheet = loaded(resize), len(saved().sheet_names())
    model.add_sheet("Calls")
    model.set_user_input(sheet, 1, 1, call)
    model.evaluate()
    assert value_at(model, sheet, (0, 0)) == CellError("#NUM!")
