"""Following a sheet that an input names, when the user renames it.

The name in the input is mere text, but the spreadsheet keeps the hidden formulas that watch that
sheet pointing at it.
"""

import re
from collections.abc import Iterator, Mapping, Sequence

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import Formula, quoted_sheet
from shaftline_addin.sheets.naming import NamedCell, field_cells
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.study_sheet import StudySheet
from shaftline_addin.sheets.values.kinds import ALONE, Text
from shaftline_addin.sheets.values.words import fold
from shaftline_addin.sheets.write.record import read_record

# A text in quotes, or else the sheet of a reference, with or without its own quotes.
_TEXT_OR_SHEET = re.compile(r'"((?:[^"]|"")*)"|' r"'((?:[^']|'')+)'!|([#\w.]+)!")


def _watched(book: Book, sheet: str) -> tuple[set[str], list[str]]:
    """The texts that its hidden formulas compare with, and in order the sheets that they read."""
    index = book.index(sheet)
    rows = {row for row, _ in index.find(labels.WATCH)}
    positions = sorted(position for position in index.grid.formulas if position[0] in rows)
    formulas = book.host.formula_texts(sheet, positions)
    texts, sheets = set(), []
    for position in sorted(formulas):
        for text, quoted, bare in _TEXT_OR_SHEET.findall(formulas[position]):
            texts.add(Text().parse(text.replace('""', '"'), ALONE))
            sheets.append(quoted.replace("''", "'") or bare)
    return texts, [name for name in dict.fromkeys(sheets) if name and name != sheet]


def link_to(book: Book, sheet: str, other: str) -> None:
    """Until its first run, this is all that leads from a sheet to the one that it names."""
    if position := book.index(sheet).beside(labels.WATCH):
        name = other.replace('"', '""')
        link = f'IFERROR(0*EXACT({quoted_sheet(other)}!$A$1,"{name}"),0)'
        book.host.write(sheet, position, [[Formula(link, 0.0)]])


def renamed_among(book: Book, sheet: str, old_name: str, among: Sequence[str]) -> str | None:
    """Which of these the sheet read under that name. None if it never did, as after a slip."""
    texts, linked = _watched(book, sheet)
    if old_name not in texts:
        return None
    # A script that renames a sheet leaves the formulas as they were.
    if old_name in linked:
        return among[0] if len(among) == 1 else None
    # The first is the one that was named; it may read others in turn.
    first = next((name for name in linked if name in among or name.startswith("#")), None)
    return first if first in among else None


def renamed_sheets(book: Book, sheet: str) -> dict[str, str]:
    """The new name of each sheet that the last run read by name, as far as it is beyond doubt."""
    read = read_record(book.index(sheet)).sheets
    gone = [name for name in read if not book.sheet_called(name)]
    strangers = [
        name
        for name in _watched(book, sheet)[1]
        if name in book.sheet_names and name not in read and not book.data_name(name)
    ]
    return dict(zip(gone, strangers, strict=True)) if len(gone) == len(strangers) else {}


def cells_naming(opened: StudySheet, renamed: Mapping[str, str]) -> Iterator[tuple[NamedCell, str]]:
    """Each input in which an old name was typed, with the new one."""
    by_old = {fold(old): new for old, new in renamed.items()}
    for cell in field_cells(opened, opened.study.all_inputs):
        typed = cell.grid.cells.get(cell.position)
        is_name = isinstance(cell.kind, Text) and cell.position not in cell.grid.formulas
        if is_name and isinstance(typed, str) and fold(typed) in by_old:
            yield cell, by_old[fold(typed)]
