"""Elastohydrodynamic oil film in a fully flooded contact.

The formulas take numbers or arrays and leave the checking of input to their callers. Units:
radius in mm, load in N, reduced modulus E' in MPa, speed in m/s, dynamic viscosity in Pa·s,
pressure-viscosity coefficient in 1/GPa, film and roughness in µm.
"""

import math
from typing import TypeAlias

import numpy as np

from shaftline.arrays import Floats
from shaftline.bearings.contact import STEEL_ON_STEEL

Values: TypeAlias = float | Floats

# Usual for a mineral oil at working temperature.
PRESSURE_COEFFICIENT = 20.0  # 1/GPa
CONDUCTIVITY = 0.13  # W/(m·K)


def entrainment_speed(speed: Values, pitch_diameter: Values, gamma: Values) -> Floats:
    """Mean surface speed u = ω·Dpw·(1 - γ²)/4 in m/s, the same at both raceways.

    `speed` is that of one ring against the other in rpm, and γ = Dw·cos α/Dpw.

    >>> round(float(entrainment_speed(3000, 60, 0.2)), 2)
    4.52
    """
    return np.asarray(np.abs(speed) * math.pi / 30 * pitch_diameter * (1 - gamma**2) / 4000)


def line_film(
    radius: Values,
    speed: Values,
    load_per_length: Values,
    viscosity: Values,
    pressure_coefficient: Values = PRESSURE_COEFFICIENT,
    modulus: float = STEEL_ON_STEEL,
) -> Floats:
    """Dowson's minimum film of a line contact, h = 2.65·R·U^0.7·G^0.54·W^-0.13, in µm.

    `load_per_length` is in N/mm and above zero. The fit is isothermal, and for loads heavy enough
    to flatten the contact, as those of rolling bearings and gears are.

    >>> round(float(line_film(4, 5, 100, 0.02)), 2)
    0.35
    """
    u, g = speed_and_material(radius, speed, viscosity, pressure_coefficient, modulus)
    w = load_per_length / (modulus * radius)
    return np.asarray(2650 * radius * u**0.7 * g**0.54 * w**-0.13)


def point_film(
    radius: Values,
    ellipticity: Values,
    speed: Values,
    load: Values,
    viscosity: Values,
    pressure_coefficient: Values = PRESSURE_COEFFICIENT,
    modulus: float = STEEL_ON_STEEL,
) -> Floats:
    """Hamrock and Dowson's minimum film, h = 3.63·Rx·U^0.68·G^0.49·W^-0.073·(1 - e^-0.68k), in µm.

    `radius` is Rx, in the direction of rolling, and the load is above zero. The fit is
    isothermal and for an ellipticity k of 1 or more.

    >>> round(float(point_film(4, 8, 5, 1000, 0.02)), 2)
    0.28
    """
    u, g = speed_and_material(radius, speed, viscosity, pressure_coefficient, modulus)
    w = load / (modulus * radius**2)
    side_leakage = 1 - np.exp(-0.68 * ellipticity)
    return np.asarray(3630 * radius * u**0.68 * g**0.49 * w**-0.073 * side_leakage)


def thermal_load(
    speed: Values,
    viscosity: Values,
    temperature_coefficient: Values,
    conductivity: Values = CONDUCTIVITY,
) -> Floats:
    """L = η·β·u²/k, with β = -d(ln η)/dT in 1/K and the oil's conductivity k in W/(m·K)."""
    return np.asarray(viscosity * temperature_coefficient * speed**2 / conductivity)


def thermal_factor(load_parameter: Values, slip: Values = 0.0) -> Floats:
    """Wilson and Sheu's factor on the film, for oil that shear heats at the inlet.

    φ = 1/(1 + 0.241·(1 + 14.8·Z^0.83)·L^0.64), with L from `thermal_load` and the slip
    Z = |u1 - u2|/(u1 + u2), which is 0 in pure rolling.

    >>> round(float(thermal_factor(1.0)), 3)
    0.806
    """
    return np.asarray(1 / (1 + 0.241 * (1 + 14.8 * slip**0.83) * load_parameter**0.64))


def film_ratio(film: Values, first_roughness: Values, second_roughness: Values) -> Floats:
    """Λ = h/√(Rq1² + Rq2²). Asperities touch often below 1 and seldom above 3."""
    return np.asarray(film / np.hypot(first_roughness, second_roughness))


def speed_and_material(
    radius: Values, speed: Values, viscosity: Values, pressure_coefficient: Values, modulus: float
) -> tuple[Values, Values]:
    """The groups U = η·u/(E'·R) and G = α·E', without dimension."""
    return viscosity * speed / (1000 * modulus * radius), pressure_coefficient * modulus / 1000
