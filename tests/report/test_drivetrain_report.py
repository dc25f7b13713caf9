"""A reducer's report works what governs, and keeps to its pages."""

from functools import cache

import numpy as np
import pytest

from shaftline_addin.commands.keep import keep
from shaftline_addin.commands.report import chapters
from shaftline_addin.commands.run import run_sheet
from shaftline_addin.xlsx.host import FileHost
from tests.report.checker import page_count, reported, rework, texts_in
from tests.studies.drivetrain.test_recorded_duty import headed
from tests.support import FORMAT_1, Example

pytestmark = pytest.mark.usefixtures("shared_designs")

JOBS = {
    "reversing": {
        "power": 30,
        "ratio": 12,
        "stages": 2,
        "duty": [("Run", 70, 100, 100), ("Start", 2, 160, 40), ("Back", 28, -60, 100)],
    },
    "increaser": {"power": 50, "speed": 100, "ratio": "1:15"},
    "too small": {
        "ratio": 4,
        "stages": 1,
        "module": 1.5,
        "width": 20,
        "centre_distance": 80,
        "output_thrust": 2000,
    },
}


@cache
def job_and_report(name):
    example = Example("drivetrain", **JOBS[name])
    return example, reported(example)


def headings(chapter):
    return [part["text"] for part in chapter["parts"] if part["kind"] == "heading"]


def check_rows(chapter):
    tables = [part for part in chapter["parts"] if part["kind"] == "table"]
    (checks,) = [table for table in tables if table["headers"][:1] == ["Check"]]
    return [row for row in checks["rows"] if len(row) > 1]


def least(chapter, *topics):
    rows = [row for row in check_rows(chapter) if row[0].startswith(topics)]
    return min(float(row[1].replace(",", "")) for row in rows)


@pytest.mark.parametrize("name", JOBS)
def test_what_governs_is_worked_to_the_figure_of_its_check(name):
    _, chapter = job_and_report(name)
    found = rework(chapter["parts"])
    assert found["S_H"] == least(chapter, "Pitting", "Safety against pitting")
    assert found["L_nmh"] == least(chapter, "Bearing life")
    assert found["S_D"] == least(chapter, "Shaft fatigue")
    assert {"P_V", "P_Q", "p", "r"} <= set(found)


@pytest.mark.parametrize("name", JOBS)
def test_every_check_is_listed(name):
    _, chapter = job_and_report(name)
    assert f" {len(check_rows(chapter))} checks" in chapter["verdict"]


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("name", ["reversing", "increaser"])
def test_two_stages_take_at_most_14_pages(name, paper):
    assert page_count(job_and_report(name)[1], paper) <= 14


def test_a_duty_has_its_spectrum_and_says_why_the_root_limit_is_lower():
    _, chapter = job_and_report("reversing")
    assert any(text.startswith("Load spectrum of stage") for text in headings(chapter))
    assert any("at ‘Start’" in text for text in headings(chapter))
    assert any("as the duty reverses" in text for text in texts_in(chapter))
    assert not any("your own," in text for text in texts_in(chapter))


@pytest.mark.parametrize("name", ["reversing", "increaser"])
def test_a_shrink_fit_is_worked_where_it_is_the_weakest_link(name):
    _, chapter = job_and_report(name)
    is_worked = any(text.startswith("The weakest shrink fit") for text in headings(chapter))
    assert is_worked == ("weakest link is safety against slip" in chapter["verdict"])


def test_the_geometry_and_the_small_steps_are_worked_too():
    found = rework(job_and_report("too small")[1]["parts"])
    assert {"d_1", "α_wt", "ε_α", "F_t", "c_γα", "N_L1", "h", "A", "W_b"} <= set(found)


def test_a_recordings_working_names_its_steps_as_their_table_does():
    chance = np.random.default_rng(5)
    columns = [np.arange(300), chance.normal(70, 8, 300), chance.uniform(1200, 1470, 300)]
    rows = [(None, *row) for row in np.array(columns).T.tolist()]
    chapter = reported(headed(rows, ["Time (s)", "Torque (N·m)", "Speed (rpm)"]))
    tables = [part for part in chapter["parts"] if part["kind"] == "table"]
    listed, spectrum, *_ = (
        {row[0] for row in table["rows"]} for table in tables if table["headers"][:1] == ["Step"]
    )
    assert spectrum - {"Rare peak"} <= listed


def test_a_kept_reducer_is_checked_and_not_wanted():
    example = Example("drivetrain", ratio=4)
    example.run()
    keep(example.host, example.sheet)
    assert reported(example)["job"].startswith("The kept reducer is checked for 15 kW")


def test_a_saved_sheet_has_its_working():
    host = FileHost((FORMAT_1 / "drivetrain.xlsx").read_bytes())
    assert not run_sheet(host, "Drive train").problems
    (chapter,) = chapters(host, ["Drive train"])
    assert {"S_H", "S_F", "P_V", "s_0"} <= set(rework(chapter["parts"]))
