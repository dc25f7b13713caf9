"""What the ready sheet for a bearing's life asks, works out and cautions of.

A formula names a row's figure by the row's key, and its yellow cell by `own_` and the key.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from shaftline.bearings import loads
from shaftline.bearings.families import Family
from shaftline.bearings.lubrication import CLEANLINESS_LEVELS
from shaftline_addin.functions.live import is_one_of
from shaftline_addin.quantities.lubricants import GRADE

NOTHING = "–"


@dataclass(frozen=True, kw_only=True)
class Input:
    """Left blank, it takes the formula `otherwise` if it has one. `origin` says what that is.

    What is typed in its place is an error unless `requires` holds.
    """

    key: str
    label: str
    unit: str = ""
    example: float | str | None = None
    words: Sequence[str] = ()
    otherwise: str = ""
    origin: str = ""
    requires: str = ""
    note: str = ""


@dataclass(frozen=True, kw_only=True)
class Result:
    key: str
    label: str
    formula: str
    unit: str = ""
    shown: str = "#,##0"
    note: str = ""


def _is_of(families: Iterable[Family]) -> str:
    return f"OR({is_one_of('type', families)})"


def _listed(name: str, without: str = "NA()") -> str:
    return f'IF(designation="",{without},SL_BEARING(designation,"{name}"))'


def is_positive(name: str) -> str:
    return f"IF(ISNUMBER({name}),{name}>0,FALSE)"


def _figure(key: str, label: str, unit: str, origin: str = "estimate", note: str = "") -> Input:
    return Input(
        key=key,
        label=label,
        unit=unit,
        otherwise=_listed(key),
        origin=f'"{origin}"',
        requires=is_positive(f"own_{key}"),
        note=note,
    )


_BALLS = _is_of(family for family in Family if family.kind == "ball")
_ROLLERS = _is_of(family for family in Family if family.kind == "roller")
_THRUST = _is_of(family for family in Family if family.is_thrust)
_SHAPE = 'IF(angle="usual","",angle),IF(rows="usual","",rows)'
_LEAST_SAFETY = "+".join(
    f'(type="{family}")*{loads.least_static_safety(family, "normal"):g}' for family in Family
)

INPUTS = {
    "Bearing": (
        Input(
            key="designation",
            label="Designation",
            example="6208",
            note="Such as 6208-2RS, NU 208, 22212 E or 7208 B pair. Or leave it blank, and give "
            "the next five.",
        ),
        Input(
            key="type",
            label="Type",
            words=[family.value for family in Family],
            otherwise=_listed("type"),
            origin='"standard"',
            requires=f"IFERROR(own_type={_listed('type')},TRUE)",
            note="Clear the designation to give another type.",
        ),
        _figure("d", "Bore d", "mm", "standard"),
        _figure("D", "Outside diameter D", "mm", "standard"),
        _figure("C", "Dynamic rating C", "N", note="Type the maker's here, in N and not in kN."),
        _figure("C0", "Static rating C0", "N", note="Likewise."),
        Input(
            key="Cu",
            label="Fatigue load limit Cu",
            unit="N",
            otherwise='IF(own_C0="",SL_BEARING(designation,"Cu"),SL_FATIGUE_LIMIT(kind,C0,dm))',
            origin='"estimate"',
        ),
        Input(
            key="f0",
            label="Factor f0",
            otherwise=_listed("f0", f"{loads.DEFAULT_F0}"),
            origin='IF(designation="","usual","estimate")',
            note="For deep groove and shallow angular contact bearings.",
        ),
        Input(
            key="angle",
            label="Contact angle",
            unit="°",
            otherwise=_listed("contact angle", '"usual"'),
            origin='IF(designation="","usual",IF(OR(angle={0,90}),"standard","estimate"))',
            note="Where the maker gives only e of a tapered or spherical bearing, ATAN(e/1.5).",
        ),
        Input(
            key="rows",
            label="Rows",
            otherwise=_listed("rows", '"usual"'),
            origin='IF(designation="","usual","standard")',
            note="A pair counts as two.",
        ),
        Input(
            key="limit",
            label="Limiting speed",
            unit="rpm",
            otherwise=f'IF(designation="","{NOTHING}",SL_BEARING(designation,lubricant&" speed"))',
            origin='IF(designation="","not known","estimate")',
            requires=is_positive("own_limit"),
        ),
    ),
    "Duty": (
        Input(key="Fr", label="Radial load Fr", unit="N", example=3200),
        Input(key="Fa", label="Axial load Fa", unit="N", example=800, note="0 if there is none."),
        Input(key="speed", label="Speed n", unit="rpm", example=650),
        Input(key="wanted", label="Life wanted", unit="h", example=20_000, note="It may be blank."),
        Input(key="reliability", label="Reliability", unit="%", example=90, note="90 to 99.95."),
    ),
    "Lubricant": (
        Input(key="lubricant", label="Lubricant", example="oil", words=("oil", "grease")),
        Input(
            key="grade",
            label="Viscosity grade",
            example="VG 68",
            words=GRADE.words,
            note="Of a mineral oil, or of the grease's base oil.",
        ),
        Input(
            key="temperature",
            label="Running temperature",
            unit="°C",
            example=60,
            note="Of the bearing itself. This sheet does not work it out.",
        ),
        Input(
            key="cleanliness",
            label="Cleanliness",
            example="normal cleanliness",
            words=tuple(CLEANLINESS_LEVELS),
            note="A level of ISO 281, or a code such as oil bath -/17/14.",
        ),
        Input(
            key="viscosity",
            label="Viscosity ν",
            unit="mm²/s",
            otherwise="SL_OIL_VISCOSITY(grade,temperature)",
            origin='"the grade"',
            note="Your own, at the running temperature, as for a synthetic oil.",
        ),
    ),
}

RESULTS = (
    Result(
        key="life",
        label="Modified life Lnmh",
        unit="h",
        formula="SL_BEARING_LIFE(kind,fT*C,P,speed,reliability,aISO)",
        note="a1·aISO·L10h, by ISO 281.",
    ),
    Result(
        key="basic",
        label="Basic life L10h",
        unit="h",
        formula="SL_BEARING_LIFE(kind,fT*C,P,speed)",
        note="(fT·C/P)^p·10⁶/(60·n), with p of 3 for balls and 10/3 for rollers.",
    ),
    Result(
        key="safety",
        label="Static safety s0",
        shown="0.00",
        formula="SL_STATIC_SAFETY(C0,P0)",
        note="C0/P0, by ISO 76, under these loads and no peak.",
    ),
)
WORKING = (
    Result(
        key="kind",
        label="Rolling elements",
        formula=f'IF({_BALLS},"ball",IF({_ROLLERS},"roller",NA()))',
    ),
    Result(
        key="dm",
        label="Pitch diameter",
        unit="mm",
        shown="0.0",
        formula="IF(d<D,(d+D)/2,NA())",
        note="(d + D)/2. The bore must be the smaller.",
    ),
    Result(
        key="P",
        label="Equivalent load P",
        unit="N",
        formula=f"SL_EQUIVALENT_LOAD(type,Fr,Fa,{_SHAPE},C0,f0)",
        note="X·Fr + Y·Fa, with the factors of ISO 281.",
    ),
    Result(
        key="P0",
        label="Static load P0",
        unit="N",
        formula=f"SL_STATIC_LOAD(type,Fr,Fa,{_SHAPE})",
    ),
    Result(
        key="fT",
        label="Temperature factor fT",
        shown="0.00",
        formula="SL_TEMPERATURE_FACTOR(temperature)",
    ),
    Result(
        key="kappa",
        label="Viscosity ratio κ",
        shown="0.00",
        formula="SL_KAPPA(viscosity,speed,dm)",
        note="ISO 281 gives no modified life under 0.1.",
    ),
    Result(
        key="eC",
        label="Contamination factor eC",
        shown="0.00",
        formula="SL_CONTAMINATION_FACTOR(cleanliness,dm,kappa)",
    ),
    Result(
        key="aISO",
        label="Life factor aISO",
        shown="0.00",
        formula=f"SL_LIFE_FACTOR(kind,kappa,eC,Cu,P,{_THRUST})",
    ),
    Result(
        key="a1",
        label="Reliability factor a1",
        shown="0.00",
        formula='IF(reliability="",1,SL_RELIABILITY_FACTOR(reliability))',
    ),
)

_IS_OPPOSED = _is_of((Family.ANGULAR_CONTACT, Family.TAPERED))
# Each topic, when it applies, and what is then said.
CAUTIONS = (
    (
        "Ratings",
        'OR(own_C="",own_C0="")',
        "C or C0 is our estimate, so the results are estimates. Type the maker's figures.",
    ),
    (
        "Heavy load",
        'OR(P>0.5*C,AND(kind="ball",P>C0))',
        "P is above 0.5·C or above C0, where ISO 281's life may not hold. Ask the maker.",
    ),
    (
        "Light load",
        'P<IF(kind="ball",0.01,0.02)*C',
        "The load is so light that the elements may skid. Loads are in N, not kN.",
    ),
    (
        "Static safety",
        f"safety<{_LEAST_SAFETY}",
        "s0 is below what ISO 76 advises in normal service.",
    ),
    (
        "Speed",
        f'IF(limit="{NOTHING}",TRUE,ABS(speed)/limit>1)',
        "The speed is above the limiting speed, or no limit is given.",
    ),
    ("Oil film", "kappa<1", "κ is under 1, so the surfaces touch. Take a thicker oil."),
    (
        "Thrust",
        'AND(type="deep groove",ABS(Fa)>0.25*C0)',
        "Fa is above 0.25·C0, which is too much for a small or light deep groove bearing.",
    ),
    (
        "Induced thrust",
        f"AND({_IS_OPPOSED},rows<>2)",
        "Fa must include the thrust that the opposed bearing induces: see SL_OPPOSED_THRUST.",
    ),
)
