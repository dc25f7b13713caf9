"""Catalog bearings."""

import math
from collections.abc import Sequence
from operator import attrgetter
from typing import Annotated

import numpy as np

from shaftline.bearings import friction
from shaftline.bearings.catalog.bearing import ESTIMATE, Bearing
from shaftline.bearings.catalog.designations import decode
from shaftline.bearings.catalog.lookup import stand_in_note
from shaftline.bearings.catalog.plausibility import RATING_REMARKS
from shaftline.bearings.catalog.standard import series_name
from shaftline.bearings.duty import Running, duty_cycle
from shaftline.bearings.frequencies import defect_frequencies
from shaftline.bearings.ratings import InnerGeometry
from shaftline.bearings.sizing import Needs, Rated, rate_bearings
from shaftline.bearings.tolerances import normal_tolerances
from shaftline.bearings.working import cautions
from shaftline.errors import InputError
from shaftline_addin.functions import _bearing_formulas
from shaftline_addin.functions._bearing_properties import (
    PROPERTIES,
    PROPERTY,
    property_of,
    with_seal_limit,
)
from shaftline_addin.functions._catalog_argument import (
    TABLE,
    Cells,
    OwnTable,
    catalog_of,
    find_bearing,
    imported,
    reading_notes,
)
from shaftline_addin.functions.declare import (
    Arg,
    Example,
    Headers,
    Live,
    with_headers,
    worksheet_function,
)
from shaftline_addin.quantities.bearings import (
    LENGTH,
    SPEED,
    VISCOSITY,
    AxialLoad,
    ContactAngle,
    ElementCount,
    ElementDiameter,
    PitchDiameter,
    RadialLoad,
    Speed,
)
from shaftline_addin.sheets.values.kinds import Text, YesNo
from shaftline_addin.sheets.values.remarks import warned

_LISTED = {
    "Designation": "designation", "Type": "family", "d (mm)": "bore", "D (mm)": "outer_diameter",
    "B (mm)": "width", "C (N)": "dynamic_rating", "C0 (N)": "static_rating",
    "Cu (N)": "fatigue_limit", "f0": "f0", "Contact angle (°)": "contact_angle", "Rows": "rows",
    "Oil speed (rpm)": "oil_speed", "Grease speed (rpm)": "grease_speed", "Mass (kg)": "mass",
    "Source": "source",
}  # fmt: skip
_NSK = "NSK Rolling Bearings"
_Designation = Annotated[str, Arg("Such as 6205, 6205-2RS, NU 207 or 7310 B pair.", Text())]
_Grease = Annotated[bool, Arg("TRUE for grease; oil if left out.", YesNo())]
_OWN_TABLE = [
    ["Designation", "d", "D", "B", "C", "C0"],
    [6208, 40, 80, 18, 32.5, 17.8],
    [6209, 40, 85, 19, 36, 20.4],
]


def _found(designation: str, catalog: Cells | None) -> Bearing:
    return with_seal_limit(find_bearing(designation, catalog))


@worksheet_function(
    returns="the value, in mm, N, rpm, kg or degrees",
    example=Example(["6205", "D"], 52, _NSK),
    live=_bearing_formulas.VALUE,
)
def SL_BEARING(
    designation: _Designation,
    property: Annotated[str, Arg(f"{', '.join(PROPERTIES)}.", PROPERTY)],
    catalog: OwnTable = None,
) -> object:
    """A value of a catalog bearing. Built-in ratings are estimates: confirm them with the maker.

    d is the bore and D the outside diameter. "source" tells whether the rating is an estimate.
    With your own table, only that is searched. A suffix that the table lacks is passed over with a
    warning, unless it changes the contact angle.
    """
    bearing = _found(designation, catalog)
    value, estimated = property_of(bearing, property)
    mark = f"{property} of {bearing.designation} is {ESTIMATE}." if estimated else ""
    remarks = [f"For {bearing.designation}, {remark}." for remark in bearing.remarks]
    return warned(
        value, [mark, *remarks, stand_in_note(designation, bearing), *reading_notes(catalog)]
    )


def _rated(bearing: Bearing, fr: float, fa: float, speed: float, running: Running) -> Rated:
    rated = rate_bearings([bearing], duty_cycle(1, speed, fr, fa), running, Needs(1.0))[0]
    if rated.refusal:
        raise InputError(f"{bearing.designation} cannot be rated: {rated.refusal}.")
    return rated


@worksheet_function(
    returns="L10h in h",
    example=Example(
        [6208, 3200, 0, 650, _OWN_TABLE[:2]], 27000, "NTN catalog 2203/E, example 1", 0.01
    ),
    live=_bearing_formulas.LIFE,
)
def SL_CATALOG_LIFE(
    designation: _Designation,
    Fr: RadialLoad,
    Fa: AxialLoad,
    speed: Speed,
    catalog: OwnTable = None,
    grease: _Grease = False,
) -> object:
    """The basic life of a catalog bearing under a load. From built-in ratings it is an estimate.

    It warns above P = 0.5·C and above the limiting speed. "7310 B pair" is two back to back, and
    "7310 B tandem" two that share the thrust.
    """
    bearing, running = _found(designation, catalog), Running(grease=grease)
    rated = _rated(bearing, fr=Fr, fa=Fa, speed=speed, running=running)
    if math.isinf(rated.basic_life):
        raise InputError("Without load, or at standstill, the life has no limit.")
    return warned(
        rated.basic_life,
        [*cautions(rated, running), stand_in_note(designation, bearing), *reading_notes(catalog)],
    )


@worksheet_function(
    returns="M in N·m",
    example=Example(
        ["NU 207", 5000, 0, 1000, 20],
        0.102815,
        "Schaeffler HR 1: 10⁻⁷·2·(ν·n)^(2/3)·dm³ + 0.0003·Fr·dm",
    ),
)
def SL_PALMGREN_TORQUE(
    designation: _Designation,
    Fr: RadialLoad,
    Fa: AxialLoad,
    speed: Speed,
    viscosity: Annotated[float, Arg("The viscosity at the running temperature.", VISCOSITY)],
    catalog: OwnTable = None,
    grease: _Grease = False,
) -> object:
    """An open bearing's friction torque by Palmgren: the lubricant's drag, and the load's part.

    For the series 60, 62, 63, 70, 719, 72, 73, 22, 23, NU 2, NU 3, 302, 303, 313, 222, 223, 230 to
    233, 511 to 513, 293 and 294, in an oil bath or with grease.
    """
    one, running = find_bearing(designation, catalog), Running(grease=grease)
    if one.count > 1:
        raise InputError("Give one bearing of the set, with its own loads.", "designation")
    rated, code, factors = (
        _rated(bearing=one, fr=Fr, fa=Fa, speed=speed, running=running),
        decode(one.designation),
        one.load_factors(),
    )
    torque = friction.palmgren_torque(
        series=series_name(code) if code and code.family is one.family else "",
        pitch_diameter=one.pitch_diameter,
        viscosity=viscosity,
        speed=speed,
        radial_load=Fr,
        axial_load=Fa,
        static_ratio=1 / rated.static_safety,
        grease=grease,
        e=float(factors.e),
        y=float(np.asarray(factors.y_high)),
    )
    return warned(
        float(torque),
        [*cautions(rated, running), stand_in_note(designation, one), *reading_notes(catalog)],
    )


@worksheet_function(
    returns="rows of designation, type, d, D, B, C, C0, Cu, f0, angle, rows, speeds, mass, source",
    example=Example([25], [["6805", "deep groove", 25, 37, 7]], _NSK),
)
def SL_CATALOG(
    bore: Annotated[float | None, Arg("Only this bore; all if left out.", LENGTH)] = None,
    catalog: OwnTable = None,
    headers: Headers = False,
) -> object:
    """The built-in bearings, whose ratings are estimates, or your own table as it was read."""
    held = catalog_of(catalog)
    bearings = held.with_bore(bore, special=True) if bore else held.every_bearing
    rows = list(map(attrgetter(*_LISTED.values()), bearings))
    mark = f"Each rating is {ESTIMATE}." if any(one.is_estimate for one in bearings) else ""
    doubtful = len(imported(catalog).left_out) if catalog else 0
    left_out = f"Doubtful rows left out: {doubtful:,}; see SL_CATALOG_REPORT." if doubtful else ""
    listing = with_headers(rows, list(_LISTED), headers and bool(rows))
    return warned(listing, [mark, left_out, *reading_notes(catalog)])


@worksheet_function(
    returns="rows of cell, designation and remark",
    example=Example(
        [_OWN_TABLE],
        [["All", "", "Bearings read: 1. Rows left out: 1."]],
        f"{_NSK}: a 6209 has a bore of 45 mm",
    ),
)
def SL_CATALOG_REPORT(
    catalog: Annotated[Cells, TABLE], headers: Headers = False
) -> list[Sequence[object]]:
    """How your table was read: the units that were settled, and what is left out or doubted.

    Cells are named as if the range began at A1.
    """
    read = imported(catalog)
    count = f"Bearings read: {len(read.bearings):,}. Rows left out: {len(read.left_out):,}."
    rows = [("All", "", note) for note in (count, *read.all_notes)]
    rows += [(one.place, one.designation, one.reason) for one in read.left_out]
    for bearing in read.bearings:
        rows += [
            ("", bearing.designation, said) for said in bearing.remarks if said in RATING_REMARKS
        ]
    return with_headers(rows, ("Cell", "Designation", "Remark"), headers)


@worksheet_function(
    returns="FTF, BPFO, BPFI, BSF and 2·BSF in Hz, a row",
    example=Example(
        [9, 7.9375, 38.5, 60], [[0.3969, 3.572, 5.428, 2.32]], "Curtin University, ER-16K", 2e-3
    ),
    live=Live(
        (
            "ABS(speed*(1-gamma)+outer_speed*(1+gamma))/120",
            "Z*relative*(1-gamma)/2",
            "Z*relative*(1+gamma)/2",
            "spin",
            "2*spin",
        ),
        "The kinematics of pure rolling",
        {
            "gamma": "Dw*COS(RADIANS(contact_angle))/Dpw",
            "relative": "ABS(speed-outer_speed)/60",
            "spin": "relative*Dpw*(1-gamma^2)/(2*Dw)",
        },
        ["Dw<=Dpw*SIN(PI()/Z)*(1+1E-9)"],
    ),
)
def SL_DEFECT_FREQUENCIES(
    Z: ElementCount,
    Dw: ElementDiameter,
    Dpw: PitchDiameter,
    speed: Annotated[float, Arg("The inner ring's speed.", SPEED)],
    contact_angle: ContactAngle = 0.0,
    outer_speed: Annotated[float, Arg("The outer ring's speed, with its sign.", SPEED)] = 0.0,
    headers: Headers = False,
) -> list[Sequence[object]]:
    """The frequencies of the cage, of flaws on the outer and inner race, and of a rolling element.

    A flaw on an element strikes both races, so it shows at twice the spin frequency BSF.
    """
    geometry = InnerGeometry(Z, Dw, Dpw, contact_angle=contact_angle or 0.0)
    found = defect_frequencies(geometry, speed, outer_speed)
    names = [f"{name} (Hz)" for name in ("FTF", "BPFO", "BPFI", "BSF", "2·BSF")]
    return with_headers([[*vars(found).values(), found.element_defect]], names, headers)


@worksheet_function(
    returns="the lower deviations of d, D and B and the runouts Kia and Kea in µm, a row",
    example=Example([25, 52], [[-10, -13, -120, 13, 25]], "NSK Rolling Bearings, table 8.2"),
)
def SL_BEARING_TOLERANCES(
    bore: Annotated[float, Arg("The bore.", LENGTH)],
    outer_diameter: Annotated[float, Arg("The outside diameter.", LENGTH)],
    headers: Headers = False,
) -> list[Sequence[object]]:
    """The normal-class tolerances of ISO 492, for radial bearings other than tapered ones.

    Every upper deviation is zero.
    """
    names = [f"{name} (µm)" for name in ("d lower", "D lower", "B lower", "Kia", "Kea")]
    return with_headers(
        [list(vars(normal_tolerances(bore, outer_diameter)).values())], names, headers
    )
