"""The sheets of the look-up tables that live formulas and LAMBDAs read."""

from collections.abc import Collection, Iterable
from typing import Any

from shaftline_addin.functions.live import LookupTable
from shaftline_addin.sheets.layout import style
from shaftline_addin.sheets.layout.measure import row_height
from shaftline_addin.sheets.layout.template import free_sheet_name
from shaftline_addin.xlsx.formulas.tree import Area, Reference

_HEADER_ROW = 2
_NARROWEST, _WIDEST, _ABOUT_WIDTH = 11, 90, 100
_LEAVE = "Formulas read this sheet, so leave it as it is."


class TableSheets:
    """Each table gets a sheet whose name is not `taken`, once a formula asks for it."""

    def __init__(self, taken: Collection[str] = ()) -> None:
        self._taken = taken
        self.sheets: dict[LookupTable, str] = {}
        self._references: dict[LookupTable, dict[str, Reference]] = {}

    def references(self, tables: Iterable[LookupTable]) -> dict[str, Reference]:
        """The cells of these tables, by the names that a declared formula has for them."""
        found: dict[str, Reference] = {}
        for table in tables:
            if table not in self.sheets:
                self._place(table)
            found |= self._references[table]
        return found

    def _place(self, table: LookupTable) -> None:
        self.sheets[table] = sheet = free_sheet_name(table.sheet, self._taken)
        height = len(table.rows())
        body = Area(sheet, (_HEADER_ROW + 1, 0), (_HEADER_ROW + height, len(table.headers) - 1))
        areas = {table.name: body}
        for column, key in enumerate(table.headers):
            areas[f"{table.name}.{key}"] = body.part(0, column, height)
        self._references[table] = {
            name: Reference(area.text(), area) for name, area in areas.items()
        }

    def write(self, book: Any) -> None:
        for table, name in self.sheets.items():
            _write_table(book, name, table)


def _widths(table: LookupTable) -> list[int]:
    widths = []
    for cells in zip(*table.rows(), strict=True):
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        widths.append(min(max(longest + 2, _NARROWEST), _WIDEST))
    return widths


def _write_table(book: Any, name: str, table: LookupTable) -> None:
    sheet, widths = book.add_worksheet(name), _widths(table)
    look = book.add_format(style.BASE | {"align": "center"})
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width, look)
    sheet.write_string(0, 0, name, book.add_format(style.BASE | style.TITLE))
    sheet.set_row(0, 26)
    about = f"{table.about} {_LEAVE}"
    span = max(at for at in range(len(widths)) if sum(widths[:at]) < _ABOUT_WIDTH)
    look = book.add_format(style.BASE | style.CAUTION | {"text_wrap": True})
    sheet.merge_range(1, 0, 1, span, data=about, cell_format=look)
    sheet.set_row(1, row_height([(about, sum(widths[: span + 1]))]) + 4)
    headers = list(table.headers.values())
    look = book.add_format(style.BASE | style.HEADER | {"align": "center"})
    sheet.write_row(_HEADER_ROW, 0, headers, look)
    sheet.set_row(_HEADER_ROW, row_height(zip(headers, widths, strict=True), 1.1))
    for row, cells in enumerate(table.rows(), _HEADER_ROW + 1):
        for column, cell in enumerate(cells):
            if isinstance(cell, str):
                sheet.write_string(row, column, cell)
            else:
                sheet.write_number(row, column, cell)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.freeze_panes(_HEADER_ROW + 1, 1)
    # A designation is text, and would not be found if Excel were let make a number of it.
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
