"""Who has signed a study's sheet, and for which project."""

from dataclasses import dataclass
from datetime import date, timedelta

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import DateCell
from shaftline_addin.sheets.read.locate import SheetIndex

_DAY_ZERO = date(1899, 12, 30)


@dataclass(frozen=True, kw_only=True)
class SignOff:
    """What is filled in, as text. It holds only what stands for the results that are shown."""

    project: str
    author: str
    date: str
    checker: str


def _text(index: SheetIndex, label: str) -> str:
    position = index.beside(label)
    cell = index.grid.cells.get(position) if position else None
    if isinstance(cell, DateCell):
        return (_DAY_ZERO + timedelta(days=cell.serial)).isoformat()
    return index.text_beside(label) or ""


def read_sign_off(index: SheetIndex) -> SignOff:
    return SignOff(
        project=_text(index, labels.PROJECT),
        author=_text(index, labels.AUTHOR),
        date=_text(index, labels.DATE),
        checker=_text(index, "Checked by"),
    )
