"""These tests use the add-in that `.ci/windows` has installed under Wine, and run only there."""

import os
import sys
import time

import pytest

if not os.environ.get("SHAFTLINE_UNDER_WINE"):
    collect_ignore_glob = ["*"]
else:
    collect_ignore = ["wine"]


@pytest.fixture(scope="session", autouse=True)
def _desktop():
    """The first window starts Wine's explorer.exe, which would hold a child's pipes open."""
    import win32gui

    win32gui.CreateWindow("STATIC", "", 0, 0, 0, 0, 0, 0, 0, 0, None)


@pytest.fixture(scope="session")
def excel():
    """One for all tests, since Wine 8 cannot start a server again after it has ended."""
    from tests.windows.outside import excel_with_the_installed_addin

    return excel_with_the_installed_addin()


@pytest.fixture
def sheet(excel):
    book = excel.new()
    yield book.Worksheets(1)
    book.Close(False)


@pytest.fixture
def pdf_program(tmp_path):
    """Wine has none, so this one notes its file. Gives a function that waits for that note."""
    import winreg

    note, script = tmp_path / "opened.txt", tmp_path / "reader.py"
    script.write_text(
        "import pathlib, sys; part = pathlib.Path(__file__).with_name('part')\n"
        "part.write_text(sys.argv[1], 'utf-8'); part.rename(part.with_name('opened.txt'))"
    )
    command = f'"{sys.executable}" "{script}" "%1"'
    winreg.SetValue(winreg.HKEY_CLASSES_ROOT, ".pdf", winreg.REG_SZ, "pdffile")
    winreg.SetValue(winreg.HKEY_CLASSES_ROOT, r"pdffile\shell\open\command", winreg.REG_SZ, command)

    def opened():
        deadline = time.monotonic() + 60
        while not note.exists() and time.monotonic() < deadline:
            time.sleep(0.1)
        return note.read_text("utf-8")

    return opened
