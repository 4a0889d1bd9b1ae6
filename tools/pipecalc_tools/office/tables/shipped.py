"""The shipped tables as a pack, for commands that have no reason to read and check them again."""

from pipecalc_tools.common.cache import remembered


@remembered
def shipped_pack() -> bytes:
    from pipecalc_tools.office.tables.pack import build_pack

    return build_pack()
