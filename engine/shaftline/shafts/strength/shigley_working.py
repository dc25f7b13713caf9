"""The equations of `shigley`, and a notch's hand calculation by them."""

from collections.abc import Sequence
from dataclasses import replace

from shaftline.equations import Equation
from shaftline.shafts.strength import shigley
from shaftline.shafts.strength.keys import INCH
from shaftline.shafts.strength.notch_factors_working import work_notch_factors, work_shape_factors
from shaftline.shafts.strength.section import KEYWAYS
from shaftline.shafts.strength.section_working import (
    AXIAL,
    BENDING,
    TORSION,
    Kind,
    NotchWorking,
    term_of,
    von_mises_of,
    work_strengths,
)

_BOOK = "Shigley"
SYMBOLS = {
    "σ_Bd": "S_ut", "σ_Sd": "S_y", "α_b": "K_t", "α_t": "K_ts", "α_zd": "K_tzd", "β_b": "K_f",
    "β_t": "K_fs", "β_zd": "K_fzd",
}  # fmt: skip

KEYSEAT_RADIUS = Equation(
    name="Radius of the keyseat",
    symbol="r",
    formula=f"{shigley.KEYSEAT_FILLET}*d",
    unit="mm",
    clause=_BOOK,
)
IN_KPSI = Equation(
    name="Tensile strength in kpsi",
    symbol="S",
    formula=f"MIN(MAX(S_ut/{shigley.KPSI},50),250)",
    unit="kpsi",
    clause=_BOOK,
)
# In bending, and in torsion.
NEUBER_ROOTS = tuple(
    Equation(
        name="Neuber's constant √a",
        symbol=symbol,
        formula=f"{first:g}{second:+G}*S{third:+G}*S^2{fourth:+G}*S^3",
        unit="√in",
        clause=_BOOK,
    )
    for symbol, (first, second, third, fourth) in zip(("c_σ", "c_τ"), shigley.NEUBER, strict=True)
)
SENSITIVITY = Equation(
    name="Notch sensitivity", symbol="q", formula=f"1/(1+c*SQRT({INCH:g}/r))", clause=_BOOK
)
NOTCH_FACTOR = Equation(name="Notch factor", symbol="β", formula="1+q*(α-1)", clause=_BOOK)
OF_TWO_KEYWAYS = replace(
    NOTCH_FACTOR, formula=f"1.15*({NOTCH_FACTOR.formula})", clause=f"{_BOOK}; 1.15 by DIN 743-2"
)
SURFACE = Equation(name="Surface factor", symbol="k_a", formula="MIN(a*S_ut^(b),1)", clause=_BOOK)
SMALL_SIZE = Equation(
    name="Size factor", symbol="k_b", formula="(MAX(d,2.79)/7.62)^(-0.107)", clause=_BOOK
)
LARGE_SIZE = replace(SMALL_SIZE, formula="1.51*d^(-0.157)")
RELIABILITY = Equation(name="Reliability factor", symbol="k_e", formula="1-0.08*z", clause=_BOOK)
ENDURANCE = Equation(
    name="Endurance limit",
    symbol="S_e",
    formula="0.5*k_a*k_b*k_e*MIN(S_ut,1400)",
    unit="MPa",
    clause=_BOOK,
)
AMPLITUDE = Equation(
    name="Von Mises amplitude", symbol="σʹ_a", formula="stresses", unit="MPa", clause=_BOOK
)
MEAN = replace(AMPLITUDE, name="Von Mises mean", symbol="σʹ_m")
PEAK = replace(AMPLITUDE, name="Von Mises peak", symbol="σʹ_max")
FATIGUE_SAFETY = {
    criterion: Equation(
        name="Safety in fatigue", symbol="S_D", formula=formula, clause=f"{_BOOK}, {criterion}"
    )
    for criterion, formula in (
        ("Goodman", "1/(σʹ_a/S_e+σʹ_m/S_ut)"),
        ("Gerber", "2/(σʹ_a/S_e+SQRT((σʹ_a/S_e)^2+(2*σʹ_m/S_ut)^2))"),
        ("elliptic", "1/SQRT((σʹ_a/S_e)^2+(σʹ_m/S_y)^2)"),
        ("Soderberg", "1/(σʹ_a/S_e+σʹ_m/S_y)"),
    )
}
YIELD_SAFETY = Equation(
    name="Safety against yield", symbol="S_F", formula="S_y/σʹ_max", clause=_BOOK
)


def work_shigley(working: NotchWorking) -> None:
    """From the nominal stresses to the safeties."""
    working = replace(working, symbols=SYMBOLS)
    work_strengths(working, tensile=True)
    if working.found(BENDING).shape_factor is None:
        work_notch_factors(working, working.loaded)
    else:
        _work_concentration(working, working.loaded)
        _work_sensitivity(working, working.loaded)
    found = [working.found(kind) for kind in (AXIAL, BENDING, TORSION)]
    factors = [stress.notch_factor for stress in found]
    if working.in_fatigue:
        swing = shigley.von_mises_amplitude([stress.amplitude for stress in found], factors)
        _work_fatigue(working, swing)
    if working.against_yield:
        peak = shigley.von_mises([stress.peak for stress in found], factors)
        terms = {kind: term_of(kind, "β*σ_max") for kind in working.peaking}
        _work_von_mises(working, PEAK, terms, peak)
        working.conclude_yield(YIELD_SAFETY)


def _work_fatigue(working: NotchWorking, swing: float) -> None:
    """`swing` is the von Mises amplitude."""
    _work_endurance(working)
    terms = {kind: term_of(kind, "β*σ_a") for kind in working.swinging}
    if AXIAL in terms:
        terms[AXIAL] += f"/{shigley.AXIAL_ENDURANCE:g}"
    _work_von_mises(working, AMPLITUDE, terms, swing)
    terms = {kind: term_of(kind, "β*σ_m") for kind in working.steady}
    _work_von_mises(working, MEAN, terms, working.found(BENDING).equivalent_mean)
    working.conclude_fatigue(FATIGUE_SAFETY[working.check.service.method])


def _work_von_mises(
    working: NotchWorking, equation: Equation, terms: dict[Kind, str], result: float | None
) -> None:
    if terms:
        working.work(equation.with_symbols(stresses=von_mises_of(terms)), result)
    else:
        working.given(equation.name, equation.symbol, 0.0, "MPa", origin="there is no such stress")


def _work_concentration(working: NotchWorking, kinds: Sequence[Kind]) -> None:
    notch = working.notch
    if notch.kind not in shigley.FIRST_ESTIMATES:
        work_shape_factors(working, kinds)
        return
    origin = "Shigley's first estimate" + ("" if notch.kind in KEYWAYS else ", model-labelled")
    for kind in kinds:
        factor = shigley.FIRST_ESTIMATES[notch.kind][kind.row]
        working.given("Stress concentration", kind.symbols["α"], factor, origin=origin)
    if notch.kind in KEYWAYS:
        working.work(KEYSEAT_RADIUS, shigley.notch_radius(notch), "Assumed.")


def _work_sensitivity(working: NotchWorking, kinds: Sequence[Kind]) -> None:
    notch, tensile = working.notch, working.check.safety.tensile_strength
    working.work(IN_KPSI, shigley.neuber_strength(tensile))
    for in_torsion in dict.fromkeys(kind is TORSION for kind in kinds):
        equation, root = NEUBER_ROOTS[in_torsion], shigley.neuber_root(tensile, in_torsion)
        if not root:
            equation = replace(equation, formula=f"MAX({equation.formula},0)")
        working.work(equation, root)
    for kind in kinds:
        q = shigley.notch_sensitivity(tensile, shigley.notch_radius(notch), kind is TORSION)
        working.work_for(kind, SENSITIVITY.with_symbols(c=f"c_{kind.letter}"), q)
    equation = OF_TWO_KEYWAYS if notch.kind == "two keyways" else NOTCH_FACTOR
    for kind in kinds:
        working.work_for(kind, equation, working.found(kind).notch_factor)


def _work_endurance(working: NotchWorking) -> None:
    notch, check, found = working.notch, working.check, working.found(BENDING)
    a, b = shigley.surface_constants(notch.roughness)
    surface = SURFACE.with_symbols(a=f"{a:g}", b=f"{b:g}")
    working.work(surface, found.roughness_factor, f"For Rz {notch.roughness:g} µm.")
    working.work(SMALL_SIZE if notch.diameter <= 51 else LARGE_SIZE, found.size_factor)
    reliability = check.service.reliability
    origin = f"the normal distribution, for {reliability:g}%"
    deviations = shigley.standard_deviations(reliability)
    working.given("Standard deviations", "z", deviations, origin=origin)
    working.work(RELIABILITY, shigley.reliability_factor(reliability))
    equation, note = ENDURANCE, ""
    if (lessened := check.steel.endurance_share) != 1:
        equation = replace(ENDURANCE, formula=f"{lessened:g}*{ENDURANCE.formula}")
        note = f"The {lessened:g} for stainless steel is model-labelled."
    working.work(equation, found.endurance * found.notch_factor, note)
