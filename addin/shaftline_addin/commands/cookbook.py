"""formulas.xlsx: every function's example at work, beside the value that its source expects.

It is also the self-test of an installation. One cell says whether they all agree.
"""

import io
import math
import re
from collections.abc import Sequence
from itertools import groupby, zip_longest
from typing import Any

from shaftline_addin.functions.arguments import Argument
from shaftline_addin.functions.calling import Answer, as_argument, evaluate
from shaftline_addin.functions.declare import Example, WorksheetFunction
from shaftline_addin.functions.registry import all_functions
from shaftline_addin.sheets.cells import Position, address, quoted_sheet
from shaftline_addin.sheets.layout import style
from shaftline_addin.sheets.layout.measure import row_height, span_width
from shaftline_addin.sheets.layout.page import Page
from shaftline_addin.sheets.layout.template import new_workbook
from shaftline_addin.sheets.values.kinds import ALONE
from shaftline_addin.xlsx.package import Package

SUMMARY, EXAMPLES = "Self-test", "Examples"
VERDICT_CELL = (3, 0)
# Stored in the verdict's place, so that a workbook that was only opened cannot pass.
NOT_RECALCULATED = (
    "Not tested on this computer yet. Press Ctrl+Alt+F9 in Excel, or Ctrl+Shift+F9 in LibreOffice."
)
NOT_TESTED = "not tested"
_ABOUT = (
    "Each function is called on the sheet 'Examples', beside the value that its source expects. "
    "Copy a formula from there, or change its yellow cells. #NAME? means that the add-in is not "
    "loaded: run 'shaftline doctor'."
)
_ABOUT_EXAMPLES = (
    "A function that gives a table is entered here as an array formula of a fixed size, which "
    "works in every version. In Excel 365 and 2021 it spills by itself. Elsewhere, select the "
    "range first and finish with Ctrl+Shift+Enter."
)
_VALUE_WIDTH, _FEWEST_COLUMNS, ROWS_ON_A_PAGE = 13.0, 8, 88
# The allowance where a source expects exactly 0, which has no relative tolerance.
_NEAR_ZERO = 1e-9
_LABEL = style.WORDS | {"bold": True}
_VALUE = style.BODY | {"align": "center"}


def _rows(value: Any) -> list[list[Any]]:
    return [list(row) for row in value] if isinstance(value, list | tuple) else [[value]]


def _area(corner: Position, rows: Sequence[Sequence[object]]) -> str:
    last = (corner[0] + len(rows) - 1, corner[1] + max(map(len, rows)) - 1)
    return address(corner) if last == corner else f"{address(corner)}:{address(last)}"


def _table(page: Page, label: str, rows: list[list[Any]], look: style.Style, note: str = "") -> str:
    """Write a labelled block of values, and give its address."""
    area, width = _area((page.row, 1), rows), max(map(len, rows))
    beside = len(page.widths) - 1 - width >= 2
    for number, cells in enumerate(rows):
        page.put(0, None if number else label, style.WORDS)
        for column, cell in enumerate(cells, 1):
            page.put(column, cell, look)
        sizes = [(cell, _VALUE_WIDTH) for cell in cells]
        if note and beside and not number:
            page.put(1 + width, note, style.NOTE | {"indent": 1}, span=None)
            sizes.append((note, span_width(page.widths, 1 + width) - 2))
        page.next_row(row_height(sizes))
    if note and not beside:
        page.labelled("", note, style.NOTE)
    return area


def example_arguments(function: WorksheetFunction) -> list[Argument]:
    """The example's arguments as cells. A list too long for the page runs down it."""
    given = [as_argument(argument) for argument in function.example.arguments]
    for at, (parameter, cells) in enumerate(zip(function.parameters, given, strict=False)):
        if parameter.arg.shape == "list" and len(_rows(cells)[0]) > _FEWEST_COLUMNS:
            given[at] = [[cell] for cell in _rows(cells)[0]]
    return given


def _comparison(result: Position, expected: Position, rows: list[list[Any]], within: float) -> str:
    """A native formula that is TRUE where the two blocks agree. Each row is tested in runs."""
    terms = []
    for row, cells in enumerate(rows):
        for is_text, run in groupby(enumerate(cells), lambda cell: isinstance(cell[1], str)):
            columns = [column for column, _ in run]
            ours, theirs = (
                _area((top + row, left + columns[0]), [columns]) for top, left in (result, expected)
            )
            numbers = f"ABS({ours}-{theirs})>{within:.15G}*ABS({theirs})+{_NEAR_ZERO:.0E}"
            terms.append(f"SUMPRODUCT(--({f'{ours}<>{theirs}' if is_text else numbers}))")
    return "+".join(terms) + "=0"


def _agrees(found: object, expected: object, within: float) -> bool:
    if isinstance(found, float) and isinstance(expected, int | float):
        return math.fabs(found - expected) <= within * abs(expected) + _NEAR_ZERO
    return found == expected


def _check(page: Page, column: int, formula: str, stored: str) -> None:
    look = page.workbook.add_format(style.BASE | _VALUE)
    page.sheet.write_formula(page.row, column, formula, look, stored)
    page.colour_if((page.row, page.row), column, '{}="OK"', style.GOOD)
    page.colour_if((page.row, page.row), column, '{}="FAIL"', style.BAD)


def _result_format(page: Page, expected: object) -> Any:
    """Six figures, unless a whole number or text is expected."""
    look = style.BASE | _VALUE | {"bold": True}
    if isinstance(expected, int | float) and expected:
        decimals = max(0, 5 - math.floor(math.log10(abs(expected))))
        if expected % 1 or abs(expected) >= 100:
            look["num_format"] = "0.00000E+00" if decimals > 9 else f"{0:.{decimals}f}"
    return page.workbook.add_format(look)


def _result(
    page: Page, formula: str, value: Answer, expected: list[list[Any]], spills: bool
) -> list[list[Any]]:
    """Write the formula with its values, and give those. Unless it `spills`, only the expected."""
    found = _rows(value)
    if not spills:
        found = [row[: max(map(len, expected))] for row in found[: len(expected)]]
    top, area = page.row, _table(page, "Result", found, _VALUE)
    first = _result_format(page, expected[0][0])
    if not (spills or isinstance(value, list)):
        page.sheet.write_formula(top, 1, formula, first, value)
        return found
    enter = page.sheet.write_dynamic_array_formula if spills else page.sheet.write_array_formula
    enter(area, formula, first, found[0][0])
    _store_rest(page, top, found, expected)
    return found


def _store_rest(page: Page, top: int, found: list[list[Any]], expected: list[list[Any]]) -> None:
    """XlsxWriter fills an array with zeros, but for its first cell."""
    for row, cells in enumerate(found):
        for column, (cell, wanted) in enumerate(zip_longest(cells, expected[row])):
            if row or column:
                write = page.sheet.write_string if isinstance(cell, str) else page.sheet.write
                write(top + row, 1 + column, cell, _result_format(page, wanted))


def write_call(
    page: Page,
    function: WorksheetFunction,
    given: Sequence[Argument],
    expected: list[list[Any]],
    spills: bool = False,
) -> list[list[Any]]:
    """Write a function's heading, and a call of it on yellow cells. Gives the result's values."""
    page.heading(function.name)
    page.remark(f"{function.summary} Gives {function.returns}.")
    page.labelled("Arguments", function.signature)
    # A blank cell stands for an argument that is left out.
    cells = [
        _table(
            page,
            label=parameter.name,
            rows=_rows(argument),
            look=_VALUE | style.INPUT,
            note=parameter.help,
        )
        for parameter, argument in zip(function.parameters, given, strict=False)
    ]
    formula = f"={function.name}({','.join(cells)})"
    page.labelled("Formula", formula.replace(",", ", "))
    return _result(page, formula, evaluate(function.name, given).value, expected, spills)


def write_expected(page: Page, example: Example) -> None:
    _table(page, "Expected", _rows(example.expected), _VALUE)
    page.labelled("Source", example.source)


def _example(page: Page, function: WorksheetFunction) -> tuple[int, int]:
    """Write one function's block. Gives the rows of its heading and its check."""
    example, top = function.example, page.row + 1
    expected = _rows(example.expected)
    found = write_call(page, function, example_arguments(function), expected)
    test = _comparison((page.row - len(found), 1), (page.row, 1), expected, example.tolerance)
    write_expected(page, example)

    agrees = len(found) == len(expected) and all(
        _agrees(ours, theirs, example.tolerance)
        for rows in zip(found, expected, strict=True)
        for ours, theirs in zip(*rows, strict=False)
    )
    check = "OK" if agrees else "FAIL"
    page.put(0, f"Within {100 * example.tolerance:g} %", _LABEL)
    _check(page, 1, f'=IF(IFERROR({test},FALSE),"OK","FAIL")', check)
    page.next_row()
    return top, page.row - 1


def _verdict(page: Page, checks: str, total: int) -> None:
    page.row = VERDICT_CELL[0]
    look = style.VERDICT | {"font_size": 13}
    page.put(0, None, look, span=None)
    agreeing = f'COUNTIF({checks},"OK")'
    formula = (
        f'=IF(COUNTIF({checks},"{NOT_TESTED}")>0,"{NOT_RECALCULATED}",'
        f'IF({agreeing}={total},"All {total} agree",'
        f'"FAIL: "&({total}-{agreeing})&" of {total} do not agree"))'
    )
    cell_format = page.workbook.add_format(style.BASE | look)
    page.sheet.write_formula(*VERDICT_CELL, formula, cell_format, NOT_RECALCULATED)
    for start, colours in (("All", style.GOOD), ("FAI", style.BAD), ("Not", style.CAUTION)):
        page.colour_if((page.row, page.row), 0, f'LEFT({{}},3)="{start}"', colours)
    page.next_row(30)


def titled_page(workbook: Any, name: str, widths: Sequence[float], title: str, about: str) -> Page:
    page = Page(workbook=workbook, name=name, widths=widths, landscape=False, around=ALONE)
    page.put(0, title, style.TITLE)
    page.next_row(26)
    page.remark(about)
    return page


def _widest(function: WorksheetFunction) -> int:
    blocks = [*example_arguments(function), function.example.expected]
    return max(len(row) for block in blocks for row in _rows(block))


def example_widths(functions: Sequence[WorksheetFunction]) -> list[float]:
    return [22.0, *[_VALUE_WIDTH] * max(_FEWEST_COLUMNS, *map(_widest, functions))]


def write_link(page: Page, text: str, sheet: str, row: int = 0) -> None:
    """In the first cell of the page's row."""
    look = style.BASE | style.WORDS | {"font_color": "#1F5FA8", "underline": 1}
    place = f"internal:{quoted_sheet(sheet)}!{address((row, 0))}"
    page.sheet.write_url(page.row, 0, place, page.workbook.add_format(look), text)


def _with_empty_text(content: bytes) -> bytes:
    """XlsxWriter stores a result of "" without its type, which reads as no value at all."""
    package, part = Package(content), "xl/worksheets/sheet2.xml"
    untyped = r'(<c r="\w+" s="\d+")(?=><f[^>]*>[^<]*</f><v></v>)'
    package.set_text(part, re.sub(untyped, r'\1 t="str"', package.text(part)))
    return package.to_bytes()


def build_cookbook() -> bytes:
    functions, target = all_functions(), io.BytesIO()
    workbook = new_workbook(target)
    workbook.calc_on_load = True
    summary = titled_page(
        workbook, name=SUMMARY, widths=(34, 10, 80), title="Shaftline's formulas", about=_ABOUT
    )
    examples = titled_page(
        workbook,
        name=EXAMPLES,
        widths=example_widths(functions),
        title="Every function at work",
        about=_ABOUT_EXAMPLES,
    )
    summary.row = first = VERDICT_CELL[0] + 1
    for topic, group in groupby(functions, lambda function: function.topic):
        summary.heading(topic.rstrip("."))
        for function in group:
            top, check_row = _example(examples, function)
            write_link(summary, function.name, EXAMPLES, top)
            _check(summary, 1, f"={EXAMPLES}!{address((check_row, 1))}", NOT_TESTED)
            if check_row - [0, *examples.breaks][-1] > ROWS_ON_A_PAGE:
                examples.breaks.append(top)
            summary.put(2, function.summary, style.WORDS | {"indent": 1})
            summary.next_row(row_height([(function.summary, summary.widths[2] - 2)]))
    _verdict(summary, f"{address((first, 1))}:{address((summary.row - 1, 1))}", len(functions))
    examples.sheet.set_h_pagebreaks(examples.breaks)
    workbook.close()
    return _with_empty_text(target.getvalue())
