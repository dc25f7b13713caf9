"""The working of a designed pair's stresses by the textbook model."""

from shaftline.equations import Calculation, Equation
from shaftline.gears.design.assessment import GearDesign
from shaftline.gears.design.models import TextbookModel
from shaftline.gears.quantities import GEARS
from shaftline.gears.textbook import tip_load_factors
from shaftline.gears.working.mesh import DIAMETER, RATIO
from shaftline.gears.working.pair import against_allowable
from shaftline.gears.working.worksheet import INPUT

DESIGNED = "the design"

_CONTACT = Equation(
    name="Contact stress",
    symbol="σ_H",
    formula="Z_E*Z_H*SQRT(COS(β))*SQRT(2000*k*T_1*(u+1)/(d_1^2*b*u))",
    unit="MPa",
    clause="Liu and Pan, Eq. 6",
)
_ROOT = Equation(
    name="Root stress",
    symbol="σ_F",
    formula="2000*k*T_1*Y_FS/(d_1*b*m_n)",
    unit="MPa",
    clause="Liu and Pan, Eq. 7",
)


def textbook_working(design: GearDesign, model: TextbookModel) -> Calculation:
    """At the torque that the pair was designed for."""
    pair, geometry = design.pair, design.geometry
    gear = design.root_stress.index(max(design.root_stress))
    sheet = Calculation("Stresses by the textbook model")
    sheet.given("Normal module", "m_n", pair.module, "mm", origin=DESIGNED)
    sheet.given("Pinion's teeth", "z_1", pair.pinion_teeth, origin=DESIGNED)
    sheet.given("Wheel's teeth", "z_2", pair.wheel_teeth, origin=DESIGNED)
    sheet.given("Helix angle", "β", pair.helix_angle, "°", origin=DESIGNED)
    sheet.given("Face width", "b", pair.width, "mm", origin=DESIGNED)
    sheet.given("Pinion's torque", "T_1", design.torque, "N·m", origin=DESIGNED)
    sheet.given("Load factor", "k", model.load_factor, origin=INPUT)
    sheet.given("Elasticity factor", "Z_E", model.elasticity_factor, "√MPa", origin=INPUT)
    sheet.given("Zone factor", "Z_H", model.zone_factor, origin=INPUT)
    sheet.given(
        f"Tip factor of the {GEARS[gear]}",
        "Y_FS",
        tip_load_factors(pair)[gear],
        origin="Y_Fa·Y_Sa, solved for z/cos³β teeth; the higher of the two gears'",
    )
    sheet.work(RATIO, geometry.ratio)
    sheet.work(DIAMETER, geometry.pinion.reference_diameter)
    contact, root = design.contact_stress[0], design.root_stress[gear]
    sheet.work(_CONTACT, contact, against_allowable(contact, design.contact_limit[0]))
    sheet.work(_ROOT, root, against_allowable(root, design.root_limit[gear]))
    return sheet
