"""Cells that call the workbook's LAMBDAs."""

from shaftline_addin.commands.lambdas.stored_form import stored_text, variable
from shaftline_addin.sheets.cells import Cell, address
from shaftline_addin.sheets.layout import style
from shaftline_addin.sheets.layout.page import Page
from shaftline_addin.xlsx.formulas.tree import apply

# No add-in has this name, so only a program that knows LAMBDA can call it.
PROBE = "Shaftline_probe"
PROBE_TEXT = stored_text(apply("LAMBDA", variable("number"), variable("number")))
NEEDS_EXCEL = (
    "The functions do not calculate here, so any results are only stored ones. Choose Enable "
    "Editing, or use Excel 365 or 2024."
)


def put_formula(
    page: Page, column: int, formula: str, stored: Cell, look: style.Style, span: int | None = 1
) -> None:
    """As Excel 365 saves a typed formula. It would load a plain one with @ before each call.

    An array formula may not stand in a merged cell, so one that has a `span` is plain.
    """
    page.put(column, None, look, span)
    cell_format = page.workbook.add_format(style.BASE | look)
    if span == 1:
        place = (page.row, column)
        page.sheet.write_dynamic_array_formula(*place, *place, formula, cell_format, stored)
    else:
        page.sheet.write_formula(page.row, column, formula, cell_format, stored)


def write_probe(page: Page) -> str:
    """A hidden row. Gives a test that is true in a program without LAMBDA.

    The call has a cell of its own, since such a program cannot even read a formula that holds it.
    RAND has it calculated on opening, even where other stored values are kept.
    """
    cell = address((page.row, 0))
    put_formula(page, 0, f"{PROBE}(0*RAND())", 0, style.WORDS)
    page.next_row(hidden=True)
    return f"ISERROR({cell})"
