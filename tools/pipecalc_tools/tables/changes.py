"""What flashing one set of tables over another would change, in words."""

from typing import Any

from pipecalc_tools.tables.schema import TABLES, Table, Tables


def describe_changes(old: Tables, new: Tables) -> list[str]:
    return [
        f"{table.name}: {line}"
        for table in TABLES
        for line in _table_changes(table, old.get(table.name, []), new[table.name])
    ]


def _table_changes(
    table: Table, old_rows: list[dict[str, Any]], new_rows: list[dict[str, Any]]
) -> list[str]:
    old, new = ({table.key(row): row for row in rows} for rows in (old_rows, new_rows))
    lines = []
    for key in old | new:
        name = " ".join(map(str, key))
        if key not in new:
            lines.append(f"{name} removed")
        elif key not in old:
            lines.append(f"{name} added")
        else:
            lines += [
                f"{name}, {column}: {_shown(column, value)} -> {_shown(column, new[key][column])}"
                for column, value in old[key].items()
                if value != new[key][column]
            ]
    if not table.parent and [key for key in old if key in new] != [
        key for key in new if key in old
    ]:
        lines.append("rows in another order")
    return lines


def _shown(column: str, value: Any) -> str:
    if column == "in_stock":
        return "yes" if value else "no"
    return "empty" if value is None else str(value)
