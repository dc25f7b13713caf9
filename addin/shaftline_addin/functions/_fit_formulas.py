"""The live formula of ISO 286's limits, with the table that the engine fills for it."""

from functools import cache
from itertools import product
from string import ascii_letters

from shaftline.bearings.service.iso286 import FINE_SIZES, deviations
from shaftline.errors import InputError
from shaftline_addin.functions.live import MISSING, Live, LookupTable, stepped

_GRADES = range(1, 19)
_NAMING = {"key": "Class", "letters": "Letters", "grade": "Grade"}


def _limits(size: float, tolerance_class: str) -> tuple[float | str, float | str]:
    try:
        return deviations(size, tolerance_class)
    except InputError:
        return MISSING, MISSING


@cache
def _rows() -> list[list[float | str]]:
    rows: list[list[float | str]] = []
    for letters, grade in product(sorted([*ascii_letters, "js", "JS"]), _GRADES):
        limits = [limit for size in FINE_SIZES for limit in _limits(size, f"{letters}{grade}")]
        if set(limits) != {MISSING}:
            # A look-up knows no capitals, so the key says in a word what they mean.
            part = "shaft" if letters.islower() else "hole"
            rows.append([f"{part} {letters}{grade}", letters, grade, *limits])
    return rows


_FITS = LookupTable(
    name="fits",
    sheet="ISO fits",
    about="The lower and upper deviations of ISO 286 in µm. Each size is the top of its range, "
    "which includes it. A dash means that the standard has no such class at that size.",
    headers={
        **_NAMING,
        **{
            f"{side}_{size}": f"To {size} mm, {side}"
            for size, side in product(FINE_SIZES, ("lower", "upper"))
        },
    },
    rows=_rows,
)
_LOWER_COLUMNS = {float(size): len(_NAMING) + 1 + 2 * at for at, size in enumerate(FINE_SIZES)}

LIMITS = Live(
    formula=("lower", "upper"),
    source="ISO 286",
    where={
        "lower": "INDEX(fits,row,column)",
        "upper": "INDEX(fits,row,column+1)",
        "typed": 'SUBSTITUTE(tolerance_class,"Js","JS")',
        "row": 'MATCH(IF(EXACT(typed,LOWER(typed)),"shaft ","hole ")&SUBSTITUTE(typed," ",""),'
        "fits.key,0)",
        "column": stepped("size", _LOWER_COLUMNS),
    },
    requires=[
        'EXACT(typed,INDEX(fits.letters,row)&IF(ISERROR(FIND(" ",typed)),""," ")'
        "&INDEX(fits.grade,row))",
        _FITS.has_its_columns,
        "ISNUMBER(lower)",
        "ISNUMBER(upper)",
    ],
    tables=[_FITS],
)
