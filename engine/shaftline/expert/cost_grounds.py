"""A scheme's limits as checks, and its hand calculation."""

import math
from collections.abc import Iterator

from shaftline.bearings.internal.contact_working import stress_calculation
from shaftline.bearings.internal.described import Loaded
from shaftline.bearings.internal.raceways import STATIC_PRESSURE
from shaftline.bearings.internal.rating_working import standard_calculations
from shaftline.bearings.life import life_exponent, reliability_factor
from shaftline.bearings.life_equations import exponent_of
from shaftline.bearings.service.held import held_against
from shaftline.checks import OUR_RULE, USERS_LIMIT, Check, Grade
from shaftline.equations import Calculation, Equation
from shaftline.expert.assessment import FILM, ISO_LIFE, RULE_LIFE
from shaftline.expert.cost import Needs, Scheme, lubrication_of
from shaftline.expert.working import (
    YOU,
    film_ratio_calculation,
    give_static_figures,
    work_rule_life,
)

_PRICES = "the table of prices"
_MARGIN = Equation(name="Static margin", symbol="s", formula="C_0/(f_s*MAX(P_0,P_p))", clause=YOU)


def _limit_checks(scheme: Scheme, loaded: Loaded, needs: Needs) -> tuple[Check, Check, Check]:
    """Life, film and static margin, which are in doubt within the error of an estimated rating."""
    dynamic, static = loaded.described.low_shares
    life = Check(
        topic=RULE_LIFE,
        unit="h",
        value=scheme.life,
        at_most=False,
        limit=needs.life,
        holds_to=needs.life / dynamic ** life_exponent(loaded.analysis.kind),
        source=USERS_LIMIT,
    )
    film = Check(
        topic=FILM,
        value=scheme.factors.film_ratio,
        at_most=False,
        limit=needs.film_ratio,
        source=USERS_LIMIT,
    )
    margin = Check(
        topic="static margin",
        value=scheme.static_margin,
        at_most=False,
        limit=1.0,
        holds_to=1 / static,
        source=YOU,
    )
    return life, film, margin


def _table_checks(scheme: Scheme, loaded: Loaded, needs: Needs) -> Iterator[Check]:
    lubricant, material = scheme.lubricant, scheme.material
    temperature = needs.temperature + lubricant.warming
    for topic, unit, value, limit in (
        (f"bore × speed for {lubricant.name}", "mm·rpm", loaded.analysis.dn, lubricant.highest_dn),
        (f"temperature for {lubricant.name}", "°C", temperature, lubricant.hottest),
        (f"temperature for {material.name}", "°C", temperature, material.hottest),
    ):
        if limit is not None:
            yield Check(
                topic=topic, unit=unit, value=value, at_most=True, limit=limit, source=_PRICES
            )


def _doubting_checks(scheme: Scheme, loaded: Loaded, needs: Needs) -> Iterator[Check]:
    analysis = loaded.analysis
    if scheme.served and not scheme.served.found.rated.refusal:
        yield Check(
            topic=ISO_LIFE,
            unit="h",
            value=scheme.served.found.rated.life,
            at_most=False,
            limit=needs.life,
            fails_beyond=-math.inf,
            source=f"{USERS_LIMIT}; a shorter one is a doubt",
        )
    yield Check(
        topic="basic life from the element loads",
        unit="h",
        value=analysis.reference_life,
        at_most=False,
        limit=analysis.basic_life / 2,
        fails_beyond=-math.inf,
        source=f"half the basic life; {OUR_RULE}",
    )


def scheme_checks(scheme: Scheme, loaded: Loaded, needs: Needs) -> list[Check]:
    """One of them fails where the scheme does not meet the limits."""
    return [
        *_limit_checks(scheme, loaded, needs),
        *_table_checks(scheme, loaded, needs),
        *_doubting_checks(scheme, loaded, needs),
        *(scheme.served.checks if scheme.served else ()),
    ]


def _work_low_end(calculation: Calculation, check: Check, symbol: str, share: str) -> None:
    """Only where the low end of an estimated rating leaves this check in doubt."""
    if check.grade is not Grade.IN_DOUBT or not check.holds_to:
        return
    equation = Equation(
        name="At the rating's low end",
        symbol=f"{symbol}_low",
        formula=f"{share}*{symbol}",
        unit=check.unit,
        clause="The estimate's error",
    )
    low = check.value * check.limit / check.holds_to
    calculation.work(equation, low, f"{held_against(check, low)} So it is in doubt.")


def scheme_calculations(scheme: Scheme, loaded: Loaded, needs: Needs) -> list[Calculation]:
    analysis, factors = loaded.analysis, scheme.factors
    life, film, margin = _limit_checks(scheme, loaded, needs)
    ruled, a1 = Calculation("Life by the rules"), float(reliability_factor(needs.reliability))
    work_rule_life(ruled, analysis, factors, a1, life)
    of_dynamic, of_static = loaded.described.low_shares
    _work_low_end(ruled, life, "L_na", f"{of_dynamic}^{exponent_of(analysis.kind)}")
    static = stress_calculation(analysis)
    give_static_figures(static, analysis, factors)
    by_stress = Equation(
        name="Static load by that stress",
        symbol="P_p",
        formula=f"C_0*(p/{STATIC_PRESSURE[analysis.kind]})^{analysis.stress_exponent}",
        unit="N",
        clause="ISO 76's stress under C0",
    )
    static.work(by_stress, analysis.stress_load)
    static.work(_MARGIN, margin.value, held_against(margin, margin.value))
    _work_low_end(static, margin, "s", f"{of_static}")
    temperature = needs.temperature + scheme.lubricant.warming
    lubrication = lubrication_of(scheme.process, scheme.lubricant, temperature)
    return [
        *(standard_calculations(loaded, scheme.served.found) if scheme.served else ()),
        ruled,
        static,
        film_ratio_calculation(analysis, lubrication, factors, film),
    ]
