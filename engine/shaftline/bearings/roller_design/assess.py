"""What one given design achieves, and how near it lies to each constraint."""

import math
from dataclasses import dataclass
from itertools import compress, product

import numpy as np

from shaftline.bearings.ratings import check_elements_fit
from shaftline.bearings.roller_design.constraints import (
    Constraint,
    constraints_of,
    margin_scale,
    margins,
)
from shaftline.bearings.roller_design.inputs import check_duty, check_geometry, check_problem
from shaftline.bearings.roller_design.paper import naming_warnings
from shaftline.bearings.roller_design.performance import (
    INNER,
    OUTER,
    Sizes,
    Varying,
    performance,
    varying_capacity,
    varying_film,
)
from shaftline.bearings.roller_design.problem import Duty, Geometry, Material, Problem, Tolerances
from shaftline.errors import InputError

# As parts of `margin_scale`: a margin that binds is within 1 µm in a section of 10 mm.
_BINDING = 1e-4
_ROUNDING = 1e-9
_EXACT_SIZES = Tolerances()
# In µm. A rule of thumb: a finished raceway is rougher than this.
THINNEST_FILM = 0.02
# The capacity formula's range: of Dr/Dm, of le/Dr, and of the modulus over that of steel.
LEAST_RATIO, MOST_RATIO, MOST_SLENDER = 0.01, 0.3, 2.5
LEAST_STIFFNESS, MOST_STIFFNESS = 0.9, 1.1
# Of the capacity: the load under which rollers skid, and that up to which the life formula holds.
LEAST_LOAD, MOST_LOAD = 0.005, 0.5


@dataclass(frozen=True)
class Quantity:
    """A result with its spread under tolerance, both in its own unit.

    `shares` are the parts of the squared spread that are due to the tolerances on pitch diameter,
    roller diameter and roller length. They sum to 1, or are 0 if there is no spread.
    """

    nominal: float
    spread: float
    shares: tuple[float, ...]

    @property
    def robust(self) -> float:
        return self.nominal - self.spread

    @property
    def relative_spread(self) -> float:
        return self.spread / self.nominal


@dataclass(frozen=True)
class Design:
    """Capacity in N and films in µm; the inner film is the thinner.

    `life_factor` is the rating life over the catalog bearing's, from the nominal capacity (Eq. 92).
    """

    geometry: Geometry
    capacity: Quantity
    inner_film: Quantity
    outer_film: Quantity
    life_factor: float | None
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Margin:
    """The room left, in the constraint's unit. It is None for a constraint that is not in force."""

    constraint: Constraint
    margin: float | None
    kept: bool
    binding: bool

    @property
    def state(self) -> str:
        if self.margin is None:
            return "not in force"
        return "binding" if self.binding else "OK" if self.kept else "FAIL"


def capacity(geometry: Geometry, tolerances: Tolerances = _EXACT_SIZES) -> Quantity:
    """Basic dynamic load rating in N of one row of steel rollers that fit their pitch circle.

    >>> round(capacity(Geometry(26.258633, 5.436467, 14, 8.132205)).nominal)
    22173
    """
    check_geometry(geometry, tolerances)
    _check_fit(geometry)
    return _quantities(varying_capacity(Sizes.of(geometry), tolerances))[0]


def films(
    geometry: Geometry, duty: Duty, tolerances: Tolerances = _EXACT_SIZES
) -> tuple[Quantity, Quantity]:
    """The least film in µm under the heaviest roller: at the inner raceway, and at the outer."""
    check_duty(duty)
    check_geometry(geometry, tolerances)
    _check_fit(geometry)
    inner, outer = (
        _quantities(varying_film(Sizes.of(geometry), tolerances, duty, side))[0]
        for side in (INNER, OUTER)
    )
    return inner, outer


def assess(problem: Problem, geometry: Geometry) -> Design:
    """Capacity, films and life factor of a given design, whether or not it is feasible."""
    check_problem(problem)
    check_geometry(geometry, problem.bearing.tolerances)
    _check_fit(geometry)
    return designs(problem, Sizes.of(geometry))[0]


def designs(problem: Problem, sizes: Sizes) -> tuple[Design, ...]:
    """`assess` for many designs whose input is known to be sound."""
    catalog = problem.bearing.catalog_capacity
    columns = [_quantities(one) for one in performance(problem, sizes)]
    return tuple(
        Design(
            geometry=geometry,
            capacity=rating,
            inner_film=inner,
            outer_film=outer,
            life_factor=(rating.nominal / catalog) ** (10 / 3) if catalog else None,
            warnings=geometry_warnings(geometry)
            + _problem_warnings(problem, rating.nominal, inner.nominal),
        )
        for geometry, rating, inner, outer in zip(sizes.geometries(), *columns, strict=True)
    )


def constraint_margins(problem: Problem, geometry: Geometry) -> tuple[Margin, ...]:
    """All 25 constraints in the paper's order, with the design factors at their loosest."""
    check_problem(problem)
    check_geometry(geometry, problem.design_tolerances)
    found = margins(problem, Sizes.of(geometry))

    def margin_of(constraint: Constraint) -> Margin:
        if constraint.number not in found:
            return Margin(constraint, None, kept=True, binding=False)
        room = float(found[constraint.number][0])
        scaled = room / margin_scale(problem, constraint.number)
        return Margin(constraint, room, scaled >= -_ROUNDING, -_ROUNDING <= scaled <= _BINDING)

    return tuple(map(margin_of, constraints_of(problem)))


def in_whole_microns(problem: Problem, geometry: Geometry) -> Geometry | None:
    """The nearest sizes to 0.001 mm that keep every constraint, if any lie within 0.002 mm.

    An optimum lies on its limits, so plain rounding takes about every other one over them.
    """
    Dm, Dr, le = geometry.pitch_diameter, geometry.roller_diameter, geometry.roller_length
    steps = [[(round(1000 * size) + step) / 1000 for step in (-1, 0, 1)] for size in (Dm, Dr, le)]
    near = sorted(product(*steps), key=lambda sizes: math.dist(sizes, (Dm, Dr, le)))
    if raceway := problem.raceway_diameter:
        near = [sizes for sizes in near if abs(sizes[0] - sizes[1] - raceway) < 0.00051]
    trials = [Geometry(a, b, geometry.roller_count, c) for a, b, c in near if min(a, b, c) > 0]
    found = margins(problem, Sizes.of(*trials))
    kept = [room >= -_ROUNDING * margin_scale(problem, number) for number, room in found.items()]
    return next(compress(trials, np.all(kept, axis=0)), None)


def _check_fit(geometry: Geometry) -> None:
    try:
        check_elements_fit(geometry.roller_count, geometry.roller_diameter, geometry.pitch_diameter)
    except InputError as fault:
        raise InputError(fault.message.replace("elements", "rollers"), "roller_count") from None


def _quantities(varying: Varying) -> list[Quantity]:
    rows = zip(varying.nominal, varying.relative_spread, *varying.deviations, strict=True)
    return [
        Quantity(
            float(nominal),
            float(nominal * spread),
            tuple(float(part / spread) ** 2 if spread else 0.0 for part in parts),
        )
        for nominal, spread, *parts in rows
    ]


def geometry_warnings(geometry: Geometry) -> tuple[str, ...]:
    """Where these proportions lie outside the range of the capacity formula."""
    ratio = geometry.roller_diameter / geometry.pitch_diameter
    slenderness = geometry.roller_length / geometry.roller_diameter
    cases = (
        (
            not LEAST_RATIO <= ratio <= MOST_RATIO,
            f"Dr/Dm is {ratio:.3f}; the capacity formula is for 0.01 to 0.30.",
        ),
        (
            slenderness > MOST_SLENDER,
            f"The rollers are {slenderness:.2f} times as long as they are thick. Above 2.5 they "
            "tend to skew, and the capacity may be less than calculated.",
        ),
    )
    return tuple(warning for applies, warning in cases if applies)


def film_warnings(film: float) -> tuple[str, ...]:
    """For a film in µm."""
    if film >= THINNEST_FILM:
        return ()
    return (
        f"The film is under {THINNEST_FILM} µm, too thin to part the surfaces. It takes more "
        "speed or a thicker oil; the geometry can do little.",
    )


def _problem_warnings(problem: Problem, rating: float, film: float) -> tuple[str, ...]:
    stiffness = problem.material.elastic_modulus / Material().elastic_modulus
    cases = (
        (
            problem.bearing.radial_load > MOST_LOAD * rating,
            "The load is above half the capacity, where the rating life formula does not hold.",
        ),
        (
            problem.bearing.radial_load < LEAST_LOAD * rating,
            "The load is so light that the rollers would skid; it may have been meant in kN.",
        ),
        (
            not LEAST_STIFFNESS <= stiffness <= MOST_STIFFNESS,
            "The capacity formula is for hardened bearing steel, and this modulus is not steel's.",
        ),
    )
    found = tuple(warning for applies, warning in cases if applies)
    return found + film_warnings(film) + naming_warnings(problem.bearing)
