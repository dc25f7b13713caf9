"""Excel for Mac. Each button starts its own Python, and the user can go on working meanwhile."""

import json
import re
import subprocess
import sys
import time
import traceback
from contextlib import suppress
from functools import reduce
from pathlib import Path
from typing import Any, TextIO

import xlwings

from shaftline_addin.commands.open_workbook import Reply, Size, Tone
from shaftline_addin.functions.arguments import Argument
from shaftline_addin.hosts.excel import mac_dialogs
from shaftline_addin.hosts.excel.host import ExcelHost, not_opened, unless_refused
from shaftline_addin.hosts.excel.launch import mac_folder
from shaftline_addin.hosts.excel.values import as_cell, as_rows
from shaftline_addin.sheets.cells import Cell, CellError, Grid, Position, address
from shaftline_addin.sheets.host import HostError

# AppleScript passes 255 characters, an emoji counts twice, and a macro takes 30 arguments.
_PIECE, _PIECES_IN_A_CALL = 127, 29
# appscript would give up after a minute, and xlwings passes it no other limit.
_NO_TIME_LIMIT = -1
_SECONDS_OF_NOTICE = 10.0
_NO_FORMULAS = (
    "On a Mac the add-in cannot calculate SL_ formulas. The workbook that `shaftline new lambdas` "
    "makes has the everyday ones."
)
_STILL_WORKING = (
    "Shaftline is still working, or is waiting while Excel shows a dialog or edits a cell. Stop it?"
)


def excels_folder() -> Path:
    """Excel runs in a sandbox, and asks the user before it opens a file anywhere else."""
    return Path.home() / "Library/Containers/com.microsoft.Excel/Data"


def _stop_file() -> Path:
    return mac_folder() / "Shaftline.stop"


def _settings_file() -> Path:
    """It holds the user's settings for as long as Excel has ours."""
    return mac_folder() / "settings.json"


def _noted_settings() -> dict[str, object]:
    try:
        return dict(json.loads(_settings_file().read_bytes()))
    except (FileNotFoundError, ValueError):
        return {}


def _run(app: Any, macro: str, *arguments: object) -> Any:
    """A macro of the add-in."""
    named = {f"arg{number}": value for number, value in enumerate(arguments, 1)}
    answer = app.api.run_VB_macro(f"'Shaftline.xlam'!{macro}", **named, timeout=_NO_TIME_LIMIT)
    return unless_refused(answer)


def _reference(owner: Any, name: str) -> Any:
    """VBA's EntireRow.Hidden is appscript's entire_row.hidden."""
    steps = re.sub(r"(?<=\w)(?=[A-Z])", "_", name).lower().split(".")
    return reduce(getattr, steps, owner.api)


def _typed_cells(grid: Grid) -> dict[Position, Cell]:
    """What the user typed. A formula's value may change by itself."""
    return {at: None if at in grid.formulas else cell for at, cell in grid.cells.items()}


def _empty_or_error(raw: object, text: str, has_entry: bool) -> Cell:
    """`raw` is "" or AppleScript's `missing value`. In doubt, it is an error and not a blank."""
    if text.startswith("#"):
        return CellError(text)
    if not has_entry:
        return None
    return "" if raw == "" else CellError("#VALUE!")


class MacHost(ExcelHost):
    how_to_stop = "To stop, click any Shaftline button."

    def __init__(self, book: Any) -> None:
        super().__init__(book)
        self._last_read: dict[str, dict[Position, Cell]] = {}

    def _property(self, owner: Any, name: str) -> Any:
        return _reference(owner, name).get()

    def _set_property(self, owner: Any, name: str, value: object) -> None:
        _reference(owner, name).set(value)

    def _full_name(self) -> str:
        """As xlwings asks for it: among all the properties, with no alert for a password."""
        with self._app.properties(display_alerts=False):
            found = self.book.api.properties()
        # A property that is newer than xlwings' dictionary has a key with no name.
        by_name = {getattr(key, "name", None): value for key, value in found.items()}
        return str(by_name["full_name"])

    def _users_settings(self) -> dict[str, object]:
        settings = _noted_settings() or super()._users_settings()
        mac_folder().mkdir(parents=True, exist_ok=True)
        _settings_file().write_text(json.dumps(settings), encoding="ascii")
        return settings

    def _release(self) -> None:
        if self._old_settings:
            super()._release()
            _settings_file().unlink(missing_ok=True)

    def _recalculate(self) -> None:
        self._app.api.calculate(timeout=_NO_TIME_LIMIT)

    def press(self, key: str) -> Reply:
        """A Python that died in mid-write has left Excel in manual calculation, with no events."""
        # Excel takes no calculation mode while no workbook is open.
        if self.book is not None:
            self._old_settings = _noted_settings()
            self._release()
        return super().press(key)

    def _decimal_separator(self) -> object:
        return _run(self._app, "ShaftlineDecimalMark")

    def _tab_names(self) -> list[str]:
        return list(self._property(self.book, "Sheets.Name"))

    def _values(self, block: Any, formulas: list[list[Any]]) -> list[list[Cell]]:
        """AppleScript has no error values: such a cell comes empty, and only its text tells."""
        rows = as_rows(self._property(block, "Value2"))
        texts: list[list[Any]] = []
        for down, row in enumerate(rows):
            for across, raw in enumerate(row):
                has_entry = bool(formulas and formulas[down][across])
                if raw != "" and isinstance(raw, float | int | str):
                    row[across] = as_cell(raw)
                elif raw == "" and not has_entry:
                    row[across] = None
                else:
                    texts = texts or as_rows(self._property(block, "StringValue"))
                    row[across] = _empty_or_error(raw, str(texts[down][across]), has_entry)
        return rows

    def _is_empty(self, block: Any) -> bool:
        area = block.get_address(external=True)
        return bool(self.book.app.api.evaluate(name=f"COUNTA({area})") == 0)

    def _wants_to_stop(self) -> bool:
        return _stop_file().exists()

    def _exchange_folder(self) -> Path:
        return excels_folder()

    def _save_copy(self, suffix: str) -> bytes:
        copy = excels_folder() / f"Shaftline copy{suffix}"
        copy.unlink(missing_ok=True)
        try:
            _run(self._app, "ShaftlineSaveCopy", self.name)
            return copy.read_bytes()
        finally:
            copy.unlink(missing_ok=True)

    def read(self, sheet: str) -> Grid:
        grid = super().read(sheet)
        self._last_read[sheet] = _typed_cells(grid)
        return grid

    def _before_writing(self, sheet: str) -> None:
        """A row inserted during the run would send the results into the user's cells."""
        seen = self._last_read.pop(sheet, None)
        if seen is not None and seen != _typed_cells(super().read(sheet)):
            raise HostError(f"'{sheet}' was edited during the run, so nothing was written to it.")
        super()._before_writing(sheet)

    def _collect(self, entry: str) -> None:
        """Excel drops a long formula from AppleScript without a word, so the add-in enters it."""
        pieces = [entry[at : at + _PIECE] for at in range(0, len(entry), _PIECE)]
        for at in range(0, len(pieces), _PIECES_IN_A_CALL):
            _run(self._app, "ShaftlineCollect", at == 0, *pieces[at : at + _PIECES_IN_A_CALL])

    def _enter(self, sheet: str, position: Position, entry: str) -> None:
        self._collect(entry)
        _run(self._app, "ShaftlineEnter", self.name, sheet, address(position))

    def _enter_array(self, sheet: str, position: Position, formula: str) -> None:
        self._collect(formula)
        _run(self._app, "ShaftlineEnterArray", self.name, sheet, address(position))

    def _array_size(self, sheet: str, position: Position) -> int:
        return int(_run(self._app, "ShaftlineArraySize", self.name, sheet, address(position)))

    def _array_formula(self, cell: Any) -> str:
        """Only Formula2 has the @ of a part that takes one cell. Excel 2019 has neither."""
        if self._property(cell, "HasArray"):
            return str(cell.formula)
        with suppress(Exception):
            if (text := cell.formula2).startswith("="):
                return str(text)
        return str(cell.formula)

    def open_page(self, page: Path) -> None:
        """By the program for its kind of file, where webbrowser would ask for a browser."""
        if subprocess.run(["open", page.absolute()], check=False).returncode:
            raise not_opened(page)

    def selected_area(self) -> tuple[Position, Size]:
        self.active_sheet()
        if (cells := self._app.selection) is None:
            raise HostError("Select a cell, then try again.")
        return (cells.row - 1, cells.column - 1), (1, 1)

    def enter_formula(self, formula: str, size: Size) -> None:
        raise HostError(_NO_FORMULAS)

    def choose_formula(self) -> str | None:
        raise HostError(_NO_FORMULAS)

    def selected_formula(self) -> str:
        raise HostError(_NO_FORMULAS)

    def argument_value(self, expression: str) -> Argument:
        raise HostError(_NO_FORMULAS)

    def repair_formulas(self) -> int:
        raise HostError(_NO_FORMULAS)


def _is_alone(lock: TextIO) -> bool:
    """The system drops the lock when its process ends, however it ends."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
    return True


def _reply(app: Any, key: str, workbook: str) -> Reply:
    mac_folder().mkdir(parents=True, exist_ok=True)
    with (mac_folder() / "Shaftline.lock").open("w") as lock:
        if not _is_alone(lock):
            if mac_dialogs.confirm(_STILL_WORKING):
                _stop_file().touch()
            return Reply()
        _stop_file().unlink(missing_ok=True)
        if app is None:
            return Reply("Shaftline finds no Excel that is running.", is_problem=True)
        try:
            book = app.books[workbook] if workbook else None
        except KeyError:
            return Reply(f"Excel has no open workbook '{workbook}'.", is_problem=True)
        return MacHost(book).press(key)


def _show_notice(app: Any, reply: Reply) -> None:
    try:
        app.status_bar = reply.notice
    except Exception:
        mac_dialogs.show(reply)
        return
    time.sleep(_SECONDS_OF_NOTICE)
    # By now Excel may be closed, or another button may be showing its progress.
    with suppress(Exception):
        if app.status_bar == reply.notice:
            app.status_bar = False


def press_button(key: str, workbook: str) -> None:
    """`workbook` is the name of the active one, or empty. Nobody sees what this Python prints."""
    try:
        app = xlwings.apps.active
        reply = _reply(app, key, workbook)
    except Exception as error:
        traceback.print_exc()
        text = f"Shaftline failed: {error}\n\nThe log is ~/Library/Logs/Shaftline.log"
        mac_dialogs.show(Reply(text, is_problem=True))
        return
    if reply.tone is Tone.NOTICE:
        _show_notice(app, reply)
    elif reply.text:
        mac_dialogs.show(reply)
