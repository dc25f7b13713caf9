"""Shaft materials by name, and how a steel's strength falls with its size."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from shaftline.errors import InputError, raise_any
from shaftline.steels import grade_and_condition, match_steel
from shaftline.steels import material_key as material_key

STEEL_MODULUS = 210_000.0
STEEL_DENSITY = 7850.0
STEEL_POISSON = 0.3

Treatment: TypeAlias = Literal[
    "structural",
    "quenched",
    "case-hardening",
    "case-hardening CrNiMo",
    "nitriding",
    "other",
    "cold-drawn",
    "stainless",
    "austenitic",
]
# DIN 743 covers no stainless steel. These shares of its fatigue limits leave a test bar in bending
# 0.45 and 0.4 of the tensile strength, where other steels have 0.5. Model-labelled.
_ENDURANCE_SHARES = {"stainless": 0.9, "austenitic": 0.8}
STAINLESS = tuple(_ENDURANCE_SHARES)

# K1 = 1 − slope·lg(d/first), for d from first to last: (first, last, slope).
_SLIGHT, _MEDIUM, _STEEP = (100, 300, 0.23), (16, 300, 0.26), (16, 150, 0.41)
SIZE_CURVES: dict[Treatment, tuple[tuple[float, float, float], ...]] = {
    "structural": (_SLIGHT, (32, 300, 0.26)),
    "quenched": (_MEDIUM, (16, 300, 0.34)),
    "case-hardening": (_STEEP, _STEEP),
    "case-hardening CrNiMo": (_MEDIUM, _MEDIUM),
    "nitriding": (_SLIGHT, _SLIGHT),
    # The standard has none for these, so they are model-labelled. Drawing hardens a thick bar less,
    # and a stainless bar is sold with one strength up to about 160 mm.
    "cold-drawn": ((32, 300, 0.34), (32, 300, 0.34)),
    "stainless": (_SLIGHT, _SLIGHT),
    "austenitic": (_SLIGHT, _SLIGHT),
}


@dataclass(frozen=True)
class Material:
    """Strengths in MPa, of a bar of 16 mm (nitriding steel: 100 mm). E in MPa, density in kg/m³.

    "quenched" is quenched and tempered. A material of the treatment "other" gives a segment its
    mass and stiffness, but its strength is not checked.
    """

    name: str
    treatment: Treatment = "other"
    tensile_strength: float | None = None
    yield_strength: float | None = None
    modulus: float = STEEL_MODULUS
    density: float = STEEL_DENSITY
    poisson: float = STEEL_POISSON

    def __post_init__(self) -> None:
        faults = elastic_faults(self.modulus, self.density, self.poisson)
        tensile, yielding = self.tensile_strength or 0, self.yield_strength or 0
        if self.has_strength and not 250 <= tensile <= 2500:
            message = f"The tensile strength is {tensile:g} MPa; a steel's is from 250 to 2,500."
            faults.append(InputError(message, "tensile_strength"))
        elif self.has_strength and not 0.25 * tensile <= yielding <= tensile:
            need = f"from a quarter to all of the tensile strength, {tensile:g} MPa"
            message = f"The yield strength is {yielding:g} MPa; it must be {need}."
            faults.append(InputError(message, "yield_strength"))
        raise_any(faults)

    @property
    def has_strength(self) -> bool:
        return self.treatment != "other"

    @property
    def endurance_share(self) -> float:
        """Its fatigue limits over those of an ordinary steel of its tensile strength."""
        return _ENDURANCE_SHARES.get(self.treatment, 1.0)

    def strengths(self, diameter: float) -> tuple[float, float]:
        """The tensile and the yield strength of a bar that was heat treated at this diameter.

        The factor is K1 of DIN 743-2, which differs for the two.

        >>> [round(strength) for strength in find_material("34CrMo4").strengths(50)]
        [871, 665]
        """
        if not (self.has_strength and self.tensile_strength and self.yield_strength):
            message = f"The strength of '{self.name}' is not known; name a steel, such as C45."
            raise InputError(message, "steel")
        tensile, yielding = (
            1 - slope * math.log10(min(max(diameter, first), last) / first)
            for first, last, slope in SIZE_CURVES[self.treatment]
        )
        return tensile * self.tensile_strength, yielding * self.yield_strength


def elastic_faults(modulus: float, density: float, poisson: float) -> list[InputError]:
    faults = []
    if not 1000 <= modulus <= 1.2e6:
        need = "from 1,000 to 1,200,000 MPa. Is it in another unit? Steel has 210,000 MPa"
        faults.append(InputError(f"E is {modulus:g} MPa; it must be {need}.", "modulus"))
    if not 100 <= density <= 1e5:
        need = "from 100 to 100,000 kg/m³. Is it in another unit? Steel has 7,850 kg/m³"
        message = f"The density is {density:g} kg/m³; it must be {need}."
        faults.append(InputError(message, "density"))
    if not 0 <= poisson <= 0.5:
        need = "from 0 to 0.5. Steel has 0.3"
        faults.append(InputError(f"Poisson's ratio is {poisson:g}; it must be {need}.", "poisson"))
    return faults


# The strengths are those of DIN 743-3, as the package din743 by hanslhansl lists them.
STEELS = (
    Material("S235", "structural", 360, 235),
    Material("E295", "structural", 470, 295),
    Material("S355", "structural", 470, 355),
    Material("E335", "structural", 570, 335),
    Material("C35", "quenched", 630, 430),
    Material("C45", "quenched", 700, 490),
    Material("34CrMo4", "quenched", 1000, 800),
    Material("42CrMo4", "quenched", 1100, 900),
    Material("50CrMo4", "quenched", 1100, 900),
    Material("34CrNiMo6", "quenched", 1200, 1000),
    Material("16MnCr5", "case-hardening", 1000, 695),
    Material("18CrNiMo7-6", "case-hardening CrNiMo", 1200, 850),
    Material("31CrMoV9", "nitriding", 1000, 800),
)
MATERIALS = (
    *STEELS,
    Material("Steel"),
    Material("Stainless steel", modulus=200_000, density=7900),
    Material("Cast iron", modulus=110_000, density=7200, poisson=0.26),
    Material("Aluminium", modulus=70_000, density=2700, poisson=0.33),
    Material("Titanium", modulus=114_000, density=4430, poisson=0.34),
    Material("Bronze", modulus=110_000, density=8800, poisson=0.34),
    Material("Copper", modulus=120_000, density=8900, poisson=0.34),
)


def _aisi(name: str, treatment: Treatment, tensile: float, yielding: float) -> Material:
    return Material(f"AISI {name}", treatment, tensile, yielding, modulus=207_000)


def _stainless(
    name: str, treatment: Treatment, tensile: float, yielding: float, density: float
) -> Material:
    return Material(name, treatment, tensile, yielding, modulus=200_000, density=density)


# A tempered bar was tested at 25 mm and stands here as one of 16 mm, which is on the safe side.
_PUBLISHED_STEELS = (
    # Shigley's Mechanical Engineering Design, Table A-20: least values, for bars up to 32 mm.
    _aisi("1010 HR", "structural", 320, 180),
    _aisi("1010 CD", "cold-drawn", 370, 300),
    _aisi("1015 HR", "structural", 340, 190),
    _aisi("1015 CD", "cold-drawn", 390, 320),
    _aisi("1018 HR", "structural", 400, 220),
    _aisi("1018 CD", "cold-drawn", 440, 370),
    _aisi("1020 HR", "structural", 380, 210),
    _aisi("1020 CD", "cold-drawn", 470, 390),
    _aisi("1030 HR", "structural", 470, 260),
    _aisi("1030 CD", "cold-drawn", 520, 440),
    _aisi("1035 HR", "structural", 500, 270),
    _aisi("1035 CD", "cold-drawn", 550, 460),
    _aisi("1040 HR", "structural", 520, 290),
    _aisi("1040 CD", "cold-drawn", 590, 490),
    _aisi("1045 HR", "structural", 570, 310),
    _aisi("1045 CD", "cold-drawn", 630, 530),
    _aisi("1050 HR", "structural", 620, 340),
    _aisi("1050 CD", "cold-drawn", 690, 580),
    _aisi("1060 HR", "structural", 680, 370),
    # As C35 and C45 above.
    _aisi("1035 Q&T", "quenched", 630, 430),
    _aisi("1045 Q&T", "quenched", 700, 490),
    # Typical values: MatWeb's for 4130, and eFunda's for 4140.
    _aisi("4130 normalized", "quenched", 670, 435),
    _aisi("4140 annealed", "structural", 655, 417),
    _aisi("4140 normalized", "quenched", 1020, 655),
    _aisi("4140 Q&T 650°C", "quenched", 758, 655),
    _aisi("4140 Q&T 540°C", "quenched", 951, 834),
)
# From memory, and so model-labelled.
RECALLED_STEELS = (
    # The handbooks' values.
    _aisi("1040 Q&T 650°C", "quenched", 634, 434),
    _aisi("1050 Q&T 650°C", "quenched", 717, 538),
    _aisi("1144 HR", "structural", 670, 365),
    _aisi("1144 CD", "cold-drawn", 745, 620),
    _aisi("4130 annealed", "structural", 560, 360),
    _aisi("4130 Q&T 650°C", "quenched", 814, 703),
    _aisi("4340 annealed", "structural", 745, 470),
    _aisi("4340 Q&T 650°C", "quenched", 965, 855),
    _aisi("4340 Q&T 540°C", "quenched", 1170, 1080),
    _aisi("8620 annealed", "structural", 536, 385),
    _aisi("8620 case-hardened", "case-hardening", 870, 575),
    # For bars: the least values of EN 10088-3 or of ASTM A276 and A564, whichever are lower.
    _stainless("AISI 303 annealed", "austenitic", 500, 190, 7900),
    _stainless("AISI 304 annealed", "austenitic", 500, 190, 7900),
    _stainless("AISI 304L annealed", "austenitic", 485, 170, 7900),
    _stainless("AISI 316 annealed", "austenitic", 500, 200, 8000),
    _stainless("AISI 316L annealed", "austenitic", 485, 170, 8000),
    _stainless("AISI 316Ti annealed", "austenitic", 500, 200, 8000),
    _stainless("AISI 410 annealed", "stainless", 480, 275, 7700),
    _stainless("AISI 410 QT650", "stainless", 650, 450, 7700),
    _stainless("AISI 416 annealed", "stainless", 480, 275, 7700),
    _stainless("AISI 416 QT650", "stainless", 650, 450, 7700),
    # Neither standard has a least strength for annealed 420, so this one is typical.
    _stainless("AISI 420 annealed", "stainless", 655, 345, 7700),
    _stainless("AISI 420 QT700", "stainless", 700, 500, 7700),
    _stainless("AISI 420 QT800", "stainless", 800, 600, 7700),
    _stainless("AISI 431 QT800", "stainless", 800, 600, 7700),
    _stainless("17-4PH H1150", "stainless", 930, 725, 7800),
    _stainless("17-4PH H1025", "stainless", 1070, 1000, 7800),
    _stainless("17-4PH H900", "stainless", 1310, 1170, 7800),
    _stainless("Duplex 2205 annealed", "stainless", 650, 450, 7800),
)
# Those that every workbook finds, whether or not its sheet lists them.
MORE_STEELS = (*_PUBLISHED_STEELS, *RECALLED_STEELS)


def find_material(name: str, materials: Sequence[Material] = MATERIALS) -> Material:
    """The one of `materials`, or else of `MORE_STEELS`.

    An AISI or stainless grade whose condition is left open is taken in its weakest.

    >>> [find_material(name).name for name in ("42 CrMo 4+QT", "C45E", "s355j2", "SAE 1020")]
    ['42CrMo4', 'C45', 'S355', 'AISI 1020 HR']
    """
    by_name = {material.name: material for material in materials}
    if (listed := match_steel(name, by_name)) is not None:
        return by_name[listed]
    grade, condition = grade_and_condition(name) or ("", "")
    conditions = _conditions_of(grade, (*MORE_STEELS, *materials))
    if condition in conditions:
        return conditions[condition]
    if meant := [steel for full, steel in conditions.items() if full.startswith(condition)]:
        return min(meant, key=lambda steel: steel.tensile_strength or 0)
    names = [material.name for material in conditions.values() or materials]
    known = ", ".join(names[:25]) + (", ..." if names[25:] else "")
    raise InputError(f"There is no material '{name[:40]}'. Known are: {known}.", "steel")


def _conditions_of(grade: str, materials: Sequence[Material]) -> dict[str, Material]:
    """Of two in the same condition, the later counts."""
    conditions = {}
    for material in materials:
        parts = grade_and_condition(material.name)
        if parts and parts[0] == grade:
            conditions[parts[1]] = material
    return conditions


def condition_remarks(name: str, steel: Material) -> list[str]:
    """A sentence, if the name left the steel's condition open."""
    typed, taken = grade_and_condition(name), grade_and_condition(steel.name)
    if not (typed and taken and len(typed[1]) < len(taken[1])):
        return []
    return [
        f"'{name[:40]}' is taken as {steel.name}, the weakest listed condition that it may mean; "
        "name the condition if yours is another."
    ]
