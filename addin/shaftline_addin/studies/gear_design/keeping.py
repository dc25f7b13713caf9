"""Keeping the pair, with its shifts, its flanks and its cooling."""

from dataclasses import replace
from types import SimpleNamespace

from shaftline.errors import InputError
from shaftline.gears.design.candidates import TYPED_FIT
from shaftline.gears.design.fuzzy_design import FuzzyDesign
from shaftline.gears.design.judging import JudgedDesign, Service, is_comparable
from shaftline.gears.design.models import IsoModel, StressModel
from shaftline.gears.design.space import DesignSpace
from shaftline.gears.lead import DrawnLead
from shaftline.gears.pair import GearPair
from shaftline.gears.rating import rate_pair
from shaftline.gears.unit.heat import Cooling
from shaftline.outcome import Judgement
from shaftline_addin.blocks import gear_keeping
from shaftline_addin.sheets.declare.keeping import Choosing, Holding, Parts, ShownResults, needed
from shaftline_addin.studies.gear_design.inputs import Bounds, Making

_SIZES = ("module", "pinion_teeth", "wheel_teeth", "helix_angle", "width")
_OF_THE_RATIO = ("ratio", "ratio_tolerance")


def _worded(pair: Parts) -> str:
    teeth = f"{pair['pinion_teeth']:g}/{pair['wheel_teeth']:g}"
    return f"m {pair['module']:g}, z {teeth}, β {pair['helix_angle']:.4g}°, b {pair['width']:.4g}"


def _named(shown: ShownResults) -> str:
    return _worded(shown.rows("designs")[0])


def _shifts(shown: ShownResults) -> dict[str, float]:
    if others := shown.rows("others"):
        return needed(others[0], "pinion_shift", "wheel_shift")
    if shown.inputs.balanced_shift:
        raise KeyError("others")
    shift = shown.typed("pinion_shift", "the profile shifts")
    return {"pinion_shift": shift, "wheel_shift": 0.0 - shift}


def _parts(shown: ShownResults) -> Parts:
    pair = needed(shown.rows("designs")[0], *_SIZES) | _shifts(shown)
    pair |= {key: round(pair[key]) for key in ("pinion_teeth", "wheel_teeth")}
    cooling = shown.fields.get("heat.cooling")
    parts = {
        "pair": pair,
        "cooling": gear_keeping.cooling_in(cooling) if cooling else None,
        "lubrication": shown.fields.get("heat.lubrication"),
        "drawn": None,
    }
    if block := shown.rows("data_block"):
        lead = gear_keeping.lead_drawn(block, "pinion")
        parts["drawn"] = {
            "lead": lead,
            "modification": gear_keeping.modification_of([lead], shown.inputs.lead_modification),
            "fit": gear_keeping.drawn(block, "Thickness fit", "pinion"),
            "wheel_fit": gear_keeping.drawn(block, "Thickness fit", "wheel"),
            "wider_by": gear_keeping.drawn(block, "Face width", "pinion") - round(pair["width"], 3),
        }
    return parts


def _inputs(typed: SimpleNamespace, parts: Parts) -> dict[str, object]:
    held = gear_keeping.cooling_inputs(typed, parts["cooling"])
    blanks = {"lubrication": parts["lubrication"]}
    if drawn := parts["drawn"]:
        held["lead_modification"] = drawn["modification"]
        blanks["pinion_wider_by"] = drawn["wider_by"]
        if drawn["fit"] == drawn["wheel_fit"]:
            blanks["fit"] = drawn["fit"]
    return held | {key: value for key, value in blanks.items() if getattr(typed, key) is None}


def _told(parts: Parts) -> str:
    pair, drawn, cooling = parts["pair"], parts["drawn"], parts["cooling"]
    held = [_worded(pair), f"shifts {pair['pinion_shift']:.4g} and {pair['wheel_shift']:.4g}"]
    again = ["any tip relief that is not typed"]
    if drawn:
        held.append("the lead as on the data block")
    else:
        again.append("any lead modification")
    if cooling:
        held += [f"lubrication by {parts['lubrication']}", f"cooling by {Cooling(**cooling)}"]
    else:
        again.append("any cooling")
    return f"Held: {'; '.join(held)}. Worked out again in each run: {'; '.join(again)}."


def kept_pair(parts: Parts) -> GearPair:
    return GearPair(**parts["pair"])


def with_kept_lead(
    parts: Parts, torque: float, model: StressModel, service: Service | None
) -> tuple[StressModel, Service | None]:
    """With flanks as they were drawn, and not as they would be made for this torque in N·m."""
    if not (service and parts["drawn"]):
        return model, service
    conditions = service.conditions
    try:
        best = rate_pair(kept_pair(parts), torque, conditions).lead
    except InputError:
        # The judge says why it cannot be rated.
        return model, service
    gap = DrawnLead(**parts["drawn"]["lead"]).gap_suited(conditions.lead_modification, best)
    conditions = replace(conditions, lead_made_for=gap)
    if isinstance(model, IsoModel):
        model = replace(model, conditions=conditions)
    return model, replace(service, conditions=conditions)


def with_misfits(judged: JudgedDesign, found: FuzzyDesign, space: DesignSpace) -> JudgedDesign:
    """A kept pair fails if it lacks the ratio or the centres that have since been asked for."""
    if not found.is_given:
        return judged
    design = found.compromise.design
    geometry, failures = design.geometry, []
    if not is_comparable(design, space):
        failures.append(f"Its ratio is {geometry.ratio:.4g}, and {space.ratio:g} is wanted.")
    centres = space.centre_distance
    if centres and abs(geometry.centre_distance - centres) > TYPED_FIT:
        failures.append(f"Its centres are {geometry.centre_distance:.5g} mm, not {centres:g} mm.")
    misfits = Judgement(failures=tuple(failures), has_checks=False)
    return replace(judged, judgement=misfits + judged.judgement)


CHOOSING = Choosing(
    named=_named,
    holding=Holding(
        parts=_parts,
        inputs=_inputs,
        told=_told,
        sets_aside=(
            *(key for key in (*Bounds.entries, *Making.entries) if key not in _OF_THE_RATIO),
            *("worst_volume", "volume_exponent", "torque_exponent", "lead_modification"),
        ),
        settle=(*_OF_THE_RATIO, "centre_distance", "reserve", "torque_max"),
    ),
    other_designs=(
        *("designs", "stresses", "runners_up", "front", "steps", "others"),
        *("goals", "memberships"),
    ),
)
