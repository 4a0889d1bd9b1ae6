"""The pack that storage/tables.py reads. docs/formats.md describes it."""

import json
import struct
import zlib
from itertools import groupby, zip_longest
from pathlib import Path
from typing import Any

from pipecalc_tools.errors import UserError
from pipecalc_tools.tables.folder import read_tables
from pipecalc_tools.tables.schema import TABLES, Table, Tables

MAX_BYTES = 16_384
_KIND, _VERSION = b"PCTB", 1
_HEADER = struct.Struct("<4sHII")
_CONTENTS = struct.Struct("<I")
_SECTION = struct.Struct("<BH")
_WINDOW_BITS = 10  # the device allocates a window of this size to unpack a section


def build_pack(folder: Path | None = None, notes: list[str] | None = None) -> bytes:
    return encode(read_tables(folder, notes))


def encode(tables: Tables) -> bytes:
    # The version is of the contents: another laptop's zlib may pack them to other bytes.
    body = _CONTENTS.pack(zlib.crc32(json.dumps(tables, sort_keys=True).encode()))
    for table in TABLES:
        rows = tables.get(table.name, [])
        if table.parent:
            for key, group in groupby(rows, key=lambda row: table.key(row)[0]):
                body += _section(f"{table.name}/{key}", table, list(group))
        elif rows:
            body += _section(table.name, table, rows)
    if len(body) > MAX_BYTES:
        raise UserError(f"the tables pack to {len(body)} bytes; the limit is {MAX_BYTES}")
    return _HEADER.pack(_KIND, _VERSION, len(body), zlib.crc32(body)) + body


def _stored_columns(table: Table) -> list[str]:
    return table.names[1:] if table.parent else table.names


def _section(name: str, table: Table, rows: list[dict[str, Any]]) -> bytes:
    columns = [[row[column] for row in rows] for column in _stored_columns(table)]
    for column in columns if table.is_sorted else ():
        while column and column[-1] is None:
            column.pop()
    text = json.dumps(columns, ensure_ascii=False, separators=(",", ":"))
    level = 0 if table.parent else 9  # these are read between a key and its frame
    packed = zlib.compress(text.encode(), level, wbits=-_WINDOW_BITS)
    return _SECTION.pack(len(name), len(packed)) + name.encode() + packed


def decode(pack: bytes) -> Tables | None:
    """None if the pack is damaged, or of a version that this release does not know."""
    body = pack[_HEADER.size :]
    if pack[: _HEADER.size] != _HEADER.pack(_KIND, _VERSION, len(body), zlib.crc32(body)):
        return None
    known = {table.name: table for table in TABLES}
    tables: Tables = {}
    body = body[_CONTENTS.size :]
    while body:
        name_length, length = _SECTION.unpack_from(body)
        start = _SECTION.size + name_length
        name, _slash, key = body[_SECTION.size : start].decode().partition("/")
        columns = json.loads(zlib.decompress(body[start : start + length], wbits=-_WINDOW_BITS))
        body = body[start + length :]
        if name in known:
            rows = ((key, *row) if key else row for row in zip_longest(*columns))
            tables.setdefault(name, []).extend(
                dict(zip(known[name].names, row, strict=True)) for row in rows
            )
    return tables


def version(pack: bytes) -> str:
    """As the handheld shows it under Settings."""
    return f"{_CONTENTS.unpack_from(pack, _HEADER.size)[0]:08x}"
