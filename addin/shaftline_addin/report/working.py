"""A hand calculation in print: each equation, the numbers put in, the result and its clause."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from shaftline.equations import Calculation, Given, Listing, Subheading, Worked
from shaftline_addin.report import maths, parts
from shaftline_addin.report.arithmetic import OF_AN_ANGLE, TO_AN_ANGLE, Figures, digits_needed
from shaftline_addin.report.figures import as_given, figure, rounded
from shaftline_addin.report.parts import Cell, Part
from shaftline_addin.report.tables import tables
from shaftline_addin.xlsx.formulas.tree import Apply, Node, parse, walk

_LEGEND = (
    "Results are rounded to four digits. More are put in where that is needed to give the result "
    "to one in its last digit. An equation with no name or clause has that of the equation above."
)
NOT_COVERED = "As the program found it: the equation in this report does not cover the case."


def _givens(givens: Sequence[Given]) -> Part:
    rows = [
        {
            "name": given.name,
            "symbol": maths.symbol(given.symbol),
            "value": maths.number(as_given(given.value)),
            "unit": given.unit,
            "origin": given.origin,
        }
        for given in givens
    ]
    return {"kind": "givens", "rows": rows}


def _listing(listing: Listing) -> list[Part]:
    headers: list[Cell] = [listing.header]
    headers += [maths.symbol(column.symbol) | {"unit": column.unit} for column in listing.columns]
    rows = [
        [name, *("" if value is None else figure(value) for value in values)]
        for name, *values in zip(
            listing.names, *(column.values for column in listing.columns), strict=True
        )
    ]
    return tables(headers, rows, may_turn=False)


def _steps(formula: Node, with_numbers: maths.Writer) -> Part:
    in_symbols = replace(with_numbers, figures=None).written(formula)
    in_numbers = with_numbers.written(formula) if isinstance(formula, Apply) else None
    return {"formula": in_symbols, "numbers": None if in_numbers == in_symbols else in_numbers}


def _equation(line: Worked, figures: Figures) -> Part:
    """An equation that does not give the engine's result is never printed beside it.

    It is written with built-up fractions and with strokes, and the page takes the form that suits.
    """
    equation, result = line.equation, rounded(line.result)
    formula = parse(equation.formula)
    digits = digits_needed(formula, figures, result) if math.isfinite(line.result) else None
    built_up = with_strokes = dict.fromkeys(("formula", "numbers"))
    if digits:
        writer = maths.Writer(figures=figures, digits=digits)
        built_up = _steps(formula, writer)
        with_strokes = _steps(formula, replace(writer, with_strokes=True))
    return {
        "kind": "equation",
        "name": equation.name,
        "clause": equation.clause,
        "symbol": maths.symbol(equation.symbol),
        **built_up,
        "with_strokes": with_strokes,
        "result": maths.number(result),
        "unit": equation.unit,
        "note": line.note if digits else f"{NOT_COVERED} {line.note}".strip(),
    }


def _mark_repeats(printed: Sequence[Part]) -> None:
    """What an equation shares with the one above it is not set again."""
    clause = None
    for above, part, below in zip([{}, *printed], printed, [*printed[1:], {}], strict=False):
        if part["kind"] == "heading":
            clause = None
        elif part["kind"] == "equation":
            is_alike = above.get("name") == part["name"]
            part["repeats_name"] = is_alike
            part["repeats_note"] = is_alike and above["note"] == part["note"]
            part["repeats_clause"] = clause == part["clause"]
            part["stays_with_next"] = below.get("name") == part["name"]
            clause = part["clause"]


def calculation_parts(calculation: Calculation) -> list[Part]:
    figures: dict[str, float | Sequence[float | None]] = {}
    printed: list[Part] = []
    for _, alike in groupby(calculation.lines, type):
        lines = list(alike)
        if givens := [line for line in lines if isinstance(line, Given)]:
            printed.append(_givens(givens))
            figures |= {given.symbol: given.value for given in givens}
        for line in lines:
            match line:
                case Worked():
                    printed.append(_equation(line, figures))
                    figures[line.equation.symbol] = line.result
                case Listing():
                    printed += _listing(line)
                    figures |= {column.symbol: column.values for column in line.columns}
                case Subheading():
                    printed.append(parts.heading(line.text, level=3))
                case str():
                    printed.append(parts.note(line))
    _mark_repeats(printed)
    return parts.section(calculation.title, printed, level=2)


def legend(calculations: Sequence[Calculation]) -> list[Part]:
    """How to read their equations, if they have any."""
    lines = (line for calculation in calculations for line in calculation.lines)
    formulas = [parse(line.equation.formula) for line in lines if isinstance(line, Worked)]
    nodes = (node for formula in formulas for node in walk(formula))
    functions = {node.function for node in nodes if isinstance(node, Apply)}
    angles = " Angles are in degrees." if functions & {*OF_AN_ANGLE, *TO_AN_ANGLE} else ""
    return [parts.note(_LEGEND + angles)] if formulas else []
