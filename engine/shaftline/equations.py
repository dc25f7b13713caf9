"""Equations as a report prints them, and the hand calculation that strings them together.

A formula is written as in a spreadsheet, with + - * / ^ and the functions SQRT, ABS, EXP, LN,
LOG10, MIN, MAX, PI, SIN, COS, TAN, ASIN, ACOS and ATAN. Angles are in degrees. SUM adds over the
rows of a table, whose columns are its symbols. A symbol's subscript follows an underscore, as in
`K_Hβ`, and a prime is written ʹ. Where a standard has cases, each is an equation of its own.

No result is worked out here. Each comes from the calculation that the verdict rests on, and the
report prints an equation only if its numbers give that result.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import SupportsFloat, TypeAlias

_SYMBOL = re.compile(r"(?<![\w.])[^\W\d]\w*")


@dataclass(frozen=True, kw_only=True)
class Equation:
    """`symbol` = `formula`, in `unit`. `clause` says where a checker finds it."""

    name: str
    symbol: str
    formula: str
    unit: str = ""
    clause: str

    @property
    def words(self) -> list[str]:
        """The symbols and the functions in its formula."""
        return _SYMBOL.findall(self.formula)

    def with_symbols(self, **symbols: str) -> "Equation":
        """The same equation in other symbols, as for the wheel in place of the pinion.

        >>> ratio = Equation(name="Ratio", symbol="u", formula="z/z_1", clause="ISO 21771")
        >>> ratio.with_symbols(z="z_2").formula
        'z_2/z_1'
        """
        formula = _SYMBOL.sub(lambda found: symbols.get(found[0], found[0]), self.formula)
        return replace(self, symbol=symbols.get(self.symbol, self.symbol), formula=formula)


@dataclass(frozen=True, kw_only=True)
class Given:
    """A figure that is taken as it stands. `origin` says from where, and owns to any estimate."""

    name: str
    symbol: str
    value: float
    unit: str
    origin: str


@dataclass(frozen=True, kw_only=True)
class Worked:
    """`note` may say why this case applies, or hold the result against its limit."""

    equation: Equation
    result: float
    note: str


@dataclass(frozen=True, kw_only=True)
class Column:
    """A figure for each row of a table. None is for a row in which it has no meaning."""

    symbol: str
    values: Sequence[float | None]
    unit: str = ""


@dataclass(frozen=True, kw_only=True)
class Listing:
    """A table, whose rows are the `names` under `header`."""

    header: str
    names: Sequence[str]
    columns: Sequence[Column]


@dataclass(frozen=True, kw_only=True)
class Subheading:
    text: str


# Text is a remark between the lines.
Line: TypeAlias = Given | Worked | Listing | Subheading | str


@dataclass
class Calculation:
    """A hand calculation. An equation takes each of its symbols from the last line that gave it.

    >>> ratio = Equation(name="Ratio", symbol="u", formula="z_2/z_1", clause="ISO 21771")
    >>> pair = Calculation("The pair")
    >>> pair.given("Pinion's teeth", "z_1", 20, origin="input")
    >>> pair.given("Wheel's teeth", "z_2", 63, origin="input")
    >>> pair.work(ratio, 3.15)
    >>> len(pair.lines)
    3
    """

    title: str
    lines: list[Line] = field(default_factory=list)

    def given(
        self, name: str, symbol: str, value: SupportsFloat, unit: str = "", *, origin: str
    ) -> None:
        line = Given(name=name, symbol=symbol, value=float(value), unit=unit, origin=origin)
        self.lines.append(line)

    def work(self, equation: Equation, result: SupportsFloat, note: str = "") -> None:
        self.lines.append(Worked(equation=equation, result=float(result), note=note))

    def table(self, header: str, names: Sequence[str], columns: Sequence[Column]) -> None:
        self.lines.append(Listing(header=header, names=names, columns=columns))

    def subheading(self, text: str) -> None:
        self.lines.append(Subheading(text=text))

    def say(self, remark: str) -> None:
        self.lines.append(remark)
