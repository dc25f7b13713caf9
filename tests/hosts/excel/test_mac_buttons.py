"""No button on a Mac fails in silence, from the ribbon's VBA through the AppleScript to Python."""

import fcntl
import os
import subprocess
import sys
import tempfile
from dataclasses import replace
from types import SimpleNamespace

import pytest
import xlwings
from pyopenvba.interpreter._objects import method
from pyopenvba.interpreter._values import error

from shaftline.outcome import Outcome
from shaftline_addin.commands import run as running
from shaftline_addin.commands.ribbon import COMMANDS, Reply
from shaftline_addin.hosts.excel import doctor, installing, mac
from shaftline_addin.hosts.excel.launch import ARGUMENTS, mac_folder
from shaftline_addin.hosts.excel.mac import MacHost
from shaftline_addin.hosts.excel.sources import apple_script
from shaftline_addin.sheets.cells import Formula
from shaftline_addin.sheets.host import Cancelled, HostError
from tests.hosts.excel.com import Dispatch
from tests.hosts.excel.macos import CommandError, Programs, run_apple_script
from tests.hosts.excel.stand_in import LAUNCH, Excel, System, as_book
from tests.support import Example
from tests.xlsx.workbooks import workbook

MANUAL = -4135
LOG = "Library/Logs/Shaftline.log"


@pytest.fixture(autouse=True)
def macos(home, tmp_path, monkeypatch):
    """Excel's own folder is not there, as if Python had no consent to reach it."""
    (home / LOG).parent.mkdir(parents=True)
    programs = Programs(tmp_path / "bin")
    monkeypatch.setenv("PATH", f"{programs.folder}{os.pathsep}{os.environ['PATH']}")
    return programs


@pytest.fixture
def excel():
    return Excel("mac")


@pytest.fixture
def book(sheet, monkeypatch):
    book = as_book(sheet.Parent)
    monkeypatch.setattr(xlwings, "apps", SimpleNamespace(active=book.app))
    return book


def raising(problem):
    def fail(*arguments, **named):
        raise problem

    return fail


class Scripts(System):
    def __init__(self, interpreter):
        super().__init__()
        self.script = apple_script(replace(LAUNCH, interpreter=str(interpreter)))

    @method
    def RunScript(self, file, handler, request):
        try:
            return run_apple_script(self.script, request)
        except subprocess.CalledProcessError:
            raise error(5) from None


@pytest.fixture
def python(tmp_path):
    """Makes a Python of a line of shell, in a folder with an awkward name."""

    def make(body):
        path = tmp_path / 'Zoë\'s "env" $HOME' / "python"
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)
        return Excel("mac", outside=Scripts(path))

    return make


def test_python_gets_the_request_whole_and_each_click_adds_to_the_log(python, macos, home):
    excel = python('printf "%s\\n" "$@" >&2')
    excel.new().inner.name = name = "Bob's $(pump) `2`; é|x.xlsx"
    for key in ("run-all", "help"):
        excel.click(key)
    lines = (home / LOG).read_text(encoding="utf-8").splitlines()
    arguments = [line for line in lines if "/python" not in line]
    assert arguments == [
        *(*ARGUMENTS, "command", f"run-all|{name}"),
        *(*ARGUMENTS, "command", f"help|{name}"),
    ]
    assert macos.dialogs() == [] and excel.model.dialogs == []


@pytest.mark.parametrize(
    ("body", "says"),
    [
        ("echo 'No module named shaftline_addin' >&2; exit 1", "No module named shaftline_addin"),
        ("kill -9 $$", "stopped early"),
        ("exec /absent/python3.12", "/absent/python3.12"),
    ],
)
def test_a_python_that_cannot_speak_is_spoken_for(python, macos, body, says):
    python(body).click("run-all")
    ((text, icon),) = macos.dialogs()
    assert says in text and "shaftline doctor" in text and icon == "stop"


def test_a_python_that_is_gone_is_named_by_the_addin(tmp_path):
    excel = Excel("mac", outside=Scripts(tmp_path / "moved"))
    excel.click("run-all")
    assert "shaftline doctor" in excel.model.dialogs[0][1]


def test_a_log_that_cannot_be_written_stops_no_button(python, macos, home):
    (home / LOG).mkdir()
    python('touch "$HOME/ran"').click("run-all")
    assert (home / "ran").exists() and macos.dialogs() == []


def test_the_real_python_says_that_it_reaches_no_excel_and_failing_that_its_log_opens(macos, home):
    excel = Excel("mac", outside=Scripts(sys.executable))
    excel.click("run-all")
    ((text, _),) = macos.dialogs()
    assert text.startswith("Shaftline f")
    macos.fail("osascript")
    excel.click("run-all")
    assert macos.calls("open") == [[str(home / LOG)]]
    assert (home / LOG).read_text(encoding="utf-8").count(text) >= 2


@pytest.mark.parametrize("place", ["before the command", "in the command", "after it"])
@pytest.mark.parametrize(
    ("problem", "says"),
    [
        (CommandError(-1743), "Privacy & Security > Automation"),
        (CommandError(-1712), "Excel is busy."),
        (CommandError(-609), "Excel was closed"),
        (PermissionError(1, "Operation not permitted", "/Users/x"), "choose Allow"),
        (ZeroDivisionError("unforeseen"), "Shaftline failed: unforeseen"),
    ],
)
def test_every_failure_is_shown_with_its_remedy(book, macos, monkeypatch, place, problem, says):
    owner, name = {
        "before the command": (type(book.app.books), "__getitem__"),
        "in the command": (running, "run_all"),
        "after it": (MacHost, "finish"),
    }[place]
    monkeypatch.setattr(owner, name, raising(problem))
    mac.press_button("run-all", "Book1")
    ((text, icon),) = macos.dialogs()
    assert says in text.partition("\n")[0] and icon == "caution"


def test_a_file_that_may_not_be_saved_gets_the_remedy_too(book, macos, monkeypatch):
    saved = workbook(lambda _, sheet: sheet.write("A1", 1))
    monkeypatch.setattr(MacHost, "saved_copy", lambda host: saved)
    monkeypatch.setattr(os, "fsync", raising(PermissionError(1, "Operation not permitted")))
    mac.press_button("share-values", "Book1")
    assert "Files & Folders" in macos.dialogs()[0][0]


@pytest.mark.parametrize(
    "key", [one.key for one in COMMANDS if one.run and one.group != "Formulas"]
)
def test_every_button_says_or_shows_something(excel, book, macos, monkeypatch, tmp_path, key):
    example = Example("bearing-type")
    example.run()
    (tmp_path / "pump.xlsx").write_bytes(example.host.to_bytes())
    sheets = excel.open(tmp_path / "pump.xlsx").Worksheets
    count, notices = sheets.Count, []
    mac.excels_folder().mkdir(parents=True)
    sandbox = f'Function Environ(name)\nEnviron = "{mac.excels_folder()}"\nEnd Function'
    excel.model.add_module(sandbox, name="Sandbox")
    monkeypatch.setattr(mac, "time", SimpleNamespace(sleep=notices.append))
    mac.press_button(key, "pump.xlsx")
    assert macos.dialogs() or notices or macos.calls("open") or sheets.Count > count
    assert "Shaftline failed" not in str(macos.dialogs())


def test_a_workbook_that_was_closed_meanwhile_is_named(book, macos):
    mac.press_button("run-all", "Gone.xlsx")
    assert macos.dialogs() == [("Excel has no open workbook 'Gone.xlsx'.", "caution")]


def test_a_second_click_offers_to_stop_the_first(book, macos):
    mac_folder().mkdir(parents=True)
    with (mac_folder() / "Shaftline.lock").open("w") as first:
        fcntl.flock(first, fcntl.LOCK_EX)
        mac.press_button("run-all", "Book1")
    with pytest.raises(Cancelled):
        MacHost(book).progress("Searching", 0.5)
    mac.press_button("run-all", "Book1")
    (question, _), (answer, _) = macos.dialogs()
    assert "Stop it?" in question and "holds no Shaftline study" in answer
    assert not mac.excels_folder().exists()


@pytest.mark.parametrize(
    ("outcome", "icons"), [("PASS", []), ("CHECK", ["caution"]), ("FAIL", ["stop"])]
)
def test_a_pass_stands_in_the_status_bar_for_a_while(book, macos, monkeypatch, outcome, icons):
    shown = []
    monkeypatch.setattr(mac, "_reply", lambda *_: Reply("So.", outcome=Outcome(outcome)))
    sleeper = SimpleNamespace(sleep=lambda seconds: shown.append(book.app.status_bar))
    monkeypatch.setattr(mac, "time", sleeper)
    mac.press_button("run-sheet", "Book1")
    assert [icon for _, icon in macos.dialogs()] == icons
    assert (shown, book.app.status_bar) == ([] if icons else ["Shaftline: So."], False)


def test_a_pass_that_excel_is_too_busy_to_show_gets_a_dialog(book, macos, monkeypatch):
    monkeypatch.setattr(mac, "_reply", lambda *_: Reply("So.", outcome=Outcome.PASS))
    monkeypatch.setattr(xlwings.App, "status_bar", property(fset=raising(CommandError(-1712))))
    mac.press_button("run-sheet", "Book1")
    assert macos.dialogs() == [("So.", "note")]


def test_a_calculation_and_a_macro_may_take_any_time(book, monkeypatch):
    monkeypatch.setattr(Dispatch, "time_limits", limits := {})
    host = MacHost(book)
    host.write("Sheet1", (0, 0), [[Formula("1+1", 2.0)]])
    host.finish()
    assert limits == {"run_VB_macro": {-1}, "calculate": {-1}}


@pytest.mark.parametrize("by_hand", [False, True])
def test_the_next_click_restores_the_settings_that_a_dead_python_left(excel, book, by_hand):
    if by_hand:
        excel.app.Calculation = MANUAL
    before = excel.settings()
    for _ in range(2):
        MacHost(book).write("Sheet1", (0, 0), [[1.0]])
    assert excel.app.Calculation == MANUAL and not excel.app.EnableEvents
    mac.press_button("run-all", "Book1")
    assert excel.settings() == before
    # What the user chooses afterwards stays.
    excel.app.EnableEvents = False
    mac.press_button("run-all", "Book1")
    assert not excel.app.EnableEvents


def test_a_page_and_a_pdf_open_in_their_own_programs(book, macos, tmp_path):
    pages = [tmp_path / "Shaftline help.html", tmp_path / "Müller" / "pump (report).pdf"]
    for page in pages:
        MacHost(book).open_page(page)
    assert macos.calls("open") == [[str(page)] for page in pages]
    macos.fail("open")
    with pytest.raises(HostError, match=r"No program .* opened .*\(report\).pdf"):
        MacHost(book).open_page(pages[1])


def test_install_uninstall_and_doctor_name_the_missing_consent(home, monkeypatch):
    (home / "Applications/Microsoft Excel.app").mkdir(parents=True)
    excel = installing.find_excel("darwin")
    monkeypatch.setattr(doctor, "_python", lambda excel: doctor.Finding("Python", True, ""))
    refuse = raising(PermissionError(1, "Operation not permitted"))
    monkeypatch.setattr(tempfile, "TemporaryFile", refuse)
    for step in (installing.install, installing.uninstall):
        with pytest.raises(HostError, match="needs your consent") as refusal:
            step(excel)
        assert "Close" not in str(refusal.value)
    assert "needs your consent" in doctor.diagnose(excel)[0].remedy
