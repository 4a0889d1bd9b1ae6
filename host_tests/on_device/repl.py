"""Executes code that follows a line with its length, and answers as the raw REPL does."""

import io
import os
import sys

# The laptop's disk is not what is tested here, and WASI cannot ask about it.
free_blocks = 350


class _Os:
    def __getattr__(self, name):
        return getattr(os, name)

    def statvfs(self, _path):
        return (4096, 4096, 352, free_blocks, free_blocks, 0, 0, 0, 0, 255)

    def stat(self, path):
        return os.stat("none" if path == "PROBE" else path)  # macOS ignores case, as FAT does


def serve(disk):
    os.chdir(disk)
    sys.modules["os"] = _Os()
    names = {}
    for length in sys.stdin:
        trace = io.StringIO()
        try:
            exec(sys.stdin.buffer.read(int(length)).decode(), names)
        except Exception as error:
            sys.print_exception(error, trace)
        print("\x04" + trace.getvalue().replace("<string>", "<stdin>") + "\x04\n>")
