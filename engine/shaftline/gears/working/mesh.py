"""The working of `geometry`, and the nominal load."""

from shaftline.equations import Column, Equation
from shaftline.gears.quantities import GEARS
from shaftline.gears.rating import Rating
from shaftline.gears.working.worksheet import INPUT, Worksheet

_GEOMETRY = "ISO 21771"

RATIO = Equation(name="Gear ratio", symbol="u", formula="z_2/z_1", clause=_GEOMETRY)
DIAMETER = Equation(
    name="Reference diameter", symbol="d_1", formula="z_1*m_n/COS(β)", unit="mm", clause=_GEOMETRY
)
_TRANSVERSE_ANGLE = Equation(
    name="Transverse pressure angle",
    symbol="α_t",
    formula="ATAN(TAN(α_n)/COS(β))",
    unit="°",
    clause=_GEOMETRY,
)
_WORKING_ANGLE = Equation(
    name="Working pressure angle",
    symbol="α_wt",
    formula="ACOS(SUM(d_b)/(2*a))",
    unit="°",
    clause=_GEOMETRY,
)
_BASE_HELIX = Equation(
    name="Base helix angle",
    symbol="β_b",
    formula="ASIN(SIN(β)*COS(α_n))",
    unit="°",
    clause=_GEOMETRY,
)
_CONTACT_RATIO = Equation(
    name="Transverse contact ratio",
    symbol="ε_α",
    formula="(SUM(SQRT(d_a^2-d_b^2))-2*a*SIN(α_wt))*COS(β)/(2*PI()*m_n*COS(α_t))",
    clause=_GEOMETRY,
)
_OVERLAP = Equation(
    name="Overlap ratio", symbol="ε_β", formula="b*SIN(β)/(PI()*m_n)", clause=_GEOMETRY
)
_TOTAL_RATIO = Equation(
    name="Total contact ratio", symbol="ε_γ", formula="ε_α+ε_β", clause=_GEOMETRY
)
_FORCE = Equation(
    name="Nominal tangential load",
    symbol="F_t",
    formula="2000*T_1/d_1",
    unit="N",
    clause="ISO 6336-1",
)
_VELOCITY = Equation(
    name="Pitch line velocity",
    symbol="v",
    formula="PI()*d_1*n_1/60000",
    unit="m/s",
    clause="ISO 6336-1",
)


def deviation_origin(rating: Rating, stated: float | None) -> str:
    grade = rating.conditions.accuracy_grade
    return f"ISO 1328-1:2013, grade {grade:g}, unrounded" if stated is None else INPUT


def _givens(sheet: Worksheet) -> None:
    geometry, conditions = sheet.rating.geometry, sheet.rating.conditions
    pair = geometry.pair
    sheet.given("Normal module", "m_n", pair.module, "mm", origin=INPUT)
    sheet.given("Pinion's teeth", "z_1", pair.pinion_teeth, origin=INPUT)
    sheet.given("Wheel's teeth", "z_2", pair.wheel_teeth, origin=INPUT)
    sheet.given("Helix angle", "β", pair.helix_angle, "°", origin=INPUT)
    sheet.given("Normal pressure angle", "α_n", pair.rack.pressure_angle, "°", origin="basic rack")
    sheet.given("Common face width", "b", pair.width, "mm", origin=INPUT)
    centres = INPUT if pair.centre_distance else "where the teeth mesh without backlash"
    sheet.given("Centre distance", "a", geometry.centre_distance, "mm", origin=centres)
    sheet.given("Pinion's torque", "T_1", sheet.rating.torque, "N·m", origin=INPUT)
    sheet.given("Pinion's speed", "n_1", conditions.speed, "rpm", origin=INPUT)
    sheet.given("Life", "L_h", conditions.life, "h", origin=INPUT)
    sheet.given_factor("K_A", "Application factor", "K_A", origin=INPUT)
    for at, steel in enumerate(conditions.materials):
        is_listed = steel.steel and steel.steel.contact_limit == steel.contact_limit
        origin = f"{steel.name if is_listed else INPUT}, {steel.treatment}"
        name, symbol = f"{GEARS[at].title()}'s contact limit", f"σ_Hlim{at + 1}"
        sheet.given(name, symbol, steel.contact_limit, "MPa", origin=origin)


def _both_gears(sheet: Worksheet) -> None:
    rating = sheet.rating
    gears, conditions = rating.geometry.gears, rating.conditions
    steels = conditions.materials
    stated = (conditions.pinion_helix_deviation, conditions.wheel_helix_deviation)
    origins = dict.fromkeys(deviation_origin(rating, deviation) for deviation in stated)
    sheet.calculation.say(
        "Each gear's shift, diameters by ISO 21771, elastic constants, and helix slope deviation "
        f"({' and '.join(origins)})."
    )
    columns = [
        Column(symbol="x", values=[gear.shift for gear in gears]),
        Column(symbol="d_b", values=[gear.base_diameter for gear in gears], unit="mm"),
        Column(symbol="d_a", values=[gear.tip_diameter for gear in gears], unit="mm"),
        Column(symbol="d_f", values=[gear.root_diameter for gear in gears], unit="mm"),
        Column(symbol="E", values=[steel.elastic_modulus for steel in steels], unit="MPa"),
        Column(symbol="ν", values=[steel.poisson_ratio for steel in steels]),
        Column(symbol="f_Hβ", values=rating.stresses.loading.deviations.helix, unit="µm"),
    ]
    sheet.calculation.table("Gear", [gear.title() for gear in GEARS], columns)


def add_geometry(sheet: Worksheet) -> None:
    geometry = sheet.rating.geometry
    _givens(sheet)
    _both_gears(sheet)
    sheet.work(RATIO, geometry.ratio)
    sheet.work(DIAMETER, geometry.pinion.reference_diameter)
    sheet.work(_TRANSVERSE_ANGLE, geometry.transverse_pressure_angle)
    sheet.work(_WORKING_ANGLE, geometry.working_pressure_angle)
    sheet.work(_BASE_HELIX, geometry.base_helix_angle)
    sheet.work(_CONTACT_RATIO, geometry.contact_ratio)
    sheet.work(_OVERLAP, geometry.overlap_ratio)
    sheet.work(_TOTAL_RATIO, geometry.total_contact_ratio)


def add_nominal_load(sheet: Worksheet) -> None:
    stresses = sheet.rating.stresses
    sheet.work(_FORCE, stresses.force)
    sheet.work(_VELOCITY, stresses.loading.velocity)
