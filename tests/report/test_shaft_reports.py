"""The reports of the shaft and spindle studies, for sound, failing and odd jobs."""

import pytest

from shaftline_addin.commands.report import chapters
from shaftline_addin.commands.run import run_sheet
from shaftline_addin.xlsx.host import FileHost
from tests.report.checker import page_count, reported, rework, texts_in
from tests.studies.shaft.typed_shaft import named, typed_shaft
from tests.studies.spindle.test_real_bearings import motor_spindle
from tests.support import FORMAT_1, FORMAT_2, Example


def headings(chapter):
    return [part["text"] for part in chapter["parts"] if part["kind"] == "heading"]


def worked(host, sheet):
    """The results of a run's equations, and its report."""
    assert not run_sheet(host, sheet).problems
    (chapter,) = chapters(host, [sheet])
    return rework(chapter["parts"]), chapter


def worked_example(example):
    return worked(example.host, example.sheet)


def test_the_example_is_worked_to_its_key_results_on_seven_pages():
    example = Example("shaft")
    chapter = reported(example)
    found = rework(chapter["parts"])
    keys = {"S_D": "least_fatigue_safety", "S_F": "least_yield_safety", "L_nmh": "shortest_life"}
    for symbol, key in keys.items():
        assert found[symbol] == pytest.approx(example.get(key), rel=1e-3)
    assert {"F_t2", "R_1y", "R_2z", "M", "W_t", "τ_tADK", "α_b", "p", "s_0"} <= set(found)
    assert {
        "The weakest notch in fatigue: Bearing seat at 108.5 mm",
        "The weakest notch against yield: Shoulder at 70 mm",
        "Deflection along the shaft",
    } <= set(headings(chapter))
    assert max(page_count(chapter, paper) for paper in ("A4", "Letter")) <= 7


def test_a_reversing_torque_and_an_oil_keep_to_seven_pages():
    _, chapter = worked_example(Example("shaft", torque_cycle="reversing", lubricant="oil"))
    assert page_count(chapter, "Letter") <= 7


def test_a_second_notch_that_fails_is_worked_with_its_numbers():
    example = Example("shaft", application_factor=10, peak_factor=14)
    found, chapter = worked_example(example)
    assert chapter["outcome"] == "FAIL"
    assert max(found["S_D"], found["S_F"]) < 1.2
    assert {"σ_ba", "τ_tmax", "α_b"} <= set(found)


def test_a_fast_rotor_has_its_shrink_fit_and_its_charts():
    example = typed_shaft(
        highest_speed=15_000, balance_grade=6.3, method="Goodman", shrink_fits=[("", 205, 50, 90)]
    )
    found, chapter = worked_example(example)
    assert {"S_e", "S_r"} <= set(found)
    assert {"Campbell chart", "Response to unbalance", "Each bearing"} <= set(headings(chapter))
    assert "The damping ratio, 1%, is model-labelled." in texts_in(chapter)


def test_an_axle_has_no_critical_speed_and_no_life():
    loads = [("Wheel", 180, -9000)]
    found, chapter = worked_example(Example("shaft", highest_speed=0, elements=[], loads=loads))
    assert chapter["job"].startswith("An axle of C45, 330 mm long, on 2 bearings, does not turn.")
    assert {"S_D", "S_F", "s_0"} <= set(found) and "L_nmh" not in found
    assert not {"Whirl", "Torsion"} & set(headings(chapter))


def test_a_shaft_without_loads_has_only_the_solvers_results():
    found, chapter = worked_example(Example("shaft", elements=[], own_weight=False))
    assert not found and "Whirl" in headings(chapter)


@pytest.mark.parametrize(
    "inputs",
    [
        {"torque_cycle": "reversing", "lubricant": "oil"},
        {"loads_turn": True, "loads": [("Weight", 180, 4000)]},
        {"bearings": [named("A", 100, "7208 B/DB"), named("B", 321, "NU 208")]},
        {"bearings": [named("A", 108, "NU 308"), named("T", 80, "51108"), named("B", 321, "6208")]},
    ],
)
def test_odd_loads_and_bearings_work_out(inputs):
    example = Example("shaft", **inputs)
    found, _ = worked_example(example)
    assert found["S_D"] == pytest.approx(example.get("least_fatigue_safety"), rel=1e-3)
    assert found["L_nmh"] == pytest.approx(example.get("shortest_life"), rel=1e-3)


@pytest.mark.parametrize("folder", [FORMAT_1, FORMAT_2])
def test_a_saved_shaft_has_its_working(folder):
    found, _ = worked(FileHost((folder / "shaft.xlsx").read_bytes()), "Shaft")
    assert {"R_1y", "R_2y"} <= set(found)


def test_a_saved_spindle_has_its_search():
    _, chapter = worked(FileHost((FORMAT_1 / "spindle.xlsx").read_bytes()), "Spindle")
    assert {"The search for the positions", "Best positions"} <= set(headings(chapter))


def test_a_spindle_at_speed_has_its_checks_and_its_bearings_life():
    inputs = motor_spindle(word="back to back", top_speed=4000, least_nose_stiffness=400)
    inputs["types"] = [
        (name, None, None, 600, None, None, None, None, designation, "spring")
        for name, designation in (("Front", "7214 B"), ("Rear", "7211 B"))
    ]
    chapter = reported(Example("spindle", **inputs))
    assert chapter["outcome"] == "FAIL"
    assert "Nose stiffness" in texts_in(chapter["governing"])
    assert "L_nmh" in rework(chapter["parts"])
