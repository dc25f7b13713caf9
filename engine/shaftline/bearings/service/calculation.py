"""A judged bearing's life and static safety as a hand calculation. Every study prints this one."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from shaftline.bearings import life, life_equations, sizing, slow
from shaftline.bearings.checks import HEAT_RULE, MAKERS_LIFE
from shaftline.bearings.life_equations import LifeFactor, between_columns
from shaftline.bearings.load_equations import STATIC_SAFETY, EquivalentLoads
from shaftline.bearings.service import step_table
from shaftline.bearings.service.assessment import InService
from shaftline.bearings.service.estimated import work_rating_error
from shaftline.bearings.service.held import check_of, held_against, in_words
from shaftline.bearings.service.rating_lines import give_ratings
from shaftline.bearings.working import StepWorking, working
from shaftline.equations import Calculation, Equation

# Leaves F_r and F_a of the step at this index in the calculation.
WorkLoads: TypeAlias = Callable[[Calculation, int], None]

_OSCILLATION = Equation(
    name="Speed that rolls as far",
    symbol="n",
    formula="f*β/90",
    unit="rpm",
    clause="SKF, Rolling bearings",
)
_MAKERS_LIFE = Equation(
    name="Life by the maker's factor",
    symbol="L_M",
    formula="a_1*a_M*L_10h",
    unit="h",
    clause="ISO 281, with that factor",
)
_AT_THE_PEAK = replace(
    STATIC_SAFETY, name="Static safety at the peak", symbol="s_0_peak", formula="s_0/K_peak"
)


@dataclass(frozen=True, kw_only=True)
class _Worked:
    calculation: Calculation
    found: InService
    names: Sequence[str]
    load_origin: str
    work_loads: WorkLoads | None

    @cached_property
    def steps(self) -> Sequence[StepWorking]:
        return working(self.found.rated, self.found.running).steps

    @property
    def is_cycle(self) -> bool:
        return len(self.steps) > 1

    @property
    def wears(self) -> bool:
        return math.isfinite(self.found.rated.life)

    def _held(self, topic: str, value: float) -> str:
        """A shaft's bearing has each check at its worst of several duties."""
        check = check_of(self.found.checks, topic)
        note = held_against(check, value)
        if check and not math.isclose(check.value, value, rel_tol=1e-6):
            return (
                f"{note} In another of its duties it is {in_words(check.value)}, which is checked."
            )
        return note

    def _loads(self, at: int) -> EquivalentLoads:
        step = self.steps[at]
        return EquivalentLoads(
            calculation=self.calculation,
            bearing=self.found.bearing,
            radial=float(step.radial),
            axial=float(step.axial),
        )

    def _give_loads(self, at: int) -> None:
        if self.work_loads:
            self.work_loads(self.calculation, at)
        else:
            self._give_loads_from(self.load_origin, at)

    def _give_loads_from(self, origin: str, at: int) -> None:
        step = self.steps[at]
        self.calculation.given("Radial load", "F_r", step.radial, "N", origin=origin)
        self.calculation.given("Axial load", "F_a", step.axial, "N", origin=origin)

    def _give_speed(self, speed: float) -> None:
        calculation, half_angle = self.calculation, self.found.conditions.half_angle
        if not half_angle:
            calculation.given("Speed", "n", speed, "rpm", origin="of the duty")
            return
        cycles = speed / float(slow.equivalent_speed(half_angle, 1.0))
        calculation.given("Full cycles", "f", cycles, "a minute", origin="of the duty")
        calculation.given("Half angle of oscillation", "β", half_angle, "°", origin="input")
        calculation.work(_OSCILLATION, speed)

    def _life_factor(self, step: StepWorking) -> LifeFactor:
        bearing = self.found.bearing
        return LifeFactor(
            kind=bearing.family.kind,
            kappa=float(step.kappa or 0.0),
            contamination=float(step.contamination or 0.0),
            fatigue_limit=bearing.fatigue_limit,
            load=float(step.load),
            is_thrust=bearing.family.is_thrust,
            additives=self.found.running.additives,
        )

    def _work_step(self, at: int) -> None:
        calculation, step, found = self.calculation, self.steps[at], self.found
        oil, pitch = found.running.oil, found.bearing.pitch_diameter
        temperature = float(found.rated.duty.temperatures[at])
        is_hot = temperature > life.HOTTEST_STEEL
        if oil or is_hot:
            calculation.given("Running temperature", "ϑ", temperature, "°C", origin="of the duty")
        self._give_speed(step.speed)
        self._give_loads(at)
        self._loads(at).work_dynamic(step.load)
        if is_hot:
            life_equations.work_temperature_factor(calculation, temperature)
        basic = life_equations.basic_life_equation(found.bearing.family.kind, is_hot)
        self._work_life(basic, sizing.BASIC_LIFE, step.basic_life)
        if oil is None:
            why = (
                "So slow a duty has" if found.rated.is_static else "With no lubricant given it has"
            )
            equation = life_equations.WITHOUT_LIFE_FACTOR
            self._work_life(equation, sizing.LIFE, step.life, f"{why} no life factor.")
            return
        factor = self._life_factor(step)
        life_equations.work_viscosity(calculation, oil, temperature)
        life_equations.work_kappa(calculation, factor.kappa, step.speed, pitch)
        cleanliness = found.running.own_cleanliness
        life_equations.work_contamination(calculation, cleanliness, factor.kappa, pitch)
        factor.work(calculation, step.life_factor or 0.0)
        self._work_life(life_equations.MODIFIED_LIFE, sizing.LIFE, step.life)

    def _work_life(self, equation: Equation, topic: str, hours: float, note: str = "") -> None:
        """Of one step. Only that of a steady duty is the life that is checked."""
        if self.is_cycle:
            of_step = equation.with_symbols(L_10h="L_10h_i", L_nmh="L_nmh_i")
            self.calculation.work(of_step, hours, note)
        else:
            self.calculation.work(equation, hours, f"{note} {self._held(topic, hours)}".strip())

    def _work_sums(self) -> None:
        rated = self.found.rated
        self.calculation.say(
            "Every step is worked in the same way, as if it ran alone; q is its share of the time."
        )
        fields = step_table.telling_fields(self.steps)
        step_table.list_steps(self.calculation, self.steps, self.names, fields)
        for equation, topic, hours in (
            (life_equations.BASIC_SUM, sizing.BASIC_LIFE, rated.basic_life),
            (life_equations.MODIFIED_SUM, sizing.LIFE, rated.life),
        ):
            self.calculation.work(equation, hours, self._held(topic, hours))

    def work_life(self) -> None:
        calculation, found = self.calculation, self.found
        if found.running.oil:
            life_equations.give_oil(calculation, found.running.oil)
        life_equations.work_reliability_factor(calculation, found.running.reliability)
        at = step_table.most_damaging(self.steps)
        if self.is_cycle:
            share = self.steps[at].damage_share
            calculation.say(
                f"The step ‘{self.names[at]}’ does the most damage, {share:.1%} of all."
            )
        self._work_step(at)
        if self.is_cycle:
            self._work_sums()
        if not found.rated.has_life:
            calculation.say("It turns too seldom for a life in hours to size it.")
        if makers := check_of(self.found.checks, MAKERS_LIFE):
            factor = found.conditions.makers_life_factor or 0.0
            calculation.given("Maker's life factor", "a_M", factor, origin="input")
            calculation.work(_MAKERS_LIFE, makers.value, held_against(makers, makers.value))

    def _work_hot_limit(self, least: float) -> None:
        hottest = float(self.found.rated.duty.temperatures.max())
        left = between_columns("ϑ_max", hottest, slow.HOT_TEMPERATURES, slow.HOT_SHARES)
        equation = Equation(
            name="Least static safety when hot",
            symbol="s_0_min",
            formula=f"{slow.HOT_SAFETY}/({left})",
            clause=HEAT_RULE,
        )
        self.calculation.given("Highest temperature", "ϑ_max", hottest, "°C", origin="of the duty")
        self.calculation.work(equation, least)

    def work_static_safety(self) -> None:
        calculation, safety = self.calculation, self.found.rated.static_safety
        at = step_table.heaviest(self.steps)
        if self.is_cycle:
            calculation.say(f"The step ‘{self.names[at]}’ has the highest static load.")
        if not self.wears:
            self._give_loads(at)
        elif self.is_cycle:
            self._give_loads_from("the table above", at)
        self._loads(at).work_static(self.steps[at].static_load)
        if (check := check_of(self.found.checks, sizing.STATIC)) and check.source == HEAT_RULE:
            self._work_hot_limit(check.limit)
        calculation.work(STATIC_SAFETY, safety, self._held(sizing.STATIC, safety))
        if check_of(self.found.checks, sizing.PEAK):
            factor = self.found.conditions.peak_factor
            origin = "the rare peak over the duty's highest load"
            calculation.given("Peak factor", "K_peak", factor, origin=origin)
            calculation.work(
                _AT_THE_PEAK, safety / factor, self._held(sizing.PEAK, safety / factor)
            )


def bearing_calculation(
    found: InService,
    *,
    title: str = "",
    step_names: Sequence[str] = (),
    load_origin: str = "input",
    work_loads: WorkLoads | None = None,
    rating_origin: str = "",
) -> Calculation:
    """The loads are given as they stand in its duty, from `load_origin`, unless `work_loads`.

    `rating_origin` is for ratings that are no catalog's.
    """
    calculation = Calculation(title or f"Life and static safety of {found.name}")
    rated, count = found.rated, found.rated.duty.shares.size
    if rated.refusal or math.isinf(rated.static_safety):
        calculation.say(f"It is not rated: {rated.refusal or 'it carries no load'}.")
        return calculation
    named = step_names if len(step_names) == count else [""] * count
    worked = _Worked(
        calculation=calculation,
        found=found,
        names=[name or f"Step {at + 1}" for at, name in enumerate(named)],
        load_origin=load_origin,
        work_loads=work_loads,
    )
    has_film = worked.wears and found.running.oil is not None
    has_thrust = bool(rated.duty.axial.any()) or found.bearing.family.is_thrust
    give_ratings(
        calculation, found.bearing, has_thrust=has_thrust, has_film=has_film, origin=rating_origin
    )
    if worked.wears:
        worked.work_life()
    else:
        calculation.say("It never turns under load, so only its static safety is worked.")
    worked.work_static_safety()
    work_rating_error(calculation, found, worked.names)
    return calculation
