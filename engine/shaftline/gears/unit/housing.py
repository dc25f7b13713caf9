"""The envelope of a grey-iron housing for stages on one centre line.

Its proportions are those of handbooks, model-labelled. A train is listed from its fastest stage,
and every size may be an array, with one value for each candidate.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import accumulate

import numpy as np

from shaftline.gears.geometry import PairGeometry
from shaftline.gears.quantities import Number

_IRON = 7.2e-6  # kg/mm³
_THREADS = np.array([5, 6, 8, 10, 12, 16, 20, 24, 30, 36, 42, 48, 56, 64, 72, 80, 90, 100.0])
# A flange reaches this many bolts beyond the wall, for the spanner.
_SPANNER_ROOM = 2.7
# Every stage's wheel dips so many modules into the oil, and no fewer mm.
_DIP, _LEAST_DIP = 2.5, 10.0
# The handbooks' least wall, bolts and floor gap hold from the second centre distance up, and fall
# to half at the first. No wall is cast thinner than the last figure.
_SMALL_CENTRES, _HANDBOOK_CENTRES, _THINNEST_WALL = 70.0, 100.0, 5.0
# mm of wall for the fourth root of the slowest shaft's N·m. Hardened gears load a small box hard.
_WALL_FOR_TORQUE = 1.12
# The share of its power that a stage usually loses, and the litres that are ample for each kW lost.
_USUAL_LOSS, AMPLE_OIL = 0.01, 10.0
# For the oil's sake, the floor may lie up to this share of the centres below the largest wheel.
_DEEPEST_SUMP = 0.6


@dataclass(frozen=True, kw_only=True)
class ShaftBearings:
    """The two bearings of one shaft, in mm; of unlike ones, the larger."""

    bore: Number
    outside: Number
    width: Number
    # Sets their friction: a key of `bearings.friction.PALMGREN_SERIES`.
    series: str = "302"


def estimated_bearings(torque: Number) -> ShaftBearings:
    """Tapered bearings of the size that is usual on a shaft with this torque in N·m."""
    bore = 5 + 5 * np.cbrt(torque)
    outside = 1.8 * bore + 10
    return ShaftBearings(bore=bore, outside=outside, width=0.3 * outside)


@dataclass(frozen=True, kw_only=True)
class Box:
    """In mm: along the line of centres, along the shafts, and upright."""

    length: Number
    width: Number
    height: Number

    @property
    def area(self) -> Number:
        """Of its six faces, in m²."""
        return 2e-6 * (self.length * self.width + (self.length + self.width) * self.height)

    @property
    def volume(self) -> Number:
        """In mm³."""
        return self.length * self.width * self.height


@dataclass(frozen=True, kw_only=True)
class Cover:
    """That of a bearing's bore: its diameter and its screws' thread, in mm."""

    diameter: Number
    screw: Number


@dataclass(frozen=True, kw_only=True)
class Housing:
    """Sizes are in mm, and a bolt's is its thread."""

    wall: Number
    foot_bolt: Number
    bearing_bolt: Number
    flange_bolt: Number
    # The least metal between two bearing bores, and what each stage has.
    least_metal: Number
    metal_between_bores: tuple[Number, ...]
    # One for each shaft.
    covers: tuple[Cover, ...]
    inside: Box
    # Over the walls and the bearings' seats, without the flanges, the feet and the covers.
    outside: Box
    # From the inside of the end wall to the first shaft, and of the floor to the line of centres.
    first_shaft: Number
    centre_height: Number
    # The bath at rest: its depth, and its litres before the wheels displace any.
    oil_depth: Number
    oil_volume: Number
    # kg of the empty housing, with its flanges, bosses, feet and covers.
    mass: Number

    @property
    def area(self) -> Number:
        """That which sheds heat, in m²."""
        return self.outside.area

    def dip(self, tip_diameter: Number) -> Number:
        """How deep a gear stands in the bath, in mm."""
        return np.maximum(tip_diameter / 2 - self.centre_height + self.oil_depth, 0.0)


def wall_thickness(centres: Number, stages: int, torque: Number) -> Number:
    """In whole mm, from the largest centre distance and the slowest shaft's torque in N·m."""
    for_size = np.maximum(0.025 * centres + 2 * stages - 1, 8 * _share_of_handbook(centres))
    return np.ceil(_largest((for_size, _WALL_FOR_TORQUE * torque**0.25, _THINNEST_WALL)))


def torque_for_wall(wall: float) -> float:
    """An output torque in N·m for which `wall_thickness` asks so many whole mm."""
    return float(((wall - 0.5) / _WALL_FOR_TORQUE) ** 4)


def least_metal(centres: Number) -> Number:
    """The mm between two bearing bores of a split housing, from the largest centre distance.

    >>> float(least_metal(200))
    27.6
    """
    return 1.1 * _bearing_bolt(centres) + 10


def seat_length(centres: Number, wall: Number, widest: Number, *, is_split: bool = True) -> Number:
    """From the inside of a side wall to its covers, for the widest bearing; all in mm."""
    for_spanner = wall + _SPANNER_ROOM * _bearing_bolt(centres) if is_split else 0.0
    return np.maximum(widest + 1.5 * wall, for_spanner)


def housing_for(
    train: Sequence[PairGeometry],
    bearings: Sequence[ShaftBearings],
    *,
    output_torque: Number = 0.0,
    power: Number = 0.0,
    inside_width: Number | None = None,
    is_split: bool = True,
) -> Housing:
    """`bearings` has one entry for each shaft. Without a width, the stages stand side by side.

    A housing that `is_split` along the shafts has a flange, and a bolt between each two bores.
    The slowest shaft's torque in N·m may thicken its wall, and the kW may deepen its sump.
    """
    centres = _largest(stage.centre_distance for stage in train)
    wall, foot_bolt = wall_thickness(centres, len(train), output_torque), _foot_bolt(centres)
    bearing_bolt, flange_bolt = _bearing_bolt(centres), _thread(0.55 * foot_bolt)
    if inside_width is None:
        pinions = (stage.pair.width + np.maximum(stage.pair.module, 3) for stage in train)
        inside_width = sum(pinions) + (len(train) + 1) * wall

    places = [0.0, *accumulate(stage.centre_distance for stage in train)]
    reaches = [(at, shaft.outside / 2) for at, shaft in zip(places, bearings, strict=True)]
    for stage, geometry in enumerate(train):
        reaches.append((places[stage], geometry.pinion.tip_diameter / 2 + 1.2 * wall))
        reaches.append((places[stage + 1], geometry.wheel.tip_diameter / 2 + 1.2 * wall))
    first_shaft = _largest(radius - at for at, radius in reaches)
    top = _largest(radius for _, radius in reaches)
    length = first_shaft + _largest(at + radius for at, radius in reaches)
    ample_depth = 1e6 * AMPLE_OIL * _USUAL_LOSS * len(train) * power / (length * inside_width)
    centre_height = np.maximum(_above_the_floor(train, ample_depth), top)
    inside = Box(length=length, width=inside_width, height=centre_height + top)

    widest = _largest(shaft.width for shaft in bearings)
    seat = seat_length(centres, wall, widest, is_split=is_split)
    walls = Box(
        length=inside.length + 2 * wall,
        width=inside.width + 2 * wall,
        height=inside.height + 2 * wall,
    )
    covers = tuple(_cover(shaft.outside) for shaft in bearings)
    feet = 2 * walls.length * _SPANNER_ROOM * foot_bolt * 2.5 * wall
    iron = walls.volume - inside.volume + feet
    if is_split:
        iron = iron + 2 * (walls.length + walls.width) * _SPANNER_ROOM * flange_bolt * 3 * wall
    for shaft, cover in zip(bearings, covers, strict=True):
        # A boss on either side. The cover stands in for the wall that the bore takes away.
        iron = iron + 2 * np.pi / 4 * (cover.diameter**2 - shaft.outside**2) * seat

    oil_depth = centre_height - _above_the_oil(train)
    return Housing(
        wall=wall,
        foot_bolt=foot_bolt,
        bearing_bolt=bearing_bolt,
        flange_bolt=flange_bolt,
        least_metal=least_metal(centres) if is_split else wall,
        metal_between_bores=tuple(
            geometry.centre_distance - (bearings[stage].outside + bearings[stage + 1].outside) / 2
            for stage, geometry in enumerate(train)
        ),
        covers=covers,
        inside=inside,
        outside=Box(length=walls.length, width=inside.width + 2 * seat, height=walls.height),
        first_shaft=first_shaft,
        centre_height=centre_height,
        oil_depth=oil_depth,
        oil_volume=1e-6 * inside.length * inside.width * oil_depth,
        mass=_IRON * iron,
    )


def _largest(sizes: Iterable[Number]) -> Number:
    return reduce(np.maximum, sizes)


def _thread(least: Number) -> Number:
    return _THREADS[np.minimum(np.searchsorted(_THREADS, least), len(_THREADS) - 1)]


def _share_of_handbook(centres: Number) -> Number:
    return np.interp(centres, (_SMALL_CENTRES, _HANDBOOK_CENTRES), (0.5, 1.0))


def _foot_bolt(centres: Number) -> Number:
    return _thread((0.036 * centres + 12) * _share_of_handbook(centres))


def _bearing_bolt(centres: Number) -> Number:
    return _thread(0.75 * _foot_bolt(centres))


def _cover(bore: Number) -> Cover:
    screw = _thread(0.04 * bore + 3)
    return Cover(diameter=bore + 5 * screw, screw=screw)


def _wheel_radius(stage: PairGeometry) -> Number:
    return np.maximum(stage.pinion.tip_diameter, stage.wheel.tip_diameter) / 2


def _wanted_dip(stage: PairGeometry) -> Number:
    return np.maximum(_DIP * stage.pair.module, _LEAST_DIP)


def _above_the_oil(train: Sequence[PairGeometry]) -> Number:
    """The line of centres, where every stage's wheel dips."""
    return np.maximum(-_largest(_wanted_dip(stage) - _wheel_radius(stage) for stage in train), 0.0)


def _above_the_floor(train: Sequence[PairGeometry], oil_depth: Number) -> Number:
    """The line of centres, over a bath that is as nearly so deep as is reasonable."""
    centres = _largest(stage.centre_distance for stage in train)
    wheel = _largest(map(_wheel_radius, train))
    least_gap = np.clip(0.1 * centres + 20, 30, 50) * _share_of_handbook(centres)
    for_oil = np.minimum(_above_the_oil(train) + oil_depth - wheel, _DEEPEST_SUMP * centres)
    return wheel + np.maximum(least_gap, for_oil)
