"""A shaft whose bearings' arrangement is not given, judged in each way that they may face."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from shaftline.bearings import sizing
from shaftline.errors import InputError
from shaftline.shafts.checks.grading import usage, worst_of_each
from shaftline.shafts.checks.limits import DEFLECTION, STRESS
from shaftline.shafts.checks.strength import FATIGUE, YIELD
from shaftline.shafts.checks.vibration import WHIRL
from shaftline.shafts.job import Job
from shaftline.shafts.judge import JudgedShaft
from shaftline.shafts.mounting.arrangement import BearingSet, find_facings, ways_to_face
from shaftline.shafts.solution import solve
from shaftline.shafts.supports import Designated
from shaftline.shafts.trials import turned_by

# Model-labelled: the figures that govern, and the factor by which one changes materially.
_GOVERNING = (FATIGUE, YIELD, sizing.LIFE, WHIRL, DEFLECTION, STRESS)
MATERIAL = 1.1
# For bearings that are known only by their balls, a figure counts from this share of its limit.
_NEAR_ITS_LIMIT = 0.5


@dataclass(frozen=True, kw_only=True)
class Ways:
    """The way that is shown, and the others. A job that leaves nothing open has no others."""

    shown: JudgedShaft
    others: Sequence[JudgedShaft] = ()
    # Of the bearings whose arrangement is not given.
    names: str = ""

    @property
    def warning(self) -> str:
        facings = self.shown.solution.facings
        assumed, (first, *others) = facings.assumed, facings.sets or [BearingSet()]
        if assumed and not others and first.rows[1:] and not first.is_opposed:
            end = "right" if facings.side(first.rows[0]) > 0 else "left"
            return (
                f"The way that {self.names} face in tandem is not given; they are shown with their "
                f"load centres towards the {end} end."
            )
        return assumed and f"The arrangement of {self.names} is not given; {assumed} is shown."

    @property
    def reprieve(self) -> str:
        """If the way shown fails and another does not, a doubt that says so; or else ""."""
        if _fails(self.shown):
            for other in self.others:
                if not _fails(other):
                    return f"{self._request} It fails so, but not {_way(other)}."
        return ""

    @property
    def doubt(self) -> str:
        """If another way lowers a grade, or changes a governing figure materially; or else ""."""
        for other in self.others:
            if fault := turned_by(self.shown, other):
                return f"{self._request} {_way(other).capitalize()}, {fault}"
        for other in self.others:
            if change := self._change(other):
                return f"{self._request} {_way(other).capitalize()}, {change}"
        return ""

    @property
    def _request(self) -> str:
        shown = self.shown.solution.facings.assumed or "with the loads at their middles"
        return f"Give the arrangement of {self.names}; it is shown {shown}."

    def _change(self, other: JudgedShaft) -> str:
        least = 0.0 if self.shown.solution.facings.assumed else _NEAR_ITS_LIMIT
        here, there = worst_of_each(self.shown.checks), worst_of_each(other.checks)
        for topic in (topic for topic in _GOVERNING if topic in here and topic in there):
            low, high = sorted((usage(here[topic]), usage(there[topic])))
            if high > least and high > MATERIAL * low:
                values = (_figure(checks[topic].value) for checks in (there, here))
                unit = f" {here[topic].unit}".rstrip()
                return f"the {topic.lower()} would be {' in place of '.join(values)}{unit}."
        return ""


def judge_ways(job: Job) -> Ways:
    """Bearings with a designation are shown in the first way that holds the thrust.

    Those that are known only by their balls are shown as springs at their middles.
    """
    supports = job.every_support
    undecided = find_facings(job.seats, supports, job.arrangements).undecided
    ways = []
    for facings in ways_to_face(job.seats, supports, job.arrangements):
        # Load centres that meet hold no shaft. Any other fault comes again below.
        with suppress(InputError):
            ways.append(JudgedShaft(solve(job, facings)))
    if ways and any(isinstance(supports[row], Designated) for row in undecided):
        shown = next(filter(_holds_thrust, ways), ways[0])
    else:
        shown = JudgedShaft(solve(job))
    return Ways(
        shown=shown,
        others=[way for way in ways if way is not shown],
        names=listed([job.bearing_name(row) for row in sorted(undecided)]),
    )


def _holds_thrust(way: JudgedShaft) -> bool:
    return not any(case.thrusts.unheld for case in way.solution.cases.values())


def _fails(way: JudgedShaft) -> bool:
    return bool(way.judgement.failures)


def _way(way: JudgedShaft) -> str:
    return way.solution.facings.assumed


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
