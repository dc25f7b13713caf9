"""A candidate's hand calculation, which begins at the loads as the job gives them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from shaftline.bearings import sizing
from shaftline.bearings.choice.candidate import Candidate
from shaftline.bearings.choice.job import Job
from shaftline.bearings.service.assessment import InService
from shaftline.bearings.service.calculation import bearing_calculation
from shaftline.equations import Calculation, Equation

_RADIAL = Equation(
    name="Radial load", symbol="F_r", formula="f_w*F_r_in", unit="N", clause="With its factor"
)
_AXIAL = replace(_RADIAL, name="Axial load", symbol="F_a", formula="f_w*F_a_in")
_OPPOSED = "NTN's and NSK's rule for a pair"


@dataclass(frozen=True, kw_only=True)
class _Seat:
    """The candidate's own seat, or its partner's. `other` is the opposed one, if there is one."""

    job: Job
    found: InService
    other: InService | None
    is_partner: bool = False

    def _give(self, calculation: Calculation, name: str, symbol: str, load: float, at: int) -> str:
        """Gives a load as it was typed. Returns it with its factor, as a formula."""
        factor = self._factor(at)
        calculation.given(name, symbol, load / factor, "N", origin="input")
        return symbol if factor == 1 else f"f_w*{symbol}"

    def _factor(self, at: int) -> float:
        duty = self.job.duty
        return float(np.broadcast_to(duty.load_factors, duty.shares.shape)[at])

    def _opposed_thrust(self, calculation: Calculation, other: InService, at: int) -> str:
        """`rate_bearings` sets each bearing against its own like."""
        job, one, own = self.job, self.found.bearing, self.found.rated.duty
        outer = -job.duty.axial if self.is_partner else job.duty.axial
        opposite = other.rated.duty.radial
        thrusts = sizing.pair_thrusts(
            first=one,
            second=one,
            duty=replace(own, axial=outer),
            second_radial=opposite,
            induced_factor=job.induced_factor,
        )
        push = self._give(calculation, "Outer thrust, towards it", "K_a", outer[at] + 0.0, at)
        radial = self._give(calculation, "On the opposed bearing", "F_r_2", opposite[at], at)
        calculation.given("Induced thrust factor", "k", job.induced_factor, origin="input")
        own_y, other_y = (float(sizing.thrust_factor(one, each[at])) for each in thrusts)
        origin = "Y for F_a/F_r > e, of ISO 281 or the maker"
        calculation.given("Its axial factor", "Y_1", own_y, origin=origin)
        if other_y != own_y:
            calculation.given("The opposed one's", "Y_2", other_y, origin=origin)
        induced = f"k*F_r/Y_1,k*{radial}/{'Y_1' if other_y == own_y else 'Y_2'}+{push}"
        return f"MAX({induced},F_v+MAX({push},0))" if job.preload else f"MAX({induced})"

    def work_loads(self, calculation: Calculation, at: int) -> None:
        job, duty, factor = self.job, self.found.rated.duty, self._factor(at)
        radial, axial = float(duty.radial[at]), abs(float(duty.axial[at]))
        is_preloaded = bool(job.preload and self.found.bearing.thrust_directions)
        if factor == 1:
            calculation.given("Radial load", "F_r", radial, "N", origin="input")
        else:
            origin = "the load factor times the step's own"
            calculation.given("Factor on the loads", "f_w", factor, origin=origin)
            self._give(calculation, "Radial load as given", "F_r_in", radial, at)
        if is_preloaded:
            calculation.given("Axial preload", "F_v", job.preload, "N", origin="input")
        thrust = None
        if self.other:
            formula = self._opposed_thrust(calculation, self.other, at)
            thrust = replace(_AXIAL, name="With induced thrust", formula=formula, clause=_OPPOSED)
        elif is_preloaded or (axial and factor != 1):
            outer = abs(job.duty.axial[at])
            formula = self._give(calculation, "Axial load as given", "F_a_in", outer, at)
            thrust = replace(_AXIAL, formula=formula)
            if is_preloaded:
                thrust = replace(thrust, formula=f"{formula}+F_v", clause="With the preload")
        else:
            calculation.given("Axial load", "F_a", axial, "N", origin="input")
        if factor != 1:
            calculation.work(_RADIAL, radial)
        if thrust:
            calculation.work(thrust, axial)


def _is_partner_weaker(chosen: Candidate) -> bool:
    """By the share of its life or its static safety that each one needs."""
    if chosen.partner is None:
        return False
    topics = (sizing.LIFE, sizing.BASIC_LIFE, sizing.STATIC)
    own, partner = (
        max(check.share_used for check in found.checks if check.topic in topics)
        for found in (chosen.own, chosen.partner)
    )
    return partner > own


def candidate_calculation(chosen: Candidate, step_names: Sequence[str] = ()) -> Calculation:
    """Of two opposed bearings, that of the weaker."""
    seat, title = _Seat(job=chosen.job, found=chosen.own, other=chosen.partner), ""
    if chosen.partner and _is_partner_weaker(chosen):
        seat = _Seat(job=chosen.job, found=chosen.partner, other=chosen.own, is_partner=True)
        title = f"Life and static safety of its partner, {chosen.partner.name}, which is the weaker"
    return bearing_calculation(
        seat.found, title=title, step_names=step_names, work_loads=seat.work_loads
    )
