"""Keeping the parts that a study's last run chose, and freeing them again."""

from collections.abc import Sequence
from dataclasses import dataclass

from shaftline_addin.commands.opening import declared_study, open_study
from shaftline_addin.commands.run import SheetRun, run_sheet, study_of
from shaftline_addin.sheets.cells import Position, Problem, SheetError
from shaftline_addin.sheets.declare.blocks import Study
from shaftline_addin.sheets.declare.keeping import Holding, Parts
from shaftline_addin.sheets.host import Host
from shaftline_addin.sheets.kept import holding_of, newly_kept, write_kept
from shaftline_addin.sheets.overtyping import cleared_results
from shaftline_addin.sheets.parts_shown import last_results, parts_in, refusal, refuse_overtyped
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.shown import shown_blocks
from shaftline_addin.sheets.study_sheet import StudySheet
from shaftline_addin.sheets.write.record import read_record
from shaftline_addin.what_if.layout import HOLD, WHAT_IF

_KEPT = "The design is kept. Later runs check these parts, until you free it."
_KEPT_FOR_NEW_INPUTS = (
    "The parts that the sheet showed are kept, and were checked with the inputs that you have "
    "changed since."
)


@dataclass(frozen=True, kw_only=True)
class Done:
    """What was done to a sheet, in words, and the run that followed if there was one."""

    sheet: str
    said: str
    run: SheetRun | None = None


def _holding(study: Study, sheet: str) -> Holding:
    if holding := holding_of(study):
        return holding
    why = "This study chooses no parts: every run works from what you typed."
    if study.choosing:
        why = study.choosing.why_not
    elif study.name == WHAT_IF:
        why = f"Select the study's own sheet, or set '{HOLD}' here to yes."
    raise SheetError([Problem(sheet, None, f"There is nothing to keep. {why}")])


def _cleared(opened: StudySheet, parts: Parts, is_fresh: bool) -> Sequence[Position]:
    """It takes a calculation to see these. One that is refused is left to the run to report."""
    try:
        today = opened.calculate(parts=None if is_fresh else parts)
    except SheetError:
        return ()
    record = read_record(opened.book.index(opened.sheet))
    return cleared_results(opened, shown_blocks(opened, record), today)


def keep(host: Host, sheet: str) -> Done:
    """Holds the study to the parts that it shows, and runs it. If that fails, nothing is kept."""
    book = Book(host)
    sheet = study_of(book, sheet)
    holding = _holding(declared_study(book, sheet), sheet)
    opened = open_study(book, sheet)
    if opened.kept:
        return Done(sheet=sheet, said="The design is kept already.")
    shown = last_results(opened)
    if shown is None:
        raise refusal(opened, "There is nothing to keep yet. Run the study first.")
    parts = parts_in(opened, shown)
    refuse_overtyped(opened, _cleared(opened, parts, shown.is_fresh))
    write_kept(host, book.index(sheet), newly_kept(holding, opened.inputs.values, parts).as_text())
    try:
        run = run_sheet(host, sheet)
        if run.problems:
            raise SheetError([*run.problems, Problem(sheet, None, "So nothing is kept.")])
    except BaseException:
        write_kept(host, Book(host).index(sheet), "")
        raise
    return Done(sheet=sheet, said=_KEPT if shown.is_fresh else _KEPT_FOR_NEW_INPUTS, run=run)


def free(host: Host, sheet: str) -> Done:
    """Lets the study choose again, and runs it. It is free even if that run has problems."""
    book = Book(host)
    sheet = study_of(book, sheet)
    declared_study(book, sheet)
    if not read_record(book.index(sheet)).is_kept:
        return Done(sheet=sheet, said="No design is kept on this sheet.")
    write_kept(host, book.index(sheet), "")
    said = "The design is free. Each run chooses its parts again."
    return Done(sheet=sheet, said=said, run=run_sheet(host, sheet))
