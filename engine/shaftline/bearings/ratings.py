"""Load ratings from inner geometry: C by ISO 281:2007 and C0 by ISO 76:2006."""

import math
from dataclasses import dataclass

import numpy as np

from shaftline.bearings.families import Family, Kind, contact_angle_of, is_ball
from shaftline.errors import InputError
from shaftline.ranges import between, counted, positive

# bm, for today's steel and manufacture. All ball bearings without filling slots have 1.3.
_ROLLER_MATERIAL_FACTORS = {
    Family.CYLINDRICAL: 1.1,
    Family.NEEDLE: 1.1,
    Family.TAPERED: 1.1,
    Family.SPHERICAL: 1.15,
    Family.THRUST_ROLLER: 1.0,
    Family.SPHERICAL_THRUST: 1.15,
}

# From the tables of ISO 281 and ISO 76, at γ = 0, 0.01, 0.02 and so on.
_SELF_ALIGNING_FC = (
    0.0, 9.9, 12.4, 14.3, 15.9, 17.3, 18.6, 19.9, 21.1, 22.3, 23.4, 24.5, 25.6, 26.6, 27.7, 28.7,
    29.7, 30.7, 31.7, 32.6, 33.5, 34.4, 35.2, 36.1, 36.8, 37.5, 38.2, 38.8, 39.4, 39.9, 40.3, 40.6,
    40.9, 41.1, 41.2, 41.3, 41.3, 41.2, 41.0, 40.7, 40.4,
)  # fmt: skip
_RADIAL_F0 = (
    14.7, 14.9, 15.1, 15.3, 15.5, 15.7, 15.9, 16.1, 16.3, 16.5, 16.4, 16.1, 15.9, 15.6, 15.4, 15.2,
    14.9, 14.7, 14.4, 14.2, 14.0, 13.7, 13.5, 13.2, 13.0, 12.8, 12.5, 12.3, 12.1, 11.8, 11.6, 11.4,
    11.2, 10.9, 10.7, 10.5, 10.3, 10.0, 9.8, 9.6, 9.4,
)  # fmt: skip
_SELF_ALIGNING_F0 = (
    1.9, 2.0, 2.0, 2.1, 2.1, 2.1, 2.2, 2.2, 2.3, 2.3, 2.4, 2.4, 2.4, 2.5, 2.5, 2.6, 2.6, 2.7, 2.7,
    2.8, 2.8, 2.8, 2.9, 2.9, 3.0, 3.0, 3.1, 3.1, 3.2, 3.2, 3.3, 3.3, 3.4, 3.4, 3.5, 3.5, 3.6, 3.6,
    3.7, 3.8, 3.8,
)  # fmt: skip
_THRUST_F0 = (
    61.6, 60.8, 59.9, 59.1, 58.3, 57.5, 56.7, 55.9, 55.1, 54.3, 53.5, 52.7, 51.9, 51.2, 50.4, 49.6,
    48.8, 48.0, 47.3, 46.5, 45.7, 45.0, 44.2, 43.5, 42.7, 41.9, 41.2, 40.5, 39.7, 39.0, 38.2, 37.5,
    36.8, 36.0, 35.3, 34.6,
)  # fmt: skip


@dataclass(frozen=True)
class InnerGeometry:
    """Lengths in mm, the angle in degrees. The count is for one row; balls have no length."""

    element_count: int
    element_diameter: float
    pitch_diameter: float
    element_length: float = 0.0
    contact_angle: float = 0.0
    rows: int = 1

    @property
    def gamma(self) -> float:
        """γ = Dw·cos α/Dpw."""
        cosine = math.cos(math.radians(self.contact_angle))
        return self.element_diameter * cosine / self.pitch_diameter


def check_elements_fit(
    element_count: float, element_diameter: float, pitch_diameter: float
) -> None:
    """Refuse rolling elements that would overlap on their pitch circle."""
    counted(element_count, 3, "element_count")
    between(element_diameter, 0.01, 1e4, "element_diameter", " mm")
    between(pitch_diameter, 0.1, 1e5, "pitch_diameter", " mm")
    if element_diameter > pitch_diameter * math.sin(math.pi / element_count) * (1 + 1e-9):
        message = (
            f"{element_count:g} elements of {element_diameter:g} mm do not fit on a pitch circle "
            f"of {pitch_diameter:g} mm."
        )
        raise InputError(message, "element_count")


def _check(family: Family, geometry: InnerGeometry) -> None:
    check_elements_fit(geometry.element_count, geometry.element_diameter, geometry.pitch_diameter)
    counted(geometry.rows, 1, "rows")
    contact_angle_of(family, geometry.contact_angle)
    if family.kind == "roller":
        positive(geometry.element_length, "element_length")


def _from_table(table: tuple[float, ...], gamma: float) -> float:
    last = (len(table) - 1) / 100
    if gamma > last + 1e-9:
        message = f"The standard's tables end at Dw·cos α/Dpw = {last:g}; found {gamma:.3f}."
        raise InputError(message, "element_diameter")
    return float(np.interp(gamma * 100, np.arange(len(table)), table))


def _groove_term(conformity: float) -> float:
    return math.pow(2 * conformity / (2 * conformity - 1), 0.41)


def _ball_fc(family: Family, geometry: InnerGeometry) -> float:
    gamma, alpha = geometry.gamma, math.radians(geometry.contact_angle)
    if family is Family.SELF_ALIGNING:
        return _from_table(_SELF_ALIGNING_FC, gamma)
    if geometry.contact_angle == 90:
        size, races = (geometry.element_diameter / geometry.pitch_diameter) ** 0.3, 2.0
    else:
        size = gamma**0.3 * (1 - gamma) ** 1.39 / (1 + gamma) ** (1 / 3)
        ratio = ((1 - gamma) / (1 + gamma)) ** 1.72 * (1.0 if family.is_thrust else 1.04)
        races = 1 + ratio ** (10 / 3)
    if family.is_thrust:
        constant = 0.9 * (1 - math.sin(alpha) / 3) * _groove_term(0.535)
    else:
        two_deep_grooves = family is Family.DEEP_GROOVE and geometry.rows > 1
        # The standard's table has both grooves at 0.52·Dw, though it covers outer ones to 0.53.
        constant = 0.41 * (0.90 if two_deep_grooves else 0.95) * _groove_term(0.52)
    return float(98.0665 * constant * size * races**-0.3)


def _roller_fc(family: Family, geometry: InnerGeometry) -> float:
    gamma, alpha = geometry.gamma, math.radians(geometry.contact_angle)
    if geometry.contact_angle == 90:
        size, races = (geometry.element_diameter / geometry.pitch_diameter) ** (2 / 9), 2.0
    else:
        size = gamma ** (2 / 9) * (1 - gamma) ** (29 / 27) / (1 + gamma) ** 0.25
        ratio = ((1 - gamma) / (1 + gamma)) ** (143 / 108) * (1.0 if family.is_thrust else 1.04)
        races = 1 + ratio**4.5
    constant = 0.73 * (1 - 0.15 * math.sin(alpha)) if family.is_thrust else 0.377 * 0.83
    return float(551.13373 * constant * size * races ** (-2 / 9))


def geometry_factor(family: Family, geometry: InnerGeometry) -> float:
    """fc, from the closed forms behind the tables of ISO 281."""
    _check(family, geometry)
    return (_ball_fc if family.kind == "ball" else _roller_fc)(family, geometry)


def usual_material_factor(family: Family) -> float:
    """bm."""
    return _ROLLER_MATERIAL_FACTORS.get(family, 1.3)


def dynamic_rating(
    family: Family, geometry: InnerGeometry, material_factor: float | None = None
) -> float:
    """C in N: radial, or axial for a thrust bearing. `material_factor` replaces the usual bm.

    The two rows of a thrust bearing are taken to carry opposite directions.

    >>> round(dynamic_rating(Family.DEEP_GROOVE, InnerGeometry(9, 7.938, 38.5)), -2)
    14000.0
    """
    fc = geometry_factor(family, geometry)
    if material_factor is None:
        material_factor = usual_material_factor(family)
    bm = float(positive(material_factor, "material_factor"))
    z, dw = geometry.element_count, geometry.element_diameter
    alpha = math.radians(geometry.contact_angle)
    if family.kind == "ball":
        exponent = 0.7
        elements = z ** (2 / 3) * (dw**1.8 if dw <= 25.4 else 3.647 * dw**1.4)
    else:
        exponent = 7 / 9
        elements = geometry.element_length**exponent * z**0.75 * dw ** (29 / 27)
    if not family.is_thrust:
        direction = (geometry.rows * math.cos(alpha)) ** exponent
    elif geometry.contact_angle < 90:
        direction = math.cos(alpha) ** exponent * math.tan(alpha)
    else:
        direction = 1.0
    return float(bm * fc * direction * elements)


def static_factor(family: Family, geometry: InnerGeometry) -> float:
    """f0 of a ball bearing. ISO 76."""
    if family is Family.SELF_ALIGNING:
        return _from_table(_SELF_ALIGNING_F0, geometry.gamma)
    return _from_table(_THRUST_F0 if family.is_thrust else _RADIAL_F0, geometry.gamma)


def static_rating(family: Family, geometry: InnerGeometry) -> float:
    """C0 in N: radial, or axial for a thrust bearing.

    >>> round(static_rating(Family.DEEP_GROOVE, InnerGeometry(9, 7.938, 38.5)), -2)
    7800.0
    """
    _check(family, geometry)
    alpha, dw = math.radians(geometry.contact_angle), geometry.element_diameter
    direction = math.sin(alpha) if family.is_thrust else geometry.rows * math.cos(alpha)
    if family.kind == "ball":
        element = static_factor(family, geometry) * dw**2
    else:
        stress = 220 if family.is_thrust else 44
        element = stress * (1 - geometry.gamma) * geometry.element_length * dw
    return geometry.element_count * element * direction


def tandem_rating(kind: Kind, single_rating: float, count: int) -> float:
    """C in N of `count` like bearings that share a load in tandem."""
    bearings = float(counted(count, 1, "count"))
    rating = float(positive(single_rating, "single_rating"))
    return rating * math.pow(bearings, 0.7 if is_ball(kind) else 7 / 9)
