"""What the report says of the designed pair."""

from shaftline.gears.design.fuzzy_design import FuzzyDesign
from shaftline.gears.design.judging import JudgedDesign
from shaftline_addin.sheets.declare.grounds import Grounds
from shaftline_addin.studies.gear_design.inputs import Inputs


def grounds(inputs: Inputs, found: FuzzyDesign, judged: JudgedDesign) -> Grounds:
    return Grounds(checks=judged.pair.checks if judged.pair else ())
