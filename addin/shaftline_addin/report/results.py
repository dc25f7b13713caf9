"""A study's result blocks in print. One that is empty leaves no trace."""

import base64
import io
from collections.abc import Sequence

from shaftline_addin.drawings.canvas import on_paper
from shaftline_addin.report import parts
from shaftline_addin.report.charts import chart_picture
from shaftline_addin.report.figures import result_text
from shaftline_addin.report.parts import Cell, Part
from shaftline_addin.report.tables import PAGE_WIDTH, tables
from shaftline_addin.sheets.declare.blocks import Block, Chart, Fields, Results, Study, Table
from shaftline_addin.sheets.values.kinds import Check, Kind
from shaftline_addin.sheets.write.outputs import table_values, value_and_note

_MOST_ROWS = 1000


def _cell(value: object, kind: Kind) -> Cell:
    text = result_text(value, kind)
    return parts.grade(text) if text and isinstance(kind, Check) else text


def _fields(block: Fields, results: Results) -> list[Part]:
    rows = []
    for field in block.fields:
        value, note = value_and_note(field, results)
        if cell := _cell(value, field.kind):
            symbol = parts.indexed(field.symbol)
            rows.append([field.label, symbol, cell, field.kind.unit, parts.indexed(note)])
    return tables([""] * 5, rows, may_turn=False)


def _is_valueless(row: Sequence[Cell], titles: Sequence[str]) -> bool:
    """A row of a table of quantities that has only its name and its unit."""
    values = [cell for cell, title in zip(row[1:], titles[1:], strict=True) if title != "Unit"]
    return "Unit" in titles and not any(values)


def _table(table: Table, results: Results) -> list[Part]:
    values = table_values(table, results)
    columns = [(column.title, column.kind) for column in table.columns]
    if table.more:
        columns += [(header, table.more.kind) for header in values.more_headers]
    rows = [
        [_cell(value, kind) for value, (_, kind) in zip(row, columns, strict=True)]
        for row in values.rows[:_MOST_ROWS]
    ]
    rows = [row for row in rows if not _is_valueless(row, [title for title, _ in columns])]
    cut = f"The first {_MOST_ROWS:,} of {len(values.rows):,} rows."
    said = [parts.note(cut)] if values.rows[_MOST_ROWS:] else []
    return [*said, *tables([title for title, _ in columns], rows)]


def _as_svg(picture: bytes) -> str:
    """Our own drawings are SVG on paper. Someone else's study may give a PNG."""
    if not picture.startswith(b"\x89PNG"):
        return picture.decode()
    from PIL import Image

    width, height = Image.open(io.BytesIO(picture)).size
    size = f'width="{PAGE_WIDTH}" height="{PAGE_WIDTH * height / width}"'
    data = base64.b64encode(picture).decode()
    image = f'<image {size} href="data:image/png;base64,{data}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{image}</svg>'


def _picture(study: Study, results: Results, block: Block) -> list[Part]:
    with on_paper(PAGE_WIDTH / 72):
        if isinstance(block, Chart):
            picture = chart_picture(study, results, block)
        else:
            drawing = results.values[getattr(block, "key", "")]
            picture = drawing() if callable(drawing) else None
    return [parts.picture(_as_svg(picture))] if picture else []


def block_body(study: Study, results: Results, block: Block) -> list[Part]:
    """Without its heading and its note."""
    if isinstance(block, Fields):
        return _fields(block, results)
    if isinstance(block, Table):
        return _table(block, results)
    return _picture(study, results, block)


def block_parts(study: Study, results: Results, block: Block, level: int = 2) -> list[Part]:
    body = block_body(study, results, block)
    note = [parts.note(block.note)] if block.note and body else []
    return parts.section(block.heading, [*note, *body], level)
