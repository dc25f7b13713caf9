"""The catalog's sheet and its report, for every study that picks bearings.

A study has a `CatalogSheet` among its inputs and a `CatalogReport` among its results. Reading
the sheet gives the catalog, the report, and the warnings and doubts to pass on.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.catalog.designations import search_key, tidy
from shaftline.bearings.catalog.entries import Doubt, Entry, complete
from shaftline.bearings.catalog.lookup import Catalog, stand_in_note
from shaftline.bearings.catalog.plausibility import RATING_REMARKS, contradict, listing_key
from shaftline.bearings.families import Family
from shaftline.errors import InputError, raise_any
from shaftline_addin.catalogs.decoding import CODE_PAGES
from shaftline_addin.catalogs.files import KINDS_OF_FILE, TEXT_FILES, WORKBOOKS, sheet_rows
from shaftline_addin.catalogs.glossary import ALL_OTHERS, IGNORE, Glossary, SaidColumn, SaidType
from shaftline_addin.catalogs.importing import (
    Imported,
    LeftOut,
    import_file,
    import_rows,
    remark_notes,
)
from shaftline_addin.catalogs.spellings import MEANINGS
from shaftline_addin.catalogs.whole_sheet import (
    BUILT_IN_LABEL,
    COLUMNS_HEADING,
    SOURCE_HEADING,
    SOURCE_LABEL,
    TYPED_HEADING,
    TYPES_HEADING,
)
from shaftline_addin.quantities.bearings import FAMILY, LENGTH
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.groups import Group, cell, data_sheet, fields, table
from shaftline_addin.sheets.values.columns import TableRows
from shaftline_addin.sheets.values.kinds import Choice, Number, Text, YesNo
from shaftline_addin.sheets.values.words import fold, squeeze

MOST_LISTED = 200
_MOST_NAMED = 5
# The sheet that holds our own table, for the user to overwrite.
OWN_TABLE = "Bearing table"
_KEYS = {meaning.name: key for key, meaning in MEANINGS.items()} | {IGNORE: IGNORE}
_HOLDS = Choice(
    [name for name in _KEYS if "estimated" not in name],
    {
        **{"bore": "d", "outside diameter": "D", "outer diameter": "D", "width": "B", "T": "B"},
        **{"dynamic rating": "C", "static rating": "C0", "limiting speed": "speed limit"},
    },
)
_KILONEWTONS = Number("kN", above=0, maximum=1e7)
_FACTOR = Number(above=0, maximum=50)
_LEFT_OUT = "Catalog rows left out"


class _Source(Group):
    catalog: str = cell(
        SOURCE_LABEL,
        Text(),
        note=f"A sheet's name, or {KINDS_OF_FILE} beside this workbook or with "
        "its full path. It needs the columns Designation, d, D, B, C and C0.",
        default="",
    )
    built_in: bool = cell(
        BUILT_IN_LABEL,
        YesNo(),
        note="yes adds the standard sizes that your bearings lack, with estimated "
        "ratings; no keeps to your own",
        example=True,
    )
    accepts_left_out: bool = cell(
        "Accept rows left out",
        YesNo(),
        note="yes, once you have seen the doubtful rows; till then the outcome is at most CHECK",
        example=False,
        default=False,
        key="catalog_accepts_left_out",
    )
    encoding: str = cell(
        "Encoding of the file",
        Choice(list(CODE_PAGES), {"cp1251": "Windows-1251", "EUC-KR": "Korean (949)"}),
        note="Only if the names in a .csv file come out wrong",
        default="",
        key="catalog_encoding",
    )


class _SaidColumn(Group):
    header: str = cell("Your header", Text(), span=2)
    holds: str = cell("It holds", _HOLDS)
    unit: str = cell("In the unit", Text(), default="", span=2)


class _SaidType(Group):
    word: str = cell("Your word", Text(), span=2)
    family: str | None = cell("Type", FAMILY, default=None)
    rows: int | None = cell("Rows", Number(minimum=1, maximum=2, whole=True), default=None)


class _TypedBearing(Group):
    designation: str = cell("Designation", Text())
    maker: str = cell("Maker", Text(), default="")
    family: str | None = cell("Type", FAMILY, default=None)
    bore: float = cell("d", LENGTH)
    outer_diameter: float = cell("D", LENGTH)
    width: float = cell("B", LENGTH)
    dynamic_rating: float = cell("C", _KILONEWTONS)
    static_rating: float = cell("C0", _KILONEWTONS)
    fatigue_limit: float | None = cell("Cu", _KILONEWTONS, default=None)
    limiting_speed: float | None = cell("Speed limit", Number("rpm", above=0), default=None)
    f0: float | None = cell("f0", _FACTOR, default=None)
    contact_angle: float | None = cell("Contact angle", Number("°", 0, 90), default=None)
    e: float | None = cell("e", _FACTOR, default=None)

    def entry(self) -> Entry:
        return Entry(
            designation=tidy(self.designation)[:80],
            maker=self.maker,
            family=Family(self.family) if self.family else None,
            bore=self.bore,
            outer_diameter=self.outer_diameter,
            width=self.width,
            dynamic_rating=1000 * self.dynamic_rating,
            static_rating=1000 * self.static_rating,
            fatigue_limit=self.fatigue_limit and 1000 * self.fatigue_limit,
            limiting_speed=self.limiting_speed,
            f0=self.f0,
            contact_angle=self.contact_angle,
            e=self.e,
        )


def _two_meanings(
    rows: Sequence[tuple[str, Hashable]], table_key: str, column: str
) -> Iterator[InputError]:
    """`rows` are each a word and its meaning."""
    meanings: dict[str, Hashable] = {}
    for at, (word, meaning) in enumerate(rows):
        if meanings.setdefault(word, meaning) != meaning:
            message = f"This {column} has another meaning in a row above; keep one."
            yield InputError(message, table_key, at, column)


class CatalogSheet(Group):
    sheet = data_sheet(
        "catalog",
        "Catalog",
        about="The built-in ratings are estimates from the standard dimensions. For a calculation "
        "that you sign, name your maker's table here, or type its bearings below. Or add the "
        "built-in table as a sheet, and overwrite its estimates.",
        widths=(22, 11, 24, 9, 9, 9, 9, 9, 9, 12, 7, 11, 7),
    )
    source: _Source = fields(SOURCE_HEADING)
    typed_bearings: TableRows[_TypedBearing] = table(
        TYPED_HEADING,
        note="For a few bearings copied from a data sheet. Maker and the columns after C0 "
        "may be blank, and so may Type where the designation tells it.",
        spare=8,
        least=0,
        most=2000,
    )

    columns: TableRows[_SaidColumn] = table(
        COLUMNS_HEADING,
        key="catalog_columns",
        note="Only for headers that are not understood. Name a column by its header or as "
        f"'column G'; '{ALL_OTHERS}' with '{IGNORE}' passes over every column that is not read.",
        spare=6,
        least=0,
        most=200,
    )
    types: TableRows[_SaidType] = table(
        TYPES_HEADING,
        key="catalog_types",
        note="Only for words that are not understood. With no type, the designation tells it.",
        spare=4,
        least=0,
        most=200,
    )

    def glossary(self) -> Glossary:
        columns = [(squeeze(row.header), (row.holds, row.unit)) for row in self.columns]
        words = [(fold(row.word), (row.family, row.rows)) for row in self.types]
        raise_any(
            [
                *_two_meanings(columns, "catalog_columns", "header"),
                *_two_meanings(words, "catalog_types", "word"),
            ]
        )
        raise_any(
            [
                InputError(f"'{ALL_OTHERS}' can only be ignored.", "catalog_columns", at, "holds")
                for at, row in enumerate(self.columns)
                if fold(row.header) == fold(ALL_OTHERS) and row.holds != IGNORE
            ]
        )
        return Glossary(
            tuple(SaidColumn(one.header, _KEYS[one.holds], one.unit) for one in self.columns),
            tuple(
                SaidType(one.word, Family(one.family) if one.family else None, one.rows)
                for one in self.types
            ),
            self.source.encoding,
        )

    def _doubts(self, table: Imported, context: Context) -> list[str]:
        doubts = []
        if table.unread:
            doubts.append(
                f"{table.unread_note} The Catalog must say what they hold, or to ignore them."
            )
        if not self.source.catalog and OWN_TABLE in context.sheet_names:
            doubts.append(
                f"The sheet '{OWN_TABLE}' is not used, since the Catalog does not name it."
            )
        return doubts

    def read(self, context: Context) -> "ReadCatalog":
        typed = _typed(self.typed_bearings)
        table = _named_table(self.source.catalog, self.glossary(), context)
        retyped = {search_key(one.designation) for one in typed}
        own = [*typed, *(b for b in table.bearings if search_key(b.designation) not in retyped)]
        if not own and not self.source.built_in:
            message = "There are no bearings: name a table, type some, or say yes."
            raise InputError(message, "built_in")
        warnings, doubts = [*table.notes, *remark_notes(typed)], self._doubts(table, context)
        is_accepted = self.source.accepts_left_out
        (warnings if is_accepted else doubts).extend(table.unread_rows)
        if not is_accepted:
            doubts += _rating_doubts(own)
        if count := len(table.left_out):
            listed = f"; the first {MOST_LISTED} are listed" if count > MOST_LISTED else ""
            is_known = is_accepted or all(
                one.is_flagged or search_key(one.designation) in retyped for one in table.left_out
            )
            said = f"doubtful rows left out: {count:,}{listed}. See '{_LEFT_OUT}'."
            warnings += [said] * is_known
            doubts += [f"{said} They must be mended, or accepted in the Catalog."] * (not is_known)
        return ReadCatalog(
            catalog=Catalog(own, self.source.built_in),
            warnings=tuple(f"Catalog: {one}" for one in warnings),
            left_out=table.left_out[:MOST_LISTED],
            table=table,
            doubts=tuple(f"Catalog: {one}" for one in doubts),
        )


class _LeftOutRow(Group):
    designation: str = cell("Designation", Text())
    place: str = cell("Cell", Text())
    reason: str = cell("Why it is doubtful", Text(), span=7)


class CatalogReport(Group):
    left_out: Sequence[_LeftOutRow] = table(_LEFT_OUT, room=MOST_LISTED)


@dataclass(frozen=True)
class ReadCatalog:
    catalog: Catalog
    warnings: tuple[str, ...]
    left_out: tuple[LeftOut, ...]
    table: Imported
    doubts: tuple[str, ...] = ()

    @property
    def report(self) -> CatalogReport:
        return CatalogReport(
            left_out=[
                _LeftOutRow(designation=one.designation, place=one.place, reason=one.reason)
                for one in self.left_out
            ]
        )

    def find(self, designation: str) -> Bearing:
        """Never a stand-in for a row that was left out, unless it has been typed in since."""
        if not self.catalog.lists(designation):
            self.table.refuse_left_out(designation)
        return self.catalog.find(designation)

    def find_single_or_pair(self, designation: str) -> tuple[Bearing, str]:
        """The bearing and any note on a stand-in. "7208 B pair" is two of them back to back."""
        bearing = self.find(designation)
        return bearing, stand_in_note(designation, bearing)


def _rating_doubts(bearings: Sequence[Bearing]) -> list[str]:
    """A wrong rating may also keep the right bearing from being chosen."""
    doubted = [row for row in bearings if any(said in RATING_REMARKS for said in row.remarks)]
    if not doubted:
        return []
    names = ", ".join(row.designation for row in doubted[:_MOST_NAMED])
    more = f" and {len(doubted) - _MOST_NAMED:,} more" if len(doubted) > _MOST_NAMED else ""
    return [
        f"the figures of {names}{more} look wrong. They must be mended, or accepted in the Catalog."
    ]


def _named_table(name: str, glossary: Glossary, context: Context) -> Imported:
    if not name:
        return Imported((), (), ())
    if grid := context.sheet(name):
        return import_rows(sheet_rows(grid), glossary, grid.merged_rows, grid.decimal_mark)
    path = Path(name.strip('"'))
    if path.suffix.lower() not in (*TEXT_FILES, *WORKBOOKS):
        message = f"'{name[:80]}' is neither a sheet of this workbook nor {KINDS_OF_FILE}."
        raise InputError(message, "catalog")
    if context.folder is None and not path.is_absolute():
        message = "This workbook has no folder on this computer; give the file's full path."
        raise InputError(message, "catalog")
    path = (context.folder or Path()) / path
    context.watch_file(path)
    return import_file(path, glossary)


def _typed(rows: Sequence[_TypedBearing]) -> list[Bearing]:
    bearings, faults = [], []
    firsts: dict[tuple[str, str], Bearing] = {}
    for at, row in enumerate(rows):
        entry = row.entry()
        try:
            bearing = complete(entry, set())
        except Doubt as doubt:
            message = f"{entry.designation} is doubtful: {doubt}."
            faults.append(InputError(message, "typed_bearings", at, doubt.about))
            continue
        if contradict(firsts.setdefault(listing_key(bearing), bearing), bearing):
            message = f"{entry.designation} stands in a row above with other figures; keep one."
            faults.append(InputError(message, "typed_bearings", at, "designation"))
        bearings.append(bearing)
    raise_any(faults)
    return bearings
