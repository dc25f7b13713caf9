"""Matches the peaks, applies the rules, and words the verdict."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from shaftline.bearings.frequencies import DefectFrequencies
from shaftline.expert.diagnosis import (
    GOALS,
    Diagnosis,
    Suspect,
    diagnose,
    judge_diagnosis,
    stage_warnings,
)
from shaftline.expert.peaks import expected_lines, vibration_evidence
from shaftline.expert.vibration import SHORT_LIST, Vibration, read_vibration
from shaftline_addin.blocks.unused import unused
from shaftline_addin.drawings.spectrum import Units, patterns_png, spectrum_png
from shaftline_addin.quantities.rules import fired_rules
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.typed_study import Answer, Drawing
from shaftline_addin.studies.bearing_diagnosis.grounds import grounds
from shaftline_addin.studies.bearing_diagnosis.inputs import Inputs
from shaftline_addin.studies.bearing_diagnosis.measured import measured
from shaftline_addin.studies.bearing_diagnosis.results import (
    DrawnResults,
    frequencies,
    key_results,
    peak_row,
    suspect_rows,
)


def _named(leaders: Sequence[Suspect]) -> str:
    return f"{' or '.join(one.name for one in leaders)} (certainty {leaders[0].certainty:.2f})"


def _verdict(found: Diagnosis) -> str:
    modes, causes = found.likeliest_modes, found.likeliest_causes
    mode = (
        f"The likeliest failure mode is {_named(modes)}"
        if modes
        else "The evidence points to no failure mode"
    )
    cause = f"the likeliest cause is {_named(causes)}" if causes else "no cause stands out"
    return f"{mode}; {cause}."


def _taken_as(vibration: Vibration) -> str:
    """Nothing for a few peaks, which can be nothing else."""
    count, spectrum = len(vibration.matched), vibration.spectrum
    if spectrum is None:
        return f"The {count} rows were taken as picked peaks." if count > SHORT_LIST else ""
    peaks = {0: "no peak stands", 1: "1 peak stands"}.get(count, f"{spectrum.found:,} peaks stand")
    return (
        f"The rows were taken as a whole spectrum of {len(spectrum.frequencies):,} lines, in which "
        f"{peaks} {20 * math.log10(spectrum.threshold):.0f} dB or more above the floor."
    )


def _vibration(
    inputs: Inputs, defects: DefectFrequencies | None
) -> tuple[Vibration, Drawing | None]:
    if defects is None:
        return Vibration(), None
    bearing, speed = inputs.bearing, inputs.bearing.speed or 0.0
    matching = inputs.matching.read(bearing.spectrum)
    lines = expected_lines(
        defects, speed, inner_turns=bearing.turning == "inner", other_speed=bearing.other_speed
    )
    if not inputs.peaks:
        caption = "No vibration was given. These are the lines to look for in this bearing."
        return Vibration(), partial(patterns_png, lines, Units(), caption)
    given = measured(inputs.peaks, speed, bearing.spectrum, matching.tolerance)
    vibration = read_vibration(given.frequencies, given.amplitudes, lines, matching)
    units = Units(
        amplitude=given.unit,
        in_decibels=given.in_decibels,
        shaft=speed / 60 if given.in_orders else None,
    )
    vibration = replace(vibration, doubts=[*given.doubts, *vibration.doubts])
    return vibration, partial(spectrum_png, vibration, lines, units)


def _unused(inputs: Inputs, defects: DefectFrequencies | None) -> list[str]:
    if defects is None:
        since = "the defect frequencies need the speed, and the sizes or the orders"
        return unused(inputs, "bearing", "matching", since=since)
    said = []
    if not inputs.peaks:
        said += unused(inputs.bearing, "spectrum", since="no vibration is given")
        said += unused(inputs.matching, since="no vibration is given")
    if inputs.bearing.element_order:
        said += unused(inputs.bearing, "contact_angle", since="the element's order is given")
    return said


def run(inputs: Inputs, context: Context) -> Answer[DrawnResults]:
    base, bearing = inputs.knowledge.base(), inputs.bearing
    defects, speed = bearing.defects(bool(inputs.peaks)), bearing.speed or 0.0
    vibration, drawing = _vibration(inputs, defects)
    matched = vibration.matched
    facts = inputs.evidence.facts()
    found = diagnose(base, facts, vibration_evidence(matched), inputs.remedies.read())
    results = DrawnResults(
        key=key_results(found),
        modes=suspect_rows(found.modes),
        causes=suspect_rows(found.causes),
        frequencies=frequencies(defects) if defects else None,
        matched=[peak_row(one, speed) for one in matched],
        fired_rules=fired_rules(found.inference, GOALS),
        rule_check=inputs.knowledge.findings(found.inference),
        spectrum_picture=drawing,
    )
    judgement = judge_diagnosis(found, matched, bearing.spectrum)
    return Answer(
        verdict=f"{_verdict(found)} {_taken_as(vibration)}".strip(),
        results=results,
        judgement=judgement.doubting([*bearing.doubts(), *vibration.doubts]),
        warnings=[
            *stage_warnings(matched, bearing.spectrum),
            *vibration.warnings,
            *_unused(inputs, defects),
        ],
        grounds=partial(grounds, inputs, defects, found),
    )
