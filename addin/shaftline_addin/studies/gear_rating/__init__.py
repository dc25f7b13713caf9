"""Whether a spur or helical pair is strong enough, by ISO 6336 method B."""

from shaftline_addin.sheets.declare.typed_study import declare_study
from shaftline_addin.studies.gear_rating.inputs import Inputs
from shaftline_addin.studies.gear_rating.results import Results
from shaftline_addin.studies.gear_rating.run import run

STUDY = declare_study(
    Inputs,
    Results,
    run,
    name="gear-rating",
    sheet="Gear rating",
    title="Rating of a spur or helical gear pair",
    about="Describe an external steel pair and its load. Profile shifts, the finish, the oil "
    "and your own limits are folded away.",
    method="ISO 6336 method B, with K_Hβ by method C from the slope of the shafts. It agrees with "
    "the published examples on the validation pages",
    widths=(36, 15, 18, 13, 14, 16, 22),
    main_picture="The pair, to scale",
)
