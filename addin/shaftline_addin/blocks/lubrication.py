"""The lubrication block, for every study that works out a modified bearing life."""

from shaftline.bearings.duty import Running
from shaftline.bearings.lubrication import Oil, oil_of_grade
from shaftline.errors import InputError
from shaftline_addin.blocks.unused import unused
from shaftline_addin.quantities.bearings import TEMPERATURE, VISCOSITY
from shaftline_addin.quantities.lubricants import CLEANLINESS, GRADE, level_or_factor
from shaftline_addin.sheets.declare.groups import Group, cell
from shaftline_addin.sheets.values.kinds import Choice, YesNo

_USUAL_GRADE = "VG 68"
_GRADE_TOLERANCE = 0.1  # of the viscosity at 40 °C, by ISO 3448


class Lubrication(Group):
    lubricant: str = cell(
        "Lubricant",
        Choice(("oil", "grease")),
        note="oil or grease",
        example="oil",
    )
    grade: str | None = cell(
        "Viscosity grade",
        GRADE,
        note="Of a mineral oil, or of the grease's base oil",
        example=_USUAL_GRADE,
        default=None,
    )
    nu40: float | None = cell(
        "Viscosity at 40 °C",
        VISCOSITY,
        symbol="ν40",
        note="Optional: both viscosities replace the grade",
        default=None,
        expert=True,
    )
    nu100: float | None = cell(
        "Viscosity at 100 °C", VISCOSITY, symbol="ν100", default=None, expert=True
    )
    temperature: float = cell("Running temperature", TEMPERATURE, symbol="ϑ", example=70)
    cleanliness: str = cell(
        "Cleanliness",
        CLEANLINESS,
        note="A level from the list, an oil's particle code, or eC itself",
        example="normal cleanliness",
    )
    additives: bool = cell(
        "Proven EP additives",
        YesNo(),
        note="They help where κ is below 1",
        example=False,
        default=False,
        expert=True,
    )

    def running(self, reliability: float) -> Running:
        oil = self._oil()
        oil.viscosity_at(self.temperature)  # Refuses an impossible oil here, by its own cell.
        cleanliness = level_or_factor(self.cleanliness)
        return Running(
            oil=oil,
            cleanliness=cleanliness,
            reliability=reliability,
            grease=self.lubricant == "grease",
            additives=self.additives,
        )

    def _overruled_grade(self) -> list[str]:
        """A sentence, if the viscosities that replace the grade are not of that grade."""
        if not (self.grade and self.nu40):
            return []
        nominal = oil_of_grade(self.grade).nu40
        if abs(self.nu40 - nominal) <= _GRADE_TOLERANCE * nominal:
            return []
        return [
            f"'Viscosity grade' says {self.grade}, but the {self.nu40:g} mm²/s given for 40 °C is "
            "used; only one of them can be right."
        ]

    def _has_own_grade(self) -> bool:
        return self.grade != _USUAL_GRADE

    def doubts(self) -> list[str]:
        """Where the user has given two oils. A new sheet's grade is only remarked on."""
        return self._overruled_grade() if self._has_own_grade() else []

    def remarks(self, least_kappa: float) -> list[str]:
        """On what had no part in a run whose thinnest film was this."""
        said = [] if self._has_own_grade() else self._overruled_grade()
        if least_kappa >= 1:
            said += unused(self, "additives", since="no life is rated at a κ below 1")
        return said

    def _oil(self) -> Oil:
        if self.nu40 and self.nu100:
            return Oil(self.nu40, self.nu100)
        if self.nu40 or self.nu100:
            raise InputError("Give both viscosities, or neither.", "nu100" if self.nu40 else "nu40")
        if not self.grade:
            raise InputError("Give the viscosity grade, or both viscosities.", "grade")
        return oil_of_grade(self.grade)
