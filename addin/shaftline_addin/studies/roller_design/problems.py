"""The problems that the inputs state: the named bearing's, and one for each other envelope."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from shaftline.bearings.lubrication import viscosity
from shaftline.bearings.roller_design.envelope import catalog_envelope, standard_raceway
from shaftline.bearings.roller_design.paper import ROLLER_GAP, designation_key, naming_warnings
from shaftline.bearings.roller_design.problem import Bearing, Material, Oil, Problem, Room, Window
from shaftline.errors import InputError, raise_any
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.studies.roller_design.envelopes import repeats
from shaftline_addin.studies.roller_design.inputs import Inputs


@dataclass(frozen=True)
class Stated:
    """`place` is where the named bearing stands among the `others`."""

    problem: Problem
    others: Sequence[Problem]
    place: int
    warnings: Sequence[str]
    doubts: Sequence[str]


def _from_catalog(inputs: Inputs, context: Context) -> tuple[Bearing, list[str], Sequence[str]]:
    duty, catalog = inputs.duty, inputs.catalog.read(context)
    try:
        listed, stand_in = catalog.find_single_or_pair(duty.bearing)
    except InputError as error:
        advice = "Or add it as a row of the sheet Roller envelopes."
        raise InputError(f"{error.message} {advice}", "bearing") from None
    bearing = catalog_envelope(listed, duty.radial_load, duty.speed)
    chamfers = (
        f"The chamfers of {bearing.designation} are estimated at {bearing.outer_chamfer:g} mm; "
        "others need a row of their own in Roller envelopes."
    )
    return bearing, [*filter(None, [stand_in]), chamfers, *catalog.warnings], catalog.doubts


def _envelopes(inputs: Inputs, faults: list[InputError]) -> list[Bearing]:
    """The study's load and speed go before the named row's, and fill the blanks of the others."""
    duty, bearings = inputs.duty, []
    for number, row in enumerate(inputs.data.envelopes):
        is_named = row.designation == duty.bearing
        load = duty.radial_load if is_named or not row.has_load else None
        speed = duty.speed if is_named or not row.speed else None
        try:
            bearings.append(row.bearing("envelopes", number, load, speed))
        except InputError as fault:
            faults.append(fault)
    return bearings


def stated(inputs: Inputs, context: Context) -> Stated:
    duty, rules, matter, data = inputs.duty, inputs.rules, inputs.matter, inputs.data
    names = [row.designation for row in data.envelopes]
    faults, windows = repeats(names, "envelopes", "designation"), {}
    bearings, factors = _envelopes(inputs, faults), data.factor_ranges(faults)
    if rules.use_windows != "off":
        windows = data.spread_limits(rules.use_windows == "both", faults)
    raise_any(faults)
    running = float(viscosity(duty.nu40, duty.nu100, duty.temperature))
    is_paper = duty.design_rules == "paper"

    def problem_of(bearing: Bearing) -> Problem:
        key = designation_key(bearing.designation)
        capacity_window, film_window = windows.get(key, (Window(), Window()))
        return Problem(
            bearing=bearing,
            material=Material(matter.elastic_modulus, matter.poisson_ratio, matter.safe_stress),
            oil=Oil(running, matter.density, matter.pressure_coefficient),
            film_model=matter.film_model,
            robust=rules.robust,
            roller_gap=ROLLER_GAP * is_paper if rules.roller_gap is None else rules.roller_gap,
            factors=factors,
            capacity_window=capacity_window,
            film_window=film_window,
            room=Room() if is_paper else rules.room,
            raceway_diameter=standard_raceway(bearing) if duty.standard_raceway else None,
        )

    place = names.index(duty.bearing) if duty.bearing in names else None
    if place is not None and not is_paper and naming_warnings(bearings[place]):
        place = None  # A designer means the true bearing, not the one that the paper misnames.
    own, warnings, doubts = (
        _from_catalog(inputs, context) if place is None else (bearings.pop(place), [], ())
    )
    problem = problem_of(own)
    if duty.raceway_diameter:
        if duty.standard_raceway and duty.raceway_diameter != problem.raceway_diameter:
            warnings.append(
                f"The raceway is held at the {duty.raceway_diameter:g} mm that is typed, and not "
                "at the standard diameter."
            )
        problem = replace(problem, raceway_diameter=duty.raceway_diameter)
    elif duty.standard_raceway and not problem.raceway_diameter:
        size = f"{own.bore:g} × {own.outer_diameter:g} mm"
        message = f"No standard raceway is held for {size}; type its diameter here."
        raise InputError(message, "raceway_diameter")
    return Stated(
        problem=problem,
        others=[problem_of(one) for one in bearings],
        place=place or 0,
        warnings=warnings,
        doubts=doubts,
    )
