"""A study's inputs in print, as they were read, with what was assumed marked as such."""

import math
import re
from collections.abc import Sequence
from itertools import zip_longest

from shaftline_addin.report import parts
from shaftline_addin.report.figures import figure
from shaftline_addin.report.parts import Cell as Printed
from shaftline_addin.report.parts import Part
from shaftline_addin.report.tables import BESIDE_A_HEADING, tables
from shaftline_addin.sheets.cells import Cell, is_blank
from shaftline_addin.sheets.declare.blocks import Field, Fields, InputBlock, Table
from shaftline_addin.sheets.read.locate import FoundBlock, find_fields
from shaftline_addin.sheets.study_sheet import StudySheet
from shaftline_addin.sheets.values.columns import Column, Rows
from shaftline_addin.sheets.write.record import file_mark

_MOST_ROWS, _MOST_DATA_ROWS = 200, 20
_INPUT_DIGITS = 6
_NONE = ("", "0")
_RECORDING = "A recording. The steps that stand for it are among the results."
_LEGEND = (
    "A value is marked as assumed where it was left blank, or where an input that few jobs need "
    "was left as supplied. Unused blanks, and assumed zeros, are not listed."
)


def _text(value: object, cell: Cell) -> str:
    """The value as the study took it; or, if that is more than a number or a word, as typed."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float | int):
        return figure(value, _INPUT_DIGITS) if math.isfinite(value) else ""
    if isinstance(value, str):
        return value
    if isinstance(cell, float):
        return figure(cell, _INPUT_DIGITS)
    return " ".join(cell.split()) if isinstance(cell, str) else ""


def _is_as_supplied(cell: Cell, example: object) -> bool:
    if isinstance(example, bool):
        return cell == ("yes" if example else "no")
    if isinstance(example, float | int) and isinstance(cell, float):
        return math.isclose(cell, example)
    return is_blank(cell) if example in (None, "") else cell == example


class _Inputs:
    def __init__(self, opened: StudySheet) -> None:
        self._opened, self._values = opened, vars(opened.inputs.values)

    def _found(self, block: InputBlock) -> FoundBlock:
        return self._opened.inputs.as_read.get(block.heading) or self._opened.found[block.heading]

    def _cells(self, block: Fields) -> list[tuple[Field, Cell]]:
        found = self._found(block)
        places = {} if found.is_stand_in else find_fields(block, found)[0]
        cells = {key: found.grid.cells.get(place.position) for key, place in places.items()}
        return [(field, cells.get(field.key)) for field in block.fields]

    def _field(self, field: Field, cell: Cell) -> Part | None:
        value = self._values[field.key]
        text = _text(value, cell)
        is_assumed = is_blank(cell) or (field.expert and _is_as_supplied(cell, field.example))
        if not text or (is_assumed and text == "0"):
            return None
        return {
            "label": field.label,
            "symbol": field.symbol,
            "value": text,
            "unit": field.kind.unit if isinstance(value, float | int) else "",
            "is_assumed": is_assumed,
        }

    def fields(self, block: Fields, only_changed: bool) -> list[Part]:
        rows = [
            self._field(field, cell)
            for field, cell in self._cells(block)
            if not (only_changed and _is_as_supplied(cell, field.example))
        ]
        listed = list(filter(None, rows))
        return [{"kind": "inputs", "heading": block.heading, "rows": listed}] if listed else []

    def _typed_rows(self, table: Table) -> list[list[Cell]]:
        found = self._found(table)
        columns = [found.columns.get(column.key) for column in table.columns]
        places = [column.index if column else -1 for column in columns] + found.more
        rows = self._opened.inputs.table_rows[table.key]
        return [[found.grid.cells.get((row, at)) for at in places] for row in rows]

    def _changed_rows(self, table: Table) -> list[int]:
        def is_supplied(cells: Sequence[Cell]) -> bool:
            return any(
                all(_is_as_supplied(cell, value) for cell, value in zip_longest(cells, example))
                for example in table.example
            )

        return [at for at, cells in enumerate(self._typed_rows(table)) if not is_supplied(cells)]

    def table(self, table: Table, only_changed: bool) -> list[Part]:
        read: Rows = self._values[table.key]
        typed = self._typed_rows(table)
        if typed and not read:
            return parts.section(table.heading, [parts.paragraph(_RECORDING)], level=2)
        wanted = self._changed_rows(table) if only_changed else list(range(len(typed)))
        shown = wanted[: _MOST_DATA_ROWS if only_changed else _MOST_ROWS]
        values = [
            [*(getattr(read[at], one.key) for one in table.columns), *getattr(read[at], "more", ())]
            for at in shown
        ]
        more = [Column("", header, table.more.kind) for header in read.more_headers if table.more]
        printed = _rows_as_read([*table.columns, *more], values, [typed[at] for at in shown])
        said = self._remarks(table, len(wanted), len(shown), only_changed)
        return _headed(table.heading, [*map(parts.note, said), *printed])

    def _remarks(self, table: Table, wanted: int, shown: int, only_changed: bool) -> list[str]:
        rows, said = len(self._typed_rows(table)), []
        lacking = len(table.example) - (rows - wanted) if only_changed else 0
        if lacking > 0:
            said.append(f"Supplied rows that were changed or taken out: {lacking:,}.")
        if shown < wanted:
            said.append(f"The first {shown} of {wanted:,} rows are listed. All of them count.")
        if rows and table.expert and not only_changed and not self._changed_rows(table):
            said.append("Assumed: left as supplied.")
        return said

    def block(self, block: InputBlock, only_changed: bool = False) -> list[Part]:
        if isinstance(block, Fields):
            return self.fields(block, only_changed)
        return self.table(block, only_changed)


def _headed(heading: str, printed: Sequence[Part]) -> list[Part]:
    """A narrow table with no remark has its heading at the side, as the fields have."""
    match printed:
        case [{"kind": "table"} as table] if sum(table["widths"]) <= BESIDE_A_HEADING:
            return [{**table, "heading": heading}]
    return parts.section(heading, printed, level=2)


def _marked(text: str, *, is_empty: bool) -> Printed:
    return parts.assumed(text) if is_empty and text not in _NONE else text


def _rows_as_read(
    columns: Sequence[Column], values: Sequence[Sequence[object]], typed: Sequence[Sequence[Cell]]
) -> list[Part]:
    """A column that is blank throughout is left out, and what was assumed for it is said once."""
    rows: list[list[Printed]] = [[] for _ in values]
    throughout = []
    for at, column in enumerate(columns):
        texts = [_text(read[at], cells[at]) for read, cells in zip(values, typed, strict=True)]
        blanks = [is_blank(cells[at]) for cells in typed]
        if texts and all(blanks) and texts[0] not in _NONE:
            throughout.append(f"{column.header} {texts[0]} {column.kind.unit}".strip())
        for row, text, is_empty in zip(rows, texts, blanks, strict=True):
            row.append("" if all(blanks) else _marked(text, is_empty=is_empty))
    said = [parts.note(f"Assumed in every row: {'; '.join(throughout)}.")] if throughout else []
    return [*said, *tables([column.title for column in columns], rows)]


def _data_sheets(opened: StudySheet, inputs: _Inputs) -> list[Part]:
    changed: list[Part] = []
    supplied = []
    for sheet in opened.study.data:
        own = [block for block in sheet.blocks if not opened.found[block.heading].is_stand_in]
        name = opened.found[own[0].heading].grid.name if own else sheet.title
        printed = [part for block in own for part in inputs.block(block, only_changed=True)]
        if printed:
            lead = f"The sheet ‘{name}’ differs from the one supplied in what follows."
            changed += [parts.note(lead), *printed]
        else:
            supplied.append(f"‘{name}’")
    return [*changed, *_other_data(opened, supplied)]


def _other_data(opened: StudySheet, supplied: Sequence[str]) -> list[Part]:
    read = [f"the sheet ‘{name}’" for name in opened.sheets_read]
    read += [f"the file {path.name} (SHA-256 {file_mark(path)}…)" for path in opened.files_read]
    said = [f"Data as supplied with Shaftline: {', '.join(supplied)}."] if supplied else []
    said += [f"Also read: {', '.join(read)}."] if read else []
    return [parts.paragraph(" ".join(said))] if said else []


def input_parts(opened: StudySheet) -> list[Part]:
    inputs = _Inputs(opened)
    own = [part for block in opened.study.inputs for part in inputs.block(block)]
    return [parts.note(_LEGEND), *own, *_data_sheets(opened, inputs)]


def typed_words(opened: StudySheet) -> list[str]:
    """The user's words with an underscore, which is no subscript in them."""
    texts = []
    for value in vars(opened.inputs.values).values():
        cells = [value]
        if isinstance(value, Rows):
            cells = [*value.more_headers, *(cell for row in value for cell in vars(row).values())]
        texts += [cell for cell in cells if isinstance(cell, str) and "_" in cell]
    return sorted({word for word in re.findall(r"\w+", " ".join(texts)) if "_" in word})
