"""The equations of `keys`, and a key's hand calculation by them."""

import math
from dataclasses import replace

from shaftline.equations import Calculation, Equation
from shaftline.shafts.strength.key_checks import KeyCheck, sure_pressure
from shaftline.shafts.strength.keys import KEY_SOURCE, KEY_YIELD_STRENGTH, LONGEST_BEARING
from shaftline.shafts.strength.service import Service

ALLOWED = Equation(
    name="Allowed pressure", symbol="p_zul", formula="0.9*R_e", unit="MPa", clause=KEY_SOURCE
)
BEARING_LENGTH = Equation(
    name="Length that bears",
    symbol="l_tr",
    formula=f"MIN(l,{LONGEST_BEARING:g}*d)",
    unit="mm",
    clause=KEY_SOURCE,
)
BETWEEN_ROUND_ENDS = BEARING_LENGTH.with_symbols(l="l-b")
PRESSURE = Equation(
    name="Pressure on the flank",
    symbol="p",
    formula="2000*K_A*T/(d*(h-t_1)*l_tr)",
    unit="MPa",
    clause=KEY_SOURCE,
)
ON_TWO_KEYS = replace(PRESSURE, formula="2000*K_A*T/(1.5*d*(h-t_1)*l_tr)")


def key_working(key: KeyCheck, service: Service, title: str) -> Calculation:
    """From the torque of its hub to its pressure."""
    calculation, joint = Calculation(title), key.joint
    if math.isinf(key.pressure):
        calculation.say("Its seat or its hub has no room for a key that bears.")
        return calculation
    _give_key(calculation, key, service)
    calculation.work(ALLOWED, key.allowed)
    bearing = BETWEEN_ROUND_ENDS if joint.round_ends else BEARING_LENGTH
    calculation.work(bearing, joint.bearing_length(key.length))
    notes = ["Two keys carry half as much again as one."] if joint.count == 2 else []
    notes.append(f"At most {key.allowed:,.4g} MPa is allowed.")
    if (sure := sure_pressure(key.allowed, service)) < key.pressure <= key.allowed:
        notes.append(
            f"Above {sure:,.4g} MPa, peaks or reversals put it in doubt, by our own "
            "model-labelled rule."
        )
    calculation.work(ON_TWO_KEYS if joint.count == 2 else PRESSURE, key.pressure, " ".join(notes))
    return calculation


def _give_key(calculation: Calculation, key: KeyCheck, service: Service) -> None:
    joint, size = key.joint, key.joint.size
    table = f"{'ANSI B17.1' if joint.inch else 'DIN 6885-1'}, key {size}"
    calculation.given(
        "Torque", "T", abs(key.site.torque), "N·m", origin="the most that its hub passes"
    )
    calculation.given("Application factor", "K_A", service.application_factor, origin="input")
    calculation.given("Diameter", "d", joint.diameter, "mm", origin="input")
    if joint.round_ends:
        calculation.given("Width", "b", size.width, "mm", origin=f"{table}; round ends")
    calculation.given("Height", "h", size.height, "mm", origin=table)
    calculation.given("Depth in the shaft", "t_1", size.shaft_depth, "mm", origin=table)
    origin = "input, or else the longest useful one that fits"
    calculation.given("Length", "l", key.length, "mm", origin=origin)
    assert key.strengths
    shaft, hub = key.strengths
    origin = f"the least of shaft {shaft:,.4g}, hub {hub:,.4g} and key {KEY_YIELD_STRENGTH:g}"
    calculation.given(
        "Yield strength", "R_e", min(shaft, hub, KEY_YIELD_STRENGTH), "MPa", origin=origin
    )
