"""Putting the add-in where Excel loads it, and taking it away. Neither starts Excel."""

import os
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from shaftline_addin.functions.registry import function_names
from shaftline_addin.hosts.excel.building import ADDIN_FILE, addin_text, build_addin
from shaftline_addin.hosts.excel.launch import Launch, System, mac_folder, this_python
from shaftline_addin.hosts.excel.sources import apple_script
from shaftline_addin.sheets.host import HostError
from shaftline_addin.xlsx.saving import replace_file

STARTUP_VARIABLE = "SHAFTLINE_EXCEL_STARTUP"
SCRIPT_FILE = "Shaftline.applescript"
_MAC_STARTUP = (
    "Library/Group Containers/UBF8T346G9.Office/User Content.localized/Startup.localized/Excel"
)
_MAC_SCRIPTS = "Library/Application Scripts/com.microsoft.Excel"
_CLOSE_EXCEL = "Close Excel, and try again."
ASK_FOR_CONSENT = (
    "Since macOS 15, a program needs your consent to reach another's data. Try again in a new "
    "Terminal and choose Allow, or turn Terminal on in System Settings > Privacy & Security > "
    "Full Disk Access."
)


@dataclass(frozen=True)
class Excel:
    """Excel opens what is in `startup` and trusts it. A Mac also has a folder of `scripts`."""

    system: System
    startup: Path
    launch: Launch
    scripts: Path | None = None

    @property
    def addin(self) -> Path:
        return self.startup / ADDIN_FILE

    @property
    def script(self) -> Path | None:
        return self.scripts and self.scripts / SCRIPT_FILE


def find_excel(platform: str = sys.platform) -> Excel | None:
    """The user's Excel. On Windows it is not looked for, since it may be installed later."""
    named, home = os.environ.get(STARTUP_VARIABLE), Path.home()
    if platform == "darwin":
        if not (
            named
            or any(
                (root / "Applications/Microsoft Excel.app").exists() for root in (Path("/"), home)
            )
        ):
            return None
        return Excel("mac", Path(named or home / _MAC_STARTUP), this_python(), home / _MAC_SCRIPTS)
    if platform == "win32" or named:
        roaming = Path(os.environ.get("APPDATA") or home / "AppData/Roaming")
        return Excel("windows", Path(named or roaming / "Microsoft/Excel/XLSTART"), this_python())
    return None


def _check_python(excel: Excel) -> None:
    if excel.system == "windows" and "WindowsApps" in sys.base_prefix:
        raise HostError(
            "This Python is the Microsoft Store's, and Windows hides what it saves from Excel. "
            'Install Python from python.org, or double-click "Install Shaftline".'
        )
    if excel.system == "windows" and "$(" in excel.launch.interpreter:
        raise HostError(
            'xlwings cannot start a Python with "$(" in its path. Install it elsewhere.'
        )


def lacks_consent(excel: Excel) -> bool:
    """Whether macOS keeps this program from Excel's startup folder. Only a trial tells."""
    if excel.system != "mac":
        return False
    try:
        nearest = next(one for one in (excel.startup, *excel.startup.parents) if one.is_dir())
        tempfile.TemporaryFile(dir=nearest).close()
    except PermissionError:
        return True
    return False


def _check_reachable(excel: Excel) -> None:
    if lacks_consent(excel):
        raise HostError(f"macOS keeps Shaftline from {excel.startup}. {ASK_FOR_CONSENT}")
    if excel.addin.exists() and (marker := excel.addin.with_name(f"~${ADDIN_FILE}")).exists():
        raise HostError(f"Excel is open. {_CLOSE_EXCEL} If it is not open, delete {marker}")


def install(excel: Excel) -> list[str]:
    """Gives the lines to tell the user."""
    _check_python(excel)
    _check_reachable(excel)
    files = {excel.script: apple_script(excel.launch).encode("ascii")} if excel.script else {}
    files[excel.addin] = build_addin(addin_text(excel.system, excel.launch))
    for path, content in files.items():
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise HostError(f"Cannot make the folder {path.parent}: {error.strerror}.") from None
        replace_file(path, content)
    what = f"{len(function_names())} functions and " * (excel.system == "windows")
    return [f"Excel: installed {what}the Shaftline tab, in {excel.addin}"]


def uninstall(excel: Excel) -> list[str]:
    _check_reachable(excel)
    present = [path for path in (excel.addin, excel.script) if path and path.exists()]
    for path in present:
        try:
            path.unlink()
        except OSError as error:
            raise HostError(f"Cannot delete {path}: {error.strerror}. {_CLOSE_EXCEL}") from None
    if excel.system == "mac":
        shutil.rmtree(mac_folder(), ignore_errors=True)
    return [f"Excel: removed {excel.addin}" if present else "Excel: Shaftline was not installed."]
