"""Which catalog bearing gives the life wanted, in the space there is."""

from shaftline_addin.sheets.declare.typed_study import declare_study
from shaftline_addin.studies.bearing_size.inputs import Inputs
from shaftline_addin.studies.bearing_size.keeping import CHOOSING
from shaftline_addin.studies.bearing_size.results import Results
from shaftline_addin.studies.bearing_size.run import MOST_RATINGS, run

__all__ = ["MOST_RATINGS", "STUDY"]

STUDY = declare_study(
    Inputs,
    Results,
    run,
    name="bearing-size",
    sheet="Bearing size",
    title="Choice of bearing size",
    about="Give the duty, the bore and the life wanted. Every bearing that fits is checked, and "
    "the best of each type is shown. Name your maker's table on the Catalog sheet.",
    method="ISO 281:2007 life, ISO 76:2006 static safety, ISO 15312 thermal speed and ISO 286 "
    "fits; grease, seats and load limits after the catalogs of SKF, NSK, NKE and URB",
    widths=(28, 14, 23, 9, 11, 12, 9, 10, 13, 9),
    results_on_new_page=True,
    main_picture="How much of each limit the chosen bearing uses",
    choosing=CHOOSING,
)
