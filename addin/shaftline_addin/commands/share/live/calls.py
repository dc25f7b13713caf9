"""One call of a live function as plain formulas, with the guards that its arguments declare."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import TypeAlias

from shaftline_addin.commands.share.live.logic import (
    NotLive,
    all_of,
    choice,
    step,
    truth,
    worked_out,
)
from shaftline_addin.commands.share.live.template import Filling, Matrix, Template
from shaftline_addin.commands.share.live.values import (
    BAD_VALUE,
    OUT_OF_RANGE,
    Given,
    ValueReader,
    Word,
    limit_tests,
    not_in_disguise,
)
from shaftline_addin.commands.share.live.working import WorkingSheet
from shaftline_addin.functions.arguments import as_range
from shaftline_addin.functions.calling import Outcome
from shaftline_addin.functions.declare import Parameter, WorksheetFunction
from shaftline_addin.functions.registry import find_function
from shaftline_addin.sheets.cells import is_blank
from shaftline_addin.sheets.values.kinds import Number, Surroundings
from shaftline_addin.sheets.values.number_text import decimal_mark
from shaftline_addin.xlsx.formulas.calculator import cell_at
from shaftline_addin.xlsx.formulas.tree import (
    Area,
    Constant,
    Node,
    Reference,
    apply,
    size_of,
    spread_place,
)

Table: TypeAlias = list[list[Node]]
# A range's cells are tested one by one for dates, as far as this.
_MOST_CELLS_TESTED = 100


@dataclass(frozen=True)
class Argument:
    """An argument cell by cell. `cells` is the reference, if it is one to a range."""

    rows: list[list[Given]]
    cells: Reference | None = None

    @property
    def filled_size(self) -> tuple[int, int]:
        """Its size without the blank rows and columns at its end, which a function drops."""
        rows = as_range([[one.now for one in row] for row in self.rows]) if self.cells else []
        return size_of(rows or self.rows)

    @property
    def is_numbers(self) -> bool:
        cells = (one.now for row in self.rows for one in row)
        return all(cell in (None, "") or isinstance(cell, float) for cell in cells)


OMITTED = Argument([[Given(Constant(None))]])


def can_be_live(function: WorksheetFunction, arguments: Sequence[Node]) -> bool:
    """Not with an argument that its formula lacks: our estimate is not the user's catalog."""
    if function.live is None or len(arguments) > len(function.parameters):
        return False
    return all(
        isinstance(node, Constant) and node.value is None
        for parameter, node in zip(function.parameters, arguments, strict=False)
        if parameter.name in function.live.lacks
    )


class LiveCall:
    """`outcome` is what the add-in gives now, if that can be told. Raises `NotLive`."""

    def __init__(
        self,
        function: WorksheetFunction,
        arguments: Sequence[Argument],
        outcome: Outcome | None,
        working: WorkingSheet,
        home: str,
        mark: str | None,
    ) -> None:
        first_cells = [argument.rows[0][0].node for argument in arguments]
        if function.live is None or not can_be_live(function, first_cells):
            raise NotLive
        self._function, self._live, self._outcome = function, function.live, outcome
        self._working, self._home, self._mark = working, home, mark
        padded = [*arguments, *[OMITTED] * len(function.parameters)]
        self._given = [
            (parameter, argument)
            for parameter, argument in zip(function.parameters, padded, strict=False)
            if parameter.name not in self._live.lacks
        ]
        self._tests: list[Node] = []
        self._lengths: list[Node] = []
        self._values: dict[str, Filling] = {**working.tables.references(self._live.tables)}
        self._readers: dict[str, ValueReader] = {}

    def table(self) -> Table:
        single = [(one, given) for one, given in self._given if one.arg.is_value]
        ranges = [(one, given) for one, given in self._given if not one.arg.is_value]
        matrix = self._read_ranges(ranges)
        height, width = self._spread([given for _, given in single])
        if matrix and (height, width) != (1, 1):
            raise NotLive
        rows = [
            [node for column in range(width) for node in self._results(single, row, column)]
            for row in range(matrix.area.size[0] if matrix else height)
        ]
        return self._header_row() + rows

    def _spread(self, arguments: Sequence[Argument]) -> tuple[int, int]:
        """The size of the ranges that stand for single values."""
        ranges = [one for one in arguments if size_of(one.rows) != (1, 1)]
        for axis in (0, 1):
            if len({size_of(one.rows)[axis] for one in ranges} - {1}) > 1:
                raise NotLive
        height, width = (max([1, *(one.filled_size[axis] for one in ranges)]) for axis in (0, 1))
        if width > 1 and not isinstance(self._live.formula, str):
            raise NotLive
        for one in ranges:
            self._keep_rest_blank(one, height, width)
        return height, width

    def _keep_rest_blank(self, given: Argument, height: int, width: int) -> None:
        """The result cannot grow, so a value that is typed beyond it must not go unnoticed."""
        area = given.cells.area if given.cells else None
        if area is None:
            return
        below = Area(area.sheet, (area.first[0] + height, area.first[1]), area.last)
        beside = Area(area.sheet, (area.first[0], area.first[1] + width), area.last)
        for rest in (below, beside):
            if min(rest.size) > 0:
                cells = Reference(rest.text(self._home), rest)
                self._tests.append(apply("=", apply("COUNTBLANK", cells), _cell_count(cells)))

    def _reader(self, parameter: Parameter, given: Argument) -> ValueReader:
        mark = decimal_mark((one.now for row in given.rows for one in row), self._mark)
        is_whole = parameter.arg.is_value or size_of(given.rows) == (1, 1)
        default = parameter.default if is_whole else parameter.arg.blank
        return ValueReader(parameter.name, parameter.arg.kind, default, Surroundings("", mark))

    def _results(
        self, single: Sequence[tuple[Parameter, Argument]], row: int, column: int
    ) -> list[Node]:
        values, tests = dict(self._values), list(self._tests)
        for parameter, given in single:
            if parameter.name not in self._readers:
                self._readers[parameter.name] = self._reader(parameter, given)
            at = spread_place(size_of(given.rows), row, column)
            if at is None:
                raise NotLive
            values[parameter.name], test = self._readers[parameter.name](given.rows[at[0]][at[1]])
            tests.append(test)
        template, formula = Template(self._live, values, row, self._stand_in), self._live.formula
        texts = [formula] if isinstance(formula, str) else formula
        is_readable = step("inputs are good", all_of(tests))
        if truth(is_readable) is False:
            return [BAD_VALUE] * len(texts)
        is_in_range = step("inputs are in range", all_of(map(template.filled, self._live.requires)))
        results = (choice(is_in_range, template.filled(text), OUT_OF_RANGE) for text in texts)
        return [step(self._function.name, choice(is_readable, one, BAD_VALUE)) for one in results]

    def _stand_in(self, name: str) -> Callable[..., Node] | None:
        function = find_function(name)
        return partial(self._inner_call, function) if function else None

    def _inner_call(self, function: WorksheetFunction, *nodes: Node) -> Node:
        """A call that the declared formula itself makes."""
        arguments = []
        for node in nodes:
            now = cell_at(node.value, 0, 0) if isinstance(node, Constant) else None
            arguments.append(Argument([[Given(node, now)]]))
        return LiveCall(
            function=function,
            arguments=arguments,
            outcome=None,
            working=self._working,
            home=self._home,
            mark=self._mark,
        ).table()[0][0]

    def _header_row(self) -> Table:
        for parameter, given in self._given:
            if parameter.name == "headers":
                wanted, _ = self._reader(parameter, given)(given.rows[0][0])
                if not isinstance(wanted, Constant):
                    raise NotLive
                if truth(wanted):
                    if not (self._outcome and isinstance(self._outcome.value, list)):
                        raise NotLive
                    return [[Constant(title) for title in self._outcome.value[0]]]
        return []

    def _read_ranges(self, ranges: Sequence[tuple[Parameter, Argument]]) -> Matrix | None:
        matrix = None
        for parameter, given in ranges:
            if parameter.arg.columns:
                raise NotLive
            if parameter.arg.shape == "matrix":
                self._values[parameter.name] = matrix = self._matrix(parameter, given)
        lists = [
            (parameter, self._unless_left_blank(parameter, given))
            for parameter, given in ranges
            if parameter.arg.shape == "list"
        ]
        is_row = any(size_of(given.rows)[1] > 1 for _, given in lists[:1])
        for parameter, given in lists:
            if min(size_of(given.rows)) > 1:
                raise NotLive
            if matrix:
                items = self._items(parameter, given)
                self._values[parameter.name] = items * (1 if items[1:] else matrix.area.size[1])
            else:
                self._values[parameter.name] = self._list(parameter, given, is_row)
        # Only a single cell stands for every step, and not a range that holds one value.
        self._tests += [worked_out(apply("=", *pair)) for pair in pairwise(self._lengths)]
        return matrix

    def _unless_left_blank(self, parameter: Parameter, given: Argument) -> Argument:
        """A range that is wholly blank counts as left out, for as long as it stays so."""
        is_empty = given.cells and all(is_blank(cell.now) for row in given.rows for cell in row)
        if not (is_empty and parameter.is_optional):
            return given
        self._keep_rest_blank(given, 0, size_of(given.rows)[1])
        return OMITTED

    def _items(self, parameter: Parameter, given: Argument) -> list[Node | Word]:
        """Each filled cell's value, row by row."""
        (height, width), read = given.filled_size, self._reader(parameter, given)
        self._keep_rest_blank(given, height, width)
        found = [read(one) for row in given.rows[:height] for one in row[:width]]
        self._tests += [test for _, test in found]
        return [value for value, _ in found]

    def _on_working_sheet(self, parameter: Parameter, given: Argument, width: int) -> Node:
        items = [one for one in self._items(parameter, given) if not isinstance(one, Word)]
        if not items:
            raise NotLive
        rows = [items[at : at + width] for at in range(0, len(items), width)]
        numbers = [[one.value for one in row if isinstance(one, Constant)] for row in rows]
        if parameter.arg.shape == "list" and sum(map(len, numbers)) == len(items):
            return Constant([[one for one in row if not isinstance(one, list)] for row in numbers])
        return self._working.block(parameter.name, rows)

    def _is_plain(self, parameter: Parameter, given: Argument) -> bool:
        """Whether the range can be used as it stands, with its least and greatest value tested."""
        kind = parameter.arg.kind
        if not (given.cells and isinstance(kind, Number) and given.is_numbers):
            return False
        if kind.whole or kind.unit == "%" or kind.plausible != Number.plausible:
            return False
        self._tests += limit_tests(kind, apply("MIN", given.cells), apply("MAX", given.cells))
        cells = [cell for row in given.rows for cell in row]
        for at, cell in enumerate(cells):
            if at < _MOST_CELLS_TESTED or cell.is_date:
                self._tests += not_in_disguise(kind, cell)
        return True

    def _list(self, parameter: Parameter, given: Argument, is_row: bool) -> Node | Word:
        cells, (height, width) = given.cells, size_of(given.rows)
        if height * width == 1:
            return self._items(parameter, given)[0]
        if not (cells and is_row == (width > 1) and self._is_plain(parameter, given)):
            self._lengths.append(Constant(float(max(given.filled_size))))
            return self._on_working_sheet(parameter, given, max(given.filled_size) if is_row else 1)
        # The list ends at its last number, so that the reader can add a step or take one away.
        count = apply("COUNT", cells)
        self._lengths.append(count)
        last = apply("INDEX", cells, *((1.0, count) if is_row else (count, 1.0)))
        filled = apply(":", apply("INDEX", cells, 1.0, 1.0), last)
        self._tests += [
            apply(">", count, 0.0),
            apply("=", apply("COUNT", filled), count),
            apply("=", apply("+", count, apply("COUNTBLANK", cells)), _cell_count(cells)),
        ]
        return filled

    def _matrix(self, parameter: Parameter, given: Argument) -> Matrix:
        # Only the add-in can say that the lists beside it are of the right lengths.
        if self._outcome is None or self._outcome.faults:
            raise NotLive
        height, width = given.filled_size
        if given.cells and given.cells.area and self._is_plain(parameter, given):
            self._keep_rest_blank(given, height, width)
            area = given.cells.area.part(0, 0, height, width)
            cells = Reference(area.text(self._home), area)
            self._tests.append(apply("=", apply("COUNT", cells), float(height * width)))
            return Matrix(area, self._home)
        block = self._on_working_sheet(parameter, given, width)
        assert isinstance(block, Reference) and block.area
        return Matrix(block.area, self._home)


def _cell_count(cells: Reference) -> Node:
    return apply("*", apply("ROWS", cells), apply("COLUMNS", cells))
