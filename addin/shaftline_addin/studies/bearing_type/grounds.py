"""What the report says of the ranking of the types."""

from collections.abc import Sequence

from shaftline.bearings.type_choice import (
    CRITERIA,
    TypeNeeds,
    TypeRatings,
    topsis_steps,
    types_left,
)
from shaftline.bearings.type_table import BEARING_TYPES, BearingType
from shaftline_addin.sheets.declare.grounds import Grounds

_PRINTED = ("Ranking", "How firm the choice is", "Eliminated types")
_LABELLED_CODES = ("A16", "A17", "A18", "A19", "A20")


def _job(needs: TypeNeeds) -> str:
    wants = [f"{'an' if needs.load == 'axial' else 'a'} {needs.load} load"]
    if needs.load != "radial":
        wants.append(f"thrust in {'both directions' if needs.both_directions else 'one direction'}")
    if needs.needs_speed:
        wants.append("high speed")
    if needs.needs_misalignment:
        wants.append("misalignment")
    priorities = zip(CRITERIA, needs.priorities, strict=True)
    matters = ", ".join(f"{name} {word}".lower() for name, word in priorities)
    return f"Rank the types of bearing that take {', '.join(wants)}. The priorities: {matters}."


def _estimates(needs: TypeNeeds, left: Sequence[BearingType]) -> list[str]:
    supplied = [kind.code for kind in left if kind in BEARING_TYPES]
    said = []
    if supplied and needs.load == "axial":
        said.append("The ratings for axial load, as supplied, are model-labelled.")
    if codes := [code for code in supplied if code in _LABELLED_CODES]:
        said.append(f"Good against Excellent is model-labelled for {', '.join(codes)}.")
    return said


def grounds(needs: TypeNeeds, ratings: TypeRatings) -> Grounds:
    from shaftline.decision.topsis_working import in_numbers, topsis_calculation

    if not (left := types_left(needs, ratings)):
        return Grounds(job=_job(needs), results=_PRINTED)
    scales = (
        f"The ratings are those of the table of types: {in_numbers(ratings.rating_scale)}. A blank "
        f"counts as {ratings.blank}, and Impossible as {ratings.impossible}. The weights are the "
        f"priorities: {in_numbers(ratings.priority_scale)}."
    )
    steps, codes = topsis_steps(left, needs, ratings), [kind.code for kind in left]
    return Grounds(
        job=_job(needs),
        results=_PRINTED,
        working=[topsis_calculation(steps, codes, CRITERIA, [scales])],
        estimates=_estimates(needs, left),
    )
