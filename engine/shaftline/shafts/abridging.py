"""Shortening a hand calculation that does one step for several stresses, planes or gears."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from shaftline.equations import Calculation, Equation, Given, Line, Worked

_SYMBOL = re.compile(r"(?<![\w.])[^\W\d]\w*(?![\w(])")
_IN_RUNNING_TEXT = {
    "PI()": "π", "SQRT": "√", "SUM": "∑", "LOG10": "lg", "MIN": "min", "MAX": "max", "EXP": "exp",
    "ABS": "abs", "SIN": "sin", "COS": "cos", "TAN": "tan", "^2": "²", "^3": "³", "^4": "⁴",
    "*": "\N{THIN SPACE}·\N{THIN SPACE}", "+": " + ", "(-": "(−", "E-": "E−", "-": " − ", ",": "; ",
}  # fmt: skip


def abridged(calculation: Calculation) -> Calculation:
    """Of neighbouring equations with one name, only the first keeps its numbers.

    The others follow it as results, with their formulas where those differ.

    >>> whole = Calculation("Stresses")
    >>> for symbol, formula, result in (("σ_b", "M/W", 8), ("τ_t", "T/(2*W)", 3)):
    ...     whole.work(Equation(name="Stress", symbol=symbol, formula=formula, clause=""), result)
    >>> print(*abridged(whole).lines[0].note.split())
    Likewise τ_t = T/(2 · W) = 3.
    """
    steps = [list(alike) for _, alike in groupby(calculation.lines, _step_name)]
    kept = [step[0] for step in steps if isinstance(step[0], Worked)]
    needed = {symbol for line in kept for symbol in _SYMBOL.findall(line.equation.formula)}
    lines: list[Line] = []
    for step in steps:
        worked = [line for line in step if isinstance(line, Worked)]
        lines += _one_step(worked, needed) if worked else step
    return Calculation(calculation.title, lines)


def _step_name(line: Line) -> str | None:
    return line.equation.name if isinstance(line, Worked) else None


def _one_step(worked: Sequence[Worked], needed: set[str]) -> list[Line]:
    """A result that a later equation puts in gets a line of its own, and any other a note."""
    first, *others = worked
    givens, told = [], []
    for line in others:
        equation = line.equation
        formula = "" if _shape(equation) == _shape(first.equation) else _as_text(equation.formula)
        if equation.symbol in needed:
            given = Given(
                name="Likewise",
                symbol=equation.symbol,
                value=line.result,
                unit=equation.unit,
                origin=f"from {formula or 'the same equation'}",
            )
            givens.append(given)
        else:
            result = f"{_figure(line.result)} {equation.unit}".rstrip()
            told.append(" = ".join(filter(None, [equation.symbol, formula, result])))
    notes = [*dict.fromkeys(line.note for line in worked)]
    if told:
        notes.append(f"Likewise {', and '.join(told)}.")
    return [replace(first, note=" ".join(filter(None, notes))), *givens]


def _shape(equation: Equation) -> str:
    return _SYMBOL.sub("x", equation.formula)


def _as_text(formula: str) -> str:
    for typed, printed in _IN_RUNNING_TEXT.items():
        formula = formula.replace(typed, printed)
    return formula.strip()


def _figure(value: float) -> str:
    return (f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}").replace("-", "−")
