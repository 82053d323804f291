"""Gears without their teeth: a light stand-in, and the room that a turning gear needs."""

from __future__ import annotations

from typing import Any

from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.rack import Rack
from gearcad.geometry.toothed import Toothed
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.shapes.gears import gear_shape
from gearcad.shapes.tree import Cut, Extrude, Point, Revolve, Shape, circle, polygon

_THROAT_CHORDS = 12


def stand_in(gear: Toothed) -> Shape:
    """The blank, with bore and hub, up to the reference surface, so that mating stand-ins about touch."""
    if isinstance(gear, Rack):
        return _bar(gear, -gear.H, 0.0)
    if isinstance(gear, Gear) and gear.internal:
        return _ring(gear, gear.d, max(gear.body.rim_diameter, gear.d + gear.module))
    if isinstance(gear, BevelGear):
        return _blank(gear, _cone(gear, max(gear.delta, gear.delta_f)), (gear.bore or 0.0) / 2)
    round_gear: Any = gear
    radius = max(round_gear.d, round_gear.d_f) / 2
    return _blank(gear, [(radius, 0.0), (radius, gear.width)], (round_gear.bore or 0.0) / 2)


def swept_teeth(gear: Toothed) -> Shape:
    """The room between the root and the tip. A sector does not turn all the way round, so it is taken as it stands."""
    if isinstance(gear, Rack):
        return _bar(gear, -gear.h_f, gear.h_a)
    if isinstance(gear, Gear) and gear.sector_teeth:
        return gear_shape(gear)
    if isinstance(gear, BevelGear):
        return Revolve(polygon(_cone(gear, gear.delta_a) + _cone(gear, gear.delta_f)[::-1]))
    if isinstance(gear, WormWheel):
        offsets = [gear.toothed_width * (n / _THROAT_CHORDS - 0.5) for n in range(_THROAT_CHORDS + 1)]
        tips = [(float(gear.tip_radius(w)), gear.width / 2 + w) for w in offsets]
        return Revolve(polygon([*tips, (gear.d_f / 2, tips[-1][1]), (gear.d_f / 2, tips[0][1])]))
    round_gear: Any = gear
    return _ring(gear, *sorted((round_gear.d_f, round_gear.d_a)))


def swept_body(gear: Any) -> Shape | None:
    """The room under the teeth of a gear with a bore, clear of its key; None where something may belong there."""
    if not getattr(gear, "bore", None) or getattr(gear, "sector_teeth", None):
        return None
    root = [] if isinstance(gear, BevelGear) else [(gear.d_f / 2, 0.0), (gear.d_f / 2, gear.width)]
    return _blank(gear, root, gear.hole_diameter / 2)


def beyond_teeth(gear: Toothed, shaft: Shape) -> Shape:
    """What stands out of a gear of the shaft that it is cut on. Both are in the gear's frame."""
    round_gear: Any = gear
    front = gear.bore_length if isinstance(gear, BevelGear) else gear.width
    return Cut(shaft, (Extrude(circle(2 * round_gear.d_a), 0.0, front),))


def _ring(gear: Toothed, inner: float, outer: float) -> Shape:
    return Revolve(polygon([(inner / 2, 0.0), (outer / 2, 0.0), (outer / 2, gear.width), (inner / 2, gear.width)]))


def _bar(rack: Rack, back: float, front: float) -> Shape:
    start = (rack.first_tooth - 0.5) * rack.p_t
    end = start + rack.teeth * rack.p_t
    return Extrude(polygon([(back, start), (front, start), (front, end), (back, end)]), 0.0, rack.width)


def _cone(gear: BevelGear, theta: float) -> list[Point]:
    points = (gear.cone_point(distance, theta) for distance in (gear.R_e, gear.R_i))
    return [(float(radius), gear.apex_height - float(depth)) for radius, depth in points]


def _blank(gear: Any, outside: list[Point], hole: float) -> Shape:
    """`outside` runs from the lower face to the upper one."""
    if isinstance(gear, BevelGear):
        below, above = list(gear.blank.back[::-1]), list(gear.blank.front)
    else:
        body, below, above = gear.body, [], []
        hub, rim, web = body.hub_diameter / 2, body.rim_diameter / 2, getattr(gear, "web_thickness", None)
        if hub:
            inset = (gear.width - web) / 2 if web else 0.0
            below, above = [(hub, body.hub_start), (hub, inset)], [(hub, gear.width - inset), (hub, body.hub_end)]
            if inset:
                below, above = (
                    [*below, (rim, inset), (rim, 0.0)],
                    [(rim, gear.width), (rim, gear.width - inset), *above],
                )
    corners = [*below, *outside, *above]
    return Revolve(polygon([(hole, corners[0][1]), *corners, (hole, corners[-1][1])]))
