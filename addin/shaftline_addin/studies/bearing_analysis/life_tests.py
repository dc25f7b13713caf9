"""The blocks that fit a user's bearing lives and propose a rule from them."""

import math
from collections.abc import Sequence

from shaftline.expert.factors import Factors
from shaftline.expert.learning import propose_rule
from shaftline.expert.weibull import (
    MOST_LIVES,
    TooFewFailures,
    WeibullFit,
    fit_weibull,
    plotting_positions,
)
from shaftline_addin.quantities.rules import CERTAINTY, OUTCOME
from shaftline_addin.sheets.declare.blocks import Chart, Series
from shaftline_addin.sheets.declare.groups import Group, cell, fields, table
from shaftline_addin.sheets.values.columns import TableRows
from shaftline_addin.sheets.values.kinds import Number, Text
from shaftline_addin.sheets.values.remarks import Noted, Remarked, warned

_MOST_POINTS = 60
_HOURS = Number("h", shown="#,##0")
_FACTOR = Number(shown="0.000")
_SHARE = Number("%", shown="0.0")
# The Weibull slope behind ISO 281's reliability factor.
_USUAL_SLOPE = 1.5
# Older sheets were made with these invented lives, which must not count as evidence.
_EXAMPLE = (
    *((life, "failed", 1) for life in (3720, 6900, 9600, 12_600, 15_300, 19_200)),
    (11_400, "suspended", 1),
    (21_000, "suspended", 9),
)
_INVENTED = "These are the example's invented lives, and no basis for a signature. "


class _Life(Group):
    life: float = cell("Life", Number("h", minimum=1e-3, maximum=1e9))
    outcome: str = cell("Outcome", OUTCOME, span=2)
    count: int = cell("Bearings", Number(minimum=1, maximum=1e6, whole=True), default=1)


class _Settings(Group):
    life_confidence: float = cell(
        "Confidence",
        Number("%", minimum=50, maximum=99.9),
        note="two-sided",
        example=90,
        default=90.0,
    )
    known_slope: float | None = cell(
        "Known Weibull slope",
        Number(minimum=0.2, maximum=20),
        symbol="β",
        note="blank fits it; with few failures, 1.1 to 1.5 is usual",
        default=None,
    )


class LifeTests(Group):
    lives: TableRows[_Life] = table(
        "Test or field lives",
        note="Optional: lives of this bearing under this duty. A bearing that still runs, or was "
        "removed sound, is suspended.",
        spare=8,
        least=0,
        most=MOST_LIVES,
    )
    settings: _Settings = fields("Fit of the lives")

    @property
    def are_invented(self) -> bool:
        return tuple((row.life, row.outcome, row.count) for row in self.lives) == _EXAMPLE

    def unused(self) -> list[str]:
        is_idle = self.settings.known_slope is not None and not self.lives
        return ["The known Weibull slope is not used, as there are no lives."] * is_idle

    def sample(self) -> tuple[list[float], list[bool], list[int]]:
        """The lives, whether each ended in a failure, and how many bearings had each."""
        failed = [row.outcome == "failed" for row in self.lives]
        return [row.life for row in self.lives], failed, [row.count for row in self.lives]

    def fit(self) -> WeibullFit | str:
        """Or why there is none."""
        if not self.lives:
            return "Enter test or field lives, and a rule will be proposed from them."
        (lives, failed, counts), settings = self.sample(), self.settings
        try:
            return fit_weibull(
                lives, failed, settings.life_confidence, settings.known_slope, counts
            )
        except TooFewFailures as reason:
            return reason.message


class _Fitted(Group):
    fit_slope: Noted[float] = cell("Weibull slope", _FACTOR, symbol="β")
    fit_scale: float = cell("Characteristic life", _HOURS, symbol="η", note="63.2 % have failed")
    fit_l10: Remarked[float] = cell("Fitted L10", _HOURS, note="Greatest likelihood")
    fit_lower: float = cell("Lower limit of L10", _HOURS, note="Lawless's conditional method")
    fit_upper: float = cell("Upper limit of L10", _HOURS)
    fit_predicted: float | None = cell(
        "L10 by the rules", _HOURS, note="a2·a3·L10, before calibration"
    )
    fit_factor: Noted[float] | None = cell("Calibration factor", _FACTOR)


class _Proposed(Group):
    name: str = cell("Rule", Text())
    when: str = cell("IF", Text(), span=3)
    then: str = cell("THEN", Text(), span=2)
    certainty: float = cell("Certainty", CERTAINTY)
    source: str = cell("Source", Text(), span=2)


class _Advice(Group):
    text: str = cell("Advice", Text(), span=9)


class _Point(Group):
    life: float = cell("Life", _HOURS)
    observed: float | None = cell("Median rank", _SHARE, default=None)
    fitted: float | None = cell("Fit", _SHARE, default=None)
    predicted: float | None = cell("By the rules", _SHARE, default=None)


class Learning(Group):
    fitted: _Fitted | None = fields("What the lives show", new_page=True, working=True)
    proposed_rule: Sequence[_Proposed] = table("Proposed rule", room=1, working=True)
    proposal_advice: Sequence[_Advice] = table("Advice on the rule", room=1, working=True)
    weibull_chart = Chart(
        "Weibull plot",
        "scatter",
        [
            Series("weibull_points", "life", "observed", "Failures", "markers"),
            Series("weibull_points", "life", "fitted", "Fit"),
            Series("weibull_points", "life", "predicted", "By the rules", "dashed"),
        ],
        x_title="Life (h)",
        y_title="Failed (%)",
        log_x=True,
        log_y=True,
        rows=14,
        working=True,
    )
    weibull_points: Sequence[_Point] = table(
        "Points of the Weibull plot", room=_MOST_POINTS, printed=False
    )


def _predicted(life: float, l10: float) -> float | None:
    """The per cent that the rules expect to have failed by then, as far as it can be plotted."""
    share = 1 - math.pow(0.9, math.pow(life / l10, _USUAL_SLOPE)) if l10 else 0.0
    return 100 * share if share > 0.001 else None


def learning(
    tests: LifeTests, fit: WeibullFit | str, factors: Factors, basic_life: float
) -> Learning:
    """`basic_life` is L10h, before any factor."""

    def advice(text: str) -> list[_Advice]:
        return [_Advice(text=_INVENTED * tests.are_invented + text)]

    l10 = factors.a2 * factors.a3 * basic_life
    if isinstance(fit, str):
        lives = [l10 * times for times in (0.25, 0.5, 1, 2, 4, 8) if math.isfinite(l10)]
        points = [_Point(life=life, predicted=_predicted(life, l10)) for life in lives]
        return Learning(
            fitted=None, proposed_rule=[], proposal_advice=advice(fit), weibull_points=points
        )
    proposal = propose_rule(fit, basic_life, factors) if 0 < basic_life < math.inf else None
    factor, rules = None, []
    if proposal:
        limits = f"{fit.confidence:g} % limits: {proposal.lower:.3g} to {proposal.upper:.3g}"
        factor, rules = Noted(proposal.factor, limits), [proposal.rule] if proposal.rule else []
    sample = f"From {fit.failures} failures and {fit.suspensions} suspensions"
    ranks = plotting_positions(*tests.sample())
    return Learning(
        fitted=_Fitted(
            fit_slope=Noted(fit.slope, "As given" if tests.settings.known_slope else sample),
            fit_scale=fit.scale,
            fit_l10=warned(fit.l10, [fit.warning]),
            fit_lower=fit.l10_lower,
            fit_upper=fit.l10_upper,
            fit_predicted=proposal.predicted if proposal else None,
            fit_factor=factor,
        ),
        proposed_rule=[
            _Proposed(name=r.name, when=r.when, then=r.then, certainty=r.certainty, source=r.source)
            for r in rules
        ],
        proposal_advice=advice(
            proposal.advice if proposal else "This duty gives no finite life to compare with."
        ),
        weibull_points=[
            _Point(
                life=life,
                observed=100 * share,
                fitted=100 * fit.failed_by(life),
                predicted=_predicted(life, l10),
            )
            for life, share in ranks[:: math.ceil(len(ranks) / _MOST_POINTS)]
        ],
    )
