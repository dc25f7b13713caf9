"""The Hertz stress and the oil film by hand, from the solver's load on one element."""

from dataclasses import replace

from shaftline.bearings import contact, film_equations, life_equations
from shaftline.bearings.internal.analysis import Analysis
from shaftline.bearings.internal.oil_film import Lubrication, element_films, line_loads, oil_film
from shaftline.bearings.internal.raceways import RacewayContacts
from shaftline.bearings.lubrication import dynamic_viscosity
from shaftline.equations import Calculation, Equation

_HERTZ, _SOLVER = "Hertz, after Hamrock and Dowson", "the solver"
GAMMA = Equation(name="Ratio of diameters", symbol="γ", formula="D_w*COS(α)/D_pw", clause="ISO 281")
_INNER_RADIUS = Equation(
    name="Radius along the rolling",
    symbol="R_x",
    formula="D_w/2*(1-D_w*COS(α_j)/D_pw)",
    unit="mm",
    clause=_HERTZ,
)
_OUTER_RADIUS = replace(_INNER_RADIUS, formula=_INNER_RADIUS.formula.replace("1-", "1+"))
_ACROSS = replace(_INNER_RADIUS, name="Radius across it", symbol="R_y", formula="f*D_w/(2*f-1)")
_HALF_LENGTH = Equation(
    name="Half length of the ellipse",
    symbol="a",
    formula="(6*k^2*E_k*Q/(PI()*Eʹ*(1/R_x+1/R_y)))^(1/3)",
    unit="mm",
    clause=_HERTZ,
)
_HALF_WIDTH = replace(_HALF_LENGTH, name="Its half width", symbol="b", formula="a/k")
_POINT_PRESSURE = Equation(
    name="Peak contact stress", symbol="p", formula="1.5*Q/(PI()*a*b)", unit="MPa", clause=_HERTZ
)
_LINE_PRESSURE = replace(_POINT_PRESSURE, formula="SQRT(w*Eʹ/(2*PI()*R_x))", clause="Hertz")


def give_sizes(calculation: Calculation, analysis: Analysis) -> None:
    bearing, origin = analysis.bearing, "as analysed"
    calculation.given("Element diameter", "D_w", bearing.element_diameter, "mm", origin=origin)
    calculation.given("Pitch diameter", "D_pw", bearing.pitch_diameter, "mm", origin=origin)


def _work_element(
    calculation: Calculation, analysis: Analysis, contacts: RacewayContacts, at: int
) -> None:
    """Its load and R_x at this raceway."""
    bearing, is_inner = analysis.bearing, contacts is analysis.inner
    elements, steel = bearing.element_material, contact.STEEL
    origin = f"E/(1 − ν²) of steel, with {steel.modulus:,.0f} MPa and {steel.poisson}"
    if elements != steel:
        origin = f"steel rings, and elements of {elements.modulus:,.0f} MPa and {elements.poisson}"
    give_sizes(calculation, analysis)
    calculation.given("Reduced modulus", "Eʹ", bearing.modulus, "MPa", origin=origin)
    where = f"{_SOLVER}, at the {'inner' if is_inner else 'outer'} raceway"
    if bearing.is_ball:
        calculation.given("Load on the ball", "Q", contacts.loads.loads[at], "N", origin=where)
    else:
        load = line_loads(analysis, contacts)[at]
        calculation.given("Load on the worst slice", "w", load, "N/mm", origin=where)
    angle = round(float(contacts.loads.angles[at]), 9)
    calculation.given("Contact angle under load", "α_j", angle, "°", origin=_SOLVER)
    calculation.work(_INNER_RADIUS if is_inner else _OUTER_RADIUS, contacts.rolling_radii[at])


def stress_calculation(analysis: Analysis) -> Calculation:
    """It ends in p, which the caller holds against its own limit."""
    calculation, bearing = (
        Calculation("Contact stress at the most loaded element"),
        analysis.bearing,
    )
    contacts = max(analysis.inner, analysis.outer, key=lambda one: one.max_pressure)
    at = contacts.worst
    if not analysis.contact_stress:
        calculation.given(_POINT_PRESSURE.name, "p", 0.0, "MPa", origin="no element has a load")
        return calculation
    _work_element(calculation, analysis, contacts, at)
    if not bearing.is_ball:
        calculation.work(_LINE_PRESSURE, analysis.contact_stress)
        return calculation
    groove = bearing.inner_conformity if contacts is analysis.inner else bearing.outer_conformity
    across = contact.groove_radius(bearing.element_diameter, groove)
    k, _, integral = contact.contact_ellipse(across / float(contacts.rolling_radii[at]))
    calculation.given("Groove radius over D_w", "f", groove, origin="input")
    calculation.work(_ACROSS, across)
    calculation.given("Ellipticity", "k", k, origin="Hertz's equation, solved for R_y/R_x")
    calculation.given("Elliptic integral", "E_k", integral, origin="of the second kind, for k")
    calculation.work(_HALF_LENGTH, contacts.half_lengths[at])
    calculation.work(_HALF_WIDTH, contacts.half_widths[at])
    calculation.work(_POINT_PRESSURE, analysis.contact_stress)
    return calculation


def film_calculation(analysis: Analysis, lubrication: Lubrication) -> Calculation:
    """Of a bearing that turns under load. It ends in h and the roughness, from which Λ follows."""
    calculation, bearing = Calculation("Oil film where it is thinnest"), analysis.bearing
    film, alpha = oil_film(analysis, lubrication), lubrication.pressure_coefficient
    eta = float(dynamic_viscosity(film.viscosity, lubrication.density))
    contacts = analysis.inner if film.inner <= film.outer else analysis.outer
    at = int(element_films(analysis, contacts, film.speed, eta, alpha).argmin())
    life_equations.give_oil(calculation, lubrication.oil)
    calculation.given("Temperature", "ϑ", lubrication.temperature, "°C", origin="of the duty")
    calculation.given("Oil density", "ρ", lubrication.density, "kg/m³", origin="of the oil")
    calculation.given("Pressure coefficient", "α_p", alpha, "1/GPa", origin="of the oil")
    calculation.given("Speed", "n", analysis.speed, "rpm", origin="input")
    calculation.given("Free contact angle", "α", bearing.contact_angle, "°", origin="as analysed")
    _work_element(calculation, analysis, contacts, at)
    life_equations.work_viscosity(calculation, lubrication.oil, lubrication.temperature)
    calculation.work(film_equations.DYNAMIC_VISCOSITY, eta)
    calculation.work(GAMMA, bearing.geometry.gamma)
    calculation.work(film_equations.SURFACE_SPEED, film.speed)
    film_equations.work_groups(
        calculation,
        radius=float(contacts.rolling_radii[at]),
        speed=film.speed,
        viscosity=eta,
        pressure_coefficient=alpha,
        modulus=bearing.modulus,
    )
    if bearing.is_ball:
        k = contacts.half_lengths[at] / contacts.half_widths[at]
        calculation.given("Ellipticity", "k", k, origin="Hertz's equation for this contact")
    equation = film_equations.POINT_FILM if bearing.is_ball else film_equations.LINE_FILM
    calculation.work(equation, film.minimum)
    for name, symbol, roughness in (
        ("Element roughness", "R_q1", lubrication.element_roughness),
        ("Raceway roughness", "R_q2", lubrication.raceway_roughness),
    ):
        calculation.given(name, symbol, roughness, "µm", origin="of the finish")
    return calculation
