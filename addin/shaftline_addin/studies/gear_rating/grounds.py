"""What the report says of the rated pair."""

from dataclasses import replace

from shaftline.gears.judging import JudgedPair
from shaftline.gears.rating import Rating
from shaftline_addin.sheets.declare.grounds import Grounds
from shaftline_addin.studies.gear_rating.inputs import Inputs


def _job(rating: Rating) -> str:
    pair, conditions = rating.geometry.pair, rating.conditions
    return (
        f"A {'helical' if pair.helix_angle else 'spur'} pair of module {pair.module:g} mm, with "
        f"{pair.pinion_teeth:g} and {pair.wheel_teeth:g} teeth and a {pair.width:g} mm face, is to "
        f"carry {rating.torque:,.1f} N·m at {conditions.speed:,.6g} rpm on the pinion for "
        f"{conditions.life:,.8g} h, with an application factor of "
        f"{rating.factors['K_A'].used[0]:g}."
    )


def grounds(inputs: Inputs, rating: Rating, judged: JudgedPair) -> Grounds:
    # Only a report needs the equations.
    from shaftline_addin.blocks.gear_grounds import pair_grounds

    origins = {} if inputs.load.torque else {"T_1": "from the power and the speed"}
    of_pair = pair_grounds(rating, judged, inputs.load.running.margins.least, origins)
    results = ("Forces on the shafts", *(of_pair.results or ()))
    return replace(of_pair, job=_job(rating), results=results)
