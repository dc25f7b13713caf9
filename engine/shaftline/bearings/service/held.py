"""The note that holds the last line of a hand calculation against its check."""

from collections.abc import Iterable

from shaftline.checks import Check, is_within


def check_of(checks: Iterable[Check], topic: str) -> Check | None:
    return next((check for check in checks if check.topic == topic), None)


def in_words(value: float) -> str:
    return f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"


def held_against(check: Check | None, value: float) -> str:
    """A note on whether `value` keeps to the check's limit; "" without a check."""
    if check is None:
        return ""
    limit = f"{in_words(check.limit)} {check.unit}".strip()
    keeps = is_within(value, check.limit, at_most=check.at_most)
    if check.at_most:
        return f"{'Within' if keeps else 'Above'} the {limit} allowed."
    return f"{'Reaches' if keeps else 'Falls short of'} the {limit} needed."


def nearest_first(checks: Iterable[Check]) -> list[Check]:
    """By the share of its limit that each uses. A temperature or a clearance has no such share."""
    shared = (check for check in checks if check.unit not in ("°C", "µm"))
    return sorted(shared, key=lambda check: -check.share_used)
