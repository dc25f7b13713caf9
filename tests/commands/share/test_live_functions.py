"""Every live function against the engine, in one workbook that LibreOffice recalculates."""

import random
import re
from collections import defaultdict
from dataclasses import dataclass

import pytest

from shaftline_addin.commands.share.copy import shared_copy
from shaftline_addin.functions.calling import evaluate
from shaftline_addin.sheets.cells import CellError, address
from shaftline_addin.xlsx.formulas.tree import as_rows, constant_text
from shaftline_addin.xlsx.host import FileHost
from tests.commands.live_arguments import (
    LIVE,
    changed_arguments,
    first_arguments,
    is_left_to_the_addin,
    same_as,
)
from tests.libreoffice import resaved
from tests.validity import assert_valid
from tests.xlsx.workbooks import workbook

CASES, CONSTANT_CASES, RESULT_COLUMN = 100, 12, 30
# Each of these calls takes dozens of cells of working.
FEWER_CASES = {"SL_CATALOG_LIFE": 60, "SL_GEAR_FORCES": 60, "SL_GEAR_GEOMETRY": 80}
EXCEL_2007 = """CELL ISLOGICAL LEFT
ABS ACOS AND ATAN CEILING CHOOSE COLUMN COLUMNS COS COUNT COUNTA COUNTBLANK DEGREES
EXACT EXP IF IFERROR INDEX INT ISERROR ISNUMBER LN LOG10 LOOKUP MATCH MAX MEDIAN MIN NA NOT OR PI
RADIANS ROUND ROW ROWS SIGN SIN SQRT SUM SUMPRODUCT SUMSQ TAN TRIM
FIND LEN LOWER RIGHT SUBSTITUTE"""


@dataclass
class Case:
    top: int
    first: list
    changed: list
    is_constant: bool

    def cells(self, arguments):
        """Each argument's text in the formula, and its cells."""
        left = 0
        for rows in arguments:
            end = address((self.top + len(rows) - 1, left + len(rows[0]) - 1))
            cells = {
                (self.top + row, left + column): cell
                for row, line in enumerate(rows)
                for column, cell in enumerate(line)
            }
            yield ":".join(dict.fromkeys((address((self.top, left)), end))), cells
            left += len(rows[0])


def cases_of(function):
    chance, first = random.Random(function.name), first_arguments(function)
    height = max(map(len, first))
    more = 25 * (function.name in ("SL_EQUIVALENT_LOAD", "SL_STATIC_LOAD"))
    cases = [
        Case(at * height, first, changed_arguments(function, chance, at % 4 == 0), False)
        for at in range(FEWER_CASES.get(function.name, CASES))
    ]
    for _ in range(CONSTANT_CASES * (1 + more)):
        given = changed_arguments(function, chance, False)
        is_whole = all(None not in row or rows == [[None]] for rows in given for row in rows)
        if (
            is_whole
            and not evaluate(function.name, given).faults
            and not is_left_to_the_addin(function.name, given)
        ):
            cases.append(Case(len(cases) * height, given, given, True))
    return cases


def write_case(sheet, function, case):
    texts = []
    arguments = zip(function.parameters, case.first, case.cells(case.first), strict=False)
    for parameter, rows, (text, cells) in arguments:
        constant = constant_text(rows if len(cells) > 1 else rows[0][0])
        texts.append(constant if case.is_constant or parameter.name == "headers" else text)
        for position, cell in cells.items():
            sheet.write(*position, cell)
    formula = f"={function.name}({','.join(texts)})"
    value = as_rows(evaluate(function.name, case.first).value)
    end = (case.top + len(value) - 1, RESULT_COLUMN + len(value[0]) - 1)
    sheet.write_array_formula(case.top, RESULT_COLUMN, *end, formula, None, value[0][0])
    for row, cells in enumerate(value):
        for column, cell in enumerate(cells):
            if row or column:
                sheet.write(case.top + row, RESULT_COLUMN + column, cell)


@pytest.fixture(scope="module")
def cases():
    return {name: cases_of(function) for name, function in LIVE.items()}


def live_copy(cases):
    def fill(book, _):
        for name, function in LIVE.items():
            sheet = book.add_worksheet(name[3:])
            for case in cases[name]:
                write_case(sheet, function, case)

    content, shared = shared_copy(workbook(fill), live=True)
    assert shared.frozen == 0
    return content


@pytest.fixture(scope="module")
def copy(cases):
    return live_copy({name: [some[0], some[-1]] for name, some in cases.items()})


@pytest.fixture(scope="module")
def recalculated(cases):
    host = FileHost(live_copy(cases))
    for name in LIVE:
        for case in cases[name]:
            rows = defaultdict(dict)
            for _, cells in case.cells(case.changed):
                for (row, column), cell in cells.items():
                    rows[row][column] = cell
            host.part(name[3:]).write(rows)
    return FileHost(resaved(host.to_bytes()))


def test_the_everyday_functions_are_live():
    assert len(LIVE) >= 45
    for word in ("LIFE", "MEAN_LOAD", "KAPPA", "DEFECT", "FILM_LINE", "GREASE", "KEY", "TOPSIS"):
        assert any(word in name for name in LIVE), word


@pytest.mark.parametrize("name", LIVE)
def test_changed_inputs_give_what_the_engine_gives(name, cases, recalculated):
    values, numbers, errors = recalculated.stored(name[3:]).values, 0, 0
    for case in cases[name]:
        outcome = evaluate(name, case.changed)
        rows = as_rows(evaluate(name, case.first).value)
        for row, column in ((r, c) for r in range(len(rows)) for c in range(len(rows[0]))):
            found = values.get((case.top + row, RESULT_COLUMN + column))
            if outcome.faults or is_left_to_the_addin(name, case.changed):
                assert isinstance(found, CellError), (case.changed, outcome.faults)
            else:
                wanted = as_rows(outcome.value)[row][column]
                assert found == same_as(wanted), case.changed
        numbers, errors = numbers + (not outcome.faults), errors + bool(outcome.faults)
    assert numbers >= 30 and errors >= 5


def test_the_formulas_keep_to_what_every_excel_takes(copy):
    host = FileHost(copy)
    texts = [one.text for at in host.sheet_names() for one in host.stored(at).formulas.values()]
    assert max(map(len, texts)) <= 8192
    assert set(re.findall(r"([\w.]+)\(", "\n".join(texts))) <= set(EXCEL_2007.split())
    for text in texts:
        depth = 0
        for mark in re.findall("[()]", text):
            depth += 1 if mark == "(" else -1
            assert depth <= 64


def test_the_copy_is_a_valid_file(copy):
    assert_valid(copy)
