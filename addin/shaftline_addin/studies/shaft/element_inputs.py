"""The tables of gears and pulleys, and how they become the engine's elements."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, cast

from shaftline.errors import InputError
from shaftline.shafts.elements import MAX_ELEMENTS, Element, ElementKind, Fixing
from shaftline_addin.blocks.shaft import SPARE_ROWS, DiskRow
from shaftline_addin.quantities.elements import (
    DIRECTION,
    DRUM,
    ELEMENT_KIND,
    FIXING,
    GEAR,
    HAND,
    PULLEY,
    ROLE,
    ROTOR,
    SIDE,
    SPIRAL_BEVEL,
)
from shaftline_addin.quantities.shafts import MM
from shaftline_addin.sheets.declare.groups import Group, cell, table
from shaftline_addin.sheets.values.columns import TableRows
from shaftline_addin.sheets.values.kinds import Number, Text
from shaftline_addin.studies.shaft.details import detail_rows

DETAILS = "More on gears and pulleys"
_DEGREES = Number("°")
# A part of no given width shares its place with a disk that is this near, in mm.
_NEAR = 1.0


class ElementRow(Group):
    name: str = cell("Part", Text(), default="", aliases=("Name",))
    kind: str = cell("Kind", ELEMENT_KIND, aliases=("Type",))
    position: float = cell("Position", MM, aliases=("x",))
    diameter: float | None = cell("Pitch diameter", MM, default=None, aliases=("Diameter", "d"))
    width: float | None = cell("Width", MM, default=None, aliases=("Face width", "b"))
    angle: float | None = cell(
        "Its mate lies", DIRECTION, default=None, aliases=("Angle", "Direction", "Mesh angle")
    )
    role: Literal["in", "out"] | None = cell("In or out", ROLE, default=None, aliases=("Role",))
    power: float | None = cell("Power", Number("kW"), default=None, aliases=("P",))
    torque: float | None = cell("Torque", Number("N·m"), default=None, aliases=("T",))
    helix_angle: float | None = cell(
        "Helix angle", _DEGREES, default=None, aliases=("Helix", "β", "Spiral angle")
    )
    hand: Literal["right", "left"] | None = cell("Hand", HAND, default=None)

    @property
    def exact_kind(self) -> ElementKind:
        if self.kind == GEAR:
            return "helical gear" if self.helix_angle or self.hand else "spur gear"
        if self.kind == PULLEY:
            return "V-belt pulley"
        if self.kind == SPIRAL_BEVEL:
            return "bevel gear"
        return "coupling" if self.is_rotor else cast(ElementKind, self.kind)

    @property
    def is_rotor(self) -> bool:
        return self.kind in (ROTOR, DRUM)

    @property
    def shown_kind(self) -> str:
        return self.kind if self.is_rotor else self.exact_kind

    def element(self) -> Element:
        usual_name = f"{self.kind.capitalize()} at {self.position:g} mm" if self.is_rotor else ""
        return Element(
            kind=self.exact_kind,
            position=self.position,
            name=self.name or usual_name,
            diameter=self.diameter,
            width=self.width,
            angle=self.angle or 0.0,
            role=self.role,
            power=self.power,
            torque=self.torque,
            helix_angle=self.helix_angle,
            hand=self.hand,
        )


class ElementDetail(Group):
    name: str = cell("Part", Text(), aliases=("Name",))
    pressure_angle: float | None = cell("Pressure angle", _DEGREES, default=None)
    cone_angle: float | None = cell("Pitch cone angle", _DEGREES, default=None)
    apex: Literal["left", "right"] | None = cell("Apex lies", SIDE, default=None)
    belt_factor: float | None = cell("Belt factor", Number(), default=None)
    pull: float | None = cell("Pull", Number("N"), default=None)
    mass: float | None = cell("Mass", Number("kg"), default=None)
    fixing: Fixing | None = cell("Held by", FIXING, default=None, aliases=("Fixing",))
    hub_length: float | None = cell("Hub length", MM, default=None)
    hub_strength: float | None = cell("Hub's yield strength", Number("MPa"), default=None)
    allowed_slope: float | None = cell("Allowed slope", Number("mrad"), default=None)

    def added_to(self, element: Element) -> Element:
        given = {key: value for key, value in vars(self).items() if key != "name"}
        return replace(element, **given, steady_pull=self.pull is not None)


class Elements(Group):
    elements: TableRows[ElementRow] = table(
        "Gears and pulleys",
        note="A row for each gear, pulley, sprocket, coupling or rotor, at its middle. Its mate, "
        "or the other pulley, lies above (0°), in front (90°), below or behind. Say whether the "
        "power comes in or goes out there; one row may leave power and torque blank, and balances "
        f"the rest. Bevel cones, masses and hubs go under '{DETAILS}', below the results.",
        example=[
            ("Pulley", "V-belt pulley", 35, 250, 60, "below", "in", 15),
            ("Pinion", "helical gear", 260, 120, 60, "behind", "out", None, None, 15, "right"),
        ],
        spare=SPARE_ROWS,
        least=0,
        most=MAX_ELEMENTS,
    )


class ElementDetails(Group):
    element_details: TableRows[ElementDetail] = table(
        DETAILS,
        note="By its name or number. A bevel gear needs its cone and the side of its apex. Blanks "
        "mean a pressure angle of 20°, the usual pull of its belt, a mass from its size, and a key "
        "in a hub as long as it is wide. It may be held by a key, two keys or a press fit, or be "
        "cut on the shaft.",
        spare=4,
        least=0,
        most=MAX_ELEMENTS,
        expert=True,
    )


NO_ELEMENTS = Elements(elements=TableRows())
NO_ELEMENT_DETAILS = ElementDetails(element_details=TableRows())


@dataclass(frozen=True, kw_only=True)
class ElementTables:
    """The two tables, beside the disks that may hold a part's mass."""

    rows: Sequence[ElementRow]
    details: Sequence[ElementDetail]
    disks: Sequence[DiskRow]

    def read(self, faults: list[InputError]) -> list[Element]:
        elements = [row.element() for row in self.rows]
        for row, at in self._detail_rows(faults).items():
            elements[row] = self.details[at].added_to(elements[row])
        for row, element in enumerate(elements):
            if element.mass is None and self._disk_at(element):
                elements[row] = replace(element, mass=0.0)
            faults += _lacking(self.rows[row], elements[row], row)
        return elements

    def placed(self, fault: InputError) -> InputError:
        """An engine's fault in rare data, on the table that holds them."""
        is_detail = fault.column in ElementDetail.entries and fault.column != "name"
        if fault.argument != "elements" or fault.row is None or not is_detail:
            return fault
        at = self._detail_rows([]).get(fault.row)
        if at is None:
            return InputError(f"{fault.message} See '{DETAILS}'.", "elements", fault.row, "kind")
        return InputError(fault.message, "element_details", at, fault.column)

    def warnings(self, elements: Sequence[Element]) -> Iterator[str]:
        for row, element in zip(self.rows, elements, strict=True):
            if row.kind == PULLEY and element.pull is None and element.belt_factor is None:
                yield f"{element.title} is taken to carry V-belts; a flat belt pulls harder."
            if row.angle is not None and not _has_direction(element):
                yield f"{element.title} has no pull, so where its mate lies is not used."
            if not row.is_rotor and element.mass == 0 and (disk := self._disk_at(element)):
                yield f"{element.title} has its mass from the disk at {disk.position:g} mm."

    def doubts(self, elements: Sequence[Element], has_other_forces: bool) -> Iterator[str]:
        matters = has_other_forces or sum(map(_has_direction, elements)) > 1
        for row, element in zip(self.rows, elements, strict=True):
            if matters and row.angle is None and _has_direction(element):
                yield f"Say where the mate of {element.title} lies; it is taken to be above."
            if row.kind == DRUM and element.pull is None and not has_other_forces:
                yield (
                    f"{element.title} has no pull of a belt or a rope. Give it under '{DETAILS}', "
                    "or at its hubs under Loads."
                )
            if element.mass and (disk := self._disk_at(element)):
                yield (
                    f"{element.title} has a mass, and so has the disk at {disk.position:g} mm. "
                    "Both are counted; if they are one part, list it once."
                )

    def _detail_rows(self, faults: list[InputError]) -> dict[int, int]:
        return detail_rows(self.details, self.rows, "part", "element_details", faults)

    def _disk_at(self, element: Element) -> DiskRow | None:
        reach = max((element.width or 0.0) / 2, _NEAR)
        near = (disk for disk in self.disks if abs(disk.position - element.position) < reach)
        return next((disk for disk in near if disk.mass), None)


def _lacking(typed: ElementRow, element: Element, row: int) -> Iterator[InputError]:
    """What the word for its kind calls for, and the engine would not miss."""
    if typed.is_rotor and element.mass is None:
        message = f"A {typed.kind} needs its mass and inertia: list it under Disks, at this place."
        yield InputError(message, "elements", row, "kind")
    if typed.kind == SPIRAL_BEVEL and element.helix_angle is None and element.hand is None:
        message = "A spiral bevel gear needs its spiral angle here, and its hand."
        yield InputError(message, "elements", row, "helix_angle")


def _has_direction(element: Element) -> bool:
    return element.kind != "coupling" or bool(element.pull)
