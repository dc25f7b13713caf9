"""The statics of a solved shaft by hand: its loads, its reactions and the moment at a section."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from shaftline.equations import Calculation, Column, Equation
from shaftline.shafts.mesh import build_mesh
from shaftline.shafts.model import POSITION_TOLERANCE
from shaftline.shafts.solution import LoadCase, Solution, weight_along
from shaftline.shafts.statics import GRAVITY, Load, Reaction, direction_of
from shaftline.shafts.strength.checks import loading_of

_MOST_ROWS = 10
# Shares of the largest of their kind. Less is rounding, or what a thrust bearing takes radially.
_TRACE, _NEGLIGIBLE = 1e-7, 1e-4
_FORCES = {"F_x": "force_x", "F_y": "force_y", "F_z": "force_z"}
_MOMENTS = {"M_x": "torque", "M_y": "moment_y", "M_z": "moment_z"}
# For the plane of each force: the couple that bends in it, and its sign beside a force ahead.
_COUPLES = {"y": ("M_z", 1), "z": ("M_y", -1)}

# F is the force in one plane, and `couples` the term for the couples in it, if there are any.
FAR_REACTION = Equation(
    name="Reaction of bearing 2",
    symbol="R_2",
    formula="-((SUM(F*a){couples})/l)",
    unit="N",
    clause="Moments about bearing 1",
)
NEAR_REACTION = Equation(
    name="Reaction of bearing 1", symbol="R_1", formula="-SUM(F)-R_2", unit="N", clause="Statics"
)
PLANE_MOMENT = Equation(
    name="Moment in the x-{plane} plane",
    symbol="M_x{plane}",
    formula="(SUM(F*a){couples})/1000",
    unit="N·m",
    clause="Statics",
)
RESULTANT_MOMENT = Equation(
    name="Bending moment", symbol="M", formula="SQRT(M_xy^2+M_xz^2)", unit="N·m", clause="Statics"
)


@dataclass(frozen=True, kw_only=True)
class Cut:
    """A section, just to one `side` of whatever acts at its position, under a share of torque."""

    share: float
    position: float
    side: Literal["left", "right"]

    def is_past(self, position: float) -> bool:
        """Whether what acts there lies to its left."""
        if abs(position - self.position) <= POSITION_TOLERANCE:
            return self.side == "right"
        return position < self.position


@dataclass(frozen=True, kw_only=True)
class _Acting:
    """A bearing's `load` is at its load centre, and enters the shaft at its `seat`."""

    name: str
    load: Load
    seat: float


def work_reactions(
    calculation: Calculation, solution: Solution, share: float, load_names: Sequence[str]
) -> None:
    """`load_names` are for the typed loads."""
    case = solution.cases[share]
    outer = _lumped([*_applied(solution, case, load_names), *_weight(solution)])
    bearings = _bearings(solution, case)
    largest = max(reaction.radial_force for reaction in case.statics.reactions)
    holding = [
        (acting, reaction)
        for acting, reaction in zip(bearings, case.statics.reactions, strict=True)
        if reaction.radial_force > _TRACE * largest or len(bearings) == 2
    ]
    is_clamped = any(reaction.moment_y or reaction.moment_z for _, reaction in holding)
    if len(holding) != 2 or is_clamped:
        _list_loads(calculation, "Load or bearing", [*outer, *bearings])
        if largest:
            calculation.say(
                "The bearings' forces are the solver's, since with more than two supports, or one "
                "that resists tilt, they depend on the stiffnesses."
            )
        return
    (first, near), (second, far) = sorted(holding, key=lambda held: held[1].load_centre)
    arms = [acting.load.position - near.load_centre for acting in outer]
    listed = _list_loads(calculation, "Load", outer, arms)
    origin = (
        f"from 1, {first.name} at {near.load_centre:.6g} mm, to 2, {second.name} at "
        f"{far.load_centre:.6g} mm; a is from 1"
    )
    span = far.load_centre - near.load_centre
    calculation.given("Span of the load centres", "l", span, "mm", origin=origin)
    _work_two_reactions(calculation, listed, near, far)


def _work_two_reactions(
    calculation: Calculation, listed: set[str], near: Reaction, far: Reaction
) -> None:
    least = _NEGLIGIBLE * max(near.radial_force, far.radial_force)
    planes = [plane for plane in _COUPLES if listed & {f"F_{plane}", _COUPLES[plane][0]}]
    for reaction, general in ((far, FAR_REACTION), (near, NEAR_REACTION)):
        for plane in planes:
            equation = _in_plane(general, plane, listed, ahead=1)
            force = reaction.force_y if plane == "y" else reaction.force_z
            if abs(force) > least:
                calculation.work(equation, force)
            else:
                origin = "the loads balance without it"
                calculation.given(equation.name, equation.symbol, _tidy(force), "N", origin=origin)


def work_section_loads(
    calculation: Calculation, solution: Solution, cut: Cut, load_names: Sequence[str]
) -> None:
    """M, T and F_zd, from what acts on the side of the cut that has less."""
    case = solution.cases[cut.share]
    every = [*_applied(solution, case, load_names), *_bearings(solution, case)]
    every.sort(key=lambda acting: acting.seat)
    left = [acting for acting in every if cut.is_past(acting.seat)]
    right = [acting for acting in every if not cut.is_past(acting.seat)]
    ahead = 1 if len(right) < len(left) else -1
    rows = _lumped([*(right if ahead > 0 else left), *_weight(solution, cut, ahead)])
    header = f"To the {'right' if ahead > 0 else 'left'} of {cut.position:.6g} mm, at a from it"
    arms = [ahead * (acting.load.position - cut.position) for acting in rows]
    if any(acting.seat != acting.load.position for acting in every):
        calculation.say(
            "A bearing's x is its load centre, but its force enters the shaft at its seat. The "
            "notch is cut where it is worst, and on the worse side of a force that enters there."
        )
    listed = _list_loads(calculation, header, rows, arms)

    section = case.statics.at([cut.position], cut.side)
    loading = loading_of(section, 0)
    if loading.bending > _NEGLIGIBLE * case.statics.largest_bending_moment.value and listed:
        moments = {"y": float(section.moment_xy[0]), "z": float(section.moment_xz[0])}
        _work_moment(calculation, moments, loading.bending, listed=listed, ahead=ahead)
    else:
        calculation.given("Bending moment", "M", _tidy(loading.bending), "N·m", origin="the solver")
    for name, symbol, unit, column, value in (
        ("Torque", "T", "N·m", "M_x", loading.torque),
        ("Axial force", "F_zd", "N", "F_x", loading.axial),
    ):
        if _tidy(value):
            origin = f"the size of the sum of {column}"
            if not math.isclose(abs(_total(rows, column)), value, rel_tol=_NEGLIGIBLE):
                origin += " to the left, which does not quite balance the right"
            calculation.given(name, symbol, value, unit, origin=origin)


def _work_moment(
    calculation: Calculation,
    moments: dict[str, float],
    resultant: float,
    *,
    listed: set[str],
    ahead: int,
) -> None:
    planes = [plane for plane, moment in moments.items() if abs(moment) > _NEGLIGIBLE * resultant]
    equations = [_in_plane(PLANE_MOMENT, plane, listed, ahead=ahead) for plane in planes]
    if len(planes) == 1:
        formula = f"ABS({equations[0].formula})"
        calculation.work(replace(RESULTANT_MOMENT, formula=formula), resultant)
        return
    for plane, equation in zip(planes, equations, strict=True):
        calculation.work(equation, moments[plane])
    calculation.work(RESULTANT_MOMENT, resultant)


def _in_plane(equation: Equation, plane: str, listed: set[str], *, ahead: int) -> Equation:
    """`ahead` is 1 where the arms run towards +x, and else −1."""
    couple, sign = _COUPLES[plane]
    couples = f"{'+' if sign == ahead else '-'}1000*SUM({couple})" if couple in listed else ""
    return replace(
        equation,
        name=equation.name.format(plane=plane),
        symbol=equation.symbol.format(plane=plane),
        formula=equation.formula.format(couples=couples),
    ).with_symbols(F=f"F_{plane}", R_1=f"R_1{plane}", R_2=f"R_2{plane}")


def _tidy(value: float) -> float:
    return round(value, 9) + 0.0


def _total(rows: Sequence[_Acting], column: str) -> float:
    return math.fsum(getattr(row.load, (_FORCES | _MOMENTS)[column]) for row in rows)


def _columns(rows: Sequence[_Acting], parts: dict[str, str], unit: str) -> list[Column]:
    """What is nil stays blank, and so drops out of a sum."""
    values = {symbol: [getattr(row.load, parts[symbol]) for row in rows] for symbol in parts}
    least = _TRACE * max((abs(value) for each in values.values() for value in each), default=0)
    columns = []
    for symbol, each in values.items():
        kept = [value if abs(value) > least and _tidy(value) else None for value in each]
        columns.append(Column(symbol=symbol, values=kept, unit=unit))
    return columns


def _list_loads(
    calculation: Calculation, header: str, rows: Sequence[_Acting], arms: Sequence[float] = ()
) -> set[str]:
    """Gives the symbols of the forces and moments that the table has any of."""
    columns = [*_columns(rows, _FORCES, "N"), *_columns(rows, _MOMENTS, "N·m")]
    listed = {column.symbol for column in columns if any(column.values)}
    if listed:
        places = [Column(symbol="x", values=[row.load.position for row in rows], unit="mm")]
        if arms:
            places.append(Column(symbol="a", values=[_tidy(arm) for arm in arms], unit="mm"))
        calculation.table(header, [row.name for row in rows], [*places, *columns])
    return listed


def _applied(solution: Solution, case: LoadCase, load_names: Sequence[str]) -> list[_Acting]:
    job = solution.job
    typed = load_names or [f"Load {number}" for number in range(1, len(job.loads) + 1)]
    names = [*typed, *(element.title for element in job.elements)]
    named = [*zip(names, case.loads, strict=True)]
    named += [("Own weight", load) for load in weight_along(job)]
    return [_Acting(name=name, load=load, seat=load.position) for name, load in named]


def _bearings(solution: Solution, case: LoadCase) -> list[_Acting]:
    return [
        _Acting(
            name=solution.job.bearing_name(row),
            seat=reaction.position,
            load=Load(
                position=reaction.load_centre,
                force_x=reaction.force_x,
                force_y=reaction.force_y,
                force_z=reaction.force_z,
                moment_y=reaction.moment_y,
                moment_z=reaction.moment_z,
            ),
        )
        for row, reaction in enumerate(case.statics.reactions)
    ]


def _weight(solution: Solution, cut: Cut | None = None, ahead: int = 1) -> list[_Acting]:
    """That of a level shaft with its parts, at its centre of mass: all, or one side of a cut."""
    job, shaft = solution.job, solution.loaded_shaft
    if job.lower_end or not job.own_weight:
        return []
    mesh = build_mesh(shaft, shaft.length, [cut.position] if cut else [])
    weights = GRAVITY * mesh.inertia[: mesh.size]
    if cut:
        weights = weights * [cut.is_past(position) == (ahead < 0) for position in mesh.positions]
    if not weights.any():
        return []
    centre = float(np.average(mesh.positions, weights=weights))
    along_y, along_z = direction_of(job.weight_angle)
    weight = float(weights.sum())
    load = Load(centre, force_y=weight * along_y, force_z=weight * along_z)
    return [_Acting(name="Weight of shaft and parts", load=load, seat=centre)]


def _lumped(rows: list[_Acting]) -> list[_Acting]:
    """Of too many, the smallest forces become one, with the couples that make up for the move."""
    if len(rows) <= _MOST_ROWS:
        return rows
    by_size = sorted(rows, key=lambda row: -math.hypot(row.load.force_y, row.load.force_z))
    kept, rest = by_size[: _MOST_ROWS - 1], by_size[_MOST_ROWS - 1 :]
    place = rest[0].load.position
    totals = {part: _total(rest, symbol) for symbol, part in (_FORCES | _MOMENTS).items()}
    for row in rest:
        arm = (row.load.position - place) / 1000
        totals["moment_y"] -= arm * row.load.force_z
        totals["moment_z"] += arm * row.load.force_y
    lump = _Acting(name=f"The other {len(rest):,} together", load=Load(place, **totals), seat=place)
    return [*sorted(kept, key=lambda row: row.seat), lump]
