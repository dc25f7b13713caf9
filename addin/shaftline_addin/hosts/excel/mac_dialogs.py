"""Dialogs on a Mac. They are osascript's own, so they need no leave to control Excel, show while
Excel is busy, and wait for their answer without a time limit.
"""

import subprocess

from shaftline_addin.commands.open_workbook import Reply, Tone

_ICONS = {Tone.ERROR: "stop", Tone.WARNING: "caution"}
_PRIVACY = "In System Settings > Privacy & Security"
_AUTOMATION = (
    f"macOS does not let Shaftline control Excel. {_PRIVACY} > Automation, turn on Microsoft Excel "
    "and System Events wherever they are listed under Excel or Python. Then click again."
)
_BUSY = "Excel is busy. Finish the cell that you are editing, close any dialog, and click again."
_GONE = "Excel was closed before Shaftline had finished."
_FILES = (
    "macOS may be keeping Shaftline from this folder. Click again, and choose Allow if it asks. "
    f"{_PRIVACY}, Files & Folders and Full Disk Access show what Excel and Python may reach."
)
# By the words of appscript's errors, Python's and our own, since a reply keeps only those.
_REMEDIES = {
    "OSERROR: -1743": _AUTOMATION,
    "OSERROR: -1712": _BUSY,
    "OSERROR: -600\n": _GONE,
    "OSERROR: -609": _GONE,
    "Operation not permitted": _FILES,
    "Permission denied": _FILES,
    "its folder is read-only": _FILES,
}


def _dialog(text: str, buttons: str, icon: str) -> str:
    """Gives the button that was clicked. The text is an argument, so it is never read as code."""
    # If osascript fails, the starter opens the log.
    print(text, flush=True)
    lines = (
        "on run argv",
        "activate",
        'button returned of (display dialog (item 1 of argv) with title "Shaftline" '
        f"buttons {{{buttons}}} default button 1 with icon {icon})",
        "end run",
    )
    script = [word for line in lines for word in ("-e", line)]
    done = subprocess.run(["osascript", *script, "--", text], stdout=subprocess.PIPE, check=True)
    return done.stdout.decode().strip()


def confirm(question: str) -> bool:
    return _dialog(question, '"No", "Yes"', "note") == "Yes"


def show(reply: Reply) -> None:
    """A problem that macOS causes comes with its remedy, which stands first."""
    remedies = [remedy for words, remedy in _REMEDIES.items() if words in reply.text]
    text = f"{remedies[0]}\n\n{reply.text}" if remedies and reply.is_problem else reply.text
    _dialog(text, '"OK"', _ICONS.get(reply.tone, "note"))
