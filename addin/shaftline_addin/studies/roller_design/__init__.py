"""The inside of a cylindrical roller bearing, designed for capacity and film under tolerance."""

from shaftline_addin.sheets.declare.typed_study import declare_study
from shaftline_addin.studies.roller_design.envelopes import CREDIT
from shaftline_addin.studies.roller_design.inputs import Inputs
from shaftline_addin.studies.roller_design.keeping import CHOOSING
from shaftline_addin.studies.roller_design.results import Results
from shaftline_addin.studies.roller_design.run import run

STUDY = declare_study(
    Inputs,
    Results,
    run,
    name="roller-design",
    sheet="Roller design",
    title="Design of a cylindrical roller bearing",
    about="Name a bearing: the study finds the rollers that give its envelope the most capacity "
    "and film, within tolerances.",
    method=f"Pareto design, after {CREDIT}",
    widths=(31, 8.5, 11, 9, 9, 9, 9.5, 9.5, 8.5, 8.5, 8.5, 10),
    main_picture="Section of the chosen design",
    choosing=CHOOSING,
)
