"""TOPSIS as a hand calculation, from the matrix to the closeness of the first in rank."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shaftline.arrays import Floats
from shaftline.decision.fuzzy import Scale
from shaftline.decision.topsis import CrispSteps, FuzzySteps, Ranking
from shaftline.equations import Calculation, Column, Equation

_CRISP, _FUZZY = "Hwang and Yoon", "Chen"
# The most options and criteria of the matrix in print, and the most rows of a sum.
_MOST_OPTIONS, _MOST_CRITERIA, _MOST_SUMMED = 25, 12, 10
_MOST_COLUMNS = 12

_SHARE = Equation(name="Its weight's share", symbol="w", formula="W/W_sum", clause=_CRISP)
_LENGTH = Equation(name="Length of its column", symbol="N", formula="SQRT(SUM(x^2))", clause=_CRISP)
_RANGE = Equation(
    name="Range of its column", symbol="N", formula="ABS(x_best-x_worst)", clause="Min-max"
)
_WEIGHTED = Equation(name="Weighted rating", symbol="v", formula="w*x/N", clause=_CRISP)
_SQUARED_GAP = Equation(name="Squared gap", symbol="g", formula="(v-v_best)^2", clause=_CRISP)
_TO_IDEAL = Equation(
    name="Distance from the ideal, d+", symbol="d_best", formula="SUM(g_best)", clause=_FUZZY
)
_TO_WORST = Equation(
    name="Distance from the worst, d−", symbol="d_worst", formula="SUM(g_worst)", clause=_FUZZY
)
_CLOSENESS = Equation(
    name="Closeness", symbol="C", formula="d_worst/(d_best+d_worst)", clause="TOPSIS"
)


def in_numbers(scale: Scale) -> str:
    """The fuzzy number that each word stands for.

    >>> in_numbers({"Low": (0, 0.25, 0.5), "High": (0.5, 0.75, 1)})
    'Low (0; 0.25; 0.5), High (0.5; 0.75; 1)'
    """
    return ", ".join(
        f"{word} ({'; '.join(f'{corner:g}' for corner in corners)})"
        for word, corners in scale.items()
    )


@dataclass(frozen=True, kw_only=True)
class _Sheet:
    """What the crisp and the fuzzy working have in common."""

    calculation: Calculation
    steps: CrispSteps | FuzzySteps
    options: Sequence[str]
    criteria: Sequence[str]

    @cached_property
    def ranking(self) -> Ranking:
        return self.steps.ranking

    @cached_property
    def winner(self) -> int:
        return int(self.ranking.order[0])

    @cached_property
    def used(self) -> list[int]:
        return [int(at) for at in np.flatnonzero(self.steps.used)]

    def criterion(self, at: int) -> str:
        return f"{at + 1}. {self.criteria[at]} ({'max' if self.steps.is_benefit[at] else 'min'})"

    def list_matrix(self, corners: Sequence[str]) -> None:
        calculation, listed = self.calculation, self.ranking.order[:_MOST_OPTIONS]
        count = len(self.criteria)
        if count > _MOST_CRITERIA:
            calculation.say(f"With {count} criteria, only the first option's ratings are listed.")
            return
        whole = "The matrix" if len(listed) == len(self.options) else "The top of the matrix"
        calculation.say(
            f"{whole}, best option first. The criteria are "
            f"{'; '.join(map(self.criterion, range(count)))}."
        )
        values = self.steps.values[listed].reshape(len(listed), count, len(corners))
        tables = math.ceil(count * len(corners) / _MOST_COLUMNS)
        for group in np.array_split(range(count), tables):
            columns = [
                Column(symbol=f"x_{at + 1}{corner}", values=values[:, at, place].tolist())
                for at in group
                for place, corner in enumerate(corners)
            ]
            calculation.table("Option", [self.options[at] for at in listed], columns)

    def list_criteria(self, columns: dict[str, Floats]) -> None:
        listed = [
            Column(symbol=symbol, values=values[self.used].tolist())
            for symbol, values in columns.items()
        ]
        self.calculation.table("Criterion", list(map(self.criterion, self.used)), listed)

    def work_closeness(self, to_best: Floats, to_worst: Floats, sums: Sequence[Equation]) -> None:
        """From each criterion's part in the two distances, which the last table lists."""
        calculation, ranking, winner = self.calculation, self.ranking, self.winner
        if len(self.used) > _MOST_SUMMED:
            groups = np.array_split(self.used, _MOST_SUMMED)
            calculation.say("The same, added up in groups:")
            calculation.table(
                "Criteria",
                [f"{group[0] + 1} to {group[-1] + 1}" for group in groups],
                [
                    Column(symbol=symbol, values=[float(parts[group].sum()) for group in groups])
                    for symbol, parts in (("g_best", to_best), ("g_worst", to_worst))
                ],
            )
        calculation.work(sums[0], ranking.d_plus[winner])
        calculation.work(sums[1], ranking.d_minus[winner])
        if not ranking.d_plus[winner] + ranking.d_minus[winner]:
            calculation.say("Both distances are 0, and the closeness is then taken as 0.5.")
            return
        note = "Every option is worked in the same way, and none comes closer."
        calculation.work(_CLOSENESS, ranking.closeness[winner], note)

    def list_rivals(self) -> None:
        listed, ranking = self.ranking.order[:_MOST_OPTIONS], self.ranking
        figures = {"d_best": ranking.d_plus, "d_worst": ranking.d_minus, "C": ranking.closeness}
        columns = [
            Column(symbol=symbol, values=values[listed].tolist())
            for symbol, values in figures.items()
        ]
        self.calculation.say(f"The first {len(listed)} of {len(self.options):,} options:")
        self.calculation.table("Option", [self.options[at] for at in listed], columns)


def _work_crisp_size(sheet: _Sheet, steps: CrispSteps, at: int) -> None:
    calculation = sheet.calculation
    if steps.normalisation != "vector":
        calculation.work(_RANGE, steps.sizes[at])
    elif len(sheet.options) <= _MOST_SUMMED and len(sheet.criteria) <= _MOST_CRITERIA:
        calculation.work(_LENGTH.with_symbols(x=f"x_{at + 1}"), steps.sizes[at])
    else:
        origin = f"the root of the sum of the squares of its {len(sheet.options):,} ratings"
        calculation.given(_LENGTH.name, "N", steps.sizes[at], origin=origin)


def _work_crisp(sheet: _Sheet, steps: CrispSteps) -> None:
    """Min-max would also take each column's least from it, which changes no distance."""
    calculation, own = sheet.calculation, steps.values[sheet.winner]
    ratings = {"x": own, "x_best": steps.best, "x_worst": steps.worst}
    weighted = {"v" + symbol[1:]: steps.scale * values for symbol, values in ratings.items()}
    gaps = {
        "g_best": (steps.scale * (own - steps.best)) ** 2,
        "g_worst": (steps.scale * (own - steps.worst)) ** 2,
    }
    at = max(sheet.used, key=lambda at: steps.shares[at])
    calculation.subheading(
        f"For {sheet.options[sheet.winner]}, the criterion {sheet.criterion(at)}"
    )
    calculation.given("Weight", "W", steps.weights[at], origin="input; of several, their mean")
    calculation.given("Sum of all weights", "W_sum", steps.weights.sum(), origin="likewise")
    names = ("Rating", "Best of any option", "Worst of any option")
    for name, (symbol, values) in zip(names, ratings.items(), strict=True):
        calculation.given(name, symbol, values[at], origin="the matrix")
    calculation.work(_SHARE, steps.shares[at])
    _work_crisp_size(sheet, steps, at)
    calculation.work(_WEIGHTED, weighted["v"][at])
    for end, name in (("best", "ideal"), ("worst", "worst")):
        ideal = _WEIGHTED.with_symbols(v=f"v_{end}", x=f"x_{end}")
        calculation.work(replace(ideal, name=f"That of the {name}"), weighted[f"v_{end}"][at])
        gap = _SQUARED_GAP.with_symbols(g=f"g_{end}", v_best=f"v_{end}")
        calculation.work(gap, gaps[f"g_{end}"][at])
    calculation.say("Every criterion that tells the options apart is worked in the same way.")
    sheet.list_criteria({"W": steps.weights, "w": steps.shares, **ratings, "N": steps.sizes})
    sheet.list_criteria(weighted | gaps)
    sums = [
        replace(summed, formula=f"SQRT({summed.formula})", clause=_CRISP)
        for summed in (_TO_IDEAL, _TO_WORST)
    ]
    sheet.work_closeness(gaps["g_best"], gaps["g_worst"], sums)


def _by_corner(symbol: str, values: Floats, corners: str) -> dict[str, Floats]:
    return {f"{symbol}_{corner}": values[:, place] for place, corner in enumerate(corners)}


def _fuzzy_givens(steps: FuzzySteps, option: int, corners: str) -> dict[str, Floats]:
    highest, lowest = steps.values[:, :, -1].max(axis=0), steps.values[:, :, 0].min(axis=0)
    return {
        **_by_corner("x", steps.values[option], corners),
        "N": np.where(steps.is_given, 1.0, np.where(steps.is_benefit, highest, lowest)),
        **_by_corner("w", steps.shares, corners),
    }


def _normalising(steps: FuzzySteps, at: int, own: str, mirrored: str) -> str:
    """The formula for one corner of a criterion's normalised rating."""
    if steps.is_benefit[at]:
        return f"x_{own}/N"
    return f"N-x_{mirrored}" if steps.is_given[at] else f"N/x_{mirrored}"


def _work_fuzzy_criterion(sheet: _Sheet, steps: FuzzySteps, at: int, corners: str) -> None:
    calculation, winner = sheet.calculation, sheet.winner
    calculation.subheading(f"For {sheet.options[winner]}, the criterion {sheet.criterion(at)}")
    for symbol, values in _fuzzy_givens(steps, winner, corners).items():
        name = {"x": "Rating", "N": "Scale of its column", "w": "Weight"}[symbol[0]]
        calculation.given(name, symbol, values[at], origin="the table above")
    for place, (corner, mirrored) in enumerate(zip(corners, reversed(corners), strict=True)):
        equation = Equation(
            name="Normalised and weighted",
            symbol=f"v_{corner}",
            formula=f"w_{corner}*({_normalising(steps, at, corner, mirrored)})",
            clause=_FUZZY,
        )
        calculation.work(equation, steps.weighted[winner, at, place])
    for end, ideal, square in (("best", 1.0, "(1-v_{})^2"), ("worst", 0.0, "v_{}^2")):
        equation = Equation(
            name=f"Distance from {ideal:g}",
            symbol=f"g_{end}",
            formula=f"SQRT(({'+'.join(map(square.format, corners))})/{len(corners)})",
            clause=_FUZZY,
        )
        calculation.work(equation, steps.gaps(ideal)[winner, at] * steps.counts[at])


def _work_fuzzy(sheet: _Sheet, steps: FuzzySteps, corners: str) -> None:
    calculation, winner = sheet.calculation, sheet.winner
    highest = float(steps.weights.max())
    divided = f", divided by their highest corner, {highest:.6g}" if highest > 1 else ""
    calculation.say(
        f"The ratings x of {sheet.options[winner]}, and the weights w{divided}. N is 1 for a "
        "column on a scale of 0 to 1; otherwise its highest corner for max, and its lowest for "
        "min. A rating is normalised to x/N for max. For min its corners change places, and it "
        "becomes 1 − x on that scale and N/x otherwise. The ideal is 1 and the worst is 0."
    )
    sheet.list_criteria(_fuzzy_givens(steps, winner, corners))
    weightiest = max(sheet.used, key=lambda at: steps.shares[at].sum())
    _work_fuzzy_criterion(sheet, steps, weightiest, corners)
    to_best, to_worst = (steps.gaps(ideal)[winner] * steps.counts for ideal in (1.0, 0.0))
    calculation.say("Every criterion is worked in the same way; r is its normalised rating.")
    sheet.list_criteria(
        {
            **_by_corner("r", steps.normalised[winner], corners),
            **_by_corner("v", steps.weighted[winner], corners),
            "g_best": to_best,
            "g_worst": to_worst,
        }
    )
    sheet.work_closeness(to_best, to_worst, (_TO_IDEAL, _TO_WORST))


def topsis_calculation(
    steps: CrispSteps | FuzzySteps,
    options: Sequence[str],
    criteria: Sequence[str],
    remarks: Sequence[str] = (),
) -> Calculation:
    """`remarks` come first, and say where the matrix is from."""
    is_fuzzy = isinstance(steps, FuzzySteps)
    calculation = Calculation(f"{'Fuzzy' if is_fuzzy else 'Crisp'} TOPSIS", [*remarks])
    sheet = _Sheet(calculation=calculation, steps=steps, options=options, criteria=criteria)
    corners = "abcd"[: steps.values.shape[-1]] if is_fuzzy else ""
    if corners:
        calculation.say(f"A fuzzy number has the corners a to {corners[-1]}, from its lowest up.")
    sheet.list_matrix(corners or [""])
    if not sheet.used:
        calculation.say("No criterion tells the options apart, so each has a closeness of 0.5.")
    elif isinstance(steps, FuzzySteps):
        _work_fuzzy(sheet, steps, corners)
    else:
        _work_crisp(sheet, steps)
    if len(options) > _MOST_OPTIONS:
        sheet.list_rivals()
    return calculation
