"""A job's shaft on its bearings: the loads set their stiffness, which changes the loads."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from shaftline.errors import InputError
from shaftline.shafts.elements import element_disk
from shaftline.shafts.job import Job
from shaftline.shafts.model import Bearing, Disk, Shaft
from shaftline.shafts.mounting.arrangement import Facings, find_facings
from shaftline.shafts.mounting.at_speed import changes_with_speed, kind_of_preload
from shaftline.shafts.mounting.springs import rated_radial, sharing_preloads, spring_of
from shaftline.shafts.mounting.thrust import Location, Thrusts, locate
from shaftline.shafts.statics import GRAVITY, Load, Statics, solve_statics
from shaftline.shafts.supports import Support, is_thrust_bearing
from shaftline.shafts.unbalance.assessment import UnbalanceAssessment, assess_unbalance
from shaftline.shafts.unbalance.criticals import critical_speeds_at_speed
from shaftline.shafts.unbalance.inputs import are_unequal, mounted
from shaftline.shafts.unbalance.sweep import BearingLoad, Sweep

MOST_ROUNDS = 80
_SETTLED = 1e-6


@dataclass(frozen=True, kw_only=True)
class LoadCase:
    """The shaft under one share of its torques, without the application factor. Forces in N."""

    # The typed loads, and then one for each element.
    loads: tuple[Load, ...]
    statics: Statics
    # By row: the radial load at which each bearing is rated.
    radials: tuple[float, ...]
    thrusts: Thrusts
    # Where the typed loads turn with the shaft: what the elements and the weight do alone.
    standing: Statics | None = None
    # The weight of a vertical shaft, towards +x.
    weight: float = 0.0

    @property
    def outer_thrust(self) -> float:
        """Towards +x."""
        return _outer_thrust(self.loads) + self.weight


@dataclass(frozen=True, kw_only=True)
class Solution:
    """Build it with `solve`. Each bearing has the stiffness of its own heaviest case."""

    job: Job
    facings: Facings
    location: Location
    # By the share of the torques. A shaft without loads has none.
    cases: Mapping[float, LoadCase] = field(default_factory=dict)
    # By row: a factor on the stiffness, to try what another would do.
    scales: Mapping[int, float] = field(default_factory=dict)
    # How often it was solved until the loads and the stiffnesses agreed.
    rounds: int = 0

    @property
    def supports(self) -> Sequence[Support]:
        """The job's, with the preloads that they have from their partners."""
        return self.location.supports

    @cached_property
    def shaft(self) -> Shaft:
        """With its elements' masses, on the stiffnesses that a vibration feels at rest."""
        return self.shaft_at(0.0)

    @cached_property
    def loaded_shaft(self) -> Shaft:
        """The same on each bearing's load over its deflection."""
        return self._on(self._springs(speed=0.0, secant=True))

    def shaft_at(self, speed: float) -> Shaft:
        """As a vibration feels it at so many rpm."""
        return self._on(self._springs(speed=speed, secant=False))

    @property
    def softens(self) -> bool:
        """Whether a bearing is known to lose stiffness with the speed."""
        return any(changes_with_speed(each) and kind_of_preload(each) for each in self.supports)

    @cached_property
    def unbalance(self) -> UnbalanceAssessment | None:
        """None for an axle. The response is on the bearings as they are at the highest speed."""
        job = self.job
        if not job.turns:
            return None
        if not self.softens:
            return assess_unbalance(self.shaft, job.running, job.mountings, job.balance)
        return assess_unbalance(
            self.shaft_at(job.running.highest_speed),
            job.running,
            mountings=job.mountings,
            balance=job.balance,
            critical_speeds=critical_speeds_at_speed(self.shaft_at, job.running, job.mountings),
        )

    @property
    def sweep(self) -> Sweep | None:
        """The response to unbalance. Without a balance nothing is worked out."""
        return self.unbalance.sweep if self.job.balance.is_given and self.unbalance else None

    @cached_property
    def unbalance_loads(self) -> tuple[BearingLoad, ...]:
        """The greatest on each bearing in the running range; none without a balance."""
        return self.sweep.bearing_loads() if self.sweep else ()

    @cached_property
    def worst_case(self) -> LoadCase | None:
        """The one with the highest nominal stress."""
        cases = list(self.cases.values())
        if len(cases) < 2:
            return cases[0] if cases else None
        return max(cases, key=lambda case: case.statics.largest_stress.value)

    def heaviest(self, row: int) -> tuple[float, float]:
        """The radial load and the thrust on a bearing, in N, where the radial one is highest."""
        case = max(self.cases.values(), key=lambda case: case.radials[row], default=None)
        return (case.radials[row], case.thrusts.carried[row]) if case else (0.0, 0.0)

    def slope(self, row: int) -> float:
        """The highest at a bearing, in mrad."""
        return max((case.statics.reactions[row].slope for case in self.cases.values()), default=0.0)

    def _springs(self, speed: float, secant: bool) -> list[Bearing]:
        springs = []
        for row, seat in enumerate(self.job.shaft.bearings):
            radial, thrust = self.heaviest(row)
            try:
                spring = spring_of(
                    self.supports[row],
                    seat,
                    self.facings.side(row),
                    speed=speed,
                    radial=radial,
                    thrust=thrust,
                    secant=secant,
                )
            except InputError as error:
                column = "width" if error.argument == "width" else "preload"
                raise InputError(error.message, "bearings", row, column) from None
            springs.append(_scaled(spring, self.scales.get(row, 1.0)))
        return springs

    def _on(self, springs: Sequence[Bearing]) -> Shaft:
        return replace(self.job.shaft, bearings=springs, disks=_every_disk(self.job))


def solve(
    job: Job,
    facings: Facings | None = None,
    *,
    near: Solution | None = None,
    scales: Mapping[int, float] | None = None,
) -> Solution:
    """With the bearings facing as the job says, unless `facings` are given.

    A `near` solution, of the same shaft on other bearings, saves a round.
    """
    job.check()
    facings = facings or find_facings(job.seats, job.every_support, job.arrangements)
    loads = {share: job.loads_at(share) for share in job.shares} if job.is_loaded else {}
    weight = _outer_thrust(weight_along(job))
    strongest = max((_outer_thrust(each) + weight for each in loads.values()), key=abs, default=0.0)
    location = locate(
        sharing_preloads(job.every_support, facings),
        facings,
        named=job.locating_bearing if loads and job.seats else None,
        main_direction=1 if strongest >= 0 else -1,
        induced_factor=job.bearing_service.induced_factor,
    )
    found = Solution(job=job, facings=facings, location=location, scales=scales or {})
    if near:
        guessed = {
            share: replace(case, thrusts=location.share(case.radials, case.outer_thrust))
            for share, case in near.cases.items()
        }
        found = replace(found, cases=guessed)
    _check_radial_support(found)
    for rounds in range(1, MOST_ROUNDS + 1) if loads else ():
        before = found.loaded_shaft
        cases = {share: _case(found, acting) for share, acting in loads.items()}
        found = replace(found, cases=cases, rounds=rounds)
        if all(map(_is_as_stiff, before.bearings, found.loaded_shaft.bearings)):
            break
    return found


def _every_disk(job: Job) -> list[Disk]:
    """The listed ones, and then one for each element."""
    shaft = job.shaft
    of_elements = (
        element_disk(element, shaft.segment_at(element.position).outer_diameter)
        for element in job.elements
    )
    return [*shaft.disks, *of_elements]


def weight_along(job: Job) -> list[Load]:
    """Of a vertical shaft, as one load. The shaft's own share of it acts at its middle."""
    if not (job.own_weight and job.lower_end):
        return []
    shaft = replace(job.shaft, disks=_every_disk(job))
    middle = shaft.length / 2
    shift = sum(disk.mass * (disk.position - middle) for disk in shaft.disks) / shaft.mass
    direction = 1 if job.lower_end == "right" else -1
    return [Load(middle + shift, force_x=direction * shaft.mass * GRAVITY / 1000)]


def _outer_thrust(loads: Sequence[Load]) -> float:
    return sum(load.force_x for load in loads)


def _scaled(spring: Bearing, factor: float) -> Bearing:
    if factor == 1:
        return spring
    return replace(
        spring, stiffness=factor * spring.stiffness, tilt_stiffness=factor * spring.tilt_stiffness
    )


def _is_as_stiff(before: Bearing, after: Bearing) -> bool:
    return math.isclose(before.stiffness, after.stiffness, rel_tol=_SETTLED)


def _check_radial_support(found: Solution) -> None:
    thrust_rows = [row for row, support in enumerate(found.supports) if is_thrust_bearing(support)]
    if not thrust_rows:
        return
    shaft = found.loaded_shaft
    radial = [spring for row, spring in enumerate(shaft.bearings) if row not in thrust_rows]
    if replace(shaft, bearings=radial).support_warnings:
        message = "A thrust bearing gives no radial support; the shaft needs two radial bearings."
        raise InputError(message, "bearings", thrust_rows[0], "designation")


def _statics(found: Solution, loads: Sequence[Load]) -> Statics:
    """On the bearings and their pedestals."""
    job = found.job
    in_y, in_z = mounted(found.loaded_shaft, job.mountings)
    return solve_statics(
        in_y,
        [*loads, *weight_along(job)],
        own_weight=job.own_weight and not job.lower_end,
        weight_angle=job.weight_angle,
        in_z=in_z if are_unequal(job.mountings) else None,
    )


def _radials(found: Solution, statics: Statics, standing: Statics | None) -> tuple[float, ...]:
    """A load that turns lines up with the one that stands, once in each turn."""
    radials = []
    for row, reaction in enumerate(statics.reactions):
        radial = rated_radial(found.supports[row], found.facings.side(row), reaction)
        if standing and radial:
            own = standing.reactions[row]
            turning = math.hypot(reaction.force_y - own.force_y, reaction.force_z - own.force_z)
            radial += turning + own.radial_force - reaction.radial_force
        radials.append(radial)
    return tuple(radials)


def _case(found: Solution, loads: tuple[Load, ...]) -> LoadCase:
    job = found.job
    statics, standing = _statics(found, loads), None
    if job.loads_turn and (job.elements or job.own_weight):
        standing = _statics(found, [replace(load, torque=0.0) for load in loads[len(job.loads) :]])
    radials = _radials(found, statics, standing)
    weight = _outer_thrust(weight_along(job))
    thrusts = found.location.share(radials, _outer_thrust(loads) + weight)
    # A thrust that nothing holds fails the shaft. It is still shown in balance.
    on_shaft = list(thrusts.on_shaft)
    on_shaft[job.locating_bearing or 0] -= thrusts.unheld
    return LoadCase(
        loads=loads,
        statics=statics.with_thrusts(on_shaft),
        radials=radials,
        thrusts=thrusts,
        standing=standing,
        weight=weight,
    )
