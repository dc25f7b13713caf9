"""The one judge of a gear pair: its strength, its steels, its grade, its oil and its heat."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from shaftline.checks import USERS_LIMIT, Check, is_within
from shaftline.gears.conditions import Conditions
from shaftline.gears.design.models import SafetyFactors
from shaftline.gears.materials import Material
from shaftline.gears.oil import BATH, GREASE, OPEN, SPRAY
from shaftline.gears.quantities import GEARS, plain
from shaftline.gears.rating import Rating
from shaftline.gears.running_checks import (
    SCUFFING,
    dynamic_factor_checks,
    grade_checks,
    load_sharing_checks,
    lubrication_checks,
    scuffing_check,
)
from shaftline.gears.scuffing import USUAL_FZG_STAGE, Scuffing, rate_scuffing
from shaftline.gears.steels import impossible_limits, limit_checks
from shaftline.gears.unit.heat import Cooling, Heat, heat_balance
from shaftline.gears.unit.losses import housed
from shaftline.gears.validity import life_doubts
from shaftline.outcome import Judgement

PITTING, BREAKAGE = "pitting", "tooth breakage"
# What the safety factors alone leave out.
NOT_CHECKED = (SCUFFING, "micropitting", "wear", "teeth at a rare peak")
# Steels that harden little, and the module and the pinion's diameter in mm up to which they are
# usual; model-labelled.
_LEAN_STEELS, _LEAN_MODULE, _LEAN_SECTION = ("16MnCr5", "20MnCr5"), 8.0, 80.0
_LUBRICATED = {GREASE: "With grease", BATH: "With an oil bath", SPRAY: "With an oil spray"}


@dataclass(frozen=True, kw_only=True)
class Stressed:
    """One gear against one way of failing. The stress and its limit are in MPa."""

    against: str
    gear: str
    stress: float
    limit: float
    is_limit_possible: bool


def flank_and_root_stresses(rating: Rating) -> list[Stressed]:
    """Pitting of the pinion and the wheel, and then their breakage."""
    flanks, roots = [], []
    for at, gear in enumerate(GEARS):
        flank_is_impossible, root_is_impossible = impossible_limits(rating.conditions.materials[at])
        flanks.append(
            Stressed(
                against=PITTING,
                gear=gear,
                stress=rating.stresses.contact[at],
                limit=rating.strength.contact[at],
                is_limit_possible=not flank_is_impossible,
            )
        )
        roots.append(
            Stressed(
                against=BREAKAGE,
                gear=gear,
                stress=rating.stresses.root[at],
                limit=rating.strength.root[at],
                is_limit_possible=not root_is_impossible,
            )
        )
    return flanks + roots


def _safety_check(stressed: Stressed, required: float, edition: int) -> Check:
    """No safety will do if it rests on a limit that the steel cannot have."""
    against, safety = stressed.against, stressed.limit / stressed.stress
    shortfall = (
        f"The {stressed.gear}'s safety against {against} is {safety:.3f}, "
        f"and {required:g} is required."
    )
    caution = f"A safety below 1 against {against} is accepted, so the life may not be reached."
    remedy = "Take a wider face, a larger module or a stronger steel."
    if not stressed.is_limit_possible:
        remedy = "Use a limit that this steel can have."
    is_short = not is_within(safety, required, at_most=False)
    return Check(
        topic=against,
        part=stressed.gear,
        value=safety,
        at_most=False,
        limit=required,
        holds_to=max(required, 1.0),
        fails_beyond=required if stressed.is_limit_possible else math.inf,
        source=f"{USERS_LIMIT}, by ISO 6336:{edition} method B",
        shortfall=shortfall if is_short else "",
        caution=caution if required <= safety < 1 else "",
        remedy=remedy,
    )


def pair_checks(rating: Rating, least: SafetyFactors) -> list[Check]:
    """The safety factors, in the order of `flank_and_root_stresses`."""
    required = {PITTING: least.contact, BREAKAGE: least.bending}
    return [
        _safety_check(stressed, required[stressed.against], rating.conditions.edition)
        for stressed in flank_and_root_stresses(rating)
    ]


def weakest_check(checks: Sequence[Check], against: str) -> Check:
    """That of the weaker gear."""
    return min((check for check in checks if check.topic == against), key=lambda check: check.value)


@dataclass(frozen=True, kw_only=True)
class JudgedPair:
    """`checks` begins with the four of `pair_checks`. `notes` cannot turn the outcome."""

    checks: tuple[Check, ...]
    judgement: Judgement
    notes: tuple[str, ...]
    # At the worst step. The method does not cover grease.
    scuffing: Scuffing | None
    # Open gears have none.
    heat: Heat | None
    # A sentence for the verdict: how the pair is lubricated and cooled, and how hot it runs.
    running: str


def judge_pair(
    steps: Sequence[Rating],
    least: SafetyFactors,
    *,
    heat: Heat | None = None,
    stage: int | None = None,
    stages: int = 1,
) -> JudgedPair:
    """Every check of a pair, each at the worst of the load steps for which it is rated.

    A stage of a train takes the `heat` of its whole unit, whose own checks the caller adds once.
    `stage` counts from 0, and names the parts if there are several `stages`. Without `heat`, the
    pair stands alone in a housing of estimated size, at the step with the most power.
    """
    conditions = steps[0].conditions
    pitting = min(steps, key=lambda step: min(step.contact_safety))
    root = min(steps, key=lambda step: min(step.root_safety))
    fastest = max(steps, key=lambda step: step.conditions.speed)
    own_heat = None if heat else _heat_alone(steps)
    heat = heat or own_heat
    lubrication = heat.lubrication if heat else OPEN
    scuffing = _worst_scuffing(steps, heat)

    of_steps = [pair_checks(step, least) for step in steps]
    checks = [min(alike, key=lambda check: check.value) for alike in zip(*of_steps, strict=True)]
    for gear, material in zip(GEARS, conditions.materials, strict=True):
        checks += [check for check in limit_checks(material, gear) if not check.holds]
    if scuffing:
        checks.append(scuffing_check(scuffing, conditions.fzg_stage))
    checks += grade_checks(fastest)
    checks += lubrication_checks(fastest, lubrication)
    checks += load_sharing_checks(pitting, least)
    checks += dynamic_factor_checks(pitting, least)
    if own_heat:
        checks += own_heat.checks

    judgement = _grounds(steps, (pitting, root)) + judgement_of(checks)
    judgement += Judgement(not_checked=tuple(_not_checked(pitting, scuffing, heat, own_heat)))
    notes = dict.fromkeys((*pitting.notes, *root.notes, *_unused_oil(conditions)))
    name = f"Stage {stage + 1}: " if stage is not None and stages > 1 else ""
    return JudgedPair(
        checks=tuple(_in_stage(check, stage, stages) for check in checks),
        judgement=replace(
            judgement,
            failures=tuple(name + failure for failure in judgement.failures),
            doubts=tuple(name + doubt for doubt in judgement.doubts),
        ),
        notes=(*(name + note for note in notes), *_on_hardening(pitting)),
        scuffing=scuffing,
        heat=heat,
        running=_running(conditions, own_heat) if own_heat else "",
    )


def judge_rating(rating: Rating, least: SafetyFactors) -> Judgement:
    """What a pair on its own comes to, at one load and with the least safeties that are wanted.

    >>> from shaftline.gears.rating import Conditions, GearPair, rate_pair
    >>> rating = rate_pair(GearPair(3, 19, 63, 18.9, 50), 260, Conditions(speed=1470))
    >>> print(judge_rating(rating, SafetyFactors(contact=1.0, bending=1.4)).outcome)
    PASS
    """
    return judge_pair([rating], least).judgement


def judgement_of(checks: Sequence[Check]) -> Judgement:
    """The checks of a pair or of a heat balance, in their own sentences."""
    return Judgement(
        failures=tuple(check.shortfall for check in checks if check.shortfall and not check.passes),
        doubts=tuple(check.doubt for check in checks if check.doubt),
    )


def _heat_alone(steps: Sequence[Rating]) -> Heat | None:
    hottest = max(steps, key=lambda step: step.torque * step.conditions.speed)
    if hottest.conditions.lubrication == OPEN:
        return None
    return heat_balance(housed([hottest.geometry], hottest.torque, hottest.conditions))


def _worst_scuffing(steps: Sequence[Rating], heat: Heat | None) -> Scuffing | None:
    if heat is None or heat.lubrication in (GREASE, OPEN):
        return None
    rated = [
        rate_scuffing(
            step.geometry, step.stresses, step.conditions, heat.temperature, heat.lubrication
        )
        for step in steps
    ]
    return plain(min(rated, key=lambda scuffing: scuffing.safety))


def _grounds(steps: Sequence[Rating], governing: Sequence[Rating]) -> Judgement:
    """A short step raises no doubt that the life was typed in years, unless all are short."""
    of_longest = set(life_doubts(max(step.conditions.life for step in steps)))
    of_steps = {doubt for step in governing for doubt in life_doubts(step.conditions.life)}
    grounds = sum((step.grounds for step in governing), Judgement())
    kept = tuple(doubt for doubt in grounds.doubts if doubt not in of_steps - of_longest)
    return replace(grounds, doubts=kept).doubting(of_longest)


def _not_checked(
    rating: Rating, scuffing: Scuffing | None, heat: Heat | None, own_heat: Heat | None
) -> Iterator[str]:
    conditions = rating.conditions
    yield from (topic for topic in NOT_CHECKED if topic != SCUFFING or scuffing is None)
    if conditions.tilt is None and not rating.factors["K_Hbeta"].overridden:
        yield "the wheel's shaft" if conditions.place else "a pinion off mid-span"
    if heat is None:
        yield "heat"
    if scuffing and conditions.fzg_stage is None:
        yield f"the oil's FZG stage, taken as {USUAL_FZG_STAGE}"
    if own_heat and own_heat.is_cooling_chosen and own_heat.cooling != Cooling():
        yield "the oil cooler that it needs" if own_heat.cooling.cooler else "the fan that it needs"


def _on_hardening(rating: Rating) -> Iterator[str]:
    """A lean steel's core hardens only in a small section. Stages share these words."""
    geometry, materials = rating.geometry, rating.conditions.materials
    large: Sequence[Material] = ()
    if geometry.pair.module > _LEAN_MODULE:
        large = materials
    elif geometry.pinion.reference_diameter > _LEAN_SECTION:
        large = materials[:1]
    for name in dict.fromkeys(steel.name for steel in large if not steel.is_assumed):
        if name in _LEAN_STEELS:
            yield (
                f"The core of {name} may stay soft above a module of {_LEAN_MODULE:g} mm, or in a "
                f"pinion above Ø{_LEAN_SECTION:g}. 18CrNiMo7-6 is usual there."
            )


def _unused_oil(conditions: Conditions) -> Iterator[str]:
    if conditions.lubrication in (GREASE, OPEN) and conditions.fzg_stage:
        yield "The FZG stage is not used, since scuffing is rated only in oil."
    if conditions.lubrication in (GREASE, OPEN) and conditions.wheel_drives:
        yield "Which gear drives is not used, since scuffing is rated only in oil."
    if conditions.lubrication == OPEN and conditions.viscosity_100:
        yield "The viscosity at 100 °C is not used, since open gears have no heat balance."
    is_usual = conditions.oil_temperature is None and conditions.ambient == Conditions.ambient
    if conditions.lubrication == OPEN and (conditions.cooling or not is_usual):
        yield "The temperatures and the cooling are not used, since open gears have no housing."


def _running(conditions: Conditions, heat: Heat) -> str:
    is_needed = heat.is_cooling_chosen and heat.cooling != Cooling()
    cooled = f"needs {heat.cooling}" if is_needed else f"is cooled by {heat.cooling}"
    runs = "runs near" if conditions.oil_temperature is None else "is rated at"
    return f"{_LUBRICATED[heat.lubrication]} it {cooled}, and {runs} {heat.temperature:.0f} °C."


def _in_stage(check: Check, stage: int | None, stages: int) -> Check:
    if stage is None:
        return check
    part = check.part
    if stages > 1:
        part = f"{part or 'stage'} {stage + 1}"
    return replace(check, part=part, stage=stage)
