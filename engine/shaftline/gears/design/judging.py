"""Whether a designed pair will do, and what is worth knowing of it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from shaftline.errors import InputError
from shaftline.gears.conditions import Conditions
from shaftline.gears.design.assessment import GearDesign
from shaftline.gears.design.compromise import Aims
from shaftline.gears.design.fuzzy_design import FuzzyDesign
from shaftline.gears.design.models import IsoModel, SafetyFactors
from shaftline.gears.design.space import DesignSpace
from shaftline.gears.judging import NOT_CHECKED, JudgedPair, judge_pair
from shaftline.gears.materials import CASE_HARDENED, TREATMENTS
from shaftline.gears.rating import Rating, rate_pair
from shaftline.gears.running_checks import grade_checks
from shaftline.outcome import Judgement

# Beyond this b/d₁ a face seldom carries its load evenly, which the textbook's k does not see.
_WIDE_FACE = 1.4
# Rounding a width leaves less than this to spare; more means that a bound sets the size.
_OVERSIZE = 1.25


@dataclass(frozen=True)
class Service:
    """How the pair is made and run, steels included, and the safeties that it must have."""

    conditions: Conditions
    least: SafetyFactors


@dataclass(frozen=True)
class JudgedDesign:
    """`rating` is by ISO 6336 with the steels, if they are known. `notes` cannot turn it."""

    judgement: Judgement
    rating: Rating | None
    notes: tuple[str, ...]
    # The checks of that rating.
    pair: JudgedPair | None = None


def judge_design(
    found: FuzzyDesign, aims: Aims, torque: float, service: Service | None = None
) -> JudgedDesign:
    """The compromise at the pinion's nominal torque in N·m, or at the least aim if that is more.

    Without `service` the allowables are all that is known of the steel, so nothing can pass.
    """
    design = found.compromise.design
    notes = [] if found.is_given else [*_bound_notes(found, aims)]
    judgement, rating = Judgement(not_checked=NOT_CHECKED, has_checks=False), None
    if failure := _shortfall(found, aims, torque):
        judgement += Judgement(failures=(failure,))
    if service:
        try:
            rating = rate_pair(design.pair, max(torque, aims.torque_min), service.conditions)
        except InputError as error:
            if error.argument != "speed":
                raise
            return JudgedDesign(judgement.doubting([error.message]), None, tuple(notes))
        judged = judge_pair([rating], service.least)
        judgement = replace(judgement, not_checked=()) + judged.judgement
        return JudgedDesign(judgement, rating, (*notes, *judged.notes), judged)
    judgement += Judgement(not_checked=("the steel's own limits",), has_checks=False)
    doubts = [*allowable_doubts(found.allowables.contact, found.allowables.bending)]
    if isinstance(found.model, IsoModel):
        stressed = rate_pair(design.pair, design.torque, found.model.conditions)
        doubts += stressed.grounds.doubts
        doubts += (check.shortfall or check.doubt for check in grade_checks(stressed))
        notes += stressed.notes
    else:
        doubts += textbook_doubts(design)
    return JudgedDesign(judgement.doubting(doubts), None, tuple(notes))


def _shortfall(found: FuzzyDesign, aims: Aims, torque: float) -> str:
    capacity = found.compromise.design.capacity
    needed = max(torque, aims.torque_min) if found.is_given else torque
    if capacity >= needed * (1 - 1e-6):
        return ""
    if found.is_given:
        return (
            f"At the allowable stresses it carries {capacity:,.1f} N·m, and {needed:,.1f} N·m "
            "is needed."
        )
    return (
        f"The compromise carries {capacity:,.1f} N·m, less than the {torque:,.1f} N·m "
        "that the power gives. Raise the torque range."
    )


def allowable_doubts(contact: float, bending: float) -> Iterator[str]:
    """Allowable stresses in MPa that no gear steel bears for long."""
    best = TREATMENTS[CASE_HARDENED]
    for name, allowed, highest in (
        ("contact", contact, best.highest_contact_limit),
        ("root", bending, 2 * best.highest_bending_limit),
    ):
        if allowed > highest:
            yield (
                f"An allowable {name} stress of {allowed:,.0f} MPa is more than the best gear "
                f"steel bears for a long life, {highest:,.0f} MPa."
            )


def textbook_doubts(design: GearDesign) -> Iterator[str]:
    if design.width_ratio > _WIDE_FACE:
        yield (
            f"The face is {design.width_ratio:.2f} times the pinion's diameter and may load "
            "unevenly. Limit the width ratio, or check it with the gear rating."
        )


def oversize_notes(design: GearDesign) -> Iterator[str]:
    if design.capacity > _OVERSIZE * design.torque:
        yield (
            f"The compromise could carry {design.capacity:,.1f} N·m: the bounds set its size, not "
            "the stresses. A smaller module, a narrower face or looser limits may give a smaller "
            "pair."
        )


def _bound_notes(found: FuzzyDesign, aims: Aims) -> Iterator[str]:
    best_torque = found.compromise.torque_goal.best
    if best_torque < aims.torque_max:
        yield f"No pair within the bounds carries more than {best_torque:,.1f} N·m."
    yield from oversize_notes(found.compromise.design)


def is_comparable(existing: GearDesign, space: DesignSpace) -> bool:
    return bool(abs(existing.ratio_error) <= space.ratio_tolerance + 1e-9)


def existing_notes(existing: GearDesign, space: DesignSpace) -> Iterator[str]:
    """Of a pair that is only compared with."""
    yield from (f"Existing design: {warning}" for warning in existing.geometry.warnings)
    if not is_comparable(existing, space):
        yield (
            f"The existing design's ratio of {existing.geometry.ratio:.3f} is outside the "
            "tolerance, so its volume is no fair comparison."
        )
    if existing.resonant:
        yield "The existing design runs too near its resonance for its stresses to hold."
