"""What flashing one set of tables over another would change, in words."""

from collections import Counter
from typing import Any

from pipecalc_tools.office.tables.schema import TABLES, Table, Tables


def describe_changes(old: Tables, new: Tables) -> list[str]:
    """What a new format brings is summed up, so that it does not bury the rest."""
    lines = []
    for table in TABLES:
        before, after = old.get(table.name, []), new[table.name]
        found = (
            _table_changes(table, before, after) if before else [f"new table of {len(after)} rows"]
        )
        lines += [f"{table.name}: {line}" for line in found]
    return lines


def _table_changes(
    table: Table, old_rows: list[dict[str, Any]], new_rows: list[dict[str, Any]]
) -> list[str]:
    old, new = ({table.key(row): row for row in rows} for rows in (old_rows, new_rows))
    filled = [
        column.name
        for column in table.columns
        if column.since > 1 and not any(row[column.name] for row in old_rows)
    ]
    columns = [name for name in filled if any(row[name] for row in new_rows)]
    parents = {key[0] for key in old}
    whole = Counter(key[0] for key in new if table.parent and key[0] not in parents)
    added = [key for key in new if key not in old and key[0] not in whole]
    summed_up = (
        f"new column{'s' * (len(columns) > 1)} {', '.join(columns)}" if columns else "",
        "; ".join(f"{name} added, with {count} rows" for name, count in whole.items()),
        "; ".join(f"{' '.join(map(str, key))} added" for key in added),
    )
    lines = [line for line in summed_up if line]
    for key in old:
        name = " ".join(map(str, key))
        if key not in new:
            lines.append(f"{name} removed")
        else:
            lines += [
                f"{name}, {column}: {_shown(column, value)} -> {_shown(column, new[key][column])}"
                for column, value in old[key].items()
                if value != new[key][column] and column not in filled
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
