"""From power, speed and ratio to a checked reducer."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from shaftline.drivetrain.alternatives import Alternative, other_plans, pareto_set
from shaftline.drivetrain.brief import Aim, Brief
from shaftline.drivetrain.designer import Designer
from shaftline.drivetrain.fittings import fittings_of
from shaftline.drivetrain.layout import Layout
from shaftline.drivetrain.proposals import designs_from_estimates
from shaftline.drivetrain.remedies import changes, mended
from shaftline.drivetrain.result import Reducer as Reducer
from shaftline.drivetrain.result import Seat as Seat
from shaftline.drivetrain.result import checked
from shaftline.errors import InputError
from shaftline.progress import Progress, no_progress

_MOST_MENDINGS, _ROUNDS_OF_AN_ALTERNATIVE = 8, 2
# For each shaft: no further alternative is begun after this much work.
_MOST_WORK = 11


def _step_by_step(brief: Brief, progress: Progress) -> list[Reducer]:
    """A design grown from the torques alone, and if that passes a few near it."""
    designer = Designer(brief)
    progress("Designing the gears and shafts", 0.4)
    draft = designer.settle(designer.first_plan())
    designs = [checked(designer, draft)]
    for plan in () if designs[0].judgement.failures else other_plans(designer, draft):
        if designer.sizer.work > _MOST_WORK * len(draft.shafts):
            break
        progress("Comparing alternatives", 0.7)
        with suppress(InputError):
            designs.append(checked(designer, designer.settle(plan, _ROUNDS_OF_AN_ALTERNATIVE)))
    return designs


def _best(designs: Sequence[Reducer], aim: Aim) -> Reducer:
    """Of designs that do not fail: among those with the fewest doubts, the one for the aim."""

    def doubts(design: Reducer) -> int:
        """One that several stages or shafts share counts once, or more stages would lose by it."""
        return len({doubt.split(": ", 1)[-1] for doubt in design.judgement.doubts})

    fewest = min(map(doubts, designs))
    sound = [design for design in designs if doubts(design) == fewest]
    listed = pareto_set([Alternative(design.train, design.unit_mass) for design in sound])
    built = min(listed, key=lambda at: (listed[at].cost(aim), listed[at].mass))
    marked = [replace(one, is_built=at == built) for at, one in listed.items()]
    return replace(sound[built], alternatives=marked)


def _with_shafts(brief: Brief, layouts: Sequence[Layout]) -> Brief:
    first, *between, last = layouts
    if brief.increases:
        first, last = last, first
    return replace(brief, input_shaft=first, intermediate_shafts=between, output_shaft=last)


def _mendings(brief: Brief, reducer: Reducer) -> Iterator[tuple[Sequence[Layout], Reducer]]:
    """The typed shafts, mended again and again, each time with the reducer that they give."""
    layouts = brief.shaft_layouts(len(reducer.stages))
    for _ in range(_MOST_MENDINGS):
        try:
            changed = tuple(
                mended(brief, shaft, reducer.failures) if layout.parts else layout
                for layout, shaft in zip(layouts, reducer.shafts, strict=True)
            )
            if not any(map(changes, layouts, changed)):
                return
            designer = Designer(_with_shafts(brief, changed))
            reducer = checked(designer, designer.settle(designer.first_plan()))
        except InputError:
            return
        layouts = changed
        yield layouts, reducer


def _failing(reducer: Reducer) -> set[str]:
    return {check.title for check in reducer.failures}


def _with_remedies(brief: Brief, reducer: Reducer) -> Reducer:
    """Mends the typed shafts and checks again. A remedy that proves itself replaces the usual."""
    typed = brief.shaft_layouts(len(reducer.stages))
    best: Sequence[Layout] = typed
    still_failing = _failing(reducer)
    for layouts, trial in _mendings(brief, reducer):
        if _failing(trial) < still_failing:
            best, still_failing = layouts, _failing(trial)
    remedies = {old.name: changes(old, new) for old, new in zip(typed, best, strict=True)}
    all_remedies = " ".join(filter(None, remedies.values()))
    checks = []
    for check in reducer.checks:
        if check.passes or check.title in still_failing:
            checks.append(check)
        else:
            checks.append(replace(check, remedy=remedies.get(check.shaft) or all_remedies))
    changed = [layout for layout in best if remedies[layout.name]]
    return replace(reducer, checks=tuple(checks), mended=changed)


def design_reducer(brief: Brief, progress: Progress = no_progress) -> Reducer:
    """Designs the gears, the shafts that are not given, the bearings and the housing's envelope.

    The whole is then checked.
    """
    running = replace(brief.bearings.running, rates_slow_steps=True)
    brief = replace(brief, bearings=replace(brief.bearings, running=running))
    designs = designs_from_estimates(brief, progress)
    if all(design.judgement.failures for design in designs):
        designs += _step_by_step(brief, progress)
    if passing := [design for design in designs if not design.judgement.failures]:
        reducer = _best(passing, brief.gears.aim)
    elif brief.kept:
        (reducer,) = designs
    else:
        progress("Looking for remedies", 0.8)
        reducer = _with_remedies(brief, min(designs, key=lambda design: len(design.failures)))
    doubts = fittings_of(brief, reducer).doubts
    return replace(reducer, judgement=reducer.judgement.doubting(doubts))
