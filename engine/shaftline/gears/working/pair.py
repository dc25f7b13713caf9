"""A rated pair's pitting and tooth breakage, each for the gear that governs it."""

from collections.abc import Mapping

from shaftline.checks import Check, is_within
from shaftline.equations import Calculation
from shaftline.gears.design.models import Allowables, SafetyFactors
from shaftline.gears.judging import BREAKAGE, PITTING, pair_checks, weakest_check
from shaftline.gears.quantities import GEARS
from shaftline.gears.rating import Rating
from shaftline.gears.working import breakage, pitting
from shaftline.gears.working.load import add_load_factors
from shaftline.gears.working.mesh import add_geometry, add_nominal_load
from shaftline.gears.working.worksheet import Worksheet

# The figures of each safety's stress, and then of its limit. A gear has only one of Z_B and Z_D.
_FACTORS = {
    PITTING: (
        "F_t d_1 b u Z_H Z_E Z_ε Z_β Z_B Z_D K_A K_v K_Hβ K_Hα",
        "σ_H σ_Hlim{number} Z_NT Z_L Z_v Z_R Z_W Z_X σ_HG S_H",
    ),
    BREAKAGE: (
        "F_t b m_n Y_F Y_S Y_β Y_B Y_DT K_A K_v K_Fβ K_Fα",
        "σ_F σ_Flim Y_ST Y_NT Y_δrelT Y_RrelT Y_X Y_M σ_FG S_F",
    ),
}


def against_allowable(stress: float, allowable: float) -> str:
    is_met = is_within(stress, allowable, at_most=True)
    return f"{'Within' if is_met else 'Above'} the allowable {allowable:,.1f} MPa."


def _against_required(check: Check) -> str:
    said = f"At least {check.limit:g} is required: the check "
    if not check.passes and not check.shortfall:
        return f"{said}fails all the same, since this steel cannot have that limit."
    return said + ("holds." if check.holds else "is in doubt." if check.passes else "fails.")


def _loaded(rating: Rating, origins: Mapping[str, str]) -> Worksheet:
    sheet = Worksheet(rating, origins)
    add_geometry(sheet)
    add_nominal_load(sheet)
    add_load_factors(sheet)
    return sheet


def _add_safety(sheet: Worksheet, check: Check) -> None:
    gear, held = GEARS.index(check.part), _against_required(check)
    title = f"{check.topic.capitalize()} of the {check.part}, whose safety is lower"
    sheet.calculation.subheading(title)
    if check.topic == PITTING:
        pitting.add_contact_stress(sheet, gear)
        pitting.add_pitting_safety(sheet, gear, held)
    else:
        breakage.add_root_stress(sheet, gear)
        breakage.add_breakage_safety(sheet, gear, held)


def safety_working(
    rating: Rating,
    least: SafetyFactors,
    *,
    origins: Mapping[str, str] | None = None,
    title: str = "Pitting and tooth breakage",
) -> Calculation:
    """From the teeth and the torque to both safeties.

    `origins` has, by symbol, those of figures that were not typed.
    """
    sheet = _loaded(rating, origins or {})
    for topic in (PITTING, BREAKAGE):
        _add_safety(sheet, weakest_check(pair_checks(rating, least), topic))
    # The overlap ratio picks the cases, even where no equation takes it.
    symbols = (pitting.PITTING_SAFETY.symbol, breakage.BREAKAGE_SAFETY.symbol, "ε_β")
    return sheet.leading_to(symbols, f"{title}, by ISO 6336:{rating.conditions.edition}")


def safety_factors(rating: Rating, least: SafetyFactors, against: str, title: str) -> Calculation:
    """Every factor of one safety, in two rows. It follows the `safety_working` of another."""
    sheet, check = _loaded(rating, {}), weakest_check(pair_checks(rating, least), against)
    _add_safety(sheet, check)
    listed = Calculation(title)
    listed.say(f"Its factors follow from the same equations. {_against_required(check)}")
    for symbols in _FACTORS[against]:
        own = symbols.format(number=GEARS.index(check.part) + 1)
        listed.table("Gear", [check.part.title()], sheet.columns(own.split()))
    return listed


def stress_working(rating: Rating, allowed: Allowables, origins: Mapping[str, str]) -> Calculation:
    """The higher stress of each kind against its allowable, where the steels are not known."""
    sheet, stresses = _loaded(rating, origins), rating.stresses
    for name, add_stress, both, allowable in (
        ("Contact", pitting.add_contact_stress, stresses.contact, allowed.contact),
        ("Root", breakage.add_root_stress, stresses.root, allowed.bending),
    ):
        gear = both.index(max(both))
        sheet.calculation.subheading(f"{name} stress of the {GEARS[gear]}, which no other exceeds")
        add_stress(sheet, gear, against_allowable(both[gear], allowable))
    symbols = (pitting.CONTACT_STRESS.symbol, breakage.ROOT_STRESS.symbol)
    return sheet.leading_to(symbols, f"Stresses by ISO 6336:{rating.conditions.edition}")
