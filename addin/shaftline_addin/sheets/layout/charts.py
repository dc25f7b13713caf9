"""Native charts. Each covers its table's whole room, and skips the rows that are hidden."""

from dataclasses import replace
from typing import Any

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import Position
from shaftline_addin.sheets.declare.blocks import Chart, Series
from shaftline_addin.sheets.layout import style
from shaftline_addin.sheets.layout.measure import GLANCE_WIDTHS, ROW_HEIGHT, page_points
from shaftline_addin.sheets.layout.page import Page
from shaftline_addin.sheets.layout.style import Style

_FONT = {"name": "Calibri", "size": 9}
_MARKERS = ("circle", "diamond", "square", "triangle")
_SMALL_ROWS, _SMALL_BARS = 15, 10


def _legend_row(page: Page, chart: Chart, number: int) -> int:
    """Behind the chart. Calc forgets a name that is in no cell when the sheet is copied."""
    return page.headings[chart.heading] + 2 + bool(chart.note) + number


def _write_legend(page: Page, chart: Chart) -> None:
    unseen = page.format({"font_color": "white"})
    for number, series in enumerate(chart.series):
        if series.name:
            # With a neighbour, a name cannot pass for a heading.
            row = _legend_row(page, chart, number)
            page.sheet.write_string(row, 0, labels.LEGEND, unseen)
            page.sheet.write_string(row, 1, series.name, unseen)


def _series(page: Page, chart: Chart, series: Series, number: int) -> Style:
    area, sheet = page.areas[series.table], page.sheet.name
    last = min(area.last_row, area.first_row + chart.first - 1) if chart.first else area.last_row
    x, y = area.columns[series.x], area.columns[series.y]
    colour = style.SERIES_COLOURS[number % len(style.SERIES_COLOURS)]
    name = (_legend_row(page, chart, number), 1) if series.name else (area.first_row - 1, y)
    options: Style = {
        "name": [sheet, *name],
        "categories": [sheet, area.first_row, x, last, x],
        "values": [sheet, area.first_row, y, last, y],
    }
    if chart.kind in ("bar", "column"):
        shown = next(
            (
                getattr(one.kind, "shown", "General")
                for one in area.table.columns
                if one.key == series.y
            ),
            "General",
        )
        figures = {"value": len(chart.series) == 1, "font": _FONT, "num_format": shown}
        return options | {"fill": {"color": colour}, "gap": 50, "data_labels": figures}
    line: Style = {"color": colour, "width": 1.5}
    if series.style == "dashed":
        line |= {"dash_type": "dash", "width": 1.25}
    marker = {
        "type": _MARKERS[number % len(_MARKERS)],
        "size": 8 if number and series.style == "markers" else 5,
        "fill": {"color": colour},
        "border": {"color": colour},
    }
    return options | {
        "line": {"none": True} if series.style == "markers" else line,
        "marker": marker if series.style in ("markers", "both") else {"type": "none"},
    }


def _axis(title: str, log: bool, grid: bool) -> Style:
    return {
        "name": title or None,
        "name_font": _FONT | {"bold": False},
        "num_font": _FONT,
        "num_format": "General",
        "label_position": "low",
        "log_base": 10 if log else None,
        "line": {"color": style.GREY},
        "major_gridlines": {"visible": grid, "line": {"color": style.RULE, "width": 0.5}},
    }


def _limit_line(limit: float) -> Style:
    """It is the axis's one grid line, since Calc cannot draw a series across lying bars."""
    line = {"color": style.BAD["font_color"], "width": 1.5}
    grid = {"visible": True, "line": line}
    return {"max": 1.999 * limit, "major_unit": limit, "major_gridlines": grid}


def _native(page: Page, chart: Chart) -> Any:
    native = page.workbook.add_chart({"type": chart.kind})
    for number, series in enumerate(chart.series):
        native.add_series(_series(page, chart, series, number))
    x_axis = _axis(chart.x_title, chart.log_x, grid=chart.kind == "scatter")
    y_axis = _axis(chart.y_title, chart.log_y, grid=True)
    if chart.kind in ("bar", "column") and not chart.log_y:
        # A bar that does not start at zero overstates the differences.
        y_axis["min"] = 0
    if chart.limit is not None:
        y_axis |= _limit_line(chart.limit)
    if chart.kind == "bar":
        # The first row goes on top. XlsxWriter calls a bar chart's category axis y.
        x_axis, y_axis = (
            y_axis | {"label_position": "high"},
            x_axis | {"reverse": True, "interval_unit": 1},
        )
    native.set_x_axis(x_axis)
    native.set_y_axis(y_axis)
    native.set_title({"none": True})
    native.set_legend({"position": "bottom", "font": _FONT, "none": len(chart.series) == 1})
    return native


def add_chart(page: Page, chart: Chart, row: int) -> None:
    _write_legend(page, chart)
    native = _native(page, chart)
    native.set_chartarea({"border": {"none": True}})
    # A chart vanishes with its rows only if it is sized with them, and fills them to their edges.
    above, below, anchoring = (0, 0, 1) if chart.hidden_if_empty or chart.working else (4, 6, 2)
    size = (page_points(page.widths) - 6, chart.rows * ROW_HEIGHT - below)
    native.set_size({"width": size[0] / 0.75, "height": size[1] / 0.75})
    placement = {"x_offset": 2, "y_offset": above, "object_position": anchoring}
    page.sheet.insert_chart(row, 0, native, placement | {"description": chart.heading})


def add_small_chart(page: Page, chart: Chart, corner: Position) -> None:
    """A second view of a chart that is on the page. The cells behind it show through."""
    if chart.first:
        chart = replace(chart, first=min(chart.first, _SMALL_BARS))
    native = _native(page, chart)
    native.set_chartarea({"border": {"none": True}, "fill": {"none": True}})
    native.set_plotarea({"fill": {"none": True}})
    size = (page_points(GLANCE_WIDTHS) - 6, _SMALL_ROWS * ROW_HEIGHT)
    native.set_size({"width": size[0] / 0.75, "height": size[1] / 0.75})
    placement = {"x_offset": 4, "y_offset": 2, "object_position": 2}
    page.sheet.insert_chart(*corner, native, placement | {"description": chart.heading})
