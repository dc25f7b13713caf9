"""What is wrong with a bearing, why, and what to do."""

from shaftline_addin.sheets.declare.typed_study import declare_study
from shaftline_addin.studies.bearing_diagnosis.inputs import Inputs
from shaftline_addin.studies.bearing_diagnosis.results import DrawnResults
from shaftline_addin.studies.bearing_diagnosis.run import run

STUDY = declare_study(
    Inputs,
    DrawnResults,
    run,
    name="bearing-diagnosis",
    sheet="Bearing diagnosis",
    title="Diagnosis of a bearing",
    about="Enter what you have, and clear the rest: vibration peaks, symptoms, conditions.",
    method="Rules with certainty factors and fuzzy sets, after You's bearing expert system",
    widths=(30, 10, 20, 10, 11, 11, 11, 11, 11),
    main_picture="Vibration and the defect frequencies",
)
