"""The bearing to take, the best of each type, and those that nearly pass."""

from collections.abc import Sequence

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.choice.candidate import Candidate
from shaftline.bearings.choice.job import type_name
from shaftline.bearings.choice.ranking import Choice
from shaftline.bearings.working import working
from shaftline.checks import Check
from shaftline_addin.blocks.catalog import CatalogReport
from shaftline_addin.blocks.service import CheckRow, ServiceFigures, check_rows, service_figures
from shaftline_addin.sheets.declare.blocks import Chart, Series
from shaftline_addin.sheets.declare.groups import Group, cell, fields, part, table
from shaftline_addin.sheets.values.kinds import Number, Text
from shaftline_addin.sheets.values.remarks import Noted
from shaftline_addin.studies.bearing_size.recording_results import Shown
from shaftline_addin.studies.bearing_size.working import (
    HOURS,
    MOST_WORKED,
    NEWTONS,
    TWO_PLACES,
    BearingData,
    CycleLife,
    StepLife,
    StepLoad,
    bearing_data,
    cycle_life,
    step_rows,
)

MOST_RANKED, _MOST_MISSES, _MOST_TYPES, _MOST_CHECKS = 25, 8, 20, 30
_MOST_USED = 200.0  # %; a longer bar would dwarf the rest


class KeyResults(Group):
    key_bearing: Noted[str] = cell("Bearing", Text())
    key_life: float = cell("Life", HOURS, symbol="Lnmh", note="With the oil film and the dirt")
    key_basic_life: float = cell("Basic life", HOURS, symbol="L10h", note="From the load alone")
    key_safety: float = cell("Static safety reached", TWO_PLACES, symbol="s0")
    key_grease: Noted[float | None] = cell("Grease lasts", HOURS)


class OrderLine(Group):
    line: str = cell("Order line", Text(), span=10)


class _Listed(Group):
    name: str = cell("Bearing", Text())
    size: str = cell("d × D × B (mm)", Text())
    family: str = cell("Type", Text())


class Best(_Listed):
    life: float = cell("Life", HOURS)
    basic_life: float = cell("Basic life", HOURS)
    outcome: str = cell("Outcome", Text())
    catch: str = cell("Its catch", Text(), span=4)


class Passing(_Listed):
    dynamic_rating: float = cell("C", NEWTONS)
    life: float = cell("Life", HOURS)
    basic_life: float = cell("Basic life", HOURS)
    static_safety: float = cell("Static safety", TWO_PLACES)
    speed_margin: float = cell("Speed margin", TWO_PLACES)
    governing: str = cell("Governing check", Text())
    source: str = cell("Rating from", Text())


class Miss(_Listed):
    reason: str = cell("What stops it", Text(), span=6)
    source: str = cell("Rating from", Text())


class Use(Group):
    check: str = cell("Check", Text())
    used: float = cell("Used", Number("%", shown="0"))


class Results(Group):
    key: KeyResults = fields("Key results", key_result=True)
    order_line: Sequence[OrderLine] = table("To order and draw", room=2, key_result=True)
    best: Sequence[Best] = table("Best of each type", room=_MOST_TYPES, key_result=True)
    use_chart = Chart(
        "How much of each limit the chosen bearing uses",
        "bar",
        [Series("uses", "check", "used")],
        y_title=f"Used (%), shown up to {_MOST_USED:g}; above 100 it falls short",
        rows=12,
        limit=100,
        key_result=True,
    )
    checks: Sequence[CheckRow] = table("Checks of the chosen bearing", room=_MOST_CHECKS)
    service: ServiceFigures = fields("Chosen bearing in service")
    ranking: Sequence[Passing] = table(
        "Bearings that pass",
        note="Best first; of two opposed bearings, the weaker. Speed margin is the least speed "
        "limit over the speed. The governing check is the one whose limit is most used.",
        room=MOST_RANKED,
        new_page=True,
    )
    misses: Sequence[Miss] = table("Nearest misses", room=_MOST_MISSES)
    bearing: BearingData = fields("Chosen bearing", working=True, new_page=True)
    loads: Sequence[StepLoad] = table(
        "Equivalent loads",
        note="P = X·Fr + Y·Fa by ISO 281, and P0 by ISO 76; for a radial bearing neither is less "
        "than Fr. The loads include their factors, and Fa any preload and induced thrust.",
        room=MOST_WORKED,
        working=True,
    )
    lives: Sequence[StepLife] = table(
        "Life in each step",
        note="As if each step ran alone: L10h = (fT·C/P)^p·10⁶/(60·n) and Lnmh = a1·aISO·L10h. "
        "κ = ν/ν1 counts as 4 at most.",
        room=MOST_WORKED,
        working=True,
    )
    cycle: CycleLife = fields("Life over the cycle", working=True)
    catalog: CatalogReport = part()
    uses: Sequence[Use] = table("Use of the limits", room=_MOST_CHECKS, printed=False)
    recording: Shown | None = part(default=None)


def _size(one: Bearing) -> str:
    return f"{one.bore:g} × {one.outer_diameter:g} × {one.width:g}"


def _key_results(chosen: Candidate) -> KeyResults:
    one, greases = chosen.bearing, [each.grease for each in chosen.both if each.grease]
    grease = min(greases, key=lambda each: each.hours, default=None)
    lasts = "For life" if grease and grease.for_life else "Until it is regreased"
    return KeyResults(
        key_bearing=Noted(chosen.own.name, f"{type_name(one).capitalize()}, {_size(one)} mm"),
        key_life=chosen.life,
        key_basic_life=chosen.basic_life,
        key_safety=chosen.static_safety,
        key_grease=Noted(grease.hours, lasts) if grease else Noted(None, "Does not apply"),
    )


def _order_lines(chosen: Candidate) -> list[OrderLine]:
    if not chosen.passes:
        return [OrderLine(line=f"Nothing: {chosen.own.name} fails.")]
    seats = zip(("", "Opposed: "), chosen.both, strict=False)
    return [OrderLine(line=seat + one.order_line) for seat, one in seats]


def _best(one: Candidate) -> Best:
    return Best(
        name=one.own.name,
        size=_size(one.bearing),
        family=type_name(one.bearing),
        life=one.life,
        basic_life=one.basic_life,
        outcome=one.judgement.outcome,
        catch=one.catch,
    )


def _passing(one: Candidate) -> Passing:
    return Passing(
        name=one.own.name,
        size=_size(one.bearing),
        family=one.bearing.family,
        dynamic_rating=one.bearing.dynamic_rating,
        life=one.life,
        basic_life=one.basic_life,
        static_safety=one.static_safety,
        speed_margin=min(each.rated.speed_margin for each in one.both),
        governing=one.governing,
        source=one.bearing.source,
    )


def _miss(one: Candidate) -> Miss:
    return Miss(
        name=one.own.name,
        size=_size(one.bearing),
        family=one.bearing.family,
        reason=one.shortfalls,
        source=one.bearing.source,
    )


def _use(check: Check) -> Use:
    return Use(check=check.topic.capitalize(), used=min(_MOST_USED, 100 * check.share_used))


def results(
    choice: Choice,
    step_names: Sequence[str],
    catalog: CatalogReport,
    recording: Shown | None = None,
) -> Results:
    own, checks = choice.chosen.own, choice.chosen.checks
    found = working(own.rated, own.running)
    loads, lives = step_rows(step_names, found)
    return Results(
        key=_key_results(choice.chosen),
        order_line=_order_lines(choice.chosen),
        best=[_best(one) for one in choice.best_of_each_type[:_MOST_TYPES]],
        checks=check_rows(checks)[:_MOST_CHECKS],
        service=service_figures(own),
        ranking=[_passing(one) for one in choice.passing[:MOST_RANKED]],
        misses=[_miss(one) for one in choice.misses[:_MOST_MISSES]],
        bearing=bearing_data(own.bearing, own.running),
        loads=loads,
        lives=lives,
        cycle=cycle_life(own.rated, found),
        catalog=catalog,
        recording=recording,
        uses=[_use(one) for one in choice.chosen.used_limits],
    )
