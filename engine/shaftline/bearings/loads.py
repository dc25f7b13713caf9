"""Equivalent loads by ISO 281 and ISO 76, and the thrust that opposed bearings induce."""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from shaftline.arrays import Booleans, Floats
from shaftline.bearings.families import Family, contact_angle_of
from shaftline.errors import InputError
from shaftline.ranges import between, finite, not_negative, positive, require

Factor: TypeAlias = float | Floats

# With this f0, the table by f0·Fa/C0 is the older table by Fa/C0.
DEFAULT_F0 = 12.3

# ISO 281, table 3. Each table's first row is the relative axial load, f0·i·Fa/C0.
DEEP_GROOVE_LOADS = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
DEEP_GROOVE_E = (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44)
DEEP_GROOVE_Y = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)

# By contact angle: the load, e, Y of one row, and Y of two rows up to e and above it.
SMALL_ANGLES = {
    10: (
        (0.175, 0.35, 0.7, 1.05, 1.4, 2.1, 3.5, 5.25, 7.0),
        (0.29, 0.32, 0.36, 0.38, 0.40, 0.44, 0.49, 0.54, 0.54),
        (1.88, 1.71, 1.52, 1.41, 1.34, 1.23, 1.10, 1.01, 1.00),
        (2.18, 1.98, 1.76, 1.63, 1.55, 1.42, 1.27, 1.17, 1.16),
        (3.06, 2.78, 2.47, 2.29, 2.18, 2.00, 1.79, 1.64, 1.63),
    ),
    15: (
        (0.178, 0.357, 0.714, 1.07, 1.43, 2.14, 3.57, 5.35, 7.14),
        (0.38, 0.40, 0.43, 0.46, 0.47, 0.50, 0.55, 0.56, 0.56),
        (1.47, 1.40, 1.30, 1.23, 1.19, 1.12, 1.02, 1.00, 1.00),
        (1.65, 1.57, 1.46, 1.38, 1.34, 1.26, 1.14, 1.12, 1.12),
        (2.39, 2.28, 2.11, 2.00, 1.93, 1.82, 1.66, 1.63, 1.63),
    ),
}
_LARGE_ANGLES = {
    20: (0.57, 1.00, 1.09, 1.63),
    25: (0.68, 0.87, 0.92, 1.41),
    30: (0.80, 0.76, 0.78, 1.24),
    35: (0.95, 0.66, 0.66, 1.07),
    40: (1.14, 0.57, 0.55, 0.93),
    45: (1.34, 0.50, 0.47, 0.81),
}
_ANGLES = (10, 15, 20, 25, 30, 35, 40, 45)
_X_ONE_ROW = (0.46, 0.44, 0.43, 0.41, 0.39, 0.37, 0.35, 0.33)
_X_TWO_ROWS = (0.75, 0.72, 0.70, 0.67, 0.63, 0.60, 0.57, 0.54)
_Y0_ONE_ROW = (0.50, 0.46, 0.42, 0.38, 0.33, 0.29, 0.26, 0.22)

# Least static safety for ball and for roller bearings. ISO 76.
STATIC_SAFETY_BY_SERVICE = {"quiet": (2.0, 3.0), "normal": (1.0, 1.5), "shock": (1.5, 3.0)}


@dataclass(frozen=True)
class LoadFactors:
    """P = X·Fr + Y·Fa, with the `low` factors while Fa ≤ e·Fr; P0 = X0·Fr + Y0·Fa.

    Neither load is taken as less than `floor`·Fr: 1 for radial bearings, 0 for thrust bearings.
    """

    e: Factor
    x_low: Factor
    y_low: Factor
    x_high: Factor
    y_high: Factor
    x_static: Factor
    y_static: Factor
    floor: Factor = 1.0

    def is_low(self, radial: Floats, axial: Floats) -> Booleans:
        # 870/3000 is 0.29, though 0.29·3000 is a hair less than 870 in binary.
        return axial <= self.e * (radial * (1 + 1e-12))

    def applied(self, radial: Floats, axial: Floats) -> tuple[Floats, Floats]:
        """X and Y for these loads."""
        low = self.is_low(radial, axial)
        return np.where(low, self.x_low, self.x_high), np.where(low, self.y_low, self.y_high)

    def dynamic_load(self, radial: Floats, axial: Floats) -> Floats:
        low = self.x_low * radial + self.y_low * axial
        high = self.x_high * radial + self.y_high * axial
        # Rounded factors would let a little more thrust lower P just above Fa = e·Fr.
        return np.maximum(np.where(self.is_low(radial, axial), low, high), self.floor * radial)

    def static_load(self, radial: Floats, axial: Floats) -> Floats:
        return np.maximum(self.x_static * radial + self.y_static * axial, self.floor * radial)


# For thrust on the ribs of a cylindrical roller bearing: SKF's factors for the narrow series,
# which are on the safe side for the wide ones.
RIB_FACTORS = LoadFactors(
    e=0.2, x_low=1.0, y_low=0.0, x_high=0.92, y_high=0.6, x_static=1.0, y_static=0.0
)


def factors_vary(family: Family, contact_angle: float) -> bool:
    """Whether e and Y depend on the relative axial load."""
    return family is Family.DEEP_GROOVE or (family is Family.ANGULAR_CONTACT and contact_angle < 20)


def _tabulated(angle: int, relative_load: Factor) -> tuple[Factor, ...]:
    if angle in _LARGE_ANGLES:
        return _LARGE_ANGLES[angle]
    loads, *columns = SMALL_ANGLES[angle]
    return tuple(np.interp(relative_load, loads, column) for column in columns)


def _angular_factors(angle: float, rows: int, relative_load: Factor) -> LoadFactors:
    below = 5 * int(angle // 5)
    values = _tabulated(below, relative_load)
    if angle > below:
        above = _tabulated(below + 5, relative_load)
        values = tuple(
            a + (b - a) * (angle - below) / 5 for a, b in zip(values, above, strict=True)
        )
    e, y_single, y_low, y_high = values
    x = float(np.interp(angle, _ANGLES, _X_ONE_ROW if rows == 1 else _X_TWO_ROWS))
    y0 = float(np.interp(angle, _ANGLES, _Y0_ONE_ROW))
    if rows == 1:
        return LoadFactors(
            e=e, x_low=1.0, y_low=0.0, x_high=x, y_high=y_single, x_static=0.5, y_static=y0
        )
    return LoadFactors(
        e=e, x_low=1.0, y_low=y_low, x_high=x, y_high=y_high, x_static=1.0, y_static=2 * y0
    )


def _thrust_factors(family: Family, angle: float) -> LoadFactors:
    if angle == 90:
        return LoadFactors(
            e=0.0,
            x_low=0.0,
            y_low=1.0,
            x_high=0.0,
            y_high=1.0,
            x_static=0.0,
            y_static=1.0,
            floor=0.0,
        )
    tangent, sine = math.tan(math.radians(angle)), math.sin(math.radians(angle))
    if family.kind == "roller":
        e, x_low, y_low, x_high = 1.5 * tangent, 1.5 * tangent, 0.67, tangent
    else:
        e, y_low = 1.25 * tangent, 10 / 13 * (1 - sine / 3)
        x_low, x_high = 2 * tangent * y_low, e * (1 - 2 * sine / 3)
    return LoadFactors(
        e=e,
        x_low=x_low,
        y_low=y_low,
        x_high=x_high,
        y_high=1.0,
        x_static=2.3 * tangent,
        y_static=1.0,
        floor=0.0,
    )


def load_factors(
    family: Family, contact_angle: float, rows: int, relative_load: Factor = 0.0
) -> LoadFactors:
    """The standard's factors. `relative_load` is f0·i·Fa/C0; the tables hold their end values."""
    if family is Family.DEEP_GROOVE:
        e = np.interp(relative_load, DEEP_GROOVE_LOADS, DEEP_GROOVE_E)
        y = np.interp(relative_load, DEEP_GROOVE_LOADS, DEEP_GROOVE_Y)
        return LoadFactors(
            e=e, x_low=1.0, y_low=0.0, x_high=0.56, y_high=y, x_static=0.6, y_static=0.5
        )
    if family is Family.ANGULAR_CONTACT:
        return _angular_factors(contact_angle, rows, relative_load)
    if family.is_thrust:
        return _thrust_factors(family, contact_angle)
    if contact_angle == 0:
        return LoadFactors(
            e=0.0, x_low=1.0, y_low=0.0, x_high=1.0, y_high=0.0, x_static=1.0, y_static=0.0
        )
    cot = 1 / math.tan(math.radians(contact_angle))
    if rows == 1:
        return LoadFactors(
            e=1.5 / cot,
            x_low=1.0,
            y_low=0.0,
            x_high=0.4,
            y_high=0.4 * cot,
            x_static=0.5,
            y_static=0.22 * cot,
        )
    low, high = (0.42, 0.65) if family.kind == "ball" else (0.45, 0.67)
    return LoadFactors(
        e=1.5 / cot,
        x_low=1.0,
        y_low=low * cot,
        x_high=high,
        y_high=high * cot,
        x_static=1.0,
        y_static=0.44 * cot,
    )


def relative_load_scale(family: Family, rows: int, f0: Factor, static_rating: Factor) -> Factor:
    """What Fa is multiplied by to enter the tables. Deep groove bearings leave out the rows."""
    return f0 * (1 if family is Family.DEEP_GROOVE else rows) / static_rating


def table_warnings(
    family: Family, contact_angle: float, rows: int, thrust: float, static_rating: float, f0: float
) -> tuple[str, ...]:
    """Says so where the thrust lies beyond the last column of the table of e and Y."""
    last = DEEP_GROOVE_LOADS[-1] if family is Family.DEEP_GROOVE else SMALL_ANGLES[10][0][-1]
    relative = abs(thrust) * relative_load_scale(family, rows, f0, static_rating)
    if not factors_vary(family, contact_angle) or relative <= last:
        return ()
    share = f"Fa is {abs(thrust) / static_rating:.2f}·C0"
    return (f"{share}, beyond the table of ISO 281, whose last e and Y were used; ask the maker.",)


def radial_allowance(family: Family, contact_angle: float, rows: int) -> float:
    """The largest Fr/Fa that the standard rates: limited for single-direction thrust bearings."""
    if not family.is_thrust:
        return math.inf
    if contact_angle == 90:
        return 0.0
    return 1 / float(_thrust_factors(family, contact_angle).e) if rows == 1 else math.inf


def takes_thrust(family: Family) -> bool:
    return family not in (Family.CYLINDRICAL, Family.NEEDLE)


def _carried(
    family: Family, radial: ArrayLike, axial: ArrayLike, angle: float | None, rows: int | None
) -> tuple[Floats, Floats, float, int]:
    fr, fa = not_negative(radial, "radial_load"), np.abs(finite(axial, "axial_load"))
    angle, rows = contact_angle_of(family, angle), family.usual_rows if rows is None else rows
    if rows not in (1, 2):
        raise InputError(f"The load factors are for 1 or 2 rows; found {rows}.", "rows")
    if not takes_thrust(family):
        need = f"ISO 281 rates {family} roller bearings without thrust, so Fa must be 0"
        require(fa == 0, fa, "axial_load", need)
    allowance = radial_allowance(family, angle, rows)
    if allowance == 0:
        require(fr == 0, fr, "radial_load", "A 90° thrust bearing takes no radial load")
    elif allowance < math.inf:
        need = f"This single-direction thrust bearing takes a radial load up to {allowance:.2f}·Fa"
        require(fr <= allowance * fa, fr, "radial_load", need)
    return fr, fa, angle, rows


def equivalent_load(
    family: Family,
    radial_load: ArrayLike,
    axial_load: ArrayLike,
    contact_angle: float | None = None,
    rows: int | None = None,
    static_rating: ArrayLike | None = None,
    f0: ArrayLike = DEFAULT_F0,
) -> Floats:
    """P in N, from loads in N; the sense of the thrust does not matter. ISO 281.

    Deep groove bearings, and angular contact bearings under 20°, need C0 and f0. A back-to-back or
    face-to-face pair counts as two rows.

    >>> round(float(equivalent_load(Family.DEEP_GROOVE, 3200, 1800, static_rating=17800, f0=14)))
    4389
    """
    fr, fa, angle, rows = _carried(
        family, radial=radial_load, axial=axial_load, angle=contact_angle, rows=rows
    )
    scale: Factor = 0.0
    if factors_vary(family, angle):
        if static_rating is None:
            raise InputError(
                f"Give C0: e and Y of {family} bearings depend on it.", "static_rating"
            )
        rating = positive(static_rating, "static_rating")
        scale = relative_load_scale(family, rows, positive(f0, "f0"), rating)
    return load_factors(family, angle, rows, scale * fa).dynamic_load(fr, fa)


def static_load(
    family: Family,
    radial_load: ArrayLike,
    axial_load: ArrayLike,
    contact_angle: float | None = None,
    rows: int | None = None,
) -> Floats:
    """P0 in N, from loads in N. ISO 76.

    >>> float(static_load(Family.DEEP_GROOVE, 1000, 2000))
    1600.0
    """
    fr, fa, angle, rows = _carried(
        family, radial=radial_load, axial=axial_load, angle=contact_angle, rows=rows
    )
    return load_factors(family, angle, rows).static_load(fr, fa)


def screen_load(mass: float, throw: float, speed: float, bearings: int) -> float:
    """P in N on each bearing of a screen box of so many kg, on a circle of that radius in mm.

    1.2·m·r·ω²/z, as SKF and FAG take it. The 1.2 is for the shocks.
    """
    return 1.2 * mass * throw / 1000 * (speed * math.pi / 30) ** 2 / bearings


def static_safety(static_rating: ArrayLike, load: ArrayLike) -> Floats:
    """s0 = C0/P0; infinite without load."""
    with np.errstate(divide="ignore", over="ignore"):
        return positive(static_rating, "static_rating") / np.abs(not_negative(load, "load"))


def least_static_safety(family: Family, service: str) -> float:
    """The s0 that ISO 76 advises for "quiet", "normal" or "shock" service."""
    if service not in STATIC_SAFETY_BY_SERVICE:
        message = f'The service must be quiet, normal or shock; found "{service}".'
        raise InputError(message, "service")
    ball, roller = STATIC_SAFETY_BY_SERVICE[service]
    return 4.0 if family is Family.SPHERICAL_THRUST else ball if family.kind == "ball" else roller


def opposed_thrusts(
    first_radial: ArrayLike,
    second_radial: ArrayLike,
    thrust: ArrayLike,
    first_y: ArrayLike,
    second_y: ArrayLike,
    induced_factor: ArrayLike = 0.5,
) -> tuple[Floats, Floats]:
    """Fa in N on each of two opposed bearings, without preload.

    `thrust` is positive when the first bearing takes it. Each radial load induces a thrust of
    k·Fr/Y, where k is 0.5 in NTN's catalog and 0.6 in NSK's.

    >>> [round(float(fa)) for fa in opposed_thrusts(1569, 3931, 2000, 0.73, 1.6, 0.6)]
    [3474, 1474]
    """
    k, push = between(induced_factor, 0.4, 0.7, "induced_factor"), finite(thrust, "thrust")
    first = k * not_negative(first_radial, "first_radial") / positive(first_y, "first_y")
    second = k * not_negative(second_radial, "second_radial") / positive(second_y, "second_y")
    return np.maximum(first, second + push), np.maximum(second, first - push)
