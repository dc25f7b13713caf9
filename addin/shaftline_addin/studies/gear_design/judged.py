"""What the judge makes of the chosen pair, and of those that come near it."""

from collections.abc import Iterator, Sequence

from shaftline.gears.design.assessment import GearDesign
from shaftline.gears.design.fuzzy_design import RUNNERS_UP, FuzzyDesign
from shaftline.gears.design.judging import Service
from shaftline.gears.design.screening import try_pair
from shaftline_addin.blocks import gear_report
from shaftline_addin.blocks.gear_report import CheckRow, OrderedPair, PairReport
from shaftline_addin.sheets.declare.groups import Group, cell, part, table
from shaftline_addin.sheets.values.kinds import Check, Number, Text
from shaftline_addin.studies.gear_design.rows import FOUR_PLACES


class WideCheckRow(CheckRow):
    source: str = cell("Kind and source of the limit", Text(), span=10)


class OtherPair(Group):
    name: str = cell("Pair", Text())
    pinion_shift: float = cell("Pinion shift", FOUR_PLACES)
    wheel_shift: float = cell("Wheel shift", FOUR_PLACES)
    width_to_centres: float = cell("Width over centres", Number(shown="0.00"))
    outcome: str | None = cell("Result", Check())
    reason: str = cell("Why", Text(), span=10)


class Judged(Group):
    others: Sequence[OtherPair] = table(
        "Shifts and outcome of each pair",
        note="At the torque that is needed. The outcome, and the blocks that follow, need a steel.",
        room=RUNNERS_UP + 2,
    )
    checks: Sequence[WideCheckRow] = table(
        "All checks of the compromise",
        note=gear_report.CHECKS_NOTE,
        room=gear_report.MOST_CHECKS,
        new_page=True,
    )
    report: PairReport = part()


def main_designs(found: FuzzyDesign) -> dict[str, GearDesign]:
    named = {"Compromise": found.compromise.design}
    if not found.is_given:
        named["Smallest for the best torque"] = found.compromise.strongest
    return named


def _others(found: FuzzyDesign, torque: float, service: Service | None) -> Iterator[OtherPair]:
    named = main_designs(found)
    named |= {f"Rank {rank}": design for rank, design in enumerate(found.runners_up, 2)}
    for name, design in named.items():
        trial = try_pair(design.pair, torque, service) if service else None
        yield OtherPair(
            name=name,
            pinion_shift=design.pair.pinion_shift,
            wheel_shift=design.pair.wheel_shift,
            width_to_centres=design.pair.width / design.geometry.centre_distance,
            outcome=str(trial.judgement.outcome) if trial else None,
            reason=trial.reason if trial else "",
        )


def judged_results(
    found: FuzzyDesign, torque: float, service: Service | None, ordered: OrderedPair | None
) -> Judged:
    """`torque` is that at which the pairs are judged, in N·m."""
    geometry = found.compromise.design.geometry
    return Judged(
        others=list(_others(found, torque, service)),
        checks=gear_report.check_rows(ordered.judged.checks if ordered else (), WideCheckRow),
        report=ordered.report() if ordered else gear_report.unrated_report(geometry),
    )
