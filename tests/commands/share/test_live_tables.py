"""The look-up tables of live formulas: against the engine, and in a live copy."""

import random

import pytest

from shaftline.bearings.service.iso286 import deviations
from shaftline.errors import InputError
from shaftline_addin.commands.share.copy import shared_copy
from shaftline_addin.functions.calling import evaluate
from shaftline_addin.functions.live import MISSING
from shaftline_addin.functions.registry import find_function
from shaftline_addin.sheets.cells import CellError
from shaftline_addin.xlsx.host import FileHost
from tests.commands.live_arguments import same_as
from tests.libreoffice import all_resaved
from tests.support import Example, call
from tests.xlsx.workbooks import values_of, with_cells, workbook

NOT_THERE = CellError("#N/A")
OWN = [["Designation", "d", "D", "B", "C", "C0"], [6208, 40, 80, 18, 32.5, 17.8]]
OWN += [[6308, 40, 90, 23, 42.3, 24]]


def rows_of(table):
    return [dict(zip(table.headers, row, strict=True)) for row in table.rows()]


def bearing(designation, name):
    return evaluate("SL_BEARING", [designation, name]).value


def test_a_symbol_is_not_taken_for_the_initials_of_another_property():
    assert bearing("51208", "Ca") == bearing("51208", "C")
    assert bearing("30208", "T") == 19.75


def test_both_spellings_name_the_bearing_of_their_row():
    rows = rows_of(find_function("SL_BEARING").live.tables[0])
    for row in rows:
        assert bearing(row["spelling"], "designation") == row["designation"]
    assert len({row["designation"].casefold() for row in rows}) == len(rows)


def test_a_listed_suffix_changes_nothing_but_the_speeds():
    bearings, suffixes = map(rows_of, find_function("SL_BEARING").live.tables)
    chance, by_series = random.Random(1), {}
    for row in bearings:
        assert not row["designation"].endswith(tuple(suffix["suffix"] for suffix in suffixes))
        series = (row["designation"].split()[-1].lstrip("0123456789"), row["designation"][:2])
        by_series.setdefault((*series, row["suffixes"]), []).append(row)
    for (*_, family), rows in by_series.items():
        for suffix in (suffix for suffix in suffixes if f"{family};" in suffix["types"]):
            row = chance.choice(rows)
            typed = row[chance.choice(("designation", "spelling"))] + suffix["suffix"]
            limit = row["seal_speed"] if suffix["rubs"] == "yes" else row["oil_speed"]
            assert bearing(typed, "designation") == row["designation"], typed
            assert bearing(typed, "oil speed") == min(limit, row["oil_speed"]), typed


def test_no_limit_changes_within_a_range_of_the_table_of_fits():
    [table] = find_function("SL_FIT").live.tables
    tops = [int(key.removeprefix("lower_")) for key in table.headers if key.startswith("lower_")]
    for row in rows_of(table):
        for bottom, top in zip([0, *tops], tops, strict=False):
            try:
                wanted = deviations(bottom + 0.001, f"{row['letters']}{row['grade']}")
            except InputError:
                wanted = (MISSING, MISSING)
            assert (row[f"lower_{top}"], row[f"upper_{top}"]) == wanted


@pytest.mark.parametrize("name", ["SL_BEARING", "SL_FIT"])
def test_no_table_has_a_blank_that_excel_would_pass_on_as_0(name):
    for table in find_function(name).live.tables:
        assert not {None, ""} & {cell for row in table.rows() for cell in row}


def life(designation, load):
    rating = bearing(designation, "C")
    return call("SL_BEARING_LIFE", bearing(designation, "kind"), rating, load, 1500).value


def catalog_life(designation, load):
    return call("SL_CATALOG_LIFE", designation, load, 0, 1500).value


def calculation(book, sheet):
    book.add_worksheet("Bearing sizes")
    sheet.write_column("A1", [6208, 3000, "SKF 7310 BECBP tandem", "d"])
    for row, cells in enumerate(OWN, 10):
        sheet.write_row(row, 0, cells)
    formulas = {
        "B1": (
            'SL_BEARING_LIFE(SL_BEARING(A1,"kind"),SL_BEARING(A1,"C"),A2,1500)',
            life(6208, 3000),
        ),
        "B2": ("SL_CATALOG_LIFE(A1,A2,0,1500)", catalog_life(6208, 3000)),
        "B3": ('SL_BEARING(A3,"C")', bearing("7310 B tandem", "C")),
        "B4": ("SL_BEARING(A1,A4)", 40),
        "B5": ('SL_BEARING(A1,"C",A11:F13)', 32_500),
        "B6": ('SL_BEARING(A1,"C",H1:M9)', bearing(6208, "C")),
    }
    for cell, (text, value) in formulas.items():
        sheet.write_formula(cell, text, None, value)


@pytest.fixture(scope="module")
def copy():
    return shared_copy(workbook(calculation), live=True)[0]


@pytest.fixture(scope="module")
def opened(copy):
    contents = {
        "another": with_cells(copy, {"A1": "6308-2RS", "A2": 4000, "A4": "D"}),
        "unlisted": with_cells(copy, {"A1": "6208 XYZ", "A3": "7312 B tandem"}),
    }
    return {name: values_of(content) for name, content in all_resaved(contents).items()}


def test_the_reader_tries_another_bearing_and_its_life_follows(opened):
    values = opened["another"]
    assert values["B1"] == same_as(life(6308, 4000))
    assert values["B2"] == same_as(catalog_life(6308, 4000))
    assert values["B4"] == 90


def test_an_unlisted_designation_keeps_its_value_only_as_it_was_sent(opened):
    assert opened["another"]["B3"] == same_as(bearing("7310 B tandem", "C"))
    assert {opened["unlisted"][cell] for cell in ("B1", "B2", "B3", "B4")} == {NOT_THERE}


def test_a_call_with_a_catalog_never_takes_our_estimate(opened):
    assert opened["another"]["B5"] == opened["another"]["B6"] == NOT_THERE


def test_the_copy_has_only_the_tables_that_it_reads_and_marks_the_estimates(copy):
    host = FileHost(copy)
    assert host.sheet_names()[-2:] == ["Bearing sizes 2", "Bearing suffixes"]
    assert host.stored("Bearing sizes 2").values[1, 0].startswith("ESTIMATES")
    assert "ESTIMATES" in " ".join(host.stored("About this copy").values.values())


def test_a_copy_of_studies_alone_says_what_its_reader_can_do():
    example = Example("bearing-type")
    example.run()
    content, shared = shared_copy(example.host.to_bytes(), live=True)
    host = FileHost(content)
    said = " ".join(host.stored("About this copy").values.values())
    assert "You cannot try other numbers" in said and "try no other numbers" in shared.summary
    assert 'tabSelected="1"' in host.package.text(host.sheet_parts["About this copy"])
