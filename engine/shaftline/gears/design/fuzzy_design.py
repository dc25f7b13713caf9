"""Liu and Pan's method from the cut level on: the compromise, its front and its sensitivity."""

from dataclasses import dataclass

import numpy as np

from shaftline.decision.evaluation import cut_value
from shaftline.decision.max_min import Goal
from shaftline.errors import InputError, raise_any
from shaftline.gears.conditions import Conditions
from shaftline.gears.design.assessment import GearDesign, assess
from shaftline.gears.design.compromise import Aims, Compromise, find_compromise
from shaftline.gears.design.models import Allowables, SafetyFactors, StressModel, with_limits
from shaftline.gears.design.search import Search
from shaftline.gears.design.space import DesignSpace
from shaftline.gears.pair import GearPair
from shaftline.gears.strength import REVERSED_BENDING
from shaftline.progress import Progress, no_progress
from shaftline.ranges import Ranges

LEVELS = tuple(step / 10 for step in range(11))
FRONT_POINTS = 13
RUNNERS_UP = 8
# The highest allowable over the lowest, for contact and the root, as in Liu and Pan's example.
_CONTACT_RANGE, _ROOT_RANGE = 1.06, 1.125


@dataclass(frozen=True)
class FuzzyLimits:
    """The ranges of the two allowable stresses, in MPa."""

    contact_min: float
    contact_max: float
    bending_min: float
    bending_max: float

    def check(self, ranges: Ranges) -> None:
        for name, lowest in (("contact", 10), ("bending", 1)):
            bounds = {key: getattr(self, key) for key in (f"{name}_min", f"{name}_max")}
            for key, bound in bounds.items():
                ranges.need(key, bound, lowest, 5000, "MPa")
            ranges.need_order(f"{name}_max", *bounds.values())

    def at(self, level: float) -> Allowables:
        """Eqs. 14 and 15: the highest stresses at level 0, and the lowest at 1."""
        return Allowables(
            cut_value(self.contact_min, self.contact_max, level),
            cut_value(self.bending_min, self.bending_max, level),
        )


@dataclass(frozen=True)
class FuzzySafeties:
    """Limits that follow from the steels by ISO 6336: the `least` safeties at level 0, or more."""

    least: SafetyFactors

    def check(self, ranges: Ranges) -> None:
        self.least.check(ranges)

    def at(self, level: float) -> SafetyFactors:
        return SafetyFactors(
            self.least.contact / cut_value(1 / _CONTACT_RANGE, 1, level),
            self.least.bending / cut_value(1 / _ROOT_RANGE, 1, level),
        )

    def as_stresses(self, conditions: Conditions) -> FuzzyLimits:
        """The endurance limits of the weaker steel over the safeties, with no other factor."""
        contact = min(one.contact_limit for one in conditions.materials) / self.least.contact
        root = 2 * min(one.bending_limit for one in conditions.materials) / self.least.bending
        root *= REVERSED_BENDING if conditions.reversing else 1
        return FuzzyLimits(contact / _CONTACT_RANGE, contact, root / _ROOT_RANGE, root)


@dataclass(frozen=True)
class LevelStep:
    """The compromise at another cut level; None where no pair carries the least torque.

    Allowables that follow from the steels are those of its weaker gear, and need a pair too.
    """

    level: float
    allowables: Allowables | None
    compromise: Compromise | None


@dataclass(frozen=True)
class FuzzyDesign:
    """`front` has the smallest pair for torques across the range.

    The runners-up carry the compromise's torque with another module or pinion.
    """

    model: StressModel
    allowables: Allowables
    tooth_set_count: int
    compromise: Compromise
    runners_up: tuple[GearDesign, ...]
    front: tuple[GearDesign, ...]
    steps: tuple[LevelStep, ...]
    # Whether the pair was given, so that there is no other and nothing was weighed.
    is_given: bool = False


def fuzzy_design(
    space: DesignSpace,
    model: StressModel,
    aims: Aims,
    limits: FuzzyLimits | FuzzySafeties,
    level: float,
    progress: Progress = no_progress,
) -> FuzzyDesign:
    """The whole study at a cut level from 0 to 1. `limits` takes the place of the model's own."""
    ranges = Ranges()
    for checked in (space, aims, limits):
        checked.check(ranges)
    ranges.need("level", level, 0, 1)
    raise_any(ranges.faults)
    progress("Finding the compromise", 0)
    search = Search(space, with_limits(model, limits.at(level)))
    compromise = find_compromise(search, aims, progress)
    chosen = compromise.design.pair
    # Rounding must not shut out the pairs that carry just what the chosen one does.
    others = search.smallest(compromise.design.torque * (1 - 1e-9), RUNNERS_UP + 1)
    runners_up = [
        other
        for other in others
        if (other.pair.module, other.pair.pinion_teeth) != (chosen.module, chosen.pinion_teeth)
    ]
    front = _front(search, compromise, progress)
    steps = []
    for other in LEVELS:
        progress("Moving the cut level", 0.3 + 0.65 * other)
        steps.append(_step(space, model, aims, limits.at(other), other))
    return FuzzyDesign(
        model=search.model,
        allowables=_allowables(limits.at(level), compromise.design),
        tooth_set_count=search.tooth_set_count,
        compromise=compromise,
        runners_up=tuple(runners_up[:RUNNERS_UP]),
        front=front,
        steps=tuple(steps),
    )


def given_design(
    pair: GearPair,
    space: DesignSpace,
    model: StressModel,
    *,
    aims: Aims,
    limits: FuzzyLimits | FuzzySafeties,
    level: float,
) -> FuzzyDesign:
    """As `fuzzy_design`, but for one pair, which stays as it is whether or not it will do."""
    ranges = Ranges()
    for checked in (aims, limits):
        checked.check(ranges)
    raise_any(ranges.faults)
    steps = []
    for other in LEVELS:
        alone = _alone(pair, space, with_limits(model, limits.at(other)), aims)
        carries = alone.design.capacity >= aims.torque_min * (1 - 1e-6)
        allowables = _allowables(limits.at(other), alone.design)
        steps.append(LevelStep(other, allowables, alone if carries else None))
    model = with_limits(model, limits.at(level))
    alone = _alone(pair, space, model, aims)
    return FuzzyDesign(
        model=model,
        allowables=_allowables(limits.at(level), alone.design),
        tooth_set_count=1,
        compromise=alone,
        runners_up=(),
        front=(alone.design,),
        steps=tuple(steps),
        is_given=True,
    )


def _alone(pair: GearPair, space: DesignSpace, model: StressModel, aims: Aims) -> Compromise:
    """The pair at what it can carry, as far as that lies within the aims."""
    capacity = assess(pair, aims.torque_min, space, model).capacity
    design = assess(pair, min(max(capacity, aims.torque_min), aims.torque_max), space, model)
    return Compromise(
        design=design,
        lightest=design,
        strongest=design,
        volume_goal=Goal(design.volume, design.volume),
        torque_goal=Goal(design.torque, design.torque),
    )


def _front(search: Search, compromise: Compromise, progress: Progress) -> tuple[GearDesign, ...]:
    least, best = compromise.torque_goal.worst, compromise.torque_goal.best
    if least == best:
        return (compromise.lightest,)
    between: list[GearDesign] = []
    for at, torque in enumerate(np.linspace(least, best, FRONT_POINTS)[1:-1].tolist()):
        progress("Tracing the Pareto front", 0.1 + 0.2 * at / FRONT_POINTS)
        between += search.smallest(torque, splittings=3)
    return compromise.lightest, *between, compromise.strongest


def _allowables(limits: Allowables | SafetyFactors, design: GearDesign) -> Allowables:
    if isinstance(limits, Allowables):
        return limits
    return Allowables(min(design.contact_limit), min(design.root_limit))


def _step(
    space: DesignSpace,
    model: StressModel,
    aims: Aims,
    limits: Allowables | SafetyFactors,
    level: float,
) -> LevelStep:
    try:
        found = find_compromise(Search(space, with_limits(model, limits)), aims, rough=True)
    except InputError:
        return LevelStep(level, limits if isinstance(limits, Allowables) else None, None)
    return LevelStep(level, _allowables(limits, found.design), found)
