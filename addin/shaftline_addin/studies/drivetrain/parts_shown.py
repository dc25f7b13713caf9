"""The whole reducer, read back from its results as plain data. Older sheets show less of it."""

import re
from collections.abc import Sequence
from typing import Any

from shaftline.drivetrain.layout import INTERMEDIATES
from shaftline_addin.blocks import gear_keeping
from shaftline_addin.blocks.bearing_keeping import fits_in
from shaftline_addin.sheets.declare.keeping import Cells, Parts, ShownResults, needed
from shaftline_addin.studies.drivetrain.shaft_inputs import SegmentRow

# By each shaft's name, the keys of its table of inputs and of its table of results.
SHAFT_TABLES = {
    "input": ("input_shaft", "input_segments"),
    INTERMEDIATES[0]: ("intermediate_shaft", "intermediate_segments"),
    INTERMEDIATES[1]: ("second_intermediate_shaft", "second_segments"),
    "output": ("output_shaft", "output_segments"),
}
_SIZES = ("module", "pinion_teeth", "wheel_teeth", "helix_angle", "width", "centre_distance")
_HUBS = {"coupling": "end", "pulley": "end", "gear": "gear", "pinion": "pinion", "wheel": "wheel"}


def _found(pattern: str, text: object) -> str:
    match = re.search(pattern, str(text))
    return match[1] if match else ""


def _listed(shown: ShownResults, pattern: str) -> list[Cells]:
    """The rows of the parts list whose part begins so."""
    return [row for row in shown.rows("parts") if re.match(pattern, str(row["part"]))]


def named(shown: ShownResults) -> str:
    gears = ", ".join(
        f"m {row['module']:g} z {row['pinion_teeth']:g}/{row['wheel_teeth']:g} b {row['width']:g}"
        for row in shown.rows("stages")
    )
    shafts = ", ".join(row["name"] for row in _listed(shown, ".* shaft$"))
    bearings = ", ".join(row["name"] for row in _listed(shown, ".* bearing [A-D]$"))
    return f"gears {gears}; shafts {shafts}; bearings {bearings}"


def _stages(shown: ShownResults) -> list[dict[str, Any]]:
    # Format 1 had one stage, and showed it as fields.
    rows = shown.rows("stages") or [shown.fields]
    if len(rows) != len(_listed(shown, "Pinion")):
        raise KeyError("stages")
    stages = [needed(row, *_SIZES) | {"pinion_shift": row.get("pinion_shift")} for row in rows]
    if stages[0]["pinion_shift"] is None:
        stages[0]["pinion_shift"] = shown.typed("pinion_shift", "the profile shifts")
    stages[0]["wheel_shift"] = shown.typed("wheel_shift", "the wheel's profile shift")
    block = shown.rows("data_block")
    for number, stage in enumerate(stages, 1):
        stage["lead"] = gear_keeping.lead_drawn(block, f"pinion_{number}") if block else None
    return stages


def _segments(shown: ShownResults, name: str) -> list[dict[str, Any]]:
    """A typed shaft that fails is shown with its remedy, so the typed one is taken."""
    key, result = SHAFT_TABLES[name]
    rows = shown.rows(result)
    if shown.has_failed or shown.is_fresh or not rows:
        rows = [vars(row) for row in shown.typed(key, f"the {name} shaft")] or rows
    if not rows:
        raise KeyError(result)
    return [
        needed(row, "length", "outer_diameter")
        | {column: row[column] for column in SegmentRow.entries if row.get(column) is not None}
        for row in rows
    ]


def _add_bearings(segments: Sequence[dict[str, Any]], listed: Sequence[Cells]) -> None:
    seats = [segment for segment in segments if "bearing" in segment.get("carries", "")]
    if len(seats) != len(listed):
        raise KeyError("bearing")
    for seat, row in zip(seats, listed, strict=True):
        needed(row, "name", "about")
        role = _found("mm, (locating|floating)", row["about"]) or "opposed"
        seat["carries"], seat["pinned"] = f"{role} bearing", row["name"]
        seat["fits"] = fits_in(row["about"], has_clearance=role != "opposed")


def _add_fixings(shown: ShownResults, name: str, segments: Sequence[dict[str, Any]]) -> None:
    """The length of each key, and each shrink fit."""
    is_end = name not in INTERMEDIATES
    for segment in segments:
        hub = _HUBS.get(segment.get("carries", ""))
        if hub is None:
            continue
        hub = "(pinion|wheel)" if is_end and hub != "end" else hub
        for key in _listed(shown, f"Key, {name} {hub}$"):
            segment["key"] = float(_found(r"([\d.]+)$", needed(key, "name")["name"]))
        for fit in shown.rows("shrink_fits"):
            if re.match(f"{name} shaft: {hub}$", str(fit["part"]).lower()):
                segment["shrink_fit"] = needed(fit, "fit")["fit"]


def _shaft(shown: ShownResults, name: str) -> Parts:
    segments, bearings = _segments(shown, name), _listed(shown, f"{name.capitalize()} bearing")
    _add_bearings(segments, bearings)
    _add_fixings(shown, name, segments)
    keys = " ".join(str(key["about"]) for key in _listed(shown, f"Key, {name} end"))
    mountings = " ".join(row["about"] for row in bearings)
    return {
        "segments": segments,
        "mounting": _found("mm, (face to face|back to back)", mountings),
        "hub_strength": float(_found(r"strength of ([\d.]+) MPa", keys) or 0) or None,
    }


def parts(shown: ShownResults) -> Parts:
    stages = _stages(shown)
    names = ["input", *INTERMEDIATES[: len(stages) - 1], "output"]
    oil = next(iter(_listed(shown, "(Oil|Grease)$")), {"name": "", "about": ""})
    cooling = _found(r"(?:needs|is cooled by) (.+?), and (?:runs|is rated)", oil["about"])
    leads = [stage["lead"] for stage in stages if stage["lead"]]
    modification = gear_keeping.modification_of(leads, shown.inputs.lead_modification)
    return {
        "stages": stages,
        "shafts": {name: _shaft(shown, name) for name in names},
        # The list runs from the fastest shaft to the slowest.
        "increases": _listed(shown, ".* shaft$")[0]["part"] == "Output shaft",
        "hand": _found(r"° (right|left) hand", _listed(shown, "Pinion")[0]["about"]),
        "rotation": shown.inputs.rotation,
        "modification": modification if leads else None,
        "grade": _found(r"^(VG \d+)$", oil["name"]),
        "oil_supply": _found("With an oil (bath|spray)", oil["about"]),
        "cooling": gear_keeping.cooling_in(cooling) if cooling else None,
        "wall": shown.fields.get("housing.wall"),
        "temperature": next((row.get("temperature") for row in shown.rows("steps")), None),
    }
