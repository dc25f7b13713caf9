"""Gear steels by name, and whether a steel can have the limits that are claimed for it."""

from dataclasses import dataclass

from shaftline.checks import Check
from shaftline.errors import InputError, SeveralInputErrors
from shaftline.gears.hardness import limits_for_hardness, vickers
from shaftline.gears.materials import (
    CASE_HARDENED,
    NITRIDED,
    THROUGH_HARDENED,
    TREATMENTS,
    GearSteel,
    Material,
)
from shaftline.outcome import Judgement
from shaftline.steels import match_steel

# Quality MQ of ISO 6336-5 at a usual hardness; model-labelled. The first of each treatment stands
# in for a steel that is not named.
GEAR_STEELS = {
    steel.name: steel
    for steel in (
        GearSteel(
            "16MnCr5",
            CASE_HARDENED,
            contact_limit=1500,
            bending_limit=430,
            yield_strength=700,
            hardness="58 to 62 HRC",
        ),
        GearSteel(
            "20MnCr5",
            CASE_HARDENED,
            contact_limit=1500,
            bending_limit=430,
            yield_strength=750,
            hardness="58 to 62 HRC",
        ),
        GearSteel(
            "18CrNiMo7-6",
            CASE_HARDENED,
            contact_limit=1500,
            bending_limit=460,
            yield_strength=850,
            hardness="58 to 62 HRC",
        ),
        GearSteel(
            "42CrMo4",
            THROUGH_HARDENED,
            contact_limit=750,
            bending_limit=310,
            yield_strength=700,
            hardness="290 HV",
        ),
        GearSteel(
            "34CrNiMo6",
            THROUGH_HARDENED,
            contact_limit=800,
            bending_limit=325,
            yield_strength=800,
            hardness="330 HV",
        ),
        GearSteel(
            "C45",
            THROUGH_HARDENED,
            contact_limit=540,
            bending_limit=210,
            yield_strength=400,
            hardness="200 HV",
        ),
        GearSteel(
            "31CrMoV9",
            NITRIDED,
            contact_limit=1250,
            bending_limit=420,
            yield_strength=800,
            hardness="800 HV",
        ),
        GearSteel(
            "42CrMo4 nitrided",
            NITRIDED,
            contact_limit=1000,
            bending_limit=360,
            yield_strength=700,
            hardness="550 HV",
        ),
    )
}
# The best quality, ME, lifts no limit of a steel by more than this.
_MOST_OVER_LISTED = 1.3


def find_gear_steel(name: str) -> GearSteel:
    """
    >>> find_gear_steel("17 CrNiMo 6").name
    '18CrNiMo7-6'
    """
    listed = match_steel(name, GEAR_STEELS)
    if listed is None:
        known = ", ".join(GEAR_STEELS)
        raise InputError(f"There is no gear steel '{name[:40]}'. Known are: {known}.", "steel")
    return GEAR_STEELS[listed]


def usual_steel(treatment: str) -> GearSteel:
    return next(steel for steel in GEAR_STEELS.values() if steel.treatment == treatment)


def steel_material(
    steel: GearSteel | None,
    treatment: str | None = None,
    contact_limit: float | None = None,
    bending_limit: float | None = None,
) -> Material:
    """The steel, with whichever of its values are given in their place.

    Another treatment than the steel's sets the steel aside: limits that are left out are then
    those of the usual steel with that treatment. Without a steel, all three are needed.

    >>> steel_material(GEAR_STEELS["42CrMo4"]).contact_limit
    750
    """
    is_own = steel is None or treatment not in (None, steel.treatment)
    if is_own and treatment and contact_limit and bending_limit:
        return Material(treatment, contact_limit, bending_limit)
    if steel is None:
        given = {
            "treatment": treatment,
            "contact_limit": contact_limit,
            "bending_limit": bending_limit,
        }
        message = "This is blank, and no steel is named; give one of the two."
        raise SeveralInputErrors([InputError(message, key) for key in given if not given[key]])
    if is_own and treatment:
        steel = usual_steel(treatment)
    return Material(
        steel.treatment,
        contact_limit or steel.contact_limit,
        bending_limit or steel.bending_limit,
        yield_strength=steel.yield_strength,
        steel=steel,
        is_assumed=is_own,
    )


def impossible_limits(material: Material) -> tuple[bool, bool]:
    """Whether σHlim, and whether σFlim, is more than such a steel can have."""
    contact, bending = _highest(material)
    return material.contact_limit > contact, material.bending_limit > bending


@dataclass(frozen=True, kw_only=True)
class _Limit:
    """A fatigue limit as `claimed`, and what such a steel can have, in MPa."""

    symbol: str
    claimed: float
    highest: float
    good: float
    typical: float
    by_hardness: float


def _limits(material: Material, like: GearSteel, hardness: str) -> tuple[_Limit, _Limit]:
    highest_contact, highest_bending = _highest(material)
    good_contact, good_bending = TREATMENTS[material.treatment].good_limits
    contact_by_hardness, bending_by_hardness = limits_for_hardness(material.treatment, hardness)
    contact = _Limit(
        symbol="σHlim",
        claimed=material.contact_limit,
        highest=highest_contact,
        good=good_contact,
        typical=like.contact_limit,
        by_hardness=contact_by_hardness,
    )
    bending = _Limit(
        symbol="σFlim",
        claimed=material.bending_limit,
        highest=highest_bending,
        good=good_bending,
        typical=like.bending_limit,
        by_hardness=bending_by_hardness,
    )
    return contact, bending


def _limit_check(limit: _Limit, material: Material, like: GearSteel, gear: str) -> Check:
    said = f"The {gear}'s {limit.symbol} of {limit.claimed:g} MPa"
    shortfall = caution = ""
    if limit.claimed > limit.highest and limit.typical < limit.highest:
        shortfall = (
            f"{said} is too high for {material.treatment} steel: {like.name} has about "
            f"{limit.typical:g} MPa."
        )
    elif limit.claimed > limit.highest:
        shortfall = f"{said} is too high for {material.treatment} steel."
    elif limit.claimed > limit.good:
        caution = f"{said} needs the best quality, ME; have it certified."
    elif limit.claimed > limit.by_hardness:
        caution = f"{said} is more than a hardness of {like.hardness[:40]} bears out."
    return Check(
        topic=f"claimed {limit.symbol}",
        part=gear,
        unit="MPa",
        value=limit.claimed,
        at_most=True,
        limit=min(limit.good, limit.by_hardness, limit.highest),
        fails_beyond=limit.highest,
        source="qualities MQ and ME of ISO 6336-5, model-labelled",
        shortfall=shortfall,
        caution=caution,
        remedy=f"Use a {limit.symbol} that this steel has, or name a stronger steel.",
    )


def limit_checks(material: Material, gear: str) -> list[Check]:
    """A limit that the steel cannot have fails, and one that needs its best quality is a doubt."""
    like = material.steel or usual_steel(material.treatment)
    hardness = material.steel.hardness if material.steel else ""
    limits = _limits(material, like, hardness)
    return [_limit_check(limit, material, like, gear) for limit in limits]


def judge_material(material: Material, gear: str) -> Judgement:
    doubts = []
    if material.is_assumed:
        doubts.append(
            f"The {gear}'s steel is not {material.treatment}, so {material.name} is taken in its "
            "place. Name the steel that you mean."
        )
    checks = limit_checks(material, gear)
    doubts += [check.caution for check in checks if check.caution]
    failures = [check.shortfall for check in checks if check.shortfall]
    return Judgement(failures=tuple(failures), doubts=tuple(doubts))


def hardness_notes(material: Material) -> list[str]:
    """On a hardness that is not the built-in steel's, since the limits do not follow it."""
    steel = material.steel
    built_in = GEAR_STEELS.get(material.name)
    if steel is None or steel.hardness in ("", built_in and built_in.hardness):
        return []
    said = f"The hardness of {steel.name}, '{steel.hardness[:40]}',"
    if vickers(steel.hardness) is None:
        return [f"{said} is not used: it needs a figure in HV, HB or HRC."]
    return [f"{said} is only held against its limits, and does not change them."]


def _highest(material: Material) -> tuple[float, float]:
    treatment, steel = TREATMENTS[material.treatment], material.steel
    contact, bending = treatment.highest_contact_limit, treatment.highest_bending_limit
    if steel is None or material.is_assumed:
        return contact, bending
    return (
        min(contact, _MOST_OVER_LISTED * steel.contact_limit),
        min(bending, _MOST_OVER_LISTED * steel.bending_limit),
    )
