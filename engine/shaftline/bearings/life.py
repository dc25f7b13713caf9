"""Rating life by ISO 281:2007. Each formula takes numbers or arrays of them."""

import numpy as np
from numpy.typing import ArrayLike

from shaftline.arrays import Floats
from shaftline.bearings.families import Kind, is_ball
from shaftline.errors import InputError
from shaftline.ranges import between, finite, not_negative, positive, require

LOWEST_KAPPA = 0.1
HIGHEST_KAPPA = 4.0
HIGHEST_LIFE_FACTOR = 50.0
HOTTEST_STEEL = 150.0  # °C; above it ordinary bearing steel softens, and grows
NO_LOAD = 1e-30  # N; stands in for zero as a divisor
# What is left of C at each °C. NSK's table ends at 250; beyond that its last slope goes on.
SOFTENING = (HOTTEST_STEEL, 200, 250, 450), (1.0, 0.9, 0.75, 0.15)
# The divisor of C0 in Cu, and the exponent of the size above a pitch diameter of 100 mm.
FATIGUE_LIMIT_TERMS = {"ball": (22.0, 0.5), "roller": (8.2, 0.3)}
# aISO has three bands of κ, which these part. Each band has its own exponent of κ.
THIN_KAPPA, FULL_KAPPA = 0.4, 1.0
KAPPA_EXPONENTS = (0.054381, 0.19087, 0.071739)
# The constant of the film term, and what is divided by the power of κ below and from THIN_KAPPA.
FILM_TERMS = {"ball": (2.5671, 2.2649, 1.9987), "roller": (1.5859, 1.3993, 1.2348)}
# EP additives count from this eC, and up to this aISO.
CLEAN_FOR_ADDITIVES, MOST_WITH_ADDITIVES = 0.2, 3.0


def life_exponent(kind: Kind) -> float:
    """p: 3 for ball bearings, 10/3 for roller bearings."""
    return 3.0 if is_ball(kind) else 10 / 3


def basic_life(kind: Kind, dynamic_rating: ArrayLike, load: ArrayLike) -> Floats:
    """L10 = (C/P)^p in millions of revolutions, from C and P in N; infinite without load.

    Valid up to P = 0.5·C. ISO 281.

    >>> round(float(basic_life("ball", 55_300, 10_000)))
    169
    """
    rating, load = positive(dynamic_rating, "dynamic_rating"), not_negative(load, "load")
    with np.errstate(divide="ignore", over="ignore"):
        return (rating / np.abs(load)) ** life_exponent(kind)


def life_hours(kind: Kind, dynamic_rating: ArrayLike, load: ArrayLike, speed: ArrayLike) -> Floats:
    """L10h in hours, at a speed in rpm of either sense; infinite without load or at standstill.

    >>> round(float(life_hours("ball", 55_300, 10_000, 3000)))
    940
    """
    revolutions = basic_life(kind, dynamic_rating, load)
    turning = np.abs(finite(speed, "speed"))
    with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
        return np.where(turning > 0, revolutions * (1e6 / 60) / turning, np.inf)


def required_rating(
    kind: Kind, load: ArrayLike, speed: ArrayLike, life: ArrayLike, life_factor: ArrayLike = 1.0
) -> Floats:
    """The C in N that gives `life` hours; `life_factor` is a1·aISO.

    >>> round(float(required_rating("ball", 3000, 1900, 10_000)))
    31339
    """
    revolutions = positive(life, "life") * 60 * np.abs(finite(speed, "speed")) / 1e6
    basic = revolutions / positive(life_factor, "life_factor")
    return not_negative(load, "load") * np.power(basic, 1 / life_exponent(kind))


def reliability_factor(reliability: ArrayLike) -> Floats:
    """a1 for a reliability from 90 to 99.95 %: the curve behind table 12 of ISO 281.

    >>> round(float(reliability_factor(99)), 2)
    0.25
    """
    percent = between(reliability, 90, 99.95, "reliability", " %")
    a1: Floats = 0.95 * (np.log(100 / percent) / np.log(100 / 90)) ** (2 / 3) + 0.05
    return a1


def temperature_factor(temperature: ArrayLike) -> Floats:
    """What is left of C at a temperature in °C, as the steel softens. NSK Rolling Bearings, 5.3.

    >>> temperature_factor([100, 200]).tolist()
    [1.0, 0.9]
    """
    celsius = finite(temperature, "temperature")
    return np.interp(celsius, *SOFTENING)


def fatigue_load_limit(kind: Kind, static_rating: ArrayLike, pitch_diameter: ArrayLike) -> Floats:
    """Cu in N, from C0 in N and Dpw in mm, by the simplified method of ISO 281."""
    divisor, size_exponent = FATIGUE_LIMIT_TERMS["ball" if is_ball(kind) else "roller"]
    size = np.minimum(1.0, 100 / positive(pitch_diameter, "pitch_diameter"))
    return positive(static_rating, "static_rating") / divisor * np.power(size, size_exponent)


def life_factor(
    kind: Kind,
    kappa: ArrayLike,
    contamination: ArrayLike,
    fatigue_limit: ArrayLike,
    load: ArrayLike,
    thrust: bool = False,
    additives: bool = False,
) -> Floats:
    """aISO, from κ, eC, and Cu and P in N. ISO 281, equations 31 to 42.

    κ above 4 counts as 4 and κ below 0.1 is refused. The result is at most 50. `thrust` is for
    thrust bearings, `additives` for a lubricant with proven EP additives.

    >>> round(float(life_factor("ball", 2.45, 0.8, 1340, 10_000)), 1)
    5.5
    """
    ratio = finite(kappa, "kappa")
    need = "The oil is too thin for ISO 281, which needs a viscosity ratio κ of 0.1 or more"
    require(ratio >= LOWEST_KAPPA, ratio, "kappa", need)
    cleanliness = between(contamination, 0, 1, "contamination")
    limit = cleanliness * positive(fatigue_limit, "fatigue_limit")
    margin = limit / np.maximum(not_negative(load, "load"), NO_LOAD)
    factor = life_factor_curve(kind, film_term(kind, ratio, thrust), margin)
    return (
        with_additives(
            factor, kind, kappa=ratio, contamination=cleanliness, margin=margin, thrust=thrust
        )
        if additives
        else factor
    )


def film_term(kind: Kind, kappa: Floats, thrust: bool) -> Floats:
    """What multiplies the power of eC·Cu/P in aISO, for a checked κ."""
    ball = is_ball(kind)
    whole, thin, thick = FILM_TERMS[kind]
    ratio = np.clip(kappa, LOWEST_KAPPA, HIGHEST_KAPPA)
    low, middle, high = KAPPA_EXPONENTS
    exponent = np.where(ratio < THIN_KAPPA, low, np.where(ratio < FULL_KAPPA, middle, high))
    # The rounded constants leave this a hair below zero at κ = 0.1.
    film = np.maximum(whole - np.where(ratio < THIN_KAPPA, thin, thick) / ratio**exponent, 0.0)
    if ball:
        return np.power(film, 0.83) / (3.0 ** (1 / 3) if thrust else 1.0)
    return film / (2.5**0.4 if thrust else 1.0)


def power(base: Floats, exponent: float) -> Floats:
    """The same as `**` for a base of zero or more, and faster on a whole catalog."""
    with np.errstate(divide="ignore"):
        return np.exp(exponent * np.log(base))


def life_factor_bracket(kind: Kind, film: Floats, margin: Floats) -> Floats:
    """The square bracket in the standard's equations for aISO."""
    return 1 - film * power(margin, 1 / 3 if is_ball(kind) else 0.4)


def life_factor_curve(kind: Kind, film: Floats, margin: Floats) -> Floats:
    """aISO from `film_term` and eC·Cu/P."""
    slope = -9.3 if is_ball(kind) else -9.185
    # Light loads take the bracket to zero and below, long after the factor has reached its cap.
    bracket = np.maximum(life_factor_bracket(kind, film, margin), 0.1)
    return np.minimum(0.1 * power(bracket, slope), HIGHEST_LIFE_FACTOR)


def with_additives(
    factor: Floats, kind: Kind, kappa: Floats, contamination: Floats, margin: Floats, thrust: bool
) -> Floats:
    """aISO with EP additives: κ = 1 may be used where κ < 1 and eC ≥ 0.2, up to aISO = 3."""
    with_full_film = life_factor_curve(kind, film_term(kind, np.ones(()), thrust), margin)
    helped = np.maximum(factor, np.minimum(with_full_film, MOST_WITH_ADDITIVES))
    return np.where((kappa < FULL_KAPPA) & (contamination >= CLEAN_FOR_ADDITIVES), helped, factor)


def time_shares(times: ArrayLike) -> Floats:
    """Fractions of the whole, from times in any one unit."""
    spans = np.atleast_1d(not_negative(times, "times"))
    if not spans.any():
        raise InputError("At least one step must have a time above zero.", "times")
    scaled: Floats = spans / spans.max()
    return scaled / float(scaled.sum())


def per_step(values: Floats, shares: Floats, argument: str) -> Floats:
    if values.size not in (1, shares.size):
        message = f"There are {shares.size} times but {values.size} {argument}; give one per step."
        raise InputError(message, argument)
    return values.ravel()


def mean_speed(times: ArrayLike, speeds: ArrayLike) -> float:
    """nm in rpm over a duty cycle. Both senses count, and so does time at standstill."""
    shares = time_shares(times).ravel()
    return float(np.sum(shares * np.abs(per_step(finite(speeds, "speeds"), shares, "speeds"))))


def mean_load(kind: Kind, times: ArrayLike, speeds: ArrayLike, loads: ArrayLike) -> float:
    """Pm in N: the steady load that does a duty cycle's damage. Steps weigh by revolutions.

    >>> round(mean_load("ball", [50, 50], [1000, 0], [2000, 9000]))
    2000
    """
    shares, p = time_shares(times).ravel(), life_exponent(kind)
    turns = shares * np.abs(per_step(finite(speeds, "speeds"), shares, "speeds"))
    if not turns.any():
        message = "The bearing never turns, so only its static safety has a meaning."
        raise InputError(message, "speeds")
    forces = np.where(turns > 0, per_step(not_negative(loads, "loads"), shares, "loads"), 0.0)
    peak = max(float(forces.max()), NO_LOAD)
    return float(peak * (np.sum(turns * (forces / peak) ** p) / turns.sum()) ** (1 / p))


def _lives(lives: ArrayLike) -> Floats:
    hours = np.atleast_1d(np.asarray(lives, dtype=float))
    if hours.size == 0:
        raise InputError("Give at least one life.", "lives")
    require(hours > 0, hours, "lives", "A life must be above zero")
    return hours


def combined_life(times: ArrayLike, lives: ArrayLike) -> float:
    """Life in hours over a duty cycle, from each step's life in hours: 1/Σ(t/L), Miner's rule."""
    shares = time_shares(times).ravel()
    damage = float(np.sum(shares / per_step(_lives(lives), shares, "lives")))
    return 1 / damage if damage > 0 else np.inf


def weibull_slope(kind: Kind) -> float:
    """10/9 for ball bearings and 9/8 for roller bearings (Lundberg and Palmgren)."""
    return 10 / 9 if is_ball(kind) else 9 / 8


def system_life(lives: ArrayLike, slope: ArrayLike = 10 / 9) -> float:
    """The life that all the bearings reach together, at the reliability of each one's own.

    `slope` is the Weibull slope, one for all or one for each. Solves Σ(L/Li)^w = 1.

    >>> round(system_life([1905, 7501], 9 / 8))
    1603
    """
    hours, slopes = _lives(lives).ravel(), between(slope, 0.5, 10, "slope").ravel()
    if slopes.size not in (1, hours.size):
        raise InputError("Give one Weibull slope, or one for each life.", "slope")
    life = float(hours.min())
    if np.isinf(life):
        return life
    # Newton's method on logarithms: exact in one step for equal slopes, and convex otherwise.
    for _ in range(8):
        risks = (life / hours) ** slopes
        life *= float(risks.sum() ** (-risks.sum() / np.sum(slopes * risks)))
    return life


def load_warnings(
    dynamic_rating: float, load: float, static_rating: float | None = None
) -> tuple[str, ...]:
    """Why the life formula may not hold. Give C0 for radial ball bearings only."""
    if load > 0.5 * dynamic_rating:
        share = f"P is {load / dynamic_rating:.2f}·C, above 0.5·C"
    elif static_rating is not None and load > static_rating:
        share = f"P is {load / static_rating:.2f}·C0, above C0"
    else:
        return ()
    return (f"{share}: ISO 281 life may not hold at this load; ask the maker.",)
