"""An assessed bearing by hand: what the rules' factors and the element loads make of it."""

import math
from dataclasses import replace

from shaftline.bearings import life, life_equations, sizing
from shaftline.bearings.film_equations import FILM_RATIO
from shaftline.bearings.internal.analysis import Analysis
from shaftline.bearings.internal.contact_working import film_calculation, stress_calculation
from shaftline.bearings.internal.oil_film import Lubrication
from shaftline.bearings.internal.raceways import STATIC_PRESSURE
from shaftline.bearings.internal.rating_working import standard_calculations
from shaftline.bearings.life_equations import LifeFactor, basic_life_equation
from shaftline.bearings.service.held import check_of, held_against
from shaftline.checks import Check, is_within
from shaftline.equations import Calculation, Equation
from shaftline.expert import assessment
from shaftline.expert.assessment import Assessment
from shaftline.expert.factors import Factors

YOU, BY_RULES = "You's bearing expert system", "the rules that fired"
_ANALYSED = "as analysed"
_RULE_LIFE = Equation(
    name="Life by the rules", symbol="L_na", formula="a_1*a_2*a_3*L_10h", unit="h", clause=YOU
)
_RULE_SAFETY = Equation(name="Static safety", symbol="s", formula="C_0/(f_s*P_0)", clause=YOU)
_REFERENCE_LIFE = Equation(
    name="Modified reference life",
    symbol="L_nmrh",
    formula="a_1*a_ISO*L_10rh",
    unit="h",
    clause="ISO/TS 16281",
)


def work_rule_life(
    calculation: Calculation, analysis: Analysis, factors: Factors, a1: float, check: Check
) -> None:
    calculation.given("Dynamic load rating", "C", analysis.dynamic_rating, "N", origin=_ANALYSED)
    calculation.given("Equivalent load", "P", analysis.equivalent_load, "N", origin="as above")
    calculation.given("Speed", "n", analysis.speed, "rpm", origin="input")
    calculation.given("Reliability factor", "a_1", a1, origin="as above")
    calculation.given("Material factor", "a_2", factors.a2, origin=BY_RULES)
    calculation.given("Operating factor", "a_3", factors.a3, origin=BY_RULES)
    calculation.work(basic_life_equation(analysis.kind, is_hot=False), analysis.basic_life)
    calculation.work(_RULE_LIFE, check.value, held_against(check, check.value))


def give_static_figures(calculation: Calculation, analysis: Analysis, factors: Factors) -> None:
    calculation.given("Static load rating", "C_0", analysis.static_rating, "N", origin=_ANALYSED)
    calculation.given("Static equivalent load", "P_0", analysis.static_load, "N", origin="as above")
    calculation.given("Purpose factor", "f_s", factors.fs, origin=BY_RULES)


def film_ratio_calculation(
    analysis: Analysis, lubrication: Lubrication, factors: Factors, check: Check
) -> Calculation:
    calculation = film_calculation(analysis, lubrication)
    calculation.given("Thermal factor", "C_h", factors.thermal_factor, origin=BY_RULES)
    equation = FILM_RATIO
    if math.isclose(check.value, factors.thermal_factor * assessment.THICKEST):
        capped = f"MIN({equation.formula},{assessment.THICKEST}*C_h)"
        equation = replace(equation, formula=capped)
    calculation.work(equation, check.value, held_against(check, check.value) if check.limit else "")
    return calculation


def _work_reference_factor(calculation: Calculation, assessed: Assessment) -> None:
    analysis, kappa, factor = (
        assessed.analysis,
        assessed.film.kappa,
        assessed.iso.reference_life_factor,
    )
    if factor is None:
        origin = f"the least, as κ is {kappa:.2g} and ISO 281 ends at {life.LOWEST_KAPPA}"
        calculation.given("Life factor", "a_ISO", assessment.LEAST_LIFE_FACTOR, origin=origin)
        return
    running, pitch = assessed.served.found.running, analysis.pitch_diameter
    calculation.given("Running viscosity", "ν", assessed.film.viscosity, "mm²/s", origin="as above")
    calculation.given("Pitch diameter", "D_pw", pitch, "mm", origin=_ANALYSED)
    calculation.given("Fatigue load limit", "C_u", analysis.fatigue_limit, "N", origin=_ANALYSED)
    life_equations.work_kappa(calculation, kappa, analysis.speed, pitch)
    life_equations.work_contamination(calculation, running.own_cleanliness, kappa, pitch)
    LifeFactor(
        kind=analysis.kind,
        kappa=kappa,
        contamination=assessed.contamination,
        fatigue_limit=analysis.fatigue_limit,
        load=analysis.reference_load,
        load_symbol="P_ref",
        additives=running.additives,
    ).work(calculation, factor)


def _reference_life(assessed: Assessment) -> Calculation:
    calculation, analysis = Calculation("Reference life, from the element loads"), assessed.analysis
    is_hot, check = assessed.temperature > life.HOTTEST_STEEL, assessed.reference_life_check()
    calculation.given("Dynamic load rating", "C", analysis.dynamic_rating, "N", origin=_ANALYSED)
    origin = "the solver: the P that does the element loads' damage"
    calculation.given("Reference load", "P_ref", analysis.reference_load, "N", origin=origin)
    calculation.given("Speed", "n", analysis.speed, "rpm", origin="input")
    life_equations.work_reliability_factor(calculation, assessed.served.found.running.reliability)
    if is_hot:
        calculation.given("Temperature", "ϑ", assessed.temperature, "°C", origin="input")
        life_equations.work_temperature_factor(calculation, assessed.temperature)
    basic = basic_life_equation(analysis.kind, is_hot).with_symbols(P="P_ref", L_10h="L_10rh")
    basic = replace(basic, name="Basic reference life", clause=_REFERENCE_LIFE.clause)
    calculation.work(basic, assessed.heat_share * analysis.reference_life)
    equation = _REFERENCE_LIFE
    if assessed.served.found.rated.is_static:
        equation = replace(equation, name="Reference life in slow duty", formula="a_1*L_10rh")
    else:
        _work_reference_factor(calculation, assessed)
    calculation.work(equation, check.value, held_against(check, check.value))
    return calculation


def _by_rules(assessed: Assessment) -> Calculation:
    calculation, analysis = Calculation("Life and static safety by the rules"), assessed.analysis
    if (ruled := assessed.rule_life) and math.isfinite(ruled.value):
        work_rule_life(calculation, analysis, assessed.factors, assessed.a1, ruled)
        if not assessed.needs.calibrated:
            calculation.say("The rules are not calibrated, so this life only advises.")
    if math.isfinite(safety := assessed.rules.static_safety):
        give_static_figures(calculation, analysis, assessed.factors)
        note = held_against(check_of(assessed.checks, sizing.STATIC), safety)
        calculation.work(_RULE_SAFETY, safety, note)
    return calculation


def _stress(assessed: Assessment) -> Calculation:
    calculation, analysis = stress_calculation(assessed.analysis), assessed.analysis
    check = check_of(assessed.checks, assessment.STRESS)
    assert check
    calculation.given("Purpose factor", "f_s", assessed.factors.fs, origin=BY_RULES)
    calculation.given("Least static safety", "s_min", assessed.needs.static_safety, origin="input")
    allowed = Equation(
        name="Stress allowed",
        symbol="p_max",
        formula=f"{STATIC_PRESSURE[analysis.kind]}/MAX(f_s*s_min,1)^(1/{analysis.stress_exponent})",
        unit="MPa",
        clause="ISO 76's stress under C0",
    )
    calculation.work(
        allowed, check.limit, f"The stress is {'within' if check.passes else 'above'} it."
    )
    return calculation


def _is_doubted(check: Check | None, at_low_end: float) -> bool:
    if check is None or not is_within(check.value, check.limit, at_most=False):
        return False
    return not is_within(at_low_end, check.limit, at_most=False)


def _at_low_end(assessed: Assessment) -> list[Calculation]:
    """Once more, those whose check is in doubt for the error of an estimated rating."""
    low, checks, again = assessed.at_low_end(), assessed.checks, []
    reference = check_of(checks, assessment.REFERENCE_LIFE)
    if reference and _is_doubted(reference, low.reference_life_check().value):
        again.append(_reference_life(low))
    ruled = {assessment.RULE_LIFE: low.rules.life, sizing.STATIC: low.rules.static_safety}
    if any(_is_doubted(check_of(checks, topic), value) for topic, value in ruled.items()):
        again.append(_by_rules(low))
    dynamic, static = assessed.loaded.described.low_shares
    shares = f"C is {dynamic:g} times the estimate, and C0 and Cu are {static:g} times theirs."
    return [
        Calculation(f"{own.title}, at the low end of the ratings", [shares, *own.lines])
        for own in again
    ]


def assessment_calculations(assessed: Assessment) -> list[Calculation]:
    analysis, lubrication = assessed.analysis, assessed.lubrication
    calculations = [*standard_calculations(assessed.loaded, assessed.served.found)]
    calculations += [_by_rules(assessed), _stress(assessed)]
    film = check_of(assessed.checks, assessment.FILM)
    if film and lubrication and math.isfinite(assessed.film.minimum):
        calculations.append(film_ratio_calculation(analysis, lubrication, assessed.factors, film))
    reference = check_of(assessed.checks, assessment.REFERENCE_LIFE)
    if reference and math.isfinite(reference.value):
        calculations.append(_reference_life(assessed))
    return [*calculations, *_at_low_end(assessed)]
