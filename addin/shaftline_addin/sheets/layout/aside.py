"""What stands beside a study's page, for the screen alone: the links, and the main picture."""

from collections.abc import Mapping, Sequence

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import address
from shaftline_addin.sheets.declare.blocks import Block, Chart, Study, is_expert
from shaftline_addin.sheets.layout import style
from shaftline_addin.sheets.layout.charts import add_small_chart
from shaftline_addin.sheets.layout.measure import GLANCE_HEIGHT, GLANCE_WIDTHS, page_points
from shaftline_addin.sheets.layout.page import Page
from shaftline_addin.sheets.read.folding import has_folds

_CAPTION_ROW = 4
# The cells of a window of 1366 pixels in Calc, which draws columns wider than Excel does.
_SCREEN_POINTS = 830.0
# Excel scrolls no further than it must, so a link selects some rows under its heading too.
_ROWS_SHOWN = 12


def _link(page: Page, row: int, column: int, text: str, to_row: int) -> None:
    """An address with no sheet's name is on the link's own sheet, whatever that is called."""
    top = f"ROW({address((to_row, 0))})"
    target = f'IFERROR("#A"&{top}&":A"&({top}+{_ROWS_SHOWN}),"#A1")'
    formula = f'HYPERLINK({target},"{text}")'
    page.sheet.write_formula(row, column, formula, page.format(style.LINK), text)


def _last_row_of_picture(page: Page) -> int:
    used = 0.0
    for row in range(_CAPTION_ROW + 1, len(page.heights)):
        used += page.heights[row]
        if used >= GLANCE_HEIGHT:
            return row
    return len(page.heights)


def _glance(page: Page, main: Block, first: int) -> None:
    """A run finds the caption, and puts a picture under it. A chart stands there from the start."""
    page.sheet.write_string(_CAPTION_ROW, first, labels.GLANCE, page.format(style.CAPTION))
    _link(page, _CAPTION_ROW, first + 1, f"{main.heading}: full size", page.headings[main.heading])
    if isinstance(main, Chart):
        add_small_chart(page, main, (_CAPTION_ROW + 1, first))
    # The picture has no background of its own, so these cells colour it.
    look = page.workbook.add_format(style.STALE_PICTURE)
    rule = {"type": "formula", "criteria": f"={page.is_stale}", "format": look}
    last = first + len(GLANCE_WIDTHS) - 1
    page.sheet.conditional_format(_CAPTION_ROW, first, _last_row_of_picture(page), last, rule)
    page.sheet.set_zoom(int(100 * _SCREEN_POINTS / page_points([*page.widths, *GLANCE_WIDTHS])))


def add_aside(page: Page, study: Study, outputs: Sequence[Block]) -> None:
    """Once the page is laid out. `outputs` are its results that are always shown, in order."""
    # A table with open columns may be wider than the page.
    reaches = (at + 2 for area in page.areas.values() for at in area.columns.values())
    first = max((at for at in reaches if at > len(page.widths) + 1), default=len(page.widths))
    for column, width in enumerate(GLANCE_WIDTHS, first):
        page.sheet.set_column(column, column, width)
    headings: Mapping[str, str | None] = {
        "Inputs": next((block.heading for block in study.inputs if not is_expert(block)), None),
        "Results": labels.RUN_NOTES,
        "Working": next((block.heading for block in outputs if block.working), None),
        "Sign-off": labels.FOOT,
    }
    links = [(text, heading) for text, heading in headings.items() if heading]
    for row, (text, heading) in enumerate(links):
        _link(page, row, first, f"› {text}", page.headings[heading])
    if any(map(has_folds, study.inputs)):
        page.sheet.write_string(0, first + 1, labels.HOW_TO_UNFOLD, page.format(style.HINT))
    for block in study.outputs:
        if block.heading == study.main_picture:
            _glance(page, block, first)
