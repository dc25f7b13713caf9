"""Finding a study's blocks by their headings, wherever the user has moved them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import Cell, Grid, Position, Problem, address, describe, is_blank
from shaftline_addin.sheets.declare.blocks import Block, Field, Fields, Table
from shaftline_addin.sheets.values.columns import (
    REQUIRED,
    Column,
    FoundColumn,
    find_columns,
    unit_fits,
)
from shaftline_addin.sheets.values.kinds import Kind, Number, Text, TimeShare
from shaftline_addin.sheets.values.units import conversion
from shaftline_addin.sheets.values.words import fold, is_serial_header, match_header

# Notes and blank rows may stand between a heading and its header row.
HEADER_SEARCH_ROWS = 8
_FORMATS_ASKED = 2000
_EVERY_COLUMN, _NO_COLUMN = range(1 << 14), range(0)
_FRAME_HEADINGS = (labels.CONCLUSION, labels.RUN_NOTES, labels.FOOT)


class SheetIndex:
    """A grid, indexed by row and by text."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.rows: dict[int, dict[int, Cell]] = {}
        self._texts: dict[str, list[Position]] = defaultdict(list)
        for position in sorted(grid.cells):
            cell = grid.cells[position]
            if not is_blank(cell):
                self.rows.setdefault(position[0], {})[position[1]] = cell
                # No label is a number or a time, of which a sheet may hold a million.
                if isinstance(cell, str) and len(cell) <= 200 and not cell[:2].isdecimal():
                    self._texts[fold(cell)].append(position)
        self.end = max(self.rows, default=-1) + 1

    def find(self, text: str) -> list[Position]:
        return self._texts.get(fold(text), [])

    @cached_property
    def _value_step(self) -> int:
        """How far values stand from their labels: more than 1 where columns were inserted."""
        for row, label in self.find(labels.FORMAT):
            for column, cell in self.rows[row].items():
                if column > label and (isinstance(cell, float) or str(cell).strip().isdecimal()):
                    return column - label
        return 1

    def value_of(self, label: Position) -> Position:
        near = [(label[0], label[1] + self._value_step + step) for step in range(4)]
        return next((at for at in near if not self.grid.is_free(at)), near[0])

    def beside(self, label: str, from_row: int = 0) -> Position | None:
        """The first filled cell to the right of a label, or else the next cell."""
        return next((self.value_of(at) for at in self.find(label) if at[0] >= from_row), None)

    @cached_property
    def _verdict(self) -> Position:
        """The study's own label; a user may have a verdict and a status too."""
        verdicts = self.find(labels.VERDICT)
        above = self.find(labels.OUTCOME) + self.find(labels.CONCLUSION)
        ours = [(row, column) for row, column in verdicts if (row - 1, column) in above]
        return next(iter(ours or verdicts), (0, 0))

    @property
    def conclusion_row(self) -> int:
        return self._verdict[0]

    def concluding(self, label: str) -> Position | None:
        """Beside a label that goes with the verdict, such as Status."""
        row, column = self._verdict
        if label == labels.OUTCOME:
            found = [at for at in self.find(label) if at == (row - 1, column)]
        else:
            found = [at for at in self.find(label) if at[0] >= row]
        found.sort(key=lambda at: at[1] != column)
        return self.value_of(found[0]) if found else None

    def text_beside(self, label: str) -> str | None:
        position = self.beside(label)
        cell = None if position is None else self.grid.cells.get(position)
        return str(Text().read(cell)) if isinstance(cell, str | float) and cell else None


@dataclass
class FoundBlock:
    """A block on a sheet. Its rows lie between `header_row` and `end`.

    `bounds` are the columns between any blocks beside it, and `page` those that it is laid over.
    A stand-in is on no sheet of the workbook; a later block is one that its study's format lacks.
    """

    index: SheetIndex
    heading: Position
    header_row: int
    columns: dict[str, FoundColumn] = field(default_factory=dict)
    more: list[int] = field(default_factory=list)
    faults: list[tuple[int, str]] = field(default_factory=list)
    end: int = 0
    twin: Position | None = None
    bounds: range = _EVERY_COLUMN
    page: range = _NO_COLUMN
    is_stand_in: bool = False
    is_later: bool = False

    @property
    def grid(self) -> Grid:
        return self.index.grid

    @property
    def column_indexes(self) -> list[int]:
        return [column.index for column in self.columns.values()] + self.more

    @property
    def body(self) -> range:
        return range(self.header_row + 1, self.end)

    def problem(self, position: Position | None, message: str) -> Problem:
        return Problem(self.grid.name, None if self.is_stand_in else position, message)

    def typed(self, position: Position, kind: Kind, unit: str) -> Cell:
        """The cell as the user sees it: 0.95 that is formatted as a percentage is 95 %."""
        cell = self.grid.cells.get(position)
        in_percent = isinstance(kind, Number) and "%" in (kind.unit, unit)
        in_percent |= isinstance(kind, TimeShare) and isinstance(cell, float) and 0 < cell <= 1
        if in_percent and isinstance(cell, float) and self.grid.is_percent(position):
            return f"{100 * cell:.15g} %"
        return cell

    def typed_column(self, rows: Sequence[int], column: int, kind: Kind, unit: str) -> list[Cell]:
        """`typed` for each of these rows. Cells merged down the column show one value for all."""
        tops = self.grid.merged_rows(column, rows) if rows else {}
        places = [(tops.get(row, row), column) for row in rows]
        if isinstance(kind, TimeShare) or "%" in (kind.unit, unit):
            # A host may be slow to tell a format, so a long column is first asked in samples.
            sample = places[:: len(places) // _FORMATS_ASKED + 1]
            if len(sample) == len(places) or any(map(self.grid.is_percent, sample)):
                return [self.typed(place, kind, unit) for place in places]
        return list(map(self.grid.cells.get, places))


def _may_be_recorded(block: Block) -> bool:
    return isinstance(block, Table) and block.is_ordinary is not None


def _columns_of(block: Block) -> Sequence[Column]:
    if isinstance(block, Table):
        return block.columns
    return labels.FIELD_COLUMNS if isinstance(block, Fields) else ()


def _bounds(heading: Position, row: int, others: Sequence[Position]) -> range:
    """The columns that are not under a block that stands beside this one."""
    beside = [column for at, column in others if heading[0] - 2 <= at <= row]
    left = heading[1] if any(column < heading[1] for column in beside) else 0
    right = min((column for column in beside if column > heading[1]), default=_EVERY_COLUMN.stop)
    return range(left, right)


def _headers_in(
    index: SheetIndex, row: int, heading: Position, others: Sequence[Position]
) -> dict[int, Cell]:
    """The cells of this row, less those under a block that stands beside the heading."""
    bounds = _bounds(heading, row, others)
    return {at: cell for at, cell in index.rows.get(row, {}).items() if at in bounds}


def _rows_searched(heading: Position) -> range:
    return range(heading[0] + 1, heading[0] + 1 + HEADER_SEARCH_ROWS)


def _by_known_headers(
    index: SheetIndex, columns: Sequence[Column], heading: Position, others: Sequence[Position]
) -> FoundBlock | None:
    """Its header row is the first that has over half of the columns, or else has the most."""
    best = None
    for row in _rows_searched(heading):
        found, faults = find_columns(_headers_in(index, row, heading, others), columns)
        if found and (best is None or len(found) > len(best.columns)):
            best = FoundBlock(index, heading, row, found, faults=faults)
        if 2 * len(found) > len(columns):
            break
    return best


def _by_any_headers(
    index: SheetIndex, heading: Position, others: Sequence[Position]
) -> FoundBlock | None:
    """For a table whose headers may all be the user's: the first row of several cells."""
    for row in _rows_searched(heading):
        if len(_headers_in(index, row, heading, others)) > 1:
            return FoundBlock(index, heading, row)
    return None


def _under(
    index: SheetIndex, block: Block, heading: Position, others: Sequence[Position]
) -> FoundBlock | None:
    """The block under this cell, if the rows below hold its headers."""
    columns = _columns_of(block)
    if not columns:
        return FoundBlock(index, heading, heading[0] + bool(block.note))
    has_open_columns = isinstance(block, Table) and block.more
    found = _by_known_headers(index, columns, heading, others)
    if found is None and (has_open_columns or _may_be_recorded(block)) and heading in others:
        found = _by_any_headers(index, heading, others)
        if found and not has_open_columns:
            found.columns[columns[0].key] = FoundColumn(heading[1])
    if found is None:
        return None
    if has_open_columns:
        _take_own_headers(found, _headers_in(index, found.header_row, heading, others), columns[0])
    found.bounds = _bounds(heading, found.header_row, others)
    return found if found.columns else None


def _take_own_headers(found: FoundBlock, headers: Mapping[int, Cell], first: Column) -> None:
    """The open columns. Where they are the user's, so may the first be: Supplier for Option."""
    named = [at for at in headers if at >= found.heading[1] and not is_serial_header(headers[at])]
    is_free = named and all(named[0] < at for at in found.column_indexes)
    if is_free and isinstance(first.kind, Text) and first.key not in found.columns:
        found.columns[first.key] = FoundColumn(named[0])
    fixed = found.column_indexes
    found.more = [at for at in headers if fixed and at > min(fixed) and at not in fixed]


def _stands_alone(index: SheetIndex, position: Position) -> bool:
    row, column = position
    return all(index.grid.is_free((row, column + step)) for step in (-1, 1, 2))


def find_blocks(
    index: SheetIndex, blocks: Sequence[Block], title: str, width: int = 0
) -> dict[str, FoundBlock]:
    """Those of the blocks that are on this sheet, by heading. The page is `width` columns wide."""
    alone = [
        position
        for heading in (*_FRAME_HEADINGS, *(block.heading for block in blocks))
        for position in index.find(heading)
        if _stands_alone(index, position)
    ]
    found = {block.heading: at for block in blocks if (at := _likeliest(index, block, alone))}
    starts = [block.heading for block in found.values()] + _frame_starts(index, title, alone)
    width = _width_as_saved(blocks, found, width)
    for placed in found.values():
        _set_extent(placed, starts, width)
    return found


def _width_as_saved(blocks: Sequence[Block], found: Mapping[str, FoundBlock], width: int) -> int:
    """A page that was widened for a table's last column is narrower where that column lacks."""
    for block in blocks:
        columns = _columns_of(block)
        fills_page = len(columns) == width and block.heading in found
        if fills_page and columns[-1].key not in found[block.heading].columns:
            reaches = (max(at.column_indexes, default=0) - at.heading[1] for at in found.values())
            return min(width, 1 + max(reaches))
    return width


def _likeliest(index: SheetIndex, block: Block, alone: Sequence[Position]) -> FoundBlock | None:
    """Of the cells that hold the block's heading, the one that it stands under."""

    def likeness(candidate: FoundBlock) -> tuple[int, bool, int]:
        """A user's cell may hold the same words, but not alone and right above the headers."""
        nearness = candidate.heading[0] - candidate.header_row
        return len(candidate.columns), candidate.heading in alone, nearness

    tries = (_under(index, block, at, alone) for at in index.find(block.heading))
    candidates = sorted(filter(None, tries), key=likeness, reverse=True)
    if not candidates:
        return None
    best, *others = candidates
    if others and likeness(others[0]) == likeness(best):
        best.twin = others[0].heading
    return best


def _frame_starts(index: SheetIndex, title: str, alone: Sequence[Position]) -> list[Position]:
    """Where the parts of a sheet's frame begin. Each ends a block above it."""
    starts = index.find(labels.RUN_NOTES) + index.find(labels.FOOT)
    for row, column in index.find(labels.CONCLUSION):
        if (row, column) in alone or (row + 1, column) in index.find(labels.VERDICT):
            starts.append((row, column))
    for row, column in index.find(labels.STUDY) + index.find(labels.DATA):
        # The title block ends a table that was moved above it.
        titles = [at for at in index.find(title) if at[1] == column and at[0] < row]
        starts += [(row, column), *titles[-1:]]
    return starts


def _set_extent(found: FoundBlock, starts: Sequence[Position], page_width: int) -> None:
    """It reaches down to the next thing that starts under its columns."""
    spanned = [found.heading[1], *found.column_indexes]
    left, right = min(spanned), max(spanned)
    below = [row for row, column in starts if row > found.header_row and left <= column <= right]
    found.end = min(below, default=max(found.index.end, found.header_row + 1))
    stop = max(right + 1, found.heading[1] + page_width)
    found.page = range(left, min(stop, found.bounds.stop))


def layout_problems(block: Fields | Table, found: FoundBlock, is_input: bool) -> list[Problem]:
    """What is wrong with a block's heading and header row."""
    problems = [] if _may_be_recorded(block) else header_problems(block, found, is_input)
    if found.twin:
        message = (
            f"'{block.heading}' stands here and in {address(found.heading)}. Reword the heading "
            "of the one that is a copy."
        )
        problems.append(found.problem(found.twin, message))
    return problems


def header_problems(block: Fields | Table, found: FoundBlock, is_input: bool) -> list[Problem]:
    problems = [
        found.problem((found.header_row, column), f"In '{block.heading}', {fault}.")
        for column, fault in found.faults
    ]
    known = found.column_indexes
    headers = found.index.rows[found.header_row]
    unknown = [at for at in headers if at not in known and at in found.page]
    for column in _columns_of(block) if is_input or isinstance(block, Fields) else ():
        if column.key not in found.columns and column.default is REQUIRED:
            position = (found.header_row, min(unknown or known))
            seen = f"Found {describe(found.grid.cells[position])}, and " if unknown else ""
            message = f"{seen}'{block.heading}' has no column headed '{column.title}'; put it back."
            problems.append(found.problem(position, message))
    return problems


@dataclass(frozen=True)
class FoundField:
    position: Position
    unit: str


def find_fields(block: Fields, found: FoundBlock) -> tuple[dict[str, FoundField], list[Problem]]:
    """The value cell of each field that has a row, with the unit that stands in it."""
    by_label: dict[str, Field] = {name: one for one in block.fields for name in one.aliases}
    by_label |= {one.label: one for one in block.fields}
    label_at, value_at, unit_at = (found.columns[key].index for key in ("label", "value", "unit"))
    fields: dict[str, FoundField] = {}
    problems = []
    for row in found.body:
        cells = found.index.rows.get(row, {})
        for label, label_unit in match_header(cells.get(label_at), by_label):
            one = by_label[label]
            if not unit_fits(label_unit, one.kind):
                continue
            own_unit = str(cells.get(unit_at, "")).strip()
            unit = label_unit or own_unit
            if one.key in fields:
                message = f"'{label}' stands twice in '{block.heading}'; keep one."
                problems.append(found.problem((row, label_at), message))
            elif label_unit and own_unit and conversion(own_unit, label_unit) != (1, 0):
                message = f"{label}: found the units '{label_unit}' and '{own_unit}'; keep one."
                problems.append(found.problem((row, unit_at), message))
            elif one.kind.unit and not unit_fits(unit, one.kind):
                message = f"{label}: found the unit '{unit}'; needs one like {one.kind.unit}."
                problems.append(found.problem((row, unit_at), message))
            fields[one.key] = FoundField((row, value_at), unit if unit_fits(unit, one.kind) else "")
            break
    return fields, problems


def is_whole(block: Fields | Table, found: FoundBlock) -> bool:
    return all(one.key in found.columns for one in _columns_of(block) if one.default is REQUIRED)


def missing_row(block: Fields, found: FoundBlock, field: Field) -> Problem:
    message = f"'{block.heading}' has no row '{field.label}'; put it back."
    return found.problem(found.heading, message)


def stray_headers(
    index: SheetIndex, block: Fields | Table, others: Iterable[FoundBlock]
) -> Position | None:
    """Where a block that was not found still stands, with its heading reworded or cleared."""
    here = [one for one in others if one.index is index]
    if isinstance(block, Fields):
        starts = index.find(labels.FIELD_COLUMNS[0].header)
        names = {at for one in block.fields for at in index.find(one.label)}
        taken = {one.header_row for one in here}
        return next(
            (at for at in starts if at[0] not in taken and (at[0] + 1, at[1]) in names), None
        )
    rows = {at[0]: at for one in reversed(block.columns) for at in index.find(one.title)}
    for row in sorted(rows.keys() - {one.header_row for one in here}):
        if 2 * len(find_columns(index.rows[row], block.columns)[0]) > max(2, len(block.columns)):
            return rows[row]
    return None
