"""Excel for Windows with the add-in loaded, whose VBA does many steps for one call from Python.

Each call crosses from one process to the other, and a large study would make thousands.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from shaftline_addin.hosts.excel import areas
from shaftline_addin.hosts.excel.host import Block, unless_refused
from shaftline_addin.hosts.excel.reading import shows_percent
from shaftline_addin.hosts.excel.values import as_rows
from shaftline_addin.hosts.excel.windows import WindowsHost
from shaftline_addin.sheets.cells import Grid, Position, address


class BatchingHost(WindowsHost):
    def __init__(self, book: Any) -> None:
        super().__init__(book)
        self._unsent: dict[str, list[float | str | bool]] = {}

    def _macro(self, name: str, sheet: str, items: Sequence[object]) -> Any:
        macro = self._app.macro(f"'Shaftline.xlam'!{name}")
        return unless_refused(macro(self._sheet(sheet), tuple(items)))

    def _ask(self, name: str, sheet: str, cells: Sequence[Position]) -> dict[Position, Any]:
        answers = as_rows(self._macro(name, sheet, list(map(address, cells))))[0] if cells else []
        return dict(zip(cells, answers, strict=True))

    def read(self, sheet: str) -> Grid:
        grid = super().read(sheet)

        @cache
        def heights() -> dict[Position, int]:
            above_blanks = [at for at in grid.cells if (at[0] + 1, at[1]) not in grid.cells]
            return self._ask("ShaftlineMergedHeights", sheet, above_blanks)

        @cache
        def formats(column: int) -> dict[Position, str]:
            cells = [at for at in grid.cells if at[1] == column]
            return self._ask("ShaftlineNumberFormats", sheet, cells)

        def is_percent(at: Position) -> bool:
            return shows_percent(formats(at[1])[at]) if at in grid.cells else ask_excel(at)

        ask_excel, grid.is_percent = grid.is_percent, is_percent
        grid.find_merges_by(lambda at: int(heights().get(at, 1)))
        return grid

    def _write_block(self, sheet: str, first: Position, last: Position, block: Block) -> None:
        cells = (cell for row in block for cell in row)
        self._unsent.setdefault(sheet, []).extend([areas.area(first, last), *cells])

    def _send(self) -> None:
        """After a block that Excel refuses, no more are written."""
        unsent, self._unsent = self._unsent, {}
        for sheet, blocks in unsent.items():
            self._macro("ShaftlineWrite", sheet, blocks)

    def _enter(self, sheet: str, position: Position, entry: str) -> None:
        self._send()
        super()._enter(sheet, position, entry)

    def _enter_array(self, sheet: str, position: Position, formula: str) -> None:
        self._send()
        super()._enter_array(sheet, position, formula)

    def set_row_heights(self, sheet: str, heights: Mapping[int, float]) -> None:
        self._send()
        super().set_row_heights(sheet, heights)

    def _release(self) -> None:
        try:
            self._send()
        finally:
            super()._release()
