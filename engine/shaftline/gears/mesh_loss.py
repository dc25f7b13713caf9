"""The friction between the teeth, and the power that it turns into heat."""

import numpy as np

from shaftline.gears.geometry import PairGeometry
from shaftline.gears.quantities import Both, Number

RZ_OVER_RA = 6
# The formulas for friction hold from this load in N/mm, and up to this speed in m/s.
LEAST_LOAD, HIGHEST_VELOCITY = 150.0, 50.0
# That of oiled steel with no film between, where the formula grows without end; model-labelled.
HIGHEST_FRICTION = 0.12


def addendum_contact_ratios(geometry: PairGeometry) -> Both:
    """ε_1 and ε_2: the parts of the contact ratio from the pitch point to each gear's tips."""
    roll = np.tan(np.radians(geometry.working_pressure_angle))
    pinion, wheel = (
        (np.sqrt(gear.tip_diameter**2 - gear.base_diameter**2) - gear.base_diameter * roll)
        / (2 * geometry.base_pitch)
        for gear in geometry.gears
    )
    return pinion, wheel


def loss_factor(geometry: PairGeometry) -> Number:
    """Ohlendorf's H_V, for an equal load on the teeth in contact and a contact ratio of 1 to 2."""
    e1, e2 = addendum_contact_ratios(geometry)
    teeth = 1 / geometry.pinion.teeth + 1 / geometry.wheel.teeth
    cos_beta_b = np.cos(np.radians(geometry.base_helix_angle))
    return np.pi * teeth / cos_beta_b * (1 - e1 - e2 + e1**2 + e2**2)


def mesh_loss_share(geometry: PairGeometry, friction: float) -> float:
    """The share of one pair's power that is lost, μ·H_V. Churning is not in it."""
    return float(friction * loss_factor(geometry))


def pitch_line_speed(geometry: PairGeometry, speed: Number) -> Number:
    """m/s, from the pinion's rpm."""
    return np.pi * geometry.pinion.reference_diameter * speed / 60_000


def relative_radius(geometry: PairGeometry) -> Number:
    """ρ_C, of the flanks' curvature at the pitch point, in mm."""
    line = geometry.centre_distance * np.sin(np.radians(geometry.working_pressure_angle))
    ratio = geometry.ratio
    return ratio / (1 + ratio) ** 2 * line / np.cos(np.radians(geometry.base_helix_angle))


def rolling_speed(geometry: PairGeometry, velocity: Number) -> Number:
    """v_Σ, the sum of both flanks' at the pitch point, from the pitch-line speed; in m/s."""
    return (
        2
        * np.minimum(velocity, HIGHEST_VELOCITY)
        * np.tan(np.radians(geometry.working_pressure_angle))
        * np.cos(np.radians(geometry.transverse_pressure_angle))
    )


def film_term(geometry: PairGeometry, load: Number, velocity: Number, eta: Number) -> Number:
    """How friction goes with the load in N/mm, the pitch-line speed in m/s and η in mPa·s."""
    rolling = rolling_speed(geometry, velocity)
    return (load / (rolling * relative_radius(geometry))) ** 0.2 * eta**-0.05


def friction_load(geometry: PairGeometry, torque: Number) -> Number:
    """The N/mm along the line of action at which the friction is taken, from the pinion's N·m."""
    load = 2000 * torque / (geometry.pinion.base_diameter * geometry.pair.width)
    return np.maximum(load, LEAST_LOAD)


def mesh_friction(
    geometry: PairGeometry, *, torque: Number, speed: Number, eta: Number, roughness: float
) -> Number:
    """Schlenk's mean μ in mineral oil, from the pinion's N·m and rpm, mPa·s, and Rz in µm."""
    velocity = pitch_line_speed(geometry, speed)
    film = film_term(geometry, friction_load(geometry, torque), velocity, eta)
    return np.minimum(0.048 * film * (roughness / RZ_OVER_RA) ** 0.25, HIGHEST_FRICTION)
