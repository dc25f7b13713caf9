"""What is ordered and made: the parts list, each gear's data, and each shaft's segments."""

from collections.abc import Iterator, Sequence
from typing import Any

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.drivetrain.brief import MOST_STAGES, Brief
from shaftline.drivetrain.checks import hub_name
from shaftline.drivetrain.fittings import fittings_of
from shaftline.drivetrain.layout import MOST_SEATS, Layout
from shaftline.drivetrain.parts import Gear, gears_of
from shaftline.drivetrain.reducer import Reducer, Seat
from shaftline.drivetrain.shafts.assembly import hub_length
from shaftline.drivetrain.shafts.on_bearings import Supported
from shaftline.drivetrain.shafts.strength import face_width, hub_strength
from shaftline_addin.sheets.declare.groups import Group, cell, table
from shaftline_addin.sheets.values.kinds import Number, Text
from shaftline_addin.studies.drivetrain.shaft_inputs import MOST_SEGMENTS

MOST_SHAFTS = MOST_STAGES + 1
MOST_BEARINGS = MOST_SEATS * MOST_SHAFTS
MOST_PARTS = 2 * MOST_STAGES + 3 * MOST_SHAFTS + MOST_BEARINGS + 1
_MM, _FINE, _ANGLE = Number("mm"), Number("mm", shown="0.000"), Number("°", shown="0.0000")


class PartRow(Group):
    part: str = cell("Part", Text())
    name: str = cell("Designation", Text(), span=2)
    about: str = cell("Description", Text(), span=7)


class StageRow(Group):
    stage: int = cell("Stage", Number())
    ratio: float = cell("Stage ratio", Number(shown="0.000"))
    module: float = cell("Module", _MM)
    pinion_teeth: int = cell("Pinion teeth", Number())
    wheel_teeth: int = cell("Wheel teeth", Number())
    helix_angle: float = cell("Helix angle", _ANGLE)
    width: float = cell("Face width", _MM)
    centre_distance: float = cell("Centres", Number("mm", shown="0.00"))
    face_load_factor: float | None = cell("Own K_Hβ", Number(), default=None)
    pinion_shift: float = cell("Pinion shift", Number(shown="0.0000"), default=0.0)


class GearRow(Group):
    part: str = cell("Part", Text())
    module: float = cell("Module", _MM)
    teeth: int = cell("Teeth", Number())
    helix_angle: float = cell("Helix angle", _ANGLE)
    hand: str = cell("Hand", Text())
    width: float = cell("Face width", _MM)
    pitch_diameter: float = cell("Pitch diameter", _FINE)
    tip_diameter: float = cell("Tip diameter", _FINE)
    root_diameter: float = cell("Root diameter", _FINE)
    grade: int = cell("Accuracy grade", Number())


class SegmentRow(Group):
    carries: str = cell("Carries", Text())
    length: float = cell("Length", _MM)
    outer_diameter: float = cell("Outer diameter", _MM)
    inner_diameter: float | None = cell("Inner diameter", _MM)
    offset: float | None = cell("Load at", Number("mm", shown="0.0"))
    pinned: str = cell("Pinned bearing", Text())
    key_length: float | None = cell("Key length", _MM, default=None)
    fillet: float | None = cell("Fillet", _MM)
    keys: int | None = cell("Keys", Number())
    spring: float | None = cell("Spring", Number("N"))


def _segments(name: str, note: str = "") -> Any:
    return table(f"{name} shaft, to take over", note=note, room=MOST_SEGMENTS // 4)


class Made(Group):
    stages: Sequence[StageRow] = table(
        "Gear stages",
        note="To keep these gears and all the other parts, press Keep this design. The wheel's "
        "shift is what fills the centres.",
        room=MOST_STAGES,
        new_page=True,
    )
    gear_data: Sequence[GearRow] = table(
        "Gear data",
        note="A 20° rack of ISO 53, profile A. The grade is of ISO 1328-1.",
        room=2 * MOST_STAGES,
    )
    input_segments: Sequence[SegmentRow] = _segments(
        "Input",
        "To edit a shaft, copy its values into its table among the folded inputs. A typed "
        "shaft that fails stands here with its remedy. Each shaft, as it was checked, is saved "
        "beside this workbook as DXF. Keys: 0 is a shrink fit.",
    )
    intermediate_segments: Sequence[SegmentRow] = _segments("Intermediate")
    second_segments: Sequence[SegmentRow] = _segments("Second intermediate")
    output_segments: Sequence[SegmentRow] = _segments("Output")


def _fixing(gear: Gear, width: float) -> str:
    if gear.is_cut:
        return "cut on the shaft"
    bore = gear.shaft.layout.diameter(gear.row)
    if shrunk := gear.shaft.strength.fits.get(gear.row):
        return f"shrunk on Ø{bore:g} {shrunk.fit.name}, hub {shrunk.fit.joint.length:g} long"
    return f"bored Ø{bore:g} H7, hub {hub_length(gear.shaft, gear.row, width):g} long, pressed on"


def _gear_part(gear: Gear, reducer: Reducer) -> PartRow:
    pair, steel = gear.stage.geometry.pair, gear.material
    helix = f"{pair.helix_angle:.2f}° {gear.hand} hand" if pair.helix_angle else "spur"
    width = face_width(gear.shaft.layout, reducer.train, gear.row)
    about = (
        f"Stage {gear.stage.stage + 1}: Ø{gear.geometry.tip_diameter:.1f} × {width:g} mm, "
        f"{helix}, {f'{steel.name} {steel.treatment}'.strip()}, {_fixing(gear, width)}"
    )
    return PartRow(part=gear.name, name=f"m {pair.module:g}, z {gear.geometry.teeth}", about=about)


def _bearing_part(seat: Seat) -> PartRow:
    one, ranked, role = seat.pick.rated.bearing, seat.pick.offer.ranked, seat.pick.role
    mounting = "back to back" if seat.shaft.layout.back_to_back else "face to face"
    about = (
        f"{ranked.name if ranked else one.family.capitalize()}, {one.bore:g} × "
        f"{one.outer_diameter:g} × {one.width:g} mm, {mounting if role == 'opposed' else role}; "
        f"{seat.shaft.service(seat.pick.row).order_line}"
    )
    if spring := seat.shaft.layout.parts[seat.pick.row].spring:
        about += f"; on a wave spring of {spring:g} N"
    return PartRow(part=seat.name, name=one.designation, about=about)


def parts_list(brief: Brief, reducer: Reducer, lubricant: str) -> Iterator[PartRow]:
    yield from (_gear_part(gear, reducer) for gear in gears_of(brief, reducer))
    for shaft in reducer.shafts:
        bare = shaft.layout.bare
        size = f"Ø{max(one.outer_diameter for one in bare.segments):g} × {bare.length:g}"
        about = f"{shaft.strength.steel}, {len(bare.segments)} segments, {bare.mass:.1f} kg"
        yield PartRow(part=shaft.layout.title, name=size, about=about)
    yield from map(_bearing_part, reducer.seats)
    for shaft in reducer.shafts:
        for row, key in shaft.strength.keys.items():
            count = "Two parallel keys" if key.joint.count == 2 else "Parallel key"
            about = f"{count}, DIN 6885 form A, on Ø{key.joint.diameter:g}"
            if shaft.layout.parts[row].carries == "coupling":
                strength = hub_strength(brief, shaft.layout, key.joint.diameter)
                about += f", in a hub at least as long, with a strength of {strength:g} MPa"
            yield PartRow(
                part=f"Key, {shaft.layout.name} {hub_name(shaft, row)}",
                name=f"{key.joint.size} × {key.length:g}",
                about=about,
            )
    litres = fittings_of(brief, reducer).lubricant.litres
    about = f"Mineral, about {litres:g} litres" if litres else "Mineral"
    about += f". {reducer.running}"
    yield PartRow(
        part="Grease" if brief.bearings.running.grease else "Oil", name=lubricant, about=about
    )


def _load_at(shaft: Supported, row: int) -> float | None:
    """A bearing's load centre from its segment's left end. One off the shaft cannot be typed."""
    layout = shaft.layout
    typed, spring = layout.parts[row].offset, shaft.shaft.bearings[layout.seats.index(row)]
    if typed is None and spring.offset and 0 <= spring.load_centre <= layout.bare.length:
        return spring.load_centre - float(layout.bare.shoulders[row])
    return typed


def _segment_rows(shaft: Supported, mended: Layout | None) -> Iterator[SegmentRow]:
    layout, picks = mended or shaft.layout, {} if mended else {one.row: one for one in shaft.picks}
    sites = () if mended else (one.site for one in shaft.strength.notches)
    fillets = {site.segment: site.notch.radius for site in sites if site.notch.kind == "shoulder"}
    for row, part in enumerate(layout.parts):
        role = picks[row].role if row in picks else part.role
        pinned = picks[row].rated.bearing if row in picks else part.pinned
        is_keyed = row in layout.hubs and row not in shaft.strength.cut
        yield SegmentRow(
            carries=f"{role} bearing" if role else part.carries,
            length=part.segment.length,
            outer_diameter=part.segment.outer_diameter,
            inner_diameter=part.segment.inner_diameter or None,
            offset=_load_at(shaft, row) if row in picks else part.offset,
            pinned=pinned.designation if isinstance(pinned, Bearing) else str(pinned or ""),
            key_length=part.key_length,
            fillet=part.fillet or fillets.get(row),
            keys=part.keys if is_keyed else None,
            spring=part.spring or None,
        )


def made(brief: Brief, reducer: Reducer) -> Made:
    mended = {layout.name: layout for layout in reducer.mended}
    first, *between, last = (
        list(_segment_rows(shaft, mended.get(shaft.layout.name))) for shaft in reducer.shafts
    )
    between += [[], []]
    if brief.increases:
        first, last = last, first
    return Made(
        stages=[
            StageRow(
                stage=number,
                ratio=one.ratio,
                module=one.pair.module,
                pinion_teeth=one.pair.pinion_teeth,
                wheel_teeth=one.pair.wheel_teeth,
                helix_angle=one.pair.helix_angle,
                width=one.pair.width,
                centre_distance=one.centre_distance,
                face_load_factor=brief.gears.pins_of(number - 1).face_load_factor,
                pinion_shift=one.pair.pinion_shift,
            )
            for number, one in enumerate(reducer.train, 1)
        ],
        gear_data=[
            GearRow(
                part=gear.name,
                module=pair.module,
                teeth=gear.geometry.teeth,
                helix_angle=pair.helix_angle,
                hand=gear.hand if pair.helix_angle else "spur",
                width=face_width(gear.shaft.layout, reducer.train, gear.row),
                pitch_diameter=gear.geometry.reference_diameter,
                tip_diameter=gear.geometry.tip_diameter,
                root_diameter=gear.geometry.root_diameter,
                grade=brief.gears.conditions.accuracy_grade,
            )
            for gear in gears_of(brief, reducer)
            for pair in [gear.stage.geometry.pair]
        ],
        input_segments=first,
        intermediate_segments=between[0],
        second_segments=between[1],
        output_segments=last,
    )
