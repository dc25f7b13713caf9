"""What the shaft study's report rests on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from shaftline.checks import Check
from shaftline.shafts.assessment import Assessment
from shaftline.shafts.checks.grading import severity
from shaftline.shafts.checks.strength import FATIGUE, KEY, YIELD
from shaftline.shafts.job import Job
from shaftline.shafts.solution import Solution
from shaftline.shafts.supports import Rigid
from shaftline.shafts.ways import listed
from shaftline_addin.sheets.declare.grounds import Grounds, Solved
from shaftline_addin.studies.shaft.strength import key_name

_MOST_NAMED = 4
_RESULTS = ("Bearings that would do", "Safety at the notches", "Grip of the shrink fits")
# In percent. A resonance with a wider margin needs no table or chart.
_NEAR = 100.0


def grounds(found: Assessment, load_names: Sequence[str]) -> Grounds:
    """`load_names` are those of the typed loads."""
    from shaftline.bearings.service.estimated import bearing_estimates
    from shaftline.shafts.bearings_working import bearings_working
    from shaftline.shafts.estimates import shaft_estimates
    from shaftline.shafts.working import shaft_working

    solution = found.solution
    assert solution
    are_all_named = len(found.bearings) == len(solution.supports)
    return Grounds(
        job=_job(found, solution.job),
        checks=_with_order_lines(_with_notches_and_keys(found), found),
        governing=sorted(found.checks, key=severity, reverse=True),
        results=_RESULTS if are_all_named else ("Each bearing", *_RESULTS),
        working=[
            *shaft_working(solution, found.strength, load_names=load_names),
            *bearings_working(solution, found.bearings),
            *_solved(found, solution),
        ],
        estimates=[
            *shaft_estimates(solution, found.strength),
            *bearing_estimates([bearing.service for bearing in found.bearings]),
        ],
    )


def _with_notches_and_keys(found: Assessment) -> list[Check]:
    """Each least safety names its notch, and each pressure its key."""
    if not (found.strength and found.strength.notches):
        return list(found.checks)
    notches, keys = found.strength.notches, iter(found.strength.keys)
    parts = {
        FATIGUE: min(notches, key=lambda notch: notch.safety.fatigue).title,
        YIELD: min(notches, key=lambda notch: notch.safety.yielding).title,
    }
    checks = []
    for check in found.checks:
        key = f"; key {key_name(next(keys))}" if check.topic == KEY else ""
        part = parts.get(check.topic, check.part)
        checks.append(replace(check, part=part, source=check.source + key))
    return checks


def _with_order_lines(checks: Sequence[Check], found: Assessment) -> list[Check]:
    """What to order heads the checks of each bearing that does not fail."""
    headings = {
        bearing.name: f"{bearing.name} ({bearing.service.order_line})"
        for bearing in found.bearings
        if bearing.service.passes
    }
    return [replace(check, part=headings.get(check.part, check.part)) for check in checks]


def _job(found: Assessment, job: Job) -> str:
    shaft, running = job.shaft, job.running
    notches = found.strength.notches if found.strength else ()
    steels = listed(list(dict.fromkeys(notch.steel.name for notch in notches)))
    count = len(shaft.bearings)
    text = (
        f"{'A shaft' if job.turns else 'An axle'}{steels and f' of {steels}'}, "
        f"{shaft.length:,.6g} mm long, on {count} {'bearing' if count == 1 else 'bearings'}"
    )
    if not job.turns:
        text += ", does not turn"
    elif 0 < running.lowest_speed < running.highest_speed:
        text += f", runs at {running.lowest_speed:,.6g} to {running.highest_speed:,.6g} rpm"
    else:
        text += (
            f", runs at {'' if running.lowest_speed else 'up to '}{running.highest_speed:,.6g} rpm"
        )
    torque = max((abs(load.torque) for load in job.loads_at(1.0)), default=0.0)
    if torque:
        text += f" and passes a {job.service.torque_cycle} torque of {torque:,.5g} N·m"
    wanted = [f"a safety of {job.service.fatigue_safety:g} in fatigue"] if notches else []
    if found.bearings and job.turns and job.bearing_service.life:
        wanted.append(f"a bearing life of {job.bearing_service.life:,.6g} h")
    return f"{text}. It must have {listed(wanted)}." if wanted else f"{text}."


def _solved(found: Assessment, solution: Solution) -> Iterator[Solved]:
    if found.statics:
        yield _deflection(solution)
    if found.forward:
        yield _whirl(found, solution)
    if found.torsion or found.twist:
        yield _torsion(found, solution.job)
    if solution.sweep:
        yield _unbalance(solution.job)


def _springs(solution: Solution, *, under_load: bool) -> str:
    job, shaft = solution.job, solution.loaded_shaft if under_load else solution.shaft
    springs = [
        f"{job.bearing_name(row)} "
        + ("rigid" if isinstance(support, Rigid) else f"{spring.stiffness / 1000:,.4g} N/µm")
        for row, (support, spring) in enumerate(zip(solution.supports, shaft.bearings, strict=True))
    ]
    named = ", ".join(springs[:_MOST_NAMED]) + (" and more" if springs[_MOST_NAMED:] else "")
    has_pedestals = any(each.stiffness_y or each.stiffness_z for each in job.mountings)
    return f"{named or 'none'}{', in series with their pedestals' if has_pedestals else ''}"


def _deflection(solution: Solution) -> Solved:
    moduli = sorted({segment.modulus for segment in solution.shaft.segments})
    modulus = " to ".join(f"{each:,.0f}" for each in dict.fromkeys((moduli[0], moduli[-1])))
    case = " The chart is of the case with the highest stress." if len(solution.cases) > 1 else ""
    return Solved(
        title="Deflection and slope",
        model=f"A Timoshenko beam with E = {modulus} MPa, on springs at the load centres: "
        f"{_springs(solution, under_load=True)}.",
        method="Its equations are integrated along the shaft in two planes, without the "
        f"application factor.{case}",
        shows=["Deflection along the shaft"],
    )


def _whirl(found: Assessment, solution: Solution) -> Solved:
    beam = "The same beam" if found.statics else "A Timoshenko beam"
    softening = " That is at rest; they change with the speed." if solution.softens else ""
    return Solved(
        title="Whirl",
        model=f"{beam}, undamped, with rigid gyroscopic disks, on springs: "
        f"{_springs(solution, under_load=False)}.{softening}",
        method="Block Lanczos iteration finds the speeds at which it whirls once a turn. The "
        f"nearest that unbalance excites, {found.nearest}.",
        shows=["Critical speeds", "Campbell chart"] if found.nearest.margin < _NEAR else [],
    )


def _torsion(found: Assessment, job: Job) -> Solved:
    machines = " and the coupled machines" if job.machines else ""
    said, is_near = [], False
    if twist := found.twist:
        said.append(
            f"The twist is the sum of T·l/(G·Ip): {twist.angle:.3g}° over {twist.length:,.4g} mm, "
            f"and at most {twist.rate:.3g}° a metre."
        )
    if found.torsion:
        nearest = min(found.torsion, key=lambda mode: mode.once.margin)
        is_near = nearest.once.margin < _NEAR or nearest.twice.place == "inside"
        said.append(
            f"Finite elements give the modes. The nearest, of {nearest.frequency:,.1f} Hz, is met "
            f"once a turn at {nearest.once.speed:,.0f} rpm."
        )
    return Solved(
        title="Torsion",
        model=f"The shaft turns freely and undamped, with the inertias of its parts{machines}.",
        method=" ".join(said),
        shows=["Torsional frequencies"] if is_near else [],
    )


def _unbalance(job: Job) -> Solved:
    balance, unbalance = job.balance, "The unbalances are as given."
    if balance.grade is not None:
        unbalance = (
            f"The unbalance is what grade G {balance.grade:g} of ISO 21940-11 permits. It is tried "
            "at the centre of mass, in the bearing planes and in the shape of each near mode."
        )
    return Solved(
        title="Unbalance",
        model=f"The model of the critical speeds, with {100 * balance.least_damping:.3g}% of "
        f"critical damping in each mode, beside any dampers. {unbalance}",
        method="The steady response is solved on the lowest modes, with the static give of the "
        "rest, from rest to past the running range.",
        shows=["Response to unbalance", "Orbit and bearing forces over the speed"],
    )
