"""Sweeping another study over one or two of its inputs."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import product

import numpy as np

from shaftline.errors import InputError, raise_any
from shaftline.outcome import Judgement, Outcome
from shaftline_addin.drawings.sweep import Sweep, sweep_png
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import Position, SheetError
from shaftline_addin.sheets.declare.blocks import Context, Inputs, Results, Wide
from shaftline_addin.sheets.declare.keeping import Parts
from shaftline_addin.sheets.kept import holding_of
from shaftline_addin.sheets.naming import NamedCell, UnknownName, find_cell
from shaftline_addin.sheets.parts_shown import results_of_run
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.renaming import renamed_among
from shaftline_addin.sheets.study_sheet import StudySheet
from shaftline_addin.sheets.values.columns import Row
from shaftline_addin.sheets.values.kinds import ALONE, Number
from shaftline_addin.sheets.values.number_text import AmbiguousNumber
from shaftline_addin.sheets.values.words import fold
from shaftline_addin.sheets.write.outputs import Shown, all_warnings, report
from shaftline_addin.what_if import holding
from shaftline_addin.what_if.judging import judge_cases
from shaftline_addin.what_if.layout import (
    MOST_CASES,
    MOST_CURVES,
    MOST_RESULTS,
    WHAT_IF,
    SweepRequest,
    what_if_study,
)

Typed = float | str
NOT_RUN = "not run"
_PARTS = "Parts"


@dataclass(frozen=True)
class _Case:
    typed: tuple[Typed, ...]
    verdict: str
    results: Sequence[Shown] | None = None
    judgement: Judgement | None = None
    # Its parts in words, if its study chooses any.
    design: str = ""

    @property
    def outcome(self) -> str:
        return str(self.judgement.outcome) if self.judgement else NOT_RUN


def _listed(text: str, cell: NamedCell) -> Typed:
    """A number in the cell's unit where it is one; anything else is for the study to read."""
    with suppress(AmbiguousNumber):
        number = Number(cell.unit).parse(text, ALONE) if isinstance(cell.kind, Number) else None
        if number is not None:
            return number
    return text


def _steps(row: Row, cell: NamedCell, at: int) -> list[Typed]:
    span = {"start": row.start, "stop": row.stop, "steps": row.steps}
    blank = [key for key, value in span.items() if value is None]
    listed = [_listed(text.strip(), cell) for text in row.listed.split(";") if text.strip()]
    if listed and len(blank) == len(span):
        return listed
    if listed or blank:
        message = "Give either all of From, To and Steps, or a list of values."
        raise InputError(message, "vary", at, "listed" if listed else blank[0])
    return [float(f"{step:.12g}") for step in np.linspace(row.start, row.stop, row.steps)]


def _except_at(own: Position, is_percent: Callable[[Position], bool]) -> Callable[[Position], bool]:
    """A varied 95 means 95 %, whatever the cell's format."""
    return lambda position: position != own and is_percent(position)


@contextmanager
def _typed_into(cells: Sequence[NamedCell], values: Sequence[Typed]) -> Iterator[None]:
    """Within it the grids hold these values; the workbook itself is never written."""
    before = [(one.grid.cells.get(one.position), one.grid.is_percent) for one in cells]
    for one, value in zip(cells, values, strict=True):
        one.grid.cells[one.position] = value
        one.grid.is_percent = _except_at(one.position, one.grid.is_percent)
    try:
        yield
    finally:
        for one, (cell, is_percent) in zip(cells, before, strict=True):
            one.grid.cells[one.position], one.grid.is_percent = cell, is_percent


def _titles(varied: Sequence[NamedCell], shown: Sequence[NamedCell]) -> list[str]:
    """The cases' headers. A label that an input and a result share gets its heading."""
    names = [cell.names[0] for cell in (*varied, *shown)]
    units = [*(cell.unit for cell in varied), *(cell.kind.unit for cell in shown)]
    return [
        (cell.names[-1] if names.count(label) > 1 else label) + (f" ({unit})" if unit else "")
        for cell, label, unit in zip((*varied, *shown), names, units, strict=True)
    ]


def _rounded(value: Shown) -> Shown:
    return float(f"{value:.6g}") if isinstance(value, float) else value


def _table(
    cases: Sequence[_Case],
    values: Sequence[Sequence[Shown]],
    headers: Sequence[str],
    is_held: bool,
) -> Wide:
    """A case that chose its own parts names them, but a full page leaves them no column."""
    names = {} if is_held else holding.labels_of([case.design for case in cases])
    has_column = bool(names) and len(headers) < 2 + MOST_RESULTS
    rows = []
    for number, (case, row) in enumerate(zip(cases, values, strict=True), 1):
        label, verdict = names.get(case.design), case.verdict
        if label:
            verdict += f" {'Parts' if label == case.design else label}: {case.design}."
        rows.append(
            {
                "case": f"Case {number}" + (": FAILED" if case.results is None else ""),
                "outcome": case.outcome,
                "verdict": verdict,
                "more": [*case.typed, *row, label] if has_column else [*case.typed, *row],
            }
        )
    return Wide([*headers, _PARTS] if has_column else headers, rows)


class WhatIfSheet(StudySheet):
    """`open_study` opens the sheet that is swept, whose inputs are then watched here too.

    `renamed` has that sheet's new name by the one that is typed here, if the two differ.
    """

    def __init__(self, book: Book, sheet: str, open_study: Callable[[Book, str], StudySheet]):
        super().__init__(book, what_if_study(SweepRequest(), self._sweep), sheet)
        self.renamed: dict[str, str] = {}
        self.source = source = open_study(book, self._source_sheet())
        self.inputs.watched += source.inputs.watched
        self._is_held = bool(source.kept or (self.inputs.values.hold and holding_of(source.today)))
        if self._is_held and not source.kept:
            # Another run of the study may show other parts.
            verdict = book.index(source.sheet).concluding(labels.VERDICT)
            self.inputs.watched += source.watching(verdict)

    def _source_sheet(self) -> str:
        names, wanted = self.book.sheet_names, self.inputs.values.source
        studies = [one for one in names if self.book.study_name(one) not in (None, WHAT_IF)]
        before = [one for one in studies if names.index(one) < names.index(self.sheet)]
        source = self.book.sheet_called(wanted) if wanted else next(reversed(before), None)
        if wanted and source is None:
            source = renamed_among(self.book, self.sheet, wanted, studies)
            self.renamed = {wanted: source} if source else {}
        if source is None or source not in studies:
            found = f"'{wanted}'" if wanted else "a blank"
            message = f"found {found}; needs a study's sheet: {', '.join(studies) or 'insert one'}."
            raise SheetError([self.inputs.place(InputError(message, "source"))])
        return source

    def _named(self, inputs: Inputs) -> tuple[list[NamedCell], list[NamedCell]]:
        found: dict[str, list[NamedCell]] = {"vary": [], "show": []}
        faults = []
        for table, cells in found.items():
            for at, row in enumerate(getattr(inputs, table)):
                try:
                    cell = find_cell(self.source, row.name, is_input=table == "vary")
                except UnknownName as reason:
                    faults.append(InputError(str(reason), table, at, "name"))
                    continue
                if any(cell.names == one.names for one in cells):
                    faults.append(InputError("This is named twice; keep one.", table, at, "name"))
                cells.append(cell)
        raise_any(faults)
        return found["vary"], found["show"]

    def _parts(self, varied: Sequence[NamedCell]) -> Parts | None:
        """Those that every case has, if they are held."""
        if not self._is_held:
            return None
        for at, cell in enumerate(varied):
            if holding.is_overruled(self.source, cell):
                raise InputError(holding.why_overruled(self.source, cell), "vary", at, "name")
        return holding.parts_to_hold(self.source)

    def _case(
        self,
        typed: tuple[Typed, ...],
        shown: Sequence[NamedCell],
        parts: Parts | None,
        *,
        number: int,
        count: int,
    ) -> _Case:
        def progress(message: str, fraction: float) -> None:
            self.book.host.progress(f"Case {number + 1} of {count}", (number + fraction) / count)

        progress("", 0.0)
        try:
            opened = self.source.read_again()
            results = opened.calculate(progress, parts=parts)
        except SheetError as error:
            return _Case(typed, " ".join(problem.message for problem in error.problems[:3]))
        for name in opened.sheets_read:
            self.read_sheet(name)
        for path in opened.files_read:
            self.watch_file(path)
        tables, judgement = report(opened.today, results), results.judgement
        unsaid = [one for one in all_warnings(opened.today, results) if one not in results.verdict]
        said = [results.verdict, *(f"Warning: {warning}" for warning in unsaid[:3])]
        choosing = opened.today.choosing
        return _Case(
            typed=typed,
            verdict=" ".join([f"{judgement.outcome}.", *said]),
            results=[_rounded(cell.value_in(tables)) for cell in shown],
            judgement=judgement,
            design=choosing.named(results_of_run(opened, results)) if choosing else "",
        )

    def _doubts(self, varied: Sequence[NamedCell]) -> list[str]:
        own = {(cell.grid.name, cell.position) for cell in varied}
        has_formulas = any(
            column == part.column
            and part.first <= row <= part.last
            and (part.grid.name, (row, column)) not in own
            for part in self.source.inputs.watched
            for row, column in part.grid.formulas
        )
        warning = (
            f"Some inputs of '{self.source.sheet}' are formulas. They keep their present values "
            "in every case, even if they use an input that is varied."
        )
        return [warning] if has_formulas else []

    def _sweep(self, inputs: Inputs, context: Context) -> Results:
        varied, shown = self._named(inputs)
        steps = [_steps(row, varied[at], at) for at, row in enumerate(inputs.vary)]
        curves = steps[1] if len(steps) > 1 else [""]
        count = len(steps[0]) * len(curves)
        if count > MOST_CASES or len(curves) > MOST_CURVES:
            message = (
                f"This makes {count:,} cases. The limits are {MOST_CASES:,} cases, and "
                f"{MOST_CURVES} values of the second input."
            )
            raise InputError(message, "vary", len(steps) - 1, "steps")
        cases, parts = [], self._parts(varied)
        for number, backwards in enumerate(product(*reversed(steps))):
            with _typed_into(varied, backwards[::-1]):
                cases.append(self._case(backwards[::-1], shown, parts, number=number, count=count))
        headers = _titles(varied, shown)
        inputs_titles, titles = headers[: len(varied)], headers[len(varied) :]
        values = [case.results or [None] * len(shown) for case in cases]
        by_curve = [values[at : at + len(steps[0])] for at in range(0, count, len(steps[0]))]
        curve_title = inputs_titles[1] if len(steps) > 1 else ""
        failing = [
            divmod(at, len(steps[0])) for at, one in enumerate(cases) if one.outcome == Outcome.FAIL
        ]
        designs = [case.design for case in cases]
        sweep = Sweep(
            title=inputs_titles[0],
            steps=steps[0],
            curve_title=curve_title,
            curves=curves,
            results=titles,
            values=by_curve,
            failing=failing,
            designs={divmod(at, len(steps[0])): design for at, design in enumerate(designs)},
        )
        table = _table(cases, values, headers, self._is_held)
        tally, judgement = judge_cases([case.judgement for case in cases])
        tally = f"{tally} {holding.on_designs(self.source, designs, self._is_held)}".strip()
        over, has_results = " and ".join(inputs_titles), any(case.judgement for case in cases)
        return Results(
            f"{count:,} case{'s' * (count > 1)} of '{self.source.sheet}' over {over}; {tally}",
            {
                "chart": (lambda: sweep_png(sweep)) if has_results else None,
                "cases": table,
                "verdicts": table.rows,
            },
            warnings=holding.on_held_parts(self.source, parts),
            judgement=judgement.doubting(self._doubts(varied)),
        )


def portable_name(opened: StudySheet, name: str, is_input: bool) -> str:
    """A name that finds the same input or result in any layout: an address becomes a label."""
    try:
        cell = find_cell(opened, name, is_input)
    except UnknownName:
        return name
    return name if fold(name) in map(fold, cell.names) and "/" in name else cell.names[-1]
