"""Grading checks by the error of an estimated rating."""

import math
from collections.abc import Sequence
from dataclasses import replace

from shaftline.checks import Check


def _doubted(check: Check, low: Check, caution: str) -> Check:
    """It would hold from the value at which its twin at the low end does."""
    sure = low.limit if low.holds_to is None else low.holds_to
    if low.value > 0:
        holds_to = check.value * sure / low.value
    else:
        holds_to = -math.inf if check.at_most else math.inf
    return replace(check, holds_to=holds_to, caution=caution)


def graded_at_low_end(
    checks: Sequence[Check], at_low_end: Sequence[Check], name: str
) -> tuple[list[Check], str]:
    """The checks, in doubt where they would not hold at the low end; and what would fail there."""
    holding = {check.topic for check in checks if check.holds}
    worse = {low.topic: low for low in at_low_end if low.topic in holding and not low.holds}
    failing = sorted((low for low in worse.values() if not low.passes), key=lambda low: low.margin)
    shortfalls = "; ".join(low.shortfall for low in failing)
    estimate = f"The rating of {name} is an estimate, and at its low end"
    advice = "the maker's figure is needed in the Catalog."
    graded = []
    for check in checks:
        if low := worse.get(check.topic):
            fault = f"its {low.topic} is in doubt" if low.passes else f"it fails ({shortfalls})"
            graded.append(_doubted(check, low, f"{estimate} {fault}; {advice}"))
        else:
            graded.append(check)
    return graded, shortfalls


def with_good_end(check: Check, gain: float, name: str) -> Check:
    """A check of a least value, which a maker's rating may raise `gain` times."""
    if gain <= 1:
        return check
    return replace(
        check,
        fails_beyond=check.limit / gain,
        caution=(
            f"By our estimate of its rating {name} falls short ({check.shortfall}), but some "
            "makers' would do; the maker's figure is needed in the Catalog."
        ),
    )
