"""The live formulas of the built-in bearings, with the tables that the engine fills for them.

A formula cannot read a designation as the engine does. It knows each bearing in two spellings, and
the usual suffixes that change none of its figures but the speeds. Any other text is an error.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.catalog.designations import seals_marked
from shaftline.bearings.catalog.lookup import BUILT_IN
from shaftline.bearings.families import Family
from shaftline.bearings.service.grease import seal_speed_limit
from shaftline.errors import InputError
from shaftline_addin.functions._bearing_properties import PROPERTIES, property_of
from shaftline_addin.functions.live import MISSING, Live, LookupTable, by_word

_SEALS = "Z ZZ 2Z RS 2RS 2RS1 2RSH 2RSR 2RSL 2RZ LLU LLB DDU VV"
_MARKS = {
    Family.DEEP_GROOVE: f"{_SEALS} M",
    Family.ANGULAR_CONTACT: "EP ECBP ECBM TVP",
    Family.SELF_ALIGNING: "K ETN9 EKTN9",
    Family.CYLINDRICAL: "E ECP ECJ ECM EM M",
    Family.TAPERED: "X J2 JR",
    Family.SPHERICAL: "E EK E1 K CC CCK CC/W33 CCK/W33",
    Family.SPHERICAL_THRUST: "E",
}
_CLEARANCES = ("", "/C3", " C3", "C3", "/C4", " C4")
# Joined to a number, these may make another of it: 6052Z is a 605-2Z.
_CHANGES_THE_NUMBER = re.compile(r"\d|RS|Z(?!Z)")
_UNITS = {
    **dict.fromkeys(("d", "D", "B", "dm", "Dw", "Lwe"), " (mm)"),
    **dict.fromkeys(("C", "C0", "Cu"), " (N)"),
    **dict.fromkeys(("oil speed", "grease speed"), " (rpm)"),
    "mass": " (kg)",
    "contact angle": " (°)",
}
_COLUMNS = list(dict.fromkeys(["designation", "source", "type", *PROPERTIES]))


def _designations() -> Iterator[str]:
    for bearing in BUILT_IN.every_bearing:
        name = bearing.designation
        yield name
        if name.startswith("NU "):
            yield from (name.replace("NU", letters) for letters in ("NJ", "NUP"))
        if name.endswith(" B"):
            yield name.replace("B", "AC")
        if bearing.needs_opposing:
            yield f"{name} pair"


def _other_spelling(designation: str) -> str:
    """NU207 for NU 207, and 61805 for 6805."""
    return re.sub(r"^6(?=[89])", "61", re.sub(" (?!pair)", "", designation))


def _figure(bearing: Bearing, name: str) -> float | str:
    try:
        value = property_of(bearing, name)[0]
    except InputError:
        return MISSING
    return value if isinstance(value, float | int) else str(value)


@cache
def _bearing_rows() -> list[list[float | str]]:
    return [
        [
            *(_figure(bearing, name) for name in _COLUMNS),
            seal_speed_limit(bearing),
            _other_spelling(bearing.designation),
            "none" if bearing.member else bearing.family.value,
        ]
        for bearing in map(BUILT_IN.find, _designations())
    ]


@cache
def _suffix_rows() -> list[list[float | str]]:
    types: dict[str, str] = {}
    for family, marks in _MARKS.items():
        spelt = [lead + mark for mark, lead in product(marks.split(), ("-", " ", ""))]
        for mark, clearance in product(["", *spelt], _CLEARANCES):
            if (suffix := mark + clearance) and not _CHANGES_THE_NUMBER.match(suffix):
                types[suffix] = f"{types.get(suffix, '')}{family.value}; "
    return [
        [suffix, len(suffix), "yes" if seals_marked(suffix) == "contact" else "no", text.strip()]
        for suffix, text in types.items()
    ]


_BEARINGS = LookupTable(
    name="bearings",
    sheet="Bearing sizes",
    about="ESTIMATES, not a maker's figures. The dimensions d, D and B are standard. The ratings, "
    "speeds, mass, inner geometry and some contact angles are Shaftline's estimates from those: "
    "confirm them with the maker before you sign.",
    headers={
        **{name.replace(" ", "_"): name + _UNITS.get(name, "") for name in _COLUMNS},
        "seal_speed": "speed with contact seals (rpm)",
        "spelling": "also written",
        "suffixes": "takes the suffixes of",
    },
    rows=_bearing_rows,
)
_SUFFIXES = LookupTable(
    name="suffixes",
    sheet="Bearing suffixes",
    about="What may follow a designation. These leave a bearing's estimates as they are, but "
    "contact seals lower its speeds.",
    headers={"suffix": "Suffix", "length": "Length", "rubs": "Contact seals", "types": "For"},
    rows=_suffix_rows,
)
_FINDING = {
    "tail": "SUMPRODUCT(MAX((RIGHT(designation,suffixes.length)=suffixes.suffix)*suffixes.length))",
    "stem": "LEFT(designation,LEN(designation)-tail)",
    "row": "IFERROR(MATCH(stem,bearings.designation,0),MATCH(stem,bearings.spelling,0))",
    "suffix_row": "MATCH(RIGHT(designation,tail),suffixes.suffix,0)",
    "seal_speed": "INDEX(bearings.seal_speed,row)",
}
_IS_FOUND = (
    # MATCH would take 62*8 for some bearing.
    *(f'ISERROR(FIND("{wildcard}",designation))' for wildcard in "*?~"),
    'IF(tail=0,TRUE,ISNUMBER(FIND(INDEX(bearings.suffixes,row)&";",'
    "INDEX(suffixes.types,suffix_row))))",
)


def _of_a_bearing(
    formula: str, source: str, where: dict[str, str], requires: Sequence[str] = ()
) -> Live:
    return Live(
        formula=formula,
        source=source,
        where=_FINDING | where,
        requires=[*_IS_FOUND, *requires],
        tables=[_BEARINGS, _SUFFIXES],
        lacks=["catalog"],
    )


def _figures(*keys: str) -> str:
    return ",".join(f"INDEX(bearings.{key},row)" for key in keys)


_ESTIMATES = "Shaftline's estimates from the standard dimensions; confirm them with the maker"
VALUE = _of_a_bearing(
    'IF(property={"oil speed","grease speed"},IF(rubs,MIN(figure,seal_speed),figure),figure)',
    _ESTIMATES,
    {
        "figure": "INDEX(bearings,row,column)",
        "column": by_word("property", {name: at for at, name in enumerate(_COLUMNS, 1)}),
        "rubs": 'IF(tail=0,FALSE,INDEX(suffixes.rubs,suffix_row)="yes")',
    },
    [_BEARINGS.has_its_columns, f'figure<>"{MISSING}"', 'figure<>""'],
)
LIFE = _of_a_bearing(
    f"SL_BEARING_LIFE({_figures('kind', 'C')},P,speed)",
    f"ISO 281, with {_ESTIMATES}",
    {
        "P": f"SL_EQUIVALENT_LOAD({_figures('type')},Fr,Fa,"
        f"{_figures('contact_angle', 'rows', 'C0', 'f0')})"
    },
)
SEAL_SPEED = _of_a_bearing("seal_speed", "Shaftline's estimate from the pitch diameter", {})
