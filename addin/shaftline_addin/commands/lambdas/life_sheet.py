"""The ready sheet for one bearing's life. It gives figures and cautions, and never a PASS."""

from dataclasses import dataclass

from shaftline_addin.commands.lambdas.cells import NEEDS_EXCEL, put_formula, write_probe
from shaftline_addin.commands.lambdas.life_rows import (
    CAUTIONS,
    INPUTS,
    NOTHING,
    RESULTS,
    WORKING,
    Input,
    Result,
    is_positive,
)
from shaftline_addin.commands.share.live.template import filled
from shaftline_addin.sheets.cells import Cell, Position, address
from shaftline_addin.sheets.layout import style
from shaftline_addin.sheets.layout.measure import row_height
from shaftline_addin.sheets.layout.page import Page
from shaftline_addin.xlsx.formulas.calculator import Calculator, cell_at
from shaftline_addin.xlsx.formulas.tree import Area, Node, Reference, written

WIDTHS = (24, 20, 16, 7, 10, 52)
ABOUT = (
    "By ISO 281 and ISO 76, for one bearing under a steady load. Type plain numbers in the yellow "
    "cells. A pale cell may stay blank, and replaces our figure if it is filled."
)
_OWN, _USED, _UNIT, _ORIGIN, _NOTE = range(1, 6)
_NO_RESULT = (
    "There is no result. An input is blank, is text, or is outside the method's limits, or the "
    "designation is not listed. Look for the first error under Bearing or Working."
)
_NOT_CHECKED = (
    "Not checked: heat, grease life, fits and clearance, misalignment, peak loads and the maker's "
    "own limits. So this sheet gives no PASS. Shaftline's study bearing-size checks those."
)
_CENTRED = style.BODY | {"align": "center"}
_NOTE_LOOK = style.NOTE | {"indent": 1}


@dataclass(frozen=True, kw_only=True)
class _Formula:
    text: str
    look: style.Style
    span: int | None


class _LifeSheet:
    """Formulas are written last, once every row that they name has its place."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._names: dict[str, Reference] = {}
        self._values: dict[Position, Cell] = {}
        self._formulas: dict[Position, _Formula] = {}

    def _name(self, name: str, column: int) -> None:
        position = (self._page.row, column)
        self._names[name] = Reference(address(position), Area("", position, position))

    def _formula(self, column: int, text: str, look: style.Style, span: int | None = 1) -> None:
        self._formulas[self._page.row, column] = _Formula(text=text, look=look, span=span)

    def _line(self, label: str, unit: str, note: str) -> None:
        page = self._page
        for column in (_USED, _ORIGIN):
            page.put(column, None, style.BODY)
        page.put(0, label, style.WORDS)
        page.put(_UNIT, unit, style.WORDS)
        page.put(_NOTE, note, _NOTE_LOOK)
        page.next_row(row_height([(note, WIDTHS[_NOTE] - 2)]))

    def input(self, row: Input) -> None:
        page, own = self._page, f"own_{row.key}"
        look = _CENTRED | (style.EXPERT_INPUT if row.otherwise else style.INPUT)
        # As text, a designation such as 22212E1 is not taken for a number.
        page.put(
            _OWN, row.example, look | ({"num_format": "@"} if row.key == "designation" else {})
        )
        self._values[page.row, _OWN] = (
            float(row.example) if isinstance(row.example, int) else row.example
        )
        if row.words:
            rule = {"validate": "list", "source": list(row.words), "show_error": False}
            page.sheet.data_validation(page.row, _OWN, page.row, _OWN, rule)
        self._name(own, _OWN)
        self._name(row.key, _USED if row.otherwise else _OWN)
        if row.otherwise:
            shown = {"num_format": "0.0"} if row.key == "viscosity" else {}
            typed = f"IF({row.requires},{own},NA())" if row.requires else own
            self._formula(_USED, f'IF({own}="",{row.otherwise},{typed})', _CENTRED | shown)
            self._formula(_ORIGIN, f'IF({own}="",{row.origin},"yours")', _CENTRED)
            page.colour_if((page.row, page.row), _ORIGIN, '{}="estimate"', style.CAUTION)
        self._line(row.label, row.unit, row.note)

    def result(self, row: Result, is_key: bool) -> None:
        self._page.put(_OWN, None, style.BODY)
        self._name(row.key, _USED)
        self._formula(_USED, row.formula, _CENTRED | {"num_format": row.shown, "bold": is_key})
        if is_key:
            rating = "own_C0" if row.key == "safety" else "own_C"
            self._formula(_ORIGIN, f'IF({rating}="","estimate","{NOTHING}")', _CENTRED)
            self._page.colour_if((self._page.row,) * 2, _ORIGIN, '{}="estimate"', style.CAUTION)
        self._line(row.label, row.unit, row.note)

    def cautions(self) -> None:
        page = self._page
        page.heading("Cautions")
        first = page.row
        for topic, test, text in CAUTIONS:
            page.put(0, topic, style.WORDS)
            self._name(topic.replace(" ", "_"), _OWN)
            said = f'IFERROR(IF({test},"{text}","{NOTHING}"),"No result")'
            self._formula(_OWN, said, style.WORDS | {"text_wrap": False})
            for column in range(_USED, len(WIDTHS)):
                page.put(column, None, style.BODY)
            page.next_row()
        alarm = {"font_color": style.CAUTION["font_color"], "bold": True}
        page.colour_if((first, page.row - 1), _OWN, f'{{}}<>"{NOTHING}"', alarm)
        page.remark(_NOT_CHECKED)

    def summary(self) -> None:
        """The line at the top. It is never green, and gives no good news beside a caution."""
        page = self._page
        is_clear = ",".join(f'{topic.replace(" ", "_")}="{NOTHING}"' for topic, _, _ in CAUTIONS)
        enough = f'IF(AND({is_clear}),"The life reaches the one wanted.","This life may not hold.")'
        compared = f'IF(life<wanted,"The life is shorter than the one wanted.",{enough})'
        against = (
            f'IF(wanted="","No life is asked for.",IF({is_positive("wanted")},{compared},NA()))'
        )
        more = f'IF(AND({is_clear})," See below what is not checked."," Weigh the cautions below.")'
        said = f'IFERROR(IF(life*safety>0,{against}&{more},NA()),"{_NO_RESULT}")'
        self._formula(0, said, style.VERDICT, span=None)
        page.colour_if((page.row, page.row), 0, 'ISNUMBER(FIND("shorter",{}))', style.BAD)
        page.colour_if((page.row, page.row), 0, 'RIGHT({},8)<>"checked."', style.CAUTION)
        page.next_row(32)

    def _tree(self, position: Position) -> Node:
        return filled(self._formulas[position].text, **self._names)

    def _read(self, area: Area) -> list[list[Cell]]:
        """The cell's value by the add-in, which is stored until Excel recalculates."""
        if area.first not in self._values:
            value = Calculator(self._read, is_array=True).value(self._tree(area.first))
            self._values[area.first] = cell_at(value, 0, 0)
        return [[self._values[area.first]]]

    def write_formulas(self) -> None:
        lacks_lambda = write_probe(self._page)
        for position, formula in self._formulas.items():
            self._page.row, column = position
            [[stored]] = self._read(Area("", position, position))
            text = written(self._tree(position))
            if formula.span is None:
                text = f'IF({lacks_lambda},"{NEEDS_EXCEL}",{text})'
            put_formula(
                self._page, column, text, stored=stored, look=formula.look, span=formula.span
            )


def write_life_sheet(page: Page) -> None:
    sheet = _LifeSheet(page)
    sheet.summary()
    page.heading("Results")
    for result in RESULTS:
        sheet.result(result, is_key=True)
    for heading, inputs in INPUTS.items():
        page.heading(heading)
        if heading == "Bearing":
            for column, title in enumerate(("", "Yours", "Used", "Unit", "From", "")):
                page.put(column, title, style.HEADER | {"align": "center"})
            page.next_row()
        for row in inputs:
            sheet.input(row)
    sheet.cautions()
    page.heading("Working")
    for result in WORKING:
        sheet.result(result, is_key=False)
    sheet.write_formulas()
