"""The safety of a notched section against fatigue and against yield, by DIN 743-1."""

import math
from bisect import bisect

from shaftline.errors import InputError
from shaftline.shafts.materials import Material
from shaftline.shafts.strength.notch_factors import (
    notch_factors,
    range_faults,
    roughness_factor,
    size_share,
)
from shaftline.shafts.strength.section import (
    STEPPED,
    WELDS,
    Loading,
    Notch,
    Safety,
    StressWorking,
    peak_of,
    reciprocal,
)
from shaftline.shafts.strength.welds import weld_safety

# The standard's least safety, which covers only the doubt in the method.
LEAST_SAFETY = 1.2
# Shares of the tensile strength that a polished test bar endures: axial, bending and torsion.
ENDURED = (0.4, 0.5, 0.3)
# γF rises by a step as the stress concentration passes each of these.
RESERVE_STEPS = (1.5, 2.0, 3.0)
_TORSION = 2
# MPa. A smaller amplitude is rounding noise.
NO_STRESS = 1e-6


def din743_safety(
    steel: Material,
    notch: Notch,
    mean: Loading,
    amplitude: Loading,
    peak: Loading | None = None,
    case: int = 2,
) -> Safety:
    """For endless life. In `case` 1 an overload leaves the mean as it is; in 2 it rises too.

    A compressive mean stress counts as a tensile one, and a hard surface earns no factor K_V in
    fatigue. Both are on the safe side.

    >>> from shaftline.shafts.materials import find_material
    >>> loads = Loading(torque=3000), Loading(bending=1200), Loading(0, 1800, 4500)
    >>> found = din743_safety(find_material("42CrMo4"), Notch("keyway", 50), *loads, case=1)
    >>> round(found.fatigue, 2), round(found.yielding, 2)
    (1.27, 2.57)
    """
    if case not in (1, 2):
        raise InputError(f"The case is {case}; it must be 1 or 2.", "case")
    if notch.kind in WELDS:
        return weld_safety(steel, notch, mean, amplitude, peak)
    tensile, yielding = steel.strengths(notch.treated_diameter)
    factors, rough = notch_factors(notch, tensile, yielding), roughness_factor(notch, tensile)
    means, amplitudes = notch.stresses(mean), notch.stresses(amplitude)
    peaks = notch.stresses(peak_of(mean, amplitude, peak))
    combined = math.hypot(means[0] + means[1], math.sqrt(3) * means[_TORSION])

    def working(kind: int) -> StressWorking:
        shear = 1 / math.sqrt(3) if kind == _TORSION else 1.0
        size = 1 - 0.2 * size_share(notch.diameter) if kind else 1.0
        surface = 0.575 * rough + 0.425 if kind == _TORSION else rough
        total = factors.fatigue[kind] / size + 1 / surface - 1
        endurance = ENDURED[kind] * steel.endurance_share * tensile / total
        sensitivity = endurance / (2 * tensile - endurance)
        raised = math.prod(plastic_reserve(notch, kind, (factors.shape or factors.fatigue)[kind]))
        limit, steady, swing = shear * raised * yielding, shear * combined, amplitudes[kind]
        bearable = None
        if swing > NO_STRESS and case == 1:
            bearable = max(min(endurance - sensitivity * steady, limit - steady), 0.0)
        elif swing > NO_STRESS:
            ratio = steady / swing
            bearable = min(endurance / (1 + sensitivity * ratio), limit / (1 + ratio))
        return StressWorking(
            mean=means[kind],
            amplitude=swing,
            peak=peaks[kind],
            shape_factor=factors.shape[kind] if factors.shape else None,
            gradient=factors.gradient[kind] if factors.gradient else None,
            support=factors.support[kind] if factors.support else None,
            notch_factor=factors.fatigue[kind],
            size_factor=size,
            roughness_factor=surface,
            total_factor=total,
            endurance=endurance,
            equivalent_mean=steady,
            mean_sensitivity=sensitivity,
            bearable=bearable,
            yield_limit=limit,
        )

    axial, bending, torsion = working(0), working(1), working(_TORSION)
    kinds = axial, bending, torsion
    return Safety(
        fatigue=_combined(*map(_fatigue_usage, kinds)),
        yielding=_combined(*(kind.peak / kind.yield_limit for kind in kinds)),
        tensile_strength=tensile,
        yield_strength=yielding,
        axial=axial,
        bending=bending,
        torsion=torsion,
        out_of_range=tuple(range_faults(notch, factors, tensile)),
    )


def plastic_reserve(notch: Notch, kind: int, concentration: float) -> tuple[float, float]:
    """K2F and γF: what yielding at the surface, and a notch all round, add to the strength."""
    if notch.hardened:
        return 1.0, 1.0
    support = ((1.0, 1.1, 1.0) if notch.bore else (1.0, 1.2, 1.2))[kind]
    if kind == _TORSION or notch.kind not in STEPPED:
        return support, 1.0
    return support, 1 + 0.05 * bisect(RESERVE_STEPS, concentration)


def _fatigue_usage(stress: StressWorking) -> float:
    if stress.bearable is None:
        return 0.0
    return stress.amplitude / stress.bearable if stress.bearable else math.inf


def _combined(axial: float, bending: float, torsion: float) -> float:
    return reciprocal(math.hypot(axial + bending, torsion))
