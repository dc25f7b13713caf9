"""Designs the pair, and words the verdict."""

from functools import partial

from shaftline.gears.design.assessment import GearDesign
from shaftline.gears.design.fuzzy_design import FuzzyDesign, fuzzy_design, given_design
from shaftline.gears.design.judging import JudgedDesign, existing_notes, is_comparable, judge_design
from shaftline.gears.design.models import Allowables, IsoModel
from shaftline.gears.design.screening import Screened, screen
from shaftline.gears.design.shifted import fallback_notes
from shaftline.gears.design.space import DesignSpace
from shaftline.gears.forces import torque_from_power
from shaftline.gears.judging import BREAKAGE, PITTING
from shaftline.gears.making.block import block_notes
from shaftline_addin.blocks.gear_making import Ordering
from shaftline_addin.blocks.gear_report import OrderedPair
from shaftline_addin.blocks.gear_safety import safety_rows
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.typed_study import Answer
from shaftline_addin.sheets.read.inputs import blame
from shaftline_addin.sheets.values.remarks import Noted
from shaftline_addin.studies.gear_design import keeping, reading
from shaftline_addin.studies.gear_design.grounds import grounds
from shaftline_addin.studies.gear_design.inputs import Inputs
from shaftline_addin.studies.gear_design.judged import judged_results
from shaftline_addin.studies.gear_design.results import Results, results
from shaftline_addin.studies.gear_design.working import Cut, evaluation_rows


def _is_too_weak(judged: JudgedDesign) -> bool:
    checks = judged.pair.checks if judged.pair else ()
    return any(not check.passes for check in checks if check.topic in (PITTING, BREAKAGE))


def _verdict(found: FuzzyDesign, judged: JudgedDesign, existing: GearDesign | None) -> str:
    design, pair = found.compromise.design, found.compromise.design.pair
    teeth = f"Module {pair.module:g} mm with {pair.pinion_teeth} and {pair.wheel_teeth} teeth"
    if judged.judgement.failures:
        text = f"{teeth} and a {pair.width:.4g} mm face will not do. {judged.judgement.failures[0]}"
        if (
            _is_too_weak(judged)
            and isinstance(found.model.limits, Allowables)
            and not found.is_given
        ):
            return f"{text} A design to the steel takes ISO 6336, and no allowables."
        return text
    if pair.pinion_shift or pair.wheel_shift:
        teeth += f", shifts of {pair.pinion_shift:.3f} and {pair.wheel_shift:.3f}"
    text = (
        f"{teeth}, a {pair.helix_angle:.2f}° helix and a {round(pair.width, 2):g} mm face carries "
        f"{design.torque:,.1f} N·m on {design.geometry.centre_distance:,.5g} mm centres, by "
        f"{'ISO 6336' if isinstance(found.model, IsoModel) else 'textbook'} stresses"
    )
    running = f" {judged.pair.running}" if judged.pair and judged.pair.running else ""
    if existing is None:
        return f"{text}.{running}"
    change = 100 * (design.volume / existing.volume - 1)
    way = "larger" if change > 0 else "smaller"
    return (
        f"{text}: {abs(change):.1f}% {way} than the existing design, which can carry "
        f"{existing.capacity:,.1f} N·m.{running}"
    )


def _order(judged: JudgedDesign, ordering: Ordering) -> tuple[OrderedPair | None, list[str]]:
    """The pair with its data blocks, if it was rated, and the notes on those."""
    if judged.rating is None or judged.pair is None:
        return None, []
    blocks = ordering.blocks(judged.rating)
    ordered = OrderedPair(rating=judged.rating, judged=judged.pair, blocks=blocks)
    return ordered, [*ordering.unused(judged.rating), *block_notes(*blocks)]


def run(inputs: Inputs, context: Context) -> Answer[Results]:
    allowed, service = inputs.allowed, reading.read_service(inputs)
    factors, evaluation = inputs.rated.evaluated(inputs.data, allowed.levels)
    level = evaluation.level if allowed.level is None else allowed.level
    torque = torque_from_power(inputs.duty.power, inputs.duty.speed)
    aims, limits = reading.read_aims(inputs, torque), reading.read_limits(allowed, service)
    model = reading.read_model(inputs, limits.at(level))
    space = reading.read_space(inputs, aims, model)
    existing = reading.read_existing(inputs.existing, torque, space, model)
    needed, progress = max(torque, aims.torque_min), context.progress

    def design_in(space: DesignSpace) -> FuzzyDesign:
        with blame(torque_min="torque_min" if inputs.objectives.torques.torque_min else "power"):
            return fuzzy_design(
                space, model, aims=aims, limits=limits, level=level, progress=progress
            )

    screened = Screened()
    if context.kept:
        model, service = keeping.with_kept_lead(context.kept, needed, model, service)
        pair = keeping.kept_pair(context.kept)
        found = given_design(pair, space, model, aims=aims, limits=limits, level=level)
    else:
        found = design_in(space)
        if service:
            screened = screen(
                found, space, aims=aims, torque=needed, service=service, progress=progress
            )
        found = design_in(screened.space) if screened.space else found
    judged = keeping.with_misfits(judge_design(found, aims, torque, service), found, space)
    ordered, of_blocks = _order(judged, inputs.made.ordering)
    cut = Cut(
        cut_level=level if allowed.level is None else Noted(level, "your own, in place of V*"),
        contact=found.allowables.contact,
        bending=found.allowables.bending,
        nominal_torque=torque,
        tooth_sets=found.tooth_set_count,
    )
    compared = existing if existing and is_comparable(existing, space) else None
    judgement = judged.judgement.doubting(reading.unused_inputs(inputs, service))
    notes = [screened.note, *judged.notes, *inputs.rated.overruled(inputs.data)]
    notes += () if found.is_given else fallback_notes(found.compromise.design.geometry, space)
    notes += reading.overruled_inputs(inputs, torque)
    notes += existing_notes(existing, space) if existing else ()
    drawings = ordered.drawings(judgement.outcome) if ordered else {}
    return Answer(
        verdict=_verdict(found, judged, compared),
        results=results(
            found,
            existing,
            safeties=safety_rows(judged.rating, service.least) if judged.rating and service else [],
            evaluation=evaluation_rows(inputs.rated.factors, factors, evaluation),
            cut=cut,
            judged=judged_results(found, needed, service, ordered),
        ),
        judgement=judgement,
        warnings=[*judgement.failures, *filter(None, notes), *of_blocks],
        files=drawings if inputs.made.ordering.save_dxf else {},
        grounds=partial(grounds, inputs, found, judged),
    )
