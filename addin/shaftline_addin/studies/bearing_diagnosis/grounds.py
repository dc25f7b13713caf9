"""What the report says of the diagnosis."""

from typing import TYPE_CHECKING

from shaftline.bearings.frequencies import DefectFrequencies, DefectOrders
from shaftline.bearings.ratings import InnerGeometry
from shaftline.expert.diagnosis import GOALS, WEAK, Diagnosis
from shaftline.expert.labelled import HOW_WORDS_FOLLOW, rule_estimates
from shaftline_addin.sheets.declare.grounds import Grounds, Solved
from shaftline_addin.studies.bearing_diagnosis.inputs import Inputs, Measurement

if TYPE_CHECKING:
    from shaftline.equations import Calculation

_RULES = Solved(
    title="The rules",
    model="Rules lead from the symptoms, the conditions and the vibration to failure modes and "
    f"causes. Each has a certainty factor, and a certainty up to {WEAK} is too weak to act on.",
    method=HOW_WORDS_FOLLOW,
    shows=("Rules that fired",),
)
_ON_PEAKS = (
    "The certainty that a matching peak gives, as supplied, and the limits by which a peak stands "
    "out from the others are model-labelled."
)


def _job(inputs: Inputs) -> str:
    evidence, speed = inputs.evidence, inputs.bearing.speed
    symptoms = len(evidence.symptoms) + len(evidence.raceway_marks) + len(evidence.other_damage)
    counts = {
        "vibration reading": len(inputs.peaks),
        "symptom": symptoms,
        "operating condition": len(evidence.conditions),
    }
    given = [
        f"{count:,} {name}{'s' if count > 1 else ''}" for name, count in counts.items() if count
    ]
    at = f" at {speed:,.6g} rpm" if speed else ""
    return f"Find what ails a bearing{at}, and why, from {' and '.join(given) or 'no evidence'}."


def _frequencies(bearing: Measurement, defects: DefectFrequencies) -> "Calculation":
    from shaftline.bearings.frequency_equations import frequency_calculation

    described: DefectOrders | InnerGeometry
    if bearing.outer_order and bearing.inner_order:
        described = DefectOrders(
            outer_race=bearing.outer_order,
            inner_race=bearing.inner_order,
            element_defect=bearing.element_order,
            cage=bearing.cage_order,
            contact_angle=bearing.contact_angle,
        )
    else:
        assert bearing.element_count and bearing.element_diameter and bearing.pitch_diameter
        described = InnerGeometry(
            element_count=bearing.element_count,
            element_diameter=bearing.element_diameter,
            pitch_diameter=bearing.pitch_diameter,
            contact_angle=bearing.contact_angle,
        )
    own, other = bearing.speed or 0.0, bearing.other_speed
    inner, outer = (own, other) if bearing.turning == "inner" else (other, own)
    return frequency_calculation(described, defects, inner_speed=inner, outer_speed=outer)


def _matching(tolerance: float) -> Solved:
    return Solved(
        title="Matching the peaks",
        model="A flaw shows at its defect frequency, at the harmonics of that, and at sidebands.",
        method=f"Each peak is held against those lines and the shaft's, within {tolerance:g} %. "
        "Among many peaks, a family of lines counts only if it fits better than chance would. The "
        "certainties of one source's lines join as those of the rules do.",
        shows=("What each peak matches",),
    )


def grounds(inputs: Inputs, defects: DefectFrequencies | None, found: Diagnosis) -> Grounds:
    working: list[Calculation | Solved] = []
    estimates = rule_estimates(found.inference, GOALS)
    if defects:
        working.append(_frequencies(inputs.bearing, defects))
    if inputs.peaks:
        working.append(_matching(inputs.matching.tolerance))
        estimates.append(_ON_PEAKS)
    return Grounds(
        job=_job(inputs),
        results=("Likely failure modes", "Likely causes"),
        working=[*working, _RULES],
        estimates=estimates,
    )
