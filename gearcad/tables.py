"""CSV tables: those that ship with gearcad, and those that users write."""

from __future__ import annotations

import csv
import functools
import math
import re
from collections.abc import Collection, Iterable
from importlib import resources
from pathlib import Path
from typing import Any

from gearcad.errors import DesignError
from gearcad.spreadsheet import Columns, read_lines

Row = dict[str, Any]
_NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?")


@functools.cache
def packaged_table(package: str, name: str) -> tuple[Row, ...]:
    """The rows of `data/NAME.csv` in a package. Numbers are floats, and an empty cell is None."""
    text = (resources.files(package) / "data" / f"{name}.csv").read_text(encoding="utf-8")
    return tuple({column: _cell(cell) for column, cell in row.items()} for row in csv.DictReader(text.splitlines()))


def user_table(
    path: str | Path, required: Iterable[str], optional: Iterable[str] = (), text: Collection[str] = ()
) -> list[Row]:
    """The rows of a user's CSV file under the given column names, with cells as in `packaged_table`.

    The `text` columns stay text, and so does a number with a unit, its own or its heading's, for a key to convert.
    Raises `DesignError` with every fault of the file. A required column must be filled in each row. Where no column
    is required, an unknown one is refused, since it may be the only sign of a wrong heading.
    """
    required = tuple(required)
    columns = Columns({name: name for name in (*required, *optional)}, required, text, others_allowed=bool(required))
    try:
        lines = read_lines(path, columns)
        faults = [
            f"line {line.number}: {fault}"
            for line in lines
            for fault in line.faults or [f"{name} is empty; fill it in" for name in required if name not in line.cells]
        ]
        if faults:
            raise DesignError(*faults)
    except DesignError as error:
        raise error.within(str(path)) from None
    return [{name: _user_cell(line.cells.get(name, ""), name in text) for name in columns.known} for line in lines]


def _user_cell(cell: str, is_text: bool) -> float | str | None:
    # Python's float also takes "nan", "inf" and "1_0", which are no numbers in a table.
    return float(cell) if not is_text and _NUMBER.fullmatch(cell) and math.isfinite(float(cell)) else cell or None


def _cell(text: str) -> float | str | None:
    try:
        return float(text)
    except ValueError:
        return text or None
