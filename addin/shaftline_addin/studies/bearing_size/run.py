"""Gathers the bearings to try, and words the verdict."""

from dataclasses import replace
from functools import partial

from shaftline.bearings import sizing
from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.catalog.designations import split_set
from shaftline.bearings.catalog.lookup import Catalog
from shaftline.bearings.checks import MAKERS_LIFE
from shaftline.bearings.choice.candidate import Candidate
from shaftline.bearings.choice.job import Job, candidates, type_name
from shaftline.bearings.choice.ranking import Choice, choose
from shaftline.bearings.service.tilt import MISALIGNMENT
from shaftline.bearings.sizing import SIZE_ROUNDING, Rated
from shaftline.errors import InputError
from shaftline.outcome import Judgement
from shaftline_addin.blocks.catalog import ReadCatalog
from shaftline_addin.blocks.slope_limits import own_slope_limits
from shaftline_addin.blocks.unused import unused
from shaftline_addin.recordings.ordinary import taken_as_durations
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.typed_study import Answer
from shaftline_addin.sheets.read.inputs import blame
from shaftline_addin.studies.bearing_size.best_types import best_types
from shaftline_addin.studies.bearing_size.grounds import grounds
from shaftline_addin.studies.bearing_size.inputs import BEST_TYPES, Inputs
from shaftline_addin.studies.bearing_size.keeping import on_its_seat, with_kept_fits
from shaftline_addin.studies.bearing_size.recording_results import Shown
from shaftline_addin.studies.bearing_size.results import MOST_RANKED, Results, results
from shaftline_addin.studies.bearing_size.working import MOST_WORKED

MOST_RATINGS = 20_000_000
_LONGEST_VERDICT = 250
_WHERE_TO_GIVE = {MISALIGNMENT: "misalignment (none is given)"}


def _bores(inputs: Inputs) -> tuple[float, float]:
    bore, largest = inputs.space.bore, inputs.space.largest_bore
    if largest and largest < bore - SIZE_ROUNDING:
        raise InputError(f"It must not be less than the bore, {bore:g} mm.", "largest_bore")
    return bore - SIZE_ROUNDING, (largest or bore) + SIZE_ROUNDING


def _of_the_bore(inputs: Inputs, catalog: Catalog) -> list[Bearing]:
    fitting = catalog.with_bore(*_bores(inputs))
    if not fitting and not inputs.choosing.designation:
        raise InputError(catalog.no_such_bore(inputs.space.bore), "bore")
    if len(fitting) * len(inputs.steps) > MOST_RATINGS:
        message = f"Bearings times steps must not exceed {MOST_RATINGS:,}; try fewer bores."
        raise InputError(message, "largest_bore")
    return fitting


def _to_try(
    inputs: Inputs, job: Job, catalog: Catalog, context: Context
) -> tuple[list[Bearing], list[str]]:
    """The bearings of the bore and types wanted, and a warning for types that have none."""
    choosing, fitting = inputs.choosing, _of_the_bore(inputs, catalog)
    names = [row.name for row in inputs.only_types]
    warnings: list[str] = []
    if choosing.type_sheet:
        best, warnings = best_types(choosing.type_sheet, choosing.type_count, context)
        names += best
    if not names:
        return candidates(fitting, job), []
    by_type = {name: candidates(fitting, job, name) for name in names}
    empty = "; ".join(name for name, bearings in by_type.items() if not bearings)
    message = f"The catalog has no bearing of this bore and type: {empty}."
    if not any(by_type.values()) and not choosing.designation:
        raise InputError(message, "only_types" if inputs.only_types else "type_sheet")
    bearings = sizing.distinct(one for found in by_type.values() for one in found)
    return bearings, [*warnings, message] if empty else warnings


def _refusal(rated: Rated, everything: bool) -> InputError:
    """The error for a bearing that the standard does not rate, on the cell that causes it."""
    which = "No bearing can be rated. For" if everything else "It cannot be rated. For"
    message, duty = f"{which} {rated.bearing.designation}, {rated.refusal}.", rated.duty
    if not everything:
        return InputError(message, "designation")
    if rated.bearing.family.is_thrust and duty.radial.any():
        return InputError(message, "duty", int(duty.radial.argmax()), "radial")
    return InputError(message, "duty", int(abs(duty.axial).argmax()), "axial")


def _remarks(inputs: Inputs, choice: Choice) -> list[str]:
    """On a short basic life, on what the sheet leaves off, and on inputs that had no part."""
    chosen, steps, (least, most) = choice.chosen, len(inputs.steps), _bores(inputs)
    one, job = chosen.bearing, chosen.job
    remarks = {
        f"The basic life is only {chosen.basic_life:,.0f} h, and the rest hangs on a clean oil "
        "film. For a pump or a gearbox, give a least basic life.": (
            chosen.passes and chosen.hangs_on_film
        ),
        f"{one.designation} has a bore of {one.bore:g} mm, not the one given.": (
            not least - 1e-3 <= one.bore <= most + 1e-3
        ),
        f"All {steps:,} steps are counted. The working lists {MOST_WORKED}: that of the highest "
        "static load, and those that do the most damage.": steps > MOST_WORKED,
        f"The first {MOST_RANKED} of the {len(choice.passing):,} that pass are listed.": (
            len(choice.passing) > MOST_RANKED
        ),
        f"{one.designation} needs no opposed bearing, so the load on that one is not used.": (
            job.opposite_radial and not chosen.partner
        ),
        f"{one.designation} takes no preload, so that is not used.": (
            job.preload and not one.thrust_directions
        ),
        "No bearing-type sheet is named, so the number of its best types is not used.": (
            inputs.choosing.type_count != BEST_TYPES and not inputs.choosing.type_sheet
        ),
    }
    said = [remark for remark, holds in remarks.items() if holds]
    said += inputs.service.upkeep.unused(chosen.own.running.grease)
    said += inputs.service.remarks(chosen.own)
    said += inputs.lubrication.remarks(chosen.own.rated.least_kappa)
    if not chosen.partner:
        said += unused(inputs.wanted, "induced_factor", since="no opposed bearing is rated")
    if not any(check.topic == MAKERS_LIFE for check in chosen.own.checks):
        since = "it needs a 'Bearing to work out' whose modified life is checked"
        said += unused(inputs.makers.figures, since=since)
    return said


def _achievement(chosen: Candidate) -> str:
    life = f"a life of {chosen.life:,.0f} h (basic {chosen.basic_life:,.0f} h)"
    life = life if chosen.life < 1e12 else "no limit to its life"
    grease, rated = chosen.own.grease, chosen.own.rated
    if rated.is_static and rated.duty.turns.any() and chosen.static_safety < 1e6:
        safety = f"a static safety of {chosen.static_safety:.1f}"
        if rated.has_life and chosen.job.needs.hours:
            return f"{safety} and a basic life of {chosen.basic_life:,.0f} h"
        return f"{safety}, by which so slow a duty is sized"
    if grease and grease.for_life:
        return f"grease for about {grease.hours:,.0f} h and {life}"
    safety = f" and a static safety of {chosen.static_safety:.1f}"
    return life + safety * (chosen.static_safety < 1e6)


def _verdict(choice: Choice, is_named: bool) -> str:
    chosen, passing = choice.chosen, len(choice.passing)
    one, tried, simplest = chosen.bearing, passing + len(choice.misses), choice.simplest
    name = f"{chosen.own.name} ({type_name(one)}{', estimated rating' * one.is_estimate})"
    if not chosen.passes:
        stops = "; ".join(chosen.shortfalls.split("; ")[:3])
        if is_named:
            return f"{name} fails: {stops}. Of {tried:,} tried, {passing:,} pass."
        return f"None of {tried:,} bearings passes; the nearest is {name}: {stops}."
    if not (is_named or passing):
        return f"None of {tried:,} bearings is sure to pass; the nearest is {name}."
    place = "passes" if is_named else f"ranks first of {passing:,} that pass"
    verdict = f"{name} {place}, with {_achievement(chosen)}; {chosen.governing} governs."
    if simplest and simplest is not chosen and not is_named:
        return f"{verdict} The simplest is {simplest.own.name}."
    whole = f"{verdict} Order {chosen.own.order_line}."
    return whole if len(whole) <= _LONGEST_VERDICT else verdict


def _named(name: str, job: Job, read: ReadCatalog) -> tuple[Bearing | None, str, Job]:
    """With any note on a stand-in. Under thrust both ways, a pair stands in for a single row."""
    if not name:
        return None, "", job
    named, note = read.find_single_or_pair(name)
    if job.lacks_partner(named) and sizing.load_refusal(named, job.duty) == sizing.ONE_WAY:
        pair = f"{split_set(name)[0]} pair"
        job = replace(job, conditions=replace(job.conditions, named=pair))
        named, note = read.find_single_or_pair(pair)
    return named, note, job


def _choice(
    inputs: Inputs, job: Job, read: ReadCatalog, context: Context
) -> tuple[Choice, list[str]]:
    name = inputs.choosing.designation
    bearings, warnings = _to_try(inputs, job, read.catalog, context)
    named, note, job = _named(name, with_kept_fits(job, context.kept), read)
    if job.conditions.misalignment is not None or job.conditions.separate_housings:
        limits = own_slope_limits(context, "misalignment")
        job = replace(job, conditions=replace(job.conditions, slope_limits=limits))
    with blame(bearings="bore", grade="nu40" if inputs.lubrication.nu40 else "grade"):
        choice = choose(bearings, job, inputs.choosing.order, named)
        if refused := [one.rated for one in choice.chosen.both if one.rated.refusal]:
            raise _refusal(refused[0], everything=not named)
    return choice, [*choice.chosen.own.warnings, note, *_remarks(inputs, choice), *warnings]


def _answer(
    inputs: Inputs, choice: Choice, read: ReadCatalog, said: list[str], shown: Shown | None = None
) -> Answer[Results]:
    name = inputs.choosing.designation
    judgement = choice.judgement.doubting([*read.doubts, *inputs.lubrication.doubts()])
    verdict = _verdict(choice, is_named=bool(name))
    if (pair := choice.chosen.job.conditions.named) != name:
        fault = f"{name} fails: it takes thrust one way only, and the thrust reverses."
        verdict = f"{fault} Take '{pair}', which is worked out here. {verdict}"
        judgement = Judgement(failures=(fault,)) + judgement
    unchecked = [_WHERE_TO_GIVE.get(topic, topic) for topic in judgement.not_checked]
    return Answer(
        verdict,
        results(choice, [row.step for row in inputs.steps], read.report, shown),
        replace(judgement, not_checked=tuple(unchecked)),
        list(filter(None, [*said, *read.warnings])),
        grounds=partial(grounds, inputs, choice, is_recorded=shown is not None),
    )


def _run_on_recording(inputs: Inputs, context: Context) -> Answer[Results]:
    from shaftline_addin.studies.bearing_size.recorded import RecordedDuty, channels

    recording = inputs.recording.read(inputs.steps, channels(inputs), context)
    read, said = inputs.catalog.read(context), list[str]()

    def choose_on(stepped: Inputs) -> Choice:
        choice, said[:] = _choice(stepped, stepped.job(), read, context)
        return choice

    with inputs.recording.blaming(recording):
        duty = RecordedDuty(inputs, recording)
        choice, doubts = duty.choose(choose_on)
    warnings = [*duty.warnings(), *inputs.recording.unused(recording), *said]
    answer = _answer(duty.inputs(), choice, read, warnings, duty.shown())
    answer = on_its_seat(answer, choice, _bores(inputs), context.kept)
    return replace(answer, judgement=answer.judgement.doubting(doubts))


def run(inputs: Inputs, context: Context) -> Answer[Results]:
    if inputs.recording.is_given(inputs.steps):
        return _run_on_recording(inputs, context)
    job, read = inputs.job(), inputs.catalog.read(context)
    choice, said = _choice(inputs, job, read, context)
    said += [*taken_as_durations(inputs.steps.unread), *inputs.recording.unused(None)]
    return on_its_seat(_answer(inputs, choice, read, said), choice, _bores(inputs), context.kept)
