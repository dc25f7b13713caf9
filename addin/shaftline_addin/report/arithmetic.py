"""Working out a declared formula, to be sure that its printed numbers give its printed result."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TypeAlias

from shaftline_addin.report.figures import DIGITS, MOST_DIGITS, as_given, last_place
from shaftline_addin.xlsx.formulas.built_in import CELL_BY_CELL, ON_ARRAYS
from shaftline_addin.xlsx.formulas.tree import Apply, Constant, Node, Reference, walk

# A number for each symbol, or a table's column of them.
Figures: TypeAlias = Mapping[str, float | Sequence[float | None]]
OF_AN_ANGLE, TO_AN_ANGLE = ("SIN", "COS", "TAN"), ("ASIN", "ACOS", "ATAN")


def symbols_in(node: Node) -> list[str]:
    return [part.text for part in walk(node) if isinstance(part, Reference)]


def rows_of(node: Node, figures: Figures) -> list[Figures]:
    """The figures of each row that a sum runs over. A row with a blank in it does not count."""
    columns = {
        symbol: column
        for symbol in symbols_in(node)
        if isinstance(column := figures[symbol], Sequence)
    }
    rows: list[Figures] = []
    for values in zip(*columns.values(), strict=True):
        filled = {at: value for at, value in zip(columns, values, strict=True) if value is not None}
        if len(filled) == len(columns):
            rows.append({**figures, **filled})
    return rows


def _value(node: Node, figure_of: Callable[[float], float], figures: Figures) -> float:
    if isinstance(node, Apply):
        return _applied(node, figure_of, figures)
    value = node.value if isinstance(node, Constant) else figures[node.text]
    if not isinstance(value, float | int):
        raise TypeError(f"{node.text} is no single number")
    return value if isinstance(node, Constant) else figure_of(value)


def _applied(node: Apply, figure_of: Callable[[float], float], figures: Figures) -> float:
    name = node.function
    if name == "SUM":
        (term,) = node.arguments
        return math.fsum(_value(term, figure_of, row) for row in rows_of(term, figures))
    values = [float(_value(argument, figure_of, figures)) for argument in node.arguments]
    if name in OF_AN_ANGLE:
        values = [math.radians(values[0])]
    result = CELL_BY_CELL[name](*values) if name in CELL_BY_CELL else ON_ARRAYS[name](*values)
    if not isinstance(result, float | int):
        raise ArithmeticError(f"{name} gives no number")
    return math.degrees(result) if name in TO_AN_ANGLE else result


def _as_printed(digits: int, value: float) -> float:
    return float(as_given(value, digits))


def digits_needed(formula: Node, figures: Figures, result: str) -> int | None:
    """The fewest with which the figures give the result to one in its last digit, if any do."""
    place = last_place(result) if float(result) else 10.0**-MOST_DIGITS
    for digits in range(DIGITS, MOST_DIGITS + 1):
        try:
            found = _value(formula, partial(_as_printed, digits), figures)
        except (ArithmeticError, ValueError, TypeError, LookupError):
            continue
        if abs(found - float(result)) <= place:
            return digits
    return None
