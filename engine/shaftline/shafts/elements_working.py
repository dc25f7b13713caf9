"""The equations of `elements` and `torques`, and the working of a job's gears and pulleys."""

import math
from dataclasses import dataclass, replace

from shaftline.equations import Calculation, Equation
from shaftline.shafts.elements import (
    BELT_FACTORS,
    USUAL_PRESSURE_ANGLE,
    Element,
    element_load,
    mesh_forces,
)
from shaftline.shafts.job import Job

_MOST_WORKED = 4
_OF_EACH = ("P", "T", "d", "k", "α", "β", "δ", "F_t", "F_r", "F_a")

TORQUE = Equation(
    name="Torque", symbol="T", formula="30000*P/(PI()*n)", unit="N·m", clause="Mechanics"
)
TANGENTIAL = Equation(
    name="Tangential force", symbol="F_t", formula="2000*T/d", unit="N", clause="Statics"
)
SPUR_RADIAL = Equation(
    name="Radial force", symbol="F_r", formula="F_t*TAN(α)", unit="N", clause="Statics of the mesh"
)
HELICAL_RADIAL = replace(SPUR_RADIAL, formula="F_t*TAN(α)/COS(β)")
HELICAL_AXIAL = replace(SPUR_RADIAL, name="Axial force", symbol="F_a", formula="F_t*TAN(β)")
BEVEL_RADIAL = replace(SPUR_RADIAL, formula="F_t*TAN(α)*COS(δ)")
BEVEL_AXIAL = replace(HELICAL_AXIAL, formula="F_t*TAN(α)*SIN(δ)")
# By whether the spiral's force drives the gear away from its apex: radial, and axial.
SPIRAL_BEVEL = {
    is_away: (
        replace(SPUR_RADIAL, formula=f"F_t*ABS(TAN(α)*COS(δ)/COS(β){radial}TAN(β)*SIN(δ))"),
        replace(HELICAL_AXIAL, formula=f"F_t*ABS(TAN(α)*SIN(δ)/COS(β){axial}TAN(β)*COS(δ))"),
    )
    for is_away, radial, axial in ((True, "-", "+"), (False, "+", "-"))
}
PULL = Equation(
    name="Pull of the belt or chain",
    symbol="F_r",
    formula="k*2000*T/d",
    unit="N",
    clause="Statics",
)
_STEPS = [step.name for step in (TORQUE, PULL, TANGENTIAL, SPUR_RADIAL, HELICAL_AXIAL)]


@dataclass(frozen=True, kw_only=True)
class _Part:
    """An element whose symbols end in its number. `torque` is in N·m about +x, as it is driven."""

    element: Element
    number: int
    torque: float

    @property
    def symbols(self) -> dict[str, str]:
        return {s: f"{s}{self.number}" if "_" in s else f"{s}_{self.number}" for s in _OF_EACH}

    @property
    def is_pulled(self) -> bool:
        """Whether it has a pull that follows from its torque."""
        return self.element.kind in BELT_FACTORS and self.element.pull is None


def work_elements(calculation: Calculation, job: Job, direction: int = 1) -> None:
    """The sizes of their forces at the nominal torques. `direction` is −1 in reverse."""
    parts = [
        _Part(element=element, number=number, torque=direction * torque)
        for number, (element, torque) in enumerate(zip(job.elements, job.torques, strict=True), 1)
        if torque
    ]
    shown = sorted(parts, key=lambda part: not part.element.power)[:_MOST_WORKED]
    if any(part.element.power for part in shown):
        calculation.given("Speed at full power", "n", job.torque_speed, "rpm", origin="input")
    worked: list[tuple[Equation, float]] = []
    for part in shown:
        _give(calculation, part)
        worked += [(step.with_symbols(**part.symbols), result) for step, result in _steps(part)]
    for equation, result in sorted(worked, key=lambda line: _STEPS.index(line[0].name)):
        calculation.work(equation, result)
    if parts[_MOST_WORKED:]:
        calculation.say("The forces of the other parts follow in the same way.")


def _give(calculation: Calculation, part: _Part) -> None:
    element, symbols = part.element, part.symbols
    origin = f"input, for {element.title}"
    if element.power:
        calculation.given("Power", symbols["P"], element.power, "kW", origin=origin)
    elif element.is_gear or part.is_pulled:
        source = origin if element.torque else f"{element.title} balances the rest"
        calculation.given("Torque", symbols["T"], abs(part.torque), "N·m", origin=source)
    if element.diameter and (element.is_gear or part.is_pulled):
        calculation.given("Pitch diameter", symbols["d"], element.diameter, "mm", origin=origin)
    if part.is_pulled:
        maker = "Mott's" if element.kind in ("V-belt pulley", "sprocket") else "within NTN's range"
        source = origin if element.belt_factor else f"assumed: {maker}"
        factor = element.belt_factor or BELT_FACTORS[element.kind]
        calculation.given("Factor on the pull", symbols["k"], factor, origin=source)
    if element.is_gear:
        _give_angles(calculation, part, origin)


def _give_angles(calculation: Calculation, part: _Part, origin: str) -> None:
    gear, symbols = part.element, part.symbols
    source = origin if gear.pressure_angle else "assumed"
    pressure_angle = gear.pressure_angle or USUAL_PRESSURE_ANGLE
    calculation.given("Normal pressure angle", symbols["α"], pressure_angle, "°", origin=source)
    if gear.helix_angle:
        calculation.given("Helix angle", symbols["β"], gear.helix_angle, "°", origin=origin)
    if gear.cone_angle:
        calculation.given("Cone angle", symbols["δ"], gear.cone_angle, "°", origin=origin)


def _steps(part: _Part) -> list[tuple[Equation, float]]:
    element = part.element
    load = element_load(element, part.torque)
    tangential, radial = mesh_forces(element, load)
    steps = [(TORQUE, abs(part.torque))] if element.power else []
    if part.is_pulled:
        steps.append((PULL, radial))
    if element.is_gear:
        steps.append((TANGENTIAL, tangential))
        forces = zip(_of_the_teeth(part), (radial, abs(load.force_x)), strict=False)
        # A crown gear has no radial force, but for rounding.
        steps += [(step, force) for step, force in forces if not _is_nil(force, tangential)]
    return steps


def _is_nil(force: float, tangential: float) -> bool:
    return math.isclose(force, 0, abs_tol=1e-9 * tangential)


def _of_the_teeth(part: _Part) -> tuple[Equation, ...]:
    """The equation of the radial force, and of the axial one if there is any."""
    gear = part.element
    if not gear.cone_angle:
        return (HELICAL_RADIAL, HELICAL_AXIAL) if gear.helix_angle else (SPUR_RADIAL,)
    if not gear.helix_angle:
        return BEVEL_RADIAL, BEVEL_AXIAL
    is_handed_as_apex = (gear.apex == "left") == (gear.hand == "left")
    return SPIRAL_BEVEL[is_handed_as_apex == (part.torque > 0)]
