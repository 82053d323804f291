"""The solid of a cylindrical gear."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from gearcad.geometry.gear import Gear
from gearcad.geometry.generation import end_relief_length, relief_angle
from gearcad.shapes.helical import End, HelicalTeeth, add_teeth
from gearcad.shapes.revolved import Holes, close_body, shaft_above, shaft_below
from gearcad.shapes.tree import Brep, Corner, Profile

# How far the groove between two helices lies below the root, in modules, where the body leaves room.
GAP_DEPTH = 0.25


def cylindrical_shape(gear: Gear, shaft: Profile | None = None) -> Brep:
    teeth, body = _teeth(gear), gear.body
    solid = teeth.writer()
    if gear.centre_gap:
        bottom, below_gap = add_teeth(solid, teeth, 0.0, gear.helix_width)
        above_gap, top = add_teeth(solid, teeth, gear.width - gear.helix_width, gear.width)
    else:
        bottom, top = add_teeth(solid, teeth, 0.0, gear.width)
    if shaft:
        inner = shaft_above(shaft, gear.width, top.radius) + shaft_below(shaft, 0.0, bottom.radius)
    else:
        inner = _meridian(gear)
    close_body(
        solid,
        top.loop,
        bottom.loop,
        [*top.lead, *inner, *bottom.lead[::-1]],
        bore=gear.bore,
        keyway=gear.keyway,
        bore_chamfer=gear.bore_chamfer,
        holes=Holes(body.hole_angles, body.hole_circle, body.hole_diameter) if gear.lightening_holes else None,
        sense=1 if gear.sector_teeth else teeth.sense,  # a sector's outline runs anticlockwise round its metal
    )
    if gear.centre_gap:
        close_body(solid, below_gap.loop, above_gap.loop, _groove(gear, below_gap, above_gap), sense=teeth.sense)
    return solid.solid()


def _teeth(gear: Gear) -> HelicalTeeth:
    half, length = gear.helix_width / 2, end_relief_length(gear)

    def thinning(z: Any) -> Any:
        from_end = np.minimum(z, gear.width - z) if gear.double_helical else z
        from_middle = np.abs(from_end - half)
        relief = gear.end_relief * np.maximum(from_middle - half + length, 0.0) / length
        return relief_angle(gear, gear.crowning * (from_middle / half) ** 2 + relief)

    breaks = {length, gear.helix_width - length} if gear.end_relief else set()
    if gear.double_helical:
        breaks |= {gear.width - z for z in breaks} | {gear.width / 2}
    back = gear.body.rim_diameter if gear.internal else gear.body.hub_diameter
    teeth = HelicalTeeth(
        gear.teeth,
        gear.flank,
        gear.twist,
        gear.internal,
        gear.end_chamfer,
        breaks=tuple(sorted(breaks)),
        kept=gear.sector_teeth,
        back_radius=back / 2,
    )
    return replace(teeth, thinning=thinning) if gear.crowning or gear.end_relief else teeth


def _meridian(gear: Gear) -> list[Corner]:
    """The body's half section, from the top face round to the bottom one."""
    body, width = gear.body, gear.width
    if gear.internal:
        # A sector's band is closed by its own back.
        rim = 0.0 if gear.sector_teeth else body.rim_diameter / 2
        return [Corner(rim, width), Corner(rim, 0.0)]
    hole, hub, rim = (gear.bore or 0.0) / 2, body.hub_diameter / 2, body.rim_diameter / 2
    if not hub:
        return [Corner(hole, width), Corner(hole, 0.0)]
    inset = (width - gear.web_thickness) / 2 if gear.web_thickness else 0.0

    def side(face: float, web: float, hub_end: float) -> list[Corner]:
        recess = [Corner(rim, face), Corner(rim, web)] if inset else []
        return [*recess, Corner(hub, web), Corner(hub, hub_end), Corner(hole, hub_end)]

    return side(width, width - inset, body.hub_end) + side(0.0, inset, body.hub_start)[::-1]


def _groove(gear: Gear, below: End, above: End) -> list[Corner]:
    behind = (gear.body.rim_diameter or max(gear.hole_diameter, gear.body.hub_diameter)) / 2
    radius = below.radius - gear.sign * min(GAP_DEPTH * gear.module, abs(below.radius - behind) / 2)
    return [*below.lead, Corner(radius, below.lead[-1].y), Corner(radius, above.lead[-1].y), *above.lead[::-1]]
