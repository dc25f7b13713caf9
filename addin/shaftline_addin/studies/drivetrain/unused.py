"""The inputs of a reducer that another sets aside, or that have no part in its design."""

from collections.abc import Iterator
from dataclasses import replace

from shaftline.drivetrain.brief import Brief
from shaftline.drivetrain.gears.load_cases import gear_conditions
from shaftline.drivetrain.reducer import Reducer
from shaftline.gears.unit.heat import OIL_TEMPERATURE
from shaftline.shafts.materials import (
    STEEL_DENSITY,
    STEEL_MODULUS,
    STEEL_POISSON,
    condition_remarks,
)
from shaftline_addin.blocks.unused import unused
from shaftline_addin.studies.drivetrain.gear_inputs import pinned_hand
from shaftline_addin.studies.drivetrain.inputs import Inputs

# Handbooks give steel's E as anything down to this share of ours.
_AS_STIFF = 0.95
_ON_THE_WIDTH = (
    *("min_width_ratio", "max_width_ratio"),
    *("min_width_to_centres", "max_width_to_centres"),
)
# What a stage may pin, in words, with the bounds that it then sets aside.
_SET_ASIDE = {
    "module": ("module", ("min_module", "max_module", "second_choice", "min_module_to_centres")),
    "pinion_teeth": ("pinion's teeth", ("min_teeth", "max_teeth")),
    "helix_angle": ("helix angle", ("min_helix", "max_helix", "centre_step")),
    "width": ("face width", (*_ON_THE_WIDTH, "min_overlap")),
    "centre_distance": ("centre distance", ("centre_step",)),
}


def elastic_remarks(reducer: Reducer) -> tuple[list[str], list[str]]:
    """The doubts and the notes. A reducer's shafts all bend as plain steel does."""
    doubts: list[str] = []
    notes: list[str] = []
    usual = (STEEL_MODULUS, STEEL_DENSITY, STEEL_POISSON)
    for steel in dict.fromkeys(
        notch.steel for shaft in reducer.shafts for notch in shaft.strength.notches
    ):
        if (steel.modulus, steel.density, steel.poisson) != usual:
            is_softer = steel.modulus < _AS_STIFF * STEEL_MODULUS
            (doubts if is_softer else notes).append(
                f"The E, density and Poisson's ratio of {steel.name} are not used: the shafts are "
                f"taken to have {STEEL_MODULUS:,g} MPa, {STEEL_DENSITY:,g} kg/m³ and "
                f"{STEEL_POISSON:g}."
            )
    return doubts, notes


def contradictions(inputs: Inputs, brief: Brief) -> Iterator[str]:
    """Where two inputs disagree, and the one that is used could turn the outcome."""
    hand = pinned_hand(inputs.pinned, inputs.pins)
    if hand not in (None, inputs.drive.hand):
        yield (
            f"The pinned helix angle makes the first pinion {hand}-handed, and that is used; "
            f"'Hand of the pinion' says {inputs.drive.hand}."
        )
    conditions = brief.gears.conditions
    if "Y_M" in conditions.overrides:
        gears = replace(brief.gears, conditions=replace(conditions, overrides={}))
        by_duty = gear_conditions(replace(brief, gears=gears)).overrides.get("Y_M")
        own = max(row.value for row in inputs.own_factors.overrides if row.factor == "Y_M")
        if isinstance(by_duty, float) and own > by_duty:
            yield (
                f"Your own Y_M of {own:g} takes the place of the {by_duty:.2f} for a duty that "
                "reverses; make the two agree."
            )


def _of_the_gears(inputs: Inputs, brief: Brief, reducer: Reducer) -> Iterator[str]:
    yield from inputs.steels.pinion.overruled(inputs.gear_steels, "pinion")
    yield from inputs.steels.wheel.overruled(inputs.gear_steels, "wheel")

    is_spur = not any(stage.pair.helix_angle for stage in reducer.train)
    yield from inputs.drive.method.unused(is_spur)
    if is_spur:
        yield from unused(inputs.drive, "hand", since="the gears are spur gears")
        yield from unused(inputs.bounds, "min_overlap", since="the gears are spur gears")
    if len(reducer.alternatives) < 2 and not brief.kept:
        yield from unused(inputs.drive, "aim", since="there is no other design to choose")
    for number, pins in enumerate(brief.gears.pins, 1):
        where = f", in stage {number}" if reducer.later_stages else ""
        for pin, (words, bounds) in _SET_ASIDE.items():
            if getattr(pins, pin) is not None and not brief.kept:
                yield from unused(inputs.bounds, *bounds, since=f"you pinned the {words}{where}")
        if pins.face_load_factor and "K_Hbeta" in brief.gears.conditions.overrides:
            yield f"Stage {number} has its own K_Hβ, in place of that under 'Your own factors'."


def _of_the_ends(inputs: Inputs, brief: Brief, reducer: Reducer) -> Iterator[str]:
    drive, shafts = inputs.drive, reducer.shafts[:: -1 if brief.increases else 1]
    for subject, end, shaft in (
        ("Input", drive.input_end, shafts[0]),
        ("Output", drive.output_end, shafts[-1]),
    ):
        if not end.pull:
            # A new sheet has the output's load follow the torque.
            typed = replace(end, follows=not end.follows) if subject == "Output" else end
            since = "that end has no overhung load"
            yield from unused(typed, "direction", "follows", since=since, subject=subject)
        if not any(pick.role == "opposed" for pick in shaft.picks):
            since = "that shaft has no opposed pair"
            yield from unused(end, "mounting", since=since, subject=subject)


def _of_the_shafts(inputs: Inputs, brief: Brief, reducer: Reducer) -> Iterator[str]:
    shafts = reducer.shafts
    if all(shaft.strength.cut for shaft in shafts):
        since = "each shaft has a gear cut on it, and is of that gear's steel"
        yield from unused(inputs.steels, "shaft_steel", since=since)
    else:
        yield from condition_remarks(inputs.steels.shaft_steel, brief.shafts.steel)
    for shaft in shafts:
        if shaft.strength.note:
            yield f"{shaft.layout.title}: {shaft.strength.note}"

    running = min(brief.shock_factor, brief.application_factor) * abs(brief.heaviest_step.torque)
    if brief.shafts.peak_torque < running:
        since = f"the duty with its factor is higher, at {running:.3g}"
        yield from unused(inputs.limits, "peak_torque", since=since)
    if brief.machines is None:
        yield from unused(inputs.torsion, "torsion_margin", since="no inertias are given")


def _of_the_hubs(inputs: Inputs, brief: Brief, reducer: Reducer) -> Iterator[str]:
    typed = brief.shaft_layouts(len(reducer.stages))
    if all(layout.parts for layout in typed) and not brief.kept:
        yield from unused(inputs.hubs, "shrink_fits", "two_keys_from", since="every shaft is typed")
    if brief.shafts.hub_strength:
        since = "the hubs' strength is given"
        yield from unused(inputs.hubs, "largest_iron_hub", since=since)
    for layout, shaft in zip(typed, reducer.shafts, strict=True):
        for row, part in enumerate(layout.parts):
            if part.key_length and row not in shaft.strength.keys:
                yield f"{layout.title}: segment {row + 1} has no key, so its length is not used."


def _on_readings(inputs: Inputs, reducer: Reducer) -> Iterator[str]:
    """Where a cell may have been meant otherwise."""
    drive = inputs.drive
    if drive.is_ratio_turned:
        yield f"The ratio is read as a speed increaser's. A reducer's would be {drive.ratio:.6g}."
    if inputs.upkeep.vertical and drive.weight_direction is not None:
        yield (
            "The weight is taken across the shafts. Upright ones need no 'Direction of "
            "the weight'; its thrust is then left out."
        )
    of_heat = reducer.casing.heat.checks if reducer.casing else ()
    if any(check.topic == OIL_TEMPERATURE and not check.holds for check in of_heat):
        yield "Without a 'Running temperature', it is worked out and the parts rated at it."


def unused_inputs(inputs: Inputs, brief: Brief, reducer: Reducer) -> list[str]:
    least_kappa = min(seat.pick.rated.least_kappa for seat in reducer.seats)
    return [
        *_of_the_gears(inputs, brief, reducer),
        *_of_the_ends(inputs, brief, reducer),
        *_of_the_shafts(inputs, brief, reducer),
        *_of_the_hubs(inputs, brief, reducer),
        *_on_readings(inputs, reducer),
        *inputs.lubrication.remarks(least_kappa),
    ]
