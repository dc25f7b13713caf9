"""Any choice between options by several criteria."""

from shaftline_addin.sheets.declare.typed_study import declare_study
from shaftline_addin.studies.decision.inputs import Inputs
from shaftline_addin.studies.decision.results import Results
from shaftline_addin.studies.decision.run import run

STUDY = declare_study(
    Inputs,
    Results,
    run,
    name="decision",
    sheet="Decision",
    title="Choice between options",
    about="Ranks materials, suppliers or designs. The example picks a shaft steel, by "
    "model-labelled figures.",
    method="TOPSIS: crisp after Hwang and Yoon; fuzzy after Chen, Extensions of the TOPSIS for "
    "group decision-making under fuzzy environment",
    widths=(24, 12, 17, 17, 17, 17, 12, 12),
    main_picture="Closeness of the best options",
)
