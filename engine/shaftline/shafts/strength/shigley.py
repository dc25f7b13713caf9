"""Shaft fatigue by distortion energy, as in Shigley's Mechanical Engineering Design.

The constants are those of the 8th to 10th editions. Sizes are in mm and stresses in MPa.
"""

import math
from collections.abc import Sequence
from statistics import NormalDist
from typing import Literal, TypeAlias, get_args

from shaftline.errors import InputError
from shaftline.shafts.materials import Material
from shaftline.shafts.strength.keys import INCH
from shaftline.shafts.strength.notch_factors import Triple, notch_factors, range_faults
from shaftline.shafts.strength.section import (
    KEYWAYS,
    WELDS,
    Loading,
    Notch,
    Safety,
    StressWorking,
    peak_of,
    reciprocal,
)
from shaftline.shafts.strength.welds import weld_safety

Criterion: TypeAlias = Literal["Goodman", "Gerber", "elliptic", "Soderberg"]
CRITERIA: tuple[Criterion, ...] = get_args(Criterion)

KPSI = 6.894757
_LARGEST_DIAMETER = 254.0
# a and b of ka = a·Sut^b, up to a roughness Rz in µm: ground, machined and hot rolled.
_SURFACES = ((3.2, 1.58, -0.085), (50.0, 4.51, -0.265), (math.inf, 57.7, -0.718))
# Neuber's √a in √in, as a cubic in the tensile strength in kpsi: bending, and torsion.
NEUBER = ((0.246, -3.08e-3, 1.51e-5, -2.67e-8), (0.190, -2.51e-3, 1.35e-5, -2.67e-8))
# The book's first estimates of Kt, for a keyseat's fillet of 0.02·d.
KEYSEAT_FILLET = 0.02
FIRST_ESTIMATES: dict[str, Triple] = {
    **dict.fromkeys(KEYWAYS, (2.2, 2.2, 3.0)),
    "ring groove": (5.0, 5.0, 3.0),
}
AXIAL_ENDURANCE = 0.85


def surface_constants(roughness: float) -> tuple[float, float]:
    return next((a, b) for roughest, a, b in _SURFACES if roughness <= roughest)


def surface_factor(tensile: float, roughness: float) -> float:
    a, b = surface_constants(roughness)
    return min(a * math.pow(tensile, b), 1.0)


def size_factor(diameter: float) -> float:
    if diameter <= 51:
        return math.pow(max(diameter, 2.79) / 7.62, -0.107)
    return 1.51 * math.pow(diameter, -0.157)


def standard_deviations(reliability: float) -> float:
    """z of a reliability in percent."""
    return NormalDist().inv_cdf(reliability / 100)


def reliability_factor(reliability: float) -> float:
    return 1 - 0.08 * standard_deviations(reliability)


def endurance_limit(tensile: float, diameter: float, roughness: float, reliability: float) -> float:
    """Se of a turning shaft, with the reliability in percent.

    >>> round(endurance_limit(724, 27.94, 6.3, 99))
    202
    """
    if not 50 <= reliability <= 99.9999:
        message = f"The reliability is {reliability:g}%; it must be from 50 to 99.9999."
        raise InputError(message, "reliability")
    scatter = reliability_factor(reliability)
    factors = surface_factor(tensile, roughness) * size_factor(diameter) * scatter
    return factors * min(tensile, 1400) / 2


def neuber_strength(tensile: float) -> float:
    """In kpsi, within the range that Neuber's constant was fitted to."""
    return min(max(tensile / KPSI, 50), 250)


def neuber_root(tensile: float, in_torsion: bool = False) -> float:
    """√a in √in."""
    strength = neuber_strength(tensile)
    return max(sum(term * strength**power for power, term in enumerate(NEUBER[in_torsion])), 0.0)


def notch_radius(notch: Notch) -> float:
    """A keyseat's is the book's usual one."""
    return KEYSEAT_FILLET * notch.diameter if notch.kind in KEYWAYS else notch.radius


def notch_sensitivity(tensile: float, radius: float, in_torsion: bool = False) -> float:
    """q, by Neuber's equation."""
    return 1 / (1 + neuber_root(tensile, in_torsion) / math.sqrt(radius / INCH))


def criterion_safety(
    criterion: Criterion,
    amplitude: float,
    mean: float,
    endurance: float,
    tensile: float,
    yielding: float,
) -> float:
    """From the von Mises amplitude and mean, with the notch factors in them.

    >>> criterion_safety("Goodman", 50, 175, 200, 700, 560)
    2.0
    """
    swing = amplitude / endurance
    usages = {
        "Goodman": swing + mean / tensile,
        "Gerber": swing / 2 + math.hypot(swing / 2, mean / tensile),
        "elliptic": math.hypot(swing, mean / yielding),
        "Soderberg": swing + mean / yielding,
    }
    if criterion not in usages:
        raise InputError(f"The criterion must be one of {', '.join(CRITERIA)}.", "criterion")
    return reciprocal(usages[criterion])


def von_mises(stresses: Sequence[float], factors: Sequence[float]) -> float:
    """Of an axial, a bending and a torsion stress, each times its factor."""
    axial, bending, torsion = (a * b for a, b in zip(stresses, factors, strict=True))
    return math.hypot(axial + bending, math.sqrt(3) * torsion)


def von_mises_amplitude(amplitudes: Sequence[float], factors: Sequence[float]) -> float:
    """An axial stress counts for more, since a bar endures less of it."""
    return von_mises(amplitudes, (factors[0] / AXIAL_ENDURANCE, *factors[1:]))


def criterion_diameter(
    criterion: Criterion,
    safety: float,
    mean: Loading,
    amplitude: Loading,
    factors: tuple[float, float],
    strengths: tuple[float, float, float],
) -> float:
    """A solid shaft's least diameter under bending and torque, in closed form.

    `factors` are Kf and Kfs, and `strengths` the endurance limit, Sut and Sy.

    >>> loads = Loading(0, 55, 35), Loading(0, 70, 45)
    >>> round(criterion_diameter("Goodman", 2, *loads, (2.2, 1.8), (210, 700, 560)), 2)
    27.27
    """
    bar = Notch("plain", 1.0)
    swing, steady = (von_mises(bar.stresses(one), (0.0, *factors)) for one in (amplitude, mean))
    endurance, tensile, yielding = strengths
    of_bar = criterion_safety(
        criterion,
        amplitude=swing,
        mean=steady,
        endurance=endurance,
        tensile=tensile,
        yielding=yielding,
    )
    return math.cbrt(safety / of_bar)


def shigley_safety(
    steel: Material,
    notch: Notch,
    mean: Loading,
    amplitude: Loading,
    peak: Loading | None = None,
    criterion: Criterion = "Goodman",
    reliability: float = 99.0,
) -> Safety:
    """The safety in fatigue, and against first yield at the notch's root.

    The book reads Kt from charts; here it is α of DIN 743. A press fit and a spline, for which the
    book has no Kt, take that standard's notch factor, and the steel takes its size effect.
    """
    if notch.kind in WELDS:
        return weld_safety(steel, notch, mean, amplitude, peak)
    tensile, yielding = steel.strengths(notch.treated_diameter)
    known = notch_factors(notch, tensile, yielding)
    shape = None if notch.factors else FIRST_ESTIMATES.get(notch.kind, known.shape)
    factors = _fatigue_factors(notch, shape, tensile) if shape else known.fatigue
    endurance = endurance_limit(tensile, notch.diameter, notch.roughness, reliability)
    endurance *= steel.endurance_share
    means, amplitudes = notch.stresses(mean), notch.stresses(amplitude)
    peaks = notch.stresses(peak_of(mean, amplitude, peak))
    swing = von_mises_amplitude(amplitudes, factors)
    steady = von_mises(means, factors)
    faults = [one for one in range_faults(notch, known, tensile) if one.argument != "diameter"]
    if notch.diameter > _LARGEST_DIAMETER:
        message = f"Ø{notch.diameter:g} is beyond the 254 mm that the size factor holds for."
        faults.append(InputError(message, "diameter"))

    def working(kind: int, endured: float, shear: float = 1.0) -> StressWorking:
        return StressWorking(
            mean=means[kind],
            amplitude=amplitudes[kind],
            peak=peaks[kind],
            shape_factor=shape[kind] if shape else None,
            notch_factor=factors[kind],
            size_factor=size_factor(notch.diameter),
            roughness_factor=surface_factor(tensile, notch.roughness),
            endurance=shear * endured / factors[kind],
            equivalent_mean=shear * steady,
            yield_limit=shear * yielding / factors[kind],
        )

    return Safety(
        fatigue=criterion_safety(
            criterion,
            amplitude=swing,
            mean=steady,
            endurance=endurance,
            tensile=tensile,
            yielding=yielding,
        ),
        yielding=reciprocal(von_mises(peaks, factors) / yielding),
        tensile_strength=tensile,
        yield_strength=yielding,
        axial=working(0, AXIAL_ENDURANCE * endurance),
        bending=working(1, endurance),
        torsion=working(2, endurance, 1 / math.sqrt(3)),
        out_of_range=tuple(faults),
    )


def _fatigue_factors(notch: Notch, shape: Triple, tensile: float) -> Triple:
    radius = notch_radius(notch)
    more = 1.15 if notch.kind == "two keyways" else 1.0
    return tuple(
        more * (1 + notch_sensitivity(tensile, radius, kind == 2) * (factor - 1))
        for kind, factor in enumerate(shape)
    )
