"""Hertz contact of two smooth elastic bodies. Lengths are in mm, loads in N, stresses in MPa.

x is the direction of rolling and y lies across it. A concave radius is negative.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from shaftline.arrays import Floats
from shaftline.errors import InputError


@dataclass(frozen=True)
class Material:
    """Young's modulus in MPa, Poisson's ratio and density in kg/m³."""

    modulus: float
    poisson: float
    density: float


STEEL = Material(210_000.0, 0.3, 7850.0)
SILICON_NITRIDE = Material(310_000.0, 0.26, 3200.0)


def reduced_modulus(first: Material = STEEL, second: Material = STEEL) -> float:
    """E' = 2/[(1 - ν1²)/E1 + (1 - ν2²)/E2] in MPa, which is twice Johnson's E*.

    >>> round(reduced_modulus(STEEL, STEEL))
    230769
    """
    return 2 / sum((1 - body.poisson**2) / body.modulus for body in (first, second))


STEEL_ON_STEEL = reduced_modulus()


@dataclass(frozen=True)
class PointContact:
    """A contact ellipse. `approach` is how far the two bodies move together, in mm."""

    semi_axis_x: float
    semi_axis_y: float
    max_pressure: float
    approach: float

    @property
    def mean_pressure(self) -> float:
        return self.max_pressure / 1.5


@dataclass(frozen=True)
class LineContact:
    """A contact strip."""

    half_width: float
    max_pressure: float

    @property
    def mean_pressure(self) -> float:
        return self.max_pressure * math.pi / 4


def reduced_radius(first: float, second: float = math.inf) -> float:
    """1/R = 1/r1 + 1/r2 for two bodies' radii in one plane. A flat has an infinite radius.

    >>> round(reduced_radius(5, -20), 3)
    6.667
    """
    curvature = 1 / first + 1 / second if first and second else math.nan
    if not curvature > 0:
        raise InputError(
            f"Radii of {first:g} and {second:g} mm do not touch at a point. One must be convex "
            "(positive), and a concave (negative) radius must be the larger."
        )
    return 1 / curvature


def rolling_radii(element_diameter: float, gamma: float) -> tuple[float, float]:
    """Rx = Dw(1 ∓ γ)/2 at the inner and the outer raceway, with γ = Dw·cos α/Dpw."""
    return element_diameter * (1 - gamma) / 2, element_diameter * (1 + gamma) / 2


def groove_radius(ball_diameter: float, conformity: float) -> float:
    """Ry = f·Dw/(2f - 1) of a ball in a groove whose radius is f·Dw, f > 0.5."""
    return conformity * ball_diameter / (2 * conformity - 1)


def ellipticity(radius_x: float, radius_y: float) -> float:
    """k, the contact's semi-axis across the direction of rolling over the one along it."""
    if radius_y >= radius_x:
        return contact_ellipse(radius_y / radius_x)[0]
    return 1 / contact_ellipse(radius_x / radius_y)[0]


def point_contact(
    load: float, radius_x: float, radius_y: float, modulus: float = STEEL_ON_STEEL
) -> PointContact:
    """Hertz's solution, with exact elliptic integrals, for reduced radii and reduced modulus E'.

    It holds while the ellipse is small beside both bodies and the steel stays elastic.
    Source: Hamrock and Dowson, Ball Bearing Lubrication.

    >>> round(point_contact(10, 6.35, 6.35).max_pressure)  # a half-inch ball on a flat
    861
    """
    _require_contact(load, radius_x=radius_x, radius_y=radius_y, modulus=modulus)
    k, first_kind, second_kind = contact_ellipse(max(radius_x / radius_y, radius_y / radius_x))
    radius = 1 / (1 / radius_x + 1 / radius_y)
    # Sizes at 1 N, scaled afterwards, so that no load gives zeros and not 0/0.
    major = math.cbrt(6 * k**2 * second_kind * radius / (math.pi * modulus))
    minor = major / k
    approach = first_kind * math.cbrt(4.5 / (second_kind * radius * (math.pi * k * modulus) ** 2))
    scale = math.cbrt(load)
    along, across = (minor, major) if radius_y >= radius_x else (major, minor)
    return PointContact(
        semi_axis_x=along * scale,
        semi_axis_y=across * scale,
        max_pressure=1.5 * scale / (math.pi * major * minor),
        approach=approach * scale**2,
    )


def line_contact(
    load: float, length: float, radius: float, modulus: float = STEEL_ON_STEEL
) -> LineContact:
    """Hertz's solution for parallel cylinders of reduced radius R, away from their ends.

    >>> round(line_contact(1000, 10, 4).max_pressure)
    958
    """
    _require_contact(load, length=length, radius=radius, modulus=modulus)
    pressure = float(line_pressure(load / length, radius, modulus))
    return LineContact(half_width=4 * radius * pressure / modulus, max_pressure=pressure)


def line_pressure(
    load_per_length: float | Floats, radius: float | Floats, modulus: float = STEEL_ON_STEEL
) -> Floats:
    """pmax = √(w·E'/(2π·R)) of a line contact, for numbers or arrays; w is in N/mm."""
    return np.asarray(np.sqrt(load_per_length * modulus / (2 * math.pi * radius)))


def _require_contact(load: float, **positive: float) -> None:
    if not 0 <= load < math.inf:
        raise InputError(f"The load is {load:g} N; it must be zero or more.", "load")
    for name, value in positive.items():
        if not 0 < value < math.inf:
            label = name.replace("_", " ")
            raise InputError(f"The {label} is {value:g}; it must be more than zero.", name)


@lru_cache(maxsize=1024)
def contact_ellipse(radius_ratio: float) -> tuple[float, float, float]:
    """k ≥ 1 and the integrals K and E, from Ry/Rx = (k²E - K)/(K - E), by the secant method."""
    target = math.log(radius_ratio)
    log_k, slope = target * 2 / math.pi, math.pi / 2
    previous: tuple[float, float] | None = None
    for _ in range(50):
        k = math.exp(log_k)
        first_kind, second_kind, ratio = _elliptic_integrals(k)
        error = math.log(ratio) - target
        if abs(error) < 1e-12:
            break
        if previous is not None:
            slope = (error - previous[1]) / (log_k - previous[0])
        previous = log_k, error
        log_k -= error / slope
    return k, first_kind, second_kind


def _elliptic_integrals(k: float) -> tuple[float, float, float]:
    """K, E and the Ry/Rx that gives this ellipse, by the arithmetic-geometric mean.

    scipy has K and E, but takes longer to load than a sheet of contacts takes to calculate, and
    the difference K - E of its results vanishes into rounding as the ellipse nears a circle.
    """
    m = 1 - 1 / k**2
    arithmetic, geometric = 1.0, 1 / k
    term, weight, series = 1.0, 0.5, 0.5  # the series sums to (K - E)/(m·K)
    while abs(arithmetic - geometric) > 1e-15 * arithmetic:
        arithmetic, geometric = (arithmetic + geometric) / 2, math.sqrt(arithmetic * geometric)
        term *= term * m / (16 * arithmetic**2)
        weight *= 2
        series += weight * term
    first_kind = math.pi / (2 * arithmetic)
    return first_kind, first_kind * (1 - m * series), k**2 * (1 / series - 1)
