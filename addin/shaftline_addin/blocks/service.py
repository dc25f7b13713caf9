"""How a bearing is mounted and greased, and what that comes to, for every study that judges one."""

from collections.abc import Sequence
from dataclasses import replace

from shaftline.bearings.life import temperature_factor
from shaftline.bearings.service.assessment import InService
from shaftline.bearings.service.clearance import CLASSES
from shaftline.bearings.service.conditions import WITH_SHAFT, Conditions, Rotating
from shaftline.bearings.service.fits import Seat, Spread
from shaftline.checks import Check as BearingCheck
from shaftline.checks import Grade
from shaftline_addin.blocks.unused import unused
from shaftline_addin.quantities.bearings import TEMPERATURE
from shaftline_addin.quantities.service import (
    CLEARANCE_CLASS,
    RING_DIFFERENCE,
    ROTATING,
    one_clearance,
)
from shaftline_addin.sheets.declare.groups import Group, cell, part
from shaftline_addin.sheets.values.kinds import Check, Number, Text, YesNo
from shaftline_addin.sheets.values.remarks import Noted

_HOURS = Number("h", minimum=1, maximum=1e7)
_CHECKED = Number(shown="[>=10000000]0.0E+00;[>=1000]#,##0;0.00")
_MICRONS, _GRAMS = Number("µm", shown="0"), Number("g", shown="[<3]0.0;#,##0")
_SHOWN_HOURS = Number("h", shown="[>=10000000]0.0E+00;#,##0")


class Upkeep(Group):
    """What holds for all the bearings of a machine."""

    ambient: float = cell(
        "Surrounding temperature",
        TEMPERATURE,
        note="For the estimate of the running temperature",
        example=20,
        default=20.0,
    )
    coldest_start: float | None = cell(
        "Coldest start",
        TEMPERATURE,
        note="Optional: the least load is then checked with the oil this cold",
        default=None,
    )
    oil_flow: float = cell(
        "Circulating oil in l/min",
        Number(minimum=0, maximum=1e4),
        note="Optional: through each bearing; it carries heat off",
        default=0.0,
    )
    vertical: bool = cell(
        "Vertical shaft", YesNo(), note="It halves the grease's hours", example=False, default=False
    )
    regreased: bool = cell(
        "Can be regreased",
        YesNo(),
        note="With no, or with seals, the grease must last the life wanted",
        example=True,
        default=True,
    )
    least_interval: float | None = cell(
        "Shortest regreasing interval", _HOURS, note="Optional", default=None
    )
    wide_range_grease: bool = cell(
        "Wide-range grease",
        YesNo(),
        note="A synthetic grease for up to 130 °C, not 110",
        example=False,
        default=False,
    )
    grease_hours: float | None = cell(
        "Maker's hours for the grease",
        _HOURS,
        note="Optional: its life, or the regreasing interval, in this duty",
        default=None,
    )
    grease_speed_factor: float | None = cell(
        "Grease's highest n·dm",
        Number(minimum=1e4, maximum=5e6),
        note="Optional: from its data sheet, in rpm times mm",
        default=None,
    )

    def conditions(self) -> Conditions:
        return Conditions(
            ambient=self.ambient,
            coldest_start=self.coldest_start,
            oil_flow=self.oil_flow,
            vertical=self.vertical,
            regreased=self.regreased,
            least_interval=self.least_interval,
            wide_range_grease=self.wide_range_grease,
            grease_hours=self.grease_hours,
            grease_speed_factor=self.grease_speed_factor,
        )

    def unused(self, is_greased: bool) -> list[str]:
        """A sentence on the settings that are filled in and do not apply to this lubricant."""
        for_grease = {
            "Vertical shaft": self.vertical,
            "Can be regreased": not self.regreased,
            "Shortest regreasing interval": self.least_interval,
            "Wide-range grease": self.wide_range_grease,
            "Maker's hours for the grease": self.grease_hours,
            "Grease's highest n·dm": self.grease_speed_factor,
        }
        idle = {"Circulating oil": self.oil_flow} if is_greased else for_grease
        names = "; ".join(name for name, value in idle.items() if value)
        return [f"Not used with {'grease' if is_greased else 'oil'}: {names}."] if names else []


class Seats(Group):
    """The same, and the seats of one bearing."""

    slides: bool = cell(
        "Must slide on its seat", YesNo(), note="As a floating one", example=False, default=False
    )
    shaft_class: str = cell(
        "Shaft tolerance class", Text(), note="Optional, such as k5; else advised", default=""
    )
    housing_class: str = cell(
        "Housing tolerance class", Text(), note="Optional, such as H7; else advised", default=""
    )
    clearance_class: str = cell(
        "Clearance class",
        CLEARANCE_CLASS,
        note=f"Optional: {', '.join(CLASSES)}; else advised",
        default="",
    )
    ring_difference: float | None = cell(
        "Inner ring warmer by, in K",
        RING_DIFFERENCE,
        symbol="ΔT",
        note="Optional: else 10, or 5 for a slow bearing",
        default=None,
    )
    upkeep: Upkeep = part()

    def conditions(self, designation: str = "") -> Conditions:
        """A clearance class in `designation`, as the user typed it, counts as given."""
        return replace(
            self.upkeep.conditions(),
            slides=self.slides,
            shaft_class=self.shaft_class,
            housing_class=self.housing_class,
            clearance_class=one_clearance(designation, self.clearance_class),
            ring_difference=self.ring_difference,
            named=designation,
        )

    def remarks(self, found: InService) -> list[str]:
        """On a wish to slide, where the housing that is advised is loose in any case."""
        if self.housing_class or found.conditions.rotating != "inner ring":
            return []
        since = f"a housing of {found.mounting.housing_class} is loose in any case"
        return unused(self, "slides", since=since)


class Service(Seats):
    """The same, for a study that does not yet know which ring turns."""

    rotating: Rotating = cell(
        "Ring that turns against the load",
        ROTATING,
        note="inner ring, outer ring, indeterminate; on a screen, load turns with the shaft",
        example="inner ring",
        default="inner ring",
    )

    def conditions(self, designation: str = "") -> Conditions:
        return replace(super().conditions(designation), rotating=self.rotating)


class CheckRow(Group):
    check: str = cell("Check", Text())
    has: float = cell("Has", _CHECKED)
    limit: float = cell("Limit", _CHECKED)
    passes: bool | str = cell("Result", Check())


def shown_grade(check: BearingCheck) -> bool | str:
    """As a cell of the kind `Check` takes it."""
    return "CHECK" if check.grade is Grade.IN_DOUBT else check.passes


def check_rows(checks: Sequence[BearingCheck]) -> list[CheckRow]:
    """Those that fail come first, and then those in doubt."""
    return [
        CheckRow(
            check=one.title,
            has=one.value,
            limit=one.limit,
            passes=shown_grade(one),
        )
        for one in sorted(checks, key=lambda one: (one.passes, one.holds))
    ]


class ServiceFigures(Group):
    shaft_seat: Noted[str] = cell("Shaft seat", Text())
    housing_seat: Noted[str] = cell("Housing seat", Text())
    clearance_ordered: Noted[str | None] = cell("Clearance to order", Text())
    fit_loss: Noted[float | None] = cell("Clearance lost to fits", _MICRONS)
    heat_loss: Noted[float] = cell("Clearance lost to heat", _MICRONS)
    clearance_left: Noted[float | None] = cell("Clearance left in service", _MICRONS)
    grease_life: Noted[float | None] = cell("Grease life", _SHOWN_HOURS)
    regreasing_interval: Noted[float | None] = cell("Regreasing interval", _SHOWN_HOURS)
    regreasing_quantity: Noted[float | None] = cell("Grease to add", _GRAMS)
    thermal_speed: Noted[float | None] = cell(
        "Thermal speed rating", Number("rpm", shown="#,##0"), symbol="nθr"
    )
    own_temperature: float | None = cell(
        "Estimated running temperature",
        Number("°C", shown="0"),
        note="By its own friction in the hottest step, with no heat from outside",
    )
    temperature_factor: float = cell(
        "Temperature factor on C",
        Number(shown="0.00"),
        symbol="fT",
        note="In the hottest step; 1 up to 150 °C",
    )


def _span(spread: Spread) -> str:
    return f"{round(spread.least)} to {round(spread.most)} µm"


def _seat(name: str, seat: Seat | None) -> Noted[str]:
    if seat is None:
        return Noted(name, "No limits are held for this size")
    limits = f"{seat.lower:+g} to {seat.upper:+g} µm".replace("+0 ", "0 ")
    return Noted(name, f"{limits}; probable interference {_span(seat.interference)}")


def _mean(spread: Spread | None, otherwise: str) -> Noted[float | None]:
    return (
        Noted(spread.mean, f"On average; it ranges from {_span(spread)}")
        if spread
        else Noted(None, otherwise)
    )


def service_figures(found: InService) -> ServiceFigures:
    fit, grease = found.mounting, found.grease
    no_table = "Set at assembly, or not held: ask the maker"
    idle: Noted[float | None] = Noted(None, "Does not apply")
    hours = quantity = idle
    if grease:
        span = f"An estimate: makers give {grease.hours:,.0f} to {grease.most_hours:,.0f} h"
        hours = Noted(grease.hours, "As given" if found.conditions.grease_hours else span)
        if not grease.for_life:
            way = "Through the ring" if found.conditions.rotating == WITH_SHAFT else "From the side"
            fill = f"{way}; the first fill is about {grease.first_fill:.0f} g"
            quantity = Noted(grease.to_add, fill)
    return ServiceFigures(
        shaft_seat=_seat(fit.shaft_class, fit.shaft),
        housing_seat=_seat(fit.housing_class, fit.housing),
        clearance_ordered=Noted(
            fit.clearance_class or None,
            f"{_span(fit.initial)} as made" if fit.initial else no_table,
        ),
        fit_loss=_mean(fit.fit_loss, no_table),
        heat_loss=Noted(fit.heat_loss, f"With the inner ring {fit.ring_difference:g} K the warmer"),
        clearance_left=_mean(fit.operating, no_table),
        grease_life=hours if grease and grease.for_life else idle,
        regreasing_interval=hours if grease and not grease.for_life else idle,
        regreasing_quantity=quantity,
        thermal_speed=Noted(found.thermal_speed, "ISO 15312") if found.thermal_speed else idle,
        own_temperature=found.own_temperature,
        temperature_factor=float(temperature_factor(found.rated.duty.temperatures.max())),
    )
