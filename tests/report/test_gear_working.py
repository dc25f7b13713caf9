"""A checker can rework every equation of a pair and of its heat, whichever case applies."""

import math
import random
from dataclasses import replace
from functools import cache

import pytest

from shaftline.equations import Given, Listing, Worked
from shaftline.errors import InputError, SeveralInputErrors
from shaftline.gears.conditions import FLANK_MODIFICATIONS, Conditions
from shaftline.gears.design.models import Allowables, SafetyFactors
from shaftline.gears.factors import FACTORS
from shaftline.gears.geometry import pair_geometry
from shaftline.gears.judging import BREAKAGE, PITTING, judge_pair, weakest_check
from shaftline.gears.lead import LEAD_MODIFICATIONS, Gap
from shaftline.gears.materials import THROUGH_HARDENED, Material
from shaftline.gears.mounting import PinionPlace
from shaftline.gears.pair import GearPair, Rack
from shaftline.gears.rating import rate_pair
from shaftline.gears.steels import GEAR_STEELS, steel_material
from shaftline.gears.unit.heat import heat_balance
from shaftline.gears.unit.losses import housed
from shaftline.gears.working.heat import heat_working
from shaftline.gears.working.pair import safety_factors, safety_working, stress_working
from shaftline_addin.report.working import calculation_parts
from tests.report.checker import rework

LEAST = SafetyFactors()
PAIR = GearPair(3, 19, 63, 18.9, 50)
DEEP_RACK = Rack(pressure_angle=17.5, addendum=1.3, dedendum=1.55, root_radius=0.25)


def any_pair(chance):
    module, is_deep = chance.choice([1, 3, 8, 32]), chance.random() < 0.25
    return GearPair(
        module,
        pinion_teeth=chance.randint(40 if is_deep else 18, 50),
        wheel_teeth=chance.randint(40 if is_deep else 20, 110),
        helix_angle=chance.choice([0, 0, 6, 15, 33]),
        width=module * chance.choice([5, 12, 25]),
        pinion_shift=chance.choice([0, 0.3]),
        wheel_shift=chance.choice([0, -0.2, 0.4]),
        rack=DEEP_RACK if is_deep else Rack(),
    )


def any_steel(chance):
    named = [steel_material(steel) for steel in GEAR_STEELS.values()]
    steel = chance.choice([*named, Material(THROUGH_HARDENED, 280, 120)])
    return replace(steel, root_roughness=chance.choice([0.8, 10, 20]))


def any_conditions(chance, pair):
    size = pair.module * pair.pinion_teeth
    place = PinionPlace(
        span=10 * size,
        offset=chance.choice([1, 7]) * size,
        shaft_diameter=0.8 * size,
        from_far_side=chance.random() < 0.5,
        bearing_stiffness=chance.choice([None, 4e5]),
    )
    bores = [pair.module * (teeth - 6) for teeth in (pair.pinion_teeth, pair.wheel_teeth)]
    own = chance.sample(sorted(FACTORS), chance.choice([0, 0, 6]))
    return Conditions(
        speed=chance.choice([0.3, 3, 7, 14]) * 19_100 / size,
        life=chance.choice([0.001, 2, 100, 20_000, 1e6]),
        application_factor=chance.choice([1, 1.5]),
        edition=chance.choice([2006, 2019]),
        accuracy_grade=chance.choice([4, 5, 6, 9]),
        pinion_material=any_steel(chance),
        wheel_material=any_steel(chance),
        flank_modification=chance.choice(list(FLANK_MODIFICATIONS)),
        reversing=chance.random() < 0.3,
        tip_relief=chance.choice([None, 15]),
        pinion_bore=chance.choice([0, 0, bores[0]]),
        wheel_bore=chance.choice([0, bores[1] / 2, bores[1]]),
        overrides={key: FACTORS[key].lowest + chance.uniform(0.5, 1) for key in own},
        tilt=chance.choice([None, None, 0.2, -0.3]),
        place=chance.choice([None, place]),
        lead_modification=chance.choice(list(LEAD_MODIFICATIONS)),
        lead_made_for=chance.choice([None, Gap(slope=chance.uniform(-20, 20), bow=3)]),
    )


@cache
def any_rating(seed):
    chance = random.Random(seed)
    while True:
        pair = any_pair(chance)
        force = chance.choice([3, 40, 150]) * pair.module * pair.width
        torque = force * pair.module * pair.pinion_teeth / 2000
        try:
            return rate_pair(pair, torque, any_conditions(chance, pair))
        except (InputError, SeveralInputErrors):
            continue


def reworked(calculation):
    return rework(calculation_parts(calculation))


def lines_of(calculation, kind):
    lines = [line for line in calculation.lines if isinstance(line, kind)]
    return {(line.equation if kind is Worked else line).symbol: line for line in lines}


@pytest.mark.parametrize("seed", range(80))
def test_the_working_ends_in_the_safeties_that_are_checked(seed):
    rating = any_rating(seed)
    found = reworked(safety_working(rating, LEAST))
    assert found["S_H"] == pytest.approx(min(rating.contact_safety), rel=1e-3)
    assert found["S_F"] == pytest.approx(min(rating.root_safety), rel=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_without_steels_it_ends_in_the_stresses(seed):
    rating = any_rating(seed)
    found = reworked(stress_working(rating, Allowables(1000, 300), {}))
    assert found["σ_H"] == pytest.approx(max(rating.stresses.contact), rel=1e-3)
    assert found["σ_F"] == pytest.approx(max(rating.stresses.root), rel=1e-3)


def product(figures, symbols):
    return math.prod(figures[symbol] for symbol in symbols.split())


def listed_factors(rating, against):
    lines = safety_factors(rating, LEAST, against, "Stage 2").lines
    columns = [column for line in lines if isinstance(line, Listing) for column in line.columns]
    return {
        column.symbol.replace("Z_D", "Z_B").rstrip("12"): column.values[0] for column in columns
    }


@pytest.mark.parametrize("seed", range(8))
def test_the_listed_factors_multiply_to_the_safeties(seed):
    rating = any_rating(seed)
    flank, root = listed_factors(rating, PITTING), listed_factors(rating, BREAKAGE)
    load = product(flank, "F_t K_A K_v K_Hβ K_Hα") * (flank["u"] + 1) / product(flank, "d_ b u")
    contact = product(flank, "Z_B Z_H Z_E Z_ε Z_β") * math.sqrt(load)
    limit = product(flank, "σ_Hlim Z_NT Z_L Z_v Z_R Z_W Z_X")
    assert limit / contact == pytest.approx(min(rating.contact_safety))
    bending = product(root, "F_t Y_F Y_S Y_β Y_B Y_DT K_A K_v K_Fβ K_Fα") / product(root, "b m_n")
    limit = product(root, "σ_Flim Y_ST Y_NT Y_δrelT Y_RrelT Y_X Y_M")
    assert limit / bending == pytest.approx(min(rating.root_safety))


def test_an_own_factor_is_shown_as_such_without_the_working_that_it_replaces():
    conditions = Conditions(speed=1470, overrides={"K_Hbeta": 1.25, "Y_X": (0.9, 0.9)})
    working = safety_working(rate_pair(PAIR, 260, conditions), LEAST)
    given, worked = lines_of(working, Given), lines_of(working, Worked)
    assert (given["K_Hβ"].value, given["Y_X"].value) == (1.25, 0.9)
    assert given["Y_X"].origin == "your own, in place of 1"
    assert "K_v" in worked
    assert not {"K_Hβ", "F_βy", "Y_X"} & set(worked)


@pytest.mark.parametrize(
    ("torque", "steel", "ending"),
    [
        (260, Material(), "holds."),
        (2600, Material(), "fails."),
        (260, Material(THROUGH_HARDENED, 2000, 900), "this steel cannot have that limit."),
    ],
)
def test_each_safety_is_held_against_its_limit(torque, steel, ending):
    rating = rate_pair(PAIR, torque, Conditions(1470, pinion_material=steel, wheel_material=steel))
    worked = lines_of(safety_working(rating, LEAST), Worked)
    for symbol, topic in (("S_H", PITTING), ("S_F", BREAKAGE)):
        check = weakest_check(judge_pair([rating], LEAST).checks, topic)
        assert worked[symbol].result == check.value
        assert worked[symbol].note.startswith(f"At least {check.limit:g} ")
        assert worked[symbol].note.endswith(ending)


@pytest.mark.parametrize("seed", range(24))
def test_the_heat_balance_ends_in_what_is_checked(seed):
    chance = random.Random(seed)
    train = [pair_geometry(any_pair(chance)) for _ in range(chance.randint(1, 3))]
    conditions = Conditions(
        speed=chance.choice([2, 300, 3000]),
        lubrication=chance.choice([None, "grease", "spray"]),
        cooling=chance.choice([None, "air", "fan"]),
        oil_temperature=chance.choice([None, 60, 110]),
        ambient=chance.choice([-20, 20, 45]),
    )
    heat = heat_balance(housed(train, 10 * train[0].pair.module ** 3, conditions))
    found = reworked(heat_working(heat))
    assert found["P_V"] == pytest.approx(heat.checks[0].value, rel=1e-3)
    assert found["P_Q"] == pytest.approx(heat.checks[0].limit, rel=1e-3)


@pytest.mark.parametrize(
    ("torque", "cooling", "said"),
    [(260, "air", "balances"), (260, "cooler", "stays there"), (26_000, "air", "gets hotter")],
)
def test_it_says_how_the_oil_comes_by_its_temperature(torque, cooling, said):
    unit = housed([pair_geometry(PAIR)], torque, Conditions(speed=1470, cooling=cooling))
    assert said in heat_working(heat_balance(unit)).lines[-1].note
