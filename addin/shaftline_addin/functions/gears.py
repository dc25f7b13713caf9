"""Gear geometry, forces and stresses."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

from shaftline.gears.conditions import Conditions
from shaftline.gears.forces import mesh_forces
from shaftline.gears.geometry import pair_geometry
from shaftline.gears.materials import Material
from shaftline.gears.pair import GearPair, standard_rack
from shaftline.gears.rating import nominal_stresses, rate_pair
from shaftline_addin.functions import _gear_formulas
from shaftline_addin.functions.declare import (
    Arg,
    Example,
    Headers,
    with_headers,
    worksheet_function,
)
from shaftline_addin.quantities import gears as kinds
from shaftline_addin.sheets.read.inputs import blame
from shaftline_addin.sheets.values.remarks import warned

_Module = Annotated[
    float, Arg("The normal module, or a diametral pitch such as 8 DP.", kinds.MODULE)
]
_Z1 = Annotated[int, Arg("The pinion's teeth.", kinds.TEETH)]
_Z2 = Annotated[int, Arg("The wheel's teeth.", kinds.TEETH)]
_Helix = Annotated[
    float, Arg("The helix angle, of either hand; 0 for spur gears.", kinds.HANDED_HELIX)
]
_Width = Annotated[float, Arg("The face width.", kinds.WIDTH)]
_Torque = Annotated[float, Arg("The pinion's torque.", kinds.TORQUE)]
_X1 = Annotated[float, Arg("The pinion's profile shift coefficient; 0 if left out.", kinds.SHIFT)]
_X2 = Annotated[float, Arg("The wheel's profile shift coefficient; 0 if left out.", kinds.SHIFT)]
_Angle = Annotated[float, Arg("The normal pressure angle; 20 if left out.", kinds.PRESSURE_ANGLE)]
_Edition = Annotated[
    str, Arg("The edition of ISO 6336: 2019 (if left out) or 2006.", kinds.EDITION)
]

_KISSSOFT = "KISSsoft 03/2017, stage 3 of the NREL 5 MW gearbox"


@contextmanager
def _by_symbol() -> Iterator[None]:
    with blame(pinion_teeth="z1", wheel_teeth="z2", pinion_shift="x1", wheel_shift="x2"):
        yield


@worksheet_function(
    returns="the nominal contact stress σH0 in MPa",
    example=Example([14, 24, 95, 10, 360, 40_953, 0.48, 0.6691], 570.79, _KISSSOFT),
)
def SL_GEAR_CONTACT_STRESS(
    module: _Module,
    z1: _Z1,
    z2: _Z2,
    helix: _Helix,
    width: _Width,
    torque: _Torque,
    x1: _X1 = 0.0,
    x2: _X2 = 0.0,
    pressure_angle: _Angle = 20.0,
) -> object:
    """The nominal contact stress of an external steel pair, by ISO 6336-2, before any K factor.

    The tips are shortened to keep the clearance. The 2006 and 2019 editions give the same value.
    """
    pair = GearPair(
        module=module,
        pinion_teeth=z1,
        wheel_teeth=z2,
        helix_angle=helix,
        width=width,
        pinion_shift=x1,
        wheel_shift=x2,
        rack=standard_rack(pressure_angle),
    )
    with _by_symbol():
        found = nominal_stresses(pair, torque)
    return warned(found.contact, found.warnings)


@worksheet_function(
    returns="a row of the pinion's and the wheel's nominal root stress σF0, in MPa",
    example=Example(
        [14, 24, 95, 10, 360, 40_953, 0.48, 0.6691, 2006],
        [[117.92, 127.69]],
        _KISSSOFT,
        tolerance=3e-3,
    ),
)
def SL_GEAR_ROOT_STRESS(
    module: _Module,
    z1: _Z1,
    z2: _Z2,
    helix: _Helix,
    width: _Width,
    torque: _Torque,
    x1: _X1 = 0.0,
    x2: _X2 = 0.0,
    edition: _Edition = "2019",
    pressure_angle: _Angle = 20.0,
    headers: Headers = False,
) -> object:
    """The nominal tooth root stresses, by ISO 6336-3 method B, before any K factor.

    The rack is profile A of ISO 53, with a dedendum of 1.25 and a root radius of 0.38 modules.
    """
    pair = GearPair(
        module=module,
        pinion_teeth=z1,
        wheel_teeth=z2,
        helix_angle=helix,
        width=width,
        pinion_shift=x1,
        wheel_shift=x2,
        rack=standard_rack(pressure_angle),
    )
    with _by_symbol():
        found = nominal_stresses(pair, torque, int(edition))
    names = ("Pinion root stress (MPa)", "Wheel root stress (MPa)")
    return warned(with_headers([found.root], names, headers), found.warnings)


@worksheet_function(
    returns="a row of centre distance, d1, d2, da1, da2, df1, df2 (mm), working pressure angle "
    "(°), transverse contact ratio and overlap ratio",
    example=Example(
        [14, 24, 95, 10, 360, 0.48, 0.6691],
        [[861, 341.183, 1350.517, 380.747, 1395.376, 319.623, 1334.252, 22.856, 1.463, 1.421]],
        _KISSSOFT,
        tolerance=4e-4,
    ),
    live=_gear_formulas.GEOMETRY,
)
def SL_GEAR_GEOMETRY(
    module: _Module,
    z1: _Z1,
    z2: _Z2,
    helix: _Helix,
    width: _Width,
    x1: _X1 = 0.0,
    x2: _X2 = 0.0,
    pressure_angle: _Angle = 20.0,
    headers: Headers = False,
) -> object:
    """The centre distance, diameters and contact ratios of an external pair without backlash.

    d is the reference diameter, da the tip's and df the root's. The tips are shortened to keep
    the clearance. Undercut and thin tips give a warning.
    """
    pair = GearPair(
        module=module,
        pinion_teeth=z1,
        wheel_teeth=z2,
        helix_angle=helix,
        width=width,
        pinion_shift=x1,
        wheel_shift=x2,
        rack=standard_rack(pressure_angle),
    )
    with _by_symbol():
        mesh = pair_geometry(pair)
    row = {"Centre distance (mm)": mesh.centre_distance}
    for symbol, name in (("d", "reference"), ("da", "tip"), ("df", "root")):
        for number, gear in enumerate(mesh.gears, 1):
            row[f"{symbol}{number} (mm)"] = getattr(gear, f"{name}_diameter")
    row["Working pressure angle (°)"] = mesh.working_pressure_angle
    row |= {"Transverse contact ratio": mesh.contact_ratio, "Overlap ratio": mesh.overlap_ratio}
    return warned(with_headers([list(row.values())], list(row), headers), mesh.warnings)


@worksheet_function(
    returns="a row of the tangential, radial, axial and normal force, in N",
    example=Example(
        [3, 20, 60, 15, 100],
        [[3219.75, 1213.23, 862.73, 3547.26]],
        "Ft = 2T/d, Ft·tan α/cos β, Ft·tan β and Ft/(cos α·cos β)",
    ),
    live=_gear_formulas.FORCES,
)
def SL_GEAR_FORCES(
    module: _Module,
    z1: _Z1,
    z2: _Z2,
    helix: _Helix,
    torque: _Torque,
    x1: _X1 = 0.0,
    x2: _X2 = 0.0,
    pressure_angle: _Angle = 20.0,
    headers: Headers = False,
) -> object:
    """The forces that a mesh puts on each shaft, at the working pitch circle, without friction.

    These are their sizes. The way of the axial force goes by the hand and the rotation.
    """
    pair = GearPair(
        module=module,
        pinion_teeth=z1,
        wheel_teeth=z2,
        helix_angle=helix,
        width=1.0,
        pinion_shift=x1,
        wheel_shift=x2,
        rack=standard_rack(pressure_angle),
    )
    with _by_symbol():
        mesh = pair_geometry(pair, any_undercut=True)
    forces = mesh_forces(mesh, torque)
    row = (forces.tangential, forces.radial, forces.axial, forces.normal)
    names = ("Tangential (N)", "Radial (N)", "Axial (N)", "Normal (N)")
    return warned(with_headers([row], names, headers), mesh.warnings)


@worksheet_function(
    returns="a row of SH of the pinion and the wheel, then SF of the pinion and the wheel",
    example=Example(
        [
            14,
            24,
            95,
            10,
            360,
            40_953,
            1165.9,
            1500,
            430,
            0.48,
            0.6691,
            1.25,
            175_200,
            6,
            2006,
            1.15,
            1.092,
            1.069,
        ],
        [[1.81, 1.88, 3.26, 3.09]],
        _KISSSOFT,
        tolerance=3e-3,
    ),
)
def SL_GEAR_SAFETY(
    module: _Module,
    z1: _Z1,
    z2: _Z2,
    helix: _Helix,
    width: _Width,
    torque: _Torque,
    speed: Annotated[float, Arg("The pinion's speed.", kinds.SPEED)],
    contact_limit: Annotated[float, Arg("σHlim of both gears.", kinds.CONTACT_ENDURANCE)],
    bending_limit: Annotated[float, Arg("σFlim of both gears.", kinds.BENDING_ENDURANCE)],
    x1: _X1 = 0.0,
    x2: _X2 = 0.0,
    KA: Annotated[float, Arg("The application factor; 1 if left out.", kinds.LOAD_FACTOR)] = 1.0,
    life: Annotated[float, Arg("The life; 20,000 if left out.", kinds.LIFE)] = 20_000.0,
    grade: Annotated[int, Arg("The ISO 1328 accuracy grade; 6 if left out.", kinds.GRADE)] = 6,
    edition: _Edition = "2019",
    KHbeta: Annotated[float | None, Arg("Your own face load factor.", kinds.LOAD_FACTOR)] = None,
    Kv: Annotated[float | None, Arg("Your own dynamic factor.", kinds.LOAD_FACTOR)] = None,
    Kalpha: Annotated[
        float | None, Arg("Your own transverse load factor, for both stresses.", kinds.LOAD_FACTOR)
    ] = None,
    headers: Headers = False,
) -> object:
    """The safety factors against pitting and tooth breakage, by ISO 6336 method B.

    For solid, case-hardened 20° gears without flank modification, in ISO VG 220 oil, loaded one
    way. They are ground to grade 7, and hobbed from grade 8. The study gear-rating takes other
    conditions, and checks the speed, scuffing and heat too.
    """
    steel = Material(contact_limit=contact_limit, bending_limit=bending_limit)
    own = {"K_Hbeta": KHbeta, "K_v": Kv, "K_Halpha": Kalpha, "K_Falpha": Kalpha}
    conditions = Conditions(
        speed=speed,
        life=life,
        application_factor=KA,
        edition=int(edition),
        accuracy_grade=grade,
        pinion_material=steel,
        wheel_material=steel,
        overrides={symbol: value for symbol, value in own.items() if value is not None},
    )
    with _by_symbol():
        rating = rate_pair(
            GearPair(
                module=module,
                pinion_teeth=z1,
                wheel_teeth=z2,
                helix_angle=helix,
                width=width,
                pinion_shift=x1,
                wheel_shift=x2,
            ),
            torque,
            conditions,
        )
    row = (*rating.contact_safety, *rating.root_safety)
    names = ("SH pinion", "SH wheel", "SF pinion", "SF wheel")
    return warned(with_headers([row], names, headers), rating.warnings)
