"""Filling a function's declared formula with the arguments of one call."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from typing import TypeAlias

from shaftline_addin.commands.share.live.logic import all_of, any_of, step, truth, worked_out
from shaftline_addin.commands.share.live.values import Word
from shaftline_addin.functions.live import Live
from shaftline_addin.xlsx.formulas.tree import (
    COMPARISONS,
    Apply,
    Area,
    Constant,
    Node,
    Reference,
    apply,
    as_rows,
    parse,
    written,
)

# A constant step that is longer than this reads better as its number.
_LONGEST_CONSTANT = 20


@dataclass(frozen=True)
class Matrix:
    area: Area
    home: str

    def cells(self, row: int, column: int, height: int) -> Reference:
        part = self.area.part(row, column, height)
        return Reference(part.text(self.home), part)


# Beside a matrix, a list has an item for each of its columns.
Filling: TypeAlias = Node | Word | Matrix | Sequence[Node | Word]
# For a function's name, what writes its calls in another way, if anything does.
StandIns: TypeAlias = Callable[[str], Callable[..., Node] | None]


class Template:
    """`row` is the row of the matrix that the result is for, if there is a matrix."""

    def __init__(
        self,
        live: Live,
        values: Mapping[str, Filling],
        row: int = 0,
        stand_ins: StandIns = lambda name: None,
    ) -> None:
        self._live, self._values, self._row, self._stand_ins = live, values, row, stand_ins
        self._steps: dict[tuple[str, int], Node] = {}

    def filled(self, text: str, column: int = 0) -> Node:
        return self._fill(parse(text), column)

    def _value(self, name: str, column: int) -> Node | Word:
        if name not in self._values:
            if (name, column) not in self._steps:
                node = self.filled(self._live.where[name], column)
                if (number := worked_out(node)) is not node:
                    node = number if len(written(node)) > _LONGEST_CONSTANT else node
                self._steps[name, column] = step(name, node)
            return self._steps[name, column]
        value = self._values[name]
        if isinstance(value, Matrix):
            return value.cells(0, column, value.area.size[0])
        return value[column] if isinstance(value, Sequence) else value

    def _fill(self, node: Node, column: int) -> Node:
        if isinstance(node, Reference):
            value = self._value(node.text, column)
            assert not isinstance(value, Word), f"{node.text} can only be compared with words"
            return value
        if isinstance(node, Constant):
            return node
        if stand_in := self._stand_ins(node.name):
            return stand_in(*(self._fill(argument, column) for argument in node.arguments))
        if node.name in ("OVER_COLUMNS", "THIS_ROW"):
            return self._on_matrix(node, column)
        return self._applied(node, column)

    def _applied(self, node: Apply, column: int) -> Node:
        match node.name, node.arguments:
            case "=", (Reference(text=name), Constant(value=words)):
                if isinstance(word := self._value(name, column), Word):
                    return word.is_one_of([str(one) for one in as_rows(words)[0]])
            case "IF", (test, yes, no):
                test = self._fill(test, column)
                if truth(test) is not None:
                    return self._fill(yes if truth(test) else no, column)
                return apply("IF", test, self._fill(yes, column), self._fill(no, column))
        return _simplified(node.name, [self._fill(one, column) for one in node.arguments])

    def _on_matrix(self, node: Apply, column: int) -> Node:
        matrix = next(one for one in self._values.values() if isinstance(one, Matrix))
        if node.name == "THIS_ROW":
            return matrix.cells(self._row, column, 1)
        terms = (self._fill(node.arguments[0], at) for at in range(matrix.area.size[1]))
        return reduce(partial(apply, "+"), (step("term", term) for term in terms))


def filled(text: str, **values: Node) -> Node:
    """A formula that has no steps, with these in place of its names."""
    return Template(Live(text, source=""), values).filled(text)


def _simplified(name: str, arguments: list[Node]) -> Node:
    if name in ("AND", "OR"):
        return all_of(arguments) if name == "AND" else any_of(arguments)
    is_one = [isinstance(one, Constant) and one.value == 1 for one in arguments]
    if name in ("*", "/") and is_one[1]:
        return arguments[0]
    if name == "*" and is_one[0]:
        return arguments[1]
    node = Apply(name, tuple(arguments))
    return worked_out(node) if name in COMPARISONS else node
