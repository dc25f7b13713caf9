"""The live formulas of parallel keys, built from the engine's own tables."""

from collections.abc import Callable

from shaftline.shafts.strength import keys
from shaftline_addin.functions.live import Live, stepped

_SIZES = "DIN 6885-1 or ANSI B17.1"
_METHOD = f"{keys.KEY_SOURCE}, with the keys of {_SIZES}"
_SIXTEENTH = keys.INCH / 16
_HUB = keys.KeyJoint(keys.LARGEST_SHAFT, 0).hub_diameter / keys.LARGEST_SHAFT


def _of_the_key(value_of: Callable[[keys.KeySize], float]) -> str:
    inch, metric = (
        stepped("diameter-1E-9", {largest: value_of(size) for largest, size in sizes})
        for sizes in (keys.INCH_KEY_SIZES.items(), keys.KEY_SIZES.items())
    )
    return f"IF(is_inch,{inch},{metric})"


_STEPS = {
    "is_inch": 'OR(standard="inch",AND(standard="by diameter",ABS(diameter-ROUND(diameter,0))>1E-6,'
    f"ABS(diameter-{_SIXTEENTH}*ROUND(diameter/{_SIXTEENTH},0))<={keys.INCH_ROUNDING}))",
    "width": _of_the_key(lambda size: size.width),
    "height": _of_the_key(lambda size: size.height),
    "shaft_depth": _of_the_key(lambda size: size.shaft_depth),
    "hub_depth": _of_the_key(lambda size: size.hub_depth),
    "flank": _of_the_key(lambda size: size.height - size.shaft_depth),
    "ends": "IF(round_ends,width,0)",
    "force": "2000*ABS(torque)/diameter/IF(keys=2,1.5,1)",
    "longest": f"{keys.LONGEST_BEARING}*diameter",
    "allowed": f"{keys.allowed_pressure(1)}*MIN(yield_strength,{keys.KEY_YIELD_STRENGTH:g})",
    "bearing": "force/(flank*allowed)",
    "needed": "MAX(bearing+ends-1E-9,2.5*width)",
}
_STANDARD_LENGTH = stepped("needed", {length: length for length in keys.KEY_LENGTHS})

SIZE = Live(("width", "height", "shaft_depth", "hub_depth"), _SIZES, _STEPS)
PRESSURE = Live("force/(flank*MIN(length-ends,longest))", _METHOD, _STEPS, ["length>ends"])
LENGTH = Live(
    (
        "bearing+ends",
        f"IF(needed>{keys.KEY_LENGTHS[-1]},CEILING(needed,1),{_STANDARD_LENGTH})",
        f"CEILING({_HUB}*diameter-1E-9,1)",
    ),
    _METHOD,
    _STEPS,
    ["bearing<=longest"],
)
