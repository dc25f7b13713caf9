"""Inserting and running studies, the same for every host."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from shaftline.outcome import Outcome
from shaftline_addin.commands.attachments import Attachments
from shaftline_addin.commands.opening import open_study, study_sheets
from shaftline_addin.commands.standing import study_state
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import Position, Problem, SheetError
from shaftline_addin.sheets.declare.blocks import Study
from shaftline_addin.sheets.host import Host, HostError
from shaftline_addin.sheets.layout.template import build_template, free_sheet_name
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.renaming import cells_naming, link_to, renamed_sheets
from shaftline_addin.sheets.tabs import watch_tabs
from shaftline_addin.sheets.values.words import fold
from shaftline_addin.sheets.watch import digest
from shaftline_addin.sheets.write.fill import Filling
from shaftline_addin.sheets.write.outputs import Report, not_checked, report
from shaftline_addin.sheets.write.record import file_mark, read_record
from shaftline_addin.studies.registry import find_study
from shaftline_addin.what_if.layout import WHAT_IF, SweepRequest, what_if_study
from shaftline_addin.what_if.starting import starting_request
from shaftline_addin.what_if.sweep import WhatIfSheet


@dataclass(frozen=True)
class SheetRun:
    """What came of one study sheet. With `problems`, nothing was written to it."""

    sheet: str
    verdict: str = ""
    warnings: tuple[str, ...] = ()
    tables: Report = field(default_factory=dict)
    files: tuple[Path, ...] = ()
    problems: tuple[Problem, ...] = ()
    outcome: Outcome | None = None
    not_checked: str = ""


def _file_name(path: Path, workbook: Path | None) -> str:
    """From the workbook's folder where it can be, so that the two can be moved together."""
    is_beside = workbook is not None and path.is_relative_to(workbook.parent)
    return path.relative_to(workbook.parent).as_posix() if workbook and is_beside else str(path)


def _follow_renamed_sheets(book: Book, sheet: str) -> None:
    """An input that names a sheet gets that sheet's new name."""
    old_names = read_record(book.index(sheet)).sheets
    if book.study_name(sheet) != WHAT_IF and all(map(book.sheet_called, old_names)):
        return
    opened = open_study(book, sheet)
    renamed = opened.renamed if isinstance(opened, WhatIfSheet) else renamed_sheets(book, sheet)
    for cell, name in cells_naming(opened, renamed):
        book.host.write(cell.grid.name, cell.position, [[name]])
        book.forget_changes(cell.grid.name)


def _run(book: Book, sheet: str, saves_files: bool = True) -> SheetRun:
    host = book.host
    host.progress(f"Running {sheet}", 0.0)
    try:
        _follow_renamed_sheets(book, sheet)
        opened = open_study(book, sheet)
        results = opened.calculate()
        attachments = Attachments(host.path, sheet, results.files if saves_files else {})
        old_record = read_record(book.index(sheet))
        left_over = attachments.left_over(old_record)
        results = replace(results, warnings=[*results.warnings, *left_over])
        filling = Filling(
            study=opened.study,
            index=book.index(sheet),
            found=opened.found,
            results=results,
            is_older=opened.is_older,
            old_record=old_record,
            has_same_inputs=digest(opened.inputs.watched) == old_record.inputs,
        )
        tables = report(opened.today, results)
        host.progress(f"Writing {sheet}", 1.0)
        files = attachments.save(old_record, filling.record, host)
    except SheetError as error:
        return SheetRun(sheet, problems=error.problems)
    filling.record.keep(old_record.kept)
    filling.record.sheets = opened.sheets_read
    filling.record.files = {_file_name(one, host.path): file_mark(one) for one in opened.files_read}
    reader = opened.source if isinstance(opened, WhatIfSheet) else opened
    filling.write(host, opened.inputs.watched, watch_tabs(reader))
    book.forget_changes(sheet)
    outcome, left = results.judgement.outcome, not_checked(results)
    warnings = tuple(filling.warnings)
    return SheetRun(
        sheet=sheet,
        verdict=results.verdict,
        warnings=warnings,
        tables=tables,
        files=files,
        problems=(),
        outcome=outcome,
        not_checked=left,
    )


def study_of(book: Book, sheet: str) -> str:
    """The sheet itself; or for a data sheet, the nearest study that reads it, leftwards first."""
    name = None if book.study_name(sheet) else book.data_name(sheet)
    at = book.sheet_names.index(sheet)
    for other in book.sheet_names[:at][::-1] + book.sheet_names[at:] if name else ():
        study = find_study(book.study_name(other) or "")
        kinds = [one.name for one in study.data if fold(one.name) == name] if study else []
        if kinds and book.data_sheet(kinds[0], near=other) == sheet:
            return other
    return sheet


def run_sheet(host: Host, sheet: str) -> SheetRun:
    """Run the study on that sheet, or the one whose data sheet it is."""
    book = Book(host)
    return _run(book, study_of(book, sheet))


def run_without_files(host: Host, sheet: str) -> SheetRun:
    """For a sheet that was only just added: nobody has asked for its drawings yet."""
    return _run(Book(host), sheet, saves_files=False)


def run_all(host: Host) -> Iterator[SheetRun]:
    """Run every study in tab order, so that one can feed those after it."""
    book = Book(host)
    sheets = study_sheets(book)
    if not sheets:
        raise HostError("This workbook holds no Shaftline study. Insert one first.")
    written = []
    for sheet in sheets:
        run = _run(book, sheet)
        written += [] if run.problems else [sheet]
        yield run
    if written:
        _own_up(book, [sheet for sheet in sheets if sheet != written[-1]])


def _own_up(book: Book, sheets: Sequence[str]) -> None:
    """A file keeps a status's stored words, though another study has changed what it watches."""
    for sheet in sheets:
        index = book.index(sheet)
        status = index.concluding(labels.STATUS)
        is_said = str(index.grid.cells.get(status or (0, 0))).startswith("OUT OF DATE")
        if status and not is_said and study_state(book, sheet) == "out of date":
            book.host.write(sheet, status, [[labels.OUT_OF_DATE]])


def insert_template(host: Host, template: bytes) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "Shaftline template.xlsx"
        path.write_bytes(template)
        host.insert_sheets(path)


def taken_names(host: Host) -> list[str]:
    """A chart sheet is no worksheet, but its name is taken too."""
    # The Host protocol was released without it, so a host of someone else's may lack it.
    charts: Callable[[], list[str]] = getattr(host, "chart_sheet_names", list)
    return [*host.sheet_names(), *charts()]


def insert_study(host: Host, study: Study) -> str:
    """Add the study's worked example and any data sheets that are lacking. Gives its sheet."""
    book = Book(host)
    last = book.sheet_names[-1]
    data = [sheet for sheet in study.data if not book.data_sheet(sheet.name, near=last)]
    taken = taken_names(host)
    insert_template(host, build_template(study, taken, data))
    return free_sheet_name(study.sheet, taken)


def insert_example(host: Host, study: Study) -> SheetRun:
    """Add the study's worked example, and run it."""
    return run_without_files(host, insert_study(host, study))


def insert_what_if(
    host: Host, sheet: str, request: SweepRequest | None = None, selected: Position | None = None
) -> str:
    """Add a what-if table for the study on that sheet, ready to run. Gives its own sheet."""
    if request is None:
        book = Book(host)
        if book.study_name(sheet) == WHAT_IF:
            raise SheetError([Problem(sheet, None, "Select the study's own sheet first.")])
        opened = open_study(book, study_of(book, sheet))
        request = starting_request(opened, (sheet, selected) if selected else None)
    added = insert_study(host, what_if_study(request))
    if request.sheet in host.sheet_names():
        link_to(Book(host), added, request.sheet)
    return added
