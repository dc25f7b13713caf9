"""How much a notch raises the stress, by DIN 743-2.

Each result is a triple for axial, bending and torsion stress. Sizes are in mm, strengths in MPa.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from shaftline.errors import InputError
from shaftline.shafts.strength.keys import takes_key
from shaftline.shafts.strength.section import KEYWAYS, SPLINES, Loading, Notch

Triple: TypeAlias = tuple[float, ...]

# A, B, C and z of α = 1 + 1/√(A·r/t + 2B·(r/d)(1 + 2r/d)² + C·(r/t)^z·d/D).
SHAPES = {
    "shoulder": ((0.62, 3.5, 0, 0), (0.62, 5.8, 0.2, 3), (3.4, 19, 1, 2)),
    "round groove": ((0.22, 1.37, 0, 0), (0.2, 2.75, 0, 0), (0.7, 10.3, 0, 0)),
}
# Shares of a straight-sided spline's torsional notch effect: in bending, and in torsion.
SPLINE_SHARES = {"spline": (0.45, 1.0), "serration": (0.65, 1.0), "involute spline": (0.49, 0.75)}
TESTED_STRENGTHS = (400.0, 1200.0)
_LARGEST_DIAMETER = 500.0
# The bore over the diameter: from where a cross hole is wholly a tube's, which is our own rule, and
# up to where Peterson's fits hold.
WHOLLY_A_TUBE, _THINNEST_TUBE = 0.4, 0.8
# Those whose measured factor leaves no roughness to allow for.
TESTED_AS_MADE = (*KEYWAYS, *SPLINES, "press fit")
# Those whose α has the range that DIN 743 gives its formula.
_FILLETED = ("shoulder", "round groove", "undercut")


@dataclass(frozen=True)
class NotchFactors:
    """β, and for a notch of known shape also α, the stress gradient G′ (1/mm) and the support n."""

    fatigue: Triple
    shape: Triple | None = None
    gradient: Triple | None = None
    support: Triple | None = None


def size_share(diameter: float) -> float:
    """From 0 at 7.5 mm to 1 at 150 mm: how much of a size effect has set in."""
    return min(max(math.log10(diameter / 7.5) / math.log10(20), 0.0), 1.0)


def shape_factors(notch: Notch) -> Triple | None:
    """α of a shoulder, a round groove, an undercut, a thread or a cross hole.

    A thread counts as one round groove. Its turns relieve each other, so that is on the safe side.

    >>> [round(alpha, 3) for alpha in shape_factors(Notch("shoulder", 42, 50, 5))[1:]]
    [1.557, 1.283]
    """
    if notch.kind == "cross hole":
        return _cross_hole_factors(notch)
    if notch.kind == "undercut":
        return _undercut_factors(notch)
    shape = "round groove" if notch.kind == "thread" else notch.kind
    return round_factors(notch, shape) if shape in SHAPES else None


def round_factors(notch: Notch, shape: str) -> Triple:
    d, r = notch.diameter, notch.radius
    blunt, slim = r / notch.depth, 2 * r / d * (1 + 2 * r / d) ** 2
    return tuple(
        1 + 1 / math.sqrt(a * blunt + b * slim + c * blunt**z * d / notch.larger_diameter)
        for a, b, c, z in SHAPES[shape]
    )


def _undercut_factors(notch: Notch) -> Triple:
    """Between a shoulder's and a groove's. DIN 743-2 from memory, and so model-labelled."""
    shoulder, groove = round_factors(notch, "shoulder"), round_factors(notch, "round groove")
    share = math.sqrt(min(notch.relief / notch.depth, 1.0))
    axial, bending, torsion = (a + share * (b - a) for a, b in zip(shoulder, groove, strict=True))
    # The standard has only the second, which is too low where the step is small.
    return axial, bending, max(torsion, 1.04 * shoulder[2])


def tube_hole_factors(bore: float, hole: float) -> tuple[float, float]:
    """Peterson's Kt of a cross hole in a tube, on the section without the hole.

    The bore and the hole's diameter are shares of the tube's. The factors are for bending and for
    torsion, where it is the peak normal stress over the nominal shear.
    """
    b, x = bore, hole
    bending = (
        3
        - (6.25 + 0.585 * b - 3.115 * b**2) * x
        + (41 - 1.071 * b - 6.746 * b**2) * x**2
        - (45 - 1.389 * b - 13.889 * b**2) * x**3
    )
    torsion = (
        4
        - (6.055 - 3.184 * b + 3.461 * b**2) * x
        + (32.764 - 30.121 * b + 39.887 * b**2) * x**2
        - (38.33 - 51.542 * math.sqrt(b) + 27.483 * b) * x**3
    )
    return bending, torsion


def solid_hole_factors(notch: Notch) -> Triple:
    """α of its cross hole, if the shaft had no bore."""
    x = 2 * notch.radius / notch.diameter
    return 3 - x, 3 + 1.4 * x - 2.8 * math.sqrt(x), 2.023 - 1.125 * math.sqrt(x)


def _cross_hole_factors(notch: Notch) -> Triple:
    """DIN 743's for a solid shaft, rising with the bore to Peterson's for a tube."""
    x, bore = 2 * notch.radius / notch.diameter, notch.bore / notch.diameter
    solid = solid_hole_factors(notch)
    if not bore:
        return solid
    bending, torsion = tube_hole_factors(bore, x)
    unit = Loading(1, 1, 1)
    gross = Notch("plain", notch.diameter, bore=notch.bore).stresses(unit)
    net, share = notch.stresses(unit), min(bore / WHOLLY_A_TUBE, 1.0)
    factors = []
    # Tension takes the factor of bending, which it nears in a thin wall.
    for kind, on_gross in enumerate((bending, bending, torsion / 2)):
        tube = on_gross * gross[kind] / net[kind]
        factors.append(solid[kind] + share * max(tube - solid[kind], 0.0))
    return tuple(factors)


def steepening(notch: Notch) -> float:
    """φ: the share by which a shallow notch's stress gradient is steeper than a deep one's."""
    is_shallow = notch.diameter / notch.larger_diameter > 0.67
    return 1 / (4 * math.sqrt(notch.depth / notch.radius) + 2) if is_shallow else 0.0


def structural_radius(yielding: float) -> float:
    """ρ* of a ring groove."""
    return math.pow(10, -(0.514 + 0.00152 * yielding))


def stress_gradients(notch: Notch) -> Triple:
    """G′ of a notch that has `shape_factors`."""
    d, r = notch.diameter, notch.radius
    if notch.kind == "cross hole":
        return 2.3 / r, 2.3 / r + 2 / d, 1.15 / r + 2 / d
    phi = steepening(notch)
    steepness = (2.3 if notch.kind in ("shoulder", "undercut") else 2.0) / r
    return steepness * (1 + phi), steepness * (1 + phi), steepness / 2


def tested_factors(notch: Notch, tensile: float, yielding: float) -> tuple[Triple, float]:
    """β as it was measured, and the diameter at which it was."""
    # The weakest steels take the factors of the weakest that was tested, which are higher.
    s = max(tensile, TESTED_STRENGTHS[0]) / 1000
    if notch.kind in KEYWAYS:
        bending, more = 3.0 * s**0.38, 1.15 if notch.kind == "two keyways" else 1.0
        return (more * bending, more * bending, more * (0.56 * bending + 0.1)), 40
    if notch.kind == "press fit":
        bending = 2.7 * s**0.43
        return (bending, bending, 0.65 * bending), 40
    if notch.kind in SPLINES:
        bent, twisted = (1 + one * math.expm1(0.42 * s**2) for one in SPLINE_SHARES[notch.kind])
        return (bent, bent, twisted), 29
    t, r, grain = notch.depth, notch.radius, structural_radius(yielding)
    q = math.sqrt(t / (r + 2.9 * grain))
    narrow = 1.08 * (notch.width / t) ** -0.2 if 0 < notch.width < 1.4 * t else 1.0
    return (
        narrow * min(0.9 * (1.27 + 1.17 * q), 4),
        narrow * min(0.9 * (1.14 + 1.08 * q), 4),
        narrow * min(1.48 + 0.45 * math.sqrt(t / (r + grain)), 2.5),
    ), 30


def notch_factors(notch: Notch, tensile: float, yielding: float) -> NotchFactors:
    """For a steel with these strengths at the notch's size."""
    if notch.factors:
        bending, torsion = notch.factors
        return NotchFactors((bending, bending, torsion))
    if notch.kind == "plain":
        return NotchFactors((1.0, 1.0, 1.0))
    if shape := shape_factors(notch):
        gradient = stress_gradients(notch)
        reach = 10 ** -(0.7 if notch.hardened else 0.33 + yielding / 712)
        pairs = zip(shape, gradient, strict=True)
        support = tuple(min(1 + math.sqrt(slope) * reach, alpha) for alpha, slope in pairs)
        fatigue = tuple(alpha / n for alpha, n in zip(shape, support, strict=True))
        return NotchFactors(fatigue, shape, gradient, support)
    tested, diameter = tested_factors(notch, tensile, yielding)
    return NotchFactors(
        tuple(beta * _k3(beta, diameter) / _k3(beta, notch.diameter) for beta in tested)
    )


def _k3(notch_factor: float, diameter: float) -> float:
    return 1 - 0.2 * math.log10(notch_factor) * size_share(diameter)


def roughness_factor(notch: Notch, tensile: float) -> float:
    """K_Fσ. A measured notch factor holds the roughness of its test pieces already."""

    def of(roughness: float) -> float:
        return 1 - 0.22 * math.log10(max(roughness, 1.0)) * (math.log10(tensile / 20) - 1)

    if notch.kind in TESTED_AS_MADE:
        return 1.0
    return of(notch.roughness) / (of(20) if notch.kind == "ring groove" else 1.0)


def sharpness_faults(notch: Notch) -> Iterator[InputError]:
    shape = shape_factors(notch) if notch.kind in _FILLETED and not notch.factors else None
    if shape and (notch.radius < 0.03 * notch.depth or max(shape) > 6):
        yield InputError(
            f"A radius of {notch.radius:g} mm is sharper than the notch factor holds for: at least "
            "3% of the step's height, and a factor of at most 6.",
            "radius",
        )


def _wall_faults(notch: Notch) -> Iterator[InputError]:
    """All factors but a cross hole's are those of a solid shaft."""
    if notch.kind in KEYWAYS and takes_key(notch.diameter) > takes_key(notch.diameter, notch.bore):
        yield InputError("The keyway takes more than half of the wall.", "bore")
    if notch.cut > (notch.diameter - notch.bore) / 2:
        yield InputError(f"The {notch.kind} takes more than half of the wall.", "bore")
    if notch.kind == "cross hole" and notch.bore > _THINNEST_TUBE * notch.diameter * (1 + 1e-9):
        message = f"A cross hole's factor holds for a bore of up to {_THINNEST_TUBE:.0%}."
        yield InputError(message, "bore")


def range_faults(notch: Notch, factors: NotchFactors, tensile: float) -> Iterator[InputError]:
    """Where the notch lies outside what the factors were fitted to."""
    if notch.diameter > _LARGEST_DIAMETER:
        message = f"Ø{notch.diameter:g} is beyond the {_LARGEST_DIAMETER:g} mm that DIN 743 covers."
        yield InputError(message, "diameter")
    if notch.factors:
        return
    if notch.bore:
        yield from _wall_faults(notch)
    if notch.kind in _FILLETED:
        yield from sharpness_faults(notch)
        if notch.diameter > 0.98 * notch.larger_diameter:
            message = "The step is under the 2% of the diameter that the notch factor holds for."
            yield InputError(message, "larger_diameter")
    elif not factors.shape and notch.kind != "plain" and tensile > TESTED_STRENGTHS[1]:
        message = f"A {notch.kind}'s factor was measured up to 1,200 MPa, not at {tensile:,.0f}."
        yield InputError(message, "kind")
