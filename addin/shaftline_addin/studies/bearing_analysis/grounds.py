"""What the report says of the analysed bearing."""

from shaftline.expert.assessment import Assessment
from shaftline.expert.factors import LIFE_GOALS
from shaftline.expert.labelled import HOW_NUMBERS_FOLLOW, rule_estimates
from shaftline_addin.sheets.declare.grounds import Grounds, Solved

_PRINTED = ("Bearing as analysed", "In service", "Deflection and stiffness")
_ELEMENTS = Solved(
    title="Loads on the rolling elements",
    model="The rings are rigid, after ISO/TS 16281. A ball is a Hertz spring between its grooves, "
    "and a roller is a row of slices. Clearance, preload and tilt count, and so does centrifugal "
    "force, after Jones and Harris, but not the gyroscopic moment.",
    method="A damped Newton's method finds the displacements of the ring at which the elements "
    "balance the load. The reference load is the P that gives the same basic life as the load on "
    "every element does. The load spectrum shows the result.",
    shows=("Loads inside", "Most loaded contacts"),
)
_RULES = Solved(
    title="Factors from the rules",
    model="Fuzzy rules give the purpose factor, the thermal factor, a2 and a3 from the duty.",
    method=HOW_NUMBERS_FOLLOW,
    shows=("Inferred values", "Rules that fired"),
)
_TESTS = Solved(
    title="Life in your tests",
    model="The lives follow a Weibull distribution of two parameters.",
    method="They are fitted by greatest likelihood, with the suspensions. The life that is "
    "checked is a1 times the fitted L10, and it fails only if the upper limit falls short too.",
    shows=("What the lives show", "Weibull plot"),
)


def grounds(assessed: Assessment) -> Grounds:
    from shaftline.bearings.internal.rating_working import analysed_estimates, duty_in_words
    from shaftline.bearings.service.held import nearest_first
    from shaftline.expert.working import assessment_calculations

    found, loaded = assessed.served.found, assessed.loaded
    life = f" It is to last {assessed.needs.life:,.0f} h." if assessed.lives else ""
    return Grounds(
        job=f"Analyse {duty_in_words(loaded, found)} and {assessed.temperature:g} °C.{life}",
        checks=assessed.checks,
        governing=[*filter(None, [assessed.governing]), *nearest_first(assessed.checks)],
        results=_PRINTED,
        working=[
            _ELEMENTS,
            _RULES,
            *assessment_calculations(assessed),
            *([_TESTS] if assessed.needs.tested else []),
        ],
        estimates=[
            *analysed_estimates(loaded, found),
            *rule_estimates(assessed.factors.inference, LIFE_GOALS),
        ],
    )
