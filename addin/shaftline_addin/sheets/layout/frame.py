"""What every study's sheet has around its blocks: the frozen strip on top, and the foot."""

from collections.abc import Sequence
from dataclasses import dataclass

from shaftline import __version__
from shaftline.outcome import Outcome
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.declare.blocks import FORMAT_VERSION, Study
from shaftline_addin.sheets.layout import style
from shaftline_addin.sheets.layout.page import Page

_OUTCOME_ROW, _STATUS_ROW = 1, 3
_TYPED = style.WORDS | style.INPUT


@dataclass(frozen=True)
class Origin:
    """The older sheet that this one was made from, and what was typed there and never read."""

    sheet: str
    unread: Sequence[str]


def title(page: Page, text: str) -> None:
    page.put(0, text, style.TITLE)
    page.next_row(22)


def strip(page: Page, study: Study) -> None:
    """The title, outcome, verdict and status, which stay in view; then what belongs with them."""
    page.is_stale = f'LEFT($B${_STATUS_ROW + 1},3)="OUT"'
    title(page, study.title)
    page.put(0, labels.OUTCOME, style.NOTE)
    page.put(1, labels.NOT_RUN, style.OUTCOME, labels.OUTCOME_SPAN)
    page.put(1 + labels.OUTCOME_SPAN, None, style.NOTE | {"indent": 1}, span=None)
    page.next_row(20)
    page.labelled(labels.VERDICT, labels.NOT_RUN, style.VERDICT)
    page.labelled(labels.STATUS, labels.NOT_RUN)
    page.sheet.freeze_panes(page.row, 0)
    outcome, verdict, status = ((row, row) for row in range(_OUTCOME_ROW, _STATUS_ROW + 1))
    page.colour_if(status, 1, page.is_stale, style.BAD)
    page.colour_if(outcome, 1, page.is_stale, style.STALE)
    page.colour_if(verdict, 1, page.is_stale, {"font_color": style.GREY})
    for word in Outcome:
        is_it = f'AND($B${_OUTCOME_ROW + 1}="{word}",NOT({page.is_stale}))'
        page.colour_if(outcome, 1, is_it, style.OUTCOMES[word])
        if word in (Outcome.FAIL, Outcome.CHECK):
            page.colour_if(verdict, 1, is_it, style.BAD if word is Outcome.FAIL else style.CAUTION)
    page.labelled(labels.NOT_CHECKED, labels.NOT_RUN, style.NOTE)
    page.labelled(labels.PROJECT, None, _TYPED)
    page.sheet.repeat_rows(0, page.row - 1)
    page.remark(study.about)


def warnings(page: Page, new_page: bool) -> None:
    page.heading(labels.RUN_NOTES, new_page)
    quiet = f'AND({{0}}<>"{labels.NO_WARNINGS}",{{0}}<>"{labels.NOT_RUN}")'
    page.colour_if((page.row, page.row), 1, quiet, style.CAUTION)
    page.labelled(labels.WARNINGS, labels.NOT_RUN)


def foot(page: Page, study: Study, origin: Origin | None) -> None:
    page.heading(labels.FOOT)
    signed = (page.row, page.row + 2)
    is_void = f'ISNUMBER(FIND("VOID",$A{page.row + 1}&{{}}))'
    page.colour_if(signed, 1, is_void, style.BAD)
    page.colour_if(signed, 1, f'AND({page.is_stale},{{}}<>"")', style.STALE)
    page.labelled(labels.AUTHOR, None, _TYPED)
    page.labelled(labels.DATE, None, _TYPED | {"num_format": "yyyy-mm-dd"})
    page.labelled(labels.CHECKER, None, _TYPED)
    page.labelled("Method", study.method)
    page.labelled(labels.STUDY, study.name)
    if origin:
        page.labelled(labels.UPGRADED_FROM, origin.sheet)
    if origin and origin.unread:
        page.labelled(labels.NOT_CARRIED, "\n".join(origin.unread), _TYPED)
    for label in (labels.RECORD, labels.WATCH):
        page.put(0, label, style.NOTE)
        page.next_row(hidden=True)
    page.labelled(labels.VERSION, __version__)
    page.labelled(labels.FORMAT, FORMAT_VERSION)
    page.long_lists()
