"""Whether a run leaves the sheet's sign-off standing."""

import math
import re
from collections.abc import Sequence

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import Cell, Writable
from shaftline_addin.sheets.sign_off import Entry
from shaftline_addin.sheets.write.record import Record

# Among the record's counts while the sheet is a draft: the example, or one that its author named.
_DRAFT = "draft"
# Below any change of a standard size, and far above another computer's last digits.
_SAME_WITHIN, _NOISE = 1e-3, 1e-9
_LONGEST_NAME = 40
_FIGURE = re.compile(r"\d+(?:[.,]\d+)*")


def is_other_result(old: Cell, new: Writable) -> bool:
    """A result that is added, a last digit and a sentence that is only reworded are the same."""
    if old is None or old == new:
        return False
    if isinstance(old, float) and isinstance(new, float):
        return not math.isclose(old, new, rel_tol=_SAME_WITHIN, abs_tol=_NOISE)
    if isinstance(old, str) and isinstance(new, str) and min(len(old), len(new)) > _LONGEST_NAME:
        return not set(_FIGURE.findall(old)) <= set(_FIGURE.findall(new))
    return True


def ends_sign_off(signed: Sequence[Entry], old: Record, new: Record, is_changed: bool) -> bool:
    """Notes in `new` whether the sheet is still a draft.

    An author who is named before the first run of their own inputs has signed nothing. Such a name
    stays until a date or a checker joins it.
    """
    is_first = not old.inputs
    is_draft = is_first or _DRAFT in old.rows
    is_only_named = is_draft and [entry.label for entry in signed] == [labels.AUTHOR]
    is_changed = is_changed and not is_first
    if is_only_named or (is_draft and not is_changed):
        new.rows[_DRAFT] = 1
    return is_changed and bool(signed) and not is_only_named
