"""Shaft strength and keys."""

import math
from collections.abc import Sequence
from typing import Annotated

from shaftline.errors import InputError
from shaftline.shafts.materials import MATERIALS, Material, condition_remarks, find_material
from shaftline.shafts.strength.cuts import usual_depth, usual_radius
from shaftline.shafts.strength.keys import (
    KEY_YIELD_STRENGTH,
    LARGEST_SHAFT,
    SMALLEST_SHAFT,
    KeyJoint,
    KeyStandard,
    allowed_pressure,
    key_size,
    takes_inch_key,
)
from shaftline.shafts.strength.section import (
    DEFAULT_ROUGHNESS,
    ROUNDED,
    Loading,
    Notch,
    NotchKind,
    Safety,
)
from shaftline.shafts.strength.service import DEFAULT_HUB_STRENGTH, Cycle, Method, Service
from shaftline_addin.functions import _key_formulas
from shaftline_addin.functions.declare import (
    Arg,
    Example,
    Headers,
    with_headers,
    worksheet_function,
)
from shaftline_addin.quantities.shafts import MM
from shaftline_addin.quantities.strength import (
    KEY_STANDARD,
    METHOD,
    NOTCH,
    NOTCH_FACTOR,
    ROUGHNESS,
    SAFETY,
    YIELD_STRENGTH,
    SteelRow,
    read_materials,
)
from shaftline_addin.sheets.declare.typed_study import columns_of, typed_rows
from shaftline_addin.sheets.values.columns import Column, Rows
from shaftline_addin.sheets.values.kinds import Number, YesNo
from shaftline_addin.sheets.values.remarks import warned

_EXAMPLES = "DIN 743 Beiblatt 1"
_LOAD_COLUMNS = (
    Column("axial", "Axial force", Number("N"), 0.0, aliases=("F", "Fa")),
    Column("bending", "Bending moment", Number("N·m"), 0.0, aliases=("M", "Mb")),
    Column("torque", "Torque", Number("N·m"), 0.0, aliases=("T", "Mt")),
)
_LOADS = "a row of axial force (N), bending moment and torque (N·m)"
# What stands for the safety of a section that nothing loads, since a cell holds no infinity.
_UNLOADED = 1e6

_Steel = Annotated[str, Arg("The steel's name, such as C45, 42CrMo4, AISI 1045 CD or 316L.")]
_Steels = Annotated[
    Rows | None,
    Arg("Your own steels, as on the sheet Steels.", columns=columns_of(SteelRow)),
]
_Notch = Annotated[
    NotchKind,
    Arg(
        "shoulder, keyway, two keyways, press fit, ring groove, round groove, cross hole, spline, "
        "involute spline, serration, thread, undercut, weld, butt weld, own factor or plain.",
        NOTCH,
    ),
]
_Sizes = Annotated[
    list[float],
    Arg(
        "A row of d at the notch, the larger D beside it, and the radius r of the fillet or hole; "
        "then any bore, and a ring groove's width or an undercut's depth.",
        MM,
        "list",
        blank=0.0,
    ),
]
_Mean = Annotated[Rows, Arg(f"The steady loads: {_LOADS}.", columns=_LOAD_COLUMNS)]
_Amplitude = Annotated[
    Rows,
    Arg(
        "The alternating loads, likewise. On a turning shaft, bending alternates.",
        columns=_LOAD_COLUMNS,
    ),
]
_Peak = Annotated[
    Rows | None,
    Arg("The largest loads, likewise; mean plus amplitude if left out.", columns=_LOAD_COLUMNS),
]
_Roughness = Annotated[float, Arg("The roughness; 6.3 if left out.", ROUGHNESS)]
_Case = Annotated[
    int,
    Arg(
        "2 (if left out) where an overload raises the mean too, and 1 where it does not.",
        Number(minimum=1, maximum=2, whole=True),
    ),
]
_Method = Annotated[
    Method, Arg("DIN 743 (if left out), Goodman, Gerber, elliptic or Soderberg.", METHOD)
]
_Hardened = Annotated[bool, Arg("TRUE if the surface is hardened.", YesNo())]
_Factors = Annotated[
    list[float] | None,
    Arg(
        "Your own fatigue notch factors, β or Kf and not Kt: a row of bending's and torsion's.",
        NOTCH_FACTOR,
        "list",
    ),
]
_Standard = Annotated[
    KeyStandard,
    Arg("metric or inch. If left out, a shaft of an inch size gets an inch key.", KEY_STANDARD),
]
_Diameter = Annotated[
    float, Arg("The shaft's diameter.", Number("mm", SMALLEST_SHAFT, LARGEST_SHAFT))
]
_Torque = Annotated[float, Arg("The torque, times any application factor.", Number("N·m"))]
_Keys = Annotated[int, Arg("1 (if left out) or 2.", Number(minimum=1, maximum=2, whole=True))]
_RoundEnds = Annotated[bool, Arg("TRUE (if left out) for form A, FALSE for form B.", YesNo())]
_SIZE_PLACES = ("diameter", "larger_diameter", "radius", "bore", "width")


def _steel(name: str, steels: Rows | None) -> Material:
    own = read_materials(typed_rows(SteelRow, steels or ()), "steels")
    return find_material(name, (*MATERIALS, *own))


def _notch(
    kind: NotchKind,
    sizes: Sequence[float],
    roughness: float,
    hardened: bool,
    factors: Sequence[float] | None,
) -> Notch:
    if len(sizes) > len(_SIZE_PLACES):
        raise InputError("Give at most d, D, r, the bore and a groove's width.", "sizes")
    if factors and len(factors) > 2:
        raise InputError("Give at most two factors: in bending and in torsion.", "factors")
    d, larger, radius, bore, width = [*sizes, 0.0, 0.0, 0.0, 0.0][:5]
    if kind in ("thread", "undercut"):
        radius = radius or usual_radius(kind, d, (larger - d) / 2)
    try:
        return Notch(
            kind,
            d,
            larger,
            radius,
            bore=bore,
            width=width,
            roughness=roughness,
            hardened=hardened,
            relief=(width or usual_depth(kind, d)) if kind == "undercut" else 0.0,
            factors=(factors[0], factors[-1]) if factors else None,
        )
    except InputError as error:
        fault = error.faults[0]
        if fault.argument == "factors":
            raise fault from None
        place = min(_SIZE_PLACES.index(fault.argument), len(sizes) - 1)
        raise InputError(fault.message, "sizes", place) from None


def _loading(rows: Rows, argument: str) -> Loading:
    if len(rows) != 1:
        raise InputError(f"Give {_LOADS}, not {len(rows)} rows.", argument)
    return Loading(rows[0].axial, rows[0].bending, rows[0].torque)


def _cycle(mean: Rows, amplitude: Rows, peak: Rows | None) -> Cycle:
    largest = _loading(peak, "peak") if peak else None
    return Cycle(_loading(mean, "mean"), _loading(amplitude, "amplitude"), largest)


def _remarks(notch: Notch, cycle: Cycle, safety: Safety) -> list[str]:
    said = [f"sizes: {fault.message}" for fault in safety.out_of_range]
    if not any(one.bending or one.torque for one in (cycle.mean, cycle.amplitude)):
        said.append(f"Only axial forces are given; each load is {_LOADS}.")
    if notch.radius and notch.kind not in ROUNDED:
        whose = "your own" if notch.factors else "a measured one"
        said.append(f"sizes: the radius is not used, since this notch's factor is {whose}.")
    running = (abs(a) + abs(b) for a, b in zip(cycle.mean, cycle.amplitude, strict=True))
    if cycle.peak and any(
        abs(a) < b * (1 - 1e-6) for a, b in zip(cycle.peak, running, strict=True)
    ):
        said.append("peak: a load is below its mean plus its amplitude, so that sum is used.")
    return said


@worksheet_function(
    returns="a row: the safety in fatigue, and against yield",
    example=Example(
        ["42CrMo4", "keyway", [50], [0, 0, 3000], [0, 1200, 0], [0, 1800, 4500], 12.5, 1],
        [[1.27, 2.57]],
        f"{_EXAMPLES}, example 5.3",
        5e-3,
    ),
)
def SL_SHAFT_SAFETY(
    steel: _Steel,
    notch: _Notch,
    sizes: _Sizes,
    mean: _Mean,
    amplitude: _Amplitude,
    peak: _Peak = None,
    Rz: _Roughness = DEFAULT_ROUGHNESS,
    case: _Case = 2,
    method: _Method = "DIN 743",
    hardened: _Hardened = False,
    steels: _Steels = None,
    headers: Headers = False,
    factors: _Factors = None,
) -> object:
    """The safety of a notched section of a shaft for endless life, by DIN 743 or by Shigley.

    Both should reach 1.2 or more. The steel has the strength of a bar of the larger diameter.
    Shigley's criteria are for 99% reliability. Where nothing loads it, the safety is 1,000,000.
    """
    section, cycle = _notch(notch, sizes, Rz, hardened, factors), _cycle(mean, amplitude, peak)
    material = _steel(steel, steels)
    found = Service(method=method, case=case).safety(material, section, cycle)
    row = [min(found.fatigue, _UNLOADED), min(found.yielding, _UNLOADED)]
    table = with_headers([row], ("Safety in fatigue", "Safety against yield"), headers)
    return warned(table, _remarks(section, cycle, found) + condition_remarks(steel, material))


@worksheet_function(
    returns="mm",
    example=Example(
        ["42CrMo4", "keyway", [40], [0, 0, 3000], [0, 1200, 0], 1.27, [0, 1800, 4500], 12.5, 1],
        50,
        f"{_EXAMPLES}, example 5.3, backwards",
        2e-3,
    ),
)
def SL_SHAFT_DIAMETER(
    steel: _Steel,
    notch: _Notch,
    sizes: _Sizes,
    mean: _Mean,
    amplitude: _Amplitude,
    safety: Annotated[float, Arg("The safety wanted; 1.2 if left out.", SAFETY)] = 1.2,
    peak: _Peak = None,
    Rz: _Roughness = DEFAULT_ROUGHNESS,
    case: _Case = 2,
    method: _Method = "DIN 743",
    hardened: _Hardened = False,
    steels: _Steels = None,
    factors: _Factors = None,
) -> object:
    """The least diameter at a notch that has a wanted safety, in fatigue and against yield.

    The sizes are a first guess; the notch is scaled as a whole. See SL_SHAFT_SAFETY.
    """
    section, cycle = _notch(notch, sizes, Rz, hardened, factors), _cycle(mean, amplitude, peak)
    service = Service(method=method, case=case, fatigue_safety=safety, yield_safety=safety)
    material = _steel(steel, steels)
    least = section.resized(service.least_diameter(material, section, cycle))
    remarks = _remarks(least, cycle, service.safety(material, least, cycle))
    return warned(least.diameter, remarks + condition_remarks(steel, material))


@worksheet_function(
    returns="a row: tensile and yield strength in MPa",
    example=Example(["34CrMo4", 50], [[871, 665.6]], f"{_EXAMPLES}, example 5.2", 1e-3),
)
def SL_STEEL_STRENGTH(
    steel: _Steel,
    diameter: Annotated[float, Arg("The diameter at heat treatment.", Number("mm", above=0))],
    steels: _Steels = None,
    headers: Headers = False,
) -> object:
    """A shaft steel's strength at a given size, by DIN 743."""
    titles = ("Tensile strength (MPa)", "Yield strength (MPa)")
    material = _steel(steel, steels)
    table = with_headers([material.strengths(diameter)], titles, headers)
    return warned(table, condition_remarks(steel, material))


@worksheet_function(
    returns="a row in mm: width, height, and the keyway's depth in the shaft and in the hub",
    example=Example([70], [[20, 12, 7.5, 4.9]], "DIN 6885-1"),
    live=_key_formulas.SIZE,
)
def SL_KEY_SIZE(
    diameter: _Diameter, headers: Headers = False, standard: _Standard = "by diameter"
) -> object:
    """The standard parallel key for a shaft, by DIN 6885-1 or ANSI B17.1.

    An inch key's depths are measured at the keyway's side.
    """
    size = key_size(diameter, takes_inch_key(diameter, standard))
    row = [size.width, size.height, size.shaft_depth, size.hub_depth]
    titles = ("Width (mm)", "Height (mm)", "Depth in shaft (mm)", "Depth in hub (mm)")
    return with_headers([row], titles, headers)


@worksheet_function(
    returns="MPa",
    example=Example([45, 300, 50], 105.82, "2·T/(d·(h − t1)·(l − b)), for a key of 14 × 9"),
    live=_key_formulas.PRESSURE,
)
def SL_KEY_PRESSURE(
    diameter: _Diameter,
    torque: _Torque,
    length: Annotated[float, Arg("The key's whole length.", Number("mm", above=0))],
    keys: _Keys = 1,
    round_ends: _RoundEnds = True,
    standard: _Standard = "by diameter",
) -> float:
    """The pressure on a standard parallel key, by method C of DIN 6892.

    At most 1.3 diameters of its length bear. For a torque in one direction, allow 0.9 of the least
    yield strength of shaft, hub and key.
    """
    inch = takes_inch_key(diameter, standard)
    return KeyJoint(diameter, torque, keys, round_ends, inch).pressure(length)


@worksheet_function(
    returns="a row in mm: least length, standard key and hub length, and the hub's diameter",
    example=Example([45, 300], [[30.9312, 36, 72]], "b + 2·T/(d·(h − t1)·0.9·Re)"),
    live=_key_formulas.LENGTH,
)
def SL_KEY_LENGTH(
    diameter: _Diameter,
    torque: _Torque,
    yield_strength: Annotated[
        float,
        Arg(
            "The lesser yield strength of shaft and hub; 250, for grey iron, if left out.",
            YIELD_STRENGTH,
        ),
    ] = DEFAULT_HUB_STRENGTH,
    keys: _Keys = 1,
    round_ends: _RoundEnds = True,
    headers: Headers = False,
    standard: _Standard = "by diameter",
) -> object:
    """The length that a standard parallel key needs, and the hub that it needs.

    The key is of C45, with 430 MPa, which no stronger shaft or hub improves on. The hub's diameter
    is a usual one for steel. See SL_KEY_PRESSURE.
    """
    joint = KeyJoint(diameter, torque, keys, round_ends, takes_inch_key(diameter, standard))
    allowed = allowed_pressure(yield_strength, KEY_YIELD_STRENGTH)
    if (least := joint.least_length(allowed)) is None:
        most = abs(torque) * allowed / joint.pressure(math.inf)
        message = f"No length is enough: this joint carries at most {most:,.0f} N·m."
        raise InputError(f"{message} Take a thicker shaft, or a spline.", "torque")
    row = [least, joint.standard_length(allowed), joint.hub_diameter]
    titles = ("Least length (mm)", "Standard length (mm)", "Hub diameter (mm)")
    return with_headers([row], titles, headers)
