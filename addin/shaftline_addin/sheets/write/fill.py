"""Writing a run's results onto its sheet: all of them or none, and never over a user's cell."""

import dataclasses
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from shaftline import __version__
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import (
    Cell,
    Position,
    Problem,
    SheetError,
    Writable,
    describe,
)
from shaftline_addin.sheets.declare.blocks import (
    Block,
    Chart,
    Fields,
    Picture,
    Results,
    Study,
    Table,
)
from shaftline_addin.sheets.host import Host, PlacedPicture
from shaftline_addin.sheets.layout.measure import ROW_HEIGHT, fitted_size, row_height, span_width
from shaftline_addin.sheets.layout.style import NOTE_COLUMN, VERDICT_SCALE, value_width
from shaftline_addin.sheets.read.locate import FoundBlock, SheetIndex, find_fields, missing_row
from shaftline_addin.sheets.rectangles import rectangles
from shaftline_addin.sheets.row_names import (
    keeps_rows,
    kept_rows,
    lists_parts,
    naming_columns,
    row_name,
    unbroken_rows,
)
from shaftline_addin.sheets.sign_off import signatures, voiding
from shaftline_addin.sheets.values.columns import Column, FoundColumn
from shaftline_addin.sheets.values.kinds import Check, Kind, Text
from shaftline_addin.sheets.watch import Watched, digest, watch, watch_results
from shaftline_addin.sheets.write import glance
from shaftline_addin.sheets.write.outputs import (
    Shown,
    not_checked,
    shown,
    table_values,
    value_and_note,
)
from shaftline_addin.sheets.write.png import named_png
from shaftline_addin.sheets.write.record import Record, mark, read_record, unit_mark
from shaftline_addin.sheets.write.seal import Seal, needed, status_while_fresh
from shaftline_addin.sheets.write.signing import ends_sign_off, is_other_result

WARNINGS_SHOWN = 12


@dataclass(frozen=True)
class _Target:
    """A result column as it stands on the sheet."""

    owner: str
    column: Column
    at: FoundColumn
    width: float


def _on_rows_left_off(columns: Sequence[Column], rows: Sequence[Sequence[object]]) -> str:
    """A later release's checks that hold are no reason to change a sheet."""
    for at, column in enumerate(columns):
        if isinstance(column.kind, Check) and all(shown(row[at], Check()) == "OK" for row in rows):
            return "The others hold."
    return "Insert rows under it, or upgrade the sheet."


def _is_signed_for(block: Block) -> bool:
    return not block.working and (
        isinstance(block, Fields) or (isinstance(block, Table) and block.printed)
    )


class Filling:
    """The changes that a run makes to its sheet, worked out before any is made.

    On a sheet that `is_older`, rows that a table has no room for are left off. A run that
    `has_same_inputs` as the last puts no part into the row of another.
    """

    def __init__(
        self,
        study: Study,
        index: SheetIndex,
        found: Mapping[str, FoundBlock],
        results: Results,
        is_older: bool = False,
        old_record: Record | None = None,
        has_same_inputs: bool = False,
    ) -> None:
        self._has_same_inputs = has_same_inputs
        self._study, self._index, self._grid, self._results = study, index, index.grid, results
        self._is_older, self._strip_width = is_older, span_width(study.widths, 1)
        self.old_record, self.record = old_record or read_record(index), Record()
        self.warnings = list(results.warnings)
        self._cells: dict[Position, Writable] = {}
        # What the status watches: the results, and in `_words` their units and the outcome.
        self._results_at: set[Position] = set()
        self._words: dict[Position, Cell] = {}
        self._heights: dict[int, float] = {}
        self._pictures: dict[str, PlacedPicture | None] = {}
        self._problems: list[Problem] = []
        self._notes: set[Position] = set()
        self._copies: set[Position] = set()
        self._seal = Seal(index)
        # The rows of the results that a sign-off stands for.
        self._signed_rows: set[int] = set()
        for block in study.outputs:
            if _is_signed_for(block):
                self._signed_rows.update(found[block.heading].body)
            if isinstance(block, Fields):
                self._fields(block, found[block.heading])
            elif isinstance(block, Table):
                self._table(block, found[block.heading])
            elif isinstance(block, Picture) and block.heading in found:
                self._picture(block, found[block.heading])
            if isinstance(block, Table | Picture) and block.optional:
                self._show_if_filled(block, found[block.heading])
        for chart in study.outputs:
            if isinstance(chart, Chart) and chart.hidden_if_empty:
                self._hide_if_empty(chart, found[chart.heading])
        self._conclusion()
        if self._problems:
            raise SheetError(self._problems)

    def write(self, host: Host, watched: Sequence[Watched], tabs: Sequence[str] = ()) -> None:
        """`tabs` are formulas that turn TRUE when the study may read another data sheet."""
        sheet, files = self._grid.name, [Path(path).name for path in self.record.files]
        self.record.inputs = digest(watched)
        voided = self._voided()
        for corner, rows in rectangles(self._cells | voided | self._sealed(watched, files, tabs)):
            host.write(sheet, corner, rows)
        host.set_row_heights(sheet, self._heights)
        for name, picture in self._pictures.items():
            if picture:
                host.place_picture(sheet, picture)
            else:
                host.remove_picture(sheet, name)

    def _is_changed(self) -> bool:
        """Whether the inputs, the outcome or a result differ from those that the sheet shows."""
        old, new = self.old_record, self.record
        has_same_files = sorted(new.files.values()) == sorted(old.files.values())
        if not new.inputs.startswith(old.inputs) or (old.files and not has_same_files):
            return True
        places = [at for at in self._cells if at[0] in self._signed_rows and at not in self._notes]
        places += filter(None, [self._index.concluding(labels.OUTCOME)])
        return any(is_other_result(self._grid.cells.get(at), self._cells[at]) for at in places)

    def _voided(self) -> dict[Position, Writable]:
        signed = signatures(self._index)
        if not ends_sign_off(signed, self.old_record, self.record, self._is_changed()):
            return {}
        # For the dialog and the command. On the sheet it would outlast the next signature.
        self.warnings.append(labels.MADE_VOID)
        cells = voiding(self._index)
        for entry in signed:
            if label := cells.get(entry.label_at):
                self._heights[entry.label_at[0]] = row_height([(label, self._study.widths[0])])
        return cells

    def _is_ours(self, owner: str, position: Position) -> bool:
        cell = self._grid.cells.get(position)
        if cell is None or position in self._grid.formulas or position in self._copies:
            return False
        return cell == labels.NOT_RUN or mark(owner, cell) in self.old_record.marks

    def _is_overtyped(self, position: Position) -> bool:
        """A plain number in the place of a result would pass for one, so it is replaced."""
        is_number = isinstance(self._grid.cells.get(position), float)
        return is_number and position not in self._grid.formulas

    def _put(self, owner: str, position: Position, value: Shown, replace: bool = False) -> None:
        cell = self._grid.cells.get(position)
        same = cell == value and position not in self._grid.formulas
        if not (replace or same or self._grid.is_free(position) or self._is_ours(owner, position)):
            found = "a formula" if position in self._grid.formulas else describe(cell)
            message = f"A result goes here, but the cell holds {found}. Move that, or clear it."
            self._problems.append(Problem(self._grid.name, position, message))
        self._cells[position] = value
        if value is not None:
            self.record.marks.add(mark(owner, value))

    def _conclusion(self) -> None:
        index, warnings = self._index, self.warnings[:]
        if len(warnings) > WARNINGS_SHOWN:
            warnings[WARNINGS_SHOWN - 1 :] = [f"And {len(warnings) - WARNINGS_SHOWN + 1} more."]
        for label, text, scale in (
            (labels.VERDICT, self._results.verdict, VERDICT_SCALE),
            (labels.WARNINGS, "\n".join(warnings) or labels.NO_WARNINGS, 1.0),
            (labels.NOT_CHECKED, not_checked(self._results), 1.0),
        ):
            position = index.concluding(label)
            if label != labels.NOT_CHECKED or (position and not self._is_older):
                position = needed(index, label, position)
                self._put(label, position, shown(text, Text()))
                self._heights[position[0]] = row_height([(text, self._strip_width)], scale) + 2
                self._results_at.add(position)
        if position := index.concluding(labels.OUTCOME):
            outcome = self._words[position] = str(self._results.judgement.outcome)
            self._put(
                labels.OUTCOME, position, outcome, replace=position not in self._grid.formulas
            )
            beside, count = (position[0], position[1] + labels.OUTCOME_SPAN), len(self.warnings)
            if self._grid.is_free(beside) or self._is_ours("count", beside):
                pointer = f"{count:,} warning{'s' * (count > 1)}: see under the inputs."
                self._put("count", beside, pointer if count else None)
        if version := index.beside(labels.VERSION):
            self._cells[version] = __version__

    def _check_gone(self, owner: str, places: Iterable[Position], problem: Problem) -> None:
        """A result whose row or column is gone is left off. One only reworded would go stale."""
        if any(self._is_ours(owner, position) for position in places):
            self._problems.append(problem)

    def _watch_unit(self, owner: str, position: Position, kind: Kind, unit: str) -> None:
        self.record.marks.add(unit_mark(owner, kind, unit))
        if kind.unit and isinstance(cell := self._grid.cells.get(position), str):
            self._words[position] = cell

    def _fields(self, block: Fields, found: FoundBlock) -> None:
        places, problems = find_fields(block, found)
        self._problems += problems
        widths, known = self._study.widths, {place.position for place in places.values()}
        for field in block.fields if not problems else ():
            if field.key not in places:
                others = {(row, found.columns["value"].index) for row in found.body} - known
                self._check_gone(field.key, others, missing_row(block, found, field))
                continue
            position = places[field.key].position
            value, note = value_and_note(field, self._results)
            cell = shown(value, field.kind, places[field.key].unit)
            self._put(field.key, position, cell, replace=self._is_overtyped(position))
            self._results_at.add(position)
            unit_at = (position[0], found.columns["unit"].index)
            self._watch_unit(field.key, unit_at, field.kind, places[field.key].unit)
            if "note" in found.columns:
                at = (position[0], found.columns["note"].index)
                # The user's own note stays; a warning then shows in the conclusion alone.
                owner, old = f"{field.key} note", self._grid.cells.get(at)
                if self._grid.is_free(at) or old == field.note or self._is_ours(owner, at):
                    self._put(owner, at, shown(note, Text()), replace=True)
                    self._notes.add(at)
                else:
                    note = str(old)
            self._heights[position[0]] = row_height(
                [
                    (field.label, widths[0]),
                    (cell, value_width(field, widths)),
                    (note, span_width(widths, NOTE_COLUMN)),
                ]
            )

    def _targets(self, table: Table, found: FoundBlock, headers: Sequence[str]) -> list[_Target]:
        """The table's columns. Writes the open columns' headers, and clears spare ones."""
        targets, first = [], 0
        for column in table.columns:
            width = span_width(self._study.widths, first, column.span)
            owner = f"{table.key} {column.key}"
            first += column.span
            if column.key in found.columns:
                targets.append(_Target(owner, column, found.columns[column.key], width))
                place = targets[-1].at
                self._watch_unit(owner, (found.header_row, place.index), column.kind, place.unit)
                continue
            message = f"'{table.heading}' has no column headed '{column.title}'; put it back."
            others = set(found.page).difference(at.index for at in found.columns.values())
            places = ((found.header_row + 1, at) for at in others)
            self._check_gone(owner, places, found.problem(found.heading, message))
        if table.more:
            start = max(target.at.index + target.column.span for target in targets)
            owner, row = f"{table.key} header", found.header_row
            old = {
                at
                for at in found.more
                if self._is_ours(owner, (row, at))
                or self._grid.cells[row, at] in table.more_headers
            }
            new = dict(enumerate(headers, start))
            for at in sorted(old | set(new)):
                self._put(owner, (row, at), shown(new.get(at), Text()), replace=at in old)
                self._results_at.add((row, at))
                width = span_width(self._study.widths, at, 1)
                targets.append(_Target(f"{table.key} more", table.more, FoundColumn(at), width))
            titles = [*(one.title for one in table.columns if one.key in found.columns), *headers]
            sizes = zip(titles, (target.width for target in targets), strict=False)
            self._heights[row] = row_height(sizes, 1.1)
        return targets

    def _clear(self, table: Table, found: FoundBlock, targets: Sequence[_Target]) -> set[int]:
        """Clears the last run's rows, and gives them. Any more like them are the user's copy."""
        old_rows: set[int] = set()
        written = self.old_record.rows.get(table.key, len(found.body))
        for row in filter(self._index.rows.__contains__, found.body):
            if self._index.rows[row] == self._index.rows[found.header_row]:
                written = 0
            places = ((one.owner, (row, one.at.index)) for one in targets)
            ours = [position for owner, position in places if self._is_ours(owner, position)]
            if len(old_rows) >= written:
                self._copies.update(ours)
            elif ours:
                self._cells |= dict.fromkeys(ours)
                old_rows.add(row)
        return old_rows

    def _places_of_parts(
        self, table: Table, found: FoundBlock, rows: Sequence[Sequence[object]], old_rows: set[int]
    ) -> list[int]:
        """For a list of parts that must take no other part's row, if there is room; else none."""
        place = found.columns.get(table.columns[0].key) if lists_parts(table) else None
        if not (self._has_same_inputs and old_rows and place):
            return []
        shown_parts = {row: str(self._index.rows[row].get(place.index, "")) for row in old_rows}
        run = unbroken_rows([str(cells[0]) for cells in rows], shown_parts)
        is_free = (self._index.rows.keys() - old_rows).isdisjoint(run)
        return list(run) if is_free and run.stop < found.end else []

    def _places(
        self, table: Table, found: FoundBlock, rows: Sequence[Sequence[object]], old_rows: set[int]
    ) -> list[int]:
        """The sheet's row for each of these."""
        first = found.header_row + 1
        naming = naming_columns(column for column in table.columns if column.key in found.columns)
        if not (keeps_rows(table) and table.columns[0] in naming):
            return list(range(first, first + len(rows)))
        columns = [found.columns[column.key].index for column in naming]
        shown_names = {
            row: row_name(self._index.rows[row].get(at) for at in columns)
            for row in sorted(old_rows)
            if self._is_ours(f"{table.key} {naming[0].key}", (row, columns[0]))
        }
        places = kept_rows([row_name(cells[: len(naming)]) for cells in rows], shown_names, first)
        if found.end < self._index.end and max(places, default=0) >= found.end:
            # There is no room for gaps.
            in_order = sorted(places)
            return [first + in_order.index(row) for row in places]
        return places

    def _table(self, table: Table, found: FoundBlock) -> None:
        present = [column for column in table.columns if column.key in found.columns]
        values = table_values(dataclasses.replace(table, columns=present), self._results)
        targets = self._targets(table, found, values.more_headers)
        first = found.header_row + 1
        old_rows = self._clear(table, found, targets)
        places = self._places_of_parts(table, found, values.rows, old_rows)
        places = places or self._places(table, found, values.rows, old_rows)
        rows = dict(zip(places, values.rows, strict=True))
        if self._is_older and found.end < self._index.end and len(rows) > len(found.body):
            left_off = [cells for row, cells in rows.items() if row >= found.end]
            self.warnings.append(
                f"'{table.heading}' has room for {len(found.body):,} of its {len(rows):,} "
                f"rows. {_on_rows_left_off(present, left_off)}"
            )
            rows = {row: cells for row, cells in rows.items() if row < found.end}
        self.record.rows[table.key] = len(rows)
        end = first + len(rows)
        if found.end < min(end, self._index.end):
            message = (
                f"'{table.heading}' needs {len(rows):,} rows and has room for "
                f"{found.end - first:,}. Insert {end - found.end + 1:,} rows above this one."
            )
            self._problems.append(found.problem((found.end, found.heading[1]), message))
            return
        for row, cells in rows.items():
            sizes = []
            for one, value in zip(targets, cells, strict=False):
                position, cell = (row, one.at.index), shown(value, one.column.kind, one.at.unit)
                overtyped = row in old_rows and self._is_overtyped(position)
                self._put(one.owner, position, cell, replace=overtyped)
                self._results_at.add(position)
                sizes.append((cell, one.width))
            self._heights[row] = row_height(sizes)
        for row in old_rows.difference(rows):
            emptied = all((row, column) in self._cells for column in self._index.rows[row])
            self._heights[row] = 0 if emptied and (rows or row > first) else ROW_HEIGHT
        if table.working and not self._is_older:
            self._hide_spare_rows(table, found, max(rows, default=first))

    def _hide_spare_rows(self, table: Table, found: FoundBlock, last: int) -> None:
        """On a sheet whose tables are grouped, folding one and opening it again shows them."""
        for row in range(last + 1, min(found.header_row + 1 + table.room, found.end - 1)):
            if any((row, at) not in self._cells for at in self._index.rows.get(row, ())):
                break
            self._heights[row] = 0

    def _picture(self, block: Picture, found: FoundBlock) -> None:
        name, draw = f"Shaftline {block.key}", self._results.values[block.key]
        is_main = block.heading == self._study.main_picture
        self._pictures |= dict.fromkeys([name, glance.NAME] if is_main else [name])
        if callable(draw):
            drawn = draw()
            if is_main:
                self._pictures[glance.NAME] = glance.small_picture(self._index, drawn)
            png = named_png(drawn, name)
            corner = (found.header_row + 1, found.heading[1])
            width, height = fitted_size(png, self._study.widths, block.rows)
            self._pictures[name] = PlacedPicture(name, png, corner, width=width, height=height)

    def _show_if_filled(self, block: Table | Picture, found: FoundBlock) -> None:
        """Shows or hides an optional block, from the blank row above its heading."""
        top, first = found.heading[0], found.header_row + 1
        heights = {top - 1: 9.0, top: 18.0}
        if block.note:
            heights[top + 1] = row_height([(block.note, span_width(self._study.widths, 0))])
        if isinstance(block, Table):
            is_filled, room = self.record.rows.get(block.key), range(first, first + 1)
            was_filled = self.old_record.rows.get(block.key)
            heights[found.header_row] = 2 * ROW_HEIGHT
        else:
            is_filled = self.record.rows[block.key] = int(callable(self._results.values[block.key]))
            was_filled = self.old_record.rows.get(block.key)
            room = range(first, min(first + block.rows, found.end))
            heights |= dict.fromkeys(room, ROW_HEIGHT)
        if is_filled:
            self._heights |= heights
        elif was_filled:
            self._heights |= dict.fromkeys([*heights, *room], 0.0)

    def _hide_if_empty(self, chart: Chart, found: FoundBlock) -> None:
        """Under another note stands an older chart, which would float over the rows below."""
        (top, column), key = found.heading, chart.series[0].table
        if self._grid.cells.get((top + 1, column)) != chart.note:
            return
        note_height = row_height([(chart.note, span_width(self._study.widths, 0))])
        heights = {top - 1: 9.0, top: 18.0, top + 1: note_height}
        heights |= dict.fromkeys(range(top + 2, min(top + 2 + chart.rows, found.end)), ROW_HEIGHT)
        if self.record.rows.get(key) == 0:
            self._heights |= dict.fromkeys(heights, 0.0)
        elif self.old_record.rows.get(key) == 0:
            self._heights |= heights

    def _sealed(
        self, watched: Sequence[Watched], files: Sequence[str], tabs: Sequence[str]
    ) -> dict[Position, Writable]:
        """Notes what was read and written, and makes the status cell watch both."""
        of_inputs, unseen = watch(watched, self._grid.name)
        results = {at: cell for at, cell in self._cells.items() if at in self._results_at}
        of_results = watch_results(rectangles(results), self._words.items())
        fresh = status_while_fresh([*(f"the file {name}" for name in files), *unseen])
        self._heights[self._seal.status[0]] = row_height([(fresh, self._strip_width)])
        return self._seal.cells(self.record, of_inputs, of_results, fresh, tabs)
