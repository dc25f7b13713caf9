"""The equations of `frequencies.py` in print."""

from shaftline.bearings.frequencies import DefectFrequencies, DefectOrders
from shaftline.bearings.ratings import InnerGeometry
from shaftline.equations import Calculation, Equation

_ROLLING = "Pure rolling"
_GAMMA = Equation(name="Ratio of diameters", symbol="γ", formula="D_w*COS(α)/D_pw", clause=_ROLLING)
_ELEMENT_ORDER = Equation(
    name="Rolling element's order",
    symbol="k_w",
    formula="4*k_i*k_o*COS(α)/(k_i^2-k_o^2)",
    clause=_ROLLING,
)
_CAGE_ORDER = Equation(name="Cage's order", symbol="k_c", formula="k_o/(k_i+k_o)", clause=_ROLLING)
# Each frequency's name and symbol, and its formula from the sizes and from the orders.
_LINES = {
    "outer_race": ("Outer race", "BPFO", "Z*{n}/120*(1-γ)", "k_o*{n}/60"),
    "inner_race": ("Inner race", "BPFI", "Z*{n}/120*(1+γ)", "k_i*{n}/60"),
    "element_defect": ("Rolling element, 2·BSF", "f_w", "{n}/60*D_pw/D_w*(1-γ^2)", "k_w*{n}/60"),
    "cage": ("Cage", "FTF", "ABS(n_i*(1-γ)+n_o*(1+γ))/120", "ABS(n_i*k_c+n_o*(1-k_c))/60"),
}


def _work_sizes(calculation: Calculation, geometry: InnerGeometry) -> None:
    calculation.given("Elements in a row", "Z", geometry.element_count, origin="input")
    calculation.given("Element diameter", "D_w", geometry.element_diameter, "mm", origin="input")
    calculation.given("Pitch diameter", "D_pw", geometry.pitch_diameter, "mm", origin="input")
    calculation.work(_GAMMA, geometry.gamma)


def _work_orders(calculation: Calculation, orders: DefectOrders) -> None:
    calculation.given("Outer race's order", "k_o", orders.outer_race, origin="input")
    calculation.given("Inner race's order", "k_i", orders.inner_race, origin="input")
    typed = (orders.element_defect, orders.cage)
    equations = (_ELEMENT_ORDER, _CAGE_ORDER)
    for equation, own, implied in zip(equations, typed, orders.implied, strict=True):
        if own:
            calculation.given(equation.name, equation.symbol, own, origin="input")
        else:
            calculation.work(equation, implied)


def frequency_calculation(
    bearing: InnerGeometry | DefectOrders,
    found: DefectFrequencies,
    *,
    inner_speed: float,
    outer_speed: float,
) -> Calculation:
    """The speeds are in rpm, with their signs."""
    calculation = Calculation("Defect frequencies")
    calculation.given("Speed of the inner ring", "n_i", inner_speed, "rpm", origin="input")
    calculation.given("Speed of the outer ring", "n_o", outer_speed, "rpm", origin="input")
    calculation.given("Contact angle", "α", bearing.contact_angle, "°", origin="input")
    if isinstance(bearing, DefectOrders):
        _work_orders(calculation, bearing)
    else:
        _work_sizes(calculation, bearing)
    relative = "n_i" if inner_speed > 0 and not outer_speed else "ABS(n_i-n_o)"
    for field, (name, symbol, by_sizes, by_orders) in _LINES.items():
        formula = (by_orders if isinstance(bearing, DefectOrders) else by_sizes).format(n=relative)
        equation = Equation(name=name, symbol=symbol, formula=formula, unit="Hz", clause=_ROLLING)
        calculation.work(equation, getattr(found, field))
    return calculation
