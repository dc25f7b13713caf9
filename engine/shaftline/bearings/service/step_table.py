"""A duty cycle's steps as a table in a hand calculation, for Miner's sum."""

import math
from collections.abc import Sequence

from shaftline.bearings.life import combined_life
from shaftline.bearings.working import StepWorking
from shaftline.equations import Calculation, Column

_MOST_LISTED = 8
# The fields of a step that a table may show, each with its symbol and its unit.
_COLUMNS = {
    "share": ("q_i", ""),
    "speed": ("n", "rpm"),
    "radial": ("F_r", "N"),
    "axial": ("F_a", "N"),
    "static_load": ("P_0", "N"),
    "x": ("X", ""),
    "y": ("Y", ""),
    "load": ("P", "N"),
    "viscosity": ("ν", "mm²/s"),
    "kappa": ("κ", ""),
    "contamination": ("e_C", ""),
    "life_factor": ("a_ISO", ""),
    "basic_life": ("L_10h_i", "h"),
    "life": ("L_nmh_i", "h"),
}
_AT_STANDSTILL = ("share", "speed", "radial", "axial", "static_load")
LIVES = ("share", "load", "life_factor", "basic_life", "life")


def most_damaging(steps: Sequence[StepWorking]) -> int:
    return max(range(len(steps)), key=lambda at: steps[at].damage_share)


def heaviest(steps: Sequence[StepWorking]) -> int:
    """The step of the highest P0; of equals, the most damaging."""
    return max(range(len(steps)), key=lambda at: (steps[at].static_load, steps[at].damage_share))


def telling_fields(steps: Sequence[StepWorking]) -> list[str]:
    """All but those that say nothing of this duty."""
    turning = [step for step in steps if step.speed]
    idle = set[str]()
    if not any(step.axial for step in steps):
        idle |= {"axial", "static_load", "load"}
    if not any(step.axial and step.radial and step.y for step in turning):
        idle |= {"x", "y"}
    for field in ("viscosity", "contamination"):
        if len({f"{getattr(step, field) or 0:.6g}" for step in turning}) < 2:
            idle.add(field)
    return [field for field in _COLUMNS if field not in idle]


def _listed(steps: Sequence[StepWorking]) -> list[int]:
    if len(steps) <= _MOST_LISTED + 1:
        return list(range(len(steps)))
    static = heaviest(steps)
    by_damage = sorted(range(len(steps)), key=lambda at: (at != static, -steps[at].damage_share))
    return sorted(by_damage[:_MOST_LISTED])


def _figure(step: StepWorking, field: str) -> float | None:
    value = getattr(step, field) if step.speed or field in _AT_STANDSTILL else None
    return float(value) if value is not None and math.isfinite(value) else None


def _lumped(steps: Sequence[StepWorking], field: str) -> float | None:
    """Their share of the time, and the lives that do their damage in it."""
    shares = [step.share for step in steps]
    if field == "share":
        return float(sum(shares))
    if field not in ("basic_life", "life") or not any(shares):
        return None
    hours = combined_life(shares, [getattr(step, field) for step in steps])
    return hours if math.isfinite(hours) else None


def list_steps(
    calculation: Calculation,
    steps: Sequence[StepWorking],
    names: Sequence[str],
    fields: Sequence[str],
) -> None:
    """Of a long duty, those that do the most damage, the heaviest, and one row for the rest."""
    listed = _listed(steps)
    rest = [step for at, step in enumerate(steps) if at not in listed]
    columns = []
    for field in fields:
        values = [_figure(steps[at], field) for at in listed]
        values += [_lumped(rest, field)] if rest else []
        symbol, unit = _COLUMNS[field]
        columns.append(Column(symbol=symbol, values=values, unit=unit))
    others = [f"The other {len(rest):,}, by Miner's rule"] if rest else []
    calculation.table("Step", [*(names[at] for at in listed), *others], columns)
