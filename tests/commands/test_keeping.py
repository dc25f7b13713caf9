"""A kept design is checked and never chosen again, until it is freed."""

import json

import pytest

from shaftline.outcome import Outcome
from shaftline_addin.cli.main import main
from shaftline_addin.commands.check import check_workbook
from shaftline_addin.commands.keep import free, keep
from shaftline_addin.commands.run import open_study, run_sheet, study_sheets, study_state
from shaftline_addin.commands.upgrade.studies import upgrade
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import Formula, SheetError
from shaftline_addin.sheets.parts_shown import last_results
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.xlsx.host import FileHost
from tests.commands.test_rechecking import figure, run_as_released
from tests.support import FORMAT_1, FORMAT_2, Example, about

pytestmark = pytest.mark.usefixtures("shared_designs")


@pytest.fixture
def job(tmp_path):
    """Makes a study that has been run, and gives it with that run."""

    def made(name, **inputs):
        book = Example(name, tmp_path / "job.xlsx", **inputs)
        return book, book.run()

    return made


def kept(book):
    return keep(book.host, book.sheet).run


def values(run, table):
    return {row["Quantity"]: row["Value"] for row in run.tables[table]}


def named(host, sheet):
    opened = open_study(Book(host), sheet)
    shown = last_results(opened)
    if opened.today.name == "drivetrain":
        return [row["name"] for row in shown.rows("parts") if row["part"][:3] not in ("Key", "Oil")]
    return opened.today.choosing.named(shown)


def test_a_kept_bearing_fails_under_more_load_and_is_freed_to_a_larger_one(job):
    book, chosen = job("bearing-size")
    same = kept(book)
    assert (same.outcome, same.verdict[:12]) == (Outcome.PASS, "Kept design.")
    for table in ("Key results", "To order and draw", "Chosen bearing in service"):
        assert same.tables[table] == chosen.tables[table]
    assert not [
        finding for finding in check_workbook(book.host.to_bytes()) if finding.concern.is_wrong
    ]

    book.set("load_factor", to=3)
    heavier = book.run()
    assert heavier.outcome is Outcome.FAIL
    assert figure(heavier, "Key results", "Bearing") == figure(chosen, "Key results", "Bearing")
    # A ball bearing's basic life goes with the cube of the load.
    life = figure(chosen, "Key results", "Basic life")
    assert figure(heavier, "Key results", "Basic life") == pytest.approx(life / 27, rel=0.1)
    for label in ("Shaft seat", "Housing seat", "Clearance to order"):
        table = "Chosen bearing in service"
        assert figure(heavier, table, label) == figure(chosen, table, label)

    freed = free(book.host, book.sheet).run
    assert freed.tables == Example("bearing-size", load_factor=3).run().tables


def test_an_opposed_bearing_keeps_its_own_fits(job):
    duty = [("Running", 1, 1500, 6000, 2000, None, 1500)]
    book, chosen = job("bearing-size", duty=duty, only_types=[("tapered",)], life=1000)
    lines = [row["Order line"] for row in chosen.tables["To order and draw"]]
    assert lines[0] != lines[1].removeprefix("Opposed: ")
    kept(book)
    book.set("load_factor", to=1.6)
    assert book.run().tables["To order and draw"] == chosen.tables["To order and draw"]


def test_keeping_and_freeing_change_no_input(job):
    book, _ = job("bearing-size", designation="6308-2RS C3", lubricant="grease")
    sheet, position = book.place("life")
    book.host.write(sheet, position, [[Formula("2*10000", 20_000.0)]])
    before = book.run()
    assert kept(book).tables["To order and draw"] == before.tables["To order and draw"]
    assert book.get("designation") == "6308-2RS C3"
    assert free(book.host, sheet).run.tables == before.tables
    assert book.host.formula_texts(sheet, [position]) == {position: "2*10000"}


def test_the_parts_shown_are_kept_though_the_load_was_changed_first(job):
    book, chosen = job("bearing-size")
    book.set("load_factor", to=1.5)
    done = keep(book.host, book.sheet)
    assert "changed since" in done.said
    assert done.run.outcome is Outcome.FAIL
    assert figure(done.run, "Key results", "Bearing") == figure(chosen, "Key results", "Bearing")


def test_what_an_earlier_release_chose_is_kept():
    book = Example("bearing-size")
    run_as_released(book.host, book.sheet, {"designation": "6308"})
    assert figure(kept(book), "Key results", "Bearing") == "6308"


@pytest.mark.parametrize(
    ("name", "key", "value", "outcome", "words"),
    [
        ("bearing-size", "bore", 45, Outcome.FAIL, "its bore is 40 mm"),
        ("bearing-size", "designation", "6308", Outcome.CHECK, "'Bearing to work out' is not used"),
        ("bearing-size", "clearance_class", "C4", Outcome.PASS, "Order 6208 C4"),
        ("gear-design", "ratio", 4, Outcome.FAIL, "Its ratio is 3.333, and 4 is wanted"),
        ("gear-design", "centre_distance", 160, Outcome.FAIL, "135 mm, not 160"),
        ("gear-design", "min_module", 3, Outcome.CHECK, "'Least module' is not used"),
        ("drivetrain", "ratio", 25, Outcome.FAIL, "and 25 is wanted"),
        ("drivetrain", "stages", 3, Outcome.CHECK, "'Number of stages' is not used"),
    ],
)
def test_a_later_input_is_used_or_named(job, name, key, value, outcome, words):
    book, _ = job(name)
    kept(book)
    book.set(key, to=value)
    run = book.run()
    assert run.outcome is outcome
    assert words in run.verdict


@pytest.mark.parametrize(
    "inputs", [{}, {"balanced_shift": True, "lead_modification": "both", "power": 200}]
)
def test_a_kept_pair_has_the_same_drawing_and_cooling_under_more_load(job, inputs):
    book, chosen = job("gear-design", **inputs)
    same = kept(book)
    assert same.outcome is chosen.outcome
    assert values(same, "Key results") == about(values(chosen, "Key results"), rel=1e-7)
    book.set("power", to=1.5 * book.get("power"))
    heavier = book.run()
    assert heavier.outcome is Outcome.FAIL
    (block,) = (heading for heading in chosen.tables if heading.startswith("Data block"))
    assert heavier.tables[block] == chosen.tables[block]
    cooled = figure(chosen, "Heat balance", "Cooled by")
    assert figure(heavier, "Heat balance", "Cooled by") == cooled


def made_parts(run):
    """All that is ordered or drawn. The description of the oil has its temperature."""
    tables = {name: rows for name, rows in run.tables.items() if name.endswith("to take over")}
    for name in ("Gear stages", "Gear data", "Data block for the drawings"):
        tables[name] = run.tables[name]
    *parts, oil = run.tables["Parts list"]
    cooling = figure(run, "Key figures", "Cooling of the unit")
    wall = figure(run, "Envelope of the housing", "Wall")
    return [tables, parts, oil["Designation"], cooling, wall]


@pytest.mark.parametrize("inputs", [{}, {"power": 110, "ratio": 90}], ids=["two", "three"])
def test_a_kept_reducer_has_the_same_parts_under_more_load(job, inputs):
    book, chosen = job("drivetrain", **inputs)
    same = kept(book)
    assert same.outcome is chosen.outcome
    assert same.tables["All checks"] == about(chosen.tables["All checks"], rel=1e-6)
    assert values(same, "Key figures") == about(values(chosen, "Key figures"), rel=1e-6)
    book.set("power", to=1.5 * book.get("power"))
    heavier = book.run()
    assert heavier.outcome is Outcome.FAIL
    assert made_parts(heavier) == about(made_parts(chosen), rel=1e-9)


def test_a_typed_shaft_that_fails_is_kept_without_its_remedy(job):
    rows = [("coupling", 50, 18), ("seal", 40, 20), ("bearing", 20, 25), ("", 20, 31)]
    rows += [("gear", 45, 30), ("", 20, 28), ("bearing", 20, 25)]
    book, chosen = job("drivetrain", ratio=3, stages=1, input_shaft=rows, output_pull=3000)
    book.set("life", to=10_000)
    assert "Only the inputs tell the input shaft" in refusal(book)
    book.set("life", to=20_000)
    same = kept(book)
    assert same.outcome is chosen.outcome is Outcome.FAIL
    assert same.tables["Parts list"] == chosen.tables["Parts list"]
    shaft = same.tables["Input shaft, to take over"]
    assert [row["Outer diameter (mm)"] for row in shaft] == [row[2] for row in rows]


def test_a_kept_spindle_keeps_its_positions_with_a_heavier_overhang(job):
    book, chosen = job("spindle")
    assert values(kept(book), "Key results") == about(values(chosen, "Key results"), rel=1e-6)
    before = named(book.host, book.sheet)
    book.set("segments", 0, "outer_diameter", to=1.5 * book.get("segments", 0, "outer_diameter"))
    book.run()
    assert named(book.host, book.sheet) == before


def test_a_kept_scheme_fails_a_longer_life_and_still_owns_to_example_prices(job):
    book, chosen = job("bearing-cost")
    assert "invented" in kept(book).verdict
    book.set("required_life", to=60_000)
    longer = book.run()
    assert longer.outcome is Outcome.FAIL
    assert longer.tables["The scheme"] == chosen.tables["The scheme"]


SAVED = [
    path
    for folder in (FORMAT_1, FORMAT_2)
    for study in ("bearing-size", "gear-design", "drivetrain", "spindle", "bearing-cost")
    for path in sorted(folder.glob(f"{study}*.xlsx"))
]


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_saved_sheet_keeps_the_parts_that_it_shows(path, tmp_path):
    host = FileHost(path.read_bytes(), tmp_path / path.name, holds_files=True)
    sheet = study_sheets(Book(host))[0]
    before = named(host, sheet)
    assert keep(host, sheet).run.verdict.startswith("Kept design.")
    assert named(host, sheet) == before
    assert study_state(Book(host), sheet) == "up to date"


def test_an_upgrade_carries_the_kept_design():
    host = FileHost((FORMAT_1 / "bearing-size.xlsx").read_bytes())
    old = keep(host, "Bearing size").run
    (new,) = upgrade(host)
    assert new.run.verdict == old.verdict


def refusal(book):
    with pytest.raises(SheetError) as caught:
        kept(book)
    assert not open_study(Book(book.host), book.sheet).kept
    return str(caught.value)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("bearing-size", "Run the study first"),
        ("shaft", "chooses no parts"),
        ("roller-design", "no inputs that could hold them"),
    ],
)
def test_there_is_nothing_to_keep(name, words):
    assert words in refusal(Example(name))


@pytest.mark.parametrize(
    ("name", "place", "value"),
    [
        ("bearing-size", ("key_bearing",), "6308"),
        ("bearing-size", ("shaft_seat",), None),
        ("gear-design", ("designs", 0, "width"), 45),
        ("drivetrain", ("input_segments", 0, "fillet"), None),
    ],
)
def test_results_that_were_changed_by_hand_are_not_kept(job, name, place, value):
    book, _ = job(name)
    book.set(*place, to=value)
    assert "by hand" in refusal(book)


def test_nothing_is_kept_if_the_run_is_refused(job):
    book, _ = job("bearing-size")
    book.set("life", to=None)
    assert "So nothing is kept" in refusal(book)


def test_a_damaged_design_is_refused_until_it_is_freed(job):
    book, chosen = job("bearing-size")
    kept(book)
    index = Book(book.host).index(book.sheet)
    row, _ = index.beside(labels.RECORD)
    book.host.write(book.sheet, (row, max(index.rows[row])), [[None]])
    assert "damaged" in run_sheet(book.host, book.sheet).problems[0].message
    assert free(book.host, book.sheet).run.verdict == chosen.verdict


def test_the_command_keeps_and_frees(tmp_path, capsys):
    path = str(tmp_path / "job.xlsx")

    def verdict():
        capsys.readouterr()
        assert main(["run", path, "--json"]) == 0
        return json.loads(capsys.readouterr().out)["Bearing size"]["Verdict"][0]["Verdict"]

    assert main(["new", "bearing-size", path]) == 0
    before = verdict()
    assert main(["keep", path, "--sheet", "Catalogue"]) == 1
    assert main(["keep", path]) == 0
    assert verdict().startswith("Kept design.")
    assert main(["keep", path, "--free", "--sheet", "Bearing size"]) == 0
    assert verdict() == before
