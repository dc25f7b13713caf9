"""A shaft's hand calculations, worked again from their printed numbers."""

import math
import random
from dataclasses import replace

import pytest

from shaftline.equations import Given, Listing, Worked
from shaftline.shafts.elements import ELEMENT_KINDS, Element
from shaftline.shafts.job import Job, LoadStep
from shaftline.shafts.judge import JudgedShaft
from shaftline.shafts.materials import find_material
from shaftline.shafts.model import Bearing, Disk, Segment, Shaft
from shaftline.shafts.resonance import RunningRange
from shaftline.shafts.solution import solve
from shaftline.shafts.statics import Load
from shaftline.shafts.strength.section import NOTCH_KINDS, WELDS
from shaftline.shafts.strength.service import METHODS, TORQUE_CYCLES, Service
from shaftline.shafts.strength.shrink_fits import Hub
from shaftline.shafts.strength.sites import Feature
from shaftline.shafts.unbalance.inputs import Balance
from shaftline.shafts.working import joint_working, notch_working
from shaftline_addin.report.working import calculation_parts
from tests.report.checker import rework

STEELS = ("S235", "C45", "34CrNiMo6", "16MnCr5", "AISI 1010 HR", "AISI 304", "17-4PH H900")
PLAIN = Shaft([Segment(400, 40)], [Bearing(0, 2e5), Bearing(400, 2e5)])


def judged(job):
    return JudgedShaft(solve(job))


def reworked(calculations):
    results = {}
    for calculation in calculations:
        results |= rework(calculation_parts(calculation))
    return results


def lines_of(calculations, kind):
    lines = [line for calculation in calculations for line in calculation.lines]
    return [line for line in lines if isinstance(line, kind)]


def assert_safeties_follow(solution, strength):
    found = reworked(notch_working(solution, strength))
    for symbol, name in (("S_D", "fatigue"), ("S_F", "yielding")):
        least = min(getattr(notch.safety, name) for notch in strength.notches)
        assert found.get(symbol, math.inf) == pytest.approx(least, rel=1e-3)


def any_service(pick):
    return Service(
        torque_cycle=pick(TORQUE_CYCLES),
        application_factor=pick([1, 1.25, 2.5]),
        method=pick(["DIN 743", "DIN 743", "DIN 743", *METHODS]),
        case=pick([1, 2]),
        reliability=pick([50, 99, 99.9]),
        roughness=pick([0.8, 6.3, 80]),
        blank_diameter=pick([0, 0, 400]),
        rotating_bending=pick([True, True, False]),
        round_ended_keys=pick([True, False]),
    )


def any_feature(kind, d, pick):
    """At the step, or on the thinner segment just before it."""
    sizes = {
        "shoulder": {"radius": pick([0.01, 0.1]) * d},
        "ring groove": {"depth": 0.04 * d, "length": pick([None, 0.04 * d])},
        "round groove": {"depth": pick([0.05, 0.17]) * d, "radius": pick([0.002, 0.05]) * d},
        "cross hole": {"radius": 0.1 * d},
    }.get(kind, {"depth": 0.05 * d} if "spline" in kind or kind == "serration" else {})
    has_own = kind == "own factor" or (kind not in WELDS and pick([True, *[False] * 7]))
    return Feature(
        kind,
        4 * d if kind in ("shoulder", "undercut") else 3 * d,
        hardened=pick([False, False, True]),
        bending_factor=2.4 if has_own else None,
        **sizes,
    )


@pytest.mark.parametrize("kind", NOTCH_KINDS)
def test_every_kind_of_notch_works_out_by_every_method(kind):
    pick = random.Random(kind).choice
    for _ in range(10):
        d = pick([7, 14, 40, 120, 200])
        bore, size = pick([0, 0, 0.3, 0.5]) * d, pick([1, 1, 12]) * d**2
        segments = [Segment(4 * d, d, bore), Segment(4 * d, 1.25 * d, bore)]
        torque, thrust = pick([0, 0.01, 0.01]) * size * d, pick([0, 3]) * size
        loads = [
            Load(d, torque=torque),
            Load(6 * d, pick([0, 2, 2]) * size, pick([0, -1]) * size, -torque, force_x=thrust),
        ]
        job = Job(
            Shaft(segments, [Bearing(0, 2e5), Bearing(8 * d, 2e5)]),
            RunningRange(0, pick([0, 1000, 1000])),
            loads,
            find_material(pick(STEELS)),
            features=[any_feature(kind, d, pick)],
            service=any_service(pick),
        )
        found = judged(job)
        (own,) = [notch for notch in found.strength.notches if notch.site.row == 0]
        assert_safeties_follow(found.solution, replace(found.strength, notches=(own,)))


def any_element(position, pick, **drive):
    kind = pick(ELEMENT_KINDS)
    more = {}
    if kind == "helical gear" or (kind == "bevel gear" and pick([True, True, False])):
        more = {"helix_angle": pick([12, 35]), "hand": pick(["left", "right"])}
    if kind == "bevel gear":
        more |= {"cone_angle": pick([20, 70]), "apex": pick(["left", "right"])}
    if kind != "coupling":
        more["diameter"] = pick([90, 240])
    return Element(kind=kind, position=position, angle=pick([0, 90, 215]), **more, **drive)


def any_job(pick):
    seats = pick([(60, 340), (60, 340), (10, 250), (60, 230, 390)])
    bearings = [
        Bearing(seat, 2e5, 16, offset=pick([0, 0, -14]), tilt_stiffness=pick([*[0] * 7, 1e8]))
        for seat in seats
    ]
    segments = [Segment(90, 35), Segment(220, 45, outer_diameter_right=50), Segment(90, 35)]
    drive = pick([{"power": 12}, {"torque": 150}])
    places = range(100, 300, pick([200, 200, 70, 9]))
    return Job(
        Shaft(segments, bearings, [Disk(200, 8, 30_000)]),
        RunningRange(pick([0, 600]), 1450),
        [Load(x, pick([0, -300]), pick([0, 170]), moment_z=pick([0, 9])) for x in places],
        find_material("C45"),
        elements=[
            any_element(pick([30, 150]), pick, role="in", **drive),
            any_element(pick([280, 365]), pick, fixing=pick([None, "two keys"])),
        ],
        service=any_service(pick),
        rotation=pick([1, -1]),
        duty=pick([(), (), [LoadStep(speed=900, torque=1.4), LoadStep(speed=500, torque=-0.5)]]),
        load_factor=pick([1, 1, 1.3]),
        own_weight=pick([True, True, False]),
        weight_angle=pick([180, 30]),
        lower_end=pick([None, None, None, "left"]),
    )


@pytest.mark.parametrize("seed", range(40))
def test_the_moment_at_a_notch_follows_from_the_listed_loads(seed):
    found = judged(any_job(random.Random(seed).choice))
    assert_safeties_follow(found.solution, found.strength)
    if keys := found.strength.keys:
        highest = max(key.pressure for key in keys)
        assert reworked(joint_working(found.strength))["p"] == pytest.approx(highest, rel=1e-3)

    # The torque and the axial force are only stated to be sums.
    for calculation in notch_working(found.solution, found.strength)[1:]:
        givens = {line.symbol: line.value for line in lines_of([calculation], Given)}
        columns = {c.symbol: c.values for t in lines_of([calculation], Listing) for c in t.columns}
        for symbol, column in (("T", "M_x"), ("F_zd", "F_x")):
            if symbol in givens:
                assert givens[symbol] == pytest.approx(abs(sum(filter(None, columns[column]))))


def test_two_bearings_are_worked_by_the_lever_rule_and_three_are_the_solvers():
    job = Job(PLAIN, RunningRange(0, 1000), [Load(100, -1000, 400)], find_material("C45"))
    two = judged(job)
    found = reworked(notch_working(two.solution, two.strength))
    assert [found[symbol] for symbol in ("R_1y", "R_2y", "R_1z", "R_2z")] == [750, 250, -300, -100]
    assert (found["M_xy"], found["M_xz"]) == (75, -30)

    bearings = [*PLAIN.bearings, Bearing(250, 2e5)]
    three = judged(replace(job, shaft=replace(PLAIN, bearings=bearings)))
    forces = notch_working(three.solution, three.strength)[:1]
    assert not lines_of(forces, Worked)
    assert "the solver's" in lines_of(forces, str)[-1]


def test_unbalance_adds_its_own_moment():
    shaft = replace(PLAIN, disks=[Disk(200, 20, 100_000)])
    job = Job(shaft, RunningRange(0, 4000), (), find_material("C45"), own_weight=True)
    found = judged(replace(job, balance=Balance(grade=16)))
    assert_safeties_follow(found.solution, found.strength)
    givens = lines_of(notch_working(found.solution, found.strength), Given)
    assert "M_m" in [given.symbol for given in givens]


def test_only_the_safety_nearest_to_its_limit_can_be_asked_for():
    for peak_factor, symbols in ((1, {"S_D"}), (12, {"S_F"})):
        job = Job(PLAIN, RunningRange(0, 1000), [Load(100, -1000)], find_material("C45"))
        found = judged(replace(job, service=Service(peak_factor=peak_factor)))
        worked = reworked(notch_working(found.solution, found.strength, weakest_only=True))
        assert {"S_D", "S_F"} & set(worked) == symbols


def test_a_shrink_fit_works_out():
    pick, seen = random.Random(3).choice, set()
    for _ in range(40):
        hub = Hub(outer_diameter=pick([55, 120]), yield_strength=pick([200, 900]))
        fit = pick(["", "H7/k6", "H7/s6", "H7/x6"])
        torque = pick([0, 100, 400])
        load = Load(200, pick([-500, -20_000]), torque=torque, force_x=pick([0, 900]))
        job = Job(
            replace(PLAIN, segments=[Segment(400, 40, pick([0, 25]))]),
            RunningRange(0, 1000),
            [load, Load(20, torque=-torque)],
            find_material(pick(["S235", "42CrMo4"])),
            features=[Feature("press fit", 200, length=pick([25, 70]), hub=hub, fit=fit)],
        )
        strength = judged(job).strength
        found, (check,) = reworked(joint_working(strength)), strength.fits
        assert found.get("S_r", math.inf) == pytest.approx(check.fit.slip_safety, rel=1e-3)
        for symbol in {"S_PA", "S_PI"} & set(found):
            assert found[symbol] == pytest.approx(check.fit.yield_safety, rel=1e-3)
        if check.fit.yield_safety < check.fit.joint.yield_safety:
            assert {"S_PA", "S_PI"} & set(found)
        seen |= set(found)
    assert {"S_r", "S_PA", "S_PI", "p_l"} <= seen
