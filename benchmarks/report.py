"""What a report adds to the study's own run, from cold."""

import tempfile
from pathlib import Path

from benchmarks.timing import IMPORTS, Measurement, cold_ratio
from shaftline_addin.commands.examples import finished_example
from shaftline_addin.sheets.declare.blocks import Study
from shaftline_addin.studies.registry import all_studies

_MOST, _REPEATS = 10, 3


def _ratios(study: Study) -> tuple[float, float]:
    """Of the whole report, which calculates the study again; and of what that adds to a run."""
    with tempfile.TemporaryDirectory() as folder:
        workbook = Path(folder, "job.xlsx")
        workbook.write_bytes(finished_example(study, workbook)[0].to_bytes())
        run = cold_ratio(["run", workbook], repeats=_REPEATS)
        report = cold_ratio(["report", workbook, "-o", Path(folder, "job.pdf")], repeats=_REPEATS)
    return report, report - run


def measure() -> list[Measurement]:
    ratios = {study.name: _ratios(study) for study in all_studies()}
    whole, slowest = max((whole, name) for name, (whole, _) in ratios.items())
    added, dearest = max((added, name) for name, (_, added) in ratios.items())
    return [
        Measurement(
            task="The most that `shaftline report` takes beyond `shaftline run`, of all examples",
            peer=f'`python -c "{IMPORTS}"`',
            result=f"{added:.1f}× as long ({dearest}); the longest whole report, with its "
            f"calculation, {whole:.1f}× ({slowest})",
            target=f"at most {_MOST}×",
            met=added <= _MOST,
        )
    ]
