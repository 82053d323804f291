"""CSV tables: those that ship with gearcad, and those that users write."""

from __future__ import annotations

import csv
import functools
from collections.abc import Iterable
from importlib import resources
from pathlib import Path
from typing import Any

Row = dict[str, Any]


@functools.cache
def packaged_table(package: str, name: str) -> tuple[Row, ...]:
    """The rows of `data/NAME.csv` in a package. Numbers are floats, and an empty cell is None."""
    text = (resources.files(package) / "data" / f"{name}.csv").read_text(encoding="utf-8")
    return tuple({column: _cell(cell) for column, cell in row.items()} for row in csv.DictReader(text.splitlines()))


def user_table(path: str | Path, required: Iterable[str], optional: Iterable[str] = ()) -> list[Row]:
    """The rows of a user's CSV file under the given column names, with cells as in `packaged_table`."""
    columns = [*required, *optional]
    rows = csv.DictReader(Path(path).read_text(encoding="utf-8-sig").splitlines())
    return [{column: _cell(row.get(column, "")) for column in columns} for row in rows]


def _cell(text: str) -> float | str | None:
    try:
        return float(text)
    except ValueError:
        return text or None
