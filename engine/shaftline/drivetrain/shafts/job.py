"""A shaft of the reducer as a job for the one judge of a shaft."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

from shaftline.bearings.catalog.bearing import Bearing as CatalogBearing
from shaftline.drivetrain.brief import Brief
from shaftline.drivetrain.layout import Layout, Role
from shaftline.drivetrain.loads import (
    Train,
    place_of,
    rotation_of,
    speed_of,
    stages_of,
    thrust_loads,
)
from shaftline.drivetrain.shafts.strength import (
    fixed_elements,
    seat_features,
    shaft_service,
    shrink_features,
    steel_of,
)
from shaftline.shafts.job import BearingService, Job, LoadStep
from shaftline.shafts.model import Bearing, Shaft
from shaftline.shafts.mounting.arrangement import BACK_TO_BACK, FACE_TO_FACE, Arrangement
from shaftline.shafts.resonance import RunningRange
from shaftline.shafts.statics import Load
from shaftline.shafts.supports import Designated

# The role and the bearing at each seat, from the left; or none, while they are not chosen.
Chosen: TypeAlias = tuple[Role, CatalogBearing]
Seated: TypeAlias = tuple[Chosen, ...]
_FIRST_STIFFNESS = 1e6  # N/mm


def shaft_job(brief: Brief, train: Train, layout: Layout, seated: Seated = ()) -> Job:
    """With its gears and its coupling, in every step of the duty."""
    place = place_of(layout, train)
    speed = speed_of(brief, train, place)
    duty = [
        LoadStep(time=step.time, speed=step.speed * speed, torque=step.torque)
        for step in brief.duty
    ]
    job = job_of_loads(brief, layout, seated, loads=(), speed=max(step.speed for step in duty))
    return replace(
        job,
        steel=steel_of(brief, train, layout).steel,
        elements=fixed_elements(brief, train, layout),
        loads=thrust_loads(layout),
        features=[*job.features, *shrink_features(brief, train, layout)],
        rotation=rotation_of(brief, place, len(stages_of(train))),
        duty=duty,
        load_factor=brief.shock_factor,
        service=shaft_service(brief),
    )


def job_of_loads(
    brief: Brief, layout: Layout, seated: Seated, *, loads: Sequence[Load], speed: float
) -> Job:
    """The shaft on its bearings, under loads that hold every factor, up to a speed in rpm."""
    chosen = dict(zip(layout.seats, seated, strict=True)) if seated else {}
    bearings = {row: bearing for row, (_, bearing) in chosen.items()}
    roles, wanted = [role for role, _ in seated], brief.bearings
    mounting: Arrangement = BACK_TO_BACK if layout.back_to_back else FACE_TO_FACE
    return Job(
        Shaft(layout.bare.segments, [_seat(layout, row, chosen.get(row)) for row in layout.seats]),
        RunningRange(0, speed, 100 * brief.speed_margin),
        loads,
        brief.shafts.steel,
        features=list(seat_features(layout, bearings)),
        service=replace(shaft_service(brief), peak_factor=brief.peak_factor),
        supports=[_support(layout, row, chosen) for row in chosen],
        bearing_names=[layout.seat_name(row) for row in layout.seats],
        arrangements=[mounting if role == "opposed" else None for role in roles],
        locating_bearing=next((at for at, role in enumerate(roles) if role != "floating"), None),
        bearing_service=BearingService(
            life=wanted.life,
            static_safety=wanted.static_safety,
            running=wanted.running,
            temperature=wanted.temperature,
            conditions=wanted.conditions,
            induced_factor=wanted.induced_factor,
        ),
        allowed_stress=brief.allowable_stress or None,
        own_weight=brief.weight_direction is not None,
        weight_angle=brief.weight_direction or 0.0,
        checks_torsion=False,
    )


def _seat(layout: Layout, row: int, chosen: Chosen | None) -> Bearing:
    """An opposed bearing stands at its seat's middle, and any other where its load is placed."""
    if chosen is None:
        return Bearing(layout.position(row), _FIRST_STIFFNESS)
    role, bearing = chosen
    position = layout.middle(row) if role == "opposed" else layout.position(row)
    # It reaches back to the middle, where its seat is listed, or a second seat would be found.
    reach = 2 * abs(position - layout.middle(row))
    return Bearing(position, _FIRST_STIFFNESS, max(bearing.width, reach))


def _support(layout: Layout, row: int, chosen: Mapping[int, Chosen]) -> Designated:
    """Where an opposed bearing's load is placed by hand, that is its load centre."""
    part, (role, bearing) = layout.parts[row], chosen[row]
    if role == "opposed" and part.offset is not None:
        is_left = row == min(at for at in chosen if chosen[at][0] == "opposed")
        side = -1 if is_left == layout.back_to_back else 1
        from_middle = side * (layout.position(row) - layout.middle(row))
        bearing = replace(bearing, load_centre=bearing.width / bearing.count / 2 + from_middle)
    return Designated(
        bearing, part.spring, preload_kind="spring" if part.spring else None, fits=part.fits
    )
