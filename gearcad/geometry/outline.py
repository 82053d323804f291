"""The transverse section at z = 0 as closed loops of lines and arcs, for laser and wire cutting."""

from __future__ import annotations

import cmath
import math

import numpy as np

from gearcad.elements.keyways import key_section
from gearcad.errors import DesignError
from gearcad.geometry.flank import Piece
from gearcad.geometry.gear import Gear
from gearcad.geometry.rack import Rack
from gearcad.geometry.section import section
from gearcad.geometry.toothed import Toothed

# Corners (x, y, bulge), where the bulge is tan(angle / 4) of the arc to the next corner, as in DXF.
Loop = list[tuple[float, float, float]]
TOLERANCE_MODULES = 1e-4


def outline(gear: Toothed, kerf: float = 0.0, tolerance: float | None = None) -> list[Loop]:
    """The outer loop, then those of the bore and the holes. End chamfers and lead corrections are left out.

    With a `kerf`, the loops are the path of the middle of a cut that wide.
    """
    tolerance = tolerance or TOLERANCE_MODULES * gear.module
    if isinstance(gear, Gear):
        loops = _gear_loops(gear, tolerance / 2)
    elif isinstance(gear, Rack):
        loops = [_rack_loop(gear, tolerance / 2)]
    else:
        raise DesignError("only cylindrical gears and racks have a flat outline; write this one as STEP or STL")
    return _with_kerf(loops, kerf, gear.module / 10, tolerance / 2) if kerf else loops


def _gear_loops(gear: Gear, tolerance: float) -> list[Loop]:
    body = gear.body
    back = body.rim_diameter if gear.internal else body.hub_diameter
    strips, order = section(gear.flank, gear.teeth, gear.sector_teeth, back / 2)
    arcs = [_arcs(strip.piece, tolerance) for strip in strips]
    teeth = [
        (turned.real, turned.imag, bulge)
        for strip, pitch in order
        for point, bulge in arcs[strip]
        for turned in [point * cmath.rect(1.0, math.tau * pitch / gear.teeth)]
    ]
    if gear.internal:
        return [teeth] if gear.sector_teeth else [_circle(back), teeth]
    centres = [cmath.rect(body.hole_circle / 2, angle) for angle in body.hole_angles]
    return [
        teeth,
        *([_bore(gear.bore, gear.keyway)] if gear.bore else []),
        *(_circle(body.hole_diameter, c) for c in centres),
    ]


def _arcs(piece: Piece, tolerance: float) -> list[tuple[complex, float]]:
    """Arcs through the ends and the middle of ever shorter stretches, until their quarter points fit too."""
    radii, angles = piece.polar(np.linspace(0.0, 1.0, 5))
    start, *quarters, end = points = (radii * np.exp(1j * angles)).tolist()
    # The angle at a point of an arc, between the chords to its ends, is half the arc's.
    halves = [cmath.phase((end - point) / (point - start)) for point in quarters]
    errors = [
        abs(half - halves[1]) * abs((end - p) * (p - start) / (end - start))
        for half, p in zip(halves, quarters, strict=True)
    ]
    if abs(points[0] - points[-1]) < tolerance or max(errors) < 0.8 * tolerance:
        return [(start, math.tan(halves[1] / 2) if abs(halves[1]) > 1e-9 else 0.0)]
    return _arcs(piece.between(0.0, 0.5), tolerance) + _arcs(piece.between(0.5, 1.0), tolerance)


def _circle(diameter: float, centre: complex = 0j) -> Loop:
    return [(centre.real + side * diameter / 2, centre.imag, 1.0) for side in (1, -1)]


def _bore(diameter: float, keyway: bool) -> Loop:
    if not keyway:
        return _circle(diameter)
    key, radius = key_section(diameter), diameter / 2
    half, floor, angle = key.b / 2, radius + key.t2, math.asin(key.b / diameter)
    mouth = radius * math.cos(angle)
    return [
        (mouth, half, math.tan((math.pi - angle) / 2)),
        (mouth, -half, 0.0),
        (floor, -half, 0.0),
        (floor, half, 0.0),
    ]


def _rack_loop(rack: Rack, tolerance: float) -> Loop:
    stretch, tooth = 1 / math.cos(rack.beta), rack.normal_tooth()
    if rack.beta:
        # The root's arcs become ellipses in the transverse section.
        tooth = [(x, y, 0.0) for x, y in _flattened(tooth, tolerance / stretch)]
    start = (rack.first_tooth - 0.5) * rack.p_t
    end = start + rack.teeth * rack.p_t
    loop = [
        (x, y * stretch + (rack.first_tooth + n) * rack.p_t, bulge) for n in range(rack.teeth) for x, y, bulge in tooth
    ]
    loop += [(-rack.h_f, end, 0.0), (-rack.H, end, 0.0), (-rack.H, start, 0.0), (-rack.h_f, start, 0.0)]
    return [a for a, b in zip(loop, loop[1:] + loop[:1], strict=True) if math.dist(a[:2], b[:2]) > 1e-9]


def _flattened(loop: Loop, tolerance: float) -> list[tuple[float, float]]:
    points = []
    for (x0, y0, bulge), (x1, y1, _) in zip(loop, loop[1:] + loop[:1], strict=True):
        start, chord, angle = complex(x0, y0), complex(x1 - x0, y1 - y0), 4 * math.atan(bulge)
        spoke = chord / (cmath.exp(1j * angle) - 1) if bulge else 0j
        count = max(math.ceil(abs(angle) * math.sqrt(abs(spoke) / (8 * tolerance))), 1)
        points += [start + spoke * (cmath.exp(1j * angle * n / count) - 1) for n in range(count)]
    return [(point.real, point.imag) for point in points]


def _with_kerf(loops: list[Loop], kerf: float, leftover: float, tolerance: float) -> list[Loop]:
    import shapely

    outer, *holes = (_flattened(loop, tolerance / 2) for loop in loops)
    steps = math.ceil(math.pi / 2 * math.sqrt(kerf / (8 * tolerance)))
    part = shapely.Polygon(outer, holes)
    path = part.buffer(kerf / 2, quad_segs=steps)
    # What a cut this wide leaves standing; more than `leftover` in a space would eat the tip clearance.
    left = path.buffer(-kerf / 2, quad_segs=steps).difference(part.buffer(leftover))
    if path.geom_type != "Polygon" or len(path.interiors) != len(holes) or not left.is_empty:
        raise DesignError(
            f"kerf = {kerf:g} is too wide for the tooth spaces or the holes of this gear; use a finer cut"
        )
    return [[(x, y, 0.0) for x, y in ring.coords[:-1]] for ring in (path.exterior, *path.interiors)]
