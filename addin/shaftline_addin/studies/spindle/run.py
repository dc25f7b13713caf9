"""Places the bearings, and words the verdict."""

from functools import partial

from shaftline.errors import InputError, raise_any
from shaftline.shafts.spindle.checks import spacer_notes, spindle_notes, stiffer_notes
from shaftline.shafts.spindle.judge import JudgedSpindle
from shaftline.shafts.spindle.placement import place_bearings
from shaftline_addin.drawings.shaft import Names
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.typed_study import Answer
from shaftline_addin.studies.spindle.grounds import grounds
from shaftline_addin.studies.spindle.inputs import Inputs
from shaftline_addin.studies.spindle.reading import in_its_table, read_spindle, spindle_job
from shaftline_addin.studies.spindle.results import KeyResults, Results, judged_results


def _figures(judged: JudgedSpindle, key: KeyResults) -> str:
    best, speed = judged.best, judged.job.top_speed
    places = "; ".join(f"{position:,.1f}" for position in best.positions)
    subject = f"As stiff as at {speed:,.0f} rpm, bearings" if speed else "Bearings"
    text = f"{subject} at {places} mm give a first natural frequency of {best.frequency:,.1f} Hz"
    if not best.is_stiff_enough:
        return f"{text}."
    nose = f"The nose has {best.nose_stiffness:,.4g} N/µm"
    if key.gain is None or key.present_frequency is None:
        return f"{text}. {nose}."
    side = f"{abs(key.gain):.1f}% {'above' if key.gain > 0 else 'below'}"
    side = "the same as" if abs(key.gain) < 0.05 else side
    was = f"against {key.present_nose_stiffness:,.4g} at present"
    return f"{text}, {side} the present {key.present_frequency:,.1f} Hz. {nose}, {was}."


def _verdict(judged: JudgedSpindle, key: KeyResults) -> str:
    failures = judged.judgement.failures
    said = list(failures[:1])
    if more := len(failures[1:]):
        said.append(f"{more:,} more {'check fails' if more == 1 else 'checks fail'}.")
    said.append(_figures(judged, key))
    if judged.first_critical and not failures:
        said.append(f"The first critical speed, {judged.first_critical}.")
    return " ".join(said)


def run(inputs: Inputs, context: Context) -> Answer[Results]:
    spindle, search = read_spindle(inputs, context), inputs.search
    job = spindle_job(inputs, spindle)
    try:
        best = place_bearings(
            job.shaft,
            job.bearings,
            genetic=search.genetic,
            runs=search.run_count,
            seed=search.seed,
            progress=context.progress,
            nose=job.nose,
        )
        judged = JudgedSpindle(job, best)
        judgement = judged.judgement.doubting(spindle.doubts)
    except InputError as error:
        raise_any([in_its_table(fault, inputs) for fault in error.faults])
        raise
    names = Names([row.name for row in inputs.segments], job.names)
    trade_offs = best.trade_offs(search.seed)
    found = judged_results(judged, trade_offs, names)
    warnings = [
        *judgement.failures[1:],
        *spindle_notes(best, None if context.kept else spindle.present),
        *stiffer_notes(best, trade_offs),
        *spacer_notes(best, job.facings, job.names),
        *judged.warnings,
        *spindle.warnings,
        search.remark,
    ]
    return Answer(
        _verdict(judged, found.key),
        found,
        judgement,
        list(filter(None, warnings)),
        grounds=partial(grounds, judged, search.genetic),
    )
