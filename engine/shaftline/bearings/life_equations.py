"""The equations of `life.py` and `lubrication.py` in print, and which of their cases applies."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from shaftline.arrays import Floats
from shaftline.bearings import life, lubrication
from shaftline.bearings.families import Kind
from shaftline.bearings.lubrication import Oil
from shaftline.equations import Calculation, Equation

_LIFE, _D341, _AISO = "ISO 281, clause 9", "ASTM D341", "ISO 281, equations 31 to 42"
# mm²/s. From here up, the corrections of ASTM D341 for thin oils reach no digit that is printed.
_THIN_OIL = 3.0
# Up to this κ the film term is so near to zero that the rounded constants may take it below.
_NEARLY_NO_FILM = 0.101

_WALTHER_Z = Equation(
    name="Viscosity function",
    symbol="Z",
    formula="ν+0.7+EXP(-1.47-1.84*ν-0.51*ν^2)",
    clause=_D341,
)
_SLOPE = Equation(
    name="Slope of the viscosity line",
    symbol="m",
    formula="LOG10(LOG10(ν_40+0.7)/LOG10(ν_100+0.7))/(LOG10(373.15)-LOG10(313.15))",
    clause=_D341,
)
_THIN_SLOPE = replace(
    _SLOPE, formula="LOG10(LOG10(Z_40)/LOG10(Z_100))/(LOG10(373.15)-LOG10(313.15))"
)
_VISCOSITY = Equation(
    name="Running viscosity",
    symbol="ν",
    formula="(ν_40+0.7)^((313.15/(ϑ+273.15))^m)-0.7",
    unit="mm²/s",
    clause=_D341,
)
_UNCORRECTED = replace(
    _VISCOSITY,
    name="Before its correction",
    symbol="ν_w",
    formula="Z_40^((313.15/(ϑ+273.15))^m)-0.7",
)
_THIN_VISCOSITY = replace(
    _VISCOSITY, formula="ν_w-EXP(-0.7487-3.295*ν_w+0.6119*ν_w^2-0.3193*ν_w^3)"
)
_REFERENCE_VISCOSITY = Equation(
    name="Reference viscosity, n ≥ 1,000",
    symbol="ν_1",
    formula="4500/SQRT(n*D_pw)",
    unit="mm²/s",
    clause=_LIFE,
)
_SLOW_REFERENCE_VISCOSITY = replace(
    _REFERENCE_VISCOSITY, name="Reference viscosity, n < 1,000", formula="45000*n^-0.83*D_pw^-0.5"
)
_KAPPA = Equation(name="Viscosity ratio", symbol="κ", formula="ν/ν_1", clause=_LIFE)
_COUNTED_KAPPA = Equation(
    name="Within the standard's range",
    symbol="κʹ",
    formula=f"MIN(MAX(κ,{life.LOWEST_KAPPA}),{life.HIGHEST_KAPPA})",
    clause=_LIFE,
)
_WITH_ADDITIVES = Equation(
    name="Life factor with EP additives",
    symbol="a_ISO",
    formula=f"MAX(a_κ,MIN(a_EP,{life.MOST_WITH_ADDITIVES}))",
    clause=_LIFE,
)
_RELIABILITY = Equation(
    name="Reliability factor",
    symbol="a_1",
    formula="0.95*(LN(100/S)/LN(100/90))^(2/3)+0.05",
    clause="The curve of ISO 281, table 12",
)
MODIFIED_LIFE = Equation(
    name="Modified rating life", symbol="L_nmh", formula="a_1*a_ISO*L_10h", unit="h", clause=_LIFE
)
WITHOUT_LIFE_FACTOR = replace(MODIFIED_LIFE, formula="a_1*L_10h")
BASIC_SUM = Equation(
    name="Basic life of the cycle",
    symbol="L_10h",
    formula="1/SUM(q_i/L_10h_i)",
    unit="h",
    clause="Miner's rule",
)
MODIFIED_SUM = replace(
    BASIC_SUM, name="Modified life of the cycle", symbol="L_nmh", formula="1/SUM(q_i/L_nmh_i)"
)


def between_columns(symbol: str, value: float, xs: Sequence[float], ys: Sequence[float]) -> str:
    """The formula that reads a table at `value` of `symbol`. Beyond its ends, it is one number."""
    after = bisect_right(xs, value)
    if after in (0, len(xs)):
        return f"{ys[0] if after == 0 else ys[-1]}"
    x0, x1, y0, y1 = xs[after - 1], xs[after], ys[after - 1], ys[after]
    return f"{y0}+({y1}-{y0})*({symbol}-{x0})/({x1}-{x0})"


def exponent_of(kind: Kind) -> str:
    """p, as a formula has it."""
    return "3" if kind == "ball" else "(10/3)"


def basic_life_equation(kind: Kind, is_hot: bool) -> Equation:
    rating = "f_T*C" if is_hot else "C"
    return Equation(
        name="Basic rating life",
        symbol="L_10h",
        formula=f"({rating}/P)^{exponent_of(kind)}*(10^6/(60*n))",
        unit="h",
        clause=f"ISO 281, {kind} bearings",
    )


def pitch_equation(bore: float, outer_diameter: float) -> Equation:
    return Equation(
        name="Pitch diameter, (d + D)/2",
        symbol="D_pw",
        formula=f"({bore:.10g}+{outer_diameter:.10g})/2",
        unit="mm",
        clause=_LIFE,
    )


def fatigue_limit_equation(kind: Kind, pitch_diameter: float) -> Equation:
    divisor, exponent = life.FATIGUE_LIMIT_TERMS[kind]
    size = f"*(100/D_pw)^{exponent}" if pitch_diameter > 100 else ""
    return Equation(
        name="Fatigue load limit",
        symbol="C_u",
        formula=f"C_0/{divisor:g}{size}",
        unit="N",
        clause="ISO 281, simplified method",
    )


def work_temperature_factor(calculation: Calculation, temperature: float) -> None:
    equation = Equation(
        name="Temperature factor",
        symbol="f_T",
        formula=between_columns("ϑ", temperature, *life.SOFTENING),
        clause="NSK, Rolling Bearings, 5.3",
    )
    note = (
        "The table ends at 250 °C, and its last slope is carried on." if temperature > 250 else ""
    )
    calculation.work(equation, float(life.temperature_factor(temperature)), note)


def work_reliability_factor(calculation: Calculation, reliability: float) -> None:
    a1 = float(life.reliability_factor(reliability))
    if reliability == 90:
        calculation.given("Reliability factor", "a_1", a1, origin="ISO 281, table 12, for 90 %")
        return
    calculation.given("Reliability", "S", reliability, "%", origin="input")
    calculation.work(_RELIABILITY, a1)


def is_of_a_grade(oil: Oil) -> bool:
    return (oil.nu40, oil.nu100) in lubrication.VISCOSITY_GRADES.values()


def give_oil(calculation: Calculation, oil: Oil) -> None:
    cool, hot = ("its ISO grade", "typical of a mineral oil") if is_of_a_grade(oil) else ("", "")
    calculation.given("Viscosity at 40 °C", "ν_40", oil.nu40, "mm²/s", origin=cool or "input")
    calculation.given("Viscosity at 100 °C", "ν_100", oil.nu100, "mm²/s", origin=hot or "input")


def work_viscosity(calculation: Calculation, oil: Oil, temperature: float) -> None:
    """From ν_40, ν_100 and ϑ."""
    nu = oil.viscosity_at(temperature)
    slope = float(lubrication.walther_slope(oil.nu40, oil.nu100))
    if min(nu, oil.nu100) >= _THIN_OIL:
        calculation.work(_SLOPE, slope)
        calculation.work(_VISCOSITY, nu)
        return
    for celsius, known in ((40, oil.nu40), (100, oil.nu100)):
        equation = _WALTHER_Z.with_symbols(Z=f"Z_{celsius}", ν=f"ν_{celsius}")
        calculation.work(equation, float(lubrication.walther_z(known)))
    calculation.work(_THIN_SLOPE, slope)
    line = float(lubrication.walther_line(oil.nu40, oil.nu100, temperature))
    calculation.work(_UNCORRECTED, 10 ** (10**line) - 0.7)
    calculation.work(_THIN_VISCOSITY, nu, "So thin an oil needs the standard's corrections.")


def _counted(kappa: float) -> float:
    return min(max(kappa, life.LOWEST_KAPPA), life.HIGHEST_KAPPA)


def work_kappa(calculation: Calculation, kappa: float, speed: float, pitch_diameter: float) -> None:
    """From ν, n and D_pw."""
    reference = _SLOW_REFERENCE_VISCOSITY if speed < 1000 else _REFERENCE_VISCOSITY
    calculation.work(reference, float(lubrication.reference_viscosity(speed, pitch_diameter)))
    calculation.work(_KAPPA, kappa)
    if _counted(kappa) != kappa:
        too_thin = "ISO 281 gives no life factor for so thin a film, so its least is taken."
        note = too_thin if kappa < life.LOWEST_KAPPA else ""
        calculation.work(_COUNTED_KAPPA, _counted(kappa), note)


def work_contamination(
    calculation: Calculation, cleanliness: str | float, kappa: float, pitch_diameter: float
) -> None:
    """After `work_kappa`."""
    factor = float(lubrication.contamination_factor(cleanliness, pitch_diameter, kappa))
    name = lubrication.cleanliness_named(cleanliness) if isinstance(cleanliness, str) else ""
    if name not in lubrication.CLEANLINESS_CODES:
        origin = f"ISO 281, table 13: mid-range for {name}" if name else "input"
        calculation.given("Contamination factor", "e_C", factor, origin=origin)
        return
    film, dents = lubrication.code_constants(name, pitch_diameter)
    ratio = "κʹ" if kappa > life.HIGHEST_KAPPA else "κ"
    size = f"1-{float(dents)}/D_pw^(1/3)"
    size = f"({size})" if factor else f"MAX({size},0)"
    equation = Equation(
        name="Contamination factor",
        symbol="e_C",
        formula=f"MIN({film}*{ratio}^0.68*D_pw^0.55,1)*{size}",
        clause="ISO 281, annex A",
    )
    calculation.work(equation, factor, f"For {name}.")


@dataclass(frozen=True, kw_only=True)
class LifeFactor:
    """What aISO is worked from. Its lines need κ, e_C, C_u and the load under `load_symbol`."""

    kind: Kind
    kappa: float
    contamination: float
    fatigue_limit: float
    load: float
    load_symbol: str = "P"
    is_thrust: bool = False
    additives: bool = False

    def work(self, calculation: Calculation, result: float) -> None:
        kappa, is_clean = _counted(self.kappa), self.contamination >= life.CLEAN_FOR_ADDITIVES
        ratio = "κ" if kappa == self.kappa else "κʹ"
        if not (self.additives and kappa < life.FULL_KAPPA and is_clean):
            self._work_curve(calculation, "a_ISO", kappa, ratio, result)
            return
        self._work_curve(calculation, "a_κ", kappa, ratio, self._at(kappa))
        self._work_curve(calculation, "a_EP", life.FULL_KAPPA, "1", self._at(life.FULL_KAPPA))
        note = f"With proven EP additives and e_C ≥ {life.CLEAN_FOR_ADDITIVES}, κ = 1 may be used."
        calculation.work(_WITH_ADDITIVES, result, note)

    def _terms(self, kappa: float) -> tuple[Floats, Floats]:
        film = life.film_term(self.kind, np.asarray(kappa), self.is_thrust)
        return film, np.asarray(self.contamination * self.fatigue_limit / self.load)

    def _at(self, kappa: float) -> float:
        return float(life.life_factor_curve(self.kind, *self._terms(kappa)))

    def _bracket(self, kappa: float, ratio: str) -> str:
        whole, thin, thick = life.FILM_TERMS[self.kind]
        band = bisect_right((life.THIN_KAPPA, life.FULL_KAPPA), kappa)
        film = f"{whole}-{thick if band else thin}/{ratio}^{life.KAPPA_EXPONENTS[band]}"
        film = f"MAX({film},0)" if kappa < _NEARLY_NO_FILM else f"({film})"
        divisor = 3 if self.kind == "ball" else 2.5
        load = f"({divisor}*{self.load_symbol})" if self.is_thrust else self.load_symbol
        if self.kind == "ball":
            return f"1-{film}^0.83*(e_C*C_u/{load})^(1/3)"
        return f"1-{film}*(e_C*C_u/{load})^0.4"

    def _work_curve(
        self, calculation: Calculation, symbol: str, kappa: float, ratio: str, result: float
    ) -> None:
        band = bisect_right((life.THIN_KAPPA, life.FULL_KAPPA), kappa)
        case = ("κ < 0.4", "0.4 ≤ κ < 1", "κ ≥ 1")[band]
        bracket, slope = self._bracket(kappa, ratio), -9.3 if self.kind == "ball" else -9.185
        formula, note = f"0.1*({bracket})^{slope}", ""
        if result >= life.HIGHEST_LIFE_FACTOR:
            inner = Equation(
                name="Life factor's bracket", symbol="B", formula=bracket, clause=_AISO
            )
            value = life.life_factor_bracket(self.kind, *self._terms(kappa))
            calculation.work(inner, float(value))
            formula = f"MIN(0.1*MAX(B,0.1)^{slope},{life.HIGHEST_LIFE_FACTOR})"
            note = "The load is so light that the factor stands at the standard's cap."
        equation = Equation(
            name=f"Life factor, {case}", symbol=symbol, formula=formula, clause=_AISO
        )
        calculation.work(equation, result, note)
