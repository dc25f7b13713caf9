"""A vibration spectrum, or a list of peaks, under the frequencies at which flaws would show."""

import math
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from shaftline.arrays import Floats
from shaftline.expert.peaks import Line, MatchedPeak
from shaftline.expert.vibration import Vibration
from shaftline_addin.drawings.canvas import is_on_paper, page_share
from shaftline_addin.drawings.sketch import DASHED, DOTTED, Point, Sketch, arc, sketch_png
from shaftline_addin.sheets.layout.style import GREY, NAVY, RULE, SERIES_COLOURS

SPECTRUM_ROWS = 22
_COLOURS = {
    "outer race": SERIES_COLOURS[3],
    "inner race": SERIES_COLOURS[1],
    "rolling element": SERIES_COLOURS[2],
    "cage": SERIES_COLOURS[4],
}
# Places and sizes are in points.
_WIDTH, _HEIGHT, _STRIP_HEIGHT, _STRIP_GAP = 570.0, 220.0, 45.0, 34.0
_TEXT_ROW, _TYPE = 11.0, 8.0
_CAPTION_ON_PAPER = 96  # letters in a line
_COLUMNS = 800
_MOST_DECADES = 6


@dataclass(frozen=True, kw_only=True)
class Units:
    """Those of the axes. With `shaft`, in Hz, frequencies are shown as its orders."""

    amplitude: str = ""
    in_decibels: bool = False
    shaft: float | None = None


@dataclass(frozen=True, kw_only=True)
class _Panel:
    """Frequencies from 0 to `end`, and amplitudes from `low` to `high`; linear if `low` is 0."""

    bottom: float
    height: float
    end: float
    low: float
    high: float

    def x(self, frequency: float) -> float:
        return _WIDTH * frequency / self.end

    def y(self, amplitude: float) -> float:
        share = amplitude / self.high
        if self.low:
            share = math.log(max(amplitude / self.low, 1)) / math.log(self.high / self.low)
        return self.bottom + self.height * min(share, 1)


def _ticks(end: float, most: int) -> list[float]:
    """Round numbers from 0 up to `end`."""
    decade = 10.0 ** math.floor(math.log10(end / most))
    step = next(size * decade for size in (1, 2, 5, 10) if end / (size * decade) <= most * 1.001)
    return [number * step for number in range(int(end / step) + 1)]


def _range(vibration: Vibration, units: Units) -> tuple[float, float]:
    """Of amplitudes. A spectrum's is in whole decades, so that its floor can be seen."""
    heights = [match.peak.amplitude for match in vibration.matched if match.peak.amplitude]
    if spectrum := vibration.spectrum:
        low = spectrum.floor.min() / 2
        high = max(spectrum.amplitudes.max(), spectrum.threshold * float(np.median(spectrum.floor)))
    elif units.in_decibels and heights:
        low, high = min(heights) / 2, max(heights)
    else:
        return 0.0, 1.1 * max(heights, default=1.0)
    top = math.ceil(math.log10(1.2 * high))
    return 10.0 ** max(math.floor(math.log10(low)), top - _MOST_DECADES), 10.0**top


def _frame(sketch: Sketch, panel: _Panel, units: Units) -> None:
    top, scale = panel.bottom + panel.height, units.shaft or 1.0
    corners = [(0, panel.bottom), (_WIDTH, panel.bottom), (_WIDTH, top), (0, top)]
    sketch.polygon(corners, edge=GREY, layer=3)
    for tick in _ticks(panel.end / scale, 12):
        x = panel.x(tick * scale)
        sketch.line([(x, panel.bottom), (x, panel.bottom - 3)], GREY)
        sketch.text((x, panel.bottom - 4), f"{tick:,.8g}", _TYPE, anchor="ma")


def _amplitude_axis(sketch: Sketch, panel: _Panel, units: Units) -> None:
    if panel.low:
        first, last = (round(math.log10(end)) for end in (panel.low, panel.high))
        ticks = [10.0**power for power in range(first, last + 1)]
    else:
        ticks = _ticks(panel.high, 6)
    for tick in ticks:
        y = panel.y(tick)
        sketch.line([(0, y), (_WIDTH, y)], RULE, 0.4, layer=-1)
        label = f"{20 * math.log10(tick):.0f}" if units.in_decibels else f"{tick:.4g}"
        sketch.text((-4, y), label, _TYPE, anchor="rm")
    title = f"Amplitude ({units.amplitude[:24]})" if units.amplitude else "Amplitude"
    sketch.text((-44, panel.bottom + panel.height / 2), title, _TYPE, turned=True)


def _trace(
    panel: _Panel, frequencies: Floats, amplitudes: Floats, picks: Sequence[Callable[..., float]]
) -> list[Point]:
    """Where lines are closer than dots, each column of dots shows what `picks` take of them."""
    edges = np.unique(np.searchsorted(frequencies, np.linspace(0, panel.end, _COLUMNS), "right"))
    return [
        (panel.x(frequencies[start:stop].mean()), panel.y(pick(amplitudes[start:stop])))
        for start, stop in pairwise(edges)
        for pick in picks
    ]


def _peak(sketch: Sketch, panel: _Panel, match: MatchedPeak, has_stem: bool) -> None:
    amplitude = match.peak.amplitude
    x = panel.x(match.peak.frequency)
    y = panel.y(panel.high / 1.1 if amplitude is None else amplitude)
    colour = _COLOURS.get(match.line.source, GREY) if match.line else "white"
    if has_stem:
        sketch.line([(x, panel.bottom), (x, y)], NAVY, 1.2, layer=1)
    sketch.polygon(arc((x, y), 2.6), colour, "black", 0.5, layer=4)


def _plot(sketch: Sketch, panel: _Panel, vibration: Vibration) -> None:
    if (spectrum := vibration.spectrum) and spectrum.frequencies[1] < panel.end:
        lines = _trace(panel, spectrum.frequencies, spectrum.amplitudes, (np.min, np.max))
        sketch.line(lines, SERIES_COLOURS[0], 0.4, layer=1)
        least = _trace(panel, spectrum.frequencies, spectrum.threshold * spectrum.floor, (np.max,))
        sketch.line(least, "black", 0.5, dashes=DOTTED, layer=2)
    for match in vibration.matched:
        if match.peak.frequency <= panel.end:
            _peak(sketch, panel, match, has_stem=spectrum is None)


def _defects(sketch: Sketch, panel: _Panel, harmonics: Sequence[Line]) -> None:
    """Each source has a row of its own over the plot, so that it is known without colour."""
    for row, (source, colour) in enumerate(reversed(_COLOURS.items())):
        y = panel.bottom + panel.height + _TEXT_ROW * (row + 1) / page_share()
        own = [line for line in harmonics if line.source == source]
        labelled = -math.inf
        for line in own:
            if line.order == 1:
                sketch.text((-4, y), line.name, _TYPE, colour, anchor="rm")
            if line.frequency <= panel.end:
                x = panel.x(line.frequency)
                sketch.line([(x, panel.bottom), (x, y + 3)], colour, 0.6, dashes=DASHED)
                if x - labelled > 2 * _TYPE / page_share():
                    sketch.text((x + 1.5, y), f"{line.order}×", _TYPE, colour, anchor="lm")
                    labelled = x


def _legend(vibration: Vibration) -> str:
    dots = "Dots have their source's colour; grey is the shaft or the mains, and white unexplained."
    if vibration.spectrum:
        return f"A whole spectrum; its peaks reach the dotted line. {dots}"
    return f"A list of peaks. {dots}"


def patterns_png(lines: Sequence[Line], units: Units, caption: str) -> bytes:
    """Where nothing was measured: the harmonics and sidebands to look for, for each flaw."""
    of_flaws = [line for line in lines if line.source in _COLOURS]
    end = 1.05 * max(line.frequency for line in of_flaws)
    sketch, height = Sketch(), _HEIGHT / len(_COLOURS)
    _frame(sketch, _Panel(bottom=0.0, height=_HEIGHT, end=end, low=0.0, high=1.0), units)
    for row, (source, colour) in enumerate(reversed(_COLOURS.items())):
        panel = _Panel(bottom=row * height, height=height, end=end, low=0.0, high=1.4)
        sketch.line([(0, panel.bottom), (_WIDTH, panel.bottom)], GREY, 0.5)
        sketch.text((-4, panel.y(0.7)), source.capitalize(), _TYPE, colour, anchor="rm")
        for line in of_flaws:
            if line.source == source:
                x = panel.x(line.frequency)
                y = panel.y(line.order**-0.5 * (0.4 if line.is_sideband else 1))
                sketch.line([(x, panel.bottom), (x, y)], colour, 1.2)
                if line.order == 1 and not line.is_sideband:
                    sketch.text((x - 3, y + 2), line.name, _TYPE, colour, anchor="ld")
    return _captioned(sketch, units, caption)


def _captioned(sketch: Sketch, units: Units, caption: str) -> bytes:
    title = "Frequency (orders)" if units.shaft else "Frequency (Hz)"
    sketch.text((_WIDTH / 2, -16 / page_share()), title, _TYPE, anchor="ma")
    lines = textwrap.wrap(caption, _CAPTION_ON_PAPER) if is_on_paper() else [caption]
    for number, line in enumerate(lines):
        y = -(30 + _TEXT_ROW * number) / page_share()
        sketch.text((_WIDTH / 2, y), line, _TYPE, GREY, anchor="ma")
    sketch.point = 1 / page_share()
    return sketch_png([sketch], SPECTRUM_ROWS)


def spectrum_png(vibration: Vibration, lines: Sequence[Line], units: Units) -> bytes:
    """What reaches far beyond the defects' harmonics is drawn whole in a strip underneath."""
    harmonics = [line for line in lines if line.source in _COLOURS and not line.is_sideband]
    last_harmonic = 1.05 * max(line.frequency for line in harmonics)
    last_defect = max(line.frequency for line in harmonics if line.order == 1)
    if vibration.spectrum:
        last = float(vibration.spectrum.frequencies[-1])
    else:
        last = 1.05 * max((match.peak.frequency for match in vibration.matched), default=0.0)
    has_strip = last > 1.5 * last_harmonic
    end = max(last, 1.1 * last_defect) if last and not has_strip else last_harmonic
    low, high = _range(vibration, units)
    bottom = _STRIP_HEIGHT + _STRIP_GAP if has_strip else 0.0
    panel = _Panel(bottom=bottom, height=_HEIGHT - bottom, end=end, low=low, high=high)
    sketch = Sketch()
    _frame(sketch, panel, units)
    _defects(sketch, panel, harmonics)
    _plot(sketch, panel, vibration)
    if vibration.spectrum or any(match.peak.amplitude for match in vibration.matched):
        _amplitude_axis(sketch, panel, units)
    if has_strip:
        strip = _Panel(bottom=0.0, height=_STRIP_HEIGHT, end=last, low=low, high=high)
        _frame(sketch, strip, units)
        _plot(sketch, strip, vibration)
        sketch.text((0, _STRIP_HEIGHT + 2), "The whole range", _TYPE, anchor="ld")
    return _captioned(sketch, units, _legend(vibration))
