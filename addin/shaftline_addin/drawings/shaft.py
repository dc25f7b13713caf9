"""A shaft with its sizes, its parts, its loads and the safety at its notches."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING

from shaftline.arrays import Floats
from shaftline.shafts.elements import Element, mesh_forces
from shaftline.shafts.model import Segment, Shaft
from shaftline.shafts.statics import Load
from shaftline.shafts.supports import Designated, Support
from shaftline_addin.drawings import shaft_parts
from shaftline_addin.drawings.axes_pen import AxesPen
from shaftline_addin.drawings.canvas import is_on_paper, page_share
from shaftline_addin.drawings.shaft_labels import (
    TYPE_SIZE,
    Label,
    label_row,
    label_width,
    short_name,
)
from shaftline_addin.drawings.shaft_parts import BEARING as BEARING
from shaftline_addin.drawings.shaft_parts import DISK as DISK
from shaftline_addin.drawings.shaft_parts import INK as INK
from shaftline_addin.drawings.shaft_parts import Pen, View, largest_radius
from shaftline_addin.drawings.sketch import DOTTED, Sketch, arc, sketch_png

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from shaftline.shafts.strength.checks import NotchCheck

SHAFT_ROWS = 16
LOAD, MODE = "#B02A37", "#D9730D"
_SOUND = "#1E6B3C"
# In points: the longest shaft, its largest radius with the bearings and its least, and an arrow.
_LONGEST, _STOUTEST, _SLIMMEST, _ARROW = 590.0, 44.0, 9.0, 16.0
_MOST_LINES = 5
# Room is kept for so many times its seat, so that a wheel that is cut short still stands out.
_HUB = 1.4


@dataclass(frozen=True)
class Names:
    """What each part is called, by row. Segments and bearings without a name get their number."""

    segments: Sequence[str] = ()
    bearings: Sequence[str] = ()
    disks: Sequence[str] = ()
    loads: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class Fitted:
    """What each bearing is and the way that it faces, and the elements, whose loads come last."""

    supports: Sequence[Support] = ()
    sides: Sequence[int] = ()
    elements: Sequence[Element] = ()


_UNNAMED, _BARE = Names(), Fitted()


def shaft_sketch(
    shaft: Shaft,
    loads: Sequence[Load] = (),
    names: Names = _UNNAMED,
    notches: Sequence["NotchCheck"] = (),
    mode: tuple[Floats, Floats] | None = None,
    title: str = "",
    fitted: Fitted = _BARE,
) -> Sketch:
    """Lengths are to scale. The diameters of a slender shaft are enlarged, and it says so.

    `mode` is positions and a shape whose largest value is 1. With it, a ruler stands for the sizes.
    """
    sketch = Sketch()
    view = _view(sketch, shaft, fitted)
    sketch.point = view.point
    enlarged = math.floor(_SLIMMEST * view.point / largest_radius(shaft))
    view = replace(view, stretch=max(enlarged, 1))
    bottom, top = _draw(view, loads, names, notches, fitted)
    if mode:
        heights = 0.9 * min(-bottom, top) * mode[1]
        sketch.line(list(zip(mode[0].tolist(), heights.tolist(), strict=True)), MODE, 1.5, layer=6)
        bottom = _ruler(view, bottom)
    else:
        bottom = _sizes(view, bottom)
    if view.stretch > 1:
        remark = f"Diameters are drawn {view.stretch:g} times as large."
        sketch.text((shaft.length, bottom), remark, TYPE_SIZE, INK, anchor="ra")
    sketch.text((0, top), title, 10, INK, anchor="ld")
    return sketch


def shaft_png(
    shaft: Shaft,
    loads: Sequence[Load] = (),
    names: Names = _UNNAMED,
    notches: Sequence["NotchCheck"] = (),
    fitted: Fitted = _BARE,
) -> bytes:
    sketch = shaft_sketch(shaft, loads=loads, names=names, notches=notches, fitted=fitted)
    return sketch_png([sketch], SHAFT_ROWS)


def draw_shaft(
    axes: "Axes", shaft: Shaft, loads: Sequence[Load] = (), names: Names = _UNNAMED
) -> None:
    """The same on matplotlib axes."""
    view = _view(AxesPen(axes), shaft, _BARE)
    heights = _draw(view, loads=loads, names=names, notches=(), fitted=_BARE)
    margin = (1.12 * _LONGEST * view.point - shaft.length) / 2
    axes.set(xlim=(-margin, shaft.length + margin), ylim=heights, aspect="equal", yticks=[])
    axes.set_xticks([x for x in axes.get_xticks() if 0 <= x <= shaft.length])
    axes.set_xlabel("Position (mm)")
    axes.spines[["left", "top", "right"]].set_visible(False)


def draw_mode(axes: "Axes", positions: Floats, shape: Floats) -> None:
    """A mode shape, over a shaft that `draw_shaft` has drawn."""
    height = 0.9 * min(map(abs, axes.get_ylim()))
    axes.plot(positions, height * shape, color=MODE, zorder=6)


def _view(pen: Pen, shaft: Shaft, fitted: Fitted) -> View:
    """As large as the page holds; a stout shaft is limited by its height."""
    named = (support.bearing for support in fitted.supports if isinstance(support, Designated))
    seats = (shaft.segment_at(element.position).outer_diameter for element in fitted.elements)
    diameters = [*(bearing.outer_diameter for bearing in named), *(_HUB * seat for seat in seats)]
    radius = max([largest_radius(shaft), *(diameter / 2 for diameter in diameters)])
    point = max(shaft.length / _LONGEST, radius / _STOUTEST) / page_share()
    return View(pen=pen, shaft=shaft, point=point)


def _draw(
    view: View,
    loads: Sequence[Load],
    names: Names,
    notches: Sequence["NotchCheck"],
    fitted: Fitted,
) -> tuple[float, float]:
    """Gives the lowest and the highest edge."""
    shaft = view.shaft
    supports = fitted.supports or [bearing.stiffness for bearing in shaft.bearings]
    radii = [shaft_parts.draw_segments(view)]
    for row, (spring, support) in enumerate(zip(shaft.bearings, supports, strict=True)):
        side = fitted.sides[row] if fitted.sides else 0
        radii.append(shaft_parts.draw_bearing(view, spring, support, side))
    radii += [shaft_parts.draw_disk(view, disk) for disk in shaft.disks]
    radii += [shaft_parts.draw_element(view, element) for element in fitted.elements]
    _segment_names(view, names.segments)
    reach = max(radii) + 2 * view.point
    for load in loads:
        _arrows(view, load, reach)
    above = [*_load_labels(loads, names, fitted.elements), *_disk_labels(shaft, names)]
    top = label_row(view, above, reach + (_ARROW * view.point if loads else 0.0), leader=4)
    weakest_first = sorted(notches, key=lambda notch: notch.share)
    marks = [_notch(view, notch) for notch in weakest_first]
    bottom = label_row(view, marks, -reach)
    below = [_bearing_label(shaft, names, row, support) for row, support in enumerate(supports)]
    return label_row(view, below, bottom, leader=3) - 3 * view.point, top


def _segment_names(view: View, names: Sequence[str]) -> None:
    for row, (left, right) in enumerate(pairwise(view.shaft.shoulders.tolist())):
        for name in (short_name(names, row), str(row + 1)):
            if name and label_width(name) * view.point < right - left:
                view.pen.text(((left + right) / 2, view.point), name, TYPE_SIZE, INK, anchor="md")
                break


def _arrows(view: View, load: Load, foot: float) -> None:
    """An arrow for y, a dot or a cross for z, and a turning arrow for any moment or torque."""
    x, head = load.position, foot + _ARROW * view.point
    view.pen.line([(x, 0), (x, foot)], LOAD, 0.5, dashes=DOTTED, layer=5)
    if load.force_y:
        tip, tail = (head, foot) if load.force_y > 0 else (foot, head)
        view.pen.line([(x, tail), (x, tip)], LOAD, 1.0, arrow=True, layer=5)
    signs = "⊙" if load.force_z > 0 else "⊗" if load.force_z else ""
    signs += "→" if load.force_x > 0 else "←" if load.force_x else ""
    signs += "↻" if load.torque or load.moment_y or load.moment_z else ""
    text, anchor = (f" {signs}", "lm") if load.force_y else (signs, "mm")
    view.pen.text((x, (foot + head) / 2), text, 10, LOAD, anchor=anchor)


def _value(symbol: str, value: float, unit: str) -> str:
    """Its size, since the arrows show the direction; "" if it is nothing."""
    size = abs(value)
    if size < 1e-6:
        return ""
    if size >= 999.5:
        size, unit = size / 1000, f"k{unit}"
    return f"{symbol} {size:,.0f} {unit}" if size >= 100 else f"{symbol} {size:.3g} {unit}"


def _load_labels(
    loads: Sequence[Load], names: Names, elements: Sequence[Element]
) -> Iterator[Label]:
    typed = len(loads) - len(elements)
    for row, load in enumerate(loads):
        moment = ""
        if row < typed:
            name = short_name(names.loads, row)
            across = _value("Fy", load.force_y, "N"), _value("Fz", load.force_z, "N")
            moment = _value("M", math.hypot(load.moment_y, load.moment_z), "N·m")
        else:
            element = elements[row - typed]
            size = f" Ø{element.diameter:.4g}" if element.diameter else ""
            name = short_name([element.name or element.kind], 0) + size
            tangential, radial = mesh_forces(element, load)
            across = _value("Ft", tangential, "N"), _value("Fr", radial, "N")
        others = _value("Fa", load.force_x, "N"), _value("T", load.torque, "N·m"), moment
        lines = list(filter(None, (name, *across, *others)))
        # On paper a joined line would crowd out another load's label.
        if not is_on_paper():
            lines[_MOST_LINES - 1 :] = filter(None, [", ".join(lines[_MOST_LINES - 1 :])])
        yield Label(position=load.position, lines=lines, colour=LOAD)


def _disk_labels(shaft: Shaft, names: Names) -> Iterator[Label]:
    for row, disk in enumerate(shaft.disks):
        lines = filter(None, (short_name(names.disks, row), f"{disk.mass:,.4g} kg"))
        yield Label(position=disk.position, lines=list(lines), colour=DISK)


def _bearing_label(shaft: Shaft, names: Names, row: int, support: Support) -> Label:
    x = shaft.bearings[row].position
    named = f" {support.bearing.designation[:20]} at" if isinstance(support, Designated) else ""
    text = f"{short_name(names.bearings, row) or row + 1}:{named} {round(x, 1):g}"
    return Label(position=x, lines=[text], colour=BEARING)


def _notch(view: View, check: "NotchCheck") -> Label:
    """Draws it, marks it on the shaft's lower edge, and gives its label."""
    site, is_assumed = check.site, check.site.origin == "assumed"
    colour = _SOUND if check.ok else MODE if is_assumed else LOAD
    root = -view.stretch * site.notch.diameter / 2
    shaft_parts.draw_notch(view, site)
    if not math.isfinite(check.share):
        return Label(position=site.position, lines=[], colour=colour)
    view.pen.polygon(arc((site.position, root), 1.7 * view.point), colour, colour, 0.5, layer=7)
    safeties = check.safety.fatigue, check.safety.yielding
    text = "/".join(map(_rounded_down, safeties)).replace(">99/>99", ">99")
    text = f"{text}?" if is_assumed else text
    return Label(position=site.position, lines=[text], colour=colour, root=root)


def _rounded_down(safety: float) -> str:
    if safety >= 100:
        return ">99"
    places = 2 if safety < 2 else 1 if safety < 10 else 0
    return f"{math.floor(safety * 10**places) / 10**places:.{places}f}"


def _diameters(segment: Segment) -> str:
    outer = "–".join(f"{size:.4g}" for size in dict.fromkeys(segment.outer_diameters))
    return f"Ø{outer}/{segment.inner_diameter:.4g}" if segment.inner_diameter else f"Ø{outer}"


def _sizes(view: View, height: float) -> float:
    """A chain of lengths, with each segment's diameter. Gives the lowest edge."""
    shaft, tick = view.shaft, 2.5 * view.point
    shoulders = shaft.shoulders.tolist()
    view.pen.line([(0, height), (shaft.length, height)], INK, 0.6)
    for x in shoulders:
        view.pen.line([(x, height - tick), (x, height + tick)], INK, 0.6)
    view.pen.text((shaft.length + tick, height), f"{shaft.length:,g}", TYPE_SIZE, INK, anchor="lm")
    longest_first = sorted(
        zip(shaft.segments, shoulders, strict=False), key=lambda at: -at[0].length
    )
    labels = [
        Label(
            position=left + segment.length / 2,
            lines=[f"{round(segment.length, 2):g}", _diameters(segment)],
            colour=INK,
        )
        for segment, left in longest_first
    ]
    return label_row(view, labels, height, leader=5)


def _ruler(view: View, height: float) -> float:
    """Gives the lowest edge."""
    pen, length, size = view.pen, view.shaft.length, _LONGEST * view.point
    decade = 10 ** math.floor(math.log10(size / 10))
    step = next(decade * times for times in (1, 2, 5, 10) if decade * times >= size / 12)
    pen.line([(0, height), (length, height)], INK, 0.6)
    for at in range(int(length / step + 1e-9) + 1):
        pen.line([(at * step, height), (at * step, height - 3 * view.point)], INK, 0.6)
        text = f"{at * step:,g}" if at else "0 mm"
        pen.text((at * step, height - 4 * view.point), text, 7.5, INK, anchor="ma")
    return height - 14 * view.point
