"""The working of the contact stress and its limit: `contact`, `stresses` and `strength`."""

from dataclasses import replace

from shaftline.equations import Equation
from shaftline.gears.contact import spur_contact_factors
from shaftline.gears.materials import TREATMENTS
from shaftline.gears.strength import film_constants, reduced_radius
from shaftline.gears.working.life import Life
from shaftline.gears.working.load import METHOD_B, add_transverse_factor
from shaftline.gears.working.worksheet import INPUT, Worksheet

_PART_2 = "ISO 6336-2, method B"
NOT_COUNTED = "taken as 1"

_ZONE = Equation(
    name="Zone factor",
    symbol="Z_H",
    formula="SQRT(2*COS(β_b)/(COS(α_t)^2*TAN(α_wt)))",
    clause=_PART_2,
)
_ELASTICITY = Equation(
    name="Elasticity factor",
    symbol="Z_E",
    formula="(PI()*SUM((1-ν^2)/E))^-0.5",
    unit="√MPa",
    clause=_PART_2,
)
_PART_OVERLAP = Equation(
    name="Contact ratio factor",
    symbol="Z_ε",
    formula="SQRT((4-ε_α)/3*(1-ε_β)+ε_β/ε_α)",
    clause=f"{_PART_2}, εβ < 1",
)
_FULL_OVERLAP = replace(_PART_OVERLAP, formula="1/SQRT(ε_α)", clause=f"{_PART_2}, εβ ≥ 1")
_HELIX = Equation(name="Helix angle factor", symbol="Z_β", formula="1/SQRT(COS(β))", clause=_PART_2)
_NOMINAL = Equation(
    name="Nominal contact stress",
    symbol="σ_H0",
    formula="Z_H*Z_E*Z_ε*Z_β*SQRT(F_t*(u+1)/(d_1*b*u))",
    unit="MPa",
    clause=_PART_2,
)
_AS_SPUR = Equation(
    name="Single contact of spur teeth",
    symbol="M",
    formula="MAX(TAN(α_wt)/SQRT((SQRT(d_a1^2/d_b1^2-1)-2*PI()/z_1)"
    "*(SQRT(d_a2^2/d_b2^2-1)-(ε_α-1)*2*PI()/z_2)),1)",
    clause=_PART_2,
)
_WHEEL_AS_SPUR = _AS_SPUR.with_symbols(
    d_a1="d_a2", d_b1="d_b2", z_1="z_2", d_a2="d_a1", d_b2="d_b1", z_2="z_1"
)
_SINGLE_CONTACT = Equation(
    name="Single pair contact factor",
    symbol="Z_B",
    formula="M+ε_β*(SQRT(f_ZCa)-M)",
    clause=_PART_OVERLAP.clause,
)
_HELICAL_CONTACT = replace(_SINGLE_CONTACT, formula="SQRT(f_ZCa)", clause=_FULL_OVERLAP.clause)
_TRANSVERSE = Equation(
    name="Transverse load factor, contact",
    symbol="K_Hα",
    formula="MIN(K_α,ε_γ/(ε_α*Z_ε^2))",
    clause=METHOD_B,
)
CONTACT_STRESS = Equation(
    name="Contact stress",
    symbol="σ_H",
    formula="Z_B*σ_H0*SQRT(K_A*K_v*K_Hβ*K_Hα)",
    unit="MPa",
    clause=_PART_2,
)
_OIL_CONSTANT = Equation(
    name="Constant for the oil film",
    symbol="C_ZL",
    formula="0.83+0.08*(MIN(σ_Hlim1,σ_Hlim2)-850)/350",
    clause=_PART_2,
)
_ROUGHNESS_CONSTANT = Equation(
    name="Constant for the roughness",
    symbol="C_ZR",
    formula="0.32-0.0002*MIN(σ_Hlim1,σ_Hlim2)",
    clause=_PART_2,
)
_LUBRICANT = Equation(
    name="Lubricant factor",
    symbol="Z_L",
    formula="C_ZL+4*(1-C_ZL)/(1.2+134/ν_40)^2",
    clause=_PART_2,
)
_VELOCITY = Equation(
    name="Velocity factor",
    symbol="Z_v",
    formula="C_ZL+0.02+2*(0.98-C_ZL)/SQRT(0.8+32/v)",
    clause=_PART_2,
)
_RADIUS = Equation(
    name="Relative radius of curvature",
    symbol="ρ_red",
    formula="a*SIN(α_wt)*u/(1+u)^2",
    unit="mm",
    clause=_PART_2,
)
_ROUGHNESS = Equation(
    name="Roughness factor", symbol="Z_R", formula="(3/Rz*(ρ_red/10)^(1/3))^C_ZR", clause=_PART_2
)
_LIMIT = Equation(
    name="Pitting stress limit",
    symbol="σ_HG",
    formula="σ_Hlim*Z_NT*Z_L*Z_v*Z_R*Z_W*Z_X",
    unit="MPa",
    clause=_PART_2,
)
PITTING_SAFETY = Equation(
    name="Safety against pitting", symbol="S_H", formula="σ_HG/σ_H", clause=_PART_2
)


def _add_single_contact(sheet: Worksheet, gear: int, symbol: str) -> None:
    geometry, conditions = sheet.rating.geometry, sheet.rating.conditions
    origin = f"{_PART_2}; modification: {conditions.flank_modification}"
    if conditions.edition == 2006:
        origin = "1 in the edition of 2006"
    sheet.given_factor("f_ZCa", "Flank modification factor", "f_ZCa", origin=origin)
    for number, own in enumerate(geometry.gears, 1):
        sheet.given("Tip diameter", f"d_a{number}", own.tip_diameter, "mm", origin="the table")
        sheet.given("Base diameter", f"d_b{number}", own.base_diameter, "mm", origin="the table")
    sheet.work(_WHEEL_AS_SPUR if gear else _AS_SPUR, spur_contact_factors(geometry)[gear])
    equation = _SINGLE_CONTACT if geometry.overlap_ratio < 1 else _HELICAL_CONTACT
    sheet.work_factor("Z_BD", equation.with_symbols(Z_B=symbol), gear)


def add_contact_stress(sheet: Worksheet, gear: int, note: str = "") -> None:
    """`gear` is 0 for the pinion."""
    geometry, stresses = sheet.rating.geometry, sheet.rating.stresses
    sheet.work_factor("Z_H", _ZONE)
    sheet.work_factor("Z_E", _ELASTICITY)
    sheet.work_factor("Z_eps", _PART_OVERLAP if geometry.overlap_ratio < 1 else _FULL_OVERLAP)
    sheet.work_factor("Z_beta", _HELIX)
    sheet.work(_NOMINAL, stresses.nominal_contact)
    single_contact = "Z_D" if gear else "Z_B"
    _add_single_contact(sheet, gear, single_contact)
    add_transverse_factor(sheet, "K_Halpha", _TRANSVERSE)
    sheet.work(CONTACT_STRESS.with_symbols(Z_B=single_contact), stresses.contact[gear], note)


def _add_film_constants(sheet: Worksheet) -> None:
    conditions = sheet.rating.conditions
    softer = min(steel.contact_limit for steel in conditions.materials)
    origin = f"ISO 6336-2, for σ_Hlim {'≤ 850' if softer <= 850 else '≥ 1,200'} MPa"
    equations = (_OIL_CONSTANT, _ROUGHNESS_CONSTANT)
    for equation, value in zip(equations, film_constants(conditions), strict=True):
        if 850 < softer < 1200:
            sheet.work(equation, value)
        else:
            sheet.given(equation.name, equation.symbol, value, origin=origin)


def add_pitting_safety(sheet: Worksheet, gear: int, note: str) -> None:
    rating, conditions = sheet.rating, sheet.rating.conditions
    sheet.given("Oil's viscosity at 40 °C", "ν_40", conditions.viscosity, "mm²/s", origin=INPUT)
    finishes = f"{' and '.join(dict.fromkeys(conditions.finishes))} flanks"
    sheet.given("Flanks' mean roughness", "Rz", conditions.mean_roughness, "µm", origin=finishes)
    sheet.given_factor("Z_W", "Work hardening factor", "Z_W", gear, origin=NOT_COUNTED)
    sheet.given_factor("Z_X", "Size factor", "Z_X", gear, origin=NOT_COUNTED)
    _add_film_constants(sheet)
    life = Life(
        gear=gear,
        cycles=rating.strength.cycles[gear],
        curve=TREATMENTS[conditions.materials[gear].treatment].pitting,
        symbol="Z_NT",
        share="ξ_H",
        clause=_PART_2,
    )
    life.add_to(sheet)
    sheet.work_factor("Z_L", life.scaled(_LUBRICANT), gear)
    sheet.work_factor("Z_v", life.scaled(_VELOCITY), gear)
    sheet.work(_RADIUS, reduced_radius(rating.geometry))
    sheet.work_factor("Z_R", life.scaled(_ROUGHNESS), gear)
    sheet.work(_LIMIT.with_symbols(σ_Hlim=f"σ_Hlim{gear + 1}"), rating.strength.contact[gear])
    sheet.work(PITTING_SAFETY, rating.contact_safety[gear], note)
