"""Making the PDF report of one study, or of all in a workbook."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import NoReturn

from shaftline.outcome import Outcome
from shaftline_addin.commands import attachments
from shaftline_addin.commands.open_workbook import LiveHost, Reply
from shaftline_addin.commands.opening import open_study, study_sheets
from shaftline_addin.commands.recheck.differences import differences
from shaftline_addin.commands.run import study_of
from shaftline_addin.commands.standing import standing
from shaftline_addin.report.chapter import Chapter
from shaftline_addin.report.parts import Part
from shaftline_addin.report.typesetting import Paper, Pdf, typeset, usual_paper
from shaftline_addin.sheets.cells import Position, Problem, SheetError
from shaftline_addin.sheets.host import Host, HostError
from shaftline_addin.sheets.overtyping import cleared_results
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.shown import shown_blocks
from shaftline_addin.sheets.write.record import read_record
from shaftline_addin.xlsx.saving import replace_file

_BY_HAND = "A result was changed by hand."
_DIFFERS = "The results are out of date: today's calculation differs from the sheet."


@dataclass(frozen=True, kw_only=True)
class Report:
    pdf: Pdf
    outcomes: dict[str, str]

    def summary(self, path: Path) -> str:
        outcomes = "; ".join(f"{sheet}: {outcome}" for sheet, outcome in self.outcomes.items())
        return f"Saved {path}. {outcomes}. {self.pdf.warning}".strip()


def _refuse(sheet: str, position: Position | None, why: str) -> NoReturn:
    raise SheetError([Problem(sheet, position, f"{why} Run the study, and then make the report.")])


def _chapter(book: Book, sheet: str) -> Part:
    """The report is calculated anew, and must say what the sheet says."""
    opened, stands = open_study(book, sheet), standing(book, sheet)
    if stands.state == "not run":
        _refuse(sheet, stands.status, "The study has not been run.")
    if stands.overtyped:
        _refuse(sheet, stands.overtyped[0], _BY_HAND)
    if stands.state == "out of date":
        changed = next(iter(stands.changed_files), "an input")
        _refuse(sheet, stands.status, f"The results are out of date: {changed} has changed.")
    book.host.progress(f"Reporting on {sheet}", 0.0)
    results = opened.calculate()
    shown = shown_blocks(opened, read_record(book.index(sheet)))
    if cleared := cleared_results(opened, shown, results):
        _refuse(sheet, cleared[0], _BY_HAND)
    # A sheet of format 1 shows no outcome.
    has_turned = stands.outcome not in (None, results.judgement.outcome)
    if has_turned or any(difference.is_grave for difference in differences(shown, results)):
        _refuse(sheet, stands.status, _DIFFERS)
    return Chapter(opened, results).as_data()


def chapters(host: Host, sheets: Sequence[str] = ()) -> list[Part]:
    """Of those sheets, or of every study. If any is stale, there are none."""
    book = Book(host)
    if not (sheets := sheets or study_sheets(book)):
        raise HostError("This workbook holds no Shaftline study. Insert one first.")
    made, problems = [], list[Problem]()
    for sheet in sheets:
        try:
            made.append(_chapter(book, sheet))
        except SheetError as error:
            problems += error.problems
    if problems:
        raise SheetError(problems)
    return made


def make_report(
    host: Host, workbook: str, sheets: Sequence[str] = (), paper: Paper | None = None
) -> Report:
    made = chapters(host, sheets)
    return Report(
        pdf=typeset(made, workbook, paper or usual_paper()),
        outcomes={chapter["sheet"]: chapter["outcome"] for chapter in made},
    )


def report_path(workbook: Path, sheet: str = "") -> Path:
    """A free name beside the workbook. An earlier report may have been signed."""
    stem = attachments.file_name(f"{workbook.stem} - {sheet}") if sheet else workbook.stem
    endings = ("report" if number == 1 else f"report {number}" for number in count(1))
    paths = (workbook.with_name(f"{stem} ({ending}).pdf") for ending in endings)
    return next(path for path in paths if not path.exists())


def press(host: LiveHost, *, of_all: bool) -> Reply:
    """The buttons. From a sheet that is no study's, the report is of them all."""
    book = Book(host)
    sheet = "" if of_all else study_of(book, host.active_sheet())
    sheets = [sheet] if sheet and book.study_name(sheet) else []
    report = make_report(host, host.name, sheets)
    path = report_path(host.path or attachments.documents_folder() / host.name, *sheets)
    replace_file(path, report.pdf.content)
    # It is saved, whether or not this computer has a program to show it.
    with suppress(HostError):
        host.open_page(path)
    return Reply(report.summary(path), outcome=None if report.pdf.warning else Outcome.RESULT)
