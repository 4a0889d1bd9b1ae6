"""The pack that storage/tables.py reads. docs/formats.md describes it."""

import json
import struct
import zlib
from itertools import groupby, zip_longest
from pathlib import Path
from typing import Any

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.office.tables.schema import FORMAT, TABLES, Table, Tables
from pipecalc_tools.office.tables.upgrade import free_limiters, upgrade

MAX_BYTES = 24_064  # format 3 could have 22 kB, and must have space to be upgraded
_KIND, _VERSION = b"PCTB", 1
_HEADER = struct.Struct("<4sHII")
_CONTENTS = struct.Struct("<I")
_SECTION = struct.Struct("<BH")
_WINDOW_BITS = 10  # the device allocates a window of this size to unpack a section


def build_pack(folder: Path | None = None, notes: list[str] | None = None) -> bytes:
    from pipecalc_tools.office.tables.folder import read_tables  # reading sheets is slow to import

    return encode(read_tables(folder, notes))


def encode(tables: Tables) -> bytes:
    # The version is of the contents: another laptop's zlib may pack them to other bytes.
    body = _CONTENTS.pack(zlib.crc32(json.dumps(tables, sort_keys=True).encode()))
    body += _section("format", [[FORMAT]], 9)
    for table in TABLES:
        rows = tables.get(table.name, [])
        if table.parent:
            for key, group in groupby(rows, key=lambda row: table.key(row)[0]):
                body += _sections(f"{table.name}/{key}", table, list(group))
        elif rows:
            body += _sections(table.name, table, rows)
    if len(body) > MAX_BYTES:
        raise UserError(f"the tables pack to {len(body)} bytes; the limit is {MAX_BYTES}")
    return _HEADER.pack(_KIND, _VERSION, len(body), zlib.crc32(body)) + body


def _stored_columns(table: Table) -> dict[str, list[str]]:
    """By the ending of their section's name. Firmware never sees a column that is newer than it."""
    stored: dict[str, list[str]] = {}
    for column in table.columns[1:] if table.parent else table.columns:
        stored.setdefault(f"+{column.since}" if column.since > 1 else "", []).append(column.name)
    return stored


def _sections(name: str, table: Table, rows: list[dict[str, Any]]) -> bytes:
    sections = b""
    for ending, names in _stored_columns(table).items():
        columns = [[row[column] for row in rows] for column in names]
        for column in columns if table.is_sorted else ():
            while column and column[-1] is None:
                column.pop()
        if any(columns):
            level = 0 if table.parent else 9  # these are read between a key and its frame
            sections += _section(name + ending, columns, level)
    return sections


def _section(name: str, columns: list[list[Any]], level: int) -> bytes:
    text = json.dumps(columns, ensure_ascii=False, separators=(",", ":"))
    packed = zlib.compress(text.encode(), level, wbits=-_WINDOW_BITS)
    return _SECTION.pack(len(name), len(packed)) + name.encode() + packed


def _unpacked(pack: bytes) -> dict[str, list[list[Any]]]:
    sections, body = {}, pack[_HEADER.size + _CONTENTS.size :]
    while body:
        name_length, length = _SECTION.unpack_from(body)
        start = _SECTION.size + name_length
        text = zlib.decompress(body[start : start + length], wbits=-_WINDOW_BITS)
        sections[body[_SECTION.size : start].decode()] = json.loads(text)
        body = body[start + length :]
    return sections


def decode(pack: bytes) -> Tables | None:
    """None if the pack is damaged, or of a version that this release does not know.

    A table that came after the pack's format is absent, and such a column is blank.
    """
    body = pack[_HEADER.size :]
    if pack[: _HEADER.size] != _HEADER.pack(_KIND, _VERSION, len(body), zlib.crc32(body)):
        return None
    if format_of(pack) > FORMAT:
        return None
    known, sections = {table.name: table for table in TABLES}, _unpacked(pack)
    tables: Tables = {}
    for section in sections:
        name, _slash, key = section.partition("/")
        if name in known and "+" not in key:
            columns: dict[str, list[Any]] = {}
            for ending, names in _stored_columns(known[name]).items():
                stored = sections.get(section + ending, [[]] * len(names))
                columns |= dict(zip(names, stored, strict=True))
            parent = {known[name].names[0]: key} if key else {}
            tables.setdefault(name, []).extend(
                parent | dict(zip(columns, row, strict=True))
                for row in zip_longest(*columns.values())
            )
    return tables


def format_of(pack: bytes) -> int:
    """Of the tables in a sound pack."""
    return int(_unpacked(pack).get("format", [[1]])[0][0])


def upgraded(pack: bytes, shipped: bytes) -> bytes:
    """An owner's pack in today's format."""
    tables, as_shipped = decode(pack) or {}, decode(shipped) or {}
    if format_of(pack) < FORMAT:
        tables = upgrade(tables, as_shipped, format_of(pack))
    tables = as_shipped | tables
    return encode(tables | {"limiters": free_limiters(tables["limiters"], tables["valves"])})


def version(pack: bytes) -> str:
    """As the handheld shows it under Settings."""
    return f"{_CONTENTS.unpack_from(pack, _HEADER.size)[0]:08x}"
