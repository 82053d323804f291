"""The bill of materials."""

from __future__ import annotations

import csv
import io
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from gearcad.shapes.bodies import Body


class BomLine(NamedTuple):
    """One article. `mass` is that of one piece in kg; None for an envelope whose catalogue gives none."""

    item: int
    name: str
    quantity: int
    designation: str
    material: str
    mass: float | None


def bom_lines(bodies: Iterable[Body], volumes: Mapping[str, float]) -> list[BomLine]:
    """One line for each prototype. `volumes` holds theirs, in mm³."""
    bodies = list(bodies)
    counts = Counter(body.prototype for body in bodies)
    firsts = {body.prototype: body for body in reversed(bodies)}
    lines = []
    for item, (name, quantity) in enumerate(counts.items(), 1):
        body = firsts[name]
        mass = body.mass or 1e-9 * body.density * volumes[name] or None
        lines.append(BomLine(item, name, quantity, body.designation, body.material, mass))
    return lines


def bom_csv(bodies: Iterable[Body], volumes: Mapping[str, float]) -> str:
    """The text of `bom.csv`."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["item", "name", "quantity", "designation", "material", "mass_kg", "total_mass_kg"])
    for line in bom_lines(bodies, volumes):
        masses = [_figure(line.mass * count) if line.mass else "" for count in (1, line.quantity)]
        writer.writerow(
            [line.item, _text(line.name), line.quantity, _text(line.designation), _text(line.material), *masses]
        )
    return text.getvalue()


def _figure(mass: float) -> str:
    return f"{mass:.3f}" if mass >= 0.1 else f"{mass:.6f}".rstrip("0").rstrip(".")


def _text(cell: str) -> str:
    """The cell on one line, in plain signs, and with an apostrophe where a spreadsheet would start a formula."""
    cell = " ".join(cell.replace("×", "x").replace("°", " deg").split())
    for separator in ";,":
        first, *others = cell.split(separator)
        cell = separator.join([first, *(_defused(piece) for piece in others)])
    return _defused(cell)


def _defused(text: str) -> str:
    return f"'{text}" if text.lstrip(' "').startswith(("=", "+", "-", "@")) else text
