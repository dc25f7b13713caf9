"""The copy's sheet of working: steps that outgrow one formula, tables, and inputs as sent."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from shaftline_addin.commands.share.live.logic import NotLive
from shaftline_addin.commands.share.live.tables import TableSheets
from shaftline_addin.sheets.cells import Cell, CellError
from shaftline_addin.xlsx.formulas.intersection import is_tied_to_its_cell
from shaftline_addin.xlsx.formulas.tree import (
    Apply,
    Area,
    Constant,
    Node,
    Reference,
    apply,
    walk,
    written,
)

FIRST_ROW, FIRST_COLUMN = 3, 2
_LAST_ROW = 1_048_575
# Excel takes 8,192 characters, 64 levels, and text of 255. It also limits the parsed formula to
# 16 kB, which half the characters keep to.
_ROOMY, _LONGEST, _DEEPEST, _LONGEST_TEXT = 4000, 8000, 60, 250
# Steps longer than the first number get their own cell, until all fit in the second.
_TRIES = ((800, _ROOMY), (200, _ROOMY), (50, _ROOMY), (0, _LONGEST))
_BOUND_TO_ITS_CELL = ("ROW", "COLUMN", "CELL", "INDIRECT")


@dataclass(frozen=True)
class WorkingFormula:
    text: str
    is_array: bool = False


@dataclass(frozen=True)
class Block:
    row: int
    user: str
    label: str
    cells: tuple[tuple[Cell | WorkingFormula, ...], ...]


def _stays(node: Node) -> bool:
    if isinstance(node, Apply):
        asks_another_cell = node.function == "CELL" and len(node.arguments) == 2
        is_bound = node.function in _BOUND_TO_ITS_CELL and not asks_another_cell
        return is_bound or node.is_defined
    return isinstance(node, Reference) and not (node.area or node.stands_for)


@lru_cache(maxsize=512)
def can_move(node: Node) -> bool:
    """Whether it would mean the same on the working sheet."""
    return not (any(map(_stays, walk(node))) or is_tied_to_its_cell(node))


def _longest_address(node: Reference) -> int:
    if node.area:
        return len(node.area.sheet) + (14 if node.area.first == node.area.last else 26)
    return len(written(node, is_moved=True))


class WorkingSheet:
    """`user` is the cell that is being rewritten. `tables` get sheets beside this one."""

    def __init__(self, name: str, tables: TableSheets | None = None) -> None:
        self.name, self.user = name, ""
        self.tables = tables or TableSheets()
        self.blocks: dict[str, Block] = {}
        self._next_row = FIRST_ROW

    def block(
        self, label: str, rows: Sequence[Sequence[Node]], is_array: bool = False
    ) -> Reference:
        """A range that holds these. Equal blocks are one."""
        cells = tuple(tuple(self._content(node, is_array) for node in row) for row in rows)
        key = repr(cells)
        if key not in self.blocks:
            if self._next_row + len(rows) > _LAST_ROW:
                raise NotLive
            self.blocks[key] = Block(self._next_row, self.user, label, cells)
            self._next_row += len(rows)
        corner = (self.blocks[key].row, FIRST_COLUMN)
        area = Area(self.name, corner, corner).part(0, 0, len(rows), len(rows[0]))
        return Reference(area.text(), area)

    @property
    def height(self) -> int:
        return self._next_row - FIRST_ROW

    def reserve(self) -> Area:
        """The next cell, for formulas that must refer to it before `fill` gives it its own."""
        corner = (self._next_row, FIRST_COLUMN)
        self._next_row += 1
        return Area(self.name, corner, corner)

    def fill(self, cell: Area, label: str, node: Node) -> None:
        cells = ((self._content(node, is_array=False),),)
        self.blocks[cell.text()] = Block(cell.first[0], self.user, label, cells)

    def _content(self, node: Node, is_array: bool) -> Cell | WorkingFormula:
        if isinstance(node, Constant) and not isinstance(node.value, list | CellError):
            return node.value
        if not can_move(node):
            raise NotLive
        return WorkingFormula(written(self.fitted(node), is_moved=True), is_array)

    def fitted(self, node: Node) -> Node:
        """The formula within Excel's limits, with as few of its steps moved here as that takes."""
        if (whole := _Fitting(self, node, _ROOMY, _ROOMY)).fits and not whole.moved:
            return node
        for longest_step, longest in _TRIES:
            fitting = _Fitting(self, node, longest_step, longest)
            if fitting.fits:
                return fitting.built(node)
        raise NotLive

    def is_read_by(self, node: Node) -> bool:
        areas = (one.area for one in walk(node) if isinstance(one, Reference))
        return bool(self.blocks) and any(area and area.sheet == self.name for area in areas)


class _Fitting:
    def __init__(self, sheet: WorkingSheet, root: Node, longest_step: int, longest: int) -> None:
        self._sheet, self._root = sheet, root
        self._longest_step, self._longest = longest_step, longest
        self._address = len(sheet.name) + 14
        self._sizes: dict[Node, tuple[int, int]] = {}
        self._built: dict[Node, Node] = {}
        self.moved: set[Node] = set()
        self.fits = True
        self._size(root)

    def _size(self, node: Node) -> tuple[int, int]:
        """No less than its length and its depth, wherever it is written."""
        if isinstance(node, Apply):
            length, depth = len(node.name) + 1, 0
            for one in node.arguments:
                size = self._sizes.get(one) or self._size(one)
                length, depth = length + size[0] + 1, max(depth, size[1])
            depth += node.name.isupper()
            is_long = bool(node.step) and length > max(self._longest_step, self._address)
        elif isinstance(node, Reference):
            length, depth, is_long = max(len(node.text), _longest_address(node)), 0, False
        else:
            length, depth = len(node.text), 0
            text = node.value if isinstance(node.value, str) else ""
            is_long = len(text) > _LONGEST_TEXT or not text.isprintable()
        self.fits &= isinstance(node, Constant) or (length <= self._longest and depth <= _DEEPEST)
        if is_long and (node is not self._root or isinstance(node, Constant)) and can_move(node):
            self.moved.add(node)
            length, depth = self._address, 0
        self._sizes[node] = length, depth
        return length, depth

    def built(self, node: Node) -> Node:
        if node not in self._built:
            new, label = node, "text"
            if isinstance(node, Apply):
                new, label = apply(node.name, *map(self.built, node.arguments)), node.step
            self._built[node] = self._sheet.block(label, [[new]]) if node in self.moved else new
        return self._built[node]
