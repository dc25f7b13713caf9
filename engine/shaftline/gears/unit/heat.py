"""A unit's losses against what it sheds: the oil's temperature, and the cooling that it needs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from shaftline.checks import OUR_ESTIMATE, Check, is_within
from shaftline.gears.mesh_loss import pitch_line_speed
from shaftline.gears.oil import BATH, COOLER, FAN, GREASE, SPRAY, lubrication_for
from shaftline.gears.quantities import Number, plain
from shaftline.gears.unit.housing import AMPLE_OIL, Housing
from shaftline.gears.unit.losses import Losses, Unit, losses_of

HEAT, OIL_TEMPERATURE = "heat to shed", "oil temperature"
# °C: the most for mineral oil in makers' thermal ratings, and what a cooler is set to hold.
HIGHEST_TEMPERATURE, COOLED_TEMPERATURE = 95.0, 70.0
# W/(m²·K): the middles of 15 to 25 in free air, and of 23 to 45 under a fan; model-labelled.
IN_AIR, UNDER_A_FAN = 20.0, 34.0
# The balance is taken to be good to this share of the cooling, either way.
UNCERTAINTY = 0.3
# Model-labelled: the least litres for each kW lost, in a bath and in one that feeds a cooler.
_LEAST_OIL, _LEAST_PUMPED_OIL = 3.0, 6.0
_TANKS = (10, 16, 25, 40, 63, 100, 160, 250, 400, 630, 1000)  # litres
_RISES = np.linspace(0.0, 200.0, 101)  # K


def heat_shed(area: Number, transfer: float, rise: Number) -> Number:
    """kW, from m², W/(m²·K) and K."""
    return transfer * area * rise / 1000


@dataclass(frozen=True, kw_only=True)
class Cooling:
    """What there is besides the air around the housing. The cooler's power is in kW."""

    fan: bool = False
    cooler: float = 0.0

    def __str__(self) -> str:
        parts = ["a fan"] if self.fan else []
        if self.cooler:
            parts.append(f"an oil cooler of {self.cooler:,g} kW")
        return " and ".join(parts) or "air alone"

    @property
    def transfer(self) -> float:
        """From the housing to the air, in W/(m²·K)."""
        return UNDER_A_FAN if self.fan else IN_AIR

    def capacity(self, unit: Unit, temperature: Number) -> Number:
        """The kW that leave the unit while its oil is at this temperature."""
        rise = temperature - unit.conditions.ambient
        return heat_shed(unit.housing.area, self.transfer, rise) + self.cooler


@dataclass(frozen=True, kw_only=True)
class Heat:
    """The heat balance of one unit."""

    # °C at which to rate gears and bearings: as stated, or else the balance's `estimate`.
    temperature: float
    estimate: float
    lubrication: str
    cooling: Cooling
    # Whether the balance chose the cooling, which the user must then be told to provide.
    is_cooling_chosen: bool
    # At `temperature`.
    losses: Losses
    checks: tuple[Check, ...]
    housing: Housing
    # What was balanced, and the °C at which the first of the `checks` holds loss against cooling.
    unit: Unit
    checked_at: float

    @property
    def tank(self) -> int:
        """The litres of the tank that a spray needs, or a bath that is too small; or else 0."""
        least = _LEAST_PUMPED_OIL if self.cooling.cooler else _LEAST_OIL
        is_short = self.lubrication == BATH and self.housing.oil_volume < least * self.losses.total
        if not (is_short or self.lubrication == SPRAY):
            return 0
        ample = AMPLE_OIL * self.losses.total
        return next((size for size in _TANKS if size >= ample), 1000 * math.ceil(ample / 1000))


def cooler_power(unit: Unit, temperature: float) -> Number:
    """The kW of a cooler that surely holds this temperature, or 0 if air does. Takes arrays."""
    wanted = losses_of(unit, temperature).total / (1 - UNCERTAINTY)
    return np.maximum(wanted - Cooling().capacity(unit, temperature), 0.0)


def oil_temperature(unit: Unit, cooling: Cooling, held: float = COOLED_TEMPERATURE) -> float:
    """Where one unit settles, in °C, up to 200 K above the air. A cooler cools only to `held`."""
    temperatures = unit.conditions.ambient + _RISES
    surplus = cooling.capacity(unit, temperatures) - losses_of(unit, temperatures).total
    uncooled = float(np.interp(cooling.cooler, surplus, temperatures))
    if uncooled <= held or not cooling.cooler:
        return uncooled
    if cooling.capacity(unit, held) >= losses_of(unit, held).total:
        return held
    return float(np.interp(0.0, surplus, temperatures))


def least_cooling(
    unit: Unit, highest: float = HIGHEST_TEMPERATURE, held: float = COOLED_TEMPERATURE
) -> Cooling:
    """Air or else a fan, if it surely keeps the oil to `highest`; else a cooler to hold `held`.

    Grease cannot be led through a cooler, so it gets a fan even where that will not do.
    """
    loss = losses_of(unit, highest).total
    for cooling in (Cooling(), Cooling(fan=True)):
        if loss <= (1 - UNCERTAINTY) * cooling.capacity(unit, highest):
            return cooling
    if unit.conditions.lubrication == GREASE:
        return Cooling(fan=True)
    return _cooler_for(unit, highest, held)


def heat_balance(unit: Unit) -> Heat:
    """Of one unit, with the cooling that its conditions state, or else the least that will do."""
    conditions, stated = unit.conditions, unit.conditions.oil_temperature
    highest = max(HIGHEST_TEMPERATURE, stated or 0.0)
    held = COOLED_TEMPERATURE if stated is None else stated
    is_chosen = conditions.cooling in (None, COOLER) and conditions.cooler_power is None
    if not is_chosen:
        cooling = Cooling(fan=conditions.cooling == FAN, cooler=conditions.cooler_power or 0.0)
    elif conditions.cooling == COOLER:
        cooling = _cooler_for(unit, highest, held)
    else:
        cooling = least_cooling(unit, highest, held)
    estimate = oil_temperature(unit, cooling, held)
    temperature = estimate if stated is None else stated
    checks = [_heat_check(unit, cooling, highest=highest, held=held, estimate=estimate)]
    if stated is not None:
        checks += _stated_temperature_checks(unit, cooling, stated, estimate)
    velocity = pitch_line_speed(unit.train[0], conditions.speed)
    return Heat(
        temperature=temperature,
        estimate=estimate,
        lubrication=conditions.lubrication or lubrication_for(velocity),
        cooling=cooling,
        is_cooling_chosen=is_chosen,
        losses=plain(losses_of(unit, temperature)),
        checks=tuple(checks),
        housing=unit.housing,
        unit=unit,
        checked_at=highest,
    )


def _cooler_for(unit: Unit, highest: float, held: float) -> Cooling:
    """Rounded up to two figures, and to no finer than 0.1 kW."""
    power = float(max(cooler_power(unit, held), cooler_power(unit, highest)))
    step = 10.0 ** (math.floor(math.log10(max(power, 1.0))) - 1)
    return Cooling(cooler=round(math.ceil(power / step) * step, 1))


def _remedy(unit: Unit, highest: float, held: float) -> str:
    needed = least_cooling(unit, highest, held)
    if losses_of(unit, highest).total > (1 - UNCERTAINTY) * needed.capacity(unit, highest):
        return "Use oil, which can be cooled."
    return f"Cool it by {needed}."


def _heat_check(
    unit: Unit, cooling: Cooling, *, highest: float, held: float, estimate: float
) -> Check:
    loss, shed = float(losses_of(unit, highest).total), float(cooling.capacity(unit, highest))
    check = Check(
        topic=HEAT,
        unit="kW",
        value=loss,
        at_most=True,
        limit=shed,
        holds_to=(1 - UNCERTAINTY) * shed,
        fails_beyond=(1 + UNCERTAINTY) * shed,
        source=f"{OUR_ESTIMATE}, at {highest:g} °C",
        remedy="Add a fan or an oil cooler.",
    )
    if check.holds:
        return check
    remedy = _remedy(unit, highest, held)
    said = (
        f"The unit loses about {loss:.3g} kW, and with {cooling} its {unit.housing.area:.2g} m² "
        f"shed about {shed:.3g} kW at {highest:g} °C"
    )
    if not check.passes:
        return replace(check, remedy=remedy, shortfall=f"{said}, so it overheats. {remedy}")
    caution = f"{said}. It would run near {estimate:.0f} °C, and may overheat. {remedy}"
    return replace(check, remedy=remedy, caution=caution)


def _stated_temperature_checks(
    unit: Unit, cooling: Cooling, stated: float, estimate: float
) -> Iterator[Check]:
    remedy = "If no oil temperature is given, it is worked out."
    if not is_within(estimate, stated, at_most=True):
        remedy = _remedy(unit, stated, stated)
    yield Check(
        topic=OIL_TEMPERATURE,
        unit="°C",
        value=estimate,
        at_most=True,
        limit=stated,
        fails_beyond=math.inf,
        source=f"the temperature given, against {OUR_ESTIMATE}",
        caution=f"With {cooling} it would run near {estimate:.0f} °C, and not at the {stated:g} °C "
        f"given. {remedy}",
        remedy=remedy,
    )
    if stated > HIGHEST_TEMPERATURE:
        yield Check(
            topic="temperature for mineral oil",
            unit="°C",
            value=stated,
            at_most=True,
            limit=HIGHEST_TEMPERATURE,
            fails_beyond=math.inf,
            source="makers' thermal ratings",
            caution=f"At {stated:g} °C a mineral oil ages quickly; makers allow "
            f"{HIGHEST_TEMPERATURE:g} °C.",
            remedy="Cool the oil, or take a synthetic one.",
        )
