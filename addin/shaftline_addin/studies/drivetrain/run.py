"""Designs the reducer, and words the verdict."""

from functools import partial

from shaftline.drivetrain.brief import Brief
from shaftline.drivetrain.judging import needed_equipment
from shaftline.drivetrain.reducer import Reducer, design_reducer
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.typed_study import Answer
from shaftline_addin.sheets.read.inputs import blame
from shaftline_addin.studies.drivetrain.drawn import drawing_files
from shaftline_addin.studies.drivetrain.grounds import grounds
from shaftline_addin.studies.drivetrain.inputs import Inputs
from shaftline_addin.studies.drivetrain.keeping import held_brief, with_ratio_checked
from shaftline_addin.studies.drivetrain.recorded import read_duty
from shaftline_addin.studies.drivetrain.results import Results, ratio_text, results
from shaftline_addin.studies.drivetrain.unused import contradictions, elastic_remarks, unused_inputs


def _verdict(brief: Brief, reducer: Reducer) -> str:
    weakest, failures, count = reducer.weakest_link, reducer.failures, len(reducer.checks)
    stages = ("", " two-stage", " three-stage")[len(reducer.later_stages)]
    unit = "speed increaser" if brief.increases else "reducer"
    what = (
        f"The {brief.power:g} kW{stages} {unit}, ratio {ratio_text(reducer.ratio)} on "
        f"{reducer.centre_distance:.5g} mm centres,"
    )
    topic = weakest.topic[0].lower() + weakest.topic[1:]
    link = f"{topic} ({weakest.part}), at {weakest.utilisation:,.1%} of its limit"
    if failures and reducer.stop:
        return f"{what} fails {len(failures)} of {count} checks. {reducer.stop}"
    # Beyond the checks, it can fail on its own grounds, such as a limit that a steel cannot have.
    if grounds := reducer.judgement.failures[len(failures) :]:
        return f"{what} fails. {grounds[0]}"
    if failures:
        return f"{what} fails {len(failures)} of {count} checks; the worst is {link}."
    passes = "passes all" if weakest.holds else "fails none of its"
    verdict = f"{what} {passes} {count} checks; the weakest link is {link}."
    if reducer.casing and (needed := needed_equipment(brief, reducer.casing)):
        verdict += f" It needs {' and '.join(needed)}."
    return verdict


def run(inputs: Inputs, context: Context) -> Answer[Results]:
    catalog, duty = inputs.catalog.read(context), read_duty(inputs, context)
    oil = "nu40" if inputs.lubrication.nu40 else "grade"
    width = "width" if inputs.pinned.width else "max_width_ratio"
    notes: list[str] = []
    with (
        inputs.recording.blaming(duty.recording),
        blame(
            oil=oil,
            viscosity=oil,
            viscosity_100="nu100",
            oil_temperature="temperature",
            torque="power",
            steel="shaft_steel",
            modules="max_module",
            min_width=width,
            max_width=width,
        ),
    ):
        brief = held_brief(inputs.brief(catalog, notes, duty.steps), context.kept)
        reducer = design_reducer(brief, context.progress)
    reducer = with_ratio_checked(reducer, brief, inputs.drive.speed_ratio)
    notes += inputs.upkeep.unused(brief.bearings.running.grease)
    doubts, of_steels = elastic_remarks(reducer)
    doubts += [
        *contradictions(inputs, brief),
        *inputs.lubrication.doubts(),
        *duty.doubts,
        *catalog.doubts,
    ]
    notes += [*of_steels, *unused_inputs(inputs, brief, reducer)]
    lubricant = f"ν40 {inputs.oil.nu40:g} mm²/s" if inputs.oil.nu40 else inputs.oil.grade or ""
    judgement = reducer.judgement.doubting(doubts)
    return Answer(
        verdict=_verdict(brief, reducer),
        results=results(
            brief,
            reducer,
            steps=duty.names,
            lubricant=lubricant,
            catalog=catalog.report,
            recording=duty.shown,
        ),
        judgement=judgement,
        warnings=[*duty.warnings, *reducer.warnings, *notes, *catalog.warnings],
        files=drawing_files(brief, reducer, judgement.outcome, context.progress),
        grounds=partial(grounds, brief, reducer, duty.names),
    )
