"""What the report says of the reducer."""

from shaftline.drivetrain.brief import Brief
from shaftline.drivetrain.result import Reducer
from shaftline_addin.sheets.declare.grounds import Grounds
from shaftline_addin.studies.drivetrain.inputs import Inputs


def grounds(inputs: Inputs, brief: Brief, reducer: Reducer) -> Grounds:
    return Grounds(checks=reducer.checks)
