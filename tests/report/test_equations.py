"""An equation is printed with numbers that give its result, or it is not printed."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shaftline.equations import Calculation, Column, Equation
from shaftline_addin.report.figures import figure, result_text
from shaftline_addin.report.working import NOT_COVERED, calculation_parts
from shaftline_addin.sheets.values.kinds import Number
from tests.report.checker import equations, keyed_in, rework

# Each formula beside the same in Python, whose ranking of signs the checker uses.
FORMULAS = {
    "a-(b-c)": lambda a, b, c: a - (b - c),
    "a*(b+c)-a/b*c": lambda a, b, c: a * (b + c) - a / b * c,
    "a/(b*c)/(a/c)": lambda a, b, c: a / (b * c) / (a / c),
    "a^2+(b/c)^2": lambda a, b, c: a**2 + (b / c) ** 2,
    "-(a+b)*c": lambda a, b, c: -(a + b) * c,
    "-a^2": lambda a, b, c: (-a) ** 2,
    "(ABS(a)^0.5)^(1/(2*3))*b": lambda a, b, c: (abs(a) ** 0.5) ** (1 / 6) * b,
    "SQRT(a^2+b^2)*PI()": lambda a, b, c: math.hypot(a, b) * math.pi,
    "MAX(a,MIN(b,c))*COS(a)": lambda a, b, c: max(a, min(b, c)) * math.cos(math.radians(a)),
    "ATAN(a/b)+LOG10(ABS(c))": lambda a, b, c: math.degrees(math.atan(a / b)) + math.log10(abs(c)),
}
SIZES = st.builds(
    lambda digits, power, sign: sign * digits * math.pi * 10.0**power,
    st.floats(1, 3),
    st.integers(-7, 2),
    st.sampled_from([1, -1]),
)


def printed(formula, result, **figures):
    calculation = Calculation("Trial")
    for symbol, value in figures.items():
        if isinstance(value, list):
            calculation.table("Row", ["row"] * len(value), [Column(symbol=symbol, values=value)])
        else:
            calculation.given(symbol, symbol, value, origin="input")
    calculation.work(Equation(name="Trial", symbol="y", formula=formula, clause="none"), result)
    return calculation_parts(calculation)


@pytest.mark.parametrize("formula", FORMULAS)
@given(a=SIZES, b=SIZES, c=SIZES)
def test_the_printed_numbers_give_the_printed_result(formula, a, b, c):
    result = FORMULAS[formula](a, b, c)
    if abs(result) > 1e-7 * max(map(abs, (a, b, c))) and abs(result) < 1e6:
        parts = printed(formula, result, a=a, b=b, c=c)
        assert rework(parts)["y"] == pytest.approx(result, rel=5.1e-4)


def test_a_small_difference_gets_the_digits_that_it_needs():
    (line,) = equations(printed("a-b", math.pi - 3.14, a=math.pi, b=3.14))
    assert (keyed_in(line["numbers"]), keyed_in(line["result"])) == ("3.141593-3.14", "0.001593")


def test_a_sum_is_written_out_and_skips_a_row_with_a_blank():
    (line,) = equations(printed("1/SUM(t/L)", 160, t=[0.5, 0.25, 0.25], L=[100.0, None, 200.0]))
    assert keyed_in(line["numbers"]) == "((1)/(((0.5)/(100))+((0.25)/(200))))"


@pytest.mark.parametrize(
    ("formula", "result"),
    [("2*a", 6.01), ("a*unknown", 3), ("a/0", math.inf), ("SQRT(-a)", 1), ("a", 4), ("a*0", 1e-6)],
)
def test_an_equation_that_does_not_give_the_result_is_not_printed(formula, result):
    parts = printed(formula, result, a=3)
    (line,) = equations(parts)
    assert (line["formula"], line["numbers"], line["note"]) == (None, None, NOT_COVERED)
    with pytest.raises((AssertionError, NameError, SyntaxError)):
        rework(parts)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (12.839, "12.839"),
        (10 / 3, "3.333"),
        (-33621.7321, "−33,622"),
        (9.99996321, "10.00"),
        (2.5e-7, "2.5E−7"),
        (123456789.0, "1.235E8"),
        (-0.0, "0"),
        (math.inf, "∞"),
    ],
)
def test_a_figure_has_four_digits_unless_it_was_typed(value, text):
    assert figure(value) == text


@pytest.mark.parametrize(
    ("value", "shown", "text"),
    [
        (1234.56, "#,##0", "1,235"),
        (-0.004, "0.00", "0.00"),
        (2.0, "[>=10000]0.0E+00;0.00", "2.00"),
        (54321.0, "[>=10000]0.0E+00;0.00", "54,321"),
        (0.123456789, "General", "0.1235"),
    ],
)
def test_a_result_has_the_decimals_of_its_cell(value, shown, text):
    assert result_text(value, Number(shown=shown)) == text
