"""What is printed reads in only one way, and nothing is cut without a word."""

import pytest

from shaftline.checks import Check
from shaftline.equations import Calculation, Equation
from shaftline_addin.report.checks import governing
from shaftline_addin.report.typesetting import typeset
from shaftline_addin.report.working import calculation_parts, legend
from shaftline_addin.sheets.declare.grounds import Grounds
from tests.report.checker import SCREEN_WORDS, equations, pages_of, reported, texts_in
from tests.report.test_equations import printed
from tests.support import Example

SHAPES = {"brackets": "({})", "function": "{}({})", "power": "{}^{}", "degrees": "{}°"}


def as_read(node):
    if "text" in node:
        return node["text"]
    inner = [as_read(part) for part in node["parts"]]
    return "".join(inner) if node["kind"] == "row" else SHAPES[node["kind"]].format(*inner)


@pytest.mark.parametrize(
    ("formula", "result", "figures", "numbers"),
    [
        ("EXP(a*b)", 0.13534, {"a": -1, "b": 2}, "exp(−1·2)"),
        ("2*SUM(a)", -6, {"a": [-3.0]}, "2·(−3)"),
        ("b*(a+b)", 2, {"a": -1, "b": 2}, "2·(−1+2)"),
        ("LN(a^2)", 0, {"a": -1}, "ln((−1)^2)"),
        ("COS(a)^3", 0.125, {"a": -60}, "cos^3(−60°)"),
        ("LOG10(a)^2", 4, {"a": 100}, "(lg(100))^2"),
        ("a/b*a", 18, {"a": 6, "b": 2}, "(6/2)·6"),
        ("a/(b*a)", 0.5, {"a": 6, "b": 2}, "6/(2·6)"),
    ],
)
def test_brackets_stand_where_they_are_needed(formula, result, figures, numbers):
    (line,) = equations(printed(formula, result, **figures))
    assert as_read(line["with_strokes"]["numbers"]) == numbers


def worked(*formulas):
    calculation = Calculation("Trial")
    for formula in formulas:
        calculation.work(Equation(name="Step", symbol="y", formula=formula, clause="A book"), 1)
    return calculation


def test_a_name_and_a_clause_are_set_again_only_under_a_subheading():
    calculation = worked("2/2", "3/3")
    calculation.subheading("The wheel")
    calculation.lines += worked("4/4").lines
    lines = equations(calculation_parts(calculation))
    for mark in ("repeats_name", "repeats_clause"):
        assert [line[mark] for line in lines] == [False, True, False]


def test_degrees_are_spoken_of_only_where_there_is_an_angle():
    assert "degrees" in legend([worked("2*COS(60)")])[0]["text"]
    assert "degrees" not in legend([worked("2/2")])[0]["text"]
    assert legend([worked()]) == []


def test_our_underscore_is_a_subscript_and_a_users_is_not():
    chapter = reported(
        Example("decision", ratings=[("a_b", "", 9, 1, 5, 5), ("c", "", 1, 9, 5, 5)])
    )
    chapter["parts"] = [{"kind": "note", "text": "See a_b, ‘x_y’, K_A and ϑ_max."}]
    *_, last = pages_of(typeset([chapter], "job.xlsx", "A4").content, "-raw")
    assert "Seea_b,‘x_y’,KAandϑmax." in "".join(last.split())


def test_the_first_page_explains_a_range_of_doubt():
    check = Check(
        topic="pressure", value=60, limit=225, fails_beyond=float("inf"), at_most=True, source="DIN"
    )
    note, table = governing(Grounds(checks=[check]))
    assert table["rows"][0][table["headers"].index("CHECK if")] == "over 225"
    assert "CHECK if" in note["text"]


def test_a_data_block_has_no_row_without_a_value():
    tables = [part for part in reported(Example("gear-rating"))["parts"] if "headers" in part]
    blocks = [table for table in tables if table["headers"][:2] == ["Quantity", "Pinion"]]
    assert blocks and all(row[1] or row[2] for block in blocks for row in block["rows"])


def test_the_chart_of_types_has_every_ranked_one():
    chapter = reported(Example("bearing-type"))
    tables = [part for part in chapter["parts"] if "headers" in part]
    ranking = next(table for table in tables if "Closeness" in texts_in(table["headers"]))
    assert chapter["picture"][-1]["svg"].count('id="ytick_') == len(ranking["rows"]) > 12


@pytest.mark.parametrize(
    ("text", "is_for_the_screen"),
    [
        ("clicking", False),
        ("Press only on the ring being fitted", False),
        ("Take a type that is made for thrust.", False),
        ("Click the cell", True),
        ("press Run", True),
        ("type the maker's", True),
        ("Clear its table", True),
    ],
)
def test_words_for_the_screen_are_told_from_an_engineers(text, is_for_the_screen):
    assert bool(SCREEN_WORDS.search(text)) == is_for_the_screen
