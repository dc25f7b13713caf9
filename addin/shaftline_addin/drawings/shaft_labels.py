"""Rows of labels beside a shaft, spread apart so that none covers another."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from shaftline_addin.drawings.canvas import is_on_paper, page_share, type_size
from shaftline_addin.drawings.shaft_parts import LEADER, View
from shaftline_addin.drawings.sketch import is_full_width, text_width

TYPE_SIZE = 7.0
# In points: a character's width, a line's height, and the gap between two labels.
CHARACTER, _LINE, _GAP = 4.3, 8.3, 4.0
_PAGE = 630.0
_LONGEST_NAME = 16


@dataclass(frozen=True, kw_only=True)
class Label:
    position: float
    lines: Sequence[str]
    colour: str
    # The height from which its leader runs, if not from the row's start.
    root: float | None = None

    @property
    def width(self) -> float:
        """In points."""
        return max(map(label_width, self.lines))


def label_width(text: str) -> float:
    """In points, with the gap to its neighbour."""
    return _GAP + (text_width(text, TYPE_SIZE) if is_on_paper() else CHARACTER * len(text))


def short_name(names: Sequence[str], row: int) -> str:
    name = names[row] if row < len(names) else ""
    ends = list(accumulate(2 if is_full_width(letter) else 1 for letter in name))
    if not name or ends[-1] <= _LONGEST_NAME:
        return name
    return name[: sum(end < _LONGEST_NAME for end in ends)] + "…"


def label_row(view: View, labels: Sequence[Label], start: float, leader: float = 6.0) -> float:
    """Draws them beyond the height `start`, and gives the far edge. The leader is in points.

    Where the page cannot hold them all, the last are left out.
    """
    shown, room = [], _PAGE * page_share()
    for label in (label for label in labels if label.lines):
        room -= label.width
        if room >= 0:
            shown.append(label)
    if not shown:
        return start
    shown.sort(key=lambda label: label.position)
    outwards = view.point if start > 0 else -view.point
    line = _LINE * type_size(TYPE_SIZE) / TYPE_SIZE
    foot = start + leader * outwards
    for label, x in zip(shown, _spread(view, shown), strict=True):
        root = [] if label.root is None else [(label.position, label.root)]
        view.pen.line([*root, (label.position, start), (x, foot)], LEADER, 0.4, layer=6)
        lines = label.lines[::-1] if start > 0 else label.lines
        for number, text in enumerate(lines):
            view.pen.text(
                (x, foot + (number + 0.6) * line * outwards), text, TYPE_SIZE, label.colour
            )
    return foot + (max(len(label.lines) for label in shown) + 0.2) * line * outwards


def _spread(view: View, labels: Sequence[Label]) -> list[float]:
    """Places near their own at which they stand side by side on the page."""
    widths = view.point * np.array([label.width for label in labels])
    packed = np.cumsum(widths) - widths / 2
    # No label may be shifted less, from where it would stand if all were packed, than the last.
    wanted = np.array([label.position for label in labels]) - packed
    shifts = (np.maximum.accumulate(wanted) + np.minimum.accumulate(wanted[::-1])[::-1]) / 2
    page = _PAGE * page_share() * view.point
    left = (view.shaft.length - page) / 2
    spare = page - widths.sum()
    places: list[float] = (packed + shifts.clip(left, left + spare)).tolist()
    return places
