"""Carrying what the user typed on an older sheet over to today's layout."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product

from shaftline_addin.commands.upgrade.formulas import Place
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import DateCell, Position, Writable, address
from shaftline_addin.sheets.declare.blocks import (
    Block,
    DataSheet,
    Field,
    Fields,
    InputBlock,
    Study,
    Table,
)
from shaftline_addin.sheets.declare.groups import Typed
from shaftline_addin.sheets.read.arrangement import Arrangement
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.read.inputs import SheetInputs
from shaftline_addin.sheets.read.locate import FoundBlock, find_fields
from shaftline_addin.sheets.read.unread import cell_named
from shaftline_addin.sheets.row_names import keeps_rows
from shaftline_addin.sheets.sign_off import title_block
from shaftline_addin.sheets.values.columns import REQUIRED, read_cell
from shaftline_addin.sheets.values.kinds import ALONE, Kind, Text, TimeShare, Unreadable
from shaftline_addin.sheets.write.conclusion import grouped
from shaftline_addin.sheets.write.record import read_record

# A field's key, or a table's key, row and column. Open columns go by number, and row -1 is headers.
Key = str | tuple[str, int, str | int]


@dataclass(frozen=True)
class Spot:
    """One value's cell. `unit_at` is the cell that states its unit, in the words `unit_text`."""

    found: FoundBlock
    position: Position
    kind: Kind
    unit: str = ""
    unit_at: Position | None = None
    unit_text: str = "{}"
    note_at: Position | None = None
    note: str = ""

    @property
    def place(self) -> Place:
        return self.found.grid.name, self.position

    @property
    def is_formula(self) -> bool:
        return self.position in self.found.grid.formulas

    @property
    def is_percent(self) -> bool:
        is_number = isinstance(self.found.grid.cells.get(self.position), float)
        return is_number and isinstance(self.found.typed(self.position, self.kind, self.unit), str)

    @property
    def number_format(self) -> str:
        """The format that is part of its value's meaning, as where 0.6 is shown and read as 60%."""
        grid, is_share = self.found.grid, isinstance(self.kind, TimeShare)
        if self.position == self.unit_at or grid.is_free(self.position):
            return ""
        if is_share and isinstance(grid.cells.get(self.position), DateCell):
            return "[h]:mm:ss"
        may_be_percent = is_share or "%" in (self.kind.unit, self.unit)
        return "0.0#%" if may_be_percent and grid.is_percent(self.position) else ""

    def held(self) -> float | str | None:
        """What a formula that reads the cell gets."""
        cell = self.found.grid.cells.get(self.position)
        if isinstance(cell, DateCell):
            return cell.serial
        return cell if isinstance(cell, float | str) else None

    def value(self) -> Typed:
        """What to type into a cell of today's format, or None if nothing will do."""
        cell = self.found.grid.cells.get(self.position)
        if isinstance(cell, float) and self.is_percent:
            percent = float(f"{100 * cell:.15g}")
            return percent if (self.unit or self.kind.unit) == "%" else f"{percent!r} %"
        if isinstance(cell, DateCell) and isinstance(self.kind, TimeShare):
            return f"{24 * cell.serial:.12g} h"
        return cell if isinstance(cell, float | str | bool) else None


def _field_spots(block: Fields, found: FoundBlock) -> Iterator[tuple[Key, Spot]]:
    places = find_fields(block, found)[0]
    rows = sorted(place.position[0] for place in places.values())
    tops = found.grid.merged_rows(found.columns["value"].index, rows) if rows else {}
    for one in block.fields:
        if place := places.get(one.key):
            row, column = place.position
            unit_at = (row, found.columns["unit"].index)
            note_at = (row, found.columns["note"].index) if "note" in found.columns else None
            position = (tops.get(row, row), column)
            yield (
                one.key,
                Spot(
                    found=found,
                    position=position,
                    kind=one.kind,
                    unit=place.unit,
                    unit_at=unit_at,
                    unit_text="{}",
                    note_at=note_at,
                    note=one.note,
                ),
            )


def _table_spots(
    table: Table, found: FoundBlock, rows: Sequence[int]
) -> Iterator[tuple[Key, Spot]]:
    columns: list[tuple[str | int, int, Kind, str, str]] = [
        (one.key, place.index, one.kind, place.unit, one.header)
        for one in table.columns
        if (place := found.columns.get(one.key))
    ]
    if table.more:
        columns += [(n, at, table.more.kind, "", "") for n, at in enumerate(found.more)]
    for key, at, kind, unit, header in columns:
        top = (found.header_row, at)
        yield (
            (table.key, -1, key),
            Spot(
                found=found,
                position=top,
                kind=kind,
                unit=unit,
                unit_at=top,
                unit_text=f"{header} ({{}})",
            ),
        )
        tops = found.grid.merged_rows(at, rows) if rows else {}
        for number, row in enumerate(rows):
            yield (table.key, number, key), Spot(found, (tops.get(row, row), at), kind, unit)


def spots(
    blocks: Sequence[Block], found: Mapping[str, FoundBlock], rows: Mapping[str, Sequence[int]]
) -> dict[Key, Spot]:
    """Every cell of these blocks by key. A table that `rows` lacks is taken from its top."""
    every: dict[Key, Spot] = {}
    for block in blocks:
        at = found[block.heading]
        if isinstance(block, Fields) and not at.is_stand_in:
            every.update(_field_spots(block, at))
        elif isinstance(block, Table) and not at.is_stand_in:
            every.update(_table_spots(block, at, rows.get(block.key, at.body)))
    return every


def _typed_default(field: Field) -> Typed:
    """What shows the default, which the older sheet ran with; else a blank, which means it."""
    for typed in (field.example, field.default):
        if isinstance(typed, int | float | str):
            cell = typed if isinstance(typed, str | bool) else float(typed)
            with suppress(Unreadable):
                if read_cell(cell, field.kind, field.default, ALONE) == field.default:
                    return typed
    return field.example if field.default is REQUIRED else None


class OlderSheet:
    """Raises `SheetError` if its blocks cannot be found. Its cells need not be good."""

    def __init__(self, book: Book, study: Study, sheet: str) -> None:
        self.sheet, self._index = sheet, book.index(sheet)
        self._arranged = arranged = Arrangement(book, study, sheet)
        arranged.raise_problems()
        self.today, then = arranged.today, arranged.study
        self._inputs = SheetInputs(then, sheet, arranged.found, is_strict=False)
        self.unread = grouped(self._inputs.doubts)
        self.rows = {
            one.key: self._rows_to_carry(one) for one in then.all_inputs if isinstance(one, Table)
        }
        self.recordings = self._inputs.recordings
        typed = [one for one in then.all_inputs if getattr(one, "key", "") not in self.recordings]
        self.inputs = spots(typed, arranged.found | self._inputs.as_read, self.rows)
        written = read_record(self._index).rows
        result_rows = {
            # The new sheet has its checks in another order, so formulas stay with the old ones.
            one.key: arranged.found[one.heading].body[
                : 0 if keeps_rows(one) else written.get(one.key, 0)
            ]
            for one in then.outputs
            if isinstance(one, Table)
        }
        self.results = spots(then.outputs, arranged.found, result_rows)

    def _rows_to_carry(self, table: Table) -> list[int]:
        """Those that are read, and those whose formulas show nothing just now."""
        found = self._arranged.found[table.heading]
        columns = set(found.column_indexes)
        with_formulas = {
            row for row, at in found.grid.formulas if at in columns and row in found.body
        }
        return sorted(
            {*self._inputs.rows_of(table.key), *(with_formulas - found.index.rows.keys())}
        )

    def _field(self, field: Field) -> Field:
        spot = self.inputs.get(field.key)
        if spot is None:
            return replace(field, example=_typed_default(field))
        # What the user has changed must not be folded out of sight.
        is_own = spot.is_formula or spot.value() != field.example
        return replace(field, example=spot.value(), expert=field.expert and not is_own)

    def _filled(self, block: InputBlock, is_data: bool) -> InputBlock:
        if isinstance(block, Fields):
            return replace(block, fields=[self._field(one) for one in block.fields])
        if recording := self.recordings.get(block.key):
            return replace(block, example=[()] * (recording.count - 1), expert=False)
        top = {key[2]: spot for key, spot in self.inputs.items() if key[:2] == (block.key, -1)}
        if not top:
            return block if is_data else replace(block, example=())
        more = [key for key in top if isinstance(key, int)]
        keys: list[str | int] = [*(column.key for column in block.columns), *more]
        example = [
            [
                spot.value() if (spot := self.inputs.get((block.key, row, key))) else None
                for key in keys
            ]
            for row in range(len(self.rows[block.key]))
        ]
        is_own = example != [[*row, *[None] * (len(keys) - len(row))] for row in block.example]
        cells = [top[key].value() for key in more]
        headers = ["" if cell is None else str(Text().read(cell)) for cell in cells]
        return replace(
            block, example=example, more_headers=headers, expert=block.expert and not is_own
        )

    def data_source(self, data: DataSheet) -> frozenset[str]:
        """The sheets that hold what today stands on that data sheet."""
        keys = {
            one.key for at in data.blocks for one in (at.fields if isinstance(at, Fields) else [at])
        }
        held = (
            spot
            for key, spot in self.inputs.items()
            if (key if isinstance(key, str) else key[0]) in keys
        )
        return frozenset(spot.found.grid.name for spot in held)

    def filled(self) -> Study:
        """Today's study, with the user's values as its example."""
        data = [
            replace(sheet, blocks=[self._filled(block, True) for block in sheet.blocks])
            if self.data_source(sheet)
            else sheet
            for sheet in self.today.data
        ]
        return replace(
            self.today, inputs=[self._filled(one, False) for one in self.today.inputs], data=data
        )

    def title_block(self) -> dict[str, tuple[Position, Writable]]:
        carried: dict[str, tuple[Position, Writable]] = {}
        for entry in title_block(self._index):
            cell = self._index.grid.cells.get(entry.position)
            cell = cell.serial if isinstance(cell, DateCell) else cell
            value = cell if isinstance(cell, float | str | bool) else None
            carried[entry.label] = entry.position, value
        return carried

    def left_behind(self) -> list[str]:
        """What has no place on the new sheet."""
        lines = [*self.unread, *self._inputs.warnings]
        lines += [
            f"{cell_named(spot.found, spot.position)} is no value that can be carried over."
            for spot in self.inputs.values()
            if not (spot.is_formula or spot.found.grid.is_free(spot.position))
            and spot.value() is None
        ]
        if own := self._own_cells():
            listed = ", ".join(map(address, own[:8])) + f" and {len(own) - 8:,} more" * (
                len(own) > 8
            )
            lines.append(f"Your own cells stay on '{self.sheet}': {listed}.")
        return lines

    def _own_cells(self) -> list[Position]:
        """The user's formulas, and cells under the user's headers or beside the page."""
        index, found = self._index, self._arranged.found.values()
        here = [one for one in found if one.index is index]
        ours = {spot.position for spot in self.inputs.values() if spot.found.index is index}
        ours |= {at for at, _ in self.title_block().values()}
        for recording in self.recordings.values():
            ours.update(product(recording.numbers, recording.columns))
        hidden = {row for label in (labels.RECORD, labels.WATCH) for row, _ in index.find(label)}
        width = max(one.page.stop for one in here)
        aside = {
            (row, at)
            for one in here
            if one.columns
            for at in index.rows[one.header_row].keys() - set(one.column_indexes)
            for row in (one.header_row, *one.body)
        }
        return [
            position
            for row, cells in index.rows.items()
            if row not in hidden
            for position in ((row, at) for at in cells)
            if position not in ours and position != index.concluding(labels.STATUS)
            if position[1] >= width or position in aside or position in index.grid.formulas
        ]
