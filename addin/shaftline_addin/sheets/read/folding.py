"""Rows that are folded shut do not print, so each run lists their values in a table that does."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import Cell, describe
from shaftline_addin.sheets.declare.blocks import Fields, InputBlock, Study, Table
from shaftline_addin.sheets.read.locate import FoundBlock, find_fields
from shaftline_addin.sheets.values.columns import Column
from shaftline_addin.sheets.values.kinds import Text

FOLDED = "folded_inputs"
_LONGEST_LIST = 1500


def has_folds(block: InputBlock) -> bool:
    return any(one.expert for one in block.fields) if isinstance(block, Fields) else block.expert


def with_folded_inputs(study: Study) -> Study:
    if not any(map(has_folds, study.inputs)):
        return study
    columns = [
        Column("block", "Folded under", Text()),
        Column("values", "Values that are filled in", Text(), span=len(study.widths) - 1),
    ]
    listing = Table(FOLDED, labels.FOLDED_INPUTS, columns, room=len(study.inputs), working=True)
    return replace(study, results=[*study.results, listing])


def _text(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.10g}"
    return " ".join(cell.split()) if isinstance(cell, str) else describe(cell)


def _field_values(block: Fields, found: FoundBlock) -> list[str]:
    places, values = find_fields(block, found)[0], []
    for one in block.fields:
        place = places.get(one.key) if one.expert else None
        if place and not found.grid.is_free(place.position):
            cell = found.typed(place.position, one.kind, place.unit)
            unit = place.unit if isinstance(cell, float) else ""
            values.append(f"{one.label}: {_text(cell)} {unit}".strip())
    return values


def _table_values(found: FoundBlock, rows: Sequence[int]) -> list[str]:
    def line(row: int) -> str:
        cells = found.index.rows[row]
        return " | ".join(_text(cells.get(at, "–")) for at in sorted(found.column_indexes))

    return [line(row) for row in (found.header_row, *rows)] if rows else []


def folded_rows(
    study: Study, found: Mapping[str, FoundBlock], rows_of: Mapping[str, Sequence[int]]
) -> list[dict[str, str]]:
    listed = []
    for block in filter(has_folds, study.inputs):
        at = found[block.heading]
        if isinstance(block, Fields):
            text = "; ".join(_field_values(block, at))
        else:
            text = "; ".join(_table_values(at, rows_of[block.key][:100]))
        if len(text) > _LONGEST_LIST:
            text = text[:_LONGEST_LIST] + " … (unfold the block to print the rest)"
        # Not the bare heading, by which the block itself is found.
        listed += [{"block": f"‘{block.heading}’", "values": text}] if text else []
    return listed
