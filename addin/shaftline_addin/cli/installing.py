"""`shaftline install`, `uninstall` and `doctor`, for Excel and LibreOffice alike."""

from argparse import Namespace
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeAlias

from shaftline import __version__
from shaftline_addin.cli.terminal import complain
from shaftline_addin.hosts.excel import installing as excel
from shaftline_addin.hosts.excel.doctor import diagnose
from shaftline_addin.hosts.finding import Finding
from shaftline_addin.hosts.libreoffice import installing as calc
from shaftline_addin.hosts.libreoffice.office import find_office
from shaftline_addin.sheets.host import HostError

_Step: TypeAlias = Callable[[Any], list[Any]]
_NEITHER = (
    "Found neither Excel nor LibreOffice. Install one of them first. "
    "`shaftline run` and `shaftline call` need neither."
)


def _steps(in_excel: _Step, in_calc: _Step) -> dict[str, Callable[[], list[Any]]]:
    """The step for each program that is on this computer."""
    programs = (("Excel", excel.find_excel(), in_excel), ("LibreOffice", find_office(), in_calc))
    return {name: partial(step, found) for name, found, step in programs if found}


def _change(steps: Mapping[str, Callable[[], list[str]]]) -> int:
    """One program's failure does not stop the other."""
    status = 0
    for program, step in steps.items():
        try:
            print("\n".join(step()), flush=True)
        except (HostError, OSError) as error:
            complain(f"{program}: {error}")
            status = 1
    return status


def install(options: Namespace) -> int:
    steps = _steps(excel.install, calc.install)
    if not steps:
        complain(_NEITHER)
        return 1
    if status := _change(steps):
        return status
    print(f"Start {' or '.join(steps)} anew to use it. If anything is amiss: shaftline doctor")
    return 0


def uninstall(options: Namespace) -> int:
    steps = _steps(excel.uninstall, calc.uninstall)
    if not steps:
        print("Found neither Excel nor LibreOffice, so there is nothing to remove.")
    return _change(steps)


def _typesetter() -> list[Finding]:
    """Nothing but a report loads this library, so its loss would show only then."""
    link = "Reports"
    try:
        import typst

        typst.compile(b"Shaftline", ignore_system_fonts=True)
    except Exception as error:
        remedy = "Install Shaftline again. An antivirus program may have removed a part of typst."
        return [Finding(link, False, f"typst makes no PDF: {error}", remedy)]
    return [Finding(link, True, "typst makes a PDF")]


def doctor(options: Namespace) -> int:
    print(f"Shaftline {__version__}", flush=True)
    steps, broken = _steps(diagnose, calc.diagnose), 0
    if not steps:
        complain(_NEITHER)
        return 1
    for program, step in (steps | {"typst": _typesetter}).items():
        try:
            findings = step()
        except (HostError, OSError) as error:
            findings = [Finding(program, False, str(error), f"Install {program} again.")]
        for one in findings:
            print(f"{'OK  ' if one.ok else 'FAIL'}  {one.link}: {one.detail}", flush=True)
            if not one.ok:
                print(f"      {one.remedy}")
                broken += 1
    print(f"To mend: {broken}." if broken else "Every link that can be checked from here holds.")
    return 1 if broken else 0
