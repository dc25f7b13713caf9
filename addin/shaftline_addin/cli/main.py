"""The command line. Each command imports its own module late, so that `call` starts quickly."""

import argparse
import atexit
import gc
import importlib
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from shaftline import __version__
from shaftline_addin.cli.terminal import cause_of, complain, is_closed_pipe


def _text(argument: str) -> str:
    """Bytes that the system could not decode arrive as lone surrogates, which no cell can hold."""
    if any("\ud800" <= letter <= "\udfff" for letter in argument):
        raise argparse.ArgumentTypeError("it has a byte that is no character; type it in UTF-8")
    return argument


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="shaftline",
        description="Shaft, bearing and gear design in spreadsheets.",
        epilog="Exit status: 0 done, 1 bad input, 2 wrong usage.",
    )
    parser.add_argument("--version", action="version", version=f"shaftline {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, module: str, about: str) -> argparse.ArgumentParser:
        one = commands.add_parser(name, help=about, description=about)
        one.set_defaults(module=module, wrong_usage=one.error)
        return one

    demo = command("demo", "workbooks", "make every example workbook, run it, print the verdicts")
    demo.add_argument(
        "folder", nargs="?", type=Path, default=Path("shaftline-demo"), metavar="FOLDER"
    )
    for name, about in (
        ("new", "make a workbook: a study's worked example, 'formulas', 'lambdas' or 'catalog'"),
        ("add", "add a study's worked example, or 'catalog', to a workbook that you have"),
    ):
        one = command(name, "workbooks", about)
        one.add_argument("study", metavar="STUDY")
        one.add_argument("file", type=Path, metavar="FILE")
    run = command("run", "workbooks", "run the studies in each file; in place without -o")
    run.add_argument("files", nargs="+", type=Path, metavar="FILE")
    run.add_argument("-o", "--output", type=Path, metavar="OUT", help="a file, or a folder")
    run.add_argument("--json", action="store_true", help="print the result tables as JSON")
    sweep = command("sweep", "sweeping", "add a what-if table over one or two inputs, and run it")
    sweep.add_argument("file", type=Path, metavar="FILE")
    sweep.add_argument(
        "--vary",
        action="append",
        required=True,
        type=_text,
        metavar="INPUT=VALUES",
        help="a label or a cell, then FROM:TO:STEPS or a list A;B;C; once or twice",
    )
    sweep.add_argument(
        "--show",
        action="append",
        default=[],
        type=_text,
        metavar="RESULT",
        help="a label or a cell",
    )
    sweep.add_argument("--sheet", type=_text, help="the study's sheet, if the workbook has several")
    sweep.add_argument(
        "--hold", action="store_true", help="check the last run's parts, without choosing again"
    )
    sweep.add_argument("-o", "--output", type=Path, metavar="OUT")
    sweep.add_argument("--json", action="store_true", help="print the result tables as JSON")
    report = command("report", "reporting", "write a PDF of the studies, for a checker to sign")
    report.add_argument("file", type=Path, metavar="FILE")
    report.add_argument("--sheet", type=_text, metavar="NAME", help="only the study on this sheet")
    report.add_argument("-o", "--output", type=Path, metavar="OUT", help="a file, or a folder")
    report.add_argument("--paper", choices=("A4", "Letter"), help="by your country if left out")
    keep = command("keep", "keeping", "pin the parts that the last run chose, and check them")
    keep.add_argument("file", type=Path, metavar="FILE")
    keep.add_argument("--sheet", type=_text, help="the study's sheet, if the workbook has several")
    keep.add_argument("--free", action="store_true", help="let the study choose its parts again")
    keep.add_argument("-o", "--output", type=Path, metavar="OUT")
    share = command("share", "sharing", "write a copy that needs no add-in")
    share.add_argument("file", type=Path, metavar="FILE")
    share.add_argument("-o", "--output", type=Path, metavar="OUT")
    share.add_argument("--live", action="store_true", help="keep its formulas calculating")
    upgrade = command("upgrade", "upgrading", "give each older study a sheet in today's layout")
    upgrade.add_argument("file", type=Path, metavar="FILE")
    upgrade.add_argument("-o", "--output", type=Path, metavar="OUT")
    check = command("check", "checking", "list every error, warning and stale result")
    check.add_argument("file", type=Path, metavar="FILE")
    check.add_argument("--json", action="store_true", help="print the findings as JSON")
    command("install", "installing", "put the add-in into Excel and LibreOffice")
    command("uninstall", "installing", "take the add-in out of Excel and LibreOffice")
    command("doctor", "installing", "check each link of the chain, and say how to mend it")
    call = command("call", "formulas", "call one worksheet function and print JSON")
    call.add_argument("name", metavar="NAME")
    call.add_argument("arguments", nargs=argparse.REMAINDER, metavar="ARG", help="JSON, else text")
    return parser


def _drop_unwritten_output() -> None:
    """Python flushes again on leaving, and would print a traceback of its own."""
    try:
        sys.stdout.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main(arguments: Sequence[str] | None = None) -> int:
    # A Windows console or pipe may lack signs such as κ, which must not stop a run.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(arguments)
    if arguments is None:
        # A command's objects live until it ends, and sweeping them took a seventh of a run.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
    try:
        module = importlib.import_module(f"{__package__}.{options.module}")
        status: int = getattr(module, options.command)(options)
        sys.stdout.flush()
    except KeyboardInterrupt:
        print("Stopped. No file is left half written.", file=sys.stderr)
        return 130
    except Exception as error:
        if not is_closed_pipe(error):
            complain(cause_of(error))
        _drop_unwritten_output()
        # With 141 the reader has had enough, as `head` does.
        return 141 if is_closed_pipe(error) else 1
    return status
