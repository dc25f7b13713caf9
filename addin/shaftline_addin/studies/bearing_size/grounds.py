"""What the report says of the chosen bearing."""

from shaftline.bearings.choice.ranking import Choice
from shaftline_addin.sheets.declare.grounds import Grounds
from shaftline_addin.studies.bearing_size.inputs import Inputs


def grounds(inputs: Inputs, choice: Choice) -> Grounds:
    return Grounds(checks=choice.chosen.checks, governing=choice.chosen.used_limits)
