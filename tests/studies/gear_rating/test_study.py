"""The gear rating, edited and run as a user would."""

import pytest

from shaftline_addin.commands.run import open_study
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.xlsx.host import FileHost
from tests.support import FORMAT_1, Example, call

OLD_SHEET = FORMAT_1 / "gear-rating.xlsx"
# ISO/TR 6336-30:2022, Example 1.
ISO_EXAMPLE = {
    **{"power": None, "torque": 9000, "speed": 360, "life": 50_000, "viscosity": 320},
    **{"module": 8, "pinion_teeth": 17, "wheel_teeth": 103, "helix_angle": 15.8, "width": 100},
    **{"pinion_shift": 0.145, "wheel_shift": 0, "centre_distance": 500},
    **{"dedendum": 1.4, "root_radius": 0.39, "application_factor": 1, "accuracy_grade": 5},
    **{"pinion_tip_diameter": 159.66, "wheel_tip_diameter": 872.35, "tip_relief": 70},
    **{"pinion_span": 38.196, "wheel_span": 307.943},
    **{"pinion_teeth_spanned": 2, "wheel_teeth_spanned": 13, "flank_modification": "by analysis"},
    **{
        f"{gear}_{key}": value
        for gear in ("pinion", "wheel")
        for key, value in (("bending_limit", 500), ("flank_roughness", 6), ("root_roughness", 18))
    },
}
# A 40 kW reducer's pair as it starts, which just passes at mid-span.
REDUCER = {
    **{"module": 2.5, "pinion_teeth": 25, "wheel_teeth": 83, "helix_angle": 15.3589, "width": 39},
    **{"power": 25, "speed": 735, "viscosity": 150},
}


def column(run, table, header):
    return [row[header] for row in run.tables[table]]


def outcome(run):
    return run.tables["Verdict"][0]["Outcome"]


def key_results(run):
    return {row["Symbol"]: row["Value"] for row in run.tables["Key results"]}


def on_sheet(format_1, **inputs):
    """The example of either format, with these typed beside their labels."""
    book = Example("gear-rating")
    if format_1:
        book.host = FileHost(OLD_SHEET.read_bytes(), None)
        book.study = open_study(Book(book.host), book.sheet).study
    for key, value in inputs.items():
        book.set(key, to=value)
    return book


@pytest.mark.parametrize(
    ("inputs", "place"),
    [
        ({"power": None}, ("power",)),
        ({"centre_distance": 125, "wheel_shift": 0}, ("centre_distance",)),
        ({"speed": 40_000}, ("speed",)),
        ({"pinion_span": 23}, ("pinion_teeth_spanned",)),
        ({"pinion_span": 30, "pinion_teeth_spanned": 3}, ("pinion_span",)),
        ({"overrides": [("K_v", 1.1), ("K_v", 1.2)]}, ("overrides", 1, "factor")),
        ({"overrides": [("Y_F", 1), ("K_v", 0.5)]}, ("overrides", 1, "value")),
        ({"overrides": [("K_v", 1.1, "wheel")]}, ("overrides", 0, "factor")),
        ({"bearing_span": 200, "pinion_offset": 20}, ("shaft_diameter",)),
        ({"bearing_span": 200, "pinion_offset": 90, "shaft_diameter": 40}, ("pinion_offset",)),
        ({"wheel_steel": "Unobtainium"}, ("wheel_steel",)),
        (
            {"pinion_steel": None, "pinion_treatment": "nitrided", "pinion_contact_limit": 1000},
            ("pinion_bending_limit",),
        ),
    ],
)
def test_a_fault_names_its_cell(inputs, place):
    book = Example("gear-rating", **inputs)
    assert list(book.problems()) == [book.address(*place)]


def test_the_published_example_typed_into_the_rating_sheet():
    run = Example("gear-rating", **ISO_EXAMPLE).run()
    safety = column(run, "Safety of the gears", "Safety factor")
    assert safety == pytest.approx([1.03, 1.09, 2.09, 2.25], abs=0.005)
    assert "passes by ISO 6336:2019" in run.verdict


def test_overrides_are_used_and_marked():
    plain = column(Example("gear-rating").run(), "Safety of the gears", "Limit (MPa)")
    overrides = [("Z_W", 0.5, "wheel", "a test"), ("KHβ", 1.2)]
    run = Example("gear-rating", overrides=overrides).run()
    limits = column(run, "Safety of the gears", "Limit (MPa)")
    assert limits == pytest.approx([plain[0], plain[1] / 2, *plain[2:]])
    assert column(run, "Safety of the gears", "Result") == ["OK", "FAIL", "OK", "OK"]
    assert "FAILS on pitting" in run.verdict
    marked = [row["Symbol"] for row in run.tables["Factors"] if "Yours" in (row["Note"] or "")]
    assert marked == ["K_Hbeta", "Z_W"]


def test_a_pinion_off_mid_span_pits():
    """DIN 3990-11's f_sh gives K_Hβ of 1.70 to 1.81 for this place."""
    assert outcome(Example("gear-rating", **REDUCER).run()) == "PASS"
    place = {"bearing_span": 238, "pinion_offset": 60, "shaft_diameter": 48}
    run = Example("gear-rating", **REDUCER, **place).run()
    assert outcome(run) == "FAIL"
    assert 1.70 <= key_results(run)["K_Hβ"] <= 1.81 and 0.90 <= key_results(run)["S_H"] <= 0.93
    own = Example("gear-rating", **REDUCER, **place, overrides=[("K_Hbeta", 1.2)]).run()
    assert (outcome(own), key_results(own)["K_Hβ"]) == ("PASS", 1.2)


def test_an_overhung_pinion_on_rigid_bearings_is_in_doubt():
    place = {"bearing_span": 200, "pinion_offset": 145, "shaft_diameter": 75, "power": 25}
    assert "bearings' give" in Example("gear-rating", **place).run().verdict
    assert outcome(Example("gear-rating", **place, bearing_stiffness=1e6).run()) == "PASS"


def test_a_steel_sets_both_limits_and_users_add_their_own():
    steels = [("Ours", "nitrided", "", 1100, 380), ("42CrMo4", "QT", "", 750, 310)]
    book = Example("gear-rating", gear_steels=steels, pinion_steel="ours", wheel_steel="42CrMo4")
    rows = [list(row.values())[1:] for row in book.run().tables["Steels as rated"]]
    assert rows == [["Ours", "nitrided", 1100, 380], ["42CrMo4", "through-hardened", 750, 310]]


def test_another_treatment_takes_the_limits_of_such_a_steel():
    soft = {"pinion_treatment": "through-hardened", "wheel_treatment": "through-hardened"}
    run = Example("gear-rating", **REDUCER, **soft).run()
    assert outcome(run) == "FAIL" and 0.45 < key_results(run)["S_H"] < 0.56
    assert outcome(Example("gear-rating", power=2, **soft).run()) == "CHECK"


@pytest.mark.parametrize("format_1", [True, False])
@pytest.mark.parametrize(
    "typed",
    [
        {"wheel_treatment": "through-hardened", "wheel_contact_limit": 1500},
        {"pinion_treatment": "nitrided", "pinion_contact_limit": 1200, "pinion_bending_limit": 500},
        {"pinion_contact_limit": 1900},
    ],
)
def test_a_limit_that_such_a_steel_cannot_have_does_not_pass(format_1, typed):
    run = on_sheet(format_1, power=10, **typed).run()
    assert outcome(run) == "FAIL" and "is too high for" in run.verdict
    assert "FAIL" in column(run, "Safety of the gears", "Result")


def test_a_limit_far_above_the_named_steels_does_not_pass():
    run = Example("gear-rating", power=2, wheel_steel="C45", wheel_contact_limit=800).run()
    assert outcome(run) == "FAIL" and "C45 has about 540 MPa" in run.verdict


@pytest.mark.parametrize("format_1", [True, False])
@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [("pinion_bending_limit", 860, "σFE"), ("wheel_contact_limit", 218, "ksi")],
)
def test_a_limit_that_can_only_be_a_slip_is_refused(format_1, key, value, cause):
    book = on_sheet(format_1, **{key: value})
    assert cause in book.problems()[book.address(key)]


@pytest.mark.parametrize(
    "changes", [{"life": 5}, {"helix_angle": 35}, {"pinion_teeth": 15}, {"width": 130}]
)
def test_the_function_warns_of_what_the_study_does(changes):
    job = {"pinion_teeth": 19, "helix_angle": 15, "width": 50, "life": 20_000} | changes
    teeth, helix, width, life = job.values()
    run = Example(
        "gear-rating",
        power=None,
        torque=100,
        wheel_contact_limit=1600,
        pinion_contact_limit=1600,
        **job,
    ).run()
    called = call(
        "SL_GEAR_SAFETY", 3, teeth, 63, helix, width, 100, 1470, 1600, 430, 0, 0, 1.25, life
    )
    assert outcome(run) == "CHECK" and len(run.warnings) > 2
    # The function names no steel, whose limits its own could replace.
    of_the_rating = [warning for warning in run.warnings if not warning.endswith("of 16MnCr5.")]
    assert " ".join(of_the_rating) == " ".join(called.warnings)


def test_a_shaft_thicker_than_the_pinions_root_cannot_make_it_pass():
    run = Example("gear-rating", bearing_span=200, pinion_offset=60, shaft_diameter=90).run()
    assert outcome(run) == "CHECK"
    assert "thicker than the pinion's root" in run.verdict


def test_credit_for_modified_flanks_is_owned_to_where_no_lead_modification_is_ordered():
    def is_told(**inputs):
        return any(
            "must add one" in text for text in Example("gear-rating", **inputs).run().warnings
        )

    assert is_told(flank_modification="by experience")
    assert not is_told(flank_modification="by experience", lead_modification="crowning")
    assert not is_told()
