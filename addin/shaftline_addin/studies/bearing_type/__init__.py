"""Which type of rolling bearing suits a duty."""

from shaftline_addin.sheets.declare.typed_study import declare_study
from shaftline_addin.studies.bearing_type.inputs import Inputs
from shaftline_addin.studies.bearing_type.results import Results
from shaftline_addin.studies.bearing_type.run import run

STUDY = declare_study(
    Inputs,
    Results,
    run,
    name="bearing-type",
    sheet="Bearing type",
    title="Choice of bearing type",
    about="Say what the bearing must do and what matters. The types that can do it are ranked.",
    method="Fuzzy TOPSIS, after Watanabe et al., Rolling bearings selection based on fuzzy logic "
    "theory",
    widths=(42, 14, 12, 12, 16, 26),
    main_picture="Closeness of each type",
)
