"""The first release's workbook, whose shafts are typed."""

import re
from functools import cache

import pytest

from shaftline_addin.commands.run import insert_what_if, run_sheet
from shaftline_addin.what_if.layout import SweepRequest
from tests.studies.drivetrain.sheets import (
    FIRST_PAIR,
    SHAFTS,
    check,
    format_1,
    outcome,
    parts,
    remedies,
    rows,
    values,
    with_rows,
)

pytestmark = pytest.mark.usefixtures("shared_designs")

OVERHUNG_PINION = [
    ("coupling", 60, 38),
    (None, 40, 42),
    ("bearing", 38, 45),
    (None, 110, 52),
    ("bearing", 38, 45),
    (None, 10, 44),
    ("gear", 60, 44),
]
CRAMPED = {
    "centre_distance": 105,
    "power": 10,
    "input_shaft": with_rows("input_shaft", r2=("bearing", 38, 45, None, None, "6309")),
    "output_shaft": with_rows("output_shaft", r0=("bearing", 38, 55, None, None, "6311")),
}
HARD_PULL = {"power": 7.5, "speed": 1450, "ratio": 4, "output_pull": 13_500}


@cache
def example():
    return format_1().run()


def pulled(pinned=None):
    seat = ("bearing", 44, 55, None, None, pinned)
    return format_1(**HARD_PULL, output_shaft=with_rows("output_shaft", r4=seat, r5=(None, 32, 54)))


def test_the_example_still_passes_with_hubs_for_its_keys():
    assert outcome(example()) == "PASS"
    assert "hub 59 long" in parts(example())["Wheel"]["Description"]
    assert "cut on the shaft" in parts(example())["Pinion"]["Description"]


def test_a_pinion_off_centre_loads_its_face_unevenly():
    run = format_1(
        **FIRST_PAIR,
        input_shaft=with_rows("input_shaft", r5=(None, 130, 48)),
        output_shaft=with_rows("output_shaft", r3=(None, 130, 60)),
    ).run()
    assert outcome(run) == "FAIL"
    assert 0.90 <= check(run, "Safety against pitting", "Pinion")["Value"] <= 0.93


def test_an_overhung_pinion_fails_and_traps_a_bearing():
    run = format_1(**FIRST_PAIR, input_shaft=OVERHUNG_PINION).run()
    assert check(run, "Safety against pitting", "Pinion")["Value"] == pytest.approx(0.73, rel=0.03)
    breakage = check(run, "Safety against tooth breakage", "Pinion")["Value"]
    assert breakage == pytest.approx(1.19, rel=0.03)
    assert check(run, "Assembly", "Input shaft")["Result"] == "FAIL"


@pytest.mark.parametrize(("shock", "factor"), [(1, 1.75), (1.1, 1.1)])
def test_the_application_factor_reaches_the_shafts_unless_another_is_given(shock, factor):
    run = format_1(application_factor=1.75, load_factor=shock).run()
    (pulley,) = rows(run, "Loads on the shafts", Part="Output coupling or pulley")
    assert pulley["Force z (N)"] == pytest.approx(factor * 1.25 * 5000)
    # On Ø48, 1.6 modules of rim would be left above the keyway.
    assert "cut on the shaft" in parts(run)["Pinion"]["Description"]


def test_a_bearing_seat_fails_in_fatigue_and_each_bearing_has_its_own_stiffness():
    pinned, free = pulled("22311").run(), pulled().run()
    assert check(pinned, "Shaft fatigue", "Output shaft")["Value"] == pytest.approx(0.95, abs=0.01)
    assert parts(free)["Output bearing B"]["Designation"] == "22311"
    assert {row["Result"] for row in rows(free, "All checks", Check="Slope at a bearing")} == {"OK"}


def test_a_hub_as_short_as_the_face_crushes_its_key():
    run = format_1(output_shaft=with_rows("output_shaft", r2=("gear", 39, 62))).run()
    key = check(run, "Key pressure", "Output shaft: wheel")
    assert (round(key["Value"]), key["Result"]) == (604, "FAIL")


def test_a_limit_that_the_steel_cannot_have_fails():
    run = format_1(pinion_treatment="through-hardened", wheel_treatment="through-hardened").run()
    assert outcome(run) == "FAIL"
    assert "750 MPa" in run.verdict
    assert check(run, "Safety against pitting", "Pinion")["Value"] == pytest.approx(0.55, abs=0.05)


def test_shafts_for_another_job_do_not_pass_and_a_high_ratio_takes_two_stages():
    small = format_1(power=0.75, ratio=5).run()
    assert outcome(small) == "CHECK"
    assert "With no segments given" in " ".join(small.warnings)
    cleared = format_1(power=0.75, ratio=5, output_pull=0, input_shaft=[], output_shaft=[]).run()
    assert float(parts(cleared)["Input shaft"]["Designation"].split()[0][1:]) < 40
    assert {"Pinion 1", "Wheel 2"} <= set(parts(format_1(power=15, ratio=20).run()))


@pytest.mark.parametrize("job", [{"power": 75, "speed": 985, "ratio": 4.5}, {"width": 70}])
def test_the_remedies_mend_the_faults_and_leave_shafts_that_go_together(job):
    shafts = {name: list(table) for name, table in SHAFTS.items()}
    for remedy in remedies(format_1(**job).run()).values():
        for name, changes in re.findall(r"(Input|Output) shaft: change segment ([^:]*)\.", remedy):
            table = shafts[f"{name.lower()}_shaft"]
            for row, length, diameter in re.findall(r"(\d+) to ([\d.]+) × Ø(\d+)", changes):
                table[int(row) - 1] = (table[int(row) - 1][0], float(length), float(diameter))
    assert shafts != SHAFTS
    assert outcome(format_1(**job, **shafts).run()) != "FAIL"
    for table in shafts.values():
        sizes = [row[2] for row in table]
        for at in (at for at, row in enumerate(table) if row[0]):
            assert sizes[at] >= min(max(sizes[: at + 1]), max(sizes[at:]))


def test_the_rest_follows_a_pinned_module_type_and_designation():
    run = format_1(
        module=4,
        input_shaft=with_rows("input_shaft", r2=("bearing", 38, 45, None, None, "A15")),
        output_shaft=with_rows("output_shaft", r4=("bearing", 38, 55, None, None, "32211")),
    ).run()
    assert values(run, "Gear pair")["Normal module"] == 4
    assert parts(run)["Input bearing A"]["Description"].startswith("Spherical roller")
    assert parts(run)["Output bearing B"]["Designation"] == "32211"
    assert "tapered" in parts(run)["Output bearing A"]["Description"]
    # The seat's middle lies at 137 mm. Face to face, a 32211 acts dm·e/3 = 10.4 mm further in.
    (seat,) = rows(run, "Loads on the shafts", Part="Output bearing B")
    assert seat["Position (mm)"] == pytest.approx(137 - 77.5 * 0.4 / 3, abs=0.3)


@pytest.mark.parametrize(
    ("inputs", "failed", "words"),
    [
        ({"width": 20, "module": 2}, "Safety against pitting: Pinion", "Free a pinned choice"),
        ({"input_mass": 2000}, "Critical speed: Input shaft", "Input shaft: change segment"),
        (CRAMPED, "Fit: Room between the shafts", "clash"),
    ],
)
def test_a_failed_check_says_what_to_change(inputs, failed, words):
    run = format_1(**inputs).run()
    assert "FAIL" in {row["Result"] for row in run.tables["Main checks"]}
    assert words in remedies(run)[failed]


def test_a_system_life_betters_the_bearings_that_need_it():
    each, together = (format_1(life_of=of).run() for of in ("each", "all"))
    lives = [values(run, "Key figures")["System life of the bearings"] for run in (each, together)]
    assert lives[0] < lives[1] >= 20_000


def test_a_what_if_table_counts_the_designs_that_fail():
    book = format_1(power=75, speed=985, ratio=4.5)
    request = SweepRequest(book.sheet, [("Power", 75, 90, 2)], ["Normal module"])
    run = run_sheet(book.host, insert_what_if(book.host, book.sheet, request))
    assert [case["Outcome"] for case in run.tables["Cases"]] == ["FAIL", "FAIL"]
    assert run.outcome == "FAIL"
    assert "none failed" not in run.verdict


def test_checks_that_hold_and_have_no_room_ask_for_no_rows():
    run = format_1(input_shaft=with_rows("input_shaft", r1=("bearing", 40, 40))).run()
    (said,) = (warning for warning in run.warnings if "has room for" in warning)
    assert said.endswith("The others hold.")
