"""What each button does. ribbon.py declares the buttons."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from shaftline.outcome import Outcome
from shaftline_addin.commands import attachments, enter_formula, run
from shaftline_addin.commands.explain import explain_selected
from shaftline_addin.commands.function_help import example_formula
from shaftline_addin.commands.open_workbook import LiveHost, Reply
from shaftline_addin.functions.declare import WorksheetFunction
from shaftline_addin.sheets.cells import Problem
from shaftline_addin.sheets.declare.blocks import Study
from shaftline_addin.sheets.host import HostError
from shaftline_addin.sheets.labels import MADE_VOID

LINES_SHOWN = 8
_UNSOUND, _SOUND = (Outcome.FAIL, Outcome.CHECK), (Outcome.PASS, Outcome.RESULT)
_BY_HAND = "Calculation is manual, so the status notices a changed input only after F9."


def _shortened(lines: Sequence[object]) -> str:
    more = [f"And {len(lines) - LINES_SHOWN:,} more."] if len(lines) > LINES_SHOWN else []
    return "\n".join([*map(str, lines[:LINES_SHOWN]), *more])


def _paragraphs(*texts: str) -> str:
    return "\n\n".join(filter(None, texts))


def _done(text: str) -> Reply:
    """A notice, which nobody has to dismiss."""
    return Reply(text, outcome=Outcome.RESULT)


def point_at(host: LiveHost, problems: Sequence[Problem]) -> Reply:
    first = next((one for one in problems if one.position), problems[0])
    if first.sheet in host.sheet_names():
        host.select(first.sheet, first.position)
    return Reply(_shortened(problems), is_problem=True)


def _worst(runs: Sequence[run.SheetRun]) -> Outcome | None:
    outcomes = {ran.outcome for ran in runs}
    return next((one for one in (*_UNSOUND, *_SOUND) if one in outcomes), None)


def _asides(host: LiveHost, runs: Sequence[run.SheetRun]) -> list[str]:
    """What no sheet shows."""
    saved = [f"Saved {file}" for ran in runs for file in ran.files]
    voided = [f"{ran.sheet}: {MADE_VOID}" for ran in runs if MADE_VOID in ran.warnings]
    return voided + [_BY_HAND] * host.is_calculated_by_hand() + saved


def insert_study(study: Study, host: LiveHost) -> Reply:
    ran = run.insert_example(host, study)
    if ran.problems:
        return point_at(host, ran.problems)
    host.select(ran.sheet, (0, 0))
    return Reply()


def insert_what_if(host: LiveHost) -> Reply:
    sheet, selected = host.active_sheet(), None
    # A chart or a picture may be selected.
    with suppress(HostError):
        selected, _ = host.selected_area()
    host.select(run.insert_what_if(host, sheet, selected=selected), (0, 0))
    return Reply()


def upgrade(host: LiveHost) -> Reply:
    from shaftline_addin.commands.upgrade import studies

    upgrades = studies.upgrade(host)
    if not upgrades:
        return Reply("Every study in this workbook is in today's layout.")
    runs = [one.run for one in upgrades if one.run and not one.run.problems]
    problems = [bad for one in upgrades for bad in (one.run.problems if one.run else one.problems)]
    added = [f"'{one.old}' is carried over to '{one.new}'." for one in upgrades if one.run]
    outcomes = [f"{ran.sheet}: {ran.outcome}." for ran in runs]
    left = [f"{one.new}: {line}" for one in upgrades for line in one.lines]
    if runs and not problems:
        host.select(runs[0].sheet, (0, 0))
    trouble = point_at(host, problems).text if problems else ""
    text = _paragraphs(*map(_shortened, (added, outcomes, left)), trouble)
    worst = _worst(runs)
    # What was not carried over is on no sheet, so even a pass is shown in a dialog.
    return Reply(text, bool(problems), worst if worst in _UNSOUND else None)


def insert_bearing_table(host: LiveHost) -> Reply:
    from shaftline_addin.commands import bearing_table

    added = bearing_table.insert_bearing_table(host)
    host.select(added.sheet, (0, 0))
    return Reply(added.summary)


def run_sheet(host: LiveHost) -> Reply:
    active = host.active_sheet()
    ran = run.run_sheet(host, active)
    if ran.problems:
        return point_at(host, ran.problems)
    if ran.sheet != active:
        host.select(ran.sheet, None)
    reply = Reply(outcome=ran.outcome)
    asides = _shortened(_asides(host, [ran]))
    listed = [warning for warning in ran.warnings if warning != MADE_VOID]
    if ran.outcome in _SOUND:
        warnings = f"Warnings on the sheet: {len(listed):,}." * bool(listed)
        return replace(reply, text=_paragraphs(f"{ran.outcome}.", warnings, asides, ran.verdict))
    warnings = _shortened([f"Warning: {warning}" for warning in listed])
    return replace(reply, text=_paragraphs(f"{ran.outcome}. {ran.verdict}", warnings, asides))


def run_all(host: LiveHost) -> Reply:
    runs = list(run.run_all(host))
    done = [ran for ran in runs if not ran.problems]
    count = f"Studies run: {len(done)} of {len(runs)}."
    unsound = [
        f"{ran.sheet}: {outcome}. {ran.verdict}"
        for outcome in _UNSOUND
        for ran in done
        if ran.outcome is outcome
    ]
    problems = [problem for ran in runs for problem in ran.problems]
    sound = [f"{ran.sheet}: {ran.outcome}." for ran in done if ran.outcome in _SOUND]
    text = _paragraphs(
        count,
        point_at(host, problems).text if problems else "",
        _shortened([*unsound, *sound]),
        _shortened(_asides(host, done)),
    )
    return Reply(text, bool(problems), _worst(done))


def _insert_formula(host: LiveHost, formula: str) -> Reply:
    rows, columns = enter_formula.enter(host, formula, replacing=False)
    table = f" Its table fills {rows:,} × {columns:,} cells." * (rows * columns > 1)
    return _done(f"Inserted. Edit the formula to point it at your own cells.{table}")


def insert_function(function: WorksheetFunction, host: LiveHost) -> Reply:
    return _insert_formula(host, example_formula(function))


def find_function(host: LiveHost) -> Reply:
    formula = host.choose_formula()
    return _insert_formula(host, formula) if formula else Reply()


def fit_table(host: LiveHost) -> Reply:
    rows, columns = enter_formula.enter(host, host.selected_formula(), replacing=True)
    return _done(f"The formula fills {rows:,} × {columns:,} cells.")


def explain_formula(host: LiveHost) -> Reply:
    lines, is_problem = explain_selected(host)
    return Reply(_shortened(lines), is_problem)


def repair(host: LiveHost) -> Reply:
    count = host.repair_formulas()
    return Reply(f"Formulas repaired: {count:,}." if count else "No formula needs repair.")


def check(host: LiveHost) -> Reply:
    from shaftline_addin.commands.check import check_workbook, summary
    from shaftline_addin.commands.finding_list import list_findings

    content = host.saved_copy()
    findings = check_workbook(content, host.path, host.decimal_mark, host.progress)
    sheet, unlisted = None, ""
    try:
        sheet = list_findings(host, content, findings)
    except HostError as error:
        unlisted = f"The list of findings could not be written. {error}"
    if not findings:
        return Reply(_paragraphs(summary(findings), unlisted))
    if sheet and (findings[1:] or findings[0].positions[1:]):
        host.select(sheet, (0, 0))
        told = f"The sheet '{sheet}' lists them, and leads to each cell."
    else:
        point_at(host, [findings[0].problem])
        told = _shortened(findings)
    is_wrong = any(one.concern.is_wrong for one in findings)
    text = _paragraphs(summary(findings), told, unlisted)
    return Reply(text, outcome=Outcome.FAIL if is_wrong else Outcome.CHECK)


def share(host: LiveHost, *, live: bool) -> Reply:
    from shaftline_addin.commands.share.copy import share_copy, shared_path

    path = host.path
    original = path or attachments.documents_folder() / host.name
    if original.suffix.lower() not in (".xlsx", ".xlsm"):
        original = original.with_suffix(".xlsx")
    copy = share_copy(
        host.saved_copy(),
        shared_path(original),
        live=live,
        path=path,
        decimal_mark=host.decimal_mark,
    )
    text = _paragraphs(copy.summary, _shortened(copy.findings))
    return Reply(text, outcome=Outcome.CHECK if copy.findings else None)
