"""What the report says of one judged pair, whichever study it is from."""

from collections.abc import Mapping
from dataclasses import replace

from shaftline.gears.design.models import SafetyFactors
from shaftline.gears.judging import JudgedPair
from shaftline.gears.rating import Rating
from shaftline.gears.working.estimates import HEAT_ESTIMATE, rating_estimates
from shaftline.gears.working.heat import heat_working
from shaftline.gears.working.pair import safety_working
from shaftline_addin.sheets.declare.grounds import Grounds


def pair_grounds(
    rating: Rating, judged: JudgedPair, least: SafetyFactors, origins: Mapping[str, str]
) -> Grounds:
    """`origins` has, by symbol, those of figures that were not typed."""
    working = [safety_working(rating, least, origins=origins)]
    estimates = list(rating_estimates(rating))
    if judged.heat:
        working.append(heat_working(judged.heat))
        estimates.append(HEAT_ESTIMATE)
    return Grounds(
        checks=[replace(check, part=check.part.capitalize()) for check in judged.checks],
        results=(
            "Safety of the gears",
            "Data block for the drawings",
            "Scuffing by the integral temperature",
        ),
        working=working,
        estimates=estimates,
    )
