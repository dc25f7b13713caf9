"""The gear pairs that carry the duty and fit their shafts."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

from shaftline.drivetrain.brief import Brief
from shaftline.drivetrain.gears.load_cases import (
    Case,
    gear_cases,
    gear_conditions,
    worst_for_pitting,
)
from shaftline.drivetrain.gears.ratio_split import largest_stage, least_mass_split, stage_count
from shaftline.drivetrain.loads import reduction, speed_of
from shaftline.errors import InputError
from shaftline.gears.conditions import Conditions
from shaftline.gears.design.models import IsoModel, SafetyFactors
from shaftline.gears.design.search import Search
from shaftline.gears.design.space import DesignSpace
from shaftline.gears.geometry import PairGeometry, pair_geometry
from shaftline.gears.judging import JudgedPair
from shaftline.gears.lead import Gap
from shaftline.gears.pair import GearPair
from shaftline.gears.quantities import Number
from shaftline.gears.rating import Rating, rate_pair

# In percent: how far a stage may miss its share when a later one makes up for it.
_SHARE_TOLERANCE = 3.0
# Under this tolerance the earlier stages take round ratios, so that whole teeth make up the rest.
_EXACT = 0.1
# d³ in mm³ of a usual pinion is this times T·(u + 1)/(u·σH²), in N·m and MPa. It only narrows
# the search, and weighs a stage's least pinion in the split.
_USUAL_PINION = 7e8
_PINNED_RATIOS_MISS = 0.05


@dataclass(frozen=True)
class RatedStep:
    """The pair at a torque in N·m and a speed in rpm, for the hours of its `case`."""

    torque: float
    speed: float
    rating: Rating
    case: Case | None = None

    def usage(self, safety: SafetyFactors) -> float:
        contact, root = min(self.rating.contact_safety), min(self.rating.root_safety)
        return max(safety.contact / contact, safety.bending / root)


@dataclass(frozen=True)
class Gearing:
    """The steps that are worst for pitting and for the root; most often the same one.

    `stage` counts from 0, of so many `stages`. `set_by` says what decided the pair's size.
    Of all the `steps`, `design` is the one that the flanks are made for, and so the one to draw.
    """

    pitting: RatedStep
    root: RatedStep
    stage: int = 0
    stages: int = 1
    set_by: str = ""
    steps: Sequence[RatedStep] = ()
    design: RatedStep | None = None
    judged: JudgedPair | None = None

    @property
    def geometry(self) -> PairGeometry:
        return self.pitting.rating.geometry

    def named(self, part: str) -> str:
        """The name of a part, with its stage if there are several."""
        return part if self.stages == 1 else f"{part} {self.stage + 1}"

    def hardest(self, safety: SafetyFactors) -> RatedStep:
        return max((self.pitting, self.root), key=lambda one: one.usage(safety))


@dataclass(frozen=True)
class Demands:
    """What the shafts ask of a stage, in mm.

    The roots and the centres are least values. `passing` is what the centres need beyond the tip
    radius of the wheel before. The pair is designed for `case`, or else for the heaviest
    step; at `tilt` mrad; and with `allowance` times the torque. Its flanks suit that case, unless
    they are `made_for` the gap of another.
    """

    pinion_root: float = 0.0
    wheel_root: float = 0.0
    centres: float = 0.0
    passing: float = 0.0
    widest: float = math.inf
    case: Case | None = None
    tilt: float | None = None
    allowance: float = 1.0
    made_for: Gap | None = None

    def least_centres(self, before: Sequence[PairGeometry]) -> float:
        wheel = before[-1].wheel.tip_diameter / 2 + self.passing if before else 0.0
        return max(self.centres, wheel)

    def is_met(self, train: Sequence[PairGeometry], stage: int) -> bool:
        """Whether that stage is large enough."""
        pair = train[stage]
        return bool(
            pair.pinion.root_diameter >= self.pinion_root
            and pair.wheel.root_diameter >= self.wheel_root
            and pair.centre_distance >= self.least_centres(train[:stage])
        )

    def raised_to(self, other: "Demands") -> "Demands":
        return replace(
            self,
            pinion_root=max(self.pinion_root, other.pinion_root),
            wheel_root=max(self.wheel_root, other.wheel_root),
            centres=max(self.centres, other.centres),
            passing=max(self.passing, other.passing),
        )


def stage_loading(
    brief: Brief, stage: int, speed: Number, case: Case, tilt: float | None
) -> tuple[Number, Conditions]:
    """The torque on a pinion whose nominal speed is so many rpm, and how it runs."""
    conditions = gear_conditions(brief)
    if factor := brief.gears.pins_of(stage).face_load_factor:
        conditions = replace(conditions, overrides={**conditions.overrides, "K_Hbeta": factor})
    torque = case.torque * brief.torque * brief.speed / speed
    return torque, replace(conditions, speed=case.speed * speed, life=case.life, tilt=tilt)


def usual_pinion(brief: Brief, torque: Number, ratio: Number) -> Number:
    """Roughly the pitch diameter in mm that carries so many N·m."""
    conditions, safety = brief.gears.conditions, brief.gears.safety
    stress = min(steel.contact_limit for steel in conditions.materials) / safety.contact
    cube = _USUAL_PINION * brief.application_factor * torque * (1 + 1 / ratio) / stress**2
    return cube ** (1 / 3)


def _drawn_for(brief: Brief, stage: int, case: Case, best: Rating) -> Gap | None:
    """The gap that a pinned modification suits, unless it is the best for this case anyway."""
    drawn = brief.gears.pins_of(stage).lead
    gap = drawn.gap_suited(best.conditions.lead_modification, best.lead) if drawn else None
    drives_forwards = any(step.torque > 0 for step in brief.duty)
    is_reversed = drives_forwards and brief.duty[case.step].torque < 0
    return gap.on_other_flanks() if gap and is_reversed else gap


def rate_stage(
    brief: Brief, train: Sequence[PairGeometry], stage: int, tilts: Sequence[float | None]
) -> Gearing:
    """`tilts` has the slope between the shafts, in mrad, for each step of the duty.

    A lead modification is made for the step that is worst for pitting, and the others get it too.
    """
    speed, cases = speed_of(brief, train, stage), gear_cases(brief)

    def rated(case: Case, made_for: Gap | None) -> RatedStep:
        tilt = tilts[case.step]
        torque, conditions = stage_loading(brief, stage, speed, case, tilt and tilt * case.times)
        conditions = replace(conditions, lead_made_for=made_for or conditions.lead_made_for)
        rating = rate_pair(train[stage].pair, torque, conditions)
        return RatedStep(torque, conditions.speed, rating, case)

    design_case = worst_for_pitting(brief, (case for case in cases if case.times == 1), speed)
    design, steps = rated(design_case, None), []
    if drawn_for := _drawn_for(brief, stage, design_case, design.rating):
        design = rated(design_case, drawn_for)
    made_for = design.rating.lead.made_for
    for case in cases:
        is_reversed = brief.duty[case.step].torque * brief.duty[design_case.step].torque < 0
        own = made_for.on_other_flanks() if is_reversed else made_for
        steps.append(design if case is design_case else rated(case, own))
    return Gearing(
        pitting=min(steps, key=lambda step: min(step.rating.contact_safety)),
        root=min(steps, key=lambda step: min(step.rating.root_safety)),
        stage=stage,
        stages=len(train),
        steps=tuple(steps),
        design=design,
    )


def _near(space: DesignSpace, usual: float) -> DesignSpace:
    """Only the modules and centres that suit a pinion of about `usual` mm, for a quick search."""
    ratio = space.ratio
    least = max(
        space.min_pinion_root,
        space.min_wheel_root / ratio,
        2 * space.min_centre_distance / (1 + ratio),
    )
    low, high = max(0.6 * usual, least), max(1.7 * usual, 1.5 * least)
    large = [one for one in sorted(space.modules) if one * space.max_teeth >= 0.9 * low]
    modules = [one for one in large if one * space.min_teeth <= high] or large[:1]
    steps = max(usual, least) * (1 + ratio) / 2 / (space.centre_step or math.inf)
    coarser = max(times for times in (1, 2, 4, 10) if times == 1 or steps > 30 * times)
    step = space.centre_step and coarser * space.centre_step
    return replace(space, modules=modules or space.modules, centre_step=step)


def _in_any_proportion(space: DesignSpace) -> Iterator[DesignSpace]:
    """The space, and then without the proportions of practice, which pins or bounds may forbid."""
    yield space
    eased = replace(space, min_width_to_centres=None, min_module_to_centres=0.0)
    if eased != space:
        yield eased
    if space.min_overlap and space.balanced_shift:
        yield replace(eased, min_overlap=None)


def _spaces(
    space: DesignSpace, demands: Demands, centres: float, usual: float | None
) -> Iterator[DesignSpace]:
    """The space with all demands, and then with fewer: the checks will show what is lacking."""
    short = replace(space, max_width=max(space.min_width, min(space.max_width, demands.widest)))

    def covering(one: DesignSpace, centres: float) -> DesignSpace:
        return replace(
            one,
            min_pinion_root=demands.pinion_root,
            min_wheel_root=demands.wheel_root,
            min_centre_distance=centres,
        )

    if usual:
        yield _near(covering(short, centres), usual)
    tried = []
    for wider in (covering(short, centres), covering(short, 0), covering(space, centres), short):
        if wider not in tried:
            tried.append(wider)
            yield from _in_any_proportion(wider)


def _gives_ratio(pair: GearPair, space: DesignSpace) -> bool:
    miss = pair.wheel_teeth / pair.pinion_teeth / space.ratio - 1
    return bool(100 * abs(miss) <= space.ratio_tolerance + 1e-7)


class GearSearch:
    """Finds trains of pairs for one brief, and remembers each stage that it has searched."""

    def __init__(self, brief: Brief) -> None:
        self.brief, self.count = brief, stage_count(brief)
        self._pins = [brief.gears.pins_of(stage) for stage in range(self.count)]
        self._pinned_pairs = [pins.whole_pair(brief.gear_space) for pins in self._pins]
        self._fronts: dict[tuple[object, ...], list[GearPair]] = {}
        # The last stage whose teeth are free makes up the total ratio.
        free = [at for at, one in enumerate(self._pins) if not one.teeth_ratio]
        self._closing = free[-1] if free else self.count - 1

    def split(self, shafts: Sequence[float] = ()) -> tuple[float, ...]:
        """The ratio of each stage for the least mass, given d³/T of each shaft in mm³ and N·m."""
        space, fixed = self.brief.gear_space, [one.fixed_ratio for one in self._pins]
        total = math.prod(filter(None, fixed))
        if all(fixed) and abs(total / space.ratio - 1) > _PINNED_RATIOS_MISS:
            message = f"The pinned stages give a ratio of {total:.4g}, not {space.ratio:g}."
            raise InputError(message, "ratio")
        smallest = min(space.modules, default=0.0) * space.min_teeth
        torque = self.brief.torque * self.brief.speed / self.brief.fastest_speed
        heaviest = torque * abs(self.brief.heaviest_step.torque)
        unit = usual_pinion(self.brief, heaviest, math.inf) ** 3
        cubes = [one * torque / unit for one in shafts]
        return least_mass_split(
            space.ratio, fixed, smallest**3 / unit, cubes, largest=largest_stage(space)
        )

    def train(
        self,
        split: Sequence[float],
        demands: Sequence[Demands],
        shortness: float = 0.0,
        kept: Sequence[GearPair | None] = (),
    ) -> tuple[PairGeometry, ...]:
        """From each Pareto set: at `shortness` 0 the lightest pair, and at 1 the shortest.

        A stage whose pair is `kept` is searched only if it must make up another ratio.
        """
        train: list[PairGeometry] = []
        for stage, asked in enumerate(demands):
            space = self._space(split, train)
            pair = self._pinned_pairs[stage] or (kept[stage] if kept else None)
            if pair and _gives_ratio(pair, space):
                train.append(pair_geometry(pair))
                continue
            key = (stage, space.ratio, reduction(train, stage), asked, asked.least_centres(train))
            if key not in self._fronts:
                self._fronts[key] = self._named_front(space, asked, train)
            front = self._fronts[key]
            train.append(pair_geometry(front[round(shortness * (len(front) - 1))]))
        return tuple(train)

    def _space(self, split: Sequence[float], before: Sequence[PairGeometry]) -> DesignSpace:
        stage, space = len(before), self.brief.gear_space
        pins = self._pins[stage]
        if stage == self._closing:
            others = reduction(before, stage) * math.prod(split[stage + 1 :])
            return pins.within(replace(space, ratio=max(space.ratio / others, 1.0)))
        ratio, is_tight = split[stage], any(one.ratio for one in self._pins)
        if space.ratio_tolerance < _EXACT and not pins.fixed_ratio:
            ratio, is_tight = max(round(2 * ratio) / 2 if not stage else round(ratio), 1), True
        if pins.wheel_teeth and not pins.fixed_ratio:
            teeth = min(max(round(pins.wheel_teeth / ratio), space.min_teeth), space.max_teeth)
            ratio = pins.wheel_teeth / teeth
        tolerance = max(space.ratio_tolerance, 0.0 if is_tight else _SHARE_TOLERANCE)
        return pins.within(replace(space, ratio=ratio, ratio_tolerance=tolerance))

    def _named_front(
        self, space: DesignSpace, demands: Demands, before: Sequence[PairGeometry]
    ) -> list[GearPair]:
        """A fault in one of several stages says which."""
        try:
            return self._front(space, demands, before)
        except InputError as error:
            stage = len(before)
            if self.count == 1:
                raise
            argument = "pins" if stage and self._pins[stage] else error.argument
            raise InputError(f"Stage {stage + 1}: {error.message}", argument) from error

    def _front(
        self, space: DesignSpace, demands: Demands, before: Sequence[PairGeometry]
    ) -> list[GearPair]:
        """If none carries the torque, the strongest."""
        brief, stage = self.brief, len(before)
        speed = brief.fastest_speed / reduction(before, stage)
        case = demands.case or worst_for_pitting(brief, gear_cases(brief), speed)
        torque, conditions = stage_loading(brief, stage, speed, case, demands.tilt)
        conditions = replace(conditions, lead_made_for=demands.made_for or conditions.lead_made_for)
        torque, model = torque * demands.allowance, IsoModel(brief.gears.safety, conditions)
        usual = usual_pinion(brief, torque, space.ratio)
        is_free = not (self._pins[stage] or space.centre_distance)
        centres = demands.least_centres(before)
        for one in _spaces(space, demands, centres, usual if is_free else None):
            # Any fault but a lack of room is raised again by the widest search.
            with suppress(InputError):
                if front := Search(one, model).front(torque):
                    return front
        *_, freest = _in_any_proportion(space)
        search = Search(freest, model)
        if front := search.front(torque):
            return front
        if strongest := search.strongest(torque, precision=1e-2):
            return [strongest.pair]
        raise search.too_weak(torque, "speed")


def first_demands(brief: Brief, count: int) -> list[Demands]:
    """What typed shafts ask before any load is known: gears that cover and fit their segments."""
    layouts, demands = brief.shaft_layouts(count), []
    for driving, driven in pairwise(layouts):
        seats = (
            driving.parts[driving.pinion].segment if driving.parts else None,
            driven.parts[driven.gear].segment if driven.parts else None,
        )
        pinion, wheel = (seat.outer_diameter if seat else 0.0 for seat in seats)
        widest = min((seat.length for seat in seats if seat), default=math.inf)
        demands.append(Demands(pinion, wheel, widest=widest))
    return demands


def design_gearing(brief: Brief) -> Gearing:
    """The first stage alone, with its pinion taken as centred between its bearings."""
    search = GearSearch(brief)
    demands, tried = first_demands(brief, search.count), set()
    while True:
        train = search.train(search.split(), demands)
        gearing = rate_stage(brief, train, 0, [None] * len(brief.duty))
        hardest = gearing.hardest(brief.gears.safety)
        if hardest.usage(brief.gears.safety) <= 1 or hardest.case in tried:
            return gearing
        tried.add(hardest.case)
        demands[0] = replace(demands[0], case=hardest.case)
