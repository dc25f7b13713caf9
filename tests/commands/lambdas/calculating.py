"""The workbook of functions in IronCalc, a spreadsheet engine that has LAMBDA."""

import re
from functools import cache

import ironcalc

from shaftline_addin.commands.lambdas.workbook import build_lambdas
from shaftline_addin.sheets.cells import CellError, address
from shaftline_addin.xlsx.host import FileHost
from tests.libreoffice import temporary_folder
from tests.xlsx.workbooks import rezipped

PLANTED = -987654321
RESULT_COLUMN, ROWS_FOR_A_CALL = 40, 8
lambdas = cache(build_lambdas)


@cache
def saved():
    return FileHost(lambdas())


def loaded(change=lambda text: text):
    """From a saved file, with a wrong value stored in every formula. `change` edits the names."""

    def plant(parts):
        wrong = {
            name: re.sub(r"</f><v>[^<]*</v>", f"</f><v>{PLANTED}</v>", text)
            for name, text in parts.items()
        }
        return wrong | {"xl/workbook.xml": change(parts["xl/workbook.xml"])}

    path = temporary_folder() / "lambdas.xlsx"
    path.write_bytes(rezipped(lambdas(), plant))
    return ironcalc.load_from_xlsx(str(path), "en", "UTC", "en")


def value_at(model, sheet, position):
    value = model.get_cell_value(sheet, position[0] + 1, position[1] + 1)
    return CellError(value) if isinstance(value, str) and value.startswith("#") else value


def type_in(model, sheet, position, cell):
    place = (sheet, position[0] + 1, position[1] + 1)
    if cell is None:
        model.clear_cell_contents(*place)
    elif isinstance(cell, CellError):
        model.set_user_input(*place, f"={cell.code}")
    elif isinstance(cell, bool):
        model.update_cell_with_bool(*place, cell)
    elif isinstance(cell, str):
        model.update_cell_with_text(*place, cell)
    else:
        model.update_cell_with_number(*place, cell)


def _enter(model, sheet, top, name, arguments):
    """Each argument is rows of cells, or None if it is left out."""
    texts, left = [], 0
    for rows in arguments:
        if rows is None:
            texts.append("")
            continue
        for row, cells in enumerate(rows, top):
            for column, cell in enumerate(cells, left):
                if cell is not None:
                    type_in(model, sheet, (row, column), cell)
        corners = [(top, left), (top + len(rows) - 1, left + len(rows[0]) - 1)]
        texts.append(":".join(map(address, dict.fromkeys(corners))))
        left += len(rows[0])
    call = f"={name}({','.join(texts).rstrip(',')})"
    model.set_user_input(sheet, top + 1, RESULT_COLUMN + 1, call)


def _spilled(model, sheet, top):
    rows = []
    for row in range(top, top + ROWS_FOR_A_CALL):
        cells = []
        while (cell := value_at(model, sheet, (row, RESULT_COLUMN + len(cells)))) is not None:
            cells.append(cell)
        if not cells:
            break
        rows.append(cells)
    return rows


def results(calls):
    """The rows that each call, a name and its arguments, gives on a new sheet."""
    model, sheet = loaded(), len(saved().sheet_names())
    model.add_sheet("Calls")
    for number, (name, arguments) in enumerate(calls):
        _enter(model, sheet, number * ROWS_FOR_A_CALL, name, arguments)
    model.evaluate()
    return [_spilled(model, sheet, number * ROWS_FOR_A_CALL) for number in range(len(calls))]
