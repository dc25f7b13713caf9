"""The parts of a report, as the plain data that `report.typ` sets. Text in them is only text."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

# Its "kind" says what it is.
Part: TypeAlias = dict[str, Any]
Cell: TypeAlias = str | Part


def heading(text: str, level: int = 1) -> Part:
    return {"kind": "heading", "text": text, "level": level}


def paragraph(text: str, lead: str = "", *, stays_with_next: bool = False) -> Part:
    return {"kind": "paragraph", "text": text, "lead": lead, "stays_with_next": stays_with_next}


def note(text: str) -> Part:
    """A remark that stays with what follows it. An underscore in it begins a subscript."""
    return {"kind": "note", "text": text}


def bullets(texts: Iterable[str]) -> list[Part]:
    listed = list(dict.fromkeys(filter(None, texts)))
    return [{"kind": "bullets", "texts": listed}] if listed else []


def section(title: str, parts: Sequence[Part], level: int = 1) -> list[Part]:
    """Nothing at all if it would be empty."""
    return [heading(title, level), *parts] if parts else []


def picture(svg: str) -> Part:
    return {"kind": "picture", "svg": svg}


def grade(word: str) -> Part:
    """OK, CHECK or FAIL, in its colour."""
    return {"kind": "grade", "text": word}


def assumed(text: str) -> Part:
    return {"kind": "assumed", "text": text}


def indexed(text: str) -> Cell:
    """Our own words, in which an underscore begins a subscript."""
    return {"kind": "indexed", "text": text} if text else ""


def subheading(text: str) -> list[Cell]:
    """A row that heads the rows under it."""
    return [{"kind": "subheading", "text": text}]
