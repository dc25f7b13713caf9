"""A hand calculation in print: each equation, the numbers put in, the result and its clause."""

import math
from collections.abc import Sequence
from itertools import groupby

from shaftline.equations import Calculation, Given, Listing, Worked
from shaftline_addin.report import maths, parts
from shaftline_addin.report.arithmetic import Figures, digits_needed
from shaftline_addin.report.figures import as_given, figure, rounded
from shaftline_addin.report.parts import Cell, Part
from shaftline_addin.report.tables import tables
from shaftline_addin.xlsx.formulas.tree import Apply, parse

ROUNDING = (
    "Results are rounded to four digits. More are put in where that is needed to give the result "
    "to one in its last digit. Angles are in degrees."
)
NOT_COVERED = "As the program found it: the equation in this report does not cover the case."


def _givens(givens: Sequence[Given]) -> Part:
    rows = [
        {
            "name": given.name,
            "symbol": maths.symbol(given.symbol),
            "value": maths.number(as_given(given.value)),
            "unit": given.unit,
            "origin": given.origin,
        }
        for given in givens
    ]
    return {"kind": "givens", "rows": rows}


def _listing(listing: Listing) -> list[Part]:
    headers: list[Cell] = [listing.header]
    headers += [maths.symbol(column.symbol) | {"unit": column.unit} for column in listing.columns]
    rows = [
        [name, *("" if value is None else figure(value) for value in values)]
        for name, *values in zip(
            listing.names, *(column.values for column in listing.columns), strict=True
        )
    ]
    return tables(headers, rows, may_turn=False)


def _equation(line: Worked, figures: Figures) -> Part:
    """An equation that does not give the engine's result is never printed beside it."""
    equation, result = line.equation, rounded(line.result)
    formula = parse(equation.formula)
    digits = digits_needed(formula, figures, result) if math.isfinite(line.result) else None
    in_symbols = maths.Writer().written(formula) if digits else None
    is_put_in = digits and isinstance(formula, Apply)
    in_numbers = (
        maths.Writer(figures=figures, digits=digits or 0).written(formula) if is_put_in else None
    )
    return {
        "kind": "equation",
        "name": equation.name,
        "clause": equation.clause,
        "symbol": maths.symbol(equation.symbol),
        "formula": in_symbols,
        "numbers": None if in_numbers == in_symbols else in_numbers,
        "result": maths.number(result),
        "unit": equation.unit,
        "note": line.note if digits else f"{NOT_COVERED} {line.note}".strip(),
    }


def calculation_parts(calculation: Calculation) -> list[Part]:
    figures: dict[str, float | Sequence[float | None]] = {}
    printed: list[Part] = []
    for _, alike in groupby(calculation.lines, type):
        lines = list(alike)
        if givens := [line for line in lines if isinstance(line, Given)]:
            printed.append(_givens(givens))
            figures |= {given.symbol: given.value for given in givens}
        for line in lines:
            if isinstance(line, Worked):
                printed.append(_equation(line, figures))
                figures[line.equation.symbol] = line.result
            elif isinstance(line, Listing):
                printed += _listing(line)
                figures |= {column.symbol: column.values for column in line.columns}
            elif isinstance(line, str):
                printed.append(parts.note(line))
    return parts.section(calculation.title, printed, level=2)
