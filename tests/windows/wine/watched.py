"""`watched.py SECONDS COMMAND...` runs a command, and ends it once it is silent for so long.

Python under Wine needs pipes as its standard streams. Whatever Wine starts meanwhile inherits them
and may keep them open, so this waits for the command, and never for the end of its output.
"""

import os
import select
import shutil
import subprocess
import sys
import time
from pathlib import Path

# sitecustomize.py looks for the folder once a second.
SECONDS_TO_REPORT = 3


def ends_by_itself(process, longest_silence):
    """Passes on its output meanwhile."""
    last_heard = time.monotonic()
    while time.monotonic() - last_heard < longest_silence:
        has_ended = process.poll() is not None
        is_ready, _, _ = select.select([process.stdout], [], [], 0.1)
        if is_ready and (output := os.read(process.stdout.fileno(), 1 << 16)):
            sys.stdout.buffer.write(output)
            sys.stdout.flush()
            last_heard = time.monotonic()
        elif has_ended:
            return True
        else:
            time.sleep(0.05)
    return False


def print_stacks():
    folder = Path(os.environ["WINEPREFIX"], "drive_c/stalled")
    folder.mkdir()
    time.sleep(SECONDS_TO_REPORT)
    for stacks in sorted(folder.iterdir()):
        print(stacks.read_text(errors="replace"))
    shutil.rmtree(folder)


def main(seconds, *command):
    process = subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    process.stdin.close()
    if ends_by_itself(process, float(seconds)):
        return process.returncode
    print(f"\nSTALLED: silent for {seconds} s: {' '.join(command)}\nEach Python is here:\n")
    print_stacks()
    process.kill()
    return 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
