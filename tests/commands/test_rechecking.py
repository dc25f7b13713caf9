"""The check calculates each study again, and says how today's results differ from the sheet's."""

import json
from dataclasses import replace

import pytest

from shaftline_addin.cli.main import main
from shaftline_addin.commands.check import Concern, check_workbook
from shaftline_addin.commands.recheck import cases
from shaftline_addin.commands.run import insert_what_if, run_sheet, run_without_files
from shaftline_addin.commands.share.copy import frozen_copy
from shaftline_addin.sheets.cells import SheetError
from shaftline_addin.sheets.study_sheet import StudySheet
from shaftline_addin.sheets.values.remarks import Noted
from shaftline_addin.what_if.layout import SweepRequest
from shaftline_addin.xlsx.host import FileHost
from tests.support import FORMAT_1, FORMAT_2, Example

pytestmark = pytest.mark.usefixtures("shared_designs")


def run_as_released(host, sheet, inputs=None, results=lambda results: results):
    """By a release that took these `inputs` for the sheet's, and gave such `results`."""
    calculate = StudySheet.calculate

    def otherwise(opened, progress=None, parts=None):
        vars(opened.inputs.values).update(inputs or {})
        return results(calculate(opened, progress, parts=parts))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(StudySheet, "calculate", otherwise)
        run = run_without_files(host, sheet)
    assert not run.problems
    return run


def findings(host):
    return [(one.concern, one.message) for one in check_workbook(host.to_bytes(), host.path)]


def stale(host):
    ((concern, message),) = findings(host)
    assert concern is Concern.STALE
    return message


def figure(run, table, label):
    return next(row["Value"] for row in run.tables[table] if row["Quantity"] == label)


def test_the_parts_of_the_old_drive_train_fail(capsys):
    path = FORMAT_1 / "drivetrain.xlsx"
    assert main(["check", str(path), "--json"]) == 1
    (finding,) = json.loads(capsys.readouterr().out)
    assert list(finding) == ["kind", "sheet", "cells", "message"]
    assert "The parts shown FAIL" in finding["message"]
    assert "not 26,795 h" in finding["message"]
    with pytest.raises(SheetError, match="differs from the sheet"):
        frozen_copy(path.read_bytes())


def test_the_old_bearing_has_another_life():
    host = FileHost((FORMAT_1 / "bearing-size.xlsx").read_bytes())
    message = stale(host)
    book = Example("bearing-size")
    book.host = host
    book.set("designation", to="32008")
    life = figure(book.run(), "Life over the cycle", "Modified rating life")
    assert f"is {life:,.0f} h, not 48,516 h" in message


def test_a_bearing_that_was_chosen_for_too_light_a_load_fails():
    book = Example("bearing-size", load_factor=1.8)
    run_as_released(book.host, book.sheet, {"load_factor": 1.0})
    assert "The parts shown FAIL" in stale(book.host)
    book.run()
    assert not [concern for concern, _ in findings(book.host) if concern.is_wrong]


def test_a_designed_reducer_is_judged_by_the_shafts_and_bearings_shown():
    book = Example("drivetrain", life=200_000)
    run_as_released(book.host, book.sheet, {"life": 20_000.0})
    assert "The parts shown FAIL" in stale(book.host)


def test_parts_that_hold_as_shown_are_not_stale_though_a_run_would_choose_others():
    book = Example("bearing-size")
    run_as_released(book.host, book.sheet, {"designation": "6308"})
    (concern, message), *_ = findings(book.host)
    assert (concern, message[:26]) == (Concern.WARNING, "The parts shown still hold")


def test_an_outcome_that_turns_comes_first():
    book = Example("gear-rating", power=400)
    run_as_released(book.host, book.sheet, {"power": 1.0})
    assert "the sheet. The outcome is FAIL, not " in stale(book.host)


def scaled(value, factor):
    if isinstance(value, Noted):
        return Noted(scaled(value.value, factor), "Other words")
    return value * factor if isinstance(value, float) else value


@pytest.mark.parametrize(("factor", "concerns"), [(1 + 1e-7, []), (1.02, [Concern.STALE])])
def test_other_words_fewer_rows_and_last_digits_are_no_finding(factor, concerns):
    def older(results):
        values = {key: scaled(value, factor) for key, value in results.values.items()}
        values["gear_safety"] = replace(values["gear_safety"], rows=values["gear_safety"].rows[1:])
        return replace(results, values=values, verdict="It is sound.", warnings=["Take care."])

    book = Example("gear-rating")
    run_as_released(book.host, book.sheet, results=older)
    assert [concern for concern, _ in findings(book.host)] == concerns


@pytest.mark.parametrize("key", ["catalog", "recording"])
def test_a_changed_file_is_named(tmp_path, key):
    texts = {
        "catalog": "Designation,d,D,B,C (kN),C0 (kN)\n6208,40,80,18,32.5,19\n",
        "recording": "Duration (h),Speed (rpm),Fr (kN)\n3,1500,2.5\n1,900,3\n",
    }
    (file := tmp_path / "given.csv").write_text(texts[key])
    book = Example("bearing-size", tmp_path / "job.xlsx", **{key: file.name})
    book.run()
    assert not [concern for concern, _ in findings(book.host) if concern.stops_sharing]
    file.write_text(texts[key].replace("2.5", "1.5"))
    assert "the file 'given.csv' has changed" in stale(book.host)


@pytest.mark.parametrize(("patience", "said"), [(1e9, []), (0, [Concern.UNCHECKED])])
def test_a_what_if_is_calculated_again_or_at_least_its_corners(monkeypatch, patience, said):
    monkeypatch.setattr(cases, "PATIENCE", patience)
    book = Example("gear-rating")
    book.run()
    vary = [("Power", 1.0, 2.0, 3.0, None), ("Application factor", None, None, None, "1;1.1;1.2")]
    request = SweepRequest(book.sheet, vary, ["Safety against pitting"])
    sheet = insert_what_if(book.host, book.sheet, request)
    assert not run_sheet(book.host, sheet).problems
    assert [concern for concern, _ in findings(book.host)] == said
    run_as_released(book.host, sheet, {"speed": 100.0})
    assert "of 'Case " in stale(book.host)


@pytest.mark.parametrize("name", ["bearing-analysis", "bearing-size"])
def test_a_stricter_limit_that_the_part_still_keeps_is_only_a_warning(name):
    """These were saved with rings stable to 150 °C."""
    found = check_workbook((FORMAT_2 / f"{name}.xlsx").read_bytes())
    assert [finding.concern for finding in found] == [Concern.WARNING]


def test_a_saved_reducer_still_holds_though_its_wheels_were_weighed_as_solid():
    message = stale(FileHost((FORMAT_2 / "drivetrain.xlsx").read_bytes()))
    assert "The parts shown still hold. With those parts: Mass without the housing" in message
