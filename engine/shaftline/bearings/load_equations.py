"""The equations of `loads.py` in print: the load factors, P and P0."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shaftline.bearings import loads
from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.families import Family
from shaftline.bearings.life_equations import between_columns
from shaftline.bearings.loads import LoadFactors
from shaftline.equations import Calculation, Equation

_LOAD = Equation(
    name="Equivalent load", symbol="P", formula="X*F_r+Y*F_a", unit="N", clause="ISO 281"
)
_STATIC_LOAD = Equation(
    name="Static equivalent load",
    symbol="P_0",
    formula="X_0*F_r+Y_0*F_a",
    unit="N",
    clause="ISO 76",
)
STATIC_SAFETY = Equation(name="Static safety", symbol="s_0", formula="C_0/P_0", clause="ISO 76")
_RELATIVE_LOAD = Equation(
    name="Relative axial load", symbol="r", formula="f_0*F_a/C_0", clause="ISO 281, table 3"
)
_RIBS = "SKF, for thrust on the ribs"
# Each field of `LoadFactors`, with its name and its symbol.
_FACTORS = {
    "e": ("Limit of F_a/F_r", "e"),
    "x_low": ("Radial factor", "X"),
    "y_low": ("Axial factor", "Y"),
    "x_high": ("Radial factor", "X"),
    "y_high": ("Axial factor", "Y"),
    "x_static": ("Static radial factor", "X_0"),
    "y_static": ("Static axial factor", "Y_0"),
}
# The factors that follow from the contact angle; the others are constants.
_ONE_ROW = {"e": "1.5*TAN(α)", "y_high": "0.4/TAN(α)", "y_static": "0.22/TAN(α)"}
_TWO_ROWS = {
    "ball": {"e": "1.5*TAN(α)", "y_low": "0.42/TAN(α)", "y_high": "0.65/TAN(α)"},
    "roller": {"e": "1.5*TAN(α)", "y_low": "0.45/TAN(α)", "y_high": "0.67/TAN(α)"},
}
_TWO_ROWS_STATIC = {"y_static": "0.44/TAN(α)"}
_THRUST = {
    "ball": {
        "e": "1.25*TAN(α)",
        "x_low": "20/13*TAN(α)*(1-SIN(α)/3)",
        "y_low": "10/13*(1-SIN(α)/3)",
        "x_high": "1.25*TAN(α)*(1-2*SIN(α)/3)",
    },
    "roller": {"e": "1.5*TAN(α)", "x_low": "1.5*TAN(α)", "x_high": "TAN(α)"},
}
_THRUST_STATIC = {"x_static": "2.3*TAN(α)"}
_TABLE_STEP = 5  # degrees between the rows of the table for angular contact ball bearings


def _by_angle(bearing: Bearing) -> dict[str, str]:
    family = bearing.family
    if family is Family.ANGULAR_CONTACT or bearing.contact_angle in (0, 90):
        return {}
    if family.is_thrust:
        return _THRUST[family.kind] | _THRUST_STATIC
    return _ONE_ROW if bearing.rows == 1 else _TWO_ROWS[family.kind] | _TWO_ROWS_STATIC


def _by_load(bearing: Bearing, field: str) -> tuple[tuple[float, ...], tuple[float, ...]] | None:
    """The relative loads and the factor at each, if this one varies with the load."""
    if bearing.family is Family.DEEP_GROOVE:
        heads = loads.DEEP_GROOVE_LOADS
        columns = {"e": loads.DEEP_GROOVE_E, "y_high": loads.DEEP_GROOVE_Y}
        return (heads, columns[field]) if field in columns else None
    if bearing.family is not Family.ANGULAR_CONTACT or bearing.contact_angle not in (10, 15):
        return None
    heads, e, single, low, high = loads.SMALL_ANGLES[int(bearing.contact_angle)]
    columns = {"e": e, "y_high": single}
    if bearing.rows > 1:
        columns |= {"y_low": low, "y_high": high}
    return (heads, columns[field]) if field in columns else None


@dataclass(frozen=True, kw_only=True)
class EquivalentLoads:
    """Works P and P0 from F_r and F_a, with α, f_0 and C_0 where the factors need them."""

    calculation: Calculation
    bearing: Bearing
    radial: float
    axial: float

    @cached_property
    def _relative(self) -> float:
        one = self.bearing
        scale = loads.relative_load_scale(one.family, one.rows, one.f0, one.static_rating)
        return float(scale * self.axial)

    @cached_property
    def _factors(self) -> LoadFactors:
        is_on_ribs = self.bearing.family is Family.CYLINDRICAL
        return loads.RIB_FACTORS if is_on_ribs else self.bearing.load_factors(self._relative)

    def _lone_load(self) -> str:
        """The symbol of the one load that counts, if the other is absent and needs no factors."""
        if self.bearing.family.is_thrust:
            return "F_a" if self.bearing.contact_angle == 90 else ""
        return "" if self.axial else "F_r"

    def _source(self, field: str) -> str:
        if self.bearing.family is Family.CYLINDRICAL:
            return _RIBS
        return "ISO 76" if field.endswith("static") else "ISO 281"

    def _work_standard(self, bearing: Bearing, field: str, symbol: str, value: float) -> None:
        name, source = _FACTORS[field][0], self._source(field)
        formula = _by_angle(bearing).get(field, "")
        if table := _by_load(bearing, field):
            formula, source = between_columns("r", self._relative, *table), "ISO 281, table 3"
        if formula:
            equation = Equation(name=name, symbol=symbol, formula=formula, clause=source)
            is_beyond = table and not table[0][0] <= self._relative <= table[0][-1]
            note = "Beyond the table, its nearest column holds." if is_beyond else ""
            self.calculation.work(equation, value, note)
        else:
            self.calculation.given(name, symbol, value, origin=source)

    def _work_between_angles(self, field: str, value: float) -> None:
        name, symbol = _FACTORS[field]
        below = _TABLE_STEP * int(self.bearing.contact_angle // _TABLE_STEP)
        for angle in (below, below + _TABLE_STEP):
            tabulated = replace(self.bearing, contact_angle=angle)
            there = float(getattr(tabulated.load_factors(self._relative), field))
            self._work_standard(tabulated, field, f"{symbol}_{angle}", there)
        low, high = f"{symbol}_{below}", f"{symbol}_{below + _TABLE_STEP}"
        formula = f"{low}+({high}-{low})*(α-{below})/{_TABLE_STEP}"
        clause = f"{self._source(field)}, between {below}° and {below + _TABLE_STEP}°"
        self.calculation.work(
            Equation(name=name, symbol=symbol, formula=formula, clause=clause), value
        )

    def _work_factor(self, field: str) -> None:
        one, value = self.bearing, float(getattr(self._factors, field))
        name, symbol = _FACTORS[field]
        makers = {"e": one.e, "y_high": one.y, "y_low": one.y_low, "y_static": one.y_static}
        is_between = one.family is Family.ANGULAR_CONTACT and one.contact_angle % _TABLE_STEP
        if makers.get(field):
            self.calculation.given(name, symbol, value, origin="the maker's table")
        elif is_between and field not in ("x_low", "x_static"):
            self._work_between_angles(field, value)
        else:
            self._work_standard(one, field, symbol, value)

    def work_dynamic(self, load: float) -> None:
        one, factors, calculation = self.bearing, self._factors, self.calculation
        if lone := self._lone_load():
            calculation.work(replace(_LOAD, formula=lone), load)
            return
        if loads.factors_vary(one.family, one.contact_angle):
            rows = f"{one.rows}*" if one.family is Family.ANGULAR_CONTACT and one.rows > 1 else ""
            equation = replace(_RELATIVE_LOAD, formula=rows + _RELATIVE_LOAD.formula)
            calculation.work(equation, self._relative)
        self._work_factor("e")
        is_low = factors.is_low(np.asarray(self.radial), np.asarray(self.axial))
        ratio = f"F_a/F_r = {self.axial / self.radial:.4g}" if self.radial else "F_a/F_r"
        case = f"{ratio} {'≤' if is_low else '>'} e"
        equation = replace(_LOAD, clause=self._source("e"))
        if is_low and not factors.y_low:
            calculation.work(replace(equation, formula="F_r"), load, f"{case}: X = 1 and Y = 0.")
            return
        for field in ("x_low", "y_low") if is_low else ("x_high", "y_high"):
            self._work_factor(field)
        if factors.floor and load <= self.radial:
            equation = replace(equation, formula=f"MAX({equation.formula},F_r)")
        calculation.work(equation, load, f"X and Y are those for {case}.")

    def work_static(self, load: float) -> None:
        formula = self._lone_load() or ("" if self._factors.y_static else "F_r")
        if not formula:
            self._work_factor("x_static")
            self._work_factor("y_static")
            formula = _STATIC_LOAD.formula
            formula = f"MAX({formula},F_r)" if self._factors.floor else formula
        self.calculation.work(replace(_STATIC_LOAD, formula=formula), load)
