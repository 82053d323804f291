"""What sits on the shaft ends and beyond: pulleys, belts, couplings and the motor's envelope."""

from __future__ import annotations

import math

from gearcad.drivetrain.hardware import VBelt, hub_chamfer, set_screw_for
from gearcad.drivetrain.hardware_housing import Circle
from gearcad.elements.couplings import Coupling
from gearcad.elements.motors import Motor
from gearcad.elements.pulleys import Pulley, pulley_groove
from gearcad.geometry.blank import hub_diameter_for
from gearcad.geometry.placement import Placement
from gearcad.shapes.hardware.profiles import END_VIEW, hub_keyway, hull, rectangle, rods, turned
from gearcad.shapes.tree import Cut, Extrude, Fuse, Placed, Shape, circle

Corners = list[tuple[float, ...]]


def _evenly(count: int, diameter: float) -> list[tuple[float, float]]:
    angles = [math.tau * (number + 0.5) / count for number in range(count)]
    return [(diameter / 2 * math.cos(angle), diameter / 2 * math.sin(angle)) for angle in angles]


def pulley_shape(pulley: Pulley) -> Shape:
    groove, width, length = pulley.groove, pulley.width, pulley.hub_length
    bore, outer, root = pulley.bore / 2, pulley.outer_diameter / 2, pulley.root_diameter / 2
    slope = math.tan(math.radians(groove.angle(pulley.diameter)) / 2)
    top = groove.datum_width / 2 + groove.height * slope
    bottom = top - groove.depth * slope
    grooves: Corners = []
    for number in range(pulley.grooves):
        z = groove.edge + number * groove.pitch
        grooves += [(outer, z - top), (root, z - bottom), (root, z + bottom), (outer, z + top)]

    hub, rim = min(hub_diameter_for(pulley.bore) / 2, root - 1), root - 0.6 * groove.depth
    common = min(width, length)
    web = min(max(0.3 * common, 0.03 * pulley.diameter, 8.0), 0.8 * common)
    low, high = (common - web) / 2, (common + web) / 2
    chamfer = -min(hub_chamfer(pulley.bore), 0.4 * (hub - bore), 0.4 * length)
    near: Corners = []
    far: Corners = [(hub, width), (hub, length)]
    tools: list[Shape] = [hub_keyway(pulley.bore, -1.0, length + 1)]
    if rim - hub > 12:
        fillet = min(4.0, 0.8 * low)
        near = [(hub, 0.0), (hub, low, fillet), (rim, low, fillet), (rim, 0.0)]
        far = [(rim, width), (rim, high, fillet), (hub, high, fillet), (hub, length)]
    if rim - hub > 40:
        tools += rods(min(0.55 * (rim - hub), 0.3 * (rim + hub)), low - 1, high + 1, _evenly(6, rim + hub))
    section = [(bore, 0.0, chamfer), *near, (outer, 0.0), *grooves, (outer, width), *far, (bore, length, chamfer)]
    return Cut(turned(section), tuple(tools))


def belt_shape(belt: VBelt) -> Shape:
    """A band that lies in the grooves without touching their flanks."""
    groove = pulley_groove(belt.section)
    under = 0.45 * (groove.depth - groove.height)
    half = groove.datum_width / 2 - under * math.tan(math.radians(19)) - 0.1
    pulleys = Circle(0.0, 0.0, belt.diameters[0] / 2), Circle(belt.centre_distance, 0.0, belt.diameters[1] / 2)
    outside, inside = (hull([each.grown(by) for each in pulleys]) for by in (groove.height, -under))
    return Extrude(outside, -half, half, (inside,))


def coupling_shape(coupling: Coupling) -> Shape:
    """Both halves and what joins them, as one bought part."""
    hub, outer, circle_radius = coupling.hub_diameter / 2, coupling.outer_diameter / 2, coupling.bolt_circle / 2
    half, length, flange = coupling.hub_length, coupling.length, coupling.flange_width
    bores, edge = (coupling.bore, getattr(coupling, "motor_bore", coupling.bore)), 0.08 * flange

    def mirrored(corners: Corners) -> Corners:
        return [(radius, length - z, *rest) for radius, z, *rest in reversed(corners)]

    def side(bore: float) -> Corners:
        lead = (bore / 2, 0.0, -min(hub_chamfer(bore), 0.3 * (hub - bore / 2)))
        rim = [(outer, half - flange, -edge), (outer, half - edge), (outer - edge, half)]
        return [(bore / 2, half), lead, (hub, 0.0, -edge / 2), (hub, half - flange), *rim]

    near, far = side(bores[0]), mirrored(side(bores[1]))
    halves = [turned(near), turned(far)] if coupling.gap else [turned(near + far)]
    count = coupling.bolts or 6
    room = min(outer - circle_radius, circle_radius - hub, 0.9 * circle_radius * math.sin(math.pi / count))
    pin = min(coupling.bolt_diameter or 0.9 * room, room)
    low = half - flange - min(0.7 * pin, 0.5 * (half - flange))
    head: Corners = [(0.0, low), (0.7 * pin, low), (0.7 * pin, half - flange / 2), (pin / 2, half - flange / 2)]
    stud = turned(head + mirrored(head))
    studs = [Placed(stud, Placement((x, y, 0.0))) for x, y in _evenly(count, coupling.bolt_circle)]
    screw, z = set_screw_for(coupling)
    tools: list[Shape] = [Placed(Extrude(circle(screw.diameter, 0.0, z), bores[0] / 4, hub + 1), END_VIEW)]
    if bores[0] == bores[1]:
        tools.append(hub_keyway(bores[0], -1.0, length + 1))
    else:
        tools += [hub_keyway(bores[0], -1.0, length / 2), hub_keyway(bores[1], length / 2, length + 1)]
    return Cut(Fuse((*halves, *studs)), tuple(tools))


def motor_shape(motor: Motor) -> Shape:
    """An envelope whose feet lie toward −X. Sizes that the catalogue lacks follow the shaft height."""
    height, shaft = motor.shaft_height, motor.shaft_diameter / 2
    radius = min((motor.body_diameter or 2 * height) / 2, 0.97 * height)
    length = (motor.length or 5.5 * height) - motor.shaft_length
    nose = [(0.0, motor.shaft_length), (shaft, motor.shaft_length, -0.06 * shaft), (shaft, 0.0), (1.6 * shaft, 0.0)]
    body = [
        (1.6 * shaft, -0.03 * length),
        (radius, -0.06 * length, 0.2 * radius),
        (radius, -length, 0.3 * radius),
        (0.0, -length),
    ]
    across, along = motor.feet_across or 1.6 * height, motor.feet_along or 1.3 * height
    first, hole = motor.shoulder_to_foot or 0.7 * height, motor.foot_hole or 0.1 * height
    holes = tuple(circle(hole, side * across / 2, -first - z) for side in (-1, 1) for z in (0.0, along))
    plan = rectangle(
        -across / 2 - 1.5 * hole, across / 2 + 1.5 * hole, -first - along - 1.5 * hole, 1.5 * hole - first, hole
    )
    feet = Placed(Extrude(plan, -height, -0.85 * min(height, 1.05 * radius), holes), END_VIEW)
    box = Extrude(
        rectangle(-0.4 * radius, 0.4 * radius, -0.5 * length, -0.22 * length, 0.1 * radius), 0.5 * radius, 1.3 * radius
    )
    return Fuse((turned([*nose, *body]), feet, Placed(box, END_VIEW)))
