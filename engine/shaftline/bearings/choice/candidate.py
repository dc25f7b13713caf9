"""One bearing tried at a seat, with the bearing that it works against. The weaker governs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.choice.job import Job
from shaftline.bearings.duty import Duty
from shaftline.bearings.families import Family
from shaftline.bearings.ribs import rib_directions
from shaftline.bearings.service.assessment import (
    OWN_HEAT,
    InService,
    completed,
    screened,
    with_slow_steps,
)
from shaftline.bearings.service.conditions import WITH_SHAFT
from shaftline.bearings.service.limits import GREASE_SPEED
from shaftline.bearings.service.series import section
from shaftline.bearings.service.skidding import COLD_LOAD
from shaftline.bearings.service.slow_duty import CLEANLINESS, VISCOSITY
from shaftline.bearings.service.temperature import COLDEST, TEMPERATURE
from shaftline.bearings.service.tilt import SELF_ALIGNING
from shaftline.bearings.sizing import FILM, OUTSIDE, WIDTH, radial_steps, rate_bearings
from shaftline.checks import Check, is_enough
from shaftline.outcome import Judgement

# Model-labelled: what a designer would rather not live with.
_OFTEN = 500.0  # h between regreasings
_SHORT_BASIC = 1 / 3  # of the life wanted, so that the rest hangs on clean oil
_THRUST_SPEED = 50_000.0  # n·dm up to which a thrust alone calls for a thrust bearing
# A doubt on these is mended by the lubricant, cooling, a spring or a suffix, and not by the size.
_MENDED_OTHERWISE = (
    *(FILM, GREASE_SPEED, OWN_HEAT, COLD_LOAD, TEMPERATURE, COLDEST),
    *(VISCOSITY, CLEANLINESS),
)
_CATCHES = {
    Family.DEEP_GROOVE: "needs well aligned seats",
    Family.ANGULAR_CONTACT: "takes no misalignment",
    Family.SELF_ALIGNING: "takes little thrust",
    Family.CYLINDRICAL: "does not locate the shaft",
    Family.NEEDLE: "does not locate the shaft",
    Family.TAPERED: "its play must be set",
    Family.SPHERICAL: "dearer, and runs warmer",
    Family.THRUST_BALL: "needs a radial bearing too",
    Family.THRUST_ROLLER: "needs a radial bearing too",
    Family.SPHERICAL_THRUST: "wants oil, and a steady thrust",
}


def _is_for_screens(bearing: Bearing) -> bool:
    """SKF's and FAG's screens all run on the heavy spherical series."""
    return bearing.family is Family.SPHERICAL and section(bearing) == "heavy"


@dataclass(frozen=True)
class Candidate:
    """`partner` is the like bearing at the opposed seat, if the job has one and it needs one."""

    job: Job
    own: InService
    partner: InService | None = None

    def completed(self) -> "Candidate":
        """A screened one with every check."""
        return Candidate(self.job, completed(self.own), self.partner and completed(self.partner))

    @property
    def bearing(self) -> Bearing:
        return self.own.bearing

    @property
    def both(self) -> tuple[InService, ...]:
        return (self.own, self.partner) if self.partner else (self.own,)

    @property
    def passes(self) -> bool:
        return all(one.passes for one in self.both)

    @property
    def is_within_limits(self) -> bool:
        """Whether it passes with no help from the doubt beyond an estimate or a guideline."""
        return self.passes and all(one.rated.passes for one in self.both)

    @property
    def is_in_doubt(self) -> bool:
        """Whether it leaves a doubt that another bearing might not."""
        checks = (check for one in self.both for check in one.checks)
        doubted = {check.topic for check in checks if not check.holds}
        return self.fails_at_low_end or not doubted.issubset(_MENDED_OTHERWISE)

    @property
    def life(self) -> float:
        return min(one.rated.life for one in self.both)

    @property
    def basic_life(self) -> float:
        return min(one.rated.basic_life for one in self.both)

    @property
    def static_safety(self) -> float:
        return min(one.rated.static_safety for one in self.both)

    @property
    def nearness(self) -> float:
        return min(one.rated.nearness for one in self.both)

    @property
    def checks(self) -> list[Check]:
        """Its own, and those in which its partner differs."""
        own = self.own.checks
        others = [one for one in self.partner.checks if one not in own] if self.partner else []
        return [*own, *(replace(one, topic=f"partner's {one.topic}") for one in others)]

    @property
    def used_limits(self) -> list[Check]:
        """The checks whose limit has a share. A temperature or a clearance has no true zero, and
        a bearing that just fills its room, or has film enough, is none the worse."""
        return [
            check
            for check in self.checks
            if check.unit not in ("°C", "µm")
            and not (check.holds and check.topic.endswith((OUTSIDE, WIDTH, FILM)))
        ]

    @property
    def governing(self) -> str:
        """The check of whose limit it uses the most."""
        most = max(self.used_limits, key=lambda check: check.share_used, default=None)
        topic = most.topic if most else self.own.rated.governing
        return topic.replace("partner's", "its partner's")

    @property
    def shortfalls(self) -> str:
        """What stops it; or else the limits beyond which it is in doubt."""
        if self.passes:
            beyond = (check for check in self.checks if not is_enough(check.margin))
            return "; ".join(f"{check.shortfall} (in doubt)" for check in beyond)
        own = self.own.shortfalls
        more = self.partner.shortfalls.split("; ") if self.partner else []
        others = "; ".join(one for one in more if one not in own)
        return "; ".join(filter(None, (own, others and f"its partner: {others}")))

    @property
    def fails_at_low_end(self) -> bool:
        return any(one.low_end_shortfalls for one in self.both)

    @property
    def hangs_on_film(self) -> bool:
        """Whether most of its life is the life factor's, and no basic life is asked for."""
        needs = self.job.needs
        return not needs.basic_life and self.basic_life < _SHORT_BASIC * needs.life

    @property
    def leaves_other_seat(self) -> bool:
        """Whether the job has an opposed load that nothing here carries."""
        return self.job.opposite_radial is not None and not self.partner

    def _misfits(self) -> list[str]:
        """In what its series or its type is not made for this job."""
        one, duty, conditions = self.bearing, self.job.duty, self.job.conditions
        said = [] if one.usage == "usual" else [f"a {one.usage} series"]
        is_apart = conditions.separate_housings or conditions.rotating == WITH_SHAFT
        if is_apart and one.family not in SELF_ALIGNING:
            said.append("needs its seats in line")
        elif conditions.rotating == WITH_SHAFT and not _is_for_screens(one):
            said.append("not a series that screens take")
        is_thrust_alone = duty.axial.any() and not duty.radial.any()
        is_slow = duty.speeds.max() * one.pitch_diameter < _THRUST_SPEED
        if is_thrust_alone and is_slow and not one.family.is_thrust:
            said.append("not made for thrust alone")
        return said

    @property
    def drawbacks(self) -> list[str]:
        """What makes it more trouble than a plain bearing, in a few words each."""
        one, grease = self.bearing, self.own.grease
        said = ["needs an opposed bearing"] if self.job.lacks_partner(one) else []
        if self.leaves_other_seat:
            said.append("the other seat is not rated")
        said += self._misfits()
        if one.count > 1:
            said.append("a matched set")
        if rib_directions(one) and self.job.duty.axial.any():
            said.append("the thrust slides on its ribs")
        is_aligning = one.family in (Family.SPHERICAL, Family.SELF_ALIGNING)
        if is_aligning and (abs(self.job.duty.axial) > self.job.duty.radial).any():
            said.append("the thrust unloads one row")
        if grease and not grease.for_life and grease.hours < _OFTEN:
            said.append(f"grease every {grease.hours:,.0f} h")
        if self.hangs_on_film:
            said.append("its life hangs on a clean film")
        return said

    @property
    def catch(self) -> str:
        """Its drawbacks in this job, or else the usual one of its type."""
        one = self.bearing
        usual = "takes no misalignment" if rib_directions(one) else _CATCHES[one.family]
        return "; ".join(self.drawbacks) or ("cannot be regreased" if one.is_sealed else usual)

    @property
    def judgement(self) -> Judgement:
        name, own = self.own.name, self.own.judgement
        judged = replace(
            own, failures=() if self.passes else (f"{name} fails: {self.shortfalls}.",)
        )
        if self.partner:
            further = (one for one in self.partner.judgement.doubts if one not in own.doubts)
            return judged.doubting(f"Its partner: {one}" for one in further)
        judged += Judgement(not_checked=("the shaft's other bearing",))
        lone = (
            f"{name} works against a second bearing, which is not rated; give that one's radial "
            "load in the duty cycle."
        )
        if self.leaves_other_seat:
            lone = (
                f"The load on the opposed bearing is not used, as {name} has none; rate that seat."
            )
            return judged.doubting([lone])
        return judged.doubting([lone] if self.job.lacks_partner(self.bearing) else [])


def _rated(
    bearings: Sequence[Bearing], duty: Duty, other: Duty | None, job: Job
) -> list[InService]:
    rated = rate_bearings(
        bearings,
        duty,
        with_slow_steps(job.running),
        job.needs,
        opposite_radial=other.radial if other else None,
        induced_factor=job.induced_factor,
        preload=job.preload,
    )
    return [screened(one, job.running, job.needs, job.conditions) for one in rated]


def screen_bearings(bearings: Sequence[Bearing], job: Job) -> list[Candidate]:
    """Each with the checks that can fail. A tandem set works against a single bearing."""
    duty = job.duty
    own = replace(job, conditions=job.fits.applied(job.conditions))
    if job.opposite_radial is None:
        return [Candidate(job, one) for one in _rated(bearings, duty, None, own)]
    radial = radial_steps(job.opposite_radial, duty, "opposite_radial") * duty.load_factors
    other = replace(duty, radial=radial, axial=-duty.axial)
    opposed = replace(job, conditions=job.partner_fits.applied(job.conditions))
    partners = iter(
        _rated([one.single for one in bearings if one.needs_opposing], other, duty, opposed)
    )
    return [
        Candidate(job, one, next(partners) if one.bearing.needs_opposing else None)
        for one in _rated(bearings, duty, other, own)
    ]


def try_bearings(bearings: Sequence[Bearing], job: Job) -> list[Candidate]:
    """Each with every check, in the order given."""
    return [one.completed() for one in screen_bearings(bearings, job)]
