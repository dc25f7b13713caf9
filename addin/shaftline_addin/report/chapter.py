"""One study's report: a first page that stands alone, and what a checker needs behind it."""

import hashlib
from collections.abc import Sequence

from shaftline_addin.report import checks, parts
from shaftline_addin.report.inputs import input_parts, typed_words
from shaftline_addin.report.parts import Part
from shaftline_addin.report.results import block_body, block_parts
from shaftline_addin.report.working import calculation_parts, legend
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.declare.blocks import Block, Chart, Fields, Picture, Results
from shaftline_addin.sheets.declare.grounds import Solved
from shaftline_addin.sheets.sign_off import read_sign_off
from shaftline_addin.sheets.study_sheet import StudySheet
from shaftline_addin.sheets.watch import digest
from shaftline_addin.sheets.write.outputs import all_warnings, not_checked
from shaftline_addin.sheets.write.record import file_mark

_MODEL_LABELLED = "Model-labelled means that a language model set it, and no engineer reviewed it."


def fingerprint(opened: StudySheet) -> str:
    """Of every cell and file that the run read. Two reports with the same one have one job."""
    read = [digest(opened.inputs.watched), *map(file_mark, opened.files_read)]
    text = hashlib.sha256(" ".join(read).encode()).hexdigest().upper()
    return f"{text[:4]}-{text[4:8]}"


class Chapter:
    def __init__(self, opened: StudySheet, results: Results) -> None:
        self._opened, self._study, self._results = opened, opened.today, results
        self._grounds = results.grounds()
        self._blocks = {block.heading: block for block in self._study.outputs}
        key = [block for block in self._study.summary if isinstance(block, Fields)]
        self._key = key[0] if key else None
        drawn = (name for name, block in self._blocks.items() if isinstance(block, Chart | Picture))
        self._picture = self._study.main_picture or next(drawn, "")

    def _body(self, block: Block | None) -> list[Part]:
        return block_body(self._study, self._results, block) if block else []

    def _printed(self, headings: Sequence[str], level: int = 2) -> list[Part]:
        return [
            part
            for heading in headings
            for part in block_parts(self._study, self._results, self._blocks[heading], level)
        ]

    def _result_headings(self) -> Sequence[str]:
        if self._grounds.results is not None:
            return self._grounds.results
        return [
            heading
            for heading, block in self._blocks.items()
            if getattr(block, "printed", True) and not block.working
            if block is not self._key and heading != self._picture
        ]

    def _solved(self, solved: Solved) -> list[Part]:
        shown = self._printed(solved.shows, level=3)
        return [
            parts.heading(solved.title, level=2),
            parts.paragraph(solved.model, lead="Model.", stays_with_next=True),
            parts.paragraph(solved.method, lead="Method.", stays_with_next=bool(shown)),
            *shown,
        ]

    def _working(self) -> list[Part]:
        working = self._grounds.working
        printed = legend([step for step in working if not isinstance(step, Solved)])
        for step in working:
            printed += self._solved(step) if isinstance(step, Solved) else calculation_parts(step)
        return printed

    def _estimates(self) -> list[Part]:
        estimates = self._grounds.estimates
        said = [*estimates, *(check.source for check in self._grounds.checks)]
        is_labelled = any("model-labelled" in text for text in said)
        listed = parts.bullets([*estimates, _MODEL_LABELLED if is_labelled else ""])
        return parts.section("Estimates", listed, level=2)

    def _warnings(self) -> list[Part]:
        results = self._results
        remarks = [*results.judgement.failures, *all_warnings(self._study, results)]
        unsaid = [remark for remark in remarks if remark not in results.verdict]
        return parts.section(labels.WARNINGS, parts.bullets(unsaid), level=2)

    def _after_first_page(self) -> list[Part]:
        return [
            *parts.section("Inputs", input_parts(self._opened)),
            *parts.section("Checks", checks.every_check(self._grounds.checks)),
            *parts.section("Results", self._printed(self._result_headings())),
            *parts.section("Working", self._working()),
            parts.paragraph(f"{self._study.method.removesuffix('.')}.", lead="Sources."),
        ]

    def as_data(self) -> Part:
        opened, study, grounds = self._opened, self._study, self._grounds
        signed = read_sign_off(opened.book.index(opened.sheet))
        picture = self._body(self._blocks.get(self._picture))
        governing = checks.governing(grounds)
        return {
            "title": study.title,
            "sheet": opened.sheet,
            "project": signed.project,
            "author": signed.author,
            "signed_on": signed.date,
            "checker": signed.checker,
            "fingerprint": fingerprint(opened),
            "outcome": str(self._results.judgement.outcome),
            "verdict": self._results.verdict,
            "job": grounds.job,
            "picture": parts.section(self._picture, picture, level=2),
            "governing": governing,
            "tally": checks.tally(grounds.checks) if governing else "",
            "key": parts.section(self._key.heading, self._body(self._key), 2) if self._key else [],
            "warnings": self._warnings(),
            "estimates": self._estimates(),
            "not_checked": not_checked(self._results),
            "typed_words": typed_words(opened),
            "parts": self._after_first_page(),
        }
