"""An engineering drawing as plain shapes in mm, and its picture. `dxf.py` writes them too."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias, TypeVar, cast

from shaftline_addin.drawings.canvas import LEAST_TYPE_ON_PAPER, PAGE_WIDTH, ROW_HEIGHT, is_on_paper
from shaftline_addin.drawings.sketch import CHAIN, Sketch, arc, sketch_png

Point: TypeAlias = tuple[float, float]
Layer: TypeAlias = Literal["OUTLINE", "CENTRE", "FRAME", "THIN"]

# In sheet units, which grow with the part so that lettering keeps its size on paper.
TEXT_HEIGHT = 2.6
ARROW = 2.6
# The mean width of a letter, with a little to spare.
_LETTER = 0.8 * TEXT_HEIGHT
_LEFT_OF_ANCHOR = {"left": 0.0, "centre": 0.5, "right": 1.0}
_CAPITAL_HEIGHT = 0.73  # of the font's size
# The points in a sheet unit at which lettering is as small as paper allows.
UNIT_ON_PAPER = LEAST_TYPE_ON_PAPER * _CAPITAL_HEIGHT / TEXT_HEIGHT
_WIDTHS: dict[Layer, float] = {"OUTLINE": 1.0, "CENTRE": 0.45, "FRAME": 0.7, "THIN": 0.45}


class Vertex(NamedTuple):
    """`turn` is the angle in radians, anticlockwise, of an arc from here to the next vertex."""

    x: float
    y: float
    turn: float = 0.0


@dataclass(frozen=True)
class Outline:
    """A closed shape. `hatch` is the slope of its section lines in degrees, 45 or 135.

    `fill` is its colour in a picture.
    """

    vertices: Sequence[Vertex]
    layer: Layer = "OUTLINE"
    hatch: int | None = None
    holes: Sequence[Sequence[Vertex]] = ()
    fill: str | None = None


@dataclass(frozen=True)
class Line:
    start: Point
    end: Point
    layer: Layer = "OUTLINE"


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float
    layer: Layer = "OUTLINE"


@dataclass(frozen=True)
class Label:
    """One line of text, whose baseline has its "left" end, "centre" or "right" end `at` a point.

    `size` is a multiple of the usual height.
    """

    at: Point
    text: str
    size: float = 1.0
    align: str = "left"


@dataclass(frozen=True)
class Dimension:
    """The distance between two points, across or up the sheet. `line` is where its line lies."""

    start: Point
    end: Point
    line: float
    vertical: bool
    prefix: str = ""
    suffix: str = ""
    # Of its view: the drawn length over the true one.
    scale: float = 1.0

    @property
    def length(self) -> float:
        return abs(self.end[self.vertical] - self.start[self.vertical]) / self.scale

    @property
    def text(self) -> str:
        return self.prefix + f"{self.length:.3f}".rstrip("0").rstrip(".") + self.suffix


Shape: TypeAlias = Outline | Line | Circle | Label | Dimension
_AnyShape = TypeVar("_AnyShape", bound=Shape)


@dataclass
class Drawing:
    """`unit` is the mm in one sheet unit; `corners` are the sheet's lower left and upper right."""

    unit: float
    corners: tuple[Point, Point]
    shapes: list[Shape] = field(default_factory=list)


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Vertex]:
    return [Vertex(left, bottom), Vertex(right, bottom), Vertex(right, top), Vertex(left, top)]


def circle(centre: Point, radius: float) -> list[Vertex]:
    x, y = centre
    return [Vertex(x - radius, y, math.pi), Vertex(x + radius, y, math.pi)]


def _moved(shape: Shape, by: Point, scale: float) -> Shape:
    def place(point: Point) -> Point:
        return by[0] + scale * point[0], by[1] + scale * point[1]

    def loop(vertices: Sequence[Vertex]) -> list[Vertex]:
        return [Vertex(*place((x, y)), turn) for x, y, turn in vertices]

    if isinstance(shape, Outline):
        return replace(shape, vertices=loop(shape.vertices), holes=list(map(loop, shape.holes)))
    if isinstance(shape, Circle):
        return replace(shape, centre=place(shape.centre), radius=scale * shape.radius)
    if isinstance(shape, Label):
        return replace(shape, at=place(shape.at))
    shape = replace(shape, start=place(shape.start), end=place(shape.end))
    if isinstance(shape, Line):
        return shape
    line = by[not shape.vertical] + scale * shape.line
    return replace(shape, line=line, scale=scale * shape.scale)


def moved(shape: _AnyShape, by: Point, scale: float = 1.0) -> _AnyShape:
    """Scaled about the origin, and then shifted. Lettering keeps its size and its figures."""
    return cast(_AnyShape, _moved(shape, by, scale))


def _reach(shape: Shape, unit: float) -> list[Point]:
    if isinstance(shape, Outline):
        return _flattened(shape.vertices)
    if isinstance(shape, Circle):
        return _flattened(circle(shape.centre, shape.radius))
    if isinstance(shape, Label):
        (x, y), width = shape.at, len(shape.text) * _LETTER * shape.size * unit
        left = x - _LEFT_OF_ANCHOR[shape.align] * width
        return [(left, y), (left + width, y + TEXT_HEIGHT * shape.size * unit)]
    if isinstance(shape, Line):
        return [shape.start, shape.end]
    figure = 1.5 * TEXT_HEIGHT * unit
    if shape.vertical:
        return [(shape.line - figure, shape.start[1]), (shape.line, shape.end[1])]
    return [(shape.start[0], shape.line + figure), (shape.end[0], shape.line)]


def extent(shapes: Iterable[Shape], unit: float, margin: float = 0.0) -> tuple[Point, Point]:
    """The lower left and upper right corners around them, with a margin in sheet units."""
    xs, ys = zip(*(point for shape in shapes for point in _reach(shape, unit)), strict=True)
    spare = margin * unit
    return (min(xs) - spare, min(ys) - spare), (max(xs) + spare, max(ys) + spare)


def _flattened(vertices: Sequence[Vertex]) -> list[Point]:
    points: list[complex] = []
    for here, following in zip(vertices, [*vertices[1:], vertices[0]], strict=True):
        start, end = complex(here.x, here.y), complex(following.x, following.y)
        points.append(start)
        if here.turn:
            centre = (start + end) / 2 + 0.5j * (end - start) / math.tan(here.turn / 2)
            points += [
                centre + (start - centre) * cmath.rect(1, here.turn * n / 24) for n in range(24)
            ]
    return [(point.real, point.imag) for point in points]


def _plot_dimension(sketch: Sketch, shape: Dimension, unit: float, font: float) -> None:
    def place(along: float, across: float) -> Point:
        return (across, along) if shape.vertical else (along, across)

    def stroke(*points: Point) -> None:
        sketch.line(points, width=0.45)

    for point in (shape.start, shape.end):
        beyond = math.copysign(1.5 * unit, shape.line - point[not shape.vertical])
        stroke(point, place(point[shape.vertical], shape.line + beyond))
    low, high = sorted((shape.start[shape.vertical], shape.end[shape.vertical]))
    # A short dimension has its arrows outside, and its figure beyond them.
    cramped = high - low < (0.85 * len(shape.text) + 1) * TEXT_HEIGHT * unit
    arrow = (-ARROW if cramped else ARROW) * unit
    stroke(
        place(min(low, low + 2 * arrow), shape.line), place(max(high, high - 2 * arrow), shape.line)
    )
    for tip, base in ((low, low + arrow), (high, high - arrow)):
        wings = (place(base, shape.line + side * arrow / 6) for side in (-1, 1))
        sketch.polygon([place(tip, shape.line), *wings], "black", None)
    lift = -0.6 * unit if shape.vertical else 0.6 * unit
    at = place(high + unit if cramped else (low + high) / 2, shape.line + lift)
    sketch.text(at, shape.text, font, anchor="ld" if cramped else "md", turned=shape.vertical)


def _plot_figure(sketch: Sketch, shape: Outline | Circle | Line, pen: float) -> None:
    width, dashes = max(pen * _WIDTHS[shape.layer], 0.3), CHAIN if shape.layer == "CENTRE" else ()
    if isinstance(shape, Outline):
        points = _flattened(shape.vertices)
        sketch.polygon(points, shape.fill, width=width, dashes=dashes, hatch=shape.hatch)
        for hole in shape.holes:
            sketch.polygon(_flattened(hole), "white", width=width)
    elif isinstance(shape, Circle):
        sketch.line(arc(shape.centre, shape.radius), width=width, dashes=dashes)
    else:
        sketch.line([shape.start, shape.end], width=width, dashes=dashes)


def drawing_png(drawing: Drawing, rows: int, pen: float = 1.0) -> bytes:
    """The drawing as wide as the page, or as high as so many sheet rows. `pen` thins its lines."""
    (left, bottom), (right, top) = drawing.corners
    inches = 0.99 * min(PAGE_WIDTH / (right - left), rows * ROW_HEIGHT / (top - bottom))
    font = TEXT_HEIGHT * drawing.unit * inches * 72 / _CAPITAL_HEIGHT
    sketch = Sketch()
    if is_on_paper():
        font, sketch.point = LEAST_TYPE_ON_PAPER, drawing.unit / UNIT_ON_PAPER
    sketch.polygon(drawing.corners, edge=None)
    for shape in drawing.shapes:
        if isinstance(shape, Dimension):
            _plot_dimension(sketch, shape, drawing.unit, font)
        elif isinstance(shape, Label):
            anchor = {"left": "ls", "centre": "ms", "right": "rs"}[shape.align]
            sketch.text(shape.at, shape.text, font * shape.size, anchor=anchor)
        else:
            _plot_figure(sketch, shape, pen)
    return sketch_png([sketch], rows)
