"""A shaft of the reducer as its designer lays it out: segments, and what each carries."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, TypeAlias

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.service.conditions import ADVISED, Fits
from shaftline.errors import InputError, raise_any
from shaftline.shafts.model import Segment, Shaft

Role: TypeAlias = Literal["locating", "floating", "opposed"]
Carried: TypeAlias = Literal["", "gear", "coupling", "bearing", "pinion", "wheel", "seal", "spacer"]
MOST_SEATS = 4
INTERMEDIATES = ("intermediate", "second intermediate")


@dataclass(frozen=True)
class Part:
    """A segment and what it carries, `offset` mm from its left end or else at its middle.

    An opposed bearing stands at the middle. Its `offset` is that of its load centre, which is
    otherwise estimated.

    A bearing's `role` and the bearing itself are chosen unless they are given. `pinned` is a
    bearing, or the name or code of a type. `fillet` is the radius in mm at the foot of a shoulder
    that rises from this segment. A gear or coupling has so many `keys`; 0 is a shrink fit. A
    floating ball bearing may be pressed along the shaft by a `spring`, in N. A key is the longest
    useful one that fits its segment, or that fits `key_length`. A "spacer" is a ring that stands in
    for the shoulders of the parts beside it.
    """

    segment: Segment
    carries: Carried = ""
    offset: float | None = None
    role: Role | None = None
    pinned: Bearing | str | None = None
    fillet: float | None = None
    keys: int = 1
    spring: float = 0.0
    key_length: float | None = None
    # A bearing's, and that of a hub without a key, such as H7/s6. Each is chosen if it is blank.
    fits: Fits = ADVISED
    shrink_fit: str = ""
    # The mm of a key that is ordered already. Unlike `key_length`, it leaves the hub as it is.
    ordered_key: float | None = None


@dataclass(frozen=True)
class Overhang:
    """The coupling or pulley: its mass in kg, and its pull in N at the nominal torque.

    `direction` is in degrees from y, which points from the fastest shaft to the slowest,
    towards z. A belt that is tensioned once does not follow the torque; a chain does.
    A mass of None is that of a usual coupling half. A steady `thrust`, in N, pushes the shaft into
    the housing, and a negative one pulls it out.
    """

    force: float = 0.0
    direction: float = 0.0
    follows_torque: bool = False
    mass: float | None = 0.0
    thrust: float = 0.0


@dataclass(frozen=True)
class Layout:
    """`name` is "input", "output" or one of `INTERMEDIATES`. Without parts it is to be designed.

    An end shaft carries a "gear" and a "coupling", and an intermediate one a "wheel" and a
    "pinion". A fault in a part is blamed on `<name>_shaft`.
    """

    name: str
    parts: Sequence[Part] = ()
    overhang: Overhang = Overhang()
    back_to_back: bool = False
    # Set by the brief of a speed increaser, whose output is its fastest shaft.
    in_increaser: bool = False
    # In MPa, of the coupling or pulley that this end was drawn for.
    hub_strength: float | None = None

    def __post_init__(self) -> None:
        if not self.parts:
            return
        try:
            self.bare  # noqa: B018 (building it checks the segments)
        except InputError as error:
            raise_any([self.fault(one.message, one.row, one.column) for one in error.faults])
        faults = list(self._count_faults())
        for row in range(len(self.parts)):
            faults += self._part_faults(row)
        raise_any(faults)
        for before, row in pairwise(self.seats):
            if self.position(row) - self.position(before) < 1:
                raise self.fault("A bearing must lie right of the one before.", row, "offset")

    def _count_faults(self) -> Iterator[InputError]:
        """What the shaft carries too often, or not often enough."""
        counts = [(carried, 1, 1) for carried in self._hubs] + [("bearing", 2, MOST_SEATS)]
        for carried, least, most in counts:
            rows = self.rows(carried)
            if not least <= len(rows) <= most:
                what = "coupling or pulley" if carried == "coupling" else carried
                count = "one segment" if most == 1 else f"{least} to {most} segments"
                message = f"It needs a {what} on {count}; found {len(rows)}."
                yield self.fault(message, rows[-1] if rows else None, "carries")

    def _part_faults(self, row: int) -> Iterator[InputError]:
        """What is given for this segment, but has no place on it."""
        part = self.parts[row]
        if part.offset is not None and not 0 <= self.position(row) <= self.bare.length:
            yield self.fault("This lies off the shaft.", row, "offset")
        if part.pinned and part.carries != "bearing":
            yield self.fault("Only a bearing's seat takes this.", row, "pinned")
        if part.spring and (part.role != "floating" or self._has_opposed_bearings):
            message = "A spring presses a 'floating bearing' against a locating one."
            yield self.fault(message, row, "spring")
        if part.fillet and self.shoulder(row) <= self.diameter(row):
            yield self.fault("No shoulder rises from this segment.", row, "fillet")
        if part.keys != 1 and part.carries not in self._hubs:
            yield self.fault("Only a gear or a coupling has keys.", row, "keys")
        if part.key_length is not None and not 0 < part.key_length <= part.segment.length:
            yield self.fault("A key must fit its segment.", row, "key_length")
        if part.carries not in ("", "bearing", "seal", "spacer", *self._hubs):
            yield self.fault(f"This shaft carries a {' and a '.join(self._hubs)}.", row, "carries")

    @property
    def _has_opposed_bearings(self) -> bool:
        return any(part.role == "opposed" for part in self.parts)

    @cached_property
    def bare(self) -> Shaft:
        return Shaft([part.segment for part in self.parts])

    @property
    def is_intermediate(self) -> bool:
        return self.name in INTERMEDIATES

    @property
    def is_fastest(self) -> bool:
        return self.name == ("output" if self.in_increaser else "input")

    @property
    def blind_seat(self) -> int:
        """The row of an end shaft's bearing that is farthest from its coupling."""
        return max(self.seats, key=lambda row: abs(row - self.coupling))

    @property
    def _hubs(self) -> tuple[str, str]:
        return ("wheel", "pinion") if self.is_intermediate else ("gear", "coupling")

    @property
    def hubs(self) -> tuple[int, int]:
        """The rows that pass torque: the gear and the coupling, or the wheel and the pinion."""
        first, second = (self.rows(carried)[0] for carried in self._hubs)
        return first, second

    @property
    def title(self) -> str:
        return f"{self.name.capitalize()} shaft"

    @property
    def argument(self) -> str:
        return f"{self.name.replace(' ', '_')}_shaft"

    def diameter(self, row: int) -> float:
        return self.parts[row].segment.outer_diameter

    def shoulder(self, row: int) -> float:
        """The largest diameter of this segment and its neighbours."""
        return max(part.segment.outer_diameter for part in self.parts[max(row - 1, 0) : row + 2])

    def rows(self, carried: str) -> list[int]:
        return [row for row, part in enumerate(self.parts) if part.carries == carried]

    @property
    def seats(self) -> list[int]:
        return self.rows("bearing")

    @property
    def gear(self) -> int:
        """The row of the gear; on an intermediate shaft, of the wheel."""
        return self.hubs[0]

    @property
    def pinion(self) -> int:
        """The row of the gear that drives the next shaft."""
        return self.hubs[self.is_intermediate]

    @property
    def coupling(self) -> int:
        return self.rows("coupling")[0]

    def middle(self, row: int) -> float:
        return float(self.bare.shoulders[row]) + self.parts[row].segment.length / 2

    def position(self, row: int) -> float:
        """At its `offset`, or else at its middle, in mm from the shaft's left end."""
        offset = self.parts[row].offset
        return self.middle(row) if offset is None else float(self.bare.shoulders[row]) + offset

    def seat_name(self, row: int) -> str:
        return f"{self.name.capitalize()} bearing {'ABCD'[self.seats.index(row)]}"

    def fault(self, message: str, row: int | None, column: str | int | None) -> InputError:
        return InputError(message, self.argument, row, column)
