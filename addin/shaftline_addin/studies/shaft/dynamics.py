"""The shaft study's frequencies, mode shapes, critical speeds and Campbell chart."""

from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np

from shaftline.shafts.assessment import Assessment
from shaftline.shafts.checks.vibration import WHIRL
from shaftline.shafts.modes import MAX_MODES, natural_modes
from shaftline.shafts.resonance import RunningRange
from shaftline.shafts.solution import Solution
from shaftline.shafts.unbalance.campbell import mounted_campbell
from shaftline.shafts.unbalance.criticals import Sense
from shaftline.shafts.unbalance.inputs import are_unequal, mounted
from shaftline.shafts.whirl import MAX_SPEED, Campbell, campbell_diagram
from shaftline_addin.sheets.declare.blocks import Chart, Series
from shaftline_addin.sheets.declare.groups import Group, cell, table
from shaftline_addin.sheets.values.kinds import Check, Number, Text
from shaftline_addin.studies.shaft.inputs import MOST_MODES

_SHAPES, _SHAPE_POINTS = 4, 101
_CURVES, _SPEED_STEPS = 3, 30
HZ, RPM = Number("Hz", shown="#,##0.00"), Number("rpm", shown="#,##0")
_MARGIN = Number("%", shown="#,##0.0")
_SHARE = Number(shown="0.000")
_LINES: dict[str, Literal["line", "dashed"]] = {"forward": "line", "backward": "dashed"}


class Frequency(Group):
    mode: str = cell("Mode", Text())
    at_rest: float = cell("At rest", HZ)
    forward: float = cell("Forward whirl", HZ)
    backward: float = cell("Backward whirl", HZ)


class CriticalSpeed(Group):
    name: str = cell("Critical speed", Text())
    speed: float | None = cell("Speed", RPM)
    frequency: float | None = cell("Frequency", HZ)
    place: str = cell("Against the range", Text())
    margin: float | None = cell("Margin", _MARGIN)
    ok: bool | str | None = cell("Check", Check())
    stiffness_left: float | None = cell(
        "Bearing stiffness left at that speed", Number("%", shown="0"), span=2, default=None
    )


class Torsional(Group):
    mode: str = cell("Mode", Text())
    frequency: float | None = cell("Frequency", HZ, default=None)
    speed: float | None = cell("Once a turn at", RPM, default=None)
    place: str = cell("Against the range", Text(), default="")
    margin: float | None = cell("Margin", _MARGIN, default=None)
    ok: bool | None = cell("Check", Check(), default=None)
    twice: float | None = cell("Twice a turn at", RPM, default=None)


class ShapePoint(Group):
    position: float = cell("Position", Number("mm", shown="0.0"))
    mode_1: float = cell("Mode 1", _SHARE)
    mode_2: float = cell("Mode 2", _SHARE)
    mode_3: float = cell("Mode 3", _SHARE)
    mode_4: float = cell("Mode 4", _SHARE)


class CampbellPoint(Group):
    speed: float = cell("Speed", RPM)
    running: float = cell("Once a turn", HZ)
    forward_1: float = cell("Mode 1 forward", HZ)
    backward_1: float = cell("Mode 1 backward", HZ)
    forward_2: float = cell("Mode 2 forward", HZ)
    backward_2: float = cell("Mode 2 backward", HZ)
    forward_3: float = cell("Mode 3 forward", HZ)
    backward_3: float = cell("Mode 3 backward", HZ)


class Point(Group):
    speed: float = cell("Speed", RPM)
    frequency: float = cell("Frequency", HZ)


class Dynamics(Group):
    frequencies: Sequence[Frequency] = table(
        "Natural frequencies",
        note="Bending modes, undamped. Whirl is at the highest speed. On unequal pedestals, the "
        "modes at rest are those of the softer direction.",
        room=MOST_MODES,
    )
    critical_speeds: Sequence[CriticalSpeed] = table(
        "Critical speeds",
        note="The margin is the distance from the nearer end of the running range, over that "
        "speed. Unbalance excites forward and mixed whirl, which must keep it. A backward one near "
        "the range is a doubt.",
        room=2 * MAX_MODES,
    )
    torsional: Sequence[Torsional] = table(
        "Torsional frequencies",
        note="The shaft turns freely, with its disks and any coupled machines. The speeds are "
        "those at which a torque that swings once or twice a turn meets the mode.",
        room=MAX_MODES,
    )
    shapes_chart = Chart(
        "Mode shapes",
        "scatter",
        [Series("shapes", "position", f"mode_{at + 1}") for at in range(_SHAPES)],
        x_title="Position (mm)",
        y_title="Deflection, largest = 1",
        rows=16,
        new_page=True,
        working=True,
    )
    campbell_chart = Chart(
        "Campbell chart",
        "scatter",
        [
            *(
                Series("campbell", "speed", f"{whirl}_{at}", f"{at} {whirl}", style)
                for at in range(1, _CURVES + 1)
                for whirl, style in _LINES.items()
            ),
            Series("campbell", "speed", "running", "Once a turn"),
            Series("running_range", "speed", "frequency", "Running range", "dashed"),
            Series("crossings", "speed", "frequency", "Forward critical speeds", "markers"),
        ],
        note=f"The lowest {_CURVES} modes. A critical speed lies where a whirl frequency meets the "
        "line of once a turn. An axle has no such chart.",
        x_title="Speed (rpm)",
        y_title="Frequency (Hz)",
        rows=28,
        hidden_if_empty=True,
        working=True,
    )


class DynamicsPoints(Group):
    shapes: Sequence[ShapePoint] = table("Mode shape points", room=_SHAPE_POINTS, printed=False)
    campbell: Sequence[CampbellPoint] = table(
        "Campbell points", room=_SPEED_STEPS + 1, printed=False
    )
    running_range: Sequence[Point] = table("Running range outline", room=4, printed=False)
    crossings: Sequence[Point] = table("Critical speed points", room=MAX_MODES, printed=False)


def dynamics(
    found: Assessment, running: RunningRange, count: int
) -> tuple[Dynamics, DynamicsPoints]:
    solution, forward = found.solution, found.forward
    assert solution
    planes = dict.fromkeys(mounted(found.shaft, solution.job.mountings))
    of_planes = (natural_modes(plane, max(count, _SHAPES)) for plane in planes)
    modes = min(of_planes, key=lambda of_plane: of_plane.frequencies)
    whirl = _campbell(solution, running.highest_speed, count, steps=1)
    ends = zip(modes.frequencies, whirl.forward[-1], whirl.backward[-1], strict=False)
    tables = Dynamics(
        frequencies=[
            Frequency(mode=f"Mode {at}", at_rest=at_rest, forward=ahead, backward=back)
            for at, (at_rest, ahead, back) in enumerate(ends, 1)
        ],
        critical_speeds=list(_critical_speeds(found, solution)),
        torsional=_torsional(found, solution),
    )
    positions = np.linspace(0, found.shaft.length, _SHAPE_POINTS).tolist()
    shapes = [
        ShapePoint(position=x, mode_1=y[0], mode_2=y[1], mode_3=y[2], mode_4=y[3])
        for x, y in zip(positions, modes.shapes(positions).round(6).tolist(), strict=True)
    ]
    if not solution.job.turns:
        return tables, DynamicsPoints(shapes=shapes, campbell=(), running_range=(), crossings=())
    low, high = running.lowest_speed, running.highest_speed
    # Far enough to show the next critical speed, unless the running range would then vanish.
    above = next((one.speed for one in forward if one.speed > high), high)
    top = min(max(1.25 * high, min(1.15 * above, 10 * high)), MAX_SPEED)
    diagram = _campbell(solution, top, _CURVES, _SPEED_STEPS)
    height = max(float(diagram.forward.max()), top / 60)
    corners = ((low, 0), (low, height), (high, height), (high, 0))
    return tables, DynamicsPoints(
        shapes=shapes,
        campbell=_campbell_points(diagram),
        running_range=[Point(speed=x, frequency=y) for x, y in corners],
        crossings=[
            Point(speed=one.speed, frequency=one.speed / 60) for one in forward if one.speed <= top
        ],
    )


def _torsional(found: Assessment, solution: Solution) -> list[Torsional]:
    if not found.torsion:
        reason = "a disk has no inertia" if solution.job.turns else "it does not turn"
        return [Torsional(mode=f"None, since {reason}")]
    return [
        Torsional(
            mode=f"Torsion {number}",
            frequency=mode.frequency,
            speed=mode.once.speed,
            place=mode.once.place,
            margin=mode.once.margin,
            ok=mode.once.is_clear,
            twice=mode.twice.speed,
        )
        for number, mode in enumerate(found.torsion, 1)
    ]


def _campbell(solution: Solution, top_speed: float, count: int, steps: int) -> Campbell:
    """On the same supports as the critical speeds."""
    mountings = solution.job.mountings
    if not (solution.softens or are_unequal(mountings)):
        return campbell_diagram(mounted(solution.shaft, mountings)[0], top_speed, count, steps)
    speeds = np.linspace(0, top_speed, steps + 1)
    return mounted_campbell(solution.shaft_at, mountings, speeds, count)


def _critical_speeds(found: Assessment, solution: Solution) -> Iterator[CriticalSpeed]:
    """By their sense, with the backward ones last."""
    if found.unbalance is None:
        name = "None, since it does not turn"
        yield CriticalSpeed(name=name, speed=None, frequency=None, place="", margin=None, ok=None)
        return
    is_doubt = all(check.passes for check in found.checks if check.topic == WHIRL)
    for sense in (Sense.FORWARD, Sense.MIXED, Sense.BACKWARD):
        alike = (each.resonance for each in found.unbalance.critical_speeds if each.sense is sense)
        for number, resonance in enumerate(alike, 1):
            ok = resonance.is_clear or ("CHECK" if is_doubt else False)
            yield CriticalSpeed(
                name=f"{sense.capitalize()} {number}",
                speed=resonance.speed,
                frequency=resonance.speed / 60,
                place=resonance.place,
                margin=resonance.margin,
                ok=None if sense is Sense.BACKWARD else ok,
                stiffness_left=_stiffness_left(solution, resonance.speed),
            )


def _stiffness_left(solution: Solution, speed: float) -> float:
    """In percent, of the bearing that loses most."""
    pairs = zip(solution.shaft.bearings, solution.shaft_at(speed).bearings, strict=True)
    return min((100 * fast.stiffness / still.stiffness for still, fast in pairs), default=100.0)


def _campbell_points(diagram: Campbell) -> list[CampbellPoint]:
    rows = diagram.speeds.tolist(), diagram.forward.tolist(), diagram.backward.tolist()
    return [
        CampbellPoint(
            speed=speed,
            running=speed / 60,
            forward_1=ahead[0],
            backward_1=back[0],
            forward_2=ahead[1],
            backward_2=back[1],
            forward_3=ahead[2],
            backward_3=back[2],
        )
        for speed, ahead, back in zip(*rows, strict=True)
    ]
