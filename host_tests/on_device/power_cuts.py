"""Cuts the power at every write to a real littlefs, and reports what a restart then finds.

The work is run once while its writes are recorded. Replaying them one by one gives the
flash as it is after each, and halfway through each.
"""

import gc
import hashlib
import json
import os
import sys

import board_model
import vfs

BLOCK, BLOCKS = 4096, 352  # as on the Pico


class Flash:
    def __init__(self, blocks):
        self.data = bytearray(b"\xff" * (BLOCK * blocks))
        self.writes = []
        self.blocks_read = set()
        self.erased = [0] * blocks

    def readblocks(self, block, buffer, offset=0):
        self.blocks_read.add(block)
        start = block * BLOCK + offset
        buffer[:] = memoryview(self.data)[start : start + len(buffer)]

    def writeblocks(self, block, buffer, offset=0):
        self.program(block * BLOCK + offset, bytes(buffer))

    def program(self, start, content):
        self.writes.append((start, content, bytes(self.data[start : start + len(content)])))
        self.data[start : start + len(content)] = content

    def undo(self):
        """Take back the writes recorded so far, and give them."""
        writes, self.writes = self.writes, []
        for start, _content, before in reversed(writes):
            self.data[start : start + len(before)] = before
        return writes

    def ioctl(self, operation, block):
        if operation == 6:
            self.erased[block] += 1
            self.program(block * BLOCK, b"\xff" * BLOCK)
        return {4: len(self.data) // BLOCK, 5: BLOCK}.get(operation, 0)


flash = None
mounted = False


def restart():
    global mounted
    if mounted:
        vfs.umount("/flash")
    vfs.mount(vfs.VfsLfs2(flash, progsize=256), "/flash")
    mounted = True
    os.chdir("/flash")
    sys.path[:] = []
    if "pipecalc" in sys.modules:
        vfs.umount(sys.modules["pipecalc"].__path__)
    for name in list(sys.modules):
        if name.split(".")[0] in ("pipecalc", "board"):
            del sys.modules[name]
    gc.collect()


def run(scripts):
    """The agent's replies."""
    restart()
    replies, names = [], {"print": lambda line: replies.append(json.loads(line[1:]))}
    for script in scripts:
        exec(script, names)
    return replies


def use(script):
    """Switch the handheld on and press keys; the I²C traffic of its display."""
    restart()
    board_model.log.clear()
    board_model.world.now = 0
    board_model.boot(script)
    return [entry for entry in board_model.log if entry[0] in ("i2c", "look")]


def digest(path):
    try:
        with open(path, "rb") as file:
            return hashlib.sha256(file.read()).digest().hex()
    except OSError:
        return None


def in_use(paths):
    """The digest of each file; @ stands for the slot that main.py starts."""
    restart()
    if not digest("main.py"):
        return [None]
    with open("main.py") as file:
        slot = file.read().split('SLOT = "')[1][0]
    return [digest(path.replace("@", slot)) for path in paths]


def cut_everywhere(work, paths):
    """Each different outcome in the order they arise, with how many cuts gave it."""
    flash.writes = []
    globals()[work[0]](work[1])
    outcomes = []
    for start, content, _before in flash.undo():
        for length in (len(content) // 2, len(content)):
            flash.data[start : start + length] = content[:length]
            # A restart finds the same as the last one, unless a block that it read has changed.
            if not outcomes or start // BLOCK in flash.blocks_read:
                flash.blocks_read.clear()
                found = in_use(paths)
                flash.undo()
            if outcomes and outcomes[-1][0] == found:
                outcomes[-1][1] += 1
            else:
                outcomes.append([found, 1])
    return outcomes


def cut_once(work, share):
    flash.writes = []
    globals()[work[0]](work[1])
    writes = flash.undo()
    for start, content, _before in writes[: int(share * len(writes))]:
        flash.data[start : start + len(content)] = content


def erasures(saves):
    """How often each block is erased by so many saves of a well-filled state."""
    restart()
    sys.path.append("a")
    from pipecalc import remote

    flash.erased = [0] * BLOCKS
    for number in range(saves):
        remote.change_settings({"filler": "%3000d" % number})
        flash.writes = []
        board_model.log.clear()
    return flash.erased


def erase(blocks):
    global flash
    flash = Flash(blocks)
    vfs.VfsLfs2.mkfs(flash, progsize=256)


def serve():
    board_model.install()
    for length in sys.stdin:  # a line as long as a request would take seconds to read
        name, arguments = json.loads(sys.stdin.buffer.read(int(length)))
        try:
            print(json.dumps([globals()[name](*arguments), None]))
        except OSError as error:
            print(json.dumps([None, error.errno]))
