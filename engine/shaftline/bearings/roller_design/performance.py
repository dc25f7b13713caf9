"""Dynamic capacity and film thickness of many designs at once, with their spread (Eqs. 6-38)."""

from typing import NamedTuple, Self

import numpy as np

from shaftline.arrays import Booleans, Floats, Integers
from shaftline.bearings.film import entrainment_speed, line_film
from shaftline.bearings.roller_design.problem import Duty, Geometry, Problem, Tolerances

# The oil that reproduces the paper's films: it does not state the pressure coefficient.
PUBLISHED_VISCOSITY = 1.62e-3  # Pa·s
PUBLISHED_PRESSURE_COEFFICIENT = 11.5  # 1/GPa
# The paper has this for Dowson's 2.65, and its speed lacks the factor 1 + γ.
PUBLISHED_CONSTANT = 3.53

INNER, OUTER = -1, +1


class Sizes(NamedTuple):
    """The geometry of many designs, in mm."""

    pitch_diameter: Floats
    roller_diameter: Floats
    roller_count: Floats
    roller_length: Floats

    @classmethod
    def of(cls, *geometries: Geometry) -> Self:
        rows = [
            (g.pitch_diameter, g.roller_diameter, g.roller_count, g.roller_length)
            for g in geometries
        ]
        return cls(*np.array(rows, dtype=float).reshape(-1, 4).T)

    def take(self, which: Integers | Booleans) -> "Sizes":
        return Sizes(*(values[which] for values in self))

    def geometries(self) -> list[Geometry]:
        rows = np.column_stack(self).tolist()
        return [Geometry(Dm, Dr, round(Z), le) for Dm, Dr, Z, le in rows]


class Varying(NamedTuple):
    """A result, and the relative change that the tolerance on each of Dm, Dr and le makes in it."""

    nominal: Floats
    deviations: tuple[Floats, Floats, Floats]

    @property
    def relative_spread(self) -> Floats:
        """Eq. 4: the root of the sum of squares."""
        of_pitch, of_diameter, of_length = self.deviations
        return np.sqrt(of_pitch**2 + of_diameter**2 + of_length**2)

    @property
    def robust(self) -> Floats:
        return self.nominal * (1 - self.relative_spread)


class Performance(NamedTuple):
    """In N and µm. The inner film is always the thinner, as its contact is the more curved."""

    capacity: Varying
    inner_film: Varying
    outer_film: Varying


def heaviest_roller_load(radial_load: float, roller_count: Floats) -> Floats:
    """Stribeck's estimate, N (Eq. 53)."""
    return 5 * radial_load / roller_count


def dynamic_capacity(sizes: Sizes) -> Floats:
    """Basic dynamic load rating of one row of steel rollers, N (Eqs. 6-7, with b_m = 1.1).

    >>> round(dynamic_capacity(Sizes.of(Geometry(26.258633, 5.436467, 14, 8.132205))).item())
    22173
    """
    Dm, Dr, Z, le = sizes
    return 1.1 * geometry_factor(Dr / Dm) * le ** (7 / 9) * Dr ** (29 / 27) * Z ** (3 / 4)


def geometry_factor(gamma: Floats) -> Floats:
    """fc, from γ = Dr/Dm."""
    shape = gamma ** (2 / 9) * (1 - gamma) ** (29 / 27) / (1 + gamma) ** (1 / 4)
    return 207.9 * 0.61 * 1.36 * shape * (1 + ring_ratio(gamma)) ** (-2 / 9)


def performance(problem: Problem, sizes: Sizes) -> Performance:
    """Capacity and both films, with their spread under the bearing's tolerances."""
    tolerances = problem.bearing.tolerances
    films = (varying_film(sizes, tolerances, problem.duty, side) for side in (INNER, OUTER))
    return Performance(varying_capacity(sizes, tolerances), *films)


def objectives(problem: Problem, sizes: Sizes) -> Floats:
    """A row of capacity and least film for each design: robust values in a robust problem."""
    tolerances = problem.bearing.tolerances
    both = varying_capacity(sizes, tolerances), varying_film(sizes, tolerances, problem.duty, INNER)
    return np.column_stack([one.robust if problem.robust else one.nominal for one in both])


def ring_ratio(gamma: Floats) -> Floats:
    """The paper's k (Eq. 13)."""
    return (1.04 * ((1 - gamma) / (1 + gamma)) ** (143 / 108)) ** 4.5


def varying_capacity(sizes: Sizes, tolerances: Tolerances) -> Varying:
    """The capacity in N, with the terms of its spread (Eqs. 17-19)."""
    gamma = sizes.roller_diameter / sizes.pitch_diameter
    k = ring_ratio(gamma)
    of_ratio = (
        2 / 9
        - 29 / 27 * gamma / (1 - gamma)
        - gamma / (1 + gamma) / 4
        + 143 / 54 * k / (1 + k) * gamma / (1 - gamma**2)
    )
    return _varying(
        sizes,
        tolerances,
        nominal=dynamic_capacity(sizes),
        of_pitch=-of_ratio,
        of_diameter=29 / 27 + of_ratio,
        of_length=7 / 9,
    )


class Contact(NamedTuple):
    """The heaviest roller on one raceway, in the units of `line_film`."""

    radius: Floats
    speed: Floats
    line_load: Floats
    viscosity: float
    pressure_coefficient: float


def heaviest_contact(sizes: Sizes, duty: Duty, side: int) -> Contact:
    Dm, Dr, Z, le = sizes
    gamma = Dr / Dm
    speed = entrainment_speed(duty.speed, Dm, gamma)
    viscosity, alpha = duty.oil.dynamic_viscosity, duty.oil.pressure_coefficient
    if duty.film_model == "published":
        speed = speed / (1 + gamma)
        viscosity, alpha = PUBLISHED_VISCOSITY, PUBLISHED_PRESSURE_COEFFICIENT
    return Contact(
        radius=Dr * (1 + side * gamma) / 2,
        speed=speed,
        line_load=heaviest_roller_load(duty.radial_load, Z) / le,
        viscosity=viscosity,
        pressure_coefficient=alpha,
    )


def varying_film(sizes: Sizes, tolerances: Tolerances, duty: Duty, side: int) -> Varying:
    """The least film in µm at the INNER or OUTER raceway, with the terms of its spread."""
    gamma = sizes.roller_diameter / sizes.pitch_diameter
    contact = heaviest_contact(sizes, duty, side)
    if duty.film_model == "published":
        factor, speed_of_ratio = PUBLISHED_CONSTANT / 2.65, -gamma / (1 - gamma)
    else:
        factor, speed_of_ratio = 1.0, -2 * gamma**2 / (1 - gamma**2)
    film = factor * line_film(
        contact.radius,
        contact.speed,
        load_per_length=contact.line_load,
        viscosity=contact.viscosity,
        pressure_coefficient=contact.pressure_coefficient,
        modulus=duty.material.contact_modulus,
    )
    # The film goes as radius^0.43 · speed^0.7 · length^0.13.
    of_ratio = 0.43 * side * gamma / (1 + side * gamma) + 0.7 * speed_of_ratio
    return _varying(
        sizes,
        tolerances,
        nominal=film,
        of_pitch=0.7 - of_ratio,
        of_diameter=0.43 + of_ratio,
        of_length=0.13,
    )


def _varying(
    sizes: Sizes,
    tolerances: Tolerances,
    nominal: Floats,
    of_pitch: Floats,
    of_diameter: Floats,
    of_length: float,
) -> Varying:
    """The last three are the slopes of the result's logarithm against those of Dm, Dr and le."""
    deviations = (
        np.abs(of_pitch * tolerances.pitch_diameter / sizes.pitch_diameter),
        np.abs(of_diameter * tolerances.roller_diameter / sizes.roller_diameter),
        np.abs(of_length * tolerances.roller_length / sizes.roller_length),
    )
    return Varying(nominal, deviations)
