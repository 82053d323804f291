"""The drawing of a rack (ISO 2203): its side with the end teeth, its section, and its plan."""

from __future__ import annotations

import math

import numpy as np
import shapely

from gearcad.drivetrain.parts import Part
from gearcad.drivetrain.results import Results
from gearcad.geometry.rack import Rack
from gearcad.report.drawings import symbols, tolerances
from gearcad.report.drawings.dimensions import DOWN, LEFT, RIGHT, UP, Size, stack
from gearcad.report.drawings.gears import FINISH_NOTE
from gearcad.report.drawings.marks import Block, Points
from gearcad.report.drawings.meridians import flattened
from gearcad.report.drawings.sections import Figure, paint
from gearcad.report.drawings.sheet import Drawing
from gearcad.report.drawings.tables import notes
from gearcad.report.drawings.tooth_data import kind_of, material_text, tooth_notes, tooth_table
from gearcad.report.drawings.view import View


def rack_drawing(part: Part[Rack], results: Results, name: str, quantity: int) -> Drawing:
    rack = part.item
    start, end = rack_ends(rack)

    def views(scale: float) -> Block:
        side, cut, plan = View(scale), View(scale), View(scale)
        draw_side(side, rack)
        stack(side, DOWN, [Size(start - 1j * rack.H, end - 1j * rack.H)])
        stack(side, UP, [Size(start - 1j * rack.h_f, complex(start + rack.p_t / 2, rack.h_a))])
        symbols.roughness(side, [(start + end) / 2], UP, tolerances.flank_finish(rack))
        paint(cut, [rack_section(rack)])
        back = -1j * rack.H
        stack(cut, DOWN, [Size(back, back + rack.width)])
        stack(cut, RIGHT, [Size(back + rack.width, complex(rack.width, top)) for top in (0.0, rack.h_a)])
        stack(cut, LEFT, [Size(-1j * rack.h_f, 1j * rack.h_a)])
        block = side.finish().beside(cut.finish())
        if not rack.helix_angle:
            return block
        # Seen from the teeth, with z = 0 at the bottom.
        lean = complex(rack.width * math.tan(math.radians(rack.helix_angle)), rack.width)
        plan.line([start, end, end + lean, start + lean, start])
        for step in (-1.6, 0.0, 1.6):
            plan.line((start + end) / 2 + step / scale + np.array([0, lean]), "THIN")
        return block.above(plan.finish())

    remarks = [*tooth_notes(rack), "Both ends follow the middle of a tooth space, so that racks can be butted."]
    remarks += [f"{tolerances.GENERAL_NOTE} {FINISH_NOTE}", tolerances.STAR_NOTE]
    extent = max(end - start, rack.width, rack.H)
    panels = [tooth_table(part, results), notes(remarks)]
    return Drawing(name, kind_of(rack), views, extent, 100, panels, material_text(rack), quantity)


def rack_ends(rack: Rack) -> tuple[float, float]:
    start = (rack.first_tooth - 0.5) * rack.p_t
    return start, start + rack.teeth * rack.p_t


def rack_section(rack: Rack) -> Figure:
    """With x across the width, and y from the datum line toward the tips."""
    body, tooth = shapely.box(0, -rack.H, rack.width, -rack.h_f), shapely.box(0, -rack.h_f, rack.width, rack.h_a)
    return Figure([body], [tooth], shadow=body | tooth, pitch=[np.array([0j, rack.width])])


def draw_side(view: View, rack: Rack, origin: complex = 0j, way: complex = 1, layer: str = "OUTLINE") -> None:
    """The face at z = 0, seen from outside: its length runs `way`, and its teeth point to the left of that."""
    start, end = rack_ends(rack)
    normal = flattened(rack.normal_tooth())[:-1]
    tooth: Points = normal.imag / math.cos(rack.beta) + 1j * normal.real
    root, back = -1j * rack.h_f, -1j * rack.H
    first, last = tooth + start + rack.p_t / 2, tooth + end - rack.p_t / 2
    lines = [[*first[::-1], start + root, start + back, end + back, end + root, *last[::-1]]]
    if rack.teeth > 1:
        lines.append([first[first.imag.argmax()], last[last.imag.argmax()]])
        view.line(origin + way * np.array([first[-1], last[0]]), "THIN")
    for points in lines:
        view.line(origin + way * np.array(points), layer)
    view.axis(origin + way * start, origin + way * end, "PITCH")
