"""`shaftline report`."""

from argparse import Namespace

from shaftline_addin.cli.terminal import ProgressLine
from shaftline_addin.cli.workbooks import failed, refused
from shaftline_addin.commands.opening import study_sheets
from shaftline_addin.commands.report import make_report, report_path
from shaftline_addin.sheets.cells import SheetError
from shaftline_addin.sheets.host import HostError
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.xlsx.host import FileHost, read_workbook_file
from shaftline_addin.xlsx.saving import replace_file


def _sheets(host: FileHost, name: str | None) -> list[str]:
    if name is None:
        return []
    book = Book(host)
    sheet, studies = book.sheet_called(name), study_sheets(book)
    if sheet not in studies:
        raise HostError(f"It has no study on a sheet '{name}'. It has: {', '.join(studies)}.")
    return [sheet]


def report(options: Namespace) -> int:
    source, target = options.file, options.output
    if target and not target.is_dir() and target.suffix.lower() != ".pdf":
        options.wrong_usage(f"OUT must be a folder or end in .pdf, and '{target}' does not")
    line = ProgressLine()
    try:
        host = FileHost(read_workbook_file(source), source, line)
        sheets = _sheets(host, options.sheet)
        made = make_report(host, source.name, sheets, options.paper)
        if target is None or target.is_dir():
            target = report_path(source if target is None else target / source.name, *sheets)
        replace_file(target, made.pdf.content)
    except (HostError, OSError) as error:
        line.clear()
        return failed(source, error)
    except SheetError as error:
        line.clear()
        return refused(source, error, "No report was made.")
    line.clear()
    print(made.summary(target))
    return 0
