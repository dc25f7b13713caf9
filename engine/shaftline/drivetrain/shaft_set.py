"""All the shafts for given gears, sized in one frame, and the housing that they make."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.drivetrain.bearings.offers import Rankings
from shaftline.drivetrain.brief import BearingBrief, Brief, at_temperature
from shaftline.drivetrain.casing import Casing, bore_length, casing_of, largest_centres
from shaftline.drivetrain.layout import Layout
from shaftline.drivetrain.shafts.on_bearings import Supported, settle_bearings
from shaftline.drivetrain.shafts.shape import Frame, Sizes, frame_for, hubs_of, shaped
from shaftline.drivetrain.shafts.sizer import ShaftSizer
from shaftline.drivetrain.system_life import lasting_together
from shaftline.gears.geometry import PairGeometry
from shaftline.gears.unit.housing import least_metal

_MOST_ROUNDS, _MOST_WARMINGS = 40, 5
# K. Bearings that were chosen for up to so much warmer an oil are not chosen again.
_WARMER = 6

Train = tuple[PairGeometry, ...]


def bearings_of(shaft: Supported) -> list[Bearing]:
    return [pick.rated.bearing for pick in shaft.picks]


def _pinned_bearings(layout: Layout) -> list[Bearing]:
    """None unless every seat has one."""
    pinned = [layout.parts[row].pinned for row in layout.seats]
    bearings = [bearing for bearing in pinned if isinstance(bearing, Bearing)]
    return bearings if len(bearings) == len(pinned) else []


def metal_for_bolts(train: Train) -> float:
    """The least between two bearing bores, in mm."""
    return float(least_metal(largest_centres(train)))


class ShaftSet:
    """The shafts of one brief. The list of their `sizes` is changed in place as they grow."""

    def __init__(
        self, brief: Brief, layouts: Sequence[Layout], rankings: Rankings, sizer: ShaftSizer
    ) -> None:
        self.brief, self.layouts, self.rankings, self.sizer = brief, layouts, rankings, sizer

    @property
    def temperature(self) -> float:
        """The °C at which the bearings were last rated."""
        return self.sizer.brief.bearings.temperature

    def housed(self, train: Train, sizes: list[Sizes | None]) -> tuple[list[Supported], Casing]:
        """Shafts that hold at the temperature of the housing that they make."""
        temperature, slack = self._first_temperature(train, sizes)
        for _ in range(_MOST_WARMINGS):
            self.sizer.brief = at_temperature(self.brief, temperature)
            shafts = self._with_typed(train, self._designed(train, sizes))
            layouts = [shaft.layout for shaft in shafts]
            casing = casing_of(self.brief, train, layouts, list(map(bearings_of, shafts)))
            found = self._bearing_temperature(casing)
            if found <= temperature <= found + slack:
                break
            # Two choices of bearings can each lead to the other, and the warmer is then kept.
            temperature, slack = found, math.inf
        return shafts, casing

    def _first_temperature(self, train: Train, sizes: list[Sizes | None]) -> tuple[float, float]:
        """In °C, and by how many K it may turn out too warm. That is 0 unless it is a guess."""
        frame = self._frame(train, sizes)
        layouts = [
            shaped(self.brief, train, layout, own, frame) if own else layout
            for layout, own in zip(self.layouts, sizes, strict=True)
        ]
        pinned = list(map(_pinned_bearings, layouts))
        temperature = self._bearing_temperature(casing_of(self.brief, train, layouts, pinned))
        is_stated = self.brief.stated_temperature is not None
        kept = self.brief.kept.temperature if self.brief.kept else None
        if kept is not None and not is_stated and temperature <= kept <= temperature + _WARMER:
            return kept, _WARMER
        if all(pinned) or is_stated:
            return temperature, 0
        return temperature + _WARMER // 2, _WARMER

    def _bearing_temperature(self, casing: Casing) -> float:
        """As stated for them or for the oil, or else the oil's, rounded up to a whole degree."""
        own, stated = self.brief.bearings.temperature, self.brief.stated_temperature
        if stated is None:
            return math.ceil(casing.heat.temperature - 1e-9)
        return stated if own == BearingBrief.temperature else own

    def _frame(self, train: Train, sizes: Sequence[Sizes | None]) -> Frame:
        designed = [
            (hubs_of(self.brief, train, layout, own), own)
            for layout, own in zip(self.layouts, sizes, strict=True)
            if own
        ]
        frame = frame_for(designed, [stage.pair.width for stage in train])
        widest = max((own.width for _, own in designed), default=0.0)
        return replace(frame, wall=float(bore_length(self.brief, train, widest)))

    def _bearing_room(self, train: Train, sizes: Sequence[Sizes | None], place: int) -> float:
        """What its neighbours leave. One without bearings yet takes a share by its bore."""
        bores = [
            own.bore if own else max(map(layout.diameter, layout.seats))
            for layout, own in zip(self.layouts, sizes, strict=True)
        ]
        rooms, metal = [], metal_for_bolts(train)
        for stage, pair in enumerate(train):
            if place in (stage, stage + 1):
                for_both = 2 * (float(pair.centre_distance) - metal)
                neighbour = sizes[2 * stage + 1 - place]
                if neighbour and neighbour.bearings:
                    taken = max(bearing.outer_diameter for _, bearing in neighbour.bearings)
                    rooms.append(for_both - taken)
                else:
                    rooms.append(for_both * bores[place] / (bores[stage] + bores[stage + 1]))
        return min(rooms)

    def _designed(self, train: Train, sizes: list[Sizes | None]) -> dict[int, Supported]:
        """Enlarges `sizes` until every shaft holds in the frame that all of them make."""
        shafts = {}
        for _ in range(_MOST_ROUNDS):
            before = list(sizes)
            for place, own in enumerate(sizes):

                def around(grown: Sizes, place: int = place) -> tuple[Frame, float]:
                    sizes[place] = grown
                    return self._frame(train, sizes), self._bearing_room(train, sizes, place)

                if own:
                    sizes[place], shafts[place] = self.sizer.sized(
                        train, self.layouts[place], own, around
                    )
            if sizes == before:
                break
        return shafts

    def _supported(self, train: Train, place: int, life: float) -> Supported:
        return settle_bearings(self.sizer.brief, train, self.layouts[place], self.rankings, life)

    def _with_typed(self, train: Train, designed: dict[int, Supported]) -> list[Supported]:
        """Every shaft: the designed ones as they are, and the typed ones on bearings that last."""
        bearings, places = self.brief.bearings, range(len(self.layouts))
        shafts = [designed.get(at) or self._supported(train, at, bearings.life) for at in places]
        if not bearings.together:
            return shafts
        typed = [place for place in places if place not in designed]
        return lasting_together(shafts, typed, bearings.life, partial(self._supported, train))
