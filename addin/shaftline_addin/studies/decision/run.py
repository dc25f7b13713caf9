"""Ranks the options, and words the verdict."""

from functools import partial

from shaftline.decision.topsis import CrispSteps, FuzzySteps, Ranking, crisp_steps, fuzzy_steps
from shaftline.outcome import Judgement
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.typed_study import Answer
from shaftline_addin.sheets.read.inputs import blame
from shaftline_addin.studies.decision.averaging import Averaged, averaged, located
from shaftline_addin.studies.decision.grounds import grounds
from shaftline_addin.studies.decision.inputs import Inputs
from shaftline_addin.studies.decision.results import Results, results

_NAMED_IN_A_TIE = 4
_JUDGEMENT = Judgement(
    not_checked=("whether any option is good enough", "other weights"), has_checks=False
)


def _steps(inputs: Inputs, means: Averaged) -> CrispSteps | FuzzySteps:
    benefit = [row.direction == "max" for row in inputs.criteria]
    with blame(weights="criteria"), located("ratings", means.rows, means.columns):
        if inputs.settings.method == "fuzzy":
            return fuzzy_steps(means.ratings, means.weights, benefit, means.as_given)
        ratings, weights = means.ratings.mean(axis=2), means.weights.mean(axis=1)
        return crisp_steps(ratings, weights, benefit, inputs.settings.normalisation)


def _verdict(options: list[str], ranking: Ranking) -> str:
    order, closeness = ranking.order, ranking.closeness
    winners = [options[at] for at in order[: (ranking.rank == 1).sum()]]
    if len(options) == 1:
        return f"{winners[0]} is the only option."
    if len(winners) == len(options):
        return f"These criteria do not tell the {len(options)} options apart."
    named = " and ".join(winners) if len(winners) <= _NAMED_IN_A_TIE else f"{len(winners)} options"
    leads = "ranks first" if len(winners) == 1 else "tie for first"
    best, second = order[0], order[len(winners)]
    return (
        f"{named} {leads} of {len(options):,}, with closeness {closeness[best]:.4f} against "
        f"{closeness[second]:.4f} for {options[second]}."
    )


def run(inputs: Inputs, context: Context) -> Answer[Results]:
    ratings, priorities = inputs.scales.read()
    # A price is Low or High, not Poor or Good, so a rating may use either scale.
    means = averaged(inputs.criteria, inputs.ratings, {**priorities, **ratings}, priorities)
    steps = _steps(inputs, means)
    ranking, names = steps.ranking, [row.criterion for row in inputs.criteria]
    same = "'{}' is the same for every option, so it is left out."
    return Answer(
        _verdict(means.options, ranking),
        results(names, means, ranking),
        _JUDGEMENT.doubting(means.left_out),
        [same.format(names[at]) for at in ranking.ignored],
        grounds=partial(grounds, inputs, means, steps),
    )
