"""A bearing's own figures at the head of its hand calculation, each with its origin."""

import math

from shaftline.bearings import life
from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.families import Family
from shaftline.bearings.life_equations import fatigue_limit_equation, pitch_equation
from shaftline.bearings.loads import factors_vary
from shaftline.bearings.ratings import tandem_rating
from shaftline.equations import Calculation, Equation

_SET = "bearings in a set"
_STATIC_OF_SET = Equation(
    name="Static rating of the set",
    symbol="C_0",
    formula="i*C_0_1",
    unit="N",
    clause=f"ISO 76, {_SET}",
)
_FATIGUE_OF_SET = Equation(
    name="Fatigue load limit of the set",
    symbol="C_u",
    formula="i*C_u_1",
    unit="N",
    clause="In proportion to the static rating",
)


def _origin(bearing: Bearing, figure: str) -> str:
    if figure in bearing.estimates:
        return "estimate"
    return f"{bearing.maker}'s table" if bearing.maker else "as given for this bearing"


def _is_rated_by_member(bearing: Bearing) -> bool:
    """A table may list a set with ratings of its own."""
    member = bearing.member
    if member is None:
        return False
    rating = tandem_rating(member.family.kind, member.dynamic_rating, bearing.count)
    return (
        math.isclose(rating, bearing.dynamic_rating)
        and math.isclose(bearing.count * member.static_rating, bearing.static_rating)
        and math.isclose(bearing.count * member.fatigue_limit, bearing.fatigue_limit)
    )


def _work_fatigue_limit(calculation: Calculation, bearing: Bearing, mark: str) -> None:
    kind, pitch = bearing.family.kind, bearing.pitch_diameter
    equation = fatigue_limit_equation(kind, pitch).with_symbols(C_0=f"C_0{mark}", C_u=f"C_u{mark}")
    by_standard = float(life.fatigue_load_limit(kind, bearing.static_rating, pitch))
    if math.isclose(by_standard, bearing.fatigue_limit):
        calculation.work(equation, bearing.fatigue_limit)
        return
    origin = _origin(bearing, "fatigue_limit")
    # The built-in catalog holds it to three digits.
    if "fatigue_limit" in bearing.estimates and math.isclose(
        by_standard, bearing.fatigue_limit, rel_tol=0.005
    ):
        origin = f"estimate: {equation.formula.replace('*', '·')} by ISO 281, rounded"
    calculation.given(equation.name, equation.symbol, bearing.fatigue_limit, "N", origin=origin)


def _give_for_factors(calculation: Calculation, bearing: Bearing) -> None:
    if bearing.contact_angle not in (0, 90):
        is_from_e = bearing.family is Family.TAPERED and bearing.single.e
        origin = "from the maker's e" if is_from_e else "nominal"
        origin = "estimate" if "contact_angle" in bearing.estimates else origin
        calculation.given("Contact angle", "α", bearing.contact_angle, "°", origin=origin)
    if factors_vary(bearing.family, bearing.contact_angle):
        calculation.given("Factor for e and Y", "f_0", bearing.f0, origin=_origin(bearing, "f0"))


def _work_set(calculation: Calculation, bearing: Bearing, has_film: bool) -> None:
    origin = f"a {bearing.arrangement}; the index 1 is for one of them"
    calculation.given("Bearings in the set", "i", bearing.count, origin=origin)
    dynamic = Equation(
        name="Dynamic rating of the set",
        symbol="C",
        formula=f"i^{'0.7' if bearing.family.kind == 'ball' else '(7/9)'}*C_1",
        unit="N",
        clause=f"ISO 281, {_SET}",
    )
    calculation.work(dynamic, bearing.dynamic_rating)
    calculation.work(_STATIC_OF_SET, bearing.static_rating)
    if has_film:
        calculation.work(_FATIGUE_OF_SET, bearing.fatigue_limit)


def give_ratings(
    calculation: Calculation,
    bearing: Bearing,
    *,
    has_thrust: bool,
    has_film: bool,
    origin: str = "",
) -> None:
    """C and C_0; α and f_0 for a thrust; and D_pw and C_u for a life factor."""
    is_set = _is_rated_by_member(bearing)
    rated, mark = (bearing.single, "_1") if is_set else (bearing, "")
    for name, symbol, figure in (
        ("Dynamic load rating", "C", "dynamic_rating"),
        ("Static load rating", "C_0", "static_rating"),
    ):
        value = getattr(rated, figure)
        calculation.given(name, symbol + mark, value, "N", origin=origin or _origin(rated, figure))
    if has_thrust:
        _give_for_factors(calculation, bearing)
    if has_film:
        pitch = pitch_equation(bearing.bore, bearing.outer_diameter)
        calculation.work(pitch, bearing.pitch_diameter)
        _work_fatigue_limit(calculation, rated, mark)
    if is_set:
        _work_set(calculation, bearing, has_film)
