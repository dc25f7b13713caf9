"""A hub that is shrunk on a cylindrical seat, by DIN 7190-1 for parts that stay elastic.

Sizes are in mm, interference and roughness Rz in µm, pressures and strengths in MPa, forces in N,
moments in N·m and temperatures in °C.
"""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from shaftline.bearings.service.iso286 import deviations
from shaftline.checks import OUR_RULE, Check
from shaftline.errors import InputError, raise_any
from shaftline.ranges import Ranges
from shaftline.shafts.materials import STEEL_MODULUS, STEEL_POISSON
from shaftline.shafts.strength.section import DEFAULT_ROUGHNESS

SHRINK_SOURCE = "DIN 7190-1"
# From the lightest to the tightest.
USUAL_FITS = ("H7/r6", "H7/s6", "H7/t6", "H7/u6", "H7/v6", "H7/x6", "H7/z6")
# The lowest of the standard's values for shrunk steel, and the handbooks' least safety against
# slip. Both are from memory, and so model-labelled.
USUAL_FRICTION, USUAL_SLIP_SAFETY = 0.12, 1.5
# The shaft twists, so that only this many diameters of a hub's length grip. Model-labelled.
LONGEST_GRIP = 1.5
# The share of both surfaces' roughness that joining flattens, since the edition of 2017.
SMOOTHING = 0.4
_ROOM_TEMPERATURE = 20.0
# Per mm of diameter: the play for joining, and what a steel shaft shrinks in liquid nitrogen.
_JOINING_PLAY, _NITROGEN_SHRINKAGE = 1.0, 8.5e-3 * (_ROOM_TEMPERATURE + 196)
_FIT = re.compile(r"(?:([A-Z]{1,2}\d{1,2}) ?[/-]? ?)?([a-z]{1,2}\d{1,2})")


@dataclass(frozen=True, kw_only=True)
class Seat:
    diameter: float
    yield_strength: float
    bore: float = 0.0
    modulus: float = STEEL_MODULUS
    poisson: float = STEEL_POISSON
    roughness: float = DEFAULT_ROUGHNESS


@dataclass(frozen=True, kw_only=True)
class Hub:
    """A solid gear's outer diameter is that of its roots."""

    outer_diameter: float
    # Cast iron takes half of its tensile strength.
    yield_strength: float
    modulus: float = STEEL_MODULUS
    poisson: float = STEEL_POISSON
    roughness: float = DEFAULT_ROUGHNESS
    friction: float = USUAL_FRICTION
    # Per kelvin.
    expansion: float = 11e-6
    # What it may be heated to: about 300 if quenched and tempered, and 200 if case-hardened.
    hottest: float = 300.0


@dataclass(frozen=True, kw_only=True)
class HubLoads:
    """The largest that the hub passes to the shaft. Signs do not matter."""

    torque: float = 0.0
    thrust: float = 0.0
    radial: float = 0.0
    bending: float = 0.0


def hub_faults(hub: Hub, diameter: float) -> list[InputError]:
    ranges = Ranges()
    if not diameter < hub.outer_diameter < math.inf:
        message = (
            f"The hub's diameter is {hub.outer_diameter:g} mm; it must be above Ø{diameter:g}."
        )
        ranges.refuse("outer_diameter", message)
    ranges.need("yield_strength", hub.yield_strength, 20, 2500, "MPa")
    ranges.need("modulus", hub.modulus, 20_000, 700_000, "MPa", label="hub's E")
    ranges.need("friction", hub.friction, 0.02, 0.5)
    return ranges.faults


@lru_cache(maxsize=4096)
def interference_of(diameter: float, fit: str) -> tuple[float, float]:
    """The least and the greatest. A shaft's class alone is in a hole of H7.

    >>> interference_of(50, "H7/s6")
    (18.0, 59.0)
    """
    match = _FIT.fullmatch(fit.strip())
    if match is None:
        message = f"'{fit[:20]}' is no fit. Give the hole's class and the shaft's, as in H7/s6."
        raise InputError(message, "fit")
    try:
        hole, shaft = deviations(diameter, match[1] or "H7"), deviations(diameter, match[2])
    except InputError as error:
        raise InputError(error.message, "fit") from None
    return shaft[0] - hole[1], shaft[1] - hole[0]


@dataclass(frozen=True, kw_only=True)
class ShrinkJoint:
    """A hub on its seat, and the safeties that are wanted of whichever fit it gets.

    >>> seat = Seat(diameter=60, yield_strength=400)
    >>> hub = Hub(outer_diameter=120, yield_strength=600)
    >>> joint = ShrinkJoint(seat=seat, hub=hub, length=50, loads=HubLoads(torque=1200))
    >>> joint.lightest_fit().name, joint.with_fit("H7/s6").holds
    ('H7/u6', False)
    """

    seat: Seat
    hub: Hub
    length: float
    loads: HubLoads
    slip_safety: float = USUAL_SLIP_SAFETY
    yield_safety: float = 1.2

    def __post_init__(self) -> None:
        seat, faults = self.seat, hub_faults(self.hub, self.seat.diameter)
        if not 0 <= seat.bore < seat.diameter:
            message = f"The bore, {seat.bore:g} mm, leaves no wall at Ø{seat.diameter:g}."
            faults.append(InputError(message, "bore"))
        if not self.length > 0:
            message = f"The length is {self.length:g} mm; it must be above 0."
            faults.append(InputError(message, "length"))
        raise_any(faults)

    @cached_property
    def compliance(self) -> float:
        """The interference that makes 1 MPa, by Lamé's thick cylinders."""
        seat, hub = self.seat, self.hub
        outer, inner = (seat.diameter / hub.outer_diameter) ** 2, (seat.bore / seat.diameter) ** 2
        widening = ((1 + outer) / (1 - outer) + hub.poisson) / hub.modulus
        narrowing = ((1 + inner) / (1 - inner) - seat.poisson) / seat.modulus
        return 1000 * seat.diameter * (widening + narrowing)

    @property
    def smoothing(self) -> float:
        return SMOOTHING * (self.seat.roughness + self.hub.roughness)

    def pressure(self, interference: float) -> float:
        return max(interference - self.smoothing, 0.0) / self.compliance

    @property
    def grip(self) -> float:
        """The force along the seat's surface that 1 MPa holds."""
        diameter = self.seat.diameter
        return self.hub.friction * math.pi * diameter * min(self.length, LONGEST_GRIP * diameter)

    @property
    def slipping_pressure(self) -> float:
        """Below it the hub slips."""
        force = math.hypot(2000 * self.loads.torque / self.seat.diameter, self.loads.thrust)
        return force / self.grip

    @property
    def lifting_pressure(self) -> float:
        """Below it the radial force and the moment lift the hub's edge.

        The standard has no such rule. This is for a stiff hub, whose pressure varies as a cosine
        round the seat and evenly along it.
        """
        edge_force = abs(self.loads.radial) + 6000 * abs(self.loads.bending) / self.length
        return 2 * edge_force / (math.pi * self.seat.diameter * self.length)

    @property
    def hub_yield_pressure(self) -> float:
        solid_share = 1 - (self.seat.diameter / self.hub.outer_diameter) ** 2
        return solid_share * self.hub.yield_strength / math.sqrt(3)

    @property
    def seat_yield_pressure(self) -> float:
        """Any bore, however small, doubles the stress."""
        seat = self.seat
        share = 1 - (seat.bore / seat.diameter) ** 2 if seat.bore else 2.0
        return share * seat.yield_strength / math.sqrt(3)

    @property
    def least_pressure(self) -> float:
        return max(self.slip_safety * self.slipping_pressure, self.lifting_pressure)

    @property
    def greatest_pressure(self) -> float:
        return min(self.hub_yield_pressure, self.seat_yield_pressure) / self.yield_safety

    @cached_property
    def interference_range(self) -> tuple[float, float]:
        """What a fit must keep within. The first is the greater where none can."""
        return (
            self.least_pressure * self.compliance + self.smoothing,
            self.greatest_pressure * self.compliance + self.smoothing,
        )

    def with_fit(self, fit: str) -> "ShrinkFit":
        least, greatest = interference_of(self.seat.diameter, fit)
        return ShrinkFit(joint=self, name=fit, least=least, greatest=greatest)

    def usual_fits(self) -> Iterator["ShrinkFit"]:
        """Those that ISO 286 has at this diameter, from the lightest."""
        for fit in USUAL_FITS:
            with suppress(InputError):
                yield self.with_fit(fit)

    def lightest_fit(self) -> "ShrinkFit | None":
        """Of the usual ones, the first with which every check holds."""
        return next((fit for fit in self.usual_fits() if fit.holds), None)

    def shortest(self) -> "ShrinkFit | None":
        """The lightest fit of the shortest hub that holds, from this length up in whole mm."""
        if as_it_is := self.lightest_fit():
            return as_it_is
        bearable = [fit for fit in self.usual_fits() if fit.is_bearable]
        if not bearable or not (pressure := bearable[-1].least_pressure):
            return None
        diameter, loads = self.seat.diameter, self.loads
        gripping = min(self.length, LONGEST_GRIP * diameter)
        against_slip = gripping * self.slip_safety * self.slipping_pressure / pressure
        # The length at which `lifting_pressure` is that pressure.
        per_length = math.pi * diameter * pressure / 2
        root = math.sqrt(loads.radial**2 + 24_000 * per_length * abs(loads.bending))
        against_lifting = (abs(loads.radial) + root) / (2 * per_length)
        length = float(math.ceil(max(against_slip, against_lifting, self.length) + 1e-9))
        return replace(self, length=length).lightest_fit()


@dataclass(frozen=True, kw_only=True)
class ShrinkFit:
    """A joint with a fit, whose interference is from `least` to `greatest`."""

    joint: ShrinkJoint
    name: str
    least: float
    greatest: float

    @property
    def least_pressure(self) -> float:
        return self.joint.pressure(self.least)

    @property
    def greatest_pressure(self) -> float:
        return self.joint.pressure(self.greatest)

    @property
    def slip_torque(self) -> float:
        """What the loosest such fit carries without a thrust."""
        return self.least_pressure * self.joint.grip * self.joint.seat.diameter / 2000

    @property
    def slip_safety(self) -> float:
        return _safety(self.least_pressure, self.joint.slipping_pressure)

    @property
    def yield_safety(self) -> float:
        """Of the hub or the seat, whichever is less."""
        return (
            _safety(self.joint.greatest_pressure, self.greatest_pressure) * self.joint.yield_safety
        )

    @property
    def cools_shaft(self) -> bool:
        """Whether the hub alone would get too hot, so that the shaft goes into liquid nitrogen."""
        return self._heated_to(0.0) > self.joint.hub.hottest

    @property
    def joining_temperature(self) -> float:
        """The hub's."""
        return self._heated_to(_NITROGEN_SHRINKAGE if self.cools_shaft else 0.0)

    def _heated_to(self, shrinkage: float) -> float:
        widening = self.greatest / self.joint.seat.diameter + _JOINING_PLAY - shrinkage
        return _ROOM_TEMPERATURE + max(widening, 0.0) / 1000 / self.joint.hub.expansion

    @property
    def is_bearable(self) -> bool:
        """Whether it is light enough for the parts, whatever their length and loads."""
        can_be_joined = self.joining_temperature <= self.joint.hub.hottest
        return self.greatest <= self.joint.interference_range[1] and can_be_joined

    @property
    def holds(self) -> bool:
        """Whether all of `checks` do, but much quicker."""
        return self.least >= self.joint.interference_range[0] and self.is_bearable

    @property
    def remedy(self) -> str:
        better = self.joint.shortest()
        if better is None:
            return "a thicker seat, a thicker or stronger hub, or a key"
        if better.joint.length == self.joint.length:
            return f"the fit {better.name}"
        return f"a hub {better.joint.length:g} mm long with the fit {better.name}"

    def checks(self, part: str = "The shrink fit") -> list[Check]:
        """Slip, the hub's and the shaft's stress, lifting, and the joining temperature."""
        joint, fitted = self.joint, f"{part}, {self.name},"
        remedy = "" if self.holds else f"Take {self.remedy}."
        slip = Check(
            topic="Safety against slip",
            value=self.slip_safety,
            at_most=False,
            limit=joint.slip_safety,
            source=SHRINK_SOURCE,
            shortfall=f"{fitted} has a safety of {_rounded_down(self.slip_safety)} against slip, "
            f"where {joint.slip_safety:.3g} is wanted.",
        )
        lifting = Check(
            topic="Pressure against lifting",
            unit="MPa",
            value=self.least_pressure,
            at_most=False,
            limit=joint.lifting_pressure,
            fails_beyond=0.0,
            source=OUR_RULE,
            caution=f"{fitted} may lift at its edge and fret.",
        )
        joining = Check(
            topic="Joining temperature",
            unit="°C",
            value=self.joining_temperature,
            at_most=True,
            limit=joint.hub.hottest,
            fails_beyond=math.inf,
            source=OUR_RULE,
            caution=f"{fitted} needs its hub at {self.joining_temperature:,.0f} °C even on a "
            "cooled shaft, which may soften it.",
        )
        hub = self._yield_check(fitted, "hub", joint.hub_yield_pressure)
        shaft = self._yield_check(fitted, "shaft", joint.seat_yield_pressure)
        checks = (slip, hub, shaft, lifting, joining)
        return [replace(check, part=part, remedy=remedy) for check in checks]

    def _yield_check(self, fitted: str, member: str, yield_pressure: float) -> Check:
        """It fails only once the member yields, since the standard sets no safety."""
        safety, wanted = _safety(yield_pressure, self.greatest_pressure), self.joint.yield_safety
        said = (
            f"{fitted} leaves the {member} a safety of {_rounded_down(safety)} against yield, "
            f"where {wanted:g} is wanted."
        )
        return Check(
            topic=f"Safety of the {member} under the fit",
            value=safety,
            at_most=False,
            limit=wanted,
            fails_beyond=1.0,
            source=SHRINK_SOURCE,
            shortfall=said,
            caution=said,
        )


def _safety(there: float, asked: float) -> float:
    return there / asked if asked > 0 else math.inf


def _rounded_down(safety: float) -> str:
    return f"{math.floor(100 * min(safety, 1e6)) / 100:.2f}"
