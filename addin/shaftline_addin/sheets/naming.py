"""Finding one input or result of a study by what the user calls it.

That is a cell's address, a label or a symbol; in a table it is `Heading / row / Column`, where the
row is a number or the text of its first cell.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from shaftline_addin.sheets.cells import Grid, Position, address, parse_address
from shaftline_addin.sheets.declare.blocks import Block, Fields, Table
from shaftline_addin.sheets.read.locate import FoundBlock, find_fields
from shaftline_addin.sheets.row_names import (
    RowName,
    keeps_rows,
    lists_parts,
    matching_rows,
    naming_columns,
    row_name,
)
from shaftline_addin.sheets.study_sheet import StudySheet
from shaftline_addin.sheets.values.columns import Column
from shaftline_addin.sheets.values.kinds import Kind, Text
from shaftline_addin.sheets.values.words import fold, squeeze
from shaftline_addin.sheets.write.outputs import Report, Shown


class UnknownName(ValueError):
    """The message says what could be named instead."""


@dataclass(frozen=True)
class NamedCell:
    """`names` go from the plainest to the fullest. `unit` is the one that the sheet shows.

    In a run's report it is under `heading`, in the column `title`, in the row of that number or
    of that first cell.
    `aliases` are names that it had or has in another layout. A row that the sheet keeps in its
    place may stand elsewhere in the report, and is found there by its `words`.
    """

    names: Sequence[str]
    grid: Grid
    position: Position
    kind: Kind
    unit: str
    heading: str
    row: int | str
    title: str
    aliases: Sequence[str] = ()
    words: RowName = ()
    # The keys of its field, or of its table and column.
    key: str = ""
    column: str = ""

    def value_in(self, report: Report) -> Shown:
        rows = report[self.heading]
        if self.words:
            names = [row_name(list(row.values())[: len(self.words)]) for row in rows]
            rows = [rows[at] for at in matching_rows(names, {0: self.words})]
        elif isinstance(self.row, str):
            rows = [row for row in rows if fold(str(next(iter(row.values())))) == fold(self.row)]
        else:
            rows = rows[self.row : self.row + 1]
        return rows[0].get(self.title) if rows else None


def field_cells(opened: StudySheet, blocks: Sequence[Block]) -> list[NamedCell]:
    cells = []
    for block in blocks:
        if isinstance(block, Fields):
            found = opened.found[block.heading]
            places = find_fields(block, found)[0]
            cells += [
                NamedCell(
                    names=(one.label, one.symbol, f"{block.heading} / {one.label}"),
                    grid=found.grid,
                    position=places[one.key].position,
                    kind=one.kind,
                    unit=places[one.key].unit or one.kind.unit,
                    heading=block.heading,
                    row=one.label,
                    title="Value",
                    aliases=one.aliases,
                    key=one.key,
                )
                for one in block.fields
                if one.key in places and not found.is_stand_in
            ]
    return cells


def key_results(opened: StudySheet) -> list[NamedCell]:
    """Every run gives them, even on an older sheet that has no cell for them."""
    grid = opened.book.index(opened.sheet).grid
    return [
        NamedCell(
            names=(one.label, one.symbol, f"{block.heading} / {one.label}"),
            grid=grid,
            position=(-1, -1),
            kind=one.kind,
            unit=one.kind.unit,
            heading=block.heading,
            row=one.label,
            title="Value",
        )
        for block in opened.today.summary
        if isinstance(block, Fields)
        for one in block.fields
    ]


def row_cells(table: Table, found: FoundBlock, row: int | str, at: int) -> list[NamedCell]:
    """The cells of the table's row that stands in the sheet's row `at`."""
    columns = [
        (one, place.index, place.unit or one.kind.unit)
        for one in table.columns
        if (place := found.columns.get(one.key))
    ]
    if table.more:
        for index in found.more:
            header = str(Text().read(found.grid.cells[found.header_row, index]))
            columns.append((Column("", header, table.more.kind), index, ""))
    number = row if isinstance(row, str) else row + 1
    cells = []
    for column, index, unit in columns:
        title = column.title if column.key else column.header
        own = [f"{table.heading} / {number} / {header}" for header in (column.header, title)]
        others = [
            f"{heading} / {number} / {header}{suffix}"
            for heading in (table.heading, *table.aliases)
            for header in (column.header, *column.aliases)
            for suffix in ("", f" ({column.kind.unit})")
        ]
        cells.append(
            NamedCell(
                names=own,
                grid=found.grid,
                position=(at, index),
                kind=column.kind,
                unit=unit,
                heading=table.heading,
                row=row,
                title=title,
                aliases=others,
                key=table.key,
                column=column.key,
            )
        )
    return cells


def _numbered_cells(table: Table, found: FoundBlock, number: int, at: int) -> list[NamedCell]:
    cells = row_cells(table, found, number, at)
    naming = naming_columns(column for column in table.columns if column.key in found.columns)
    columns = [found.columns[column.key].index for column in naming]
    words = row_name(found.grid.cells.get((at, column)) for column in columns)
    if not (keeps_rows(table) and any(words)):
        return cells
    return [replace(cell, words=words) for cell in cells]


def _first_row(table: Table, found: FoundBlock) -> int:
    """A list of parts may stand under the emptied rows of an earlier design."""
    filled = filter(found.index.rows.__contains__, found.body if lists_parts(table) else ())
    return next(filled, found.header_row + 1)


def _table_cells(
    opened: StudySheet, table: Table, name: str, position: Position | None, is_input: bool
) -> list[NamedCell]:
    """The cells of the one row of this table that the name could mean."""
    found = opened.found[table.heading]
    first = _first_row(table, found)
    if found.is_stand_in:
        return []
    # The last result table may grow, and the others fill their hidden rows.
    rows = opened.inputs.rows_of(table.key) if is_input else range(first, found.end + 10_000)
    cells_of = row_cells if is_input else _numbered_cells
    if position is not None:
        is_inside = position[0] in rows and (
            position[0] < found.end or found.end >= found.index.end
        )
        return cells_of(table, found, rows.index(position[0]), position[0]) if is_inside else []
    heading, _, rest = name.partition("/")
    row = rest.partition("/")[0].strip()
    if fold(heading) not in map(fold, (table.heading, *table.aliases)) or not row:
        return []
    if row.isdecimal() and len(row) < 9 and 0 < int(row) <= len(rows):
        return cells_of(table, found, int(row) - 1, rows[int(row) - 1])
    if not is_input:
        return row_cells(table, found, row, first)
    column = min(found.column_indexes)
    named = [at for at in rows if fold(str(found.grid.cells.get((at, column)))) == fold(row)]
    return [cell for at in named for cell in row_cells(table, found, row, at)]


def _cells(
    opened: StudySheet, name: str, position: Position | None, is_input: bool
) -> list[NamedCell]:
    """Every field, and the rows of tables that the name or the position could mean."""
    blocks = opened.study.all_inputs if is_input else opened.study.outputs
    tables = (block for block in blocks if isinstance(block, Table))
    rows = (_table_cells(opened, one, name, position, is_input) for one in tables)
    return [*field_cells(opened, blocks), *(cell for row in rows for cell in row)]


def cell_at(opened: StudySheet, sheet: str, position: Position, is_input: bool) -> list[NamedCell]:
    """The input or the result in that cell, if it holds one."""
    cells = _cells(opened, "", position, is_input)
    return [one for one in cells if (one.grid.name, one.position) == (sheet, position)][:1]


def _answering_to(
    cells: Sequence[NamedCell], name: str, plain: Callable[[str], str]
) -> list[NamedCell]:
    """The cells that have this name or alias, once each is made `plain`."""
    return [cell for cell in cells if plain(name) in map(plain, (*cell.names, *cell.aliases))]


def _matches(opened: StudySheet, name: str, is_input: bool) -> list[NamedCell]:
    # Exact case first, since d and D differ; and a symbol such as L10 before the cell L10.
    named = _cells(opened, name, None, is_input)
    matches = _answering_to(named, name, squeeze)
    if not matches and re.fullmatch(r"\$?[A-Za-z]{1,2}\$?\d{1,7}", name):
        matches = cell_at(opened, opened.sheet, parse_address(name), is_input)
    matches = matches or _answering_to(named, name, fold)
    if matches or is_input:
        return matches
    return [cell for cell in key_results(opened) if fold(name) in map(fold, cell.names)]


def _preferred(matches: list[NamedCell], name: str, is_input: bool) -> list[NamedCell]:
    """The one match that the name means before the others, or else all of them."""
    # A key result may repeat a released one, whose name then keeps its meaning.
    released = [cell for cell in matches if isinstance(cell.row, str) and cell.aliases]
    if not is_input and len(released) == 1:
        return released
    labelled = [cell for cell in matches if fold(name) == fold(cell.names[0])]
    return labelled if len(labelled) == 1 else matches


def _example_names(opened: StudySheet, is_input: bool) -> list[str]:
    blocks = opened.study.all_inputs if is_input else opened.study.outputs
    tables = [block for block in blocks if isinstance(block, Table)]
    examples = [cell.names[0] for cell in field_cells(opened, blocks)[:8]]
    return examples + [f"{table.heading} / 1 / {table.columns[-1].header}" for table in tables[:1]]


def find_cell(opened: StudySheet, name: str, is_input: bool) -> NamedCell:
    matches = _matches(opened, name, is_input)
    if len(matches) > 1:
        matches = _preferred(matches, name, is_input)
    if len(matches) == 1:
        return matches[0]
    if matches:
        options = " or ".join(f"'{cell.names[-1]}' ({address(cell.position)})" for cell in matches)
        raise UnknownName(f"'{name}' could be {options}; say which.")
    raise UnknownName(
        f"found '{name}'; needs the address or name of {'an input' if is_input else 'a result'} "
        f"on '{opened.sheet}', such as: {'; '.join(_example_names(opened, is_input))}."
    )
