"""Gear shifts, measurement and tolerances."""

from typing import Annotated

from shaftline.errors import InputError
from shaftline.gears.geometry import pair_geometry
from shaftline.gears.making import measuring
from shaftline.gears.making.tolerances import flank_tolerances
from shaftline.gears.making.toothing import lone_toothing
from shaftline.gears.pair import MAX_TEETH, GearPair, standard_rack
from shaftline.gears.shifts import specific_slidings, with_even_sliding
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
from shaftline_addin.sheets.values.kinds import Choice, Number
from shaftline_addin.sheets.values.remarks import warned

_LENGTH = Number("mm", minimum=0.01, maximum=1e6)
_Module = Annotated[
    float, Arg("The normal module, or a diametral pitch such as 8 DP.", kinds.MODULE)
]
_Teeth = Annotated[int, Arg("The number of teeth.", kinds.TEETH)]
_Helix = Annotated[
    float, Arg("The helix angle, of either hand; 0 for spur gears.", kinds.HANDED_HELIX)
]
_Shift = Annotated[float, Arg("The profile shift coefficient; 0 if left out.", kinds.SHIFT)]
_Angle = Annotated[float, Arg("The normal pressure angle; 20 if left out.", kinds.PRESSURE_ANGLE)]
_Allowance = Annotated[
    float,
    Arg(
        "The allowance on the normal tooth thickness, negative for thinner teeth; 0 if left out.",
        Number("mm", minimum=-5, maximum=5),
    ),
]

_KISSSOFT = "KISSsoft 03/2017, stage 3 of the NREL 5 MW gearbox"


def _check_allowance(allowance: float, module: float) -> None:
    if abs(allowance) > module / 2:
        message = f"An allowance of {allowance:g} mm is more than half the module."
        raise InputError(message, "allowance")


@worksheet_function(
    returns="a row of the teeth spanned and the span in mm",
    example=Example([14, 24, 10, 0.48, 20, -0.13], [[4, 154.045]], _KISSSOFT, tolerance=1e-5),
    live=_gear_formulas.SPAN,
)
def SL_GEAR_SPAN(
    module: _Module,
    teeth: _Teeth,
    helix: _Helix = 0.0,
    shift: _Shift = 0.0,
    pressure_angle: _Angle = 20.0,
    allowance: _Allowance = 0.0,
    teeth_spanned: Annotated[
        int | None,
        Arg(
            "The teeth to span; left out, so many that the anvils touch mid-flank.",
            Number(minimum=1, maximum=MAX_TEETH, whole=True),
        ),
    ] = None,
    headers: Headers = False,
) -> object:
    """The span, or base tangent length, of an external gear. Without an allowance it is nominal.

    A helical gear needs a face wider than about the span times the sine of its helix angle, plus
    5 mm. For a narrower one use SL_GEAR_OVER_BALLS.
    """
    _check_allowance(allowance, module)
    toothing = lone_toothing(module, teeth, helix, shift, pressure_angle)
    spanned = teeth_spanned or measuring.teeth_to_span(toothing)
    length = measuring.span(toothing, spanned, allowance)
    rows = with_headers([(spanned, length)], ("Teeth spanned", "Span (mm)"), headers)
    return warned(rows, [measuring.span_fault(toothing, length)])


@worksheet_function(
    returns="the size over two balls in mm",
    example=Example([14, 24, 28, 10, 0.48, 20, -0.13], 397.035, _KISSSOFT, tolerance=1e-5),
    live=_gear_formulas.OVER_BALLS,
)
def SL_GEAR_OVER_BALLS(
    module: _Module,
    teeth: _Teeth,
    ball: Annotated[float, Arg("The balls' diameter; about 1.75 modules suits.", _LENGTH)],
    helix: _Helix = 0.0,
    shift: _Shift = 0.0,
    pressure_angle: _Angle = 20.0,
    allowance: _Allowance = 0.0,
) -> object:
    """The size over two balls in opposite gaps of an external gear. With no allowance, nominal.

    It holds for pins too, except on a helical gear with an odd number of teeth. A ball that
    misses the involutes, or does not stand above the tips, gives a warning.
    """
    _check_allowance(allowance, module)
    toothing = lone_toothing(module, teeth, helix, shift, pressure_angle)
    size = measuring.over_balls(toothing, ball, allowance)
    return warned(size, [measuring.ball_fault(toothing, ball, allowance)])


@worksheet_function(
    returns="a row of x1, x2, their sum, and the specific sliding at both roots",
    example=Example(
        [14, 24, 95, 10, 861], [[0.48, 0.6691, 1.1491, -0.765]], _KISSSOFT, tolerance=1e-3
    ),
)
def SL_GEAR_SHIFTS(
    module: _Module,
    z1: Annotated[int, Arg("The pinion's teeth.", kinds.TEETH)],
    z2: Annotated[int, Arg("The wheel's teeth.", kinds.TEETH)],
    helix: _Helix,
    centres: Annotated[
        float | None, Arg("The centre distance; left out, the shifts cancel.", _LENGTH)
    ] = None,
    pressure_angle: _Angle = 20.0,
    headers: Headers = False,
) -> object:
    """The profile shifts that fill a centre distance, shared for equal sliding at the two roots.

    The tips are shortened to keep the clearance. A sum from 0 to 1 is usual, and so is a sliding
    between −2 and 0. Undercut and thin tips give a warning.
    """
    pair = GearPair(
        module=module,
        pinion_teeth=z1,
        wheel_teeth=z2,
        helix_angle=helix,
        width=1.0,
        rack=standard_rack(pressure_angle),
        centre_distance=centres,
    )
    of_centres = dict.fromkeys(("pinion_shift", "wheel_shift", "centre_distance"), "centres")
    with blame(pinion_teeth="z1", wheel_teeth="z2", **of_centres):
        mesh = pair_geometry(with_even_sliding(pair))
    x1, x2 = mesh.pinion.shift, mesh.wheel.shift
    row = (x1, x2, x1 + x2, float(specific_slidings(mesh)[0]))
    names = ("x1", "x2", "Sum of shifts", "Specific sliding")
    return warned(with_headers([row], names, headers), mesh.warnings)


@worksheet_function(
    returns="a row of fp, Fp, Fα, ffα, fHα, Fβ, fHβ and Fr, in µm",
    example=Example([14, 341.183, 360, 6, 1995], [[14, 50, 23, 18, 15, 25, 18, 40]], _KISSSOFT),
)
def SL_GEAR_TOLERANCES(
    module: _Module,
    diameter: Annotated[float, Arg("The reference diameter.", _LENGTH)],
    width: Annotated[float, Arg("The face width.", kinds.WIDTH)],
    grade: Annotated[int, Arg("The accuracy grade.", kinds.GRADE)],
    edition: Annotated[
        str,
        Arg("The edition of ISO 1328-1: 2013 (if left out) or 1995.", Choice(("2013", "1995"))),
    ] = "2013",
    headers: Headers = False,
) -> object:
    """A gear's tolerances on pitch, profile, helix and runout, by ISO 1328-1.

    The editions differ, so name the one that you use. The formulas of 1995 agree with a published
    report. Those of 2013 are model-labelled.
    """
    found = flank_tolerances(module, diameter, width, grade, int(edition))
    row = {
        "fp (µm)": found.single_pitch,
        "Fp (µm)": found.total_pitch,
        "Fα (µm)": found.total_profile,
        "ffα (µm)": found.profile_form,
        "fHα (µm)": found.profile_slope,
        "Fβ (µm)": found.total_helix,
        "fHβ (µm)": found.helix_slope,
        "Fr (µm)": found.runout,
    }
    return warned(with_headers([list(row.values())], list(row), headers), [found.caution])
