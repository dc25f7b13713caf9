"""Who has signed a study's sheet, and for which project; and making a sign-off void.

What a reader sees is all the state there is. A name is void while its cell begins with VOID, so
typing over it signs again. A formula is never overwritten, so there the label says it.
"""

import re
from dataclasses import dataclass
from datetime import date, timedelta

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import Cell, DateCell, Position, Uncalculated, Writable
from shaftline_addin.sheets.read.locate import SheetIndex
from shaftline_addin.sheets.values.kinds import Text

_DAY_ZERO = date(1899, 12, 30)
_SIGNED = (labels.AUTHOR, labels.DATE, labels.CHECKER)
_IS_VOID = re.compile(r"VOID\b")


@dataclass(frozen=True, kw_only=True)
class SignOff:
    """What is filled in, as text. It holds only what stands for the results that are shown."""

    project: str
    author: str
    date: str
    checker: str


@dataclass(frozen=True, kw_only=True)
class Entry:
    """A row of the title block or the sign-off."""

    label: str
    label_at: Position
    position: Position
    text: str
    is_void: bool
    # A formula with no stored value may hold a name that cannot be read.
    stands: bool


def _text(cell: Cell) -> str:
    """A formula that reads an empty cell gives 0, and an error is no name."""
    if isinstance(cell, DateCell):
        is_a_day = 1 <= cell.serial <= (date.max - _DAY_ZERO).days
        return (_DAY_ZERO + timedelta(days=cell.serial)).isoformat() if is_a_day else ""
    is_filled = cell.strip() if isinstance(cell, str) else isinstance(cell, float) and cell
    return str(Text().read(cell)) if is_filled else ""


def _entries_in(index: SheetIndex, label: str, column: int) -> list[Entry]:
    voided = index.find(label + labels.VOID_LABEL)
    found = []
    for label_at in sorted(index.find(label) + voided):
        if label_at[1] != column:
            continue
        position = index.value_of(label_at)
        cell = index.grid.cells.get(position)
        text = _text(cell)
        is_void = label != labels.PROJECT and bool(label_at in voided or _IS_VOID.match(text))
        found.append(
            Entry(
                label=label,
                label_at=label_at,
                position=position,
                text=text,
                is_void=is_void,
                stands=not is_void and (bool(text) or isinstance(cell, Uncalculated)),
            )
        )
    return found


def _moved_together(entries: list[Entry]) -> list[Entry]:
    """The three rows, wherever they stand one under another."""
    for start, first in enumerate(entries):
        three = entries[start : start + len(_SIGNED)]
        rows = [(entry.label_at[0], entry.label) for entry in three]
        if rows == list(enumerate(_SIGNED, first.label_at[0])):
            return three
    return []


def _nearest(entries: list[Entry]) -> list[Entry]:
    """The last of each label."""
    return list({entry.label: entry for entry in entries}.values())


def title_block(index: SheetIndex) -> list[Entry]:
    """The study's own rows for the project and the sign-off, and no others with the same labels.

    They stand over the study's name: at the foot in format 2, and at the top in format 1.
    """
    if not (marks := index.find(labels.STUDY)):
        return []
    end, column = marks[0]
    signed = [entry for label in _SIGNED for entry in _entries_in(index, label, column)]
    signed.sort(key=lambda entry: entry.label_at)
    projects = _entries_in(index, labels.PROJECT, column)
    if end < index.conclusion_row:
        return _nearest([entry for entry in projects + signed if entry.label_at[0] < end])
    projects = [entry for entry in projects if entry.label_at[0] > index.conclusion_row]
    above = [entry for entry in signed if entry.label_at[0] < end]
    feet = [row for row, _ in index.find(labels.FOOT) if row < end]
    at_foot = [entry for entry in above if feet and entry.label_at[0] > feet[-1]]
    own = at_foot or _moved_together(signed) or ([] if feet else _nearest(above))
    return projects[:1] + own


def signatures(index: SheetIndex) -> list[Entry]:
    """The names and dates that are filled in, and not void."""
    return [entry for entry in title_block(index) if entry.stands and entry.label in _SIGNED]


def voiding(index: SheetIndex) -> dict[Position, Writable]:
    """What to write so that no signature stands."""
    cells: dict[Position, Writable] = {}
    for entry in signatures(index):
        if entry.position in index.grid.formulas:
            cells[entry.label_at] = entry.label + labels.VOID_LABEL
        else:
            cells[entry.position] = labels.VOID.format(entry.text)
    return cells


def read_sign_off(index: SheetIndex) -> SignOff:
    texts: dict[str, str] = {}
    for entry in title_block(index):
        texts.setdefault(entry.label, entry.text if entry.stands else "")
    return SignOff(
        project=texts.get(labels.PROJECT, ""),
        author=texts.get(labels.AUTHOR, ""),
        date=texts.get(labels.DATE, ""),
        checker=texts.get(labels.CHECKER, ""),
    )
