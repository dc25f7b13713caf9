"""A bearing's checks against its ratings and its space."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shaftline import checks
from shaftline.bearings import life, sizing
from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.catalog.speeds import speed_band
from shaftline.bearings.catalog.standard import good_shares
from shaftline.bearings.duty import Running, lives
from shaftline.bearings.families import Family
from shaftline.bearings.ribs import rib_directions
from shaftline.bearings.service.conditions import USUAL, Conditions
from shaftline.bearings.service.low_end import with_good_end
from shaftline.bearings.sizing import Needs, Rated

LOAD_RANGE, MAKERS_LIFE = "load for the life formula", "life by the maker's factor"
HEAT_RULE = "SKF's rule for heat"
# The least s0 in a slow oscillation under a steady load, by ZKL's Rolling Bearings, table 8.
_OSCILLATING_SAFETY = {"ball": 1.5, "roller": 2.5}
# SKF multiplies eC·Cu/P by this for its Explorer line: SKF spherical roller bearings, 5100 E.
_UPRATED_FATIGUE_LIMIT = 1.4
_LARGER = "Take a larger bearing, or a heavier series."


def has_estimated_speed(bearing: Bearing, running: Running) -> bool:
    return ("grease_speed" if running.grease else "oil_speed") in bearing.estimates


def life_gain(bearing: Bearing) -> float:
    """How many times as long it lasts at the good end of an estimated rating."""
    return math.pow(good_shares(bearing)[0], life.life_exponent(bearing.family.kind))


def life_factor_gain(rated: Rated, running: Running) -> float:
    """The same at the good end of an estimated Cu, for a life that falls short."""
    bearing = rated.bearing
    may_be_uprated = bearing.family is Family.SPHERICAL and "fatigue_limit" in bearing.estimates
    if not may_be_uprated or rated.is_static or rated.margins[sizing.LIFE] >= 1 or not rated.life:
        return 1.0
    uprated = replace(bearing, fatigue_limit=_UPRATED_FATIGUE_LIMIT * bearing.fatigue_limit)
    return float(lives([uprated], rated.duty, running).modified[0]) / rated.life


def _life_checks(rated: Rated, needs: Needs, running: Running) -> Iterator[checks.Check]:
    for topic, hours, least in (
        (sizing.LIFE, rated.life, needs.life if rated.has_life else 0.0),
        (sizing.BASIC_LIFE, rated.basic_life, needs.basic_life),
    ):
        if least:
            check = checks.Check(
                topic=topic,
                unit="h",
                value=hours,
                at_most=False,
                limit=least,
                source=f"{checks.USERS_LIMIT}, by ISO 281",
                shortfall=f"{topic} {hours:,.0f} h, needs {least:,.0f}",
                remedy=_LARGER,
                own_margin=rated.margins[topic],
            )
            gain = life_gain(rated.bearing)
            if topic == sizing.LIFE:
                gain *= life_factor_gain(rated, running)
            yield with_good_end(check, gain, rated.bearing.designation)


def _with_makers_factor(
    found: Sequence[checks.Check], rated: Rated, running: Running, factor: float
) -> Iterator[checks.Check]:
    """The life by the maker's factor must do. Where only that one does, ISO 281's is in doubt."""
    for check in found:
        if check.topic != sizing.LIFE:
            yield check
            continue
        hours = factor * float(life.reliability_factor(running.reliability)) * rated.basic_life
        makers = checks.Check(
            topic=MAKERS_LIFE,
            unit="h",
            value=hours,
            at_most=False,
            limit=check.limit,
            source=f"{checks.USERS_LIMIT}, by the maker's life factor",
            shortfall=f"{MAKERS_LIFE} {hours:,.0f} h, needs {check.limit:,.0f}",
            remedy=_LARGER,
        )
        if makers.passes and not check.passes:
            caution = (
                f"It lasts {hours:,.0f} h by the maker's life factor of {factor:g}, but only "
                f"{check.value:,.0f} h by ISO 281; have the maker confirm it for this duty."
            )
            check = replace(check, fails_beyond=0.0, caution=caution)
        yield from (check, makers)


def _static_checks(rated: Rated, needs: Needs, conditions: Conditions) -> Iterator[checks.Check]:
    bearing = rated.bearing
    least = sizing.least_safety(bearing, rated.duty, needs, rated.is_static)
    source = HEAT_RULE if least > needs.least_safety(bearing) else "ISO 76"
    safeties = {sizing.STATIC: rated.static_safety}
    if conditions.peak_factor > 1:
        safeties[sizing.PEAK] = rated.static_safety / conditions.peak_factor
    advised = _OSCILLATING_SAFETY[bearing.family.kind]
    is_advised = conditions.half_angle is not None and not needs.static_safety
    for topic, safety in safeties.items():
        where = " at the peak" if topic == sizing.PEAK else ""
        check = checks.Check(
            topic=topic,
            value=safety,
            at_most=False,
            limit=least,
            source=checks.USERS_LIMIT if needs.static_safety else source,
            shortfall=f"s0{where} {safety:.2f}, needs {least:.3g}",
            remedy=_LARGER,
            own_margin=safety / least,
        )
        check = with_good_end(check, good_shares(bearing)[1], bearing.designation)
        if is_advised and least <= safety < advised:
            caution = f"Its s0 is {safety:.2f}, and ZKL asks {advised:g} of one that oscillates."
            check = replace(check, holds_to=advised, caution=caution)
        yield check


def _speed_check(rated: Rated, running: Running, conditions: Conditions) -> checks.Check:
    bearing, speed = rated.bearing, float(rated.duty.speeds.max())
    most, is_estimate = (
        bearing.limiting_speed(running.grease),
        has_estimated_speed(bearing, running),
    )
    strictest, most_generous = speed_band(bearing, running.grease) if is_estimate else (most, most)
    strictest, most_generous = min(strictest, most), max(most_generous, most)
    return checks.Check(
        topic=sizing.SPEED,
        unit="rpm",
        value=speed,
        at_most=True,
        limit=most,
        holds_to=strictest,
        fails_beyond=math.inf if is_estimate and not conditions.is_standard else most_generous,
        source=checks.OUR_ESTIMATE if is_estimate else checks.MAKERS_TABLE,
        shortfall=f"limiting speed {most:,.0f} rpm, needs {speed:,.0f}",
        caution=(
            f"It runs at {speed:,.0f} rpm, and makers' limiting speeds for its like lie from "
            f"{strictest:,.0f} to {most_generous:,.0f}; confirm the maker's."
        ),
        remedy="Use oil, a smaller bearing, or a ball or cylindrical roller bearing.",
        own_margin=most / speed if speed else math.inf,
    )


def _space_checks(bearing: Bearing, needs: Needs) -> Iterator[checks.Check]:
    for topic, name, size, room in (
        (sizing.OUTSIDE, "D", bearing.outer_diameter, needs.outer_diameter),
        (sizing.WIDTH, "width", bearing.width, needs.width),
    ):
        if math.isfinite(room):
            yield checks.Check(
                topic=topic,
                unit="mm",
                value=size,
                at_most=True,
                limit=room,
                holds_to=room + sizing.SIZE_ROUNDING,
                fails_beyond=room + sizing.SIZE_ROUNDING,
                source=checks.USERS_LIMIT,
                shortfall=f"{name} {size:g} mm, room for {round(room, 2):g}",
                remedy="Take a lighter series, or make more room.",
            )


def _rib_check(rated: Rated, running: Running) -> checks.Check:
    thrust, most = sizing.worst_rib_thrust(rated.bearing, rated.duty, running)
    return checks.Check(
        topic=sizing.THRUST,
        unit="N",
        value=thrust,
        at_most=True,
        limit=most,
        source="SKF, Rolling bearings",
        shortfall=f"thrust {thrust:,.0f} N, its ribs take {most:,.0f}",
        remedy="Take a type that is made for thrust.",
    )


def load_range_checks(rated: Rated) -> list[checks.Check]:
    """None unless a life is rated under a load at which ISO 281 may not hold."""
    bearing = rated.bearing
    is_radial_ball = bearing.family.kind == "ball" and not bearing.family.is_thrust
    static = bearing.static_rating if is_radial_ball else None
    warnings = life.load_warnings(bearing.dynamic_rating, rated.peak_load, static)
    return [
        checks.Check(
            topic=LOAD_RANGE,
            unit="N",
            value=rated.peak_load,
            at_most=True,
            limit=min(0.5 * bearing.dynamic_rating, static or math.inf),
            fails_beyond=math.inf,
            source="ISO 281",
            caution=warning,
            remedy=_LARGER,
        )
        for warning in warnings
        if not rated.is_static
    ]


def rating_checks(
    rated: Rated, needs: Needs, running: Running, conditions: Conditions = USUAL
) -> list[checks.Check]:
    """The checks of `rate_bearings` that apply; none for a bearing that it refuses."""
    if rated.refusal:
        return []
    bearing, running = rated.bearing, running.of(rated.bearing)
    life_checks = list(_life_checks(rated, needs, running))
    if factor := conditions.makers_life_factor:
        life_checks = list(_with_makers_factor(life_checks, rated, running, factor))
    found = [
        *life_checks,
        *_static_checks(rated, needs, conditions),
        _speed_check(rated, running, conditions),
        *_space_checks(bearing, needs),
    ]
    if rib_directions(bearing) and rated.duty.axial.any():
        found.append(_rib_check(rated, running))
    return found
