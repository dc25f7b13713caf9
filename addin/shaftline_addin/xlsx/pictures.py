"""Placing a picture in a sheet's drawing, beside the user's own charts and shapes."""

import re

from shaftline_addin.sheets.host import PlacedPicture
from shaftline_addin.sheets.write.png import is_named
from shaftline_addin.xlsx.markup import (
    MAIN,
    RELATIONSHIPS,
    append_to_root,
    attribute,
    insert_child,
)
from shaftline_addin.xlsx.package import Package
from shaftline_addin.xlsx.sheet_part import SheetPart

_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
_DRAWING_TYPE = "application/vnd.openxmlformats-officedocument.drawing+xml"
_ANCHOR = re.compile(r"<((?:\w+:)?(?:oneCell|twoCell|absolute)Anchor)\b.*?</\1>", re.DOTALL)
_CORNER = re.compile(r"col>(?P<column>\d+)<.*?row>(?P<row>\d+)<", re.DOTALL)
_AFTER_DRAWING = (
    "legacyDrawing",
    "legacyDrawingHF",
    "drawingHF",
    "picture",
    "oleObjects",
    "controls",
    "AlternateContent",
    "webPublishItems",
    "tableParts",
    "extLst",
)
_EMU_PER_POINT = 12_700


def _anchor(picture: PlacedPicture, shape_id: int, image_id: str) -> str:
    row, column = picture.position
    width, height = (round(side * _EMU_PER_POINT) for side in (picture.width, picture.height))
    size = f'cx="{width}" cy="{height}"'
    return (
        f'<oneCellAnchor xmlns="{_DRAWING}/spreadsheetDrawing" xmlns:a="{_DRAWING}/main"'
        f' xmlns:r="{RELATIONSHIPS}"><from><col>{column}</col><colOff>25400</colOff>'
        f"<row>{row}</row><rowOff>25400</rowOff></from><ext {size}/>"
        f'<pic><nvPicPr><cNvPr id="{shape_id}" name={attribute(picture.name)}/>'
        "<cNvPicPr/></nvPicPr>"
        f'<blipFill><a:blip r:embed="{image_id}"/><a:stretch><a:fillRect/></a:stretch></blipFill>'
        f'<spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></spPr></pic><clientData/></oneCellAnchor>'
    )


def _new_drawing(package: Package, sheet: str, part: SheetPart) -> str:
    drawing = package.free_name("xl/drawings/drawing{}.xml")
    empty = f'<xdr:wsDr xmlns:xdr="{_DRAWING}/spreadsheetDrawing"></xdr:wsDr>'
    package.add_part(drawing, empty.encode(), _DRAWING_TYPE)
    drawing_id = package.relate(sheet, "drawing", drawing)
    link = f'<drawing xmlns="{MAIN}" xmlns:r="{RELATIONSHIPS}" r:id="{drawing_id}"/>'
    whole = insert_child(part.head + part.tail, link, before=_AFTER_DRAWING)
    part.tail, part.is_changed = whole[len(part.head) :], True
    return drawing


def _our_images(package: Package, drawing: str, name: str) -> dict[str, str]:
    """The drawing's images of that name: each reference's id, and its part."""
    return {
        one.id: one.target
        for one in package.relationships(drawing)
        if one.kind == "image" and is_named(package.parts.get(one.target, b""), name)
    }


def _shows(xml: str, image_id: str) -> bool:
    return bool(re.search(rf"embed=[\"']{re.escape(image_id)}[\"']", xml))


def remove_picture(package: Package, sheet: str, name: str) -> None:
    for drawing in package.related(sheet, "drawing"):
        for image_id, image in _our_images(package, drawing, name).items():
            text = package.text(drawing)
            for anchor in reversed(list(_ANCHOR.finditer(text))):
                # A group may hold the user's own shapes too.
                if _shows(anchor[0], image_id) and "grpSp" not in anchor[0]:
                    text = text[: anchor.start()] + text[anchor.end() :]
            package.set_text(drawing, text)
            if not _shows(text, image_id):
                package.unrelate(drawing, image_id)
                if not package.is_referred_to(image):
                    package.remove_part(image)


def _is_in_place(package: Package, drawing: str, picture: PlacedPicture) -> bool:
    old = _our_images(package, drawing, picture.name)
    if not old or any(package.parts[image] != picture.png for image in old.values()):
        return False
    for anchor in _ANCHOR.finditer(package.text(drawing)):
        corner = _CORNER.search(anchor[0])
        if corner and "grpSp" not in anchor[0] and any(_shows(anchor[0], one) for one in old):
            return (int(corner["row"]), int(corner["column"])) == picture.position
    return True


def place_picture(package: Package, sheet: str, part: SheetPart, picture: PlacedPicture) -> None:
    drawing = next(iter(package.related(sheet, "drawing")), None)
    drawing = drawing or _new_drawing(package, sheet, part)
    if _is_in_place(package, drawing, picture):
        return
    remove_picture(package, sheet, picture.name)
    image = package.free_name("xl/media/shaftline{}.png")
    package.add_part(image, picture.png, "image/png")
    text = package.text(drawing)
    shape_id = 1 + max(map(int, re.findall(r"cNvPr[^>]*?\sid=[\"'](\d+)", text)), default=1)
    anchor = _anchor(picture, shape_id, package.relate(drawing, "image", image))
    package.set_text(drawing, append_to_root(text, anchor))
