"""A shaft's fatigue, keys, bearings, deflection, critical speeds and unbalance."""

from shaftline_addin.blocks.shaft import ELEVEN_WIDTHS
from shaftline_addin.sheets.declare.typed_study import declare_study
from shaftline_addin.studies.shaft.inputs import Inputs
from shaftline_addin.studies.shaft.results import Results
from shaftline_addin.studies.shaft.run import run

STUDY = declare_study(
    Inputs,
    Results,
    run,
    name="shaft",
    sheet="Shaft",
    title="Shaft: strength, deflection and critical speeds",
    about="Describe the shaft in the yellow cells, run, and check that the drawing is right.",
    method="Fatigue and yield after DIN 743, or Shigley's Mechanical Engineering Design; welds "
    "after EN 1993-1-9; keys after DIN 6885, ANSI B17.1 and DIN 6892, method C; shrink fits after "
    "DIN 7190-1. Bearings after ISO 281 and ISO 76, at their load centres, with their stiffness by "
    "Hertz, or with a coefficient by Lin's Eq. 5. Timoshenko beam with the gyroscopic effect; "
    "balance grades after ISO 21940-11",
    widths=ELEVEN_WIDTHS,
    main_picture="The shaft as entered",
)
