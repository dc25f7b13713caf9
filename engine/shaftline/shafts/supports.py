"""What holds a shaft at each seat: a stiffness, a preloaded bearing's balls, or a designation."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias, get_args

from shaftline.bearings.catalog.bearing import Bearing as CatalogBearing
from shaftline.bearings.contact import SILICON_NITRIDE, STEEL_ON_STEEL, reduced_modulus
from shaftline.bearings.internal.bearing import Internals
from shaftline.bearings.internal.bearing import Load as BearingLoad
from shaftline.bearings.internal.distribution import distribute
from shaftline.bearings.internal.quick_stiffness import radial_stiffness
from shaftline.bearings.loads import takes_thrust
from shaftline.bearings.ratings import check_elements_fit
from shaftline.bearings.service.conditions import ADVISED, Fits
from shaftline.errors import InputError
from shaftline.ranges import check_range
from shaftline.shafts.flexibility import RIGID
from shaftline.shafts.model import Shaft
from shaftline.shafts.preload import preloaded_stiffness, unloading_force

PreloadKind: TypeAlias = Literal["spring", "rigid"]
PRELOAD_KINDS: tuple[PreloadKind, ...] = get_args(PreloadKind)

# The largest contact angle of the ball model, in degrees.
STEEPEST = 60.0
# The share of the pitch circle that balls usually fill. The stiffness hardly depends on it.
_FILL = 0.85
# An unloaded bearing has no stiffness; in service it carries at least this share of C.
_LEAST_LOAD = 0.01
# N/mm: the least that a shaft takes, for a bearing that gives no radial support.
_NO_SUPPORT = 0.001
# Under one load, a Hertzian contact's stiffness goes as this power of its modulus.
_CERAMIC_GAIN = math.pow(reduced_modulus(SILICON_NITRIDE) / STEEL_ON_STEEL, 2 / 3)


def _usual_pitch(balls: float, ball_diameter: float) -> float:
    return ball_diameter / math.sin(_FILL * math.pi / max(balls, 6))


def _check_setting(kind: PreloadKind | None, load_centre: float | None) -> None:
    if kind not in (None, *PRELOAD_KINDS):
        raise InputError("The kind of preload must be spring or rigid.", "preload_kind")
    if load_centre is not None:
        check_range("load_centre", load_centre, 0, 1e4, "mm")


def hertz_stiffness(
    preload: float, balls: float, ball_diameter: float, contact_angle: float
) -> float:
    """Radial stiffness in N/mm of a preloaded angular-contact ball bearing at rest.

    It is that of `bearings.internal.distribution`. The preload is in N and the angle in degrees.

    >>> round(hertz_stiffness(400, 20, 11.9, 15), -4)
    280000.0
    """
    preloaded_stiffness(preload, balls, ball_diameter, contact_angle)  # checks them
    if contact_angle > STEEPEST:
        # Beyond the ball model the angle hardly grows under load, and k goes as cos²α/∛sin α.
        angles = map(math.radians, (contact_angle, STEEPEST))
        own, steepest = (math.cos(angle) ** 2 / math.cbrt(math.sin(angle)) for angle in angles)
        return own / steepest * hertz_stiffness(preload, balls, ball_diameter, STEEPEST)
    pitch = _usual_pitch(balls, ball_diameter)
    try:
        bearing = Internals(int(balls), ball_diameter, pitch, contact_angle=contact_angle)
        return distribute(bearing, BearingLoad(axial=preload)).radial_stiffness
    except InputError as error:
        argument = "balls" if error.argument == "element_count" else "preload"
        raise InputError(error.message, argument) from None


@dataclass(frozen=True)
class Preloaded:
    """An angular-contact ball bearing. With a `coefficient` it follows Lin's Eq. 5, not Hertz."""

    preload: float
    balls: float
    ball_diameter: float
    contact_angle: float
    coefficient: float | None = None
    _: KW_ONLY
    # In mm. Without it, the balls fill the usual share of their pitch circle.
    pitch_diameter: float | None = None
    # The maker's a in mm, from the outer ring's back face. It needs the bearing's width.
    load_centre: float | None = None
    preload_kind: PreloadKind | None = None
    ceramic: bool = False

    def __post_init__(self) -> None:
        _check_setting(self.preload_kind, self.load_centre)
        if self.pitch_diameter is not None:
            try:
                check_elements_fit(self.balls, self.ball_diameter, self.pitch_diameter)
            except InputError as error:
                raise InputError(error.message, "pitch_diameter") from None

    @cached_property
    def hertz(self) -> float:
        steel = hertz_stiffness(self.preload, self.balls, self.ball_diameter, self.contact_angle)
        return _CERAMIC_GAIN * steel if self.ceramic else steel

    @property
    def pitch(self) -> float:
        return self.pitch_diameter or _usual_pitch(self.balls, self.ball_diameter)

    def centre_offset(self, width: float) -> float:
        """How far its load centre lies from its middle, for a bearing so many mm wide."""
        if self.load_centre is None:
            return self.pitch / 2 * math.tan(math.radians(self.contact_angle))
        if not width:
            raise InputError("A load centre needs the bearing's width too.", "width")
        return self.load_centre - width / 2

    @property
    def unloading_force(self) -> float:
        return unloading_force(self.preload, self.contact_angle)

    def stiffness(self, radial: float = 0.0, axial: float = 0.0, secant: bool = False) -> float:
        """N/mm. While the preload holds every ball, the load hardly changes it."""
        if self.coefficient is None:
            return self.hertz
        return preloaded_stiffness(
            preload=self.preload,
            balls=self.balls,
            ball_diameter=self.ball_diameter,
            contact_angle=self.contact_angle,
            coefficient=self.coefficient,
        )


@dataclass(frozen=True)
class Designated:
    """A catalog bearing, or a set of them, with any axial preload in N."""

    bearing: CatalogBearing
    preload: float = 0.0
    _: KW_ONLY
    # A radial stiffness in N/mm, which takes the place of the one under its load.
    own_stiffness: float | None = None
    # The maker's a in mm, from the back face of one bearing's outer ring.
    load_centre: float | None = None
    # A matched pair's preload is rigid unless a spring is given.
    preload_kind: PreloadKind | None = None
    ceramic: bool = False
    # The designation as it was typed, whose suffixes a catalog's stand-in may lack.
    named: str = ""
    fits: Fits = ADVISED

    def __post_init__(self) -> None:
        name = self.bearing.designation
        _check_setting(self.preload_kind, self.load_centre)
        if self.load_centre is not None and not (is_angular(self) or is_pair(self)):
            raise InputError(f"{name} acts at its middle; leave this blank.", "load_centre")
        if self.ceramic and self.bearing.family.kind != "ball":
            raise InputError(f"{name} has rollers; only balls may be ceramic.", "ceramic")
        if self.own_stiffness is not None and self.bearing.family.is_thrust:
            message = f"{name} is a thrust bearing, which gives no radial support; leave it blank."
            raise InputError(message, "stiffness")
        if not 0 <= self.preload <= self.bearing.static_rating:
            need = f"from 0 to its static rating, {self.bearing.static_rating:,.0f} N"
            raise InputError(f"The preload is {self.preload:g} N; it must be {need}.", "preload")
        if self.preload and not takes_thrust(self.bearing.family):
            raise InputError(f"{name} takes no axial preload; leave it blank.", "preload")

    @property
    def least_load(self) -> float:
        """The radial load in N under which its stiffness is only a rough one."""
        if self.preload or self.own_stiffness is not None or self.bearing.family.is_thrust:
            return 0.0
        return _LEAST_LOAD * self.bearing.dynamic_rating

    @property
    def centre_offset(self) -> float:
        """How far the load centre of one angular row lies from that row's middle, in mm."""
        if self.load_centre is None:
            return self.bearing.centre_offset
        return replace(self.bearing, load_centre=self.load_centre).centre_offset

    def stiffness(self, radial: float = 0.0, axial: float = 0.0, secant: bool = False) -> float:
        """N/mm under these loads in N: the slope, or with `secant` the load over the deflection."""
        if self.own_stiffness is not None:
            return self.own_stiffness
        if self.bearing.family.is_thrust:
            return _NO_SUPPORT
        steel = self._of_steel(radial, axial, secant)
        return _CERAMIC_GAIN * steel if self.ceramic else steel

    def _of_steel(self, radial: float, axial: float, secant: bool) -> float:
        one, count = self.bearing.single, self.bearing.count
        radial, axial = max(radial, self.least_load), abs(axial)
        if self.bearing.arrangement == "tandem":
            thrust = (self.preload + axial) / count
            return count * radial_stiffness(one, radial / count, thrust, secant)
        if self.bearing.arrangement == "pair" and self.preload:
            # What a thrust adds to one row, it takes from the other.
            return count * radial_stiffness(one, radial / count, self.preload, secant)
        return radial_stiffness(self.bearing, radial, max(self.preload, axial), secant)


@dataclass(frozen=True)
class Rigid:
    """A seat whose bearing is not chosen yet. It does not give."""

    def stiffness(self, radial: float = 0.0, axial: float = 0.0, secant: bool = False) -> float:
        return RIGID


# A number is a stiffness in N/mm.
Support: TypeAlias = float | Preloaded | Designated | Rigid


def is_angular(support: Support) -> bool:
    """Whether it faces one way, and works against another bearing."""
    if isinstance(support, Designated):
        return support.bearing.needs_opposing
    return isinstance(support, Preloaded)


def is_pair(support: Support) -> bool:
    """Whether it is a matched pair, back to back or face to face."""
    return isinstance(support, Designated) and support.bearing.arrangement == "pair"


def is_thrust_bearing(support: Support) -> bool:
    return isinstance(support, Designated) and support.bearing.family.is_thrust


def support_stiffness(
    support: Support, radial: float = 0.0, axial: float = 0.0, secant: bool = False
) -> float:
    if isinstance(support, Preloaded | Designated | Rigid):
        return support.stiffness(radial, axial, secant)
    return support


def with_stiffnesses(shaft: Shaft, stiffnesses: Sequence[float]) -> Shaft:
    pairs = zip(shaft.bearings, stiffnesses, strict=True)
    return replace(shaft, bearings=[replace(one, stiffness=value) for one, value in pairs])


def empirical_warning(support: Support, name: str) -> str:
    """What to say of a stiffness by Eq. 5, or else ""."""
    if not isinstance(support, Preloaded) or support.coefficient is None:
        return ""
    return (
        f"{name}: its coefficient gives {support.stiffness():,.0f} N/mm, and Hertz's theory "
        f"{support.hertz:,.0f}. Give a coefficient only if it was measured."
    )


def rough_warning(support: Support, name: str, radial: float) -> str:
    """What to say where a stiffness is only a rough one under this load in N, or else ""."""
    if isinstance(support, Preloaded) and radial > support.unloading_force:
        return (
            f"{name}: above about {support.unloading_force:,.0f} N of radial force its preload no "
            "longer holds every ball, so its stiffness is only a rough one."
        )
    if isinstance(support, Designated) and radial < support.least_load:
        return (
            f"{name} has no preload and hardly any load, so its stiffness is only a rough one, for "
            f"{support.least_load:,.0f} N."
        )
    return ""
