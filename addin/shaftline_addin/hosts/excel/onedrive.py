"""The file on this computer of a workbook that Excel names by its address on OneDrive."""

import os
import re
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

_PERSONAL = re.compile(r"https://d\.docs\.live\.net/[^/]+/(.+)", re.IGNORECASE)
# The three steps are "personal", the user, and "Documents".
_BUSINESS = re.compile(r"https://[^/]+-my\.sharepoint\.[^/]+(?:/[^/]+){3}/(.+)", re.IGNORECASE)


def _named_by(variable: str) -> set[Path]:
    return {Path(folder)} if (folder := os.environ.get(variable)) else set()


def _folders(*, is_personal: bool) -> set[Path]:
    """Those that are known to be of this kind of account, or else any not known to be the other."""
    on_a_mac = set(Path.home().glob("Library/CloudStorage/OneDrive-*"))
    personal = _named_by("OneDriveConsumer")
    personal |= {folder for folder in on_a_mac if folder.name == "OneDrive-Personal"}
    business = _named_by("OneDriveCommercial")
    unknown = (on_a_mac | _named_by("OneDrive")) - personal - business
    if is_personal:
        return personal or unknown or {Path.home() / "OneDrive"}
    return business or unknown


def synchronised_file(address: str) -> Path | None:
    """None if there is no such file, or if two accounts have one of that name."""
    personal = _PERSONAL.fullmatch(address)
    if not (found := personal or _BUSINESS.fullmatch(address)):
        return None
    with suppress(OSError):
        folders = _folders(is_personal=personal is not None)
        for tail in (found[1], unquote(found[1])):
            if files := [folder / tail for folder in folders if (folder / tail).is_file()]:
                return files[0] if len(files) == 1 else None
    return None
