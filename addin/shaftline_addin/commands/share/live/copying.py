"""Writing a live copy's formulas and sheets into the workbook."""

import re
from collections import defaultdict
from collections.abc import Sequence

from shaftline_addin.commands.check import Finding, date_warnings
from shaftline_addin.commands.opening import study_sheets
from shaftline_addin.commands.run import insert_template, taken_names
from shaftline_addin.commands.share.live.about import added_sheets
from shaftline_addin.commands.share.live.logic import NotLive
from shaftline_addin.commands.share.live.rewriting import Rewriter
from shaftline_addin.commands.share.live.tables import TableSheets
from shaftline_addin.commands.share.live.working import WorkingSheet
from shaftline_addin.sheets.cells import Formula, Position, Problem, SheetError, Writable
from shaftline_addin.sheets.layout.template import free_sheet_name
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.xlsx import views
from shaftline_addin.xlsx.formulas.workbook import WorkbookFormulas
from shaftline_addin.xlsx.host import FileHost
from shaftline_addin.xlsx.links import Place

ABOUT, WORKING = "About this copy", "Shaftline working"
_CANNOT_WATCH = (
    "A live copy could not tell when this formula's inputs change, as with INDIRECT or OFFSET. "
    "Put each input in a cell of its own, or share a copy of values."
)


class LiveCopy:
    """`cells` is what takes the place of each of our formulas. Raises `SheetError`."""

    def __init__(self, formulas: WorkbookFormulas, decimal_mark: str | None) -> None:
        taken = taken_names(formulas.host)
        self.about = free_sheet_name(ABOUT, taken)
        self.cells: dict[Place, Writable] = {}
        self.live_count = self.frozen_count = 0
        self._studies = study_sheets(Book(formulas.host))
        self._working = WorkingSheet(free_sheet_name(WORKING, taken), TableSheets(taken))
        self._live: dict[tuple[str, str], list[Position]] = defaultdict(list)
        self._frozen: dict[tuple[str, str], list[Position]] = defaultdict(list)
        rewriter, problems = Rewriter(formulas, self._working, decimal_mark), []
        for formula in formulas.ours:
            sheet = formula.area.sheet
            try:
                new = rewriter.rewritten(formula)
            except NotLive:
                problems.append(Problem(sheet, formula.area.first, _CANNOT_WATCH))
                continue
            values = formulas.shown_values(formula)
            # A live formula refuses a date, so it does not keep the number that one gave.
            reads_date = new.live and any(date_warnings(formulas, formula))
            for position, value in values.items():
                text, end = new.cells.get(position), formula.area.last if new.is_array else None
                self.cells[sheet, position] = (
                    Formula(text, None if reads_date else value, end) if text else value
                )
            filled = [position for position, value in values.items() if value is not None]
            for uses, names in ((self._live, new.live), (self._frozen, new.frozen)):
                for name in sorted(names):
                    uses[name, sheet] += filled
            self.frozen_count += len(filled) * bool(new.frozen)
            self.live_count += len(filled) * (not new.frozen)
        if problems:
            raise SheetError(problems)

    @property
    def has_only_studies(self) -> bool:
        return bool(self._studies) and not self.cells

    def add_sheets(self, host: FileHost, findings: Sequence[Finding]) -> None:
        """Also word each study's status for a reader who has no button to run it with."""
        for sheet in self._studies:
            part = host.sheet_parts[sheet]
            text = re.sub(
                r"Run the study again", "Ask the sender to run it", host.package.text(part)
            )
            host.package.set_text(part, text)
        insert_template(
            host,
            added_sheets(
                name=self.about,
                live=self._live,
                frozen=self._frozen,
                studies=self._studies,
                findings=findings,
                working=self._working,
            ),
        )
        if self.has_only_studies:
            views.open_at(host, self.about)
        # Calculation by hand would leave the reader's changes without effect.
        host.calculate_automatically()
        if self._working.blocks:
            host.recalculate_on_opening()
