"""Shaftline.xlam, made without Excel, and read back."""

import io
import re
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

from pyopenvba import ExcelFile

from shaftline import __version__
from shaftline_addin.hosts.excel.launch import Launch, System
from shaftline_addin.hosts.excel.sources import ribbon_xml, vba_modules

ADDIN_FILE = "Shaftline.xlam"
_RIBBON_PART = "customUI/customUI.xml"
_RIBBON_LINK = (
    '<Relationship Id="rIdRibbon" '
    'Type="http://schemas.microsoft.com/office/2006/relationships/ui/extensibility" '
    f'Target="{_RIBBON_PART}"/>'
)
_PROPERTIES = (
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<cp:coreProperties '
    'xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" '
    'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Shaftline</dc:title>'
    f"<dc:description>Shaftline {__version__}</dc:description></cp:coreProperties>"
)


@dataclass(frozen=True)
class AddinText:
    """All that makes one add-in differ from another: its VBA by module, and its ribbon."""

    modules: dict[str, str]
    ribbon: str


def addin_text(system: System, launch: Launch) -> AddinText:
    return AddinText(vba_modules(system, launch), ribbon_xml(system))


def _with_vba(modules: dict[str, str]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, ADDIN_FILE)
        with ExcelFile.create_new(path) as addin:
            for name, text in modules.items():
                source = text.replace("\n", "\r\n")
                if name in addin.module_names():
                    addin.set_module(name, source)
                else:
                    addin.vba_project().add_module(name, source)
            addin.vba_project().delete_module("Module1")
            addin.save()
        return path.read_bytes()


def build_addin(text: AddinText) -> bytes:
    with zipfile.ZipFile(io.BytesIO(_with_vba(text.modules))) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    end = b"</Relationships>"
    parts["_rels/.rels"] = parts["_rels/.rels"].replace(end, _RIBBON_LINK.encode() + end)
    parts["docProps/core.xml"] = _PROPERTIES.encode()
    parts[_RIBBON_PART] = text.ribbon.encode()
    target = io.BytesIO()
    with zipfile.ZipFile(target, "w") as package:
        for name, content in parts.items():
            package.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return target.getvalue()


def read_addin(path: Path) -> AddinText:
    with ExcelFile(path) as addin:
        sources = {name: addin.get_module(name) for name in addin.module_names()}
    modules = {
        name: re.sub(r"^Attribute .*\n", "", source.replace("\r\n", "\n"), flags=re.MULTILINE)
        for name, source in sources.items()
    }
    with zipfile.ZipFile(path) as package:
        ribbon = package.read(_RIBBON_PART).decode()
    return AddinText({name: text for name, text in modules.items() if text}, ribbon)
