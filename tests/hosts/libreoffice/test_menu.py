"""The menu's commands in real Calc."""

import re
from functools import lru_cache

import pytest

from shaftline_addin.commands.examples import finished_example
from shaftline_addin.commands.ribbon import buttons, run_command
from shaftline_addin.commands.run import study_state
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import address
from shaftline_addin.sheets.declare.blocks import Chart, Fields
from shaftline_addin.sheets.layout.measure import ROW_HEIGHT
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.values.kinds import Number
from shaftline_addin.sheets.write.record import is_record_cell
from shaftline_addin.studies.registry import find_study, study_names
from shaftline_addin.xlsx.host import FileHost
from shaftline_addin.xlsx.markup import get_attribute
from tests.support import Example, about
from tests.xlsx.workbooks import LIFE, LIFE_CALL, in_openpyxl, workbook

pytestmark = pytest.mark.usefixtures("shared_designs")

NUMBER = re.compile(r"-?[\d.]+(E[-+]?\d+)?")


def colours(look):
    return str(
        (look.fill and look.fill.bgColor.rgb, look.font and look.font.color and look.font.color.rgb)
    )


@lru_cache(maxsize=2)
def pages_of(saved):
    return in_openpyxl(saved.to_bytes(), whole=False)


def appearance(saved, sheet):
    """All that a reader sees of a sheet that Calc has saved."""
    page = pages_of(saved)[sheet]
    package, charts, pictures, anchors = saved.package, [], [], []
    for drawing in package.related(saved.sheet_parts[sheet], "drawing"):
        anchors += sorted(
            map(int, re.findall(r"<xdr:from>.*?<xdr:row>(\d+)", package.text(drawing)))
        )
        pictures += sorted(package.parts[part] for part in package.related(drawing, "image"))
        for chart in map(package.text, package.related(drawing, "chart")):
            texts = re.findall(r"<c:(?:f|v)>([^<]*)", chart)
            charts.append([float(one) if NUMBER.fullmatch(one) else one for one in texts])
    rows = page.row_dimensions.items()
    return {
        "cells": {
            at: cell for at, cell in saved.stored(sheet).values.items() if not is_record_cell(cell)
        },
        "formats": {
            cell.coordinate: (
                cell.number_format,
                cell.fill.fgColor.rgb,
                cell.font.b,
                cell.font.name,
            )
            for row in page.iter_rows()
            for cell in row
            if cell.value is not None and not page.row_dimensions[cell.row].hidden
        },
        "hidden": [row for row, one in rows if one.hidden],
        "merged": sorted(re.findall(r'<mergeCell ref="([^"]*)"', saved.part(sheet).text())),
        "colours": sorted(
            (str(area), rule.formula[0].replace(first, ""), colours(rule.dxf))
            for rules in page.conditional_formatting
            for first in [min(rules.sqref.ranges, key=lambda one: one.bounds).coord.split(":")[0]]
            for area in rules.sqref.ranges
            for rule in rules.rules
        ),
        "printing": (
            page.print_area,
            page.print_title_rows,
            page.page_setup.orientation,
            page.sheet_properties.pageSetUpPr.fitToPage,
            page.oddFooter.right.text,
            [one.id for one in page.row_breaks.brk],
        ),
        "folded": [(row, one.outlineLevel, one.collapsed) for row, one in rows if one.outlineLevel],
        "frozen": page.sheet_view.pane
        and (page.sheet_view.pane.state, page.sheet_view.pane.ySplit),
        "grid": page.sheet_view.showGridLines,
        "charts": sorted(charts, key=lambda chart: [one for one in chart if isinstance(one, str)]),
        "pictures": pictures,
        "anchors": anchors,
    }


def set_heights(saved, sheet):
    tags = re.findall(r"<row [^>]*>", saved.part(sheet).text())
    return {
        get_attribute(tag, "r"): float(get_attribute(tag, "ht"))
        for tag in tags
        if get_attribute(tag, "customHeight") in ("1", "true")
        and get_attribute(tag, "hidden") not in ("1", "true")
    }


def status(host, sheet):
    index = Book(host).index(sheet)
    return index.grid.cells[index.concluding(labels.STATUS)]


def test_the_menu_has_every_command(calc):
    entries = dict(calc.ask("menu"))
    for button in buttons():
        assert entries[button.label].endswith(f'("{button.key}")')


@pytest.mark.parametrize("name", study_names())
def test_insert_and_run_give_the_sheet_that_the_file_host_gives(calc, name, tmp_path):
    study = find_study(name)
    assert calc.click(study.title) == ("", False)
    assert status(calc.host, study.sheet) == labels.UP_TO_DATE
    ours = calc.saved()
    assert study_state(Book(ours), study.sheet) == "up to date"

    on_disk, _ = finished_example(study, tmp_path / "example.xlsx")
    on_disk.save()
    calc.open(on_disk.path)
    theirs = calc.saved()
    assert ours.sheet_names()[1:] == theirs.sheet_names()
    for sheet in theirs.sheet_names():
        found, expected = appearance(ours, sheet), appearance(theirs, sheet)
        for part in expected:
            assert found[part] == about(expected[part], rel=1e-9), (sheet, part)
        # Calc fits the other rows to their text, and stores heights in steps of 0.75 pt.
        wanted, heights = set_heights(on_disk, sheet), set_heights(ours, sheet)
        assert {row: heights.get(row) for row in wanted} == pytest.approx(wanted, abs=0.76)


def test_an_inserted_sheets_rules_read_its_own_cells(calc):
    study = find_study("gear-rating")
    calc.click(study.title)
    assert calc.ask("rule_sheets", study.sheet) == [study.sheet]


def test_a_second_study_leaves_the_first_ones_chart_its_room(calc):
    study = find_study("decision")
    calc.click(study.title)
    calc.click("Run this sheet")
    before = appearance(calc.saved(), study.sheet)
    heading = next(block.heading for block in study.outputs if isinstance(block, Chart))
    [(row, _)] = Book(calc.host).index(study.sheet).find(heading)
    calc.click(find_study("gear-rating").title)
    assert calc.ask("row_height", study.sheet, row + 5) == pytest.approx(ROW_HEIGHT, abs=0.1)
    assert appearance(calc.saved(), study.sheet) == before


def open_example(calc, folder, **inputs):
    example = Example("bearing-type", folder / "bearings.xlsx", **inputs)
    example.host.save()
    calc.open(example.host.path)
    return example


def test_bad_input_is_selected_and_explained(calc, tmp_path):
    example = open_example(calc, tmp_path, load="sideways")
    text, is_problem = calc.click("Run this sheet")
    assert is_problem
    assert f"cell {example.address('load')}: " in text
    assert "found 'sideways'" in text
    assert calc.ask("selection").replace("$", "") == example.address("load")


def test_a_changed_input_marks_the_results_and_stops_sharing_until_the_next_run(calc, tmp_path):
    example = open_example(calc, tmp_path)
    calc.click("Run this sheet")
    calc.enter(example.address("load"), "radial")
    assert status(calc.host, example.sheet) == labels.OUT_OF_DATE
    text, is_problem = calc.click("Share a copy")
    assert is_problem
    assert "out of date" in text
    calc.click("Run this sheet")
    calc.enter("Z1", "=" + LIFE_CALL)
    assert not calc.click("Share values only")[1]
    shared = FileHost.open(tmp_path / "bearings (shared).xlsx")
    assert status(shared, example.sheet) == labels.UP_TO_DATE
    assert shared.stored(example.sheet).values[0, 25] == pytest.approx(LIFE)
    assert (0, 25) not in shared.stored(example.sheet).formulas


def test_a_formula_that_reads_a_result_is_recalculated_during_the_run(calc, tmp_path):
    example = open_example(calc, tmp_path)
    rank = example.address("ranking", 0, "rank")
    calc.enter("Z1", f'=SL_BEARING_LIFE("ball";14000*{rank};2000;1500)')
    calc.click("Run this sheet")
    assert calc.value("Z1") == pytest.approx(LIFE)


def test_a_run_cannot_be_half_undone_and_other_commands_keep_the_history(calc, tmp_path):
    open_example(calc, tmp_path)
    calc.enter("Z1", "=" + LIFE_CALL)
    calc.click("Explain this error")
    assert calc.ask("undo_titles") == ["Input"]
    calc.click("Run this sheet")
    assert not calc.ask("can_undo")


def test_a_run_that_is_cancelled_at_the_last_moment_writes_nothing(calc, tmp_path):
    example = open_example(calc, tmp_path)
    before = calc.host.read(example.sheet).cells
    calc.ask("cancel_at", f"Writing {example.sheet}")
    reply = run_command("run-sheet", calc.host)
    calc.ask("cancel_at", None)
    assert reply.text.startswith("Stopped")
    assert calc.host.read(example.sheet).cells == before


def test_a_bad_cell_in_a_folded_row_is_shown(calc, tmp_path):
    example = Example("gear-rating", tmp_path / "gears.xlsx")
    blocks = (block for block in example.study.inputs if isinstance(block, Fields))
    key = next(
        one.key
        for block in blocks
        for one in block.fields
        if one.expert and isinstance(one.kind, Number)
    )
    example.set(key, to="oops")
    example.host.save()
    calc.open(example.host.path)
    row = example.place(key)[1][0]
    assert calc.ask("row_height", example.sheet, row) == 0
    assert calc.click("Run this sheet")[1] and calc.ask("last", "LastTone") == "warning"
    assert calc.ask("selection").replace("$", "") == example.address(key)
    assert calc.ask("row_height", example.sheet, row) > 0


def test_a_run_from_a_data_sheet_shows_its_study_and_needs_no_answer(calc):
    study = find_study("bearing-type")
    calc.click(study.title)
    calc.host.select(calc.host.sheet_names()[-1], None)
    assert calc.click("Run this sheet")[0].startswith("RESULT.")
    assert (calc.host.active_sheet(), calc.ask("last", "LastTone")) == (study.sheet, "notice")


def test_in_manual_calculation_an_input_is_calculated_first_and_the_reply_warns(calc, tmp_path):
    example = open_example(calc, tmp_path)
    calc.enter("Z1", "radial")
    calc.enter(example.address("load"), "=Z1")
    calc.ask("calculate_by_hand")
    assert "Calculation is manual" in calc.click("Run this sheet")[0]
    calc.ask("type", "Z1", "sideways")
    assert "found 'sideways'" in calc.click("Run this sheet")[0]


def test_a_stored_value_that_is_out_of_date_is_never_read(calc, tmp_path):
    path = tmp_path / "stale.xlsx"
    path.write_bytes(workbook(lambda _, sheet: sheet.write_formula("A1", "=2*3", None, 5)))
    assert calc.open(path).read("Calc").cells == {(0, 0): 6}


def test_a_locked_structure_is_refused_in_words(calc):
    calc.ask("lock_structure")
    assert "structure is protected" in calc.click(find_study("decision").title)[0]


def test_function_help_lists_what_is_found_in_the_topic_and_gives_its_formula(calc):
    functions = [
        [f"SL_{name}", topic, "", formula]
        for name, topic, formula in (
            ("BEARING_LIFE", "Life", "=" + LIFE_CALL),
            ("TOPSIS", "Choice", "=SL_TOPSIS({1.5,2;3,4},A1:B1)"),
        )
    ]
    found = ["SL_TOPSIS", "SL_BEARING_LIFE"]
    assert calc.ask("find_function", functions, found, "All topics") == [found, functions[1][3]]
    assert calc.ask("find_function", functions, found, "Life") == [found[1:], functions[0][3]]


def test_a_protected_sheet_is_refused_in_words(calc, tmp_path):
    example = open_example(calc, tmp_path)
    calc.ask("protect", example.sheet)
    text, is_problem = calc.click("Run this sheet")
    assert is_problem
    assert "is protected" in text


def test_a_what_if_table_is_added_and_run(calc):
    study = find_study("decision")
    calc.click(study.title)
    assert calc.click("What-if table") == ("", False)
    sheet = calc.host.active_sheet()
    assert sheet != study.sheet
    text, is_problem = calc.click("Run this sheet")
    assert not is_problem, text
    assert status(calc.host, sheet) == labels.UP_TO_DATE


def test_explain_names_the_cell_and_leaves_the_workbook_alone(calc, tmp_path):
    def fill(book, sheet):
        book.add_worksheet("My loads").write_column("B2", [2000, "heavy", 3000])
        formula = "{=SL_BEARING_LIFE(\"ball\",2*7000,'My loads'!B2:B4,1500)}"
        sheet.write_array_formula("A1:A3", formula)

    path = tmp_path / "loads.xlsx"
    path.write_bytes(workbook(fill))
    host = calc.open(path)
    host.select("Calc", (2, 0))
    text, is_problem = calc.click("Explain this error")
    assert is_problem
    assert "P, cell 'My loads'!B3: found 'heavy'" in text
    assert not calc.ask("is_modified")
    assert sorted(map(address, host.read("Calc").cells)) == ["A1", "A2", "A3"]
