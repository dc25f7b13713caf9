"""The factors of the contact stress: ISO 6336-2, method B."""

import numpy as np

from shaftline.gears.geometry import PairGeometry
from shaftline.gears.quantities import Both, Number


def zone_factor(geometry: PairGeometry) -> Number:
    """Z_H, for the flanks' curvature at the pitch point."""
    beta_b = np.radians(geometry.base_helix_angle)
    alpha_t = np.radians(geometry.transverse_pressure_angle)
    alpha_wt = np.radians(geometry.working_pressure_angle)
    return np.sqrt(2 * np.cos(beta_b) / (np.cos(alpha_t) ** 2 * np.tan(alpha_wt)))


def elasticity_factor(moduli: Both, poisson_ratios: Both) -> float:
    """Z_E in √MPa, from the two Young's moduli in MPa.

    >>> round(elasticity_factor((206_000, 206_000), (0.3, 0.3)), 1)
    189.8
    """
    compliance = sum((1 - nu**2) / e for e, nu in zip(moduli, poisson_ratios, strict=True))
    return float(np.sqrt(1 / (np.pi * compliance)))


def contact_ratio_factor(geometry: PairGeometry) -> Number:
    """Z_ε, for the length of the lines of contact."""
    overlap, transverse = np.minimum(geometry.overlap_ratio, 1), geometry.contact_ratio
    return np.sqrt((4 - transverse) * (1 - overlap) / 3 + overlap / transverse)


def contact_helix_factor(helix_angle: Number) -> Number:
    """Z_β, in the form that holds since the 2008 correction of the 2006 edition."""
    return 1 / np.sqrt(np.cos(np.radians(helix_angle)))


def spur_contact_factors(geometry: PairGeometry) -> Both:
    """M_1 and M_2, but at least 1: Z_B and Z_D of teeth with no overlap."""
    tan_wt = np.tan(np.radians(geometry.working_pressure_angle))
    tips = [np.sqrt((gear.tip_diameter / gear.base_diameter) ** 2 - 1) for gear in geometry.gears]
    pitches = [2 * np.pi / gear.teeth for gear in geometry.gears]

    def factor(own: int, mate: int) -> Number:
        rolls = (tips[own] - pitches[own]) * (
            tips[mate] - (geometry.contact_ratio - 1) * pitches[mate]
        )
        return np.maximum(tan_wt / np.sqrt(rolls), 1)

    return factor(0, 1), factor(1, 0)


def single_contact_factors(geometry: PairGeometry, modification_factor: float) -> Both:
    """Z_B and Z_D, which move the stress to the inner point of single contact.

    `modification_factor` is f_ZCa of the 2019 edition, and 1 for that of 2006.
    """
    overlap, helical = np.minimum(geometry.overlap_ratio, 1), np.sqrt(modification_factor)
    pinion, wheel = (spur + overlap * (helical - spur) for spur in spur_contact_factors(geometry))
    return pinion, wheel


def flank_load(force: Number, diameter: Number, width: Number, ratio: Number) -> Number:
    """√(F_t (u + 1) / (d₁ b u)) in √MPa, which the Z factors turn into a stress."""
    return np.sqrt(force * (ratio + 1) / (diameter * width * ratio))
