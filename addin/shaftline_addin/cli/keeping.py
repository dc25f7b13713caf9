"""`shaftline keep`."""

from argparse import Namespace

from shaftline_addin.cli.terminal import ProgressLine
from shaftline_addin.cli.workbooks import check_same_kind, failed, save_run, tell
from shaftline_addin.commands import keep as keeping
from shaftline_addin.commands.opening import declared_study, study_sheets
from shaftline_addin.sheets.cells import SheetError
from shaftline_addin.sheets.host import HostError
from shaftline_addin.sheets.kept import holding_of
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.xlsx.host import FileHost, read_workbook_file
from shaftline_addin.xlsx.saving import check_writable


def _sheet(book: Book, wanted: str | None) -> str:
    """The one that is named, or else the only one that has parts to keep."""
    studies = study_sheets(book)
    if wanted:
        sheets = [sheet for sheet in studies if sheet == book.sheet_called(wanted)]
    else:
        sheets = [sheet for sheet in studies if holding_of(declared_study(book, sheet))]
        sheets = sheets or studies[:1]
    if len(sheets) != 1:
        raise HostError(f"Name the study with --sheet. It holds: {', '.join(studies) or 'none'}.")
    return sheets[0]


def keep(options: Namespace) -> int:
    source, target, line = options.file, options.output or options.file, ProgressLine()
    check_same_kind(options, source, target)
    try:
        content = read_workbook_file(source)
        host = FileHost(content, target, line, holds_files=True)
        check_writable(target)
        act = keeping.free if options.free else keeping.keep
        done = act(host, _sheet(Book(host), options.sheet))
        line.clear()
        if done.run or options.output:
            save_run(host, source, content)
    except (HostError, SheetError) as error:
        line.clear()
        return failed(source, error)
    print(f"{target}, {done.sheet}: {done.said}", flush=True)
    if done.run:
        tell(target, done.run)
    return int(bool(done.run and done.run.problems))
