"""A hidden note of what the last run wrote, which tells our cells from the user's."""

import base64
import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.read.locate import SheetIndex
from shaftline_addin.sheets.values.kinds import Kind

_INPUTS, _SHEET, _FILE, _ROWS, _CELLS = "inputs:", "sheet:", "file:", "rows:", "cells:"
_KEPT, _PARTS = "kept:", "parts:"
_MARK_LENGTH = 4
# Excel's Range.Formula fails on a cell of more than 8,221 characters.
_MARKS_IN_A_CELL = 2000
_LETTERS_IN_A_CELL = _MARK_LENGTH * _MARKS_IN_A_CELL


def mark(owner: str, value: object) -> str:
    """A short fingerprint of a value and the column or field that it was written to."""
    text = f"{value:.12g}" if isinstance(value, float) else " ".join(str(value).split())
    hashed = hashlib.blake2s(f"{owner}\n{text}".encode(errors="replace"), digest_size=3).digest()
    return base64.b64encode(hashed).decode()


def unit_mark(owner: str, kind: Kind, unit: str) -> str:
    """Of the unit that a result was written in. All that have none share one."""
    unit = unit or kind.unit
    return mark(f"{owner} unit" if unit else "", unit)


def file_mark(path: Path) -> str:
    """A fingerprint of a file's content, or "" if it cannot be read."""
    try:
        if not path.is_file():
            return ""
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()[:16]
    except (OSError, ValueError):
        return ""


@dataclass
class Record:
    """`inputs` is the digest of the inputs last run, or empty before the first run.

    `sheets` are the other sheets that it read by name, such as a catalog. `rows` counts the rows
    of each result table, by key. `files` has a fingerprint of each file that it read, by path.
    `kept` is the design that the study is held to, as JSON, and `kept_mark` its fingerprint.
    """

    inputs: str = ""
    sheets: list[str] = field(default_factory=list)
    rows: dict[str, int] = field(default_factory=dict)
    marks: set[str] = field(default_factory=set)
    files: dict[str, str] = field(default_factory=dict)
    kept: str = ""
    kept_mark: str = ""

    @property
    def knows_units(self) -> bool:
        """Format 1's shorter digest came with no marks of units."""
        return len(self.inputs) > 16

    @property
    def is_kept(self) -> bool:
        return bool(self.kept or self.kept_mark)

    def keep(self, design: str) -> None:
        """A blank frees it."""
        self.kept, self.kept_mark = design, design and mark(_KEPT, design)

    @property
    def is_kept_whole(self) -> bool:
        return self.kept_mark == mark(_KEPT, self.kept)

    def as_cells(self) -> list[str]:
        """A kept design's fingerprint stands first, where the status watches it."""
        if not self.is_kept:
            return self._cells_of_run()
        starts = range(0, len(self.kept), _LETTERS_IN_A_CELL)
        # The bar keeps a space at the end from being trimmed.
        parts = (f"{_PARTS}{self.kept[start : start + _LETTERS_IN_A_CELL]}|" for start in starts)
        return [_KEPT + self.kept_mark, *self._cells_of_run(), *parts]

    def _cells_of_run(self) -> list[str]:
        marks = sorted(self.marks)
        starts = range(0, len(marks), _MARKS_IN_A_CELL)
        chunks = ("".join(marks[start : start + _MARKS_IN_A_CELL]) for start in starts)
        sheets = [_SHEET + name for name in self.sheets]
        sheets += [f"{_FILE}{fingerprint} {path}" for path, fingerprint in self.files.items()]
        rows = _ROWS + " ".join(f"{key}={count}" for key, count in self.rows.items())
        return [_INPUTS + self.inputs, *sheets, rows, *(_CELLS + chunk for chunk in chunks)]


def is_record_cell(cell: object) -> bool:
    starts = (_INPUTS, _SHEET, _FILE, _ROWS, _CELLS, _KEPT, _PARTS)
    return isinstance(cell, str) and cell.startswith(starts)


def _take(record: Record, text: str) -> None:
    if text.startswith(_INPUTS):
        record.inputs = text.removeprefix(_INPUTS)
    elif text.startswith(_SHEET):
        record.sheets.append(text.removeprefix(_SHEET))
    elif text.startswith(_FILE):
        fingerprint, _, path = text.removeprefix(_FILE).partition(" ")
        record.files[path] = fingerprint
    elif text.startswith(_KEPT):
        record.kept_mark = text.removeprefix(_KEPT)
    elif text.startswith(_PARTS):
        record.kept += text.removeprefix(_PARTS).removesuffix("|")
    elif text.startswith(_ROWS):
        record.rows = {key: int(n) for key, n in re.findall(r"(\w+)=(\d{1,9})", text)}
    else:
        starts = range(len(_CELLS), len(text), _MARK_LENGTH)
        record.marks.update(text[start : start + _MARK_LENGTH] for start in starts)


def read_record(index: SheetIndex) -> Record:
    record = Record()
    cells: Iterable[object] = (
        cell for row, _ in index.find(labels.RECORD) for cell in index.rows[row].values()
    )
    for text in map(str, filter(is_record_cell, cells)):
        _take(record, text)
    return record
