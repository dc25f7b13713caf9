"""One study on one sheet: reading its inputs, and calculating from them."""

import copy
from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path

from shaftline.errors import InputError
from shaftline.progress import Progress
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import Grid, Position, Problem, SheetError, address
from shaftline_addin.sheets.declare.blocks import Context, Inputs, Results, Study
from shaftline_addin.sheets.declare.keeping import Parts
from shaftline_addin.sheets.kept import TO_FREE, holding_of, owning_to, read_kept
from shaftline_addin.sheets.read.arrangement import Arrangement
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.read.folding import FOLDED, folded_rows
from shaftline_addin.sheets.read.inputs import SheetInputs
from shaftline_addin.sheets.watch import Watched, whole_sheet
from shaftline_addin.sheets.write.conclusion import concluded


class StudySheet:
    """Raises `SheetError` if the sheet cannot be read.

    `today` is the study as declared, and `study` is as this workbook lays it out. If its design
    is `kept`, every calculation checks those parts.
    """

    def __init__(self, book: Book, study: Study, sheet: str) -> None:
        self.book, self.sheet = book, sheet
        arranged = Arrangement(book, study, sheet)
        self.today, self.study, self.found = arranged.today, arranged.study, arranged.found
        self.is_older = arranged.is_older
        self.inputs = SheetInputs(self.study, sheet, self.found, arranged.problems)
        self.sheets_read: list[str] = []
        self.files_read: list[Path] = []
        self.kept = read_kept(book.index(sheet)) if holding_of(study) else None
        if self.kept:
            self.inputs.watched += self.watching(book.index(sheet).beside(labels.RECORD))

    def watching(self, position: Position | None) -> list[Watched]:
        """A cell of this sheet that is no input, but on which results depend."""
        if position is None:
            return []
        row, column = position
        return [Watched(self.book.index(self.sheet).grid, column, row, row, later=True)]

    def read_sheet(self, name: str) -> Grid | None:
        sheet = self.book.sheet_called(name)
        if sheet is None:
            return None
        grid = self.book.index(sheet).grid
        if sheet not in (self.sheet, *self.sheets_read):
            self.sheets_read.append(sheet)
            self.inputs.watched += whole_sheet(grid)
        return grid

    def watch_file(self, path: Path) -> None:
        if path not in self.files_read:
            self.files_read.append(path)

    def _cell_of(self, fault: InputError) -> str:
        problem = self.inputs.place(fault)
        return f"{problem.sheet}!{address(problem.position)}" if problem.position else problem.sheet

    def read_again(self) -> "StudySheet":
        """The same sheet after values in its grids were changed."""
        again = copy.copy(self)
        again.inputs, again.sheets_read = SheetInputs(self.study, self.sheet, self.found), []
        return again

    def _problem(self, fault: InputError, held: Collection[str]) -> Problem:
        """A fault in an input that the parts have replaced is not that of its cell."""
        if fault.argument not in held:
            return self.inputs.place(fault)
        verdict = self.book.index(self.sheet).concluding(labels.VERDICT)
        kept = f"The kept parts cannot be checked. {fault.message} {TO_FREE}"
        return Problem(self.sheet, verdict, kept if self.kept else fault.message)

    def calculate(
        self,
        progress: Progress | None = None,
        values: Inputs | None = None,
        parts: Parts | None = None,
    ) -> Results:
        """`values` take the place of the sheet's inputs, and `parts` that of a choice."""
        host, inputs = self.book.host, self.inputs
        values, holding = values or inputs.values, holding_of(self.today)
        parts = self.kept.parts if self.kept else parts
        folder, names = host.path.parent if host.path else None, self.book.sheet_names
        context = Context(
            progress=progress or host.progress,
            folder=folder,
            sheet_names=names,
            sheet=self.read_sheet,
            watch_file=self.watch_file,
            cell_of=self._cell_of,
            kept=parts,
        )
        held: Mapping[str, object] = {}
        try:
            held = holding.inputs(values, parts) if holding and parts else held
            results = self.today.run(Inputs(**{**vars(values), **held}), context)
        except InputError as error:
            raise SheetError([self._problem(fault, held) for fault in error.faults]) from error
        if self.kept:
            results = owning_to(self.kept, self.today, values, results)
        folded = folded_rows(self.study, self.found, inputs.table_rows)
        results = replace(results, values={**results.values, FOLDED: folded})
        return concluded(self.today, results, inputs.doubts, inputs.warnings)
