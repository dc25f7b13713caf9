"""The parts that a study's results show, for whatever holds it to them."""

from collections.abc import Sequence

from shaftline.outcome import Outcome
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import Position, Problem, SheetError
from shaftline_addin.sheets.declare.blocks import Fields, Results, Table
from shaftline_addin.sheets.declare.keeping import Cells, NotShown, Parts, ShownResults
from shaftline_addin.sheets.kept import holding_of
from shaftline_addin.sheets.overtyping import overtyped_results
from shaftline_addin.sheets.shown import ShownBlock, shown_blocks
from shaftline_addin.sheets.study_sheet import StudySheet
from shaftline_addin.sheets.watch import digest
from shaftline_addin.sheets.write.outputs import shown, table_values, value_and_note
from shaftline_addin.sheets.write.record import Record, read_record

_OVERTYPED = (
    "A result was changed or cleared by hand, so the sheet may not show the parts that the last "
    "run chose. Undo that, or run the study again."
)
_LACKING = "The sheet does not show all the parts. {}, and then try again."


def results_of_run(opened: StudySheet, results: Results) -> ShownResults:
    """As today's sheet would show them."""
    fields: dict[str, object] = {}
    tables: dict[str, Sequence[Cells]] = {}
    for block in opened.today.outputs:
        if isinstance(block, Fields):
            for field in block.fields:
                fields[field.key] = shown(value_and_note(field, results)[0], field.kind)
        elif isinstance(block, Table):
            tables[block.key] = [
                {
                    column.key: shown(value, column.kind)
                    for column, value in zip(block.columns, row, strict=False)
                }
                for row in table_values(block, results).rows
            ]
    return ShownResults(
        fields=fields,
        tables=tables,
        inputs=opened.inputs.values,
        has_failed=results.judgement.outcome is Outcome.FAIL,
    )


def results_on_sheet(
    opened: StudySheet, blocks: Sequence[ShownBlock], is_fresh: bool
) -> ShownResults:
    fields: dict[str, object] = {}
    tables: dict[str, Sequence[Cells]] = {}
    for block in blocks:
        rows = [
            {key: slot.in_own_unit(cells[key]) for key, slot in block.slots.items()}
            for cells in block.rows.values()
        ]
        if isinstance(block.block, Table):
            tables[block.block.key] = rows
        else:
            fields |= rows[0]
    return ShownResults(
        fields=fields,
        tables=tables,
        inputs=opened.inputs.values,
        is_fresh=is_fresh,
        has_failed=_concluding(opened, labels.OUTCOME) == Outcome.FAIL,
    )


def _concluding(opened: StudySheet, label: str) -> object:
    index = opened.book.index(opened.sheet)
    position = index.concluding(label)
    return index.grid.cells.get(position) if position else None


def refusal(opened: StudySheet, message: str, position: Position | None = None) -> SheetError:
    verdict = opened.book.index(opened.sheet).concluding(labels.VERDICT)
    return SheetError([Problem(opened.sheet, position or verdict, message)])


def refuse_overtyped(opened: StudySheet, positions: Sequence[Position]) -> None:
    if positions:
        raise refusal(opened, _OVERTYPED, positions[0])


def _is_fresh(opened: StudySheet, record: Record) -> bool:
    """`opened` is left as it was, since what it watches is recorded by the next run."""
    again = opened.read_again()
    for name in record.sheets:
        again.read_sheet(name)
    return digest(again.inputs.watched).startswith(record.inputs)


def last_results(opened: StudySheet) -> ShownResults | None:
    """None before the first run. Raises `SheetError` if they are not as that wrote them."""
    record = read_record(opened.book.index(opened.sheet))
    if not record.inputs:
        return None
    refuse_overtyped(opened, overtyped_results(opened))
    blocks = shown_blocks(opened, record)
    lacks_rows = any(
        len(block.rows) < record.rows.get(block.block.key, 0)
        for block in blocks
        if isinstance(block.block, Table)
    )
    if lacks_rows or _concluding(opened, labels.STATUS) == labels.OVERTYPED:
        raise refusal(opened, _OVERTYPED)
    return results_on_sheet(opened, blocks, _is_fresh(opened, record))


def parts_in(opened: StudySheet, results: ShownResults) -> Parts:
    """Of a study that can be held. Raises `SheetError` if the results do not tell them."""
    holding = holding_of(opened.today)
    assert holding
    try:
        return holding.parts(results)
    except NotShown as reason:
        raise refusal(opened, str(reason)) from None
    except LookupError:
        remedy = "Press Upgrade studies" if opened.is_older else "Run the study"
        raise refusal(opened, _LACKING.format(remedy)) from None
