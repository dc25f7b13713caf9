"""Keeping the bearings' positions, by limits that leave them no room."""

from types import SimpleNamespace

from shaftline.errors import InputError
from shaftline_addin.sheets.declare.keeping import Choosing, Holding, Parts, ShownResults, needed
from shaftline_addin.sheets.values.columns import Row, Rows
from shaftline_addin.studies.spindle.inputs import Search


def _parts(shown: ShownResults) -> Parts:
    positions = [needed(row, "position")["position"] for row in shown.rows("positions")]
    if not positions:
        raise KeyError("positions")
    return {"positions": positions}


def _worded(parts: Parts) -> str:
    return f"bearings at {', '.join(f'{position:.1f}' for position in parts['positions'])} mm"


def _inputs(typed: SimpleNamespace, parts: Parts) -> dict[str, object]:
    positions = parts["positions"]
    if len(positions) != len(typed.bearings):
        message = f"The positions of {len(positions)} bearings are held; free them to list others."
        raise InputError(message, "bearings")
    rows = Rows(
        Row(**vars(row) | {"lowest": position, "highest": position})
        for row, position in zip(typed.bearings, positions, strict=True)
    )
    return {"bearings": rows}


CHOOSING = Choosing(
    named=lambda shown: _worded(_parts(shown)),
    holding=Holding(
        parts=_parts,
        inputs=_inputs,
        told=lambda parts: f"Held: {_worded(parts)}.",
        sets_aside=("bearings lowest", "bearings highest"),
        settle=("bearings spacing", "bearings group", "bearings segment", *Search.entries),
    ),
)
