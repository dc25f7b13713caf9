"""A solved shaft's hand calculations: from its loads to its weakest notch, key and shrink fit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from shaftline.equations import Calculation, Line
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
    "A gear is pushed away from its mate, and a pulley is pulled towards it. Tooth forces act at "
    "the pitch circle, and so give the couples M."
)


@dataclass(frozen=True, kw_only=True)
class _Weakest:
    check: NotchCheck
    in_fatigue: bool
    against_yield: bool

    @property
    def share(self) -> float:
        """The lesser of the safeties that are worked, over the one that is wanted."""
        safety, service = self.check.safety, self.check.service
        return min(
            safety.fatigue / service.fatigue_safety if self.in_fatigue else math.inf,
            safety.yielding / service.yield_safety if self.against_yield else math.inf,
        )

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
) -> list[Calculation]:
    """The forces and reactions, and then the least safety in fatigue and that against yield.

    With `weakest_only`, just the safety that is nearer to its limit.
    """
    if strength is None:
        return []
    calculations: list[Calculation] = []
    shares: list[float] = []
    for weakest in _weakest_notches(strength, weakest_only):
        cut, is_second = _cut_of(solution, weakest.check, shares), bool(shares)
        if cut.share not in shares:
            lead = [] if is_second else _parts(solution, cut.share)
            calculations.append(_forces(solution, cut.share, lead, load_names))
            shares.append(cut.share)
        calculations.append(_notch(solution, weakest, cut, load_names))
    if not shares:
        heaviest = max(solution.cases, key=abs)
        lead = _parts(solution, heaviest)
        calculations.append(_forces(solution, heaviest, lead, load_names))
    for calculation in calculations:
        calculation.title = _titled(shaft, calculation.title)
    return calculations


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
    """The one that is nearer to its limit comes first. An infinite safety has no working."""
    if not strength.notches:
        return []
    tired = min(strength.notches, key=lambda check: check.safety.fatigue)
    strained = min(strength.notches, key=lambda check: check.safety.yielding)
    both = (
        _Weakest(check=tired, in_fatigue=True, against_yield=False),
        _Weakest(check=strained, in_fatigue=False, against_yield=True),
    )
    loaded = [weakest for weakest in both if math.isfinite(weakest.share)]
    loaded.sort(key=lambda weakest: weakest.share)
    if weakest_only or len(loaded) < 2:
        return loaded[:1]
    if tired.safety.yielding == strained.safety.yielding:
        return [_Weakest(check=tired, in_fatigue=True, against_yield=True)]
    return loaded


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


def _parts(solution: Solution, share: float) -> list[Line]:
    """The forces of the gears and pulleys, and which way they act."""
    calculation = Calculation("")
    work_elements(calculation, solution.job, direction=-1 if share < 0 else 1)
    lines = calculation.lines
    return [*lines, f"{_AXES} {_DIRECTIONS}" if lines else _AXES]


def _forces(
    solution: Solution, share: float, lead: Sequence[Line], load_names: Sequence[str]
) -> Calculation:
    job, said = solution.job, []
    calculation = Calculation(f"Forces and reactions{_in_case(solution, share)}", list(lead))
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
    kind = "interference fit" if check.site.notch.kind == "press fit" else check.site.notch.kind
    assumed = ", assumed" if check.site.origin == "assumed" else ""
    return (
        f"Kind of notch: {kind}{assumed}. The torque is {service.torque_cycle}, "
        f"and the bending {bending}. Indexes: b bending, t torsion, zd axial."
    )
