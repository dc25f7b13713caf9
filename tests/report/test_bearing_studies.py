"""The reports of the bearing studies work out, and their checks agree with their outcomes."""

from dataclasses import replace

import pytest

from shaftline.bearings.frequencies import DefectOrders, defect_frequencies
from shaftline.bearings.frequency_equations import frequency_calculation
from shaftline.bearings.lubrication import oil_of_grade
from shaftline.bearings.ratings import InnerGeometry
from shaftline.bearings.roller_design import problem as stated
from shaftline.bearings.roller_design.assess import assess
from shaftline.bearings.roller_design.paper import paper_bearing
from shaftline.bearings.roller_design.working import capacity_calculation, film_calculation
from shaftline_addin.commands.run import open_study
from shaftline_addin.report.working import calculation_parts
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.xlsx.host import FileHost
from tests.report.checker import page_count, reported, rework, texts_in
from tests.support import FORMAT_2, STEPS, Example

OPPOSED = [
    ("Forward", 60, 900, 5000, 2000, None, 3000, 1.2),
    ("Reverse", 40, 600, 4000, -2500, None, 6000, 1.5),
]
USUAL_JOBS = {
    "example": {},
    "motor": {"duty": [("", 1, 2950, 3000, 1500)], "lubricant": "grease", "reliability": 99},
    "warm steps": {"duty": STEPS, "load_factor": 1.3, "least_basic_life": 8000},
    "opposed": {"duty": OPPOSED, "designation": "30208"},
    "nine opposed": {
        "duty": [
            (f"Step {at}", 10, 100 * at, 500 * at, (-1) ** at * 200 * at, None, 3000, 1.2)
            for at in range(1, 10)
        ],
        "designation": "30208",
    },
    "pair": {"designation": "7208 B pair", "load_factor": 1.5},
    "in doubt": {"designation": "6208", "life": 30_000},
}
ANALYSED = {
    "example": {},
    "roller": {"designation": "NJ 209", "radial_load": 9000, "load_factor": 1.4, "grade": "VG 5"},
    "pair": {
        "designation": "7209 B",
        "arrangement": "back to back",
        "preload": 800,
        "moment": 40,
        "tilt": None,
    },
    "spring": {"preload": 300, "axial_load": -900, "lubrication": "grease", "additives": True},
    "hot": {"temperature": 190, "reliability": 99, "calibrated": True, "grade": "VG 10"},
    "large": {"designation": "6330", "radial_load": 90_000, "speed": 5},
    "given": {"dynamic_rating": 35_000, "static_rating": 21_000, "pitch_diameter": 66},
    "at rest": {"speed": 0, "radial_load": 40_000},
    "idle": {"radial_load": 0, "axial_load": 0},
    "moment alone": {"radial_load": 0, "axial_load": 0, "moment": 20, "tilt": None},
    "in doubt": {"required_life": 500_000, "least_safety": 10},
}


def worked(example):
    """Each symbol's last result, and the checks, without setting any picture."""
    results = open_study(Book(example.host), example.sheet).calculate()
    grounds, figures = results.grounds(), {}
    for working in grounds.working:
        if hasattr(working, "lines"):
            figures |= rework(calculation_parts(working))
    assert all(check.source for check in grounds.checks)
    assert any(not check.passes for check in grounds.checks) == bool(results.judgement.failures)
    assert results.judgement.outcome in ("CHECK", "FAIL") or all(c.holds for c in grounds.checks)
    return figures, {check.topic: check for check in grounds.checks}


@pytest.mark.parametrize("job", USUAL_JOBS)
def test_a_bearing_takes_four_pages_at_most(job):
    chapter = reported(Example("bearing-size", **USUAL_JOBS[job]))
    assert max(page_count(chapter, paper) for paper in ("A4", "Letter")) <= 4


def test_a_recording_is_reported_with_its_steps():
    example = Example("bearing-size")
    example.host = FileHost(
        (FORMAT_2 / "bearing-size-recorded.xlsx").read_bytes(), holds_files=True
    )
    chapter = reported(example)
    assert "Steps of the recording" in texts_in(chapter)
    assert max(page_count(chapter, paper) for paper in ("A4", "Letter")) <= 4


@pytest.mark.parametrize("job", ANALYSED)
def test_an_analysis_works_out_to_its_checks(job):
    figures, checks = worked(Example("bearing-analysis", **ANALYSED[job]))
    symbols = {"ISO 281 life": "L_nmh", "film ratio": "Λ", "contact stress": "p"}
    if job != "in doubt":
        symbols |= {"reference life": "L_nmrh", "static safety": "s"}
    for topic, symbol in symbols.items():
        if topic in checks and 0 < checks[topic].value < 1e30:
            assert figures[symbol] == pytest.approx(checks[topic].value, rel=1e-3)
    if job == "in doubt":
        assert figures["L_nmrh"] < 500_000 < checks["reference life"].value
        assert figures["s"] < 10 < checks["static safety"].value


@pytest.mark.parametrize(
    "inputs", [{}, {"required_life": 1e7}, {"designation": "NU 209", "axial_load": 0}]
)
def test_a_scheme_works_out_to_its_checks(inputs):
    figures, checks = worked(Example("bearing-cost", **inputs))
    life = checks["life by the rules"]
    assert figures["L_na"] == pytest.approx(life.value, rel=1e-3)
    assert figures["s"] == pytest.approx(checks["static margin"].value, rel=1e-3)
    assert ("L_na_low" in figures) == (life.passes and not life.holds)


@pytest.mark.parametrize("speeds", [(1770, 0), (0, 900), (1500, -400)])
@pytest.mark.parametrize(
    "bearing",
    [
        InnerGeometry(14, 12.7, 70, contact_angle=40),
        DefectOrders(3.572, 5.428, contact_angle=15),
        DefectOrders(3.572, 5.428, 4.64, 0.397),
    ],
)
def test_defect_frequencies_work_out(bearing, speeds):
    is_orders = isinstance(bearing, DefectOrders)
    found = bearing.frequencies(*speeds) if is_orders else defect_frequencies(bearing, *speeds)
    working = frequency_calculation(bearing, found, inner_speed=speeds[0], outer_speed=speeds[1])
    assert rework(calculation_parts(working))["BPFI"] == pytest.approx(found.inner_race, rel=1e-3)


def test_a_diagnosis_works_the_ring_that_turns_and_owns_to_its_rules():
    inputs = {"turning": "outer", "outer_order": 3.572, "inner_order": 5.428}
    chapter = reported(Example("bearing-diagnosis", **inputs))
    assert rework(chapter["parts"])["FTF"] == pytest.approx(1770 / 60 * 5.428 / 9, abs=0.01)
    assert any("rules that fired, these are model-labelled" in text for text in texts_in(chapter))


@pytest.mark.parametrize("robust", [True, False])
@pytest.mark.parametrize(("model", "grade"), [("dowson", 32), ("dowson", 5), ("published", 32)])
def test_a_roller_design_works_out(model, grade, robust):
    oil = oil_of_grade(grade)
    problem = stated.Problem(paper_bearing("NU 202"), film_model=model, robust=robust)
    problem = replace(problem, oil=stated.Oil(oil.viscosity_at(80)))
    design = assess(problem, stated.Geometry(26.258633, 5.436467, 14, 8.132205))
    capacity = rework(calculation_parts(capacity_calculation(problem, design)))
    film = rework(calculation_parts(film_calculation(problem, design, oil, 80)))
    assert capacity["C"] == pytest.approx(design.capacity.nominal, abs=1)
    assert film["h"] == pytest.approx(design.inner_film.nominal, rel=1e-3)
    assert ("C_robust" in capacity) == robust


@pytest.mark.parametrize(
    ("inputs", "doubted"),
    [({}, None), ({"design_rules": "paper"}, "gap for the cage"), ({"speed": 20}, "oil film")],
)
def test_what_puts_a_roller_design_in_doubt_is_a_check(inputs, doubted):
    _, checks = worked(Example("roller-design", summarise=False, **inputs))
    unsound = [topic for topic, check in checks.items() if not check.holds]
    assert doubted in unsound if doubted else not unsound


@pytest.mark.parametrize("name", ["bearing-analysis", "bearing-cost", "roller-design"])
def test_an_example_has_no_word_for_the_screen(name):
    assert reported(Example(name))["job"]
