"""An open Excel workbook as a host, through xlwings. windows.py and mac.py add what differs."""

import re
import secrets
import tempfile
import time
import webbrowser
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import cached_property
from itertools import takewhile
from pathlib import Path
from typing import Any, TypeAlias

from shaftline_addin.commands.open_workbook import Reply, Size
from shaftline_addin.commands.ribbon import find_command, run_command
from shaftline_addin.functions.arguments import Argument
from shaftline_addin.hosts.excel import areas
from shaftline_addin.hosts.excel.onedrive import synchronised_file
from shaftline_addin.hosts.excel.reading import SheetReader
from shaftline_addin.sheets.cells import (
    Cell,
    Formula,
    Grid,
    Position,
    Writable,
)
from shaftline_addin.sheets.host import Cancelled, HostError, PlacedPicture

Block: TypeAlias = list[list[float | str | bool]]

_WHILE_WRITING = {
    "screen_updating": False,
    "enable_events": False,
    "display_alerts": False,
    "calculation": "manual",
}
# Excel refuses or cuts long text inside an array.
_LONGEST_IN_A_BLOCK = 255
_TALLEST_ROW = 409.0
_MOST_ROWS_UNFOLDED = 100
_SECONDS_BETWEEN_MESSAGES = 0.5
# A file names the newer functions in this way, and Excel's own formulas do not.
_FILE_PREFIX = re.compile(r'_xl(?:fn|ws|pm)\.(?=(?:[^"]*"[^"]*")*[^"]*$)')


def unless_refused(answer: Any) -> Any:
    """A macro's answer. It gives an error as text, or VBA would open its own dialog and wait."""
    if isinstance(answer, str) and answer.startswith("Excel refused"):
        raise HostError(answer)
    return answer


def not_opened(page: Path) -> HostError:
    return HostError(f"No program on this computer opened {page}")


def _entry(value: Writable) -> float | str | bool:
    """Excel reads what it is given as if typed, so an apostrophe keeps text from becoming more."""
    if isinstance(value, Formula):
        return f"={value.as_typed}"
    if isinstance(value, str):
        return f"'{value}" if value else ""
    return "" if value is None else value if isinstance(value, bool) else float(value)


def _goes_alone(value: Writable) -> bool:
    return isinstance(value, Formula) or (
        isinstance(value, str) and len(value) >= _LONGEST_IN_A_BLOCK
    )


class ExcelHost(ABC):
    """`book` is an xlwings Book, or None while no workbook is open. Call `finish` when done."""

    how_to_stop = ""

    def __init__(self, book: Any) -> None:
        self.book = book
        self._app: Any = None if book is None else book.app
        self._old_settings: dict[str, object] = {}
        self._is_calculated = False
        self._writable: set[str] = set()
        self._sheets: dict[str, Any] = {}
        self._began = self._next_message = time.monotonic()

    @abstractmethod
    def _property(self, owner: Any, name: str) -> Any:
        """A property that xlwings does not wrap, by its name in VBA."""

    @abstractmethod
    def _set_property(self, owner: Any, name: str, value: object) -> None: ...

    @abstractmethod
    def _decimal_separator(self) -> object: ...

    @abstractmethod
    def _tab_names(self) -> list[str]: ...

    @abstractmethod
    def _values(self, block: Any, formulas: list[list[Any]]) -> list[list[Cell]]:
        """The block's cells with every digit, and with their errors."""

    @abstractmethod
    def _is_empty(self, block: Any) -> bool: ...

    @abstractmethod
    def _array_size(self, sheet: str, position: Position) -> int:
        """How many cells the formula there fills, if it is saved as an array formula; else 0."""

    @abstractmethod
    def _enter_array(self, sheet: str, position: Position, formula: str) -> None:
        """Put a formula into one cell, so that it calculates with whole ranges."""

    @abstractmethod
    def _wants_to_stop(self) -> bool: ...

    @abstractmethod
    def _save_copy(self, suffix: str) -> bytes: ...

    @abstractmethod
    def selected_area(self) -> tuple[Position, Size]: ...

    @abstractmethod
    def selected_formula(self) -> str: ...

    @abstractmethod
    def enter_formula(self, formula: str, size: Size) -> None: ...

    @abstractmethod
    def choose_formula(self) -> str | None: ...

    @abstractmethod
    def argument_value(self, expression: str) -> Argument: ...

    @abstractmethod
    def repair_formulas(self) -> int: ...

    def _exchange_folder(self) -> Path:
        """Where Excel may open a file without asking."""
        return Path(tempfile.gettempdir())

    @contextmanager
    def _exchanged(self, suffix: str, content: bytes | None = None) -> Iterator[Path]:
        path = self._exchange_folder() / f"Shaftline-{secrets.token_hex(4)}{suffix}"
        try:
            if content is not None:
                path.write_bytes(content)
            yield path
        finally:
            with suppress(OSError):
                path.unlink()

    def _users_settings(self) -> dict[str, object]:
        return {name: getattr(self._app, name) for name in _WHILE_WRITING}

    def _hold(self) -> None:
        """Keep Excel from redrawing and recalculating after each block."""
        self._is_calculated = False
        if not self._old_settings:
            self._old_settings = self._users_settings()
            for name, value in _WHILE_WRITING.items():
                setattr(self._app, name, value)

    def _release(self) -> None:
        """Each setting goes back even if another cannot."""
        settings, self._old_settings = self._old_settings, {}
        with ExitStack() as each:
            for name, value in settings.items():
                each.callback(setattr, self._app, name, value)

    def _recalculate(self) -> None:
        self._app.calculate()

    def _calculate(self) -> None:
        """In manual calculation, an input's formula could otherwise show an old value."""
        self._release()
        if not self._is_calculated:
            self._recalculate()
            self._is_calculated = True

    def finish(self) -> None:
        if self._app is None:
            return
        try:
            if self._old_settings:
                self._calculate()
        finally:
            self._app.status_bar = False

    def press(self, key: str) -> Reply:
        """Run a button's command, and leave Excel's settings as they were."""
        command = find_command(key)
        if self.book is None and (command is None or command.needs_workbook):
            return Reply("Open a workbook first. If one is open, click Enable Editing.", True)
        try:
            try:
                return run_command(key, self)
            finally:
                self.finish()
        except HostError as error:
            # The last blocks may reach Excel only as the command finishes.
            return Reply(str(error), is_problem=True)

    @property
    def name(self) -> str:
        return str(self.book.name)

    def _full_name(self) -> str:
        return str(self._property(self.book, "FullName"))

    @property
    def path(self) -> Path | None:
        # Book.fullname would let a sheet of the workbook say where OneDrive's folder is.
        name = self._full_name()
        return Path(name) if Path(name).is_absolute() else synchronised_file(name)

    @cached_property
    def decimal_mark(self) -> str | None:
        """Where it is unknown, text that could be either of two numbers is refused."""
        with suppress(Exception):
            if (mark := self._decimal_separator()) in (".", ","):
                return str(mark)
        return None

    def is_calculated_by_hand(self) -> bool:
        return bool((self._old_settings.get("calculation") or self._app.calculation) == "manual")

    def sheet_names(self) -> list[str]:
        return [sheet.name for sheet in self.book.sheets]

    def tab_names(self) -> list[str]:
        return list(self._tab_names())

    def chart_sheet_names(self) -> list[str]:
        worksheets = self.sheet_names()
        return [name for name in self._tab_names() if name not in worksheets]

    def _sheet(self, name: str) -> Any:
        """Kept, since each step from one of Excel's objects to another is a call to Excel."""
        if name not in self._sheets:
            self._sheets[name] = self.book.sheets[name]
        return self._sheets[name]

    def _block(self, sheet: str, first: Position, last: Position | None = None) -> Any:
        return self._sheet(sheet).range(areas.area(first, last or first))

    def _array_formula(self, cell: Any) -> str:
        return str(cell.formula)

    def formula_texts(self, sheet: str, positions: Sequence[Position]) -> dict[Position, str]:
        plain = (at for at in positions if not self._array_size(sheet, at))
        texts = {at: str(self._block(sheet, at).formula) for at in plain}
        return {at: text[1:] for at, text in texts.items() if text.startswith("=")}

    def array_formula_texts(self, sheet: str, positions: Sequence[Position]) -> dict[Position, str]:
        alone = (at for at in positions if self._array_size(sheet, at) == 1)
        texts = {at: self._array_formula(self._block(sheet, at)) for at in alone}
        return {at: text[1:] for at, text in texts.items() if text.startswith("=")}

    def read(self, sheet: str) -> Grid:
        self._calculate()
        return SheetReader(self._sheet(sheet), self._property, self._values, self._is_empty).read(
            Grid(sheet, decimal_mark=self.decimal_mark)
        )

    def _before_writing(self, sheet: str) -> None:
        if sheet not in self._writable:
            if self._property(self._sheet(sheet), "ProtectContents"):
                raise HostError(f"The sheet '{sheet}' is protected. Unprotect it, and try again.")
            # Excel puts a block into the wrong rows of a filtered sheet.
            if self._property(self._sheet(sheet), "FilterMode"):
                raise HostError(f"A filter hides rows of '{sheet}'. Clear it, and try again.")
            self._writable.add(sheet)
        self._hold()

    def write(self, sheet: str, corner: Position, rows: Sequence[Sequence[Writable]]) -> None:
        if not rows or not rows[0]:
            return
        self._before_writing(sheet)
        block = [["" if _goes_alone(value) else _entry(value) for value in row] for row in rows]
        last = (corner[0] + len(block) - 1, corner[1] + len(block[0]) - 1)
        self._write_block(sheet, corner, last, block)
        for down, row in enumerate(rows, corner[0]):
            for across, value in enumerate(row, corner[1]):
                if isinstance(value, Formula):
                    self._write_formula(sheet, (down, across), value)
                elif _goes_alone(value):
                    self._enter(sheet, (down, across), str(_entry(value)))

    def _write_formula(self, sheet: str, position: Position, formula: Formula) -> None:
        enter = self._enter_array if formula.array_end else self._enter
        enter(sheet, position, _FILE_PREFIX.sub("", str(_entry(formula))))

    def _write_block(self, sheet: str, first: Position, last: Position, block: Block) -> None:
        self._block(sheet, first, last).raw_value = block[0][0] if last == first else block

    def _enter(self, sheet: str, position: Position, entry: str) -> None:
        """Put a formula or a long text into one cell."""
        if entry.startswith("="):
            self._block(sheet, position).impl.formula = entry
        else:
            self._block(sheet, position).raw_value = entry

    def set_number_format(self, sheet: str, positions: Sequence[Position], code: str) -> None:
        self._before_writing(sheet)
        for position in positions:
            self._block(sheet, position).number_format = code

    def set_row_heights(self, sheet: str, heights: Mapping[int, float]) -> None:
        self._before_writing(sheet)
        for height, rows in areas.rows_by_height(heights).items():
            self._set_height(sheet, rows, min(height, _TALLEST_ROW))

    def _set_height(self, sheet: str, rows: Sequence[str], height: float) -> None:
        """One area at a time: on a Mac, xlwings keeps only the first cell of several."""
        for area in rows:
            self._sheet(sheet).range(area).row_height = height

    def place_picture(self, sheet: str, picture: PlacedPicture) -> None:
        self.remove_picture(sheet, picture.name)
        with self._exchanged(".png", picture.png) as path:
            self._sheet(sheet).pictures.add(
                str(path),
                name=picture.name,
                anchor=self._block(sheet, picture.position),
                width=picture.width,
                height=picture.height,
            )

    def remove_picture(self, sheet: str, name: str) -> None:
        self._before_writing(sheet)
        pictures = self._sheet(sheet).pictures
        if name in pictures:
            pictures[name].delete()

    def insert_sheets(self, template: Path) -> None:
        if self._property(self.book, "ProtectStructure"):
            raise HostError("The workbook's structure is protected. Unprotect it, and try again.")
        if self.name.lower().endswith(".xls"):
            raise HostError("Save the workbook as an .xlsx, close it and open it again first.")
        self._hold()
        # Excel closes an untouched Book1 as soon as another workbook opens.
        self._set_property(self.book, "Saved", False)
        with self._exchanged(".xlsx", template.read_bytes()) as path:
            source = self._app.books.open(str(path), update_links=False, read_only=True)
            try:
                last = self.book.sheets[-1]
                for name in [sheet.name for sheet in source.sheets]:
                    last = source.sheets[name].copy(after=last)
            finally:
                source.close()

    def progress(self, message: str, fraction: float) -> None:
        if self._wants_to_stop():
            raise Cancelled
        self._release()
        if time.monotonic() >= self._next_message or fraction in (0, 1):
            text = f"Shaftline: {message}"[:150] + f" ({fraction:.0%}). {self.how_to_stop}"
            self._app.status_bar = text
            # Ever more seldom, so that a long run makes few more calls than a short one.
            now = time.monotonic()
            self._next_message = now + max(_SECONDS_BETWEEN_MESSAGES, (now - self._began) / 10)

    def active_sheet(self) -> str:
        name = str(self.book.sheets.active.name)
        if name not in self.sheet_names():
            raise HostError("Select a worksheet first.")
        return name

    def select(self, sheet: str, position: Position | None) -> None:
        self._calculate()
        # Windows gives -1 for a visible sheet and 2 for a very hidden one.
        if self._sheet(sheet).visible in (True, -1):
            # Sheet.activate would first call every other running Excel, and wait for a busy one.
            self.book.impl.activate()
            self._sheet(sheet).impl.activate()
            if position is not None and not self._property(self._sheet(sheet), "ProtectContents"):
                self._unfold(sheet, position)
                self._block(sheet, position).select()

    def _unfold(self, sheet: str, position: Position) -> None:
        """Show the cell, and the hidden rows around it, which hold its heading."""

        def is_hidden(row: int) -> bool:
            return bool(self._property(self._block(sheet, (row, 0)), "EntireRow.Hidden"))

        def hidden(rows: range) -> list[int]:
            return list(takewhile(is_hidden, rows))

        row = position[0]
        if below := hidden(range(row, min(row + _MOST_ROWS_UNFOLDED, areas.ROWS))):
            top = min(hidden(range(row, max(row - _MOST_ROWS_UNFOLDED, -1), -1)))
            folded = self._block(sheet, (top, 0), (below[-1], 0))
            self._set_property(folded, "EntireRow.Hidden", False)
        if self._property(self._block(sheet, position), "EntireColumn.Hidden"):
            self._set_property(self._block(sheet, position), "EntireColumn.Hidden", False)

    def saved_copy(self) -> bytes:
        suffix = Path(self.name).suffix.lower()
        if suffix not in ("", ".xlsx", ".xlsm"):
            raise HostError("Save the workbook as an .xlsx or .xlsm first.")
        self._calculate()
        return self._save_copy(suffix or ".xlsx")

    def open_page(self, page: Path) -> None:
        if not webbrowser.open(page.as_uri()):
            raise not_opened(page)
