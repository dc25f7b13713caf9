"""The look of a study sheet: colours, cell formats and input rules, in XlsxWriter's terms."""

from collections.abc import Sequence
from typing import Any

from shaftline.outcome import Outcome
from shaftline_addin.sheets.declare.blocks import Field
from shaftline_addin.sheets.layout.measure import span_width
from shaftline_addin.sheets.values.kinds import Check, Kind, Number, YesNo

Style = dict[str, Any]

NAVY, GREY, RULE = "#1F3A5F", "#5F6B7A", "#D0D5DD"
SERIES_COLOURS = (
    "#1F5FA8",
    "#D9730D",
    "#2E8B57",
    "#B02A37",
    "#6F42C1",
    "#7A5C3E",
    "#5F6B7A",
    "#0F9BA8",
)
VALUE_COLUMN, UNIT_COLUMN, NOTE_COLUMN = 2, 3, 4
VERDICT_SCALE = 1.2

BASE: Style = {"font_name": "Calibri", "font_size": 10, "valign": "vcenter"}
TITLE: Style = {"font_size": 16, "bold": True, "font_color": NAVY}
REMARK: Style = {"font_color": GREY, "italic": True, "text_wrap": True, "valign": "top"}
HEADING: Style = {"font_size": 11, "bold": True, "font_color": "white", "bg_color": NAVY}
FOLDED_HEADING: Style = HEADING | {"font_color": NAVY, "bg_color": "#D5DEEB"}
HEADER: Style = {"bold": True, "bg_color": "#E4EAF2", "text_wrap": True, "bottom": 1}
BODY: Style = {"bottom": 1, "bottom_color": RULE, "text_wrap": True}
WORDS: Style = BODY | {"align": "left"}
NOTE: Style = WORDS | {"font_color": GREY}
INPUT: Style = {"bg_color": "#FFF5CC", "font_color": "#0000C0", "border": 1, "border_color": RULE}
EXPERT_INPUT: Style = INPUT | {"bg_color": "#FFFDF5"}
OUTCOME: Style = {"bold": True, "font_size": 13, "align": "center"}
VERDICT: Style = WORDS | {"bold": True, "font_size": 11}
LINK: Style = {"font_color": "#1F5FA8", "underline": 1, "align": "left", "indent": 1}
CAPTION: Style = {"font_color": GREY, "align": "left", "indent": 1}
HINT: Style = CAPTION | {"italic": True}

GOOD: Style = {"font_color": "#1B6B34", "bg_color": "#DFF3E3"}
BAD: Style = {"font_color": "#A61B29", "bg_color": "#FBE0E2", "bold": True}
CAUTION: Style = {"font_color": "#8A4B00", "bg_color": "#FFE9C7"}
STALE: Style = {"font_color": GREY, "bg_color": "#E6E8EB", "font_strikeout": True}
STALE_PICTURE: Style = {"bg_color": "#F2B8BD", "font_strikeout": True}
OUTCOMES: dict[Outcome, Style] = {
    Outcome.PASS: {"font_color": "white", "bg_color": "#1E7B3C"},
    Outcome.CHECK: {"font_color": "black", "bg_color": "#FFC247"},
    Outcome.FAIL: {"font_color": "white", "bg_color": "#B3202E"},
    Outcome.RESULT: {"font_color": "white", "bg_color": "#1F5FA8"},
}


def alignment(kind: Kind, is_first: bool = False) -> Style:
    if isinstance(kind, Check | YesNo):
        return {"align": "center"}
    if isinstance(kind, Number):
        return {"align": "right", "indent": 1}
    return {"align": "left", "indent": 0 if is_first else 1}


def cell_style(kind: Kind, is_input: bool, is_first: bool = False, expert: bool = False) -> Style:
    typed = EXPERT_INPUT if expert else INPUT
    look = BODY | alignment(kind, is_first) | (typed if is_input else {})
    if isinstance(kind, Number):
        # The format pads a number, since LibreOffice drops the indent of every second one.
        padded = ";".join(f"{section}_)_)" for section in kind.shown.split(";"))
        look |= {"num_format": padded, "indent": 0}
        if is_input:
            # LibreOffice does not round a padded number to fit, and would show ### for a long one.
            look |= {"shrink": True, "text_wrap": False}
    return look


def value_span(field: Field) -> int:
    """Words have no unit, so they take its column too."""
    return 1 if isinstance(field.kind, Number) else 2


def value_width(field: Field, widths: Sequence[float]) -> float:
    return span_width(widths, VALUE_COLUMN, value_span(field)) - 1


def number_rule(kind: Number, cell: str) -> Style:
    """Text passes, and a breach only warns: "14 kN" is a good input, and so is 14 under kN."""
    limits = {">=": kind.minimum, ">": kind.above, "<=": kind.maximum, "<": kind.below}
    tests = [f"{cell}{sign}{limit:.15G}" for sign, limit in limits.items() if limit is not None]
    if not tests:
        return {}
    return {
        "validate": "custom",
        "value": f"=OR(ISTEXT({cell}),AND({','.join(tests)}))",
        "error_type": "warning",
        "error_title": "Out of range",
        "error_message": f"This needs {kind.needs()}.",
    }
