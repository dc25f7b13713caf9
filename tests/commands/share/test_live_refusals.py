"""What a reader may type into a live copy that is no number, or leaves a list short."""

import datetime
import io

import openpyxl
import pytest

from shaftline_addin.commands.check import Concern, check_workbook
from shaftline_addin.commands.share.copy import shared_copy
from shaftline_addin.sheets.cells import CellError
from tests.libreoffice import all_resaved
from tests.xlsx.workbooks import LIFE, values_of, workbook

DAY = datetime.date(2024, 3, 1)
MEAN = ((30 * 1000 * 2000**3 + 70 * 2000 * 3000**3) / 170_000) ** (1 / 3)
FORMULAS = {
    "G1": ('SL_BEARING_LIFE("ball",14000,A1,A2)', LIFE),
    "G2": ('SL_MEAN_LOAD("ball",B1:B5,C1:C5,D1:D5)', MEAN),
    "G3": ("SL_DUTY_LIFE({1,3},E:E)", 4 / (1 / 1000 + 3 / 6000)),
    "G4": ("SL_SYSTEM_LIFE(A1,F1:F2)", 2000),
}
# What is typed, and the cell that must then refuse.
CHANGES = {
    "a date for a load": ({"A1": DAY}, "G1"),
    "a load too small to be one": ({"A1": 1e-40}, "G1"),
    "TRUE for a speed": ({"A2": True}, "G1"),
    "a date in a list": ({"D2": DAY}, "G2"),
    "TRUE in a list": ({"C2": True}, "G2"),
    "TRUE for a time": ({"B1": True}, "G2"),
    "a load cleared": ({"D2": None}, "G2"),
    "a speed cleared": ({"C2": None}, "G2"),
    "a life cleared": ({"E2": None}, "G3"),
}


def fill(book, sheet):
    columns = ([2000, 1500], [30, 70], [1000, 2000], [2000, 3000], [1000, 6000])
    for column, cells in enumerate(columns):
        sheet.write_column(0, column, cells)
    for cell, (text, value) in FORMULAS.items():
        sheet.write_formula(cell, text, None, value)


def with_a_date(book, sheet):
    sheet.write_datetime("A1", DAY, book.add_format({"num_format": 'yyyy"w"mmm'}))
    life = (140_000 / 45_352) ** 3 * 1e6 / 90_000
    sheet.write_formula("G1", 'SL_BEARING_LIFE("ball",140000,A1,1500)', None, life)


def typed(copy, changes):
    book, target = openpyxl.load_workbook(io.BytesIO(copy)), io.BytesIO()
    for cell, content in changes.items():
        book["Calc"][cell] = content
        # As LibreOffice formats a date that is typed into it.
        if content is DAY:
            book["Calc"][cell].number_format = "mm/dd/yy"
    book.save(target)
    return target.getvalue()


@pytest.fixture(scope="module")
def opened():
    copy = shared_copy(workbook(fill), live=True)[0]
    contents = {name: typed(copy, changes) for name, (changes, _) in CHANGES.items()}
    contents["as sent"] = copy
    contents["one step"] = typed(copy, dict.fromkeys(["B2", "C2", "D2"]))
    contents["sent with a date"] = shared_copy(workbook(with_a_date), live=True)[0]
    return {name: values_of(content) for name, content in all_resaved(contents).items()}


@pytest.mark.parametrize("name", CHANGES)
def test_the_cell_gives_an_error(opened, name):
    assert isinstance(opened[name][CHANGES[name][1]], CellError)


def test_spare_rows_are_no_blanks(opened):
    for cell, (_, value) in FORMULAS.items():
        assert opened["as sent"][cell] == pytest.approx(value), cell
    assert opened["one step"]["G2"] == pytest.approx(2000)


def test_a_date_that_is_there_already_is_warned_of_and_refused(opened, form):
    [finding] = check_workbook(workbook(with_a_date, form=form))
    assert finding.concern is Concern.WARNING
    assert "P, cell A1: found a date" in finding.message
    assert opened["sent with a date"]["G1"] == CellError("#VALUE!")
