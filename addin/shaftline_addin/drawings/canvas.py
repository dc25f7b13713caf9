"""What every picture shares: its size, its type and its way to a PNG, or on paper to an SVG."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Inches: a portrait study page, and one row of it.
PAGE_WIDTH = 9.0
ROW_HEIGHT = 15 / 72
DOTS_PER_INCH = 130
_SETTINGS: Any = {
    "font.size": 9,
    # Users' names are text: a $ in one must not start a formula.
    "text.parse_math": False,
    "axes.formatter.use_mathtext": False,
    # In an SVG, text stays text, and the same figure has the same names.
    "svg.fonttype": "none",
    "svg.hashsalt": "shaftline",
}
LEAST_TYPE_ON_PAPER = 9  # points
_paper_width: ContextVar[float | None] = ContextVar("paper_width", default=None)


@contextmanager
def on_paper(width: float) -> Iterator[None]:
    """Within it, each picture is an SVG of this width in inches, in type that a report allows."""
    before = _paper_width.set(width)
    try:
        yield
    finally:
        _paper_width.reset(before)


def is_on_paper() -> bool:
    return _paper_width.get() is not None


def page_share() -> float:
    """The width that a picture has, over that on the sheet."""
    return (_paper_width.get() or PAGE_WIDTH) / PAGE_WIDTH


def type_size(wanted: float) -> float:
    """The size in which it is truly set, in points."""
    return max(wanted, LEAST_TYPE_ON_PAPER) if is_on_paper() else wanted


def picture_size(rows: int, width: float) -> tuple[float, float]:
    """In inches. On paper it keeps its shape."""
    return page_share() * width, page_share() * rows * ROW_HEIGHT


def font_folder() -> Path:
    """matplotlib's own, so that all pictures share one type, with Greek letters and arrows."""
    package = find_spec("matplotlib")
    return Path(package.origin or "" if package else "").parent / "mpl-data" / "fonts" / "ttf"


@contextmanager
def canvas(rows: int = 18, width: float = PAGE_WIDTH) -> Iterator["Figure"]:
    """A figure as high as so many sheet rows. Draw on it and call `to_png` inside the block."""
    import matplotlib.style
    from matplotlib.figure import Figure

    # The default style first, so that a matplotlibrc near the workbook changes nothing.
    with matplotlib.style.context(["default", _SETTINGS]):
        yield Figure(figsize=picture_size(rows, width), layout="constrained")


def to_png(figure: "Figure") -> bytes:
    """The same figure gives the same bytes."""
    target = io.BytesIO()
    if is_on_paper():
        # The report finds a font for what matplotlib's lacks.
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            figure.savefig(target, format="svg", metadata={"Date": None})
    else:
        figure.savefig(target, format="png", dpi=DOTS_PER_INCH, metadata={"Software": None})
    return target.getvalue()
