"""A checker can redo TOPSIS from the report, whatever the matrix."""

import numpy as np
import pytest

from shaftline.decision.topsis import crisp_steps, fuzzy_steps
from shaftline.decision.topsis_working import topsis_calculation
from shaftline.equations import Listing
from shaftline_addin.report.working import calculation_parts
from tests.report.checker import page_count, reported, rework, texts_in
from tests.support import Example

SIZES = [(1, 1), (2, 3), (6, 10), (12, 11), (400, 60)]


def worked(steps):
    options, criteria = ([f"No. {at}" for at in range(size)] for size in steps.values.shape[:2])
    return topsis_calculation(steps, options, criteria)


def closeness_in(calculation):
    return rework(calculation_parts(calculation)).get("C", 0.5)


@pytest.mark.parametrize("normalisation", ["vector", "min-max"])
@pytest.mark.parametrize("size", SIZES)
def test_crisp_working_ends_in_the_winners_closeness(size, normalisation):
    chance = np.random.default_rng(size)
    for _ in range(4):
        matrix = chance.uniform(-1, 9, size) * 10.0 ** chance.integers(-4, 7, size[1])
        matrix[:, chance.random(size[1]) < 0.2] = 5
        steps = crisp_steps(
            matrix, chance.random(size[1]), chance.random(size[1]) < 0.5, normalisation
        )
        assert closeness_in(worked(steps)) == pytest.approx(steps.ranking.closeness.max(), abs=1e-4)


@pytest.mark.parametrize(("corners", "of_weights"), [(3, 3), (4, 3), (3, 4)])
@pytest.mark.parametrize("size", SIZES)
def test_fuzzy_working_ends_in_the_winners_closeness(size, corners, of_weights):
    chance = np.random.default_rng([*size, corners])
    for _ in range(4):
        benefit, on_scale = chance.random((2, size[1])) < 0.5
        ratings = np.sort(chance.random((*size, corners))) * np.where(on_scale, 1, 700)[:, None]
        weights = np.sort(chance.random((size[1], of_weights))) * chance.choice([1, 9])
        steps = fuzzy_steps(ratings, weights, benefit, on_scale)
        assert closeness_in(worked(steps)) == pytest.approx(steps.ranking.closeness.max(), abs=1e-4)


def test_a_crisp_example_by_hand():
    # The columns are 5 and 13 long, so the first is 0.1 from the ideal and 7/26 from the worst.
    steps = crisp_steps([[3, 5], [4, 12]], [1, 1], [True, False], "vector")
    results = rework(calculation_parts(worked(steps)))
    assert (results["d_best"], results["d_worst"]) == pytest.approx((0.1, 7 / 26), abs=1e-4)


def test_no_table_grows_with_the_options():
    ratings = np.random.default_rng(1).random((5000, 4))
    lines = worked(crisp_steps(ratings, [1, 2, 3, 4], True, "vector")).lines
    assert max(len(line.names) for line in lines if isinstance(line, Listing)) == 25


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("decision", {}),
        ("decision", {"method": "crisp", "normalisation": "min-max"}),
        ("bearing-type", {}),
        ("bearing-type", {"load": "axial", "needs_speed": False}),
    ],
)
def test_a_report_works_the_closeness_of_its_verdict(name, inputs):
    chapter = reported(Example(name, **inputs))
    assert f"closeness {rework(chapter['parts'])['C']:.4f}" in chapter["verdict"]
    assert page_count(chapter) <= 5
    is_labelled = any("axial load, as supplied" in text for text in texts_in(chapter))
    assert is_labelled == (inputs.get("load") == "axial")
