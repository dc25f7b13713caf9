"""Every LAMBDA against the add-in, as IronCalc works it out from the saved file."""

import random
from collections import defaultdict

import pytest

from shaftline_addin.functions.calling import as_argument, evaluate
from shaftline_addin.sheets.cells import CellError
from shaftline_addin.xlsx.formulas.tree import as_rows
from tests.commands.lambdas.calculating import results
from tests.commands.live_arguments import (
    LIVE,
    changed_arguments,
    first_arguments,
    is_left_to_the_addin,
    same_as,
)

CASES = 80
# These have many branches.
MORE_CASES = {"SL_EQUIVALENT_LOAD": 800, "SL_STATIC_LOAD": 300, "SL_FIT": 200, "SL_BEARING": 160}
NOT_THERE = CellError("#N/A")
BALL = ["ball", 14000, 2000, 1500]
MATRIX = [[1, 3000], [2, 3750], [5, 4500]]
READ_ALIKE = [
    ("SL_MEAN_LOAD", ["ball", [1, 3], [[100], [300]], [2000, 1000]]),
    ("SL_MEAN_LOAD", ["roller", [[1], [3], [None]], 500, [2000, 1000, None, None]]),
    ("SL_MEAN_LOAD", ["ball", [1, 3], [500, None], [2000, 1000]]),
    ("SL_MEAN_LOAD", ["ball", [1, None, 3], [5, 6, 7], [2000, 1000, 500]]),
    ("SL_MEAN_LOAD", ["ball", [1, 3], [5, 6, 7], 500]),
    ("SL_MEAN_LOAD", ["ball", 2, 100, 500]),
    ("SL_MEAN_SPEED", [[[1, 2], [3, 4]], [[1, 2], [3, 4]]]),
    ("SL_MEAN_SPEED", [[[1, None], [3, None]], [100, 300]]),
    ("SL_MEAN_SPEED", [[None, None], [None, None]]),
    ("SL_MEAN_SPEED", [[0, 0], [100, 300]]),
    ("SL_MEAN_SPEED", [2, [100, 300]]),
    ("SL_SYSTEM_LIFE", [5000]),
    ("SL_TOPSIS", [[*MATRIX, [None, None]], [[2], [1]], ["cost", "max", None], "min-max"]),
    ("SL_TOPSIS", [MATRIX, [1, 1], "min"]),
    ("SL_TOPSIS", [MATRIX, [1, 1], [None, None]]),
    ("SL_TOPSIS", [MATRIX, [1, 1], ["min", None]]),
    ("SL_TOPSIS", [MATRIX, [1, 1], [None, "min"]]),
    ("SL_TOPSIS", [MATRIX, 1]),
    ("SL_TOPSIS", [MATRIX, [0, 0]]),
    ("SL_TOPSIS", [[[1, 7], [2, 7]], [1, 1]]),
    ("SL_TOPSIS", [[[1, 7], [1, 7]], [1, 1]]),
    ("SL_TOPSIS", [[[1, 7], [2, None]], [1, 1]]),
    ("SL_BEARING_LIFE", [*BALL, 0.9]),
    ("SL_BEARING", [6208, "e"]),
    ("SL_FIT", [10, "t6"]),
    ("SL_KEY_LENGTH", [500, 900_000, 400]),
    *(("SL_BEARING", [name, "oil speed"]) for name in ("6205-2RS", "6205-2Z", "6205 LLU")),
    *(("SL_BEARING", ["51208", name]) for name in ("d", "D", " d", "T", "Ca")),
]
LEFT_TO_THE_ADDIN = [
    ("SL_BEARING_LIFE", ["ball", "14 kN", 2000, 1500]),
    ("SL_BEARING_LIFE", ["ball", 14000, "2000", 1500]),
    ("SL_BEARING_LIFE", [*BALL, "95 %"]),
    ("SL_BEARING_LIFE", [*BALL, [90, 95]]),
    ("SL_MEAN_SPEED", [["30 min", "1 h"], [100, 300]]),
    ("SL_MEAN_SPEED", [[0, 1, 2, 3], [100, 300, 200, 500]]),
    ("SL_SYSTEM_LIFE", [[1900, 7550], ["ball", "roller"]]),
    ("SL_CONTAMINATION_FACTOR", [0.4, 60]),
    (
        "SL_BEARING",
        [6208, "C", [["Designation", "d", "D", "B", "C", "C0"], [6208, 40, 80, 18, 32.5, 17.8]]],
    ),
    ("SL_CATALOG_LIFE", ["NJ 208", 3000, 500, 1000]),
    *(
        ("SL_BEARING", [name, "C"])
        for name in ("7310 B tandem", "7208 A C", "7208/AC", "7208Bpair")
    ),
    ("SL_BEARING", ["6052Z", "C"]),
    ("SL_BEARING", ["7310 B pair-2RS", "C"]),
]


def as_cells(arguments):
    return [as_rows(as_argument(argument)) for argument in arguments]


def seeded_arguments(function):
    """Every fourth has a bad cell. An optional argument is now a blank cell, and now left out."""
    chance, names = random.Random(function.name), [one.name for one in function.parameters]
    for number in range(MORE_CASES.get(function.name, CASES)):
        given = changed_arguments(function, chance, spoils=number % 4 == 0)
        for at, parameter in enumerate(function.parameters[: len(given)]):
            if parameter.is_optional and given[at] == [[None]] and chance.random() < 0.5:
                given[at] = None
        if "headers" in names and number % 3 == 0:
            given += [None] * (len(names) - len(given))
            given[names.index("headers")] = [[chance.choice((True, False, "yes", 0.0, "maybe"))]]
        yield given


def with_each_misfit(function):
    """The example with TRUE, an error, or two cells in the place of each number in turn."""
    first = first_arguments(function)
    for at, (parameter, rows) in enumerate(zip(function.parameters, first, strict=False)):
        misfits = [[[True, *rows[0][1:]], *rows[1:]], [[NOT_THERE, *rows[0][1:]], *rows[1:]]]
        if parameter.arg.is_value:
            misfits.append(rows * 2)
        for misfit in misfits:
            yield [*first[:at], misfit, *first[at + 1 :]], len(misfit) > len(rows)


@pytest.fixture(scope="module")
def worked():
    """Under each heading, the calls with what their LAMBDAs gave."""
    calls = [("alike", name, as_cells(given)) for name, given in READ_ALIKE]
    calls += [("less", name, as_cells(given)) for name, given in LEFT_TO_THE_ADDIN]
    for name, function in LIVE.items():
        calls += [(name, name, given) for given in seeded_arguments(function)]
        for given, is_range in with_each_misfit(function):
            calls.append(("ranges" if is_range else "alike", name, given))
    found = defaultdict(list)
    for (heading, name, given), rows in zip(
        calls, results([call[1:] for call in calls]), strict=True
    ):
        found[heading].append((name, given, rows))
    return found


def is_refusal(rows):
    """#NAME? and #ERROR! would be a fault in the LAMBDA itself."""
    codes = ("#VALUE!", "#NUM!", "#N/A", "#DIV/0!")
    return all(cell in map(CellError, codes) for row in rows for cell in row) and rows != []


def assert_agrees(name, given, rows):
    """Gives whether the add-in took the arguments."""
    outcome = evaluate(name, given)
    if outcome.faults or is_left_to_the_addin(name, given):
        assert is_refusal(rows), (name, given, outcome.faults, rows)
        return False
    assert rows == same_as(as_rows(outcome.value)), (name, given)
    return True


@pytest.mark.parametrize("name", LIVE)
def test_it_gives_what_the_addin_gives_and_refuses_what_that_refuses(worked, name):
    taken = [assert_agrees(*call) for call in worked[name]]
    assert sum(taken) >= 20 and len(taken) - sum(taken) >= 5


def test_lists_blanks_errors_and_true_are_read_as_the_addin_reads_them(worked):
    for call in worked["alike"]:
        assert_agrees(*call)


def test_what_only_the_addin_can_read_gives_an_error_and_no_number(worked):
    for name, given, rows in worked["less"]:
        assert not evaluate(name, given).faults, given
        assert is_refusal(rows), (name, given, rows)


def test_a_range_for_a_single_value_is_refused(worked):
    assert len(worked["ranges"]) > 150
    for name, given, rows in worked["ranges"]:
        assert rows == [[CellError("#VALUE!")]], (name, given)
