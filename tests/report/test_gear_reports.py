"""The reports of both gear studies, for sound, failing and odd jobs."""

import pytest

from shaftline_addin.commands.keep import keep
from shaftline_addin.commands.report import chapters
from shaftline_addin.commands.run import run_sheet
from shaftline_addin.xlsx.host import FileHost
from tests.report.checker import reported, rework, texts_in
from tests.support import FORMAT_1, FORMAT_2, Example

NO_STEEL = {
    "pinion_steel": None,
    "contact_min": 1000,
    "contact_max": 1100,
    "bending_min": 400,
    "bending_max": 450,
}


def headings(chapter):
    return [part["text"] for part in chapter["parts"] if part["kind"] == "heading"]


@pytest.mark.parametrize(
    ("inputs", "outcome"),
    [
        ({}, "PASS"),
        ({"width": 12}, "FAIL"),
        ({"helix_angle": 0, "edition": "2006", "power": 5, "overrides": [("K_v", 1.2)]}, "PASS"),
    ],
)
def test_a_rating_is_worked_to_the_safeties_of_its_verdict(inputs, outcome):
    example = Example("gear-rating", **inputs)
    chapter = reported(example)
    found = rework(chapter["parts"])
    assert chapter["outcome"] == outcome
    assert found["S_H"] == pytest.approx(example.get("pitting_safety"), rel=1e-3)
    assert found["S_F"] == pytest.approx(example.get("breakage_safety"), rel=1e-3)
    assert "Heat balance" in headings(chapter)


def test_open_gears_have_no_heat_balance_and_no_estimate_of_one():
    chapter = reported(Example("gear-rating", lubrication="open"))
    assert not [text for text in texts_in(chapter["parts"]) if "heat balance" in text.lower()]


@pytest.mark.parametrize(
    ("inputs", "worked"),
    [
        ({"stress_model": "textbook"}, {"Stresses by the textbook model", "Heat balance"}),
        ({"stress_model": "textbook", **NO_STEEL}, {"Stresses by the textbook model"}),
        (NO_STEEL, {"Stresses by ISO 6336:2019"}),
    ],
)
def test_a_design_is_worked_by_the_model_that_sized_it(inputs, worked):
    chapter = reported(Example("gear-design", reserve=0, **inputs))
    assert {"The search for the pair", "Volume against torque", *worked} <= set(headings(chapter))
    assert ("S_H" in rework(chapter["parts"])) == ("pinion_steel" not in inputs)


@pytest.mark.parametrize("folder", [FORMAT_1, FORMAT_2])
@pytest.mark.parametrize(
    ("name", "sheet"), [("gear-rating", "Gear rating"), ("gear-design", "Gear design")]
)
def test_a_saved_sheet_has_its_working(folder, name, sheet):
    host = FileHost((folder / f"{name}.xlsx").read_bytes())
    assert not run_sheet(host, sheet).problems
    (chapter,) = chapters(host, [sheet])
    assert {"σ_H", "σ_F"} <= set(rework(chapter["parts"]))


def test_a_kept_pair_that_is_overloaded_has_its_working_and_no_search():
    example = Example("gear-design", reserve=0)
    example.run()
    keep(example.host, example.sheet)
    example.set("power", to=80)
    chapter = reported(example)
    assert chapter["outcome"] == "FAIL"
    assert rework(chapter["parts"])["S_H"] < 1
    assert "The search for the pair" not in headings(chapter)
