"""Duty that makers size by the static rating: standing, slow and oscillating, cool or hot."""

import numpy as np
from numpy.typing import ArrayLike

from shaftline.arrays import Booleans, Floats
from shaftline.bearings import life
from shaftline.bearings.duty import Duty
from shaftline.bearings.families import Kind
from shaftline.bearings.ratings import InnerGeometry
from shaftline.ranges import between, not_negative

# rpm. SKF's Rolling bearings sizes by C0 below this speed, where a short life is wanted.
SLOW_SPEED = 10.0
LEAST_HALF_ANGLE = 10.0  # °; SKF rates no life in a smaller oscillation
# In revolutions, and model-labelled. Up to the first no life is asked of a slow bearing, and up to
# the second its basic life. A longer life is not a short one, and is rated as any other.
_FEW_TURNS, _SHORT_LIFE = 1e6, 20e6
# SKF's Deep groove ball bearings for extreme temperatures: what is left of C0 at each °C.
HOT_TEMPERATURES, HOT_SHARES = (150, 200, 250, 300, 350), (1.0, 0.95, 0.9, 0.8, 0.64)
HOT_SAFETY = 2.0


def is_slow(duty: Duty) -> bool:
    return bool(duty.speeds.max() <= SLOW_SPEED)


def is_static(duty: Duty, hours: float) -> bool:
    """Whether the static rating sizes a bearing that is to serve so long."""
    return bool(are_static(duty.speeds.max(), duty.mean_speed, hours))


def are_static(highest: Floats | float, mean: Floats | float, hours: float) -> Booleans:
    """The same from the highest and the mean rpm of any number of duties."""
    return np.asarray((highest <= SLOW_SPEED) & (60 * mean * hours <= _SHORT_LIFE))


def has_few_turns(duty: Duty, hours: float) -> bool:
    """Whether it turns, but too seldom for a life in hours to mean anything."""
    return 0 < 60 * duty.mean_speed * hours <= _FEW_TURNS


def hot_static_safety(temperature: float) -> float:
    """The least C0/P0 of a slow bearing above 150 °C.

    >>> round(hot_static_safety(300), 2)
    2.5
    """
    return HOT_SAFETY / float(np.interp(temperature, HOT_TEMPERATURES, HOT_SHARES))


def equivalent_speed(half_angle: ArrayLike, cycles_per_minute: ArrayLike) -> Floats:
    """The rpm that rolls as far as full cycles through ± so many degrees: f·β/90."""
    angle = between(half_angle, 0, 1e4, "half_angle", "°")
    return not_negative(cycles_per_minute, "cycles_per_minute") * angle / 90


def oscillating_life(
    kind: Kind,
    dynamic_rating: ArrayLike,
    load: ArrayLike,
    half_angle: ArrayLike,
    cycles_per_minute: ArrayLike,
) -> Floats:
    """The basic life in h, from C and P in N. After SKF's Rolling bearings and NKE's catalog.

    >>> round(float(oscillating_life("ball", 30_000, 10_000, 30, 20)))
    67500
    """
    speed = equivalent_speed(half_angle, cycles_per_minute)
    return life.life_hours(kind, dynamic_rating, load, speed)


def critical_sweep(elements: InnerGeometry, inner_ring_moves: bool = True) -> float:
    """The degrees from end to end at which neighbouring elements' tracks meet.

    360°/[Z·(1 ∓ γ)], from NTN's Needle Roller Bearings, equation 2.9.
    """
    slant = np.cos(np.radians(elements.contact_angle))
    gamma = float(elements.element_diameter * slant / elements.pitch_diameter)
    return 360 / (elements.element_count * (1 - gamma if inner_ring_moves else 1 + gamma))
