"""The polar load spectrum of a bearing, and the pressure in its most loaded contacts."""

import math
from itertools import product

import numpy as np

from shaftline.arrays import Floats
from shaftline.bearings.internal.analysis import Analysis
from shaftline.bearings.internal.distribution import Distribution
from shaftline.bearings.internal.raceways import RacewayContacts
from shaftline.bearings.internal.springs import SLICE_PLACES
from shaftline_addin.drawings.canvas import is_on_paper
from shaftline_addin.drawings.sketch import DASHED, Point, Sketch, arc, sketch_png

SPECTRUM_ROWS, STRESS_ROWS = 20, 19
_INNER, _OUTER, _SPOKE, _GRID = "#1F4E79", "#C55A11", "#B1C1D0", "#D9D9D9"
# The polar plot's outer radius is 1, and its loads stand out from a ring of this radius.
_RING = 0.375
# From no pressure to the highest: red, green and blue.
_SHADES = ((68, 1, 84), (59, 82, 139), (33, 145, 140), (94, 201, 98), (253, 231, 37))


def _ticks(top: float) -> list[float]:
    """Two to five round values above zero, up to `top`."""
    power = 10 ** math.floor(math.log10(top / 2))
    step = max(power * digit for digit in (1, 2, 5) if power * digit <= top / 2)
    return [step * number for number in range(1, int(top / step) + 1)]


def _polar_plot(sketch: Sketch, distribution: Distribution, row: int, x: float) -> None:
    top = 1.08 * distribution.max_load or 1.0

    def place(angle: float, load: float) -> Point:
        radius, turn = _RING + (1 - _RING) * load / top, math.radians(angle)
        return x + radius * math.sin(turn), -radius * math.cos(turn)

    for load in _ticks(top):
        sketch.line(arc((x, 0), -place(0, load)[1]), _GRID)
        sketch.text(place(180, load), f" {load:,.7g} N", 8, anchor="la")
    for angle in range(0, 360, 45):
        sketch.line([place(angle, 0), place(angle, top)], _GRID)
        sketch.text(place(angle, (1.28 if is_on_paper() else 1.2) * top), f"{angle}°")
    for radius in (_RING, 1):
        sketch.line(arc((x, 0), radius))
    chosen = np.flatnonzero(np.array(distribution.rows) == row)
    angles, dot = distribution.positions[chosen], 0.018 * min(1, 30 / len(chosen))
    for angle, load in zip(angles, distribution.inner.loads[chosen], strict=True):
        sketch.line([place(angle, 0), place(angle, load)], _SPOKE, 2)
    for raceway, colour, size, dashes in (
        (distribution.outer, _OUTER, 1.5 * dot, DASHED),
        (distribution.inner, _INNER, dot, ()),
    ):
        points = list(map(place, angles, raceway.loads[chosen]))
        sketch.polygon(points, None, colour, 1, dashes=dashes)
        for point in points:
            sketch.polygon(arc(point, size)[::6], colour, None)
    if distribution.bearing.rows > 1:
        sketch.text((x, 0), f"Row {row}", 11)


def load_spectrum_png(distribution: Distribution) -> bytes:
    """One plot a row. The loads stand out from a ring, and the radial load points down."""
    sketch, rows = Sketch(), distribution.bearing.rows
    for row in range(rows):
        _polar_plot(sketch, distribution, row + 1, 2.7 * (row - (rows - 1) / 2))
    for x, name, colour, dashes in ((-1.05, "Outer", _OUTER, DASHED), (0.1, "Inner", _INNER, ())):
        sketch.line([(x, -1.33), (x + 0.2, -1.33)], colour, 1.5, dashes=dashes)
        sketch.text((x + 0.26, -1.33), f"{name} raceway", anchor="lm")
    return sketch_png([sketch], SPECTRUM_ROWS)


def pressure_field(
    contacts: RacewayContacts, roller_length: float
) -> tuple[Floats, Floats, Floats]:
    """x along the rolling and y across it in mm, and p in MPa, over the most loaded contact.

    Each section along the rolling is half an ellipse, whose width goes with its height.
    """
    worst, peak = contacts.worst, contacts.max_pressure
    if contacts.slice_pressures is None:
        across = np.linspace(-np.pi / 2, np.pi / 2, 41)
        y, ridge = contacts.half_lengths[worst] * np.sin(across), peak * np.cos(across)
    else:
        y, ridge = SLICE_PLACES * roller_length / 2, contacts.slice_pressures[worst]
    along = np.linspace(-np.pi / 2, np.pi / 2, 25)
    x = np.outer(contacts.half_widths[worst] * ridge / (peak or 1.0), np.sin(along))
    return x, np.broadcast_to(y[:, None], x.shape), np.outer(ridge, np.cos(along))


def _shade(share: float) -> str:
    place = min(max(share, 0), 1) * (len(_SHADES) - 1)
    below = min(int(place), len(_SHADES) - 2)
    pairs = zip(_SHADES[below], _SHADES[below + 1], strict=True)
    return "#" + "".join(f"{round(a + (b - a) * (place - below)):02x}" for a, b in pairs)


def _surface(
    sketch: Sketch, field: tuple[Floats, Floats, Floats], limits: list[float], middle: float
) -> None:
    """In oblique view, on a floor that reaches to ± the `limits` of x and y."""
    half_x, half_y, top = limits

    def place(x: float, y: float, pressure: float = 0) -> Point:
        along, across = x / half_x, 1.5 * y / half_y
        height = 1.75 * pressure / top
        return middle + 0.79 * along + 0.62 * across, height - 0.25 * along + 0.32 * across

    floor = [place(a * half_x, b * half_y) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    sketch.polygon(floor, "#F4F4F4", "#808080")
    for side in (-1, 0, 1):
        x, y = side * _ticks(half_x)[-1], side * _ticks(half_y)[-1]
        sketch.line([place(x, -half_y), place(x, half_y)], _GRID)
        sketch.line([place(-half_x, y), place(half_x, y)], _GRID)
        sketch.text(place(x, -1.06 * half_y), f"{x:g}", 8, anchor="ra")
        sketch.text(place(1.08 * half_x, y), f"{y:g}", 8, anchor="la")
    sketch.text(place(0.45 * half_x, -1.6 * half_y), "Along (mm)", anchor="ra")
    sketch.text(place(1.9 * half_x, -0.25 * half_y), "Across (mm)", anchor="la")
    xs, ys, pressures = (part.tolist() for part in field)
    # From the back to the front, so that what is near covers what is far.
    for row, column in product(reversed(range(len(xs) - 1)), range(len(xs[0]) - 1)):
        corners = ((row, column), (row + 1, column), (row + 1, column + 1), (row, column + 1))
        points = [place(xs[i][j], ys[i][j], pressures[i][j]) for i, j in corners]
        sketch.polygon(points, _shade(sum(pressures[i][j] for i, j in corners) / 4 / top), None)


def contact_stress_png(analysis: Analysis) -> bytes:
    """Both raceways, to the same scales."""
    raceways = {"Inner": analysis.inner, "Outer": analysis.outer}
    fields = [pressure_field(one, analysis.bearing.element_length) for one in raceways.values()]
    x, y, top = (max(float(field[part].max()) for field in fields) or 1.0 for part in range(3))
    sketch = Sketch()
    for at, (name, contacts) in enumerate(raceways.items()):
        _surface(sketch, fields[at], [1.5 * x, y, top], 4 * at)
        sketch.text((4 * at, 2.5), f"{name} raceway: {contacts.max_pressure:,.0f} MPa", 11)
    left, right, bottom, height, bands = 6.3, 6.45, -0.5, 2.5, 50
    for band in range(bands):
        low, high = (bottom + height * edge / bands for edge in (band, band + 1))
        box = [(left, low), (right, low), (right, high), (left, high)]
        sketch.polygon(box, _shade((band + 0.5) / bands), None)
    for pressure in (0, *_ticks(top)):
        level = bottom + height * pressure / top
        sketch.text((right + 0.05, level), f"{pressure:,.7g}", 8, anchor="lm")
    sketch.text((left - 0.12, bottom + height / 2), "Pressure (MPa)", turned=True)
    return sketch_png([sketch], STRESS_ROWS)
