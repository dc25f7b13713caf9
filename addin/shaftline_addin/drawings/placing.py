"""Moves labels that would cover one another to the nearest free place."""

from collections.abc import Sequence
from itertools import product
from typing import TypeAlias

# Its corner of least x and y, and the opposite one.
Box: TypeAlias = tuple[complex, complex]

_MOST_STEPS = 16
_MOVES = sorted(
    (complex(x, y) for x, y in product(range(-_MOST_STEPS, _MOST_STEPS + 1), repeat=2)), key=abs
)


def _overlap(first: Box, second: Box) -> bool:
    reaches = first[1] - second[0], second[1] - first[0]
    return all(reach.real > 0 and reach.imag > 0 for reach in reaches)


def _is_free(box: Box, taken: Sequence[Box], page: complex) -> bool:
    margins = box[0], page - box[1]
    is_on_page = all(margin.real >= 0 and margin.imag >= 0 for margin in margins)
    return is_on_page and not any(_overlap(box, other) for other in taken)


def moves_apart(boxes: Sequence[Box], page: complex, step: float) -> list[complex]:
    """How far each must move. Earlier ones keep their places, as does one with no room near it."""
    taken: list[Box] = []
    moves = []
    for low, high in boxes:
        tried = (step * move for move in _MOVES)
        move = next((by for by in tried if _is_free((low + by, high + by), taken, page)), 0j)
        taken.append((low + move, high + move))
        moves.append(move)
    return moves
