"""Inside one bearing: element loads, stress, film, static capacity and three lives."""

from shaftline_addin.sheets.declare.typed_study import declare_study
from shaftline_addin.studies.bearing_analysis.inputs import Inputs
from shaftline_addin.studies.bearing_analysis.results import Results
from shaftline_addin.studies.bearing_analysis.run import run

STUDY = declare_study(
    Inputs,
    Results,
    run,
    name="bearing-analysis",
    sheet="Bearing analysis",
    title="Analysis of a rolling bearing",
    about="Name a ball or cylindrical roller bearing and its duty: loads inside, film, life, fits "
    "and grease.",
    method="ISO/TS 16281, ISO 281, ISO 76, Hertz, Hamrock and Dowson; rules after You's bearing "
    "expert system",
    widths=(32, 10, 18, 10, 11, 11, 11, 11, 11),
    main_picture="Load spectrum",
)
