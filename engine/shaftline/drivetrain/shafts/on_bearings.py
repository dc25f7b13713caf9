"""One shaft on its bearings: loads pick the bearings, whose stiffness changes the loads."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

import numpy as np

from shaftline.bearings.duty import duty_cycle
from shaftline.bearings.service.assessment import InService
from shaftline.bearings.service.fits import advised_shaft
from shaftline.bearings.sizing import life_together
from shaftline.drivetrain.bearings.chooser import (
    Arrangement,
    Choice,
    Chooser,
    Grade,
    Picks,
    SeatLoad,
    SeatOffers,
    merit,
)
from shaftline.drivetrain.bearings.offers import Offer, Rankings, seat_offers
from shaftline.drivetrain.brief import Brief
from shaftline.drivetrain.layout import Layout
from shaftline.drivetrain.loads import Train
from shaftline.drivetrain.shafts.job import Seated, shaft_job
from shaftline.drivetrain.shafts.strength import ShaftStrength, by_rows
from shaftline.errors import InputError
from shaftline.shafts.job import Job
from shaftline.shafts.judge import JudgedShaft
from shaftline.shafts.model import Shaft
from shaftline.shafts.solution import Solution, solve
from shaftline.shafts.statics import Load, Statics
from shaftline.shafts.whirl import critical_speeds

_UNGRADED = Grade(0.0, 0.0)
_MOST_CHOICES = 8
# Loads that differ by less than this share are the same.
_SAME = 1e-9


@dataclass(frozen=True)
class Supported:
    """`loads`, `statics` and `speeds` (rpm) have an entry for each step of the duty.

    `options` hold more on each of the `picks`. `set_by` says what decided a designed shaft's size.
    `shaft` stands on each bearing's load over its deflection. `judged` has the shaft's checks.
    """

    layout: Layout
    shaft: Shaft
    picks: Picks
    loads: Sequence[tuple[Load, Load]]
    statics: Sequence[Statics]
    speeds: Sequence[float]
    critical_speed: float
    rounds: int
    options: Arrangement = ()
    grade: Grade = _UNGRADED
    strength: ShaftStrength = field(default_factory=ShaftStrength)
    set_by: str = ""
    judged: JudgedShaft | None = field(default=None, repr=False, compare=False)

    @property
    def job(self) -> Job:
        """The same shaft for `assess_shaft`, which gives it the same checks."""
        assert self.judged
        return self.judged.solution.job

    @property
    def life(self) -> float:
        """The system life of this shaft's bearings, in h."""
        return life_together([pick.rated for pick in self.picks])

    @property
    def worst_step(self) -> int:
        """The step with the highest stress."""
        return int(np.argmax([one.largest_stress.value for one in self.statics]))

    def service(self, row: int) -> InService:
        if self.judged:
            return self.judged.bearings[self.layout.seats.index(row)].service
        return next(one.service for one in self.options if one.row == row)

    def whirling(self) -> "Supported":
        """With its critical speed, which `settle_bearings` leaves infinite since it is dear."""
        if math.isfinite(self.critical_speed):
            return self
        first = self.judged.forward[0].speed if self.judged else critical_speeds(self.shaft, 1)[0]
        return replace(self, critical_speed=first)


@contextmanager
def _blaming(layout: Layout) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise layout.fault(error.message, None, None) from error


def solved_on(
    brief: Brief, train: Train, layout: Layout, seated: Seated = (), near: Solution | None = None
) -> Solution:
    """The shaft on these bearings, or on stiff ones. See `solve` for `near`."""
    with _blaming(layout):
        return solve(shaft_job(brief, train, layout, seated), near=near)


def seat_loads(brief: Brief, layout: Layout, solution: Solution) -> Mapping[int, SeatLoad]:
    """By row, what a bearing that is to be chosen must bear there."""
    springs, steps = solution.loaded_shaft.bearings, solution.job.duty
    offsets = np.array([spring.offset for spring in springs])
    span = springs[-1].load_centre - springs[0].load_centre
    bending = {}
    for share, case in solution.cases.items():
        there = case.statics.at(solution.job.seats)
        slope = there.slope_y + 1j * there.slope_z
        sag = there.deflection_y + 1j * there.deflection_z + offsets * slope
        bending[share] = slope - (sag[-1] - sag[0]) / span
    cases, shock = [solution.cases[step.torque] for step in steps], brief.shock_factor
    found = {}
    for at, row in enumerate(layout.seats):
        reactions = [case.statics.reactions[at] for case in cases]
        found[row] = SeatLoad(
            duty=duty_cycle(
                times=[step.time for step in steps],
                speeds=[step.speed for step in steps],
                radial=[case.radials[at] / shock for case in cases],
                axial=[case.outer_thrust / shock for case in cases],
                temperatures=brief.bearings.temperature,
                load_factors=shock,
            ),
            slope=solution.slope(at),
            forces=[-complex(reaction.force_y, reaction.force_z) for reaction in reactions],
            bending=[complex(bending[step.torque][at]) for step in steps],
            peak=brief.peak_factor,
            offset=springs[at].load_centre - layout.position(row),
        )
    return found


def _pinned(offers: SeatOffers) -> Seated:
    """The bearings, if no seat leaves a choice; or else none."""
    seated = []
    for by_role in offers.values():
        choices = [
            (role, bearing)
            for role, offered in by_role.items()
            for offer in offered
            for bearing in offer.bearings
        ]
        if len(choices) != 1:
            return ()
        seated += choices
    return tuple(seated)


def _only(choice: Choice) -> SeatOffers:
    return {
        pick.row: {pick.role: [Offer(pick.offer.ranked, [pick.rated.bearing])]}
        for pick in choice.picks
    }


def _are_same(before: Mapping[int, SeatLoad], after: Mapping[int, SeatLoad]) -> bool:
    return all(
        np.allclose(before[row].duty.radial, load.duty.radial, rtol=_SAME)
        for row, load in after.items()
    )


def _choices(
    brief: Brief, train: Train, chooser: Chooser, offers: SeatOffers
) -> Iterator[tuple[Choice, Solution]]:
    """Each choice as it does under the loads that it causes itself, from which the next is made.

    Load centres, pairs that resist tilt and a third bearing all make the loads hang on the choice.
    """
    layout, standing, tried = chooser.layout, _pinned(offers), set()
    solution = solved_on(brief, train, layout, standing)
    chooser = replace(chooser, loads=seat_loads(brief, layout, solution))
    for _ in range(_MOST_CHOICES):
        choice, assumed = chooser.choose(offers), chooser.loads
        seated = tuple((pick.role, pick.rated.bearing) for pick in choice.picks)
        if seated in tried:
            return
        tried.add(seated)
        if seated != standing:
            solution = solved_on(brief, train, layout, seated, near=solution)
            chooser = replace(chooser, loads=seat_loads(brief, layout, solution))
        if _are_same(assumed, chooser.loads):
            yield choice, solution
            return
        rated = chooser.choose(_only(choice))
        yield _as_offered(rated, choice), solution


def _as_offered(rated: Choice, offered: Choice) -> Choice:
    """With the other bearings that each seat was offered."""
    picks = zip(rated.picks, offered.picks, strict=True)
    return replace(rated, picks=tuple(replace(new, offer=old.offer) for new, old in picks))


def _with_one_fit(solution: Solution, layout: Layout, picks: Picks) -> Solution:
    """Like bearings on one shaft all get the seat that the most loaded of them needs."""
    job, service = solution.job, solution.job.bearing_service
    by_load = sorted((pick.rated for pick in picks), key=lambda rated: rated.peak_load)
    is_given = service.conditions.shaft_class or any(part.fits.shaft for part in layout.parts)
    if is_given or len({rated.bearing.designation for rated in by_load}) > 1:
        return solution
    advised = [
        advised_shaft(rated.bearing, rated.peak_load, False, service.conditions)
        for rated in by_load
    ]
    if advised[0] == advised[-1]:
        return solution
    service = replace(service, conditions=replace(service.conditions, shaft_class=advised[-1]))
    return replace(solution, job=replace(job, bearing_service=service))


def _hub_loads(loads: Sequence[Load]) -> tuple[Load, Load]:
    """A thrust on the shaft's end counts with its coupling."""
    *thrusts, first, second = loads
    return first, replace(second, force_x=second.force_x + sum(load.force_x for load in thrusts))


def settle_bearings(
    brief: Brief,
    train: Train,
    layout: Layout,
    rankings: Rankings,
    life: float,
    together: bool = False,
) -> Supported:
    """As `support`, but for the critical speed. `together` is as for a `Chooser`."""
    offers = {row: seat_offers(brief.bearings, layout, row, rankings) for row in layout.seats}
    spring = sum(part.spring for part in layout.parts)
    chooser = Chooser(brief.bearings, life, layout, {}, together=together, spring=spring)
    choice, solution = max(
        _choices(brief, train, chooser, offers),
        key=lambda found: (found[0].grade, merit(found[0].options)),
    )
    judged = JudgedShaft(_with_one_fit(solution, layout, choice.picks))
    with _blaming(layout):
        strength = judged.strength
    assert strength
    cases = [solution.cases[step.torque] for step in solution.job.duty]
    return Supported(
        layout=layout,
        shaft=solution.loaded_shaft,
        picks=tuple(
            replace(pick, slope=solution.slope(at)) for at, pick in enumerate(choice.picks)
        ),
        loads=[_hub_loads(case.loads) for case in cases],
        statics=[case.statics for case in cases],
        speeds=[step.speed for step in solution.job.duty],
        critical_speed=math.inf,
        rounds=solution.rounds + (0 if _pinned(offers) else 1),
        options=choice.options,
        grade=choice.grade,
        strength=by_rows(brief, train, layout, strength),
        judged=judged,
    )


def support(
    brief: Brief, geometry: Train, layout: Layout, rankings: Rankings, life: float
) -> Supported:
    """The shaft on bearings that are each chosen to last `life` hours."""
    return settle_bearings(brief, geometry, layout, rankings, life).whirling()


def mesh_tilts(brief: Brief, driving: Supported, driven: Supported) -> list[float]:
    """For each step, the slope between two shafts along the tooth force, in mrad.

    It is at the gears' application factor, and positive where it loads the end of the pinion at
    which the torque enters, as the pinion's twist does.
    """
    layout, at = driving.layout, int(driving.layout.is_intermediate)
    pinion, source = (layout.position(row) for row in (layout.pinion, layout.hubs[1 - at]))
    wheel = driven.layout.position(driven.layout.gear)
    scale = math.copysign(brief.application_factor / brief.shock_factor, pinion - source)
    tilts = []
    for loads, one, other in zip(driving.loads, driving.statics, driven.statics, strict=True):
        force, here, there = loads[at], one.at([pinion]), other.at([wheel])
        along = force.force_y * (here.slope_y[0] - there.slope_y[0])
        along += force.force_z * (here.slope_z[0] - there.slope_z[0])
        tilt = float(scale * along / (math.hypot(force.force_y, force.force_z) or 1.0))
        tilts.append(abs(tilt) if brief.gears.conditions.reversing else tilt)
    return tilts
