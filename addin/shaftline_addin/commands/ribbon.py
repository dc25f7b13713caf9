"""The commands on Excel's ribbon and in LibreOffice's menu, declared and written once.

A command added to `COMMANDS` appears in both programs at the next `shaftline install`.
"""

import tempfile
import traceback
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from shaftline_addin.commands import actions, function_help, keep_buttons
from shaftline_addin.commands.actions import LINES_SHOWN as LINES_SHOWN
from shaftline_addin.commands.help_page import purpose, write_help
from shaftline_addin.commands.open_workbook import LiveHost as LiveHost
from shaftline_addin.commands.open_workbook import Reply as Reply
from shaftline_addin.sheets.cells import SheetError
from shaftline_addin.sheets.host import Cancelled, HostError
from shaftline_addin.studies.registry import all_studies


@dataclass(frozen=True)
class Command:
    """A button, or with `choices` a menu of them. `icon` is one of Office's imageMso names."""

    key: str
    label: str
    about: str
    group: str = ""
    icon: str = ""
    run: Callable[[LiveHost], Reply] | None = None
    choices: Callable[[], Sequence["Command"]] | None = None
    needs_workbook: bool = True


def _study_choices() -> list[Command]:
    return [
        Command(
            f"insert:{study.name}",
            study.title,
            purpose(study),
            run=partial(actions.insert_study, study),
        )
        for study in all_studies()
    ]


def _function_choices(topic: str) -> list[Command]:
    return [
        Command(
            f"function:{one.name}",
            one.name,
            f"{one.summary} {one.signature}",
            run=partial(actions.insert_function, one),
        )
        for one in function_help.topics()[topic]
    ]


def _topic_choices() -> list[Command]:
    return [
        Command(f"function:{topic}", topic, "", choices=partial(_function_choices, topic))
        for topic in function_help.topics()
    ]


def _help(host: LiveHost) -> Reply:
    folder = Path(tempfile.mkdtemp(prefix="shaftline-"))
    host.open_page(write_help(folder, [(one.label, one.about) for one in COMMANDS]))
    return Reply()


def _report(host: LiveHost, *, of_all: bool) -> Reply:
    from shaftline_addin.commands import report

    return report.press(host, of_all=of_all)


COMMANDS = (
    Command(
        key="insert",
        label="Insert study",
        about="Add a study's sheet to this workbook, with a worked example and its results.",
        group="Studies",
        icon="SheetInsert",
        choices=_study_choices,
    ),
    Command(
        key="run-sheet",
        label="Run this sheet",
        about="Calculate the study on this sheet and write its results.",
        group="Studies",
        icon="MacroPlay",
        run=actions.run_sheet,
    ),
    Command(
        key="run-all",
        label="Run all",
        about="Run every study in this workbook, in the order of the tabs.",
        group="Studies",
        icon="RefreshAll",
        run=actions.run_all,
    ),
    Command(
        key="keep",
        label="Keep this design",
        about="Pin the parts that the last run chose. Later runs check them, whatever the loads.",
        group="Studies",
        icon="Lock",
        run=keep_buttons.keep_design,
    ),
    Command(
        key="free",
        label="Free this design",
        about="Let this study choose its parts again, from the inputs as you typed them.",
        group="Studies",
        icon="Undo",
        run=keep_buttons.free_design,
    ),
    Command(
        key="what-if",
        label="What-if table",
        about="Add a sheet that runs this study over a range of an input. Select that input first.",
        group="Studies",
        icon="WhatIfAnalysisMenu",
        run=actions.insert_what_if,
    ),
    Command(
        key="bearing-table",
        label="Insert bearing table",
        about="Put the built-in bearings on a sheet, to overwrite their ratings with your maker's.",
        group="Studies",
        icon="TableInsert",
        run=actions.insert_bearing_table,
    ),
    Command(
        key="upgrade",
        label="Upgrade studies",
        about=(
            "Give each older study a sheet in today's layout, with its inputs. The old sheet stays."
        ),
        group="Studies",
        icon="UpgradeWorkbook",
        run=actions.upgrade,
    ),
    Command(
        key="function",
        label="Insert function",
        about="Choose a function by its topic, and put its example into the selected cell.",
        group="Formulas",
        icon="FunctionWizard",
        choices=_topic_choices,
    ),
    Command(
        key="function-help",
        label="Function help",
        about="Find a function by a few words, and insert it.",
        group="Formulas",
        icon="FindDialog",
        run=actions.find_function,
    ),
    Command(
        key="fit",
        label="Fit table",
        about="Enter the selected SL_ formula over as many cells as its table needs.",
        group="Formulas",
        icon="TableResize",
        run=actions.fit_table,
    ),
    Command(
        key="explain",
        label="Explain this error",
        about="Say why the selected SL_ formula failed, or what it warns of.",
        group="Formulas",
        icon="ErrorChecking",
        run=actions.explain_formula,
    ),
    Command(
        key="repair",
        label="Repair formulas",
        about="Make SL_ formulas from another computer use the add-in on this one.",
        group="Formulas",
        icon="FileLinksToFiles",
        run=actions.repair,
    ),
    Command(
        key="check",
        label="Check workbook",
        about=(
            "List every error, warning, stale result and study that does not pass, before you sign."
        ),
        group="Workbook",
        icon="ReviewAcceptChange",
        run=actions.check,
    ),
    Command(
        key="report",
        label="Report",
        about="Save this study as a PDF that a checker can follow and sign, and open it.",
        group="Workbook",
        icon="FileSaveAsPdfOrXps",
        run=partial(_report, of_all=False),
    ),
    Command(
        key="report-all",
        label="Report all",
        about="Save every study in this workbook as one PDF, and open it.",
        group="Workbook",
        icon="FileSaveAsPdfOrXps",
        run=partial(_report, of_all=True),
    ),
    Command(
        key="share",
        label="Share a copy",
        about="Save a copy that needs no add-in. Its everyday SL_ formulas go on calculating.",
        group="Workbook",
        icon="FileSaveAs",
        run=partial(actions.share, live=True),
    ),
    Command(
        key="share-values",
        label="Share values only",
        about="Save a copy that needs no add-in, in which every SL_ formula has become its value.",
        group="Workbook",
        icon="PasteValues",
        run=partial(actions.share, live=False),
    ),
    Command(
        key="help",
        label="Help",
        about="Show the commands, studies and functions in your browser.",
        group="Workbook",
        icon="Help",
        run=_help,
        needs_workbook=False,
    ),
)


def _buttons(commands: Sequence[Command]) -> Iterator[Command]:
    for command in commands:
        yield from _buttons(command.choices()) if command.choices else [command]


def buttons() -> list[Command]:
    """Every command that can be run, the choices of menus among them."""
    return list(_buttons(COMMANDS))


def find_command(key: str) -> Command | None:
    """A choice's key begins with its menu's and a colon, so only that menu is ever loaded."""
    tops = [one for one in COMMANDS if one.key == key.partition(":")[0]]
    return next((one for one in _buttons(tops) if one.key == key), None)


def run_command(key: str, host: LiveHost) -> Reply:
    """Do what the button says. Whatever happens, the user gets words and not a traceback."""
    try:
        command = find_command(key)
        if command is None or command.run is None:
            raise HostError(f"There is no command '{key}'. Run `shaftline install` again.")
        try:
            return command.run(host)
        except SheetError as error:
            return actions.point_at(host, error.problems)
    except Cancelled:
        return Reply("Stopped. The study that was running is as it was before.")
    except HostError as error:
        return Reply(str(error), is_problem=True)
    except Exception as error:
        log = Path(tempfile.mkdtemp(prefix="shaftline-"), "error.txt")
        log.write_text(traceback.format_exc(), encoding="utf-8", errors="replace")
        text = f"Shaftline failed: {error}\n\nIf you report this, please send the file {log}"
        return Reply(text, is_problem=True)
