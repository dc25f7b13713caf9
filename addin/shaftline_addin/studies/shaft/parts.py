"""The shaft study's results for each bearing, and for each gear, pulley and typed load."""

import math
from collections.abc import Iterator, Sequence

from shaftline.bearings import sizing
from shaftline.shafts.assessment import Assessment
from shaftline.shafts.checks.bearings import JudgedBearing, bearing_duty
from shaftline.shafts.checks.grading import severity
from shaftline.shafts.elements import MAX_ELEMENTS, Element, mesh_forces
from shaftline.shafts.model import MAX_BEARINGS
from shaftline.shafts.solution import Solution
from shaftline.shafts.statics import Load
from shaftline.shafts.supports import Rigid
from shaftline_addin.blocks.service import shown_grade
from shaftline_addin.sheets.declare.groups import Group, cell, table
from shaftline_addin.sheets.values.kinds import Check, Number, Text
from shaftline_addin.studies.shaft.statics import MOMENT, PLACE
from shaftline_addin.studies.shaft.strength import TWO_PLACES, finite, key_name

HOURS = Number("h", shown="[>=10000000]0.0E+00;#,##0")
_FORCE, _SLOPE = Number("N", shown="#,##0"), Number("mrad", shown="0.000")
_CHECKED = Number(shown="[>=10000000]0.0E+00;[>=1000]#,##0;0.00")
_LISTED_LOADS, _LISTED_OFFERS, _LISTED_CHECKS = 20, 30, 120


class BearingResult(Group):
    name: str = cell("Bearing", Text())
    designation: str = cell("Designation", Text())
    load_centre: float = cell("Load centre", PLACE)
    radial: float = cell("Fr", _FORCE)
    axial: float = cell("Fa", _FORCE)
    life: float | None = cell("Life", HOURS)
    static_safety: float | None = cell("Static safety", Number(shown="[>=100]#,##0;0.00"))
    slope: float = cell("Slope", _SLOPE)
    ok: bool | str | None = cell("Result", Check())
    order: str = cell("To order", Text(), span=2)


class BearingCheck(Group):
    name: str = cell("Bearing", Text())
    topic: str = cell("Check", Text(), span=2)
    value: float | None = cell("Has", _CHECKED)
    limit: float = cell("Limit", _CHECKED)
    unit: str = cell("Unit", Text())
    ok: bool | str = cell("Result", Check())
    source: str = cell("Source of the limit", Text(), span=4)


class PartResult(Group):
    name: str = cell("Part", Text())
    kind: str = cell("Kind", Text(), span=2)
    torque: float = cell("Torque", MOMENT)
    tangential: float | None = cell("Ft", _FORCE)
    radial: float = cell("Fr", _FORCE)
    axial: float = cell("Fa", _FORCE)
    mass: float | None = cell("Mass", Number("kg", shown=TWO_PLACES.shown))
    slope: float = cell("Slope", _SLOPE)
    key: str = cell("Key", Text())
    ok: bool | str | None = cell("Result", Check())


class Parts(Group):
    each_bearing: Sequence[BearingResult] = table(
        "Each bearing",
        note="Fr and Fa are the greatest, with the application factor and any unbalance. The life "
        "is ISO 281's basic one, or the modified one if a lubricant is named.",
        room=MAX_BEARINGS,
    )
    each_part: Sequence[PartResult] = table(
        "Forces of each part",
        note="Tangential, radial and axial, without the application factor. The result is that of "
        "its key and its slope.",
        room=MAX_ELEMENTS + _LISTED_LOADS,
    )
    offers: Sequence[BearingResult] = table(
        "Bearings that would do",
        note="The smallest of a few types, under the loads of each rigid support. The shaft is "
        "judged on one only once it is named under Bearings.",
        room=_LISTED_OFFERS,
        optional=True,
    )
    bearing_checks: Sequence[BearingCheck] = table(
        "Checks of each bearing", room=_LISTED_CHECKS, optional=True
    )


def life_of(bearing: JudgedBearing, solution: Solution) -> float | None:
    """None for a bearing that carries nothing, stands still or cannot take its kind of load."""
    rated = bearing.service.rated
    return finite(rated.life) if solution.cases and not rated.refusal else None


def parts(found: Assessment, load_names: Sequence[str], kinds: Sequence[str]) -> Parts:
    """`kinds` are what each element is called."""
    solution = found.solution
    assert solution
    judged = {bearing.row: bearing for bearing in found.bearings}
    offers = [offer for offered in found.offers.values() for offer in offered]
    return Parts(
        each_bearing=[
            _judged(found, judged[row]) if row in judged else _unjudged(found, row)
            for row in range(len(solution.supports))
        ],
        each_part=list(_part_results(found, solution, load_names, kinds)),
        offers=[_judged(found, offer) for offer in offers[:_LISTED_OFFERS]],
        bearing_checks=_bearing_checks(found.bearings),
    )


def _greatest_loads(solution: Solution, row: int) -> tuple[float, float]:
    duties = [bearing_duty(solution, row, steps) for steps in solution.job.duties]
    radial = max(float(duty.radial.max()) for duty in duties)
    return radial, max(float(abs(duty.axial).max()) for duty in duties)


def _unjudged(found: Assessment, row: int) -> BearingResult:
    solution = found.solution
    assert solution
    radial, axial = _greatest_loads(solution, row)
    offered = " or ".join(offer.service.name for offer in found.offers.get(row, ()))
    return BearingResult(
        name=solution.job.bearing_name(row),
        designation="rigid" if isinstance(solution.supports[row], Rigid) else "none",
        load_centre=found.shaft.bearings[row].load_centre,
        radial=radial,
        axial=axial,
        life=None,
        static_safety=None,
        slope=solution.slope(row),
        ok=None,
        order=f"{offered} would do" if offered else "",
    )


def _judged(found: Assessment, bearing: JudgedBearing) -> BearingResult:
    solution, service = found.solution, bearing.service
    assert solution
    radial, axial = _greatest_loads(solution, bearing.row)
    safeties = [check.value for check in service.checks if check.topic == sizing.STATIC]
    # What fails in one arrangement only is a doubt, while the arrangement is not given.
    fails = not service.passes and bool(found.judgement.failures)
    is_sure = service.passes and not service.judgement.doubts
    return BearingResult(
        name=bearing.name,
        designation=service.name,
        load_centre=found.shaft.bearings[bearing.row].load_centre,
        radial=radial,
        axial=axial,
        life=life_of(bearing, solution),
        static_safety=finite(min(safeties, default=math.inf)),
        slope=solution.slope(bearing.row),
        ok=False if fails else is_sure or "CHECK",
        order=service.order_line if service.passes else service.shortfalls,
    )


def _bearing_checks(bearings: Sequence[JudgedBearing]) -> list[BearingCheck]:
    """In their order. Of very many, the worst."""
    checks = [check for bearing in bearings for check in bearing.checks]
    worst_first = sorted(range(len(checks)), key=lambda at: severity(checks[at]), reverse=True)
    return [
        BearingCheck(
            name=check.part,
            topic=check.topic[0].upper() + check.topic[1:],
            value=finite(check.value),
            limit=check.limit,
            unit=check.unit,
            ok=shown_grade(check),
            source=check.source,
        )
        for check in (checks[at] for at in sorted(worst_first[:_LISTED_CHECKS]))
    ]


def _part_results(
    found: Assessment, solution: Solution, load_names: Sequence[str], kinds: Sequence[str]
) -> Iterator[PartResult]:
    if not solution.cases:
        return
    job = solution.job
    loads = job.loads_at(1.0)
    disks = found.shaft.disks[len(job.shaft.disks) :]
    for row, element in enumerate(job.elements):
        load = loads[len(job.loads) + row]
        tangential, radial = mesh_forces(element, load)
        yield PartResult(
            name=element.title,
            kind=_kind_and_role(kinds[row], job.rotation * load.torque),
            torque=abs(load.torque),
            tangential=tangential if element.is_gear else None,
            radial=radial,
            axial=abs(load.force_x),
            mass=disks[row].mass or None,
            slope=_slope_at(solution, load),
            key=_key_at(found, load),
            ok=_result_of(found, element),
        )
    for name, load in zip(load_names[:_LISTED_LOADS], loads, strict=False):
        yield PartResult(
            name=name,
            kind="typed load",
            torque=abs(load.torque),
            tangential=None,
            radial=math.hypot(load.force_y, load.force_z),
            axial=abs(load.force_x),
            mass=None,
            slope=_slope_at(solution, load),
            key=_key_at(found, load),
            ok=None,
        )


def _kind_and_role(kind: str, coming_in: float) -> str:
    if not coming_in:
        return kind
    return f"{kind}, {'in' if coming_in > 0 else 'out'}"


def _slope_at(solution: Solution, load: Load) -> float:
    sections = (case.statics.at([load.position]) for case in solution.cases.values())
    return max(float(section.slope[0]) for section in sections)


def _key_at(found: Assessment, load: Load) -> str:
    keys = found.strength.keys if found.strength and load.torque else ()
    return next((key_name(key) for key in keys if key.site.covers(load.position)), "")


def _result_of(found: Assessment, element: Element) -> bool | str | None:
    own = [check for check in found.checks if check.part == element.title]
    return shown_grade(max(own, key=severity)) if own else None
