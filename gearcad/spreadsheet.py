"""Reads CSV as spreadsheets save it: any common separator or decimal mark, titles, empty rows and any letter case."""

from __future__ import annotations

import csv
import io
import itertools
import os
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from gearcad.decoding import read_text
from gearcad.errors import DesignError
from gearcad.schema import shown, suggestion
from gearcad.units import is_unit

MOST_BYTES = 20_000_000
MOST_ROWS = 100_000
_SEPARATORS = ",;\t|"
_HEADER_WITHIN = 50  # rows
_HEADING = re.compile(r"(.+?)\s*(?:\((.*)\)|\[(.*)\])")
_REMARKS = re.compile(r"(?i)#.*|(notes?|comments?|remarks?|description|name|level|case|no\.?|nr\.?|id)")
_FIGURES = re.compile(r"([-+]?[\d.,](?:[\d.,]|[ '’](?=\d{3}))*)(\D.*)?", re.DOTALL)
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_TOTALS = re.compile(r"(?i)(grand )?(totals?|sum|summe|gesamt|somme|totale):?")
_LOOKALIKES = str.maketrans(dict.fromkeys("\xa0\u2009\u202f", " ") | {"\u200b": None, "−": "-"})
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．－＋", "0123456789.-+")


@dataclass(frozen=True)
class Line:
    """One row: its line in the file, its filled cells by column, and what is wrong with it.

    Numbers are still text, with a decimal point and with the unit of their heading.
    """

    number: int
    cells: dict[str, str]
    faults: tuple[str, ...]


@dataclass(frozen=True)
class Columns:
    """What a table may hold. `known` maps each heading to its column; cells of `text` columns are never numbers."""

    known: Mapping[str, str]
    required: Collection[str] = ()
    text: Collection[str] = ()
    others_allowed: bool = False

    def find(self, heading: str) -> tuple[str | None, str]:
        """The column that a heading stands for, and the unit that it gives in brackets."""
        match = _HEADING.fullmatch(heading := heading.strip()[:200])
        name, unit = (match[1], (match[2] or match[3] or "").strip()) if match else (heading, "")
        # A catalogue has both d and D, so letter case is free only where it tells no two columns apart.
        alike = {column for known, column in self.known.items() if _folded(known) == _folded(name)}
        return self.known.get(name) or (alike.pop() if len(alike) == 1 else None), "" if unit in ("-", "1") else unit


def read_lines(path: str | os.PathLike[str], columns: Columns, most_rows: int = MOST_ROWS) -> list[Line]:
    """The rows under the header. Raises `DesignError`, without the file's name, where the whole table is unusable."""
    text = read_text(path, MOST_BYTES)
    separator, header_line, headings = _find_header(text, columns)
    found = [columns.find(heading) for heading in headings]
    if faults := _header_faults(headings, [column for column, _ in found], columns):
        raise DesignError(*faults).within(f"line {header_line}")
    below = (row for row in _rows(text, separator) if row[0] > header_line and row[1] != headings)
    rows = list(itertools.islice(below, most_rows + 1))
    if len(rows) > most_rows:
        raise DesignError(f"has more than {most_rows} rows, which is the limit; split it into several files")
    if rows and (units := _units_row(rows[0][1])):
        found = [
            (column, unit or below)
            for (column, unit), below in zip(found, itertools.chain(units, itertools.repeat("")), strict=False)
        ]
        del rows[0]
    if len(rows) > 1 and _TOTALS.fullmatch(next(filter(None, rows[-1][1]))):
        del rows[-1]
    if not rows:
        raise DesignError(f"has no rows under its header in line {header_line}; add at least one")
    numeric = [column is not None and column not in columns.text for column, _ in found]
    marks = {_decimal_mark(cell) for _, cells in rows for cell in itertools.compress(cells, numeric)} - {None}
    lines = []
    for number, cells in rows:
        values, faults = {}, []
        if any(cell and not heading for heading, cell in itertools.zip_longest(headings[1:], cells[1:])):
            hint = 'write decimals with a point, or quote them as "1,5"' if separator == "," else "add the heading"
            faults.append(f"has a value under no heading; {hint}")
        for (column, unit), cell, is_numeric in zip(found, cells, numeric, strict=False):
            if column and cell:
                try:
                    values[column] = _with_point(cell, unit, separator, marks) if is_numeric else cell
                except DesignError as error:
                    faults.append(f"{column} = {shown(cell)} {error}")
        lines.append(Line(number, values, tuple(faults)))
    return lines


def _rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each row that holds anything and is no comment, with the line on which it starts."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for row in reader:
            cells = [cell.translate(_LOOKALIKES).strip() for cell in row]
            if any(cells) and not (cells[0].startswith("#") and not any(cells[1:])):
                if any(cell.count(separator) > 1 and "\n" in cell for cell in cells) and text.count('"') % 2:
                    raise csv.Error
                # ="007" is how a spreadsheet is told to keep text as it is.
                yield start, [re.sub(r'^="(.*)"$', r"\1", cell) if cell[:1] == "=" else cell for cell in cells]
            start = reader.line_num + 1
    except csv.Error:
        raise DesignError(f"line {start}: a quote is opened and not closed, or a cell is too long; mend it") from None


def _find_header(text: str, columns: Columns) -> tuple[str, int, list[str]]:
    """The separator and the row that give the most known headings; of equals, the first."""
    candidates, unreadable = [], None
    for separator in _SEPARATORS:
        try:
            for number, cells in itertools.islice(_rows(text, separator), _HEADER_WITHIN):
                known = {columns.find(cell)[0] for cell in cells[:500]} - {None}
                candidates.append((len(known), -number, separator, cells))
        except DesignError as error:
            unreadable = unreadable or error
    if not candidates:
        raise unreadable or DesignError("is empty; give a header and at least one row")
    count, line, separator, headings = max(candidates, key=lambda candidate: candidate[:2])
    if not count:
        names = ", ".join(columns.required or list(columns.known)[:6])
        raise DesignError(f"has no header; start with a row that names the columns, such as {names}")
    return separator, -line, headings


def _header_faults(headings: list[str], found: list[str | None], columns: Columns) -> list[str]:
    absent = [heading for heading, column in columns.known.items() if column not in found]
    faults = [
        f"the column {column} stands twice; keep one of them, with its letter case as in the manual"
        for column in dict.fromkeys(found)
        if column and found.count(column) > 1
    ]
    for heading, column in zip(headings[:500], found, strict=False):
        if heading and not column and not _REMARKS.fullmatch(heading):
            near = suggestion(heading, absent, closeness=0.8 if columns.others_allowed else 0.6)
            if near or not columns.others_allowed:
                faults.append(f"unknown column {shown(heading)}{near or '; remove it, or start its heading with #'}")
    return faults + [f"the column {column} is missing; add it" for column in columns.required if column not in found]


def _units_row(cells: list[str]) -> list[str]:
    """The unit of each column, if the row holds nothing else."""
    units = [cell.strip("()[]-– ") for cell in cells]
    known = [is_unit(unit) or unit in ("", "%") for unit in units]
    return units if all(known) and any(units) else []


def _folded(heading: str) -> str:
    return re.sub(r"[\s_-]+", "", heading.casefold())


def _decimal_mark(cell: str) -> str | None:
    """The decimal mark that a cell proves the file to use, if it proves one."""
    match = _FIGURES.fullmatch(cell)
    marks = re.findall("[.,]", match[1]) if match and not _EITHER_WAY.fullmatch(match[1]) else []
    return marks[-1] if marks and marks.count(marks[-1]) == 1 else None


def _with_point(cell: str, unit: str, separator: str, marks: set[str | None]) -> str:
    """A number with a decimal point and without thousands separators. Other text stays as it is."""
    match = _FIGURES.fullmatch(cell.translate(_FULL_WIDTH))
    if not match:
        return cell
    figures, rest = match[1], match[2] or ""
    mark = _mark_of(figures, separator, marks) if _EITHER_WAY.fullmatch(figures) else _decimal_mark(figures)
    whole, point, decimals = figures.rpartition(mark) if mark else (figures, "", "")
    if not re.fullmatch(r"[-+]?(\d*|[1-9]\d{0,2}([.,'’ ]\d{3})+)", whole) or not re.fullmatch(r"\d*", decimals):
        return cell
    number = re.sub(r"[.,'’ ]", "", whole) + (point and ".") + decimals + rest
    return f"{number} {unit}" if unit and re.fullmatch(r"([eE][-+]?\d+|/\d+)?", rest) else number


def _mark_of(figures: str, separator: str, marks: set[str | None]) -> str | None:
    """The decimal mark of a number such as 1,250, or None if the file shows that it separates thousands."""
    written, usual = figures[-4], "," if separator == ";" else "."
    if marks == {written} or (written == usual and (written in marks or not marks)):
        return written
    if marks == {usual} and separator in ",;":
        return None
    raise DesignError(
        f"may mean {figures.replace(written, '')} or {float(figures.replace(',', '.')):g}; "
        f"write {figures.replace(written, '')} or {figures}0"
    )
