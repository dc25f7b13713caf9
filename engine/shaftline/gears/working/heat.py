"""The working of a unit's heat balance: `mesh_loss`, `unit.losses` and `unit.heat`."""

from dataclasses import replace

from shaftline.checks import OUR_ESTIMATE, Check
from shaftline.equations import Calculation, Column, Equation
from shaftline.gears import mesh_loss
from shaftline.gears.oil import GREASE, viscosities
from shaftline.gears.unit.heat import UNCERTAINTY, Heat
from shaftline.gears.unit.losses import LIP_SEAL, losses_of, reductions_of
from shaftline.gears.working.worksheet import INPUT

_BALANCE = "heat balance"

_MEAN_ROUGHNESS = Equation(
    name="Arithmetic mean roughness",
    symbol="Ra",
    formula=f"Rz/{mesh_loss.RZ_OVER_RA}",
    unit="µm",
    clause="assumed ratio",
)
_MESH_LOSS = Equation(
    name="Loss in the teeth",
    symbol="P_VZ",
    formula="0.048*P*Ra^0.25*η^-0.05*SUM(H_V*(w_b/(v_Σ*ρ_C))^0.2)",
    unit="kW",
    clause="Schlenk's mean friction",
)
_STOPPED_MESH_LOSS = replace(
    _MESH_LOSS,
    formula="P*SUM(H_V*MIN(0.048*Ra^0.25*η^-0.05*(w_b/(v_Σ*ρ_C))^0.2,"
    f"{mesh_loss.HIGHEST_FRICTION}))",
)
_LOSS = Equation(
    name="All losses", symbol="P_V", formula="P_VZ+P_V0+P_VL+P_VD", unit="kW", clause=_BALANCE
)
_AREA = Equation(
    name="Area of the housing",
    symbol="A",
    formula="2*(L*B+(L+B)*H)",
    unit="m²",
    clause="a box without ribs",
)
_SHED = Equation(
    name="Heat that can be shed",
    symbol="P_Q",
    formula="k*A*(ϑ_max-ϑ_air)/1000",
    unit="kW",
    clause=_BALANCE,
)


def _add_mesh_loss(sheet: Calculation, heat: Heat, eta: float) -> None:
    unit, roughness = heat.unit, heat.unit.conditions.mean_roughness
    loads, speeds, frictions = [], [], []
    for stage, reduction in zip(unit.train, reductions_of(unit.train), strict=False):
        torque, speed = unit.torque * reduction, unit.conditions.speed / reduction
        loads.append(mesh_loss.friction_load(stage, torque))
        speeds.append(mesh_loss.rolling_speed(stage, mesh_loss.pitch_line_speed(stage, speed)))
        frictions.append(
            mesh_loss.mesh_friction(stage, torque=torque, speed=speed, eta=eta, roughness=roughness)
        )
    sheet.say(
        f"Load on the line of action (at least {mesh_loss.LEAST_LOAD:g} N/mm), sum of the rolling "
        "speeds, relative radius, and Ohlendorf's loss factor."
    )
    radii = [mesh_loss.relative_radius(stage) for stage in unit.train]
    columns = [
        Column(symbol="w_b", values=loads, unit="N/mm"),
        Column(symbol="v_Σ", values=speeds, unit="m/s"),
        Column(symbol="ρ_C", values=radii, unit="mm"),
        Column(symbol="H_V", values=[mesh_loss.loss_factor(stage) for stage in unit.train]),
    ]
    sheet.table("Stage", [str(stage + 1) for stage in range(len(unit.train))], columns)
    is_stopped = max(frictions) >= mesh_loss.HIGHEST_FRICTION
    loss = losses_of(unit, heat.checked_at).mesh
    sheet.work(_STOPPED_MESH_LOSS if is_stopped else _MESH_LOSS, loss)


def _add_givens(sheet: Calculation, heat: Heat, eta: float) -> None:
    unit, conditions = heat.unit, heat.unit.conditions
    losses, box = losses_of(unit, heat.checked_at), heat.housing.outside
    sheet.given("Power", "P", unit.rated_power, "kW", origin="the highest, without K_A")
    is_stated = conditions.oil_temperature == heat.checked_at
    origin = INPUT if is_stated else "makers' thermal ratings, for mineral oil"
    sheet.given("Highest oil temperature", "ϑ_max", heat.checked_at, "°C", origin=origin)
    sheet.given("Surrounding air", "ϑ_air", conditions.ambient, "°C", origin=INPUT)
    origin = f"at {heat.checked_at:g} °C, of an oil with {conditions.oil.nu40:g} mm²/s at 40 °C"
    sheet.given("Oil's viscosity", "η", eta, "mPa·s", origin=origin)
    sheet.given("Flanks' roughness", "Rz", conditions.mean_roughness, "µm", origin="as rated")
    sheet.work(_MEAN_ROUGHNESS, conditions.mean_roughness / mesh_loss.RZ_OVER_RA)
    origin = "none in grease" if heat.lubrication == GREASE else "by Mauz, model-labelled"
    sheet.given("Loss by churning", "P_V0", losses.churning, "kW", origin=origin)
    origin = "by Palmgren, model-labelled"
    sheet.given("Loss in the bearings", "P_VL", losses.bearings, "kW", origin=origin)
    bores = " and ".join(f"Ø{unit.bearings[end].bore:.0f}" for end in (0, -1))
    origin = f"{LIP_SEAL * 1e9:g}·10⁻⁹·d²·n, on {bores}"
    sheet.given("Loss in the seals", "P_VD", losses.seals, "kW", origin=origin)
    sheet.given("Housing's length", "L", box.length / 1000, "m", origin=OUR_ESTIMATE)
    sheet.given("Housing's width", "B", box.width / 1000, "m", origin=OUR_ESTIMATE)
    sheet.given("Housing's height", "H", box.height / 1000, "m", origin=OUR_ESTIMATE)
    origin = f"{'under a fan' if heat.cooling.fan else 'in free air'}, model-labelled"
    sheet.given("Heat transfer", "k", heat.cooling.transfer, "W/(m²·K)", origin=origin)
    if heat.cooling.cooler:
        origin = "the least that will do" if heat.is_cooling_chosen else INPUT
        sheet.given("Oil cooler", "P_K", heat.cooling.cooler, "kW", origin=origin)


def _against_losses(check: Check) -> str:
    grade = "holds" if check.holds else "is in doubt" if check.passes else "fails"
    return (
        f"P_V is {check.share_used:.0%} of this. Up to {1 - UNCERTAINTY:.0%} is sure, and over "
        f"{1 + UNCERTAINTY:.0%} too hot: the check {grade}."
    )


def _add_temperature(sheet: Calculation, heat: Heat, shed: Equation) -> None:
    loss = losses_of(heat.unit, heat.estimate).total
    capacity = heat.cooling.capacity(heat.unit, heat.estimate)
    origin, note = "solved, so that the losses are shed", "It balances P_Voil."
    # The solver interpolates, so the two agree only so closely.
    if capacity > 1.01 * loss:
        origin, note = (
            "where the cooler holds it",
            "It is more than P_Voil, so the oil stays there.",
        )
    elif capacity < 0.99 * loss:
        origin, note = "the hottest that is tried", "It is less than P_Voil: the oil gets hotter."
    sheet.given("Oil's temperature", "ϑ_oil", heat.estimate, "°C", origin=origin)
    sheet.given(
        "All losses at that temperature", "P_Voil", loss, "kW", origin="as P_V, at that viscosity"
    )
    formula = shed.formula.replace("ϑ_max", "ϑ_oil")
    at_oil = replace(shed, name="Heat shed at that temperature", symbol="P_Qoil", formula=formula)
    sheet.work(at_oil, capacity, note)


def heat_working(heat: Heat) -> Calculation:
    """The losses against the cooling at the highest temperature, and then where the oil settles."""
    sheet, check = Calculation("Heat balance"), heat.checks[0]
    _, eta = viscosities(heat.unit.conditions.oil, heat.checked_at)
    _add_givens(sheet, heat, eta)
    _add_mesh_loss(sheet, heat, eta)
    sheet.work(_LOSS, check.value)
    sheet.work(_AREA, heat.housing.area)
    shed = replace(_SHED, formula=f"{_SHED.formula}+P_K") if heat.cooling.cooler else _SHED
    sheet.work(shed, check.limit, _against_losses(check))
    _add_temperature(sheet, heat, shed)
    return sheet
