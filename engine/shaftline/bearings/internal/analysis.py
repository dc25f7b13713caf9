"""One bearing under one load: element loads, stress, ratings and basic lives."""

import math
from dataclasses import dataclass, replace

from shaftline.bearings import life, loads, ratings
from shaftline.bearings.contact import STEEL
from shaftline.bearings.families import Kind
from shaftline.bearings.internal.bearing import INNER_CONFORMITY, OUTER_CONFORMITY, Internals, Load
from shaftline.bearings.internal.distribution import Distribution, distribute
from shaftline.bearings.internal.raceways import (
    STATIC_PRESSURE,
    RacewayContacts,
    edge_warnings,
    raceway_contacts,
)
from shaftline.bearings.internal.reference_life import reference_life
from shaftline.bearings.slow import SLOW_SPEED
from shaftline.errors import InputError
from shaftline.ranges import between

# Bore times speed, in mm·rpm, at which the range of You's system ends.
HIGHEST_DN = 1.5e6


@dataclass(frozen=True)
class Envelope:
    """The boundary dimensions of one bearing, in mm."""

    bore: float
    outer_diameter: float
    width: float


@dataclass(frozen=True)
class Analysis:
    """Forces in N. The lives are in hours, and infinite at rest or without load.

    `basic_life` is L10h of ISO 281, from `equivalent_load`. `reference_life` is L10rh of ISO/TS
    16281, and `reference_load` the P that would give it. `static_load` is P0 of ISO 76, and
    `fatigue_limit` is Cu. `doubts` are those of the `warnings` that put these figures in doubt.
    """

    envelope: Envelope
    distribution: Distribution
    inner: RacewayContacts
    outer: RacewayContacts
    dynamic_rating: float
    static_rating: float
    fatigue_limit: float
    equivalent_load: float
    static_load: float
    reference_load: float
    basic_life: float
    reference_life: float
    warnings: tuple[str, ...]
    doubts: tuple[str, ...] = ()
    f0: float = loads.DEFAULT_F0

    @property
    def bearing(self) -> Internals:
        return self.distribution.bearing

    @property
    def kind(self) -> Kind:
        return self.bearing.family.kind

    @property
    def bore(self) -> float:
        return self.envelope.bore

    @property
    def pitch_diameter(self) -> float:
        return self.bearing.pitch_diameter

    @property
    def speed(self) -> float:
        return abs(self.distribution.load.speed)

    @property
    def dn(self) -> float:
        return self.bore * self.speed

    @property
    def contact_stress(self) -> float:
        """The highest Hertz pressure, in MPa."""
        return max(self.inner.max_pressure, self.outer.max_pressure)

    @property
    def stress_exponent(self) -> int:
        """The load rises with this power of the Hertz pressure."""
        return 3 if self.bearing.is_ball else 2

    @property
    def stress_load(self) -> float:
        """The P0 that the contact stress stands for, which knows of moment, tilt and preload."""
        share = self.contact_stress / STATIC_PRESSURE[self.kind]
        return self.static_rating * share**self.stress_exponent

    def derated(self, dynamic_share: float, static_share: float) -> "Analysis":
        """The same with these shares of C, and of C0 and Cu."""
        share = math.pow(dynamic_share, life.life_exponent(self.kind))
        return replace(
            self,
            dynamic_rating=dynamic_share * self.dynamic_rating,
            static_rating=static_share * self.static_rating,
            fatigue_limit=static_share * self.fatigue_limit,
            basic_life=share * self.basic_life,
            reference_life=share * self.reference_life,
        )

    def allowed_stress(self, safety: float) -> float:
        """The Hertz pressure under C0/safety, in MPa, and never more than that under C0."""
        return STATIC_PRESSURE[self.kind] / math.pow(max(safety, 1.0), 1 / self.stress_exponent)


def check_envelope(bearing: Internals, envelope: Envelope) -> None:
    """Refuse rolling elements that leave no room for the rings."""
    pitch, element = bearing.pitch_diameter, bearing.element_diameter
    if not 0 < envelope.bore < pitch - element:
        message = f"The bore must be less than the inner raceway's {pitch - element:g} mm."
        raise InputError(f"{message} It is {envelope.bore:g} mm.", "bore")
    if not envelope.outer_diameter > pitch + element:
        message = f"The outer diameter must exceed the outer raceway's {pitch + element:g} mm."
        raise InputError(f"{message} It is {envelope.outer_diameter:g} mm.", "outer_diameter")
    if not envelope.width > (needed := bearing.element_length or element):
        message = f"The width must exceed the rolling elements' {needed:g} mm."
        raise InputError(f"{message} It is {envelope.width:g} mm.", "width")


def _rating_warnings(bearing: Internals) -> list[str]:
    """Where a rating that is worked out from the geometry does not hold."""
    warnings = []
    wide = (
        bearing.inner_conformity > INNER_CONFORMITY or bearing.outer_conformity > OUTER_CONFORMITY
    )
    if bearing.is_ball and wide:
        warnings.append("The ISO ratings hold for grooves up to 0.52 and 0.53; wider carry less.")
    if bearing.element_material != STEEL:
        warnings.append("The ISO ratings are for steel elements; use the maker's for a hybrid.")
    return warnings


def speed_warnings(dn: float) -> list[str]:
    """For bore times speed, in mm·rpm."""
    if dn <= HIGHEST_DN:
        return []
    return [
        f"dn is {dn / 1e6:.2f} million, above 1.5 million. The growth of the rings and the "
        "gyroscopic moment, which are left out, matter at this speed."
    ]


def check_rating(given: float, by_geometry: float, argument: str) -> list[str]:
    """Refuse a rating that can only be in kN. Gives a doubt on one that is far too high."""
    usual = f"elements of this size give about {by_geometry:,.0f} N"
    if given < by_geometry / 100:
        advice = f"it is probably in kN, so type '{given:g} kN'"
        raise InputError(f"found {given:g} N, where {usual}; {advice}.", argument)
    return [f"A rating of {given:,.0f} N is unlikely: {usual}."] * (given > 2 * by_geometry)


def analyse(
    bearing: Internals,
    envelope: Envelope,
    load: Load,
    dynamic_rating: float | None = None,
    static_rating: float | None = None,
    *,
    fatigue_limit: float | None = None,
    f0: float | None = None,
) -> Analysis:
    """The ratings and Cu are for all rows together. What is not given follows from ISO."""
    check_envelope(bearing, envelope)
    family, geometry, kind = bearing.family, bearing.geometry, bearing.family.kind
    iso_c, iso_c0 = (
        ratings.dynamic_rating(family, geometry),
        ratings.static_rating(family, geometry),
    )
    c = iso_c if dynamic_rating is None else dynamic_rating
    c0 = iso_c0 if static_rating is None else static_rating
    between(c, 1e-3, 1e10, "dynamic_rating", " N")
    unlikely = check_rating(c, iso_c, "dynamic_rating") + check_rating(c0, iso_c0, "static_rating")
    distribution = distribute(bearing, load)
    inner, outer = raceway_contacts(distribution)
    if f0 is None:
        f0 = ratings.static_factor(family, geometry) if bearing.is_ball else loads.DEFAULT_F0
    cu = fatigue_limit or float(life.fatigue_load_limit(kind, c0, bearing.pitch_diameter))
    # An induced thrust stays below e·Fr, so the standard's P is that of the loads as given.
    thrust = load.axial + (bearing.preload if bearing.rows == 1 else 0.0)
    p = float(
        loads.equivalent_load(
            family,
            radial_load=load.radial,
            axial_load=thrust,
            contact_angle=bearing.contact_angle,
            rows=bearing.rows,
            static_rating=c0,
            f0=f0,
        )
    )
    p_ref = c / math.pow(reference_life(distribution, c), 1 / life.life_exponent(kind))
    turning_load = max(p, p_ref) if abs(load.speed) > SLOW_SPEED else 0.0
    doubts = (
        *unlikely,
        *edge_warnings(bearing, inner, outer),
        *life.load_warnings(c, turning_load, c0 if bearing.is_ball else None),
        *speed_warnings(envelope.bore * abs(load.speed)),
        *(_rating_warnings(bearing) if None in (dynamic_rating, static_rating) else ()),
    )
    warnings = (*distribution.warnings, *doubts)
    if load.speed and p_ref > max(1.25 * p, 0.01 * c):
        warnings += (
            "The element loads are well above what the equivalent load P assumes, through moment, "
            "tilt, clearance, preload or speed. Any life that rests on P is too long.",
        )
    basic, reference = (float(life.life_hours(kind, c, one, load.speed)) for one in (p, p_ref))
    p0 = float(
        loads.static_load(
            family,
            radial_load=load.radial,
            axial_load=thrust,
            contact_angle=bearing.contact_angle,
            rows=bearing.rows,
        )
    )
    return Analysis(
        envelope=envelope,
        distribution=distribution,
        inner=inner,
        outer=outer,
        dynamic_rating=c,
        static_rating=c0,
        fatigue_limit=cu,
        equivalent_load=p,
        static_load=p0,
        reference_load=p_ref,
        basic_life=basic,
        reference_life=reference,
        warnings=warnings,
        doubts=doubts,
        f0=f0,
    )
