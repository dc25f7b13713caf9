"""The safety at every notch of a loaded shaft, and the pressure on each of its keys."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from shaftline.checks import is_enough
from shaftline.outcome import Judgement
from shaftline.shafts.materials import STEEL_MODULUS, STEELS, Material
from shaftline.shafts.model import Segment, Shaft
from shaftline.shafts.statics import Load, Sections, Statics
from shaftline.shafts.strength.din743 import LEAST_SAFETY
from shaftline.shafts.strength.fit_checks import FitCheck, check_fit
from shaftline.shafts.strength.key_checks import KeyCheck as KeyCheck
from shaftline.shafts.strength.key_checks import check_key, key_fault
from shaftline.shafts.strength.key_checks import sure_pressure as sure_pressure
from shaftline.shafts.strength.remedies import Remedies, find_remedies
from shaftline.shafts.strength.section import KEYWAYS, SPLINES, Loading, Notch, Safety
from shaftline.shafts.strength.service import USUAL_SERVICE, Cycle, ExtraBending, Service
from shaftline.shafts.strength.sites import Feature, Site, find_sites

# A notch outside its method's range is beyond doubt with this many times the safety wanted.
_AMPLE = 2.0
_MOST_TOLD = 3
_LEFT_OUT = {"weld": "weld throats", "thread": "the preload of nuts"}


@dataclass(frozen=True)
class NotchCheck:
    """A notch at its worst section. `nominal` is the load there, before any factor."""

    site: Site
    steel: Material
    nominal: Loading
    cycle: Cycle
    safety: Safety
    service: Service
    # In N·m, from any `ExtraBending`: the steady and the alternating moment that `cycle` holds too.
    extra: tuple[float, float] = (0.0, 0.0)

    @property
    def share(self) -> float:
        """The lesser safety over the one that is wanted."""
        return self.service.share(self.safety)

    @property
    def ok(self) -> bool:
        return is_enough(self.share)

    @property
    def title(self) -> str:
        return f"{self.site.name} at {round(self.site.position, 1):g} mm"

    def remedies(self, steels: Sequence[Material] = STEELS) -> Remedies:
        found = find_remedies(self.steel, self.site.notch, self.cycle, self.service, steels)
        is_seat = self.site.origin == "found" and self.site.notch.kind == "press fit"
        if is_seat and found.diameter:
            return replace(found, diameter=_bearing_bore(found.diameter))
        return found


@dataclass(frozen=True)
class Strength:
    """`notches` and `keys` are from left to right. `unrated` are loaded segments of no known steel.

    A plain section is among the notches where it is the weakest on or beside its segment.
    """

    shaft: Shaft
    service: Service
    notches: tuple[NotchCheck, ...]
    keys: tuple[KeyCheck, ...]
    unrated: tuple[int, ...]
    # The press fits that have their hubs.
    fits: tuple[FitCheck, ...] = ()

    @property
    def weakest(self) -> NotchCheck | None:
        return min(self.notches, key=lambda one: one.share, default=None)

    @cached_property
    def judgement(self) -> Judgement:
        """What fails only at an assumed keyway or fit is a doubt."""
        weak = sorted((one for one in self.notches if not one.ok), key=lambda one: one.share)
        faults = [(one.site, _notch_fault(one)) for one in weak]
        faults += [(one.site, key_fault(one)) for one in self.keys if not one.ok]
        assumed = [text for site, text in faults if site.origin == "assumed"][:_MOST_TOLD]
        if assumed:
            assumed.append("That fixing is assumed; list how the hub is held among the notches.")
        failures = [text for site, text in faults if site.origin != "assumed"]
        of_fits = [check for fit in self.fits for check in fit.checks]
        failures += [check.shortfall for check in of_fits if not check.passes]
        doubts = [check.doubt for check in of_fits if check.passes and check.doubt]
        return Judgement(
            failures=tuple(failures),
            doubts=(*assumed, *doubts, *self._doubts(), *self._key_doubts()),
            not_checked=tuple(self._not_checked()),
        )

    def _doubts(self) -> Iterator[str]:
        service = self.service
        if self.unrated:
            rows = ", ".join(str(row + 1) for row in self.unrated[:5])
            where = f" of segment {rows}{' and more' if self.unrated[5:] else ''}"
            yield (
                f"Fatigue and yield{where if self.notches else ''} are not checked: "
                "name a steel whose strength is known."
            )
        stretched = [
            f"{one.title}: {fault.message}"
            for one in self.notches
            for fault in one.safety.out_of_range
            if one.ok and (one.share < _AMPLE or fault.argument in ("diameter", "bore"))
        ]
        yield from stretched[:_MOST_TOLD]
        passing = [one.safety for one in self.notches if one.ok]
        if service.method == "DIN 743" and any(
            min(one.fatigue, one.yielding) < LEAST_SAFETY for one in passing
        ):
            yield f"A safety is below {LEAST_SAFETY}, the least that DIN 743 allows."

    def _key_doubts(self) -> Iterator[str]:
        service = self.service
        for key in (one for one in self.keys if one.ok):
            if key.pressure <= sure_pressure(key.allowed, service):
                continue
            if service.torque_cycle == "reversing":
                yield f"{key.title} may work loose: its pressure is high for a reversing torque."
            else:
                yield f"{key.title} may be dented by the peak torque."

    def _not_checked(self) -> Iterator[str]:
        if not self.notches:
            return
        yield "notches that overlap or are not listed"
        yield "corrosion and heat"
        sites = [check.site for check in self.notches]
        hubs = {site.notch.kind for site in sites if site.torque and site.hub is None}
        if "press fit" in hubs:
            yield "slip of press fits"
        if self.fits:
            yield "loosening of shrink fits by speed or heat"
        kinds = {site.notch.kind for site in sites}
        yield from (left for kind, left in _LEFT_OUT.items() if kind in kinds)
        if hubs.intersection(SPLINES):
            yield "spline flanks"
        if "cross hole" in hubs:
            yield "pins"
        if any(one.site.notch.hardened for one in self.notches):
            yield "cracks in hard surfaces"
        pairs = zip(self.shaft.segments, self.shaft.segments[1:], strict=False)
        if any(left.inner_diameters[1] != right.inner_diameter for left, right in pairs):
            yield "steps in the bore"


def check_strength(
    shaft: Shaft,
    statics: Statics,
    loads: Sequence[Load],
    steel: Material | None = None,
    features: Sequence[Feature] = (),
    service: Service = USUAL_SERVICE,
    extra: ExtraBending | None = None,
) -> Strength:
    """`statics` is the shaft's under `loads`. `steel` is for segments that name no material.

    >>> from shaftline.shafts.materials import find_material
    >>> from shaftline.shafts.model import Bearing
    >>> from shaftline.shafts.statics import solve_statics
    >>> shaft = Shaft([Segment(150, 30), Segment(250, 40)], [Bearing(0, 2e5), Bearing(400, 2e5)])
    >>> loads = [Load(200, force_y=-5000)]
    >>> found = check_strength(shaft, solve_statics(shaft, loads), loads, find_material("C45"))
    >>> print(found.weakest.title, found.judgement.outcome)
    Shoulder at 150 mm FAIL
    """
    steels = [_steel_of(segment, steel) for segment in shaft.segments]
    sites = find_sites(shaft, loads, features, service)
    checks, keys, fits = [], [], []
    for site, loadings in zip(sites, _loadings(shaft, statics, loads, sites), strict=True):
        if own := steels[site.segment]:
            checks.append(_worst(site, own, loadings, service, extra))
            if site.notch.kind in KEYWAYS and site.torque:
                keys.append(check_key(site, own, service))
            if site.hub:
                fits.append(check_fit(site, own, loads, service))
    checks += _weaker_plain_sections(shaft, statics, steels, checks, service, extra)
    stresses = statics.most_stressed_by_segment.equivalent_stress.tolist()
    unrated = tuple(row for row, own in enumerate(steels) if not own and stresses[row] > 1e-6)
    checks.sort(key=lambda one: one.site.position)
    return Strength(
        shaft=shaft,
        service=service,
        notches=tuple(checks),
        keys=tuple(keys),
        unrated=unrated,
        fits=tuple(fits),
    )


def _weaker_plain_sections(
    shaft: Shaft,
    statics: Statics,
    steels: Sequence[Material | None],
    notches: Sequence[NotchCheck],
    service: Service,
    extra: ExtraBending | None,
) -> list[NotchCheck]:
    """Each segment's worst plain section, where that is less safe than all of its notches."""
    least = [math.inf] * len(steels)
    for notch in notches:
        # A shoulder speaks for the thicker segment beside it too.
        for row in _touched(shaft, notch.site):
            least[row] = min(least[row], notch.share)
    diagram = statics.diagram
    suspects = [
        statics.most_stressed_by_segment,
        statics.largest_by_segment(diagram.bending_stress),
    ]
    if extra:
        steady, alternating = extra.at(diagram.position)
        for moments in (alternating, steady + alternating):
            suspects.append(statics.largest_by_segment(diagram.bending_moment + moments))
    weaker = []
    for row, steel in enumerate(steels):
        if steel is None:
            continue
        plain = [_plain(shaft, row, sections, steel, service, extra) for sections in suspects]
        worse = min(plain, key=lambda check: check.share)
        if worse.share < least[row]:
            weaker.append(worse)
    return weaker


def _bearing_bore(least: float) -> float:
    step = 5 if least <= 110 else 10 if least <= 200 else 20
    return next(
        (one for one in (8, 10, 12, 15, 17) if one >= least), step * math.ceil(least / step)
    )


def _touched(shaft: Shaft, site: Site) -> tuple[int, ...]:
    if site.notch.kind != "shoulder":
        return (site.segment,)
    is_at_left_end = math.isclose(site.position, shaft.shoulders[site.segment])
    return site.segment, site.segment + (-1 if is_at_left_end else 1)


def _steel_of(segment: Segment, steel: Material | None) -> Material | None:
    """A segment with another metal's modulus is not of the shaft's steel."""
    if segment.material is None and not math.isclose(segment.modulus, STEEL_MODULUS, rel_tol=0.15):
        return None
    own = segment.material or steel
    return own if own and own.has_strength else None


def loading_of(sections: Sections, row: int) -> Loading:
    bending = math.hypot(sections.moment_xy[row], sections.moment_xz[row])
    return Loading(abs(float(sections.axial_force[row])), bending, abs(float(sections.torque[row])))


def places_along(shaft: Shaft, loads: Sequence[Load], sites: Sequence[Site]) -> list[list[float]]:
    """For each site: its ends, its middle, and wherever something acts along it."""
    kinks = [*(one.position for one in loads), *(one.position for one in shaft.bearings)]
    kinks += [one.position for one in shaft.disks]
    return [
        sorted({one.start, one.position, one.end, *(x for x in kinks if one.start < x < one.end)})
        for one in sites
    ]


def _loadings(
    shaft: Shaft, statics: Statics, loads: Sequence[Load], sites: Sequence[Site]
) -> Iterator[list[Loading]]:
    """For each site, the loads at its ends and on both sides of whatever acts along it."""
    places = places_along(shaft, loads, sites)
    if not (positions := [position for each in places for position in each]):
        return
    sides, first = (statics.at(positions, "left"), statics.at(positions, "right")), 0
    for each in places:
        rows = range(first, first + len(each))
        yield [loading_of(side, row) for row in rows for side in sides]
        first += len(each)


def _worst(
    site: Site,
    steel: Material,
    loadings: Sequence[Loading],
    service: Service,
    extra: ExtraBending | None,
) -> NotchCheck:
    # A loading that another matches or exceeds in every part cannot be the worst.
    leading: list[Loading] = []
    for one in sorted(loadings, key=sum, reverse=True):
        if not any(
            all(a <= b + 1e-7 for a, b in zip(one, other, strict=True)) for other in leading
        ):
            leading.append(one)
    checks = []
    moments = extra.largest(site.start, site.end) if extra else (0.0, 0.0)
    for nominal in leading:
        cycle = service.cycle(nominal)
        if extra:
            cycle = cycle.bent_further(*moments)
        checks.append(
            NotchCheck(
                site=site,
                steel=steel,
                nominal=nominal,
                cycle=cycle,
                safety=service.safety(steel, site.notch, cycle),
                service=service,
                extra=moments,
            )
        )
    return min(checks, key=lambda one: one.share)


def _plain(
    shaft: Shaft,
    row: int,
    sections: Sections,
    steel: Material,
    service: Service,
    extra: ExtraBending | None,
) -> NotchCheck:
    position = float(sections.position[row])
    section = shaft.section(row, position)
    notch = Notch(
        "plain",
        section.outer_diameter,
        bore=section.inner_diameter,
        roughness=service.roughness,
        blank_diameter=service.blank_diameter,
    )
    site = Site(
        name="Plain section",
        notch=notch,
        segment=row,
        position=position,
        start=position,
        end=position,
        origin="found",
    )
    return _worst(site, steel, [loading_of(sections, row)], service, extra)


def _notch_fault(check: NotchCheck) -> str:
    safety, service = check.safety, check.service
    way, found, wanted = min(
        ("in fatigue", safety.fatigue, service.fatigue_safety),
        ("against yield", safety.yielding, service.yield_safety),
        key=lambda one: one[1] / one[2],
    )
    shown = math.floor(100 * found) / 100
    return f"{check.title} has a safety of {shown:.2f} {way}, where {wanted:g} is wanted."
