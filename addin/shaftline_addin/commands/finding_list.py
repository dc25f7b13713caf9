"""The sheet on which Check workbook lists its findings, each with a link to its cell."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from shaftline_addin.commands.check import Concern, Finding, summary
from shaftline_addin.commands.opening import study_sheets
from shaftline_addin.commands.run import insert_template, taken_names
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import (
    Formula,
    Position,
    SheetError,
    Writable,
    address,
    quoted_sheet,
)
from shaftline_addin.sheets.host import Host, HostError
from shaftline_addin.sheets.layout import style
from shaftline_addin.sheets.layout.measure import ROW_HEIGHT, row_height
from shaftline_addin.sheets.layout.page import Page
from shaftline_addin.sheets.layout.template import free_sheet_name, new_workbook
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.read.locate import SheetIndex
from shaftline_addin.sheets.rectangles import rectangles
from shaftline_addin.sheets.values.kinds import ALONE, Text
from shaftline_addin.sheets.write.outputs import shown
from shaftline_addin.xlsx.host import FileHost

SHEET = "Workbook check"
# The list is known by this label, so saved workbooks depend on it.
_MARK = "Shaftline check"
_ABOUT = (
    "What Check workbook found at that time. The list does not follow later changes, and the next "
    "check rewrites it. Click a place to go there; in Calc, hold Ctrl."
)
_EMPTIED = "The list was emptied when this copy was made."
_HEADERS, _WIDTHS = ("Concern", "Place", "Finding"), (15.0, 30.0, 95.0)
# From the mark down to the first finding.
_ROWS_TO_LIST = 3
_MOST_ROWS, _MOST_ALIKE = 300, 20
_WORDS = {concern: f"{concern[0].upper()}{concern[1:]}" for concern in Concern}
_COUNT_OF_TABS = re.compile(r"SHEETS\(\)-_xlfn\.SHEET\((?:'(?:[^']|'')*')?[^()]*\)<>\d+")


@dataclass(frozen=True, kw_only=True)
class _Line:
    concern: Concern
    sheet: str
    position: Position | None
    message: str


def _template(name: str) -> bytes:
    target = io.BytesIO()
    workbook = new_workbook(target)
    page = Page(workbook=workbook, name=name, widths=_WIDTHS, landscape=True, around=ALONE)
    page.put(0, SHEET, style.TITLE)
    page.next_row(22)
    page.labelled(_MARK, None, style.VERDICT)
    page.remark(_ABOUT)
    for column, header in enumerate(_HEADERS):
        page.put(column, header, style.HEADER)
    page.next_row()
    page.sheet.freeze_panes(page.row, 0)
    page.sheet.repeat_rows(0, page.row - 1)
    rows = (page.row, page.row + _MOST_ROWS - 1)
    wrong = ",".join(f'{{0}}="{word}"' for concern, word in _WORDS.items() if concern.is_wrong)
    page.colour_if(rows, 0, f"OR({wrong})", style.BAD)
    page.colour_if(rows, 0, f'AND({{0}}<>"",NOT(OR({wrong})))', style.CAUTION)
    wrapped = {"text_wrap": True}
    for _ in range(_MOST_ROWS):
        for column, look in enumerate((wrapped, style.LINK | wrapped, wrapped)):
            page.put(column, None, look)
        page.next_row()
    workbook.close()
    return target.getvalue()


def _lines(findings: Sequence[Finding]) -> Iterator[_Line]:
    """Every finding comes before any cell that is only like one, if there is no room for all."""
    spare = max(0, _MOST_ROWS - len(findings))
    for finding in findings:
        first, *others = finding.positions or (None,)
        alike = others[: min(spare, _MOST_ALIKE)]
        spare -= len(alike)
        told = finding.message if alike == others else finding.problem.message
        for position in (first, *alike):
            message = told if position == first else "Likewise."
            yield _Line(
                concern=finding.concern, sheet=finding.sheet, position=position, message=message
            )


def _place(line: _Line) -> str:
    return f"{line.sheet}, cell {address(line.position)}" if line.position else f"‘{line.sheet}’"


def _link(line: _Line) -> Formula:
    """Through a reference, so that it follows its cell when rows are inserted or a tab renamed."""
    cell = f"{quoted_sheet(line.sheet)}!{address(line.position or (0, 0))}"
    text = _place(line).replace('"', '""')
    return Formula(f'HYPERLINK(IFERROR("#"&CELL("address",{cell}),"#A1"),"{text}")', _place(line))


def _list_in(book: Book) -> SheetIndex | None:
    for sheet in sorted(book.sheet_names, key=lambda name: not name.startswith(SHEET)):
        # A sheet that is too long to read is no list.
        with suppress(SheetError):
            index = book.index(sheet)
            for row, column in index.find(_MARK)[:1]:
                if column == 0 and (row + _ROWS_TO_LIST - 1, 0) in index.find(_HEADERS[0]):
                    return index
    return None


def _rewrite(host: Host, index: SheetIndex, heading: str, lines: Sequence[_Line]) -> None:
    """A row that holds anything of the user's takes no new finding."""
    mark, columns = index.find(_MARK)[0][0], range(len(_HEADERS))
    first, sheets = mark + _ROWS_TO_LIST, host.sheet_names()
    old = [row for row in index.rows if row >= first and index.rows[row].get(0) in _WORDS.values()]
    cells: dict[Position, Writable] = {(row, column): None for row in old for column in columns}
    heights = dict.fromkeys(old, ROW_HEIGHT)
    rows = range(first, max(first, index.end) + len(lines))
    free = (row for row in rows if all((row, at) in cells for at in index.rows.get(row, ())))
    for row, line in zip(list(free), lines, strict=False):
        cells[row, 0] = _WORDS[line.concern]
        cells[row, 1] = _link(line) if line.sheet in sheets else _place(line)
        cells[row, 2] = shown(line.message, Text())
        heights[row] = row_height([(_place(line), _WIDTHS[1] - 2), (line.message, _WIDTHS[2])]) + 3
    cells[mark, 1] = heading
    for corner, block in rectangles(cells):
        host.write(index.grid.name, corner, block)
    host.set_row_heights(index.grid.name, heights)


def _allow_for_tab(host: Host, saved: Book, added: str) -> None:
    """A status that counts the tabs after its own would take the list for a new data sheet."""
    for sheet in study_sheets(saved):
        # A sheet that is protected, or too long to read, keeps its status.
        with suppress(HostError, SheetError):
            index = saved.index(sheet)
            status = index.concluding(labels.STATUS)
            if status is None or sheet not in host.sheet_names():
                continue
            old = saved.host.formula_texts(sheet, [status]).get(status, "")
            allowance = f"+ISREF({quoted_sheet(added)}!$A$1)"
            if count := _COUNT_OF_TABS.search(old):
                text = old[: count.end()] + allowance + old[count.end() :]
                host.write(sheet, status, [[Formula(text, str(index.grid.cells.get(status)))]])


def list_findings(host: Host, content: bytes, findings: Sequence[Finding]) -> str | None:
    """Gives the list's sheet. A workbook that has none gets one only if something is found.

    `content` is the workbook as it was checked, which is quicker to search than an open one.
    """
    saved = Book(FileHost(content))
    index = _list_in(saved)
    if index is None:
        if not findings:
            return None
        name = free_sheet_name(SHEET, taken_names(host))
        insert_template(host, _template(name))
        _allow_for_tab(host, saved, name)
        index = SheetIndex(host.read(name))
    heading = f"{datetime.now():%Y-%m-%d %H:%M}. {summary(findings)}"
    if len(findings) > _MOST_ROWS:
        heading += f" The gravest {_MOST_ROWS} are listed."
    _rewrite(host, index, heading, list(_lines(findings[:_MOST_ROWS])))
    return index.grid.name


def without_findings(content: bytes) -> bytes:
    """For a shared copy, whose reader cannot check it again."""
    copy = FileHost(content)
    if (index := _list_in(Book(copy))) is None:
        return content
    _rewrite(copy, index, _EMPTIED, [])
    return copy.to_bytes()
