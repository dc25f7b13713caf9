"""A what-if holds the design or owns that it does not, starts from any cell, and follows a tab."""

import json
import math
import re
from itertools import pairwise

import pytest
from matplotlib.figure import Figure

from shaftline_addin.cli.main import main
from shaftline_addin.commands.keep import keep
from shaftline_addin.commands.run import insert_study, insert_what_if, run_sheet, study_state
from shaftline_addin.drawings import sweep as drawing
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.studies.registry import find_study
from shaftline_addin.what_if import sweep
from shaftline_addin.what_if.layout import SweepRequest
from shaftline_addin.xlsx.host import FileHost
from tests.support import FORMAT_2, Example

pytestmark = pytest.mark.usefixtures("shared_designs")

FR = "Duty cycle / 1 / Fr"
LOADS = (FR, 2000.0, 6000.0, 5.0, None)


def motor(load=3000):
    book = Example("bearing-size", duty=[("Running", 1, 2950, load, 0)], bore=45, life=40_000)
    book.run()
    return book


def swept(book, *vary, show=("Basic life",), hold=False):
    request = SweepRequest(book.sheet, vary, show, hold=hold)
    return run_sheet(book.host, insert_what_if(book.host, book.sheet, request))


def by_button(book, *place):
    sheet = insert_what_if(book.host, book.sheet, selected=book.place(*place)[1])
    run = run_sheet(book.host, sheet)
    assert not run.problems
    return run


def column(run, start):
    return [next(row[key] for key in row if key.startswith(start)) for row in run.tables["Cases"]]


def test_held_the_life_falls_with_the_cube_of_the_load():
    run = swept(motor(), LOADS, hold=True)
    assert "Every case holds the same design" in run.verdict
    products = [
        life * load**3 for life, load in zip(column(run, "Basic"), column(run, FR), strict=True)
    ]
    assert products == pytest.approx([products[0]] * 5, rel=1e-5)
    assert column(run, "Outcome")[-1] == "FAIL"


def test_choosing_again_names_the_parts_and_breaks_the_line(monkeypatch):
    drawn = []
    real = sweep.sweep_png
    monkeypatch.setattr(sweep, "sweep_png", lambda given: drawn.append(given) or real(given))
    run = swept(motor(), LOADS, show=("Basic life", "Key results / Bearing"))
    parts = column(run, "Parts")
    assert parts == column(run, "Bearing")
    assert f"chooses its parts again, which gives {len(set(parts))} different" in run.verdict
    axes = Figure().add_subplot()
    drawing._plot_result(axes, drawn[0], 0)
    loads, part_at = axes.lines[0].get_xdata(), dict(zip(column(run, FR), parts, strict=True))
    assert [load for load in loads if not math.isnan(load)] == column(run, FR)
    for left, right in pairwise(loads):
        assert math.isnan(left + right) or part_at[left] == part_at[right]


def test_long_names_of_parts_stand_with_the_verdicts():
    book = Example("gear-design")
    run = swept(book, ("Power", None, None, None, "40; 80"), show=("Volume",))
    assert column(run, "Parts") == ["Design 1", "Design 2"]
    said = run.tables["Verdict of each case"][0]["Verdict, or why it failed"]
    assert "Design 1: m 2.5, z 24/80" in said


def test_the_button_holds_unless_the_input_is_one_that_chooses():
    book = motor()
    assert "holds the same design" in by_button(book, "duty", 0, "radial").verdict
    book.set("largest_bore", to=60)
    assert "chooses its parts again" in by_button(book, "bore").verdict


@pytest.mark.parametrize(
    ("name", "varied", "shown"),
    [
        ("bearing-size", "Bore", "Life"),
        ("gear-design", "Least module", "Volume"),
        ("drivetrain", "Ratio", "Weakest link"),
    ],
)
def test_an_input_that_the_hold_overrules_is_refused(name, varied, shown):
    run = swept(Example(name), (varied, 3.0, 5.0, 2.0, None), show=[shown], hold=True)
    assert "set 'Hold the design' to no" in run.problems[0].message


def test_a_kept_design_is_held_whatever_the_what_if_says():
    book = motor()
    keep(book.host, book.sheet)
    assert "holds the kept design" in swept(book, LOADS).verdict


def test_a_held_what_if_is_out_of_date_once_its_study_shows_other_parts():
    book = motor()
    book.set("duty", 0, "radial", to=6000)
    run = swept(book, LOADS, hold=True)
    assert study_state(Book(book.host), run.sheet) == "up to date"
    book.run()
    assert study_state(Book(book.host), run.sheet) == "out of date"


def test_sweep_holds_with_its_flag_even_before_the_first_run(tmp_path, capsys):
    path = tmp_path / "job.xlsx"
    path.write_bytes(Example("bearing-size").host.to_bytes())
    flags = ["--vary", "Load factor=1;2", "--show", "Key results / Bearing", "--json"]
    assert main(["sweep", str(path), *flags, "--hold"]) == 0
    cases = json.loads(capsys.readouterr().out)["What-if"]["Cases"]
    assert [(case["Outcome"], case["Bearing"]) for case in cases] == [
        ("PASS", "6208"),
        ("FAIL", "6208"),
    ]


@pytest.mark.parametrize(
    ("place", "typed", "start", "ends"),
    [
        (("duty", 0, "radial"), "3 kN", FR, (2400, 3600)),
        (("temperature",), "158 °F", "Running temperature", (56, 84)),
        (("life",), "20000 h", "Life wanted", (16_000, 24_000)),
        (("duty", 0, "time"), "30 min", "Duty cycle / 1 / Time", ("24 min", "36 min")),
    ],
)
def test_a_value_with_its_own_unit_is_varied_by_a_fifth(place, typed, start, ends):
    book = motor()
    book.set(*place, to=typed)
    values = column(by_button(book, *place), start)
    assert (values[0], values[-1]) == ends


def renamed(host, old, new, in_formulas=True):
    """As a spreadsheet does it, or else as a script does, which leaves the formulas."""
    host = FileHost(host.to_bytes())
    parts = host.package.parts
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(
        f'name="{old}"'.encode(), f'name="{new}"'.encode()
    )
    for name in list(parts) if in_formulas else ():
        if name.endswith(".xml"):
            reference = f"(?:'|&apos;){old}(?:'|&apos;)!".encode()
            parts[name] = re.sub(reference, f"'{new}'!".encode(), parts[name])
    return FileHost(host.package.to_bytes())


@pytest.mark.parametrize("is_run", [True, False])
def test_a_what_if_follows_its_renamed_study_among_others(is_run):
    book = motor()
    insert_study(book.host, find_study("bearing-size"))
    sheet = insert_what_if(book.host, book.sheet, SweepRequest(book.sheet, [LOADS], ["Life"]))
    if is_run:
        run_sheet(book.host, sheet)
    host = renamed(book.host, book.sheet, "Drive end")
    assert study_state(Book(host), sheet) == ("up to date" if is_run else "not run")
    assert "of 'Drive end'" in run_sheet(host, sheet).verdict
    assert "Drive end" in host.read(sheet).cells.values()


@pytest.mark.parametrize("in_formulas", [True, False])
def test_a_saved_what_if_follows_too(in_formulas):
    host = FileHost((FORMAT_2 / "what-if.xlsx").read_bytes())
    host = renamed(host, host.sheet_names()[0], "Job 7", in_formulas)
    assert "of 'Job 7'" in run_sheet(host, "What-if").verdict


def test_a_study_follows_a_renamed_sheet_of_types():
    book = Example("bearing-size", type_sheet="Bearing type")
    run_sheet(book.host, insert_study(book.host, find_study("bearing-type")))
    before = book.run()
    book.host = renamed(book.host, "Bearing type", "Which type")
    assert book.run().verdict == before.verdict
    assert book.get("type_sheet") == "Which type"
