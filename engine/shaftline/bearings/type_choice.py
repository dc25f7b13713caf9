"""Choosing a bearing type: five rules, then fuzzy TOPSIS.

The method is that of Watanabe, Winnik, Ogashawara and Libardi, "Rolling bearings selection based
on fuzzy logic theory". The rules read the table, so they hold for types that a user adds.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from shaftline.bearings.type_table import BEARING_TYPES, IMPOSSIBLE, BearingType
from shaftline.decision.fuzzy import (
    PRIORITY_SCALE,
    RATING_SCALE,
    Corners,
    Scale,
    look_up,
    neighbours,
    top_of,
)
from shaftline.decision.topsis import FuzzySteps, fuzzy_steps
from shaftline.errors import InputError
from shaftline.outcome import Judgement

Load = Literal["radial", "axial", "combined"]
LOADS: tuple[Load, ...] = ("radial", "axial", "combined")
CRITERIA = ("Load capacity", "Speed", "Accuracy", "Quiet running", "Rigidity", "Misalignment")


@dataclass(frozen=True)
class TypeNeeds:
    """`priorities` are words of the priority scale, one for each of CRITERIA."""

    load: Load
    both_directions: bool
    priorities: Sequence[str]
    needs_speed: bool = False
    needs_misalignment: bool = False


@dataclass(frozen=True)
class TypeRatings:
    """The table and its scales. `blank` and `impossible` are the words that those count as."""

    types: Sequence[BearingType] = BEARING_TYPES
    rating_scale: Scale = field(default_factory=lambda: RATING_SCALE)
    priority_scale: Scale = field(default_factory=lambda: PRIORITY_SCALE)
    blank: str = "Fair"
    impossible: str = "Very Poor"


PUBLISHED_RATINGS = TypeRatings()


@dataclass(frozen=True)
class RankedType:
    rank: int
    code: str
    name: str
    d_plus: float
    d_minus: float
    closeness: float


@dataclass(frozen=True)
class EliminatedType:
    code: str
    name: str
    reason: str


@dataclass(frozen=True)
class TypeChoice:
    """`ranked` is best first, and empty if the rules leave nothing."""

    ranked: tuple[RankedType, ...]
    eliminated: tuple[EliminatedType, ...]

    @property
    def winners(self) -> tuple[RankedType, ...]:
        return tuple(one for one in self.ranked if one.rank == 1)

    @property
    def judgement(self) -> Judgement:
        return Judgement(
            failures=() if self.ranked else ("No type meets these needs.",),
            not_checked=("size", "life", "speed limit", "cost"),
            has_checks=False,
        )


@dataclass(frozen=True)
class PriorityStep:
    """What wins when one priority is moved by one word."""

    criterion: str
    was: str
    now: str
    winners: tuple[RankedType, ...]
    changes_winner: bool


def _load_rating(kind: BearingType, load: Load) -> str:
    return (kind.radial_load, kind.axial_load, kind.combined_load)[LOADS.index(load)]


def _reasons_against(kind: BearingType, needs: TypeNeeds) -> list[str]:
    has_thrust = needs.load != "radial"
    no_load = _load_rating(kind, needs.load) == IMPOSSIBLE or (
        has_thrust and kind.axial_directions == 0
    )
    rules = {
        f"Takes no {needs.load} load (rule 1).": no_load,
        "Takes axial load in one direction only (rule 2).": (
            has_thrust and needs.both_directions and kind.axial_directions == 1
        ),
        "Cannot run at high speed (rule 3).": needs.needs_speed and kind.speed == IMPOSSIBLE,
        "Takes no misalignment (rule 5).": (
            needs.needs_misalignment and kind.misalignment == IMPOSSIBLE
        ),
    }
    return [reason for reason, applies in rules.items() if applies]


def _triangles(kind: BearingType, load: Load, ratings: TypeRatings) -> list[Corners]:
    others = (kind.speed, kind.accuracy, kind.quiet_running, kind.rigidity, kind.misalignment)
    counts_as = {"": ratings.blank, IMPOSSIBLE: ratings.impossible}
    words = (counts_as.get(word, word) for word in (_load_rating(kind, load), *others))
    return [look_up(ratings.rating_scale, word, "types") for word in words]


def _weights(needs: TypeNeeds, ratings: TypeRatings) -> list[Corners]:
    if len(needs.priorities) != len(CRITERIA):
        wanted = ", ".join(CRITERIA).lower()
        raise InputError(f"found {len(needs.priorities)}; needs six: {wanted}.", "priorities")
    return [
        look_up(ratings.priority_scale, word, "priorities", row)
        for row, word in enumerate(needs.priorities)
    ]


def types_left(needs: TypeNeeds, ratings: TypeRatings) -> list[BearingType]:
    """Those that the rules leave."""
    return [kind for kind in ratings.types if not _reasons_against(kind, needs)]


def topsis_steps(left: Sequence[BearingType], needs: TypeNeeds, ratings: TypeRatings) -> FuzzySteps:
    matrix = [_triangles(kind, needs.load, ratings) for kind in left]
    is_on_scale = top_of(ratings.rating_scale) <= 1
    return fuzzy_steps(matrix, _weights(needs, ratings), benefit=True, as_given=is_on_scale)


def rank_types(needs: TypeNeeds, ratings: TypeRatings = PUBLISHED_RATINGS) -> TypeChoice:
    """The types that the rules leave, ranked, and the others with the reason for each.

    >>> motor = ("Low", "Very High", "Very High", "Very High", "Very Low", "Very Low")
    >>> rank_types(TypeNeeds("combined", False, motor)).ranked[0].name
    'Single-row deep groove ball'
    """
    # Faulty priorities are refused even where no type is left.
    _weights(needs, ratings)
    left = types_left(needs, ratings)
    eliminated = [
        EliminatedType(kind.code, kind.name, " ".join(reasons))
        for kind in ratings.types
        if (reasons := _reasons_against(kind, needs))
    ]
    if not left:
        return TypeChoice((), tuple(eliminated))
    ranking = topsis_steps(left, needs, ratings).ranking
    ranked = [
        RankedType(
            rank=int(ranking.rank[at]),
            code=kind.code,
            name=kind.name,
            d_plus=float(ranking.d_plus[at]),
            d_minus=float(ranking.d_minus[at]),
            closeness=float(ranking.closeness[at]),
        )
        for at, kind in enumerate(left)
    ]
    return TypeChoice(tuple(sorted(ranked, key=lambda one: one.rank)), tuple(eliminated))


def priority_steps(
    needs: TypeNeeds, ratings: TypeRatings = PUBLISHED_RATINGS
) -> list[PriorityStep]:
    """How firm the choice is: the winners with each priority one step lower and one higher."""
    before = [one.code for one in rank_types(needs, ratings).winners]
    steps = []
    for at, was in enumerate(needs.priorities if before else ()):
        for now in neighbours(ratings.priority_scale, was):
            priorities = [*needs.priorities[:at], now, *needs.priorities[at + 1 :]]
            if any(ratings.priority_scale[word][-1] for word in priorities):
                winners = rank_types(replace(needs, priorities=priorities), ratings).winners
                changed = [one.code for one in winners] != before
                steps.append(
                    PriorityStep(
                        criterion=CRITERIA[at],
                        was=was,
                        now=now,
                        winners=winners,
                        changes_winner=changed,
                    )
                )
    return steps
