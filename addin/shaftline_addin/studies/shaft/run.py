"""Has the shaft assessed, and gathers the results."""

from dataclasses import replace
from functools import partial

from shaftline.checks import Check
from shaftline.shafts.assessment import Assessment, assess_shaft
from shaftline.shafts.checks import limits, strength, vibration
from shaftline.shafts.checks.bearings import UNHELD
from shaftline.shafts.checks.grading import severity, worst_of_each
from shaftline.shafts.solution import Solution
from shaftline.shafts.supports import Designated, Preloaded, Rigid
from shaftline_addin.blocks.service import shown_grade
from shaftline_addin.blocks.shaft import row_names
from shaftline_addin.drawings.shaft import Fitted, Names, shaft_png
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.typed_study import Answer, Drawing
from shaftline_addin.sheets.read.inputs import blame
from shaftline_addin.studies.shaft.dynamics import dynamics
from shaftline_addin.studies.shaft.grounds import grounds
from shaftline_addin.studies.shaft.inputs import Inputs
from shaftline_addin.studies.shaft.parts import parts
from shaftline_addin.studies.shaft.reading import placing_faults, read_job
from shaftline_addin.studies.shaft.results import CheckRow, Figures, Results, Stiffness
from shaftline_addin.studies.shaft.statics import diagram_points, under_load
from shaftline_addin.studies.shaft.strength import finite, strength_results
from shaftline_addin.studies.shaft.unbalance import response
from shaftline_addin.studies.shaft.unused import unused_inputs
from shaftline_addin.studies.shaft.verdict import key_results, noted_peak, verdict

# The rows of the table Checks that stand first, in this order.
_FIRST_TOPICS = (
    limits.SUPPORTS,
    vibration.WHIRL,
    limits.DEFLECTION,
    limits.SLOPE,
    limits.STRESS,
    vibration.TORSION,
    strength.FATIGUE,
    strength.YIELD,
    strength.KEY,
)


def _stiffnesses(solution: Solution) -> list[Stiffness]:
    job, rows = solution.job, []
    at_speed = solution.shaft_at(job.running.highest_speed).bearings
    for row, support in enumerate(solution.supports):
        source, hertz, is_rigid = "given", None, isinstance(support, Rigid)
        if isinstance(support, Designated) and support.own_stiffness is None:
            source = support.bearing.designation
        elif isinstance(support, Preloaded) and support.coefficient is None:
            source = "preload"
        elif isinstance(support, Preloaded):
            source, hertz = "coefficient", support.hertz
        rows.append(
            Stiffness(
                name=job.bearing_name(row),
                stiffness=None if is_rigid else solution.shaft.bearings[row].stiffness,
                source="rigid" if is_rigid else source,
                hertz=hertz,
                at_speed=None if is_rigid else at_speed[row].stiffness,
            )
        )
    return rows


def _shown_checks(found: Assessment) -> list[Check]:
    """The worst of each topic. The bearings have one row beside their slope's, as have the fits."""
    worst = worst_of_each(found.checks)
    shown = [worst.pop(topic) for topic in _FIRST_TOPICS if topic in worst]
    fits = found.strength.fits if found.strength else ()
    for noun, topics in (
        ("bearing", {UNHELD, *(check.topic for each in found.bearings for check in each.checks)}),
        ("shrink fit", {check.topic for fit in fits for check in fit.checks}),
    ):
        if own := [worst.pop(topic) for topic in list(worst) if topic in topics]:
            check = max(own, key=severity)
            shown.append(replace(check, topic=f"Worst check of a {noun}: {check.topic.lower()}"))
    return [*shown, *worst.values()]


def _check_row(check: Check) -> CheckRow:
    return CheckRow(
        name=check.topic,
        value=finite(check.value),
        limit=check.limit,
        unit=check.unit,
        ok=shown_grade(check),
    )


def _drawing(inputs: Inputs, found: Assessment, solution: Solution) -> Drawing:
    job = solution.job
    tables = (inputs.segments, inputs.bearings, inputs.disks, inputs.loads)
    fitted = Fitted(
        supports=solution.supports,
        sides=[solution.facings.side(row) for row in range(len(solution.supports))],
        elements=job.elements,
    )
    return partial(
        shaft_png,
        replace(found.shaft, disks=job.shaft.disks),
        loads=job.loads_at(1.0),
        names=Names(*([row.name for row in table] for table in tables)),
        notches=found.strength.notches if found.strength else (),
        fitted=fitted,
    )


def run(inputs: Inputs, context: Context) -> Answer[Results]:
    read = read_job(inputs, context)
    job = read.job
    context.progress("Checking the shaft", 0.1)
    with placing_faults(inputs), blame(grade="balance_grade"):
        found = assess_shaft(job)
    context.progress("Finding the natural frequencies", 0.5)
    modes, points = dynamics(found, job.running, inputs.settings.modes)

    shaft, statics, solution = found.shaft, found.statics, found.solution
    assert solution
    numbered = [f"Segment {at + 1}" for at in range(len(shaft.segments))]
    segments = row_names(inputs.segments, "Segment") or numbered
    load_names = row_names(inputs.loads, "Load")
    titles = [element.title for element in job.elements]
    names = Names(segments, job.bearing_names, loads=[*load_names, *titles])
    weakest = found.strength.weakest if found.strength else None
    key = key_results(found, solution)
    results = Results(
        key=key,
        drawing=_drawing(inputs, found, solution),
        checks=[_check_row(check) for check in _shown_checks(found)],
        parts=parts(found, load_names, [row.shown_kind for row in inputs.parts.elements]),
        strength=strength_results(found.strength, weakest, read.materials)
        if found.strength and weakest
        else None,
        under_load=under_load(statics, found.loads, names) if statics else None,
        stiffnesses=_stiffnesses(solution),
        dynamics=modes,
        figures=Figures(
            length=shaft.length,
            first_frequency=modes.frequencies[0].at_rest,
            first_torsional_frequency=found.torsion[0].frequency if found.torsion else None,
            largest_moment=noted_peak(statics.largest_bending_moment if statics else None),
            largest_stress=noted_peak(statics.largest_stress if statics else None),
            twist=found.twist.angle if found.twist else None,
            twist_rate=found.twist.rate if found.twist else None,
        ),
        response=response(solution.sweep, job) if solution.sweep else None,
        dynamics_points=points,
        diagram=diagram_points(statics) if statics else (),
    )
    warnings = [*found.warnings, *read.warnings, *unused_inputs(inputs, found)]
    judgement = found.judgement.doubting(read.doubts)
    return Answer(
        verdict(found, key, read.materials),
        results,
        judgement,
        warnings,
        grounds=partial(grounds, found, load_names),
    )
