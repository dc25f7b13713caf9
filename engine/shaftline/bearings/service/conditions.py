"""How a bearing is mounted and looked after."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Final, Literal, TypeAlias

from shaftline.bearings.families import Family

# The ring that turns against the direction of the load.
Rotating: TypeAlias = Literal[
    "inner ring", "outer ring", "indeterminate", "load turns with the shaft"
]
# As on a screen: the inner ring turns, but it is the outer ring that the load sweeps round.
WITH_SHAFT: Final = "load turns with the shaft"


@dataclass(frozen=True, kw_only=True)
class Conditions:
    """The defaults are a horizontal shaft that turns, in a still room, with ordinary grease.

    A blank class, such as that of `shaft_class="k5"`, is advised. Temperatures are in °C, but
    `ring_difference`, inner less outer, is in K. `oil_flow` is in l/min. `grease_hours` is the
    maker's grease life or regreasing interval, and `grease_speed_factor` its highest n·dm; each
    replaces our estimate. With `coldest_start`, the least load is also checked there.
    `named` is a designation as the user typed it, whose suffixes a catalog's stand-in may lack.
    """

    rotating: Rotating = "inner ring"
    slides: bool = False
    vertical: bool = False
    shaft_class: str = ""
    housing_class: str = ""
    clearance_class: str = ""
    ring_difference: float | None = None
    ambient: float = 20.0
    coldest_start: float | None = None
    oil_flow: float = 0.0
    regreased: bool = True
    wide_range_grease: bool = False
    least_interval: float | None = None
    grease_hours: float | None = None
    grease_speed_factor: float | None = None
    named: str = ""
    # The degrees between the rings' axes. None leaves it unchecked.
    misalignment: float | None = None
    # False where a moment tilts it, so that the misalignment is the bearing's own give.
    is_tilt_imposed: bool = True
    separate_housings: bool = False
    face_to_face: bool = False
    # The user's own limits on the misalignment, in mrad.
    slope_limits: Mapping[Family, float] = field(default_factory=dict, hash=False)
    # The degrees to each side, if it oscillates. The duty then has `slow.equivalent_speed`.
    half_angle: float | None = None
    # A rare load is so many times the duty's highest.
    peak_factor: float = 1.0
    # The load in N with which a rigid preload or a moment keeps the elements rolling.
    pressing_load: float = 0.0
    # False for a design of the user's own, or for sprayed oil: catalogs' limits then fail nothing.
    is_standard: bool = True
    # The life factor that its maker works out for this bearing in this duty, in place of aISO.
    makers_life_factor: float | None = None

    @property
    def grips_outer_ring(self) -> bool:
        """Whether the load sweeps round the outer ring, and stands on the inner one."""
        return self.rotating in ("outer ring", WITH_SHAFT)


USUAL = Conditions()


@dataclass(frozen=True, kw_only=True)
class Fits:
    """The classes that one bearing of several was ordered and drawn with."""

    shaft: str = ""
    housing: str = ""
    clearance: str = ""

    def applied(self, conditions: Conditions) -> Conditions:
        """In place of those that would be advised."""
        return replace(
            conditions,
            shaft_class=conditions.shaft_class or self.shaft,
            housing_class=conditions.housing_class or self.housing,
            clearance_class=conditions.clearance_class or self.clearance,
        )


ADVISED = Fits()
