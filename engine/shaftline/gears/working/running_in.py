"""What running-in wears off a deviation, as a formula for the two steels of a pair."""

from shaftline.gears.materials import THROUGH_HARDENED
from shaftline.gears.rating import Rating


def profile_wear(rating: Rating, deviation: str) -> str:
    return _mean(rating, deviation, hard=f"MIN(0.075*{deviation},3)", soft=160)


def helix_wear(rating: Rating, deviation: str) -> str:
    return _mean(rating, deviation, hard=f"MIN(0.15*{deviation},6)", soft=320)


def _mean(rating: Rating, deviation: str, *, hard: str, soft: int) -> str:
    velocity, counted = rating.stresses.loading.velocity, deviation
    if velocity > 5:
        counted = f"MIN({deviation},{40 if velocity > 10 else 80})"
    terms = []
    for number, steel in enumerate(rating.conditions.materials, 1):
        worn = f"{soft}/σ_Hlim{number}*{counted}"
        if steel.treatment != THROUGH_HARDENED:
            worn = hard
        elif steel.contact_limit < soft:
            worn = f"MIN({worn},{deviation})"
        terms.append(worn)
    pinion, wheel = terms
    return pinion if pinion == wheel else f"({pinion}+{wheel})/2"
