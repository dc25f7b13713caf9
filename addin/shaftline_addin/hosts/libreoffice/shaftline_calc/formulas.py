"""Formulas in .xlsx syntax, and the repair of those that Calc would get wrong."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any

from com.sun.star.sheet import AddressConvention, CellFlags, FormulaLanguage, FormulaMapGroup

from .cells import positions, range_at
from .services import create

_QUOTED = re.compile(r"\"(?:[^\"]|\"\")*\"|'(?:[^']|'')*'")
_CALL = re.compile(r"(?<![\w.])SL_\w+\(", re.IGNORECASE)
_ADDIN_PATH = re.compile(
    r"(?:(?:\[\d+\]|'_*'|[\w.]+\.xlam)[!#]|_xludf\.)(?=(SL_\w+)\()", re.IGNORECASE
)
# A quick first look, since a workbook may hold thousands of sound formulas.
_SUSPECT = re.compile(r"[(;]\s*;|;\s*\)|[!#.]SL_", re.IGNORECASE)


def xlsx_parser(context: Any, document: Any) -> Any:
    mapper = create(context, "sheet.FormulaOpCodeMapper")
    parser = document.createInstance("com.sun.star.sheet.FormulaParser")
    parser.CompileEnglish = True
    parser.FormulaConvention = AddressConvention.XL_OOX
    parser.OpCodeMap = mapper.getAvailableMappings(
        FormulaLanguage.XL_ENGLISH, FormulaMapGroup.ALL_EXCEPT_SPECIAL
    )
    return parser


def is_one_call(formula: str) -> bool:
    """Whether it is a call of an SL_ function, with nothing around it."""
    syntax = _masked(formula)
    if not (_CALL.match(syntax, 1) and syntax.endswith(")")):
        return False
    depths = accumulate((mark == "(") - (mark == ")") for mark in syntax[syntax.index("(") : -1])
    return all(depths)


def _masked(formula: str) -> str:
    return _QUOTED.sub(lambda part: part[0][0] + "_" * (len(part[0]) - 2) + part[0][-1], formula)


def _is_defined(name: str, scopes: Sequence[Any]) -> bool:
    """An SL_ name that the workbook or the sheet defines, as a LAMBDA, is not the add-in's."""
    return any(scope.NamedRanges.hasByName(name) for scope in scopes)


def _addin_calls(syntax: str, scopes: Sequence[Any]) -> list[re.Match[str]]:
    return [call for call in _CALL.finditer(syntax) if not _is_defined(call[0][:-1], scopes)]


def _argument_spans(syntax: str, start: int) -> Iterator[tuple[int, int]]:
    """Where each argument begins and ends, of the call whose first begins at `start`."""
    depth = 0
    for at, mark in enumerate(syntax[start:], start):
        if depth == 0 and mark in ";)":
            yield start, at
            if mark == ")":
                return
            start = at + 1
        depth += (mark in "({") - (mark in ")}")


def _gaps(formula: str, scopes: Sequence[Any]) -> Iterator[tuple[str, int, int]]:
    """Each skipped argument: its function, its number, and its place in the text."""
    syntax = _masked(formula)
    for call in _addin_calls(syntax, scopes):
        for number, (start, end) in enumerate(_argument_spans(syntax, call.end())):
            if not syntax[start:end].strip() and (syntax[end] == ";" or number):
                yield call[0][:-1].upper(), number, end


def repaired(formula: str, scopes: Sequence[Any] = ()) -> str:
    """Without another computer's add-in path, and with "" for each argument that is skipped.

    Calc hands a skipped argument to Basic as 0, which would give a wrong number. "" means the
    default, in Excel too. `scopes` are the workbook and the sheet whose names the formula sees.
    """
    for path in reversed(list(_ADDIN_PATH.finditer(_masked(formula)))):
        if not _is_defined(path[1], scopes):
            formula = formula[: path.start()] + formula[path.end() :]
    for at in sorted((at for _, _, at in _gaps(formula, scopes)), reverse=True):
        formula = formula[:at] + '""' + formula[at:]
    return formula


def array_around(cell: Any) -> Any:
    """The array that the cell is in, or else the cell."""
    if not cell.getArrayFormula():
        return cell
    array = cell.Spreadsheet.createCursorByRange(cell)
    array.collapseToCurrentArray()
    return range_at(cell.Spreadsheet, array.RangeAddress)


def _enter(cell: Any, formula: str) -> bool:
    """Enter it again, over its whole array if it has one. False for an array's other cells."""
    if not cell.getArrayFormula():
        cell.setFormula(formula)
        return True
    array, place = array_around(cell), cell.CellAddress
    if (array.RangeAddress.StartRow, array.RangeAddress.StartColumn) != (place.Row, place.Column):
        return False
    array.setArrayFormula(formula[1:-1])
    return True


def _suspects(document: Any, block: Any, every: bool = False) -> Iterator[tuple[Any, str]]:
    """The cells and texts of the SL_ formulas in a sheet or range that may need repair."""
    for area in block.queryContentCells(CellFlags.FORMULA).RangeAddresses:
        sheet = document.Sheets.getByIndex(area.Sheet)
        texts = (text for row in range_at(sheet, area).getFormulaArray() for text in row)
        for (row, column), text in zip(positions([area]), texts):  # noqa: B905 (Python 3.8)
            if "SL_" in text.upper() and (every or _SUSPECT.search(text)):
                yield sheet.getCellByPosition(column, row), text


def calling_cells(document: Any) -> Iterator[Any]:
    return (cell for one in document.Sheets for cell, _ in _suspects(document, one, every=True))


def _names(document: Any) -> Iterator[tuple[Any, Sequence[Any]]]:
    """Each defined name, with its scopes."""
    for scopes in ([document], *([document, sheet] for sheet in document.Sheets)):
        for name in scopes[-1].NamedRanges:
            yield name, scopes


def skipped(document: Any) -> set[tuple[str, int]]:
    """The arguments that some formula or name skips, by function and number."""
    texts = [(name.Content, scopes) for name, scopes in _names(document)]
    for sheet in document.Sheets:
        texts += [(text, [document, sheet]) for _, text in _suspects(document, sheet)]
    return {(name, number) for text, scopes in texts for name, number, _ in _gaps(text, scopes)}


def repair(document: Any, block: Any, retry_errors: bool = False) -> int:
    """Repair the SL_ formulas of a sheet or range, and give how many changed."""
    count = 0
    for cell, old in _suspects(document, block, every=retry_errors):
        if cell.Spreadsheet.isProtected() and cell.CellProtection.IsLocked:
            continue
        scopes = [document, cell.Spreadsheet]
        if (new := repaired(old, scopes)) != old:
            count += _enter(cell, new)
        elif retry_errors and cell.getError() and _addin_calls(_masked(old), scopes):
            count += _enter(cell, new) and not cell.getError()
    return count


def repair_all(document: Any, retry_errors: bool = False) -> int:
    """Repair every sheet and every defined name."""
    count = 0
    for name, scopes in _names(document):
        if (new := repaired(name.Content, scopes)) != name.Content:
            name.Content = new
            count += 1
    return count + sum(repair(document, sheet, retry_errors) for sheet in document.Sheets)
