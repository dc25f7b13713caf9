"""What the report says of the cheapest scheme."""

from shaftline.bearings.internal.described import Loaded
from shaftline.expert.cost import CostSearch, Needs
from shaftline.expert.factors import LIFE_GOALS, WEIGHT_GOALS
from shaftline.expert.labelled import HOW_NUMBERS_FOLLOW, rule_estimates
from shaftline_addin.sheets.declare.grounds import Grounds, Solved

_RULES = Solved(
    title="Factors from the rules",
    model="Fuzzy rules give this scheme's purpose factor, thermal factor, a2, a3 and weights.",
    method=HOW_NUMBERS_FOLLOW,
    shows=("Inferred values", "Rules that fired"),
)


def _search(search: CostSearch) -> Solved:
    count, lubricant = len(search.schemes), search.best.lubricant
    side = "above" if lubricant.warming > 0 else "below"
    warming = (
        f" With {lubricant.name} the bearing runs {abs(lubricant.warming):g} K {side} the "
        "temperature given, by the table of prices."
    )
    return Solved(
        title="The search",
        model="A scheme is one material, process, accuracy class and lubricant, and costs the sum "
        "of their prices. The loads on the elements are those of rigid rings, after ISO/TS 16281, "
        f"and are the same in every scheme.{warming if lubricant.warming else ''}",
        method=f"Each of the {count:,} schemes is rated as the chosen one is below. The cheapest "
        "that meets every limit is chosen, or else the one with the least score.",
        shows=("The cheapest and its runners-up", "Cheaper schemes that fail"),
    )


def grounds(search: CostSearch, loaded: Loaded, needs: Needs) -> Grounds:
    from shaftline.bearings.internal.rating_working import analysed_estimates, duty_in_words
    from shaftline.bearings.service.held import nearest_first
    from shaftline.expert.cost_grounds import scheme_calculations, scheme_checks

    best = search.best
    assert best.served
    found, checks = best.served.found, scheme_checks(best, loaded, needs)
    return Grounds(
        job=f"Find the cheapest way to make and lubricate {duty_in_words(loaded, found)}. It is to "
        f"last {needs.life:,.0f} h, with a film ratio of {needs.film_ratio:g} or more.",
        checks=checks,
        governing=nearest_first(checks),
        results=("The scheme",),
        working=[_search(search), _RULES, *scheme_calculations(best, loaded, needs)],
        estimates=[
            *analysed_estimates(loaded, found),
            *rule_estimates(best.factors.inference, (*LIFE_GOALS, *WEIGHT_GOALS)),
        ],
    )
