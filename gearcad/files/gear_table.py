"""Gears from flat text: the flags of one gear, or the rows of a CSV table."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gearcad.errors import DesignError
from gearcad.files.syntax import typed_value
from gearcad.geometry.kinds import GEAR_TYPES
from gearcad.schema import Key, Keyed, keys_of, shown
from gearcad.sizing.specs import GearSpec
from gearcad.spreadsheet import Columns, Line, read_lines

MOST_GEARS = 10_000


@dataclass(frozen=True)
class GearRow:
    """A row of a gear table, with its `[gear]` keys as they were typed."""

    line: int
    name: str
    keys: dict[str, Any]
    faults: tuple[str, ...]


def gear_keys() -> dict[str, Key]:
    """The `[gear]` keys of every type. Of keys with one name, the first type's stands for all."""
    keys: dict[str, Key] = {}
    tables: list[type[Keyed]] = [GearSpec, *GEAR_TYPES.values()]
    for table in tables:
        keys |= {name: entry for name, entry in keys_of(table).items() if name not in keys}
    return keys


def read_gear_table(path: str | os.PathLike[str]) -> list[GearRow]:
    """The rows of a table whose columns are `name` and `[gear]` keys; `basic_rack.addendum` reaches into a table."""
    known = {"name": "name"}
    for name, entry in gear_keys().items():
        known |= dict.fromkeys((name, *entry.aliases), name)
        for table in (kind for kind in entry.kinds if isinstance(kind, type) and issubclass(kind, Keyed)):
            known |= {f"{name}.{inner}": f"{name}.{inner}" for inner in keys_of(table)}
    try:
        lines = read_lines(path, Columns(known, text=("name", "material", "material.name")), MOST_GEARS)
    except DesignError as error:
        raise error.within(os.fspath(path)) from None
    first_lines: dict[str, int] = {}
    return [_row(line, first_lines) for line in lines]


def _row(line: Line, first_lines: dict[str, int]) -> GearRow:
    cells, faults = dict(line.cells), list(line.faults)
    name = cells.pop("name", f"line-{line.number}")
    if first_lines.setdefault(name, line.number) != line.number:
        faults.append(f"name = {shown(name)} is that of line {first_lines[name]}; give each gear its own name")
    keys = typed_keys({column: cell for column, cell in cells.items() if "." not in column})
    for column, cell in cells.items():
        table, _, inner = column.partition(".")
        if inner and table in cells:
            faults.append(f"{column} = {shown(cell)} contradicts {table} = {shown(cells[table])}; keep one of them")
        elif inner:
            keys.setdefault(table, {})[inner] = cell
    return GearRow(line.number, name, keys, tuple(faults))


def typed_keys(given: Mapping[str, Any]) -> dict[str, Any]:
    """Flags or cells as keys: those left out are dropped, and `{ addendum = 1 }` becomes a table."""
    return {
        name: typed_value(value) if isinstance(value, str) else value
        for name, value in given.items()
        if value is not None
    }
