"""The shapes that both CAD hosts evaluate: a short tree of revolve, extrude, fuse and cut. Lengths in mm."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gearcad.geometry.placement import Placement

Point = tuple[float, float]


class Corner(NamedTuple):
    """A corner of a profile. `bulge`, as in DXF, is tan(angle / 4) of the arc to the next; > 0 is anticlockwise."""

    x: float
    y: float
    bulge: float = 0.0


# A closed loop of lines and arcs.
Profile = tuple[Corner, ...]


@dataclass(frozen=True)
class Revolve:
    """A profile in (radius, z), turned once about Z."""

    profile: Profile


@dataclass(frozen=True)
class Extrude:
    """A profile in (x, y), less its holes, from z = `start` to `end`.

    `rounding` fillets the edges of both end faces. It is meant for a smooth, convex profile without holes.
    """

    profile: Profile
    start: float
    end: float
    holes: tuple[Profile, ...] = ()
    rounding: float = 0.0


@dataclass(frozen=True)
class Brep:
    """A finished solid as OCCT BREP text."""

    text: str


@dataclass(frozen=True)
class Placed:
    shape: Shape
    placement: Placement


@dataclass(frozen=True)
class Fuse:
    shapes: tuple[Shape, ...]


@dataclass(frozen=True)
class Cut:
    shape: Shape
    tools: tuple[Shape, ...]


@dataclass(frozen=True)
class Compound:
    """Solids that belong to one part and stay apart, such as the rings and balls of a bearing."""

    shapes: tuple[Shape, ...]


Shape = Revolve | Extrude | Brep | Placed | Fuse | Cut | Compound


def polygon(points: Sequence[Sequence[float]]) -> Profile:
    """A profile through (x, y) or (x, y, bulge) points. Of two that coincide, the later one is kept."""
    corners = [Corner(*point) for point in points]
    return tuple(
        corner
        for corner, following in zip(corners, corners[1:] + corners[:1], strict=True)
        if math.dist(corner[:2], following[:2]) > 1e-7
    )


def circle(diameter: float, x: float = 0.0, y: float = 0.0) -> Profile:
    return Corner(x + diameter / 2, y, 1.0), Corner(x - diameter / 2, y, 1.0)


def as_circle(profile: Profile) -> tuple[Point, float] | None:
    """The centre and radius of a profile that is a whole circle, so that a host can make one face of it."""
    if len(profile) != 2 or abs(profile[0].bulge + profile[1].bulge) != 2 or abs(profile[0].bulge) != 1:
        return None
    (x0, y0, _), (x1, y1, _) = profile
    return ((x0 + x1) / 2, (y0 + y1) / 2), math.hypot(x1 - x0, y1 - y0) / 2


def arc_of(start: Corner, end: Corner) -> tuple[complex, complex, float]:
    """The centre of the arc from one corner to the next, the radius vector to its start, and its signed angle."""
    angle = 4 * math.atan(start.bulge)
    spoke = complex(end.x - start.x, end.y - start.y) / (cmath.exp(1j * angle) - 1)
    return complex(start.x, start.y) - spoke, spoke, angle


def segments(profile: Profile) -> Iterator[tuple[Point, Point | None, Point]]:
    """Each side's start, the middle of its arc (None for a line), and its end."""
    for (x0, y0, bulge), (x1, y1, _) in zip(profile, profile[1:] + profile[:1], strict=True):
        middle = (x0 + x1 + bulge * (y1 - y0)) / 2, (y0 + y1 - bulge * (x1 - x0)) / 2
        yield (x0, y0), middle if bulge else None, (x1, y1)
