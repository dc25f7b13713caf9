"""What a seat asks of its bearing, and the bearings that are worth trying for it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from shaftline.bearings.catalog.bearing import Bearing, in_tandem, paired
from shaftline.bearings.catalog.types import of_type
from shaftline.bearings.duty import Duty, Running
from shaftline.bearings.families import Family
from shaftline.bearings.ribs import rib_directions
from shaftline.bearings.service.conditions import ADVISED, USUAL, Conditions, Fits
from shaftline.bearings.sizing import Needs, distinct

_WITH_RIBS = ("A10", "A11")


@dataclass(frozen=True)
class Job:
    """`opposite_radial` is the load in each step, before the duty's load factors, on the bearing
    that a single-row angular contact or tapered one works against. See `rate_bearings`."""

    duty: Duty
    running: Running
    needs: Needs
    conditions: Conditions = USUAL
    opposite_radial: Sequence[float] | None = None
    induced_factor: float = 0.5
    preload: float = 0.0
    # Of the bearing that is named, and of the one that it works against.
    fits: Fits = ADVISED
    partner_fits: Fits = ADVISED

    def lacks_partner(self, bearing: Bearing) -> bool:
        return bearing.needs_opposing and self.opposite_radial is None


def _with_sets(singles: Sequence[Bearing], job: Job) -> list[Bearing]:
    """Pairs hold a shaft alone, so they have no place where it has two opposed seats."""
    opposed = [one for one in singles if one.needs_opposing and one.count == 1]
    bearings = [*singles, *(paired(one) for one in opposed if job.opposite_radial is None)]
    if job.duty.axial.any():
        bearings += map(in_tandem, opposed)
        bearings += (one for code in _WITH_RIBS for one in of_type(singles, code))
    return distinct(bearings)


def _is_held_by_thrust(bearing: Bearing, job: Job) -> bool:
    induced = job.induced_factor * job.duty.radial / bearing.load_factors().y_high
    return bool(np.all(np.abs(job.duty.axial) + job.preload >= induced))


def candidates(fitting: Iterable[Bearing], job: Job, kind: str = "") -> list[Bearing]:
    """Those of one family or one type of bearing-type, or of all, with their sets.

    Unless it is asked for, a bearing that cannot carry this duty without a second one is tried
    only as a pair, or with that one's load.
    """
    singles = distinct(fitting)
    if kind and kind not in list(Family):
        return of_type(singles, kind)
    bearings = _with_sets([one for one in singles if kind in ("", one.family)], job)
    if kind:
        return bearings
    return [one for one in bearings if not job.lacks_partner(one) or _is_held_by_thrust(one, job)]


def type_name(bearing: Bearing) -> str:
    """Its family, and what else a designer would count as another type."""
    if bearing.count > 1:
        return f"{bearing.family} {bearing.arrangement}"
    if rib_directions(bearing):
        return f"{bearing.family} with ribs"
    rows = "double-row " if bearing.rows > bearing.family.usual_rows else ""
    return f"{'sealed ' if bearing.is_sealed else ''}{rows}{bearing.family}"
