"""`shaftline demo`, `new`, `add` and `run`."""

import glob
import json
import os
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path

from shaftline_addin.cli.terminal import ProgressLine, cause_of, complain, is_closed_pipe
from shaftline_addin.commands.examples import finished_example
from shaftline_addin.commands.run import SheetRun, insert_example, run_all
from shaftline_addin.sheets.cells import SheetError
from shaftline_addin.sheets.declare.blocks import Study
from shaftline_addin.sheets.host import HostError
from shaftline_addin.sheets.layout.template import build_template
from shaftline_addin.sheets.write.outputs import Report
from shaftline_addin.studies.registry import all_studies, find_study, study_names
from shaftline_addin.xlsx.host import FileHost, read_workbook_file
from shaftline_addin.xlsx.saving import (
    SavedMeanwhile,
    check_writable,
    replace_file,
    replace_files,
)

PROBLEMS_SHOWN = 200
FORMULAS, LAMBDAS, CATALOG = "formulas", "lambdas", "catalog"
_MOST_TRIES = 30


def _study(options: Namespace) -> Study:
    study = find_study(options.study.lower())
    if study is None:
        options.wrong_usage(f"no study '{options.study}'; there are {', '.join(study_names())}")
    assert study is not None
    return study


def failed(path: Path, error: Exception) -> int:
    """Say why a command could not deal with that file. Gives the exit status."""
    if is_closed_pipe(error):
        raise error
    cause = cause_of(error)
    complain(cause if str(path) in cause else f"{path}: {cause}")
    return 1


def refused(path: Path, error: SheetError, last_words: str) -> int:
    """Name the cells for which a command made nothing. Gives the exit status."""
    for problem in error.problems[:PROBLEMS_SHOWN]:
        complain(f"{path}: {problem}")
    if len(error.problems) > PROBLEMS_SHOWN:
        complain(f"{path}: and {len(error.problems) - PROBLEMS_SHOWN:,} more.")
    complain(last_words)
    return 1


def _is_other_than(path: Path, content: bytes) -> bool:
    return path.exists() and not (path.is_file() and path.read_bytes() == content)


def _outcome_lines(run: SheetRun) -> list[str]:
    lines = [f"{run.outcome}. {run.verdict}" if run.outcome else run.verdict]
    return lines + [f"Not checked: {run.not_checked}"] * bool(run.not_checked)


def _example_content(study: Study) -> bytes:
    # Its files are held and never saved: a mere example needs no drawing.
    host = FileHost(build_template(study), None, line := ProgressLine(), holds_files=True)
    problems = [problem for run in run_all(host) for problem in run.problems]
    line.clear()
    if problems:
        raise SheetError(problems)
    return host.to_bytes()


def new(options: Namespace) -> int:
    path, name = options.file, options.study.lower()
    if path.suffix.lower() != ".xlsx":
        options.wrong_usage(f"the name of a new workbook must end in .xlsx, and '{path}' does not")
    if name == FORMULAS:
        from shaftline_addin.commands.cookbook import build_cookbook

        content, instead = build_cookbook(), "Choose another name."
        next_step = "It has a worked example of each function."
    elif name == LAMBDAS:
        from shaftline_addin.commands.lambdas.workbook import build_lambdas

        content, instead = build_lambdas(), "Choose another name."
        next_step = "Its functions need Excel 365 or 2024, and nothing installed."
    elif name == CATALOG:
        from shaftline_addin.commands.bearing_table import build_bearing_table

        content, instead = build_bearing_table(), "To add it there: shaftline add catalog FILE"
        next_step = "Type your maker's figures over the estimates, and name it on a Catalog sheet."
    else:
        content = _example_content(_study(options))
        instead = f"To add the study to it: shaftline add {name} FILE"
        next_step = f"Edit the yellow cells, then: shaftline run {path}"
    try:
        if _is_other_than(path, content):
            raise HostError(f"It exists already. {instead}")
        replace_files({path: content}, {path: content if path.exists() else None})
    except (HostError, OSError) as error:
        return failed(path, error)
    print(f"Made {path}. {next_step}")
    return 0


def _add_to(path: Path, insert: Callable[[FileHost], str]) -> str:
    """If another command saves the file meanwhile, start again from what that saved."""
    for tries_left in range(_MOST_TRIES, -1, -1):
        host = FileHost.open(path)
        check_writable(path)
        added = insert(host)
        try:
            host.save()
            break
        except SavedMeanwhile:
            if not tries_left:
                raise
    return added


def _add_example(study: Study, host: FileHost) -> str:
    run = insert_example(host, study)
    # The workbook's own data sheets may not suit the example, which is then left to run.
    lines = [f"Not run: {problem}" for problem in run.problems[:PROBLEMS_SHOWN]]
    added = f"Added the sheet '{run.sheet}' to {host.path}."
    return "\n    ".join([added, *(lines or _outcome_lines(run))])


def _add_catalog(host: FileHost) -> str:
    from shaftline_addin.commands.bearing_table import insert_bearing_table

    return insert_bearing_table(host).summary


def add(options: Namespace) -> int:
    is_catalog = options.study.lower() == CATALOG
    insert = _add_catalog if is_catalog else partial(_add_example, _study(options))
    try:
        said = _add_to(options.file, insert)
    except (HostError, OSError) as error:
        return failed(options.file, error)
    print(said)
    return 0


def demo(options: Namespace) -> int:
    line = ProgressLine()
    try:
        options.folder.mkdir(parents=True, exist_ok=True)
        for study in all_studies():
            path = first = options.folder / f"{study.name}.xlsx"
            host, result = finished_example(study, path, line)
            content, number = host.to_bytes(), 1
            # A workbook from an earlier demo may have been worked in since.
            while _is_other_than(path, content):
                number += 1
                path = first.with_stem(f"{first.stem} ({number})")
            replace_file(path, content)
            line.clear()
            print("\n    ".join([str(path), *_outcome_lines(result)]), flush=True)
    except (HostError, OSError) as error:
        return failed(options.folder, error)
    return 0


def _run_file(source: Path, target: Path) -> list[SheetRun]:
    line, content = ProgressLine(), read_workbook_file(source)
    host = FileHost(content, target, line, holds_files=True)
    check_writable(target)
    try:
        runs = list(run_all(host))
    finally:
        line.clear()
    if not all(run.problems for run in runs):
        save_run(host, source, content)
    return runs


def save_run(host: FileHost, source: Path, content: bytes) -> None:
    """Save the workbook, which was read from `source` as `content`."""
    target = host.path or source
    host.save(replacing=content if target.exists() and target.samefile(source) else None)
    if outdated := host.outdated_formulas():
        complain(
            f"{target}: {len(outdated):,} of your formulas may use results that changed. They have "
            "no values until the workbook is opened, which recalculates them, and saved."
        )


def check_same_kind(options: Namespace, file: Path, target: Path) -> None:
    if target.suffix.lower() != file.suffix.lower():
        options.wrong_usage(f"OUT must end in {file.suffix}, as FILE does, or it will not open")


def _matching(file: Path) -> list[Path]:
    """Windows leaves wildcards to the program. The markers of open workbooks are left out."""
    if not set("*?") & set(str(file)) or os.path.lexists(file):
        return [file]
    found = map(Path, sorted(glob.glob(str(file).replace("[", "[[]"))))  # noqa: PTH207
    return [one for one in found if not one.name.startswith("~$")] or [file]


def _targets(options: Namespace) -> list[Path]:
    files, output = options.files, options.output
    if output is None:
        return list(files)
    targets = [output / file.name for file in files] if output.is_dir() else [output]
    if len(set(targets)) != len(files):
        options.wrong_usage("with several files, OUT must be a folder, and their names must differ")
    for file, target in zip(files, targets, strict=True):
        check_same_kind(options, file, target)
    return targets


def tell(source: Path, run: SheetRun, quiet: bool = False) -> None:
    for problem in run.problems[:PROBLEMS_SHOWN]:
        complain(f"{source}: {problem}")
    if len(run.problems) > PROBLEMS_SHOWN:
        complain(f"{source}: and {len(run.problems) - PROBLEMS_SHOWN:,} more.")
    if not (run.problems or quiet):
        first, *lines = _outcome_lines(run)
        lines += [f"Warning: {warning}" for warning in run.warnings]
        lines += [f"Saved {file}" for file in run.files]
        print("\n    ".join([f"{source}, {run.sheet}: {first}", *lines]), flush=True)


def run(options: Namespace) -> int:
    options.files = [found for file in options.files for found in _matching(file)]
    status = 0
    tables: dict[str, Report] = {}
    for source, target in zip(options.files, _targets(options), strict=True):
        try:
            runs = _run_file(source, target)
        except Exception as error:  # Whatever it is, the other files are still run.
            status = failed(source, error)
            continue
        for one in runs:
            tell(source, one, quiet=options.json)
            if one.problems:
                status = 1
            else:
                tables[f"[{source}]{one.sheet}" if one.sheet in tables else one.sheet] = one.tables
    if options.json and tables:
        print(json.dumps(tables))
    return status
