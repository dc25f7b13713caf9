"""The sheets that a copy gains: what its reader should know, and the working."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from shaftline_addin.commands.check import Concern, Finding, ranges_text
from shaftline_addin.commands.share.live.working import FIRST_COLUMN, WorkingFormula, WorkingSheet
from shaftline_addin.functions.declare import WorksheetFunction
from shaftline_addin.functions.registry import find_function
from shaftline_addin.sheets.cells import Position, address
from shaftline_addin.sheets.layout.measure import row_height
from shaftline_addin.sheets.layout.template import new_workbook

# The cells of each function, by its name and their sheet.
Uses = Mapping[tuple[str, str], Sequence[Position]]

_WIDTHS = (30, 50, 66)
_RANGES_NAMED = 40
_LONGEST_STEP = 300
_ABOUT = (
    "This copy was made with Shaftline, a calculator for shafts, bearings and gears. You need "
    "nothing installed to use it."
)
_ONLY_STUDIES = (
    "You can read, check and print the results. You cannot try other numbers: Shaftline's studies "
    "do not calculate in this copy, so a changed input changes no result. For another case, ask "
    "the sender to run it, or install Shaftline. For a bearing's life, gear forces, fits and keys, "
    "the sender can make you a workbook that calculates in Excel 365 or 2024 with nothing "
    "installed, by 'shaftline new lambdas'."
)
_TABLES = (
    "Live cells look their figures up on these sheets. They show #N/A for a designation or class "
    "that is not listed there, unless their inputs are still those that were sent."
)
_LIVE = (
    "These cells follow their inputs: change one, and they calculate again. Type plain numbers in "
    "the units that the sheet shows. #VALUE! or #NUM! means that an input is blank, is text, or "
    "is outside the method's limits."
)
_FROZEN = (
    "These cells hold the values that the sender calculated. If you change one of their inputs "
    "they show #N/A: put the input back, or ask the sender for a new copy."
)
_STUDIES = (
    "These sheets hold the sender's results, and do not calculate. If you change an input, the "
    "sheet's status says that it is out of date: ask the sender to run it again."
)
_FORMULAS = (
    "Each live cell holds one of these formulas, with its own inputs put in, behind a test of "
    "their limits."
)
_WARNINGS = "These held when the copy was made. They do not follow your changes."
_WORKING = (
    "Other cells of this copy read this sheet, so leave it as it is. Such a cell shows #REF! if "
    "it is copied or sorted into another place."
)


def _steps(function: WorksheetFunction) -> Iterator[str]:
    """The declared formula, and the steps that it leads to."""
    assert function.live is not None
    formula, where = function.live.formula, function.live.where
    lines = [("result", text) for text in ([formula] if isinstance(formula, str) else formula)]
    for name, text in lines:
        names = dict.fromkeys(re.findall(r"\w+", re.sub('"[^"]*"', "", text)))
        known = {name for name, _ in lines}
        lines += [(one, where[one]) for one in names if one in where and one not in known]
        spaced = text.replace(",", ", ")
        yield (
            f"{name} = {spaced}" if len(text) <= _LONGEST_STEP else f"{name}: as the source has it"
        )


def _function_rows(uses: Uses, is_live: bool) -> Iterator[tuple[str, str, str]]:
    for name in dict.fromkeys(name for name, _ in uses):
        function = find_function(name)
        where = "\n".join(
            f"{sheet}: {ranges_text(cells, _RANGES_NAMED)}"
            for (used, sheet), cells in uses.items()
            if used == name
        )
        if function is None:
            yield where, name, ""
            continue
        live = function.live if is_live else None
        source = live.source if live else f"Checked against {function.example.source}"
        yield where, f"{function.summary} It gives {function.returns}.", f"{source} ({name})"


def _formula_rows(uses: Uses) -> Iterator[tuple[str, str, str]]:
    for function in filter(None, map(find_function, dict.fromkeys(name for name, _ in uses))):
        lacks = function.live.lacks if function.live else ()
        units = (
            (one.name, one.arg.kind.unit) for one in function.parameters if one.name not in lacks
        )
        inputs = ", ".join(f"{name} in {unit}" if unit else name for name, unit in units)
        yield function.name, inputs, "\n".join(_steps(function))


class Page:
    def __init__(self, book: Any, name: str, widths: Sequence[float] = _WIDTHS) -> None:
        self.sheet, self._widths, self._row = book.add_worksheet(name), widths, 0
        plain = {"font_name": "Arial", "font_size": 10, "text_wrap": True, "valign": "top"}
        self._plain = book.add_format(plain)
        self._ruled = book.add_format(plain | {"border": 1, "border_color": "#D9D9D9"})
        self._header = book.add_format(plain | {"bold": True, "bg_color": "#DDE6F0"})
        self._heading = book.add_format({"font_name": "Arial", "font_size": 13, "bold": True})
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.hide_gridlines(2)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)

    def section(
        self,
        heading: str,
        text: str,
        headers: Sequence[str] = (),
        rows: Sequence[Sequence[str]] = (),
    ) -> None:
        self.sheet.write_string(self._row, 0, heading, self._heading)
        self.sheet.set_row(self._row, 21)
        self.sheet.merge_range(self._row + 1, 0, self._row + 1, 2, data="", cell_format=self._plain)
        self.sheet.write_string(self._row + 1, 0, text, self._plain)
        self.sheet.set_row(self._row + 1, row_height([(text, sum(self._widths[:3]))]) + 2)
        self._row += 2
        for cells in (headers, *rows) if headers else ():
            for column, cell in enumerate(cells):
                style = self._header if cells is headers else self._ruled
                self.sheet.write_string(self._row, column, cell, style)
            self.sheet.set_row(self._row, row_height(zip(cells, self._widths, strict=False), 1.1))
            self._row += 1
        self._row += 1

    def status(self, formula: str, value: str, style: Any) -> str:
        """A line that a formula keeps up to date. Gives its cell's address."""
        row, self._row = self._row, self._row + 2
        self.sheet.merge_range(row, 0, row, 2, data="", cell_format=style)
        self.sheet.write_formula(row, 0, formula, cell_format=style, value=value)
        self.sheet.set_row(row, 30)
        return address((row, 0))


def write_working(book: Any, working: WorkingSheet, about: str = _WORKING) -> None:
    page = Page(book, working.name, (30, 40, 16))
    page.section("Working", about, ("For", "What", "Value"))
    for block in working.blocks.values():
        page.sheet.write_string(block.row, 0, block.user.replace("'", ""))
        page.sheet.write_string(block.row, 1, block.label.replace("'", ""))
        for row, cells in enumerate(block.cells, block.row):
            for column, cell in enumerate(cells, FIRST_COLUMN):
                # A formula without a stored value is calculated on opening, by Calc too.
                if isinstance(cell, WorkingFormula) and cell.is_array:
                    page.sheet.write_array_formula(
                        row, column, row, column, formula=cell.text, value=""
                    )
                elif isinstance(cell, WorkingFormula):
                    page.sheet.write_formula(row, column, formula=cell.text, value="")
                elif isinstance(cell, str):
                    page.sheet.write_string(row, column, cell)
                elif cell is not None:
                    page.sheet.write(row, column, cell)


def _warning_rows(findings: Sequence[Finding]) -> Iterator[tuple[str, str, str]]:
    names = {Concern.FAIL: "The study fails", Concern.CHECK: "The study leaves a doubt"}
    for one in findings:
        where = f"{one.sheet}: {ranges_text(one.positions, _RANGES_NAMED)}".removesuffix(": ")
        message = re.sub(r"SL_\w+ warns: | Fit table shows them all\.", "", one.message)
        first = "For the first of them: " * (len(one.positions) > 1)
        yield where, names.get(one.concern, one.concern.capitalize()), first + message


def write_warnings(page: Page, findings: Sequence[Finding]) -> None:
    if findings:
        rows = list(_warning_rows(findings))
        page.section("Warnings", _WARNINGS, ("Cells", "Kind", "Warning"), rows)
    else:
        page.section("Warnings", "There were none when the copy was made.")


def added_sheets(
    name: str,
    live: Uses,
    frozen: Uses,
    studies: Sequence[str],
    findings: Sequence[Finding],
    working: WorkingSheet,
) -> bytes:
    """An .xlsx of the sheet `name`, and of the working and tables if there are any."""
    target = io.BytesIO()
    book = new_workbook(target)
    page = Page(book, name)
    page.section("About this copy", _ABOUT)
    if studies and not (live or frozen):
        page.section("What you can do with it", _ONLY_STUDIES)
    write_warnings(page, findings)
    headers = ("Cells", "What they give", "Source")
    if live:
        page.section("Live cells", _LIVE, headers, [*_function_rows(live, True)])
    if tables := working.tables.sheets:
        rows = [(sheet, table.about) for table, sheet in tables.items()]
        page.section("Tables", _TABLES, ("Sheet", "What it holds"), rows)
    if frozen:
        page.section("Frozen cells", _FROZEN, headers, [*_function_rows(frozen, False)])
    if studies:
        page.section("Frozen studies", f"{', '.join(studies)}. {_STUDIES}")
    if live:
        headers = ("Function", "Inputs", "Formula")
        page.section("For a checker", _FORMULAS, headers, [*_formula_rows(live)])
    if working.blocks:
        write_working(book, working)
    working.tables.write(book)
    book.close()
    return target.getvalue()
