"""A reducer as it was designed, with all its checks."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from shaftline.bearings.sizing import life_together
from shaftline.bearings.type_choice import RankedType
from shaftline.bearings.working import Working, working
from shaftline.checks import Check
from shaftline.drivetrain import judging
from shaftline.drivetrain.alternatives import Alternative, overall_centres
from shaftline.drivetrain.bearings.chooser import Pick
from shaftline.drivetrain.brief import Brief
from shaftline.drivetrain.casing import Casing
from shaftline.drivetrain.checks import (
    ASSEMBLY,
    FIT,
    fit_checks,
    gear_checks,
    shaft_checks,
    shrink_checks,
    system_check,
    unit_checks,
)
from shaftline.drivetrain.designer import Designer, Draft
from shaftline.drivetrain.gears.search import Gearing
from shaftline.drivetrain.layout import Layout, Role
from shaftline.drivetrain.shafts.on_bearings import Supported
from shaftline.drivetrain.torsion import (
    TorsionalMode,
    torsion_checks,
    torsion_doubts,
    torsional_modes,
)
from shaftline.errors import InputError
from shaftline.gears.geometry import PairGeometry
from shaftline.gears.mesh_loss import mesh_loss_share
from shaftline.outcome import Judgement

_KEPT = "the kept design"


@dataclass(frozen=True)
class Seat:
    """A chosen bearing, with its stiffness in N/mm and the working of its life."""

    name: str
    shaft: Supported
    pick: Pick
    stiffness: float
    working: Working


@dataclass(frozen=True)
class Reducer:
    """The system life is in h. Powers are means over the duty, in kW; churning and seals add.

    `shafts` and `stages` run from the fastest to the slowest, and `gearing` is the first stage.
    `mended` are typed shafts that fail, as they would pass. `stop` names the limit, if any, that
    keeps designed parts from passing. One that fails has no `alternatives`. The bearings
    are rated at `temperature`, in °C: the oil's, or up to a few K more.
    """

    gearing: Gearing
    shafts: tuple[Supported, ...]
    seats: tuple[Seat, ...]
    rankings: Mapping[Role, Sequence[RankedType]]
    checks: tuple[Check, ...]
    system_life: float
    mean_power: float
    mesh_loss: float
    warnings: tuple[str, ...]
    later_stages: tuple[Gearing, ...] = ()
    judgement: Judgement = field(default_factory=Judgement)
    alternatives: Sequence[Alternative] = ()
    torsion: Sequence[TorsionalMode] = ()
    mended: Sequence[Layout] = ()
    stop: str = ""
    casing: Casing | None = None
    temperature: float | None = None

    @property
    def stages(self) -> tuple[Gearing, ...]:
        return self.gearing, *self.later_stages

    @property
    def train(self) -> tuple[PairGeometry, ...]:
        return tuple(stage.geometry for stage in self.stages)

    @property
    def ratio(self) -> float:
        """The input speed over the output speed."""
        ratio: float = math.prod(stage.ratio for stage in self.train)
        return 1 / ratio if self.shafts[0].layout.in_increaser else ratio

    @property
    def centre_distance(self) -> float:
        """From the input shaft to the output shaft, in mm."""
        return overall_centres(self.train)

    @property
    def mass(self) -> float:
        """Of the gears, shafts and bearings, in kg."""
        gears = (
            disk.mass
            for shaft in self.shafts
            for disk in shaft.shaft.disks[: 1 + shaft.layout.is_intermediate]
        )
        bearings = (seat.pick.rated.bearing.mass for seat in self.seats)
        return sum((*gears, *bearings, *(shaft.layout.bare.mass for shaft in self.shafts)))

    @property
    def unit_mass(self) -> float:
        """With the housing, and without oil, in kg."""
        return self.mass + (self.casing.housing.mass if self.casing else 0.0)

    @property
    def running(self) -> str:
        """A sentence on how it is lubricated and cooled, and how hot it runs."""
        return judging.running_note(self.casing) if self.casing else ""

    @property
    def bearing_loss(self) -> float:
        return sum(seat.working.power_loss for seat in self.seats)

    @property
    def power_loss(self) -> float:
        return self.mesh_loss + self.bearing_loss

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if not check.passes]

    @property
    def weakest_link(self) -> Check:
        """The highest utilisation. A part that just fills its seat is not weak."""
        loaded = (
            check for check in self.checks if check.topic not in (FIT, ASSEMBLY) or not check.passes
        )
        return max(loaded, key=lambda check: (not check.passes, check.utilisation))


def _seats(brief: Brief, shaft: Supported) -> Iterator[Seat]:
    for pick, spring in zip(shaft.picks, shaft.shaft.bearings, strict=True):
        name = shaft.layout.seat_name(pick.row)
        if pick.rated.refusal:
            raise InputError(f"{name} cannot be rated: {pick.rated.refusal}.", "oil")
        yield Seat(
            name=name,
            shaft=shaft,
            pick=pick,
            stiffness=spring.stiffness,
            working=working(pick.rated, brief.bearings.running),
        )


def _checks(brief: Brief, draft: Draft, life: float) -> Iterator[Check]:
    for gearing in draft.gearings:
        yield from gear_checks(brief, gearing)
    for shaft in draft.shafts:
        yield from shaft_checks(brief, shaft)
    if brief.bearings.together:
        lives = ((one.rated.life, s.layout.name, one.row) for s in draft.shafts for one in s.picks)
        _, name, row = min(lives)
        yield replace(system_check(brief, life), shaft=name, row=row)
    yield from fit_checks(draft.gearings, draft.shafts)
    for shaft in draft.shafts:
        yield from shrink_checks(shaft)
    if draft.casing:
        yield from unit_checks(draft.gearings, draft.casing)


def checked(designer: Designer, draft: Draft) -> Reducer:
    """The draft before the judges of its gears, shafts, bearings and heat."""
    brief, plan = designer.brief, draft.plan
    stages = [
        replace(
            judging.judged_stage(brief, gearing, draft.casing),
            set_by=judging.gears_set_by(brief, draft.gearings, gearing.stage, asked),
        )
        for gearing, asked in zip(draft.gearings, plan.demands, strict=True)
    ]
    draft = replace(draft, gearings=tuple(stages))
    shafts = tuple(
        replace(shaft, set_by=_KEPT if brief.kept else judging.shaft_set_by(shaft, sizes))
        for shaft, sizes in zip(draft.shafts, plan.sizes, strict=True)
    )
    seats = tuple(seat for shaft in shafts for seat in _seats(brief, shaft))
    life, train = life_together([seat.pick.rated for seat in seats]), [s.geometry for s in stages]
    checks, stop = judging.with_stops(
        brief, stages, shafts, plan.sizes, _checks(brief, draft, life)
    )
    modes, doubts = [], []
    if machines := brief.machines:
        modes = torsional_modes(machines, train, shafts)
        checks += torsion_checks(machines, modes)
        doubts = [*torsion_doubts(machines, modes)]
    work = sum(step.time * abs(step.torque) * step.speed for step in brief.duty)
    power = brief.power * work / sum(step.time for step in brief.duty)
    of_casing = judging.casing_warnings(draft.casing) if draft.casing else ()
    return Reducer(
        gearing=stages[0],
        shafts=shafts,
        seats=seats,
        rankings=designer.rankings,
        checks=tuple(checks),
        system_life=life,
        mean_power=power,
        mesh_loss=power * sum(mesh_loss_share(one, brief.gears.friction) for one in train),
        warnings=tuple(dict.fromkeys((*of_casing, *judging.warnings(brief, stages, shafts)))),
        later_stages=tuple(stages[1:]),
        judgement=judging.judge(brief, stages, shafts, checks).doubting(doubts),
        torsion=modes,
        stop=stop,
        casing=draft.casing,
        temperature=draft.temperature,
    )
