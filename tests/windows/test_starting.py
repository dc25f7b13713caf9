"""The start of the server through xlwings' real DLL, each time from a process of its own."""

import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

import pytest

from shaftline_addin.hosts.excel.launch import ARGUMENTS
from shaftline_addin.hosts.excel.server import SECONDS_TO_BE_REACHED

# What the DLL waits for a server that runs and cannot be reached.
SECONDS_OF_THE_DLL = 120


def run(*command):
    """Not through a pipe, which a server that the command starts could hold open for ever."""
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
        output.seek(0)
        return done.returncode, output.read()


def test_a_python_whose_path_is_beyond_the_code_page_is_started(tmp_path):
    folder = tmp_path / "Νίκος"
    shutil.copytree(Path(sys.executable).parent, folder / "Scripts")
    shutil.copy(Path(sys.prefix, "pyvenv.cfg"), folder)
    (folder / "Lib/site-packages").mkdir(parents=True)
    libraries = f"import site; site.addsitedir({sysconfig.get_path('purelib')!a})"
    (folder / "Lib/site-packages/libraries.pth").write_text(libraries)
    _, output = run(folder / "Scripts/python.exe", *ARGUMENTS, "connect")
    assert output.strip() == "450"


def test_a_server_that_cannot_be_reached_gives_up_long_before_the_dll_would():
    script = (
        "from shaftline_addin.hosts.excel import dll, launch\n"
        "class Astray(launch.Launch):\n"
        "    server_command = launch.this_python().server_command.replace('$(CLSID)', OTHER)\n"
        "dll.connect(Astray(**vars(launch.this_python())))"
    ).replace("OTHER", "'{5c1d0a10-0000-4000-8000-00000000000f}'")
    start = time.monotonic()
    _, output = run(sys.executable, "-c", script)
    assert "HostError" in output and "exited" in output
    assert SECONDS_TO_BE_REACHED < time.monotonic() - start < SECONDS_OF_THE_DLL


@pytest.mark.parametrize("folder", ["Müller & Söhne", "Έργα"])
def test_the_command_expands_wildcards_and_leaves_no_temporary_file(tmp_path, monkeypatch, folder):
    (tmp_path / folder).mkdir()
    monkeypatch.chdir(tmp_path / folder)
    shaftline = Path(sys.executable).with_name("shaftline.exe")
    for arguments in ("new decision ζ.xlsx", "add bearing-type ζ.xlsx", "run *.xlsx"):
        status, output = run(shaftline, *arguments.split())
        assert status == 0, output
    assert [path.name for path in Path().iterdir()] == ["ζ.xlsx"]


def test_a_workbook_that_another_program_holds_open_is_left_as_it_was(tmp_path):
    shaftline, path = Path(sys.executable).with_name("shaftline.exe"), tmp_path / "held.xlsx"
    run(shaftline, "new", "decision", path)
    with path.open("rb") as held:
        before = held.read()
        status, output = run(shaftline, "add", "bearing-type", path)
    assert status == 1 and "locked" in output and "Traceback" not in output
    assert path.read_bytes() == before and not any(tmp_path.glob(".shaftline*"))
