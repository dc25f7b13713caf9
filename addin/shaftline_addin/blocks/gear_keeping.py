"""Keeping the flanks and the cooling of gears, for every study that chooses them."""

import re
from collections.abc import Sequence
from typing import Any

from shaftline.gears.lead import CORRECTED, CORRECTED_AND_CROWNED, CROWNED, UNMODIFIED
from shaftline.gears.oil import AIR, COOLER, FAN
from shaftline.gears.unit.heat import Cooling
from shaftline_addin.sheets.declare.keeping import Cells, Parts


def drawn(block: Sequence[Cells], name: str, gear: str) -> Any:
    """A gear's figure in the row of a data block that begins with `name`."""
    return next((row[gear] for row in block if str(row["name"]).startswith(name)), None)


def lead_drawn(block: Sequence[Cells], pinion: str) -> dict[str, float]:
    """The fields of a `DrawnLead`."""
    correction = drawn(block, "Lead correction", pinion) or 0.0
    if "without" in str(drawn(block, "It relieves", pinion)):
        correction = -correction
    return {"correction": correction, "crowning": drawn(block, "Crowning", pinion) or 0.0}


def modification_of(leads: Sequence[Parts], typed: str) -> str:
    """The amounts alone do not tell whether a corrected pinion was also crowned for deviations."""
    if not any(lead["correction"] or lead["crowning"] for lead in leads):
        return UNMODIFIED
    if typed in (CORRECTED, CORRECTED_AND_CROWNED):
        return typed
    return CORRECTED_AND_CROWNED if any(lead["correction"] for lead in leads) else CROWNED


def cooling_in(words: str) -> Parts:
    """The fields of the `Cooling` that is worded so."""
    cooler = re.search(r"cooler of ([\d,.e+]+) kW", words)
    return {"fan": "a fan" in words, "cooler": float(cooler[1].replace(",", "")) if cooler else 0.0}


def cooling_inputs(typed: Any, kept: Parts | None) -> dict[str, object]:
    """What the user has typed goes first, so that a kept unit can be given a fan or a cooler."""
    if kept is None:
        return {}
    cooling = Cooling(**kept)
    way = FAN if cooling.fan else COOLER if cooling.cooler else AIR
    held: dict[str, object] = {}
    if typed.cooling is None and (cooling.fan or typed.cooler_power is None):
        held["cooling"] = way
    if typed.cooler_power is None and cooling.cooler and typed.cooling in (None, way, COOLER):
        held["cooler_power"] = cooling.cooler
    return held
