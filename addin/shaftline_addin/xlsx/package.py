"""The zip of parts that an .xlsx is. A part that is not set keeps its exact bytes."""

import io
import posixpath
import re
import zipfile
import zlib
from dataclasses import dataclass
from itertools import count
from urllib.parse import unquote
from xml.etree import ElementTree

from shaftline_addin.sheets.host import HostError
from shaftline_addin.xlsx.markup import RELATIONSHIPS, append_to_root, attribute, parse

LARGEST_UNPACKED = 1 << 30
MOST_PARTS = 20_000
CONTENT_TYPES = "[Content_Types].xml"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATIONSHIPS_TYPE = "application/vnd.openxmlformats-package.relationships+xml"
# A Strict workbook has other addresses for the same namespaces and relationships.
_NOT_STRICT = re.compile(
    r'(\s(?:xmlns(?::\w+)?|Type|uri)=")http://schemas\.openxmlformats\.org/'
    r"(spreadsheetml|drawingml|officeDocument)/2006/(?=[^<>]*>)"
)
_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
# The stream in which Office keeps an encrypted .xlsx, within a file of the old kind.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


@dataclass(frozen=True)
class Relationship:
    """`kind` is the last word of its type; `target` is a part's name, or an outside address."""

    id: str
    kind: str
    target: str


def relationships_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _part_name(name: str) -> str:
    """Some Windows programs zip with backslashes."""
    return name.replace("\\", "/").lstrip("/")


class Package:
    def __init__(self, content: bytes) -> None:
        if content.startswith(_OLE_SIGNATURE):
            if _ENCRYPTED in content:
                raise HostError(
                    "The workbook is encrypted, by a password or by a sensitivity label. Save a "
                    "copy with no password, and with a label that does not encrypt, and use that."
                )
            raise HostError(
                "It is an old .xls workbook, or has a password or a sensitivity label. "
                "Save it as .xlsx without one."
            )
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                entries = archive.infolist()
                size = sum(entry.file_size for entry in entries)
                if size > LARGEST_UNPACKED or len(entries) > MOST_PARTS:
                    raise HostError(
                        f"It unpacks to {size >> 20:,} MB in {len(entries):,} parts; the limits "
                        f"are {LARGEST_UNPACKED >> 20:,} MB and {MOST_PARTS:,} parts."
                    )
                self.parts = {_part_name(entry.filename): archive.read(entry) for entry in entries}
        except (zipfile.BadZipFile, OSError, zlib.error, EOFError, RuntimeError, ValueError):
            raise HostError("It is not an .xlsx or .xlsm workbook, or it is damaged.") from None
        self._original = dict(self.parts)
        self._content = content
        self.is_strict = b"purl.oclc.org/ooxml/" in self.parts.get(relationships_part(""), b"")

    @property
    def is_changed(self) -> bool:
        return self.parts != self._original

    def to_bytes(self) -> bytes:
        if not self.is_changed:
            return self._content
        target = io.BytesIO()
        with zipfile.ZipFile(target, "w") as archive:
            for name, content in self.parts.items():
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
        return target.getvalue()

    def text(self, part: str) -> str:
        if part not in self.parts:
            raise HostError(f"It is not a whole workbook: the part {part} is missing.")
        content = self.parts[part]
        try:
            is_wide = content[:2] in (b"\xff\xfe", b"\xfe\xff")
            return content.decode("utf-16" if is_wide else "utf-8-sig")
        except UnicodeDecodeError:
            raise HostError(f"It is damaged: the part {part} is not text.") from None

    def set_text(self, part: str, text: str) -> None:
        text = re.sub(r"^(<\?xml[^>]*encoding=.)(?i:utf-16)", r"\1UTF-8", text)
        if self.is_strict:
            text = _NOT_STRICT.sub(r"\1http://purl.oclc.org/ooxml/\2/", text)
        self.parts[part] = text.encode()

    def xml(self, part: str) -> ElementTree.Element:
        return parse(self.text(part))

    def free_name(self, pattern: str) -> str:
        """The first part name, with a number for {}, that is not in use."""
        used = {name.lower() for name in self.parts}
        return next(name for n in count(1) if (name := pattern.format(n)).lower() not in used)

    def add_part(self, name: str, content: bytes, content_type: str) -> None:
        self.parts[name] = content
        if content_type.endswith("+xml"):
            self.set_text(name, self.text(name))
        self._declare(name, content_type)

    def _declare(self, name: str, content_type: str) -> None:
        entry = (
            f'<Override xmlns="{_PACKAGE}/content-types" PartName={attribute("/" + name)}'
            f" ContentType={attribute(content_type)}/>"
        )
        self.set_text(CONTENT_TYPES, append_to_root(self.text(CONTENT_TYPES), entry))

    def remove_part(self, name: str) -> None:
        for part in name, relationships_part(name):
            self.parts.pop(part, None)
            entry = rf"<(?:\w+:)?Override\b[^>]*PartName=[\"']/{re.escape(part)}[\"'][^>]*/>"
            self.set_text(CONTENT_TYPES, re.sub(entry, "", self.text(CONTENT_TYPES)))

    def content_type(self, name: str) -> str:
        """Its own, or that of its extension, or else ""."""
        types = {
            (entry.get("PartName") or entry.get("Extension", "")).lower(): entry.get("ContentType")
            for entry in self.xml(CONTENT_TYPES)
        }
        return types.get(f"/{name.lower()}") or types.get(name.rpartition(".")[2].lower()) or ""

    def relationships(self, part: str) -> list[Relationship]:
        """What a part refers to. The package's own are under the name ""."""
        if relationships_part(part) not in self.parts:
            return []
        found = []
        for entry in self.xml(relationships_part(part)):
            target = entry.get("Target", "")
            if entry.get("TargetMode") != "External":
                path = unquote(target).replace("\\", "/")
                path = posixpath.normpath(posixpath.join("/", posixpath.dirname(part), path))
                target = self._spelled(path.lstrip("/"))
            kind = entry.get("Type", "").rpartition("/")[2]
            found.append(Relationship(entry.get("Id", ""), kind, target))
        return found

    def _spelled(self, part: str) -> str:
        """A reference may differ from the part's name in case."""
        like = (name for name in self.parts if name.lower() == part.lower())
        return part if part in self.parts else next(like, part)

    def related(self, part: str, kind: str) -> list[str]:
        return [one.target for one in self.relationships(part) if one.kind == kind]

    def relate(self, part: str, kind: str, target: str, wanted_id: str = "") -> str:
        """Make `part` refer to `target`, and give the reference's id."""
        name, used = relationships_part(part), {one.id for one in self.relationships(part)}
        new_id = wanted_id or next(f"rId{n}" for n in count(1) if f"rId{n}" not in used)
        space = f'xmlns="{_PACKAGE}/relationships"'
        relative = posixpath.relpath(f"/{target}", f"/{posixpath.dirname(part)}")
        entry = (
            f'<Relationship {space} Id="{new_id}" Type="{RELATIONSHIPS}/{kind}"'
            f" Target={attribute(relative)}/>"
        )
        if not self.content_type(name):
            self._declare(name, _RELATIONSHIPS_TYPE)
        text = self.text(name) if name in self.parts else f"<Relationships {space}/>"
        self.set_text(name, append_to_root(text, entry))
        return new_id

    def unrelate(self, part: str, relationship_id: str) -> None:
        name = relationships_part(part)
        entry = rf"<(?:\w+:)?Relationship\b[^>]*\bId=[\"']{re.escape(relationship_id)}[\"'][^>]*/>"
        self.set_text(name, re.sub(entry, "", self.text(name)))

    def is_referred_to(self, target: str) -> bool:
        sources = (name for name in self.parts if relationships_part(name) in self.parts)
        return any(one.target == target for name in sources for one in self.relationships(name))
