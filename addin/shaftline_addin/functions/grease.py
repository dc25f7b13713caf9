"""Grease and seals."""

from collections.abc import Sequence
from typing import Annotated

from shaftline.bearings.duty import Running, duty_cycle
from shaftline.bearings.families import Family
from shaftline.bearings.service import grease
from shaftline.bearings.service.conditions import Conditions
from shaftline.errors import InputError
from shaftline_addin.functions import _bearing_formulas
from shaftline_addin.functions._catalog_argument import OwnTable, find_bearing, reading_notes
from shaftline_addin.functions._serviced import (
    Designation,
    IsVertical,
    Temperature,
    served,
    with_notes,
)
from shaftline_addin.functions.declare import (
    Arg,
    Example,
    Headers,
    Live,
    with_headers,
    worksheet_function,
)
from shaftline_addin.functions.live import by_word
from shaftline_addin.quantities.bearings import LENGTH, AxialLoad, FamilyArgument, RadialLoad, Speed
from shaftline_addin.sheets.values.kinds import YesNo
from shaftline_addin.sheets.values.remarks import warned

_SKF = "SKF Rolling bearings"
_STANDSTILL = "At standstill the grease is not used up; give a speed."
_COOL_HOURS = by_word(
    "family",
    {
        **{one.value: f"{k}*(14*turns-4*bore)" for one, (k, _) in grease.URB_K.items()},
        **{one.value: f"{grease.NKE_SHARE}*({a}*turns-18*bore)" for one, a in grease.NKE_A.items()},
    },
)


@worksheet_function(
    returns="the interval in h",
    example=Example(["deep groove", 40, 1500, 60], 13157, "URB General Technical Catalog, a 6208"),
    live=Live(
        f"MIN({grease.LONGEST_INTERVAL:g},MIN(cool,{grease.LONGEST_LIFE:g})"
        "*0.5^(MAX(temperature-70,0)/15)*IF(vertical,0.5,1))",
        "the catalogs of URB and NKE",
        {"turns": "10^6/(ABS(speed)*SQRT(bore))", "cool": _COOL_HOURS},
        ["speed<>0", "cool>0"],
    ),
)
def SL_GREASE_INTERVAL(
    family: FamilyArgument,
    bore: Annotated[float, Arg("The bore.", LENGTH)],
    speed: Speed,
    temperature: Temperature = 70.0,
    vertical: IsVertical = False,
) -> float:
    """An estimate of the hours between regreasings of an open bearing. Makers give up to twice it.

    It is for clean surroundings and a load up to 0.1·C, halves with each 15 K above 70 °C, and is
    30,000 h at most. Trust two figures of it.
    """
    if speed == 0:
        raise InputError(_STANDSTILL, "speed")
    cool = float(grease.open_hours(Family(family), bore, speed))
    if cool <= 0:
        raise InputError("This is too fast for grease at this bore; use oil.", "speed")
    hours = cool * float(grease.heat_factor(temperature)) * (0.5 if vertical else 1.0)
    return min(grease.LONGEST_INTERVAL, hours)


@worksheet_function(
    returns="the low and the high estimate in h, a row",
    example=Example(
        ["6207-2RS", 550, 0, 2450, 90], [[7907, 15250]], f"NSK's equation 12.1, and {_SKF}", 0.05
    ),
)
def SL_GREASE_LIFE(
    designation: Designation,
    Fr: RadialLoad,
    Fa: AxialLoad,
    speed: Speed,
    temperature: Temperature = 70.0,
    wide_range: Annotated[bool, Arg("TRUE for a synthetic grease to 130 °C.", YesNo())] = False,
    vertical: IsVertical = False,
    catalog: OwnTable = None,
    headers: Headers = False,
) -> object:
    """How long the grease lasts in a sealed bearing, or in one that is never regreased.

    Makers differ twofold, so it gives two estimates. The bearing lasts no longer than its grease.
    """
    if speed == 0:
        raise InputError(_STANDSTILL, "speed")
    bearing, duty = (
        find_bearing(designation, catalog),
        duty_cycle(times=1, speeds=speed, radial=Fr, axial=Fa, temperatures=temperature),
    )
    conditions = Conditions(regreased=False, wide_range_grease=wide_range, vertical=vertical)
    found = served(bearing, duty, Running(grease=True), conditions)
    life = grease.grease_of(bearing, duty, found.running, conditions)
    row: Sequence[object] = [life.hours, life.most_hours]
    beyond = [
        one.doubt if one.passes else f"It fails: {one.shortfall}."
        for one in found.checks
        if not one.holds
    ]
    rows = with_headers([row], ("Low (h)", "High (h)"), headers)
    return with_notes(rows, designation, bearing, catalog, *beyond, rated=False)


@worksheet_function(
    returns="the mass in g",
    example=Example([300, 102, True], 61, f"{_SKF}, a 22328", 0.01),
    live=Live("IF(through_ring,0.002,0.005)*outer_diameter*width", _SKF),
)
def SL_GREASE_QUANTITY(
    outer_diameter: Annotated[float, Arg("The outside diameter.", LENGTH)],
    width: Annotated[float, Arg("The width.", LENGTH)],
    through_ring: Annotated[
        bool, Arg("TRUE if it enters by holes in a ring; from the side if left out.", YesNo())
    ] = False,
) -> float:
    """The grease to add at each regreasing."""
    return grease.grease_quantity(outer_diameter, width, through_ring)


@worksheet_function(
    returns="the speed in rpm",
    example=Example(
        [6205, 500], 12987, f"{_SKF}: n·dm = 500,000 for a lightly loaded ball bearing"
    ),
)
def SL_GREASE_SPEED(
    designation: Designation, Fr: RadialLoad, Fa: AxialLoad = 0.0, catalog: OwnTable = None
) -> object:
    """The highest speed with ordinary grease. It falls as the load grows.

    For a spherical roller bearing with a thrust above e·Fr it gives the lower, advised speed.
    """
    bearing, duty = find_bearing(designation, catalog), duty_cycle(1, 0, Fr, Fa)
    served(bearing, duty, Running())
    speed = float(grease.grease_speed_limits(bearing, duty)[1][0])
    return with_notes(speed, designation, bearing, catalog)


@worksheet_function(
    returns="the speed in rpm",
    example=Example(["6205-2RS"], 8500, f"{_SKF}, 6205-2RSH", 0.02),
    live=_bearing_formulas.SEAL_SPEED,
)
def SL_SEAL_SPEED(designation: Designation, catalog: OwnTable = None) -> object:
    """The highest speed of this size with contact seals: the maker's, or else an estimate.

    The estimate is n·dm = 330,000.
    """
    bearing = find_bearing(designation, catalog)
    is_listed = bearing.seals == "contact" and "grease_speed" not in bearing.estimates
    speed = bearing.grease_speed if is_listed else grease.seal_speed_limit(bearing)
    return warned(speed, reading_notes(catalog))
