"""Rates the pair, and words the verdict."""

from functools import partial

from shaftline.errors import InputError
from shaftline.gears.forces import torque_from_power
from shaftline.gears.judging import BREAKAGE, PITTING, JudgedPair, judge_pair, weakest_check
from shaftline.gears.making.block import block_notes
from shaftline.gears.rating import Rating, rate_pair
from shaftline_addin.blocks.gear_report import OrderedPair
from shaftline_addin.quantities.gear_notation import hand_of
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.typed_study import Answer
from shaftline_addin.sheets.read.inputs import blame
from shaftline_addin.studies.gear_rating.grounds import grounds
from shaftline_addin.studies.gear_rating.inputs import Inputs, Load
from shaftline_addin.studies.gear_rating.results import Results, judged_results, results


def _torque(load: Load) -> tuple[float, str]:
    """The torque to rate, and a doubt if the power says otherwise."""
    if load.power is None:
        if load.torque is None:
            raise InputError("Give the power or the pinion's torque.", "power")
        return load.torque, ""
    from_power = torque_from_power(load.power, load.speed)
    if load.torque is None or abs(load.torque / from_power - 1) <= 0.01:
        return load.torque or from_power, ""
    return load.torque, (
        f"The rating is for the torque given, {load.torque:,.1f} N·m. "
        f"The power would give {from_power:,.1f} N·m; only one of the two is needed."
    )


def _faults(judged: JudgedPair) -> list[str]:
    """The failures that the table of safety factors does not show."""
    shown = [check.shortfall for check in judged.checks if check.topic in (PITTING, BREAKAGE)]
    return [failure for failure in judged.judgement.failures if failure not in shown]


def _verdict(rating: Rating, judged: JudgedPair) -> str:
    checks = judged.checks
    pitting, breakage = weakest_check(checks, PITTING), weakest_check(checks, BREAKAGE)
    failed = " and ".join(check.topic for check in (pitting, breakage) if check.shortfall)
    if faults := _faults(judged):
        more = f" And {len(faults) - 1} more under Warnings." if faults[1:] else ""
        return f"The pair FAILS{f' on {failed}' if failed else ''}. {faults[0]}{more}"
    overridden = len(rating.conditions.overrides)
    own = f", with {overridden} of its factors replaced by yours" if overridden else ""
    running = f" {judged.running}" if judged.running and not failed else ""
    return (
        f"The pair {f'FAILS on {failed}' if failed else 'passes'} by ISO "
        f"6336:{rating.conditions.edition} method B{own}: the least safety factor is "
        f"{pitting.value:.3f} against pitting ({pitting.limit:g} required) and "
        f"{breakage.value:.3f} against tooth breakage ({breakage.limit:g} required).{running}"
    )


def run(inputs: Inputs, context: Context) -> Answer[Results]:
    (torque, doubt), least = _torque(inputs.load), inputs.load.running.margins.least
    conditions = inputs.conditions()
    with blame(
        torque="torque" if inputs.load.torque else "power",
        pinion_generating_shift="pinion_span",
        wheel_generating_shift="wheel_span",
    ):
        rating = rate_pair(inputs.gear_pair(), torque, conditions)
    judged = judge_pair([rating], least)
    judgement = judged.judgement.doubting([doubt])
    ordering = inputs.making.ordering
    blocks = ordering.blocks(rating, hand_of(inputs.pair.helix_angle))
    ordered = OrderedPair(rating=rating, judged=judged, blocks=blocks)
    notes = [*judged.notes, *inputs.unused(), *ordering.unused(rating), *block_notes(*blocks)]
    return Answer(
        verdict=_verdict(rating, judged),
        results=results(rating, torque, least, judged_results(ordered)),
        judgement=judgement,
        warnings=[*_faults(judged), *notes],
        files=ordered.drawings(judgement.outcome) if ordering.save_dxf else {},
        grounds=partial(grounds, inputs, rating, judged),
    )
