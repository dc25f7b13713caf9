"""How a study that chooses parts names them, and how it is held to them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any, TypeAlias

# Plain data, which is saved in a workbook as JSON. So a released name in it keeps its meaning.
Parts: TypeAlias = Mapping[str, Any]
Cells: TypeAlias = Mapping[str, Any]


class NotShown(LookupError):
    """The results do not tell all the parts. The message is for the user."""


@dataclass(frozen=True, kw_only=True)
class ShownResults:
    """A run's results by their keys, in the declared units. A blank cell is None.

    `inputs` are the sheet's present ones, which are the run's only if it `is_fresh`.
    """

    fields: Cells
    tables: Mapping[str, Sequence[Cells]]
    inputs: SimpleNamespace
    is_fresh: bool = True
    has_failed: bool = False

    def rows(self, table: str) -> Sequence[Cells]:
        """None if the sheet lacks the table, as an older one may."""
        return self.tables.get(table, ())

    def typed(self, key: str, what: str) -> Any:
        """An input that stands in for `what` the results do not show."""
        value = getattr(self.inputs, key)
        if value and not self.is_fresh:
            raise NotShown(
                f"Only the inputs tell {what}, and they have changed since the last run. Put them "
                "back or run the study, and then try again."
            )
        return value


@dataclass(frozen=True, kw_only=True)
class Holding:
    """`parts` reads them from the results, and raises `LookupError` if some are lacking.

    `inputs` gives what takes the place of the sheet's, by key. What no input can say, the run
    takes from `Context.kept`. `told` says in sentences what is held and what is worked out again.

    The inputs that it `sets_aside` only steer the choice. Those that the parts `settle` are still
    checked against them, but there is no sense in varying them. Each is a key, or those of a
    table and one of its columns, such as "pins module".
    """

    parts: Callable[[ShownResults], Parts]
    inputs: Callable[[SimpleNamespace, Parts], Mapping[str, object]]
    told: Callable[[Parts], str]
    sets_aside: Sequence[str] = ()
    settle: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class Choosing:
    """`named` gives the words that tell one design from another.

    A study without a `holding` says `why_not`. `other_designs` are the keys of the results that
    come of the search, of which a run with given parts knows nothing.
    """

    named: Callable[[ShownResults], str]
    holding: Holding | None = None
    why_not: str = ""
    other_designs: Sequence[str] = ()


def needed(cells: Cells, *keys: str) -> dict[str, Any]:
    """Those cells of a row. Raises `LookupError` if one is blank."""
    if blank := [key for key in keys if cells[key] is None]:
        raise KeyError(blank[0])
    return {key: cells[key] for key in keys}
