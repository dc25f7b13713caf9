"""An analysed bearing's ratings, and its life and static safety by the standards, by hand."""

from dataclasses import replace
from functools import partial

from shaftline.bearings import ratings
from shaftline.bearings.internal.contact_working import GAMMA, give_sizes
from shaftline.bearings.internal.described import Loaded
from shaftline.bearings.service.assessment import InService
from shaftline.bearings.service.calculation import bearing_calculation
from shaftline.bearings.service.estimated import bearing_estimates
from shaftline.equations import Calculation, Equation

_ANALYSED = "as analysed"
_LARGE_BALL = 25.4  # mm
_DYNAMIC = Equation(
    name="Dynamic load rating",
    symbol="C",
    formula="b_m*f_c*(i*COS(α))^0.7*Z^(2/3)*D_w^1.8",
    unit="N",
    clause="ISO 281",
)
_OF_LARGE_BALLS = replace(_DYNAMIC, formula="3.647*b_m*f_c*(i*COS(α))^0.7*Z^(2/3)*D_w^1.4")
_OF_ROLLERS = replace(_DYNAMIC, formula="b_m*f_c*(i*L_we*COS(α))^(7/9)*Z^(3/4)*D_w^(29/27)")
_STATIC = Equation(
    name="Static load rating",
    symbol="C_0",
    formula="f_0*i*Z*D_w^2*COS(α)",
    unit="N",
    clause="ISO 76",
)
_STATIC_OF_ROLLERS = replace(_STATIC, formula="44*(1-γ)*i*Z*L_we*D_w*COS(α)")
_RADIAL = Equation(
    name="Radial load", symbol="F_r", formula="f_w*F_r_in", unit="N", clause="With its factor"
)
_AXIAL = replace(_RADIAL, name="Axial load", symbol="F_a", formula="ABS(f_w*F_a_in+F_v)")


def _from_geometry(loaded: Loaded) -> Calculation:
    calculation, analysis = Calculation("Load ratings from the geometry"), loaded.analysis
    bearing, described = analysis.bearing, loaded.described
    family, geometry = bearing.family, bearing.geometry
    calculation.given("Rows", "i", bearing.rows, origin=_ANALYSED)
    calculation.given("Elements in a row", "Z", bearing.element_count, origin=_ANALYSED)
    calculation.given("Contact angle", "α", bearing.contact_angle, "°", origin=_ANALYSED)
    give_sizes(calculation, analysis)
    if not bearing.is_ball:
        calculation.given("Roller length", "L_we", bearing.element_length, "mm", origin=_ANALYSED)
    calculation.work(GAMMA, geometry.gamma)
    if described.dynamic_rating is None:
        bm, fc = ratings.usual_material_factor(family), ratings.geometry_factor(family, geometry)
        calculation.given("Material factor", "b_m", bm, origin="ISO 281")
        calculation.given("Geometry factor", "f_c", fc, origin="ISO 281's table, at this γ")
        of_balls = _OF_LARGE_BALLS if bearing.element_diameter > _LARGE_BALL else _DYNAMIC
        calculation.work(of_balls if bearing.is_ball else _OF_ROLLERS, analysis.dynamic_rating)
    if described.static_rating is None:
        if bearing.is_ball:
            f0 = ratings.static_factor(family, geometry)
            calculation.given("Static factor", "f_0", f0, origin="ISO 76's table, at this γ")
        calculation.work(_STATIC if bearing.is_ball else _STATIC_OF_ROLLERS, analysis.static_rating)
    return calculation


def _work_loads(loaded: Loaded, found: InService, calculation: Calculation, step: int) -> None:
    load, bearing, duty = loaded.load, loaded.analysis.bearing, found.rated.duty
    spring = bearing.preload if bearing.rows == 1 else 0.0
    if loaded.load_factor == 1 and not spring:
        calculation.given(_RADIAL.name, "F_r", duty.radial[step], "N", origin="input")
        calculation.given(_AXIAL.name, "F_a", duty.axial[step], "N", origin="input")
        return
    calculation.given("Load factor", "f_w", loaded.load_factor, origin="input")
    calculation.given("Radial load as given", "F_r_in", load.radial, "N", origin="input")
    calculation.given("Axial load as given", "F_a_in", load.axial, "N", origin="input")
    calculation.given("Preload by a spring", "F_v", spring, "N", origin="input")
    calculation.work(_RADIAL, duty.radial[step])
    calculation.work(_AXIAL, duty.axial[step])


def standard_calculations(loaded: Loaded, found: InService) -> list[Calculation]:
    """`found` is this bearing before the judge."""
    described = loaded.described
    judged = bearing_calculation(
        found,
        title="Life by ISO 281, and static safety by ISO 76",
        work_loads=partial(_work_loads, loaded, found),
        rating_origin=_ANALYSED,
    )
    are_given = described.dynamic_rating and described.static_rating
    return [judged] if are_given else [_from_geometry(loaded), judged]


def analysed_estimates(loaded: Loaded, found: InService) -> list[str]:
    inside = (
        "The inner geometry is an estimate from the standard dimensions, and so are the element "
        "loads, the stress and the film."
    )
    said = [inside] if loaded.described.is_estimate else []
    return [*said, *bearing_estimates([found])]


def duty_in_words(loaded: Loaded, found: InService) -> str:
    """Such as "6208 under 3,000 N radial at 1,500 rpm"."""
    load = loaded.load
    parts = {"N radial": load.radial, "N axial": load.axial, "N·m": load.moment}
    forces = " and ".join(f"{abs(size):,.6g} {unit}" for unit, size in parts.items() if size)
    name = found.name if loaded.described.given.listed else found.name.lower()
    speed = f"{abs(load.speed):,.6g} rpm" if load.speed else "standstill"
    return f"{name} under {forces or 'no outer load'}, at {speed}"
