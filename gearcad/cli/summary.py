"""Results as tables for the terminal."""

from __future__ import annotations

import shutil
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from gearcad.cli.terminal import harmless
from gearcad.drivetrain.results import Results
from gearcad.findings import Sheet

_STYLES = {"pass": "green", "warn": "yellow", "fail": "bold red"}
# The values that are shown of each subject, where it has them. The JSON and the report hold them all.
_GEAR = ("z", "m_n", "beta", "x", "b", "d", "d_a", "d_f", "W_k")
_MESH = ("u", "a", "alpha_wt", "eps_alpha", "eps_beta", "backlash")
_RATING = ("method", "F_t", "S_H", "S_F", "P_rated")
_BEARING = ("designation", "type", "C", "P", "n", "L_10h")
_SUMMARY = ("designation", "ratio", "output_speed", "efficiency", "oil_temperature")


def print_results(results: Results, title: str, *, everything: bool = True) -> None:
    """The main figures, the checks, the assumptions and the verdict; or less the passed checks and assumptions."""
    _console().print(Text(harmless(title), style="bold"))
    _print_sheets("gear", [(sheet.name, sheet) for sheet in results.gears], _GEAR)
    _print_sheets("mesh", [(" / ".join(mesh.gears), mesh.geometry) for mesh in results.meshes], _MESH)
    _print_sheets("rating", [(" / ".join(mesh.gears), mesh.rating) for mesh in results.meshes if mesh.rating], _RATING)
    _print_sheets("bearing", [(sheet.name, sheet) for sheet in results.bearings], _BEARING)
    for name, sheet in results.summaries.items():
        if shown := [f"{s} {figure(sheet[s])} {sheet.values[s].unit}".rstrip() for s in _SUMMARY if s in sheet]:
            _console().print(Text(harmless(f"{name}: {', '.join(shown)}")))
    if everything:
        print_table(
            ("assumed for", "key", "value", "why"),
            [(a.subject, a.key, f"{figure(a.value)} {a.unit}".rstrip(), a.reason) for a in results.assumptions],
        )
        print_table(
            ("status", "check", "subject", "value", "limit"),
            [(Text(c.status, _STYLES[c.status]), c.id, c.subject, c.value, c.limit) for c in results.checks],
        )
    console = _console()
    console.print()
    for text in results.not_checked:
        console.print(Text.assemble(("not checked: ", "cyan"), harmless(text)), soft_wrap=True)
    # What needs attention comes last, where the eye is.
    for status in ("warn", "fail"):
        for check in (check for check in results.checks if check.status == status):
            message = harmless(f"{check.subject}, {check.id}: {check.message}")
            console.print(Text.assemble((f"{status}: ", _STYLES[status]), message), soft_wrap=True)
    counts = Counter(check.status for check in results.checks)
    tally = f"{counts['pass']} passed, {counts['warn']} with a warning, {counts['fail']} failed"
    console.print(Text.assemble(("OK", "bold green") if results.ok else ("NOT OK", "bold red"), f": {tally}"))


def print_table(headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    rows = list(rows)
    if not rows:
        return
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading, cells in zip(headings, zip(*rows, strict=True), strict=True):
        words = any(isinstance(cell, str | Text) for cell in cells)
        table.add_column(Text(harmless(heading)), justify="left" if words else "right", overflow="fold")
    for row in rows:
        table.add_row(*(cell if isinstance(cell, Text) else Text(harmless(figure(cell))) for cell in row))
    _console().print("", table, sep="")


def figure(value: Any) -> str:
    """A value to the digits that are worth reading.

    >>> figure((141.3402, 0.14499, 127352.4, 20.0))
    '141.34 / 0.145 / 127352 / 20'
    """
    if isinstance(value, tuple | list):
        return " / ".join(map(figure, value))
    if not isinstance(value, float):
        return "" if value is None else str(value)
    if not 1e-3 <= abs(value) < 1e7:
        return "0" if abs(value) < 1e-9 else f"{value:.3g}"
    return f"{value:.0f}" if abs(value) >= 1e4 else f"{value:.3f}".rstrip("0").rstrip(".")


def _print_sheets(subject: str, sheets: Sequence[tuple[str, Sheet]], symbols: Sequence[str]) -> None:
    units = {s: sheet.values[s].unit for s in symbols for _, sheet in sheets if s in sheet}
    print_table(
        [subject, *(f"{symbol} {unit}".rstrip() for symbol, unit in units.items())],
        [(name, *(getattr(sheet.values.get(symbol), "value", None) for symbol in units)) for name, sheet in sheets],
    )


def _console() -> Console:
    # In a file or a pipe, rows stay on one line for grep.
    return Console(highlight=False, width=shutil.get_terminal_size().columns if sys.stdout.isatty() else 200)
