"""How each gear and coupling is held on its shaft, and the shaft's steel and notches."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.drivetrain.brief import Brief, Step
from shaftline.drivetrain.layout import Layout
from shaftline.drivetrain.loads import Train, gears_on, hub_elements, place_of, stages_of
from shaftline.drivetrain.shafts.cut_steel import CutSteel, cut_steel
from shaftline.drivetrain.standards import seat_fillet
from shaftline.gears.geometry import GearGeometry
from shaftline.gears.making.blank import USUAL_HUB, Blank, bored_blank
from shaftline.gears.making.practice import pinion_width
from shaftline.gears.making.toothing import toothings
from shaftline.gears.materials import CASE_HARDENED
from shaftline.gears.materials import Material as GearMaterial
from shaftline.outcome import Judgement
from shaftline.shafts.elements import Element
from shaftline.shafts.job import service_at
from shaftline.shafts.strength.checks import KeyCheck, NotchCheck, Strength, sure_pressure
from shaftline.shafts.strength.fit_checks import FitCheck
from shaftline.shafts.strength.keys import LARGEST_SHAFT, SMALLEST_SHAFT, key_size
from shaftline.shafts.strength.service import DEFAULT_HUB_STRENGTH, Service
from shaftline.shafts.strength.shrink_fits import Hub
from shaftline.shafts.strength.sites import Feature

# A bored gear wants so many modules of rim between its roots and its keyway.
LEAST_RIM = 2.5
# Model-labelled: a steel hub's strength in MPa, the diameter of a shrunk hub over its bore, and the
# °C to which a case-hardened one may be heated.
_STEEL_HUB, SHRUNK_HUB, _HOTTEST_CASE = 400.0, 1.8, 200.0
# mm that are left for a key on a segment which is shorter than its margin.
_SHORTEST_HUB = 0.1


@dataclass(frozen=True)
class ShaftStrength:
    """Each notch and key in its worst step. `keys` are by row, and `cut` are the rows of gears
    that are cut on the shaft. `grounds` has the doubts and what is not checked. `note` names a
    steel that stands in beyond doubt. `fits` are the shrink fits, by row.
    """

    steel: str = ""
    notches: Sequence[NotchCheck] = ()
    keys: Mapping[int, KeyCheck] = field(default_factory=dict)
    cut: frozenset[int] = frozenset()
    grounds: Judgement = field(default_factory=Judgement)
    note: str = ""
    fits: Mapping[int, FitCheck] = field(default_factory=dict)

    @property
    def usage(self) -> float:
        """1 where the weakest notch or key is at its limit."""
        keys = (key.pressure / key.allowed for key in self.keys.values())
        return max((*(1 / one.share for one in self.notches), *keys), default=0.0)


def key_margin(diameter: float) -> float:
    """By how many mm a segment is longer than its key, which must clear the fillets."""
    return max(3.0, diameter // 20)


def least_bored_root(seat: float, module: float, keys: int = 1) -> float:
    """The root diameter that leaves enough rim on this seat, in mm."""
    depth = key_size(min(max(seat, SMALLEST_SHAFT), LARGEST_SHAFT)).hub_depth if keys else 0.0
    return seat + 2 * (depth + LEAST_RIM * module)


def is_cut(gear: GearGeometry, module: float, seat: float, keys: int = 1) -> bool:
    """Whether so little rim would be left that the gear is cut on the shaft."""
    return bool(gear.root_diameter < least_bored_root(seat, module, keys))


def cut_rows(layout: Layout, train: Train) -> frozenset[int]:
    return frozenset(
        row
        for row, (stage, gear) in gears_on(layout, train).items()
        if is_cut(
            gear, stages_of(train)[stage].pair.module, layout.diameter(row), layout.parts[row].keys
        )
    )


def shaft_service(brief: Brief) -> Service:
    """Each start takes the torque up from nothing."""
    shafts = brief.shafts
    return Service(
        torque_cycle="reversing" if brief.reverses else "pulsating",
        peak_factor=max(1.0, shafts.peak_torque),
        fatigue_safety=shafts.safety,
        yield_safety=shafts.safety,
    )


def service_in(brief: Brief, step: Step) -> Service:
    """For the loads of that step, which hold the shock factor already."""
    return service_at(shaft_service(brief), brief.shock_factor, step.torque)


def sure_key_pressure(brief: Brief, allowed: float) -> float:
    """The most that leaves no doubt of peaks or reversals, on a key that is allowed so many MPa."""
    return sure_pressure(allowed, service_in(brief, brief.heaviest_step))


def gear_hub_strength(brief: Brief) -> float:
    return min(one.yield_strength for one in brief.gears.conditions.materials)


def hub_strength(brief: Brief, layout: Layout, diameter: float) -> float:
    """In MPa, of the coupling or pulley on a shaft's end; or of an intermediate shaft's gears.

    Unless it is given, a small designed end is made to take grey iron, and any other has steel.
    """
    if layout.is_intermediate:
        return gear_hub_strength(brief)
    is_designed = not brief.layouts[layout.name == "output"].parts
    is_small = diameter <= brief.shafts.largest_iron_hub
    takes_iron = is_small and (is_designed or brief.shafts.iron_on_typed_ends)
    usual = DEFAULT_HUB_STRENGTH if takes_iron else _STEEL_HUB
    return brief.shafts.hub_strength or layout.hub_strength or usual


def steel_of(brief: Brief, train: Train, layout: Layout) -> CutSteel:
    """The brief's, or that of a gear which is cut on the shaft."""
    if not (cut := cut_rows(layout, train)):
        return CutSteel(steel=brief.shafts.steel)
    is_wheel = cut == {layout.gear} and place_of(layout, train) > 0
    return cut_steel(brief.gears.conditions.materials[is_wheel], brief.shafts.steels)


def face_width(layout: Layout, train: Train, row: int) -> float:
    """A pinion is wider than its wheel, as far as its segment lets it be."""
    stage, _ = gears_on(layout, train)[row]
    pair = stages_of(train)[stage].pair
    if stage < place_of(layout, train):
        return float(pair.width)
    return float(max(pair.width, min(pinion_width(pair), layout.parts[row].segment.length)))


def blank_of(layout: Layout, train: Train, row: int) -> Blank | None:
    """The body of the gear in that row, with a hub as long as its seat; None if it is cut there."""
    if row in cut_rows(layout, train):
        return None
    stage, _ = gears_on(layout, train)[row]
    part, bore = layout.parts[row], layout.diameter(row)
    # The hub stands out equally at both sides, so a gear off the middle has a shorter one.
    room = part.segment.length - 2 * abs(layout.position(row) - layout.middle(row))
    return bored_blank(
        toothings(stages_of(train)[stage])[stage < place_of(layout, train)],
        face_width(layout, train, row),
        bore,
        hub_length=min(room, math.ceil(2 * bore)),
        hub_diameter=None if part.keys else math.ceil(SHRUNK_HUB * bore),
    )


def shrunk_hub(steel: GearMaterial, diameter: float) -> Hub:
    hottest = _HOTTEST_CASE if steel.treatment == CASE_HARDENED else Hub.hottest
    return Hub(outer_diameter=diameter, yield_strength=steel.yield_strength, hottest=hottest)


def shrink_features(brief: Brief, train: Train, layout: Layout) -> Iterator[Feature]:
    """Each hub without a key. That of a solid gear reaches to its roots."""
    gears = gears_on(layout, train)
    for row in _shrunk_rows(layout, train):
        seat, length = layout.diameter(row), layout.parts[row].segment.length
        if row in gears and (blank := blank_of(layout, train, row)):
            stage, gear = gears[row]
            steel = brief.gears.conditions.materials[stage < place_of(layout, train)]
            hub = shrunk_hub(steel, blank.hub_diameter if blank.web else gear.root_diameter)
            # The bore is chamfered at both ends to clear the seat's fillet.
            length = min(length, blank.hub_length)
            length -= min(2 * (layout.parts[row].fillet or 0.0), length / 2)
        else:
            strength = hub_strength(brief, layout, seat)
            hub = Hub(outer_diameter=USUAL_HUB * seat, yield_strength=strength)
        yield Feature(
            "press fit",
            layout.position(row),
            length=length,
            name="Shrink fit",
            hub=hub,
            fit=layout.parts[row].shrink_fit,
        )


def _shrunk_rows(layout: Layout, train: Train) -> list[int]:
    cut = cut_rows(layout, train)
    keyless = (row for row in layout.hubs if row not in cut and not layout.parts[row].keys)
    return [row for row in keyless if layout.diameter(row) <= LARGEST_SHAFT]


def _with_mass(brief: Brief, train: Train, layout: Layout, row: int, gear: Element) -> Element:
    """A bored gear weighs what its blank does."""
    gear = replace(gear, width=face_width(layout, train, row))
    if (blank := blank_of(layout, train, row)) is None:
        return gear
    is_wheel = gears_on(layout, train)[row][0] < place_of(layout, train)
    density = brief.gears.conditions.materials[is_wheel].density
    return replace(gear, mass=1e-9 * density * blank.volume)


def fixed_elements(brief: Brief, train: Train, layout: Layout) -> list[Element]:
    """Those at `layout.hubs`, each with its hub and its fixing; but see `shrink_features`."""
    cut, shrunk, fixed = cut_rows(layout, train), _shrunk_rows(layout, train), []
    for row, element in zip(layout.hubs, hub_elements(brief, train, layout), strict=True):
        part, diameter = layout.parts[row], layout.diameter(row)
        if element.is_gear:
            element = _with_mass(brief, train, layout, row, element)
        if row in cut:
            fixed.append(replace(element, fixing="cut on the shaft"))
        elif row in shrunk:
            fixed.append(replace(element, hub_length=part.segment.length))
        elif not (part.keys and SMALLEST_SHAFT <= diameter <= LARGEST_SHAFT):
            fixed.append(replace(element, fixing="press fit", hub_length=part.segment.length))
        else:
            fixed.append(_keyed(brief, layout, row, element))
    return fixed


def _keyed(brief: Brief, layout: Layout, row: int, element: Element) -> Element:
    part, diameter = layout.parts[row], layout.diameter(row)
    room = max(part.segment.length - key_margin(diameter), _SHORTEST_HUB)
    of_end = hub_strength(brief, layout, diameter)
    return replace(
        element,
        fixing="key" if part.keys == 1 else "two keys",
        hub_length=part.ordered_key or part.key_length or room,
        hub_strength=gear_hub_strength(brief) if element.is_gear else of_end,
    )


def seat_features(layout: Layout, bearings: Mapping[int, Bearing]) -> Iterator[Feature]:
    """The seat of the bearing in each row, and the fillets that are given or that it needs."""
    for row, bearing in bearings.items():
        yield Feature("press fit", layout.middle(row), length=bearing.width, name="Bearing seat")
    for right in range(1, len(layout.parts)):
        thin, thick = sorted((right - 1, right), key=layout.diameter)
        height = (layout.diameter(thick) - layout.diameter(thin)) / 2
        radius = layout.parts[thin].fillet
        if radius is None and thin in bearings:
            radius = min(seat_fillet(bearings[thin]), height)
        if radius and height > 1e-3:
            yield Feature("shoulder", float(layout.bare.shoulders[right]), radius=radius)


def by_rows(brief: Brief, train: Train, layout: Layout, found: Strength) -> ShaftStrength:
    """What the shaft's judge has found, with the remark on any steel that stands in."""
    made_of = steel_of(brief, train, layout)
    least = min(notch.share for notch in found.notches)
    is_sure = made_of.sure_share and least * made_of.sure_share >= 1
    grounds = replace(found.judgement, failures=())
    return ShaftStrength(
        steel=made_of.steel.name,
        notches=found.notches,
        keys={key.site.segment: key for key in sorted(found.keys, key=lambda key: key.pressure)},
        cut=cut_rows(layout, train),
        grounds=grounds if is_sure else grounds.doubting([made_of.remark]),
        note=made_of.remark if is_sure else "",
        fits={fit.site.segment: fit for fit in found.fits},
    )
