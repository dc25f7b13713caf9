"""A reducer's hand calculations: of each kind of part, the one that is nearest to its limit."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shaftline.bearings.life import weibull_slope
from shaftline.bearings.service.calculation import bearing_calculation
from shaftline.bearings.service.estimated import bearing_estimates
from shaftline.checks import Check
from shaftline.drivetrain.brief import Brief
from shaftline.drivetrain.checks import AT_PEAK, FATIGUE, KEY, STATIC, YIELD
from shaftline.drivetrain.gears.working import gears_working
from shaftline.drivetrain.result import Reducer, Seat
from shaftline.drivetrain.shafts.on_bearings import Supported
from shaftline.equations import Calculation, Column, Equation, Given, Line
from shaftline.gears.working.estimates import HEAT_ESTIMATE, rating_estimates
from shaftline.gears.working.heat import heat_working
from shaftline.gears.working.worksheet import INPUT
from shaftline.shafts.estimates import shaft_estimates
from shaftline.shafts.strength.fit_working import fit_working
from shaftline.shafts.strength.key_working import key_working
from shaftline.shafts.working import notch_working

_SYSTEM_WEAR = Equation(
    name="Share of the risk that is used",
    symbol="r",
    formula="SUM((L_S/L)^w)",
    clause="Lundberg and Palmgren",
)


def _shaft_of(reducer: Reducer, check: Check) -> Supported:
    return next(shaft for shaft in reducer.shafts if shaft.layout.name == check.shaft)


def pressing_checks(reducer: Reducer) -> list[Check]:
    """Those that do not hold and the weakest link, the worst first."""
    found = [check for check in reducer.checks if not check.holds or check is reducer.weakest_link]
    return sorted(found, key=lambda check: (check.passes, -check.utilisation))


def _shortest_lived(reducer: Reducer) -> Seat:
    return min(reducer.seats, key=lambda seat: seat.pick.rated.life)


def _bearings(reducer: Reducer, step_names: Sequence[str]) -> Iterator[Calculation]:
    """That of the shortest life, and another if its static safety presses."""
    seats = {seat.name: seat for seat in reducer.seats}
    shortest = _shortest_lived(reducer)
    strained = [
        check.part for check in pressing_checks(reducer) if check.topic in (STATIC, AT_PEAK)
    ]
    for name in dict.fromkeys([shortest.name, *strained[:1]]):
        seat = seats[name]
        why = "the shortest life" if seat is shortest else "the least static safety"
        yield bearing_calculation(
            seat.shaft.service(seat.pick.row),
            title=f"{name}, {seat.pick.rated.bearing.designation}, which has {why}",
            step_names=step_names,
            load_origin="the shaft's solution, with shock and induced thrust",
        )


def _system_life(reducer: Reducer) -> Iterator[Calculation]:
    worn = [seat for seat in reducer.seats if math.isfinite(seat.pick.rated.life)]
    if not worn:
        return
    slopes = [weibull_slope(seat.pick.rated.bearing.family.kind) for seat in worn]
    columns = [
        Column(symbol="L", values=[seat.pick.rated.life for seat in worn], unit="h"),
        Column(symbol="w", values=slopes),
    ]
    system = Calculation("System life of the bearings")
    system.table("Life and Weibull slope", [seat.name for seat in worn], columns)
    system.given("System life", "L_S", reducer.system_life, "h", origin="solved, so that r is 1")
    system.work(_SYSTEM_WEAR, 1.0)
    yield system


def _as_designed(calculation: Calculation) -> Calculation:
    """A shaft's working takes for inputs what a reducer finds itself."""
    lines: list[Line] = []
    for line in calculation.lines:
        if isinstance(line, Given) and line.origin.startswith(INPUT):
            designed = "the design" + line.origin.removeprefix(INPUT)
            origin = "the loads hold it already" if line.symbol == "K_A" else designed
            line = replace(line, origin=origin)
        lines.append(line)
    return Calculation(calculation.title, lines)


def _notch(reducer: Reducer) -> list[Calculation]:
    notches = [check for check in reducer.checks if check.topic in (FATIGUE, YIELD)]
    weakest = max(notches, key=lambda check: check.utilisation, default=None)
    shaft = weakest and _shaft_of(reducer, weakest)
    if not (shaft and shaft.judged):
        return []
    forces_and_notch = notch_working(
        shaft.judged.solution,
        shaft.judged.strength,
        shaft=shaft.layout.title,
        load_names=["Thrust on the end" for _ in shaft.job.loads],
        weakest_only=True,
    )
    for forces in forces_and_notch[:1]:
        forces.lines.insert(
            0, "A gear's diameter and angles are those at its working pitch circle."
        )
    return forces_and_notch


def _key(reducer: Reducer) -> Iterator[Calculation]:
    keys = [check for check in reducer.checks if check.topic == KEY]
    weakest = max(keys, key=lambda check: check.utilisation, default=None)
    if weakest is None or weakest.row is None:
        return
    shaft = _shaft_of(reducer, weakest)
    if shaft.judged and shaft.judged.strength:
        key, service = shaft.strength.keys[weakest.row], shaft.judged.strength.service
        yield key_working(key, service, f"The weakest key. {weakest.part}")


def _shrink_fit(reducer: Reducer) -> Iterator[Calculation]:
    """Only one that presses, since the checks of each are listed."""
    for check in pressing_checks(reducer):
        fits = _shaft_of(reducer, check).strength.fits if check.shaft else {}
        fit = None if check.row is None else fits.get(check.row)
        if fit and any(own.topic == check.topic for own in fit.checks):
            yield fit_working(fit, f"The weakest shrink fit. {check.part}")
            return


def reducer_working(brief: Brief, reducer: Reducer, step_names: Sequence[str]) -> list[Calculation]:
    """`step_names` are those of the duty."""
    of_shafts = (*_notch(reducer), *_key(reducer), *_shrink_fit(reducer))
    return [
        *gears_working(brief, reducer.stages, step_names),
        *([heat_working(reducer.casing.heat)] if reducer.casing else []),
        *map(_as_designed, of_shafts),
        *_bearings(reducer, step_names),
        *_system_life(reducer),
    ]


def reducer_estimates(reducer: Reducer) -> list[str]:
    """Of the bearings, the one that is worked. The warnings name all with estimated ratings."""
    said = [text for stage in reducer.stages for text in rating_estimates(stage.pitting.rating)]
    if reducer.casing:
        said.append(HEAT_ESTIMATE)
    for shaft in reducer.shafts:
        if shaft.judged:
            said += shaft_estimates(shaft.judged.solution, shaft.judged.strength)
    shortest = _shortest_lived(reducer)
    said += bearing_estimates([shortest.shaft.service(shortest.pick.row)])
    return list(dict.fromkeys(said))
