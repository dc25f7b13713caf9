"""How much room text and pictures take, so that nothing is cut off."""

import struct
import textwrap
from collections.abc import Iterable, Sequence
from itertools import pairwise

ROW_HEIGHT = 15.0
LINE_HEIGHT = 13.0
TALLEST_ROW = 409.0
SPARE_WIDTH = 11.0
# The room of the small picture beside the first inputs.
GLANCE_WIDTHS, GLANCE_ROWS = (SPARE_WIDTH,) * 5, 20
GLANCE_HEIGHT = GLANCE_ROWS * ROW_HEIGHT
# A4 within the margins, in points: upright, and on its side.
_PRINTABLE = {False: (516.0, 748.0), True: (763.0, 501.0)}


def span_width(widths: Sequence[float], first: int, span: int | None = None) -> float:
    """The width of `span` columns in characters; without a span, to the edge of the page."""
    last = max(len(widths), first + 1) if span is None else first + span
    return sum(widths[at] if at < len(widths) else SPARE_WIDTH for at in range(first, last))


def row_height(texts: Iterable[tuple[object, float]], scale: float = 1.0) -> float:
    """The height for these cells, each with its width. `scale` allows for larger or bold type."""
    lines = 1
    for text, width in texts:
        room = max(1, int(1.12 * width / scale))
        if isinstance(text, str) and (len(text) > room or "\n" in text):
            wrapped = (textwrap.wrap(part[:4000], room) or [""] for part in text.split("\n"))
            lines = max(lines, sum(map(len, wrapped)))
    return min(TALLEST_ROW, round(ROW_HEIGHT + (lines - 1) * LINE_HEIGHT * scale))


def page_points(widths: Sequence[float]) -> float:
    return 0.75 * sum(int(7 * width + 0.5) + 5 for width in widths)


def page_breaks(
    heights: Sequence[float], starts: Sequence[int], widths: Sequence[float], landscape: bool
) -> list[int]:
    """The `starts` of blocks that go on a new page, as a short one would be cut in two."""
    across, down = _PRINTABLE[landscape]
    page = down * max(1.0, page_points(widths) / across)
    breaks, used = [], sum(heights[: starts[0]]) if starts else 0.0
    for start, stop in pairwise([*starts, len(heights)]):
        height = sum(heights[start:stop])
        if used + (height if height < page / 2 else 6 * ROW_HEIGHT) > page:
            breaks.append(start)
            used = 0.0
        used = (used + height) % page
    return breaks


def fitted_size(png: bytes, widths: Sequence[float], rows: int) -> tuple[float, float]:
    """The largest size, in points, at which the picture fits its room."""
    width, height = struct.unpack(">II", png[16:24])
    scale = min((page_points(widths) - 6) / width, (rows * ROW_HEIGHT - 4) / height)
    return width * scale, height * scale
