"""A small copy of the main picture, beside the first inputs of a sheet that has room for one."""

import io

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.host import PlacedPicture
from shaftline_addin.sheets.layout.measure import GLANCE_ROWS, GLANCE_WIDTHS, fitted_size
from shaftline_addin.sheets.read.locate import SheetIndex
from shaftline_addin.sheets.write.png import named_png

NAME = "Shaftline at a glance"
# Some of the rows that it covers may be folded, and some are low.
_ROWS_COVERED = 2 * GLANCE_ROWS
# Pixels. Calc shrinks a picture with clear parts coarsely, so it is given one that is small enough.
_LARGEST = (520, 520)
_WHITE = (255, 255, 255)


def _thumbnail(png: bytes) -> bytes:
    """With no margins, and clear where it is white, so that the cells behind can colour it."""
    from PIL import Image, ImageChops

    image = Image.open(io.BytesIO(png)).convert("RGB")
    image = image.crop(ImageChops.invert(image).getbbox())
    image.thumbnail(_LARGEST, Image.Resampling.HAMMING)
    target = io.BytesIO()
    image.save(target, "png", compress_level=4, transparency=_WHITE)
    return target.getvalue()


def small_picture(index: SheetIndex, png: bytes) -> PlacedPicture | None:
    """Under its caption, or as far to the right of that as it must be to hide no cell."""
    if not (captions := index.find(labels.GLANCE)):
        return None
    row, column = captions[0]
    rows = range(row + 1, row + 1 + _ROWS_COVERED)
    filled = {at for covered in rows for at in index.rows.get(covered, ())}
    while not filled.isdisjoint(range(column, column + len(GLANCE_WIDTHS))):
        column += 1
    png = named_png(_thumbnail(png), NAME)
    width, height = fitted_size(png, GLANCE_WIDTHS, GLANCE_ROWS)
    return PlacedPicture(NAME, png, (row + 1, column), width=width, height=height)
