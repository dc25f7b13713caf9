"""Checking each link from Excel to the engine, without starting Excel."""

import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import TypeAlias

from shaftline_addin.hosts.excel.building import ADDIN_FILE, addin_text, read_addin
from shaftline_addin.hosts.excel.installing import ASK_FOR_CONSENT, Excel, lacks_consent
from shaftline_addin.hosts.excel.launch import ARGUMENTS, server_log
from shaftline_addin.hosts.excel.sources import apple_script
from shaftline_addin.hosts.finding import Finding

# The values of a key such as r"HKEY_CURRENT_USER\Software\X", by their names in lower case.
Registry: TypeAlias = Callable[[str], dict[str, object]]

_REINSTALL = "Close Excel, then run `shaftline install`."
_LONGEST_START = 180
# L10h of a ball bearing with C/P = 3 at 1,000 rpm: 27 million turns.
_CHECKED_LIFE = "450"
_OFFICE = r"HKEY_CURRENT_USER\Software\Microsoft\Office\16.0"
_POLICY = r"HKEY_CURRENT_USER\Software\Policies\Microsoft\Office\16.0"
_ROOTS = ("HKEY_CURRENT_USER", "HKEY_LOCAL_MACHINE")
_EXCEL_PATH = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
_TRUST_CENTER = "File > Options > Trust Center > Trust Center Settings"
_BLOCKING_SETTINGS = (
    (r"Common", "vbaoff", "VBA is turned off", "Turn VBA on."),
    (
        r"Excel\Security\Trusted Locations",
        "alllocationsdisabled",
        "trusted locations are turned off",
        f'In {_TRUST_CENTER} > Trusted Locations, clear "Disable all Trusted Locations".',
    ),
    (
        r"Excel\Security",
        "disablealladdins",
        "all add-ins are turned off",
        f'In {_TRUST_CENTER} > Add-ins, clear "Disable all Application Add-ins".',
    ),
    (
        r"Excel\Security",
        "requireaddinsig",
        "add-ins have to be signed",
        f'In {_TRUST_CENTER} > Add-ins, clear "Require Application Add-ins to be signed".',
    ),
)
_DEFENDER = r"HKEY_LOCAL_MACHINE\Software\Policies\Microsoft\Windows Defender"
# Its "attack surface reduction" rules, by their ids.
_BLOCKING_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "stops Office from starting other programs",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "stops Office's macros from calling Windows",
}


def read_registry(key: str) -> dict[str, object]:
    values: dict[str, object] = {}
    if sys.platform == "win32":
        import winreg

        root, _, path = key.partition("\\")
        with suppress(OSError), winreg.OpenKey(getattr(winreg, root), path) as opened:
            for number in range(winreg.QueryInfoKey(opened)[1]):
                name, value, _kind = winreg.EnumValue(opened, number)
                values[name.lower()] = value
    return values


def _addin(excel: Excel) -> Finding:
    link = "Excel add-in"
    if lacks_consent(excel):
        return Finding(link, False, f"macOS keeps Shaftline from {excel.startup}", ASK_FOR_CONSENT)
    if not excel.addin.is_file():
        return Finding(link, False, f"there is no {excel.addin}", _REINSTALL)
    try:
        installed = read_addin(excel.addin)
    except Exception as error:  # A damaged file can fail in any layer of its format.
        return Finding(link, False, f"{excel.addin} cannot be read: {error}", _REINSTALL)
    if installed != addin_text(excel.system, excel.launch):
        detail = f"{excel.addin} is from another version or copy of Shaftline"
        return Finding(link, False, detail, _REINSTALL)
    return Finding(link, True, str(excel.addin))


def _starter(excel: Excel) -> Finding:
    if excel.script:
        wanted = apple_script(excel.launch).encode()
        is_right = excel.script.is_file() and excel.script.read_bytes() == wanted
        detail = f"{excel.script}{'' if is_right else ' is missing or out of date'}"
        return Finding("Excel's script", is_right, detail, _REINSTALL)
    missing = [str(path) for path in excel.launch.libraries if not path.is_file()]
    remedy = (
        f'An antivirus program may have removed them. Run "{excel.launch.interpreter}" '
        f"-m pip install --force-reinstall --no-deps xlwings=={excel.launch.xlwings_version}"
    )
    detail = f"there is no {' or '.join(missing)}" if missing else excel.launch.library_folder
    return Finding("xlwings' libraries", not missing, detail, remedy)


def _failure(excel: Excel, action: str) -> str:
    """Started as Excel starts it, so a Shaftline found only through PYTHONPATH fails here too."""
    interpreter = excel.launch.interpreter
    # Not a pipe: a process that this one starts could hold it open, and doctor with it.
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        try:
            subprocess.run(
                [interpreter, *ARGUMENTS, action],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                timeout=_LONGEST_START,
            )
        except (OSError, subprocess.TimeoutExpired) as error:
            return f"{interpreter} did not start: {error}"
        output.seek(0)
        lines = output.read().strip().splitlines() or ["it said nothing"]
    return "" if _CHECKED_LIFE in lines else f"{interpreter} failed: {lines[-1]}"


def _python(excel: Excel) -> Finding:
    failure = _failure(excel, "check")
    detail = failure or f"{excel.launch.interpreter} calculates a bearing life through xlwings"
    remedy = "Install Shaftline again with pip, in an environment of its own."
    return Finding("Excel's link to Python", not failure, detail, remedy)


def _com_server(excel: Excel) -> Finding:
    failure, log = _failure(excel, "connect"), f"The server's start is logged in {server_log()}"
    detail = failure or f"it starts a server, which calculates a bearing life through COM. {log}"
    remedy = f"An antivirus program may be stopping it. {log}"
    return Finding("xlwings' DLL", not failure, detail, remedy)


def _obstacles(registry: Registry) -> Iterator[tuple[str, str]]:
    for key, name, detail, remedy in _BLOCKING_SETTINGS:
        policy = registry(rf"{_POLICY}\{key}").get(name)
        if policy:
            yield f"{detail}, by your company's policy", f"Ask IT to allow {ADDIN_FILE}."
        elif policy is None and registry(rf"{_OFFICE}\{key}").get(name):
            yield detail, remedy
    programs = (registry(rf"{root}\{_EXCEL_PATH}").get("") for root in _ROOTS)
    if "windowsapps" in str(next(filter(None, programs), "")).lower():
        remedy = "Remove Office in Settings > Apps, and install it from your Microsoft 365 account."
        yield "this Excel is the Microsoft Store's, which cannot reach Python through COM", remedy
    disabled = registry(rf"{_OFFICE}\Excel\Resiliency\DisabledItems").values()
    name_in_registry = ADDIN_FILE.lower().encode("utf-16-le")
    if any(isinstance(item, bytes) and name_in_registry in item.lower() for item in disabled):
        remedy = "In File > Options > Add-ins, choose Manage: Disabled Items, and enable it."
        yield "Excel has disabled the add-in", remedy
    # Group policy keeps a value for each rule, and Intune one text: "id=1|id=2".
    by_policy = registry(rf"{_DEFENDER}\Windows Defender Exploit Guard\ASR\Rules")
    by_intune = str(registry(rf"{_DEFENDER}\Policy Manager").get("asrrules")).lower().split("|")
    for rule, effect in _BLOCKING_RULES.items():
        if str(by_policy.get(rule)) == "1" or f"{rule}=1" in by_intune:
            remedy = f"Ask IT to exempt {ADDIN_FILE} and its Python from the rule {rule}."
            yield f"Microsoft Defender {effect}", remedy


def diagnose(excel: Excel, registry: Registry = read_registry) -> list[Finding]:
    findings = [_addin(excel), _starter(excel), _python(excel)]
    if sys.platform == "win32" and all(one.ok for one in findings[1:]):
        findings.append(_com_server(excel))
    if excel.system == "windows":
        link = "Excel's settings"
        found = [Finding(link, False, *obstacle) for obstacle in _obstacles(registry)]
        findings += found or [Finding(link, True, "none found that would block the add-in")]
    return findings
