"""Every check of a reducer, each with its utilisation and what to change if it fails."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shaftline import checks
from shaftline.bearings import sizing
from shaftline.bearings.life import life_exponent
from shaftline.bearings.service.assessment import InService
from shaftline.drivetrain.bearings.chooser import Pick
from shaftline.drivetrain.brief import Brief, at_temperature
from shaftline.drivetrain.casing import Casing
from shaftline.drivetrain.gears.search import Gearing
from shaftline.drivetrain.loads import gears_on
from shaftline.drivetrain.shafts.assembly import passages, room_between
from shaftline.drivetrain.shafts.job import job_of_loads
from shaftline.drivetrain.shafts.on_bearings import Supported
from shaftline.gears.judging import BREAKAGE, PITTING, pair_checks
from shaftline.gears.materials import Material
from shaftline.gears.steels import impossible_limits, usual_steel
from shaftline.shafts.checks import limits, strength, vibration
from shaftline.shafts.judge import JudgedShaft
from shaftline.shafts.solution import solve

GEARS = ("Pinion", "Wheel")
FIT, ASSEMBLY = "Fit", "Assembly"
LIFE, STATIC, SLOPE = "Bearing life", "Static safety", "Slope at a bearing"
AT_PEAK = "Static safety at the peak"
FATIGUE, YIELD, KEY = "Shaft fatigue", "Shaft yield", "Key pressure"
STRESS, WHIRL, SYSTEM = "Shaft stress", "Critical speed", "System life"
# The judge's topics that a reducer's sheet has its own words for.
_TOPICS = {
    sizing.LIFE: LIFE,
    sizing.STATIC: STATIC,
    sizing.PEAK: AT_PEAK,
    sizing.SPEED: "Bearing speed",
}
# The same for the shaft's judge, in the order of the sheet.
_SHAFT_TOPICS = {
    strength.FATIGUE: FATIGUE,
    strength.YIELD: YIELD,
    strength.KEY: KEY,
    limits.STRESS: STRESS,
    vibration.WHIRL: WHIRL,
}
_OF_STEELS = ("claimed σHlim", "claimed σFlim")
_LESS_THRUST = "Take a bearing for more thrust, or a smaller helix angle."


def _in_real_steel(check: checks.Check, steel: Material) -> checks.Check:
    """A safety that rests on a limit which the steel cannot have is scaled to its usual one."""
    like, way = steel.steel or usual_steel(steel.treatment), int(check.topic == BREAKAGE)
    claimed = (steel.contact_limit, steel.bending_limit)[way]
    real = (like.contact_limit, like.bending_limit)[way]
    if not impossible_limits(steel)[way] or real >= claimed:
        return check
    remedy = (
        f"A {('σHlim', 'σFlim')[way]} of {claimed:g} MPa is too high for {steel.treatment} steel. "
        f"This safety is for the usual {real:g} MPa, with which the gears would grow."
    )
    return replace(check, value=check.value * real / claimed, remedy=remedy, stage=None)


def gear_checks(brief: Brief, gearing: Gearing) -> Iterator[checks.Check]:
    """The four safeties of the gears' judge, in a reducer's words."""
    safety, steels = brief.gears.safety, brief.gears.conditions.materials
    flanks = pair_checks(gearing.pitting.rating, safety)[:2]
    roots = pair_checks(gearing.root.rating, safety)[2:]
    for check, gear, steel in zip((*flanks, *roots), 2 * GEARS, 2 * steels, strict=True):
        more = " more teeth" if check.topic == PITTING else ""
        own = replace(
            check,
            part=gearing.named(gear),
            fails_beyond=None,
            shortfall="",
            remedy=f"Free a pinned choice, or allow a wider face,{more} or a larger module.",
            stage=gearing.stage,
        )
        yield replace(_in_real_steel(own, steel), topic=f"Safety against {check.topic}")


def unit_checks(gearings: Sequence[Gearing], casing: Casing) -> Iterator[checks.Check]:
    """The other checks of the gears' judge, those of the heat, and the metal between the bores."""
    for gearing, metal in zip(gearings, casing.metal, strict=True):
        part = gearing.named("Stage") if gearing.stages > 1 else "Gears"
        for check in gearing.judged.checks if gearing.judged else ():
            if check.topic not in (PITTING, BREAKAGE, *_OF_STEELS):
                topic = check.topic[0].upper() + check.topic[1:]
                yield replace(check, topic=topic, part=part, stage=None)
        least, name = casing.housing.least_metal, "Metal between the bearing bores"
        name += f", stage {gearing.stage + 1}" if gearing.stages > 1 else ""
        remedy = "Take longer centres or smaller bearings."
        yield checks.Check(
            topic=FIT,
            part=name,
            unit="mm",
            value=metal,
            at_most=False,
            limit=least,
            fails_beyond=-math.inf,
            source=checks.OUR_RULE,
            caution=f"{name}: {metal:.3g} mm is less than a wall of {least:g}. {remedy}",
            remedy=remedy,
            own_margin=max(metal / least, 1.0),
        )
    for check in casing.heat.checks:
        yield replace(check, topic=check.topic.capitalize(), part="Housing")


def shrink_checks(shaft: Supported) -> Iterator[checks.Check]:
    for row, fit in shaft.strength.fits.items():
        part = f"{shaft.layout.title}: {hub_name(shaft, row)}, {fit.fit.name}"
        for check in fit.checks:
            yield replace(check, part=part, shaft=shaft.layout.name, row=row)


def _remedy(check: checks.Check, pick: Pick, is_pinned: bool) -> str:
    """For one of `_TOPICS`, in terms of what a reducer's sheet can change."""
    bearing = pick.rated.bearing
    if check.topic == sizing.SPEED:
        return "Use oil, a thinner seat, or a ball or cylindrical roller bearing."
    larger = "Free the pinned bearing, or make" if is_pinned else "Make"
    larger += " its seat thicker or longer, for a bearing with"
    if check.topic == sizing.LIFE:
        more = check.share_used ** (1 / life_exponent(bearing.family.kind))
        return f"{larger} C of about {more * bearing.dynamic_rating / 1000:,.0f} kN."
    return f"{larger} C0 of {check.share_used * bearing.static_rating / 1000:,.0f} kN."


def _further_checks(service: InService) -> Iterator[checks.Check]:
    """A seat, a clearance or a film has no margin to show, and stands here only if not holding."""
    for check in service.checks:
        is_plain = check.unit == "µm" or check.topic == sizing.FILM
        has_margin = math.isfinite(check.margin) and not is_plain
        if check.topic not in (*_TOPICS, limits.SLOPE) and (has_margin or not check.holds):
            remedy = _LESS_THRUST if check.topic == sizing.THRUST else check.remedy
            if fault := check.shortfall:
                remedy = f"{fault[0].upper()}{fault[1:]}. {remedy}"
            yield replace(check, topic=check.topic.capitalize(), remedy=remedy)


def _bearing_checks(shaft: Supported, pick: Pick, service: InService) -> Iterator[checks.Check]:
    """The judge's, in a reducer's words, and whether it fits its seat."""
    seat = shaft.layout.parts[pick.row]
    bearing, part = pick.rated.bearing, shaft.layout.seat_name(pick.row)
    for check in service.checks:
        if check.topic in _TOPICS:
            yield replace(
                check,
                topic=_TOPICS[check.topic],
                part=part,
                remedy=_remedy(check, pick, is_pinned=bool(seat.pinned)),
                own_margin=1 / check.share_used if check.share_used else math.inf,
            )
    yield replace(
        next(check for check in service.checks if check.topic == limits.SLOPE),
        topic=SLOPE,
        part=part,
        remedy="Thicken the shaft, shorten the span or the overhang, or use a self-aligning type.",
    )
    yield checks.Check(
        topic=FIT,
        part=f"{part}: width",
        unit="mm",
        value=bearing.width,
        at_most=True,
        limit=seat.segment.length,
        source=checks.GEOMETRY,
        remedy=f"Lengthen its seat to {bearing.width:g} mm.",
    )
    yield from (replace(check, part=part) for check in _further_checks(service))


def hub_name(shaft: Supported, row: int) -> str:
    layout = shaft.layout
    if layout.parts[row].carries == "gear":
        return "pinion" if layout.is_fastest else "wheel"
    return "end" if layout.parts[row].carries == "coupling" else layout.parts[row].carries


def _reworded(check: checks.Check, shaft: Supported, judged: JudgedShaft) -> checks.Check:
    """One of the shaft's own in a reducer's words. A reducer runs below its critical speed."""
    topic, part = _SHAFT_TOPICS[check.topic], shaft.layout.title
    if topic == KEY and check.row is not None:
        part += f": {hub_name(shaft, check.row)}"
    if topic != WHIRL:
        return replace(check, topic=topic, part=part)
    return replace(
        check,
        topic=topic,
        part=part,
        unit="rpm",
        value=judged.forward[0].speed,
        limit=judged.solution.job.running.clear_above,
        fails_beyond=0.0 if check.grade is checks.Grade.IN_DOUBT else None,
        remedy="Thicken the shaft, shorten the span or the overhang, or lighten the coupling.",
    )


def _judged(brief: Brief, shaft: Supported) -> JudgedShaft:
    """A shaft that a script has put together is judged under the loads that it was given."""
    if shaft.judged:
        return shaft.judged
    seated = tuple((pick.role, pick.rated.bearing) for pick in shaft.picks)
    loads, speed = shaft.loads[shaft.worst_step], max(shaft.speeds)
    warm = at_temperature(brief, float(shaft.picks[0].rated.duty.temperatures[0]))
    job = job_of_loads(warm, shaft.layout, seated, loads=loads, speed=speed)
    return JudgedShaft(solve(replace(job, shaft=replace(job.shaft, disks=shaft.shaft.disks))))


def shaft_checks(brief: Brief, shaft: Supported) -> Iterator[checks.Check]:
    """Those of the shaft's judge, in a reducer's words, and whether each bearing fits its seat."""
    name, judged = shaft.layout.name, _judged(brief, shaft)
    for pick, bearing in zip(shaft.picks, judged.bearings, strict=True):
        found = _bearing_checks(shaft, pick, bearing.service)
        yield from (replace(check, shaft=name, row=pick.row) for check in found)
    order = list(_SHAFT_TOPICS)
    own = (check for check in judged.shaft_checks if check.topic in order)
    for check in sorted(own, key=lambda c: (order.index(c.topic), c.value)):
        yield replace(_reworded(check, shaft, judged), shaft=name)


def system_check(brief: Brief, life: float) -> checks.Check:
    return checks.Check(
        topic=SYSTEM,
        part="All bearings",
        unit="h",
        value=life,
        at_most=False,
        limit=brief.bearings.life,
        source=f"{checks.USERS_LIMIT}, by ISO 281",
        remedy="Give the bearing with the shortest life a thicker or longer seat.",
    )


def _assembly_check(shaft: Supported, gearings: Sequence[Gearing]) -> checks.Check:
    layout = shaft.layout
    found = passages(layout, [one.geometry for one in gearings])
    worst = max(found, key=lambda one: one.diameter / one.bore)
    remedy = (
        f"What segment {worst.row + 1} carries cannot be slid on from either end: it must pass "
        f"Ø{worst.diameter:.4g} at segment {worst.blocked_by + 1}. Let the diameters rise."
    )
    return checks.Check(
        topic=ASSEMBLY,
        part=layout.title,
        unit="mm",
        value=worst.diameter,
        at_most=True,
        limit=worst.bore,
        source=checks.GEOMETRY,
        remedy=remedy,
        shaft=layout.name,
        row=worst.row,
    )


def fit_checks(
    gearing: Gearing | Sequence[Gearing], shafts: Sequence[Supported]
) -> Iterator[checks.Check]:
    """For one stage, or for each from the fastest on."""
    gearings = [gearing] if isinstance(gearing, Gearing) else gearing
    train = [one.geometry for one in gearings]
    for place, shaft in enumerate(shafts):
        for row, (stage, gear) in gears_on(shaft.layout, train).items():
            name, width = gearings[stage].named(GEARS[stage < place]), train[stage].pair.width
            seat = shaft.layout.parts[row].segment
            yield checks.Check(
                topic=FIT,
                part=f"{name}: width",
                unit="mm",
                value=width,
                at_most=True,
                limit=seat.length,
                source=checks.GEOMETRY,
                remedy=f"Lengthen its segment to {width:g} mm.",
                shaft=shaft.layout.name,
                row=row,
            )
            yield checks.Check(
                topic=FIT,
                part=f"{name}: root diameter",
                unit="mm",
                value=gear.root_diameter,
                at_most=False,
                limit=seat.outer_diameter,
                source=checks.GEOMETRY,
                remedy="Make its segment thinner, or allow more teeth or a larger module.",
                stage=stage,
            )
    for one, driving, driven in zip(gearings, shafts, shafts[1:], strict=False):
        needed, centres = room_between(driving, driven, train).needed, one.geometry.centre_distance
        part = "Room between the shafts" + (f", stage {one.stage + 1}" if train[1:] else "")
        remedy = (
            f"Parts of the two shafts clash. Pin a centre distance above {math.ceil(needed)} mm."
        )
        yield checks.Check(
            topic=FIT,
            part=part,
            unit="mm",
            value=centres,
            at_most=False,
            limit=needed,
            source=checks.GEOMETRY,
            remedy=remedy,
            stage=one.stage,
        )
    yield from (_assembly_check(shaft, gearings) for shaft in shafts)
