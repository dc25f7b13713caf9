"""A study's checks in print, each with its limit and the source of that."""

import math
from collections.abc import Sequence

from shaftline.checks import USERS_LIMIT, Check, Grade
from shaftline_addin.report import parts
from shaftline_addin.report.figures import DIGITS, MOST_DIGITS, figure
from shaftline_addin.report.parts import Cell, Part
from shaftline_addin.report.tables import tables
from shaftline_addin.sheets.declare.grounds import Grounds

_MOST_GOVERNING = 5
_WORDS = {Grade.FAILS: "FAIL", Grade.IN_DOUBT: "CHECK", Grade.HOLDS: "OK"}
# The reader is not who set it, and it may be one that was assumed.
_AMONG_THE_INPUTS = "the inputs"
_GRADED = (
    "“CHECK if” is the range of doubt between OK and FAIL, where a limit or a rating is an "
    "estimate, or makers differ."
)


def _bounds(check: Check) -> tuple[float, float]:
    """Up to where it holds, and from where it fails."""
    return (
        check.limit if check.holds_to is None else check.holds_to,
        check.limit if check.fails_beyond is None else check.fails_beyond,
    )


def _digits(check: Check) -> int:
    """A value that misses a limit must not be rounded to it."""
    missed = [] if check.holds else [bound for bound in _bounds(check) if bound != check.value]
    for digits in range(DIGITS, MOST_DIGITS):
        value = figure(check.value, digits).rstrip("0.")
        if all(figure(bound, digits).rstrip("0.") != value for bound in missed):
            return digits
    return MOST_DIGITS


def _range_of_doubt(check: Check, digits: int) -> str:
    low, high = sorted(_bounds(check))
    if low == high:
        return ""
    if math.isinf(low) and math.isinf(high):
        return "any value"
    if math.isinf(low):
        return f"under {figure(high, digits)}"
    if math.isinf(high):
        return f"over {figure(low, digits)}"
    return f"{figure(low, digits)} to {figure(high, digits)}"


def _topic(check: Check) -> str:
    return check.topic[0].upper() + check.topic[1:]


def _row(name: str, check: Check) -> list[Cell]:
    digits = _digits(check)
    return [
        name,
        figure(check.value, digits),
        f"{'≤' if check.at_most else '≥'}\N{NO-BREAK SPACE}{figure(check.limit, digits)}",
        _range_of_doubt(check, digits),
        check.unit,
        parts.grade(_WORDS[check.grade]),
        check.source.replace(USERS_LIMIT, _AMONG_THE_INPUTS),
    ]


def _legend(checks: Sequence[Check]) -> list[Part]:
    is_graded = any(_range_of_doubt(check, DIGITS) for check in checks)
    return [parts.note(_GRADED)] if is_graded else []


def _table(rows: Sequence[Sequence[Cell]]) -> list[Part]:
    headers = ("Check", "Value", "Limit", "CHECK if", "Unit", "Result", "Source of the limit")
    return tables(headers, rows, may_turn=False)


def governing(grounds: Grounds) -> list[Part]:
    """Those that fail or are in doubt, and then the nearest to their limits; one of a topic."""
    nearest = grounds.governing or sorted(grounds.checks, key=lambda check: -check.utilisation)
    unsound = [check for check in (*nearest, *grounds.checks) if not check.holds]
    by_topic: dict[str, Check] = {}
    for check in (*sorted(unsound, key=lambda check: check.passes), *nearest):
        by_topic.setdefault(check.topic, check)
    shown = list(by_topic.values())[:_MOST_GOVERNING]
    names = [check.title if check.part else _topic(check) for check in shown]
    rows = [_row(name, check) for name, check in zip(names, shown, strict=True)]
    return [*_legend(shown), *_table(rows)]


def tally(checks: Sequence[Check]) -> str:
    counts = {grade: sum(check.grade is grade for check in checks) for grade in Grade}
    said = ", ".join(f"{counts[grade]:,} {word}" for grade, word in _WORDS.items() if counts[grade])
    return f"Of all {len(checks):,}: {said}."


def every_check(checks: Sequence[Check]) -> list[Part]:
    """Part by part, with what would mend those that do not hold."""
    by_part: dict[str, list[Check]] = {}
    for check in sorted(checks, key=lambda check: bool(check.part)):
        by_part.setdefault(check.part, []).append(check)
    rows: list[list[Cell]] = []
    for part, own in by_part.items():
        if len(own) == 1 and part:
            continue
        rows += [parts.subheading(part)] if part else []
        rows += [_row(_topic(check), check) for check in own]
    lone = [own[0] for part, own in by_part.items() if len(own) == 1 and part]
    rows[:0] = [_row(check.title, check) for check in lone]
    remedies = [f"{check.title}: {check.remedy}" for check in checks if _has_remedy(check)]
    return [
        *_legend(checks),
        *_table(rows),
        *parts.section("What would mend it", parts.bullets(remedies), level=2),
    ]


def _has_remedy(check: Check) -> bool:
    return bool(check.remedy) and not check.holds
