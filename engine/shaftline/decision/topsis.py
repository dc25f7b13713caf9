"""TOPSIS: how close each option comes to the ideal one. A row is an option, a column a criterion.

The crisp method is Hwang and Yoon's. The fuzzy one is from Chen, "Extensions of the TOPSIS for
group decision-making under fuzzy environment".
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import gt, or_
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from shaftline.arrays import Booleans, Floats, Integers
from shaftline.errors import InputError, raise_any

Normalisation = Literal["vector", "min-max"]
# Closeness values nearer than this differ by rounding alone.
TIE = 1e-12


@dataclass(frozen=True)
class Ranking:
    """`ignored` lists the criteria that cannot tell the options apart."""

    d_plus: Floats
    d_minus: Floats
    ignored: tuple[int, ...] = ()

    @property
    def closeness(self) -> Floats:
        """From 0 to 1, and 0.5 where all the options are the same."""
        total = self.d_plus + self.d_minus
        halves = np.full_like(total, 0.5)
        return np.divide(self.d_minus, total, out=halves, where=total > 0)

    @property
    def rank(self) -> Integers:
        """1 is best. Ties share a rank, and the next option takes the next number."""
        closeness = self.closeness
        order = np.argsort(-closeness)
        rank = np.ones(len(order), dtype=np.int64)
        rank[order[1:]] += np.cumsum(-np.diff(closeness[order]) > TIE)
        return rank

    @property
    def order(self) -> Integers:
        """The options from best to worst; ties keep the order that they were given in."""
        return np.argsort(self.rank, kind="stable")


def per_criterion(flags: Sequence[bool] | Booleans | bool, count: int, argument: str) -> Booleans:
    """One flag for each criterion. A single flag stands for all."""
    given = np.atleast_1d(np.asarray(flags, dtype=bool))
    if len(given) not in (1, count):
        raise InputError(f"found {len(given)} {argument} for {count} criteria.", argument)
    return np.broadcast_to(given, count)


def _checked(values: ArrayLike, axes: int, argument: str) -> Floats:
    array = np.asarray(values, dtype=float)
    if array.ndim != axes or not array.size or not np.isfinite(array).all():
        raise InputError(f"The {argument} must be a full table of finite numbers.", argument)
    return array


def _check_weights(weights: Floats, count: int) -> None:
    if len(weights) != count:
        raise InputError(f"found {len(weights)} weights for {count} criteria.", "weights")
    negative = np.unique(np.nonzero(weights < 0)[0])
    raise_any([InputError("A weight cannot be negative.", "weights", int(at)) for at in negative])
    if not weights.any():
        raise InputError("Every weight is zero; at least one must be above it.", "weights")


def _check_triangles(triangles: Floats, argument: str) -> None:
    if triangles.shape[-1] not in (3, 4):
        raise InputError(f"Each of the {argument} needs three numbers, or four.", argument)
    corners = np.moveaxis(triangles, -1, 0)
    wrong = np.argwhere(reduce(or_, map(gt, corners, corners[1:]), corners[0] < 0))
    message = "A fuzzy number needs 0 ≤ lowest ≤ likeliest ≤ highest."
    raise_any([InputError(message, argument, *map(int, place)) for place in wrong])


@dataclass(frozen=True, kw_only=True)
class CrispSteps:
    """Crisp TOPSIS as far as its ideals. All but `values` have an entry for each criterion.

    `shares` are the weights over their sum, and `sizes` what each column is divided by.
    """

    values: Floats
    weights: Floats
    shares: Floats
    sizes: Floats
    best: Floats
    worst: Floats
    is_benefit: Booleans
    used: Booleans
    normalisation: Normalisation

    @property
    def scale(self) -> Floats:
        return np.divide(self.shares, self.sizes, out=np.zeros_like(self.sizes), where=self.used)

    @property
    def ranking(self) -> Ranking:
        return Ranking(
            np.linalg.norm((self.values - self.best) * self.scale, axis=1),
            np.linalg.norm((self.values - self.worst) * self.scale, axis=1),
            tuple(np.flatnonzero(~self.used).tolist()),
        )


def crisp_steps(
    matrix: ArrayLike,
    weights: ArrayLike,
    benefit: Sequence[bool] | Booleans | bool,
    normalisation: Normalisation,
) -> CrispSteps:
    values, weight = _checked(matrix, 2, "matrix"), _checked(weights, 1, "weights")
    _check_weights(weight, values.shape[1])
    is_benefit = per_criterion(benefit, values.shape[1], "directions")
    low, high = values.min(axis=0), values.max(axis=0)
    return CrispSteps(
        values=values,
        weights=weight,
        shares=weight / weight.sum(),
        sizes=np.linalg.norm(values, axis=0) if normalisation == "vector" else high - low,
        best=np.where(is_benefit, high, low),
        worst=np.where(is_benefit, low, high),
        is_benefit=is_benefit,
        used=high - low > TIE * np.maximum(abs(low), abs(high)),
        normalisation=normalisation,
    )


def topsis(
    matrix: ArrayLike,
    weights: ArrayLike,
    benefit: Sequence[bool] | Booleans | bool = True,
    normalisation: Normalisation = "vector",
) -> Ranking:
    """Crisp TOPSIS. `benefit` is False for a criterion where less is better.

    >>> topsis([[1, 3000], [2, 3750], [5, 4500]], [1, 1], [False, True], "min-max").rank.tolist()
    [2, 1, 2]
    """
    return crisp_steps(matrix, weights, benefit, normalisation).ranking


def _normalised(ratings: Floats, benefit: Booleans, as_given: Booleans, used: Booleans) -> Floats:
    top = ratings[:, :, -1].max(axis=0)
    scaled = ratings / np.where(as_given | ~used, 1.0, top)[:, None]
    mirrored = as_given & ~benefit
    scaled[:, mirrored] = 1 - ratings[:, mirrored, ::-1]
    costs = np.flatnonzero(~as_given & ~benefit & used)
    cost = ratings[:, costs]
    message = (
        "A fuzzy cost cannot reach down to 0, since the method divides by it. "
        "Give a lowest value above 0, or rate the column in words."
    )
    zeros = np.argwhere(cost[:, :, 0] == 0)
    raise_any([InputError(message, "ratings", int(row), int(costs[at])) for row, at in zeros])
    scaled[:, costs] = cost[:, :, 0].min(axis=0)[:, None] / cost[:, :, ::-1]
    return scaled


@dataclass(frozen=True, kw_only=True)
class FuzzySteps:
    """Fuzzy TOPSIS as far as its weighted ratings. The last axis holds the corners."""

    values: Floats
    weights: Floats
    normalised: Floats
    is_benefit: Booleans
    is_given: Booleans
    used: Booleans

    @property
    def shares(self) -> Floats:
        """The weights, within 0 to 1."""
        return self.weights / max(1.0, float(self.weights.max()))

    @cached_property
    def weighted(self) -> Floats:
        return self.normalised * self.shares

    def gaps(self, ideal: float) -> Floats:
        """For each option and criterion, the length of the corners' gaps to this ideal."""
        gaps = self.weighted - ideal if ideal else self.weighted
        lengths: Floats = np.sqrt(np.einsum("ijk,ijk->ij", gaps, gaps))
        return lengths

    @property
    def counts(self) -> Floats:
        """For each criterion, what turns such a length into its distance, a root mean square."""
        counts: Floats = self.used / np.sqrt(self.values.shape[-1])
        return counts

    @property
    def ranking(self) -> Ranking:
        ignored = tuple(np.flatnonzero(~self.used).tolist())
        return Ranking(self.gaps(1.0) @ self.counts, self.gaps(0.0) @ self.counts, ignored)


def fuzzy_steps(
    ratings: ArrayLike,
    weights: ArrayLike,
    benefit: Sequence[bool] | Booleans | bool,
    as_given: Sequence[bool] | Booleans | bool,
) -> FuzzySteps:
    values, weight = _checked(ratings, 3, "ratings"), _checked(weights, 2, "weights")
    count = values.shape[1]
    _check_triangles(values, "ratings")
    _check_triangles(weight, "weights")
    _check_weights(weight, count)
    if values.shape[-1] != weight.shape[-1]:
        values, weight = values[..., [0, 1, -2, -1]], weight[..., [0, 1, -2, -1]]
    is_given = per_criterion(as_given, count, "scales")
    is_benefit = per_criterion(benefit, count, "directions")
    used = is_given | values[:, :, -1].any(axis=0)
    return FuzzySteps(
        values=values,
        weights=weight,
        normalised=_normalised(values, is_benefit, is_given, used),
        is_benefit=is_benefit,
        is_given=is_given,
        used=used,
    )


def fuzzy_topsis(
    ratings: ArrayLike,
    weights: ArrayLike,
    benefit: Sequence[bool] | Booleans | bool = True,
    as_given: Sequence[bool] | Booleans | bool = False,
) -> Ranking:
    """Chen's fuzzy TOPSIS. Each rating and weight is a triangle; the ideals are 1 and 0.

    A column is normalised to (a, b, c)/max c for a benefit and min a/(c, b, a) for a cost, and
    is left out if it is all zero. A column `as_given` is on a 0–1 scale already, and is mirrored
    if it is a cost. Weights that reach above 1 are divided by the highest. If ratings or
    weights have four corners, all count as trapezoids, and a distance is over the four.
    """
    return fuzzy_steps(ratings, weights, benefit, as_given).ranking
