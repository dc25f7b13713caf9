"""Excel for Windows. It waits while a command runs, so the workbook cannot change meanwhile."""

import ctypes
import os
import re
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import reduce
from pathlib import Path
from typing import Any

import xlwings

from shaftline_addin.commands.open_workbook import Reply, Size
from shaftline_addin.functions.arguments import Argument
from shaftline_addin.hosts.excel import areas, asking
from shaftline_addin.hosts.excel.host import ExcelHost, not_opened, unless_refused
from shaftline_addin.hosts.excel.values import as_argument, as_cell, as_rows
from shaftline_addin.sheets.cells import Cell, CellError, Position
from shaftline_addin.sheets.host import HostError

_REPAIR_MACRO = "'Shaftline.xlam'!ShaftlineRepairNow"
_ASK_MACRO = "'Shaftline.xlam'!ShaftlineAsk"
_A1_STYLE = 1
_DECIMAL_SEPARATOR = 3
_LONGEST_ARRAY_FORMULA = 255
_LONGEST_EVALUATED = 255
_THIS_ROW = re.compile(r"([\w.]*)\[@\[?([^\[\]]+)\]?\]")
_MAKES_NAMES = re.compile(r"\b(LET|LAMBDA)\(", re.IGNORECASE)
_ESCAPE_KEY, _IS_DOWN = 0x1B, 0x8000


class WindowsHost(ExcelHost):
    how_to_stop = "Press Esc to stop."

    def __init__(self, book: Any) -> None:
        super().__init__(book)
        self.stop = threading.Event()

    def _property(self, owner: Any, name: str) -> Any:
        return reduce(getattr, name.split("."), owner.api)

    def _set_property(self, owner: Any, name: str, value: object) -> None:
        *steps, last = name.split(".")
        setattr(reduce(getattr, steps, owner.api), last, value)

    def _decimal_separator(self) -> object:
        excel = self._app.api
        if not excel.UseSystemSeparators:
            return excel.DecimalSeparator
        # pywin32 gives the whole list if it knows Excel's types, and else a member to call.
        found = excel.International
        return found(_DECIMAL_SEPARATOR) if callable(found) else found[_DECIMAL_SEPARATOR - 1]

    def _tab_names(self) -> list[str]:
        return [sheet.Name for sheet in self.book.api.Sheets]

    def _array_size(self, sheet: str, position: Position) -> int:
        cell = self._block(sheet, position).api
        if cell.HasArray:
            return int(cell.CurrentArray.Count)
        # Excel 2019 and earlier have neither of these.
        with suppress(Exception):
            if cell.HasSpill:
                return int(cell.SpillParent.SpillingToRange.Count)
            return int(bool(cell.SavedAsArray))
        return 0

    def _array_formula(self, cell: Any) -> str:
        text = str(cell.formula if cell.api.HasArray else cell.api.Formula2)
        can_be_entered = len(text) <= _LONGEST_ARRAY_FORMULA or _has_formula2(cell.api)
        return text if can_be_entered else ""

    def _enter_array(self, sheet: str, position: Position, formula: str) -> None:
        cell = self._block(sheet, position).api
        setattr(cell, "Formula2" if _has_formula2(cell) else "FormulaArray", formula)

    def _set_height(self, sheet: str, rows: Sequence[str], height: float) -> None:
        for batch in areas.batches(rows):
            # Excel may want the list separator of the user's country.
            for separator in ",;":
                with suppress(Exception):
                    self._sheet(sheet).range(separator.join(batch)).row_height = height
                    break
            else:
                super()._set_height(sheet, batch, height)

    def _values(self, block: Any, formulas: list[list[Any]]) -> list[list[Cell]]:
        # xlwings reads Value, which rounds currency to four decimals.
        return [[as_cell(raw) for raw in row] for row in as_rows(block.api.Value2)]

    def _is_empty(self, block: Any) -> bool:
        return not self._app.api.WorksheetFunction.CountA(block.api)

    def _wants_to_stop(self) -> bool:
        return self.stop.is_set()

    def _save_copy(self, suffix: str) -> bytes:
        with self._exchanged(suffix) as path:
            self.book.api.SaveCopyAs(str(path))
            return path.read_bytes()

    def _active_cell(self) -> Any:
        self.active_sheet()
        return self._app.api.ActiveCell

    def _selected_cells(self) -> Any:
        """The active cell, or the array or the spilled table that it is in."""
        cell = self._active_cell()
        if cell.HasArray:
            return cell.CurrentArray
        with suppress(Exception):
            return cell.SpillParent.SpillingToRange if cell.HasSpill else cell
        return cell

    def selected_area(self) -> tuple[Position, Size]:
        self._calculate()
        cells = self._selected_cells()
        return (cells.Row - 1, cells.Column - 1), (cells.Rows.Count, cells.Columns.Count)

    def enter_formula(self, formula: str, size: Size) -> None:
        sheet, ((top, left), _) = self.active_sheet(), self.selected_area()
        first = self._block(sheet, (top, left)).api
        spills = _has_formula2(first)
        is_array = size != (1, 1) and not spills
        if is_array and len(formula) > _LONGEST_ARRAY_FORMULA:
            raise HostError(
                f"Select {size[0]:,} rows and {size[1]:,} columns, type the formula, and finish "
                "with Ctrl+Shift+Enter. This Excel takes none so long from an add-in."
            )
        last = (top + size[0] - 1, left + size[1] - 1)
        # MergeCells is Null where only some of the cells are merged.
        if size != (1, 1) and self._block(sheet, (top, left), last).api.MergeCells is not False:
            raise HostError(
                f"The table needs the cells {areas.area((top, left), last)}, and Excel puts none "
                "into merged cells. Unmerge them, or select another cell."
            )
        self._before_writing(sheet)
        (first.MergeArea if first.MergeCells else self._selected_cells()).ClearContents()
        if is_array:
            self._block(sheet, (top, left), last).api.FormulaArray = formula
        else:
            setattr(first, "Formula2" if spills else "Formula", formula)

    def choose_formula(self) -> str | None:
        return asking.choose_formula(self._app.macro(_ASK_MACRO))

    def open_page(self, page: Path) -> None:
        # Windows does not decode a file: address whose folder has accents.
        if not hasattr(os, "startfile"):
            return super().open_page(page)
        try:
            os.startfile(page)
        except OSError:
            raise not_opened(page) from None

    def selected_formula(self) -> str:
        cell = self._active_cell()
        text = cell.Formula
        # Excel 2019 and earlier have neither spills nor Formula2.
        with suppress(Exception):
            cell = cell.SpillParent if cell.HasSpill else cell
            text = cell.Formula2
        return str(text) if cell.HasFormula else ""

    def argument_value(self, expression: str) -> Argument:
        cell = self._active_cell()
        if self._app.api.ReferenceStyle != _A1_STYLE:
            raise HostError("Turn off the R1C1 reference style in Excel's options first.")
        if this_row := _THIS_ROW.fullmatch(expression):
            column = cell.Worksheet.Evaluate(
                f"{this_row[1] or cell.ListObject.Name}[{this_row[2]}]"
            )
            return as_argument(column.Cells(cell.Row - column.Row + 1, 1).Value2)
        # Evaluate knows neither the formula's row nor the names that its LET makes.
        if len(expression) <= _LONGEST_EVALUATED and "@" not in re.sub('"[^"]*"', "", expression):
            result = cell.Worksheet.Evaluate(expression)
            if hasattr(result, "Value2"):
                return as_argument(result.Value2) if result.Areas.Count == 1 else CellError("#REF!")
            value = as_argument(result)
            if value != CellError("#NAME?") or not _MAKES_NAMES.search(self.selected_formula()):
                return value
        raise HostError(f"Excel cannot work out {expression[:60]} by itself. Put it in a cell.")

    def repair_formulas(self) -> int:
        repaired, stuck = unless_refused(self._app.macro(_REPAIR_MACRO)(self.book))
        if stuck:
            raise HostError(
                f"Formulas repaired: {repaired:,}. Excel would not change {stuck}. "
                "If its sheet is protected, unprotect it and try again."
            )
        return int(repaired)


def _has_formula2(cell: Any) -> bool:
    with suppress(Exception):
        return cell.Formula2 is not None
    return False


def _escape_is_down_in(process: int) -> bool:
    user32 = vars(ctypes)["windll"].user32
    if not user32.GetAsyncKeyState(_ESCAPE_KEY) & _IS_DOWN:
        return False
    in_front = ctypes.c_ulong()
    user32.GetWindowThreadProcessId(user32.GetForegroundWindow(), ctypes.pointer(in_front))
    return in_front.value == process


@contextmanager
def _watching_escape(process: int, stop: threading.Event) -> Iterator[None]:
    """A thread looks at the key, since a tap can come and go between two reports of progress."""
    done = threading.Event()

    def watch() -> None:
        while not done.wait(0.02):
            if _escape_is_down_in(process):
                stop.set()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()


def press_button(key: str, workbook: Any, kind: type[WindowsHost] = WindowsHost) -> Reply:
    """`workbook` is Excel's own object."""
    if workbook is None:
        return WindowsHost(None).press(key)
    host = kind(xlwings.Book(impl=xlwings._xlwindows.Book(workbook)))
    with _watching_escape(host.book.app.pid, host.stop):
        return host.press(key)
