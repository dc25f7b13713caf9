"""Each named bearing of a solved shaft, before the one judge of a bearing."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from shaftline.bearings import sizing
from shaftline.bearings.catalog.designations import set_mark
from shaftline.bearings.duty import Duty, Running, duty_cycle
from shaftline.bearings.service import tilt
from shaftline.bearings.service.assessment import InService, completed, screened, with_slow_steps
from shaftline.bearings.service.conditions import WITH_SHAFT, Conditions, Rotating
from shaftline.bearings.service.limits import GREASE_LIFE
from shaftline.bearings.service.skidding import LEAST_LOAD
from shaftline.checks import GEOMETRY, OUR_RULE, Check
from shaftline.outcome import Judgement
from shaftline.shafts.checks.grading import in_doubt, worst_of_each
from shaftline.shafts.checks.limits import SLOPE
from shaftline.shafts.job import BearingService, LoadStep
from shaftline.shafts.mounting.springs import pair_lever
from shaftline.shafts.solution import Solution
from shaftline.shafts.supports import Designated, is_pair, is_thrust_bearing

UNHELD = "Thrust that nothing holds"
# h. Where no life is wanted, a shorter one is a doubt. Model-labelled.
USUAL_LIFE = 10_000.0
# mrad. Where makers allow no tilt, this much holds: a true shoulder's own run-out gives as much,
# and no loaded shaft is quite straight. Model-labelled.
_AS_GOOD_AS_STRAIGHT = 0.2


@dataclass(frozen=True, kw_only=True)
class JudgedBearing:
    """The bearing in `row` of the shaft's bearings.

    `service` is in the duty in which it lasts least, and has each check at its worst of any duty.
    """

    row: int
    name: str
    service: InService

    @property
    def checks(self) -> list[Check]:
        """With its name as their part, and in whole sentences."""
        return [
            replace(
                check,
                part=self.name,
                shortfall=check.shortfall and f"{self.name} fails: {check.shortfall}.",
                caution=check.caution and f"{self.name}: {check.caution}",
            )
            for check in self.service.checks
        ]

    @property
    def judgement(self) -> Judgement:
        found = self.service
        failure = f"{self.name} ({found.name}) fails: {found.shortfalls}."
        return Judgement(
            failures=() if found.passes else (failure,),
            doubts=tuple(f"{self.name}: {doubt}" for doubt in found.judgement.doubts),
            not_checked=tuple(
                topic for topic in found.judgement.not_checked if topic != tilt.MISALIGNMENT
            ),
        )


def needs_of(wanted: BearingService) -> sizing.Needs:
    return sizing.Needs(wanted.life or USUAL_LIFE, wanted.static_safety)


def running_of(wanted: BearingService) -> Running:
    return with_slow_steps(wanted.running or Running())


def unbalance_radial(solution: Solution, row: int) -> float:
    """The most that unbalance adds to a bearing's radial load in the running range, in N."""
    support = solution.supports[row]
    if not solution.unbalance_loads or is_thrust_bearing(support):
        return 0.0
    load = solution.unbalance_loads[row]
    if not (isinstance(support, Designated) and is_pair(support)):
        return load.force
    lever = pair_lever(support, solution.facings.side(row)) or math.inf
    return load.force + 1000 * load.moment / lever


def bearing_duty(solution: Solution, row: int, steps: Sequence[LoadStep]) -> Duty:
    """What one bearing carries in these steps, with the application factor and any unbalance."""
    job, factor = solution.job, solution.job.service.application_factor
    radial, axial = [], []
    shaking = [unbalance_radial(solution, at) for at in range(len(job.seats))]
    for step in steps:
        case = solution.cases.get(step.torque)
        loads = case.radials if case else [0.0] * len(job.seats)
        radials = [factor * load + more for load, more in zip(loads, shaking, strict=True)]
        thrust = factor * case.outer_thrust if case else 0.0
        radial.append(radials[row])
        axial.append(solution.location.share(radials, thrust, step.speed).carried[row])
    duty = duty_cycle(
        times=[step.time for step in steps],
        speeds=[step.speed for step in steps],
        radial=radial,
        axial=axial,
        temperatures=job.bearing_service.temperature,
    )
    return replace(duty, load_factors=factor * job.load_factor)


def judge_bearing(solution: Solution, row: int, support: Designated) -> JudgedBearing:
    """With every check of service, and the shaft's own slope as its misalignment."""
    job = solution.job
    services = [_in_service(solution, row, support, steps) for steps in job.duties]
    checks = worst_of_each(check for found in services for check in found.checks)
    shortest = min(services, key=lambda found: found.rated.life)
    service = replace(shortest, checks=tuple(checks.values()))
    return JudgedBearing(row=row, name=job.bearing_name(row), service=service)


def thrust_checks(solution: Solution) -> Iterator[Check]:
    """None unless a thrust meets no bearing that can hold it."""
    job = solution.job
    thrust = max((case.thrusts.unheld for case in solution.cases.values()), key=abs, default=0.0)
    if not thrust:
        return
    what = f"a thrust of {abs(thrust):,.0f} N towards the {'right' if thrust > 0 else 'left'} end"
    shortfall = f"No bearing can hold {what}."
    if job.locating_bearing is not None:
        shortfall = (
            f"The locating bearing, {job.bearing_name(job.locating_bearing)}, cannot hold {what}."
        )
    yield Check(
        topic=UNHELD,
        unit="N",
        value=abs(thrust),
        at_most=True,
        limit=0.0,
        source=GEOMETRY,
        shortfall=shortfall,
        remedy="Locate the shaft with a bearing that takes thrust in that direction.",
    )


def _rotating(solution: Solution, row: int) -> Rotating:
    """A load that goes round with the shaft, and outweighs the rest, changes the fits."""
    job = solution.job
    given = job.bearing_service.conditions.rotating
    if given != "inner ring":
        return given
    if job.loads_turn:
        return WITH_SHAFT
    return WITH_SHAFT if unbalance_radial(solution, row) > solution.heaviest(row)[0] else given


def _conditions(solution: Solution, row: int, support: Designated) -> Conditions:
    job, given = solution.job, solution.job.bearing_service.conditions
    highest = job.service.application_factor * job.load_factor * (max(map(abs, job.shares)) or 1)
    return replace(
        support.fits.applied(given),
        named=support.named,
        vertical=given.vertical or job.lower_end is not None,
        rotating=_rotating(solution, row),
        # A cylindrical roller bearing floats within itself.
        slides=solution.location.floats(row) and bool(support.bearing.thrust_directions),
        face_to_face=row in solution.facings.pairs_face_to_face,
        peak_factor=max(1.0, job.service.peak_factor / highest),
        slope_limits={**given.slope_limits, **job.slope_limits},
        # Our estimates of limiting speeds are for steel balls.
        is_standard=given.is_standard and not support.ceramic,
    )


def _in_service(
    solution: Solution, row: int, support: Designated, steps: Sequence[LoadStep]
) -> InService:
    wanted, conditions = solution.job.bearing_service, _conditions(solution, row, support)
    running, needs = running_of(wanted), needs_of(wanted)
    duty = bearing_duty(solution, row, steps)
    (rated,) = sizing.rate_bearings([support.bearing], duty, running, needs)
    leave_out = [] if solution.cases else [sizing.LIFE, sizing.STATIC, sizing.PEAK, LEAST_LOAD]
    if solution.cases and conditions.misalignment is not None:
        leave_out.append(tilt.MISALIGNMENT)
    found = screened(rated, running, needs, conditions, leave_out)
    checks = [_for_what_is_given(check, wanted, support) for check in found.checks]
    if solution.cases:
        checks.append(_slope_check(solution, row, found))
    return completed(replace(found, checks=tuple(checks)))


def _slope_check(solution: Solution, row: int, found: InService) -> Check:
    """Where makers differ, a limit that the user has given settles the doubt."""
    seats = 1000 * math.radians(abs(found.conditions.misalignment or 0.0))
    tilts = tilt.tilts_of(found.bearing, found.rated.peak_load, found.conditions)
    if not tilts.strictest:
        source = "Model-labelled; makers allow none"
        tilts = replace(tilts, strictest=_AS_GOOD_AS_STRAIGHT / tilt.MRAD, source=source)
    check = tilt.tilt_check(solution.slope(row) + seats, tilts, "mrad")
    caution = (
        f"It is misaligned by {check.value:.3g} mrad, and is sure to take only {check.limit:.3g}; "
        "stiffen the shaft, or give the slope that your maker allows."
    )
    if (allowed := solution.job.allowed_slope) is not None and allowed > check.limit:
        check = replace(check, holds_to=allowed)
    return replace(check, topic=SLOPE, caution=caution)


def _for_what_is_given(check: Check, wanted: BearingService, support: Designated) -> Check:
    """What rests on a life, a lubricant or a preload that is not given can only be in doubt."""
    if wanted.life is None and check.topic in (sizing.LIFE, GREASE_LIFE):
        caution = (
            f"Its {check.topic} is only {check.value:,.0f} h; give the life wanted if that will do."
        )
        return replace(check, fails_beyond=0.0, source=OUR_RULE, caution=caution)
    # A pair that its maker has matched comes with a preload.
    lacks_preload = bool(set_mark(support.bearing.designation)) and not support.preload
    if check.topic == LEAST_LOAD and (wanted.running is None or lacks_preload):
        return replace(check, fails_beyond=0.0)
    in_grease = support.bearing.grease_speed
    is_fast = check.topic == sizing.SPEED and check.holds and check.value > in_grease
    if is_fast and wanted.running is None:
        return in_doubt(check, f"Above {in_grease:,.0f} rpm it needs oil; give the lubricant.")
    return check
