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


def _job(brief: Brief) -> str:
    duty = f", over a duty of {len(brief.duty)} steps" if len(brief.duty) > 1 else ""
    ratio = brief.gear_space.ratio
    unit = "speed increaser" if brief.increases else "reducer"
    task = f"The kept {unit} is checked" if brief.kept else f"A {unit} is wanted"
    return (
        f"{task} for {brief.power:,.6g} kW at {brief.speed:,.6g} rpm{duty}, with a ratio of "
        f"{'1:' if brief.increases else ''}{ratio:.6g}, an application factor of "
        f"{brief.application_factor:g} and a life of {brief.bearings.life:,.8g} h."
    )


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


def grounds(brief: Brief, reducer: Reducer, step_names: Sequence[str]) -> Grounds:
    # Only a report needs the equations.
    from shaftline.drivetrain.working import pressing_checks, reducer_estimates, reducer_working

    return Grounds(
        job=_job(brief),
        checks=grouped_checks(reducer),
        governing=_governing(reducer),
        results=list(_results(reducer, pressing_checks(reducer))),
        working=[_shafts(brief, reducer), *reducer_working(brief, reducer, step_names)],
        estimates=reducer_estimates(reducer),
    )
