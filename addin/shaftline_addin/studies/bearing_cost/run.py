"""Rates every scheme, and words the verdict."""

from dataclasses import replace
from functools import partial

from shaftline.expert.cost import CostSearch, judge_search, search_schemes
from shaftline.expert.factors import LIFE_GOALS, WEIGHT_GOALS
from shaftline.expert.options import EXAMPLE_OPTIONS
from shaftline_addin.blocks.knowledge import explanation, is_read
from shaftline_addin.blocks.slope_limits import own_slope_limits
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.typed_study import Answer
from shaftline_addin.studies.bearing_cost import results
from shaftline_addin.studies.bearing_cost.grounds import grounds
from shaftline_addin.studies.bearing_cost.inputs import Inputs
from shaftline_addin.studies.bearing_cost.results import Results


def _verdict(search: CostSearch) -> str:
    best, count, passing = search.best, len(search.schemes), len(search.passing)
    if not passing:
        return (
            f"No scheme of {count:,} meets the limits; the nearest is {best.name}, which "
            f"misses: {best.misses}."
        )
    return (
        f"The cheapest scheme is {best.name}, at {best.cost:,.2f} with a life of "
        f"{best.life:,.0f} h; {passing:,} of {count:,} meet the limits."
    )


def _unused(inputs: Inputs, search: CostSearch) -> list[str]:
    inferences = [scheme.factors.inference for scheme in search.schemes]
    said = inputs.conditions.unused(inferences)
    usual = {option.name for option in EXAMPLE_OPTIONS.accuracies}
    has_own_class = any(row.name not in usual for row in inputs.prices.accuracies)
    if has_own_class and not is_read("accuracy class", inferences):
        said.append(
            "The accuracy classes count only by price, since no rule that fired reads them."
        )
    return said


def run(inputs: Inputs, context: Context) -> Answer[Results]:
    base, options, needs = inputs.knowledge.base(), inputs.prices.options(), inputs.limits.needs()
    catalog = inputs.catalog.read(context)
    loaded, stand_in = inputs.loaded.read(catalog)
    analysis = loaded.analysis
    if loaded.load.tilt or loaded.load.moment:
        needs = replace(needs, slope_limits=own_slope_limits(context, "tilt"))
    facts = [inputs.limits.fact(), *inputs.conditions.facts()]
    search = search_schemes(
        analysis,
        needs,
        options=options,
        base=base,
        facts=facts,
        progress=context.progress,
        loaded=loaded,
    )
    best, judgement = search.best, judge_search(search, loaded, needs, options)
    found = Results(
        key=results.key_results(search),
        parts=results.parts(best),
        checks=results.checks(best, needs, analysis),
        passing=results.rated(search.passing),
        near_misses=results.rated(search.near_misses),
        loaded=results.loaded(analysis),
        explanation=explanation(
            inputs.knowledge, best.factors.inference, (*LIFE_GOALS, *WEIGHT_GOALS)
        ),
        catalog=catalog.report,
        points=results.points(search),
    )
    notes = [one for one in analysis.warnings if one not in analysis.doubts]
    warnings = [*stand_in, *notes, *_unused(inputs, search), *catalog.warnings]
    return Answer(
        _verdict(search),
        found,
        judgement.doubting(catalog.doubts),
        warnings,
        grounds=partial(grounds, search, loaded, needs),
    )
