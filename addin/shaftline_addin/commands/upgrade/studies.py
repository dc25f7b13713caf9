"""Giving each study of an older format a sheet in today's, and leaving the old one alone."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, count

from shaftline_addin.commands import run
from shaftline_addin.commands.opening import declared_study, open_study, study_sheets
from shaftline_addin.commands.run import SheetRun
from shaftline_addin.commands.upgrade.formulas import Place, may_read_its_own_row, moved_formula
from shaftline_addin.commands.upgrade.inputs import Key, OlderSheet, Spot, spots
from shaftline_addin.commands.upgrade.signing import is_outdated, make_void
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import (
    CellError,
    DateCell,
    Formula,
    Position,
    Problem,
    SheetError,
    Uncalculated,
    Writable,
    address,
)
from shaftline_addin.sheets.declare.blocks import FORMAT_VERSION, DataSheet, Study, Table
from shaftline_addin.sheets.host import Host
from shaftline_addin.sheets.kept import write_kept
from shaftline_addin.sheets.layout.frame import Origin
from shaftline_addin.sheets.layout.template import (
    LONGEST_SHEET_NAME,
    build_template,
    free_sheet_name,
)
from shaftline_addin.sheets.read.arrangement import Arrangement
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.read.locate import FoundBlock
from shaftline_addin.sheets.rectangles import rectangles
from shaftline_addin.sheets.sign_off import title_block
from shaftline_addin.sheets.values.kinds import Text
from shaftline_addin.sheets.values.raw_table import RawTable
from shaftline_addin.sheets.write.conclusion import grouped
from shaftline_addin.sheets.write.record import read_record
from shaftline_addin.what_if.layout import WHAT_IF
from shaftline_addin.what_if.sweep import WhatIfSheet, portable_name

_SUFFIX = " (new)"
# A time beyond this is a date, and no duration.
_LONGEST_DAYS = 10_000


@dataclass
class Upgrade:
    """`lines` say what was not carried over. With `problems`, no sheet was added."""

    old: str
    new: str = ""
    run: SheetRun | None = None
    problems: Sequence[Problem] = ()
    lines: list[str] = field(default_factory=list)


@dataclass(eq=False)
class _Job:
    """`added` are the sheets made for it. The spots are those of its new sheets, by key."""

    older: OlderSheet
    told: Upgrade
    ends_sign_off: bool = False
    added: list[str] = field(default_factory=list)
    inputs: Mapping[Key, Spot] = field(default_factory=dict)
    results: Mapping[Key, Spot] = field(default_factory=dict)
    # The new sheet's headers that a recording's own replace, and where each of its cells goes.
    old_headers: list[Position] = field(default_factory=list)
    recorded: dict[Position, Position] = field(default_factory=dict)


def _waiting(book: Book) -> list[str]:
    sheets = study_sheets(book)
    done = {book.index(sheet).text_beside(labels.UPGRADED_FROM) for sheet in sheets}
    return [one for one in sheets if one not in done and book.format_of(one) < FORMAT_VERSION]


def _data_to_add(book: Book, job: _Job, jobs: Sequence[_Job], study: Study) -> list[DataSheet]:
    """Studies that shared an older data sheet share its copy."""
    wanted = []
    for data in study.data:
        users = [one for one in jobs if data.name in (its.name for its in one.older.today.data)]
        readers = [one for one in users if one.older.data_source(data)]
        sources = {one.older.data_source(data) for one in readers}
        if not readers:
            is_wanted = job is users[0] and not book.data_sheet(data.name, near=job.told.old)
        elif len(sources) > 1:
            is_wanted = job in readers
        else:
            is_older = any(book.format_of(sheet) < FORMAT_VERSION for sheet in sources.pop())
            is_wanted = job is readers[0] and is_older
        wanted += [data] * is_wanted
    return wanted


def _add_sheets(book: Book, job: _Job, jobs: Sequence[_Job]) -> None:
    host, told, study = book.host, job.told, job.older.filled()
    taken = run.taken_names(host)
    wanted = told.old[: LONGEST_SHEET_NAME - len(_SUFFIX) - 2].rstrip() + _SUFFIX
    told.new = free_sheet_name(wanted, taken)
    data = _data_to_add(book, job, jobs, study)
    origin = Origin(told.old, job.older.unread)
    run.insert_template(host, build_template(replace(study, sheet=told.new), taken, data, origin))
    job.added = [sheet for sheet in host.sheet_names() if sheet not in taken]
    if job.added[1:]:
        told.lines.append(f"From now on it reads {', '.join(map(repr, job.added[1:]))}.")


def _find_new_cells(book: Book, job: _Job) -> None:
    arranged = Arrangement(book, job.older.today, job.told.new)
    study, found = arranged.study, arranged.found
    job.inputs, job.results = spots(study.all_inputs, found, {}), spots(study.outputs, found, {})
    for table in study.inputs:
        if isinstance(table, Table) and (recording := job.older.recordings.get(table.key)):
            new = found[table.heading]
            job.old_headers += [(new.header_row, at) for at in new.column_indexes]
            job.recorded |= _recording_places(recording, table, new)


def _recording_places(
    recording: RawTable, table: Table, new: FoundBlock
) -> dict[Position, Position]:
    """Its columns take the table's, of which some are merged, and then go on to the right."""
    last = table.columns[-1]
    further = count(new.columns[last.key].index + last.span)
    columns = list(zip(recording.columns, chain(sorted(new.column_indexes), further), strict=False))
    return {
        (row, column): (new_row, new_column)
        for new_row, row in enumerate(recording.numbers, new.header_row)
        for column, new_column in columns
    }


def _pairs(job: _Job) -> list[tuple[Spot, Spot, bool]]:
    """Each old cell, its new one, and whether it is an input."""
    sides = ((job.older.inputs, job.inputs, True), (job.older.results, job.results, False))
    return [
        (old[key], new[key], is_input) for old, new, is_input in sides for key in old if key in new
    ]


@dataclass(frozen=True, kw_only=True)
class _FormulaCell:
    """An input that holds a formula: where it was, where it goes, and its value."""

    old: Place
    new: Place
    value: Writable


def _texts(
    formulas: Sequence[_FormulaCell],
    ask: Callable[[str, Sequence[Position]], Mapping[Position, str]],
) -> dict[Place, str]:
    """The host is asked once for each sheet."""
    positions: dict[str, list[Position]] = defaultdict(list)
    for formula in formulas:
        sheet, position = formula.old
        positions[sheet].append(position)
    return {
        (sheet, position): text
        for sheet, asked in positions.items()
        for position, text in ask(sheet, asked).items()
    }


def _carry_unit(old: Spot, new: Spot, cells: dict[Position, Writable]) -> None:
    if old.unit not in ("", new.unit) and old.unit_at and new.unit_at:
        cells[new.unit_at] = new.unit_text.replace("{}", old.unit)


def _carry_note(old: Spot, new: Spot, cells: dict[Position, Writable]) -> None:
    note = old.found.grid.cells.get(old.note_at) if old.note_at else None
    if isinstance(note, str | float) and note not in (old.note, "") and new.note_at:
        cells[new.note_at] = note


class _Carrier:
    """Writes what a template cannot hold: formulas, the user's units and notes, the title block."""

    def __init__(self, before: Book, after: Book, jobs: Sequence[_Job]) -> None:
        self._before, self._after = before, after
        self._new_names = {job.told.old: job.told.new for job in jobs}
        self._moves = {old.place: new.place for job in jobs for old, new, _ in _pairs(job)}
        for job in jobs:
            old, new = job.told.old, job.told.new
            self._moves |= {(old, at): (new, to) for at, to in job.recorded.items()}
        self._left = {sheet.casefold(): sheet for sheet, _ in self._moves}
        self.cells: dict[str, dict[Position, Writable]] = defaultdict(dict)
        self.formats: dict[tuple[str, str], list[Position]] = defaultdict(list)

    def carry(self, job: _Job) -> None:
        formulas = self._blocks(job) + self._recording(job) + self._title_block(job)
        self._formulas(formulas, job.told.lines)
        if job.older.today.name == WHAT_IF:
            self._what_if(job)

    def _blocks(self, job: _Job) -> list[_FormulaCell]:
        """Carries units, notes and the names of upgraded sheets. Gives the formulas to carry."""
        formulas = []
        for old, new, is_input in _pairs(job):
            if new.found.grid.name not in job.added:
                continue
            cells = self.cells[new.found.grid.name]
            _carry_unit(old, new, cells)
            if not is_input:
                continue
            _carry_note(old, new, cells)
            value = old.value()
            # With its format the cell holds the same number as before, for formulas that read it.
            if code := old.number_format:
                self.formats[new.found.grid.name, code].append(new.position)
                value = cells[new.position] = old.held()
            if old.is_formula:
                formulas.append(_FormulaCell(old=old.place, new=new.place, value=value))
            elif self._names_upgraded_sheet(old):
                cells[new.position] = self._new_names[str(old.value())]
        return formulas

    def _recording(self, job: _Job) -> list[_FormulaCell]:
        """Carries its cells as they stand, under its own headers. Gives the formulas to carry."""
        old, new = job.told.old, job.told.new
        grid, cells, formulas = self._before.index(old).grid, self.cells[new], []
        cells |= dict.fromkeys(job.old_headers)
        for position, target in job.recorded.items():
            cell = grid.cells.get(position)
            if isinstance(cell, DateCell):
                code = "yyyy-mm-dd hh:mm:ss" if cell.serial > _LONGEST_DAYS else "[h]:mm:ss"
                self.formats[new, code].append(target)
                cell = cell.serial
            elif isinstance(cell, float) and grid.is_percent(position):
                self.formats[new, "0.0#%"].append(target)
            # An error stays in sight, and is refused as it was.
            cell = cell.code if isinstance(cell, CellError) else cell
            cells[target] = value = None if isinstance(cell, Uncalculated) else cell
            if position in grid.formulas:
                formulas.append(_FormulaCell(old=(old, position), new=(new, target), value=value))
        return formulas

    def _names_upgraded_sheet(self, old: Spot) -> bool:
        is_text = isinstance(old.kind, Text) and old.unit_at != old.position
        return is_text and old.value() in self._new_names

    def _title_block(self, job: _Job) -> list[_FormulaCell]:
        """Carries its values. Gives the formulas to carry."""
        old, new = job.told.old, job.told.new
        targets = {entry.label: entry.position for entry in title_block(self._after.index(new))}
        formulas = []
        for label, (position, value) in job.older.title_block().items():
            if target := targets.get(label):
                self.cells[new][target] = value
                if position in self._before.index(old).grid.formulas:
                    formulas.append(
                        _FormulaCell(old=(old, position), new=(new, target), value=value)
                    )
        return formulas

    def _formulas(self, formulas: Sequence[_FormulaCell], lines: list[str]) -> None:
        host = self._before.host
        plain = _texts(formulas, host.formula_texts)
        arrays = _texts([one for one in formulas if one.old not in plain], host.array_formula_texts)
        for formula in formulas:
            old, new, value = formula.old, formula.new, formula.value
            cell, text = f"{new[0]}!{address(new[1])}", plain.get(old) or arrays.get(old)
            if text is None:
                lines.append(
                    f"{cell} has the value of the array formula in {old[0]}!{address(old[1])}."
                )
                continue
            moved = moved_formula(
                text, old_home=old[0], new_home=new[0], moves=self._moves, left=self._left
            )
            stored = value if isinstance(value, float | str) else None
            array_end = new[1] if old in arrays else None
            self.cells[new[0]][new[1]] = Formula(moved.text, stored, array_end)
            if moved.still_reads:
                lines.append(f"The formula in {cell} still reads {', '.join(moved.still_reads)}.")
            if moved.may_differ or (old in plain and may_read_its_own_row(text)):
                lines.append(
                    f"The formula in {cell} uses a name or a position; check what it reads."
                )

    def _what_if(self, job: _Job) -> None:
        """It sweeps the new sheet of its study, on which an address means another cell."""
        try:
            opened = open_study(self._before, job.told.old)
        except SheetError:
            job.told.lines.append("Check the inputs and results that it names by address.")
            return
        assert isinstance(opened, WhatIfSheet)
        source, cells = opened.source, self.cells[job.told.new]
        cells[job.inputs["source"].position] = self._new_names.get(source.sheet, source.sheet)
        for key, old in job.older.inputs.items() if source.sheet in self._new_names else ():
            if isinstance(key, tuple) and key[1] >= 0 and key[2] == "name":
                name = portable_name(source, str(old.value()), is_input=key[0] == "vary")
                cells[job.inputs[key].position] = name


def _data_in_use(book: Book, sheets: Sequence[str]) -> dict[tuple[str, str], str | None]:
    return {
        (sheet, data.name): book.data_sheet(data.name, near=sheet)
        for sheet in sheets
        for data in declared_study(book, sheet).data
    }


def _voided(host: Host, job: _Job) -> list[str]:
    return make_void(host, job.told.new) if job.ends_sign_off else []


def upgrade(host: Host) -> list[Upgrade]:
    """Upgrade and run each older study that has no new sheet yet."""
    before, told, jobs = Book(host), [], []
    for sheet in _waiting(before):
        told.append(Upgrade(sheet))
        try:
            jobs.append(_Job(OlderSheet(before, declared_study(before, sheet), sheet), told[-1]))
        except SheetError as error:
            told[-1].problems = error.problems
    if not jobs:
        return told
    upgraded = [one.old for one in told]
    others = [sheet for sheet in study_sheets(before) if sheet not in upgraded]
    in_use = _data_in_use(before, others)
    for job in jobs:
        host.progress(f"Upgrading {job.told.old}", 0.0)
        job.ends_sign_off = is_outdated(before, job.told.old)
        _add_sheets(before, job, jobs)
    after = Book(host)
    for job in jobs:
        _find_new_cells(after, job)
    jobs[-1].told.lines += [
        f"'{key[0]}' now reads '{sheet}' in place of '{in_use[key]}'."
        for key, sheet in _data_in_use(after, others).items()
        if in_use[key] not in (sheet, None)
    ]
    carrier = _Carrier(before, after, jobs)
    for job in jobs:
        carrier.carry(job)
    for sheet, cells in carrier.cells.items():
        for corner, rows in rectangles(cells):
            host.write(sheet, corner, rows)
    for (sheet, code), positions in carrier.formats.items():
        host.set_number_format(sheet, positions, code)
    for job in jobs:
        job.told.lines = grouped([*job.told.lines, *_voided(host, job), *job.older.left_behind()])
        if kept := read_record(before.index(job.told.old)).kept:
            write_kept(host, after.index(job.told.new), kept)
        job.told.run = run.run_without_files(host, job.told.new)
    return told
