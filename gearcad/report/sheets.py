"""Sheets as tables: quantity, symbol, value, unit and clause, line by line."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, TypeVar

from gearcad.findings import Sheet, Value
from gearcad.report.markup import Html, capitalised, joined, prose, symbol, symbol_parts, table, tag, worded

T = TypeVar("T")
_ORIGINS = {"given": "G", "assumed": "A"}
_LONGEST_FIGURE = 14  # characters; a longer value is text, and may wrap
_CLAUSE_NUMBER = re.compile(r"^((?:ISO|ISO/TR|DIN) [\d:-]+|Stoica-Leduc) (?=\d)")
# The results that a checker looks for first.
_STRESSED = {"S_H", "S_F", "S_H_static", "S_F_static", "L_10h", "P_rated", "eps_gamma"}


def legend() -> Html:
    given = " marks a value that was given to the calculation, by the design or by its sizing, and "
    assumed = " an assumed value. All others are computed. Figures are rounded for print only."
    return tag("p", _mark("given"), given, _mark("assumed"), assumed, class_="note")


def alike(items: Iterable[T], likeness: Callable[[T], Any]) -> list[list[T]]:
    """The items in groups of equal likeness, in the order of their first members."""
    groups: dict[str, list[T]] = {}
    for item in items:
        groups.setdefault(repr(likeness(item)), []).append(item)
    return list(groups.values())


def printed(sheet: Sheet | None) -> list[tuple[str, str]]:
    """What a reader would see of a sheet."""
    return [(name, worded(line.value, line.unit)) for name, line in sheet.values.items()] if sheet else []


def side_by_side(sheets: Sequence[Sheet], most: int, steps: Mapping[str, str] | None = None) -> Html:
    """Sheets of one kind, a column each and `most` in a table. `steps` are headings, by the symbol that opens each."""
    count = -(-len(sheets) // most)
    size = -(-len(sheets) // count) if sheets else 1
    return joined(_columns(sheets[start : start + size], steps or {}) for start in range(0, len(sheets), size))


def sheet_table(sheet: Sheet, pair: Sequence[str] = (), steps: Mapping[str, str] | None = None) -> Html:
    """One sheet. `pair` names the two gears whose values stand in its tuples."""
    columns, rows, lists = len(pair) or 1, [], []
    for length, run in groupby(sheet.values.items(), lambda entry: _list_length(entry[1])):
        lines = list(run)
        if length and len(lines) > 1:
            lists.append(_list_table(lines))
            continue
        for name, line in lines:
            if pair and isinstance(line.value, tuple) and len(line.value) == 2:
                cells = [_cell(value, line) for value in line.value]
            else:
                cells = [_cell(line.value, line, columns)]
            rows.append(_row(name, [line], cells, steps or {}, columns))
    return joined([_table(pair or ["Value"], rows), lists])


def _columns(sheets: Sequence[Sheet], steps: Mapping[str, str]) -> Html:
    rows = []
    for name, unit in _merged_order(sheets):
        lines = [line if (line := sheet.values.get(name)) and line.unit == unit else None for sheet in sheets]
        cells = [_cell(line.value, line) if line else tag("td") for line in lines]
        rows.append(_row(name, [line for line in lines if line], cells, steps, len(sheets)))
    return _table([sheet.name for sheet in sheets], rows)


def _merged_order(sheets: Sequence[Sheet]) -> list[tuple[str, str]]:
    """The symbols of all the sheets with their units, each after the one that it follows on its own sheet."""
    order: list[tuple[str, str]] = []
    for sheet in sheets:
        position = 0
        for entry in ((name, line.unit) for name, line in sheet.values.items()):
            if entry not in order:
                order.insert(position, entry)
            position = order.index(entry) + 1
    return order


def _table(names: Sequence[str], rows: Sequence[Html]) -> Html:
    headings = ("Quantity", "Symbol", *names, "Unit", "Clause")
    return table(headings, rows, f"sheet of{len(names)}", numeric=range(2, 2 + len(names)))


def _row(name: str, lines: Sequence[Value], cells: Sequence[Html], steps: Mapping[str, str], columns: int) -> Html:
    meanings = dict.fromkeys(line.meaning for line in lines)
    clauses = dict.fromkeys(_cited(line.clause) for line in lines if line.clause)
    heading = tag("tr", tag("th", steps[name], colspan=4 + columns), class_="group") if name in steps else None
    row = tag(
        "tr",
        tag("td", prose(" | ".join(meanings))),
        tag("td", symbol(name), title=name),
        cells,
        tag("td", lines[0].unit),
        tag("td", prose(" | ".join(clauses))),
        class_="stressed" if name in _STRESSED else None,
    )
    return joined([heading, row])


def _cited(clause: str) -> str:
    """A section sign parts the number of a clause from that of its standard."""
    return _CLAUSE_NUMBER.sub(r"\1 §", clause)


def _cell(value: Any, line: Value, span: int = 1) -> Html:
    text = worded(value, line.unit)
    style = "n" + " text" * (len(text) > _LONGEST_FIGURE) + " both" * (span > 1)
    return tag("td", text, _mark(line.origin), class_=style, colspan=span if span > 1 else None)


def _mark(origin: str) -> Html | None:
    return tag("sup", _ORIGINS[origin], class_=origin, title=origin) if origin in _ORIGINS else None


def _list_length(line: Value) -> int:
    return len(line.value) if isinstance(line.value, list) and len(line.value) > 1 else 0


def _list_table(lines: Sequence[tuple[str, Value]]) -> Html:
    """Lists of one length, such as those of a shaft's notches, as the columns of a table of their own."""
    headings = [
        joined(
            [
                prose(capitalised(line.meaning)),
                tag("div", symbol_parts(name) and symbol(name), f", {line.unit}" * bool(line.unit), title=name),
                tag("div", _cited(line.clause), class_="note"),
            ]
        )
        for name, line in lines
    ]
    rows = zip(*([worded(value, line.unit) for value in line.value] for _, line in lines), strict=True)
    numeric = [n for n, (_, line) in enumerate(lines) if not isinstance(line.value[0], str)]
    return table(headings, rows, "lists", numeric)
