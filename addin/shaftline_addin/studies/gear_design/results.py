"""The chosen pair, its stresses, and the pairs that come near it."""

from collections.abc import Iterator, Sequence

from shaftline.gears.design.assessment import GearDesign
from shaftline.gears.design.fuzzy_design import (
    FRONT_POINTS,
    LEVELS,
    RUNNERS_UP,
    FuzzyDesign,
    LevelStep,
)
from shaftline.gears.design.search import TIE_RULE
from shaftline.gears.quantities import GEARS
from shaftline_addin.blocks.gear_safety import SAFETY_FACTOR, SAFETY_NOTE, SafetyRow
from shaftline_addin.sheets.declare.blocks import Chart, Series
from shaftline_addin.sheets.declare.groups import Group, cell, fields, part, table
from shaftline_addin.sheets.values.kinds import Check, Number, Text
from shaftline_addin.studies.gear_design.judged import Judged, main_designs
from shaftline_addin.studies.gear_design.rows import (
    FOUR_PLACES,
    STRESS,
    TORQUE,
    VOLUME,
    DesignCells,
    PairCells,
    design_values,
    pair_values,
)
from shaftline_addin.studies.gear_design.working import (
    Cut,
    Evaluated,
    Working,
    goal_rows,
    membership_rows,
)


class _Named(Group):
    name: str = cell("Design", Text())
    volume: float = cell("Volume", VOLUME)
    torque: float = cell("Torque", TORQUE)
    capacity: float = cell("Capacity", TORQUE)


class NamedDesign(DesignCells, _Named):
    pass


class _Ranked(Group):
    rank: int = cell("Rank", Number())
    volume: float = cell("Volume", VOLUME)
    excess: float = cell("Larger by", Number("%", shown="0.00"))
    capacity: float = cell("Capacity", TORQUE)


class RunnerUp(DesignCells, _Ranked):
    pass


class _OnFront(Group):
    torque: float = cell("Torque", TORQUE)
    volume: float = cell("Volume", VOLUME)
    satisfaction: float = cell("Satisfaction", FOUR_PLACES)
    capacity: float = cell("Capacity", TORQUE)


class FrontRow(DesignCells, _OnFront):
    pass


class _AtLevel(Group):
    level: float = cell("Cut level", Number(shown="0.0"))
    volume: float | None = cell("Volume", VOLUME, default=None)
    torque: float | None = cell("Torque", TORQUE, default=None)
    satisfaction: float | None = cell("Satisfaction", FOUR_PLACES, default=None)


class StepRow(PairCells, _AtLevel):
    contact: float | None = cell("Contact limit", STRESS)
    bending: float | None = cell("Root limit", STRESS)
    governing: str = cell("Limited by", Text())


class StressRow(Group):
    name: str = cell("Design", Text())
    gear: str = cell("Gear", Text())
    kind: str = cell("Stress in", Text())
    stress: float = cell("Stress", STRESS)
    limit: float = cell("Allowable", STRESS)
    margin: float = cell("Margin", Number("%", shown="0.0"))
    passes: bool = cell("Result", Check())


class Point(Group):
    volume: float = cell("Volume", VOLUME)
    torque: float = cell("Torque", TORQUE)


class KeyResults(Group):
    chosen_module: float = cell("Module", Number("mm"), symbol="m_n")
    chosen_width: float = cell("Face width", Number("mm", shown="0.00"), symbol="b")
    chosen_centres: float = cell("Centre distance", Number("mm", shown="0.000"), symbol="a")
    chosen_volume: float = cell("Volume", VOLUME, note="of both gears, to their pitch circles")
    chosen_capacity: float = cell("Torque capacity", TORQUE, note="at the allowable stresses")
    pitting_safety: float | None = cell(
        "Safety against pitting", SAFETY_FACTOR, symbol="S_H", note="if a steel is named"
    )


class Results(Group):
    key: KeyResults = fields("Key results", key_result=True)
    designs: Sequence[NamedDesign] = table(
        "The design",
        note="The capacity is the torque at which the first stress reaches its allowable. Where "
        "you round a width, round it up.",
        room=3,
        key_result=True,
    )
    front_chart = Chart(
        "Volume against torque",
        "scatter",
        [
            Series("front", "torque", "volume", "Pareto front", "both"),
            Series("chosen_point", "torque", "volume", "Compromise", "markers"),
            Series("existing_point", "torque", "volume", "Existing design", "markers"),
        ],
        x_title="Pinion torque (N·m)",
        y_title="Volume (mm³)",
        rows=16,
        key_result=True,
    )
    gear_safety: Sequence[SafetyRow] = table(
        "Safety of the gears",
        note=f"By ISO 6336 with the named steels, at the torque that is needed. {SAFETY_NOTE}",
        room=4,
    )
    stresses: Sequence[StressRow] = table(
        "Stresses and margins",
        note="Each design at its own torque. The margin is allowable/stress − 1.",
        room=12,
        working=True,
        new_page=True,
    )
    runners_up: Sequence[RunnerUp] = table(
        "Runners-up",
        note=f"The smallest pair of each other module and pinion, for the same torque. {TIE_RULE}",
        room=RUNNERS_UP,
    )
    front: Sequence[FrontRow] = table(
        "Pareto front", note="The smallest pair for each torque.", room=FRONT_POINTS
    )
    working: Working = part()
    steps_chart = Chart(
        "Volume against the cut level",
        "scatter",
        [Series("steps", "level", "volume", "Compromise", "both")],
        x_title="Cut level V",
        y_title="Volume (mm³)",
        rows=15,
        working=True,
    )
    steps: Sequence[StepRow] = table(
        "The compromise at each cut level", room=len(LEVELS), working=True
    )
    chosen_point: Sequence[Point] = table("Chart point of the compromise", room=1, printed=False)
    existing_point: Sequence[Point] = table(
        "Chart point of the existing design", room=1, printed=False
    )
    judged: Judged | None = part(default=None)


def _stress_rows(name: str, design: GearDesign) -> Iterator[StressRow]:
    for kind, stresses, limits in (
        ("contact", design.contact_stress, design.contact_limit),
        ("root", design.root_stress, design.root_limit),
    ):
        for gear, stress, limit in zip(GEARS, stresses, limits, strict=True):
            # A design that is sized to its limit meets it to eight digits.
            margin = round(100 * (limit / stress - 1), 6)
            yield StressRow(
                name=name,
                gear=gear,
                kind=kind,
                stress=stress,
                limit=limit,
                margin=margin,
                passes=margin >= 0,
            )


def _step_row(step: LevelStep) -> StepRow:
    limits = step.allowables
    contact, bending = (limits.contact, limits.bending) if limits else (None, None)
    if step.compromise is None:
        return StepRow(level=step.level, contact=contact, bending=bending, governing="no pair")
    design = step.compromise.design
    return StepRow(
        level=step.level,
        volume=design.volume,
        torque=design.torque,
        satisfaction=step.compromise.satisfaction,
        contact=contact,
        bending=bending,
        **pair_values(design),
    )


def results(
    found: FuzzyDesign,
    existing: GearDesign | None,
    safeties: Sequence[SafetyRow],
    evaluation: Sequence[Evaluated],
    cut: Cut,
    judged: Judged | None = None,
) -> Results:
    compromise, chosen = found.compromise, found.compromise.design
    named = main_designs(found)
    named |= {"Existing design": existing} if existing else {}
    return Results(
        key=KeyResults(
            chosen_module=chosen.pair.module,
            chosen_width=chosen.pair.width,
            chosen_centres=chosen.geometry.centre_distance,
            chosen_volume=chosen.volume,
            chosen_capacity=chosen.capacity,
            pitting_safety=min((row.safety for row in safeties[:2]), default=None),
        ),
        gear_safety=safeties,
        designs=[
            NamedDesign(name=name, torque=one.torque, **design_values(one))
            for name, one in named.items()
        ],
        working=Working(
            evaluation=evaluation,
            cut=cut,
            goals=[] if found.is_given else goal_rows(compromise),
            memberships=[] if found.is_given else membership_rows(compromise, named),
        ),
        stresses=[row for name, one in named.items() for row in _stress_rows(name, one)],
        runners_up=[
            RunnerUp(
                rank=rank,
                excess=round(100 * (one.volume / chosen.volume - 1), 4),
                **design_values(one),
            )
            for rank, one in enumerate(found.runners_up, 2)
        ],
        front=[
            FrontRow(
                torque=one.torque,
                satisfaction=min(compromise.memberships(one)),
                **design_values(one),
            )
            for one in found.front
        ],
        steps=[_step_row(step) for step in found.steps],
        chosen_point=[Point(volume=chosen.volume, torque=chosen.torque)],
        existing_point=[Point(volume=existing.volume, torque=existing.torque)] if existing else [],
        judged=judged,
    )
