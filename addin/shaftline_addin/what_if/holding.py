"""Whether the cases of a what-if share one design, and which parts each has if they do not."""

from collections.abc import Sequence

from shaftline_addin.sheets.declare.keeping import Parts
from shaftline_addin.sheets.kept import holding_of
from shaftline_addin.sheets.naming import NamedCell
from shaftline_addin.sheets.parts_shown import last_results, parts_in, results_of_run
from shaftline_addin.sheets.study_sheet import StudySheet
from shaftline_addin.what_if.layout import HOLD

# A longer name would not fit a cell of the cases, or the verdict.
_LONGEST_IN_A_CELL, _LONGEST_IN_THE_VERDICT = 24, 80


def is_overruled(source: StudySheet, cell: NamedCell) -> bool:
    """Whether held parts leave this input nothing to change."""
    holding = holding_of(source.today)
    keys = (*holding.sets_aside, *holding.settle) if holding else ()
    return cell.key in keys or f"{cell.key} {cell.column}" in keys


def why_overruled(source: StudySheet, cell: NamedCell) -> str:
    remedy = f"free the design on '{source.sheet}', and set" if source.kept else "set"
    return (
        f"'{cell.names[0]}' goes into the choice of the parts, and those are held. Vary another "
        f"input, or {remedy} '{HOLD}' to no (leave out --hold)."
    )


def parts_to_hold(source: StudySheet) -> Parts:
    """Those that it shows. One that was never run is held to what a run would choose."""
    if source.kept:
        return source.kept.parts
    shown = last_results(source)
    if shown is None:
        again = source.read_again()
        shown = results_of_run(again, again.calculate())
    return parts_in(source, shown)


def on_held_parts(source: StudySheet, parts: Parts | None) -> list[str]:
    holding = holding_of(source.today)
    return [holding.told(parts)] if holding and parts else []


def labels_of(designs: Sequence[str]) -> dict[str, str]:
    """What the table of cases calls each design."""
    distinct = list(dict.fromkeys(filter(None, designs)))
    if all(len(design) <= _LONGEST_IN_A_CELL for design in distinct):
        return {design: design for design in distinct}
    return {design: f"Design {number}" for number, design in enumerate(distinct, 1)}


def on_designs(source: StudySheet, designs: Sequence[str], is_held: bool) -> str:
    """The verdict's sentence on whether the cases chose their parts."""
    distinct, choosing = set(filter(None, designs)), source.today.choosing
    if not (distinct and choosing):
        return ""
    first = min(distinct)
    named = f": {first}" if len(first) <= _LONGEST_IN_THE_VERDICT else ""
    if is_held:
        return f"Every case holds the {'kept design' if source.kept else 'same design'}{named}."
    again = "Each case chooses its parts again"
    if not choosing.holding:
        again += ", since this study cannot hold them"
    if len(distinct) == 1:
        return f"{again}, and all take the same{named}."
    return f"{again}, which gives {len(distinct):,} different designs."
