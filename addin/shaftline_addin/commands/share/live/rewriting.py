"""One of the user's formulas without the add-in: each call live if it can be, or else frozen."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

from shaftline_addin.commands.share.live.calls import Argument, LiveCall, Table, can_be_live
from shaftline_addin.commands.share.live.freezing import InputWatch
from shaftline_addin.commands.share.live.logic import NotLive, all_of, choice, step, truth
from shaftline_addin.commands.share.live.values import Given
from shaftline_addin.commands.share.live.working import WorkingSheet, can_move
from shaftline_addin.functions.registry import find_function
from shaftline_addin.sheets.cells import Cell, CellError, DateCell, Position
from shaftline_addin.xlsx.formulas.calculator import Calculator, cell_at
from shaftline_addin.xlsx.formulas.intersection import (
    ARRAY_MAKERS,
    SINGLE_ARGUMENTS,
    is_tied_to_its_cell,
    needs_array,
)
from shaftline_addin.xlsx.formulas.tree import (
    OPERATORS,
    Apply,
    Area,
    Constant,
    Node,
    Reference,
    Unknown,
    Value,
    apply,
    as_rows,
    our_calls,
    size_of,
    spread_place,
    written,
)
from shaftline_addin.xlsx.formulas.workbook import Recalculated, WorkbookFormulas


@dataclass
class Rewritten:
    """Each cell's new formula; None where it keeps its value alone. Padding is left out.

    With `is_array`, the one formula fills the whole range.
    """

    cells: dict[Position, str | None] = field(default_factory=dict)
    is_array: bool = False
    live: set[str] = field(default_factory=set)
    frozen: set[str] = field(default_factory=set)


def _gives_one_value(node: Node) -> bool:
    """Told from its form alone, for what cannot be calculated here."""
    if isinstance(node, Constant):
        return not isinstance(node.value, list)
    if isinstance(node, Reference):
        if node.area:
            return node.area.size == (1, 1)
        if node.stands_for:
            return _gives_one_value(node.stands_for)
        return "!" in node.text and ":" not in node.text
    if node.function in (*ARRAY_MAKERS, "LET") or node.is_ours or node.is_defined:
        return False
    arguments = node.arguments
    # These two give a whole row or column of their table as readily as one cell.
    if node.function in SINGLE_ARGUMENTS.keys() - {"INDEX", "XLOOKUP"}:
        single = SINGLE_ARGUMENTS[node.function]
        arguments = tuple(argument for at, argument in enumerate(arguments) if at in single)
    return all(map(_gives_one_value, arguments))


class _Rewriting:
    """One try at a formula. It raises `NotLive` if it cannot be written this way."""

    def __init__(self, rewriter: "Rewriter", formula: Recalculated, tries_live: bool) -> None:
        self._rewriter, self._formula, self._tries_live = rewriter, formula, tries_live
        self._home, self._working = formula.area.sheet, rewriter.working
        self._calculator = formula.calculator or Calculator()
        self._unchanged: list[Node] = []
        self._result = Rewritten()
        # Whether what is being written must stand in an array formula.
        self._is_array = False

    def call_by_call(self, tree: Node) -> Rewritten:
        table = self._table(tree)
        is_spread = self._formula.area.size != (1, 1) and not _is_call(tree)
        if self._is_array or is_spread or needs_array(tree):
            would_change = not self._formula.is_array and is_tied_to_its_cell(tree)
            if would_change or size_of(table) != (1, 1):
                raise NotLive
            self._result.is_array = True
        return self._placed(table)

    def as_a_whole(self, tree: Node) -> Rewritten:
        stored, area = self._rewriter.formulas.stored, self._formula.area
        table: Table = [[] for _ in range(area.size[0])]
        for position, row, _ in self._formula.places():
            table[row].append(Constant(stored((area.sheet, position))))
        self._note_frozen(tree)
        return self._placed(table)

    def _placed(self, table: Table) -> Rewritten:
        area, result = self._formula.area, self._result
        is_unchanged = step("inputs are as sent", all_of(self._unchanged))
        if truth(is_unchanged) is None:
            is_unchanged = apply("IFERROR", is_unchanged, False)
        for position, row, column in self._formula.places():
            at = spread_place(size_of(table), row, column)
            if at is None or (self._formula.is_padding(row, column) and not result.is_array):
                continue
            node = choice(is_unchanged, table[at[0]][at[1]], apply("NA"))
            if isinstance(node, Constant) and not isinstance(node.value, CellError):
                result.cells[position] = None
                continue
            node = self._working.fitted(node)
            if self._working.is_read_by(node) and not (result.is_array and area.size != (1, 1)):
                node = _only_at(Area(area.sheet, position, position), node)
            result.cells[position] = written(node)
            if result.is_array:
                break
        return result

    def _now(self, node: Node) -> Value:
        return self._calculator.value(node)

    def _table(self, node: Node) -> Table:
        """The node without our calls. Only a call's own result has more than one cell."""
        if not our_calls(node):
            return [[node]]
        if isinstance(node, Reference) and node.stands_for:
            return self._table(node.stands_for)
        assert isinstance(node, Apply)
        if node.is_ours:
            return self._call(node)
        tables = [self._table(one) for one in node.arguments]
        if _is_call(node.arguments[0]) and (one := _picked(node, tables[0])):
            return [[one]]
        return [[apply(node.name, *map(self._as_range, tables))]]

    def _as_range(self, table: Table) -> Node:
        if size_of(table) == (1, 1):
            return table[0][0]
        # Outside an array formula, a range would not be read as the call's array was.
        self._is_array = True
        return self._working.block("table", table)

    def _one_value(self, node: Node) -> Node:
        """An argument, in an array formula of its own if it calculates with whole ranges."""
        outer, self._is_array = self._is_array, False
        value = self._table(node)[0][0]
        is_array = self._is_array or needs_array(node)
        if is_array and can_move(value):
            value, is_array = self._working.block("argument", [[value]], is_array=True), False
        self._is_array = outer or is_array
        return value

    def _call(self, call: Apply) -> Table:
        function, before = find_function(call.function), set(self._result.live)
        was_array = self._is_array
        with suppress(Unknown):
            self._now(call)
        outcome = self._calculator.outcomes.get(call)
        if function and self._tries_live and can_be_live(function, call.arguments):
            with suppress(NotLive):
                arguments = [self._argument(one) for one in call.arguments]
                table = LiveCall(
                    function=function,
                    arguments=arguments,
                    outcome=outcome,
                    working=self._working,
                    home=self._home,
                    mark=self._rewriter.decimal_mark,
                ).table()
                if function.live and function.live.tables:
                    table = self._or_as_sent(call, table)
                self._result.live.add(function.name)
                return table
        if outcome is None:
            raise NotLive
        self._result.live, self._is_array = before, was_array
        self._note_frozen(call)
        return [list(map(Constant, row)) for row in as_rows(self._now(call))]

    def _or_as_sent(self, call: Apply, table: Table) -> Table:
        """A look-up table lacks some texts that the add-in reads. Such a call keeps its value."""
        if call not in self._calculator.outcomes:
            raise NotLive
        sent = self._now(call)
        is_as_sent = step(
            "inputs are as sent", all_of(self._rewriter.watch.tests(call, self._home))
        )

        def cell(row: int, column: int) -> Node:
            kept = choice(is_as_sent, Constant(cell_at(sent, row, column)), apply("NA"))
            return step(call.function, apply("IFERROR", table[row][column], kept))

        return _table_of(size_of(table), cell)

    def _note_frozen(self, node: Node) -> None:
        self._unchanged += self._rewriter.watch.tests(node, self._home)
        self._result.frozen |= {call.function for call in our_calls(node)}

    def _argument(self, node: Node) -> Argument:
        now: Value = None
        is_known = False
        with suppress(Unknown):
            now, is_known = self._now(node), True
        table = self._cell_by_cell(node, size_of(as_rows(now)) if is_known else None)
        rows = [
            [self._given(one, cell_at(now, row, column)) for column, one in enumerate(nodes)]
            for row, nodes in enumerate(table)
        ]
        is_range = _range_of(node) is not None
        if is_range and not is_known:
            raise NotLive
        return Argument(rows, node if is_range and isinstance(node, Reference) else None)

    def _given(self, node: Node, now: Cell) -> Given:
        if isinstance(node, Constant):
            return Given(node, cell_at(node.value, 0, 0))
        area = node.area if isinstance(node, Reference) else None
        if area is None or area.sheet == self._working.name:
            return Given(node, now)
        stored = self._rewriter.formulas.host.stored(area.sheet).values.get(area.first)
        return Given(node, now, is_users_cell=True, is_date=isinstance(stored, DateCell))

    def _cell_by_cell(self, node: Node, size: tuple[int, int] | None) -> Table:
        if isinstance(node, Constant):
            return [list(map(Constant, row)) for row in as_rows(node.value)]
        if area := _range_of(node):
            return self._cells_of(self._rewriter.formulas.filled_part(area))
        if _is_call(node):
            return self._table(node)
        if size == (1, 1) or (size is None and _gives_one_value(node)):
            return [[self._one_value(node)]]
        if isinstance(node, Reference) and node.stands_for:
            return self._cell_by_cell(node.stands_for, size)
        if isinstance(node, Apply) and node.name in OPERATORS:
            return self._operator_by_cell(node, size)
        raise NotLive

    def _operator_by_cell(self, node: Apply, size: tuple[int, int] | None) -> Table:
        operands = [_nodes_of(self._argument(operand)) for operand in node.arguments]
        if size is None and any(size_of(operand) != (1, 1) for operand in operands):
            raise NotLive
        return _table_of(size or (1, 1), partial(_applied_at, node.name, operands))

    def _cells_of(self, area: Area) -> Table:
        return _table_of(area.size, lambda row, column: self._cell(area.part(row, column)))

    def _cell(self, area: Area) -> Reference:
        return Reference(area.text(self._home), area)


def _range_of(node: Node) -> Area | None:
    """Its area, if it refers to several cells."""
    if isinstance(node, Reference) and node.area and node.area.size != (1, 1):
        return node.area
    return None


def _nodes_of(argument: Argument) -> Table:
    return [[given.node for given in row] for row in argument.rows]


def _applied_at(operator: str, operands: list[Table], row: int, column: int) -> Node:
    """One cell of an operator's result. It is #N/A where an operand does not reach."""
    cells = []
    for operand in operands:
        at = spread_place(size_of(operand), row, column)
        if at is None:
            return apply("NA")
        cells.append(operand[at[0]][at[1]])
    return apply(operator, *cells)


def _table_of(size: tuple[int, int], cell: Callable[[int, int], Node]) -> Table:
    return [[cell(row, column) for column in range(size[1])] for row in range(size[0])]


def _is_call(node: Node) -> bool:
    while isinstance(node, Reference) and node.stands_for:
        node = node.stands_for
    return isinstance(node, Apply) and node.is_ours


def _picked(node: Apply, table: Table) -> Node | None:
    """The one cell that INDEX with plain numbers takes from a call's table, or @ does."""
    if node.function == "SINGLE":
        return table[0][0]
    places = [one.value if isinstance(one, Constant) else None for one in node.arguments[1:]]
    at = [int(one) for one in places if isinstance(one, float)]
    if node.function != "INDEX" or len(at) != len(places):
        return None
    if len(at) == 1 and min(size_of(table)) == 1:
        at = [1, *at] if len(table) == 1 else [*at, 1]
    is_inside = len(at) == 2 and 0 < at[0] <= len(table) and 0 < at[1] <= len(table[0])
    return table[at[0] - 1][at[1] - 1] if is_inside else None


def _only_at(cell: Area, node: Node) -> Node:
    """Copied or sorted into another cell, it would still read this one's working."""
    own = Reference(cell.text(cell.sheet), cell)
    tests = (apply("=", apply(axis), apply(axis, own)) for axis in ("ROW", "COLUMN"))
    return choice(all_of(tests), node, Constant(CellError("#REF!")))


class Rewriter:
    def __init__(
        self, formulas: WorkbookFormulas, working: WorkingSheet, decimal_mark: str | None
    ) -> None:
        self.formulas, self.working, self.decimal_mark = formulas, working, decimal_mark
        self.watch = InputWatch(formulas, working)

    def rewritten(self, formula: Recalculated) -> Rewritten:
        """Raises `NotLive` if the formula cannot even be frozen, since its inputs are unknown."""
        if formula.tree is None:
            raise NotLive
        self.working.user = formula.area.text().replace("$", "")
        if our_calls(formula.tree):
            for tries_live in (True, False):
                with suppress(NotLive, RecursionError):
                    return _Rewriting(self, formula, tries_live).call_by_call(formula.tree)
        return _Rewriting(self, formula, False).as_a_whole(formula.tree)
