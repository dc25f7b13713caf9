"""The live formulas of the equivalent loads, built from the engine's own tables."""

from collections.abc import Callable

from shaftline.bearings import loads
from shaftline.bearings.families import Family
from shaftline_addin.functions.live import Live, by_word, interpolated
from shaftline_addin.quantities.bearings import MOST_LOAD_OVER_C0

_ANGLES = (10, 15, 20, 25, 30, 35, 40, 45)
_THRUST_FAMILIES = [family for family in Family if family.is_thrust]
_NO_THRUST = [family for family in Family if not loads.takes_thrust(family)]


def _switching(e: str, low: str, high: str) -> str:
    return f"IF(thrust<={e}*Fr*(1+1E-12),{low},{high})"


def _by_angle(
    rows: int, factor: Callable[[loads.LoadFactors], loads.Factor], first: int = 10
) -> str:
    angles = [angle for angle in _ANGLES if angle >= first]
    found = (loads.load_factors(Family.ANGULAR_CONTACT, angle, rows) for angle in angles)
    return interpolated("angle", angles, [float(factor(one)) for one in found])


def _by_angle_and_load(rows: int, factor: Callable[[loads.LoadFactors], loads.Factor]) -> str:
    """Under 20° a factor of an angular contact bearing follows the relative load too."""

    def value(angle: int, load: float = 0.0) -> float:
        return float(factor(loads.load_factors(Family.ANGULAR_CONTACT, angle, rows, load)))

    def by_load(angle: int) -> str:
        table = loads.SMALL_ANGLES[angle][0]
        return interpolated("relative", table, [value(angle, load) for load in table])

    below_20 = f"{by_load(10)}*near_10+{by_load(15)}*near_15+{value(20)}*near_20"
    return f"IF(angle>=20,{_by_angle(rows, factor, 20)},{below_20})"


def _deep_groove(relative: str) -> dict[str, str]:
    return {
        "thrust": "ABS(Fa)",
        "relative": relative,
        "e_groove": interpolated("relative", loads.DEEP_GROOVE_LOADS, loads.DEEP_GROOVE_E),
        "Y_groove": interpolated("relative", loads.DEEP_GROOVE_LOADS, loads.DEEP_GROOVE_Y),
    }


_GROOVE_LOAD = f"MAX(Fr,{_switching('e_groove', 'Fr', '0.56*Fr+Y_groove*thrust')})"
_C0_IN_NEWTONS = f"MAX(Fr,thrust)<={MOST_LOAD_OVER_C0}*C0"
DEEP_GROOVE = Live(_GROOVE_LOAD, "ISO 281, table 3", _deep_groove("f0*thrust/C0"), [_C0_IN_NEWTONS])

_ANY_FAMILY = {
    "thrust": "ABS(Fa)",
    "i": 'IF(rows="",IF(family={"self-aligning","spherical"},2,1),rows)',
    "angle": 'IF(contact_angle="",IF(family={"thrust ball","thrust roller"},90,0),contact_angle)',
    "tangent": "TAN(RADIANS(angle))",
    "e_thrust": 'IF(family="thrust ball",1.25,1.5)*tangent',
}
_CARRIED = (
    "i<=2",
    by_word(
        "family",
        {
            Family.DEEP_GROOVE: "angle=0",
            Family.ANGULAR_CONTACT: "AND(angle>=10,angle<=45)",
            **dict.fromkeys(_NO_THRUST, "AND(angle=0,Fa=0)"),
            **dict.fromkeys(
                _THRUST_FAMILIES, "IF(angle=90,Fr=0,AND(angle>=45,OR(i=2,Fr<=thrust/e_thrust)))"
            ),
            Family.TAPERED: "AND(angle>=1,angle<=45)",
        },
    ),
)
_ANGULAR = _switching(
    "e_angular",
    "IF(i=1,Fr,Fr+Y_low*thrust)",
    "IF(i=1,X_single*Fr+Y_single*thrust,X_double*Fr+Y_double*thrust)",
)
_INCLINED = _switching(
    "1.5*tangent",
    'IF(i=1,Fr,Fr+IF(family="self-aligning",0.42,0.45)*thrust/tangent)',
    'IF(i=1,0.4,IF(family="self-aligning",0.65,0.67))*(Fr+thrust/tangent)',
)
_THRUST_BALL = _switching(
    "e_thrust", "10/13*(1-sine/3)*(2*tangent*Fr+thrust)", "e_thrust*(1-2*sine/3)*Fr+thrust"
)
_THRUST_ROLLER = _switching("e_thrust", "e_thrust*Fr+0.67*thrust", "tangent*Fr+thrust")

EQUIVALENT = Live(
    by_word(
        "family",
        {
            Family.DEEP_GROOVE: _GROOVE_LOAD,
            Family.ANGULAR_CONTACT: f"MAX(Fr,{_ANGULAR})",
            **dict.fromkeys(_NO_THRUST, "Fr"),
            **dict.fromkeys(_THRUST_FAMILIES, f"IF(angle=90,thrust,{_THRUST_ROLLER})"),
            Family.THRUST_BALL: f"IF(angle=90,thrust,{_THRUST_BALL})",
            Family.TAPERED: f"MAX(Fr,{_INCLINED})",
        },
    ),
    "ISO 281, the factors X, Y and e",
    {
        **_ANY_FAMILY,
        **_deep_groove('f0*IF(family="deep groove",1,i)*thrust/C0'),
        "sine": "SIN(RADIANS(angle))",
        "near_10": "MAX(15-angle,0)/5",
        "near_15": "1-ABS(angle-15)/5",
        "near_20": "MAX(angle-15,0)/5",
        "e_angular": _by_angle_and_load(1, lambda one: one.e),
        "X_single": _by_angle(1, lambda one: one.x_high),
        "Y_single": _by_angle_and_load(1, lambda one: one.y_high),
        "X_double": _by_angle(2, lambda one: one.x_high),
        "Y_low": _by_angle_and_load(2, lambda one: one.y_low),
        "Y_double": _by_angle_and_load(2, lambda one: one.y_high),
    },
    (*_CARRIED, f'IF(C0="",TRUE,{_C0_IN_NEWTONS})'),
)

STATIC = Live(
    by_word(
        "family",
        {
            Family.DEEP_GROOVE: "MAX(Fr,0.6*Fr+0.5*thrust)",
            Family.ANGULAR_CONTACT: "MAX(Fr,i*(0.5*Fr+Y0*thrust))",
            **dict.fromkeys(_NO_THRUST, "Fr"),
            **dict.fromkeys(_THRUST_FAMILIES, "IF(angle=90,thrust,2.3*tangent*Fr+thrust)"),
            Family.TAPERED: "MAX(Fr,i*(0.5*Fr+0.22*thrust/tangent))",
        },
    ),
    "ISO 76, the factors X0 and Y0",
    {**_ANY_FAMILY, "Y0": _by_angle(1, lambda one: one.y_static)},
    _CARRIED,
)
