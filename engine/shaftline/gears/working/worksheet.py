"""A rating's hand calculation in the making, in which a user's own factor replaces an equation."""

from collections.abc import Mapping, Sequence
from typing import SupportsFloat

from shaftline.equations import (
    Calculation,
    Column,
    Equation,
    Given,
    Line,
    Listing,
    Subheading,
    Worked,
)
from shaftline.gears.factors import FACTORS
from shaftline.gears.rating import Rating

INPUT = "input"


class Worksheet:
    """`origins` says, by symbol, where a given figure is from if a study found it itself."""

    def __init__(self, rating: Rating, origins: Mapping[str, str]) -> None:
        self.rating, self._origins = rating, origins
        self.calculation = Calculation("")

    def _has(self, symbol: str) -> bool:
        return any(symbol in _symbols_of(line) for line in self.calculation.lines)

    def given(
        self, name: str, symbol: str, value: SupportsFloat, unit: str = "", *, origin: str
    ) -> None:
        """Unless it stands there already."""
        if not self._has(symbol):
            origin = self._origins.get(symbol, origin)
            self.calculation.given(name, symbol, value, unit, origin=origin)

    def work(self, equation: Equation, result: SupportsFloat, note: str = "") -> None:
        """Unless it stands there already."""
        if not self._has(equation.symbol):
            self.calculation.work(equation, result, note)

    def is_own(self, key: str, gear: int = 0) -> bool:
        """`key` is one of `FACTORS`, and `gear` is 0 for the pinion."""
        factor = self.rating.factors[key]
        return bool(factor.used[gear] != factor.computed[gear])

    def given_factor(self, key: str, name: str, symbol: str, gear: int = 0, *, origin: str) -> None:
        factor = self.rating.factors[key]
        if self.is_own(key, gear):
            origin = f"your own, in place of {factor.computed[gear]:.4g}"
        self.given(name, symbol, factor.used[gear], FACTORS[key].unit, origin=origin)

    def work_factor(self, key: str, equation: Equation, gear: int = 0, note: str = "") -> None:
        if self.is_own(key, gear):
            self.given_factor(key, equation.name, equation.symbol, gear, origin=INPUT)
        else:
            self.work(equation, self.rating.factors[key].used[gear], note)

    def columns(self, symbols: Sequence[str]) -> list[Column]:
        """These figures as one row of a table."""
        found = {}
        for line in self.calculation.lines:
            if isinstance(line, Given):
                found[line.symbol] = Column(symbol=line.symbol, values=[line.value], unit=line.unit)
            elif isinstance(line, Worked):
                symbol, unit = line.equation.symbol, line.equation.unit
                found[symbol] = Column(symbol=symbol, values=[line.result], unit=unit)
        return [found[symbol] for symbol in symbols if symbol in found]

    def leading_to(self, symbols: Sequence[str], title: str) -> Calculation:
        """Without the lines on which these do not rest, such as those behind an own factor."""
        needed, kept = set(symbols), []
        for line in reversed(self.calculation.lines):
            if isinstance(line, str | Subheading) or needed.intersection(_symbols_of(line)):
                kept.append(line)
                if isinstance(line, Worked):
                    needed.update(line.equation.words)
        return Calculation(title, kept[::-1])


def _symbols_of(line: Line) -> list[str]:
    if isinstance(line, Listing):
        return [column.symbol for column in line.columns]
    if isinstance(line, Worked):
        return [line.equation.symbol]
    return [line.symbol] if isinstance(line, Given) else []
