"""The working of `load_factors`: K_v, and the transverse load factor before its limits."""

from dataclasses import replace

from shaftline.equations import Equation
from shaftline.gears.load_factors import COARSEST_GRADE_FOR_RELIEF, HIGHEST_DYNAMIC_FACTOR
from shaftline.gears.validity import is_dynamic_factor_stopped
from shaftline.gears.working.face import add_face_load
from shaftline.gears.working.mesh import deviation_origin
from shaftline.gears.working.running_in import profile_wear
from shaftline.gears.working.worksheet import INPUT, Worksheet

METHOD_B = "ISO 6336-1, method B"

_MESH_STIFFNESS = Equation(
    name="Mesh stiffness",
    symbol="c_γα",
    formula="cʹ*(0.75*ε_α+0.25)",
    unit="N/(mm·µm)",
    clause=METHOD_B,
)
_FACE_STIFFNESS = replace(
    _MESH_STIFFNESS, name="Mesh stiffness, face load", symbol="c_γβ", formula="0.85*c_γα"
)
_UNIT_LOAD = Equation(
    name="Load per unit width", symbol="w", formula="K_A*F_t/b", unit="N/mm", clause="ISO 6336-1"
)
_RESONANCE_RATIO = Equation(
    name="Resonance ratio",
    symbol="N",
    formula="PI()*n_1*z_1/30000*SQRT(m_red/c_γα)",
    clause=METHOD_B,
)
_RELIEF_BY_WEAR = Equation(
    name="Tip relief by running-in",
    symbol="C_a",
    formula="((σ_Hlim1/97-18.45)^2+(σ_Hlim2/97-18.45)^2)/36+1.5",
    unit="µm",
    clause=METHOD_B,
)
_FEW_PAIRS_SHARE = Equation(
    name="Load sharing, before its limits",
    symbol="K_α",
    formula="ε_γ/2*(0.9+0.4*c_γα*(MAX(f_pb,f_fα)-y_α)/(w*K_v*K_Hβ))",
    clause=f"{METHOD_B}, εγ ≤ 2",
)
_MANY_PAIRS_SHARE = Equation(
    name=_FEW_PAIRS_SHARE.name,
    symbol="K_α",
    formula="0.9+0.4*SQRT(2*(ε_γ-1)/ε_γ)*(c_γα*(MAX(f_pb,f_fα)-y_α)/(w*K_v*K_Hβ))",
    clause=f"{METHOD_B}, εγ > 2",
)


def _add_mesh(sheet: Worksheet) -> None:
    rating = sheet.rating
    load, conditions = rating.stresses.loading, rating.conditions
    origin = f"{METHOD_B}, from c′th = {load.theoretical_stiffness:.4g}"
    if sheet.is_own("C_R"):
        origin += f" and your own C_R of {rating.factors['C_R'].used[0]:g}"
    sheet.given_factor("c_prime", "Single stiffness", "cʹ", origin=origin)
    origin = "of both gears, as discs up to mid-depth of the teeth"
    sheet.given("Reduced mass", "m_red", load.reduced_mass, "kg/mm", origin=origin)
    origin = deviation_origin(rating, conditions.pitch_deviation)
    sheet.given("Base pitch deviation", "f_pb", load.deviations.pitch, "µm", origin=origin)
    origin = deviation_origin(rating, conditions.profile_deviation)
    sheet.given("Profile form deviation", "f_fα", load.deviations.profile, "µm", origin=origin)
    sheet.work_factor("c_gamma_alpha", _MESH_STIFFNESS)
    sheet.work_factor("c_gamma_beta", _FACE_STIFFNESS)


def _add_running_in(sheet: Worksheet) -> None:
    rating, load = sheet.rating, sheet.rating.stresses.loading
    allowance = Equation(
        name="Running-in allowance",
        symbol="y_α",
        formula=profile_wear(rating, "f_pb"),
        unit="µm",
        clause="ISO 6336-1",
    )
    profile = Equation(
        name="Profile deviation, run in",
        symbol="f_fαeff",
        formula=f"f_fα-{profile_wear(rating, 'f_fα')}",
        unit="µm",
        clause="ISO 6336-1",
    )
    sheet.work(allowance, load.pitch_wear)
    sheet.work(profile, load.profile_left)


def _add_dynamic_factor(sheet: Worksheet) -> None:
    rating = sheet.rating
    load, conditions = rating.stresses.loading, rating.conditions
    sheet.work(_RESONANCE_RATIO, load.resonance_ratio)
    if conditions.tip_relief is None:
        sheet.work(_RELIEF_BY_WEAR, load.tip_relief)
    else:
        sheet.given("Tip relief", "C_a", load.tip_relief, "µm", origin=INPUT)

    is_many = rating.geometry.total_contact_ratio > 2
    of_profile = "0.57*f_fαeff/(ε_γ-0.3)" if is_many else "0.34*f_fαeff"
    of_meshing = "0.096/(ε_γ-1.56)" if is_many else "0.23"
    note = f"Below resonance, as N ≤ {load.subcritical_limit:.2f}; ε_γ {'>' if is_many else '≤'} 2."
    if conditions.accuracy_grade > COARSEST_GRADE_FOR_RELIEF:
        note += f" A tip relief counts only at grade {COARSEST_GRADE_FOR_RELIEF} or finer."
    else:
        of_meshing += "*ABS(1-cʹ*C_a/w)"
    formula = f"1+N*(cʹ/w*(0.32*(f_pb-y_α)+{of_profile})+{of_meshing})"
    if is_dynamic_factor_stopped(load, rating.factors["K_v"]):
        formula = f"MIN({formula},{HIGHEST_DYNAMIC_FACTOR:g})"
    equation = Equation(name="Dynamic factor", symbol="K_v", formula=formula, clause=METHOD_B)
    sheet.work_factor("K_v", equation, note=note)


def add_transverse_factor(sheet: Worksheet, key: str, equation: Equation) -> None:
    """K_Hα or K_Fα, from an equation with its upper limit. It is never under 1."""
    if sheet.rating.factors[key].computed[0] == 1:
        equation = replace(equation, formula=f"MAX({equation.formula},1)")
    sheet.work_factor(key, equation)


def add_load_factors(sheet: Worksheet) -> None:
    """Those that both stresses share."""
    load = sheet.rating.stresses.loading
    _add_mesh(sheet)
    sheet.work(_UNIT_LOAD, load.unit_load)
    _add_running_in(sheet)
    _add_dynamic_factor(sheet)
    add_face_load(sheet)
    is_many = sheet.rating.geometry.total_contact_ratio > 2
    sheet.work(_MANY_PAIRS_SHARE if is_many else _FEW_PAIRS_SHARE, load.formula_transverse_factor)
