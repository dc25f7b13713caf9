"""Setting a report with typst. The source is fixed, and the report reaches it as JSON data."""

import json
import locale
import re
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Literal, TypeAlias

from shaftline import __version__
from shaftline_addin.drawings.canvas import font_folder
from shaftline_addin.report.parts import Part

Paper: TypeAlias = Literal["A4", "Letter"]

_SOURCE = Path(__file__).with_name("report.typ")
_PICTURES_FONTS = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")
# As POSIX and as Windows name the countries that print on Letter.
_ON_LETTER = re.compile(r"_(US|CA|MX|PH|CL|United States|Canada|Mexico|Philippines|Chile)\b")
_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
_NO_FONT = "This computer has no font for some of the characters, so they show as boxes."


@dataclass(frozen=True, kw_only=True)
class Pdf:
    content: bytes
    warning: str = ""


def usual_paper() -> Paper:
    try:
        name = locale.getlocale()[0] or ""
    except ValueError:
        name = ""
    return "Letter" if _ON_LETTER.search(name) else "A4"


def _printable(data: object) -> object:
    if isinstance(data, dict):
        return {key: _printable(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_printable(value) for value in data]
    return _CONTROLS.sub(" ", data) if isinstance(data, str) else data


def _compiled(data: str, *, with_system_fonts: bool, is_archival: bool) -> bytes:
    import typst

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        # typst takes whole folders, and matplotlib's has a font that shows every letter as a box.
        for name in _PICTURES_FONTS:
            (Path(folder) / name).write_bytes((font_folder() / name).read_bytes())
        fonts = typst.Fonts(include_system_fonts=with_system_fonts, font_paths=[folder])
        compiler = typst.Compiler(str(_SOURCE), font_paths=fonts, sys_inputs={"report": data})
        content = compiler.compile(pdf_standards=["a-2b"] if is_archival else [], pdf_tags=False)
        # Windows cannot delete a font that is still open.
        del compiler, fonts
    assert isinstance(content, bytes)
    return content


def typeset(chapters: Sequence[Part], workbook: str, paper: Paper) -> Pdf:
    """As PDF/A, which refuses a character that it has no font for.

    The fonts that come with Shaftline look the same everywhere. The computer's own are searched
    only for what those lack, such as Chinese.
    """
    import typst

    report = {
        "chapters": chapters,
        "workbook": workbook,
        "paper": {"A4": "a4", "Letter": "us-letter"}[paper],
        "date": date.today().isoformat(),
        "version": __version__,
    }
    data = json.dumps(_printable(report), ensure_ascii=False)
    for with_system_fonts in (False, True):
        with suppress(typst.TypstError):
            content = _compiled(data, with_system_fonts=with_system_fonts, is_archival=True)
            return Pdf(content=content)
    return Pdf(content=_compiled(data, with_system_fonts=True, is_archival=False), warning=_NO_FONT)
