"""`pipecalc sim` as a process."""

import re
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def simulator(state, *options, program=(sys.executable, "-m", "pipecalc_tools")):
    command = [*program, "sim", "--no-browser", "--state", state, *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", process.stdout.readline())[0]
        finally:
            process.terminate()
