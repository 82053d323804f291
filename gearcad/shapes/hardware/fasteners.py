"""Screws, nuts, washers, pins and plugs."""

from __future__ import annotations

import math

from gearcad.drivetrain.hardware import Breather, Dipstick, Dowel, DrainPlug, Nut, Screw, SetScrew, Washer
from gearcad.shapes.hardware.profiles import END_VIEW, hexagon, ring, turned
from gearcad.shapes.tree import Cut, Extrude, Placed, Shape, circle

_CHAMFER_SLOPE = math.tan(math.radians(30))


def _with_flats(body: Shape, across_flats: float, start: float, end: float) -> Shape:
    return Cut(body, (Extrude(circle(2 * across_flats), start, end, (hexagon(across_flats),)),))


def screw_shape(screw: Screw) -> Shape:
    size = screw.size
    radius, head, flats = size.diameter / 2, size.head_height, size.across_flats
    shank = [(0.0, -screw.length), (radius, -screw.length, -0.6 * size.pitch), (radius, 0.0)]
    top = [(0.6 * flats, 0.0), (0.6 * flats, head - 0.13 * flats * _CHAMFER_SLOPE), (0.47 * flats, head), (0.0, head)]
    return _with_flats(turned(shank + top), flats, -1.0, head + 1)


def nut_shape(nut: Nut) -> Shape:
    bore, height, flats = nut.size.diameter / 2, nut.size.nut_height, nut.size.across_flats
    drop = 0.13 * flats * _CHAMFER_SLOPE
    side = [(0.47 * flats, 0.0), (0.6 * flats, drop), (0.6 * flats, height - drop), (0.47 * flats, height)]
    return _with_flats(turned([(bore, 0.0), *side, (bore, height)]), flats, -1.0, height + 1)


def washer_shape(washer: Washer) -> Shape:
    return ring(washer.size.washer_bore, washer.size.washer_diameter, washer.size.washer_thickness)


def dowel_shape(dowel: Dowel) -> Shape:
    radius, half, lead = dowel.size.diameter / 2, dowel.length / 2, dowel.size.chamfer
    tip = radius - lead * math.tan(math.radians(15))
    return turned([(0.0, -half), (tip, -half), (radius, lead - half), (radius, half - lead), (tip, half), (0.0, half)])


def set_screw_shape(screw: SetScrew) -> Shape:
    radius, start, end = screw.diameter / 2, screw.radius, screw.radius + screw.length
    body = turned([(0.0, start), (radius, start, -0.3 * radius), (radius, end), (0.0, end)])
    return Placed(Cut(body, (Extrude(hexagon(radius), end - 0.4 * screw.length, end + 1),)), END_VIEW)


def drain_plug_shape(plug: DrainPlug) -> Shape:
    size = plug.size
    thread = [(0.0, -size.thread_length), (size.diameter / 2, -size.thread_length, -1.0), (size.diameter / 2, 0.0)]
    collar, top = size.collar_diameter / 2, size.collar_height
    body = turned([*thread, (collar, 0.0), (collar, top, -0.5), (0.0, top)])
    return Cut(body, (Extrude(hexagon(size.socket), top - size.socket_depth, top + 1),))


def breather_shape(breather: Breather) -> Shape:
    """A hollow plug under a cap; a cross hole lets the air out."""
    d, low = breather.thread, -breather.thread_length
    hollow = [(0.0, 0.85 * d), (0.2 * d, 0.85 * d), (0.2 * d, low), (0.5 * d, low), (0.5 * d, 0.0)]
    grip = [(0.85 * d, 0.0), (0.85 * d, 0.4 * d), (0.4 * d, 0.4 * d), (0.4 * d, 0.85 * d)]
    cap = [(0.68 * d, 0.85 * d), (0.68 * d, 1.3 * d, 0.3 * d), (0.0, 1.3 * d)]
    flats = Extrude(circle(3 * d), -1.0, 0.5 * d, (hexagon(1.4 * d),))
    vent = Placed(Extrude(circle(0.2 * d, 0.0, 0.65 * d), -d, d), END_VIEW)
    return Cut(turned([*hollow, *grip, *cap]), (flats, vent))


def dipstick_shape(stick: Dipstick) -> Shape:
    d = stick.thread
    rod: list[tuple[float, ...]] = [(0.0, -stick.length), (0.22 * d, -stick.length, -0.5)]
    for depth in sorted(stick.marks, reverse=True):
        rod += [(0.22 * d, -depth - 0.4), (0.22 * d - 0.4, -depth), (0.22 * d, -depth + 0.4)]
    thread = [(0.22 * d, -stick.thread_length), (d / 2, -stick.thread_length), (d / 2, 0.0)]
    knob = [(0.8 * d, 0.0), (0.8 * d, 0.3 * d), (0.35 * d, 0.3 * d), (0.35 * d, d), (0.75 * d, d, 0.15 * d)]
    return turned([*rod, *thread, *knob, (0.75 * d, 1.7 * d, 0.25 * d), (0.0, 1.7 * d)])
