"""What a new what-if table starts with, and the names that its lists offer."""

from collections import Counter
from collections.abc import Sequence

from shaftline_addin.sheets.cells import DateCell, Position
from shaftline_addin.sheets.declare.blocks import Block, Table
from shaftline_addin.sheets.naming import NamedCell, cell_at, field_cells, key_results, row_cells
from shaftline_addin.sheets.study_sheet import StudySheet
from shaftline_addin.sheets.values.kinds import (
    Choice,
    Listed,
    Number,
    Surroundings,
    TimeShare,
    YesNo,
)
from shaftline_addin.sheets.values.number_text import AmbiguousNumber, parse_number
from shaftline_addin.sheets.values.words import fold
from shaftline_addin.what_if.holding import is_overruled
from shaftline_addin.what_if.layout import MOST_RESULTS, SweepRequest

_Varied = Sequence[float | str | None]
_ROWS_OFFERED = 20
_MOST_WORDS = 8
_SHARES = (0.8, 0.9, 1.0, 1.1, 1.2)


def _cells(opened: StudySheet, blocks: Sequence[Block], is_input: bool) -> list[NamedCell]:
    """The fields; then the first rows of each table of inputs, or the first row of results."""
    cells = field_cells(opened, blocks)
    for table in blocks:
        if isinstance(table, Table) and table.printed and not table.optional:
            found = opened.found[table.heading]
            rows = opened.inputs.rows_of(table.key) if is_input else [found.header_row + 1]
            for number, at in enumerate(() if found.is_stand_in else rows[:_ROWS_OFFERED]):
                row = row_cells(table, found, number, at)
                cells += [one for one in row if not is_input or _now(one) is not None]
    return cells


def _now(cell: NamedCell) -> object:
    return cell.grid.cells.get(cell.position)


def _name_counts(opened: StudySheet, is_input: bool) -> dict[str, int]:
    """How many fields answer to each name."""
    fields = field_cells(opened, opened.study.all_inputs if is_input else opened.study.outputs)
    return Counter(name for one in fields for name in set(map(fold, one.names)))


def _name(cell: NamedCell, counts: dict[str, int]) -> str:
    return cell.names[-1] if counts.get(fold(cell.names[0]), 0) > 1 else cell.names[0]


def _around(cell: NamedCell, now: float) -> _Varied:
    """A fifth either way, as far as the input may go."""
    kind, low, high = cell.kind, *sorted((0.8 * now, 1.2 * now))
    if isinstance(kind, Number) and kind.whole:
        step = max(round(abs(now) / 10), 1)
        counts = [round(now) + step * times for times in range(-2, 3)]
        return None, None, None, "; ".join(str(one) for one in counts if kind.allows(one))
    if isinstance(kind, Number) and cell.unit == kind.unit:
        least = kind.minimum if kind.minimum is not None else now
        most = kind.maximum if kind.maximum is not None else now
        low, high = low if kind.allows(low) else least, high if kind.allows(high) else most
    return float(f"{low:.6g}"), float(f"{high:.6g}"), 5


def _number(cell: NamedCell) -> float | None:
    """In the unit that its sheet shows, also where the cell holds text such as 3 kN or 95%."""
    now, kind = _now(cell), cell.kind
    if isinstance(now, float):
        is_percent = "%" in (kind.unit, cell.unit)
        return 100 * now if is_percent and cell.grid.is_percent(cell.position) else now
    if not (isinstance(now, str) and isinstance(kind, Number)):
        return None
    try:
        value = kind.parse(now, Surroundings(unit=cell.unit, decimal_mark=cell.grid.decimal_mark))
    except AmbiguousNumber:
        return None
    scale, offset = kind.scale_and_offset(cell.unit)
    return None if value is None else (value - offset) / scale


def _times(cell: NamedCell) -> str:
    """Values round a time such as 30 min or 40%. They keep its unit, like the other steps."""
    now = _now(cell)
    if isinstance(now, float) and cell.grid.is_percent(cell.position):
        now = f"{100 * now:.10g} %"
    elif isinstance(now, DateCell):
        now = f"{24 * now.serial:.10g} h"
    try:
        typed = parse_number(now, cell.grid.decimal_mark) if isinstance(now, str) else None
    except AmbiguousNumber:
        return ""
    if not typed:
        return ""
    number, unit = typed
    return "; ".join(f"{share * number:.3g} {unit}".strip() for share in _SHARES)


def _values(opened: StudySheet, cell: NamedCell) -> _Varied:
    """From, to, steps and listed values; none where the cell gives no hint of them."""
    kind = cell.kind
    if isinstance(kind, YesNo):
        return None, None, None, "no; yes"
    if isinstance(kind, Listed):
        rows = getattr(opened.inputs.values, kind.table)
        words = [str(getattr(row, kind.column)) for row in rows]
        return None, None, None, "; ".join(words[:_MOST_WORDS])
    if isinstance(kind, Choice):
        return None, None, None, "; ".join(kind.options(Surroundings())[:_MOST_WORDS])
    if isinstance(kind, TimeShare) and (listed := _times(cell)):
        return None, None, None, listed
    now = _number(cell)
    return _around(cell, now) if now else ()


def _first_to_vary(inputs: Sequence[NamedCell]) -> list[NamedCell]:
    """The first quantity, or else the first choice."""
    quantities = [cell for cell in inputs if cell.kind.unit not in ("", "%") and _number(cell)]
    choices = [one for one in inputs if isinstance(one.kind, Choice) and len(one.kind.words) > 1]
    return [*quantities, *choices][:1]


def _key_results(opened: StudySheet, results: Sequence[NamedCell]) -> list[NamedCell]:
    """The study's own; or, if it declares none, its first figures."""
    figures = [
        one
        for one in results
        if isinstance(one.kind, Number) and one.kind.shown not in ("General", "0")
    ]
    return key_results(opened) or figures[:2]


def starting_request(
    opened: StudySheet, selected: tuple[str, Position] | None = None
) -> SweepRequest:
    """A sweep of the study's first quantity, which shows its key results.

    A `selected` cell, given with its sheet, is the input to vary or the first result to show.
    It holds the design, unless that input is one by which the parts are chosen.
    """
    study = opened.study
    inputs, results = _cells(opened, study.inputs, True), _cells(opened, study.outputs, False)
    of_inputs, of_results = _name_counts(opened, True), _name_counts(opened, False)
    varied = cell_at(opened, *selected, is_input=True) if selected else []
    shown = cell_at(opened, *selected, is_input=False) if selected else []
    varied = varied or _first_to_vary([cell for cell in inputs if not is_overruled(opened, cell)])
    show = dict.fromkeys(_name(one, of_results) for one in (*shown, *_key_results(opened, results)))
    return SweepRequest(
        sheet=opened.sheet,
        vary=[(_name(cell, of_inputs), *_values(opened, cell)) for cell in varied],
        show=list(show)[:MOST_RESULTS],
        inputs=[_name(one, of_inputs) for one in inputs],
        results=[_name(one, of_results) for one in results],
        hold=not any(is_overruled(opened, cell) for cell in varied),
    )
