"""Turns a study's typed groups into blocks, and carries values between the two."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from types import NoneType, UnionType
from typing import Any, Generic, Literal, TypeAlias, TypeVar, Union, get_args, get_origin

from shaftline.outcome import Judgement
from shaftline_addin.sheets.declare.blocks import (
    DEFAULT_WIDTHS,
    Chart,
    Context,
    DataSheet,
    Field,
    Inputs,
    Results,
    Study,
    Table,
    Wide,
)
from shaftline_addin.sheets.declare.grounds import Grounds
from shaftline_addin.sheets.declare.groups import CellEntry, Group, GroupEntry, OpenColumns
from shaftline_addin.sheets.declare.keeping import Choosing
from shaftline_addin.sheets.values.columns import Column, Row, TableRows
from shaftline_addin.sheets.values.kinds import Choice, Listed, Number, Text, YesNo

Given = TypeVar("Given", bound=Group)
Found = TypeVar("Found", bound=Group)
# Returns a PNG. It is called only when the picture is placed.
Drawing: TypeAlias = Callable[[], bytes]
_READ_AS: Mapping[type, type] = {Text: str, Choice: str, Listed: str, YesNo: bool}


@dataclass(frozen=True)
class Answer(Generic[Found]):
    """What a run gives. The verdict says what fails; the judgement's doubts are added to it.

    A warning is worth knowing, and cannot turn the outcome. `files` are saved beside the
    workbook: the end of a name, and a function that makes it. Only a report calls `grounds`.
    """

    verdict: str
    results: Found
    judgement: Judgement
    warnings: Sequence[str] = ()
    files: Mapping[str, Callable[[], bytes]] = field(default_factory=dict)
    grounds: Callable[[], Grounds] = Grounds


def _alternatives(annotation: object) -> tuple[Any, ...]:
    return get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)


def _group_in(annotation: object) -> type[Group]:
    """The group in `Space`, `Space | None` or `Sequence[Step]`."""
    if isinstance(annotation, type) and issubclass(annotation, Group):
        return annotation
    return _group_in(get_args(annotation)[0])


def _annotations(group: type[Group]) -> dict[str, object]:
    return {name: one.type for name, one in vars(group)["__dataclass_fields__"].items()}


def _check_types(group: type[Group]) -> None:
    """mypy cannot see what a kind reads, so an input's type is held to its kind here."""
    for name, entry in group.entries.items():
        if not isinstance(entry, CellEntry):
            continue
        kind = entry.field.kind
        read = (int if kind.whole else float) if type(kind) is Number else _READ_AS.get(type(kind))
        declared = {
            type(get_args(one)[0]) if get_origin(one) is Literal else one
            for one in _alternatives(_annotations(group)[name])
        }
        if read and declared - {NoneType} != {read}:
            raise TypeError(f"{group.__name__}.{name} is read as {read.__name__}")


def _cell_keys(row: type[Group]) -> dict[str, str]:
    """The key of each attribute of a table's row."""
    return {
        name: (entry.field.key if isinstance(entry, CellEntry) else "") or name
        for name, entry in row.entries.items()
    }


def columns_of(row: type[Group]) -> tuple[Column, ...]:
    """A table's fixed columns, which a worksheet function's argument can take too."""
    return tuple(
        Column(
            key=_cell_keys(row)[name],
            header=one.label,
            kind=one.kind,
            default=one.default,
            span=entry.span,
            aliases=one.aliases,
        )
        for name, entry in row.entries.items()
        if isinstance(entry, CellEntry)
        for one in [entry.field]
    )


def typed_rows(row: type[Given], rows: Iterable[Row]) -> TableRows[Given]:
    """Rows that were read with `columns_of(row)`."""
    keys = _cell_keys(row).items()
    typed = TableRows(row(**{name: getattr(one, key) for name, key in keys}) for one in rows)
    if isinstance(rows, TableRows):
        typed.more_headers, typed.sheet_rows = rows.more_headers, rows.sheet_rows
        typed.unread = rows.unread
    return typed


def _with_columns(table: Table, row: type[Group]) -> Table:
    more = row.entries.get("more")
    if isinstance(more, OpenColumns):
        table = replace(table, more=more.column, more_headers=more.headers)
    return replace(table, columns=columns_of(row))


class _Bound:
    """A group in one place of one study. `placed` are its fields, blocks and data sheets."""

    def __init__(self, group: type[Group], use: GroupEntry, is_input: bool) -> None:
        self.group, self._use, self._is_input = group, use, is_input
        self._keys: dict[str, str] = {}
        self._rows: dict[str, type[Group]] = {}
        self._parts: dict[str, _Bound] = {}
        if unknown := set(use.examples) - set(group.entries):
            raise TypeError(f"{group.__name__} has no {', '.join(unknown)}")
        if is_input:
            _check_types(group)
        self.placed: list[Any] = [one for name in group.entries for one in self._place(name)]
        if use.block:
            heading = self._worded(use.block.heading)
            self.placed = [replace(use.block, heading=heading, fields=self.placed)]
        elif isinstance(sheet := getattr(group, "sheet", None), DataSheet):
            self.placed = [replace(sheet, blocks=self.placed)]

    def _worded(self, text: str) -> str:
        return text.replace("{}", self._use.subject)

    def _place(self, name: str) -> list[Any]:
        entry, use = self.group.entries[name], self._use
        if isinstance(entry, Chart):
            return [entry]
        if isinstance(entry, OpenColumns):
            raise TypeError(f"{self.group.__name__} has open columns, and is no table's row")
        if isinstance(entry, GroupEntry):
            inner = GroupEntry(
                block=entry.block,
                prefix=use.prefix + entry.prefix,
                subject=self._worded(entry.subject) or use.subject,
                examples={**entry.examples, **use.examples.get(name, {})},
                expert=use.expert or entry.expert,
            )
            group = _group_in(_annotations(self.group)[name])
            self._parts[name] = _Bound(group, inner, self._is_input)
            return self._parts[name].placed
        one = entry.field if isinstance(entry, CellEntry) else entry
        self._keys[name] = use.prefix + (one.key or name)
        changes: dict[str, Any] = {"key": self._keys[name]}
        if isinstance(one, Field):
            changes["label"] = self._worded(one.label)
        else:
            changes["heading"] = self._worded(one.heading)
        if isinstance(one, Field | Table):
            changes["example"] = use.examples.get(name, one.example)
            changes["expert"] = use.expert or one.expert
        if isinstance(one, Table):
            self._rows[name] = _group_in(_annotations(self.group)[name])
            one = _with_columns(one, self._rows[name])
            if self._is_input:
                _check_types(self._rows[name])
        return [replace(one, **changes)]

    def typed(self, inputs: Inputs) -> Any:
        values = {name: getattr(inputs, key) for name, key in self._keys.items()}
        values |= {name: typed_rows(row, values[name]) for name, row in self._rows.items()}
        values |= {name: part.typed(inputs) for name, part in self._parts.items()}
        return self.group(**values)

    def by_key(self, results: Group | None) -> dict[str, object]:
        """Without `results`, every cell of the group is left empty."""
        values = {key: getattr(results, name, None) for name, key in self._keys.items()}
        for name, row in self._rows.items():
            given, keys = getattr(results, name, ()), _cell_keys(row).items()
            rows = [{key: getattr(one, at) for at, key in keys} for one in given]
            values[self._keys[name]] = Wide(getattr(given, "more_headers", ()), rows)
        for name, part in self._parts.items():
            values |= part.by_key(getattr(results, name, None))
        return values


@dataclass(frozen=True)
class TypedRun(Generic[Given, Found]):
    """A typed run, as the `run` of a `Study`."""

    _run: Callable[[Given, Context], Answer[Found]]
    _inputs: _Bound
    _results: _Bound

    def typed_inputs(self, inputs: Inputs) -> Given:
        typed: Given = self._inputs.typed(inputs)
        return typed

    def __call__(self, inputs: Inputs, context: Context) -> Results:
        answer = self._run(self.typed_inputs(inputs), context)
        values = self._results.by_key(answer.results)
        return Results(
            verdict=answer.verdict,
            values=values,
            warnings=answer.warnings,
            files=answer.files,
            judgement=answer.judgement,
            grounds=answer.grounds,
        )


def declare_study(
    inputs: type[Given],
    results: type[Found],
    run: Callable[[Given, Context], Answer[Found]],
    *,
    name: str,
    sheet: str,
    title: str,
    about: str,
    method: str,
    widths: Sequence[float] = DEFAULT_WIDTHS,
    landscape: bool = False,
    results_on_new_page: bool = False,
    main_picture: str = "",
    choosing: Choosing | None = None,
) -> Study:
    given = _Bound(inputs, GroupEntry(None), is_input=True)
    found = _Bound(results, GroupEntry(None), is_input=False)
    return Study(
        name=name,
        sheet=sheet,
        title=title,
        about=about,
        method=method,
        inputs=[one for one in given.placed if not isinstance(one, DataSheet)],
        data=[one for one in given.placed if isinstance(one, DataSheet)],
        summary=[one for one in found.placed if one.key_result],
        results=[one for one in found.placed if not one.key_result],
        run=TypedRun(run, given, found),
        widths=widths,
        landscape=landscape,
        results_on_new_page=results_on_new_page,
        last_table_grows=False,
        main_picture=main_picture,
        choosing=choosing,
    )
