"""Making the PDF report of one study, or of all in a workbook."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from shaftline.outcome import Outcome
from shaftline_addin.commands.attachments import documents_folder, file_name
from shaftline_addin.commands.open_workbook import LiveHost, Reply
from shaftline_addin.commands.opening import open_study, study_sheets
from shaftline_addin.commands.recheck.differences import differences
from shaftline_addin.commands.run import study_of
from shaftline_addin.commands.standing import Standing, standing
from shaftline_addin.report.chapter import Chapter
from shaftline_addin.report.parts import Part
from shaftline_addin.report.typesetting import Paper, Pdf, typeset, usual_paper
from shaftline_addin.sheets.cells import Problem, SheetError
from shaftline_addin.sheets.declare.blocks import Results
from shaftline_addin.sheets.host import Host, HostError
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.shown import shown_blocks
from shaftline_addin.sheets.study_sheet import StudySheet
from shaftline_addin.sheets.write.record import read_record
from shaftline_addin.xlsx.saving import replace_file

_RUN = "Run the study, and then make the report."


@dataclass(frozen=True, kw_only=True)
class Report:
    pdf: Pdf
    outcomes: dict[str, str]

    def summary(self, path: Path) -> str:
        outcomes = "; ".join(f"{sheet}: {outcome}" for sheet, outcome in self.outcomes.items())
        return f"Saved {path}. {outcomes}. {self.pdf.warning}".strip()


def _why_stale(stands: Standing) -> str:
    if stands.state == "not run":
        return "The study has not been run."
    if stands.overtyped:
        return "A result was changed by hand."
    if stands.changed_files:
        return f"The results are out of date: {stands.changed_files[0]} has changed."
    return "The results are out of date: an input has changed."


def _is_as_shown(opened: StudySheet, results: Results, outcome: Outcome | None) -> bool:
    """A sheet of format 1 shows no outcome."""
    shown = shown_blocks(opened, read_record(opened.book.index(opened.sheet)))
    is_alike = not any(difference.is_grave for difference in differences(shown, results))
    return is_alike and outcome in (None, results.judgement.outcome)


def _chapter(book: Book, sheet: str) -> Part:
    """The report is calculated anew, and must say what the sheet says."""
    stands = standing(book, sheet)
    if stands.state != "up to date" or stands.opened is None:
        # An input that cannot be read is the first thing to mend.
        open_study(book, sheet)
        position = stands.overtyped[0] if stands.overtyped else stands.status
        raise SheetError([Problem(sheet, position, f"{_why_stale(stands)} {_RUN}")])
    book.host.progress(f"Reporting on {sheet}", 0.0)
    opened = open_study(book, sheet)
    results = opened.calculate()
    if not _is_as_shown(opened, results, stands.outcome):
        differs = "The results are out of date: today's calculation differs from the sheet."
        raise SheetError([Problem(sheet, stands.status, f"{differs} {_RUN}")])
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
    stem = file_name(f"{workbook.stem} - {sheet}") if sheet else workbook.stem
    endings = ("report" if number == 1 else f"report {number}" for number in count(1))
    paths = (workbook.with_name(f"{stem} ({ending}).pdf") for ending in endings)
    return next(path for path in paths if not path.exists())


def press(host: LiveHost, *, of_all: bool) -> Reply:
    """The buttons. From a sheet that is no study's, the report is of them all."""
    book = Book(host)
    sheet = "" if of_all else study_of(book, host.active_sheet())
    sheets = [sheet] if sheet and book.study_name(sheet) else []
    report = make_report(host, host.name, sheets)
    path = report_path(host.path or documents_folder() / host.name, *sheets)
    replace_file(path, report.pdf.content)
    # It is saved, whether or not this computer has a program to show it.
    with suppress(HostError):
        host.open_page(path)
    return Reply(report.summary(path), outcome=None if report.pdf.warning else Outcome.RESULT)
