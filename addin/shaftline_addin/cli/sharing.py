"""`shaftline share`."""

from argparse import Namespace

from shaftline_addin.cli.terminal import complain
from shaftline_addin.cli.workbooks import PROBLEMS_SHOWN, check_same_kind, failed, refused
from shaftline_addin.commands.share.copy import share_copy, shared_path
from shaftline_addin.sheets.cells import SheetError
from shaftline_addin.sheets.host import HostError
from shaftline_addin.xlsx.host import read_workbook_file


def share(options: Namespace) -> int:
    source, target = options.file, options.output
    try:
        content = read_workbook_file(source)
        if target is None or target.is_dir():
            target = shared_path(source if target is None else target / source.name)
        check_same_kind(options, source, target)
        if target.exists() and target.samefile(source):
            options.wrong_usage("OUT must not be FILE itself, which would lose its formulas")
        shared = share_copy(content, target, options.live, source)
    except (HostError, OSError) as error:
        return failed(source, error)
    except SheetError as error:
        return refused(source, error, "No copy was made.")
    for finding in shared.findings[:PROBLEMS_SHOWN]:
        complain(finding)
    print(shared.summary)
    return 0
