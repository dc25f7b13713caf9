"""What a report says of a bearing's estimates, and the working of their error where it counts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shaftline.bearings import sizing
from shaftline.bearings.catalog.standard import good_shares
from shaftline.bearings.checks import has_estimated_speed, life_factor_gain
from shaftline.bearings.life_equations import BASIC_SUM, MODIFIED_SUM, exponent_of, is_of_a_grade
from shaftline.bearings.loads import factors_vary
from shaftline.bearings.lubrication import CLEANLINESS_CODES, cleanliness_named
from shaftline.bearings.service import step_table
from shaftline.bearings.service.assessment import InService, with_slow_steps
from shaftline.bearings.service.held import check_of, held_against, in_words
from shaftline.bearings.sizing import Rated
from shaftline.bearings.working import working
from shaftline.checks import Check, is_within
from shaftline.equations import Calculation, Equation

_ERROR = "The estimate's error"
# The checks that the ratings decide, with the symbol of each one's value.
_SYMBOLS = {
    sizing.BASIC_LIFE: "L_10h",
    sizing.LIFE: "L_nmh",
    sizing.STATIC: "s_0",
    sizing.PEAK: "s_0_peak",
}
_SUMS = {sizing.BASIC_LIFE: BASIC_SUM, sizing.LIFE: MODIFIED_SUM}


def _at_low_end(found: InService) -> Rated:
    low, running = found.bearing.at_low_end(), with_slow_steps(found.running)
    return sizing.rate_bearings([low], found.rated.duty, running, found.needs)[0]


def _values(rated: Rated, found: InService) -> dict[str, float]:
    return {
        sizing.BASIC_LIFE: rated.basic_life,
        sizing.LIFE: rated.life,
        sizing.STATIC: rated.static_safety,
        sizing.PEAK: rated.static_safety / found.conditions.peak_factor,
    }


def _reaches(value: float, check: Check) -> bool:
    return is_within(value, check.limit, at_most=False)


def _end_equation(check: Check, end: str, gain: str) -> Equation:
    symbol = _SYMBOLS[check.topic]
    return Equation(
        name=f"{check.topic.capitalize()} at the {end} end",
        symbol=f"{symbol}_{end}",
        formula=f"{gain}*{symbol}",
        unit=check.unit,
        clause=_ERROR,
    )


def _list_low_steps(
    calculation: Calculation, found: InService, low: Rated, names: Sequence[str]
) -> None:
    """C0 and Cu fall too, and with them Y and aISO, so each step is worked again."""
    one = low.bearing
    calculation.say(
        f"At the low end of the estimate C is {in_words(one.dynamic_rating)} N, C0 is "
        f"{in_words(one.static_rating)} N and Cu is {in_words(one.fatigue_limit)} N. The same "
        "equations then give:"
    )
    step_table.list_steps(calculation, working(low, found.running).steps, names, step_table.LIVES)


def _work_low_end(calculation: Calculation, found: InService, names: Sequence[str]) -> None:
    low = _at_low_end(found)
    own, lows = _values(found.rated, found), _values(low, found)
    doubted = [
        check
        for check in found.checks
        if check.topic in _SYMBOLS
        if _reaches(own[check.topic], check) and not _reaches(lows[check.topic], check)
    ]
    if any(check.topic in _SUMS for check in doubted):
        _list_low_steps(calculation, found, low, names)
    for check in doubted:
        equation = _end_equation(check, "low", f"{found.bearing.low_shares[1]}")
        if check.topic in _SUMS:
            equation = replace(equation, formula=_SUMS[check.topic].formula)
        note = f"{held_against(check, lows[check.topic])} So it is in doubt."
        calculation.work(equation, lows[check.topic], note)


def _work_good_end(calculation: Calculation, found: InService) -> None:
    own, (dynamic, static) = _values(found.rated, found), good_shares(found.bearing)
    for topic in _SYMBOLS:
        check = check_of(found.checks, topic)
        if not (check and check.passes and check.fails_beyond) or _reaches(own[topic], check):
            continue
        gain = f"{dynamic}^{exponent_of(found.bearing.family.kind)}"
        gain = gain if topic in _SUMS else f"{static}"
        if topic == sizing.LIFE and (more := life_factor_gain(found.rated, found.running)) != 1:
            origin = "the life with the higher C_u of SKF's Explorer line, over this one"
            calculation.given("Gain in the life factor", "k_u", more, origin=origin)
            gain += "*k_u"
        value = own[topic] * check.limit / check.fails_beyond
        note = f"{held_against(check, value)} So it is in doubt, and does not fail."
        calculation.work(_end_equation(check, "good", gain), value, note)


def work_rating_error(calculation: Calculation, found: InService, names: Sequence[str]) -> None:
    """Adds lines only where an end of an estimated rating's error puts a check in doubt."""
    if found.bearing.low_shares != (1, 1):
        _work_low_end(calculation, found, names)
    _work_good_end(calculation, found)


def _listed(words: Sequence[str]) -> str:
    return f"{', '.join(words[:-1])} and {words[-1]}" if words[1:] else words[0]


def _estimated_figures(found: InService) -> list[str]:
    """Those that have a part in this job."""
    one, duty = found.bearing, found.rated.duty
    has_thrust, turns = bool(duty.axial.any()), bool(duty.turns.any())
    used = {
        "dynamic_rating": ("C", turns),
        "static_rating": ("C0", True),
        "fatigue_limit": ("Cu", turns and found.running.oil is not None),
        "f0": ("f0", has_thrust and factors_vary(one.family, one.contact_angle)),
        "contact_angle": ("the contact angle", has_thrust),
    }
    words = [word for field, (word, is_used) in used.items() if is_used and field in one.estimates]
    if turns and has_estimated_speed(one, found.running):
        words.append("the limiting speed")
    if found.grease and found.conditions.grease_hours is None:
        words.append("the grease's life")
    return words


def _low_end_words(alike: Sequence[InService]) -> str:
    dynamic, static = alike[0].bearing.low_shares
    rated = [one for one in alike if not one.rated.refusal and one.rated.static_safety < math.inf]
    if dynamic == static == 1 or not rated:
        return ""
    lows = [_at_low_end(found) for found in rated]
    life, safety = min(low.life for low in lows), min(low.static_safety for low in lows)
    hours = f"a life of {in_words(life)} h and " if math.isfinite(life) else ""
    return (
        f" The low end of their error, {dynamic:g}·C and {static:g}·C0, gives {hours}"
        f"a static safety of {safety:.2f}{', at the least' if lows[1:] else ''}."
    )


def _on_running(found: InService) -> Iterator[str]:
    running, rated = found.running, found.rated
    if rated.is_static and rated.duty.turns.any():
        yield "How few revolutions make a duty slow enough to be sized by C0 is model-labelled."
    if running.oil is None or math.isinf(rated.life):
        return
    if is_of_a_grade(running.oil):
        yield "The viscosity at 100 °C is that of a typical mineral oil of the grade."
    cleanliness = running.own_cleanliness
    if isinstance(cleanliness, str) and cleanliness_named(cleanliness) in CLEANLINESS_CODES:
        yield "The exponents in eC, and some of its constants, are from memory: model-labelled."


def bearing_estimates(judged: Sequence[InService]) -> list[str]:
    """Sentences on the figures of these bearings that are estimates or model-labelled."""
    by_name: dict[str, list[InService]] = {}
    for found in judged:
        by_name.setdefault(found.name, []).append(found)
    said = []
    for name, alike in by_name.items():
        figures = dict.fromkeys(word for found in alike for word in _estimated_figures(found))
        if figures:
            estimated = f"Estimated for {name}, and to be confirmed by its maker"
            said.append(f"{estimated}: {_listed(list(figures))}.{_low_end_words(alike)}")
    said += [sentence for found in judged for sentence in _on_running(found)]
    return list(dict.fromkeys(said))
