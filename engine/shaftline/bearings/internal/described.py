"""A bearing as an engineer describes it: a designation, sizes, or some of each."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.contact import STEEL, Material
from shaftline.bearings.families import Family
from shaftline.bearings.internal.analysis import Analysis, Envelope, analyse
from shaftline.bearings.internal.bearing import (
    INNER_CONFORMITY,
    OUTER_CONFORMITY,
    Arrangement,
    Internals,
    Load,
)
from shaftline.bearings.internal.elements import elements_of
from shaftline.bearings.life import life_hours
from shaftline.bearings.loads import RIB_FACTORS
from shaftline.bearings.ratings import tandem_rating
from shaftline.bearings.ribs import rib_directions
from shaftline.errors import InputError, raise_any

_ANALYSED = (Family.DEEP_GROOVE, Family.ANGULAR_CONTACT, Family.CYLINDRICAL)


class Source(StrEnum):
    GIVEN = "As given"
    LISTED = "From the catalog"
    ESTIMATE = "Estimate"
    MIDWAY = "Midway between d and D"
    USUAL = ""


class Sourced(NamedTuple):
    value: float
    source: Source


@dataclass(frozen=True, kw_only=True)
class Description:
    """What is None comes from the `listed` bearing. The units are those of `Internals`.

    The width and the ratings are those of one bearing, also in a pair. `limiting_speed` is the
    maker's, in rpm, for the bearing as it is mounted and lubricated.
    """

    listed: Bearing | None = None
    bore: float | None = None
    outer_diameter: float | None = None
    width: float | None = None
    element_count: int | None = None
    element_diameter: float | None = None
    pitch_diameter: float | None = None
    element_length: float | None = None
    contact_angle: float | None = None
    dynamic_rating: float | None = None
    static_rating: float | None = None
    inner_conformity: float = INNER_CONFORMITY
    outer_conformity: float = OUTER_CONFORMITY
    crowned: bool = True
    element_material: Material = STEEL
    arrangement: Arrangement = "single"
    clearance: float = 0.0
    preload: float = 0.0
    limiting_speed: float | None = None


@dataclass(frozen=True, kw_only=True)
class Described:
    """Every size with its source. A rating that is None follows from the geometry, by ISO."""

    given: Description
    bore: Sourced
    outer_diameter: Sourced
    width: Sourced
    element_count: Sourced
    element_diameter: Sourced
    pitch_diameter: Sourced
    element_length: Sourced
    contact_angle: Sourced
    dynamic_rating: Sourced | None
    static_rating: Sourced | None

    @property
    def elements_estimated(self) -> bool:
        sizes = self.element_count, self.element_diameter, self.pitch_diameter, self.element_length
        return any(one.source is Source.ESTIMATE for one in sizes)

    @property
    def is_estimate(self) -> bool:
        others = (self.bore, self.outer_diameter, self.width, self.contact_angle)
        return self.elements_estimated or any(one.source is Source.ESTIMATE for one in others)

    @property
    def double_row(self) -> bool:
        return self.given.listed is not None and self.given.listed.rows > 1

    @property
    def makers(self) -> Bearing | None:
        """The listed bearing if C0 is its maker's, since its Cu and f0 go with that C0."""
        is_listed = self.static_rating and self.static_rating.source is Source.LISTED
        return self.given.listed if is_listed else None

    def internals(self) -> Internals:
        given = self.given
        return Internals(
            int(self.element_count.value),
            self.element_diameter.value,
            self.pitch_diameter.value,
            self.element_length.value,
            contact_angle=self.contact_angle.value,
            clearance=given.clearance,
            preload=given.preload,
            inner_conformity=given.inner_conformity,
            outer_conformity=given.outer_conformity,
            crowned=given.crowned,
            arrangement="back to back" if self.double_row else given.arrangement,
            row_spacing=self.width.value / (2 if self.double_row else 1),
            element_material=given.element_material,
        )

    @property
    def low_shares(self) -> tuple[float, float]:
        """The least shares of C and of C0 that a maker is likely to give; 1 where they are sure."""
        listed = self.given.listed
        dynamic, static = listed.low_shares if listed and self.elements_estimated else (1.0, 1.0)
        return 1.0 if self.dynamic_rating else dynamic, 1.0 if self.static_rating else static

    def under(self, load: Load, load_factor: float = 1.0) -> "Loaded":
        """The bearing under this load times the factor for belts and shock."""
        bearing, makers, listed = self.internals(), self.makers, self.given.listed
        count = 1 if self.given.arrangement == "single" else 2
        dynamic, static = self.dynamic_rating, self.static_rating
        radial, axial = load_factor * load.radial, load_factor * load.axial
        moment = load.moment and load_factor * load.moment
        on_ribs = axial if listed and rib_directions(listed) else 0.0
        analysis = analyse(
            bearing,
            envelope=Envelope(self.bore.value, self.outer_diameter.value, bearing.row_spacing),
            load=replace(load, radial=radial, axial=axial - on_ribs, moment=moment),
            dynamic_rating=tandem_rating("ball", dynamic.value, count) if dynamic else None,
            static_rating=count * static.value if static else None,
            fatigue_limit=count * makers.fatigue_limit if makers else None,
            f0=makers.f0 if makers else None,
        )
        analysis = _with_rib_thrust(analysis, abs(on_ribs)) if on_ribs else analysis
        doubts, warnings = (*self._size_doubts(), *_unused(bearing)), analysis.warnings
        if listed and self.elements_estimated:
            warnings += (
                f"The inner geometry of {listed.designation} is an estimate from its standard "
                "dimensions, and so is all that follows from it; confirm it with the maker.",
            )
        analysis = replace(analysis, warnings=doubts + warnings, doubts=doubts + analysis.doubts)
        return Loaded(self, load, load_factor, analysis)

    def _size_doubts(self) -> tuple[str, ...]:
        if (listed := self.given.listed) is None:
            return ()
        return tuple(
            f"{label}: {listed.designation} has {size:g} mm, and {used.value:g} mm was used. "
            "Another bearing needs no designation."
            for label, size, used in (
                ("Bore", listed.bore, self.bore),
                ("Outer diameter", listed.outer_diameter, self.outer_diameter),
                ("Width", listed.width, self.width),
            )
            if abs(used.value - size) > 0.01 * size
        )


@dataclass(frozen=True)
class Loaded:
    """A described bearing under a load. `load` is as given, without the factor."""

    described: Described
    load: Load
    load_factor: float
    analysis: Analysis

    def with_clearance(self, clearance: float) -> "Loaded":
        given = replace(self.described.given, clearance=clearance)
        return replace(self.described, given=given).under(self.load, self.load_factor)


def _unused(bearing: Internals) -> list[str]:
    """Settings that were changed, and that belong to the other kind of element."""
    if bearing.is_ball:
        return ["'Rollers are crowned' is not used, as this bearing has balls."] * (
            not bearing.crowned
        )
    grooves = (bearing.inner_conformity, bearing.outer_conformity)
    is_changed = grooves != (INNER_CONFORMITY, OUTER_CONFORMITY)
    return ["The grooves' radii are not used, as this bearing has rollers."] * is_changed


def _with_rib_thrust(analysis: Analysis, thrust: float) -> Analysis:
    load = float(
        RIB_FACTORS.dynamic_load(np.array(analysis.distribution.load.radial), np.array(thrust))
    )
    note = "The ribs carry the thrust: it counts in P, and not in the element loads."
    return replace(
        analysis,
        equivalent_load=load,
        basic_life=float(life_hours("roller", analysis.dynamic_rating, load, analysis.speed)),
        warnings=(*analysis.warnings, note),
    )


def _check_suitable(listed: Bearing, given: Description) -> None:
    if listed.family not in _ANALYSED:
        raise InputError(
            f"{listed.designation} is a {listed.family} bearing. This study is for deep groove, "
            "angular contact and cylindrical roller bearings.",
            "designation",
        )
    if listed.arrangement == "tandem":
        message = (
            "A tandem set is not analysed whole; name one bearing, with its share of the load."
        )
        raise InputError(message, "designation")
    length = given.element_length
    if length is not None and bool(length) != (listed.family.kind == "roller"):
        message = f"{listed.designation} has {listed.family.kind}s; clear this or the designation."
        raise InputError(message, "element_length")
    if listed.rows > 1 and given.arrangement != "single":
        message = f"{listed.designation} has two rows already; choose single."
        raise InputError(message, "arrangement")


def _filled_from(listed: Bearing) -> Description:
    inside, is_rated = elements_of(listed), not listed.is_estimate
    return Description(
        bore=listed.bore,
        outer_diameter=listed.outer_diameter,
        width=listed.width,
        element_count=inside.element_count,
        element_diameter=inside.element_diameter,
        element_length=inside.element_length,
        contact_angle=inside.contact_angle,
        dynamic_rating=listed.dynamic_rating if is_rated else None,
        static_rating=listed.static_rating if is_rated else None,
    )


def describe(given: Description) -> Described:
    """What is given comes first, and then what the listed bearing has."""
    if given.listed and given.listed.arrangement == "pair":
        arrangement = "back to back" if given.arrangement == "single" else given.arrangement
        given = replace(given, listed=given.listed.single, arrangement=arrangement)
    listed, known, missing = given.listed, Description(), []
    if listed:
        _check_suitable(listed, given)
        known = _filled_from(listed)

    def size(name: str, typed: float | None, filled: float | None, needed: str = "") -> Sourced:
        if typed is not None:
            return Sourced(typed, Source.GIVEN)
        if listed and filled is not None:
            guessed = name.startswith("element") or name in listed.estimates
            return Sourced(filled, Source.ESTIMATE if guessed and filled else Source.LISTED)
        if needed:
            missing.append(InputError(f"{needed}: give it, or a designation.", name))
        return Sourced(0.0, Source.USUAL)

    bore = size("bore", given.bore, known.bore, "Bore")
    outside = size("outer_diameter", given.outer_diameter, known.outer_diameter, "Outer diameter")
    midway = Sourced((bore.value + outside.value) / 2, Source.ESTIMATE if listed else Source.MIDWAY)
    dynamic = size("dynamic_rating", given.dynamic_rating, known.dynamic_rating)
    static = size("static_rating", given.static_rating, known.static_rating)
    described = Described(
        given=given,
        bore=bore,
        outer_diameter=outside,
        width=size("width", given.width, known.width, "Width"),
        element_count=size(
            "element_count", given.element_count, known.element_count, "Rolling elements"
        ),
        element_diameter=size(
            "element_diameter", given.element_diameter, known.element_diameter, "Element diameter"
        ),
        pitch_diameter=Sourced(given.pitch_diameter, Source.GIVEN)
        if given.pitch_diameter
        else midway,
        element_length=size("element_length", given.element_length, known.element_length),
        contact_angle=size("contact_angle", given.contact_angle, known.contact_angle),
        dynamic_rating=dynamic if dynamic.source else None,
        static_rating=static if static.source else None,
    )
    raise_any(missing)
    return described
