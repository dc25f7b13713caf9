"""The working of a life factor, and of how far the other factors count below its knee."""

from dataclasses import dataclass, replace

from shaftline.equations import Equation
from shaftline.gears.materials import LifeCurve
from shaftline.gears.quantities import GEARS
from shaftline.gears.strength import fatigue_share
from shaftline.gears.working.worksheet import Worksheet

_LAST_CYCLES = 1e10
_CYCLES = (
    Equation(name="Pinion's load cycles", symbol="N_L1", formula="60*n_1*L_h", clause="ISO 6336"),
    Equation(name="Wheel's load cycles", symbol="N_L2", formula="60*n_1*L_h/u", clause="ISO 6336"),
)


def _count(cycles: float) -> str:
    """
    >>> _count(5e7), _count(1e5)
    ('(5*10^7)', '10^5')
    """
    digit, power = f"{cycles:.0e}".split("e")
    return f"10^{int(power)}" if digit == "1" else f"({digit}*10^{int(power)})"


@dataclass(frozen=True, kw_only=True)
class Life:
    """Of one gear's flanks or roots. `share` is the symbol of its `fatigue_share`."""

    gear: int
    cycles: float
    curve: LifeCurve
    symbol: str
    share: str
    clause: str

    @property
    def is_limited(self) -> bool:
        return self.cycles < self.curve.knee_cycles

    def scaled(self, equation: Equation) -> Equation:
        """A factor for long life, which is 1 under a static load."""
        if not self.is_limited:
            return equation
        return replace(equation, formula=f"({equation.formula})^{self.share}")

    def add_to(self, sheet: Worksheet) -> None:
        cycles, curve = _CYCLES[self.gear], self.curve
        static, knee = _count(curve.static_cycles), _count(curve.knee_cycles)
        sheet.work(cycles, self.cycles)
        counted = cycles.symbol if self.cycles <= _LAST_CYCLES else _count(_LAST_CYCLES)
        formula = f"0.85^(LOG10({counted}/{knee})/LOG10({_LAST_CYCLES / curve.knee_cycles:g}))"
        if self.is_limited:
            span = curve.knee_cycles / curve.static_cycles
            share = Equation(
                name="From static (0) to long life (1)",
                symbol=self.share,
                formula=f"MAX(LOG10({cycles.symbol}/{static})/LOG10({span:g}),0)",
                clause=self.clause,
            )
            sheet.work(share, fatigue_share(self.cycles, curve))
            formula = f"{curve.static_factor:g}^(1-{self.share})"
        name = f"Life factor of the {GEARS[self.gear]}"
        factor = Equation(name=name, symbol=self.symbol, formula=formula, clause=self.clause)
        sheet.work_factor(self.symbol, factor, self.gear)
