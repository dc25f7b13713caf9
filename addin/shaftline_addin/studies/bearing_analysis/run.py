"""Analyses the bearing, and words the verdict."""

from functools import partial

from shaftline.expert.assessment import Assessment
from shaftline.expert.factors import LIFE_GOALS
from shaftline_addin.blocks.knowledge import explanation, is_read
from shaftline_addin.blocks.service import service_figures
from shaftline_addin.blocks.slope_limits import own_slope_limits
from shaftline_addin.blocks.unused import unused
from shaftline_addin.drawings.bearing_loads import contact_stress_png, load_spectrum_png
from shaftline_addin.drawings.bearing_section import section_dxf, section_png
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.typed_study import Answer
from shaftline_addin.studies.bearing_analysis import checks, mechanics, results
from shaftline_addin.studies.bearing_analysis.grounds import grounds
from shaftline_addin.studies.bearing_analysis.inputs import Inputs
from shaftline_addin.studies.bearing_analysis.life_tests import learning
from shaftline_addin.studies.bearing_analysis.results import Results
from shaftline_addin.studies.bearing_analysis.section import section_of

_ENDLESS = 1e9  # h
_MOST_NAMED = 3


def _verdict(assessed: Assessment) -> str:
    name, failing = assessed.served.found.name, assessed.shortfalls
    name += ", with estimated geometry," * assessed.loaded.described.is_estimate
    if failing:
        more = f"; and {len(failing) - _MOST_NAMED} more" * (len(failing) > _MOST_NAMED)
        return f"{name} fails: {'; '.join(failing[:_MOST_NAMED])}{more}."
    passes = "meets its limits" if assessed.judgement.doubts else "passes every check"
    stress = f"the peak stress is {assessed.analysis.contact_stress:,.0f} MPa"
    if (shortest := assessed.governing) is None:
        duty = "by its static rating" if assessed.analysis.speed else "at standstill"
        return f"{name} {passes} {duty}: {stress}."
    life = f"the {shortest.topic} governs at {shortest.value:,.0f} h"
    life = life if shortest.value < _ENDLESS else "fatigue sets no practical limit"
    film = f"Λ is {assessed.factors.film_ratio:.2f}"
    return f"{name} {passes}: {life}, {stress} and {film}. {assessed.advice}".strip()


def _remarks(inputs: Inputs, assessed: Assessment) -> list[str]:
    """On inputs that had no part, and could not turn the outcome."""
    served, inferences = assessed.served.found, [assessed.factors.inference]
    said = inputs.mounting.remarks(served) + inputs.oil.remarks(served.rated.least_kappa)
    if not is_read("accuracy class", inferences):
        said += unused(inputs.scheme, "accuracy_class", since="no rule that fired reads it")
    return said + inputs.conditions.unused(inferences)


def run(inputs: Inputs, context: Context) -> Answer[Results]:
    catalog = inputs.catalog.read(context)
    (loaded, stand_in), fit = inputs.loaded.read(catalog), inputs.tests.fit()
    is_evidence = not inputs.tests.are_invented
    tested = fit if is_evidence and not isinstance(fit, str) else None
    is_tilted = loaded.load.tilt or loaded.load.moment
    assessed = inputs.assess(loaded, tested, own_slope_limits(context, "tilt") if is_tilted else {})
    analysis, factors, served = assessed.analysis, assessed.factors, assessed.served.found
    section = section_of(inputs, assessed)
    found = Results(
        key=checks.key_results(assessed),
        checks=checks.check_rows(assessed),
        comparison=checks.comparison(assessed),
        service=service_figures(served),
        used=mechanics.used(assessed.loaded.described, analysis),
        loads=mechanics.loads(analysis),
        deflection=mechanics.deflection(analysis),
        contacts=mechanics.contacts(analysis, assessed.film, factors.thermal_factor),
        film=results.oil_film(assessed),
        static=results.static(assessed),
        life=results.life(assessed),
        spectrum=partial(load_spectrum_png, analysis.distribution),
        stress=partial(contact_stress_png, analysis),
        section=partial(section_png, section),
        elements=mechanics.elements(analysis),
        explanation=explanation(inputs.knowledge, factors.inference, LIFE_GOALS),
        learning=learning(inputs.tests, fit, factors, analysis.basic_life),
        catalog=catalog.report,
    )
    left_out = inputs.mounting.upkeep.unused(served.running.grease) + inputs.tests.unused()
    return Answer(
        verdict=_verdict(assessed),
        results=found,
        judgement=assessed.judgement.doubting([*catalog.doubts, *left_out, *inputs.oil.doubts()]),
        warnings=[*stand_in, *assessed.warnings, *_remarks(inputs, assessed), *catalog.warnings],
        files={"section.dxf": partial(section_dxf, section)},
        grounds=partial(grounds, assessed),
    )
