"""Which bearing to take, and the best of each other type."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, TypeAlias

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.choice.candidate import Candidate, screen_bearings, try_bearings
from shaftline.bearings.choice.job import Job, type_name
from shaftline.bearings.families import Family
from shaftline.bearings.service.conditions import ADVISED
from shaftline.bearings.service.series import section
from shaftline.errors import InputError
from shaftline.outcome import Judgement

Order: TypeAlias = Literal["simplicity", "size", "mass", "life"]
# Model-labelled: the n·dm above which rollers run warm under thrust, and the bore in mm
# up to which the usual housings are made for series 222.
_RUNS_WARM, _LARGEST_IN_222 = 150_000.0, 140.0


def _size(one: Candidate) -> tuple[float, float]:
    return one.bearing.outer_diameter, one.bearing.width


def _is_second_choice(one: Candidate) -> bool:
    """Whether a designer would take a somewhat larger bearing instead."""
    bearing, duty = one.bearing, one.job.duty
    is_light = section(bearing) == "light"
    is_fast = float(duty.speeds.max()) * bearing.pitch_diameter > _RUNS_WARM
    if bearing.family is Family.TAPERED:
        return is_fast
    if bearing.family is Family.SPHERICAL:
        is_pushed = bool((abs(duty.axial) > duty.radial).any())
        return (is_fast and is_pushed) or (is_light and bearing.bore <= _LARGEST_IN_222)
    return is_light and bearing.family is Family.DEEP_GROOVE


def _place(order: Order, one: Candidate) -> tuple[float, ...]:
    """One whose partner is not rated cannot be vouched for, and comes last in every order."""
    bearing = one.bearing
    first: tuple[float, ...] = ()
    if order == "simplicity":
        is_deep_groove = bearing.family is Family.DEEP_GROOVE
        first = len(one.drawbacks), one.is_in_doubt, not is_deep_groove, _is_second_choice(one)
    elif order != "size":
        first = (bearing.mass if order == "mass" else -one.life,)
    lone = one.job.lacks_partner(bearing) or one.leaves_other_seat
    return lone, *first, *_size(one), -one.life, len(bearing.designation)


def _miss_place(one: Candidate) -> tuple[float, ...]:
    """One that is only in doubt comes first, and one that cannot take the kind of load last."""
    lone = one.job.lacks_partner(one.bearing) or one.leaves_other_seat
    return not one.passes, bool(one.own.rated.refusal), lone, -one.nearness, *_size(one)


@dataclass(frozen=True)
class Choice:
    """`passing` is best first, and `misses` nearest first. A bearing beyond an estimated limit
    is among the misses, though it may be only in doubt.

    `chosen` is the bearing that was named, or else the best, or else the nearest miss.
    """

    passing: Sequence[Candidate]
    misses: Sequence[Candidate]
    chosen: Candidate

    @property
    def best_of_each_type(self) -> list[Candidate]:
        best: dict[str, Candidate] = {}
        for one in self.passing:
            best.setdefault(type_name(one.bearing), one)
        return list(best.values())

    @property
    def simplest(self) -> Candidate | None:
        return min(self.passing, key=partial(_place, "simplicity"), default=None)

    @property
    def judgement(self) -> Judgement:
        return self.chosen.judgement


def choose(
    bearings: Sequence[Bearing], job: Job, order: Order = "simplicity", named: Bearing | None = None
) -> Choice:
    """Tries and ranks the bearings, such as those of `candidates`.

    By simplicity, the fewest drawbacks win; then one that leaves no doubt;
    then a deep groove bearing, 62 and 63 before 60; then one that runs cool and suits the usual
    housings; then the smallest. By size, the least D wins, and then the width.

    >>> from shaftline.bearings.catalog.lookup import BUILT_IN
    >>> from shaftline.bearings.choice.job import candidates
    >>> from shaftline.bearings.duty import Running, duty_cycle
    >>> from shaftline.bearings.lubrication import oil_of_grade
    >>> from shaftline.bearings.sizing import Needs
    >>> duty = duty_cycle(1, 2950, 3000, 300, 90)
    >>> motor = Job(duty, Running(oil_of_grade(68), grease=True), Needs(40_000))
    >>> choice = choose(candidates(BUILT_IN.with_bore(45), motor), motor)
    >>> print(choice.judgement.outcome, choice.chosen.own.order_line)
    PASS 6309 C3, shaft k5, housing H7, 12 g every 2,100 h
    """
    # A maker's life factor and the fits are for the bearing that is named, and for no other.
    conditions = replace(job.conditions, makers_life_factor=None)
    for_any = replace(job, conditions=conditions, fits=ADVISED, partner_fits=ADVISED)
    tried = screen_bearings(bearings, for_any)
    passing = [one.completed() for one in tried if one.is_within_limits]
    passing.sort(key=partial(_place, order))
    misses = sorted((one for one in tried if not one.is_within_limits), key=_miss_place)
    misses[:1] = [one.completed() for one in misses[:1]]
    first = try_bearings([named], job) if named else passing or misses
    if not first:
        raise InputError("There is no bearing to try.", "bearings")
    return Choice(passing, misses, first[0])
