"""The gear pair that best balances a small volume and a high torque."""

from shaftline_addin.sheets.declare.typed_study import declare_study
from shaftline_addin.studies.gear_design.inputs import Inputs
from shaftline_addin.studies.gear_design.keeping import CHOOSING
from shaftline_addin.studies.gear_design.results import Results
from shaftline_addin.studies.gear_design.run import run

STUDY = declare_study(
    Inputs,
    Results,
    run,
    name="gear-design",
    sheet="Gear design",
    title="Design of a helical gear pair",
    about="Give the duty and the steels. The pair that best balances volume and torque is found, "
    "and rated.",
    method="Liu and Pan, Multi-objective fuzzy optimization design of helical gear drive; ISO 6336 "
    "method B",
    widths=(25, 13, 11, 11, 9.5, *[7.8] * 9, 6),
    main_picture="The pair, to scale",
    choosing=CHOOSING,
)
