"""The live formulas of one gear's measurement, and of a pair's geometry and forces."""

from shaftline.gears.making import measuring
from shaftline.gears.pair import Rack
from shaftline_addin.functions.live import Live

_SOURCE = "The geometry of the involute"
_NEWTON = "(ATAN({0})+involute)*(1+{0}^-2)-1/{0}"
_ANGLES = {
    "alpha": "RADIANS(pressure_angle)",
    "beta": "RADIANS(ABS(helix))",
    "tan_t": "TAN(alpha)/COS(beta)",
    "inv_t": "tan_t-ATAN(tan_t)",
    # A series gives the tangent of the angle that has an involute, and two Newton steps finish it.
    "rough": "(3*involute)^(1/3)+0.6*involute+3/175*(3*involute)^(5/3)",
    "better": _NEWTON.format("rough"),
    "tangent": _NEWTON.format("better"),
}
_ONE_GEAR = _ANGLES | {
    "base": "teeth/COS(beta)/SQRT(1+tan_t^2)",
    "tan_middle": "SQRT(MAX(((teeth/COS(beta)+2*shift)/base)^2-1,0))",
    "pitches": "(teeth*(tan_middle/(1-(SIN(beta)*COS(alpha))^2)-inv_t)-2*shift*TAN(alpha))/PI()",
    "spanned": 'IF(teeth_spanned="",MAX(INT(pitches+1+1E-9),2),teeth_spanned)',
    # That of the angle at the ball's centre.
    "involute": "inv_t+((ball/COS(alpha)+allowance)/module-PI()/2+2*shift*TAN(alpha))/teeth",
}
_ALLOWED = "ABS(allowance)<=module/2"

SPAN = Live(
    (
        "spanned",
        "(module*(PI()*(spanned-0.5)+teeth*inv_t)+allowance)*COS(alpha)+2*shift*module*SIN(alpha)",
    ),
    _SOURCE,
    _ONE_GEAR,
    [_ALLOWED],
)
OVER_BALLS = Live(
    "module*base*SQRT(1+tangent^2)*IF(teeth/2=INT(teeth/2),1,COS(PI()/2/teeth))+ball",
    _SOURCE,
    _ONE_GEAR,
    [_ALLOWED, "involute>0", f"involute<={measuring.LARGEST_BALL_INVOLUTE}"],
)


def _diameters(gear: int) -> dict[str, str]:
    """In modules. `roll` is the tangent of the pressure angle at the tip."""
    return {
        f"d{gear}": f"z{gear}/COS(beta)",
        f"db{gear}": f"d{gear}/SQRT(1+tan_t^2)",
        f"da{gear}": f"d{gear}+2*({Rack.addendum:g}+x{gear}+shortening)",
        f"df{gear}": f"d{gear}-2*({Rack.dedendum:g}-x{gear})",
        f"roll{gear}": f"SQRT((da{gear}/db{gear})^2-1)",
    }


def _has_teeth(gear: int) -> list[str]:
    """They have a root, an involute flank, and a tip that is no point."""
    return [
        f"df{gear}>0",
        f"da{gear}>MAX(db{gear},df{gear})",
        f"(PI()/2+2*x{gear}*TAN(alpha))/z{gear}+inv_t>roll{gear}-ATAN(roll{gear})",
    ]


_PAIR = {
    **_ANGLES,
    **_diameters(1),
    **_diameters(2),
    # That of the working pressure angle.
    "involute": "inv_t+2*(x1+x2)*TAN(alpha)/(z1+z2)",
    "centres": "(db1+db2)/2*SQRT(1+tangent^2)",
    "shortening": "MIN(centres-(d1+d2)/2-x1-x2,0)",
    "action": "(z1+z2)*tangent",
    "contact_ratio": "(z1*roll1+z2*roll2-action)/(2*PI())",
    "tangential": "1000*torque*(z1+z2)/(module*centres*z1)",
    "radial": "tangential*tangent",
    "axial": "2000*torque/(module*d1)*TAN(beta)",
}
_MESHES = ["involute>1E-4", *_has_teeth(1), *_has_teeth(2), "contact_ratio>0"]

FORCES = Live(
    ("tangential", "radial", "axial", "SQRT(tangential^2+radial^2+axial^2)"),
    "Statics at the working pitch circle of ISO 21771",
    _PAIR,
    _MESHES,
)
GEOMETRY = Live(
    (
        *(f"module*{size}" for size in ("centres", "d1", "d2", "da1", "da2", "df1", "df2")),
        "DEGREES(ATAN(tangent))",
        "contact_ratio",
        "width*SIN(beta)/(PI()*module)",
    ),
    "ISO 21771",
    _PAIR,
    [*_MESHES, "action>MAX(z1*roll1,z2*roll2)"],
)
