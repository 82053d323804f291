"""Rolling bearings. Their outer sizes are the catalogue's; what lies inside is in proportion only."""

from __future__ import annotations

import math

from gearcad.elements.bearings import Bearing
from gearcad.geometry.placement import Placement
from gearcad.shapes.hardware.profiles import around, outline, turned
from gearcad.shapes.tree import Compound, Corner, Placed, Revolve, Shape

# Keeps the rolling elements off their raceways, so that each is a closed solid of its own; in mm.
_GAP = 0.03


def bearing_shape(bearing: Bearing) -> Shape:
    if bearing.envelope:
        inner, outer, corner = bearing.bore / 2, bearing.outer_diameter / 2, -_corner(bearing)
        width = bearing.width
        return turned([(inner, 0.0, corner), (outer, 0.0, corner), (outer, width, corner), (inner, width, corner)])
    return _ball_bearing(bearing) if bearing.type == "ball" else _tapered_bearing(bearing)


def _corner(bearing: Bearing) -> float:
    return min(bearing.fillet or 0.3, 0.1 * (bearing.outer_diameter - bearing.bore), 0.3 * bearing.width)


def _ball_bearing(bearing: Bearing) -> Shape:
    width, section = bearing.width, (bearing.outer_diameter - bearing.bore) / 2
    pitch = (bearing.outer_diameter + bearing.bore) / 4
    groove = min(0.3 * section, 0.33 * width)
    land, half_chord = 0.6 * groove, 0.8 * groove
    bulge = math.tan(math.atan2(half_chord, land) / 2)

    def race(side: int) -> Shape:
        seat, corner = pitch + side * section / 2, -_corner(bearing)
        back = outline(
            [(pitch + side * land, width), (seat, width, corner), (seat, 0.0, corner), (pitch + side * land, 0.0)]
        )
        way = (
            Corner(pitch + side * land, width / 2 - half_chord, side * bulge),
            Corner(pitch + side * land, width / 2 + half_chord),
        )
        return Revolve(back + way)

    radius = groove - _GAP
    # Flats at the poles spare the mesh its degenerate triangles.
    flat, high = radius * math.sin(0.12), radius * math.cos(0.12)
    arc = math.tan((math.pi - 0.24) / 4)
    ball = Revolve((Corner(0.0, -high), Corner(flat, -high, arc), Corner(flat, high), Corner(0.0, high)))
    upright = Placement((pitch, 0.0, width / 2), (0.0, 1.0, 0.0))
    count = min(max(int(math.pi * pitch / (1.7 * groove)), 3), 16)
    return Compound((race(-1), race(1), *around(Placed(ball, upright), count)))


def _tapered_bearing(bearing: Bearing) -> Shape:
    """Raceways and rollers are cones with one apex."""
    inner, outer, width = bearing.bore / 2, bearing.outer_diameter / 2, bearing.width
    cone_end = min(bearing.inner_width or width, width)
    cup_start = max(width - (bearing.outer_width or width), 0.0)
    section, corner = outer - inner, -_corner(bearing)
    start, end = 0.2 * cone_end, 0.88 * cone_end
    middle = (start + end) / 2
    cup, cone = inner + 0.72 * section, inner + 0.3 * section
    to_apex = cup / min((bearing.e or 0.4) / 1.5, 0.2 * section / middle)

    def on(race: float, z: float) -> tuple[float, float]:
        return race * (1 - (z - middle) / to_apex), z

    big_rib, small_rib = on(cone, start)[0] + 0.14 * section, on(cone, end)[0] + 0.08 * section
    front = max(corner, -0.5 * (small_rib - inner), -0.1 * cone_end)
    ribbed = [(big_rib, 0.0), (big_rib, start), on(cone, start), on(cone, end), (small_rib, end), (small_rib, cone_end)]
    inner_ring = turned([(inner, 0.0, corner), *ribbed, (inner, cone_end, front)])
    outer_ring = turned([on(cup, cup_start), (outer, cup_start), (outer, width, corner), on(cup, width)])

    steep, flat = math.atan(cup / to_apex), math.atan(cone / to_apex)
    tilt, spread = (steep + flat) / 2, math.tan((steep - flat) / 2)
    margin = (cup - cone) / 2 * math.sin(tilt) * 1.3 + 0.1
    far, near = (to_apex + middle - start - margin) / math.cos(tilt), (to_apex + middle - end + margin) / math.cos(tilt)
    roller = turned([(0.0, near), (near * spread - _GAP, near), (far * spread - _GAP, far), (0.0, far)])
    from_apex = Placement((0.0, 0.0, middle + to_apex), (math.sin(tilt), 0.0, -math.cos(tilt)), (0.0, 1.0, 0.0))
    count = min(max(int(math.pi * math.sin(tilt) / (1.3 * spread)), 3), 20)
    return Compound((inner_ring, outer_ring, *around(Placed(roller, from_apex), count)))
