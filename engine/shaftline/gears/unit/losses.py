"""A train in its housing, and the power that it loses. Every size may be an array."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from operator import mul

import numpy as np

from shaftline.bearings.friction import palmgren_torque, power_loss
from shaftline.gears.conditions import Conditions
from shaftline.gears.geometry import PairGeometry
from shaftline.gears.mesh_loss import loss_factor, mesh_friction, pitch_line_speed
from shaftline.gears.oil import BATH, GREASE, LUBRICATIONS, OPEN, viscosities
from shaftline.gears.quantities import Number
from shaftline.gears.unit.housing import Housing, ShaftBearings, estimated_bearings, housing_for

# Of the rated power, for each stage, since the formula overstates high speeds; model-labelled.
_MOST_CHURNING = 0.005
# mm. Mauz's cube of the width was fitted to narrow test gears. A wider face than this churns like
# several side by side, which is our own rule, model-labelled.
_WIDEST_CHURNING_FACE = 100.0
# kW for each mm² of a lip seal's diameter squared, and each rpm.
LIP_SEAL = 7.69e-9
# P0/C0, e and Y of a usual bearing, for Palmgren's friction; model-labelled.
_STATIC_RATIO, _E, _Y = 0.1, 0.35, 1.7


@dataclass(frozen=True, kw_only=True)
class Unit:
    """For another step of a duty, replace its torque and its conditions' speed."""

    train: Sequence[PairGeometry]
    bearings: Sequence[ShaftBearings]
    housing: Housing
    # The speed in its conditions and the torque in N·m are the first pinion's, without K_A.
    conditions: Conditions
    torque: Number
    # kW
    rated_power: Number


@dataclass(frozen=True, kw_only=True)
class Losses:
    """In kW."""

    mesh: Number
    churning: Number
    bearings: Number
    seals: Number

    @property
    def total(self) -> Number:
        return self.mesh + self.churning + self.bearings + self.seals


def housed(
    train: Sequence[PairGeometry],
    torque: Number,
    conditions: Conditions,
    *,
    bearings: Sequence[ShaftBearings] | None = None,
    output_torque: Number | None = None,
    inside_width: Number | None = None,
    is_split: bool = True,
) -> Unit:
    """The train at its rated torque in the housing of `housing_for`. Bearings may be estimated.

    `output_torque` is the slowest shaft's highest, where another step of a duty has that.
    """
    if bearings is None:
        bearings = [estimated_bearings(torque * ratio) for ratio in reductions_of(train)]
    if output_torque is None:
        output_torque = torque * reductions_of(train)[-1]
    power = torque * conditions.speed * math.pi / 30_000
    housing = housing_for(
        train,
        bearings,
        output_torque=output_torque,
        power=0.0 if conditions.lubrication in (GREASE, OPEN) else power,
        inside_width=inside_width,
        is_split=is_split,
    )
    return Unit(
        train=train,
        bearings=bearings,
        housing=housing,
        conditions=conditions,
        torque=torque,
        rated_power=power,
    )


def losses_of(unit: Unit, temperature: Number) -> Losses:
    """With the oil at this temperature in °C. Each stage is taken to carry the whole power."""
    conditions, reductions = unit.conditions, reductions_of(unit.train)
    speeds = [conditions.speed / ratio for ratio in reductions]
    power = power_loss(unit.torque, conditions.speed)
    nu, eta = viscosities(conditions.oil, temperature)
    is_greased = conditions.lubrication in (GREASE, OPEN)

    mesh: Number = 0.0
    churning: Number = 0.0
    shaft_loads: list[Number] = [0.0] * len(speeds)
    for stage, geometry in enumerate(unit.train):
        torque, speed = unit.torque * reductions[stage], speeds[stage]
        friction = mesh_friction(
            geometry, torque=torque, speed=speed, eta=eta, roughness=conditions.mean_roughness
        )
        mesh = mesh + power * friction * loss_factor(geometry)
        if not is_greased:
            churning = churning + _churning(unit, geometry, speed)
        force = 2000 * torque / geometry.pinion.base_diameter
        for shaft in (stage, stage + 1):
            shaft_loads[shaft] = shaft_loads[shaft] + force

    bearings: Number = 0.0
    for pair, speed, load in zip(unit.bearings, speeds, shaft_loads, strict=True):
        each = palmgren_torque(
            pair.series,
            pitch_diameter=(pair.bore + pair.outside) / 2,
            viscosity=nu,
            speed=speed,
            radial_load=load / 2,
            axial_load=0.0,
            static_ratio=_STATIC_RATIO,
            grease=is_greased,
            e=_E,
            y=_Y,
        )
        bearings = bearings + 2 * power_loss(each, speed)
    seals = sum(LIP_SEAL * unit.bearings[end].bore ** 2 * speeds[end] for end in (0, -1))
    return Losses(mesh=mesh, churning=churning, bearings=bearings, seals=seals)


def reductions_of(train: Sequence[PairGeometry]) -> list[Number]:
    """How many times slower than the first each shaft turns."""
    return list(accumulate((stage.ratio for stage in train), mul, initial=1.0))


def _churning(unit: Unit, geometry: PairGeometry, speed: Number) -> Number:
    """kW, by Mauz's formula, model-labelled. A sprayed mesh dips nowhere, but squeezes oil out."""
    velocity, stated = pitch_line_speed(geometry, speed), unit.conditions.lubrication
    is_bath = stated == BATH
    if stated is None:
        is_bath = pitch_line_speed(unit.train[0], unit.conditions.speed) <= LUBRICATIONS[BATH]
    dips = np.where(is_bath, sum(unit.housing.dip(g.tip_diameter) for g in geometry.gears), 0.0)
    face = np.minimum(geometry.pair.width, _WIDEST_CHURNING_FACE)
    at_rest = 0.0063 * dips + 0.0128 * (face / 10) ** 3 * geometry.pair.width / face
    # Far beyond any real speed the power would overflow, and the cap holds there anyway.
    growth = np.exp(np.minimum((dips / 800 + 0.2) * velocity / 10, 50))
    loss = power_loss(at_rest * growth, speed / np.maximum(geometry.ratio, 1))
    return np.minimum(loss, _MOST_CHURNING * unit.rated_power)
