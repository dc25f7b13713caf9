"""A reducer's checks for its report: under few headings, and each on one line."""

from dataclasses import replace

from shaftline.checks import Check
from shaftline.drivetrain.checks import FIT, GEARS, KEY
from shaftline.drivetrain.result import Reducer

_SHORTER = {
    "Safety against pitting": "Pitting",
    "Safety against tooth breakage": "Tooth breakage",
    "Safety of the hub under the fit": "Safety of the hub",
    "Safety of the shaft under the fit": "Safety of the shaft",
    "Metal between the bearing bores": "Metal between the bores",
    " method B": "",
    "the integral temperature of ": "",
    "in oil of an ": "",
}


def _shorter(text: str) -> str:
    for long, short in _SHORTER.items():
        text = text.replace(long, short)
    return text


def _stage_names(reducer: Reducer) -> dict[str, str]:
    """By the name of each gear."""
    return {
        stage.named(gear): stage.named("Stage") if reducer.later_stages else "Gears"
        for stage in reducer.stages
        for gear in GEARS
    }


def _part_and_topic(check: Check, stage_names: dict[str, str]) -> tuple[str, str]:
    owner, _, detail = check.part.partition(": ")
    if check.topic == KEY and detail:
        return owner, f"{KEY}, {detail}"
    topic = f"Fit of the {detail}" if check.topic == FIT else check.topic
    if owner in stage_names:
        gear = owner.split()[0]
        if check.topic == FIT:
            return stage_names[owner], f"Fit of the {gear.lower()}'s {detail.split()[0]}"
        return stage_names[owner], f"{topic}, {gear.lower()}"
    if check.topic != FIT:
        return check.part, topic
    if detail:
        return owner, topic
    room, _, stage = owner.partition(", ")
    return stage.capitalize() or "Gears", room


def grouped_checks(reducer: Reducer) -> list[Check]:
    """One that does not hold keeps its name, by which the first page and the remedies know it."""
    stage_names, grouped = _stage_names(reducer), []
    for check in reducer.checks:
        if check.holds:
            part, topic = _part_and_topic(check, stage_names)
            check = replace(check, part=part, topic=_shorter(topic))
        grouped.append(replace(check, source=_shorter(check.source)))
    return grouped
