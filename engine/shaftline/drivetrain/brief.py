"""What a reducer must do, and what it may be made of."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, field, replace
from functools import cached_property
from typing import Literal, TypeAlias

from shaftline.bearings.catalog.lookup import BUILT_IN, Catalog
from shaftline.bearings.duty import Running
from shaftline.bearings.families import Family
from shaftline.bearings.service import tilt
from shaftline.bearings.service.conditions import USUAL
from shaftline.bearings.service.conditions import Conditions as Upkeep
from shaftline.bearings.type_choice import PUBLISHED_RATINGS, TypeRatings
from shaftline.drivetrain.layout import INTERMEDIATES, Layout
from shaftline.errors import InputError
from shaftline.gears.conditions import Conditions
from shaftline.gears.design.candidates import TYPED_FIT
from shaftline.gears.design.models import SafetyFactors
from shaftline.gears.design.space import DesignSpace
from shaftline.gears.forces import torque_from_power
from shaftline.gears.geometry import fit_wheel_shift, unshifted_centres
from shaftline.gears.lead import DrawnLead
from shaftline.gears.pair import GearPair
from shaftline.shafts.materials import MATERIALS, Material, find_material
from shaftline.shafts.strength.din743 import LEAST_SAFETY

Aim: TypeAlias = Literal["lightest", "balanced", "shortest"]
MOST_STEPS, MOST_STAGES, LARGEST_RATIO = 50, 3, 400
# What `slope_limits` are unless given. They stand for the makers' table; see `tilt.own_limits`.
SLOPE_LIMITS = tilt.RELEASED_SLOPES


@dataclass(frozen=True)
class Step:
    """A time in any one unit, and shares of the nominal torque and speed.

    A negative torque loads the other flanks, as in reverse or when braking. `damage_share` is
    what the step may use of the teeth's life; without it, that goes by its time.
    """

    time: float = 1.0
    torque: float = 1.0
    speed: float = 1.0
    damage_share: float | None = None


@dataclass(frozen=True)
class Pins:
    """What the designer has settled for one stage, in mm and degrees; and its own K_Hβ.

    The shifts are those of a pair whose module, teeth, helix angle and width are pinned too.
    Without the wheel's, it is what fills the pinned centres, or else 0.
    """

    ratio: float | None = None
    module: float | None = None
    pinion_teeth: int | None = None
    wheel_teeth: int | None = None
    helix_angle: float | None = None
    width: float | None = None
    centre_distance: float | None = None
    face_load_factor: float | None = None
    pinion_shift: float | None = None
    wheel_shift: float | None = None
    # The pinion's modification, where it is not to be made for the load.
    lead: DrawnLead | None = None

    def __bool__(self) -> bool:
        return any(value is not None for value in astuple(self))

    @property
    def teeth_ratio(self) -> float | None:
        return (
            self.wheel_teeth / self.pinion_teeth if self.wheel_teeth and self.pinion_teeth else None
        )

    @property
    def fixed_ratio(self) -> float | None:
        return self.teeth_ratio or self.ratio

    @property
    def has_every_size(self) -> bool:
        sizes = (self.module, self.pinion_teeth, self.wheel_teeth, self.helix_angle, self.width)
        return None not in sizes

    def whole_pair(self, space: DesignSpace) -> GearPair | None:
        """The pair just as it is pinned, where a search would choose other shifts for it."""
        is_whole, is_shifted = self.has_every_size, self.pinion_shift is not None
        if (is_shifted and not is_whole) or (self.wheel_shift is not None and not is_shifted):
            message = "Pin the module, teeth, helix angle, width and pinion's shift with a shift."
            raise InputError(message, "pins")
        if not is_whole or not (is_shifted or space.balanced_shift):
            return None
        pair = GearPair(
            module=self.module,
            pinion_teeth=self.pinion_teeth,
            wheel_teeth=self.wheel_teeth,
            helix_angle=self.helix_angle,
            width=self.width,
            pinion_shift=self.pinion_shift or 0.0,
            wheel_shift=self.wheel_shift or 0.0,
            rack=space.rack,
        )
        if self.centre_distance is None:
            return pair
        if not is_shifted:
            fits = abs(unshifted_centres(pair) - self.centre_distance) <= TYPED_FIT
            return pair if fits else None
        pair = replace(pair, centre_distance=self.centre_distance)
        return fit_wheel_shift(pair) if self.wheel_shift is None else pair

    def within(self, space: DesignSpace) -> DesignSpace:
        return space.pinned(
            module=self.module,
            pinion_teeth=self.pinion_teeth,
            wheel_teeth=self.wheel_teeth,
            helix_angle=self.helix_angle,
            width=self.width,
            centre_distance=self.centre_distance,
        )


@dataclass(frozen=True)
class GearBrief:
    """`space` has the total ratio, and bounds every stage. `hand` is the first pinion's.

    The speed in `conditions` is replaced by each step's. The number of `stages` is chosen unless it
    is given. `pins` are by stage, from the fastest, and `aim` picks among the alternatives.
    """

    space: DesignSpace
    conditions: Conditions
    safety: SafetyFactors = field(default_factory=SafetyFactors)
    hand: Literal["right", "left"] = "right"
    friction: float = 0.05
    stages: int | None = None
    pins: Sequence[Pins] = ()
    aim: Aim = "lightest"
    # Whether the design crowns and corrects the pinions, where `conditions` name no modification.
    modifies_leads: bool = False

    def pins_of(self, stage: int) -> Pins:
        return self.pins[stage] if stage < len(self.pins) else Pins()


@dataclass(frozen=True)
class BearingBrief:
    """`life` is in h, for each bearing or `together` for all.

    They run at the oil's temperature, unless theirs, in °C, is changed from its default.
    """

    life: float
    together: bool = False
    priorities: Sequence[str] = ("Medium",) * 6
    running: Running = field(default_factory=Running)
    temperature: float = 70.0
    static_safety: float | None = None
    induced_factor: float = 0.5
    catalog: Catalog = BUILT_IN
    ratings: TypeRatings = PUBLISHED_RATINGS
    slope_limits: Mapping[Family, float] = field(default_factory=lambda: SLOPE_LIMITS)
    upkeep: Upkeep = USUAL

    @cached_property
    def conditions(self) -> Upkeep:
        """The upkeep, with the user's own limits on the slope."""
        return replace(self.upkeep, slope_limits=tilt.own_limits(self.slope_limits))


@dataclass(frozen=True)
class ShaftBrief:
    """`safety` is DIN 743's least, in fatigue and against yield.

    `peak_torque`, over the nominal, is rare: shafts, teeth and bearings must bear it statically.

    A shaft with a gear cut on it is of that gear's steel, which is looked up in `steels`.
    `hub_strength` is that of the couplings or pulleys, in MPa; see `strength.hub_strength`.
    """

    steel: Material = field(default_factory=lambda: find_material("C45"))
    safety: float = LEAST_SAFETY
    peak_torque: float = 2.0
    hub_strength: float | None = None
    steels: Sequence[Material] = MATERIALS
    # Whether a designed wheel is shrunk on where a key would need a longer hub.
    shrink_fits: bool = False
    # Diameters in mm of a designed end: up to which it takes grey iron, and from which two keys.
    largest_iron_hub: float = 100.0
    two_keys_from: float = 100.0
    # Whether a typed end that small takes grey iron too, so that a design checks the same typed in.
    iron_on_typed_ends: bool = False


@dataclass(frozen=True)
class Machines:
    """The motor and the load in kg·mm², on couplings in N·m/rad; one left out is rigid.

    A torsional frequency must lie `margin`, a share, away from whatever excites it.
    """

    motor_inertia: float
    load_inertia: float
    input_stiffness: float | None = None
    output_stiffness: float | None = None
    margin: float = 0.1


@dataclass(frozen=True, kw_only=True)
class KeptUnit:
    """Says that the given parts are a finished design, which is checked and never mended."""

    # The °C at which its bearings were rated when they were chosen.
    temperature: float | None = None
    # Its housing's, in mm.
    wall: float | None = None


@dataclass(frozen=True)
class Brief:
    """kW and rpm at the input. `rotation` is 1 if it turns clockwise, seen from the left end.

    A ratio under 1 makes a speed increaser. That is laid out and listed as the reducer that it
    would be if it were driven backwards: from its fastest shaft, the output, to its slowest.

    A shaft without parts is designed, and so is an intermediate one that is left out.
    `load_factor` multiplies every load on the shafts, keys and bearings; without it, the gears'
    application factor does. `allowable_stress` is a further limit on the nominal stress, in MPa.
    The first critical speed must lie `speed_margin`, a share, above the highest speed.
    """

    power: float
    speed: float
    gears: GearBrief
    bearings: BearingBrief
    input_shaft: Layout
    output_shaft: Layout
    duty: Sequence[Step] = (Step(),)
    rotation: Literal[1, -1] = 1
    load_factor: float | None = None
    allowable_stress: float | None = 100.0
    speed_margin: float = 0.25
    intermediate_shafts: Sequence[Layout] = ()
    shafts: ShaftBrief = field(default_factory=ShaftBrief)
    machines: Machines | None = None
    # Where the parts' weight pulls, in degrees as an overhung load's. Without it, it is no load.
    weight_direction: float | None = None
    kept: KeptUnit | None = None

    def __post_init__(self) -> None:
        if len(self.duty) > MOST_STEPS:
            raise InputError(f"A duty cycle has at most {MOST_STEPS} steps.", "duty")
        if not any(step.time and step.torque and step.speed for step in self.duty):
            raise InputError("At least one step needs a time, a torque and a speed.", "duty")
        if not 1 / LARGEST_RATIO <= self.gears.space.ratio <= LARGEST_RATIO:
            message = (
                f"The ratio must be from 1 to {LARGEST_RATIO}, or down to 1/{LARGEST_RATIO} for a "
                "speed increaser."
            )
            raise InputError(message, "ratio")
        if self.gears.stages not in (None, 1, 2, 3) or len(self.gears.pins) > MOST_STAGES:
            raise InputError(f"A reducer has 1 to {MOST_STAGES} stages.", "stages")
        if not self.shafts.steel.has_strength:
            message = f"The strength of '{self.shafts.steel.name}' is not known; name a steel."
            raise InputError(message, "steel")

    @property
    def torque(self) -> float:
        """The nominal input torque in N·m."""
        return torque_from_power(self.power, self.speed)

    @property
    def increases(self) -> bool:
        return self.gears.space.ratio < 1

    @cached_property
    def gear_space(self) -> DesignSpace:
        """With the ratio of the fastest shaft's speed to the slowest's."""
        space = self.gears.space
        if not self.increases:
            return space
        tolerance = space.ratio_tolerance / (1 + space.ratio_tolerance / 100)
        return replace(space, ratio=1 / space.ratio, ratio_tolerance=tolerance)

    @property
    def fastest_speed(self) -> float:
        """The rpm of the fastest shaft before the gears are known; an increaser's least."""
        space = self.gear_space
        gain = space.ratio * (1 - space.ratio_tolerance / 100)
        return self.speed * gain if self.increases else self.speed

    @property
    def stated_temperature(self) -> float | None:
        """The oil's in °C, if it is not to be worked out."""
        if (of_oil := self.gears.conditions.oil_temperature) is not None:
            return of_oil
        own = self.bearings.temperature
        return None if own == BearingBrief.temperature else own

    @property
    def layouts(self) -> tuple[Layout, Layout]:
        return self.input_shaft, self.output_shaft

    @property
    def heaviest_step(self) -> Step:
        return max(self.duty, key=lambda step: (abs(step.torque), step.speed))

    @property
    def application_factor(self) -> float:
        """The gears' K_A, also where it is given among their overrides."""
        conditions = self.gears.conditions
        own = conditions.overrides.get("K_A")
        own = max(one or 0.0 for one in own) if isinstance(own, tuple) else own
        return own or conditions.application_factor

    @property
    def shock_factor(self) -> float:
        """What every load on the shafts, keys and bearings is multiplied by."""
        return self.load_factor or self.application_factor

    @property
    def peak_factor(self) -> float:
        """The peak torque over the highest that the shafts and bearings are given, or else 1."""
        highest = self.shock_factor * abs(self.heaviest_step.torque)
        return max(1.0, self.shafts.peak_torque / highest)

    @property
    def reverses(self) -> bool:
        torques = [step.torque for step in self.duty]
        return self.gears.conditions.reversing or min(torques) < 0 < max(torques)

    def shaft_layouts(self, stages: int) -> tuple[Layout, ...]:
        """From the fastest to the slowest."""
        typed = {one.name: one for one in self.intermediate_shafts}
        between = (typed.get(name) or Layout(name) for name in INTERMEDIATES[: stages - 1])
        if not self.increases:
            return self.input_shaft, *between, self.output_shaft
        backwards = (self.output_shaft, *between, self.input_shaft)
        return tuple(replace(layout, in_increaser=True) for layout in backwards)


def at_temperature(brief: Brief, temperature: float) -> Brief:
    """For rating the bearings. The gears' conditions must come from the brief as it was."""
    return replace(brief, bearings=replace(brief.bearings, temperature=temperature))
