"""The stresses that the teeth can bear: ISO 6336-2 and -3, method B."""

from dataclasses import dataclass

import numpy as np

from shaftline.gears.conditions import Conditions
from shaftline.gears.factors import FactorLog
from shaftline.gears.geometry import PairGeometry
from shaftline.gears.materials import (
    CASE_HARDENED,
    NITRIDED,
    THROUGH_HARDENED,
    TREATMENTS,
    LifeCurve,
    Material,
)
from shaftline.gears.quantities import Both, Number
from shaftline.gears.root import RootSection

REVERSED_BENDING = 0.7


@dataclass(frozen=True)
class Strength:
    """σHG and σFG in MPa, before any minimum safety factor, and the load cycles they are for."""

    contact: Both
    root: Both
    cycles: Both


def strength(
    geometry: PairGeometry,
    sections: tuple[RootSection, RootSection],
    conditions: Conditions,
    log: FactorLog,
) -> Strength:
    """Both gears' limits.

    Below the knee of the life curve the standard interpolates the limit between its static and
    its long-life value, on log-log axes. Here each factor is interpolated so: the product is the
    same, and each can be shown.
    """
    pinion_cycles = 60 * conditions.speed * conditions.life
    cycles = (pinion_cycles, pinion_cycles / geometry.ratio)
    film = film_factors(geometry, conditions)
    flanks, roots = [], []
    for steel, section, count in zip(conditions.materials, sections, cycles, strict=True):
        curves = TREATMENTS[steel.treatment]
        share = fatigue_share(count, curves.pitting)
        flanks.append(
            {"Z_NT": life_factor(count, curves.pitting)}
            | {symbol: value**share for symbol, value in film.items()}
            | {"Z_W": 1.0, "Z_X": 1.0}
        )
        share = fatigue_share(count, curves.bending)
        notch = notch_factor(steel, section.notch_parameter) ** share
        static_notch = static_notch_factor(steel, section.stress_correction) ** (1 - share)
        roots.append(
            {
                "Y_NT": life_factor(count, curves.bending),
                "Y_deltarelT": notch * static_notch,
                "Y_RrelT": surface_factor(steel) ** share,
                "Y_X": size_factor(steel, geometry.pair.module) ** share,
                "Y_M": REVERSED_BENDING if conditions.reversing else 1.0,
            }
        )
    pinion, wheel = conditions.materials
    contact = _product((pinion.contact_limit, wheel.contact_limit), flanks, log)
    y_st = log.shared("Y_ST", 2.0)
    root = _product((y_st * pinion.bending_limit, y_st * wheel.bending_limit), roots, log)
    return Strength(contact, root, cycles)


def life_factor(cycles: Number, curve: LifeCurve) -> Number:
    """Z_NT or Y_NT with no pitting allowed. Past the knee it falls to 0.85 at 10¹⁰ cycles."""
    knots = np.log([curve.static_cycles, curve.knee_cycles, 1e10])
    return np.exp(np.interp(np.log(cycles), knots, np.log([curve.static_factor, 1, 0.85])))


def film_constants(conditions: Conditions) -> tuple[float, float]:
    """C_ZL and C_ZR, which the softer of the two materials sets."""
    limit = min(max(min(steel.contact_limit for steel in conditions.materials), 850), 1200)
    return 0.83 + 0.08 * (limit - 850) / 350, 0.32 - 0.0002 * limit


def reduced_radius(geometry: PairGeometry) -> Number:
    """ρ_red in mm, of the flanks' curvature at the pitch point in the transverse plane."""
    b1, b2 = (gear.base_diameter for gear in geometry.gears)
    return np.tan(np.radians(geometry.working_pressure_angle)) * b1 * b2 / (2 * (b1 + b2))


def film_factors(geometry: PairGeometry, conditions: Conditions) -> dict[str, Number]:
    """Z_L, Z_v and Z_R for long life."""
    c_l, c_r = film_constants(conditions)
    velocity = np.pi * geometry.pinion.reference_diameter * conditions.speed / 60_000
    radius = reduced_radius(geometry)
    return {
        "Z_L": c_l + 4 * (1 - c_l) / (1.2 + 134 / conditions.viscosity) ** 2,
        "Z_v": c_l + 0.02 + 2 * (0.98 - c_l) / np.sqrt(0.8 + 32 / velocity),
        "Z_R": (3 / (conditions.mean_roughness * np.cbrt(10 / radius))) ** c_r,
    }


def slip_layer(steel: Material) -> Number:
    """Its thickness ρ′, in mm."""
    return {CASE_HARDENED: 0.003, NITRIDED: 0.1005}.get(steel.treatment) or np.interp(
        steel.yield_strength, [500, 600, 800, 1000], [0.0281, 0.0194, 0.0064, 0.0014]
    )


def notch_factor(steel: Material, notch_parameter: Number) -> Number:
    """Y_δrelT for long life."""
    layer = slip_layer(steel)
    return (1 + np.sqrt(0.2 * layer * (1 + 2 * notch_parameter))) / (1 + np.sqrt(1.2 * layer))


def static_notch_factor(steel: Material, stress_correction: Number) -> Number:
    """Y_δrelT for a static load."""
    if steel.treatment == THROUGH_HARDENED:
        support = 0.82 * (300 / steel.yield_strength) ** 0.25
        return (1 + support * (stress_correction - 1)) / (1 + support)
    if steel.treatment == NITRIDED:
        return 0.2 * stress_correction + 0.6
    return 0.44 * stress_correction + 0.12


def surface_factor(steel: Material) -> Number:
    """Y_RrelT for long life, for a root roughness Rz up to 40 µm."""
    rz = steel.root_roughness
    if steel.treatment == NITRIDED:
        return 1.025 if rz < 1 else 4.299 - 3.259 * (rz + 1) ** 0.0058
    return 1.12 if rz < 1 else 1.674 - 0.529 * (rz + 1) ** 0.1


def size_factor(steel: Material, module: Number) -> Number:
    """Y_X for long life."""
    if steel.treatment == THROUGH_HARDENED:
        return np.clip(1.03 - 0.006 * module, 0.85, 1)
    return np.clip(1.05 - 0.01 * module, 0.8, 1)


def fatigue_share(cycles: Number, curve: LifeCurve) -> Number:
    """0 for a static load, 1 from the knee on."""
    return np.interp(np.log(cycles), np.log([curve.static_cycles, curve.knee_cycles]), [0, 1])


def _product(limits: Both, factors: list[dict[str, Number]], log: FactorLog) -> Both:
    for symbol in factors[0]:
        used = log.each(symbol, (factors[0][symbol], factors[1][symbol]))
        limits = (limits[0] * used[0], limits[1] * used[1])
    return limits
