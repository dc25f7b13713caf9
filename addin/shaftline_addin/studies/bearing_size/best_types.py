"""The types that a bearing-type sheet has ranked best."""

from itertools import count, takewhile

from shaftline.errors import InputError
from shaftline_addin.sheets.cells import Grid
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.values.words import fold


def _ranking(grid: Grid) -> list[tuple[str, float]]:
    """The name and rank in each row under the headers Type and Rank."""
    headers: dict[int, dict[str, int]] = {}
    for (row, column), cell in grid.cells.items():
        if isinstance(cell, str) and fold(cell) in ("type", "rank", "closeness"):
            headers.setdefault(row, {})[fold(cell)] = column
    for row, at in sorted(headers.items()):
        if len(at) == 3:
            cells = (
                (grid.cells.get((n, at["type"])), grid.cells.get((n, at["rank"])))
                for n in count(row + 1)
            )
            filled = takewhile(lambda pair: isinstance(pair[1], float), cells)
            return [(str(name), rank) for name, rank in filled if isinstance(rank, float)]
    return []


def best_types(sheet: str, how_many: int, context: Context) -> tuple[list[str], list[str]]:
    """Their names, with ties for the last place, and warnings. Faults fall on `type_sheet`."""
    grid = context.sheet(sheet)
    if grid is None:
        raise InputError(f"This workbook has no sheet '{sheet[:60]}'.", "type_sheet")
    ranking = _ranking(grid)
    if not ranking:
        message = f"The sheet '{grid.name}' holds no ranking of bearing types; run it first."
        raise InputError(message, "type_sheet")
    stale = any(str(cell).startswith("OUT OF DATE") for cell in grid.cells.values())
    warnings = [f"The ranking on '{grid.name}' is out of date, so both studies need a new run."]
    return [name for name, rank in ranking if rank <= how_many], warnings * stale
