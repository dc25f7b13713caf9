"""The resonances that the margin to the undamped forward critical speeds does not cover.

Unequal supports let unbalance excite a backward critical speed. One near the running range is a
doubt, unless it keeps the margin that API 617 asks at its amplification factor, or the response at
its very peak keeps to the user's limits. Its speed is uncertain, so the peak counts even where it
lies just outside the range. These rules are our own, model-labelled.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from shaftline.shafts.model import Shaft
from shaftline.shafts.resonance import RunningRange
from shaftline.shafts.unbalance.criticals import CriticalSpeed, Sense
from shaftline.shafts.unbalance.formulas import RPM, WELL_DAMPED, api_separation_margin
from shaftline.shafts.unbalance.inputs import Balance, Mounting, are_unequal, have_dampers
from shaftline.shafts.unbalance.response import DampedMode, DampedRotor, Losses
from shaftline.shafts.unbalance.sweep import Sweep

# Supports that are meant to be equal excite it only weakly, so it needs this share of the margin.
_MARGIN_IF_EQUAL = 0.5
# To try such supports, each gets a spring in z on which the rotor's mass alone would resonate at
# this many times the critical speed.
_TRIAL_TUNING = 3.0


@dataclass(frozen=True, kw_only=True)
class Finding:
    text: str
    is_doubt: bool


@dataclass(frozen=True, kw_only=True)
class Clearing:
    """A job with its critical speeds, and with its sweep if a balance is given."""

    shaft: Shaft
    running: RunningRange
    mountings: Sequence[Mounting]
    balance: Balance
    critical_speeds: Sequence[CriticalSpeed]
    sweep: Sweep | None

    def findings(self) -> Iterator[Finding]:
        modes = self._damped_modes()
        yield from self._moved_by_dampers(modes)
        margin = self.running.required_margin
        if not are_unequal(self.mountings):
            margin *= _MARGIN_IF_EQUAL
        backward = [mode for mode in modes if mode.sense is Sense.BACKWARD]
        near = [mode for mode in backward if self._is_near(mode, margin)]
        for mode in sorted(near, key=lambda mode: self.running.resonance(mode.speed).margin):
            finding = self._judge(mode)
            yield finding
            if finding.is_doubt:
                return
        if not near and (undamped := self._backward_within(margin)):
            said = f"A backward critical speed, {undamped[0].resonance}"
            text = f"{said}; with its damping it keeps the margin of API 617."
            yield Finding(text=text, is_doubt=False)

    def _backward_within(self, margin: float) -> list[CriticalSpeed]:
        return [
            critical
            for critical in self.critical_speeds
            if critical.sense is Sense.BACKWARD and critical.resonance.margin < margin
        ]

    def _damped_modes(self) -> Sequence[DampedMode]:
        ratio = self.balance.least_damping
        if not have_dampers(self.mountings):
            return [
                DampedMode(
                    speed=found.resonance.speed, amplification=0.5 / ratio, sense=found.sense
                )
                for found in self.critical_speeds
            ]
        if self.sweep:
            return self.sweep.damped.modes
        losses, top_speed = Losses.of_ratio(ratio), self.running.clear_above
        return DampedRotor(self.shaft, self.mountings, losses, top_speed=top_speed).modes

    def _is_near(self, mode: DampedMode, margin: float) -> bool:
        if mode.amplification < WELL_DAMPED:
            return False
        resonance = self.running.resonance(mode.speed)
        asked = api_separation_margin(mode.amplification, above=resonance.place == "above")
        return resonance.place == "inside" or resonance.margin < min(margin, asked)

    def _moved_by_dampers(self, modes: Sequence[DampedMode]) -> Iterator[Finding]:
        """A stiff damper holds its bearing still, which may lift a mode into the range."""
        for critical in self.critical_speeds:
            if critical.sense is not Sense.BACKWARD and not critical.resonance.is_clear:
                return
        margin = self.running.required_margin
        for mode in modes:
            if mode.sense is not Sense.BACKWARD and self._is_near(mode, margin):
                text = (
                    f"With the supports' damping a critical speed, "
                    f"{self.running.resonance(mode.speed)}. Its amplification factor is "
                    f"{mode.amplification:,.1f}."
                )
                yield Finding(text=text, is_doubt=True)
                return

    def _judge(self, mode: DampedMode) -> Finding:
        balance, is_unequal = self.balance, are_unequal(self.mountings)
        said = f"A backward critical speed, {self.running.resonance(mode.speed)}"
        if is_unequal:
            said += ", and the unequal supports excite it."
        else:
            said += ". Supports are never quite equal in y and z, so unbalance may excite it."
        if self.sweep is None:
            advice = "To settle that, give a balance grade and an allowed orbit."
            return Finding(text=f"{said} {advice}", is_doubt=True)

        sweep = self.sweep if is_unequal else self._on_trial_supports(mode)
        band = _band(mode, sweep.damped.modes, is_lowered=not is_unequal)
        orbit = sweep.largest_orbit(band).major
        force = max(load.force for load in sweep.bearing_loads(band))
        said += " At its peak" if is_unequal else " On supports assumed softer in z, at its peak"
        said += f" the orbit is {orbit:,.1f} µm and a bearing's force {force:,.0f} N"
        if not balance.has_limits:
            return Finding(text=f"{said}; to settle that, give an allowed orbit.", is_doubt=True)
        for value, limit in ((orbit, balance.allowed_orbit), (force, balance.allowed_force)):
            if limit is not None and value > limit:
                return Finding(text=f"{said}, which is more than is allowed.", is_doubt=True)
        return Finding(text=f"{said}, which is allowed.", is_doubt=False)

    def _on_trial_supports(self, mode: DampedMode) -> Sweep:
        spring = self.shaft.mass / 1000 * (_TRIAL_TUNING * RPM * mode.speed) ** 2
        softer = []
        for mounting in self.mountings or [Mounting()] * len(self.shaft.bearings):
            given = 1 / mounting.stiffness_z if mounting.stiffness_z else 0.0
            softer.append(replace(mounting, stiffness_z=1 / (given + 1 / spring)))
        return Sweep(self.shaft, self.running, softer, self.balance)


def _band(
    mode: DampedMode, modes: Sequence[DampedMode], *, is_lowered: bool
) -> tuple[float, float]:
    """The speeds that hold a mode's peak, down to where softer supports have moved it."""
    lowest = mode
    if is_lowered:
        below = [other for other in modes if other.speed <= mode.speed + mode.half_width]
        lowest = next((other for other in below[::-1] if other.sense is not Sense.FORWARD), mode)
    return min(lowest.speed, mode.speed) - 2 * lowest.half_width, mode.speed + 2 * mode.half_width
