"""Teeth whose transverse section is swept along a helix: those of cylindrical gears, rings and worms."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from gearcad.geometry.flank import Flank
from gearcad.geometry.placement import Array
from gearcad.geometry.section import Strip, nothing, section
from gearcad.shapes.band import TEETH, Band, Patch, add_band
from gearcad.shapes.brep import Edge, SolidWriter, reverse
from gearcad.shapes.surfaces import Cone, Plane, Surface, cylindrical
from gearcad.shapes.tree import Corner

# A chamfer that ends this near to an edge of the flank, in mm, ends on that edge.
SNAP = 1e-3
# A face that winds further than this is split, since meshers and Booleans handle it badly.
MOST_TWIST = math.pi / 2


@dataclass(frozen=True)
class HelicalTeeth:
    """`count` teeth with this flank, turned by `twist(z)` radians at each height.

    `thinning(z)` is the angle by which each flank is set back there, for crowning and end relief. `breaks` are the
    heights at which twist or thinning have a kink. A sector keeps `kept` teeth, and its back has `back_radius`.
    """

    count: int
    flank: Flank
    twist: Callable[[Any], Any]
    internal: bool = False
    end_chamfer: float = 0.0
    thinning: Callable[[Any], Any] = nothing
    breaks: tuple[float, ...] = ()
    kept: int | None = None
    back_radius: float = 0.0

    @property
    def sense(self) -> int:
        """A ring is walked round clockwise, which keeps the metal on the same side."""
        return -1 if self.internal else 1

    def writer(self) -> SolidWriter:
        return SolidWriter(self.count, turn=self.sense * math.tau / self.count)


@dataclass(frozen=True)
class End:
    """One end of a band: its outline, and the corners that lead from there onto the flat end face."""

    loop: list[Edge]
    lead: list[Corner]

    @property
    def radius(self) -> float:
        """How far the flat face reaches before the teeth or the chamfer begin."""
        return self.lead[-1].x


def add_teeth(solid: SolidWriter, teeth: HelicalTeeth, start: float, end: float) -> tuple[End, End]:
    """Adds the teeth between two heights, with their end chamfers. Returns the bottom and the top end."""
    strips, order = section(teeth.flank, teeth.count, teeth.kept, teeth.back_radius)
    flank = teeth.flank
    r_f, r_a = float(flank[0].polar(0.0)[0]), float(flank[-1].polar(1.0)[0])
    foot = r_a - teeth.sense * teeth.end_chamfer
    foot = next((r for piece in flank if abs((r := float(piece.polar(0.0)[0])) - foot) < SNAP), foot)
    heights = _heights(teeth, start, end)
    band = add_band(solid, [helical_column(teeth, strip, heights, foot) for strip in strips], order)
    past_root = teeth.sense * (r_f - foot) > 0

    def finish(edges: list[list[Edge]], z: float, inward: int) -> End:
        if past_root:
            return End(band.loop(edges), [Corner(r_f, z + inward * abs(r_f - foot)), Corner(foot, z)])
        if teeth.end_chamfer:
            edges = cap_teeth(
                solid, band, edges, Cone.through((foot, z), (r_a, z + inward * abs(r_a - foot))), z, inward
            )
        return End(band.loop(edges), [Corner(r_f, z)])

    return finish(band.bottom, start, 1), finish(band.top, end, -1)


def _heights(teeth: HelicalTeeth, start: float, end: float) -> list[float]:
    heights = [start]
    for low, high in pairwise([start, *(z for z in teeth.breaks if start < z < end), end]):
        slices = math.ceil(abs(teeth.twist(high) - teeth.twist(low)) / MOST_TWIST)
        clear = 1.2 * teeth.end_chamfer
        heights += [z for z in np.linspace(low, high, slices + 1)[1:-1].tolist() if start + clear < z < end - clear]
        heights.append(high)
    return heights


def helical_column(teeth: HelicalTeeth, strip: Strip, heights: Sequence[float], foot: float) -> list[Patch]:
    polar = strip.piece.polar

    def patch(low: float, high: float) -> Patch:
        def point(u: Array, v: Array) -> Array:
            z = low + (high - low) * v
            radius, angle = polar(u)
            return cylindrical(radius, teeth.sense * (angle + strip.share(u) * teeth.thinning(z)) + teeth.twist(z), z)

        surface: Surface | None = Cone(float(polar(0.0)[0])) if strip.piece.name == "land" else None
        if strip.piece.name == "wall" and teeth.twist(low) == teeth.twist(high):
            origin, across, along = point(np.array([0.0, 1.0, 0.0]), np.array([0.0, 0.0, 1.0]))
            surface = Plane.through(origin, across - origin, along - origin)
        return Patch(point, surface)

    patches = [patch(low, high) for low, high in pairwise(heights)]
    if not teeth.end_chamfer:
        return patches

    def depth(u: Array) -> Array:
        # The radius depends on u alone, so the chamfer's edge needs no intersection.
        return np.maximum(teeth.sense * (polar(u)[0] - foot), 0.0)

    radii = polar(0.0)[0], polar(1.0)[0]
    kinks = (strip.piece.parameter_at(foot),) if min(radii) + SNAP / 2 < foot < max(radii) - SNAP / 2 else ()
    patches[0] = replace(patches[0], bottom=lambda u: depth(u) / (heights[1] - heights[0]), kinks=kinks)
    patches[-1] = replace(patches[-1], top=lambda u: 1 - depth(u) / (heights[-1] - heights[-2]), kinks=kinks)
    return patches


def cap_teeth(
    solid: SolidWriter, band: Band, end: list[list[Edge]], cone: Cone, z: float, inward: int
) -> list[list[Edge]]:
    """Adds the chamfer's face on each tooth. Returns the end's edges, with an arc across the foot of that face."""

    def off_plane(edge: Edge) -> bool:
        return max(abs(solid.start(way)[2] - z) for way in (edge, -edge)) > SNAP / 4

    raised = [edge for column in end for edge in column if off_plane(edge)]
    first, last = solid.start(raised[0]), solid.start(-raised[-1])
    radius, start = math.hypot(first[0], first[1]), math.atan2(first[1], first[0])
    sweep = (solid.sense * (math.atan2(last[1], last[0]) - start)) % math.tau * solid.sense
    arc = solid.edge(lambda t: cylindrical(radius, start + sweep * t, z))
    loop = [arc, *reverse(raised)]
    pitches = [pitch for column, pitch in band.order if column == 0]
    solid.face(cone, [loop if inward > 0 else reverse(loop)], pitches, TEETH)
    return [[arc if edge is raised[0] else edge for edge in column if edge not in raised[1:]] for column in end]
