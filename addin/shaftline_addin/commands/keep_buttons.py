"""What the buttons Keep this design and Free this design do."""

from dataclasses import replace

from shaftline_addin.commands import keep
from shaftline_addin.commands.actions import point_at
from shaftline_addin.commands.open_workbook import LiveHost, Reply
from shaftline_addin.sheets.labels import MADE_VOID


def _reply(host: LiveHost, done: keep.Done) -> Reply:
    run = done.run
    if run is None:
        return Reply(done.said)
    if run.problems:
        pointed = point_at(host, run.problems)
        return replace(pointed, text=f"{done.said}\n\n{pointed.text}")
    if done.sheet != host.active_sheet():
        host.select(done.sheet, None)
    said = f"{done.said} {MADE_VOID}" if MADE_VOID in run.warnings else done.said
    return Reply(f"{said}\n\n{run.outcome}. {run.verdict}", outcome=run.outcome)


def keep_design(host: LiveHost) -> Reply:
    return _reply(host, keep.keep(host, host.active_sheet()))


def free_design(host: LiveHost) -> Reply:
    return _reply(host, keep.free(host, host.active_sheet()))
