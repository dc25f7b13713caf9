"""The dimensioned section of a ball or cylindrical roller bearing, as a picture and as DXF."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass

from shaftline import __version__
from shaftline.bearings.internal.shoulders import shoulder_angles
from shaftline_addin.drawings.canvas import is_on_paper
from shaftline_addin.drawings.drafting import (
    Circle,
    Dimension,
    Drawing,
    Label,
    Line,
    Outline,
    Shape,
    Vertex,
    drawing_png,
    extent,
    rectangle,
)
from shaftline_addin.drawings.dxf import drawing_dxf

# The height of the picture, in sheet rows, that fills the page's width.
SECTION_ROWS = 30
# In sheet units, from the centre of the section. The bearing is 100 units across.
_LEFT, _RIGHT, _BOTTOM, _TOP = -62.0, 198.0, -112.0, 68.0
_BAND, _TITLE_BLOCK, _FACE = -66.0, 118.0, 138.0
_MOST_NOTE_LINES = 9
# On paper: the sheet units across the bearing and from line to line, and the letters in a line.
_ACROSS_ON_PAPER, _LINE_ON_PAPER, _LETTERS_ON_PAPER = 64.0, 4.3, 92
_RIB = 0.2  # of the roller's diameter


@dataclass(frozen=True)
class Section:
    """Lengths in mm and the angle in degrees. Balls have no length.

    Two rows are drawn as two bearings, `width` wide together. `notes` pairs a subject with its
    text, and `remark` stands in the title block.
    """

    bore: float
    outer_diameter: float
    width: float
    pitch_diameter: float
    element_diameter: float
    element_count: int
    element_length: float = 0.0
    _: KW_ONLY
    contact_angle: float = 0.0
    inner_conformity: float = 0.52
    outer_conformity: float = 0.53
    rows: int = 1
    face_to_face: bool = False
    title: str = ""
    remark: str = ""
    notes: Sequence[tuple[str, str]] = ()

    @property
    def row_places(self) -> list[tuple[float, int]]:
        """Each row's middle along the axis, and the side to which its outer contact leans."""
        if self.rows == 1:
            return [(0.0, 1)]
        return [(side * self.width / 4, side if self.face_to_face else -side) for side in (-1, 1)]


def _grooved_ring(section: Section, outward: int) -> list[Vertex]:
    """The upper cut of the outer (1) or the inner (-1) ring, about the ball's plane."""
    ball, angle = section.element_diameter, math.radians(section.contact_angle)
    conformity = section.outer_conformity if outward > 0 else section.inner_conformity
    radius, half = conformity * ball, section.width / section.rows / 2
    x = -outward * (radius - ball / 2) * math.sin(angle)
    y = section.pitch_diameter / 2 - outward * (radius - ball / 2) * math.cos(angle)
    seat = (section.outer_diameter if outward > 0 else section.bore) / 2
    widest = math.asin(min(1.0, (half - abs(x)) / radius))
    low, high = (min(one, widest) for one in shoulder_angles(conformity, angle > 0))
    left, right = (low, high) if outward > 0 else (high, low)
    left_y, right_y = (y + outward * radius * math.cos(side) for side in (left, right))
    return [
        Vertex(-half, seat),
        Vertex(-half, left_y),
        Vertex(x - radius * math.sin(left), left_y, -outward * (left + right)),
        Vertex(x + radius * math.sin(right), right_y),
        Vertex(half, right_y),
        Vertex(half, seat),
    ]


def _roller_rings(section: Section) -> tuple[list[Vertex], list[Vertex]]:
    """The outer ring with its two ribs, and the plain inner ring."""
    half, end = section.width / section.rows / 2, section.element_length / 2
    inner, outer = (
        (section.pitch_diameter + side * section.element_diameter) / 2 for side in (-1, 1)
    )
    rib, seat = outer - _RIB * section.element_diameter, section.outer_diameter / 2
    left = [(-half, seat), (-half, rib), (-end, rib), (-end, outer)]
    ribbed = [Vertex(x, y) for x, y in left] + [Vertex(-x, y) for x, y in reversed(left)]
    return ribbed, rectangle(-half, section.bore / 2, half, inner)


def _cut(section: Section, unit: float) -> Iterator[Shape]:
    pitch, radius = section.pitch_diameter / 2, section.element_diameter / 2
    half, end = section.width / section.rows / 2, section.element_length / 2
    rings = (
        _roller_rings(section) if end else (_grooved_ring(section, 1), _grooved_ring(section, -1))
    )
    for middle, lean in section.row_places:
        for up in (1, -1):
            for ring, hatch in zip(rings, (45, 135), strict=True):
                placed = [
                    Vertex(middle + lean * x, up * y, lean * up * turn) for x, y, turn in ring
                ]
                yield Outline(placed, hatch=hatch if lean > 0 else 180 - hatch)
            y = up * pitch
            if end:
                yield Outline(rectangle(middle - end, y - radius, middle + end, y + radius))
            else:
                yield Circle((middle, y), radius)
                angle = math.radians(section.contact_angle)
                dx, dy = 1.5 * radius * lean * math.sin(angle), 1.5 * radius * up * math.cos(angle)
                yield Line((middle - dx, y - dy), (middle + dx, y + dy), "CENTRE")
            yield Line((middle - half, y), (middle + half, y), "CENTRE")
        for side in (-1, 1):
            face = middle + side * half
            yield Line((face, -section.outer_diameter / 2), (face, section.outer_diameter / 2))
    reach = section.width / 2 + 4 * unit
    yield Line((-reach, 0), (reach, 0), "CENTRE")


def _dimensions(section: Section, unit: float) -> Iterator[Dimension]:
    half, outside = section.width / 2, section.outer_diameter / 2
    for diameter, x, line in (
        (section.bore, -half, -half - 10 * unit),
        (section.outer_diameter, -half, -half - 20 * unit),
        (section.pitch_diameter, half, half + 22 * unit),
    ):
        yield Dimension(
            start=(x, -diameter / 2), end=(x, diameter / 2), line=line, vertical=True, prefix="Ø"
        )
    yield Dimension((-half, outside), (half, outside), outside + 8 * unit, False)
    middle, pitch = section.row_places[-1][0], section.pitch_diameter / 2
    radius, end = section.element_diameter / 2, section.element_length / 2
    yield Dimension(
        start=(middle + end, pitch - radius),
        end=(middle + end, pitch + radius),
        line=half + 11 * unit,
        vertical=True,
        prefix="Ø" if end else "SØ",
    )
    if end:
        yield Dimension(
            start=(middle - end, -pitch - radius),
            end=(middle + end, -pitch - radius),
            line=-outside - 10 * unit,
            vertical=False,
        )


def _face(section: Section, unit: float) -> Iterator[Shape]:
    """The elements between their raceways, without the shoulders and the cage."""
    x, pitch, element = _FACE * unit, section.pitch_diameter, section.element_diameter
    for diameter in (section.bore, pitch - element, pitch + element, section.outer_diameter):
        yield Circle((x, 0), diameter / 2)
    yield Circle((x, 0), pitch / 2, "CENTRE")
    for number in range(section.element_count):
        angle = 2 * math.pi * number / section.element_count
        yield Circle((x + pitch / 2 * math.sin(angle), pitch / 2 * math.cos(angle)), element / 2)
    reach = section.outer_diameter / 2 + 4 * unit
    yield Line((x - reach, 0), (x + reach, 0), "CENTRE")
    yield Line((x, -reach), (x, reach), "CENTRE")
    yield Label(((_FACE - 40) * unit, -61 * unit), "Through the raceways; cage not shown")


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _elements(section: Section) -> str:
    elements = f"{section.element_count} {'rollers' if section.element_length else 'balls'}"
    elements = f"2 rows of {elements}" if section.rows > 1 else elements
    return f"{elements} at {section.contact_angle:g}°" if section.contact_angle else elements


def _lettering(section: Section, unit: float) -> Iterator[Shape]:
    def rule(x1: float, y1: float, x2: float, y2: float) -> Line:
        return Line((x1 * unit, y1 * unit), (x2 * unit, y2 * unit), "FRAME")

    yield Outline(rectangle(*(edge * unit for edge in (_LEFT, _BOTTOM, _RIGHT, _TOP))), "FRAME")
    yield rule(_LEFT, _BAND, _RIGHT, _BAND)
    yield rule(_TITLE_BLOCK, _BOTTOM, _TITLE_BLOCK, _BAND)
    lines: list[str] = []
    notes = section.notes[:_MOST_NOTE_LINES]
    for number, (subject, text) in enumerate(notes, start=1):
        room = _MOST_NOTE_LINES - len(lines) - (len(notes) - number)
        note = _printable(f"{number}. {subject}: {text}")
        lines += textwrap.wrap(note, 92, subsequent_indent="    ", max_lines=room, placeholder=" …")
    for number, line in enumerate(lines):
        yield Label(((_LEFT + 3) * unit, (_BAND - 5.5 - 4.7 * number) * unit), line, 0.92)
    cells = (
        (section.title or "Rolling bearing", 1.3),
        (_elements(section), 0.92),
        (section.remark or "Nominal dimensions", 0.92),
        ("Dimensions in mm; do not scale", 0.92),
        (f"Shaftline {__version__}", 0.92),
    )
    pitch = (_BAND - _BOTTOM) / len(cells)
    for number, (text, size) in enumerate(cells, start=1):
        y, text = _BAND - number * pitch, _printable(text)
        text = text if len(text) <= 48 else f"{text[:47]}…"
        yield Label(
            ((_TITLE_BLOCK + 3) * unit, (y + 3) * unit), text, min(size, 32 / max(len(text), 1))
        )
        if number < len(cells):
            yield rule(_TITLE_BLOCK, y, _RIGHT, y)


def section_drawing(section: Section) -> Drawing:
    unit = max(section.outer_diameter, 1.6 * section.width) / 100
    shapes = [one for part in (_cut, _dimensions, _face, _lettering) for one in part(section, unit)]
    return Drawing(unit, ((_LEFT * unit, _BOTTOM * unit), (_RIGHT * unit, _TOP * unit)), shapes)


def _paper_drawing(section: Section) -> Drawing:
    """A report has its own frame and title, so plain lines under the views say the rest."""
    size = max(section.outer_diameter, 1.6 * section.width)
    unit = size / _ACROSS_ON_PAPER
    shapes = [*_cut(section, unit), *_dimensions(section, 0.8 * unit), *_face(section, size / 100)]
    (left, bottom), _ = extent(shapes, unit)
    heading = (section.title, _elements(section), section.remark, "dimensions in mm")
    notes = ["; ".join(filter(None, heading))]
    notes += [f"{subject}: {text}" for subject, text in section.notes[:_MOST_NOTE_LINES]]
    lines = [line for note in notes for line in textwrap.wrap(_printable(note), _LETTERS_ON_PAPER)]
    for number, line in enumerate(lines, start=1):
        shapes.append(Label((left, bottom - (number + 0.4) * _LINE_ON_PAPER * unit), line))
    return Drawing(unit, extent(_cut(section, unit), unit), shapes)


def section_png(section: Section, rows: int = SECTION_ROWS) -> bytes:
    return drawing_png(_paper_drawing(section) if is_on_paper() else section_drawing(section), rows)


def section_dxf(section: Section) -> bytes:
    return drawing_dxf(section_drawing(section))
