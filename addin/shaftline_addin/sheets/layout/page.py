"""One sheet of a template, laid out block by block from the top."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, replace
from typing import Any

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import address
from shaftline_addin.sheets.declare.blocks import Block, Field, Fields, Table, is_expert
from shaftline_addin.sheets.layout import style
from shaftline_addin.sheets.layout.measure import ROW_HEIGHT, row_height, span_width
from shaftline_addin.sheets.layout.style import Style
from shaftline_addin.sheets.values.columns import Column
from shaftline_addin.sheets.values.kinds import Check, Choice, Kind, Number, Surroundings, YesNo

# The longest drop-down list that Excel takes, in characters.
LONGEST_LIST = 255
_FIELD_HEADERS: dict[str, Style] = {
    "value": {"align": "center"},
    "note": {"align": "left", "indent": 1},
}
_MORE_INPUTS = "More inputs are folded here."


def _shown_as(text: str) -> Style:
    """For a hint that every release must find in its cell, but that makes no sense on paper."""
    return {"num_format": f';;;"{text}"'}


@dataclass(frozen=True)
class TableArea:
    """Where a table was put: its columns by key, and its open columns by number."""

    table: Table
    first_row: int
    last_row: int
    columns: Mapping[str | int, int]


class Page:
    def __init__(
        self,
        workbook: Any,
        name: str,
        widths: Sequence[float],
        landscape: bool,
        around: Surroundings,
    ) -> None:
        self.workbook, self.widths, self._around = workbook, widths, around
        self.sheet = workbook.add_worksheet(name)
        self.row = 0
        self.areas: dict[str, TableArea] = {}
        self.headings: dict[str, int] = {}
        self.breaks: list[int] = []
        self.heights: list[float] = []
        # A formula that is true while the results are out of date.
        self.is_stale = "FALSE"
        self._group: Style = {}
        self._is_under_fold = False
        self._long_lists: dict[tuple[str, ...], list[tuple[tuple[int, int], int]]] = defaultdict(
            list
        )
        self._formats: dict[object, Any] = {}
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.hide_gridlines(2)
        self.sheet.outline_settings(symbols_below=False)
        self.sheet.set_paper(9)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_margins(0.6, 0.5, 0.6, 0.7)
        self.sheet.set_footer("&L&8&F: &A&R&8Page &P of &N")
        if landscape:
            self.sheet.set_landscape()

    def format(self, look: Style) -> Any:
        key = tuple(look.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(style.BASE | look)
        return self._formats[key]

    def put(self, column: int, value: object, look: Style, span: int | None = 1) -> None:
        """Write a cell of the current row, merged over `span` columns or to the page's edge."""
        cell_format = self.format(look)
        last = len(self.widths) - 1 if span is None else column + span - 1
        if last > column:
            self.sheet.merge_range(
                self.row, column, self.row, last, data=None, cell_format=cell_format
            )
        if isinstance(value, bool):
            value = "yes" if value else "no"
        if isinstance(value, str) and value:
            self.sheet.write_string(self.row, column, value, cell_format)
        elif isinstance(value, int | float):
            self.sheet.write_number(self.row, column, value, cell_format)
        else:
            self.sheet.write_blank(self.row, column, None, cell_format)

    def next_row(
        self, height: float | None = None, hidden: bool = False, over_fold: bool = False
    ) -> None:
        # Excel reads that a group is shut from the row above it, and Calc from the row below.
        options = {"hidden": hidden, "collapsed": over_fold or self._is_under_fold} | self._group
        self._is_under_fold = False
        self.sheet.set_row(self.row, height or ROW_HEIGHT, None, options)
        self.heights.append(0 if options["hidden"] else height or ROW_HEIGHT)
        self.row += 1

    @contextmanager
    def _grouped(self, shut: bool) -> Iterator[None]:
        self._group = {"level": 1} | ({"hidden": True} if shut else {})
        yield
        self._group, self._is_under_fold = {}, shut

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Rows that stay out of sight until a run has something to show in them."""
        self._group = {"hidden": True}
        yield
        self._group = {}

    def remark(self, text: str) -> None:
        if text:
            self.put(0, text, style.REMARK, span=None)
            self.next_row(row_height([(text, span_width(self.widths, 0))]))

    def labelled(self, label: str, value: object, look: Style = style.WORDS) -> None:
        self.put(0, label, style.NOTE)
        self.put(1, value, look, span=None)
        self.next_row(row_height([(value, span_width(self.widths, 1))]))

    def heading(self, text: str, new_page: bool = False, over_fold: bool = False) -> None:
        self.next_row(9)
        if new_page:
            self.breaks.append(self.row)
        self.headings[text] = self.row
        look = style.FOLDED_HEADING if over_fold else style.HEADING
        for column in range(len(self.widths)):
            self.put(column, None if column else text, look)
        if over_fold and len(self.widths) > 3:
            hint = {"align": "right", "bold": False, "font_size": 9} | _shown_as("Folded")
            self.put(len(self.widths) - 1, labels.UNFOLD, look | hint)
        self.next_row(18, over_fold=over_fold)

    def colour_if(self, rows: tuple[int, int], column: int, test: str, look: Style) -> None:
        """`test` is a formula in which {} stands for the cell."""
        rule = {
            "type": "formula",
            "criteria": "=" + test.format(address((rows[0], column))),
            "format": self.workbook.add_format(look),
        }
        self.sheet.conditional_format(rows[0], column, rows[1], column, rule)

    def block(self, block: Block, is_input: bool) -> None:
        shut = is_input and is_expert(block)
        self.heading(block.heading, block.new_page and not shut, over_fold=shut)
        # The working is grouped, and left open: shut rows would not print. A table of it is not,
        # since opening a group would show its spare rows.
        may_fold = block.working and not isinstance(block, Table)
        with self._grouped(shut) if shut or may_fold else nullcontext():
            self.remark(block.note)
            if isinstance(block, Fields):
                self._fields(block, is_input)
            elif isinstance(block, Table):
                self._table(block, is_input)
            else:
                for _ in range(block.rows):
                    self.next_row()

    def _rules(self, rows: tuple[int, int], column: int, kind: Kind, is_input: bool) -> None:
        rule: Style = {}
        if isinstance(kind, Check):
            holds = f'AND(OR({{0}}="OK",{{0}}="PASS"),NOT({self.is_stale}))'
            self.colour_if(rows, column, holds, style.GOOD)
            self.colour_if(rows, column, '{}="CHECK"', style.CAUTION)
            self.colour_if(rows, column, '{}="FAIL"', style.BAD)
        elif isinstance(kind, Number):
            rule = style.number_rule(kind, address((rows[0], column)))
        elif isinstance(kind, Choice | YesNo):
            words = list(kind.options(self._around)) if isinstance(kind, Choice) else ["yes", "no"]
            if words and len(",".join(words)) <= LONGEST_LIST and "," not in "".join(words):
                # Initials and words added to a scale are good input too, so the list only helps.
                rule = {"validate": "list", "source": words, "show_error": False}
            elif words and is_input:
                self._long_lists[tuple(words)].append((rows, column))
        if rule and is_input:
            self.sheet.data_validation(rows[0], column, rows[1], column, rule)

    def long_lists(self) -> None:
        """Hidden rows for the drop-down lists so far that are too long to stand in their rules."""
        for words, places in self._long_lists.items():
            source = f"=$B${self.row + 1}:$B${self.row + len(words)}"
            rule = {"validate": "list", "source": source, "show_error": False}
            for rows, column in places:
                self.sheet.data_validation(rows[0], column, rows[1], column, rule)
            for word in words:
                # With a neighbour, a word cannot pass for a heading.
                self.put(0, labels.LIST, style.NOTE)
                self.put(1, word, style.NOTE)
                self.next_row(hidden=True)

    def _fields(self, block: Fields, is_input: bool) -> None:
        for at, column in enumerate(labels.FIELD_COLUMNS):
            look = style.HEADER | _FIELD_HEADERS.get(column.key, {})
            self.put(at, column.header, look, span=None if column.key == "note" else 1)
        self.next_row()
        first = self.row
        folded = [one for one in block.fields if one.expert and not is_expert(block)]
        for field in block.fields:
            if field not in folded:
                self._field(field, is_input)
        if folded:
            self.put(0, labels.MORE_INPUTS, style.REMARK | _shown_as(_MORE_INPUTS), span=None)
            self.next_row(over_fold=True)
            with self._grouped(shut=True):
                for field in folded:
                    self._field(field, is_input)
        if not is_input:
            rows = (first, self.row - 1)
            self.colour_if(rows, style.NOTE_COLUMN, 'LEFT({},8)="Warning:"', style.CAUTION)

    def _field(self, field: Field, is_input: bool) -> None:
        value, span = field.example if is_input else None, style.value_span(field)
        look = style.cell_style(field.kind, is_input, expert=field.expert)
        if not isinstance(field.kind, Number | Check):
            look |= {"align": "left", "indent": 1}
        self.put(0, field.label, style.WORDS)
        self.put(1, field.symbol, style.WORDS | {"italic": True})
        self.put(style.VALUE_COLUMN, value, look, span)
        if span == 1:
            self.put(style.UNIT_COLUMN, field.kind.unit, style.WORDS)
        self.put(style.NOTE_COLUMN, field.note, style.NOTE | {"indent": 1}, span=None)
        self._rules((self.row, self.row), style.VALUE_COLUMN, field.kind, is_input)
        sizes = [
            (field.label, self.widths[0]),
            (field.symbol, self.widths[1]),
            (value, style.value_width(field, self.widths)),
            (field.kind.unit, self.widths[style.UNIT_COLUMN]),
            (field.note, span_width(self.widths, style.NOTE_COLUMN)),
        ]
        self.next_row(row_height(sizes))

    def _spread(self, table: Table) -> list[tuple[int, str | int, Column]]:
        """Each column's first cell. Open columns go on to the edge of the page."""
        spread: list[tuple[int, str | int, Column]] = []
        at = 0
        for column in table.columns:
            spread.append((at, column.key, column))
            at += column.span
        if table.more:
            blanks = [""] * (len(self.widths) - at - len(table.more_headers))
            for number, header in enumerate([*table.more_headers, *blanks]):
                spread.append((at + number, number, replace(table.more, header=header, span=1)))
        return spread

    def _table(self, table: Table, is_input: bool) -> None:
        spread = self._spread(table)
        # The indent takes about one character.
        widths = [span_width(self.widths, at, column.span) - 1 for at, _, column in spread]
        titles = [one.header if isinstance(key, int) else one.title for _, key, one in spread]
        for (at, key, column), title in zip(spread, titles, strict=True):
            typed = style.INPUT if is_input and isinstance(key, int) else {}
            look = style.HEADER | style.alignment(column.kind, at == 0) | typed
            self.put(at, title, look, column.span)
        self.next_row(row_height(zip(titles, widths, strict=True), 1.1))
        first = self.row
        rows = [*table.example, *[()] * table.spare] if is_input else [()] * table.room
        looks = [
            style.cell_style(column.kind, is_input, at == 0, table.expert)
            for at, _, column in spread
        ]
        for cells in rows:
            for number, (at, _, column) in enumerate(spread):
                value = cells[number] if number < len(cells) else None
                self.put(at, value, looks[number], column.span)
            height = row_height(zip(cells, widths, strict=False))
            self.next_row(height, hidden=not is_input and self.row > first)
        for at, _, column in spread if rows else ():
            self._rules((first, self.row - 1), at, column.kind, is_input)
        columns = {key: at for at, key, _ in spread}
        self.areas[table.key] = TableArea(table, first, self.row - 1, columns)
