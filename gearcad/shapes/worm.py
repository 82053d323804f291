"""The solid of a worm."""

from __future__ import annotations

from gearcad.geometry.worm import Worm, Wormed
from gearcad.shapes.helical import HelicalTeeth
from gearcad.shapes.revolved import close_body, shaft_above, shaft_below
from gearcad.shapes.tree import Brep, Corner, Profile
from gearcad.shapes.worm_screw import screw_threads


def worm_shape(gear: Worm, shaft: Profile | None = None) -> Brep:
    teeth = HelicalTeeth(gear.teeth, gear.flank, gear.twist, end_chamfer=gear.end_chamfer)
    solid, bottom, top = screw_threads(teeth, gear.width)
    meridian = [*top.lead, *core(gear, shaft, top.radius), *bottom.lead[::-1]]
    close_body(
        solid, top.loop, bottom.loop, meridian, bore=gear.bore, keyway=gear.keyway, bore_chamfer=gear.bore_chamfer
    )
    return solid.solid()


def core(gear: Wormed, shaft: Profile | None, room: float) -> list[Corner]:
    """The half section of hub and bore, or of the shaft, from the top face round to the bottom one."""
    if shaft:
        return shaft_above(shaft, gear.width, room) + shaft_below(shaft, 0.0, room)
    body, hole = gear.body, (gear.bore or 0.0) / 2
    if not body.hub_diameter:
        return [Corner(hole, gear.width), Corner(hole, 0.0)]
    hub = body.hub_diameter / 2
    above = [Corner(hub, gear.width), Corner(hub, body.hub_end), Corner(hole, body.hub_end)]
    return [*above, Corner(hole, body.hub_start), Corner(hub, body.hub_start), Corner(hub, 0.0)]
