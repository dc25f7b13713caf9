"""The equations of `film.py` in print."""

from dataclasses import replace

from shaftline.bearings import film
from shaftline.equations import Calculation, Equation

_GROUPS = "Dowson and Higginson"
DYNAMIC_VISCOSITY = Equation(
    name="Dynamic viscosity", symbol="η", formula="ν*ρ/10^6", unit="Pa·s", clause="By definition"
)
SURFACE_SPEED = Equation(
    name="Mean surface speed",
    symbol="u",
    formula="PI()*n*D_pw*(1-γ^2)/120000",
    unit="m/s",
    clause="Pure rolling",
)
_SPEED_GROUP = Equation(
    name="Speed parameter", symbol="U", formula="η*u/(1000*Eʹ*R_x)", clause=_GROUPS
)
_MATERIAL_GROUP = Equation(
    name="Material parameter", symbol="G", formula="α_p*Eʹ/1000", clause=_GROUPS
)
POINT_FILM = Equation(
    name="Least isothermal film",
    symbol="h",
    formula="3630*R_x*U^0.68*G^0.49*(Q/(Eʹ*R_x^2))^-0.073*(1-EXP(-0.68*k))",
    unit="µm",
    clause="Hamrock and Dowson",
)
LINE_FILM = replace(POINT_FILM, formula="2650*R_x*U^0.7*G^0.54*(w/(Eʹ*R_x))^-0.13", clause="Dowson")
FILM_RATIO = Equation(
    name="Film ratio", symbol="Λ", formula="C_h*h/SQRT(R_q1^2+R_q2^2)", clause="By definition"
)


def work_groups(
    calculation: Calculation,
    *,
    radius: float,
    speed: float,
    viscosity: float,
    pressure_coefficient: float,
    modulus: float,
) -> None:
    """U and G, from η, u, R_x, α_p and Eʹ."""
    of_speed, of_material = film.speed_and_material(
        radius=radius,
        speed=speed,
        viscosity=viscosity,
        pressure_coefficient=pressure_coefficient,
        modulus=modulus,
    )
    calculation.work(_SPEED_GROUP, float(of_speed))
    calculation.work(_MATERIAL_GROUP, float(of_material))
