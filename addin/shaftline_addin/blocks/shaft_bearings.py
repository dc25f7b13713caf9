"""The cells that describe a shaft's bearings, and how they become its supports."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.catalog.lookup import BUILT_IN, stand_in_note
from shaftline.bearings.catalog.plausibility import RATING_REMARKS
from shaftline.errors import InputError
from shaftline.shafts.mounting.arrangement import (
    ARRANGEMENTS,
    BACK_TO_BACK,
    FACE_TO_FACE,
    TANDEM,
    Arrangement,
)
from shaftline.shafts.supports import (
    PRELOAD_KINDS,
    Designated,
    Preloaded,
    PreloadKind,
    Rigid,
    Support,
)
from shaftline_addin.blocks.catalog import CatalogSheet, ReadCatalog
from shaftline_addin.quantities.shafts import MM, read_each
from shaftline_addin.sheets.declare.groups import Group, cell
from shaftline_addin.sheets.declare.typed_study import columns_of
from shaftline_addin.sheets.values.kinds import Choice, Number, Text

FindBearing = Callable[[str], Bearing]

STIFFNESS_NOTE = (
    "Give the radial stiffness; or a designation, with any preload; or the preload and the balls "
    "of an angular-contact bearing. Leave the coefficient blank unless you have measured it."
)
_ARRANGEMENT = Choice(
    ARRANGEMENTS,
    {
        **dict.fromkeys(("DB", "O", "O arrangement", "indirect", "B2B"), BACK_TO_BACK),
        **dict.fromkeys(("DF", "X", "X arrangement", "direct", "F2F"), FACE_TO_FACE),
        **dict.fromkeys(("DT", "in tandem"), TANDEM),
    },
)
_PRELOAD_KIND = Choice(
    PRELOAD_KINDS,
    {
        **dict.fromkeys(("springs", "elastic", "constant force", "constant pressure"), "spring"),
        **dict.fromkeys(("fixed", "position", "fixed position", "spacer", "nut"), "rigid"),
    },
)
_BALL_MATERIAL = Choice(
    ("steel", "ceramic"), dict.fromkeys(("hybrid", "silicon nitride", "Si3N4"), "ceramic")
)
# Stands in for a stiffness that is at fault, so that the rest can still be checked.
_ANY_STIFFNESS = 1e5


class StiffnessCells(Group):
    stiffness: float | None = cell(
        "Stiffness", Number("N/mm"), default=None, aliases=("k", "Radial stiffness")
    )
    preload: float | None = cell("Preload", Number("N"), default=None)
    balls: float | None = cell("Balls", Number(), default=None)
    ball_diameter: float | None = cell("Ball diameter", MM, default=None)
    contact_angle: float | None = cell("Contact angle", Number("°"), default=None)
    coefficient: float | None = cell("Coefficient", Number(), default=None, aliases=("Ca",))
    designation: str = cell("Designation", Text(), default="")

    @property
    def has_balls(self) -> bool:
        given = self.balls, self.ball_diameter, self.contact_angle, self.coefficient
        return any(value is not None for value in given)

    def support(self, find: FindBearing = BUILT_IN.find) -> Support:
        """A stiffness goes before the balls, and they before a designation. A blank is rigid."""
        if self.stiffness is not None:
            return self._of_own_stiffness(find, self.stiffness)
        needed = (self.preload, self.balls, self.ball_diameter, self.contact_angle)
        if self.designation and None in needed:
            return Designated(find(self.designation), self.preload or 0.0, named=self.designation)
        if self.preload is None and not self.has_balls:
            return Rigid()
        columns = columns_of(StiffnessCells)[1:]
        blank = [one for one, value in zip(columns, needed, strict=False) if value is None]
        if blank:
            titles = ", ".join(column.title for column in blank)
            raise InputError(f"A stiffness from the preload also needs: {titles}.", blank[0].key)
        preload, balls, diameter, angle = (value or 0.0 for value in needed)
        preloaded = Preloaded(
            preload=preload,
            balls=balls,
            ball_diameter=diameter,
            contact_angle=angle,
            coefficient=self.coefficient,
        )
        # Working both out raises any fault while the row is still known.
        max(preloaded.stiffness(), preloaded.hertz)
        return preloaded

    def _of_own_stiffness(self, find: FindBearing, stiffness: float) -> Support:
        """A designation that no catalog has is only a label; see `unknown_designations`."""
        if not self.designation:
            return stiffness
        try:
            bearing = find(self.designation)
        except InputError:
            return stiffness
        return Designated(
            bearing, self.preload or 0.0, own_stiffness=stiffness, named=self.designation
        )


class ArrangementCell(Group):
    arrangement: Arrangement | None = cell("Arrangement", _ARRANGEMENT, default=None)


class PreloadCells(Group):
    """What sets a preloaded ball bearing's stiffness at speed."""

    preload_kind: PreloadKind | None = cell(
        "Kind of preload", _PRELOAD_KIND, default=None, aliases=("Preload kind", "Preload type")
    )
    ball_material: str = cell("Ball material", _BALL_MATERIAL, default="", aliases=("Balls of",))

    def with_preload(self, support: Support) -> Support:
        """A fault names its column."""
        is_ceramic = self.ball_material == "ceramic"
        if not (self.preload_kind or is_ceramic):
            return support
        known = _known(support, "preload_kind" if self.preload_kind else "ball_material")
        try:
            return replace(known, preload_kind=self.preload_kind, ceramic=is_ceramic)
        except InputError as error:
            raise InputError(error.message, "ball_material") from None


class CentreCells(Group):
    """What sets the place at which an angular bearing acts."""

    load_centre: float | None = cell("Load centre a", MM, default=None, aliases=("a",))
    pitch_diameter: float | None = cell(
        "Pitch diameter", Number("mm", above=0), default=None, aliases=("dm",)
    )

    def with_centre(self, support: Support) -> Support:
        """A fault names its column."""
        if self.pitch_diameter is not None:
            if not isinstance(support, Preloaded):
                message = "Only a bearing that is given by its balls takes this; leave it blank."
                raise InputError(message, "pitch_diameter")
            support = replace(support, pitch_diameter=self.pitch_diameter)
        if self.load_centre is None:
            return support
        return replace(_known(support, "load_centre"), load_centre=self.load_centre)


def _known(support: Support, column: str) -> Preloaded | Designated:
    if not isinstance(support, Preloaded | Designated):
        message = "This needs the bearing's designation, or its preload and balls; or clear it."
        raise InputError(message, column)
    return support


def read_supports(
    rows: Sequence[StiffnessCells],
    table: str,
    faults: list[InputError],
    find: FindBearing = BUILT_IN.find,
) -> list[Support]:
    """What is wrong is added to `faults`."""
    read = read_each(rows, lambda row: row.support(find), table, faults)
    return [_ANY_STIFFNESS if one is None else one for one in read]


def unused_preloads(rows: Sequence[StiffnessCells], names: Sequence[str]) -> list[str]:
    """Of the cells that another way of giving the stiffness goes before."""
    said = []
    for row, name in zip(rows, names, strict=True):
        is_whole = None not in (row.preload, row.balls, row.ball_diameter, row.contact_angle)
        has_idle_preload = row.preload is not None and not row.designation
        if row.stiffness is not None and (has_idle_preload or row.has_balls):
            what = "preload is" if has_idle_preload else "balls are"
            said.append(f"{name} has a stiffness, so its {what} not used; give one or the other.")
        elif row.designation and is_whole:
            said.append(f"{name} has its preload and balls, so its designation is not used.")
        elif row.designation and row.has_balls:
            said.append(f"{name} has a designation, so what is typed of its balls is not used.")
    return said


def stand_ins(rows: Sequence[StiffnessCells], supports: Sequence[Support]) -> list[str]:
    """Of designations that the catalog lacks, or has only a variant of."""
    notes = [
        stand_in_note(row.designation, one.bearing)
        for row, one in zip(rows, supports, strict=True)
        if isinstance(one, Designated)
    ]
    return list(dict.fromkeys(filter(None, [*notes, *unknown_designations(rows, supports)])))


def unknown_designations(rows: Sequence[StiffnessCells], supports: Sequence[Support]) -> list[str]:
    return [
        f"The catalog has no '{row.designation[:40]}', so only its stiffness is used. It can be "
        "judged once its ratings are in the Catalog."
        for row, support in zip(rows, supports, strict=True)
        if row.designation and row.stiffness is not None and not isinstance(support, Designated)
    ]


def other_widths(
    widths: Sequence[float | None], supports: Sequence[Support], names: Sequence[str]
) -> list[str]:
    """Of typed widths that are not the designation's."""
    return [
        f"{name}: its own width of {width:g} mm takes the place of the "
        f"{support.bearing.width:g} of {support.bearing.designation}."
        for width, support, name in zip(widths, supports, names, strict=True)
        if width and isinstance(support, Designated) and abs(width - support.bearing.width) > 0.01
    ]


def catalog_remarks(
    sheet: CatalogSheet, read: Callable[[], ReadCatalog], supports: Sequence[Support]
) -> tuple[list[str], list[str]]:
    """The doubts and the warnings. A study that chooses no bearing doubts only those it names."""
    bearings = [support.bearing for support in supports if isinstance(support, Designated)]
    if not bearings:
        return [], []
    doubted = [
        f"For {bearing.designation}, {remark}."
        for bearing in bearings
        for remark in bearing.remarks
        if remark in RATING_REMARKS
    ]
    warnings = [*read().doubts, *read().warnings]
    return ([], [*doubted, *warnings]) if sheet.source.accepts_left_out else (doubted, warnings)


def as_accepted(support: Support, sheet: CatalogSheet) -> Support:
    """Ratings that the user has accepted on the Catalog sheet are no longer a doubt."""
    if not (isinstance(support, Designated) and sheet.source.accepts_left_out):
        return support
    remarks = tuple(said for said in support.bearing.remarks if said not in RATING_REMARKS)
    return replace(support, bearing=replace(support.bearing, remarks=remarks))
