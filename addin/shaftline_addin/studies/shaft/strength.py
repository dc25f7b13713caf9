"""The shaft study's notches and keys, what would mend them, and the working of the weakest."""

import math
from collections.abc import Callable, Iterator, Sequence

from shaftline.errors import InputError
from shaftline.shafts.materials import Material
from shaftline.shafts.strength.checks import KeyCheck, NotchCheck, Strength
from shaftline.shafts.strength.fit_checks import FitCheck
from shaftline.shafts.strength.section import StressWorking
from shaftline_addin.sheets.declare.groups import Group, cell, fields, part, table
from shaftline_addin.sheets.values.kinds import Check, Number, Text
from shaftline_addin.studies.shaft.notch_inputs import MOST_SHRINK_FITS
from shaftline_addin.studies.shaft.statics import MOMENT, MPA, PLACE

TWO_PLACES, _FIGURE = Number(shown="#,##0.00"), Number(shown="#,##0.000")
_SIZE = Number("mm", shown="#,##0.0#")
_LISTED_NOTCHES, _LISTED_KEYS, _LISTED_REMEDIES = 100, 20, 8

# Each line of the working: its name, DIN 743's symbol, Shigley's, its unit and its value.
_WORKING: Sequence[tuple[str, str, str, str, Callable[[StressWorking], float | None]]] = (
    ("Mean stress", "σm", "σm", "MPa", lambda one: one.mean),
    ("Amplitude", "σa", "σa", "MPa", lambda one: one.amplitude),
    ("Peak stress", "σmax", "σmax", "MPa", lambda one: one.peak),
    ("Stress concentration", "α", "Kt", "", lambda one: one.shape_factor),
    ("Stress gradient", "G′", "", "1/mm", lambda one: one.gradient),
    ("Support by the gradient", "n", "", "", lambda one: one.support),
    ("Notch factor", "β", "Kf", "", lambda one: one.notch_factor),
    ("Size factor", "K2", "kb", "", lambda one: one.size_factor),
    ("Roughness factor", "KF", "ka", "", lambda one: one.roughness_factor),
    ("All factors together", "K", "", "", lambda one: one.total_factor),
    ("Endurance of the notch", "σWK", "Se/Kf", "MPa", lambda one: one.endurance),
    ("Equivalent mean stress", "σmv", "σ′m", "MPa", lambda one: one.equivalent_mean),
    ("Sensitivity to the mean", "ψ", "", "", lambda one: one.mean_sensitivity),
    ("Amplitude that it bears", "σADK", "", "MPa", lambda one: one.bearable),
    ("Yield limit of the notch", "σFK", "Sy/Kf", "MPa", lambda one: one.yield_limit),
)


class Remedy(Group):
    name: str = cell("What falls short", Text(), span=2)
    remedy: str = cell("Any one of these mends it", Text(), span=9)


class NotchSafety(Group):
    name: str = cell("Notch", Text())
    position: float = cell("Position", PLACE)
    origin: str = cell("Source", Text())
    diameter: float = cell("Diameter", _SIZE)
    radius: float | None = cell("Radius", _SIZE)
    bending_moment: float = cell("Bending moment", MOMENT)
    torque: float = cell("Torque", MOMENT)
    fatigue: float | None = cell("Safety in fatigue", TWO_PLACES)
    yielding: float | None = cell("Safety against yield", TWO_PLACES)
    ok: bool | None = cell("Check", Check())


class Key(Group):
    name: str = cell("Key, b × h × length", Text())
    position: float = cell("Position", PLACE)
    origin: str = cell("Source", Text())
    torque: float = cell("Torque", MOMENT)
    pressure: float | None = cell("Pressure", MPA)
    allowed: float = cell("Allowed pressure", MPA)
    needed_length: float | None = cell("Least key and hub length", Number("mm", shown="0"))
    hub_depth: float = cell("Keyway depth in the hub", _SIZE)
    hub_diameter: float = cell("Least hub diameter", Number("mm", shown="0"))
    ok: bool | None = cell("Check", Check())


class Grip(Group):
    name: str = cell("Fit", Text())
    position: float = cell("Position", PLACE)
    origin: str = cell("Source", Text())
    torque: float = cell("Peak torque", MOMENT)
    least_pressure: float = cell("Least pressure", MPA)
    greatest_pressure: float = cell("Greatest pressure", MPA)
    slip: float | None = cell("Safety against slip", TWO_PLACES)
    yielding: float | None = cell("Safety against yield", TWO_PLACES)
    temperature: float = cell("Heat the hub to", Number("°C", shown="0"))
    ok: bool | None = cell("Check", Check())


class Grips(Group):
    grips: Sequence[Grip] = table(
        "Grip of the shrink fits",
        note="By DIN 7190-1, at the loosest and the tightest that each fit may be. The safety "
        "against yield is the lesser of the hub's and the shaft's, under the fit alone.",
        room=MOST_SHRINK_FITS,
        optional=True,
    )


class Weakest(Group):
    weakest: str = cell("Kind of notch", Text())
    weakest_position: float = cell("Position of the notch", PLACE, symbol="x")
    weakest_steel: str = cell("Its steel", Text())
    weakest_diameter: float = cell("Diameter at the notch", _SIZE, symbol="d")
    larger_diameter: float | None = cell("Larger diameter", _SIZE, symbol="D")
    weakest_bore: float | None = cell("Bore", _SIZE, symbol="di")
    weakest_radius: float | None = cell("Radius", _SIZE, symbol="r")
    weakest_roughness: float = cell("Its roughness", Number("µm"), symbol="Rz")
    tensile_strength: float = cell("Tensile strength at this size", MPA, symbol="σB")
    yield_strength: float = cell("Yield strength at this size", MPA, symbol="σS")
    weakest_force: float = cell("Axial force", Number("N", shown="#,##0"), note="without factors")
    weakest_moment: float = cell("Bending moment", MOMENT, note="without factors")
    weakest_torque: float = cell("Torque", MOMENT, note="without factors")
    weakest_fatigue: float | None = cell("Safety in fatigue", TWO_PLACES, symbol="SD")
    weakest_yielding: float | None = cell("Safety against yield", TWO_PLACES, symbol="SF")
    least_diameter: float | None = cell(
        "Least diameter", _SIZE, note="for the required safeties, with the notch in proportion"
    )


class WorkingLine(Group):
    name: str = cell("Step", Text())
    symbol: str = cell("Symbol", Text())
    axial: float | None = cell("Axial", _FIGURE)
    bending: float | None = cell("Bending", _FIGURE)
    torsion: float | None = cell("Torsion", _FIGURE)
    unit: str = cell("Unit", Text())


class StrengthResults(Group):
    remedies: Sequence[Remedy] = table("What would mend it", room=_LISTED_REMEDIES + _LISTED_KEYS)
    notch_safeties: Sequence[NotchSafety] = table(
        "Safety at the notches",
        note=f"For endless life; at most the {_LISTED_NOTCHES} weakest. The drawing must have "
        "these radii. A safety is blank where no such stress acts.",
        room=_LISTED_NOTCHES,
    )
    keys: Sequence[Key] = table(
        "Parallel keys",
        note="The torque includes the application factor. A key of no given length is the longest "
        "useful one that its segment holds. The hub's diameter is a usual one for steel.",
        room=_LISTED_KEYS,
    )
    weakest: Weakest = fields("The weakest notch", working=True, new_page=True)
    working: Sequence[WorkingLine] = table(
        "Working at the weakest notch",
        note="Stresses are nominal, with the application and peak factors.",
        room=len(_WORKING),
        working=True,
    )
    fits: Grips | None = part(default=None)


def finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def strength_results(
    strength: Strength, weakest: NotchCheck, steels: Sequence[Material]
) -> StrengthResults:
    by_share = sorted(strength.notches, key=lambda one: one.share)
    listed = sorted(by_share[:_LISTED_NOTCHES], key=lambda one: one.site.position)
    keys = sorted(strength.keys, key=lambda one: one.ok)[:_LISTED_KEYS]
    remedies = [
        Remedy(name=one.title, remedy=str(one.remedies(steels)) or "smaller loads")
        for one in by_share[:_LISTED_REMEDIES]
        if not one.ok
    ]
    remedies += [Remedy(name=one.title, remedy=one.remedy) for one in keys if not one.ok]
    loose = [check for check in strength.fits if not check.fit.holds]
    remedies += [Remedy(name=check.title, remedy=check.fit.remedy) for check in loose]
    return StrengthResults(
        remedies=remedies[: _LISTED_REMEDIES + _LISTED_KEYS],
        notch_safeties=[_notch(one) for one in listed],
        keys=[_key(one) for one in sorted(keys, key=lambda one: one.site.position)],
        weakest=_weakest(weakest),
        working=list(_working(weakest)),
        fits=Grips(grips=[_grip(check) for check in strength.fits]),
    )


def _grip(check: FitCheck) -> Grip:
    fit = check.fit
    passes = all(each.passes for each in check.checks)
    return Grip(
        name=f"{fit.name}, shaft in nitrogen" if fit.cools_shaft else fit.name,
        position=check.site.position,
        origin="given" if check.site.fit else "chosen",
        torque=fit.joint.loads.torque,
        least_pressure=fit.least_pressure,
        greatest_pressure=fit.greatest_pressure,
        slip=finite(fit.slip_safety),
        yielding=finite(fit.yield_safety),
        temperature=fit.joining_temperature,
        ok=fit.holds or (None if passes else False),
    )


def _notch(check: NotchCheck) -> NotchSafety:
    site = check.site
    return NotchSafety(
        name=site.name,
        position=site.position,
        origin=site.origin,
        diameter=site.notch.diameter,
        radius=site.notch.radius or None,
        bending_moment=round(check.nominal.bending, 9),
        torque=round(check.nominal.torque, 9),
        fatigue=finite(check.safety.fatigue),
        yielding=finite(check.safety.yielding),
        ok=check.ok or (None if site.origin == "assumed" else False),
    )


def key_name(key: KeyCheck) -> str:
    joint = key.joint
    length = f"{key.length:g} mm" if joint.inch else f"{key.length:g}"
    return f"{'two of ' if joint.count == 2 else ''}{joint.size} × {length}"


def _key(key: KeyCheck) -> Key:
    joint = key.joint
    return Key(
        name=key_name(key),
        position=key.site.position,
        origin=key.site.origin,
        torque=joint.torque,
        pressure=finite(key.pressure),
        allowed=key.allowed,
        needed_length=key.needed_length,
        hub_depth=joint.size.hub_depth,
        hub_diameter=joint.hub_diameter,
        ok=key.ok or (None if key.site.origin == "assumed" else False),
    )


def _weakest(check: NotchCheck) -> Weakest:
    notch, safety = check.site.notch, check.safety
    try:
        least = check.service.least_diameter(check.steel, notch, check.cycle)
    except InputError:
        least = math.inf
    return Weakest(
        weakest=notch.kind,
        weakest_position=check.site.position,
        weakest_steel=check.steel.name,
        weakest_diameter=notch.diameter,
        larger_diameter=notch.larger_diameter or None,
        weakest_bore=notch.bore or None,
        weakest_radius=notch.radius or None,
        weakest_roughness=notch.roughness,
        tensile_strength=safety.tensile_strength,
        yield_strength=safety.yield_strength,
        weakest_force=round(check.nominal.axial, 9),
        weakest_moment=round(check.nominal.bending, 9),
        weakest_torque=round(check.nominal.torque, 9),
        weakest_fatigue=finite(safety.fatigue),
        weakest_yielding=finite(safety.yielding),
        least_diameter=finite(least),
    )


def _working(check: NotchCheck) -> Iterator[WorkingLine]:
    safety, is_din = check.safety, check.service.method == "DIN 743"
    for name, din, shigley, unit, value_of in _WORKING:
        values = [value_of(one) for one in (safety.axial, safety.bending, safety.torsion)]
        axial, bending, torsion = (value and round(value, 9) for value in values)
        if any(value is not None for value in values):
            symbol = din if is_din else shigley
            yield WorkingLine(
                name=name, symbol=symbol, axial=axial, bending=bending, torsion=torsion, unit=unit
            )
