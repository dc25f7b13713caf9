"""The equations of `shrink_fits`, and a shrink fit's hand calculation by them."""

import math
from dataclasses import replace

from shaftline.equations import Calculation, Equation
from shaftline.shafts.strength.fit_checks import FitCheck
from shaftline.shafts.strength.shrink_fits import (
    LONGEST_GRIP,
    SHRINK_SOURCE,
    SMOOTHING,
    USUAL_FRICTION,
    ShrinkFit,
    ShrinkJoint,
)

_AT_THE_PEAK = "the hub's own, times the peak factor"
_WIDENING = "(D^2+d^2)/((D^2-d^2)*E_A)+ν_A/E_A"

COMPLIANCE = Equation(
    name="Interference for 1 MPa",
    symbol="w",
    formula=f"1000*d*({_WIDENING}+(1-ν_I)/E_I)",
    unit="µm/MPa",
    clause=f"{SHRINK_SOURCE}, after Lamé",
)
COMPLIANCE_OF_A_TUBE = replace(
    COMPLIANCE, formula=f"1000*d*({_WIDENING}+(d^2+d_i^2)/((d^2-d_i^2)*E_I)-ν_I/E_I)"
)
FLATTENED = Equation(
    name="Lost by smoothing",
    symbol="G",
    formula=f"{SMOOTHING:g}*(R_zA+R_zI)",
    unit="µm",
    clause=SHRINK_SOURCE,
)
LEAST_PRESSURE = Equation(
    name="Least pressure",
    symbol="p_min",
    formula="MAX(U_min-G,0)/w",
    unit="MPa",
    clause=SHRINK_SOURCE,
)
GREATEST_PRESSURE = replace(LEAST_PRESSURE, name="Greatest pressure").with_symbols(
    p_min="p_max", U_min="U_max"
)
SLIPPING = Equation(
    name="Pressure at which it slips",
    symbol="p_r",
    formula="2000*T/(μ*PI()*d^2*l)",
    unit="MPa",
    clause=SHRINK_SOURCE,
)
SLIPPING_WITH_THRUST = replace(SLIPPING, formula="SQRT((2000*T/d)^2+F_x^2)/(μ*PI()*d*l)")
SLIP_SAFETY = Equation(
    name="Safety against slip", symbol="S_r", formula="p_min/p_r", clause=SHRINK_SOURCE
)
HUB_SAFETY = Equation(
    name="Safety of the hub",
    symbol="S_PA",
    formula="(1-(d/D)^2)*R_eA/(SQRT(3)*p_max)",
    clause=SHRINK_SOURCE,
)
SEAT_SAFETY = Equation(
    name="Safety of the shaft",
    symbol="S_PI",
    formula="2*R_eI/(SQRT(3)*p_max)",
    clause=SHRINK_SOURCE,
)
TUBE_SAFETY = replace(SEAT_SAFETY, formula="(1-(d_i/d)^2)*R_eI/(SQRT(3)*p_max)")
LIFTING = Equation(
    name="Pressure at which it lifts",
    symbol="p_l",
    formula="2*(F_r+6000*M/l)/(PI()*d*l)",
    unit="MPa",
    clause="Our own rule, model-labelled",
)


def fit_working(check: FitCheck, title: str) -> Calculation:
    """Its grip, and its yield and lifting too where they come nearer to their limits."""
    calculation, fit, joint = Calculation(title), check.fit, check.fit.joint
    _give_parts(calculation, joint)
    table = f"ISO 286, for {fit.name}"
    calculation.given("Least interference", "U_min", fit.least, "µm", origin=table)
    calculation.work(COMPLIANCE_OF_A_TUBE if joint.seat.bore else COMPLIANCE, joint.compliance)
    calculation.work(FLATTENED, joint.smoothing)
    calculation.work(LEAST_PRESSURE, fit.least_pressure)
    against_slip = fit.slip_safety / joint.slip_safety
    if fit.yield_safety / joint.yield_safety < max(against_slip, 1):
        calculation.given("Greatest interference", "U_max", fit.greatest, "µm", origin=table)
        _work_yield(calculation, fit)
    if joint.lifting_pressure > min(
        fit.least_pressure, joint.slip_safety * joint.slipping_pressure
    ):
        _work_lifting(calculation, joint)
    if math.isfinite(fit.slip_safety):
        _work_slip(calculation, fit)
    return calculation


def _give_parts(calculation: Calculation, joint: ShrinkJoint) -> None:
    seat, hub = joint.seat, joint.hub
    calculation.given("Diameter of the seat", "d", seat.diameter, "mm", origin="the shaft's")
    if seat.bore:
        calculation.given("Bore of the shaft", "d_i", seat.bore, "mm", origin="the shaft's")
    calculation.given("Outer diameter", "D", hub.outer_diameter, "mm", origin="the hub's")
    calculation.given("Length of the fit", "l", joint.length, "mm", origin="the hub's")
    for index, owner, member in (("A", "the hub's", hub), ("I", "the shaft's", seat)):
        calculation.given("Modulus", f"E_{index}", member.modulus, "MPa", origin=owner)
        calculation.given("Poisson's ratio", f"ν_{index}", member.poisson, origin=owner)
        calculation.given("Roughness", f"R_z{index}", member.roughness, "µm", origin=owner)


def _work_yield(calculation: Calculation, fit: ShrinkFit) -> None:
    """Of the hub or the shaft, whichever yields first."""
    joint = fit.joint
    calculation.work(GREATEST_PRESSURE, fit.greatest_pressure)
    if joint.hub_yield_pressure <= joint.seat_yield_pressure:
        strength, equation = joint.hub.yield_strength, HUB_SAFETY
        calculation.given("Yield strength", "R_eA", strength, "MPa", origin="the hub's")
    else:
        strength, equation = (
            joint.seat.yield_strength,
            TUBE_SAFETY if joint.seat.bore else SEAT_SAFETY,
        )
        calculation.given(
            "Yield strength", "R_eI", strength, "MPa", origin="the shaft's, at its size"
        )
    calculation.work(equation, fit.yield_safety, f"At least {joint.yield_safety:g} is wanted.")


def _work_lifting(calculation: Calculation, joint: ShrinkJoint) -> None:
    calculation.given("Radial force", "F_r", abs(joint.loads.radial), "N", origin=_AT_THE_PEAK)
    calculation.given("Tilting moment", "M", abs(joint.loads.bending), "N·m", origin=_AT_THE_PEAK)
    calculation.work(LIFTING, joint.lifting_pressure, "The least pressure should reach it.")


def _work_slip(calculation: Calculation, fit: ShrinkFit) -> None:
    joint, loads, friction = fit.joint, fit.joint.loads, fit.joint.hub.friction
    calculation.given("Torque", "T", abs(loads.torque), "N·m", origin=_AT_THE_PEAK)
    equation, note = SLIPPING, ""
    if loads.thrust:
        calculation.given("Thrust", "F_x", abs(loads.thrust), "N", origin=_AT_THE_PEAK)
        equation = SLIPPING_WITH_THRUST
    origin = "usual for shrunk steel, model-labelled" if friction == USUAL_FRICTION else "input"
    calculation.given("Friction", "μ", friction, origin=origin)
    if joint.length > LONGEST_GRIP * joint.seat.diameter:
        equation = equation.with_symbols(l=f"{LONGEST_GRIP:g}*d")
        note = f"Only {LONGEST_GRIP:g}·d of its length grips, by our own model-labelled rule."
    calculation.work(equation, joint.slipping_pressure, note)
    calculation.work(SLIP_SAFETY, fit.slip_safety, f"At least {joint.slip_safety:.4g} is wanted.")
