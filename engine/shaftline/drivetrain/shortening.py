"""A reducer has many parts, so the small steps of their workings take one line each."""

import re

from shaftline.equations import Calculation, Given, Line, Worked
from shaftline.shafts.abridging import _as_text

# The letters that fit beside a figure.
_LONGEST_ORIGIN = 64
# Running text has only squares and cubes.
_HIGHER_POWER = re.compile(r"\^(?![23](?![\d.]))")


def _in_one_line(line: Worked) -> Given | Worked:
    equation = line.equation
    origin = f"{_as_text(equation.formula)}; {equation.clause.partition(',')[0]}"
    if line.note or len(origin) > _LONGEST_ORIGIN or _HIGHER_POWER.search(equation.formula):
        return line
    return Given(
        name=equation.name,
        symbol=equation.symbol,
        value=line.result,
        unit=equation.unit,
        origin=origin,
    )


def shortened(calculation: Calculation, in_full: tuple[str, ...] = ()) -> Calculation:
    """A short equation keeps its formula and its result, but has no numbers put in.

    One with a note stays whole, as does any whose symbol begins with one of `in_full`.

    >>> from shaftline.equations import Equation
    >>> bar = Calculation("A bar")
    >>> bar.work(Equation(name="Area", symbol="A", formula="a^2", clause="geometry"), 16)
    >>> shortened(bar).lines[0].origin
    'a²; geometry'
    """
    lines: list[Line] = []
    for line in calculation.lines:
        if isinstance(line, Worked) and not line.equation.symbol.startswith(in_full):
            line = _in_one_line(line)
        lines.append(line)
    return Calculation(calculation.title, lines)
