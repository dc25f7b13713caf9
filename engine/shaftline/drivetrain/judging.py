"""What a reducer's checks come to, what is left in doubt, and what set each part's size."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from shaftline.bearings.catalog.bearing import ESTIMATE
from shaftline.bearings.sizing import life_together
from shaftline.checks import Check
from shaftline.drivetrain import standards
from shaftline.drivetrain.bearings.chooser import FILM
from shaftline.drivetrain.brief import SLOPE_LIMITS, Brief
from shaftline.drivetrain.casing import Casing
from shaftline.drivetrain.checks import FIT, WHIRL
from shaftline.drivetrain.estimate.pairs import least_centres
from shaftline.drivetrain.gears.load_cases import gear_cases, is_short
from shaftline.drivetrain.gears.ratio_split import LARGEST_STAGE
from shaftline.drivetrain.gears.search import Demands, Gearing
from shaftline.drivetrain.loads import speed_of
from shaftline.drivetrain.shafts.on_bearings import Supported
from shaftline.drivetrain.shafts.shape import Sizes
from shaftline.drivetrain.shafts.sizer import BY_KEY, first_sizes
from shaftline.gears import judging
from shaftline.gears.design.shifted import fallback_notes
from shaftline.gears.lead import CROWNED
from shaftline.gears.oil import GREASE, OPEN, SPRAY
from shaftline.gears.unit.heat import Cooling
from shaftline.outcome import Judgement

_NOT_CHECKED = ("the strength of the housing, covers, spacers and bolts", "seals", "couplings")
# From this K_Hβ·K_Hα, a grade coarser than that of ground gears is said to cost size.
_UNEVEN, _GROUND_GRADE = 2.0, 6
# A part whose strength is used by more than this share was sized by it.
_WELL_USED_GEARS, _WELL_USED_SHAFT = 0.85, 0.5
# A typed shaft that is used by less than this, and whose end is so many times the designed one,
# was likely meant for another job.
_IDLE_SHAFT, _OVERSIZE = 0.08, 2.5


def gears_set_by(brief: Brief, gearings: Sequence[Gearing], stage: int, asked: Demands) -> str:
    gearing, safety, space = gearings[stage], brief.gears.safety, brief.gear_space
    geometry, worst = gearing.geometry, gearing.hardest(safety)
    if worst.usage(safety) > _WELL_USED_GEARS:
        pitting = safety.contact / min(worst.rating.contact_safety)
        return "pitting" if pitting >= worst.usage(safety) else "tooth breakage"
    pins = brief.gears.pins_of(stage)
    if pins.module or pins.width or pins.centre_distance:
        return "what is pinned"
    before = [one.geometry for one in gearings[:stage]]
    is_wheel = asked.least_centres(before) > asked.centres
    smallest = min(space.modules, default=0) * space.min_teeth
    rules = {
        "the shaft under its pinion": asked.pinion_root / geometry.pinion.root_diameter,
        "the shaft under its wheel": asked.wheel_root / geometry.wheel.root_diameter,
        f"room for {'the wheel before' if is_wheel else 'the bearings'}": (
            asked.least_centres(before) / geometry.centre_distance
        ),
        "the least module and teeth": smallest / geometry.pinion.reference_diameter,
        "the least face width": _narrowness(brief, gearing),
        "steps of module and centres": _WELL_USED_GEARS,
    }
    return max(rules, key=rules.__getitem__)


def _narrowness(brief: Brief, gearing: Gearing) -> float:
    """0.9 where the face is as narrow as b/a allows, so that a tighter rule wins."""
    geometry, least = gearing.geometry, brief.gears.space.min_width_to_centres or 0.0
    return 0.9 * float(least * geometry.centre_distance / geometry.pair.width)


def shaft_set_by(shaft: Supported, sizes: Sizes | None) -> str:
    if sizes is None:
        return "your table"
    if shaft.strength.usage > _WELL_USED_SHAFT:
        return "its notches and keys"
    is_stepped = sizes.set_by == BY_KEY
    return "steps from its end to its gears" if is_stepped else sizes.set_by


def _gears_stop(brief: Brief, gearing: Gearing) -> str:
    pins, space = brief.gears.pins_of(gearing.stage), brief.gears.space
    stage = f" of stage {gearing.stage + 1}" if gearing.stages > 1 else ""
    pinned = {
        "centre distance": pins.centre_distance,
        "module": pins.module,
        "face width": pins.width,
        "number of teeth": pins.pinion_teeth or pins.wheel_teeth,
    }
    if names := " and ".join(name for name, value in pinned.items() if value):
        return f"The gears{stage} cannot grow for their pinned {names}. Free a pinned choice."
    return (
        f"The gears{stage} cannot grow beyond a module of {max(space.modules):g} mm and "
        f"{space.max_teeth} teeth. Allow more, or a wider face."
    )


def with_stops(
    brief: Brief,
    gearings: Sequence[Gearing],
    shafts: Sequence[Supported],
    sizes: Sequence[Sizes | None],
    checks: Iterable[Check],
) -> tuple[list[Check], str]:
    """Where designed parts fail, the remedy is the limit that stops them; and the worst's limit."""
    designed = {one.layout.name: own for one, own in zip(shafts, sizes, strict=True) if own}
    found, stops = [], {}
    for one in checks:
        stop = ""
        if not one.passes and one.shaft in designed:
            stop = designed[one.shaft].stop or (
                f"No {one.shaft} shaft passes {one.topic.lower()} and all else at once. Ease the "
                "brief, or add bearings to the catalog."
            )
        elif not one.passes and one.stage is not None and all(sizes[one.stage : one.stage + 2]):
            stop = _gears_stop(brief, gearings[one.stage])
        found.append(replace(one, remedy=stop) if stop else one)
        stops[not one.passes, one.utilisation] = stop
    return found, stops[max(stops)]


def _failure(check: Check) -> str:
    if check.shortfall.endswith(".") and not check.shaft:
        return f"{check.part}: {check.shortfall}"
    value, limit = (f"{x:,.0f}" if x >= 100 else f"{x:.3g}" for x in (check.value, check.limit))
    wanted = "is allowed" if check.at_most else "is needed"
    return f"{check.title} has {f'{value} {check.unit}'.strip()}, where {limit} {wanted}."


def judged_stage(brief: Brief, gearing: Gearing, casing: Casing | None) -> Gearing:
    """Without a casing, the pair is taken to stand alone."""
    judged = judging.judge_pair(
        [step.rating for step in gearing.steps or (gearing.pitting, gearing.root)],
        brief.gears.safety,
        heat=casing.heat if casing else None,
        stage=gearing.stage,
        stages=gearing.stages,
    )
    return replace(gearing, judged=judged)


def _stage_name(gearing: Gearing) -> str:
    return f"Stage {gearing.stage + 1}: " if gearing.stages > 1 else ""


def _of_gears(brief: Brief, gearing: Gearing) -> Judgement:
    """Its failures are those that no check shows."""
    judged = gearing.judged or judged_stage(brief, gearing, None).judged
    assert judged
    found = replace(judged.judgement, failures=gearing.pitting.rating.grounds.failures)
    if (ratio := gearing.geometry.ratio) <= 1.04 * LARGEST_STAGE:
        return found
    doubt = f"A ratio of {ratio:.3g} is much for one stage, and makes a very large wheel."
    return found.doubting([_stage_name(gearing) + doubt])


def _shaft_doubts(shaft: Supported) -> Iterator[str]:
    layout = shaft.layout
    yield from (f"{layout.title}: {doubt}" for doubt in shaft.strength.grounds.doubts)
    for one in shaft.options:
        doubts = shaft.service(one.row).judgement.doubts
        yield from (f"{layout.seat_name(one.row)}: {doubt}" for doubt in doubts)
    for pick in shaft.picks:
        fillet, most = layout.parts[pick.row].fillet or 0, standards.seat_fillet(pick.rated.bearing)
        if fillet > most:
            yield f"{layout.seat_name(pick.row)}: its chamfer may not clear more than R{most:g}."


def _train_doubts(brief: Brief, shafts: Sequence[Supported]) -> Iterator[str]:
    options, wanted = [one for shaft in shafts for one in shaft.options], brief.bearings.life
    low, life = (
        life_together(rated) for rated in ([o.low for o in options], [o.rated for o in options])
    )
    if brief.bearings.together and low < wanted <= life:
        yield (
            f"At the low end of their estimated ratings, the bearings together last {low:,.0f} h; "
            "the makers' figures are needed in the Catalog."
        )
    if not brief.kept:
        yield from _oversize_doubts(brief, shafts)
    if brief.gears.conditions.reversing and min(step.torque for step in brief.duty) >= 0:
        yield "The teeth are bent both ways, but the duty has no negative torque; add that step."


def _oversize_doubts(brief: Brief, shafts: Sequence[Supported]) -> Iterator[str]:
    ends = (shafts[-1], shafts[0]) if brief.increases else (shafts[0], shafts[-1])
    for typed, shaft in zip(brief.layouts, ends, strict=True):
        if typed.parts and shaft.strength.usage < _IDLE_SHAFT:
            torque = brief.torque * max(ends[0].speeds) / max(shaft.speeds)
            needed = first_sizes(brief, typed, torque).end
            if typed.diameter(typed.coupling) > _OVERSIZE * needed:
                yield (
                    f"The {typed.name} shaft seems meant for another job: an end of Ø{needed:g} "
                    "would do. With no segments given, it is designed."
                )


def judge(
    brief: Brief, gearings: Sequence[Gearing], shafts: Sequence[Supported], checks: Sequence[Check]
) -> Judgement:
    failing = sorted((one for one in checks if not one.passes), key=lambda one: -one.utilisation)
    unchecked = list(_NOT_CHECKED)
    if any(shaft.strength.fits for shaft in shafts):
        unchecked.append("loosening of shrink fits by speed or heat")
    if brief.machines is None:
        unchecked.append("torsional vibration")
    if brief.weight_direction is None:
        unchecked.append("the parts' weight")
    found = Judgement(failures=tuple(map(_failure, failing)), not_checked=tuple(unchecked))
    for gearing in gearings:
        found += _of_gears(brief, gearing)
    of_unit = (
        check.doubt for check in checks if check.part == "Housing" or check.topic in (FIT, WHIRL)
    )
    of_shafts = (doubt for shaft in shafts for doubt in _shaft_doubts(shaft))
    return found.doubting((*of_unit, *of_shafts, *_train_doubts(brief, shafts)))


def running_note(casing: Casing) -> str:
    """How the unit is lubricated and cooled, and how hot it runs."""
    heat = casing.heat
    lubricant = "grease" if heat.lubrication in (GREASE, OPEN) else f"an oil {heat.lubrication}"
    is_needed = heat.is_cooling_chosen and heat.cooling != Cooling()
    cooled = f"needs {heat.cooling}" if is_needed else f"is cooled by {heat.cooling}"
    runs = "runs near" if heat.temperature == heat.estimate else "is rated at"
    tank = f" Its oil needs a tank of {heat.tank:,} litres." if heat.tank else ""
    return f"With {lubricant} it {cooled}, and {runs} {heat.temperature:.0f} °C.{tank}"


def needed_equipment(brief: Brief, casing: Casing) -> list[str]:
    """The cooling and the oil supply that the result rests on, unless they were just stated."""
    heat, needed = casing.heat, []
    if (heat.is_cooling_chosen or brief.kept) and heat.cooling != Cooling():
        needed.append(str(heat.cooling))
    if heat.lubrication == SPRAY and (brief.gears.conditions.lubrication is None or brief.kept):
        needed.append("an oil spray")
    return needed


def casing_warnings(casing: Casing) -> Iterator[str]:
    heat = casing.heat
    if (heat.is_cooling_chosen and heat.cooling != Cooling()) or heat.tank:
        yield running_note(casing)
    if not casing.is_split:
        yield (
            "No bolt fits between the bearing bores, so the housing is taken as one piece, with a "
            "lid through which the wheels go in."
        )


def _on_proportions(brief: Brief, gearing: Gearing) -> Iterator[str]:
    """What the bounds asked for, and pins or other bounds did not allow."""
    geometry, pins = gearing.geometry, brief.gears.pins_of(gearing.stage)
    space, pair = pins.within(brief.gear_space), geometry.pair
    if not pins.whole_pair(space):
        yield from fallback_notes(geometry, space)
    for name, value, least in (
        ("b/a", pair.width / geometry.centre_distance, space.min_width_to_centres),
        ("m/a", pair.module / geometry.centre_distance, space.min_module_to_centres),
        ("The overlap ratio", geometry.overlap_ratio, space.min_overlap),
    ):
        if value < (least or 0) - 1e-6:
            yield f"{name} is {value:.3g}, since the other bounds allow no pair with {least:g}."


def _on_flanks(brief: Brief, gearings: Sequence[Gearing]) -> Iterator[str]:
    made = gearings[0].pitting.rating.conditions
    if made.lead_modification == CROWNED != brief.gears.conditions.lead_modification:
        why = "both flanks carry load" if brief.reverses else "hobbing makes no exact one"
        yield f"The pinions are crowned, but have no lead correction, since {why}."
    factors = [gearing.pitting.rating.factors for gearing in gearings]
    uneven = max(own["K_Hbeta"].used[0] * own["K_Halpha"].used[0] for own in factors)
    if made.accuracy_grade > _GROUND_GRADE and uneven > _UNEVEN and not any(brief.gears.pins):
        grades = range(int(made.accuracy_grade), _GROUND_GRADE - 1, -1)
        now, *finer = (_teeth_need(brief, gearings, grade) for grade in grades)
        others = " and ".join(
            f"{centres:,.0f} mm at grade {grade}"
            for grade, centres in zip(grades[1:], finer, strict=True)
        )
        yield (
            f"The flanks' tolerances raise the load by up to {uneven:.1f} times. The teeth alone "
            f"need about {now:,.0f} mm of centres at grade {grades[0]}, but {others}."
        )


def _teeth_need(brief: Brief, gearings: Sequence[Gearing], grade: int) -> float:
    """The sum of centres in mm at another accuracy grade, with the finish that goes with it."""
    conditions = replace(brief.gears.conditions, accuracy_grade=grade)
    graded = replace(brief, gears=replace(brief.gears, conditions=conditions))
    train, total = [gearing.geometry for gearing in gearings], 0.0
    for stage, pair in enumerate(train):
        speed = np.array([speed_of(brief, train, stage)])
        total += least_centres(graded, stage, np.array([pair.ratio]), speed)[0]
    return float(total)


def _low_shoulders(shaft: Supported) -> Iterator[str]:
    for pick in shaft.picks:
        one = pick.rated.bearing
        least = standards.abutment_diameter(one.bore, standards.section_of(one))
        beside = shaft.layout.parts[max(pick.row - 1, 0) : pick.row + 2]
        has_spacer = any(part.carries == "spacer" for part in beside)
        if shaft.layout.shoulder(pick.row) < least and not has_spacer:
            yield f"{shaft.layout.seat_name(pick.row)} (Ø{least:g})"


def _on_settings(brief: Brief, shafts: Sequence[Supported]) -> Iterator[str]:
    """On inputs of the bearings whose part in the result cannot be seen."""
    bearings, flow = brief.bearings, brief.bearings.upkeep.oil_flow
    listed = bearings.slope_limits
    if listed is not SLOPE_LIMITS and len(bearings.conditions.slope_limits) < len(listed):
        yield "The figures that the sheet Slope limits came with gave way to the makers' limits."
    if flow and not bearings.running.grease:
        setting = f"Circulating oil of {flow:g} l/min"
        own = [one.service.own_temperature for shaft in shafts for one in shaft.options]
        if hottest := max(filter(None, own), default=None):
            yield (
                f"{setting} counts only in the bearings' own heat: by that the hottest reaches "
                f"{hottest:.0f} °C. It cools the unit only if you give a cooler's power."
            )
        else:
            yield f"{setting} is not used, since the bearings' lives leave out the oil."


def warnings(
    brief: Brief, gearings: Sequence[Gearing], shafts: Sequence[Supported]
) -> Iterator[str]:
    """What is worth knowing, and cannot turn the outcome."""
    options = [(shaft.layout.seat_name(one.row), one) for shaft in shafts for one in shaft.options]
    bearings = [one.rated.bearing for _, one in options]
    if estimated := dict.fromkeys(one.designation for one in bearings if one.is_estimate):
        yield f"The rating of each of {', '.join(estimated)} is {ESTIMATE}."
    for gearing in gearings:
        notes = (*gearing.pitting.rating.notes, *gearing.root.rating.notes)
        named = (_stage_name(gearing) + note for note in notes)
        yield from gearing.judged.notes if gearing.judged else named
        yield from (_stage_name(gearing) + note for note in _on_proportions(brief, gearing))
    yield from _on_flanks(brief, gearings)
    if brief.reverses and not brief.gears.conditions.reversing:
        factor = gearings[0].root.rating.factors["Y_M"].used[0]
        yield f"The duty reverses, so the teeth have {factor:.2f} of their root limit."
    if is_short(brief, gear_cases(brief)[0]):
        yield (
            "Shafts, keys and bearing slopes are held to the heaviest step, however short. Give a "
            "rare overload as the peak torque instead."
        )
    yield from _on_settings(brief, shafts)
    if filmed := [name for name, one in options if one.low.margins.get(FILM, 1) < 1]:
        yield f"The life of {', '.join(filmed)} hangs on a clean oil film, so its L10h matters too."
    for shaft in shafts:
        for option in shaft.options:
            name, said = shaft.layout.seat_name(option.row), shaft.service(option.row).warnings
            yield from (f"{name}: {text}" for text in said if ESTIMATE not in text)
    if low := [name for shaft in shafts for name in _low_shoulders(shaft)]:
        yield f"These need a higher shoulder, or a spacer ring: {', '.join(low)}."
