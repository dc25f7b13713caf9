"""Keeping the scheme, by leaving only its own row in each table of prices."""

from types import SimpleNamespace

from shaftline.errors import InputError
from shaftline_addin.sheets.declare.keeping import Choosing, Holding, Parts, ShownResults, needed
from shaftline_addin.sheets.values.columns import Rows
from shaftline_addin.sheets.values.words import fold

# In the order of the scheme's rows.
_TABLES = ("materials", "processes", "accuracies", "lubricants")


def _parts(shown: ShownResults) -> Parts:
    rows = shown.rows("parts")
    return {key: needed(rows[at], "name")["name"] for at, key in enumerate(_TABLES)}


def _worded(parts: Parts) -> str:
    return ", ".join(parts[key] for key in _TABLES)


def _inputs(typed: SimpleNamespace, parts: Parts) -> dict[str, object]:
    held: dict[str, object] = {}
    for key in _TABLES:
        rows = Rows(row for row in getattr(typed, key) if fold(row.name) == fold(parts[key]))
        if not rows:
            message = f"The scheme is held to '{parts[key]}'. Put its row back, or free the design."
            raise InputError(message, key)
        held[key] = rows
    return held


CHOOSING = Choosing(
    named=lambda shown: _worded(_parts(shown)),
    holding=Holding(parts=_parts, inputs=_inputs, told=lambda parts: f"Held: {_worded(parts)}."),
    other_designs=("passing", "near_misses", "points"),
)
