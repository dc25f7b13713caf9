"""`shaftline report`: which studies it takes, where the file goes, and when there is none."""

import shutil

import pytest

from shaftline_addin.cli.main import main
from shaftline_addin.commands.report import chapters
from shaftline_addin.commands.run import run_all
from shaftline_addin.report.typesetting import typeset
from shaftline_addin.xlsx.host import FileHost
from tests.report.checker import pages_of, rework
from tests.support import FORMAT_1, FORMAT_2, Example

pytestmark = pytest.mark.usefixtures("shared_designs")


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_it_reports_on_every_study_or_on_one(tmp_path):
    assert main(["new", "decision", "job.xlsx"]) == main(["add", "bearing-type", "job.xlsx"]) == 0
    before = (tmp_path / "job.xlsx").read_bytes()
    assert main(["report", "job.xlsx"]) == 0
    assert main(["report", "job.xlsx", "--sheet", "bearing type", "--paper", "Letter"]) == 0
    whole = pages_of((tmp_path / "job (report).pdf").read_bytes())
    one = (tmp_path / "job - Bearing type (report).pdf").read_bytes()
    assert "‘Decision’" in whole[0] and "‘Bearing type’" in whole[-1]
    assert f"Page {len(whole)} of {len(whole)}" in whole[-1]
    assert all("‘Bearing type’" in page for page in pages_of(one))
    assert 'width="612.0' in pages_of(one, "-bbox")[0]
    assert (tmp_path / "job.xlsx").read_bytes() == before


def test_an_earlier_report_and_the_workbook_are_never_written_over(tmp_path):
    main(["new", "decision", "job.xlsx"])
    (tmp_path / "job (report).pdf").write_text("signed")
    assert main(["report", "job.xlsx"]) == 0
    assert (tmp_path / "job (report).pdf").read_text() == "signed"
    assert (tmp_path / "job (report 2).pdf").read_bytes().startswith(b"%PDF")
    with pytest.raises(SystemExit):
        main(["report", "job.xlsx", "-o", "job.xlsx"])


def refusal(example, tmp_path, capsys, *flags):
    (tmp_path / "job.xlsx").write_bytes(example.host.to_bytes())
    assert main(["report", "job.xlsx", *flags]) == 1
    assert not list(tmp_path.glob("*.pdf"))
    return capsys.readouterr().err


@pytest.mark.parametrize(
    ("key", "value", "reason"),
    [
        ("bore", 45, "an input has changed"),
        ("key_life", 99_999, "changed by hand"),
        ("key_life", None, "changed by hand"),
        ("bore", "wide", "found 'wide'"),
    ],
)
def test_stale_results_get_no_report(key, value, reason, tmp_path, capsys):
    example = Example("bearing-size")
    example.run()
    example.set(key, to=value)
    assert reason in refusal(example, tmp_path, capsys)


def test_a_study_that_was_never_run_and_a_sheet_that_is_none(tmp_path, capsys):
    assert "has not been run" in refusal(Example("decision"), tmp_path, capsys)
    said = refusal(Example("decision"), tmp_path, capsys, "--sheet", "Word scales")
    assert "It has: Decision." in said


def test_results_that_todays_calculation_does_not_give_get_no_report(tmp_path, capsys):
    shutil.copy(FORMAT_1 / "bearing-size.xlsx", "job.xlsx")
    assert main(["report", "job.xlsx"]) == 1
    assert "today's calculation differs" in capsys.readouterr().err


@pytest.mark.parametrize(
    "path",
    [*sorted(FORMAT_1.glob("*.xlsx")), FORMAT_2 / "what-if.xlsx", *FORMAT_2.glob("*-recorded.*")],
    ids=lambda path: f"{path.parent.name}-{path.stem}",
)
def test_an_older_sheet_gets_a_report_once_it_is_run(path):
    host = FileHost(path.read_bytes(), holds_files=True)
    assert not [problem for run in run_all(host) for problem in run.problems]
    made = chapters(host)
    for chapter in made:
        rework(chapter["parts"])
    assert typeset(made, path.name, "A4").content.startswith(b"%PDF")
