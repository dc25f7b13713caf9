"""How each gear and pulley is held on its shaft, as a notch and as a key."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from shaftline.errors import InputError
from shaftline.shafts.elements import Element
from shaftline.shafts.job import Job
from shaftline.shafts.model import Shaft
from shaftline.shafts.statics import Load
from shaftline.shafts.strength.checks import KeyCheck, Strength
from shaftline.shafts.strength.keys import KEY_YIELD_STRENGTH, allowed_pressure
from shaftline.shafts.strength.section import KEYWAYS, NotchKind
from shaftline.shafts.strength.service import Service
from shaftline.shafts.strength.sites import Feature, Site, find_sites

# A gear under so many times its seat's diameter has no room for a bore and a keyway.
# Model-labelled.
_LEAST_BORED = 1.2


@dataclass(frozen=True, kw_only=True)
class Hubs:
    """The job's own features, and after them one for each element that none of those holds.

    Last come the plain seats of an axle's loads.
    """

    job: Job
    features: tuple[Feature, ...]
    # By the row of a feature: the row of the element that it holds.
    holding: Mapping[int, int]

    @property
    def warnings(self) -> list[str]:
        said = [
            f"{element.title} is held by a listed notch, so its own fixing is not used."
            for row, at in self.holding.items()
            if row < len(self.job.features) and (element := self.job.elements[at]).fixing
        ]
        added = range(len(self.job.features), len(self.features))
        if any(row not in self.holding for row in added):
            said.append(
                "On an axle a load is taken to sit on a plain, loose seat; list any press fit "
                "among the notches."
            )
        return said

    def element_at(self, site: Site) -> Element | None:
        if site.row is None or site.row not in self.holding:
            return None
        return self.job.elements[self.holding[site.row]]

    def blamed(self, fault: InputError) -> InputError:
        """A fault in an element's feature falls on the element."""
        if fault.argument != "notches" or fault.row is None or fault.row < len(self.job.features):
            return fault
        return InputError(fault.message, "elements", self.holding[fault.row], "fixing")

    def fitted(self, strength: Strength) -> Strength:
        """With each key in its own hub, and with the fixings that were not given as assumed."""
        if not self.holding and len(self.features) == len(self.job.features):
            return strength
        return replace(
            strength,
            notches=tuple(replace(each, site=self._site(each.site)) for each in strength.notches),
            keys=tuple(self._key(key, strength) for key in strength.keys),
        )

    def _site(self, site: Site) -> Site:
        element = self.element_at(site)
        if site.row is None or site.row < len(self.job.features):
            return site
        if element is None:
            return replace(site, origin="found")
        return replace(site, origin="given" if element.fixing else "assumed")

    def _key(self, key: KeyCheck, strength: Strength) -> KeyCheck:
        if (element := self.element_at(key.site)) is None:
            return key
        if element.hub_strength:
            steel = next(each.steel for each in strength.notches if each.site == key.site)
            own = steel.strengths(key.site.notch.treated_diameter)[1]
            allowed = allowed_pressure(own, element.hub_strength, KEY_YIELD_STRENGTH)
            key = replace(key, allowed=allowed, strengths=(own, element.hub_strength))
        # A listed key says that the hub is as long, unless the hub's own length is given.
        is_listed = (key.site.row or 0) < len(self.job.features)
        hub = element.hub_length if is_listed else _hub_length(element)
        if hub and hub < key.length:
            bears = hub > key.joint.idle_length
            key = replace(key, length=hub, pressure=key.joint.pressure(hub) if bears else math.inf)
        return replace(key, site=self._site(key.site))


def find_hubs(job: Job, shaft: Shaft) -> Hubs:
    """`shaft` is the job's, on its bearings."""
    features, holding = list(job.features), {}
    # The sites that would take the elements' torques show what is listed, and what room there is.
    torques = [Load(element.position, torque=1.0) for element in job.elements]
    sites = find_sites(shaft, torques, features, job.service) if torques else []
    for row, (element, torque) in enumerate(zip(job.elements, job.torques, strict=True)):
        segment = shaft.row_at(element.position)
        taking = [site for site in sites if site.torque and site.segment == segment]
        site = min(taking, key=lambda site: abs(site.position - element.position))
        if site.row is not None:
            holding[site.row] = row
        elif torque or element.fixing:
            holding[len(features)] = row
            features.append(_feature(element, site, job.service))
    if not job.turns:
        features += _loose_seats(job, shaft, features)
    return Hubs(job=job, features=tuple(features), holding=holding)


def _loose_seats(job: Job, shaft: Shaft, features: list[Feature]) -> list[Feature]:
    """A wheel's bearing or bush needs no grip on an axle, since its load stands still there."""
    loads = job.loads_at(1.0)
    return [
        Feature("plain", site.position, name="Seat of the load")
        for site in find_sites(shaft, loads, features, job.service)
        if site.origin == "assumed" and not site.torque
        if any(load.position == site.position for load in loads)
    ]


def _hub_length(element: Element) -> float | None:
    """A sprocket's teeth are far narrower than its hub."""
    return element.hub_length or (None if element.kind == "sprocket" else element.width)


def _feature(element: Element, assumed: Site, service: Service) -> Feature:
    """`assumed` is the longest useful keyway that has room there, or else a press fit."""
    seat, hub, fixing = assumed.notch.diameter, _hub_length(element), element.fixing
    takes_key = assumed.notch.kind in KEYWAYS
    is_small = element.is_gear and (element.diameter or 0.0) < _LEAST_BORED * seat
    if fixing == "cut on the shaft" or (fixing is None and is_small):
        return Feature("plain", element.position, name="Under the teeth")
    if fixing == "press fit" or (fixing is None and not takes_key):
        return Feature("press fit", element.position, length=hub, name="Shrink fit")
    length = None
    if hub and takes_key:
        room = min(hub, assumed.end - assumed.start)
        length = service.key_joint(seat).longest_within(room)
    kind: NotchKind = "two keyways" if fixing == "two keys" else "keyway"
    return Feature(kind, element.position, length=length)
