"""In every Python under Wine: once watched.py has made the folder, write this process's stacks."""

import _thread
import faulthandler
import os
import sys
import time

FOLDER = "C:/stalled"


def report_when_asked():
    while not os.access(FOLDER, os.F_OK):
        time.sleep(1)
    with open(f"{FOLDER}/{os.getpid()}.txt", "w", encoding="utf-8") as file:  # noqa: PTH123
        print(*sys.orig_argv, file=file, flush=True)
        faulthandler.dump_traceback(file)


_thread.start_new_thread(report_when_asked, ())
