"""A spindle's best layout before the shaft's judge, with what only a spindle is asked."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from shaftline.checks import USERS_LIMIT, Check
from shaftline.errors import InputError
from shaftline.outcome import Judgement
from shaftline.shafts.assessment import Assessment, assess_shaft
from shaftline.shafts.checks import remarks
from shaftline.shafts.checks.grading import in_doubt
from shaftline.shafts.checks.limits import SLOPE
from shaftline.shafts.judge import JudgedShaft
from shaftline.shafts.model import Shaft
from shaftline.shafts.modes import natural_modes
from shaftline.shafts.mounting.arrangement import Facings, find_facings, ways_to_face
from shaftline.shafts.resonance import Resonance
from shaftline.shafts.spindle.job import SpindleJob
from shaftline.shafts.spindle.nose import nose_stiffness
from shaftline.shafts.spindle.placement import NOT_CHECKED, Placement
from shaftline.shafts.supports import Designated, Support, is_angular, is_pair
from shaftline.shafts.ways import MATERIAL, listed

NOSE = "Nose stiffness"
_NOT_CHECKED_AT_SPEED = (
    "bearing life under cutting forces",
    "oil film and heat",
    "shaft strength",
    "unbalance response",
    "the housing's give",
    "chatter",
)


@dataclass(frozen=True, kw_only=True)
class _Way:
    """What the best layout would give if its bearings faced so: Hz, and N/µm at the nose."""

    name: str
    frequency: float
    nose_stiffness: float


@dataclass(frozen=True)
class JudgedSpindle:
    """`best` is what `place_bearings` made of the job's bearings."""

    job: SpindleJob
    best: Placement

    @cached_property
    def shown(self) -> JudgedShaft:
        """On the bearings as the search took them. The figures are its own."""
        return JudgedShaft(self.job.solved(self.best.positions, self.job.facings))

    @property
    def first_critical(self) -> Resonance | None:
        """On bearings as stiff as they are at that very speed. None without a top speed."""
        return self.shown.forward[0] if self.job.top_speed else None

    @cached_property
    def resting_nose_stiffness(self) -> float:
        if not self.job.top_speed:
            return self.best.nose_stiffness
        return nose_stiffness(self.shown.solution.shaft, self.best.nose.position)

    @property
    def checks(self) -> tuple[Check, ...]:
        """Without those that hold only because nothing bends the spindle, or it does not turn."""
        telling = [
            check
            for check in self.shown.checks
            if not check.holds or (self.job.top_speed and check.topic != SLOPE)
        ]
        return (*self._nose_checks, *telling)

    @cached_property
    def judgement(self) -> Judgement:
        of_nose, solution = self._nose_checks, self.shown.solution
        own = Judgement(
            failures=tuple(check.shortfall for check in of_nose if not check.passes),
            doubts=(*(check.doubt for check in of_nose), *self.best.judgement.doubts),
        )
        found = (own + self._of_the_shaft()).doubting(
            [
                # The answer is a frequency, so a doubt of a stiffness is one of the answer.
                *remarks.empirical_warnings(solution).values(),
                *remarks.rough_warnings(solution).values(),
                self._arrangement_doubt(),
                self._reading_doubt(),
            ]
        )
        return replace(
            found,
            not_checked=tuple(self._not_checked()),
            has_checks=bool(of_nose or self.job.top_speed),
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        # What is said of hubs bears only on the strength. A doubt is told as one.
        left_out = {*self.shown.hubs.warnings, *self.judgement.doubts}
        said = self._once_for_all(
            [text for text in self._assessed.warnings if text not in left_out]
        )
        if rows := self.job.taken_as_sprung(self.job.facings):
            said.append(
                f"The kind of preload of {self._names(rows)} is not given. The search and the "
                "figures take springs, which lose the most stiffness at speed."
            )
        if self.job.lubrication and not self.job.are_all_preloaded:
            said.append(
                "The lubricant is not used, since a named bearing has no preload and its load is "
                "not known. The shaft study takes the loads."
            )
        return tuple(said)

    @cached_property
    def _assessed(self) -> Assessment | JudgedShaft:
        """As it is given, with a trial of each thing left open. At rest none could turn a check."""
        if self.job.top_speed and self._reads_alike:
            return assess_shaft(self.job.shaft_job(self.best.positions))
        return self.shown

    def _of_the_shaft(self) -> Judgement:
        """But for the doubt that no steel is named, since a spindle's strength is not asked."""
        judgement, strength = self._assessed.judgement, self._assessed.strength
        idle = strength.judgement.doubts if strength else ()
        return replace(judgement, doubts=tuple(d for d in judgement.doubts if d not in idle))

    @cached_property
    def _reads_alike(self) -> bool:
        """Whether the words of the arrangement mean at the best layout what they did at first."""
        return self._sides(self.job.facings_at(self.best.positions)) == self._sides(
            self.job.facings
        )

    @cached_property
    def _other_ways(self) -> list[_Way]:
        job, positions, ways = self.job, self.best.positions, []
        for facings in ways_to_face(positions, job.supports, job.arrangements):
            if self._sides(facings) != self._sides(job.facings):
                # Load centres that meet hold no shaft.
                with suppress(InputError):
                    shaft = job.solved(positions, facings).shaft_at(job.top_speed)
                    ways.append(self._way(facings.assumed, shaft))
        return ways

    def _way(self, name: str, shaft: Shaft) -> _Way:
        return _Way(
            name=name.capitalize(),
            frequency=natural_modes(shaft, 1).frequencies[0],
            nose_stiffness=nose_stiffness(shaft, self.best.nose.position),
        )

    @cached_property
    def _nose_checks(self) -> tuple[Check, ...]:
        """It is in doubt where the speed decides it, or an arrangement that is not given."""
        best, least = self.best, self.best.nose.least_stiffness
        if least is None:
            return ()
        check = Check(
            topic=NOSE,
            unit="N/µm",
            value=best.nose_stiffness,
            at_most=False,
            limit=least,
            source=USERS_LIMIT,
            shortfall=" ".join(best.judgement.failures),
            remedy="Shorten the overhang, thicken the shaft, or take stiffer bearings.",
        )
        if replace(check, value=self.resting_nose_stiffness).passes != check.passes:
            caution = (
                f"The nose has {best.nose_stiffness:,.4g} N/µm at the top speed and "
                f"{self.resting_nose_stiffness:,.4g} at rest, where {least:g} is wanted. The "
                "bearings' change of stiffness with speed has no measured check."
            )
            return (in_doubt(check, caution),)
        for way in self._other_ways:
            if replace(check, value=way.nose_stiffness).passes != check.passes:
                caution = (
                    f"{self._request} {way.name}, the nose would have {way.nose_stiffness:,.4g} "
                    f"N/µm, where {least:g} is wanted."
                )
                return (in_doubt(check, caution),)
        return (check,)

    def _arrangement_doubt(self) -> str:
        """Of the way that changes the frequency or the nose's stiffness most, if materially."""
        best = self.best

        def change(way: _Way) -> float:
            ratios = way.frequency / best.frequency, way.nose_stiffness / best.nose_stiffness
            return max(max(ratios), 1 / min(ratios))

        way = max(self._other_ways, key=change, default=None)
        if way is None or change(way) <= MATERIAL:
            return ""
        return (
            f"{self._request} {way.name}, this layout would have {way.frequency:,.0f} Hz and "
            f"{way.nose_stiffness:,.4g} N/µm."
        )

    @property
    def _request(self) -> str:
        job = self.job
        undecided = find_facings(self.best.positions, job.supports, job.arrangements).undecided
        return f"Give the arrangement of {self._names(undecided)}."

    def _reading_doubt(self) -> str:
        if self._reads_alike:
            return ""
        return (
            "The search has moved a bearing nearer to another set than to its own, so the "
            "arrangement could be read otherwise. Check the load centres; 'Moves with set' ties it."
        )

    def _not_checked(self) -> Iterator[str]:
        if not self.job.top_speed:
            yield from NOT_CHECKED
            return
        supports = self.job.supports
        if not all(isinstance(support, Designated) for support in supports):
            yield "speed limit of bearings without a designation"
        if any(map(_keeps_its_stiffness, supports)):
            yield "how a typed stiffness falls with speed"
        yield from _NOT_CHECKED_AT_SPEED

    def _once_for_all(self, warnings: Sequence[str]) -> list[str]:
        """What is said of several bearings in the same words stands once, with all their names."""
        names = [self.shown.solution.job.bearing_name(row) for row in range(len(self.job.supports))]
        rows_of: dict[str, list[int]] = {}
        others = []
        for warning in warnings:
            name, _, text = warning.partition(": ")
            if name in names:
                rows_of.setdefault(text, []).append(names.index(name))
            else:
                others.append(warning)
        return [*others, *(f"{self._names(rows)}: {text}" for text, rows in rows_of.items())]

    def _sides(self, facings: Facings) -> list[int]:
        return [facings.side(row) for row in range(len(self.job.supports))]

    def _names(self, rows: Sequence[int]) -> str:
        return listed([self.shown.solution.job.bearing_name(row) for row in sorted(rows)])


def _keeps_its_stiffness(support: Support) -> bool:
    if isinstance(support, Designated):
        return support.own_stiffness is not None and (is_angular(support) or is_pair(support))
    return not is_angular(support)
