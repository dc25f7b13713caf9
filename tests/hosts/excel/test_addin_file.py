"""The built .xlam, and the VBA taken out of it, checked without running it."""

import io
import re
import zipfile
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
import pyvbaanalysis
import xlwings
from hypothesis import given, strategies
from pyopenvba.apps.excel import ExcelApplication
from pyvbaanalysis.conditional import ConditionalCompilationEnvironment

from shaftline_addin.commands import ribbon as commands
from shaftline_addin.functions.registry import all_functions, function_names
from shaftline_addin.hosts.excel import sources
from shaftline_addin.hosts.excel.building import addin_text, build_addin, read_addin
from shaftline_addin.hosts.excel.vba_names import argument_names, text_expression
from tests.hosts.excel.stand_in import LAUNCH, built_addin, shipped_vba

SYSTEMS = ["windows", "mac"]


def complaints(content, folder, win64=True, only=None):
    (folder / "built.xlam").write_bytes(content)
    constants = ConditionalCompilationEnvironment(compiler_constants={"Win64": win64})
    found = pyvbaanalysis.analyze_office_file(
        folder / "built.xlam", conditional_compilation=constants, only=only
    )
    return [f"{module}: {one.message}" for module, some in found.items() for one in some]


def ribbon_of(content):
    package = zipfile.ZipFile(io.BytesIO(content))
    links = ElementTree.fromstring(package.read("_rels/.rels"))
    part = next(one.get("Target") for one in links if one.get("Type").endswith("extensibility"))
    return ElementTree.fromstring(package.read(part))


def test_the_analyser_finds_nothing_in_the_windows_addin(tmp_path):
    assert complaints(built_addin("windows"), tmp_path) == []
    assert complaints(built_addin("windows"), tmp_path, False, ["ShaftlinePython"]) == []


def test_in_the_mac_addin_it_lacks_only_the_macs_own_function(tmp_path):
    found = complaints(built_addin("mac"), tmp_path)
    assert [one for one in found if "AppleScriptTask" not in one] == []


def test_the_analyser_would_see_a_fault(tmp_path):
    text = addin_text("mac", LAUNCH)
    text.modules["Planted"] = "Option Explicit\nSub Planted1()\n    NoSuchSub\nEnd Sub\n"
    assert any("NoSuchSub" in one for one in complaints(build_addin(text), tmp_path))


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_file_holds_the_text_and_is_the_same_each_time(system, tmp_path):
    text = addin_text(system, LAUNCH)
    (tmp_path / "built.xlam").write_bytes(built_addin(system))
    assert read_addin(tmp_path / "built.xlam") == text
    assert build_addin(text) == built_addin(system)
    for name, source in text.modules.items():
        assert shipped_vba(system)[name].replace("\r", "").endswith(source)


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_vba_keeps_within_excels_limits(system):
    for name, source in shipped_vba(system).items():
        assert source.isascii() and len(name) <= 31 and len(source) < 64_000
        assert max(map(len, source.splitlines())) <= 1023
        assert not re.search(r"(.* _\r\n){25}", source)


def test_four_hundred_functions_would_still_fit(monkeypatch):
    longest = max(all_functions(), key=lambda one: len(sources._description(one)))
    many = [replace(longest, name=f"SL_NUMBER_{number}") for number in range(400)]
    monkeypatch.setattr(sources, "all_functions", lambda: many)
    assert max(map(len, sources.vba_modules("windows", LAUNCH).values())) < 64_000


def test_only_the_declared_functions_show_in_the_dialog_and_none_is_volatile():
    modules = shipped_vba("windows").values()
    visible = "".join(one for one in modules if "Option Private Module" not in one)
    names = re.findall(r"^(?:Public )?(?:Function|Sub) (\w+)", visible, re.MULTILINE)
    assert sorted(names) == sorted(function_names())
    assert not any("volatile" in one.lower() for one in modules)


def test_the_dll_is_declared_as_xlwings_declares_it():
    stock = (Path(xlwings.__file__).parent / "xlwings.bas").read_text()

    def declarations(source):
        found = re.findall(r'PtrSafe Function XLPyDLLActivateAuto Lib "(.*?)" \((.*)\)', source)
        return [(dll, re.findall(r"(By...) \w+ As (\w+)", given)) for dll, given in found]

    assert declarations(shipped_vba("windows")["ShaftlinePython"]) == declarations(stock) != []


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_ribbon_has_every_command_and_its_callbacks_exist(system):
    ribbon = ribbon_of(built_addin(system))
    buttons = ribbon.findall(".//{*}button")
    keys = [one.key for one in commands.buttons()]
    if system == "mac":
        keys = [key for key in keys if not key.startswith(("function", "fit", "explain", "repair"))]
    assert [one.get("tag") for one in buttons] == keys
    ids = [one.get("id") for one in ribbon.iter() if one.get("id")]
    assert len(set(ids)) == len(ids)
    assert not ribbon.findall(".//{*}menu/*[@size]"), "Excel drops a ribbon that has one"
    vba = "".join(shipped_vba(system).values())
    for callback in {one.get("onAction") for one in buttons}:
        assert f"Public Sub {callback}(control As IRibbonControl)" in vba


def test_a_new_command_reaches_the_ribbon(monkeypatch):
    new = commands.Command("nuts", 'Nuts & "bolts" <M8>', "About σ.", "New", run=print)
    monkeypatch.setattr(commands, "COMMANDS", (*commands.COMMANDS, new))
    button = ribbon_of(build_addin(addin_text("mac", LAUNCH))).find(".//{*}button[@tag='nuts']")
    assert (button.get("label"), button.get("supertip")) == ('Nuts && "bolts" <M8>', "About σ.")


def test_argument_names_that_vba_would_refuse():
    wanted = ["d", "D", "type", "Scale", "width", "κ", "_2nd"]
    assert argument_names(wanted) == ["d", "D_", "type_", "Scale_", "width", "argument", "nd"]


@given(
    strategies.text(
        strategies.characters(codec="utf-8") | strategies.sampled_from('~"\n'), max_size=255
    )
)
def test_any_text_comes_through_vba_unchanged(text):
    model = ExcelApplication()
    model.add_module(shipped_vba("windows")["ShaftlineText"], name="Escapes")
    model.add_module(f"Function Said()\nSaid = {text_expression(text)}\nEnd Function", name="Test")
    assert model.run("Said").encode("utf-16", "surrogatepass") == text.encode("utf-16")


def test_the_macs_script_quotes_its_interpreter():
    script = sources.apple_script(replace(LAUNCH, interpreter='/Users/Zoë/a "b"\\c/python'))
    pieces = '"/Users/Zo" & (character id 235) & "/a " & (character id 34) & "b" & '
    assert f"quoted form of ({pieces}(character id 34) & (character id 92) & " in script
    assert " -E -P -m shaftline_addin.hosts.excel command " in script
