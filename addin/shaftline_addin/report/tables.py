"""Fitting a table to the page, in type that is never made smaller."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from unicodedata import east_asian_width

from shaftline_addin.report.parts import Cell, Part

# In points: the text's width on A4, which is the narrower paper, and a cell's margins.
PAGE_WIDTH = 500.0
_MARGINS = 8.0
# What a heading at its side leaves for a table.
BESIDE_A_HEADING = PAGE_WIDTH - 88
# Running text in a narrower column is hard to read, and longer words are broken.
_NARROWEST_TEXT, _WIDEST_WORD = 75.0, 110.0
_BOLD = 1.12
_MOST_ROWS_TURNED = 5
_NUMBER = re.compile(r"(over|under)?[−+≤≥\s]*[\d,.∞E−]+( to \S+)?")


def _letter_width(letter: str) -> float:
    """Roughly, in the report's type."""
    if letter in " ,.:;'’()/-fijlrtI\N{NO-BREAK SPACE}":
        return 2.8
    if east_asian_width(letter) in ("W", "F"):
        return 9.0
    return 6.8 if letter.isupper() or letter in "mw%" else 4.4 if letter.isascii() else 5.2


def _width(text: str) -> float:
    return sum(map(_letter_width, text))


def _text(cell: Cell) -> str:
    """Text that is about as wide."""
    if isinstance(cell, str):
        return cell
    mark = " assumed" if cell["kind"] == "assumed" else ""
    unit = f" ({cell['unit']})" if cell.get("unit") else ""
    return f"{cell['text']}{mark}{unit}"


def _widest_word(texts: Sequence[str]) -> float:
    return max(_width(word) for text in texts for word in text.split(" "))


@dataclass(frozen=True, kw_only=True)
class _Column:
    header: Cell
    cells: Sequence[Cell]

    @cached_property
    def _texts(self) -> list[str]:
        return list(dict.fromkeys(map(_text, self.cells)))

    @cached_property
    def least(self) -> float:
        word = max(_BOLD * _widest_word([_text(self.header)]), _widest_word(self._texts))
        whole = max(map(_width, self._texts))
        return _MARGINS + max(min(word, _WIDEST_WORD), min(whole, _NARROWEST_TEXT))

    @property
    def for_cells(self) -> float:
        return max(self.least, min(PAGE_WIDTH, _MARGINS + max(map(_width, self._texts))))

    @property
    def for_header(self) -> float:
        return max(self.for_cells, _MARGINS + _BOLD * _width(_text(self.header)))

    @property
    def alignment(self) -> str:
        filled = list(filter(None, self._texts))
        numbers = sum(bool(_NUMBER.fullmatch(text)) for text in filled)
        return "right" if 2 * numbers > len(filled) else "left"


def _widened(widths: Sequence[float], wanted: Sequence[float]) -> list[float]:
    """The rest of the page is shared by what each column wants beyond its width."""
    spare = max(0.0, PAGE_WIDTH - sum(widths))
    wishes = [whole - width for width, whole in zip(widths, wanted, strict=True)]
    granted = min(1.0, spare / (sum(wishes) or 1.0))
    return [width + granted * wish for width, wish in zip(widths, wishes, strict=True)]


def _widths(columns: Sequence[_Column]) -> list[float]:
    """The cells go before the headers, since a header that wraps costs only one line."""
    least = [column.least for column in columns]
    widths = _widened(least, [column.for_cells for column in columns])
    return _widened(widths, [column.for_header for column in columns])


def _columns(headers: Sequence[Cell], rows: Sequence[Sequence[Cell]]) -> dict[int, _Column]:
    whole = [row for row in rows if len(row) == len(headers)]
    return {
        at: _Column(header=header, cells=[row[at] for row in whole])
        for at, header in enumerate(headers)
        if any(row[at] for row in whole)
    }


def _side_by_side(columns: dict[int, _Column]) -> list[list[int]]:
    """The columns in groups that each fit the page. The first column is in every group."""
    first, *others = columns
    groups = [[first]]
    for at in others:
        if groups[-1][1:] and sum(columns[one].least for one in [*groups[-1], at]) > PAGE_WIDTH:
            groups.append([first])
        groups[-1].append(at)
    return groups


def _table(columns: dict[int, _Column], rows: Sequence[Sequence[Cell]], count: int) -> Part:
    shown = list(columns.values())
    return {
        "kind": "table",
        "headers": [column.header for column in shown] if any(c.header for c in shown) else [],
        "rows": [[row[at] for at in columns] if len(row) == count else row for row in rows],
        "widths": _widths(shown),
        "alignments": ["left", *(column.alignment for column in shown[1:])],
    }


def tables(
    headers: Sequence[Cell], rows: Sequence[Sequence[Cell]], may_turn: bool = True
) -> list[Part]:
    """Without its empty columns. One that is too wide is turned if it is short, or else cut.

    A row of one cell among longer ones is a subheading.
    """
    columns = _columns(headers, rows)
    if not columns:
        return []
    groups = _side_by_side(columns)
    if groups[1:] and may_turn and len(rows) <= _MOST_ROWS_TURNED:
        first, *others = ([column.header, *column.cells] for column in columns.values())
        return tables(first, others, may_turn=False)
    return [_table({at: columns[at] for at in group}, rows, len(headers)) for group in groups]
