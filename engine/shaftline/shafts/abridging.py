"""Shortening a hand calculation, so that a report keeps to its pages and still has every step."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from shaftline.equations import Calculation, Equation, Given, Line, Listing, Worked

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


def summarised(calculation: Calculation) -> Calculation:
    """Only its last equation keeps its numbers. What leads to that stands in running text.

    >>> whole = Calculation("A bar")
    >>> whole.given("Side", "a", 4, "mm", origin="input")
    >>> whole.work(Equation(name="Area", symbol="A", formula="a^2", clause="Geometry"), 16)
    >>> whole.work(Equation(name="Half", symbol="H", formula="A/2", clause="Geometry"), 8)
    >>> told, area, half = summarised(whole).lines
    >>> told, area.origin
    ('Side a = 4 mm.', 'from a² (Geometry)')
    """
    *steps, last = calculation.lines
    assert isinstance(last, Worked)
    tables = [line for line in steps if isinstance(line, Listing)]
    needed = _SYMBOL.findall(last.equation.formula)
    return Calculation(calculation.title, [*tables, *_told(steps, needed), last])


def stated(lines: Sequence[Line]) -> list[Line]:
    """The figures that are given in running text, and then each result beside its formula."""
    return _told(lines, [line.equation.symbol for line in lines if isinstance(line, Worked)])


def _told(lines: Sequence[Line], apart: Sequence[str]) -> list[Line]:
    """One remark for all but the tables, and then a line for each symbol that stands `apart`."""
    givens, told = [], []
    for line in lines:
        if isinstance(line, str):
            told.append(line)
        elif isinstance(line, Listing):
            continue
        elif (given := _as_given(line)).symbol in apart:
            givens.append(given)
        else:
            told.append(_as_sentence(line))
    told += dict.fromkeys(line.note for line in lines if isinstance(line, Worked) and line.note)
    # A remark has no subscripts.
    return [" ".join(told).replace("_", ""), *givens] if told else [*givens]


def _as_given(line: Given | Worked) -> Given:
    if isinstance(line, Given):
        return line
    equation = line.equation
    return Given(
        name=equation.name,
        symbol=equation.symbol,
        value=line.result,
        unit=equation.unit,
        origin=f"from {_as_text(equation.formula)} ({equation.clause})",
    )


def _as_sentence(line: Given | Worked) -> str:
    if isinstance(line, Worked):
        equation = line.equation
        result = _figure(line.result, equation.unit)
        return f"{equation.symbol} = {_as_text(equation.formula)} = {result}."
    origin = line.origin.removeprefix("input, for ")
    figure = _figure(line.value, line.unit, digits=6)
    return f"{line.name} {line.symbol} = {figure}{'' if origin == 'input' else f' ({origin})'}."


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
            result = _figure(line.result, equation.unit)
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


def _figure(value: float, unit: str, digits: int = 4) -> str:
    number = f"{value:,.0f}" if abs(value) >= 10 ** (digits - 1) else f"{value:,.{digits}g}"
    return f"{number.replace('-', '−')}{'' if unit in ('', '°') else ' '}{unit}"
