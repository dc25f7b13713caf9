"""A solved shaft's hand calculations: from its loads to its weakest notch, key and shrink fit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from shaftline.equations import Calculation
from shaftline.shafts.abridging import abridged
from shaftline.shafts.checks.grading import severity
from shaftline.shafts.elements_working import work_elements
from shaftline.shafts.solution import Solution
from shaftline.shafts.statics_working import Cut, work_reactions, work_section_loads
from shaftline.shafts.strength.checks import NotchCheck, Strength, loading_of, places_along
from shaftline.shafts.strength.din743_working import work_din743
from shaftline.shafts.strength.fit_working import fit_working
from shaftline.shafts.strength.key_working import key_working
from shaftline.shafts.strength.section import WELDS
from shaftline.shafts.strength.section_working import NotchWorking, give_section, work_stresses
from shaftline.shafts.strength.shigley_working import work_shigley
from shaftline.shafts.strength.welds_working import work_weld

_AXES = "x runs from the left end; with y upwards, z points at you."
_DIRECTIONS = (
    "A mesh pushes its gear away from its mate, and a belt pulls towards it. An axial tooth force "
    "acts at the pitch circle, and so gives a couple."
)


@dataclass(frozen=True, kw_only=True)
class _Weakest:
    check: NotchCheck
    in_fatigue: bool
    against_yield: bool

    @property
    def title(self) -> str:
        ways = {"in fatigue": self.in_fatigue, "against yield": self.against_yield}
        worked = " and ".join(way for way, is_worked in ways.items() if is_worked)
        return f"The weakest notch {worked}: {self.check.title}"


def shaft_working(
    solution: Solution,
    strength: Strength | None,
    *,
    shaft: str = "",
    load_names: Sequence[str] = (),
) -> list[Calculation]:
    """`shaft` goes before each title, and `load_names` are for the job's typed loads."""
    notches = notch_working(solution, strength, shaft=shaft, load_names=load_names)
    return [*notches, *joint_working(strength, shaft=shaft)]


def notch_working(
    solution: Solution,
    strength: Strength | None,
    *,
    shaft: str = "",
    load_names: Sequence[str] = (),
    weakest_only: bool = False,
    in_full: bool = False,
) -> list[Calculation]:
    """The forces and reactions, and then the least safety in fatigue and that against yield.

    With `weakest_only`, just the safety that is nearer to its limit. Unless it is `in_full`, a
    step that is done several times has its numbers put in once.
    """
    if strength is None:
        return []
    calculations: list[Calculation] = []
    shares: list[float] = []
    for weakest in _weakest_notches(strength, weakest_only):
        cut = _cut_of(solution, weakest.check, shares)
        if cut.share not in shares:
            calculations.append(_forces(solution, cut.share, load_names, is_first=not shares))
            shares.append(cut.share)
        calculations.append(_notch(solution, weakest, cut, load_names))
    if not shares:
        heaviest = max(solution.cases, key=abs)
        calculations.append(_forces(solution, heaviest, load_names, is_first=True))
    for calculation in calculations:
        calculation.title = _titled(shaft, calculation.title)
    return calculations if in_full else [abridged(calculation) for calculation in calculations]


def joint_working(strength: Strength | None, *, shaft: str = "") -> list[Calculation]:
    """The weakest key and the weakest shrink fit, as far as the shaft has any."""
    calculations = []
    if strength and strength.keys:
        key = max(strength.keys, key=lambda key: key.pressure / key.allowed)
        title = f"The weakest key, at {round(key.site.position, 1):g} mm"
        calculations.append(key_working(key, strength.service, _titled(shaft, title)))
    if strength and strength.fits:
        fit = max(strength.fits, key=lambda fit: max(map(severity, fit.checks)))
        title = f"The weakest shrink fit, {fit.fit.name} at {round(fit.site.position, 1):g} mm"
        calculations.append(fit_working(fit, _titled(shaft, title)))
    return calculations


def _titled(shaft: str, title: str) -> str:
    return f"{shaft}. {title}" if shaft else title


def _weakest_notches(strength: Strength, weakest_only: bool) -> list[_Weakest]:
    """A safety that is infinite has no load, and so no working."""
    if not strength.notches:
        return []
    tired = min(strength.notches, key=lambda check: check.safety.fatigue)
    strained = min(strength.notches, key=lambda check: check.safety.yielding)
    in_fatigue = math.isfinite(tired.safety.fatigue)
    against_yield = math.isfinite(strained.safety.yielding)
    if weakest_only and in_fatigue and against_yield:
        service = strength.service
        yield_share = strained.safety.yielding / service.yield_safety
        in_fatigue = tired.safety.fatigue / service.fatigue_safety <= yield_share
        against_yield = not in_fatigue
    if in_fatigue and against_yield and tired.safety.yielding == strained.safety.yielding:
        return [_Weakest(check=tired, in_fatigue=True, against_yield=True)]
    found = [_Weakest(check=tired, in_fatigue=True, against_yield=False)] if in_fatigue else []
    if against_yield:
        found.append(_Weakest(check=strained, in_fatigue=False, against_yield=True))
    return found


def _cut_of(solution: Solution, check: NotchCheck, worked: Sequence[float]) -> Cut:
    """The section and the case that give the check its loads. A `worked` case goes first."""
    shaft, gaps = solution.loaded_shaft, {}
    sides: tuple[Literal["left", "right"], ...] = ("left", "right")
    for share in (*worked, *sorted(solution.cases, reverse=True)):
        case = solution.cases[share]
        (places,) = places_along(shaft, case.loads, [check.site])
        for side in sides:
            sections = case.statics.at(places, side)
            beyond_the_end = 0.0 if side == "left" else shaft.length
            for row, place in enumerate(places):
                if not math.isclose(place, beyond_the_end, abs_tol=1e-6):
                    gap = math.dist(loading_of(sections, row), check.nominal)
                    gaps[Cut(share=share, position=place, side=side)] = round(gap, 6)
    return min(gaps, key=lambda cut: gaps[cut])


def _forces(
    solution: Solution, share: float, load_names: Sequence[str], *, is_first: bool
) -> Calculation:
    job = solution.job
    calculation = Calculation(f"Forces and reactions{_in_case(solution, share)}")
    said = []
    if is_first:
        work_elements(calculation, job, direction=-1 if share < 0 else 1)
        said = [_AXES, _DIRECTIONS] if job.elements else [_AXES]
    if abs(share) != 1:
        said.append(f"Each torque, with the forces that it makes, is taken {abs(share):.4g} times.")
    if job.load_factor != 1:
        said.append(f"All loads but the weight are times the load factor, {job.load_factor:.4g}.")
    if said:
        calculation.say(" ".join(said))
    work_reactions(calculation, solution, share, load_names)
    return calculation


def _in_case(solution: Solution, share: float) -> str:
    """Which of several it is, as the end of a title."""
    if len(solution.cases) == 1:
        return ""
    size = "at full torque" if abs(share) == 1 else f"at {abs(share):.0%} of the torque"
    return f", {size}{' in reverse' if share < 0 else ''}"


def _notch(
    solution: Solution, weakest: _Weakest, cut: Cut, load_names: Sequence[str]
) -> Calculation:
    check = weakest.check
    calculation = Calculation(weakest.title + _in_case(solution, cut.share))
    working = NotchWorking(
        calculation=calculation,
        check=check,
        in_fatigue=weakest.in_fatigue,
        against_yield=weakest.against_yield,
    )
    if weakest.in_fatigue:
        calculation.say(_about(check))
    work_section_loads(calculation, solution, cut, load_names)
    give_section(working)
    work_stresses(working)
    if check.site.notch.kind in WELDS:
        work_weld(working)
    elif check.service.method == "DIN 743":
        work_din743(working)
    else:
        work_shigley(working)
    return calculation


def _about(check: NotchCheck) -> str:
    service = check.service
    bending = "alternates" if service.rotating_bending else "cycles as the torque does"
    assumed = ", assumed" if check.site.origin == "assumed" else ""
    return (
        f"Kind of notch: {check.site.notch.kind}{assumed}. The torque is {service.torque_cycle}, "
        f"and the bending {bending}. Indexes: b bending, t torsion, zd axial."
    )
