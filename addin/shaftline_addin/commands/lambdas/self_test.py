"""The workbook's self-test. Each row makes its own call, so no stored value can pass for one."""

from collections.abc import Mapping, Sequence

from shaftline_addin.commands.cookbook import EXAMPLES, NOT_TESTED, VERDICT_CELL, write_link
from shaftline_addin.commands.lambdas.cells import NEEDS_EXCEL, put_formula, write_probe
from shaftline_addin.commands.lambdas.examples import example_arguments
from shaftline_addin.functions.declare import WorksheetFunction
from shaftline_addin.sheets.cells import address
from shaftline_addin.sheets.layout import style
from shaftline_addin.sheets.layout.measure import row_height
from shaftline_addin.sheets.layout.page import Page
from shaftline_addin.xlsx.formulas.calculator import Calculator
from shaftline_addin.xlsx.formulas.tree import Constant, Value, apply, as_rows, parse, written

WIDTHS = (34, 10, 80)
ABOUT = (
    "Each row calls a function, and compares the result with the add-in's to one part in a "
    "billion. Click a name for its example."
)
NOT_RECALCULATED = "Not tested on this computer yet. Choose Enable Editing, or press Ctrl+Alt+F9."
# A cell beyond the page, which stays blank.
_BLANK = "$Z$1"
_LIFE = 'SL_BEARING_LIFE("ball",14000,{},1500{})'
# What rests on how a program treats omitted arguments, blanks, arrays and capitals.
_READ = {
    "An argument is skipped": _LIFE.format(2000, ",,2"),
    "An optional cell is blank": f'SL_GREASE_INTERVAL("deep groove",40,1500,{_BLANK})',
    "A row stands beside a column": 'SL_MEAN_LOAD("ball",{1,3},{100;300},{2000,1000})',
    "One value serves each step": 'SL_MEAN_LOAD("roller",{1,3},500,{2000;1000})',
    "A list ends in blanks": 'SL_MEAN_SPEED({1,3,""},{100,300,""})',
    "Headers are asked for": 'SL_FIT(55,"k6",TRUE)',
    "A capital is a hole": 'SL_FIT(55,"K6")',
    "d is not D": 'SL_BEARING(6208,"d")',
    "A designation has a suffix": 'SL_BEARING("6208-2RS/C3","grease speed")',
}
_REFUSED = {
    "A unit": _LIFE.format('"2 kN"', ""),
    "A range for one value": _LIFE.format("{2000;3000}", ""),
    "A blank": f'SL_STATIC_LOAD("deep groove",1000,{_BLANK})',
    "TRUE for a number": 'SL_STATIC_LOAD("deep groove",1000,TRUE)',
    "A rating in kN": 'SL_BEARING_LIFE("ball",14,2000,1500)',
    "Lists of unlike lengths": "SL_MEAN_SPEED({1,2,3},{100,300})",
    "A catalog of your own": f'SL_BEARING(6208,"C",{_BLANK})',
}


def _rounded(value: Value) -> Constant:
    """Excel keeps 15 digits of a number in a formula."""
    rows = as_rows(value)
    return Constant(
        [
            [float(f"{cell:.13g}") if isinstance(cell, float) else cell for cell in row]
            for row in rows
        ]
    )


def _agreement(call: str) -> str:
    """A test that the call gives what the add-in does, row by row."""
    value = as_rows(Calculator().value(parse(call.replace(_BLANK, '""'))))
    tests = [f"ROWS({call})={len(value)}"]
    for number, cells in enumerate(value, 1):
        found = f"INDEX({call},{number},0)" if value[1:] else call
        wanted = _rounded([cells]).text
        is_text = isinstance(cells[0], str)
        tests.append(
            f"{found}={wanted}" if is_text else f"ABS({found}-{wanted})<=1E-9*ABS({wanted})"
        )
    return f"AND({','.join(tests)})"


def _refusal(call: str) -> str:
    """#VALUE! or #NUM!, and not the #NAME? of a program that lacks the function."""
    return f"OR(ERROR.TYPE({call})={{3,6}})"


def _example_call(function: WorksheetFunction) -> str:
    arguments = []
    for argument in example_arguments(function):
        if isinstance(argument, list | tuple):
            arguments.append(Constant([list(row) for row in argument]))
        else:
            arguments.append(Constant(argument))  # type: ignore[arg-type]
    return written(apply(function.name, *arguments))


def _write_row(page: Page, test: str, note: str) -> None:
    formula = f'IF(IFERROR({test},FALSE),"OK","FAIL")'
    put_formula(page, 1, formula, NOT_TESTED, style.BODY | {"align": "center"})
    page.put(2, note, style.WORDS | {"indent": 1})
    page.next_row(row_height([(note, page.widths[2] - 2)]))


def _write_verdict(page: Page, checks: str, total: int) -> None:
    page.row = VERDICT_CELL[0] - 1
    lacks_lambda = write_probe(page)
    agreeing = f'COUNTIF({checks},"OK")'
    formula = (
        f'IF({lacks_lambda},"{NEEDS_EXCEL}",'
        f'IF(COUNTIF({checks},"{NOT_TESTED}")>0,"{NOT_RECALCULATED}",'
        f'IF({agreeing}={total},"All {total} agree",'
        f'"FAIL: "&({total}-{agreeing})&" of {total} do not agree")))'
    )
    put_formula(page, 0, formula, NOT_RECALCULATED, style.VERDICT, span=None)
    colour_verdict(page)
    page.next_row(32)


def colour_verdict(page: Page) -> None:
    rows = (page.row, page.row)
    page.colour_if(rows, 0, 'LEFT({},3)="All"', style.GOOD)
    page.colour_if(rows, 0, 'LEFT({},3)="Not"', style.CAUTION)
    page.colour_if(rows, 0, "TRUE", style.BAD)


def write_self_test(
    page: Page, topics: Mapping[str, Sequence[WorksheetFunction]], example_rows: Mapping[str, int]
) -> None:
    page.row = first = VERDICT_CELL[0] + 1
    for topic, functions in topics.items():
        page.heading(topic)
        for function in functions:
            write_link(page, function.name, EXAMPLES, example_rows[function.name])
            _write_row(page, _agreement(_example_call(function)), function.summary)
    for heading, calls, test_of in (
        ("Arguments that must be read", _READ, _agreement),
        ("Arguments that must give an error", _REFUSED, _refusal),
    ):
        page.heading(heading)
        for label, call in calls.items():
            page.put(0, label, style.WORDS)
            _write_row(page, test_of(call), f"={call}")
    last = page.row - 1
    page.colour_if((first, last), 1, '{}="OK"', style.GOOD)
    page.colour_if((first, last), 1, '{}="FAIL"', style.BAD)
    total = len(example_rows) + len(_READ) + len(_REFUSED)
    _write_verdict(page, f"{address((first, 1))}:{address((last, 1))}", total)
