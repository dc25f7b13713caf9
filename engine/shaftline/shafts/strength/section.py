"""One notched cross-section, its loads, and what a method finds for it."""

import math
from dataclasses import KW_ONLY, dataclass, replace
from typing import Literal, NamedTuple, TypeAlias, get_args

from shaftline.errors import InputError, raise_any

NotchKind: TypeAlias = Literal[
    "shoulder",
    "keyway",
    "two keyways",
    "press fit",
    "ring groove",
    "round groove",
    "cross hole",
    "spline",
    "involute spline",
    "serration",
    "plain",
    "thread",
    "undercut",
    "weld",
    "butt weld",
    "own factor",
]
NOTCH_KINDS: tuple[NotchKind, ...] = get_args(NotchKind)
KEYWAYS = ("keyway", "two keyways")
GROOVES = ("ring groove", "round groove")
SPLINES = ("spline", "involute spline", "serration")
WELDS = ("weld", "butt weld")
STEPPED = ("shoulder", *GROOVES, "thread", "undercut")
ROUNDED = (*STEPPED, "cross hole")

# Rz in µm of a finely turned surface.
DEFAULT_ROUGHNESS = 6.3
_LARGEST_HOLE = 0.3
_LARGEST_FACTOR = 20


class Loading(NamedTuple):
    """A force in N, and moments in N·m. Signs do not matter."""

    axial: float = 0.0
    bending: float = 0.0
    torque: float = 0.0


@dataclass(frozen=True)
class Notch:
    """Sizes in mm, and the roughness Rz in µm. A notch that exists has been checked.

    `diameter` is at the notch's root, but at a keyway or a hole it is the shaft's.
    `larger_diameter` is the one beside a shoulder or a groove. `radius` is the fillet's, or the
    hole's. `width` is a ring groove's, if it is narrow. The steel has the strength of a bar of
    `blank_diameter`, or else of the largest diameter given. A "spline" is straight-sided.

    An undercut lies `relief` below its seat, and its larger diameter is the shoulder's. `factors`
    are fatigue notch factors, β or Kf, in bending and in torsion, which replace the method's own.
    """

    kind: NotchKind
    diameter: float
    larger_diameter: float = 0.0
    radius: float = 0.0
    _: KW_ONLY
    bore: float = 0.0
    width: float = 0.0
    roughness: float = DEFAULT_ROUGHNESS
    hardened: bool = False
    blank_diameter: float = 0.0
    relief: float = 0.0
    factors: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        faults = self._faults() + self._factor_faults()
        raise_any([InputError(message, name) for name, message in faults])

    @property
    def depth(self) -> float:
        return (self.larger_diameter - self.diameter) / 2

    @property
    def cut(self) -> float:
        """How far its root lies below the surface of its own segment."""
        if self.kind == "undercut":
            return self.relief
        return self.depth if self.larger_diameter and self.kind != "shoulder" else 0.0

    @property
    def treated_diameter(self) -> float:
        return max(self.diameter, self.larger_diameter, self.blank_diameter)

    @property
    def section_properties(self) -> tuple[float, float, float]:
        """The area in mm², and the section moduli in bending and in torsion in mm³."""
        d, hole = self.diameter, self.radius if self.kind == "cross hole" else 0.0
        area = math.pi / 4 * (d**2 - self.bore**2) - 2 * hole * (d - self.bore)
        modulus, lost = (
            math.pi / 32 * (d**4 - self.bore**4) / d,
            hole * (d**3 - self.bore**3) / (3 * d),
        )
        return area, modulus - lost, 2 * modulus - lost

    def stresses(self, loading: Loading) -> tuple[float, float, float]:
        """The nominal axial, bending and torsion stress in MPa."""
        area, in_bending, in_torsion = self.section_properties
        return (
            abs(loading.axial) / area,
            1000 * abs(loading.bending) / in_bending,
            1000 * abs(loading.torque) / in_torsion,
        )

    def resized(self, diameter: float, in_proportion: bool = True) -> "Notch":
        """At another diameter: scaled as a whole, or else with the same step, radius and bore."""
        scale = diameter / self.diameter if in_proportion else 1.0
        return replace(
            self,
            diameter=diameter,
            larger_diameter=self.larger_diameter and diameter + 2 * scale * self.depth,
            radius=scale * self.radius,
            bore=scale * self.bore,
            width=scale * self.width,
            relief=scale * self.relief,
        )

    def _factor_faults(self) -> list[tuple[str, str]]:
        if self.factors is None:
            is_needed = self.kind == "own factor"
            return [("factors", "Give the notch's own factor in bending.")] if is_needed else []
        if self.kind in WELDS:
            return [("factors", "A weld is rated by its detail category, and takes no factor.")]
        return [
            ("factors", f"A notch factor is {factor:g}; it must be from 1 to {_LARGEST_FACTOR}.")
            for factor in dict.fromkeys(self.factors)
            if not 1 <= factor <= _LARGEST_FACTOR
        ]

    def _faults(self) -> list[tuple[str, str]]:
        d = self.diameter
        if self.kind not in NOTCH_KINDS:
            return [("kind", f"The notch must be one of {', '.join(NOTCH_KINDS)}.")]
        if not 0.1 <= d <= 1e4:
            return [("diameter", f"The diameter is {d:g} mm; it must be from 0.1 to 10,000 mm.")]
        faults = []
        if not 0 <= self.bore < d:
            faults.append(("bore", f"The bore, {self.bore:g} mm, leaves no wall at Ø{d:g}."))
        if not 0.1 <= self.roughness <= 400:
            faults.append(
                ("roughness", f"Rz is {self.roughness:g} µm; it must be from 0.1 to 400.")
            )
        for name, size in (("width", self.width), ("relief", self.relief)):
            if not 0 <= size <= 1e4:
                faults.append((name, f"The {name} is {size:g} mm; it must be 0 or more."))
        return faults + self._shape_faults()

    def _shape_faults(self) -> list[tuple[str, str]]:
        d, larger, r = self.diameter, self.larger_diameter, self.radius
        faults = []
        if larger <= d if self.kind in STEPPED else larger != 0 and larger < d:
            message = f"The larger diameter is {larger:g} mm; it must be above {d:g} mm."
            faults.append(("larger_diameter", message))
        # The standard's own example has a radius of 1.25 times the step's height.
        elif self.kind in ("shoulder", "ring groove") and r > (larger - d) * (1 + 1e-9):
            message = f"The radius, {r:g} mm, is larger than the step from Ø{d:g} to Ø{larger:g}."
            faults.append(("radius", message))
        if self.kind in ROUNDED and not 0 < r <= 1e4:
            faults.append(("radius", f"A {self.kind} needs its radius, above 0 mm."))
        elif self.kind == "cross hole" and 2 * r > _LARGEST_HOLE * d * (1 + 1e-9):
            most = f"{_LARGEST_HOLE * d / 2:.4g} mm on Ø{d:g}"
            faults.append(("radius", f"The hole's radius is {r:g} mm; the method goes to {most}."))
        return faults


@dataclass(frozen=True, kw_only=True)
class StressWorking:
    """The working for one kind of stress, in MPa. A method leaves out what it does not use.

    `endurance` is the part's limit without a mean stress, and `bearable` the one with it.
    """

    mean: float
    amplitude: float
    peak: float
    shape_factor: float | None
    gradient: float | None = None
    support: float | None = None
    notch_factor: float
    size_factor: float
    roughness_factor: float
    total_factor: float | None = None
    endurance: float
    equivalent_mean: float | None = None
    mean_sensitivity: float | None = None
    bearable: float | None = None
    yield_limit: float


@dataclass(frozen=True)
class Safety:
    """A safety is infinite where nothing loads the section. The strengths are at its size.

    `out_of_range` says where the method is stretched; each `argument` is a field of the notch.
    """

    fatigue: float
    yielding: float
    tensile_strength: float
    yield_strength: float
    axial: StressWorking
    bending: StressWorking
    torsion: StressWorking
    out_of_range: tuple[InputError, ...] = ()

    def share(self, fatigue: float, yielding: float) -> float:
        """The lesser of the two safeties, each over the one that is wanted."""
        return min(self.fatigue / fatigue, self.yielding / yielding)


def reciprocal(usage: float) -> float:
    return 1 / usage if usage > 1e-9 else math.inf


def peak_of(mean: Loading, amplitude: Loading, peak: Loading | None) -> Loading:
    """No peak is below the running load, whatever is given."""
    triples = zip(mean, amplitude, peak or Loading(), strict=True)
    return Loading(*(max(abs(steady) + abs(swing), abs(top)) for steady, swing, top in triples))
