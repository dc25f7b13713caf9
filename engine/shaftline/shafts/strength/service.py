"""How a shaft is loaded in service, and by which method and to which safety it is judged."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from shaftline.arrays import Floats
from shaftline.errors import InputError, raise_any
from shaftline.shafts.materials import Material
from shaftline.shafts.strength.din743 import LEAST_SAFETY, din743_safety
from shaftline.shafts.strength.keys import KEY_STANDARDS, KeyJoint, KeyStandard, takes_inch_key
from shaftline.shafts.strength.section import DEFAULT_ROUGHNESS, Loading, Notch, Safety
from shaftline.shafts.strength.shigley import CRITERIA, Criterion, shigley_safety

Method: TypeAlias = Literal["DIN 743", Criterion]
METHODS: tuple[Method, ...] = ("DIN 743", *CRITERIA)
TorqueCycle: TypeAlias = Literal["steady", "pulsating", "reversing"]
# The share of the torque that alternates; the rest is its mean.
_ALTERNATING: dict[TorqueCycle, float] = {"steady": 0.0, "pulsating": 0.5, "reversing": 1.0}
TORQUE_CYCLES = tuple(_ALTERNATING)
# What grey iron bears, so that it suits a hub of any usual material.
DEFAULT_HUB_STRENGTH = 250.0


@dataclass(frozen=True)
class Cycle:
    """The loads on one section. Without a peak, it is the mean and the amplitude together."""

    mean: Loading
    amplitude: Loading
    peak: Loading | None = None

    def bent_further(self, steady: float, alternating: float) -> "Cycle":
        """With these bending moments on top, in the worst direction."""

        def plus(loading: Loading, moment: float) -> Loading:
            return loading._replace(bending=abs(loading.bending) + moment)

        return Cycle(
            mean=plus(self.mean, steady),
            amplitude=plus(self.amplitude, alternating),
            peak=plus(self.peak, steady + alternating) if self.peak else None,
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class ExtraBending:
    """Bending moments in N·m that come on top of the loads', and take none of their factors.

    They run straight between rising `positions`, in mm. What turns with the shaft, as a forward
    orbit does, is `steady`. A backward orbit is `alternating`.
    """

    positions: Sequence[float] | Floats
    steady: Sequence[float] | Floats
    alternating: Sequence[float] | Floats

    def at(self, positions: Sequence[float] | Floats) -> tuple[Floats, Floats]:
        """The steady and the alternating moments."""
        places = np.asarray(positions, dtype=float)
        return (
            np.interp(places, self.positions, np.abs(self.steady)),
            np.interp(places, self.positions, np.abs(self.alternating)),
        )

    def largest(self, start: float, end: float) -> tuple[float, float]:
        steady, alternating = self.at(np.clip([start, end, *self.positions], start, end))
        return float(steady.max()), float(alternating.max())


@dataclass(frozen=True, kw_only=True)
class Service:
    """With `rotating_bending` the loads stand still while the shaft turns, so bending alternates.

    Without it, as on an axle that stands or under loads that turn with the shaft, the bending
    cycles as the torque does. So does the axial force, unless it is a `steady_thrust`.

    A pulsating torque runs from 0 to its value, and a reversing one to either side. The loads are
    taken times `application_factor` in fatigue and on keys, and times `peak_factor` against yield.
    `roughness` is Rz in µm. `blank_diameter` is the bar's at heat treatment, in mm. `case` is
    DIN 743's, and `reliability`, in percent, is for the other methods. Strengths are in MPa.
    """

    torque_cycle: TorqueCycle = "pulsating"
    application_factor: float = 1.0
    peak_factor: float = 2.0
    fatigue_safety: float = LEAST_SAFETY
    yield_safety: float = LEAST_SAFETY
    method: Method = "DIN 743"
    case: int = 2
    reliability: float = 99.0
    roughness: float = DEFAULT_ROUGHNESS
    blank_diameter: float = 0.0
    hub_strength: float = DEFAULT_HUB_STRENGTH
    round_ended_keys: bool = True
    key_standard: KeyStandard = "by diameter"
    rotating_bending: bool = True
    # True where the only axial force is that of bearings which press on each other.
    steady_thrust: bool = False

    def __post_init__(self) -> None:
        faults = [
            InputError(
                f"The {name.replace('_', ' ')} is {value:g}; it must be {least:g} to {most:g}.",
                name,
            )
            for name, value, least, most in (
                ("application_factor", self.application_factor, 1, 10),
                ("peak_factor", self.peak_factor, 1, 20),
                ("fatigue_safety", self.fatigue_safety, 1, 20),
                ("yield_safety", self.yield_safety, 1, 20),
                ("roughness", self.roughness, 0.1, 400),
                ("blank_diameter", self.blank_diameter, 0, 1e4),
                ("hub_strength", self.hub_strength, 20, 2500),
            )
            if not least <= value <= most
        ]
        if self.torque_cycle not in TORQUE_CYCLES:
            message = f"The torque must be one of {', '.join(TORQUE_CYCLES)}."
            faults.append(InputError(message, "torque_cycle"))
        if self.key_standard not in KEY_STANDARDS:
            message = f"The keys must be one of {', '.join(KEY_STANDARDS)}."
            faults.append(InputError(message, "key_standard"))
        raise_any(faults)

    def key_joint(self, diameter: float, torque: float = 0.0, count: int = 1) -> KeyJoint:
        """`torque` is without the application factor."""
        return KeyJoint(
            diameter,
            torque=self.application_factor * abs(torque),
            count=count,
            round_ends=self.round_ended_keys,
            inch=takes_inch_key(diameter, self.key_standard),
        )

    @property
    def swings(self) -> tuple[float, float, float]:
        """The shares that alternate: of the axial force, the bending moment and the torque."""
        swing = _ALTERNATING[self.torque_cycle]
        return 0.0 if self.steady_thrust else swing, 1.0 if self.rotating_bending else swing, swing

    def cycle(self, nominal: Loading) -> Cycle:
        """
        >>> Service().cycle(Loading(0, 100, 300)).amplitude
        Loading(axial=0.0, bending=100.0, torque=150.0)
        """
        axial, bending, torque = (self.application_factor * abs(one) for one in nominal)
        axial_swing, bending_swing, swing = self.swings
        return Cycle(
            Loading((1 - axial_swing) * axial, (1 - bending_swing) * bending, (1 - swing) * torque),
            Loading(axial_swing * axial, bending_swing * bending, swing * torque),
            Loading(*(self.peak_factor * abs(one) for one in nominal)),
        )

    def safety(self, steel: Material, notch: Notch, cycle: Cycle) -> Safety:
        if self.method == "DIN 743":
            return din743_safety(
                steel,
                notch,
                mean=cycle.mean,
                amplitude=cycle.amplitude,
                peak=cycle.peak,
                case=self.case,
            )
        return shigley_safety(
            steel,
            notch,
            mean=cycle.mean,
            amplitude=cycle.amplitude,
            peak=cycle.peak,
            criterion=self.method,
            reliability=self.reliability,
        )

    def share(self, safety: Safety) -> float:
        """1 where the lesser safety is just the one wanted."""
        return safety.share(self.fatigue_safety, self.yield_safety)

    def least_diameter(
        self, steel: Material, notch: Notch, cycle: Cycle, in_proportion: bool = True
    ) -> float:
        """The least root diameter in mm that has both safeties; see `Notch.resized`.

        Out of proportion the search is only upwards.

        >>> from shaftline.shafts.materials import find_material
        >>> cycle = Cycle(Loading(torque=3000), Loading(bending=1200))
        >>> steel, keyway = find_material("42CrMo4"), Notch("keyway", 50)
        >>> round(Service(case=1).least_diameter(steel, keyway, cycle), 2)
        49.15
        """

        def share(diameter: float) -> float:
            return self.share(self.safety(steel, notch.resized(diameter, in_proportion), cycle))

        low, high = 0.1 if in_proportion else notch.diameter, 1e4
        if share(low) >= 1:
            return low
        if share(high) < 1:
            raise InputError("No shaft up to 10,000 mm carries these loads.", "amplitude")
        while high > low * (1 + 1e-6):
            middle = math.sqrt(low * high)
            low, high = (middle, high) if share(middle) < 1 else (low, middle)
        return high


USUAL_SERVICE = Service()
