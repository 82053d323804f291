"""Outlines and simple solids that the parts share."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from gearcad.drivetrain.hardware_housing import Circle, hull_arcs
from gearcad.elements.keyways import key_section
from gearcad.geometry.placement import Placement
from gearcad.shapes.tree import Extrude, Placed, Profile, Revolve, Shape, circle, polygon

# Frames in which a profile's second coordinate is the global Z.
SIDE_VIEW = Placement(z_axis=(0.0, -1.0, 0.0))
END_VIEW = Placement(z_axis=(1.0, 0.0, 0.0), x_axis=(0.0, 1.0, 0.0))


def outline(points: Sequence[Sequence[float]]) -> Profile:
    """A polygon through (x, y) points. A third number rounds that corner; a negative one chamfers it."""
    corners: list[tuple[float, ...]] = []
    for number, (x, y, *size) in enumerate(points):
        if not (size and size[0]):
            corners.append((x, y))
            continue
        here = complex(x, y)
        before, after = complex(*points[number - 1][:2]), complex(*points[(number + 1) % len(points)][:2])
        arriving, leaving = (here - before) / abs(here - before), (after - here) / abs(after - here)
        turn = math.atan2((leaving / arriving).imag, (leaving / arriving).real)
        reach = size[0] * math.tan(abs(turn) / 2) if size[0] > 0 else -size[0]
        first, last = here - reach * arriving, here + reach * leaving
        corners += [(first.real, first.imag, math.tan(turn / 4) if size[0] > 0 else 0.0), (last.real, last.imag)]
    return polygon(corners)


def turned(points: Sequence[Sequence[float]]) -> Revolve:
    """The solid of an `outline` in (radius, z)."""
    return Revolve(outline(points))


def rectangle(x0: float, x1: float, y0: float, y1: float, corner: float = 0.0) -> Profile:
    return outline([(x0, y0, corner), (x1, y0, corner), (x1, y1, corner), (x0, y1, corner)])


def hull(circles: Sequence[Circle]) -> Profile:
    """The convex outline round circles that are listed anticlockwise."""
    corners: list[tuple[float, ...]] = []
    for each, start, sweep in hull_arcs(circles):
        corners += [(*each.at(start), math.tan(sweep / 4)), each.at(start + sweep)]
    return polygon(corners)


def hexagon(across_flats: float) -> Profile:
    radius = across_flats / math.sqrt(3)
    return polygon([(radius * math.cos(n * math.pi / 3), radius * math.sin(n * math.pi / 3)) for n in range(6)])


def rod(diameter: float, start: float, end: float, x: float = 0.0, y: float = 0.0) -> Extrude:
    return Extrude(circle(diameter, x, y), min(start, end), max(start, end))


def rods(diameter: float, start: float, end: float, points: Iterable[tuple[float, float]]) -> tuple[Shape, ...]:
    return tuple(rod(diameter, start, end, x, y) for x, y in points)


def ring(bore: float, outer_diameter: float, width: float) -> Revolve:
    return Revolve(rectangle(bore / 2, outer_diameter / 2, 0.0, width))


def around(shape: Shape, count: int) -> tuple[Shape, ...]:
    """Copies evenly spaced about Z."""
    return tuple(Placed(shape, Placement().turned(360 * number / count)) for number in range(count))


def key_bar(diameter: float, start: float, length: float, height: float) -> Shape:
    """A round-ended bar that stands `height` high on the floor of a shaft's keyway."""
    section = key_section(diameter)
    half, floor = section.b / 2, diameter / 2 - section.t1
    low, high = start + half, start + length - half
    plan = polygon([(-half, low, 1.0), (half, low), (half, high, 1.0), (-half, high)])
    return Placed(Extrude(plan, floor, floor + height), END_VIEW)


def hub_keyway(bore: float, start: float, end: float) -> Extrude:
    section = key_section(bore)
    return Extrude(rectangle(0.0, bore / 2 + section.t2, -section.b / 2, section.b / 2), start, end)
