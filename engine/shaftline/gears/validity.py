"""Where a rating leaves the range of its method, and what else is worth knowing of it."""

from collections.abc import Iterator
from math import hypot

from shaftline.gears.conditions import Conditions
from shaftline.gears.factors import FactorLog, FactorValue
from shaftline.gears.geometry import PairGeometry
from shaftline.gears.lead import CORRECTIONS, UNMODIFIED
from shaftline.gears.load_factors import COARSEST_GRADE_FOR_RELIEF, Loading
from shaftline.gears.materials import HOBBED
from shaftline.gears.mounting import NEAR_THE_MIDDLE
from shaftline.gears.quantities import GEARS
from shaftline.gears.root import RootSection

_SCUFFING_SPEED = 25  # m/s; model-labelled
_SHORTEST_LIKELY_LIFE = 50  # h; fewer are more likely years


def shape_doubts(
    geometry: PairGeometry, sections: tuple[RootSection, RootSection]
) -> Iterator[str]:
    pair = geometry.pair
    if pair.helix_angle > 30:
        yield f"The helix angle of {pair.helix_angle:g}° is above the method's 30°."
    if not 15 <= pair.rack.pressure_angle <= 25:
        yield f"The pressure angle of {pair.rack.pressure_angle:g}° is outside 15° to 25°."
    if geometry.virtual_contact_ratio > 2:
        yield (
            f"The virtual contact ratio is {geometry.virtual_contact_ratio:.2f}. "
            "Above 2, no published example checks these stresses."
        )
    for name, section in zip(GEARS, sections, strict=True):
        if not 1 <= section.notch_parameter < 8:
            yield (
                f"The {name}'s notch parameter is {section.notch_parameter:.2f}; "
                "Y_S holds from 1 to 8."
            )


def load_doubts(
    geometry: PairGeometry, load: Loading, conditions: Conditions, log: FactorLog
) -> Iterator[str]:
    if load.resonance_ratio > load.subcritical_limit:
        yield (
            f"The pinion runs at {load.resonance_ratio:.2f} times its resonance speed, "
            "so the rating rests on the K_v that was given."
        )
    if not -0.5 <= geometry.pair.pinion_shift + geometry.pair.wheel_shift <= 2:
        yield "The sum of the shifts is outside −0.5 to 2, where the stiffness formula holds."
    if not 10 <= conditions.viscosity <= 500:
        yield f"The viscosity of {conditions.viscosity:g} mm²/s is outside Z_L's 10 to 500."
    yield from life_doubts(conditions.life)
    if conditions.tip_relief == 0 and presumes_tip_relief(geometry, conditions):
        yield "The flank modification presumes a tip relief, and that is 0; make the two agree."
    root, place = geometry.pinion.root_diameter, conditions.place
    if place and not place.is_overhung and place.shaft_diameter > root:
        yield (
            f"The shaft, Ø{place.shaft_diameter:g}, is thicker than the pinion's root "
            f"circle of Ø{root:.1f}, so it is less stiff there than was counted."
        )
    if not log.values["K_Hbeta"].overridden:
        yield from _face_doubts(geometry, load, log.values["K_Hbeta"].used[0], conditions)


def presumes_tip_relief(geometry: PairGeometry, conditions: Conditions) -> bool:
    """Whether f_ZCa takes credit for modified flanks."""
    is_modified = conditions.flank_modification != Conditions.flank_modification
    return bool(is_modified and conditions.edition == 2019 and geometry.pair.helix_angle)


def is_dynamic_factor_stopped(load: Loading, factor: FactorValue) -> bool:
    return bool(not factor.overridden and load.formula_dynamic_factor > factor.used[0])


def life_doubts(life: float) -> Iterator[str]:
    if life < _SHORTEST_LIKELY_LIFE:
        yield (
            f"A life of only {life:g} h raises the limits. If years are meant, type "
            f"'{life:g} years'."
        )


def speed_warnings(load: Loading) -> Iterator[str]:
    """For a caller who takes the safety factors without the judge's other checks."""
    if load.velocity > _SCUFFING_SPEED:
        yield f"At {load.velocity:.0f} m/s the teeth may scuff, which these factors do not cover."


def _is_bent_open(load: Loading) -> bool:
    """Whether the load opens the mesh more than the helix tolerances, an upper bound, do."""
    return bool(load.lead.gap_left > hypot(*load.deviations.helix))


def _face_doubts(
    geometry: PairGeometry, load: Loading, k_h_beta: float, conditions: Conditions
) -> Iterator[str]:
    if (k_h_beta > 2 and _is_bent_open(load)) or geometry.width_ratio > 2:
        yield (
            f"K_Hβ is {k_h_beta:.2f} on a face {geometry.width_ratio:.2f} times the pinion's "
            "diameter, where its estimate is rough. Use a narrower face, a stiffer shaft or a "
            "helix modification with its own K_Hβ."
        )
    if conditions.lead_modification in CORRECTIONS and conditions.finishes[0] == HOBBED:
        yield (
            "K_Hβ counts on an exact lead correction, which a hobbed pinion will not have. Have "
            "it ground, or take crowning alone."
        )
    place = conditions.place
    if place is None or conditions.tilt is not None or place.bearing_stiffness:
        return
    if place.offset > NEAR_THE_MIDDLE * place.span:
        yield (
            "So far from mid-span, the bearings' give tilts the pinion too. Give their stiffness, "
            "or the slope between the shafts."
        )


def load_notes(
    geometry: PairGeometry, load: Loading, conditions: Conditions, log: FactorLog
) -> Iterator[str]:
    """What cannot turn the rating."""
    face = log.values["K_Hbeta"]
    if face.used[0] > 2 and not face.overridden and not _is_bent_open(load):
        crowning = " or crowning" if conditions.lead_modification == UNMODIFIED else ""
        yield (
            f"K_Hβ is {face.used[0]:.2f}, mostly from the helix tolerances. A finer grade"
            f"{crowning} would lower it."
        )
    if presumes_tip_relief(geometry, conditions) and conditions.lead_modification == UNMODIFIED:
        yield (
            f"f_ZCa takes credit for flanks that are modified {conditions.flank_modification}, in "
            "profile and lead. No lead modification is given, so the drawing must add one."
        )
    is_for_this_load = conditions.lead_made_for is None
    if conditions.lead_modification in CORRECTIONS and conditions.reversing and is_for_this_load:
        yield "Both flanks carry load, so the helix angle is not corrected for either."
    if is_dynamic_factor_stopped(load, log.values["K_v"]):
        yield (
            f"K_v is stopped at {log.values['K_v'].used[0]:g}, where its formula gives "
            f"{load.formula_dynamic_factor:.2f}: the teeth may part and hammer."
        )
    if load.unit_load < 50:
        yield f"At {load.unit_load:.0f} N/mm the load is so light that the teeth may rattle."
    if load.velocity < 1:
        yield f"At {load.velocity:.2f} m/s, wear may end the life before pitting does."
    is_too_coarse = conditions.accuracy_grade > COARSEST_GRADE_FOR_RELIEF
    if conditions.tip_relief and is_too_coarse and not log.values["K_v"].overridden:
        yield (
            "The tip relief is not used in K_v, which counts it only at grade "
            f"{COARSEST_GRADE_FOR_RELIEF} or finer, and the grade is {conditions.accuracy_grade:g}."
        )
    if conditions.place and conditions.tilt is not None:
        yield "The slope between the shafts is given, so the pinion's place is not used."
