"""An .xlsx formula as a tree, and as text again."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product
from typing import TypeAlias

from shaftline_addin.sheets.cells import Cell, CellError, Position, column_letters, quoted_sheet
from shaftline_addin.xlsx.formulas.text import without_addin_path
from shaftline_addin.xlsx.formulas.tokens import Token, tokens

Value: TypeAlias = Cell | list[list[Cell]]

_END = Token(kind="end", text="", prefix="", body="")
_TRUTHS = {"TRUE": True, "FALSE": False}
COMPARISONS = ("=", "<>", "<", ">", "<=", ">=")
NEGATIVE = "0-"
# Stands before the name in a call of an SL_ name that the workbook defines, and is never written.
DEFINED = "_defined."
# A sign binds tighter than ^, so that -2^2 is 4.
_BINDING = {**dict.fromkeys(COMPARISONS, 1), "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_BINDING |= {"%": 6, NEGATIVE: 7, ":": 8}
OPERATORS = frozenset(_BINDING) - {":"}


class Unknown(Exception):
    """Only a spreadsheet can read or calculate this."""


@dataclass(frozen=True)
class Area:
    sheet: str
    first: Position
    last: Position

    @property
    def size(self) -> tuple[int, int]:
        return self.last[0] - self.first[0] + 1, self.last[1] - self.first[1] + 1

    def part(self, row: int, column: int, height: int = 1, width: int = 1) -> "Area":
        top, left = self.first[0] + row, self.first[1] + column
        return Area(self.sheet, (top, left), (top + height - 1, left + width - 1))

    def positions(self) -> Iterator[Position]:
        (top, left), (bottom, right) = self.first, self.last
        return product(range(top, bottom + 1), range(left, right + 1))

    def text(self, home: str = "") -> str:
        """Its fixed address, as a formula on the sheet `home` writes it."""
        corners = dict.fromkeys((self.first, self.last))
        cells = ":".join(f"${column_letters(column)}${row + 1}" for row, column in corners)
        return cells if self.sheet == home else f"{quoted_sheet(self.sheet)}!{cells}"


@dataclass(frozen=True, eq=False)
class Constant:
    """None is an omitted argument."""

    value: Value

    @cached_property
    def text(self) -> str:
        return constant_text(self.value)


@dataclass(frozen=True, eq=False)
class Reference:
    """Cells or a name. In its workbook it has an `area`, or the formula that it `stands_for`."""

    text: str
    area: Area | None = None
    stands_for: "Node | None" = None


@dataclass(frozen=True, eq=False)
class Apply:
    """A function or an operator. One with a `step` gives a single value, which that names."""

    name: str
    arguments: tuple["Node", ...] = ()
    step: str = ""

    @property
    def function(self) -> str:
        return self.name.upper().removeprefix("_XLFN.")

    @property
    def is_ours(self) -> bool:
        return self.name[:3].upper() == "SL_"

    @property
    def is_defined(self) -> bool:
        return self.name.startswith(DEFINED)


Node: TypeAlias = Constant | Reference | Apply


def apply(name: str, *arguments: Node | Cell) -> Apply:
    nodes = (one if isinstance(one, Node) else Constant(one) for one in arguments)
    return Apply(name, tuple(nodes))


def walk(node: Node) -> Iterator[Node]:
    """Every node once, those that names stand for among them."""
    seen, waiting = set[Node](), [node]
    while waiting:
        if (node := waiting.pop()) not in seen:
            seen.add(node)
            yield node
            if isinstance(node, Apply):
                waiting += reversed(node.arguments)
            elif isinstance(node, Reference) and node.stands_for:
                waiting.append(node.stands_for)


def our_calls(node: Node) -> list[Apply]:
    return [one for one in walk(node) if isinstance(one, Apply) and one.is_ours]


class _Parser:
    def __init__(self, text: str) -> None:
        parts = [token for token in tokens(text) if token.kind != "space"]
        self._waiting, self._next = iter(parts), _END
        self._take()

    def _take(self) -> Token:
        """Gives the next token. `_mark` is then the sign, or else the kind, of the one after it."""
        taken, following = self._next, next(self._waiting, _END)
        self._next = following
        self._mark = following.text if following.kind == "mark" else following.kind
        return taken

    def takes(self, mark: str) -> bool:
        if self._mark != mark:
            return False
        self._take()
        return True

    def expression(self, least: int = 1) -> Node:
        node = self._operand()
        while (binding := _BINDING.get(self._mark, 0)) >= least:
            mark = self._take().text
            node = Apply(mark, (node,) if mark == "%" else (node, self.expression(binding + 1)))
        return node

    def _list(self, end: str) -> list[Node]:
        nodes: list[Node] = []
        while not nodes or self.takes(","):
            nodes.append(Constant(None) if self._mark in (",", end) else self.expression())
        return nodes

    def _closed(self, node: Node, end: str) -> Node:
        if not self.takes(end):
            raise Unknown
        return node

    def _operand(self) -> Node:
        token = self._take()
        if token.kind == "function" and not token.prefix:
            return self._call(token.body)
        if token.kind != "mark":
            return _leaf(token)
        if token.text in ("+", "-"):
            return self._signed(token.text)
        if token.text == "(":
            return self._bracketed()
        if token.text == "{":
            return self._array()
        raise Unknown

    def _call(self, name: str) -> Node:
        arguments = () if self._mark == ")" else self._list(")")
        truth = _TRUTHS.get(name.upper())
        node = Apply(name, tuple(arguments)) if truth is None else Constant(truth)
        return self._closed(node, ")")

    def _bracketed(self) -> Node:
        """One expression, or a union of several."""
        nodes = self._list(")")
        return self._closed(nodes[0] if len(nodes) == 1 else Apply("", tuple(nodes)), ")")

    def _array(self) -> Node:
        rows: list[list[Cell]] = []
        while not rows or self.takes(";"):
            rows.append([_cell_of(node) for node in self._list("}")])
        return self._closed(Constant(rows), "}")

    def _signed(self, sign: str) -> Node:
        node = self.expression(_BINDING[NEGATIVE])
        if sign == "-" and isinstance(node, Constant) and isinstance(node.value, float):
            return Constant(-node.value)
        return Apply(NEGATIVE, (node,)) if sign == "-" else node


def _leaf(token: Token) -> Constant | Reference:
    kind, text = token.kind, token.text
    if kind == "area" or (kind == "name" and "?" not in token.body):
        truth = _TRUTHS.get(text.upper())
        return Reference(text) if truth is None else Constant(truth)
    if kind == "number":
        return Constant(float(text))
    if kind == "text":
        return Constant(text[1:-1].replace('""', '"'))
    if kind == "error":
        return Constant(CellError(text.upper()))
    raise Unknown


def _cell_of(node: Node) -> Cell:
    if not isinstance(node, Constant) or isinstance(node.value, list):
        raise Unknown
    return node.value


@lru_cache(maxsize=2048)
def parse(text: str) -> Node:
    parser = _Parser(without_addin_path(text).removeprefix("="))
    try:
        node = parser.expression()
    except RecursionError:
        raise Unknown from None
    if not parser.takes("end"):
        raise Unknown
    return node


def constant_text(value: Value) -> str:
    if isinstance(value, list):
        return "{" + ";".join(",".join(map(constant_text, row)) for row in value) + "}"
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float | int):
        return repr(value).removesuffix(".0").upper()
    return value.code if isinstance(value, CellError) else ""


def _operand_text(node: Node, least: int, is_moved: bool) -> str:
    if is_moved and isinstance(node, Reference) and node.stands_for and not node.area:
        node = node.stands_for
    text = written(node, is_moved)
    binding = _BINDING.get(node.name, 9) if isinstance(node, Apply) else 9
    # Programs disagree on -2^2, and readers on 2--2, so a sign is never left to its rank.
    return f"({text})" if binding < least or (text.startswith("-") and least > 3) else text


def written(node: Node, is_moved: bool = False) -> str:
    """The formula's text. One that `is_moved` to another sheet gives every address in full."""
    if isinstance(node, Constant):
        return node.text
    if isinstance(node, Reference):
        if is_moved and node.area:
            return node.area.text()
        return written(node.stands_for, True) if is_moved and node.stands_for else node.text
    if node.name not in _BINDING:
        arguments = ",".join(written(one, is_moved) for one in node.arguments)
        return f"{node.name.removeprefix(DEFINED)}({arguments})"
    binding, (first, *others) = _BINDING[node.name], node.arguments
    text = _operand_text(first, binding + (node.name == "^"), is_moved)
    if not others:
        return f"-{text}" if node.name == NEGATIVE else f"{text}%"
    return text + node.name + _operand_text(others[0], binding + 1, is_moved)


def as_rows(value: Value) -> list[list[Cell]]:
    return value if isinstance(value, list) else [[value]]


def size_of(rows: Sequence[Sequence[object]]) -> tuple[int, int]:
    return len(rows), len(rows[0])


def spread_place(size: tuple[int, int], row: int, column: int) -> Position | None:
    """Where an array of this size is read for that cell of a larger one: a single line repeats."""
    row, column = row * (size[0] > 1), column * (size[1] > 1)
    return (row, column) if row < size[0] and column < size[1] else None
