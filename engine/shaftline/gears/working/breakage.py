"""The working of the root stress and its limit: `root`, `stresses` and `strength`."""

from dataclasses import replace

from shaftline.equations import Equation
from shaftline.gears.materials import (
    CASE_HARDENED,
    NITRIDED,
    THROUGH_HARDENED,
    TREATMENTS,
    Material,
)
from shaftline.gears.strength import slip_layer
from shaftline.gears.working.life import Life
from shaftline.gears.working.load import METHOD_B, add_transverse_factor
from shaftline.gears.working.pitting import NOT_COUNTED
from shaftline.gears.working.worksheet import INPUT, Worksheet

_PART_3 = "ISO 6336-3, method B"

_DEPTH = Equation(
    name="Tooth depth", symbol="h_t", formula="(d_a-d_f)/2", unit="mm", clause="ISO 21771"
)
_GREATER_DEPTH = replace(_DEPTH, name="Depth of the deeper teeth", symbol="h")
_SHARING = Equation(
    name="Load sharing factor",
    symbol="f_ε",
    formula="SQRT(1-ε_β+ε_β*COS(β_b)^2/ε_α)",
    clause="ISO 6336-3:2019, εβ < 1",
)
_DEEP_SHARING = replace(
    _SHARING,
    formula="SQRT((1-ε_β)/2+ε_β*COS(β_b)^2/ε_α)",
    clause="ISO 6336-3:2019, εαn ≥ 2",
)
_FULL_SHARING = replace(_SHARING, formula="COS(β_b)/SQRT(ε_α)", clause="ISO 6336-3:2019, εβ ≥ 1")
_FORM = Equation(
    name="Form factor",
    symbol="Y_F",
    formula="6*h_Fe*m_n*COS(α_Fen)/(s_Fn^2*COS(α_n))*f_ε",
    clause=_PART_3,
)
_NOTCH_PARAMETER = Equation(
    name="Notch parameter", symbol="q_s", formula="s_Fn/(2*ρ_F)", clause=_PART_3
)
_CORRECTION = Equation(
    name="Stress correction factor",
    symbol="Y_S",
    formula="(1.2+0.13*s_Fn/h_Fe)*q_s^(1/(1.21+2.3*h_Fe/s_Fn))",
    clause=_PART_3,
)
_HELIX_2006 = Equation(
    name="Helix angle factor",
    symbol="Y_β",
    formula="1-ε_β*β/120",
    clause="ISO 6336-3:2006",
)
_HELIX_2019 = replace(
    _HELIX_2006, formula=f"({_HELIX_2006.formula})/COS(β)^3", clause="ISO 6336-3:2019"
)
_RIM = Equation(
    name="Rim thickness factor", symbol="Y_B", formula="1.6*LN(2.242*h_t/s_R)", clause=_PART_3
)
_NOMINAL = Equation(
    name="Nominal root stress",
    symbol="σ_F0",
    formula="F_t/(b*m_n)*Y_F*Y_S*Y_β*Y_B*Y_DT",
    unit="MPa",
    clause=_PART_3,
)
_FACE = Equation(
    name="Face load factor, root",
    symbol="K_Fβ",
    formula="K_Hβ^(1/(1+h/b+(h/b)^2))",
    clause="ISO 6336-1, b/h ≥ 3",
)
_NARROW_FACE = replace(_FACE, formula="K_Hβ^(9/13)", clause="ISO 6336-1, b/h < 3")
_TRANSVERSE = Equation(
    name="Transverse load factor, root",
    symbol="K_Fα",
    formula="MIN(K_α,ε_γ/(0.25*ε_α+0.75))",
    clause=METHOD_B,
)
ROOT_STRESS = Equation(
    name="Root stress", symbol="σ_F", formula="σ_F0*K_A*K_v*K_Fβ*K_Fα", unit="MPa", clause=_PART_3
)
_NOTCH = Equation(
    name="Notch sensitivity factor",
    symbol="Y_δrelT",
    formula="(1+SQRT(0.2*ρʹ*(1+2*q_s)))/(1+SQRT(1.2*ρʹ))",
    clause=_PART_3,
)
_STATIC_NOTCH = {
    CASE_HARDENED: "0.44*Y_S+0.12",
    THROUGH_HARDENED: "(1+0.82*(Y_S-1)*(300/R_p)^0.25)/(1+0.82*(300/R_p)^0.25)",
    NITRIDED: "0.2*Y_S+0.6",
}
_SURFACE = Equation(
    name="Root surface factor", symbol="Y_RrelT", formula="1.674-0.529*(Rz_F+1)^0.1", clause=_PART_3
)
_NITRIDED_SURFACE = replace(_SURFACE, formula="4.299-3.259*(Rz_F+1)^0.0058")
_SIZE = Equation(name="Size factor", symbol="Y_X", formula="MAX(1.05-0.01*m_n,0.8)", clause=_PART_3)
_SOFT_SIZE = replace(_SIZE, formula="MAX(1.03-0.006*m_n,0.85)")
_LIMIT = Equation(
    name="Root stress limit",
    symbol="σ_FG",
    formula="σ_Flim*Y_ST*Y_NT*Y_δrelT*Y_RrelT*Y_X*Y_M",
    unit="MPa",
    clause=_PART_3,
)
BREAKAGE_SAFETY = Equation(
    name="Safety against breakage", symbol="S_F", formula="σ_FG/σ_F", clause=_PART_3
)


def _add_section(sheet: Worksheet, gear: int) -> None:
    section, module = sheet.rating.sections[gear], sheet.rating.geometry.pair.module
    tangent = "solved at the 30° tangent to the rack-cut fillet"
    loaded = "solved for a load at the outer point of single contact"
    sheet.given("Root chord", "s_Fn", module * section.thickness, "mm", origin=tangent)
    sheet.given("Root fillet radius", "ρ_F", module * section.fillet_radius, "mm", origin=tangent)
    sheet.given("Bending arm", "h_Fe", module * section.bending_arm, "mm", origin=loaded)
    sheet.given("Load direction angle", "α_Fen", section.load_angle, "°", origin=loaded)


def _add_depth(sheet: Worksheet, gear: int, equation: Equation) -> None:
    own, tip, root = sheet.rating.geometry.gears[gear], f"d_a{gear + 1}", f"d_f{gear + 1}"
    sheet.given("Tip diameter", tip, own.tip_diameter, "mm", origin="the table")
    sheet.given("Root diameter", root, own.root_diameter, "mm", origin="the table")
    sheet.work(equation.with_symbols(d_a=tip, d_f=root), own.depth)


def _add_rim(sheet: Worksheet, gear: int) -> None:
    own, bore = sheet.rating.geometry.gears[gear], sheet.rating.conditions.bores[gear]
    if sheet.rating.factors["Y_B"].computed[gear] == 1:
        origin = "a rim of 1.2 tooth depths or more" if bore else "a solid blank"
        sheet.given_factor("Y_B", _RIM.name, "Y_B", gear, origin=origin)
        return
    _add_depth(sheet, gear, _DEPTH)
    rim = (own.root_diameter - bore) / 2
    sheet.given("Rim thickness", "s_R", rim, "mm", origin=f"from d_f to the bore of Ø{bore:g}")
    sheet.work_factor("Y_B", _RIM, gear)


def _add_sharing(sheet: Worksheet) -> None:
    geometry = sheet.rating.geometry
    is_deep = geometry.virtual_contact_ratio >= 2
    if sheet.rating.conditions.edition == 2006:
        sheet.given_factor("f_eps", _SHARING.name, "f_ε", origin="1 in the edition of 2006")
    elif not geometry.overlap_ratio:
        origin = f"ISO 6336-3:2019, for spur teeth with ε_α {'≥' if is_deep else '<'} 2"
        sheet.given_factor("f_eps", _SHARING.name, "f_ε", origin=origin)
    elif geometry.overlap_ratio >= 1:
        sheet.work_factor("f_eps", _FULL_SHARING)
    else:
        sheet.work_factor("f_eps", _DEEP_SHARING if is_deep else _SHARING)


def add_root_stress(sheet: Worksheet, gear: int, note: str = "") -> None:
    """`gear` is 0 for the pinion."""
    rating, pair = sheet.rating, sheet.rating.geometry.pair
    depths = [own.depth for own in rating.geometry.gears]
    _add_section(sheet, gear)
    sheet.given_factor("Y_DT", "Deep tooth factor", "Y_DT", origin=NOT_COUNTED)
    _add_depth(sheet, depths.index(max(depths)), _GREATER_DEPTH)
    _add_rim(sheet, gear)
    _add_sharing(sheet)
    sheet.work_factor("Y_F", _FORM, gear)
    sheet.work(_NOTCH_PARAMETER, rating.sections[gear].notch_parameter)
    sheet.work_factor("Y_S", _CORRECTION, gear)
    helix = _HELIX_2019 if rating.conditions.edition == 2019 else _HELIX_2006
    if rating.geometry.overlap_ratio >= 1:
        helix = replace(
            helix, formula=helix.formula.replace("ε_β*", ""), clause=f"{helix.clause}, εβ ≥ 1"
        )
    if pair.helix_angle > 30:
        sheet.work_factor("Y_beta", helix.with_symbols(β="30"), note="β counts as 30° at most.")
    else:
        sheet.work_factor("Y_beta", helix)
    sheet.work(_NOMINAL, rating.stresses.nominal_root[gear])
    sheet.work_factor("K_Fbeta", _FACE if pair.width >= 3 * max(depths) else _NARROW_FACE)
    add_transverse_factor(sheet, "K_Falpha", _TRANSVERSE)
    sheet.work(ROOT_STRESS, rating.stresses.root[gear], note)


def _add_steel(sheet: Worksheet, gear: int) -> None:
    conditions = sheet.rating.conditions
    steel = conditions.materials[gear]
    is_listed = steel.steel and steel.steel.bending_limit == steel.bending_limit
    origin = steel.name if is_listed else INPUT
    sheet.given("Root limit", "σ_Flim", steel.bending_limit, "MPa", origin=origin)
    sheet.given("Yield strength", "R_p", steel.yield_strength, "MPa", origin="the steel's")
    origin = f"ISO 6336-3, for {steel.treatment} steel"
    if steel.treatment == THROUGH_HARDENED:
        origin += f" that yields at {steel.yield_strength:g} MPa"
    sheet.given("Slip layer", "ρʹ", slip_layer(steel), "mm", origin=origin)
    origin = "assumed" if steel.root_roughness == Material.root_roughness else INPUT
    sheet.given("Root's roughness", "Rz_F", steel.root_roughness, "µm", origin=origin)
    sheet.given_factor("Y_ST", "Correction of the test gear", "Y_ST", origin="ISO 6336-3")
    origin = f"bent {'both ways' if conditions.reversing else 'one way'}"
    sheet.given_factor("Y_M", "Mean stress factor", "Y_M", gear, origin=origin)


def _add_notch(sheet: Worksheet, life: Life) -> None:
    rating, gear = sheet.rating, life.gear
    notch = life.scaled(_NOTCH)
    if life.is_limited:
        static = _STATIC_NOTCH[rating.conditions.materials[gear].treatment]
        notch = replace(notch, formula=f"{notch.formula}*({static})^(1-{life.share})")
    if life.is_limited and sheet.is_own("Y_S", gear):
        # The notch keeps the shape that it has, whatever factor the user takes for the stress.
        of_shape = _CORRECTION.with_symbols(Y_S="Y_S0")
        sheet.work(of_shape, rating.sections[gear].stress_correction)
        notch = notch.with_symbols(Y_S=of_shape.symbol)
    sheet.work_factor("Y_deltarelT", notch, gear)


def add_breakage_safety(sheet: Worksheet, gear: int, note: str) -> None:
    rating = sheet.rating
    steel = rating.conditions.materials[gear]
    _add_steel(sheet, gear)
    life = Life(
        gear=gear,
        cycles=rating.strength.cycles[gear],
        curve=TREATMENTS[steel.treatment].bending,
        symbol="Y_NT",
        share="ξ_F",
        clause=_PART_3,
    )
    life.add_to(sheet)
    _add_notch(sheet, life)
    is_nitrided = steel.treatment == NITRIDED
    surface, polished = _NITRIDED_SURFACE if is_nitrided else _SURFACE, ""
    if steel.root_roughness < 1:
        surface = replace(surface, formula="1.025" if is_nitrided else "1.12")
        polished = f"For a root of Rz {steel.root_roughness:g} µm, which is under 1."
    sheet.work_factor("Y_RrelT", life.scaled(surface), gear, polished)
    size = _SOFT_SIZE if steel.treatment == THROUGH_HARDENED else _SIZE
    if rating.geometry.pair.module <= 5:
        sheet.given_factor("Y_X", size.name, "Y_X", gear, origin="ISO 6336-3, for m_n ≤ 5 mm")
    else:
        sheet.work_factor("Y_X", life.scaled(size), gear)
    sheet.work(_LIMIT, rating.strength.root[gear])
    sheet.work(BREAKAGE_SAFETY, rating.root_safety[gear], note)
