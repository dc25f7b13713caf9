"""Keeping a bearing's fits and clearance, for every study that chooses bearings."""

import re

from shaftline.bearings.service.clearance import clearance_marked
from shaftline_addin.sheets.declare.keeping import Parts

_ORDER_LINE = re.compile(r"([^;:]*), shaft (\w+)[^,]*, housing (\w+)")


def fits_in(order_line: str, has_clearance: bool) -> dict[str, str]:
    """The fields of `Fits` in such as "6309 C3, shaft k5, housing H7". It leaves CN unsaid."""
    found = _ORDER_LINE.search(order_line)
    if found is None:
        return {}
    name, shaft, housing = found.groups()
    clearance = clearance_marked(name.strip()) or ("CN" if has_clearance else "")
    return {"shaft": shaft, "housing": housing, "clearance": clearance}


def fits_told(fits: Parts) -> str:
    return ", ".join(f"{place} {name}" for place, name in fits.items() if name)
