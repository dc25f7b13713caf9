"""The workbook of functions as a file: Excel's rules, its self-test and its ready sheet."""

import re

import pytest

from shaftline.bearings.catalog.lookup import BUILT_IN
from shaftline.bearings.duty import Running, duty_cycle
from shaftline.bearings.lubrication import oil_of_grade
from shaftline.bearings.sizing import Needs, rate_bearings
from shaftline_addin.cli.main import main
from shaftline_addin.commands.lambdas import life_rows
from shaftline_addin.commands.lambdas.cells import NEEDS_EXCEL
from shaftline_addin.commands.lambdas.self_test import NOT_RECALCULATED
from shaftline_addin.sheets.cells import CellError
from shaftline_addin.xlsx.formulas.tokens import tokens
from shaftline_addin.xlsx.formulas.tree import OPERATORS, Apply, Constant, parse, walk
from shaftline_addin.xlsx.host import FileHost
from tests.commands.lambdas.calculating import lambdas, loaded, saved, type_in, value_at
from tests.commands.live_arguments import LIVE, same_as
from tests.commands.share.test_live_functions import EXCEL_2007
from tests.libreoffice import resaved
from tests.support import ROOT
from tests.validity import assert_valid

START, LIFE, EXAMPLES, SELF_TEST = range(4)
VERDICT, SUMMARY = (3, 0), (2, 0)
NEWER = "CHOOSECOLS HSTACK ISOMITTED LAMBDA LET MAP REDUCE SEQUENCE TAKE TOCOL VSTACK"
AN_ADDRESS = re.compile(r"[A-Z]{1,3}\d+$|(R|C|RC)($|\d)", re.IGNORECASE)
LABELS = {row.key: row.label for rows in life_rows.INPUTS.values() for row in rows}


def names(host):
    entries = host.package.xml(host.workbook_part).iterfind("{*}definedNames/*")
    return {entry.get("name"): entry for entry in entries}


def depth(node):
    """Of functions within functions."""
    if not isinstance(node, Apply):
        return 0
    return (node.name not in OPERATORS) + max(map(depth, node.arguments), default=0)


def assert_within_excels_limits(text):
    # Excel has been seen to take a name of 7,992 characters, and to refuse one of 8,192.
    assert len(text) <= 7992
    tree = parse(text)
    assert depth(tree) <= 64
    for node in walk(tree):
        if isinstance(node, Apply):
            assert len(node.arguments) <= 253
        elif isinstance(node, Constant) and isinstance(node.value, str):
            assert len(node.value) <= 255


def test_each_live_function_has_a_name_with_the_addins_arguments():
    found = names(saved())
    assert len(LIVE) >= 45 and found.keys() == {*LIVE, "Shaftline_probe"}
    for name, function in LIVE.items():
        declared = [one.text.split(".") for one in parse(found[name].text).arguments[:-1]]
        assert [(prefix, text.strip("_")) for prefix, text in declared] == [
            ("_xlop" if parameter.is_optional else "_xlpm", parameter.name)
            for parameter in function.parameters
        ]


def test_the_names_keep_to_excels_limits_and_rules():
    known = {*EXCEL_2007.split(), *LIVE, *(f"_xlfn.{name}" for name in NEWER.split())}
    for name, entry in names(saved()).items():
        assert re.fullmatch(r"[A-Za-z]\w{0,254}", name) and not AN_ADDRESS.match(name)
        assert 0 < len(entry.get("comment")) <= 255
        assert_within_excels_limits(entry.text)
        parts = tokens(entry.text)
        assert {token.body for token in parts if token.kind == "function"} <= known
        assert all(token.prefix and "$" in token.body for token in parts if token.kind == "area")


def test_every_variable_is_declared_once_under_a_name_that_excel_takes():
    for name, entry in names(saved()).items():
        tree = parse(entry.text)
        calls = [node for node in walk(tree) if isinstance(node, Apply)]
        declared = [one.text for one in tree.arguments[:-1]]
        for call in (call for call in calls if call.name == "_xlfn.LET"):
            declared += [one.text for one in call.arguments[:-1:2]]
        inner = [call for call in calls if call.name == "_xlfn.LAMBDA" and call is not tree]
        declared += {one.text for call in inner for one in call.arguments[:-1]}
        bare = [re.fullmatch(r"_xl(?:pm|op)\.([A-Za-z_]\w*)", text)[1] for text in declared]
        assert len({text.casefold() for text in bare}) == len(bare), name
        assert not any(map(AN_ADDRESS.match, bare)), name
        used = {token.body for token in tokens(entry.text) if token.kind == "name"}
        assert used - {"TRUE", "FALSE"} <= {*declared, *(f"_xlpm.{text}" for text in bare)}


def test_cells_call_the_names_as_excel_365_saves_a_typed_formula():
    host = saved()
    for sheet, part in host.sheet_parts.items():
        for formula in host.stored(sheet).formulas.values():
            assert_within_excels_limits(formula.text)
        cells = re.findall(r"<c ([^>]*)><f([^>]*)>[^<]*SL_\w+\(", host.package.text(part))
        assert all('cm="1"' in cell and 't="array"' in formula for cell, formula in cells)
        merged = re.findall(r'<mergeCell ref="(\w+):', host.package.text(part))
        assert not any(f'r="{first}"' in cell for cell, _ in cells for first in merged)
    assert "xl/metadata.xml" in host.package.parts
    assert 'fullCalcOnLoad="1"' in host.package.text(host.workbook_part)


def test_it_is_a_valid_file():
    assert_valid(lambdas())


def test_the_command_makes_the_workbook_that_is_kept_and_the_check_finds_nothing(tmp_path, capsys):
    path = tmp_path / "functions.xlsx"
    assert main(["new", "lambdas", str(path)]) == main(["check", str(path)]) == 0
    assert "Nothing is wrong" in capsys.readouterr().out
    made, kept = (names(FileHost.open(one)) for one in (path, ROOT / "workbooks/lambdas.xlsx"))
    assert {name: entry.text for name, entry in made.items()} == {
        name: entry.text for name, entry in kept.items()
    }


@pytest.fixture(scope="module")
def model():
    model = loaded()
    model.evaluate()
    return model


def test_the_stored_results_are_what_the_lambdas_give(model):
    for sheet in (LIFE, EXAMPLES):
        stored = saved().stored(saved().sheet_names()[sheet])
        assert len(stored.formulas) > 40
        for position in stored.formulas:
            assert value_at(model, sheet, position) == same_as(stored.values[position]), position


def test_the_self_test_passes_only_once_it_is_calculated(model):
    stored = saved().stored("Self-test").values
    assert stored[VERDICT] == NOT_RECALCULATED and "OK" not in stored.values()
    assert re.fullmatch(r"All \d\d agree", value_at(model, SELF_TEST, VERDICT))
    assert value_at(model, START, SUMMARY) == value_at(model, SELF_TEST, VERDICT)


def test_the_self_test_finds_a_wrong_function():
    model = loaded(lambda text: text.replace("*PI()/30000", "*PI()/30000.001"))
    model.evaluate()
    assert value_at(model, SELF_TEST, VERDICT).startswith("FAIL: 1 of")


def test_a_program_without_lambda_says_so():
    host = FileHost(resaved(lambdas()))
    stored = host.stored("Self-test").values
    if any(cell == "OK" for cell in stored.values()) and stored[VERDICT].startswith("All"):
        pytest.skip("this LibreOffice has LAMBDA")
    assert "OK" not in stored.values()
    assert stored[VERDICT] == host.stored("Bearing life").values[SUMMARY] == NEEDS_EXCEL


class LifeSheet:
    def __init__(self, model, **typed):
        self._model, stored = model, saved().stored("Bearing life").values
        self._rows = {cell: row for (row, column), cell in stored.items() if column == 0}
        for key, label in LABELS.items():
            place = (self._rows[label], 1)
            type_in(model, LIFE, place, typed.get(key, stored.get(place)))
        model.evaluate()
        self.summary = value_at(model, LIFE, SUMMARY)

    def beside(self, label, column=2):
        return value_at(self._model, LIFE, (self._rows[label], column))

    @property
    def cautions(self):
        topics = (topic for topic, _, _ in life_rows.CAUTIONS)
        return {topic for topic in topics if self.beside(topic, 1) != life_rows.NOTHING}


@pytest.fixture(scope="module")
def spare_model():
    return loaded()


@pytest.mark.parametrize(
    ("designation", "radial", "axial", "temperature", "cautions"),
    [
        ("6208", 3200, 800, 60, {"Ratings"}),
        ("30212", 9000, 5000, 160, {"Ratings", "Oil film", "Induced thrust"}),
        ("51208", 0, 25_000, 50, {"Ratings", "Heavy load"}),
    ],
)
def test_the_ready_sheet_gives_the_bearing_studys_life(
    spare_model, designation, radial, axial, temperature, cautions
):
    typed = {"designation": designation, "Fr": radial, "Fa": axial, "temperature": temperature}
    sheet = LifeSheet(spare_model, **typed, reliability=95, speed=900)
    duty = duty_cycle(times=1, speeds=900, radial=radial, axial=axial, temperatures=temperature)
    running = Running(oil=oil_of_grade("VG 68"), cleanliness="normal cleanliness", reliability=95)
    [rated] = rate_bearings([BUILT_IN.find(designation)], duty, running, Needs(20_000))
    assert sheet.beside("Modified life Lnmh") == same_as(rated.life)
    assert sheet.beside("Basic life L10h") == same_as(rated.basic_life)
    assert sheet.beside("Static safety s0") == same_as(rated.static_safety)
    assert sheet.beside("Modified life Lnmh", 4) == "estimate"
    assert sheet.cautions == cautions
    assert ("shorter" in sheet.summary) == (rated.life < 20_000) and "PASS" not in sheet.summary


def test_the_ready_sheet_takes_a_makers_figures_without_a_designation(spare_model):
    """SKF's General Catalogue, life example 1: a 6309 lasts 940 h."""
    bearing = {"type": "deep groove", "d": 45, "D": 100, "C": 55_300, "C0": 31_500, "limit": 9500}
    duty = {"Fr": 10_000, "Fa": 0, "speed": 3000}
    sheet = LifeSheet(spare_model, designation=None, **bearing, **duty)
    assert sheet.beside("Basic life L10h") == pytest.approx(940, rel=1e-3)
    assert sheet.beside("Dynamic rating C", 4) == "yours" and sheet.cautions == set()


@pytest.mark.parametrize(
    "typed", [{"designation": "6299"}, {"Fa": None}, {"C": 32.5}, {"C": "32.5 kN"}, {"speed": 0}]
)
def test_the_ready_sheet_gives_no_life_for_a_bad_input(spare_model, typed):
    sheet = LifeSheet(spare_model, **typed)
    assert isinstance(sheet.beside("Modified life Lnmh"), CellError)
    assert sheet.summary.startswith("There is no result")
