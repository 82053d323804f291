"""The parts list of an assembly (ISO 7573), numbered as in the bill of materials."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from gearcad.cad.bom import bom_lines
from gearcad.report.drawings.marks import Block
from gearcad.report.drawings.tables import table
from gearcad.shapes.bodies import Body

_MOST_ROWS = 45


def item_numbers(bodies: Sequence[Body]) -> dict[str, int]:
    """By the name of each body."""
    numbers = {line.name: line.item for line in bom_lines(bodies, defaultdict(float))}
    return {body.name: numbers[body.prototype] for body in bodies}


def parts_list(bodies: Sequence[Body]) -> list[Block]:
    rows = [
        (str(line.item), str(line.quantity), line.name, line.designation, line.material)
        for line in bom_lines(bodies, defaultdict(float))
    ]
    head = "Item", "Qty", "Name", "Designation", "Material"
    return [
        table("Parts list", [head, *rows[start : start + _MOST_ROWS]], (11, 10, 43, 62, 50), layer="PARTS_LIST")
        for start in range(0, len(rows), _MOST_ROWS)
    ]
