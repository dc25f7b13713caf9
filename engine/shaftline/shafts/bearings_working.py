"""The hand calculation of a shaft's bearing of shortest life, and that of least static safety."""

import math
from collections.abc import Sequence

from shaftline.bearings import sizing
from shaftline.bearings.load_equations import STATIC_SAFETY, EquivalentLoads
from shaftline.bearings.service import step_table
from shaftline.bearings.service.calculation import bearing_calculation
from shaftline.bearings.service.held import check_of, held_against
from shaftline.bearings.service.rating_lines import give_ratings
from shaftline.bearings.working import working
from shaftline.equations import Calculation
from shaftline.shafts.checks.bearings import JudgedBearing, unbalance_radial
from shaftline.shafts.solution import Solution
from shaftline.shafts.supports import is_pair


def bearings_working(
    solution: Solution, bearings: Sequence[JudgedBearing], load_origin: str = ""
) -> list[Calculation]:
    """One calculation, unless another bearing has the lower static safety.

    `load_origin` says where their loads come from, if not from the shaft's reactions.
    """
    loaded = [each for each in bearings if math.isfinite(_static_safety(each))]
    if not (loaded and solution.cases):
        return []
    shortest = min(loaded, key=lambda each: (each.service.rated.life, _static_safety(each)))
    least = min(loaded, key=_static_safety)
    calculation = bearing_calculation(
        shortest.service,
        title=f"Life and static safety of {_title(shortest)}",
        step_names=[] if solution.job.duty else ["Forwards", "In reverse"],
        load_origin=load_origin or _origin(solution, shortest),
    )
    if _static_safety(least) < _static_safety(shortest):
        return [calculation, _static_working(least, load_origin or _origin(solution, least))]
    return [calculation]


def _static_safety(bearing: JudgedBearing) -> float:
    rated = bearing.service.rated
    return math.inf if rated.refusal else rated.static_safety


def _title(bearing: JudgedBearing) -> str:
    return f"{bearing.name}, {bearing.service.name}"


def _origin(solution: Solution, bearing: JudgedBearing) -> str:
    """How its loads follow from its reactions."""
    job, row = solution.job, bearing.row
    said = ["its reactions times K_A"]
    if unbalance_radial(solution, row):
        said.append("with unbalance")
    if any(case.standing for case in solution.cases.values()):
        said.append("turning loads in line with the others")
    if is_pair(solution.supports[row]):
        said.append("twice its worse row's")
    if any(solution.location.pushes):
        said.append(f"preload or induced {job.bearing_service.induced_factor:g}·F_r/Y")
    return "; ".join(said)


def _static_working(bearing: JudgedBearing, origin: str) -> Calculation:
    found = bearing.service
    calculation = Calculation(f"The least static safety: {_title(bearing)}")
    steps = working(found.rated, found.running).steps
    step = steps[step_table.heaviest(steps)]
    give_ratings(calculation, found.bearing, has_thrust=bool(step.axial), has_film=False)
    calculation.given("Radial load", "F_r", step.radial, "N", origin=origin)
    calculation.given("Axial load", "F_a", step.axial, "N", origin=origin)
    loads = EquivalentLoads(
        calculation=calculation,
        bearing=found.bearing,
        radial=float(step.radial),
        axial=float(step.axial),
    )
    loads.work_static(step.static_load)
    safety = found.rated.static_safety
    check = check_of(found.checks, sizing.STATIC)
    calculation.work(STATIC_SAFETY, safety, held_against(check, safety))
    return calculation
