"""A weld round a shaft, by the nominal stresses and detail categories of EN 1993-1-9.

A weld's flaws and residual stress decide its fatigue strength, so neither the steel nor the mean
stress counts. The categories and the strength of the weld metal are from memory, and so
model-labelled. Sizes are in mm and stresses in MPa.
"""

import math

from shaftline.shafts.materials import Material
from shaftline.shafts.strength.section import (
    Loading,
    Notch,
    Safety,
    StressWorking,
    peak_of,
    reciprocal,
)

# The range of normal stress that lasts two million cycles. The first is that of a tube with a
# fillet weld to a plate, and the second that of tubes that are butt-welded right through.
CATEGORIES = {"weld": 40.0, "butt weld": 71.0}
SHEAR_CATEGORY = 80.0
# The shares of those that last for ever: the ranges at 5 million cycles, and in shear at 100.
_ENDLESS, _ENDLESS_IN_SHEAR = (2 / 5) ** (1 / 3), (2 / 100) ** (1 / 5)
TESTED_WALL = 25.0
# Welding undoes cold work and tempering, and the usual filler is no stronger than this.
WELD_YIELD_STRENGTH = 355.0


def weld_safety(
    steel: Material, notch: Notch, mean: Loading, amplitude: Loading, peak: Loading | None = None
) -> Safety:
    """For endless life, in the shaft's section at the weld's toe."""
    tensile, yielding = steel.strengths(notch.treated_diameter)
    yielding = min(yielding, WELD_YIELD_STRENGTH)
    wall = (notch.diameter - notch.bore) / 2
    size = min(1.0, math.pow(TESTED_WALL / wall, 0.2))
    means, amplitudes = notch.stresses(mean), notch.stresses(amplitude)
    peaks = notch.stresses(peak_of(mean, amplitude, peak))

    def working(kind: int, endless_range: float, yield_limit: float) -> StressWorking:
        return StressWorking(
            mean=means[kind],
            amplitude=amplitudes[kind],
            peak=peaks[kind],
            shape_factor=None,
            notch_factor=1.0,
            size_factor=size,
            roughness_factor=1.0,
            endurance=size * endless_range / 2,
            yield_limit=yield_limit,
        )

    axial, bending = (working(kind, _ENDLESS * CATEGORIES[notch.kind], yielding) for kind in (0, 1))
    torsion = working(2, _ENDLESS_IN_SHEAR * SHEAR_CATEGORY, yielding / math.sqrt(3))
    tiring = math.hypot(
        (axial.amplitude + bending.amplitude) / bending.endurance,
        torsion.amplitude / torsion.endurance,
    )
    straining = math.hypot(
        (axial.peak + bending.peak) / yielding, torsion.peak / torsion.yield_limit
    )
    return Safety(
        fatigue=reciprocal(tiring),
        yielding=reciprocal(straining),
        tensile_strength=tensile,
        yield_strength=yielding,
        axial=axial,
        bending=bending,
        torsion=torsion,
    )
