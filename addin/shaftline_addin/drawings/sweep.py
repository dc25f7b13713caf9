"""The charts of a what-if table: one for each result, with a curve for each second value."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from shaftline_addin.drawings.canvas import canvas, to_png
from shaftline_addin.sheets.layout.style import RULE, SERIES_COLOURS

if TYPE_CHECKING:
    from matplotlib.axes import Axes

ROWS = 24
_FAILS = "#B02A37"
_Value = float | str | None


@dataclass(frozen=True)
class Sweep:
    """`curves` are the second input's values, or one "". `values[curve][step][result]`.

    `failing` has the curve and the step of each design that fails. `designs` names the parts at
    each curve and step, and no line joins two that differ.
    """

    title: str
    steps: Sequence[float | str]
    curve_title: str
    curves: Sequence[float | str]
    results: Sequence[str]
    values: Sequence[Sequence[Sequence[_Value]]]
    failing: Sequence[tuple[int, int]] = ()
    designs: Mapping[tuple[int, int], str] = field(default_factory=dict)


def _words(value: float | str) -> str:
    return textwrap.shorten(value, 32, placeholder="…") if isinstance(value, str) else f"{value:g}"


def _is_scale(sweep: Sweep) -> bool:
    return not any(isinstance(step, str) for step in sweep.steps)


def _places(sweep: Sweep) -> list[float]:
    """Where each step stands along the x axis. Words stand at 0, 1, 2 and so on."""
    if _is_scale(sweep):
        return [float(step) for step in sweep.steps]
    return [float(number) for number in range(len(sweep.steps))]


def _levels(values: Sequence[_Value]) -> dict[str, float]:
    """A result in words alone, such as a designation, is plotted as levels."""
    if any(isinstance(value, float) for value in values):
        return {}
    words = dict.fromkeys(value for value in values if isinstance(value, str))
    return {word: float(level) for level, word in enumerate(words)}


def _height(value: _Value, levels: dict[str, float]) -> float:
    return value if isinstance(value, float) else levels.get(value or "", math.nan)


def _with_gaps(sweep: Sweep, curve: int, values: Mapping[int, float]) -> list[float]:
    """The values by step, with a NaN, which breaks a line, wherever the parts change."""
    line: list[float] = []
    before = None
    for step, value in values.items():
        design = sweep.designs.get((curve, step))
        line += [math.nan, value] if line and design != before else [value]
        before = design
    return line


def _plot_result(axes: "Axes", sweep: Sweep, result: int) -> None:
    """The curves of one result, with a cross on each design that fails."""
    xs, failing = _places(sweep), set(sweep.failing)
    order = sorted(range(len(xs)), key=xs.__getitem__)
    values = [curve[step][result] for curve in sweep.values for step in order]
    levels = _levels(values)
    is_joined = _is_scale(sweep) and any(isinstance(value, float) for value in values)
    for number, curve in enumerate(sweep.values):
        ys = {step: _height(curve[step][result], levels) for step in order}
        axes.plot(
            _with_gaps(sweep, number, {step: xs[step] for step in order}),
            _with_gaps(sweep, number, ys),
            marker="osD^"[number // len(SERIES_COLOURS) % 4],
            markersize=4,
            linestyle="-" if is_joined else "",
            color=SERIES_COLOURS[number % len(SERIES_COLOURS)],
        )
        crosses = [(xs[step], ys[step]) for step in order if (number, step) in failing]
        _cross_out(axes, crosses)
    _mark_y_axis(axes, levels)


def _cross_out(axes: "Axes", points: Sequence[tuple[float, float]]) -> None:
    xs, ys = [x for x, _ in points], [y for _, y in points]
    axes.scatter(xs, ys, s=60, marker="x", color=_FAILS, zorder=3)


def _mark_y_axis(axes: "Axes", levels: dict[str, float]) -> None:
    if levels:
        axes.set_yticks(list(levels.values()), list(map(_words, levels)))
    else:
        axes.ticklabel_format(axis="y", useOffset=False)


def _mark_x_axis(axes: "Axes", sweep: Sweep) -> None:
    xs = _places(sweep)
    if not _is_scale(sweep):
        axes.set_xticks(xs, list(map(_words, sweep.steps)), rotation=20, ha="right")
    # The whole range, so that cases that failed show as a gap.
    margin = 0.05 * (max(xs) - min(xs)) or 1.0
    axes.set_xlim(min(xs) - margin, max(xs) + margin)


def _charted(sweep: Sweep) -> list[int]:
    """A result that no case has, such as the grease's hours in oil, gets no chart."""
    cases = [case for curve in sweep.values for case in curve]
    filled = [at for at in range(len(sweep.results)) if any(row[at] is not None for row in cases)]
    return filled or [0]


def sweep_png(sweep: Sweep) -> bytes:
    charted = _charted(sweep)
    across = min(len(charted), 2 if len(charted) <= 4 else 3)
    with canvas(ROWS) as figure:
        for place, at in enumerate(charted, 1):
            result = sweep.results[at]
            axes = figure.add_subplot(math.ceil(len(charted) / across), across, place)
            _plot_result(axes, sweep, at)
            _mark_x_axis(axes, sweep)
            axes.set_title(textwrap.fill(result, 110 // across), fontsize=9, loc="left")
            axes.set_xlabel(textwrap.fill(sweep.title, 110 // across))
            axes.grid(color=RULE, linewidth=0.5)
        if sweep.curve_title:
            names, title = list(map(_words, sweep.curves)), textwrap.fill(sweep.curve_title, 22)
            figure.legend(figure.axes[0].lines, names, title=title, loc="outside right upper")
        return to_png(figure)
