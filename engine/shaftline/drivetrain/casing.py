"""The housing round a reducer's own shafts and bearings, and the heat balance of the whole."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import pairwise

import numpy as np

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.families import Family
from shaftline.bearings.friction import PALMGREN_SERIES
from shaftline.bearings.service.series import series_digits
from shaftline.drivetrain.brief import Brief
from shaftline.drivetrain.gears.load_cases import gear_conditions
from shaftline.drivetrain.layout import Layout
from shaftline.drivetrain.loads import gears_on, speed_of, torque_of
from shaftline.drivetrain.shafts.strength import face_width
from shaftline.drivetrain.standards import plate_thickness, usual_section
from shaftline.gears.geometry import PairGeometry
from shaftline.gears.quantities import Number, plain
from shaftline.gears.unit.heat import Heat, heat_balance
from shaftline.gears.unit.housing import (
    Housing,
    ShaftBearings,
    least_metal,
    seat_length,
    torque_for_wall,
    wall_thickness,
)
from shaftline.gears.unit.losses import Unit, housed

# mm from the face of a gear to a wall, where no bearing stands further out.
_LEAST_SIDE_GAP = 5.0
# A flange reaches so many of its bolts beyond the wall, as the housing's mass has it.
_FLANGE = 2.7


@dataclass(frozen=True, kw_only=True)
class Casing:
    """Positions are in mm along the shafts, from the inside of the left wall."""

    housing: Housing
    # Split along the shafts, unless pinned centres leave no room for bolts between the bores.
    is_split: bool
    # Of each shaft's left end, from the fastest shaft on.
    origins: tuple[float, ...]
    # For each stage, the least metal between two bearing bores.
    metal: tuple[float, ...]
    # In the step with the most power.
    heat: Heat

    @property
    def seat_length(self) -> float:
        """From the inside of either wall to the face on which its covers sit."""
        return float(self.housing.outside.width - self.housing.inside.width) / 2

    @property
    def end_walls(self) -> tuple[int, int]:
        """Their insides, in whole mm from the fastest shaft towards the slowest."""
        near = -float(self.housing.first_shaft)
        return math.floor(near), math.ceil(near + self.housing.inside.length)

    @property
    def flange(self) -> int:
        """How far that of the joint reaches beyond the wall."""
        return math.ceil(_FLANGE * self.housing.flange_bolt) if self.is_split else 0


def leaves_by(layout: Layout) -> int:
    """The wall through which a shaft's end passes: -1 for the left, 1 for the right, or 0."""
    if layout.is_intermediate:
        return 0
    return 1 if layout.coupling > layout.gear else -1


def wall_seat(layout: Layout, side: int) -> int | None:
    """The row of the bearing in that wall. One beyond the coupling stands outside the housing."""
    gears = layout.hubs if layout.is_intermediate else (layout.gear,)
    seats = [row for row in layout.seats if all((row - gear) * side > 0 for gear in gears)]
    if leaves_by(layout) == side:
        seats = [row for row in seats if (layout.coupling - row) * side > 0]
    return max(seats, key=lambda row: side * row, default=None)


def largest_centres(train: Sequence[PairGeometry]) -> Number:
    return reduce(np.maximum, (stage.centre_distance for stage in train))


def _output_torque(brief: Brief, train: Sequence[PairGeometry]) -> Number:
    """The slowest shaft's in the heaviest step, in N·m; or that which a kept wall was made for."""
    if brief.kept and brief.kept.wall:
        return torque_for_wall(brief.kept.wall)
    return abs(brief.heaviest_step.torque) * torque_of(brief, train, len(train))


def bore_length(brief: Brief, train: Sequence[PairGeometry], widest: Number) -> Number:
    """Through a wall of the split housing, for a bearing that is so wide. It takes arrays."""
    centres = largest_centres(train)
    wall = wall_thickness(centres, len(train), _output_torque(brief, train))
    return seat_length(centres, wall, widest)


def hottest_unit(
    brief: Brief,
    train: Sequence[PairGeometry],
    bearings: Sequence[ShaftBearings] | None,
    inside_width: Number,
    is_split: bool = True,
) -> Unit:
    """In the step of the duty with the most power. It takes arrays."""
    step = max(brief.duty, key=lambda step: abs(step.torque) * step.speed)
    return housed(
        train,
        abs(step.torque) * torque_of(brief, train, 0),
        replace(gear_conditions(brief), speed=step.speed * speed_of(brief, train, 0)),
        bearings=bearings,
        output_torque=_output_torque(brief, train),
        inside_width=inside_width,
        is_split=is_split,
    )


def bore_distance(left: Sequence[Bearing], right: Sequence[Bearing]) -> float:
    """The centre distance at which the outer bearings of two shafts touch, in either wall."""
    return max((left[side].outer_diameter + right[side].outer_diameter) / 2 for side in (0, -1))


def _friction_series(bearing: Bearing) -> str:
    """Its own if that is listed, or else the first of its family."""
    alike = [name for name, (family, *_) in PALMGREN_SERIES.items() if family is bearing.family]
    own = series_digits(bearing.single)
    own = f"NU {own}" if bearing.family is Family.CYLINDRICAL else own
    return own if own in alike else next(iter(alike), ShaftBearings.series)


def _as_housed(layout: Layout, bearings: Sequence[Bearing]) -> ShaftBearings:
    """Until they are chosen, they are those that are usual on the shaft's seats."""
    if not bearings:
        bore = max(map(layout.diameter, layout.seats))
        section = usual_section(bore)
        return ShaftBearings(bore=bore, outside=bore + 2 * section, width=section)
    largest = max(bearings, key=lambda bearing: bearing.outer_diameter)
    return ShaftBearings(
        bore=largest.bore,
        outside=largest.outer_diameter,
        width=max(bearing.width for bearing in bearings),
        series=_friction_series(largest),
    )


def _in_line(layouts: Sequence[Layout]) -> list[float]:
    """Where each shaft begins, so that each pinion stands in line with its wheel."""
    origins = [0.0]
    for fast, slow in pairwise(layouts):
        origins.append(origins[-1] + fast.position(fast.pinion) - slow.position(slow.gear))
    return origins


def _within_walls(layout: Layout, train: Sequence[PairGeometry]) -> list[float]:
    """The inner ends of a shaft's seats in the walls, and a little beyond all that is inside."""
    edges, places = layout.bare.shoulders.tolist(), []
    for side, end in ((-1, edges[0]), (1, edges[-1])):
        if (row := wall_seat(layout, side)) is not None:
            places.append(edges[row + (side < 0)])
        elif leaves_by(layout) != side:
            plate = plate_thickness(max(map(layout.diameter, layout.hubs)))
            places.append(end + side * (plate + _LEAST_SIDE_GAP))
    for row in gears_on(layout, train):
        reach = face_width(layout, train, row) / 2 + _LEAST_SIDE_GAP
        places += [layout.position(row) - reach, layout.position(row) + reach]
    return places


def casing_of(
    brief: Brief,
    train: Sequence[PairGeometry],
    layouts: Sequence[Layout],
    bearings: Sequence[Sequence[Bearing]],
) -> Casing:
    """`bearings` are each shaft's from the left, or none while they are not chosen."""
    origins = _in_line(layouts)
    places = [
        origin + place
        for origin, layout in zip(origins, layouts, strict=True)
        for place in _within_walls(layout, train)
    ]
    metal = [
        stage.centre_distance - bore_distance(fast, slow) if fast and slow else math.inf
        for stage, (fast, slow) in zip(train, pairwise(bearings), strict=True)
    ]
    is_split = bool(min(metal) >= least_metal(largest_centres(train)) - 1e-6)
    unit = hottest_unit(
        brief,
        train,
        bearings=list(map(_as_housed, layouts, bearings)),
        inside_width=max(places) - min(places),
        is_split=is_split,
    )
    return Casing(
        housing=plain(unit.housing),
        is_split=is_split,
        origins=tuple(origin - min(places) for origin in origins),
        metal=tuple(metal),
        heat=heat_balance(unit),
    )
