"""Whether a design leaves room for the parts that the paper's model lacks: cage, ribs and walls."""

import math
from dataclasses import dataclass

from shaftline.bearings.roller_design.problem import Bearing, Geometry

# With less than these parts of Dr, of the width and of Dr, a design is tighter than catalog
# bearings are. Model-labelled.
LEAST_CAGE_BAR, LEAST_RIB, LEAST_WALL = 0.15, 0.125, 0.35


@dataclass(frozen=True)
class RoomLeft:
    """In mm: between two rollers, beside each end of a roller, and behind each raceway."""

    gap: float
    rib: float
    outer_wall: float
    inner_wall: float
    lacking: tuple[str, ...]

    @property
    def warning(self) -> str:
        return f"It is tighter than bearings are made: {'; '.join(self.lacking)}." * bool(
            self.lacking
        )


def room_left(bearing: Bearing, at: Geometry) -> RoomLeft:
    pitch, roller = at.pitch_diameter, at.roller_diameter
    gap = max(pitch * math.sin(math.pi / at.roller_count) - roller, 0.0)
    rib = (bearing.width - at.roller_length) / 2
    outer, inner = (
        (bearing.outer_diameter - pitch - roller) / 2,
        (pitch - roller - bearing.bore) / 2,
    )
    cases = (
        (gap < LEAST_CAGE_BAR * roller, f"rollers {gap:.2f} mm apart leave no room for a cage"),
        (rib < LEAST_RIB * bearing.width, f"the ribs get only {rib:.1f} mm"),
        (outer < LEAST_WALL * roller, f"the outer wall is only {outer:.1f} mm"),
    )
    return RoomLeft(
        gap=gap,
        rib=rib,
        outer_wall=outer,
        inner_wall=inner,
        lacking=tuple(words for lacks, words in cases if lacks),
    )
