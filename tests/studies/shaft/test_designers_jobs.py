"""Ordinary jobs and ordinary slips, as a designer types them."""

import io
import math

import openpyxl
import pytest

from shaftline_addin.commands.run import run_sheet
from shaftline_addin.sheets.cells import SheetError
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.studies.registry import find_study
from shaftline_addin.xlsx.host import FileHost
from tests.support import FORMAT_2, Example
from validation.typed_sheet import calculate

MOTOR = ("Motor", "coupling", 25, None, None, None, "in", 7.5)
BAR_MASS = 7850e-9 * math.pi * 20**2 * 400


def bearing(name, position, designation=None, arrangement=None, **more):
    return dict(
        name=name, position=position, designation=designation, arrangement=arrangement, **more
    )


def pair(first, second=None):
    return [bearing("A", 80, first), bearing("B", 320, second or first)]


def job(**inputs):
    usual = {"segments": [("", 400, 40)], "bearings": pair("6208"), "highest_speed": 1450}
    return calculate("shaft", usual | {"life": None} | inputs)


def column(results, table, key):
    return [row[key] for row in results.values[table].rows]


def doubts(results):
    return " ".join(results.judgement.doubts)


@pytest.mark.parametrize(("end", "mass", "upwards"), [("left", 600, 1), ("right", 45, -1)])
def test_the_weight_of_a_vertical_shaft_is_a_thrust(end, mass, upwards):
    results = job(lower_end=end, disks=[("", 200, mass, 1e5)], locating_bearing="B")
    weight = 9.80665 * (mass + BAR_MASS)
    assert column(results, "reactions", "force_x") == pytest.approx([0, upwards * weight])
    assert column(results, "each_bearing", "axial") == pytest.approx([0, weight])
    assert column(results, "each_bearing", "radial") == [0, 0]


def test_a_vertical_shaft_needs_a_bearing_for_its_weight_and_its_lower_end():
    assert job(lower_end="left", bearings=pair("NU 208")).judgement.outcome == "FAIL"
    assert "say which is its lower end" in doubts(job(vertical=True))


@pytest.mark.parametrize("kind", ["drum", "head pulley"])
def test_a_drum_without_its_pull_is_in_doubt(kind):
    drum = {"elements": [MOTOR, ("Drum", kind, 200, 400, 150, "behind", "out")]}
    drum |= {"disks": [("", 200, 40, 1e6)], "highest_speed": 300}
    assert "no pull of a belt" in doubts(job(**drum))
    assert job(**drum, element_details=[{"name": "Drum", "pull": 3000}]).judgement.outcome == "PASS"


@pytest.mark.parametrize("kind", ["spiral bevel", "spiral bevel pinion"])
def test_a_spiral_bevel_gear_is_not_taken_for_a_straight_one(kind):
    details = [{"name": "G", "cone_angle": 18.4, "apex": "right"}]
    with pytest.raises(SheetError, match="needs its spiral angle"):
        job(elements=[MOTOR, ("G", kind, 370, 80, 30, "above", "out")], element_details=details)


@pytest.mark.parametrize(("kind", "pull"), [("V-belt", 400), ("chain", 900)])
def test_a_pull_that_could_not_pass_the_torque_is_in_doubt(kind, pull):
    elements = [MOTOR, ("P", kind, 370, 100, 50, "below", "out")]
    results = job(elements=elements, element_details=[{"name": "P", "pull": pull}])
    assert "its torque alone needs 988 N" in doubts(results)


@pytest.mark.parametrize(("speed", "power"), [(600, None), (0, 0)])
def test_an_idler_has_only_its_pull(speed, power):
    results = job(
        highest_speed=speed,
        own_weight=False,
        elements=[("P", "sheave", 200, 300, 60, "below", None, power)],
        element_details=[{"name": "P", "pull": 3000}],
    )
    assert column(results, "reactions", "force_y") == pytest.approx([1500, 1500])
    assert ("Seat of the load" in column(results, "notch_safeties", "name")) == (speed == 0)


@pytest.mark.parametrize("part", [("spur", 320, 120, 40), ("V-belt", 75, 160, 50)])
def test_a_part_in_the_place_of_a_bearing_is_in_doubt(part):
    assert "lies within the width of" in doubts(job(elements=[MOTOR, ("", *part, "above", "out")]))


@pytest.mark.parametrize(("position", "is_named"), [(195, True), (265, True), (170, False)])
def test_a_gear_across_a_shoulder_is_named(position, is_named):
    results = job(
        segments=[("", 200, 40), ("", 60, 55), ("", 140, 40)],
        elements=[MOTOR, ("G", "spur", position, 160, 60, "above", "out")],
    )
    assert ("G reaches over a shoulder" in " ".join(results.warnings)) == is_named


@pytest.mark.parametrize(("second", "outcome"), [("NU 208", "CHECK"), ("NJ 208", "PASS")])
def test_a_typed_thrust_of_a_reversing_drive_may_turn_round(second, outcome):
    gear = {"position": 200, "force_y": 3000, "force_x": 500, "torque": -50}
    loads = [{"position": 25, "torque": 50}, gear]
    results = job(bearings=pair("NJ 208", second), loads=loads, torque_cycle="reversing")
    assert results.judgement.outcome == outcome


@pytest.mark.parametrize(
    ("designation", "fits"),
    [("22209 EK", True), ("1209 K + H 209", True), ("22209 E", False), ("22212 K", False)],
)
def test_a_tapered_bore_sits_on_an_adapter_sleeve(designation, fits):
    results = job(bearings=pair(designation), loads=[("", 200, 3000)])
    assert ("but its seat is Ø40" in doubts(results)) != fits


@pytest.mark.parametrize(("load", "outcome"), [(1000, "PASS"), (2500, "CHECK"), (6000, "FAIL")])
def test_a_flat_thrust_bearing_takes_a_shaft_that_is_all_but_straight(load, outcome):
    bearings = [*pair("NU 208"), bearing("T", 110, "51208")]
    loads = [{"position": 200, "force_y": load, "force_x": -4000}]
    assert job(bearings=bearings, loads=loads, highest_speed=600).judgement.outcome == outcome


@pytest.mark.parametrize(
    "kind", [{"designation": "7008 C"}, {"balls": 18, "ball_diameter": 7.9, "contact_angle": 15}]
)
def test_the_preload_that_is_told_of_a_tandem_pairs_partner_is_that_of_both(kind):
    words = {60: "tandem", 75: "tandem", 100: "back to back"}
    rows = [
        bearing(f"At {x}", x, arrangement=word, preload=200) | kind for x, word in words.items()
    ]
    results = job(
        bearings=[*rows, bearing("Rear", 320, stiffness=3e5)],
        bearing_details=[("At 60", "rigid")],
        highest_speed=15_000,
    )
    told = [text.split("about ")[1].split(" N")[0] for text in results.warnings if "rises" in text]
    first, second, partner = map(float, told)
    assert partner == pytest.approx(first + second, abs=1)


def test_a_large_pulley_is_not_guessed_to_be_as_full_as_a_small_one():
    def mass(diameter):
        results = job(elements=[MOTOR, ("P", "V-belt", 370, diameter, 50, "below", "out")])
        return column(results, "each_part", "mass")[1]

    assert mass(1600) == pytest.approx(2 * mass(800), rel=0.01)


def test_an_axle_shows_no_campbell_chart_until_it_turns():
    def is_hidden():
        top = Book(book.host).index(book.sheet).find("Campbell chart")[0][0]
        sheet = openpyxl.load_workbook(io.BytesIO(book.host.to_bytes()))[book.sheet]
        return {bool(sheet.row_dimensions[top + step].hidden) for step in range(1, 31)}

    book = Example("shaft", highest_speed=0, elements=[], loads=[("", 200, -3000)])
    assert book.run().tables["Torsional frequencies"][0]["Mode"] == "None, since it does not turn"
    assert is_hidden() == {True}
    book.set("highest_speed", to=900)
    book.run()
    assert is_hidden() == {False}


def test_the_main_tables_of_a_new_sheet_have_rows_to_spare():
    spare = {
        block.key: block.spare for block in find_study("shaft").inputs if hasattr(block, "spare")
    }
    assert min(spare[key] for key in ("segments", "bearings", "elements", "loads", "notches")) >= 4


@pytest.mark.parametrize(("name", "cell"), [("shaft", (35, 11)), ("spindle", (16, 11))])
def test_a_users_own_cell_clear_of_a_saved_sheets_page_is_no_doubt(name, cell):
    host = FileHost((FORMAT_2 / f"{name}-3a26f5f.xlsx").read_bytes())
    host.write(name.capitalize(), cell, [[42.0]])
    assert run_sheet(host, name.capitalize()).outcome in ("PASS", "RESULT")


def test_two_lone_bearings_in_tandem_are_not_said_to_lack_an_arrangement():
    rows = [bearing(name, x, "7208 B", "tandem") for name, x in (("A", 80), ("B", 320))]
    said = " ".join(job(bearings=rows).warnings)
    assert "The way that A and B face in tandem is not given" in said
    assert "back to back is shown" not in said
