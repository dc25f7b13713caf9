"""What lies outside Excel on a Mac: osascript, open, appscript's errors, and our AppleScript."""

import re
import shlex
import subprocess

# Each notes its arguments, and then does as the test has said.
_PROGRAM = """#!/bin/sh
printf '%s\\0' "$@" >>"$0.calls"; printf '\\1' >>"$0.calls"
[ ! -e "$0.fails" ] && echo Yes
"""
_TERM = re.compile(r'"([^"]*)"|\(character id (\d+)\)|(quoted form of )?(\w+)')


class Programs:
    """A folder for the front of PATH."""

    def __init__(self, folder):
        self.folder = folder
        folder.mkdir()
        for name in ("osascript", "open"):
            (folder / name).write_text(_PROGRAM)
            (folder / name).chmod(0o755)

    def fail(self, name):
        (self.folder / f"{name}.fails").touch()

    def calls(self, name):
        noted = self.folder / f"{name}.calls"
        calls = noted.read_text(encoding="utf-8").split("\1")[:-1] if noted.exists() else []
        return [call.split("\0")[:-1] for call in calls]

    def dialogs(self):
        """The text and the icon of each. None may speak to another program."""
        shown = []
        for *script, text in self.calls("osascript"):
            assert "tell " not in " ".join(script)
            shown.append((text, re.search(r"with icon (\w+)", " ".join(script))[1]))
        return shown


class CommandError(Exception):
    """Worded as appscript words it."""

    def __str__(self):
        return f"Command failed:\n\t\tOSERROR: {self.args[0]}\n\t\tCOMMAND: app(pid=1).name.get()"


def _text_of(expression, variables):
    pieces = []
    for literal, code, is_quoted, name in _TERM.findall(expression):
        if name:
            pieces.append(shlex.quote(variables[name]) if is_quoted else variables[name])
        else:
            pieces.append(chr(int(code)) if code else literal)
    return "".join(pieces)


def run_apple_script(script, request):
    """The few kinds of statement that ours has. It waits for what they leave running."""
    variables = {"request": request}
    for line in re.findall(r"^\t(.*)", script, re.MULTILINE):
        if found := re.fullmatch(r"set (\w+) to quoted form of \((.*)\)", line):
            variables[found[1]] = shlex.quote(_text_of(found[2], variables))
        elif found := re.fullmatch(r"do shell script (.*)", line):
            command = _text_of(found[1], variables)
            waiting = f"{command} wait" if command.endswith("&") else command
            subprocess.run(["/bin/sh", "-c", waiting], check=True, timeout=120)
        else:
            return re.fullmatch(r'return "(.*)"', line)[1]
    raise AssertionError("The script returns nothing.")
