"""How a study is declared. Its template, its reader and its JSON all follow from this."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from pathlib import Path
from types import SimpleNamespace
from typing import Literal, TypeAlias

from shaftline.errors import InputError
from shaftline.outcome import NOTHING_TO_PASS, Judgement
from shaftline.progress import Progress
from shaftline_addin.sheets.cells import Grid
from shaftline_addin.sheets.declare.grounds import Grounds
from shaftline_addin.sheets.declare.keeping import Choosing, Parts
from shaftline_addin.sheets.values.columns import REQUIRED, Column
from shaftline_addin.sheets.values.kinds import Kind
from shaftline_addin.sheets.values.raw_table import RawTable

FORMAT_VERSION = 2
# Column widths, in characters.
DEFAULT_WIDTHS = (32.0, 10.0, 13.0, 10.0, 11.0, 11.0, 11.0, 11.0, 11.0)

# An attribute for each input field and table, named by its key. A table is `columns.Rows`.
Inputs = SimpleNamespace


@dataclass(frozen=True)
class Field:
    """A labelled quantity. `default` is what a blank input means; `example` fills the template.

    An `expert` input is folded away, so it needs a sound default or example.
    """

    key: str
    label: str
    kind: Kind
    _: KW_ONLY
    symbol: str = ""
    note: str = ""
    example: float | str | bool | None = None
    default: object = REQUIRED
    expert: bool = False
    aliases: Sequence[str] = ()


@dataclass(frozen=True)
class Fields:
    """A block of quantities, one to a row.

    Of any kind of result block, a `key_result` stands first and the `working` last.
    """

    heading: str
    fields: Sequence[Field]
    _: KW_ONLY
    note: str = ""
    new_page: bool = False
    key_result: bool = False
    working: bool = False


@dataclass(frozen=True)
class Table:
    """A block of rows.

    An input table starts with `example` and `spare` blank rows, and takes from `least` to `most`.
    A result table has room for `room` rows, of which the unused are hidden; one that is `endless`
    stands under all else, and grows freely. `more` declares open columns after the fixed ones,
    whose headers are the user's (inputs) or the run's (results); `more_headers` are the
    template's. Tables that only feed charts are not `printed`, and go to the foot of the sheet.

    An input table whose cells are not `is_ordinary` is left for the study to read, whatever its
    headers and its length. An `optional` result stands last, and is hidden while it is empty.
    """

    key: str
    heading: str
    columns: Sequence[Column]
    _: KW_ONLY
    note: str = ""
    new_page: bool = False
    example: Sequence[Sequence[float | str | bool | None]] = ()
    spare: int = 2
    least: int = 1
    most: int = 10_000
    room: int = 50
    more: Column | None = None
    more_headers: Sequence[str] = ()
    printed: bool = True
    expert: bool = False
    endless: bool = False
    aliases: Sequence[str] = ()
    key_result: bool = False
    working: bool = False
    optional: bool = False
    is_ordinary: Callable[[RawTable, "Table"], bool] | None = None


@dataclass(frozen=True)
class Series:
    """Two columns of a table, by key; `y` may instead count into the open columns."""

    table: str
    x: str
    y: str | int
    name: str = ""
    style: Literal["line", "dashed", "markers", "both"] = "line"


@dataclass(frozen=True)
class Chart:
    """A native chart, `rows` high. `first` plots only so many rows of the table.

    One that is `hidden_if_empty` needs a note, by which a sheet that can hide it is known.
    """

    heading: str
    kind: Literal["bar", "column", "line", "scatter"]
    series: Sequence[Series]
    _: KW_ONLY
    note: str = ""
    new_page: bool = False
    x_title: str = ""
    y_title: str = ""
    log_x: bool = False
    log_y: bool = False
    rows: int = 18
    first: int | None = None
    hidden_if_empty: bool = False
    key_result: bool = False
    working: bool = False
    # A line is drawn across the bars at this value.
    limit: float | None = None


@dataclass(frozen=True)
class Picture:
    """Room for a PNG, as wide as the page and `rows` high. For `optional`, see `Table`."""

    key: str
    heading: str
    _: KW_ONLY
    note: str = ""
    new_page: bool = False
    rows: int = 18
    key_result: bool = False
    working: bool = False
    optional: bool = False


InputBlock: TypeAlias = Fields | Table
Block: TypeAlias = Fields | Table | Chart | Picture


def is_optional(block: Block) -> bool:
    return isinstance(block, Table | Picture) and block.optional


def is_expert(block: Block) -> bool:
    """Whether the whole block is folded away."""
    if isinstance(block, Fields):
        return all(one.expert for one in block.fields)
    return isinstance(block, Table) and block.expert


@dataclass(frozen=True)
class DataSheet:
    """Inputs that engineers tune, on a sheet of their own that several studies can share."""

    name: str
    title: str
    blocks: Sequence[InputBlock]
    _: KW_ONLY
    about: str = ""
    widths: Sequence[float] = DEFAULT_WIDTHS
    landscape: bool = True


@dataclass(frozen=True)
class Wide:
    """The rows of a result table with open columns. Each row has the sequence `more`."""

    more_headers: Sequence[str]
    rows: Sequence[object]


@dataclass(frozen=True)
class Results:
    """What a run gives. `values` has an entry for each result key.

    A field takes a value, None, `Noted` or `Warned`. A table takes rows, each a mapping or an
    object with the columns' keys. A picture takes a function that returns a PNG, or None.
    `files` are saved beside the workbook: the end of a name, and a function that makes it.
    `grounds` is called only for a report.
    """

    verdict: str
    values: Mapping[str, object]
    warnings: Sequence[str] = ()
    files: Mapping[str, Callable[[], bytes]] = field(default_factory=dict)
    judgement: Judgement = NOTHING_TO_PASS
    grounds: Callable[[], Grounds] = Grounds


@dataclass(frozen=True)
class Context:
    """What a run may need beside its inputs.

    `sheet` reads another sheet of the workbook, or gives None; a change to that sheet then marks
    the results out of date. `folder` is the workbook's, if it has one on this computer. Tell
    `watch_file` of each file that is read, so that the status can own that it does not see it.
    `cell_of` gives the address of the cell that a fault points at, for a doubt to name it.
    `kept` are the parts that the run is held to, if it is.
    """

    progress: Progress
    folder: Path | None
    sheet_names: Sequence[str]
    sheet: Callable[[str], Grid | None]
    watch_file: Callable[[Path], None] = lambda path: None
    cell_of: Callable[[InputError], str] = lambda fault: ""
    kept: Parts | None = None


@dataclass(frozen=True, kw_only=True)
class Study:
    """`summary` holds the key results, which stand right under the essential inputs.

    With `last_table_grows`, a table that ends the results is taken as `endless`.
    `main_picture` is the heading of the picture or chart that shows the job at a glance.
    A study that chooses parts declares its `choosing`.
    """

    name: str
    sheet: str
    title: str
    about: str
    method: str
    inputs: Sequence[InputBlock]
    results: Sequence[Block]
    run: Callable[[Inputs, Context], Results]
    summary: Sequence[Block] = ()
    data: Sequence[DataSheet] = ()
    widths: Sequence[float] = DEFAULT_WIDTHS
    landscape: bool = False
    results_on_new_page: bool = False
    last_table_grows: bool = True
    main_picture: str = ""
    choosing: Choosing | None = None

    @property
    def outputs(self) -> tuple[Block, ...]:
        return (*self.summary, *self.results)

    @property
    def all_inputs(self) -> tuple[InputBlock, ...]:
        return (*self.inputs, *(block for sheet in self.data for block in sheet.blocks))
