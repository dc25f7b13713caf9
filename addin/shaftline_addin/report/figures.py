"""Numbers and results as the report prints them."""

import math
import re

from shaftline_addin.sheets.values.kinds import Kind
from shaftline_addin.sheets.write.outputs import shown

DIGITS, MOST_DIGITS = 4, 12
_MOST_DIGITS_TYPED = 7
# Beyond these powers of ten, a number takes an exponent.
_LEAST_POWER, _MOST_POWER = -4, 6
_CONDITION = re.compile(r"\[(>=|<)([-\d.]+)\]")


def rounded(value: float, digits: int = DIGITS) -> str:
    """To so many significant digits, as Python reads it. Whole digits are all kept."""
    if value == 0 or not math.isfinite(value):
        return f"{value + 0.0:g}"
    with_exponent = f"{value:.{digits - 1}e}"
    power = int(with_exponent.partition("e")[2])
    if _LEAST_POWER <= power <= _MOST_POWER:
        return f"{value:.{max(0, digits - 1 - power)}f}"
    return with_exponent


def as_given(value: float, digits: int = DIGITS) -> str:
    """The same, but a number that was plainly typed keeps its own digits, and no more."""
    typed = rounded(value, max(digits, _MOST_DIGITS_TYPED))
    if not math.isclose(float(typed), value, rel_tol=1e-11):
        return rounded(value, digits)
    number, mark, power = typed.partition("e")
    return (number.rstrip("0").rstrip(".") if "." in number else number) + mark + power


def last_place(text: str) -> float:
    """What one counts for in the last digit of a `rounded` number."""
    number, _, power = text.partition("e")
    return 10.0 ** (int(power or 0) - len(number.partition(".")[2]))


def in_print(text: str) -> str:
    """A `rounded` number with its thousands set off, and a true minus."""
    number, _, power = text.replace("inf", "∞").partition("e")
    whole, point, decimals = number.partition(".")
    whole = re.sub(r"(?<=\d)(?=(\d{3})+$)", ",", whole)
    return f"{whole}{point}{decimals}{f'E{int(power)}' if power else ''}".replace("-", "−")


def figure(value: float, digits: int = DIGITS) -> str:
    return in_print(as_given(value, digits))


def _pattern_for(value: float, number_format: str) -> str:
    for section in number_format.split(";"):
        condition = _CONDITION.match(section)
        if not condition or (value >= float(condition[2])) == (condition[1] == ">="):
            return section[condition.end() if condition else 0 :]
    return ""


def result_text(value: object, kind: Kind) -> str:
    """With the decimals that it has on the sheet."""
    cell = shown(value, kind)
    if not isinstance(cell, float):
        return cell or ""
    pattern = re.fullmatch(r"[+#,0]+(?:\.(0+))?", _pattern_for(cell, getattr(kind, "shown", "")))
    if not pattern or abs(cell) >= 10 ** (_MOST_POWER + 1):
        return figure(cell)
    decimals = len(pattern[1] or "")
    return in_print(f"{round(cell, decimals) + 0.0:.{decimals}f}")
