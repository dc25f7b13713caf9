"""lambdas.xlsx: its sheets, and the defined names that are its functions."""

import io
from collections.abc import Iterable
from functools import partial

from shaftline_addin.commands import cookbook
from shaftline_addin.commands.function_help import topics
from shaftline_addin.commands.lambdas import examples, life_sheet, self_test
from shaftline_addin.commands.lambdas.cells import PROBE, PROBE_TEXT, put_formula
from shaftline_addin.commands.lambdas.definition import comment, definition
from shaftline_addin.commands.share.live.tables import TableSheets
from shaftline_addin.functions.declare import WorksheetFunction
from shaftline_addin.sheets.cells import address, quoted_sheet
from shaftline_addin.sheets.layout import style
from shaftline_addin.sheets.layout.measure import row_height
from shaftline_addin.sheets.layout.page import Page
from shaftline_addin.sheets.layout.template import new_workbook
from shaftline_addin.xlsx.markup import attribute, escape, insert_child
from shaftline_addin.xlsx.package import Package

START, LIFE = "Start", "Bearing life"
_ABOUT = (
    "This workbook holds {count} functions for bearings, gears, fits and keys. They need no "
    "add-in and no macro: only Excel 365 or 2024, on Windows, on the Mac or on the web. Type =SL_ "
    "in any cell to see them."
)
_SHEETS = {
    LIFE: "A ready calculation of one bearing's life, from its designation or the maker's ratings.",
    cookbook.EXAMPLES: "Each function at work, by topic, with its units and its source.",
    cookbook.SUMMARY: "The list of functions, and whether each calculates rightly here.",
}
_LIMITS = {
    "Units": "They read plain numbers in mm, N, MPa, N·m, kW, rpm, h and degrees. Text such as "
    "14 kN gives #VALUE!. A date counts as its number of days.",
    "Warnings": "They give an error for input that the add-in refuses, but they never warn. Where "
    "the add-in would warn, as of a load above 0.5·C, you get the number alone.",
    "Ranges": "An argument for one value takes one cell, and gives #VALUE! for a range. Fill the "
    "formula down. Lists, such as the steps of a duty cycle, do take ranges.",
    "Bearings": "The built-in ratings are estimates. A catalog of your own gives #VALUE!, so look "
    "your maker's C up yourself and give it to SL_BEARING_LIFE. A designation that is not listed, "
    "or has an unusual suffix, gives an error.",
    "Verdicts": "They give figures, and pass nothing. Shaft strength, critical speeds, gear "
    "ratings and the studies need the Shaftline add-in.",
}


def _taking_along(tables: Iterable[str]) -> dict[str, str]:
    sheets = ", ".join(f"'{sheet}'" for sheet in tables)
    return {
        "The sure way": "Save this workbook under a new name, and work in it. You can move your "
        f"own sheets into it. Keep the sheets {sheets}; the others may go.",
        "The other way": f"Select the tabs '{cookbook.SUMMARY}', {sheets} together. Choose Move "
        "or Copy, pick your workbook, and tick Create a copy. Excel should take the functions "
        "along: the self-test there shows whether it did. Then see that Data > Workbook Links "
        "lists no link to this file. Do this in Excel for Windows or the Mac.",
        "With the add-in": "It is not known which of the two Excel calls where both have a name. "
        "Keep workbooks that rely on the add-in apart from these functions.",
    }


def _write_paragraphs(page: Page, heading: str, paragraphs: dict[str, str]) -> None:
    page.heading(heading)
    for label, text in paragraphs.items():
        page.labelled(label, text)


def _write_start(page: Page, tables: TableSheets) -> None:
    verdict = f"{quoted_sheet(cookbook.SUMMARY)}!{address(cookbook.VERDICT_CELL)}"
    put_formula(page, 0, verdict, self_test.NOT_RECALCULATED, style.VERDICT, span=None)
    self_test.colour_verdict(page)
    page.next_row(32)
    page.heading("The sheets")
    abouts = _SHEETS | {sheet: table.about for table, sheet in tables.sheets.items()}
    for sheet, about in abouts.items():
        cookbook.write_link(page, sheet, sheet)
        page.put(1, about, style.WORDS)
        page.next_row(row_height([(about, page.widths[1])]))
    _write_paragraphs(page, "What these functions do not do", _LIMITS)
    _write_paragraphs(
        page, "Taking them into another workbook", _taking_along(tables.sheets.values())
    )


def live_topics() -> dict[str, list[WorksheetFunction]]:
    found = {topic: [one for one in functions if one.live] for topic, functions in topics().items()}
    return {topic: functions for topic, functions in found.items() if functions}


def _defined_name(name: str, text: str, note: str) -> str:
    tag = f"<definedName name={attribute(name)} comment={attribute(note)}>"
    return f"{tag}{escape(text)}</definedName>"


def _with_names(content: bytes, names: Iterable[str]) -> bytes:
    """XlsxWriter gives a name no comment, and takes any name with a sheet in it for a range."""
    package, part = Package(content), "xl/workbook.xml"
    listed = f"<definedNames>{''.join(names)}</definedNames>"
    package.set_text(part, insert_child(package.text(part), listed, before=("calcPr",)))
    return package.to_bytes()


def build_lambdas() -> bytes:
    by_topic, tables, target = live_topics(), TableSheets(), io.BytesIO()
    functions = [function for some in by_topic.values() for function in some]
    names = [_defined_name(PROBE, PROBE_TEXT, "Tells the sheets whether this program has LAMBDA.")]
    for function in sorted(functions, key=lambda function: function.name):
        names.append(_defined_name(function.name, definition(function, tables), comment(function)))

    book = new_workbook(target)
    book.calc_on_load = True
    page = partial(cookbook.titled_page, book)
    about = _ABOUT.format(count=len(functions))
    _write_start(page(START, (20, 105), "Shaftline's functions", about), tables)
    life_sheet.write_life_sheet(page(LIFE, life_sheet.WIDTHS, "A bearing's life", life_sheet.ABOUT))
    widths = cookbook.example_widths(functions)
    rows = examples.write_examples(
        page(cookbook.EXAMPLES, widths, "Worked examples", examples.ABOUT), by_topic
    )
    tests = page(
        cookbook.SUMMARY, self_test.WIDTHS, "The functions, and their self-test", self_test.ABOUT
    )
    self_test.write_self_test(tests, by_topic, rows)
    tables.write(book)
    book.close()
    return _with_names(target.getvalue(), names)
