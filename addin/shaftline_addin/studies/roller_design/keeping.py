"""Naming the rollers that a run chose. No input gives them, so they cannot be kept."""

from shaftline_addin.sheets.declare.keeping import Choosing, ShownResults


def _named(shown: ShownResults) -> str:
    fields = shown.fields
    return (
        f"{fields['roller_count']:g} rollers of {fields['roller_diameter']:.3f} × "
        f"{fields['roller_length']:.3f} mm on {fields['pitch_diameter']:.3f} mm"
    )


CHOOSING = Choosing(
    named=_named,
    why_not="This study designs its rollers in every run, and has no inputs that could hold them. "
    "To check these rollers under other loads, type their sizes into a bearing analysis.",
)
