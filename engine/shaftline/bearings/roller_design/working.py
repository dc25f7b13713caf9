"""The equations of `performance.py` in print, for one design."""

from dataclasses import replace

from shaftline.bearings import film_equations, life_equations
from shaftline.bearings.lubrication import Oil
from shaftline.bearings.roller_design import performance
from shaftline.bearings.roller_design.assess import Design, Quantity
from shaftline.bearings.roller_design.performance import INNER, Sizes, Varying
from shaftline.bearings.roller_design.problem import Problem
from shaftline.equations import Calculation, Equation

_PAPER = "Gaurav et al."
_GAMMA = Equation(name="Ratio of diameters", symbol="γ", formula="D_r/D_m", clause="ISO 281")
_RING_RATIO = Equation(
    name="Ratio of the rings",
    symbol="k",
    formula="(1.04*((1-γ)/(1+γ))^(143/108))^4.5",
    clause=f"{_PAPER}, equation 13",
)
_GEOMETRY_FACTOR = Equation(
    name="Geometry factor",
    symbol="f_c",
    formula="207.9*0.61*1.36*γ^(2/9)*(1-γ)^(29/27)/((1+γ)^(1/4)*(1+k)^(2/9))",
    clause=f"{_PAPER}, equations 6 and 7",
)
_CAPACITY = Equation(
    name="Dynamic capacity",
    symbol="C",
    formula="1.1*f_c*l_e^(7/9)*D_r^(29/27)*Z^(3/4)",
    unit="N",
    clause="ISO 281, with bm = 1.1",
)
_LIFE_FACTOR = Equation(
    name="Life over the catalog bearing's",
    symbol="λ",
    formula="(C/C_cat)^(10/3)",
    clause=f"{_PAPER}, equation 92",
)
_MODULUS = Equation(
    name="Reduced modulus", symbol="Eʹ", formula="E/(1-μ^2)", unit="MPa", clause="Hertz"
)
_LINE_LOAD = Equation(
    name="Load on the heaviest roller",
    symbol="w",
    formula="5*F_r/(Z*l_e)",
    unit="N/mm",
    clause=f"Stribeck; {_PAPER}, equation 53",
)
_RADIUS = Equation(
    name="Radius along the rolling", symbol="R_x", formula="D_r*(1-γ)/2", unit="mm", clause="Hertz"
)
_SPEED = film_equations.SURFACE_SPEED.with_symbols(D_pw="D_m")
_PUBLISHED_SPEED = replace(_SPEED, formula="PI()*n*D_m*(1-γ)/120000", clause=_PAPER)
_PUBLISHED_FILM = replace(
    film_equations.LINE_FILM,
    formula=film_equations.LINE_FILM.formula.replace(
        "2650", f"{1000 * performance.PUBLISHED_CONSTANT:g}"
    ),
    clause=_PAPER,
)


def _give_design(calculation: Calculation, design: Design) -> None:
    at, origin = design.geometry, "the search, before rounding"
    calculation.given("Pitch diameter", "D_m", at.pitch_diameter, "mm", origin=origin)
    calculation.given("Roller diameter", "D_r", at.roller_diameter, "mm", origin=origin)
    calculation.given("Effective roller length", "l_e", at.roller_length, "mm", origin=origin)
    calculation.given("Rollers", "Z", at.roller_count, origin="the search")
    calculation.work(_GAMMA, at.roller_diameter / at.pitch_diameter)


def _work_robust(
    calculation: Calculation, problem: Problem, nominal: Equation, varying: Varying, found: Quantity
) -> None:
    if not problem.robust:
        return
    own = problem.bearing.tolerances
    sizes = {"D_m": own.pitch_diameter, "D_r": own.roller_diameter, "l_e": own.roller_length}
    for (size, tolerance), deviation in zip(sizes.items(), varying.deviations, strict=True):
        origin = f"what ±{abs(tolerance):g} mm makes of {nominal.symbol}, to first order"
        name, symbol = f"Relative change by {size}", f"δ_{size[-1]}"
        calculation.given(name, symbol, deviation.item(), origin=origin)
    robust = Equation(
        name="Less its spread",
        symbol=f"{nominal.symbol}_robust",
        formula=f"{nominal.symbol}*(1-SQRT(δ_m^2+δ_r^2+δ_e^2))",
        unit=nominal.unit,
        clause=f"{_PAPER}, equation 4",
    )
    calculation.work(robust, found.robust)


def capacity_calculation(problem: Problem, design: Design) -> Calculation:
    calculation, sizes = Calculation("Dynamic capacity"), Sizes.of(design.geometry)
    bearing, gamma = problem.bearing, sizes.roller_diameter / sizes.pitch_diameter
    _give_design(calculation, design)
    calculation.work(_RING_RATIO, performance.ring_ratio(gamma).item())
    calculation.work(_GEOMETRY_FACTOR, performance.geometry_factor(gamma).item())
    calculation.work(_CAPACITY, design.capacity.nominal)
    varying = performance.varying_capacity(sizes, bearing.tolerances)
    _work_robust(calculation, problem, _CAPACITY, varying, design.capacity)
    if design.life_factor and bearing.catalog_capacity:
        origin = "estimate" if bearing.capacity_is_estimate else "the catalog"
        calculation.given("Catalog capacity", "C_cat", bearing.catalog_capacity, "N", origin=origin)
        calculation.work(_LIFE_FACTOR, design.life_factor)
    return calculation


def _work_oil(calculation: Calculation, problem: Problem, oil: Oil, temperature: float) -> None:
    if problem.film_model == "published":
        eta, alpha = performance.PUBLISHED_VISCOSITY, performance.PUBLISHED_PRESSURE_COEFFICIENT
        origin = "chosen to give the paper's films"
        calculation.given("Dynamic viscosity", "η", eta, "Pa·s", origin=origin)
        calculation.given("Pressure coefficient", "α_p", alpha, "1/GPa", origin=origin)
        return
    alpha = problem.oil.pressure_coefficient
    life_equations.give_oil(calculation, oil)
    calculation.given("Oil temperature", "ϑ", temperature, "°C", origin="input")
    calculation.given("Oil density", "ρ", problem.oil.density, "kg/m³", origin="input")
    calculation.given("Pressure coefficient", "α_p", alpha, "1/GPa", origin="input")
    life_equations.work_viscosity(calculation, oil, temperature)
    calculation.work(film_equations.DYNAMIC_VISCOSITY, problem.oil.dynamic_viscosity)


def film_calculation(problem: Problem, design: Design, oil: Oil, temperature: float) -> Calculation:
    """`oil` at this `temperature` is that of the problem."""
    calculation, sizes = Calculation("Film at the inner raceway"), Sizes.of(design.geometry)
    bearing, material = problem.bearing, problem.material
    contact = performance.heaviest_contact(sizes, problem.duty, INNER)
    is_published = problem.film_model == "published"
    calculation.given("Radial load", "F_r", bearing.radial_load, "N", origin="designed for")
    calculation.given("Speed", "n", bearing.speed, "rpm", origin="designed for")
    calculation.given("Elastic modulus", "E", material.elastic_modulus, "MPa", origin="input")
    calculation.given("Poisson's ratio", "μ", material.poisson_ratio, origin="input")
    _give_design(calculation, design)
    _work_oil(calculation, problem, oil, temperature)
    calculation.work(_MODULUS, material.contact_modulus)
    calculation.work(_LINE_LOAD, contact.line_load.item())
    calculation.work(_RADIUS, contact.radius.item())
    calculation.work(_PUBLISHED_SPEED if is_published else _SPEED, contact.speed.item())
    film_equations.work_groups(
        calculation,
        radius=contact.radius.item(),
        speed=contact.speed.item(),
        viscosity=contact.viscosity,
        pressure_coefficient=contact.pressure_coefficient,
        modulus=material.contact_modulus,
    )
    film = _PUBLISHED_FILM if is_published else film_equations.LINE_FILM
    calculation.work(film, design.inner_film.nominal)
    varying = performance.varying_film(sizes, bearing.tolerances, problem.duty, INNER)
    _work_robust(calculation, problem, film, varying, design.inner_film)
    return calculation
