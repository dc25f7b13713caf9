"""How a function declares the formula that stands for it in a live copy and as a LAMBDA."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

# Stands where a table has no figure. A blank would turn to 0 on its way through another cell.
MISSING = "–"


@dataclass(frozen=True, kw_only=True, eq=False)
class LookupTable:
    """Figures too many for a formula, which get a sheet of their own.

    A formula calls all its cells by `name`, and one column `name.key`. `headers` are by key.
    `rows` is asked only when a workbook needs the table.
    """

    name: str
    sheet: str
    about: str
    headers: Mapping[str, str]
    rows: Callable[[], Sequence[Sequence[float | str]]]

    @property
    def has_its_columns(self) -> str:
        """Required by a formula that counts columns, which would else read a neighbour."""
        return f"COLUMNS({self.name})={len(self.headers)}"


@dataclass(frozen=True)
class Live:
    """A formula in Excel 2007's functions and the parameters' names; several make a row.

    `where` names its steps. `requires` holds what the function asks beyond its arguments' kinds,
    whose limits are guarded without being named. An omitted argument is its default, or "" for
    None. A word is compared with one word or several: `family={"needle","cylindrical"}`. A list
    is a range, for SUMPRODUCT. With a matrix there is a result for each of its rows:
    OVER_COLUMNS(x) sums x over the columns, and in it the matrix is that column, THIS_ROW(matrix)
    is its cell, and a list is its item for that column.

    It may call another live function that gives one value, and read `tables`. It gives no number
    for a call that has one of the optional arguments in `lacks`.
    """

    formula: str | tuple[str, ...]
    source: str
    where: Mapping[str, str] = field(default_factory=dict, hash=False)
    requires: Sequence[str] = ()
    tables: Sequence[LookupTable] = ()
    lacks: Sequence[str] = ()


def is_one_of(name: str, words: Iterable[str]) -> str:
    return f"{name}={{" + ",".join(f'"{word}"' for word in words) + "}"


def by_word(name: str, cases: Mapping[str, object]) -> str:
    """The case of the word that `name` holds. The last case serves for any other."""
    words: dict[str, list[str]] = {}
    for word, case in cases.items():
        words.setdefault(str(case), []).append(word)
    *others, formula = words
    for case in reversed(others):
        formula = f"IF({is_one_of(name, words[case])},{case},{formula})"
    return formula


def interpolated(name: str, xs: Sequence[float], ys: Sequence[float]) -> str:
    """Along straight lines between a table's points, and level beyond its ends."""
    x = f"MEDIAN({xs[0]:g},{name},{xs[-1]:g})"

    def look_up(values: Sequence[float]) -> str:
        keys, found = (",".join(f"{one:.12g}" for one in row) for row in (xs[:-1], values))
        return f"LOOKUP({x},{{{keys}}},{{{found}}})"

    runs, rises = ([after - before for before, after in pairwise(row)] for row in (xs, ys))
    share = f"({x}-{look_up(xs[:-1])})/{look_up(runs)}"
    return f"({look_up(ys[:-1])}+{look_up(rises)}*({share}))"


def stepped(name: str, values: Mapping[float, float]) -> str:
    """The value at the least key that is not below `name`. The keys rise."""
    keys = ",".join(f"{-key:.10g}" for key in reversed(list(values)))
    found = ",".join(f"{value:.10g}" for value in reversed(list(values.values())))
    return f"LOOKUP(-({name}),{{{keys}}},{{{found}}})"
