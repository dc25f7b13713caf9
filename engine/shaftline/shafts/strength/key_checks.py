"""The pressure on a key of a loaded shaft."""

import math
from dataclasses import dataclass, replace

from shaftline.checks import is_within
from shaftline.shafts.materials import Material
from shaftline.shafts.strength.keys import (
    INCH,
    KEY_YIELD_STRENGTH,
    LARGEST_SHAFT,
    KeyJoint,
    allowed_pressure,
)
from shaftline.shafts.strength.service import Service
from shaftline.shafts.strength.sites import Site

# Our own rules, over the allowed pressure: what rare peaks may reach, and reversing torque.
_KEY_PEAKS, _KEY_REVERSALS = 1.3, 0.4


@dataclass(frozen=True)
class KeyCheck:
    """Pressures in MPa. The pressure is infinite where the segment has no room for a key."""

    site: Site
    joint: KeyJoint
    length: float
    pressure: float
    allowed: float
    # The yield strengths of the shaft at its size, and of the hub.
    strengths: tuple[float, float] | None = None

    @property
    def ok(self) -> bool:
        return is_within(self.pressure, self.allowed, at_most=True)

    @property
    def title(self) -> str:
        return f"The key at {round(self.site.position, 1):g} mm"

    @property
    def needed_length(self) -> float | None:
        standard = self.joint.standard_length(self.allowed)
        return min(standard, self.length) if standard and self.ok else standard

    @property
    def remedy(self) -> str:
        if self.needed_length:
            return f"a key and hub {self.needed_length:g} mm long"
        ways = []
        if length := replace(self.joint, count=2).standard_length(self.allowed):
            ways.append(f"two keys {length:g} mm long")
        step = INCH / 8 if self.joint.inch else 1
        for steps in range(
            int(self.joint.diameter / step + 0.01) + 1, int(LARGEST_SHAFT / step) + 1
        ):
            diameter = steps * step
            if length := replace(self.joint, diameter=diameter).standard_length(self.allowed):
                ways.append(f"Ø{diameter:g} keyed over {length:g} mm")
                break
        return " or ".join(filter(None, [", ".join(ways), "a spline"]))


def sure_pressure(allowed: float, service: Service) -> float:
    """The highest pressure on a key that neither fails nor is in doubt."""
    peaks = _KEY_PEAKS * service.application_factor / service.peak_factor
    return allowed * min(peaks, _KEY_REVERSALS if service.torque_cycle == "reversing" else 1.0)


def check_key(site: Site, steel: Material, service: Service) -> KeyCheck:
    count = 2 if site.notch.kind == "two keyways" else 1
    joint = service.key_joint(site.notch.diameter, site.torque, count)
    shafts = steel.strengths(site.notch.treated_diameter)[1]
    length = round(site.end - site.start, 6)
    pressure = joint.pressure(length) if length > joint.idle_length else math.inf
    return KeyCheck(
        site=site,
        joint=joint,
        length=length,
        pressure=pressure,
        allowed=allowed_pressure(shafts, service.hub_strength, KEY_YIELD_STRENGTH),
        strengths=(shafts, service.hub_strength),
    )


def key_fault(key: KeyCheck) -> str:
    if math.isinf(key.pressure):
        return f"{key.title} has no room on its segment; it needs {key.remedy}."
    return (
        f"{key.title} bears {key.pressure:,.0f} MPa, where {key.allowed:,.0f} is allowed; it needs "
        f"{key.remedy}."
    )
