"""The Pareto set of first frequency against nose stiffness."""

from collections.abc import Sequence

import numpy as np

from shaftline.shafts.spindle.trade_off import FRONT_POINTS, TradeOff
from shaftline_addin.sheets.declare.blocks import Chart, Series
from shaftline_addin.sheets.declare.groups import Group, cell, table
from shaftline_addin.sheets.values.kinds import Number, Text
from shaftline_addin.studies.spindle.working import HZ, listed

NOSE = Number("N/µm", shown="#,##0.00")
_CHOICES = 7
# A first frequency and a nose stiffness.
_Aims = tuple[float, float]


class Point(Group):
    frequency: float = cell("First frequency", HZ)
    nose_stiffness: float = cell("Nose stiffness", NOSE)
    cost: float = cell("Less the highest", Number("Hz", shown="#,##0.0"))


class Layout(Point):
    positions: str = cell("Positions in mm", Text(), span=7)


class Front(Group):
    front_chart = Chart(
        "First frequency against nose stiffness",
        "scatter",
        [
            Series("front", "nose_stiffness", "cost", "Pareto set"),
            Series("best_point", "nose_stiffness", "cost", "Best layout", "markers"),
            Series("present_point", "nose_stiffness", "cost", "Present layout", "markers"),
        ],
        x_title="Stiffness at the nose (N/µm)",
        y_title="First frequency, less the highest (Hz)",
        rows=16,
        new_page=True,
    )
    choices: Sequence[Layout] = table(
        "Layouts to choose from",
        note="Steps along the Pareto set, from the highest frequency to the stiffest nose. With "
        "one of these as the least stiffness, its layout is worked out in full.",
        room=_CHOICES,
    )
    front: Sequence[Layout] = table("Pareto set", room=FRONT_POINTS, printed=False)
    best_point: Sequence[Point] = table("Chart point of the best layout", room=1, printed=False)
    present_point: Sequence[Point] = table(
        "Chart point of the present layout", room=1, printed=False
    )


def front(trade_offs: Sequence[TradeOff], best: _Aims, present: _Aims | None) -> Front:
    """The chart shows the frequency that is given up, since an axis from 0 Hz would squash it."""
    highest = trade_offs[0].frequency

    def point(frequency: float, stiffness: float) -> Point:
        return Point(frequency=frequency, nose_stiffness=stiffness, cost=frequency - highest)

    rows = [
        Layout(
            frequency=one.frequency,
            nose_stiffness=one.nose_stiffness,
            cost=one.frequency - highest,
            positions=listed(one.positions),
        )
        for one in trade_offs
    ]
    stiffnesses = np.array([one.nose_stiffness for one in trade_offs])
    steps = np.linspace(stiffnesses[0], stiffnesses[-1], _CHOICES)
    nearest = np.abs(stiffnesses - steps[:, None]).argmin(axis=1).tolist()
    return Front(
        choices=[rows[at] for at in dict.fromkeys(nearest)],
        front=rows,
        best_point=[point(*best)],
        present_point=[point(*present)] if present else [],
    )
