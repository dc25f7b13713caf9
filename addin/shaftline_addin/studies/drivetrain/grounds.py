"""What the report says of the reducer."""

from collections.abc import Iterator, Sequence

from shaftline.checks import Check
from shaftline.drivetrain.brief import Brief
from shaftline.drivetrain.checks import ASSEMBLY, FIT
from shaftline.drivetrain.result import Reducer
from shaftline.drivetrain.shafts.on_bearings import Supported
from shaftline.gears.running_checks import SCUFFING
from shaftline_addin.sheets.declare.grounds import Grounds, Solved
from shaftline_addin.studies.drivetrain.grouped_checks import grouped_checks
from shaftline_addin.studies.drivetrain.inputs import Inputs


def _job(brief: Brief) -> str:
    duty = f", over a duty of {len(brief.duty)} steps" if len(brief.duty) > 1 else ""
    ratio = brief.gear_space.ratio
    return (
        f"A {'speed increaser' if brief.increases else 'reducer'} is wanted for {brief.power:,.6g} "
        f"kW at {brief.speed:,.6g} rpm{duty}, with a ratio of {'1:' if brief.increases else ''}"
        f"{ratio:.6g}, an application factor of {brief.application_factor:g} and a life of "
        f"{brief.bearings.life:,.8g} h."
    )


def _step_names(inputs: Inputs, brief: Brief) -> list[str]:
    """A recording's steps are numbered as their table lists them."""
    typed = [row.step for row in inputs.duty]
    if inputs.recording.is_given(inputs.duty):
        typed = [""] * len(brief.duty)
    return [name or f"Step {number}" for number, name in enumerate(typed, 1)]


def _governing(reducer: Reducer) -> list[Check]:
    """A part that just fills its seat is not weak."""
    loaded = [check for check in reducer.checks if check.topic not in (FIT, ASSEMBLY)]
    return sorted(loaded, key=lambda check: -check.utilisation)


def _results(reducer: Reducer, pressing: Sequence[Check]) -> Iterator[str]:
    yield from ("Parts list", "Steps of the recording", "Chart of the recording")
    if reducer.torsion:
        yield "Torsional frequencies"
    if any(check.topic.lower() == SCUFFING for check in pressing):
        yield "Scuffing of each stage"


def _segments(shaft: Supported) -> Iterator[str]:
    sites = (notch.site for notch in shaft.strength.notches)
    fillets = {site.segment: site.notch.radius for site in sites if site.notch.kind == "shoulder"}
    for row, part in enumerate(shaft.layout.parts):
        segment, fillet = part.segment, part.fillet or fillets.get(row)
        words = [part.carries, f"Ø{segment.outer_diameter:g}×{segment.length:g}"]
        if segment.inner_diameter:
            words.append(f"bored Ø{segment.inner_diameter:g}")
        if fillet:
            words.append(f"R{fillet:g}")
        yield " ".join(words).strip()


def _shafts(brief: Brief, reducer: Reducer) -> Solved:
    listed = (f"{shaft.layout.title}: {', '.join(_segments(shaft))}." for shaft in reducer.shafts)
    return Solved(
        title="The shafts",
        model="Timoshenko beams on the stiffness of their bearings. Their segments from the left, "
        f"in mm, with the fillets at their shoulders: {' '.join(listed)}",
        method="Each is solved in two planes in each step, under its tooth forces and other loads "
        f"times {brief.shock_factor:g}. That gives the bearings' loads, the slopes there and at "
        "each mesh, and the first forward critical speed.",
    )


def grounds(inputs: Inputs, brief: Brief, reducer: Reducer) -> Grounds:
    # Only a report needs the equations.
    from shaftline.drivetrain.working import pressing_checks, reducer_estimates, reducer_working

    names = _step_names(inputs, brief)
    return Grounds(
        job=_job(brief),
        checks=grouped_checks(reducer),
        governing=_governing(reducer),
        results=list(_results(reducer, pressing_checks(reducer))),
        working=[_shafts(brief, reducer), *reducer_working(brief, reducer, names)],
        estimates=reducer_estimates(reducer),
    )
