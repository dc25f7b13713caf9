"""A sign-off stands only for the results that were signed, and no name is ever lost."""

from dataclasses import replace

import pytest

from shaftline_addin.commands.check import check_workbook
from shaftline_addin.commands.run import run_sheet, study_sheets
from shaftline_addin.commands.upgrade.studies import upgrade
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import CellError, DateCell, Formula, Grid
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.read.locate import SheetIndex
from shaftline_addin.sheets.sign_off import SignOff, read_sign_off, title_block
from shaftline_addin.sheets.write.signing import is_other_result
from shaftline_addin.xlsx.host import FileHost
from tests.support import FORMAT_1, FORMAT_2, Example

NOBODY = SignOff(project="", author="", date="", checker="")
SIGNED = replace(NOBODY, author="A. Roy", date="2026-03-01", checker="李 Wei")


class Sheet:
    def __init__(self, host):
        self.host, self.name = host, study_sheets(Book(host))[0]

    def index(self):
        return Book(self.host).index(self.name)

    def cell(self, label):
        return next(one.position for one in title_block(self.index()) if one.label == label)

    def shown(self, label):
        return self.index().grid.cells.get(self.cell(label))

    def type(self, label, value):
        self.host.write(self.name, self.cell(label), [[value]])

    def sign(self, checker=True):
        self.type("Author", "A. Roy")
        self.type("Date", 46082.0)
        self.host.set_number_format(self.name, [self.cell("Date")], "yyyy-mm-dd")
        if checker:
            self.type("Checked by", "李 Wei")

    def run(self, label=None, value=None):
        if label:
            row, _ = self.index().find(label)[0]
            self.host.write(self.name, (row, 2), [[value]])
        run = run_sheet(self.host, self.name)
        assert not run.problems
        return run

    def read(self):
        return read_sign_off(self.index())


@pytest.fixture
def sheet():
    sheet = Sheet(Example("bearing-size").host)
    sheet.run()
    return sheet


def test_a_changed_input_voids_it_once_and_typing_signs_again(sheet):
    sheet.sign()
    assert labels.MADE_VOID not in sheet.run().warnings
    assert sheet.read() == SIGNED
    assert labels.MADE_VOID in sheet.run("Bore", 45.0).warnings
    assert labels.MADE_VOID not in sheet.run("Bore", 50.0).warnings
    assert sheet.read() == NOBODY
    for label, text in (("Author", "A. Roy"), ("Date", "2026-03-01"), ("Checked by", "李 Wei")):
        assert sheet.shown(label) == f"VOID, signed for earlier results: {text}"
    sheet.type("Checked by", "李 Wei")
    assert not any(one.concern.is_wrong for one in check_workbook(sheet.host.to_bytes()))
    sheet.run()
    assert sheet.read() == replace(NOBODY, checker="李 Wei")


def test_a_formula_is_kept_and_its_label_says_void(sheet):
    sheet.host.write(sheet.name, (0, 30), [["B. Ek"]])
    sheet.type("Checked by", Formula("AE1", "B. Ek"))
    row, _ = position = sheet.cell("Checked by")
    for bore in (45.0, 50.0):
        sheet.run("Bore", bore)
        assert sheet.host.formula_texts(sheet.name, [position]) == {position: "AE1"}
        assert sheet.index().rows[row][0] == "Checked by" + labels.VOID_LABEL
        assert sheet.read() == NOBODY
    sheet.host.write(sheet.name, (row, 0), [["Checked by"]])
    assert sheet.read().checker == "B. Ek"


def test_an_author_named_before_the_first_real_run_stays_until_someone_signs(sheet):
    sheet.type("Author", "A. Roy")
    for bore in (45.0, 50.0):
        sheet.run("Bore", bore)
        assert sheet.read().author == "A. Roy"
    sheet.type("Checked by", "B. Ek")
    sheet.run("Bore", 55.0)
    assert sheet.read() == NOBODY


def test_an_author_named_after_a_real_run_has_signed_it(sheet):
    sheet.run("Bore", 45.0)
    sheet.type("Author", "A. Roy")
    sheet.run("Bore", 50.0)
    assert sheet.read() == NOBODY


@pytest.mark.parametrize("folder", [FORMAT_1, FORMAT_2], ids=["format 1", "format 2"])
def test_a_saved_sheet_keeps_it_until_an_input_changes(folder):
    sheet = Sheet(FileHost((folder / "bearing-type.xlsx").read_bytes()))
    sheet.sign(checker=False)
    sheet.run()
    assert sheet.read() == replace(SIGNED, checker="")
    sheet.run("Kind of load", "axial")
    assert sheet.read() == NOBODY
    assert sheet.shown("Author").endswith("A. Roy")


def test_the_same_inputs_with_another_life_void_it():
    # The first release gave this bearing 48,516 h.
    sheet = Sheet(FileHost((FORMAT_1 / "bearing-size.xlsx").read_bytes()))
    sheet.sign(checker=False)
    sheet.run()
    assert sheet.read() == NOBODY


@pytest.mark.parametrize(("name", "author"), [("bearing-size", ""), ("bearing-type", "A. Roy")])
def test_an_upgrade_carries_it_as_void_if_the_results_differ(name, author):
    sheet = Sheet(FileHost((FORMAT_1 / f"{name}.xlsx").read_bytes()))
    sheet.sign(checker=False)
    [told] = upgrade(sheet.host)
    assert sheet.read().author == "A. Roy"
    sheet.name = told.new
    assert sheet.read().author == author
    assert sheet.shown("Author").endswith("A. Roy")


@pytest.mark.parametrize(
    ("old", "new", "is_other"),
    [
        (33622.0, 33622.0001, False),
        (33622.0, 33000.0, True),
        (None, 1.0, False),
        ("6208", None, True),
        ("6208", "NU 208", True),
        ("PASS", "CHECK", True),
        (f"Order 6208 C3, {'and so on, ' * 4}", f"Buy a 6208 C3, {'and so forth, ' * 4}", False),
        (f"Order 6208 C3, {'and so on, ' * 4}", f"Order 6208 C4, {'and so on, ' * 4}", True),
    ],
)
def test_what_counts_as_another_result(old, new, is_other):
    assert is_other_result(old, new) is is_other


def index_of(*rows):
    cells = {(row, at): cell for row, values in enumerate(rows) for at, cell in enumerate(values)}
    return SheetIndex(Grid("Sheet", cells))


def signed_on(cell):
    return index_of(
        ["Project", "The user's own"],
        ["Outcome", "PASS"],
        ["Verdict", "It holds."],
        ["Project", "Pump 7"],
        ["Date", "of the order"],
        ["Author", "of a handbook"],
        [labels.FOOT],
        ["Author", CellError("#REF!"), None, None, None, None, "Date", "of a meeting"],
        ["Date", cell],
        ["Checked by", 0.0],
        [labels.STUDY, "shaft"],
    )


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        (DateCell(46082.7), "2026-03-01"),
        ("1 March 2026", "1 March 2026"),
        (DateCell(0.0), ""),
        (DateCell(20260301.0), ""),
        (None, ""),
    ],
)
def test_only_the_studys_own_rows_are_read(cell, text):
    assert read_sign_off(signed_on(cell)) == replace(NOBODY, project="Pump 7", date=text)


def test_the_three_rows_may_be_moved_together():
    rows = [["Author", "A. Roy"], ["Date", "2026-03-01"], ["Checked by", "李 Wei"]]
    index = index_of(["Verdict", "It holds."], *rows, [labels.FOOT], [labels.STUDY, "shaft"])
    assert read_sign_off(index) == SIGNED
