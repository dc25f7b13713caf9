"""Limits of shafts and holes by ISO 286, for sizes up to 1,000 mm."""

import re
from bisect import bisect_left
from functools import lru_cache

from shaftline.errors import InputError

LARGEST_SIZE = 1000.0


def _row(values: str) -> tuple[int, ...]:
    return tuple(map(int, values.split()))


# Each size is the top of its range, which includes it. Everything else is in µm.
_SIZES = _row("3 6 10 18 30 50 80 120 180 250 315 400 500 630 800 1000")
FINE_SIZES = _row(
    "3 6 10 14 18 24 30 40 50 65 80 100 120 140 160 180 200 225 250 280 315 355 400 450 500 "
    "560 630 710 800 900 1000"
)
_GRADES = {
    2: (1.2, 1.5, 1.5, 2, 2.5, 2.5, 3, 4, 5, 7, 8, 9, 10, 11, 13, 15),
    3: (2, 2.5, 2.5, 3, 4, 4, 5, 6, 8, 10, 12, 13, 15, 16, 18, 21),
    4: _row("3 4 4 5 6 7 8 10 12 14 16 18 20 22 25 28"),
    5: _row("4 5 6 8 9 11 13 15 18 20 23 25 27 32 36 40"),
    6: _row("6 8 9 11 13 16 19 22 25 29 32 36 40 44 50 56"),
    7: _row("10 12 15 18 21 25 30 35 40 46 52 57 63 70 80 90"),
    8: _row("14 18 22 27 33 39 46 54 63 72 81 89 97 110 125 140"),
    9: _row("25 30 36 43 52 62 74 87 100 115 130 140 155 175 200 230"),
    10: _row("40 48 58 70 84 100 120 140 160 185 210 230 250 280 320 360"),
    11: _row("60 75 90 110 130 160 190 220 250 290 320 360 400 440 500 560"),
}
# How far a shaft's zone begins from the nominal size: below it up to h, and above it from k.
_OFFSETS = {
    "d": _row("20 30 40 50 65 80 100 120 145 170 190 210 230 260 290 320"),
    "e": _row("14 20 25 32 40 50 60 72 85 100 110 125 135 145 160 170"),
    "f": _row("6 10 13 16 20 25 30 36 43 50 56 62 68 76 80 86"),
    "g": _row("2 4 5 6 7 9 10 12 14 15 17 18 20 22 24 26"),
    "h": (0,) * len(_SIZES),
    "k": _row("0 1 1 1 2 2 2 3 3 4 4 4 5 0 0 0"),
    "m": _row("2 4 6 7 8 9 11 13 15 17 20 21 23 26 30 34"),
    "n": _row("4 8 10 12 15 17 20 23 27 31 34 37 40 44 50 56"),
    "p": _row("6 12 15 18 22 26 32 37 43 50 56 62 68 78 88 100"),
}
_FINE_OFFSETS = {
    "c": _row(
        "60 70 80 95 95 110 110 120 130 140 150 170 180 200 210 230 240 260 280 300 330 360 400 "
        "440 480"
    ),
    "r": _row(
        "10 15 19 23 23 28 28 34 34 41 43 51 54 63 65 68 77 80 84 94 98 108 114 126 132 "
        "150 155 175 185 210 220"
    ),
    "s": _row(
        "14 19 23 28 28 35 35 43 43 53 59 71 79 92 100 108 122 130 140 158 170 190 208 232 252 "
        "280 310 340 380 430 470"
    ),
    "u": _row(
        "18 23 28 33 33 41 48 60 70 87 102 124 144 170 190 210 236 258 284 315 350 390 435 490 540 "
        "600 660 740 840 940 1050"
    ),
    # These are as the package rf-tolerance lists them. 0 stands where the standard has none.
    "t": _row(
        "0 0 0 0 0 0 41 48 54 66 75 91 104 122 134 146 166 180 196 218 240 268 294 330 360 "
        "400 450 500 560 620 680"
    ),
    "v": _row(
        "0 0 0 0 39 47 55 68 81 102 120 146 172 202 228 252 284 310 340 385 425 475 530 595 660"
    ),
    "x": _row(
        "20 28 34 40 45 54 64 80 97 122 146 178 210 248 280 310 350 385 425 475 525 590 660 740 820"
    ),
    "y": _row(
        "0 0 0 0 0 63 75 94 114 144 174 214 254 300 340 380 425 470 520 580 650 730 820 920 1000"
    ),
    "z": _row(
        "26 35 42 50 60 73 88 112 136 172 210 258 310 365 415 465 520 575 640 710 790 900 1000 "
        "1100 1250"
    ),
}
# j and J follow no rule. These are a shaft's lower deviation, and a hole's upper one.
_J_SHAFT = _row("-2 -2 -2 -3 -4 -5 -7 -9 -11 -13 -16 -18 -20")
_J = {
    "j5": _J_SHAFT,
    "j6": _J_SHAFT,
    "j7": _row("-4 -4 -5 -6 -8 -10 -12 -15 -18 -21 -26 -28 -32"),
    "J6": _row("2 5 5 6 8 10 13 16 18 22 25 29 33"),
    "J7": _row("4 6 8 10 12 14 18 22 26 30 36 39 43"),
    "J8": _row("6 10 12 15 20 24 28 34 41 47 55 60 66"),
}
_CLASS = re.compile(r"(js|JS|Js|[c-hjkmnpr-vx-z]|[C-HJKMNPR-VX-Z]) ?([3-9]|1[0-4])")


def _tolerance(grade: int, at: int) -> float:
    # Five grades on, a tolerance is ten times as wide.
    return _GRADES[grade][at] if grade in _GRADES else 10 * _GRADES[grade - 5][at]


def _tight_hole_upper(letter: str, grade: int, size: float, at: int, offset: int) -> float:
    """Fine holes are moved by Δ, so that they fit a shaft one grade finer as its letter fits H."""
    if (letter, grade) == ("m", 6) and 250 < size <= 315:
        return -9
    if not 3 < size <= 500:
        return -offset
    if grade <= (8 if letter in "kmn" else 7):
        return _tolerance(grade, at) - _tolerance(grade - 1, at) - offset
    return 0 if letter in "kn" else -offset


def _limits(size: float, letters: str, grade: int) -> tuple[float, float]:
    at, letter, is_hole = bisect_left(_SIZES, size), letters.lower(), letters[0].isupper()
    width = _tolerance(grade, at)
    if letter == "js":
        return -width / 2, width / 2
    if letter == "j":
        edge = _J[f"{letters}{grade}"][at]
        return (edge - width, edge) if is_hole else (edge, edge + width)
    is_fine = letter in _FINE_OFFSETS
    offset = (
        _FINE_OFFSETS[letter][bisect_left(FINE_SIZES, size)] if is_fine else _OFFSETS[letter][at]
    )
    if is_fine and not offset:
        raise LookupError(letters)
    if letter <= "h":
        return (offset, offset + width) if is_hole else (-offset - width, -offset)
    if is_hole:
        upper = _tight_hole_upper(letter, grade, size, at, offset)
        return upper - width, upper
    lower = 0 if letter == "k" and not 4 <= grade <= 7 else offset
    return lower, lower + width


@lru_cache(maxsize=4096)
def deviations(size: float, tolerance_class: str) -> tuple[float, float]:
    """The lower and the upper deviation in µm, at a size in mm. A capital letter is a hole.

    >>> deviations(55, "k6"), deviations(120, "K7")
    ((2.0, 21.0), (-25.0, 10.0))
    """
    if not 0 < size <= LARGEST_SIZE:
        raise InputError(f"The size must be above 0 and at most 1,000 mm; found {size:g}.", "size")
    match = _CLASS.fullmatch(tolerance_class.strip())
    if match is None:
        message = (
            f"'{tolerance_class[:20]}' is no class that is held. Give one of the letters c to h, "
            "j, js, k, m, n, p, r to v or x to z, a capital for a hole, and a grade from 3 to 14."
        )
        raise InputError(message, "tolerance_class")
    try:
        lower, upper = _limits(size, match[1], int(match[2]))
    except LookupError:
        message = f"ISO 286 has no {match[0]} at {size:g} mm."
        raise InputError(message, "tolerance_class") from None
    return float(lower), float(upper)
