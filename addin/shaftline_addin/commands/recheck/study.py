"""What today's calculation says of a sheet whose inputs are as they were run."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from shaftline.outcome import Outcome
from shaftline_addin.commands.recheck.cases import cases_again
from shaftline_addin.commands.recheck.differences import (
    Difference,
    Gravity,
    differences,
    in_brief,
)
from shaftline_addin.sheets.cells import Position, SheetError
from shaftline_addin.sheets.declare.blocks import Results
from shaftline_addin.sheets.declare.keeping import Parts
from shaftline_addin.sheets.kept import holding_of
from shaftline_addin.sheets.overtyping import cleared_results
from shaftline_addin.sheets.parts_shown import parts_in, results_on_sheet
from shaftline_addin.sheets.shown import ShownBlock, shown_blocks
from shaftline_addin.sheets.study_sheet import StudySheet
from shaftline_addin.sheets.write.record import read_record
from shaftline_addin.what_if.sweep import WhatIfSheet

_DIFFERS = "Today's calculation differs from the sheet."
_RUN = "Run the study again."
_CORNERS = "Only the first and last values were calculated again. Run the table to be sure of all."
# How a verdict of format 1, which showed no outcome, owned to a failure.
_FAILING = re.compile(r"\b(fail|none\b|no\b|not\b|misses\b)", re.IGNORECASE)
_PARTS_SHOWN = {
    Outcome.FAIL: "The parts shown FAIL. {}",
    Outcome.CHECK: "The parts shown are in doubt. {}",
}


@dataclass(frozen=True, kw_only=True)
class Recheck:
    """`difference` says how the sheet is wrong, and `remark` how a run would change a sound one."""

    outcome: Outcome | None = None
    verdict: str = ""
    overtyped: Sequence[Position] = ()
    difference: str = ""
    remark: str = ""
    unchecked: str = ""


@dataclass(frozen=True, kw_only=True)
class _Sheet:
    blocks: Sequence[ShownBlock]
    outcome: Outcome | None
    verdict: str

    def _admits_failure(self) -> bool:
        cells = (cell for block in self.blocks for _, _, cell in block.cells())
        return "FAIL" in cells or bool(_FAILING.search(self.verdict))

    def against(self, results: Results) -> list[Difference]:
        found, today = differences(self.blocks, results), results.judgement.outcome
        if self.outcome is None:
            is_other = today is Outcome.FAIL and not self._admits_failure()
        else:
            is_other = today is not self.outcome
        if not is_other:
            return found
        shown = self.outcome or Outcome.PASS
        outcome = Difference(
            gravity=Gravity.JUDGEMENT, name="The outcome", shown=shown, today=today
        )
        return [outcome, *found]


def _grave(found: Sequence[Difference]) -> list[Difference]:
    return [difference for difference in found if difference.is_grave]


def _first_sentence(verdict: str) -> str:
    return re.split(r"(?<=\.) (?=[A-Z])", verdict)[0]


def _reason(results: Results) -> str:
    judgement = results.judgement
    return _first_sentence((judgement.failures or judgement.doubts or [results.verdict])[0])


def _told(found: Sequence[Difference], today: Results) -> str:
    has_turned = found[0].gravity is Gravity.JUDGEMENT
    is_sound = today.judgement.outcome not in (Outcome.FAIL, Outcome.CHECK)
    reason = f" {_reason(today)}" if has_turned and not is_sound else ""
    return f"{_DIFFERS} {in_brief(found)}.{reason} {_RUN}"


def _parts_shown(opened: StudySheet, sheet: _Sheet) -> Parts | None:
    """None if a run would choose no others, or the sheet does not tell them."""
    if opened.kept or not holding_of(opened.today):
        return None
    try:
        return parts_in(opened, results_on_sheet(opened, sheet.blocks, is_fresh=True))
    except SheetError:
        return None


def _of_choice(
    opened: StudySheet, sheet: _Sheet, found: Sequence[Difference], today: Results
) -> Recheck:
    """A run may choose other parts, but it is those on the sheet that were ordered."""
    parts, choosing = _parts_shown(opened, sheet), opened.today.choosing
    if parts is None or choosing is None:
        return Recheck(difference=_told(found, today))
    try:
        held = opened.calculate(parts=parts)
    except SheetError as error:
        refusal = f"The parts shown cannot be rated: {error.problems[0].message}"
        return Recheck(difference=f"{_DIFFERS} {refusal} {in_brief(found)}. {_RUN}")
    others = choosing.other_designs
    own = [shown for shown in sheet.blocks if getattr(shown.block, "key", "") not in others]
    # A figure that a new run repeats stands.
    changed = {(difference.name, difference.shown) for difference in found}
    of_parts = [
        difference
        for difference in _grave(replace(sheet, blocks=own).against(held))
        if difference.gravity < Gravity.FIGURE or (difference.name, difference.shown) in changed
    ]
    again = f"A new run gives {today.judgement.outcome}: {_first_sentence(today.verdict)}"
    if not of_parts:
        remark = f"The parts shown still hold, with the same figures. {again}"
        return Recheck(outcome=held.judgement.outcome, verdict=held.verdict, remark=remark)
    state = _PARTS_SHOWN.get(held.judgement.outcome, "The parts shown still hold.")
    said = f"{state.format(_reason(held))} With those parts: {in_brief(of_parts)}."
    return Recheck(difference=f"{_DIFFERS} {said} {again}")


def recheck(opened: StudySheet, outcome: Outcome | None, verdict: str) -> Recheck:
    """`outcome` and `verdict` are those that the sheet shows."""
    try:
        if isinstance(opened, WhatIfSheet):
            today, is_whole = cases_again(opened)
        else:
            today, is_whole = opened.calculate(), True
    except SheetError as error:
        return Recheck(difference=f"Today's calculation refuses the inputs. {error.problems[0]}")
    blocks = shown_blocks(opened, read_record(opened.book.index(opened.sheet)))
    if cleared := cleared_results(opened, blocks, today):
        return Recheck(overtyped=cleared)
    if not is_whole:
        found = _grave(differences(blocks, today))
        difference = f"{_DIFFERS} {in_brief(found)}. {_RUN}" if found else ""
        return Recheck(difference=difference, unchecked=_CORNERS)
    sheet = _Sheet(blocks=blocks, outcome=outcome, verdict=verdict)
    found = sheet.against(today)
    if grave := _grave(found):
        return _of_choice(opened, sheet, grave, today)
    remark = f"The answer holds, but a run would change its details: {in_brief(found)}."
    return Recheck(
        outcome=today.judgement.outcome, verdict=today.verdict, remark=remark if found else ""
    )
