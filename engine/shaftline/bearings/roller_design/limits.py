"""The limits on which a design may be in doubt, as checks."""

import math

from shaftline.bearings.roller_design import assess, room
from shaftline.bearings.roller_design.problem import Material
from shaftline.bearings.roller_design.selection import Selection
from shaftline.checks import OUR_RULE, USERS_LIMIT, Check

_FORMULA = "the range of the capacity formula"
# The numbers of the constraints on the stress at the two raceways.
_STRESSES = (14, 15)


def _at_least(topic: str, value: float, limit: float, source: str, unit: str = "") -> Check:
    return Check(
        topic=topic,
        unit=unit,
        value=value,
        at_most=False,
        limit=limit,
        fails_beyond=-math.inf,
        source=source,
    )


def _at_most(topic: str, value: float, limit: float, source: str, unit: str = "") -> Check:
    return Check(
        topic=topic,
        unit=unit,
        value=value,
        at_most=True,
        limit=limit,
        fails_beyond=math.inf,
        source=source,
    )


def _stress_check(selection: Selection) -> Check:
    problem = selection.problem
    margins = assess.constraint_margins(problem, selection.design.geometry)
    left = min(one.margin or 0.0 for one in margins if one.constraint.number in _STRESSES)
    return Check(
        topic="contact stress",
        unit="MPa",
        value=problem.material.safe_stress - left,
        at_most=True,
        limit=problem.material.safe_stress,
        source=USERS_LIMIT,
    )


def design_checks(selection: Selection) -> list[Check]:
    """The search keeps its constraints, so of those only the stress is here."""
    design, bearing = selection.design, selection.problem.bearing
    at, rating, load = design.geometry, design.capacity.nominal, bearing.radial_load
    roller, left = at.roller_diameter, room.room_left(bearing, at)
    ratio, film = roller / at.pitch_diameter, design.inner_film.nominal
    stiffness = selection.problem.material.elastic_modulus / Material().elastic_modulus
    checks = [
        _stress_check(selection),
        _at_most("load for the life formula", load, assess.MOST_LOAD * rating, "ISO 281", "N"),
        _at_least("least load", load, assess.LEAST_LOAD * rating, OUR_RULE, "N"),
        _at_least("oil film", film, assess.THINNEST_FILM, OUR_RULE, "µm"),
        _at_most("greatest Dr/Dm", ratio, assess.MOST_RATIO, _FORMULA),
        _at_least("least Dr/Dm", ratio, assess.LEAST_RATIO, _FORMULA),
        _at_most("roller's le/Dr", at.roller_length / roller, assess.MOST_SLENDER, _FORMULA),
        _at_least("gap for the cage", left.gap, room.LEAST_CAGE_BAR * roller, OUR_RULE, "mm"),
        _at_least("room for a rib", left.rib, room.LEAST_RIB * bearing.width, OUR_RULE, "mm"),
        _at_least("outer wall", left.outer_wall, room.LEAST_WALL * roller, OUR_RULE, "mm"),
    ]
    if stiffness > 1:
        checks.append(_at_most("modulus over steel's", stiffness, assess.MOST_STIFFNESS, OUR_RULE))
    if stiffness < 1:
        checks.append(
            _at_least("modulus over steel's", stiffness, assess.LEAST_STIFFNESS, OUR_RULE)
        )
    return checks
