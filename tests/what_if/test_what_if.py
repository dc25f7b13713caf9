import json

import pytest

from shaftline_addin.cli.main import main
from shaftline_addin.commands.run import insert_what_if, open_study, run_sheet, study_state
from shaftline_addin.sheets.cells import Formula, address
from shaftline_addin.sheets.host import Cancelled
from shaftline_addin.sheets.naming import find_cell
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.read.format_1 import released_study
from shaftline_addin.studies.registry import study_names
from shaftline_addin.what_if.layout import SweepRequest
from shaftline_addin.what_if.starting import starting_request
from shaftline_addin.what_if.sweep import portable_name
from shaftline_addin.xlsx.host import FileHost
from tests.support import FORMAT_1, Example

pytestmark = pytest.mark.usefixtures("shared_designs")

BEST = "Ranking / 1 / Closeness"


def swept(book, vary, show=(BEST,)):
    sheet = insert_what_if(book.host, book.sheet, SweepRequest(book.sheet, vary, show))
    return run_sheet(book.host, sheet)


def listed(name, values):
    return (name, None, None, None, values)


@pytest.fixture
def crisp():
    """With one criterion and min-max, b's closeness is its share of the way from a to c."""
    return Example(
        "decision",
        method="crisp",
        normalisation="min-max",
        criteria=[("Size", "max", 1)],
        ratings=[("a", "", 0), ("b", "", 1), ("c", "", 10)],
        ratings_headers=["Size"],
    )


@pytest.mark.parametrize("name", ["Ratings / 2 / Size", "ratings/B/size", None])
def test_a_table_cell_by_row_number_row_name_or_address(crisp, name):
    name = name or crisp.address("ratings", 1, 0)
    run = swept(crisp, [(name, 2, 8, 4)], ["Ranking / b / Closeness"])
    values = [list(case.values())[2:] for case in run.tables["Cases"]]
    assert values == [[2, 0.2], [4, 0.4], [6, 0.6], [8, 0.8]]


def test_two_inputs_give_what_typing_each_pair_gives():
    vary = [listed("Rigidity", "Low; VH"), listed("Kind of load", "radial; axial")]
    for case in swept(Example("bearing-type"), vary).tables["Cases"]:
        typed = Example(
            "bearing-type", rigidity_priority=case["Rigidity"], load=case["Kind of load"]
        )
        expected = typed.run().tables["Ranking"][0]["Closeness"]
        assert case[BEST] == pytest.approx(expected, rel=1e-5)


def test_a_failed_case_is_shown_and_the_rest_go_on():
    run = swept(Example("bearing-type"), [listed("Speed", "Low; fast; High")])
    assert [case["Case"] for case in run.tables["Cases"]] == ["Case 1", "Case 2: FAILED", "Case 3"]
    assert [case[BEST] is None for case in run.tables["Cases"]] == [False, True, False]
    assert "found 'fast'" in run.tables["Verdict of each case"][1]["Verdict, or why it failed"]


def test_the_study_is_untouched_and_a_change_to_it_outdates_the_table():
    book = Example("bearing-type")
    before = book.host.read(book.sheet).cells
    sheet = swept(book, [listed("Speed", "Low; High")]).sheet
    assert book.host.read(book.sheet).cells == before
    assert study_state(Book(book.host), sheet) == "up to date"
    book.set("load", to="radial")
    assert study_state(Book(book.host), sheet) == "out of date"


def test_inputs_that_are_formulas_get_a_warning():
    book = Example("bearing-type")
    book.set("load", to=Formula('LOWER("RADIAL")', "radial"))
    assert "keep their present values" in swept(book, [listed("Speed", "Low")]).warnings[0]


def test_progress_rises_and_a_cancel_writes_nothing():
    book, seen = Example("bearing-type"), []
    sheet = insert_what_if(book.host, book.sheet)

    def progress(message, fraction):
        seen.append(fraction)
        if fraction > 0.5:
            raise Cancelled

    host = FileHost(book.host.to_bytes(), None, progress)
    with pytest.raises(Cancelled):
        run_sheet(host, sheet)
    assert seen == pytest.approx([0, 0, 1 / 3, 2 / 3])
    assert host.to_bytes() == book.host.to_bytes()


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ([listed("Colour", "red")], "found 'Colour'"),
        ([("Speed", 1, None, 3)], "all of From, To and Steps"),
        ([listed("Speed", "L"), listed("C2", "H")], "named twice"),
        ([("Speed", 0, 1, 500), ("Rigidity", 0, 1, 3)], "1,500 cases"),
    ],
)
def test_a_bad_request_names_its_cell(vary, words):
    (problem,) = swept(Example("bearing-type"), vary).problems
    assert (problem.sheet, bool(problem.position)) == ("What-if", True)
    assert words in problem.message


@pytest.mark.parametrize("name", study_names())
def test_any_study_sweeps_as_inserted(name):
    book = Example(name)
    run = run_sheet(book.host, insert_what_if(book.host, book.sheet))
    assert not run.problems
    assert any(isinstance(one, float) for row in run.tables["Cases"] for one in [*row.values()][3:])


def test_the_command_saves_a_sheet_that_runs_again(crisp, tmp_path, capsys):
    path = tmp_path / "x.xlsx"
    path.write_bytes(crisp.host.to_bytes())
    options = ["--vary", "Ratings/c/Size=2:4:2", "--show", "Ranking/b/Closeness", "--json"]
    assert main(["sweep", str(path), *options]) == 0
    tables = json.loads(capsys.readouterr().out)["What-if"]
    assert [case["Ranking / b / Closeness"] for case in tables["Cases"]] == [0.5, 0.25]
    assert main(["run", str(path), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["What-if"] == tables


def test_an_input_and_a_result_of_one_label_each_keep_their_column():
    run = swept(Example("bearing-size"), [listed("Bore", "45")], ["Bore"])
    (case,) = run.tables["Cases"]
    assert list(case.values()) == ["Case 1", case["Outcome"], 45, 45, "6209"]


def opened(book):
    return open_study(Book(book.host), book.sheet)


def older(name):
    book = Example(name)
    book.host = FileHost((FORMAT_1 / f"{name}.xlsx").read_bytes(), None)
    return book


@pytest.mark.parametrize("make", [Example, older])
@pytest.mark.parametrize(
    ("powers", "outcomes", "tally", "outcome"),
    [
        ("20; 30", ["PASS", "PASS"], "2 passed, none failed", "PASS"),
        ("30; 90", ["PASS", "FAIL"], "1 passed, 1 failed", "RESULT"),
        ("90; 120", ["FAIL", "FAIL"], "all 2 failed", "FAIL"),
        ("30; -1", ["PASS", "not run"], "1 passed, 1 could not be run", "CHECK"),
    ],
)
def test_each_case_has_its_outcome_and_the_verdict_counts_them(
    make, powers, outcomes, tally, outcome
):
    run = swept(make("gear-rating"), [listed("Power", powers)], ["Torque rated"])
    assert [case["Outcome"] for case in run.tables["Cases"]] == outcomes
    assert tally in run.verdict and run.outcome == outcome
    assert run.not_checked.startswith("Micropitting")


def test_an_older_sheet_is_swept_for_the_key_results_too():
    book = older("gear-rating")
    cases = run_sheet(book.host, insert_what_if(book.host, book.sheet)).tables["Cases"]
    safeties = [row["Safety factor"] for row in book.run().tables["Safety of the gears"]]
    assert cases[2]["Safety against pitting"] == pytest.approx(min(safeties[:2]), rel=1e-5)


def test_a_new_table_shows_the_key_results_and_offers_names_that_are_found():
    source = opened(Example("gear-rating"))
    request = starting_request(source)
    assert request.vary == [("Power", 32, 48, 5)]
    assert request.show == [one.label for one in source.study.summary[0].fields]
    assert {"Face width", "Wheel steel", "Tip relief"} < set(request.inputs)
    for names, is_input in ((request.inputs, True), (request.results, False)):
        assert len({find_cell(source, name, is_input).position for name in names}) == len(names)


@pytest.mark.parametrize(
    ("place", "vary"),
    [
        (["width"], ("Face width", 40, 60, 5)),
        (["application_factor"], ("Application factor", 1, 1.5, 5)),
        (["pinion_teeth"], listed("Pinion teeth", "15; 17; 19; 21; 23")),
        (["reversing"], listed("Teeth are bent both ways", "no; yes")),
        (["pinion_offset"], ("Pinion offset from mid-span",)),
        (
            ["gear_steels", 5, "contact_limit"],
            ("Steels for gears / 6 / Contact limit", 432, 648, 5),
        ),
    ],
)
def test_the_selected_input_is_the_one_to_vary(place, vary):
    book = Example("gear-rating")
    assert starting_request(opened(book), book.place(*place)).vary == [vary]


def test_the_selected_result_is_shown_first():
    book = Example("gear-rating")
    request = starting_request(opened(book), book.place("gear_safety", 1, "stress"))
    assert request.show[:2] == ["Safety of the gears / 2 / Stress", "Safety against pitting"]
    assert request.vary[0][0] == "Power"


@pytest.mark.parametrize("name", sorted(path.stem for path in FORMAT_1.glob("[!w]*.xlsx")))
def test_every_released_name_finds_its_cell_in_both_formats(name):
    sheets, recorded = (opened(older(name)), opened(Example(name))), released_study(name)
    for is_input, blocks in ((True, recorded["inputs"]), (False, recorded["outputs"])):
        fields = [(block["heading"], one[1]) for block in blocks for one in block.get("fields", ())]
        labels = [label for _, label in fields]
        names = [f"{heading} / {label}" for heading, label in fields]
        names += [label for label in labels if labels.count(label) == 1]
        for block in blocks if not is_input else ():
            names += [f"{block['heading']} / 1 / {one[1]}" for one in block.get("columns", ())[-1:]]
        for each in names:
            old, new = (find_cell(sheet, each, is_input) for sheet in sheets)
            assert old.kind == new.kind


def test_an_address_on_an_older_sheet_becomes_a_name_that_the_new_layout_knows():
    old, new = opened(older("gear-rating")), Example("gear-rating")
    name = portable_name(old, address(find_cell(old, "Face width", True).position), True)
    assert find_cell(opened(new), name, True).position == new.place("width")[1]
