"""A reducer's assembly in section: in full as DXF, and with less on it as the sheet's picture."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from shaftline.drivetrain.brief import Brief
from shaftline.drivetrain.casing import leaves_by
from shaftline.drivetrain.fittings import Fittings, fittings_of
from shaftline.drivetrain.fittings.kinds import SIDES, ring_between
from shaftline.drivetrain.fittings.placed import PlacedShaft
from shaftline.drivetrain.reducer import Reducer
from shaftline.outcome import Outcome
from shaftline_addin.drawings.canvas import PAGE_WIDTH, is_on_paper, page_share
from shaftline_addin.drawings.drafting import (
    UNIT_ON_PAPER,
    Dimension,
    Drawing,
    Label,
    Line,
    Outline,
    Point,
    Shape,
    drawing_png,
    extent,
    moved,
    rectangle,
)
from shaftline_addin.drawings.dxf import drawing_dxf
from shaftline_addin.drawings.reducer.lettering import assembly_notes, parts_lines
from shaftline_addin.drawings.reducer.section import Piece, pieces_of
from shaftline_addin.drawings.reducer.shafts import seat_class
from shaftline_addin.drawings.reducer.side_view import side_view
from shaftline_addin.drawings.reducer.standing import standing_notes

LAYOUT_ROWS = 24
# In sheet units: the section's height on the drawing and in the picture, a line of text, and from
# one dimension's line to the next.
_DRAWN_HEIGHT, _PICTURED_HEIGHT, _LINE, _STEP = 270.0, 150.0, 4.6, 7.0
# The side view is drawn at 1 to so many.
_SIDE_SCALE, _SIDE_SCALE_ON_PAPER = 2, 3
_HEIGHT_ON_PAPER = 285.0  # points
_CAPTION_ON_PAPER = 26  # letters in a line
_LONGEST_NAME, _LONGEST_LINE = 18, 84
_PICTURE_PEN = 0.45
# Roughly, its width over its bearing's outside diameter.
_PEDESTAL = 1.4


def _bearing_labels(
    shaft: PlacedShaft, side: int, at: Point, unit: float, in_full: bool
) -> Iterator[Label]:
    """Those of the nearer half of the shaft, from that point upwards."""
    half = len(shaft.bearings) // 2
    lines = []
    for seat in shaft.bearings[:half] if side < 0 else shaft.bearings[half:]:
        lines.append(f"{seat.name[-1]}: {seat.bearing.designation[:_LONGEST_NAME]}")
        if in_full:
            fits, ring = shaft.shaft.service(seat.row).mounting, seat.ring
            lines.append(
                f"Ø{ring.inner:g} {fits.shaft_class}, Ø{ring.outer:g} {fits.housing_class}"
            )
    for number, text in enumerate(reversed(lines)):
        yield Label((at[0], at[1] + number * _LINE * unit), text, align=SIDES[-side])


def _radius_beyond(shaft: PlacedShaft, side: int, wall: float) -> float:
    """Of the shaft outside that wall, or of a pedestal there."""
    rows = shaft.rows_under(ring_between(wall, side * math.inf, 0, 0))
    pedestals = [_PEDESTAL * seat.ring.outer for seat in shaft.bearings if seat.row in rows]
    return max([0.0, *map(shaft.layout.diameter, rows), *pedestals]) / 2


def _beside_shaft(
    shaft: PlacedShaft, walls: tuple[float, float], unit: float, in_full: bool
) -> Iterator[Shape]:
    """Its centre line, its bearings' names outside the `walls`, and the size of its end."""
    layout, y = shaft.layout, shaft.height
    yield Line((shaft.end(-1) - 3 * unit, y), (shaft.end(1) + 3 * unit, y), "CENTRE")
    for side, wall in zip(SIDES, walls, strict=True):
        at = wall + 2 * side * unit, y + _radius_beyond(shaft, side, wall) + 1.5 * unit
        yield from _bearing_labels(shaft, side, at, unit, in_full)
    if layout.is_intermediate:
        return
    row, side = layout.coupling, leaves_by(layout)
    diameter, length = layout.diameter(row), layout.parts[row].segment.length
    fit = f" {seat_class(shaft.shaft, row)} × {length:g}" if in_full else ""
    wall = walls[side > 0]
    at = wall + 2 * side * unit, y - _radius_beyond(shaft, side, wall) - _LINE * unit
    yield Label(at, f"{layout.name.title()} Ø{diameter:g}{fit}", align=SIDES[-side])


def _sizes(
    fittings: Fittings, housing: Piece, around: Sequence[Shape], unit: float
) -> Iterator[Dimension]:
    """The centre distances and the overall sizes, clear of all that is `around` the housing."""
    (left, _), (right, _) = extent(around, unit)
    (_, bottom), (_, top) = extent(housing.outlines, unit)
    corners = [(x, y) for piece in housing.outlines for x, y, _ in piece.vertices]
    near, far = min(corners, key=lambda at: (at[0], -at[1])), max(corners)
    step, shafts = _STEP * unit, fittings.shafts
    for fast, slow in pairwise(shafts):
        start, end = ((shaft.end(-1), shaft.height) for shaft in (fast, slow))
        yield Dimension(start=start, end=end, line=left - step / 2, vertical=True)
    wall = fittings.casing.housing.inside.width
    yield Dimension(start=(wall, bottom), end=(wall, top), line=right + step, vertical=True)
    ends = [(shaft.end(side), shaft.height) for shaft in shafts for side in SIDES]
    ends += [(hole.flange.face(hole.side), hole.shaft.height) for hole in fittings.openings]
    first, last = min(ends), max(ends)
    yield Dimension(start=first, end=last, line=bottom - step, vertical=False)
    yield Dimension(start=near, end=far, line=top + step / 2, vertical=False)


def _side_scale() -> int:
    return _SIDE_SCALE_ON_PAPER if is_on_paper() else _SIDE_SCALE


def _views(
    brief: Brief, reducer: Reducer, fittings: Fittings, in_full: bool, enlarged: float = 1.0
) -> tuple[float, list[Shape], list[Shape]]:
    """The mm in a sheet unit, the section, and the side view at its upper right.

    The lettering is `enlarged` so many times against the parts.
    """
    pieces = pieces_of(reducer, fittings)
    shapes: list[Shape] = [outline for piece in pieces for outline in piece.outlines]
    (left, bottom), (right, top) = extent(shapes, 0.0)
    unit = (
        enlarged
        * max(top - bottom, 0.85 * (right - left))
        / (_DRAWN_HEIGHT if in_full else _PICTURED_HEIGHT)
    )
    shapes += [mark for piece in pieces for mark in piece.marks]
    faces = [opening.flange.face(opening.side) for opening in fittings.openings]
    seat, width = fittings.casing.seat_length, fittings.casing.housing.inside.width
    walls = min(-seat, *faces), max(width + seat, *faces)
    for shaft in fittings.shafts:
        shapes += _beside_shaft(shaft, walls, unit, in_full)
    shapes += list(_sizes(fittings, pieces[0], shapes, unit))
    _, (right, top) = extent(shapes, unit)
    view = side_view(brief, fittings, _side_scale() * unit)
    view = [moved(shape, (0, 0), 1 / _side_scale()) for shape in view]
    (near, _), (_, high) = extent(view, unit)
    by = right + 1.5 * _STEP * unit - near, top - high - _STEP * unit
    return unit, shapes, [moved(shape, by) for shape in view]


def _column(lines: Sequence[str], corner: Point, unit: float) -> Iterator[Label]:
    """It hangs from its upper left corner."""
    wrapped = []
    for line in lines:
        wrapped += textwrap.wrap(line, _LONGEST_LINE, subsequent_indent=8 * " ") or [""]
    for number, text in enumerate(wrapped, 1):
        indent = len(text) - len(text.lstrip())
        if text:
            yield Label(
                (corner[0] + indent * unit, corner[1] - number * _LINE * unit), text.lstrip()
            )


def assembly_drawing(brief: Brief, reducer: Reducer, outcome: Outcome) -> Drawing:
    fittings = fittings_of(brief, reducer)
    unit, section, view = _views(brief, reducer, fittings, in_full=True)
    (x, y), _ = extent(view, unit)
    lines = [*parts_lines(fittings), "", *assembly_notes(reducer, fittings)]
    lines.append(f"The side view is drawn at 1:{_SIDE_SCALE}.")
    shapes = [*section, *view, *_column(lines, (x, y - _LINE * unit), unit)]
    (x, y), _ = extent(section, unit)
    kind = "Speed increaser" if brief.increases else "Reducer"
    title = f"{kind}, {brief.power:g} kW at {brief.speed:g} rpm, ratio {reducer.ratio:.4g}"
    for number, text in enumerate([title, *standing_notes(outcome)], 1):
        shapes.append(Label((x, y - 2 * number * _LINE * unit), text, 1.5))
    corners = extent(shapes, unit, margin=8)
    return Drawing(unit, corners, [*shapes, Outline(rectangle(*corners[0], *corners[1]), "FRAME")])


def assembly_dxf(brief: Brief, reducer: Reducer, outcome: Outcome) -> bytes:
    return drawing_dxf(assembly_drawing(brief, reducer, outcome))


def _layout(brief: Brief, reducer: Reducer, fittings: Fittings, enlarged: float) -> Drawing:
    """Colours stand in for the hatching, which would be too close to read."""
    unit, section, view = _views(brief, reducer, fittings, in_full=False, enlarged=enlarged)
    shapes = [
        replace(shape, hatch=None) if isinstance(shape, Outline) else shape
        for shape in (*section, *view)
    ]
    (x, y), _ = extent(view, unit)
    lines = ["", "", "Section seen from above, in mm;", f"the side view at 1:{_side_scale()}."]
    if reducer.judgement.failures:
        lines += ["", *standing_notes(Outcome.FAIL)[0].split(": ")]
    if is_on_paper():
        lines = [part for line in lines for part in textwrap.wrap(line, _CAPTION_ON_PAPER) or [""]]
    shapes += _column(lines, (x, y), unit)
    return Drawing(unit, extent(shapes, unit, margin=1), shapes)


def _share_of_paper(drawing: Drawing) -> float:
    """How much of its room's width or height it takes, with lettering of the least size."""
    (left, bottom), (right, top) = drawing.corners
    width = 72 * PAGE_WIDTH * page_share()
    shares = (right - left) / width, (top - bottom) / _HEIGHT_ON_PAPER
    return max(shares) * UNIT_ON_PAPER / drawing.unit


def layout_png(brief: Brief, reducer: Reducer) -> bytes:
    fittings, enlarged = fittings_of(brief, reducer), 1.0
    drawing = _layout(brief, reducer, fittings, enlarged)
    # Lettering takes room from the parts, so their scale on paper settles in a few rounds.
    for _ in range(4 if is_on_paper() else 0):
        enlarged *= _share_of_paper(drawing) ** 1.5
        drawing = _layout(brief, reducer, fittings, enlarged)
    return drawing_png(drawing, LAYOUT_ROWS, pen=_PICTURE_PEN)
