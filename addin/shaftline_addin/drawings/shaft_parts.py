"""A shaft and each of its parts, seen from the side."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from shaftline.bearings.catalog.bearing import Bearing as CatalogBearing
from shaftline.bearings.families import Family
from shaftline.shafts.elements import Element
from shaftline.shafts.model import Bearing, Disk, Segment, Shaft
from shaftline.shafts.strength.section import KEYWAYS
from shaftline.shafts.strength.sites import Site
from shaftline.shafts.supports import Designated, Preloaded, Rigid, Support, is_pair
from shaftline_addin.drawings.axes_pen import AxesPen
from shaftline_addin.drawings.canvas import page_share
from shaftline_addin.drawings.sketch import CHAIN, DASHED, Point, Sketch, arc

Pen: TypeAlias = Sketch | AxesPen

INK, BEARING, DISK, LEADER = "#222B36", "#1F5FA8", "#2E8B57", "#9AA3AE"
_RING, _WHEEL, _KEY = "#E1ECF8", "#CFE8D9", "#F2D16B"
# One for each material, in the order met.
_FILLS = ("#D5DAE1", "#EBDDBF", "#CFE3DA", "#E3D3E6")
# In points: the largest radius of a wheel, and the least size of any part.
_LARGEST_WHEEL, _LEAST_PART = 52.0, 7.0
_SIDES = (1, -1)
_BALL = arc((0, 0), 1)


@dataclass(frozen=True, kw_only=True)
class View:
    """Places are in mm. A point on paper is `point` mm, and radii are drawn `stretch` times."""

    pen: Pen
    shaft: Shaft
    point: float
    stretch: float = 1.0

    def seat(self, position: float) -> float:
        """The height of the shaft's surface."""
        return self.stretch * self.shaft.segment_at(position).outer_diameter / 2

    def at_least(self, size: float) -> float:
        return max(size, _LEAST_PART * self.point)

    def wheel_radius(self, position: float, radius: float) -> float:
        """A large wheel is cut short, so that the shaft stays readable."""
        least = self.seat(position) + self.at_least(0) / 2
        largest = _LARGEST_WHEEL * page_share() * self.point
        return max(min(self.stretch * radius, largest), least)


def _box(left: float, right: float, low: float, high: float) -> list[Point]:
    return [(left, low), (right, low), (right, high), (left, high)]


def _cone(view: View, left: float, part: Segment, diameters: tuple[float, float]) -> list[Point]:
    right, (a, b) = left + part.length, (view.stretch * size / 2 for size in diameters)
    return [(left, -a), (right, -b), (right, b), (left, a)]


def draw_segments(view: View) -> float:
    """With the sleeves and the axis. Like each of these functions, it gives its largest radius."""
    pen, shaft = view.pen, view.shaft
    # Outlines of very many segments would run together into black.
    width = 0.7 if len(shaft.segments) < 150 else 0.1
    materials: dict[tuple[float, float], str] = {}
    for left, part in zip(shaft.shoulders.tolist(), shaft.segments, strict=False):
        unused = _FILLS[len(materials) % len(_FILLS)]
        fill = materials.setdefault((part.modulus, part.density), unused)
        pen.polygon(_cone(view, left, part, part.outer_diameters), fill, INK, width, layer=2)
        if any(part.inner_diameters):
            pen.polygon(_cone(view, left, part, part.inner_diameters), "white", INK, width, layer=3)
    for sleeve in shaft.sleeves:
        outer, inner = sleeve.body.outer_diameters, sleeve.body.inner_diameters
        ends = (sleeve.position, sleeve.end, sleeve.end, sleeve.position)
        for half in (view.stretch / 2, -view.stretch / 2):
            wall = [(x, half * d) for x, d in zip(ends, (*inner, *outer[::-1]), strict=True)]
            pen.polygon(wall, "#BCC6D3" if sleeve.stiffens else "#F4EBD3", INK, 0.4, layer=4)
    axis = [(-8 * view.point, 0.0), (shaft.length + 8 * view.point, 0.0)]
    pen.line(axis, INK, 0.5, dashes=CHAIN, layer=4)
    return view.stretch * largest_radius(shaft)


def largest_radius(shaft: Shaft) -> float:
    bodies = (*shaft.segments, *(sleeve.body for sleeve in shaft.sleeves))
    return max(max(part.outer_diameters) for part in bodies) / 2


def draw_bearing(view: View, spring: Bearing, support: Support, side: int) -> float:
    """`side` is the way that it faces, as `Facings.side` gives it."""
    x, seat = spring.position, view.seat(spring.position)
    named = support.bearing if isinstance(support, Designated) else None
    section = view.stretch * (named.outer_diameter - named.bore) / 2 if named else 0.45 * seat
    height = view.at_least(section)
    half = view.at_least(spring.width or height) / 2
    for up in _SIDES:
        a, b, c, d = _box(x - half, x + half, up * seat, up * (seat + height))
        if isinstance(support, Rigid):
            view.pen.polygon([(x, up * seat), c, d], _RING, BEARING, 0.7, layer=5)
            continue
        view.pen.polygon([a, b, c, d], _RING, BEARING, 0.7, layer=5)
        if not (named or isinstance(support, Preloaded)):
            view.pen.polygon([a, c, b, d], None, BEARING, 0.7, layer=5)
    rows = _rows(spring, support, side, half)
    for middle, centre in rows:
        if named or isinstance(support, Preloaded):
            size = 0.62 * min(height / 2, half / len(rows))
            _rolling_row(view, named, (middle, seat + height / 2), size, centre)
        if centre is not None:
            ends = [(middle, seat + height / 2), (centre, 0.0), (middle, -seat - height / 2)]
            view.pen.line(ends, BEARING, 0.6, dashes=DASHED, layer=6)
            view.pen.polygon(arc((centre, 0), 1.6 * view.point), BEARING, BEARING, 0.5, layer=7)
    return seat + height


def _rows(
    spring: Bearing, support: Support, side: int, half: float
) -> list[tuple[float, float | None]]:
    """The middle of each row of balls or rollers, and its load centre if it has one."""
    x, centre = spring.position, spring.load_centre if spring.offset else None
    if not isinstance(support, Designated):
        return [(x, centre)]
    if is_pair(support):
        lever = support.bearing.width / 4 + (-1 if side < 0 else 1) * support.centre_offset
        return [(x + way * half / 2, x + way * lever) for way in _SIDES]
    count = max(support.bearing.rows, support.bearing.count)
    return [(x + half * ((2 * row + 1) / count - 1), centre) for row in range(count)]


def _rolling_row(
    view: View, named: CatalogBearing | None, at: Point, size: float, centre: float | None
) -> None:
    """A ball, or a roller that lies square to its load line."""
    slant = 0.0 if centre is None else math.atan2(centre - at[0], at[1])
    outline = _roller(named.family, slant) if named and named.family.kind == "roller" else _BALL
    placed = [complex(*at) + complex(*point) * cmath.rect(size, slant) for point in outline]
    for up in _SIDES:
        mirrored = [(point.real, up * point.imag) for point in placed]
        view.pen.polygon(mirrored, "white", BEARING, 0.7, layer=5)


def _roller(family: Family, slant: float) -> list[Point]:
    """In half lengths. A tapered one is thicker at the end on which its load centre lies."""
    if family is Family.TAPERED:
        flare = math.copysign(0.2, slant)
        return [(-1, flare - 0.8), (1, -0.8 - flare), (1, 0.8 + flare), (-1, 0.8 - flare)]
    if family in (Family.SPHERICAL, Family.SPHERICAL_THRUST):
        return [(1.15 * x, 0.8 * y) for x, y in _BALL]
    thickness = 0.45 if family is Family.NEEDLE else 0.8
    return _box(-1, 1, -thickness, thickness)


def draw_disk(view: View, disk: Disk) -> float:
    """As large as a plain disk with its mass and inertia."""
    plain = math.sqrt(2 * disk.polar_inertia / disk.mass) if disk.mass else 0.0
    least = view.seat(disk.position) + view.at_least(0)
    radius, half = max(view.wheel_radius(disk.position, plain), least), 4.5 * view.point
    box = _box(disk.position - half, disk.position + half, -radius, radius)
    view.pen.polygon(box, _WHEEL, DISK, 0.7, layer=1.5)
    return radius


def draw_element(view: View, element: Element) -> float:
    x, bore = element.position, view.shaft.segment_at(element.position).outer_diameter
    radius = view.wheel_radius(x, (element.diameter or 2 * bore) / 2)
    half = view.at_least(element.width or (bore / 4 if element.kind == "sprocket" else bore)) / 2
    depth = min(5 * view.point, (radius - view.seat(x)) / 2)
    rim = [(x + along * half, radius - down * depth) for along, down in _rim(element)]
    outline = [*rim, *((along, -height) for along, height in rim[::-1])]
    view.pen.polygon(outline, _WHEEL, DISK, 0.7, layer=1)
    if element.kind == "coupling":
        view.pen.line([(x, -radius), (x, radius)], DISK, 0.7, layer=1)
    if element.is_gear:
        _teeth(view, element, half, radius - 2 * depth)
    return radius


def _rim(element: Element) -> Sequence[Point]:
    """Its upper edge, in half widths from its middle and in groove depths from its top."""
    if element.kind == "V-belt pulley":
        groove = ((0.08, 0), (0.24, 1), (0.42, 1), (0.58, 0))
        grooves = [(start + x, y) for start in (-1, -1 / 3, 1 / 3) for x, y in groove]
        return [(-1, 0), *grooves, (1, 0)]
    if element.kind == "bevel gear":
        return [(-1, 2), (1, 0)] if element.apex == "left" else [(-1, 0), (1, 2)]
    rims: dict[str, Sequence[Point]] = {
        "flat belt pulley": [(-1, 0.6), (-0.4, 0), (0.4, 0), (1, 0.6)],
        "toothed belt pulley": [(-1, 0), (-0.8, 0), (-0.8, 1), (0.8, 1), (0.8, 0), (1, 0)],
        "sprocket": [(-1, 2), (-0.3, 0), (0.3, 0), (1, 2)],
        "coupling": [(-1, 1.8), (-0.4, 1.8), (-0.4, 0), (0.4, 0), (0.4, 1.8), (1, 1.8)],
    }
    return rims.get(element.kind, [(-1, 0), (1, 0)])


def _teeth(view: View, gear: Element, half: float, radius: float) -> None:
    """Lines across its face. Those of a right hand fall to the right, as a screw's do."""
    lean = {"right": -1, "left": 1, None: 0}[gear.hand] * min(0.3 * half, 0.1 * radius)
    for degrees in range(-75, 76, 15):
        height = (radius - abs(lean) / 2) * math.sin(math.radians(degrees))
        ends = [(gear.position - half, height - lean), (gear.position + half, height + lean)]
        view.pen.line(ends, DISK, 0.4, layer=1)


def draw_notch(view: View, site: Site) -> None:
    """A key in its keyway, a cross hole, or whatever is cut all round."""
    notch, root = site.notch, view.stretch * site.notch.diameter / 2
    if notch.kind in KEYWAYS:
        middle, half = (site.start + site.end) / 2, view.at_least(site.end - site.start) / 2
        for up in _SIDES[: 1 + (notch.kind == "two keyways")]:
            key = _box(middle - half, middle + half, up * 0.76 * root, up * 1.16 * root)
            view.pen.polygon(key, _KEY, INK, 0.5, layer=4)
    elif notch.kind == "cross hole":
        hole = arc((site.position, 0), view.stretch * notch.radius)
        view.pen.polygon(hole, "white", INK, 0.5, layer=4)
    elif notch.kind != "shoulder" and notch.larger_diameter:
        half = max((site.end - site.start) / 2, notch.radius, view.point)
        for up in _SIDES:
            cut = _box(
                site.position - half, site.position + half, up * root, up * view.seat(site.position)
            )
            view.pen.polygon(cut, "white", INK, 0.5, layer=4)
