"""How Excel starts Python. It is fixed when the add-in is built, so no workbook has a say."""

import os
import sys
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path, PureWindowsPath
from typing import Literal, TypeAlias

System: TypeAlias = Literal["windows", "mac"]

# -P keeps Excel's current folder, often the workbook's, off sys.path; -E ignores PYTHONPATH.
ARGUMENTS = ("-E", "-P", "-m", "shaftline_addin.hosts.excel")


@dataclass(frozen=True)
class Launch:
    """`library_folder` holds xlwings' two DLLs, whose names carry its version.

    `start_folder` is the interpreter's, if the DLL cannot be given its path. The command then
    names it from there, and the add-in makes that the current folder for a moment.
    """

    interpreter: str
    library_folder: str
    xlwings_version: str
    start_folder: str = ""

    @property
    def server_command(self) -> str:
        """xlwings' DLL fills in $(CLSID), and runs this with no shell."""
        beside = f".\\{PureWindowsPath(self.interpreter).name}"
        program = beside if self.start_folder else self.interpreter
        return f'"{program}" {" ".join(ARGUMENTS)} serve $(CLSID)'

    @property
    def libraries(self) -> list[Path]:
        names = (f"xlwings{bits}-{self.xlwings_version}.dll" for bits in (32, 64))
        return [Path(self.library_folder, name) for name in names]


def _is_in_code_page(path: str) -> bool:
    """The DLL takes its command in the ANSI code page, and not every disk keeps short names."""
    return sys.platform != "win32" or path.encode("mbcs", "replace").decode("mbcs") == path


def server_log() -> Path:
    """What the Python that Excel started last has printed."""
    local = os.environ.get("LOCALAPPDATA") or Path.home() / "AppData/Local"
    return Path(local, "Shaftline", "server.log")


def mac_folder() -> Path:
    """Shaftline's own. To reach Excel's, Python needs the user's consent since macOS 14."""
    return Path.home() / "Library/Application Support/Shaftline"


def this_python() -> Launch:
    """Read from xlwings' record of its files, since importing it has effects on a running Excel."""
    xlwings = metadata.distribution("xlwings")
    libraries = (file for file in xlwings.files or () if file.match("xlwings64-*.dll"))
    folder = next((Path(file.locate()).resolve().parent for file in libraries), Path(sys.prefix))
    start = "" if _is_in_code_page(sys.executable) else str(Path(sys.executable).parent)
    return Launch(sys.executable, str(folder), xlwings.version, start)
