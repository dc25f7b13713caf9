"""`shaftline sweep`."""

import json
from argparse import Namespace
from dataclasses import replace

from shaftline_addin.cli.terminal import ProgressLine, complain
from shaftline_addin.cli.workbooks import check_same_kind, failed, save_run, tell
from shaftline_addin.commands.opening import open_study, study_sheets
from shaftline_addin.commands.run import SheetRun, insert_what_if, run_sheet
from shaftline_addin.sheets.cells import SheetError
from shaftline_addin.sheets.host import HostError
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.write.outputs import Shown
from shaftline_addin.what_if.layout import MOST_RESULTS, WHAT_IF
from shaftline_addin.what_if.starting import starting_request
from shaftline_addin.xlsx.host import FileHost, read_workbook_file
from shaftline_addin.xlsx.saving import check_writable


def _varied(text: str, options: Namespace) -> list[float | str | None]:
    name, _, values = text.rpartition("=")
    if not name or not values:
        options.wrong_usage(f"found '{text}'; needs INPUT=FROM:TO:STEPS or INPUT=A;B;C")
    if values.count(":") != 2:
        return [name, None, None, None, values]
    try:
        return [name, *map(float, values.split(":"))]
    except ValueError:
        return [name, *values.split(":")]


def _source(book: Book, wanted: str | None) -> str:
    sheets = [sheet for sheet in study_sheets(book) if book.study_name(sheet) != WHAT_IF]
    sheet = book.sheet_called(wanted) if wanted else sheets[0] if len(sheets) == 1 else None
    if sheet is None or sheet not in sheets:
        raise HostError(f"Name the study with --sheet. It holds: {', '.join(sheets) or 'none'}.")
    return sheet


def _printed(value: Shown) -> str:
    return f"{value:.10g}" if isinstance(value, float) else value or ""


def _print_cases(run: SheetRun) -> None:
    cases = run.tables["Cases"]
    rows = [list(cases[0]), *([_printed(value) for value in case.values()] for case in cases)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
    for case, verdict in (row.values() for row in run.tables["Verdict of each case"]):
        if str(case).endswith("FAILED") or str(verdict).startswith(("FAIL.", "CHECK.")):
            print(f"{case}. {verdict}")


def sweep(options: Namespace) -> int:
    source, target = options.file, options.output or options.file
    check_same_kind(options, source, target)
    if len(options.vary) > 2 or len(options.show) > MOST_RESULTS:
        options.wrong_usage(f"it takes one or two --vary, and at most {MOST_RESULTS} --show")
    vary, line = [_varied(text, options) for text in options.vary], ProgressLine()
    try:
        content = read_workbook_file(source)
        host = FileHost(content, target, line)
        check_writable(target)
        book = Book(host)
        start = starting_request(open_study(book, _source(book, options.sheet)))
        request = replace(start, vary=vary, show=options.show or start.show, hold=options.hold)
        run = run_sheet(host, insert_what_if(host, start.sheet, request))
        line.clear()
        if not run.problems:
            save_run(host, source, content)
    except (HostError, SheetError) as error:
        return failed(source, error)
    for problem in run.problems:
        # The new sheet is not saved, so its cells are not worth naming.
        complain(f"{source}: {problem.message if problem.sheet == run.sheet else problem}")
    if run.problems:
        return 1
    if options.json:
        print(json.dumps({run.sheet: run.tables}))
    else:
        tell(target, run)
        _print_cases(run)
    return 0
