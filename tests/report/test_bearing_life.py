"""A judged bearing's hand calculation works out from its printed numbers, in every case."""

import random
from dataclasses import replace

import pytest

from shaftline.bearings import sizing
from shaftline.bearings.catalog.bearing import in_tandem, paired
from shaftline.bearings.catalog.lookup import BUILT_IN
from shaftline.bearings.choice.calculation import candidate_calculation
from shaftline.bearings.choice.candidate import try_bearings
from shaftline.bearings.choice.job import Job
from shaftline.bearings.duty import Running, duty_cycle
from shaftline.bearings.families import Family
from shaftline.bearings.lubrication import oil_of_grade
from shaftline.bearings.service.calculation import bearing_calculation
from shaftline.bearings.service.conditions import Conditions
from shaftline.bearings.service.estimated import bearing_estimates
from shaftline.bearings.sizing import Needs
from shaftline.equations import Worked
from shaftline_addin.report.working import calculation_parts
from tests.report.checker import rework


def built_in(name):
    return BUILT_IN.find(name)


def from_a_maker(name, **figures):
    sure = {"estimates": frozenset(), "low_shares": (1.0, 1.0), "maker": "Acme"}
    return replace(built_in(name), **sure | figures)


BEARINGS = {
    "deep groove": built_in("6208"),
    "large": from_a_maker("6330", fatigue_limit=7000.0),
    "40°": built_in("7208 B"),
    "15°": built_in("71908 C"),
    "12°": from_a_maker("71908 C", contact_angle=12.0),
    "18° pair": paired(from_a_maker("71908 C", contact_angle=18.0)),
    "36°": from_a_maker("7208 B", contact_angle=36.0),
    "15° pair": paired(built_in("71908 C")),
    "tandem": in_tandem(built_in("30208"), 3),
    "double row": built_in("3208"),
    "self-aligning": built_in("1208"),
    "ribs": built_in("NJ 208"),
    "tapered": built_in("30208"),
    "maker's Y": from_a_maker("30208", e=0.37, y=1.6, y_static=0.9),
    "tapered pair": paired(from_a_maker("30208", e=0.37, y=1.6)),
    "spherical": built_in("22230"),
    "thrust ball": built_in("51208"),
    "60° thrust": from_a_maker("51208", contact_angle=60.0, rows=2),
    "spherical thrust": built_in("29412"),
    "two-way roller": from_a_maker("29412", family=Family.THRUST_ROLLER, rows=2),
}


def random_job(bearing, chance):
    count = chance.choice([1, 1, 3, 14])

    def column(low, high, zeros=0.0):
        values = [low * (high / low) ** chance.random() for _ in range(count)]
        return [0.0 if chance.random() < zeros else value for value in values]

    rating = bearing.static_rating
    radial, axial = column(rating / 200, rating / 2, 0.1), column(rating / 500, rating / 2, 0.2)
    if bearing.family.is_thrust and bearing.rows == 1:
        radial = [0.0 if bearing.contact_angle == 90 else 0.3 * load for load in axial]
    is_opposed = bearing.needs_opposing and chance.random() < 0.6
    duty = duty_cycle(
        times=column(1, 100),
        speeds=column(*chance.choice([(0.01, 8), (20, 900), (300, 6000)]), zeros=0.1),
        radial=radial,
        axial=[chance.choice([1, -1]) * load for load in axial] if is_opposed else axial,
        temperatures=column(*chance.choice([(20, 110), (20, 110), (140, 300)])),
        load_factors=chance.choice([1.0, column(1, 2)]),
    )
    running = Running(
        oil=chance.choice([None, *map(oil_of_grade, (5, 32, 68, 680))]),
        cleanliness=chance.choice(["normal", "very severe", "oil bath -/21/18", 0.3]),
        reliability=chance.choice([90, 97.5]),
        grease=chance.random() < 0.3,
        additives=chance.random() < 0.4,
    )
    return Job(
        duty=duty,
        running=running,
        needs=Needs(life=20_000, basic_life=chance.choice([None, 10_000])),
        conditions=Conditions(
            half_angle=chance.choice([None, None, 25.0]),
            peak_factor=chance.choice([1.0, 2.0]),
            makers_life_factor=chance.choice([None, None, 4.0]),
        ),
        opposite_radial=column(rating / 200, rating / 2) if is_opposed else None,
        preload=chance.choice([0.0, 0.0, rating / 50]),
    )


def results_of(calculation):
    """Each symbol's last result, once every line has been worked from its printed numbers."""
    rework(calculation_parts(calculation))
    worked = [line for line in calculation.lines if isinstance(line, Worked)]
    return {line.equation.symbol: line.result for line in worked}


@pytest.mark.parametrize("name", BEARINGS)
def test_every_case_works_out_and_ends_in_the_checked_figures(name):
    chance = random.Random(name)
    for _ in range(12):
        (tried,) = try_bearings([BEARINGS[name]], random_job(BEARINGS[name], chance))
        results_of(candidate_calculation(tried))
        results = results_of(bearing_calculation(tried.own))
        symbols = {sizing.LIFE: "L_nmh", sizing.BASIC_LIFE: "L_10h", sizing.STATIC: "s_0"}
        for check in tried.own.checks:
            if check.topic in symbols and check.value < float("inf"):
                assert results[symbols[check.topic]] == pytest.approx(check.value)
        assert all(sentence.endswith(".") for sentence in bearing_estimates(tried.both))


def steady(bearing, needs, radial=4000, axial=0, **more):
    duty = duty_cycle(times=1, speeds=1500, radial=radial, axial=axial)
    job = Job(duty=duty, running=Running(oil=oil_of_grade(68)), needs=needs, **more)
    return try_bearings([bearing], job)[0]


@pytest.mark.parametrize("name", ["6208", "22208"])
@pytest.mark.parametrize(("share", "end"), [(0.995, "low"), (1.005, "good")])
def test_the_end_of_an_estimate_that_decides_the_grade_is_worked(name, share, end):
    bearing = built_in(name)
    radial = bearing.dynamic_rating / 5
    rated = steady(bearing, Needs(life=1), radial).own.rated
    needs = Needs(
        life=share * rated.life,
        basic_life=share * rated.basic_life,
        static_safety=share * rated.static_safety,
    )
    results = results_of(bearing_calculation(steady(bearing, needs, radial).own))
    for symbol, limit in (("L_nmh", needs.life), ("L_10h", needs.basic_life)):
        assert (results[f"{symbol}_{end}"] < limit) == (end == "low")
    assert end == "good" or results["s_0_low"] < needs.static_safety


def test_no_end_of_an_estimate_is_worked_for_a_sound_bearing():
    results = results_of(bearing_calculation(steady(built_in("6208"), Needs(life=100)).own))
    assert not [symbol for symbol in results if symbol.endswith(("low", "good"))]


def test_of_two_opposed_bearings_the_weaker_is_worked():
    tried = steady(built_in("30208"), Needs(life=100), axial=-3000, opposite_radial=[6000])
    assert results_of(candidate_calculation(tried))["L_nmh"] == pytest.approx(
        tried.partner.rated.life
    )


def test_only_the_estimates_of_this_job_are_named():
    (on_ratings, on_oil) = bearing_estimates([steady(built_in("6208"), Needs(life=100)).own])
    assert "C, C0, Cu and the limiting speed." in on_ratings
    assert bearing_estimates([steady(from_a_maker("6208"), Needs(life=100)).own]) == [on_oil]
