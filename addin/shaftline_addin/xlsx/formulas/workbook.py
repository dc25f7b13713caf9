"""A saved workbook's formulas, each calculated again from the constants that it rests on."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial

from shaftline_addin.functions.arguments import MOST_CELLS
from shaftline_addin.functions.kept import KeptRange, once
from shaftline_addin.sheets.cells import Cell, DateCell, Position, Uncalculated
from shaftline_addin.xlsx.formulas.calculator import Calculator, cell_at
from shaftline_addin.xlsx.formulas.intersection import intersected
from shaftline_addin.xlsx.formulas.references import References
from shaftline_addin.xlsx.formulas.text import has_call, masked
from shaftline_addin.xlsx.formulas.tree import (
    Area,
    Node,
    Unknown,
    Value,
    as_rows,
    our_calls,
    parse,
    size_of,
    spread_place,
)
from shaftline_addin.xlsx.host import FileHost
from shaftline_addin.xlsx.links import Place

# Further back than this many formulas, the stored values are taken.
_LONGEST_CHAIN = 25
_LONGEST_WHOLE_RANGE = 10_000


@dataclass
class Recalculated:
    """A formula, and the cells that it fills. Without `value`, only a spreadsheet can tell it.

    `trusts_stored` says that it reads such a formula, whose stored value was taken. `tree` is to be
    read as an array formula, whatever the cell holds.
    """

    area: Area
    is_array: bool
    tree: Node | None = None
    calculator: Calculator | None = None
    value: list[list[Cell]] | None = None
    trusts_stored: bool = False

    def places(self) -> Iterator[tuple[Position, int, int]]:
        """Each cell, with its row and column within the formula's range."""
        (top, left), (height, width) = self.area.first, self.area.size
        for row in range(height):
            yield from (((top + row, left + at), row, at) for at in range(width))

    def is_padding(self, row: int, column: int) -> bool:
        """Whether the cell lies beyond the table, where an array formula shows #N/A."""
        return self.value is not None and not spread_place(size_of(self.value), row, column)


class WorkbookFormulas:
    def __init__(self, host: FileHost, decimal_mark: str | None = None) -> None:
        self.host, self._mark = host, decimal_mark
        self._references = References(host)
        self._formulas: dict[Place, Recalculated] = {}
        self._under_way: list[Recalculated] = []
        self._ranges: dict[Area, tuple[list[list[Cell]], bool]] = {}
        self._last_filled: dict[str, Position] = {}
        self._dates: dict[Area, Position | None] = {}

    @cached_property
    def calling_names(self) -> set[str]:
        """The defined names that call an SL_ function, directly or through other names."""
        root, tabs = self.host.package.xml(self.host.workbook_part), self.host.tab_names()
        scopes = {str(number): tab for number, tab in enumerate(tabs)}
        names = [
            (
                one.get("name", "").lower(),
                one.text or "",
                scopes.get(one.get("localSheetId", ""), ""),
            )
            for one in root.iterfind("{*}definedNames/{*}definedName")
        ]
        found: set[str] = set()
        while more := {name for name, text, on in names if self._calls(text, on, found)} - found:
            found |= more
        return found

    def needs_addin(self, formula: str, sheet: str | None = None) -> bool:
        return self._calls(formula, sheet, self.calling_names)

    def _calls(self, formula: str, sheet: str | None, names: set[str]) -> bool:
        """Whether it calls the add-in, or uses one of these names."""
        if has_call(formula) and has_call(self._references.own_names.marked(formula, sheet)):
            return True
        words = re.findall(r"[\w.\\]+", masked(formula).lower()) if names else ()
        return not names.isdisjoint(words)

    @cached_property
    def ours(self) -> list[Recalculated]:
        """The formulas that need the add-in, in reading order."""
        return [
            self.formula((sheet, position))
            for sheet in self.host.sheet_names()
            for position, stored in sorted(self.host.stored(sheet).formulas.items())
            if (position == stored.origin or not stored.is_array)
            and self.needs_addin(stored.text, sheet)
        ]

    def stored(self, place: Place) -> Cell:
        cell = self.host.stored(place[0]).values.get(place[1])
        return cell.serial if isinstance(cell, DateCell) else cell

    def shown_values(self, formula: Recalculated) -> dict[Position, float | str | None]:
        """The values that its cells hold, with none for the #N/A that pads a table."""
        cells = ((at, self.stored((formula.area.sheet, at))) for at, _, _ in formula.places())
        return {at: cell if isinstance(cell, float | int | str) else None for at, cell in cells}

    def formula(self, place: Place) -> Recalculated:
        sheet, (row, column) = place
        stored = self.host.stored(sheet).formulas[place[1]]
        first = (sheet, stored.origin) if stored.is_array else place
        if first in self._formulas:
            return self._formulas[first]
        area = self._references.arrays.get(first, Area(sheet, place[1], place[1]))
        found = Recalculated(area, stored.is_array)
        if len(self._under_way) >= _LONGEST_CHAIN:
            return found
        # It is entered before it has a value, which ends a circle of references.
        self._formulas[first] = found
        shift = (0, 0) if stored.is_array else (row - stored.origin[0], column - stored.origin[1])
        self._under_way.append(found)
        with suppress(Unknown, RecursionError):
            tree = parse(self._references.own_names.marked(stored.text, sheet))
            placed = self._references.placed(tree, first, shift)
            found.tree = intersected(placed, *first, is_array=stored.is_array)
            found.calculator = Calculator(self.read, is_array=True, decimal_mark=self._mark)
            value = _whole_or_calls(found.calculator, found.tree)
            found.value = once(value, "shown", partial(_shown, value))
        self._under_way.pop()
        return found

    def filled_part(self, area: Area) -> Area:
        """The area, less the empty end of one such as A:A."""
        if max(area.size) <= _LONGEST_WHOLE_RANGE:
            return area
        if area.sheet not in self._last_filled:
            rows, columns = zip((0, 0), *self.host.stored(area.sheet).values, strict=True)
            self._last_filled[area.sheet] = max(rows), max(columns)
        # Two cells at least stay, since a single one would stand for a whole list.
        ends = zip(area.first, self._last_filled[area.sheet], area.last, strict=True)
        bottom, right = (min(max(first + 1, filled), last) for first, filled, last in ends)
        return Area(area.sheet, area.first, (bottom, right))

    def first_date(self, area: Area) -> Position | None:
        """The first of its cells that shows a date, which a formula reads as a count of days."""
        if area not in self._dates:
            values = self.host.stored(area.sheet).values
            cells = self.filled_part(area).positions()
            dates = (at for at in cells if isinstance(values.get(at), DateCell))
            self._dates[area] = next(dates, None)
        return self._dates[area]

    def read(self, area: Area) -> list[list[Cell]]:
        if area not in self._ranges:
            part = self.filled_part(area)
            (top, left), (height, width) = part.first, part.size
            if not 0 < height * width <= MOST_CELLS:
                raise Unknown
            found = [
                [self._cell((area.sheet, (row, column))) for column in range(left, left + width)]
                for row in range(top, top + height)
            ]
            trusts = any(is_stored for row in found for _, is_stored in row)
            cells = [[cell for cell, _ in row] for row in found]
            self._ranges[area] = KeptRange(cells) if height * width > 1 else cells, trusts
        rows, trusts = self._ranges[area]
        if trusts and self._under_way:
            self._under_way[-1].trusts_stored = True
        return rows

    def _cell(self, place: Place) -> tuple[Cell, bool]:
        """Its value, and whether that rests on a formula's stored one."""
        if place[1] not in self.host.stored(place[0]).formulas:
            return self.stored(place), False
        formula = self.formula(place)
        if formula.value is not None:
            row, column = (at - top for at, top in zip(place[1], formula.area.first, strict=True))
            return cell_at(formula.value, row, column), formula.trusts_stored
        if isinstance(self.stored(place), Uncalculated):
            raise Unknown
        return self.stored(place), True


def _whole_or_calls(calculator: Calculator, tree: Node) -> Value:
    """The formula's value. If that is unknown its calls are still made, for their warnings."""
    try:
        return calculator.value(tree)
    except Unknown:
        for call in our_calls(tree):
            with suppress(Unknown):
                calculator.value(call)
        raise


def _shown(value: Value) -> list[list[Cell]]:
    return [[0.0 if cell is None else cell for cell in row] for row in as_rows(value)]
