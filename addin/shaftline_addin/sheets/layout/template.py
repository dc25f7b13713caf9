"""A study's template: its sheets with the worked example, formats and charts, and no results."""

import io
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.declare.blocks import (
    FORMAT_VERSION,
    Block,
    Chart,
    DataSheet,
    Study,
    Table,
    is_expert,
    is_optional,
)
from shaftline_addin.sheets.layout import frame
from shaftline_addin.sheets.layout.aside import add_aside
from shaftline_addin.sheets.layout.charts import add_chart
from shaftline_addin.sheets.layout.measure import page_breaks
from shaftline_addin.sheets.layout.page import Page
from shaftline_addin.sheets.read.folding import with_folded_inputs
from shaftline_addin.sheets.values.kinds import Surroundings

LONGEST_SHEET_NAME = 31
# A fixed date makes the same template the same bytes.
_CREATED = datetime(2026, 1, 1, tzinfo=UTC)


def free_sheet_name(wanted: str, taken: Collection[str]) -> str:
    lowered = {name.casefold() for name in taken}
    name, number = wanted[:LONGEST_SHEET_NAME].rstrip(), 1
    while name.casefold() in lowered:
        number += 1
        name = f"{wanted[: LONGEST_SHEET_NAME - 4].rstrip()} {number}"
    return name


def _example_words(study: Study) -> Surroundings:
    tables = {block.key: block for block in study.all_inputs if isinstance(block, Table)}

    def words_of(table: str, column: str) -> list[str]:
        at = [one.key for one in tables[table].columns].index(column)
        return [str(row[at]) for row in tables[table].example if row[at] is not None]

    return Surroundings(words_of=words_of)


def _endless(study: Study) -> list[Block]:
    tables = [one for one in study.outputs if isinstance(one, Table) and one.printed]
    last = [one for one in study.results if one in tables or not isinstance(one, Table)][-1:]
    flagged: list[Block] = [one for one in tables if one.endless]
    return flagged or [one for one in last if study.last_table_grows and one in tables]


def _around_optional(
    working: list[Block], optional: list[Block]
) -> tuple[list[Block], list[Block]]:
    """The working before the optional blocks, and that after them.

    A page break of their own would stand even while they are hidden, so they borrow one.
    """
    if optional and optional[0].new_page:
        for at, block in enumerate(working):
            if block.new_page:
                return working[:at], [replace(block, new_page=False), *working[at + 1 :]]
    return working, []


def _study_sheet(page: Page, study: Study, origin: frame.Origin | None) -> None:
    charts: list[tuple[Chart, int]] = []
    endless = _endless(study)
    unprinted = [one for one in study.outputs if isinstance(one, Table) and not one.printed]
    outputs = [one for one in with_folded_inputs(study).outputs if one not in endless + unprinted]
    optional = list(filter(is_optional, outputs))
    outputs = [one for one in outputs if one not in optional]

    def place(blocks: Iterable[Block], is_input: bool = False) -> None:
        for block in blocks:
            page.block(block, is_input)
            if isinstance(block, Chart):
                charts.append((block, page.row - block.rows))

    frame.strip(page, study)
    place((one for one in study.inputs if not is_expert(one)), is_input=True)
    frame.warnings(page, study.results_on_new_page)
    place(one for one in outputs if not one.working)
    place(filter(is_expert, study.inputs), is_input=True)
    before, after = _around_optional([one for one in outputs if one.working], optional)
    place(before)
    with page.hidden():
        place(optional)
    place(after)
    frame.foot(page, study, origin)
    place(endless)
    last = page.sheet.xls_rowmax if endless and not unprinted else page.row
    page.sheet.print_area(0, 0, last - 1, len(page.widths) - 1)
    place(unprinted)
    for chart, row in charts:
        add_chart(page, chart, row)
    add_aside(page, study, outputs)
    page.sheet.set_h_pagebreaks(page.breaks)


def _data_sheet(page: Page, data: DataSheet) -> None:
    frame.title(page, data.title)
    page.remark(data.about)
    page.labelled(labels.DATA, data.name)
    page.labelled(labels.FORMAT, FORMAT_VERSION)
    starts = []
    for block in data.blocks:
        starts.append(page.row + 1)
        page.block(block, is_input=True)
    # No run changes these rows' heights, so the breaks can be worked out now.
    breaks = page.breaks or page_breaks(page.heights, starts, data.widths, data.landscape)
    page.sheet.set_h_pagebreaks(breaks)


def new_workbook(target: io.BytesIO) -> Any:
    """An XlsxWriter workbook that keeps its stored values when opened without the add-in."""
    import xlsxwriter

    workbook = xlsxwriter.Workbook(target, {"in_memory": True})
    workbook.set_properties({"created": _CREATED})
    workbook.calc_on_load = False
    return workbook


def build_template(
    study: Study,
    taken: Collection[str] = (),
    data: Sequence[DataSheet] | None = None,
    origin: frame.Origin | None = None,
) -> bytes:
    """The .xlsx, with sheet names that are not `taken`, and with `data` or all its data sheets."""
    target, around = io.BytesIO(), _example_words(study)
    workbook = new_workbook(target)
    names = [*taken, free_sheet_name(study.sheet, taken)]
    _study_sheet(
        Page(
            workbook=workbook,
            name=names[-1],
            widths=study.widths,
            landscape=study.landscape,
            around=around,
        ),
        study,
        origin,
    )
    for sheet in study.data if data is None else data:
        names.append(free_sheet_name(sheet.title, names))
        _data_sheet(
            Page(
                workbook=workbook,
                name=names[-1],
                widths=sheet.widths,
                landscape=sheet.landscape,
                around=around,
            ),
            sheet,
        )
    workbook.close()
    return target.getvalue()
