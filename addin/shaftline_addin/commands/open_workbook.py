"""What a button needs from the program in front of the user, and what it gives back."""

import textwrap
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Protocol, TypeAlias

from shaftline.outcome import Outcome
from shaftline_addin.functions.arguments import Argument
from shaftline_addin.sheets.cells import Position
from shaftline_addin.sheets.host import Host

_LONGEST_NOTICE = 250
# Rows, then columns.
Size: TypeAlias = tuple[int, int]


class LiveHost(Host, Protocol):
    """A workbook that is open in front of the user."""

    @property
    def name(self) -> str:
        """The workbook's file name, or its title while it is unsaved."""

    @property
    def decimal_mark(self) -> str | None:
        """How the user writes a half: with "." or with ","."""

    def is_calculated_by_hand(self) -> bool:
        """Whether formulas wait for F9. The host calculates all the same before it reads."""

    def active_sheet(self) -> str:
        """Raises `HostError` if what is showing is not a worksheet."""

    def select(self, sheet: str, position: Position | None) -> None:
        """Show that sheet, with that cell selected and unfolded."""

    def selected_area(self) -> tuple[Position, Size]:
        """The active cell, or the whole array that it is in. Raises `HostError` if it has none."""

    def selected_formula(self) -> str:
        """The formula that fills the active cell, in .xlsx syntax, or "" if none does."""

    def enter_formula(self, formula: str, size: Size) -> None:
        """Clear the selected area, and enter this over so many cells from its corner."""

    def choose_formula(self) -> str | None:
        """Let the user look for a function. Gives the formula to insert, if one was chosen."""

    def argument_value(self, expression: str) -> Argument:
        """What this part of the selected formula gives. Raises `HostError` if it cannot tell."""

    def repair_formulas(self) -> int:
        """Bind the `SL_` formulas to the add-in on this computer. Gives how many it changed."""

    def saved_copy(self) -> bytes:
        """The workbook as it stands now, calculated, as an .xlsx or .xlsm."""

    def open_page(self, page: Path) -> None:
        """Open this file, the help page or a PDF, in the user's program for its kind.

        Raises `HostError` if none opens it.
        """


class Tone(StrEnum):
    """The icon of a reply's dialog. A notice has none: it stands in a bar of the window."""

    NOTICE = "notice"
    INFORMATION = "information"
    WARNING = "warning"
    ERROR = "error"


@dataclass(frozen=True)
class Reply:
    """What to tell the user. Without `text`, the result speaks for itself.

    `is_problem` says that the command could not do its work. `outcome` is what its work came to.
    """

    text: str = ""
    is_problem: bool = False
    outcome: Outcome | None = None

    @property
    def tone(self) -> Tone:
        if self.outcome is Outcome.FAIL:
            return Tone.ERROR
        if self.is_problem or self.outcome is Outcome.CHECK:
            return Tone.WARNING
        return Tone.NOTICE if self.outcome else Tone.INFORMATION

    @property
    def notice(self) -> str:
        """The text as one line for a bar."""
        return textwrap.shorten(f"Shaftline: {self.text}", _LONGEST_NOTICE, placeholder="...")
