"""The fixed words of a study sheet. Saved workbooks depend on them: never change one."""

from shaftline_addin.sheets.values.columns import Column
from shaftline_addin.sheets.values.kinds import Text

STUDY = "Shaftline study"
DATA = "Shaftline data"
FORMAT = "Format version"
VERSION = "Shaftline version"
RECORD = "Shaftline record"
WATCH = "Shaftline watch"
LIST = "Shaftline list"

CONCLUSION = "Conclusion"
VERDICT = "Verdict"
STATUS = "Status"
WARNINGS = "Warnings"
OUTCOME = "Outcome"
NOT_CHECKED = "Not checked"
# The outcome's width in columns. The count of warnings stands beside it.
OUTCOME_SPAN = 2

PROJECT = "Project"
AUTHOR = "Author"
DATE = "Date"
CHECKER = "Checked by"
VOID = "VOID, signed for earlier results: {}"
VOID_LABEL = " (VOID: delete this bracket to sign again)"
MADE_VOID = "The sign-off was for earlier results, and is marked VOID. Type over it to sign again."
UPGRADED_FROM = "Upgraded from"
NOT_CARRIED = "Not carried over"

RUN_NOTES = "Notes on this run"
FOLDED_INPUTS = "Folded inputs, as used"
FOOT = "Sign-off and sources"
MORE_INPUTS = "More inputs are folded here: press + in the left margin."
UNFOLD = "Folded: press + in the left margin"
HOW_TO_UNFOLD = "To open folded inputs, press + in the left margin."
GLANCE = "At a glance:"
LEGEND = "Shaftline legend"

NOT_RUN = "Not run yet."
NOTHING_LISTED = "The study lists nothing."
NO_WARNINGS = "None."
UP_TO_DATE = "The results match the inputs."
OUT_OF_DATE = "OUT OF DATE: an input has changed. Run the study again."
OVERTYPED = "OUT OF DATE: a result was changed by hand. Run the study again."
PARTLY_SEEN = "No change is seen, but this cell cannot see {}. Run the study again to be sure."
TABS_MOVED = PARTLY_SEEN.format("whether an added or moved sheet is read")

FIELD_COLUMNS = (
    Column("label", "Quantity", Text()),
    Column("symbol", "Symbol", Text(), default=""),
    Column("value", "Value", Text()),
    Column("unit", "Unit", Text()),
    Column("note", "Note", Text(), default=""),
)
