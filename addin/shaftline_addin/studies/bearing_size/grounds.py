"""What the report says of the chosen bearing."""

from shaftline.bearings.choice.ranking import Choice
from shaftline_addin.sheets.declare.grounds import Grounds
from shaftline_addin.studies.bearing_size.inputs import Inputs

_OF_A_RECORDING = ("Steps of the recording", "Chart of the recording")


def _duty(inputs: Inputs) -> str:
    steps = inputs.steps
    up_to = "up to " if len(steps) > 1 else ""
    forces = {
        "radial": max(step.radial for step in steps),
        "axial": max(abs(step.axial) for step in steps),
    }
    loads = " and ".join(f"{force:,.0f} N {name}" for name, force in forces.items() if force)
    fastest = max(abs(step.speed) for step in steps)
    speed = f"{up_to}{fastest:,.5g} rpm" if fastest else "standstill"
    if fastest and (half_angle := inputs.moving.motion.half_angle):
        speed = f"{up_to}{fastest:,.5g} cycles a minute through ±{half_angle:g}°"
    cycle = f", in a duty of {len(steps):,} steps" if up_to else ""
    return f"{up_to + loads if loads else 'no load'} at {speed}{cycle}"


def _job(inputs: Inputs) -> str:
    wanted, space, named = inputs.wanted, inputs.space, inputs.choosing.designation
    bore = f"{space.bore:g}" + (f" to {space.largest_bore:g}" if space.largest_bore else "")
    task = f"Check {named}" if named else f"Choose a bearing with a bore of {bore} mm"
    lives = {"life": wanted.life, "basic life": wanted.least_basic_life}
    asked = " and ".join(f"a {name} of {hours:,.0f} h" for name, hours in lives.items() if hours)
    reach = f" It is to reach {asked}, at {wanted.reliability:g} % reliability." if asked else ""
    return f"{task} for {_duty(inputs)}.{reach}"


def grounds(inputs: Inputs, choice: Choice, *, is_recorded: bool) -> Grounds:
    from shaftline.bearings.choice.calculation import candidate_calculation
    from shaftline.bearings.service.estimated import bearing_estimates

    chosen = choice.chosen
    ranked = [] if inputs.choosing.designation else ["The order of rank is model-labelled."]
    to_order = ["To order and draw"] if chosen.passes else []
    # Four pages have no room for both.
    more = _OF_A_RECORDING if is_recorded else ["Chosen bearing in service"]
    return Grounds(
        job=_job(inputs),
        checks=chosen.checks,
        governing=sorted(chosen.used_limits, key=lambda check: -check.share_used),
        results=[*to_order, *more],
        working=[candidate_calculation(chosen, [step.step for step in inputs.steps])],
        estimates=[*bearing_estimates(chosen.both), *ranked],
    )
