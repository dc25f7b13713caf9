"""Fits and bearing clearance."""

from collections.abc import Sequence
from typing import Annotated

from shaftline.bearings.duty import Running, duty_cycle
from shaftline.bearings.service.conditions import Conditions, Rotating
from shaftline.bearings.service.iso286 import LARGEST_SIZE, deviations
from shaftline.bearings.service.mounting import mount
from shaftline.errors import InputError
from shaftline_addin.functions import _fit_formulas
from shaftline_addin.functions._catalog_argument import OwnTable, find_bearing
from shaftline_addin.functions._serviced import Designation, served, with_notes
from shaftline_addin.functions.declare import (
    Arg,
    Example,
    Headers,
    with_headers,
    worksheet_function,
)
from shaftline_addin.quantities.bearings import AxialLoad, RadialLoad, Speed
from shaftline_addin.quantities.service import (
    CLEARANCE_CLASS,
    RING_DIFFERENCE,
    ROTATING,
    one_clearance,
)
from shaftline_addin.sheets.values.kinds import Number, Text

_SKF = "SKF Rolling bearings"


@worksheet_function(
    returns="the lower and the upper deviation in µm, a row",
    example=Example([55, "k6"], [[2, 21]], "ISO 286-2"),
    live=_fit_formulas.LIMITS,
)
def SL_FIT(
    size: Annotated[float, Arg("The nominal size.", Number("mm", above=0, maximum=LARGEST_SIZE))],
    tolerance_class: Annotated[str, Arg("Such as k6 for a shaft, or H7 for a hole.", Text())],
    headers: Headers = False,
) -> list[Sequence[object]]:
    """The limits of a shaft or a hole, by ISO 286.

    It holds the letters c to h, j, js, k, m, n, p, r to v and x to z, and the grades 3 to 14.
    """
    return with_headers([deviations(size, tolerance_class)], ("Lower (µm)", "Upper (µm)"), headers)


@worksheet_function(
    returns="the classes of shaft, housing and clearance, a row",
    example=Example([6309, 3000, 300, 2950], [["k5", "H7"]], f"{_SKF}, the tables of seats"),
)
def SL_BEARING_SEATS(
    designation: Designation,
    Fr: RadialLoad,
    Fa: AxialLoad,
    speed: Speed,
    rotating: Annotated[
        Rotating,
        Arg(
            "What turns against the load: inner ring (if left out), outer ring, indeterminate, "
            "or load turns with the shaft.",
            ROTATING,
        ),
    ] = "inner ring",
    catalog: OwnTable = None,
    headers: Headers = False,
) -> object:
    """The seats that are advised for a bearing, and the clearance class to order with them.

    They are for a solid steel shaft and a steel or iron housing. Types whose play is set at
    assembly have no clearance class.
    """
    bearing, duty = find_bearing(designation, catalog), duty_cycle(1, speed, Fr, Fa)
    conditions = Conditions(
        rotating=rotating, clearance_class=one_clearance(designation), named=designation
    )
    fit = served(bearing, duty, Running(), conditions).mounting
    row = (fit.shaft_class, fit.housing_class, fit.clearance_class)
    table = with_headers([row], ("Shaft", "Housing", "Clearance"), headers)
    return with_notes(table, designation, bearing, catalog, *(one.doubt for one in fit.checks))


@worksheet_function(
    returns="the least, mean and most clearance, and the losses to fits and heat, in µm; a row",
    example=Example([6207, "g6", "N6", "C3", 0], [[-10, 9, 29]], f"{_SKF}, example C.2", 0.1),
)
def SL_OPERATING_CLEARANCE(
    designation: Designation,
    shaft_class: Annotated[str, Arg("The shaft's class, such as k5.", Text())],
    housing_class: Annotated[str, Arg("The housing's class, such as H7.", Text())],
    clearance_class: Annotated[
        str, Arg("CN, C3 or C4; if left out, the designation's or CN.", CLEARANCE_CLASS)
    ] = "",
    ring_difference: Annotated[
        float, Arg("The K by which the inner ring is the warmer; 10 if left out.", RING_DIFFERENCE)
    ] = 10.0,
    catalog: OwnTable = None,
    headers: Headers = False,
) -> object:
    """The radial clearance that the fits and the heat leave in a bearing. Below 0 it is a preload.

    The least pairs the least clearance as made with the greatest loss, which is pessimistic.
    """
    bearing = find_bearing(designation, catalog)
    conditions = Conditions(
        shaft_class=shaft_class,
        housing_class=housing_class,
        clearance_class=one_clearance(designation, clearance_class) or "CN",
        ring_difference=ring_difference,
    )
    fit = mount(bearing, 0.0, 0.0, conditions)
    if fit.operating is None or fit.fit_loss is None:
        message = (
            "The clearances CN, C3 and C4 are held for deep groove, self-aligning, cylindrical, "
            "needle and spherical bearings, up to a bore of about 160 mm."
        )
        raise InputError(message, "designation")
    left = fit.operating
    row = (left.least, left.mean, left.most, fit.fit_loss.mean, fit.heat_loss)
    names = [f"{name} (µm)" for name in ("Least", "Mean", "Most", "Lost to fits", "Lost to heat")]
    return with_notes(
        with_headers([row], names, headers), designation, bearing, catalog, rated=False
    )
