"""A declared chart, drawn for paper from the same tables as the sheet's own."""

import numbers
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from shaftline_addin.drawings.canvas import canvas, to_png
from shaftline_addin.report.figures import result_text
from shaftline_addin.sheets.declare.blocks import Chart, Results, Series, Study, Table
from shaftline_addin.sheets.layout.style import GREY, RULE, SERIES_COLOURS
from shaftline_addin.sheets.values.kinds import Kind
from shaftline_addin.sheets.write.outputs import table_values

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MARKERS = "oDs^"
_MOST_BARS, _LONGEST_NAME, _LONGEST_TITLE = 30, 40, 22
_LINES = {"line": "-", "dashed": "--", "markers": "none", "both": "-"}


@dataclass(frozen=True, kw_only=True)
class _Points:
    series: Series
    name: str
    kind: Kind
    xs: Sequence[Any]
    ys: Sequence[Any]


def _points(study: Study, results: Results, chart: Chart, series: Series) -> _Points | None:
    table = next(one for one in study.outputs if isinstance(one, Table) and one.key == series.table)
    values = table_values(table, results)
    keys: list[str | int] = [column.key for column in table.columns]
    keys += range(len(values.more_headers))
    if series.y not in keys:
        return None
    x, y = keys.index(series.x), keys.index(series.y)
    names = [*(column.title for column in table.columns), *values.more_headers]
    column = table.more if isinstance(series.y, int) and table.more else table.columns[y]
    rows = values.rows[: chart.first]
    if not any(isinstance(row[y], numbers.Real) for row in rows):
        return None
    return _Points(
        series=series,
        name=series.name or names[y],
        kind=column.kind,
        xs=[row[x] for row in rows],
        ys=[row[y] if isinstance(row[y], numbers.Real) else float("nan") for row in rows],
    )


def _bars(axes: "Axes", chart: Chart, plotted: Sequence[_Points]) -> None:
    """They always lie, since names read better so."""
    thickness = 0.7 / len(plotted)
    for number, points in enumerate(plotted):
        lengths = points.ys[:_MOST_BARS]
        shift = thickness * (number - (len(plotted) - 1) / 2)
        places = [at + shift for at in range(len(lengths))]
        bars = axes.barh(places, lengths, thickness, label=points.name)
        texts = [result_text(value, points.kind) if value == value else "" for value in lengths]
        axes.bar_label(bars, texts, padding=2)
    names = [str(name) for name in plotted[0].xs[:_MOST_BARS]]
    short = [name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…" for name in names]
    axes.set_yticks(range(len(names)), short)
    axes.invert_yaxis()
    axes.margins(x=0.1, y=0.02)
    if chart.limit is not None:
        axes.axvline(chart.limit, color="#A61B29", linewidth=1)
    count = len(plotted[0].xs)
    cut = f"; the first {_MOST_BARS} of {count:,}" if count > _MOST_BARS else ""
    axes.set_xlabel(chart.y_title + cut)
    axes.grid(axis="x", color=RULE, linewidth=0.5)


def _lines(axes: "Axes", chart: Chart, plotted: Sequence[_Points]) -> None:
    from matplotlib.ticker import NullFormatter, StrMethodFormatter

    for number, points in enumerate(plotted):
        style = points.series.style
        axes.plot(
            [float("nan") if x is None else x for x in points.xs],
            points.ys,
            label=points.name,
            linestyle=_LINES[style],
            linewidth=1.3,
            marker=_MARKERS[number % len(_MARKERS)] if style in ("markers", "both") else "",
            markersize=6 if number and style == "markers" else 3,
        )
    axes.set_xscale("log" if chart.log_x else "linear")
    axes.set_yscale("log" if chart.log_y else "linear")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(StrMethodFormatter("{x:,.8g}"))
        axis.set_minor_formatter(NullFormatter())
    axes.set_xlabel(chart.x_title)
    axes.set_ylabel(textwrap.fill(chart.y_title, _LONGEST_TITLE))
    axes.grid(color=RULE, linewidth=0.5)


def chart_picture(study: Study, results: Results, chart: Chart) -> bytes | None:
    """None if it has no point to show."""
    found = (_points(study, results, chart, series) for series in chart.series)
    plotted = list(filter(None, found))
    if not plotted:
        return None
    has_bars = chart.kind in ("bar", "column")
    bars = len(plotted) * len(plotted[0].ys[:_MOST_BARS])
    rows = round(3 + 1.1 * bars) if has_bars else max(13, round(1.4 * len(plotted)))
    with canvas(rows) as figure:
        axes = figure.add_subplot()
        axes.set_prop_cycle(color=SERIES_COLOURS)
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
        axes.spines[:].set_color(GREY)
        (_bars if has_bars else _lines)(axes, chart, plotted)
        if len(plotted) > 1:
            figure.legend(loc="outside right upper", frameon=False)
        return to_png(figure)
