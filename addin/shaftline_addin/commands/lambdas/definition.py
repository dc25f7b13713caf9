"""One live function as a LAMBDA, from its declared formula and the kinds of its arguments."""

import textwrap
from collections.abc import Callable
from functools import partial

from shaftline_addin.commands.lambdas.stored_form import (
    COLUMN,
    ITEM,
    TOTAL,
    declared_optional,
    stored_text,
    variable,
    with_variables,
)
from shaftline_addin.commands.share.live.logic import all_of, choice
from shaftline_addin.commands.share.live.tables import TableSheets
from shaftline_addin.commands.share.live.template import Filling, Template, filled
from shaftline_addin.commands.share.live.values import (
    BAD_VALUE,
    OUT_OF_RANGE,
    Given,
    ValueReader,
    Word,
)
from shaftline_addin.functions.arguments import Argument
from shaftline_addin.functions.calling import as_argument, evaluate
from shaftline_addin.functions.declare import Parameter, WorksheetFunction
from shaftline_addin.functions.live import Live
from shaftline_addin.sheets.values.columns import REQUIRED
from shaftline_addin.sheets.values.kinds import ALONE, Number
from shaftline_addin.xlsx.formulas.tree import Constant, Node, apply

# Excel refuses a workbook in which a name has a longer comment.
LONGEST_COMMENT = 255
# A range ends where its first row and first column do. Its blanks have become "".
_RANGE = Live(
    formula="TAKE(cells,height,width)",
    source="",
    where={
        "height": 'MAX(SUM(IF(TAKE(cells,ROWS(cells),1)="",0,1)),1)',
        "width": 'MAX(SUM(IF(TAKE(cells,1)="",0,1)),1)',
    },
    requires=['SUM(IF(cells="",0,1))=height*width'],
)


def _cell_count(cells: Node) -> Node:
    return filled("ROWS(cells)*COLUMNS(cells)", cells=cells)


def _cells(parameter: Parameter) -> Node:
    """The argument, with "" for a blank or one left out. A blank list is its default."""
    given = variable(parameter.name)
    if parameter.arg.is_value and not parameter.is_optional:
        return given
    cells = filled('IF(given="","",given)', given=given)
    if parameter.is_optional:
        cells = filled('IF(ISOMITTED(given),"",cells)', given=given, cells=cells)
    if isinstance(parameter.default, tuple):
        usual = Constant(parameter.default[0])
        cells = filled('IF(SUM(IF(cells="",0,1))=0,usual,cells)', cells=cells, usual=usual)
    return cells


def _read(parameter: Parameter, node: Node, default: object) -> tuple[Node | Word, Node]:
    return ValueReader(parameter.name, parameter.arg.kind, default, ALONE)(Given(node))


def _titles(function: WorksheetFunction) -> Constant:
    names = [parameter.name for parameter in function.parameters]
    given: list[Argument] = [*map(as_argument, function.example.arguments)]
    given += [None] * (len(names) - len(given))
    given[names.index("headers")] = True
    value = evaluate(function.name, given).value
    assert isinstance(value, list)
    return Constant([list(value[0])])


class _Definition:
    """`_shapes` are tested before anything is calculated, so that no range is read as one value."""

    def __init__(self, function: WorksheetFunction, tables: TableSheets) -> None:
        assert function.live is not None
        self._function, self._live = function, function.live
        self._values: dict[str, Filling] = {**tables.references(self._live.tables)}
        self._shapes: list[Node] = []
        self._tests: list[Node] = []
        self._lists: dict[Parameter, Node] = {}
        self._matrix: Node | None = None
        for parameter in function.parameters:
            self._read_argument(parameter)
        self._pair_lists()

    def _read_argument(self, parameter: Parameter) -> None:
        arg = parameter.arg
        if parameter.name in self._live.lacks:
            self._shapes.append(apply("ISOMITTED", variable(parameter.name)))
        elif arg.shape == "matrix":
            self._matrix = self._filled_part(parameter)
            self._values[parameter.name] = apply("CHOOSECOLS", self._matrix, COLUMN)
        elif arg.shape == "list" and (self._matrix or isinstance(arg.kind, Number)):
            self._read_list(parameter)
        else:
            # Without a matrix, a formula can take only one word for a whole list.
            self._read_value(parameter)

    def _read_value(self, parameter: Parameter) -> None:
        given = variable(parameter.name)
        is_single: Node = apply("=", _cell_count(given), 1.0)
        if parameter.is_optional:
            is_single = apply("IF", apply("ISOMITTED", given), True, is_single)
        self._shapes.append(is_single)
        self._values[parameter.name], test = _read(parameter, _cells(parameter), parameter.default)
        self._tests.append(test)

    def _filled_part(self, parameter: Parameter) -> Node:
        template = Template(_RANGE, {"cells": _cells(parameter)})
        part = template.filled(str(_RANGE.formula))
        is_good = apply("LAMBDA", ITEM, _read(parameter, ITEM, REQUIRED)[1])
        self._tests += map(template.filled, _RANGE.requires)
        self._tests.append(apply("AND", apply("MAP", part, is_good)))
        return part

    def _read_list(self, parameter: Parameter) -> None:
        part = self._filled_part(parameter)
        self._tests.append(filled("MIN(ROWS(part),COLUMNS(part))=1", part=part))
        # As columns, a row and a column pair up, and are not multiplied out.
        self._lists[parameter] = items = apply("TOCOL", part)
        if self._matrix is None:
            self._values[parameter.name] = items
        else:
            item = filled("INDEX(items,MIN(at,ROWS(items)),1)", items=items, at=COLUMN)
            self._values[parameter.name] = _read(parameter, item, REQUIRED)[0]

    def _pair_lists(self) -> None:
        """A single cell stands for a whole list, but one value above blanks does not."""
        lengths = {parameter: apply("ROWS", items) for parameter, items in self._lists.items()}
        if self._matrix is None and len(lengths) < 2:
            return
        full = apply("COLUMNS", self._matrix) if self._matrix else apply("MAX", *lengths.values())
        for parameter, length in lengths.items():
            test = apply("=", length, full)
            if self._matrix is None or parameter.is_optional:
                test = apply("OR", test, apply("=", _cell_count(_cells(parameter)), 1.0))
            self._tests.append(test)

    def _over_columns(self, term: Node) -> Node:
        assert self._matrix is not None
        adding = apply("LAMBDA", TOTAL, COLUMN, apply("+", TOTAL, term))
        return apply("REDUCE", 0.0, apply("SEQUENCE", apply("COLUMNS", self._matrix)), adding)

    def body(self) -> Node:
        stand_ins: dict[str, Callable[..., Node]] = {
            "OVER_COLUMNS": self._over_columns,
            # Every row of the matrix is calculated at once.
            "THIS_ROW": lambda column: column,
            "COUNT": partial(apply, "ROWS"),
        }
        template = Template(self._live, self._values, stand_ins=stand_ins.get)
        formula = self._live.formula
        if isinstance(formula, str):
            result = template.filled(formula)
        else:
            result = apply("HSTACK", *map(template.filled, formula))
        if "headers" in self._values:
            titled = apply("VSTACK", _titles(self._function), result)
            result = choice(template.filled("headers"), titled, result)
        result = choice(all_of(map(template.filled, self._live.requires)), result, OUT_OF_RANGE)
        checked = with_variables(choice(all_of(self._tests), result, BAD_VALUE))
        return choice(all_of(self._shapes), checked, BAD_VALUE)


def definition(function: WorksheetFunction, tables: TableSheets) -> str:
    """The text of its defined name."""
    parameters = []
    for parameter in function.parameters:
        name = variable(parameter.name)
        parameters.append(declared_optional(name) if parameter.is_optional else name)
    return stored_text(apply("LAMBDA", *parameters, _Definition(function, tables).body()))


def comment(function: WorksheetFunction) -> str:
    """What Excel shows beside the name as it is typed."""
    kinds = {parameter.name: parameter.arg.kind for parameter in function.parameters}
    units = ", ".join(f"{name} in {kind.unit}" for name, kind in kinds.items() if kind.unit)
    text = f"{function.summary} Gives {function.returns}." + (f" Takes {units}." if units else "")
    return textwrap.shorten(text, LONGEST_COMMENT, placeholder=" ...")
