"""The equations of `welds`, and a weld's hand calculation by them."""

from dataclasses import replace

from shaftline.equations import Equation
from shaftline.shafts.strength.section_working import (
    BENDING,
    TORSION,
    NotchWorking,
    safety_from,
    work_strengths,
)
from shaftline.shafts.strength.welds import (
    CATEGORIES,
    SHEAR_CATEGORY,
    TESTED_WALL,
    WELD_YIELD_STRENGTH,
)

_STANDARD, _OUR_RULE = "EN 1993-1-9, model-labelled", "Our own rule, model-labelled"

SIZE_FACTOR = Equation(
    name="Size factor", symbol="k_s", formula=f"MIN((2*{TESTED_WALL:g}/d)^0.2,1)", clause=_STANDARD
)
ENDURANCE = Equation(
    name="Amplitude that it bears",
    symbol="σ_WK",
    formula="k_s*(2/5)^(1/3)*Δσ_C/2",
    unit="MPa",
    clause=_STANDARD,
)
SHEAR_ENDURANCE = replace(ENDURANCE, formula="k_s*(2/100)^(1/5)*Δτ_C/2")
FATIGUE_SAFETY = Equation(
    name="Safety in fatigue", symbol="S_D", formula="safety", clause=_OUR_RULE
)
YIELD_LIMIT = Equation(
    name="Yield limit of the weld",
    symbol="σ_FK",
    formula=f"MIN(σ_Sd,{WELD_YIELD_STRENGTH:g})",
    unit="MPa",
    clause=_OUR_RULE,
)
SHEAR_YIELD_LIMIT = replace(YIELD_LIMIT, formula=f"{YIELD_LIMIT.formula}/SQRT(3)")
YIELD_SAFETY = Equation(
    name="Safety against yield", symbol="S_F", formula="safety", clause="Von Mises"
)


def work_weld(working: NotchWorking) -> None:
    """From the nominal stresses to the safeties."""
    if working.swinging:
        _work_fatigue(working)
    if working.peaking:
        work_strengths(working, tensile=False)
        for kind in working.peaking:
            equation = SHEAR_YIELD_LIMIT if kind is TORSION else YIELD_LIMIT
            working.work_for(kind, equation, working.found(kind).yield_limit)
        safety = safety_from(working.peaking, "σ_max", "σ_FK")
        working.conclude_yield(YIELD_SAFETY.with_symbols(safety=safety))


def _work_fatigue(working: NotchWorking) -> None:
    notch, kinds = working.notch, working.swinging
    if kinds != [TORSION]:
        working.given("Detail category", "Δσ_C", CATEGORIES[notch.kind], "MPa", origin=_STANDARD)
    if TORSION in kinds:
        working.given("Detail category in shear", "Δτ_C", SHEAR_CATEGORY, "MPa", origin=_STANDARD)
    size = SIZE_FACTOR.with_symbols(d="(d-d_i)") if notch.bore else SIZE_FACTOR
    working.work(size, working.found(BENDING).size_factor)
    note = "For endless life. Neither the steel nor the mean stress counts."
    for kind in kinds:
        equation = SHEAR_ENDURANCE if kind is TORSION else ENDURANCE
        working.work_for(kind, equation, working.found(kind).endurance, note)
    working.conclude_fatigue(FATIGUE_SAFETY.with_symbols(safety=safety_from(kinds, "σ_a", "σ_WK")))
