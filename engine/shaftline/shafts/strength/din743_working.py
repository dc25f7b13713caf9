"""The equations of `din743`, and a notch's hand calculation by them."""

from collections.abc import Sequence
from dataclasses import replace

from shaftline.equations import Equation
from shaftline.shafts.strength.din743 import ENDURED, RESERVE_STEPS, plastic_reserve
from shaftline.shafts.strength.notch_factors import TESTED_AS_MADE
from shaftline.shafts.strength.notch_factors_working import (
    is_tested,
    work_notch_factors,
    work_shape_factors,
    work_size_share,
)
from shaftline.shafts.strength.section import STEPPED
from shaftline.shafts.strength.section_working import (
    AXIAL,
    BENDING,
    DIN_743_1,
    DIN_743_2,
    TORSION,
    Kind,
    NotchWorking,
    safety_from,
    term_of,
    von_mises_of,
    work_strengths,
)

SIZE_FACTOR = Equation(name="Size factor", symbol="K_2", formula="1-0.2*g", clause=DIN_743_2)
ROUGHNESS = Equation(
    name="Roughness factor",
    symbol="K_Fσ",
    formula="1-0.22*LOG10(R_z)*(LOG10(σ_Bd/20)-1)",
    clause=DIN_743_2,
)
# A ring groove's factor was measured at Rz 20.
GROOVE_ROUGHNESS = replace(
    ROUGHNESS, formula=f"({ROUGHNESS.formula})/({ROUGHNESS.with_symbols(R_z='20').formula})"
)
ROUGHNESS_IN_TORSION = replace(ROUGHNESS, symbol="K_Fτ", formula="0.575*K_Fσ+0.425")
TOTAL = Equation(name="All factors together", symbol="K", formula="β/K_2+1/K_F-1", clause=DIN_743_1)
ENDURANCE = Equation(
    name="Fatigue limit of the notch",
    symbol="σ_WK",
    formula="share*σ_Bd/K",
    unit="MPa",
    clause=DIN_743_1,
)
YIELD_LIMIT = Equation(
    name="Yield limit, K_2F · γ_F · σ_Sd",
    symbol="σ_FK",
    formula="K_2F*γ_F*σ_Sd",
    unit="MPa",
    clause=DIN_743_1,
)
SHEAR_YIELD_LIMIT = replace(YIELD_LIMIT, formula="K_2F*σ_Sd/SQRT(3)")
EQUIVALENT_MEAN = Equation(
    name="Equivalent mean stress", symbol="σ_mv", formula="means", unit="MPa", clause=DIN_743_1
)
EQUIVALENT_SHEAR_MEAN = replace(EQUIVALENT_MEAN, symbol="τ_mv", formula="σ_mv/SQRT(3)")
SENSITIVITY = Equation(
    name="Sensitivity to the mean", symbol="ψ", formula="σ_WK/(2*σ_Bd-σ_WK)", clause=DIN_743_1
)
BEARABLE_WITHOUT_MEAN = Equation(
    name="Amplitude that it bears",
    symbol="σ_ADK",
    formula="MIN(σ_WK,σ_FK)",
    unit="MPa",
    clause=DIN_743_1,
)
# By the case of overload: the mean stays, or it rises with the amplitude.
BEARABLE = {
    case: replace(BEARABLE_WITHOUT_MEAN, formula=formula, clause=f"{DIN_743_1}, case {case}")
    for case, formula in (
        (1, "MAX(MIN(σ_WK-ψ*σ_mv,σ_FK-σ_mv),0)"),
        (2, "σ_a*MIN(σ_WK/(σ_a+ψ*σ_mv),σ_FK/(σ_a+σ_mv))"),
    )
}
FATIGUE_SAFETY = Equation(
    name="Safety in fatigue", symbol="S_D", formula="safety", clause=DIN_743_1
)
YIELD_SAFETY = replace(FATIGUE_SAFETY, name="Safety against yield", symbol="S_F")


def work_din743(working: NotchWorking) -> None:
    """From the nominal stresses to the safeties."""
    notch, swinging = working.notch, working.swinging
    limited = [kind for kind in working.kinds if kind in (*swinging, *working.peaking)]
    is_raised = notch.kind in STEPPED and not notch.hardened and limited != [TORSION]
    notched = limited if is_raised else swinging
    has_shape = working.found(BENDING).shape_factor is not None
    work_strengths(working, tensile=working.in_fatigue)
    if has_shape and not swinging and is_raised:
        work_shape_factors(working, [kind for kind in notched if kind is not TORSION])
    elif notched:
        work_notch_factors(working, notched)
    if swinging:
        _work_endurance(working, swinging)
    _work_yield_limits(working, limited)
    if swinging:
        _work_fatigue(working, swinging)
    if working.peaking:
        safety = safety_from(working.peaking, "σ_max", "σ_FK")
        working.conclude_yield(YIELD_SAFETY.with_symbols(safety=safety))


def _work_roughness(working: NotchWorking, kinds: Sequence[Kind]) -> None:
    notch = working.notch
    working.given("Roughness", "R_z", notch.roughness, "µm", origin="input")
    equation = GROOVE_ROUGHNESS if notch.kind == "ring groove" else ROUGHNESS
    if notch.roughness < 1:
        equation = equation.with_symbols(R_z="MAX(R_z,1)")
    working.work(equation, working.found(BENDING).roughness_factor)
    if TORSION in kinds:
        working.work(ROUGHNESS_IN_TORSION, working.found(TORSION).roughness_factor)


def _work_endurance(working: NotchWorking, kinds: Sequence[Kind]) -> None:
    notch, total, note = working.notch, TOTAL, ""
    if not is_tested(notch):
        work_size_share(working)
    working.work(SIZE_FACTOR, working.found(BENDING).size_factor)
    if notch.kind in TESTED_AS_MADE:
        total, note = replace(TOTAL, formula="β/K_2"), "The roughness is in β."
    else:
        _work_roughness(working, kinds)
    for kind in kinds:
        own = replace(total, formula=total.formula.replace("/K_2", "")) if kind is AXIAL else total
        working.work_for(kind, own, working.found(kind).total_factor, note)
    lessened = working.check.steel.endurance_share
    note = "" if lessened == 1 else f"The {lessened:g} for stainless steel is model-labelled."
    for kind in kinds:
        share = "*".join(f"{factor:g}" for factor in (ENDURED[kind.row], lessened) if factor != 1)
        endurance = ENDURANCE.with_symbols(share=share)
        working.work_for(kind, endurance, working.found(kind).endurance, note)


def _work_yield_limits(working: NotchWorking, kinds: Sequence[Kind]) -> None:
    steps = ", ".join(f"{step:g}" for step in RESERVE_STEPS)
    for kind in kinds:
        found = working.found(kind)
        concentration = found.shape_factor or found.notch_factor
        support, raised = plastic_reserve(working.notch, kind.row, concentration)
        equation = SHEAR_YIELD_LIMIT if kind is TORSION else YIELD_LIMIT
        equation = equation.with_symbols(K_2F=f"{support:g}", γ_F=f"{raised:g}")
        note = f"γ_F gains 0.05 as {'α' if found.shape_factor else 'β'} passes each of {steps}."
        working.work_for(kind, equation, found.yield_limit, note if raised > 1 else "")


def _work_means(working: NotchWorking, kinds: Sequence[Kind]) -> None:
    means = von_mises_of({kind: term_of(kind, "σ_m") for kind in working.steady})
    working.work(EQUIVALENT_MEAN.with_symbols(means=means), working.found(BENDING).equivalent_mean)
    if TORSION in kinds:
        working.work(EQUIVALENT_SHEAR_MEAN, working.found(TORSION).equivalent_mean)
    for kind in kinds:
        working.work_for(kind, SENSITIVITY, working.found(kind).mean_sensitivity)


def _work_fatigue(working: NotchWorking, kinds: Sequence[Kind]) -> None:
    bearable = BEARABLE_WITHOUT_MEAN
    if working.steady:
        _work_means(working, kinds)
        bearable = BEARABLE[working.check.service.case]
    for kind in kinds:
        working.work_for(kind, bearable, working.found(kind).bearable)
    exhausted = [kind for kind in kinds if not working.found(kind).bearable]
    safety = safety_from(exhausted[:1] or kinds, "σ_a", "σ_ADK")
    working.conclude_fatigue(FATIGUE_SAFETY.with_symbols(safety=safety))
