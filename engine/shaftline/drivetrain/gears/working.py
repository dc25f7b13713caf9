"""The hand calculation of a reducer's governing stage, in the step of the duty that governs."""

from collections.abc import Iterator, Sequence

from shaftline.checks import OUR_RULE
from shaftline.drivetrain.brief import Brief
from shaftline.drivetrain.gears.search import Gearing, RatedStep
from shaftline.equations import Calculation, Column
from shaftline.gears.judging import BREAKAGE, PITTING
from shaftline.gears.steels import impossible_limits
from shaftline.gears.strength import REVERSED_BENDING
from shaftline.gears.working.pair import safety_factors, safety_working

_MOST_STEPS_LISTED = 6


def _step_name(step: RatedStep, step_names: Sequence[str]) -> str:
    assert step.case
    return step_names[step.case.step] if step.case.times == 1 else "Rare peak"


def _name(gearing: Gearing) -> str:
    return gearing.named("stage") if gearing.stages > 1 else "the gears"


def _place(gearing: Gearing, step: RatedStep, step_names: Sequence[str]) -> str:
    return f"{_name(gearing)} at ‘{_step_name(step, step_names)}’"


def _origins(brief: Brief, step: RatedStep) -> dict[str, str]:
    origins = dict.fromkeys(("m_n", "z_1", "z_2", "β", "b", "a"), "the design")
    origins |= dict.fromkeys(("T_1", "n_1"), "the duty and the ratios, without losses")
    origins["ν_40"] = "the lubricant of the parts list"
    origins["γ"] = "the solution of both shafts"
    if step.rating.conditions.life != brief.gears.conditions.life:
        origins["L_h"] = "for which this step is rated"
    if "Y_M" in step.rating.conditions.overrides and "Y_M" not in brief.gears.conditions.overrides:
        origins["Y_M"] = (
            f"1 − {1 - REVERSED_BENDING:g} × the lesser torque over the greater, as the duty "
            f"reverses; {OUR_RULE}"
        )
    return origins


def _sizes(stages: Sequence[Gearing]) -> Calculation:
    train = [stage.geometry for stage in stages]
    leads = [(stage.design or stage.pitting).rating.lead for stage in stages]
    columns = [
        Column(symbol="m_n", values=[mesh.pair.module for mesh in train], unit="mm"),
        Column(symbol="z_1", values=[mesh.pinion.teeth for mesh in train]),
        Column(symbol="z_2", values=[mesh.wheel.teeth for mesh in train]),
        Column(symbol="β", values=[mesh.pair.helix_angle for mesh in train], unit="°"),
        Column(symbol="x_1", values=[mesh.pinion.shift for mesh in train]),
        Column(symbol="x_2", values=[mesh.wheel.shift for mesh in train]),
        Column(symbol="b", values=[mesh.pair.width for mesh in train], unit="mm"),
        Column(symbol="a", values=[mesh.centre_distance for mesh in train], unit="mm"),
        Column(symbol="C_Hβ", values=[lead.correction or None for lead in leads], unit="µm"),
        Column(symbol="C_β", values=[lead.crowning or None for lead in leads], unit="µm"),
    ]
    sizes = Calculation("The gears, with their shifts and any lead correction and crowning")
    sizes.table("Stage", [str(stage.stage + 1) for stage in stages], columns)
    return sizes


def _spectrum(brief: Brief, gearing: Gearing, step_names: Sequence[str]) -> Calculation:
    hardest = sorted(gearing.steps, key=lambda step: -step.usage(brief.gears.safety))
    steps = hardest[:_MOST_STEPS_LISTED]
    spectrum = Calculation(f"Load spectrum of {_name(gearing)}")
    cut = (
        f" These are the hardest {len(steps)} of {len(hardest)}."
        if len(hardest) > len(steps)
        else ""
    )
    spectrum.say(
        "By Miner's rule, each step is rated for its own hours over its share of the damage, and "
        f"the shares add up to 1; how they are shared is {OUR_RULE}. A peak is held to the static "
        f"limits.{cut}"
    )
    columns = [
        Column(symbol="T_1", values=[step.torque for step in steps], unit="N·m"),
        Column(symbol="n_1", values=[step.speed for step in steps], unit="rpm"),
        Column(symbol="L_h", values=[step.rating.conditions.life for step in steps], unit="h"),
        Column(symbol="S_H", values=[min(step.rating.contact_safety) for step in steps]),
        Column(symbol="S_F", values=[min(step.rating.root_safety) for step in steps]),
    ]
    spectrum.table("Step", [_step_name(step, step_names) for step in steps], columns)
    return spectrum


def gears_working(
    brief: Brief, stages: Sequence[Gearing], step_names: Sequence[str]
) -> Iterator[Calculation]:
    """Where another stage or step has the least of one safety, its factors are listed."""
    least = brief.gears.safety
    governing = max(stages, key=lambda stage: stage.hardest(least).usage(least))
    step = governing.hardest(least)
    yield _sizes(stages)
    if len(brief.duty) > 1:
        yield _spectrum(brief, governing, step_names)
    worked = safety_working(
        step.rating,
        least,
        origins=_origins(brief, step),
        title=f"Pitting and tooth breakage of {_place(governing, step, step_names)}",
    )
    if any(any(impossible_limits(steel)) for steel in step.rating.conditions.materials):
        worked.say("The checks scale a safety that rests on an impossible limit to the usual one.")
    yield worked
    pitted = min(stages, key=lambda stage: min(stage.pitting.rating.contact_safety))
    broken = min(stages, key=lambda stage: min(stage.root.rating.root_safety))
    for against, stage, worst in (
        (PITTING, pitted, pitted.pitting),
        (BREAKAGE, broken, broken.root),
    ):
        if worst is not step:
            title = f"The least safety against {against}: {_place(stage, worst, step_names)}"
            yield safety_factors(worst.rating, least, against, title)
