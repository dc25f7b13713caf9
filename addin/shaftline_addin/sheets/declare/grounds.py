"""What a study tells its report, beyond what its sheet shows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shaftline.checks import Check
    from shaftline.equations import Calculation


@dataclass(frozen=True, kw_only=True)
class Solved:
    """A result that no hand calculation gives: its model, its method, and what `shows` it."""

    title: str
    model: str
    method: str
    # The headings of result blocks, such as a chart.
    shows: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class Grounds:
    """Without them, a report has the inputs, and every result that is not working."""

    # A sentence or two on what was asked, for the first page.
    job: str = ""
    # Every check that the outcome rests on.
    checks: Sequence["Check"] = ()
    # Those nearest to their limits first, if the verdict does not rank them by utilisation.
    governing: Sequence["Check"] = ()
    # The headings of the result blocks to print beside the key results, in this order.
    results: Sequence[str] | None = None
    working: Sequence["Calculation | Solved"] = ()
    # Sentences on the figures that are estimates or model-labelled.
    estimates: Sequence[str] = ()
