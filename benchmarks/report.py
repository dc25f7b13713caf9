"""What a report adds to the study's own run, from cold."""

import tempfile
from pathlib import Path

from benchmarks.timing import IMPORTS, Measurement, cold_ratio
from shaftline_addin.commands.examples import finished_example
from shaftline_addin.sheets.declare.blocks import Study
from shaftline_addin.studies.registry import all_studies

_MOST, _REPEATS = 10, 3


def _added(study: Study) -> float:
    """A report calculates the study again, so the run's own time is taken off."""
    with tempfile.TemporaryDirectory() as folder:
        workbook = Path(folder, "job.xlsx")
        workbook.write_bytes(finished_example(study, workbook)[0].to_bytes())
        run = cold_ratio(["run", workbook], repeats=_REPEATS)
        report = cold_ratio(["report", workbook, "-o", Path(folder, "job.pdf")], repeats=_REPEATS)
    return report - run


def measure() -> list[Measurement]:
    added = {study.name: _added(study) for study in all_studies()}
    slowest = max(added, key=added.__getitem__)
    return [
        Measurement(
            task="`shaftline report` less `shaftline run`, for each of the twelve examples",
            peer=f'`python -c "{IMPORTS}"`',
            result=f"{min(added.values()):.1f}× to {added[slowest]:.1f}× as long ({slowest})",
            target=f"at most {_MOST}×",
            met=added[slowest] <= _MOST,
        )
    ]
