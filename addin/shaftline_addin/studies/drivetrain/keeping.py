"""Holding a run to a reducer's parts."""

import math
from dataclasses import replace
from types import SimpleNamespace

from shaftline.bearings.service.conditions import Fits
from shaftline.drivetrain.brief import Brief, KeptUnit, Pins
from shaftline.drivetrain.layout import Layout
from shaftline.drivetrain.reducer import Reducer
from shaftline.gears.lead import DrawnLead
from shaftline.gears.unit.heat import Cooling
from shaftline.outcome import Judgement
from shaftline_addin.blocks import gear_keeping
from shaftline_addin.blocks.bearing_types import Priorities
from shaftline_addin.sheets.declare.groups import Group
from shaftline_addin.sheets.declare.keeping import Choosing, Holding, Parts
from shaftline_addin.sheets.declare.typed_study import columns_of
from shaftline_addin.sheets.values.columns import Row, Rows
from shaftline_addin.studies.drivetrain import parts_shown
from shaftline_addin.studies.drivetrain.gear_inputs import Bounds, Pinned, PinnedStage
from shaftline_addin.studies.drivetrain.parts_shown import SHAFT_TABLES
from shaftline_addin.studies.drivetrain.shaft_inputs import SegmentRow

_WHOLE = ("pinion_teeth", "wheel_teeth", "keys")
_BOUNDS = [key for key in Bounds.entries if key != "ratio_tolerance"]


def _row(group: type[Group], cells: Parts) -> Row:
    """As if it were typed into that table of inputs."""
    values = {}
    for column in columns_of(group):
        cell = cells.get(column.key)
        if cell is None:
            values[column.key] = column.default
        else:
            values[column.key] = round(cell) if column.key in _WHOLE else cell
    return Row(**values)


def _gear_inputs(typed: SimpleNamespace, parts: Parts) -> dict[str, object]:
    own = {row.stage: row.face_load_factor for row in typed.pins if row.face_load_factor}
    pins = Rows()
    for number, stage in enumerate(parts["stages"], 1):
        given = {"stage": number, "face_load_factor": own.get(number)}
        given["pinion_shift"] = stage["pinion_shift"] or 0.0
        pins.append(_row(PinnedStage, {**stage, **given}))
    held: dict[str, object] = dict.fromkeys(Pinned.entries)
    held |= {"pins": pins, "stages": len(pins), "wheel_shift": parts["stages"][0]["wheel_shift"]}
    if parts["hand"]:
        held["hand"] = parts["hand"]
    if parts["modification"]:
        held["lead_modification"] = parts["modification"]
    return held


def _oil_inputs(typed: SimpleNamespace, parts: Parts) -> dict[str, object]:
    """What the user has typed goes first."""
    held = gear_keeping.cooling_inputs(typed, parts["cooling"])
    if parts["grade"] and not (typed.grade or typed.nu40 or typed.nu100):
        held["grade"] = parts["grade"]
    if parts["oil_supply"] and not typed.oil_supply and typed.lubricant != "grease":
        held["oil_supply"] = parts["oil_supply"]
    return held


def _inputs(typed: SimpleNamespace, parts: Parts) -> dict[str, object]:
    held = _gear_inputs(typed, parts) | _oil_inputs(typed, parts)
    for name, (key, _) in SHAFT_TABLES.items():
        shaft = parts["shafts"].get(name, {"segments": (), "mounting": ""})
        held[key] = Rows(_row(SegmentRow, segment) for segment in shaft["segments"])
        if shaft["mounting"] and hasattr(typed, f"{name}_mounting"):
            held[f"{name}_mounting"] = shaft["mounting"]
    return held


def _held_layout(layout: Layout, parts: Parts) -> Layout:
    if not layout.parts:
        return layout
    shaft = parts["shafts"][layout.name]
    held = [
        replace(
            part,
            fits=Fits(**kept.get("fits", {})),
            shrink_fit=kept.get("shrink_fit", ""),
            ordered_key=kept.get("key"),
        )
        for part, kept in zip(layout.parts, shaft["segments"], strict=True)
    ]
    return replace(layout, parts=held, hub_strength=shaft["hub_strength"])


def _held_pins(pins: Pins, stage: Parts, is_turned: bool) -> Pins:
    """An input that turns the other way loads the other flanks, which a correction harms."""
    if not stage["lead"]:
        return pins
    lead = DrawnLead(**stage["lead"])
    return replace(pins, lead=replace(lead, correction=-lead.correction) if is_turned else lead)


def _ratio(parts: Parts) -> float:
    ratio: float = math.prod(row["wheel_teeth"] / row["pinion_teeth"] for row in parts["stages"])
    return 1 / ratio if parts["increases"] else ratio


def held_brief(brief: Brief, parts: Parts | None) -> Brief:
    """With the fits and the flanks, which no input gives, and the ratio that the gears have."""
    if parts is None:
        return brief
    is_turned = (parts["rotation"] == "clockwise") != (brief.rotation == 1)
    stages = zip(brief.gears.pins, parts["stages"], strict=False)
    gears = replace(
        brief.gears,
        pins=[_held_pins(pins, stage, is_turned) for pins, stage in stages],
        space=replace(brief.gears.space, ratio=_ratio(parts)),
    )
    return replace(
        brief,
        gears=gears,
        input_shaft=_held_layout(brief.input_shaft, parts),
        output_shaft=_held_layout(brief.output_shaft, parts),
        intermediate_shafts=[_held_layout(layout, parts) for layout in brief.intermediate_shafts],
        kept=KeptUnit(temperature=parts["temperature"], wall=parts["wall"]),
    )


def with_ratio_checked(reducer: Reducer, brief: Brief, wanted: float) -> Reducer:
    """A kept unit fails if it lacks the ratio that has since been asked for."""
    miss = 100 * abs(reducer.ratio / wanted - 1)
    if not brief.kept or miss <= brief.gears.space.ratio_tolerance + 1e-6:
        return reducer
    failure = f"Its ratio is {reducer.ratio:.5g}, and {wanted:.5g} is wanted."
    return replace(reducer, judgement=reducer.judgement + Judgement(failures=(failure,)))


def _told(parts: Parts) -> str:
    segments = [segment for shaft in parts["shafts"].values() for segment in shaft["segments"]]
    shrunk = [segment for segment in segments if segment.get("keys") == 0]
    cooling = parts["cooling"]
    is_held = {
        "the lead modification": parts["modification"],
        "the housing's wall": parts["wall"],
        "the bearings' fits and clearances": any(segment.get("fits") for segment in segments),
        f"the oil {parts['grade']}" if parts["grade"] else "any oil not typed": parts["grade"],
        f"cooling by {Cooling(**cooling)}" if cooling else "the cooling": cooling,
    }
    if shrunk:
        is_held["the shrink fits"] = all("shrink_fit" in segment for segment in shrunk)
    if parts["oil_supply"]:
        is_held[f"an oil {parts['oil_supply']}"] = True
    held = [what for what, holds in is_held.items() if holds]
    again = [what for what, holds in is_held.items() if not holds]
    held.insert(0, "the gears, shafts, bearings and keys of the parts list")
    again.append("the housing's sump and small parts; the oil fill; any tip relief")
    return f"Held: {'; '.join(held)}. Worked out again in each run: {'; '.join(again)}."


CHOOSING = Choosing(
    named=parts_shown.named,
    holding=Holding(
        parts=parts_shown.parts,
        inputs=_inputs,
        told=_told,
        sets_aside=(
            *("stages", "aim", "hand", "lead_modification", "input_mounting", "output_mounting"),
            *("shrink_fits", "largest_iron_hub", "two_keys_from"),
            *(key for key, _ in SHAFT_TABLES.values()),
            *Pinned.entries,
            *(f"pins {key}" for key in PinnedStage.entries if key != "face_load_factor"),
            *_BOUNDS,
            *Priorities.entries,
        ),
        settle=("ratio", "ratio_tolerance"),
    ),
    other_designs=("alternatives",),
)
