"""The cheapest way to make and lubricate a bearing that meets its limits."""

from shaftline_addin.sheets.declare.typed_study import declare_study
from shaftline_addin.studies.bearing_cost.inputs import Inputs
from shaftline_addin.studies.bearing_cost.keeping import CHOOSING
from shaftline_addin.studies.bearing_cost.results import LISTED, MOST_POINTS, Results
from shaftline_addin.studies.bearing_cost.run import run

__all__ = ["LISTED", "MOST_POINTS", "STUDY"]

STUDY = declare_study(
    Inputs,
    Results,
    run,
    name="bearing-cost",
    sheet="Bearing cost",
    title="Least-cost bearing scheme",
    about="Describe the bearing and its limits. Every mix of the rows of Scheme prices is rated.",
    widths=(32, 12, 19, 10, 11, 11, 11, 11, 11),
    method="Full search with a weighted penalty score, after You's bearing expert system",
    main_picture="Cost against life",
    choosing=CHOOSING,
)
