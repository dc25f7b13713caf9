"""The working of K_Hβ: the slope of the shafts, the gap across the face, and what is left of it."""

from dataclasses import replace

from shaftline.checks import OUR_RULE
from shaftline.equations import Equation
from shaftline.gears.lead import CROWNED, LEAD_MODIFICATIONS, UNMODIFIED
from shaftline.gears.load_factors import centred_gap
from shaftline.gears.mounting import PinionPlace
from shaftline.gears.working.running_in import helix_wear
from shaftline.gears.working.worksheet import INPUT, Worksheet

_METHOD_C = "ISO 6336-1, method C"

_CENTRED_GAP = Equation(
    name="Gap of a centred pinion",
    symbol="f_0",
    formula="1.33*0.023*w*K_v*(b/d_1)^2",
    unit="µm",
    clause=_METHOD_C,
)
_GAP = Equation(
    name="Gap by twist, slope and bending",
    symbol="f_el",
    formula="ABS(0.7*f_0+γ*b)+0.3*f_0",
    unit="µm",
    clause="method C, with the shafts' slope",
)
_LEFT_BY_CROWNING = Equation(
    name="Gap that is left",
    symbol="f_r",
    formula=f"f_el-{1 - LEAD_MODIFICATIONS[CROWNED].elastic:g}*MIN(f_el,f_el0)",
    unit="µm",
    clause=OUR_RULE,
)
_NEW_MISALIGNMENT = Equation(
    name="Misalignment when new",
    symbol="F_βx",
    formula="MAX(f_r+B_2*SQRT(SUM(f_Hβ^2)),0.005*w*K_v)",
    unit="µm",
    clause=_METHOD_C,
)
_WHOLE_FACE = Equation(
    name="Face load factor, contact",
    symbol="K_Hβ",
    formula="1+F_βy*c_γβ/(2*w*K_v)",
    clause=_METHOD_C,
)
_PART_OF_FACE = replace(_WHOLE_FACE, formula="SQRT(2*F_βy*c_γβ/(w*K_v))")


def _slope_equation(place: PinionPlace) -> Equation:
    """That of `PinionPlace.tilt`."""
    slope = "128*s*(l^2/4-s^2)/(3*PI()*E_1*d_sh^4*l)"
    if place.is_overhung:
        slope = "32*(s-l/2)*(l/2+3*s)/(3*PI()*E_1*d_sh^4)"
    if place.bearing_stiffness:
        slope += f"{'+' if place.is_overhung else '-'}2*s/(l^2*c_B)"
    return Equation(
        name="Slope of the pinion's shaft",
        symbol="γ",
        formula=f"{'-' if place.from_far_side else ''}1000*w*K_v*b/COS(α_t)*({slope})",
        unit="mrad",
        clause=f"a plain beam, loaded {'outside' if place.is_overhung else 'in'} its span",
    )


def _add_slope(sheet: Worksheet) -> None:
    conditions, tilt = sheet.rating.conditions, sheet.rating.stresses.loading.tilt
    place = conditions.place
    if place is None or conditions.tilt is not None:
        origin = "assumed: a pinion at mid-span" if conditions.tilt is None else INPUT
        sheet.given("Slope between the shafts", "γ", tilt, "mrad", origin=origin)
        return
    sheet.given("Span of the bearings", "l", place.span, "mm", origin=INPUT)
    sheet.given("Pinion from mid-span", "s", place.offset, "mm", origin=INPUT)
    sheet.given("Shaft's diameter", "d_sh", place.shaft_diameter, "mm", origin=INPUT)
    modulus = conditions.pinion_material.elastic_modulus
    sheet.given("Shaft's modulus", "E_1", modulus, "MPa", origin="the pinion's")
    if place.bearing_stiffness:
        sheet.given("Bearings' stiffness", "c_B", place.bearing_stiffness, "N/mm", origin=INPUT)
    note = "The torque enters from the far side." if place.from_far_side else ""
    sheet.work(_slope_equation(place), tilt, note)


def _add_gap_left(sheet: Worksheet) -> str:
    """Gives the term for what the modification leaves of the elastic gap."""
    lead, conditions = sheet.rating.lead, sheet.rating.conditions
    modification, made_for = conditions.lead_modification, lead.made_for
    share = f"{LEAD_MODIFICATIONS[modification].elastic:g}"
    if modification == UNMODIFIED:
        return "f_el"
    if made_for == lead.gap and (modification == CROWNED or not conditions.reversing):
        return f"{share}*f_el"
    origin = "at the load that the flanks are made for"
    if modification == CROWNED:
        sheet.given("Gap that the crowning suits", "f_el0", made_for.total, "µm", origin=origin)
        sheet.work(_LEFT_BY_CROWNING, lead.gap_left)
        return "f_r"
    sheet.given("Lead correction", "C_Hβ", made_for.slope, "µm", origin=origin)
    sheet.given("Crowning for the bending", "C_b", made_for.bow, "µm", origin=origin)
    askew = "ABS(0.7*f_0+γ*b)+ABS(C_Hβ)" if conditions.reversing else "ABS(0.7*f_0+γ*b-C_Hβ)"
    formula = f"{askew}+ABS(0.3*f_0-C_b)+{share}*(ABS(C_Hβ)+C_b)"
    note = "Both flanks carry load." if conditions.reversing else ""
    sheet.work(replace(_LEFT_BY_CROWNING, formula=formula), lead.gap_left, note)
    return "f_r"


def _add_misalignment(sheet: Worksheet) -> None:
    rating = sheet.rating
    load, modification = rating.stresses.loading, rating.conditions.lead_modification
    shares = LEAD_MODIFICATIONS[modification]
    when_new = _NEW_MISALIGNMENT.with_symbols(
        f_r=_add_gap_left(sheet), B_2=f"{shares.deviations:g}"
    )
    note = f"With {modification}: B_1 = {shares.elastic:g} and B_2 = {shares.deviations:g}."
    sheet.work(when_new, load.misalignment_when_new, "" if modification == UNMODIFIED else note)
    run_in = Equation(
        name="Misalignment, run in",
        symbol="F_βy",
        formula=f"F_βx-{helix_wear(rating, 'F_βx')}",
        unit="µm",
        clause=_METHOD_C,
    )
    sheet.work(run_in, load.misalignment)


def add_face_load(sheet: Worksheet) -> None:
    rating, geometry = sheet.rating, sheet.rating.geometry
    _add_slope(sheet)
    unit_load = rating.stresses.loading.unit_load * rating.factors["K_v"].used[0]
    of_smaller = _CENTRED_GAP.with_symbols(d_1="(u*d_1)") if geometry.ratio < 1 else _CENTRED_GAP
    sheet.work(of_smaller, centred_gap(geometry, unit_load))
    sheet.work(_GAP, rating.lead.gap.total)
    _add_misalignment(sheet)
    if rating.factors["K_Hbeta"].computed[0] < 2:
        sheet.work_factor("K_Hbeta", _WHOLE_FACE)
    else:
        sheet.work_factor("K_Hbeta", _PART_OF_FACE, note="Part of the face carries no load.")
