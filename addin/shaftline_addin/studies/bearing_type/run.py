"""Ranks the types, and words the verdict."""

from collections.abc import Sequence
from functools import partial

from shaftline.bearings.type_choice import PriorityStep, TypeChoice, priority_steps, rank_types
from shaftline_addin.blocks.unused import unused
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.typed_study import Answer
from shaftline_addin.studies.bearing_type.grounds import grounds
from shaftline_addin.studies.bearing_type.inputs import Inputs
from shaftline_addin.studies.bearing_type.results import Results, named, results


def _verdict(choice: TypeChoice, steps: Sequence[PriorityStep]) -> str:
    if not choice.ranked:
        return "No type on the sheet meets these needs; see 'Eliminated types'."
    winners, changes = choice.winners, sum(step.changes_winner for step in steps)
    leads = "ranks first" if len(winners) == 1 else "tie for first"
    firmness = (
        f"{changes} of {len(steps)} one-step changes of a priority would change that"
        if changes
        else "no one-step change of a priority changes that"
    )
    return (
        f"{named(winners)} {leads} of {len(choice.ranked)}, with closeness "
        f"{winners[0].closeness:.4f}; {firmness}."
    )


def run(inputs: Inputs, context: Context) -> Answer[Results]:
    needs, ratings = inputs.needs(), inputs.types.read(inputs.scales)
    choice, steps = rank_types(needs, ratings), priority_steps(needs, ratings)
    is_radial = inputs.duty.load == "radial"
    warnings = unused(inputs.duty, "directions", since="the load is radial") if is_radial else []
    return Answer(
        _verdict(choice, steps),
        results(choice, steps),
        choice.judgement,
        warnings,
        grounds=partial(grounds, needs, ratings),
    )
