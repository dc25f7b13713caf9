"""What the report says of the chosen design."""

from shaftline.bearings.lubrication import Oil
from shaftline.bearings.roller_design.problem import Problem
from shaftline.bearings.roller_design.selection import Selection
from shaftline_addin.sheets.declare.grounds import Grounds, Solved
from shaftline_addin.studies.roller_design.inputs import Inputs

_PRINTED = (
    "Chosen design",
    "Room for cage, ribs and walls",
    "Basis of the design",
    "Constraints",
    "Manufacturing check",
    "All the bearings",
    "Remarks on the other bearings",
)
_EXACT = (
    "For each number of rollers, the longest and largest set that the constraints allow is "
    "followed over Dr/Dm. The front is the part of these curves that no other design beats."
)


def _job(problem: Problem) -> str:
    bearing = problem.bearing
    size = f"{bearing.bore:g} × {bearing.outer_diameter:g} × {bearing.width:g} mm"
    return (
        f"Design the rollers of {bearing.designation}, {size}, for the most capacity and film "
        f"under {bearing.radial_load:,.0f} N at {bearing.speed:,.6g} rpm."
    )


def _search(inputs: Inputs, problem: Problem) -> Solved:
    method, number = inputs.method(), inputs.choosing.design_number
    search = _EXACT
    if genetic := method.genetic:
        search = (
            f"NSGA-II breeds {genetic.population:,} designs over {genetic.generations:,} "
            f"generations, from the seed {genetic.seed}."
        )
    capacity, film = method.weights
    chosen = {
        "knee": "The knee is chosen.",
        "TOPSIS": f"TOPSIS chooses, with {method.normalisation} normalisation and the weights "
        f"{capacity:g} for the capacity and {film:g} for the film.",
    }[method.rule]
    tolerances = (
        "Each counts less its spread under the tolerances, and each constraint is kept at the "
        "worst corner of those."
        if problem.robust
        else "The tolerances are left out."
    )
    return Solved(
        title="The search",
        model="The pitch diameter and the rollers' diameter, length and number are free within the "
        f"constraints. Both the capacity and the inner film are to be large. {tolerances}",
        method=f"{search} {f'Design {number} was asked for.' if number else chosen}",
        shows=("Capacity against film", "Pareto set"),
    )


def _estimates(problem: Problem) -> list[str]:
    said = []
    if problem.bearing.capacity_is_estimate:
        said.append("The catalog capacity is an estimate, and so is the life factor against it.")
    if not problem.is_papers:
        said.append("The room for cage, ribs and walls, as supplied, is model-labelled.")
    return said


def grounds(inputs: Inputs, selection: Selection) -> Grounds:
    from shaftline.bearings.roller_design.limits import design_checks
    from shaftline.bearings.roller_design.working import capacity_calculation, film_calculation

    problem, design, duty = selection.problem, selection.design, inputs.duty
    checks = design_checks(selection)
    return Grounds(
        job=_job(problem),
        checks=checks,
        governing=sorted(checks, key=lambda check: -check.share_used),
        results=_PRINTED,
        working=[
            _search(inputs, problem),
            capacity_calculation(problem, design),
            film_calculation(problem, design, Oil(duty.nu40, duty.nu100), duty.temperature),
        ],
        estimates=_estimates(problem),
    )
