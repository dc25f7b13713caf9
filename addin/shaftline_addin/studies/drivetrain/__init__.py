"""From power, speed and ratio to a checked reducer."""

from shaftline_addin.sheets.declare.typed_study import declare_study
from shaftline_addin.studies.drivetrain.inputs import Inputs
from shaftline_addin.studies.drivetrain.keeping import CHOOSING
from shaftline_addin.studies.drivetrain.results import Results
from shaftline_addin.studies.drivetrain.run import run

STUDY = declare_study(
    Inputs,
    Results,
    run,
    name="drivetrain",
    sheet="Drive train",
    title="Helical reducer",
    about="Type the power, speed and ratio. The gears, shafts, bearings and housing are designed.",
    method="Gears by ISO 6336, and scuffing by its part 21; shafts as Timoshenko beams, by DIN "
    "743; keys by DIN 6892; shrink fits by DIN 7190; bearings by fuzzy TOPSIS, ISO 281 and ISO 76",
    widths=(30, 11, 11, 11, 12, 12, 11, 12, 12, 12),
    main_picture="Layout, to scale",
    choosing=CHOOSING,
)
