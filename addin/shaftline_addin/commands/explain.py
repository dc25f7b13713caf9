"""Why a formula failed. A cell can show only an error value, so the call is made again."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from shaftline_addin.commands.open_workbook import LiveHost
from shaftline_addin.functions.arguments import Argument, Fault
from shaftline_addin.functions.calling import evaluate
from shaftline_addin.functions.registry import find_function
from shaftline_addin.sheets.cells import address
from shaftline_addin.sheets.host import HostError
from shaftline_addin.xlsx.formulas.corners import corners
from shaftline_addin.xlsx.formulas.own_names import OwnNames
from shaftline_addin.xlsx.formulas.text import Call, calls
from shaftline_addin.xlsx.formulas.tokens import only_token
from shaftline_addin.xlsx.formulas.tree import DEFINED
from shaftline_addin.xlsx.host import FileHost

_WORD = re.compile(r"[^\W\d][\w.]*")
_NO_CALL = "Select a cell whose formula calls an SL_ function, then try again."
_OWN_NAMES = (
    "The SL_ names in this formula are defined by the workbook, so the add-in does not calculate "
    "them. If they are Shaftline's LAMBDAs, they need Excel 365 or 2024, and take only plain "
    "numbers and single cells."
)


def _cell_at_fault(expression: str, fault: Fault) -> str:
    """The cell's address, if the argument is a plain reference and the fault is in one cell."""
    token = only_token(expression)
    if token is None or token.kind != "area" or token.book:
        return ""
    if ":" in token.sheet and "]" not in token.sheet:  # A run of sheets, and not a file's path.
        return ""
    ends = corners(token.body)
    first, last = ends[0].cell, ends[-1].cell
    if first is None or last is None:
        return ""
    place = []
    for start, end, offset in zip(first, last, (fault.row, fault.column), strict=True):
        if end > start and offset is None:
            return ""
        place.append(start + (offset or 0) * (end > start))
    return token.prefix + address((place[0], place[1]))


def fault_lines(name: str, arguments: Sequence[str], faults: Sequence[Fault]) -> list[str]:
    """A line for each fault of a call, which names the cell where an argument's text shows it."""
    function = find_function(name)
    names = [parameter.name for parameter in function.parameters] if function else []
    expressions = dict(zip(names, arguments, strict=False))
    lines = []
    for fault in faults:
        expression, advice = expressions.get(fault.argument, ""), ""
        if cell := _cell_at_fault(expression, fault):
            fault = replace(fault, argument=f"{fault.argument}, cell {cell}", row=None, column=None)
        elif fault.code == "#NAME?" and _WORD.fullmatch(expression):
            advice = f' A word needs quotation marks: "{expression}".'
        lines.append(f"{name} gives {fault.code} {fault}{advice}")
    return lines


def _as_typed(call: Call) -> list[str]:
    return [text.replace(DEFINED, "") for text in call.arguments]


def explain(
    formula: str, value_of: Callable[[str], Argument], decimal_mark: str | None = None
) -> tuple[list[str], bool]:
    """What to say about the formula, and whether one of its calls fails."""
    found = calls(formula)
    if not found:
        return [_OWN_NAMES if DEFINED in formula else _NO_CALL], False
    failures: list[str] = []
    remarks: list[str] = []
    # An inner call ends first, and its error is the cause of the outer one's.
    for call in sorted(found, key=lambda one: one.end):
        arguments = _as_typed(call)
        try:
            given = [value_of(text) if text else None for text in arguments]
            outcome = evaluate(call.name, given, decimal_mark)
        except HostError as error:
            remarks.append(f"{call.name} was not checked. {error}")
            continue
        failures += fault_lines(call.name, arguments, outcome.faults)
        remarks += [f"{call.name} warns: {warning}" for warning in outcome.warnings]
    if failures or remarks:
        return [*failures, *remarks], bool(failures)
    return [
        "Shaftline finds nothing wrong with these arguments. If the cell shows an error:",
        "#NAME? or #REF!: use Repair formulas.",
        "#SPILL!: clear the cells below and beside it, which its table needs.",
        "#N/A in every SL_ formula: Python did not start. Run `shaftline doctor`.",
        "Anything else comes from another part of the formula.",
    ], False


def explain_selected(host: LiveHost) -> tuple[list[str], bool]:
    """Likewise for the selected cell, leaving out the SL_ names that its workbook defines."""
    formula = host.selected_formula()
    if calls(formula):
        # A workbook that cannot be saved as .xlsx is still explained.
        with suppress(HostError):
            own_names = OwnNames(FileHost(host.saved_copy()).defined_names())
            formula = own_names.marked(formula, host.active_sheet())
    return explain(formula, host.argument_value, host.decimal_mark)
