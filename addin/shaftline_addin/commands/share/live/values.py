"""One argument's cell in a plain formula: its value as its kind reads it, and a test of it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from shaftline_addin.commands.check import is_never_a_date
from shaftline_addin.commands.share.live.logic import (
    FALSE,
    TRUE,
    NotLive,
    all_of,
    any_of,
    choice,
    is_among,
    step,
)
from shaftline_addin.sheets.cells import Cell, CellError, is_blank
from shaftline_addin.sheets.values.columns import REQUIRED, read_cell
from shaftline_addin.sheets.values.kinds import (
    LARGEST_NUMBER,
    Choice,
    Kind,
    Number,
    Surroundings,
    Text,
    TimeShare,
    Unreadable,
    YesNo,
)
from shaftline_addin.xlsx.formulas.tree import NEGATIVE, Apply, Constant, Node, apply

BAD_VALUE, OUT_OF_RANGE = Constant(CellError("#VALUE!")), Constant(CellError("#NUM!"))
_SMALLEST_NUMBER = float(f"{1 / LARGEST_NUMBER:.15g}")
_ARITHMETIC = ("+", "-", "*", "/", "^", "%", NEGATIVE)


@dataclass(frozen=True)
class Given:
    """A single value of an argument, and what it holds now, if that can be told."""

    node: Node
    now: Cell = None
    is_users_cell: bool = False
    is_date: bool = False


@dataclass(frozen=True)
class Word:
    """A cell that holds one of several words, each of which has these spellings."""

    node: Node
    spellings: Mapping[str, Sequence[str]]

    def is_one_of(self, words: Sequence[str]) -> Node:
        if isinstance(self.node, Constant):
            return Constant(self.node.value in words)
        texts = [text for word in words for text in self.spellings[word]]
        cased = [text for text in texts if self._needs_its_case(text)]
        plain = [text for text in texts if text not in cased]
        tests: list[Node] = [apply("EXACT", apply("TRIM", self.node), text) for text in cased]
        return any_of([is_among(self.node, plain), *tests] if plain else tests)

    def _needs_its_case(self, text: str) -> bool:
        """A spreadsheet's = takes the bore d for the outside diameter D."""
        return text in self.spellings and text.swapcase() in self.spellings


def limit_tests(kind: Number, least: Node, most: Node) -> list[Node]:
    top = LARGEST_NUMBER if kind.maximum is None and kind.below is None else kind.maximum
    limits = ((least, ">", kind.above), (least, ">=", kind.minimum))
    limits += ((most, "<", kind.below), (most, "<=", top))  # type: ignore[assignment]
    return [apply(mark, node, float(limit)) for node, mark, limit in limits if limit is not None]


def not_in_disguise(kind: Kind, given: Given) -> list[Node]:
    """Tests that a cell's number is no date, and no TRUE, which is a number in LibreOffice."""
    if not given.is_users_cell:
        return []
    tests: list[Node] = [apply("NOT", apply("ISLOGICAL", given.node))]
    if is_never_a_date(kind):
        # CELL knows only the usual date formats, and fails in Excel for the web.
        letter = apply("LEFT", apply("CELL", "format", given.node))
        tests.append(apply("IFERROR", apply("<>", letter, "D"), TRUE))
        if given.is_date:
            tests.append(apply("<>", given.node, given.now))
    return tests


def _number_tests(kind: Number, value: Node) -> list[Node]:
    tests = limit_tests(kind, value, value)
    low, high = max(kind.plausible[0], _SMALLEST_NUMBER), kind.plausible[1]
    is_signed = kind.allows(-1) or kind.allows(-low)
    size = apply("ABS", value) if is_signed else value
    if is_signed or low > (kind.minimum or 0):
        zero = [apply("=", value, 0.0)] if kind.allows(0) else []
        tests.append(any_of([*zero, apply(">=", size, float(low))]))
    if high < (kind.maximum or math.inf):
        tests.append(apply("<=", size, float(high)))
    return [*tests, apply("=", value, apply("INT", value))] if kind.whole else tests


def _as_constant(value: object) -> Constant:
    if isinstance(value, tuple) and len(value) == 1:
        value = value[0]
    if isinstance(value, bool | str) or value is None:
        return Constant("" if value is None else value)
    if not isinstance(value, float | int):
        raise NotLive
    return Constant(float(value))


class ValueReader:
    """Writes in formulas what `kind.read` does. A unit or a spelling that a formula cannot read
    is understood for as long as the cell keeps the text that it has now."""

    def __init__(self, name: str, kind: Kind, default: object, around: Surroundings) -> None:
        self._name, self._kind, self._default, self._around = name, kind, default, around

    def _read(self, cell: Cell) -> Constant | None:
        try:
            return _as_constant(read_cell(cell, self._kind, self._default, self._around))
        except Unreadable:
            return None

    def __call__(self, given: Given) -> tuple[Node | Word, Node]:
        """The value, and the test that it is one which the function takes."""
        kind, node = self._kind, given.node
        if isinstance(kind, TimeShare) and isinstance(given.now, str) and given.now.strip():
            raise NotLive
        if isinstance(node, Constant):
            return self._constant(given.now)
        if isinstance(kind, Choice):
            return self._word(kind, given)
        if isinstance(kind, Text) and self._default is REQUIRED:
            return step(self._name, apply("TRIM", node)), apply("<>", node, "")
        if not isinstance(kind, Number | YesNo):
            raise NotLive
        return self._number_or_truth(kind, given)

    def _constant(self, cell: Cell) -> tuple[Node | Word, Node]:
        read = self._read(cell)
        if not isinstance(self._kind, Choice):
            return read or BAD_VALUE, Constant(read is not None)
        if read and read.value not in self._kind.words:
            raise NotLive
        return Word(read or BAD_VALUE, {}), Constant(read is not None)

    def _number_or_truth(self, kind: Number | YesNo, given: Given) -> tuple[Node, Node]:
        node = given.node
        value, test = self._number(kind, given) if isinstance(kind, Number) else _yes_or_no(node)
        if self._default is not REQUIRED and not _is_calculated(node):
            is_empty = apply("=", node, "")
            if self._default is not None:
                value = choice(is_empty, _as_constant(self._default), value)
            test = choice(is_empty, TRUE, test)
        if isinstance(given.now, str) and given.now and (read := self._read(given.now)):
            is_as_now = apply("EXACT", node, given.now)
            value, test = choice(is_as_now, read, value), choice(is_as_now, TRUE, test)
        return step(self._name, value), test

    def _number(self, kind: Number, given: Given) -> tuple[Node, Node]:
        value = node = given.node
        if kind.unit == "%":
            if kind.allows(1):
                raise NotLive
            value = choice(apply("<=", node, 1.0), apply("*", 100.0, node), node)
        is_number = TRUE if _is_calculated(node) else apply("ISNUMBER", node)
        return value, all_of(
            [is_number, *not_in_disguise(kind, given), *_number_tests(kind, value)]
        )

    def _word(self, kind: Choice, given: Given) -> tuple[Word, Node]:
        spellings = {str(word): [str(word)] for word in kind.words}
        for alias, word in kind.aliases.items():
            spellings[word].append(alias)
        for cell in (None, given.now):
            if (read := self._read(cell)) and read.value not in spellings:
                raise NotLive
            if read and (is_blank(cell) or isinstance(cell, str)):
                known, text = spellings[str(read.value)], str(cell or "").strip(" ")
                if text.casefold() not in map(str.casefold, known):
                    known.append(" ".join(filter(None, text.split(" "))))
        value = Word(given.node, spellings)
        return value, value.is_one_of(list(spellings))


def _is_calculated(node: Node) -> bool:
    """Whether it can only be a number or an error."""
    return isinstance(node, Apply) and (node.name in _ARITHMETIC or node.step.startswith("SL_"))


def _yes_or_no(node: Node) -> tuple[Node, Node]:
    is_yes = any_of([apply("=", node, TRUE), is_among(node, ("yes", "y", "true", "1"))])
    is_no = any_of([apply("=", node, FALSE), is_among(node, ("no", "n", "false", "0"))])
    return is_yes, all_of([apply("<>", node, ""), any_of([is_yes, is_no])])
