"""The threads of a worm: one short slice is fitted, and screwed along the axis by its locations."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gearcad.geometry.placement import Array
from gearcad.geometry.section import section
from gearcad.shapes.band import TEETH, Band, Patch, edge_on, levels_of, side_path
from gearcad.shapes.brep import Edge, SolidWriter, reverse
from gearcad.shapes.helical import MOST_TWIST, SNAP, End, HelicalTeeth, add_teeth, cap_teeth, helical_column
from gearcad.shapes.surfaces import Cone, Freeform, straight
from gearcad.shapes.tree import Corner

Level = list[list[Edge]]


class ScrewWriter(SolidWriter):
    """Numbers thread `n` of slice `k` as pitch n + k · starts. Each slice is `rise` higher and `turn` further round."""

    def __init__(self, starts: int, slices: int, rise: float, turn: float) -> None:
        super().__init__(starts * (slices + 1))
        self.starts = starts
        k, n = np.divmod(np.arange(starts * (slices + 1)), starts)
        cos, sin = np.cos(angles := k * turn + n * math.tau / starts), np.sin(angles)
        self._motions[:, :2, :2] = np.moveaxis(np.array([[cos, -sin], [sin, cos]]), -1, 0)
        self._motions[:, 2, 3] = k * rise

    def _moved(self, points: Array, pitch: int) -> Array:
        # A step back leads from the last thread to the first one, within the slice.
        motion = self._motions[pitch % self.starts if pitch < 0 else pitch]
        return points @ motion[:, :3].T + motion[:, 3]


def screw_threads(teeth: HelicalTeeth, length: float) -> tuple[SolidWriter, End, End]:
    """A writer that holds the threads from z = 0 to `length`, with their bottom and top ends."""
    longest = MOST_TWIST / abs(teeth.twist(1.0))
    end = max(1.2 * teeth.end_chamfer, longest / 2) if teeth.end_chamfer else 0.0
    if length - 2 * end < longest:
        plain = teeth.writer()
        return plain, *add_teeth(plain, teeth, 0.0, length)
    starts, slices = teeth.count, math.ceil((length - 2 * end) / longest)
    rise = (length - 2 * end) / slices
    solid = ScrewWriter(starts, slices, rise, teeth.twist(rise))
    strips, order = section(teeth.flank, starts, None, 0.0)
    middle = [helical_column(replace(teeth, end_chamfer=0.0), strip, [end, end + rise], 0.0)[0] for strip in strips]
    level = [[edge_on(solid, patch, straight((0, 0), (1, 0)))] for patch in middle]
    _add_slices(solid, middle, level, _upper(level, starts), range(slices))
    top_order = [(column, pitch + slices * starts) for column, pitch in order]
    bands = Band(level, level, order), Band(level, level, top_order)
    r_f, r_a = float(teeth.flank[0].polar(0.0)[0]), float(teeth.flank[-1].polar(1.0)[0])
    if not end:
        return solid, End(bands[0].loop(level), [Corner(r_f, 0.0)]), End(bands[1].loop(level), [Corner(r_f, length)])
    foot = r_a - teeth.end_chamfer
    foot = next((r for piece in teeth.flank if abs((r := float(piece.polar(0.0)[0])) - foot) < SNAP), foot)
    # The top slice is drawn straight on the bottom one, and its location carries it over those between.
    columns = [helical_column(teeth, strip, [0.0, end, 2 * end], foot) for strip in strips]
    bottom, _, top = zip(*(levels_of(solid, column) for column in columns), strict=True)
    _add_slices(solid, [column[0] for column in columns], list(bottom), _upper(level, 0), [0])
    _add_slices(solid, [column[1] for column in columns], level, list(top), [slices])

    def finish(band: Band, edges: Level, drawn_at: float, z: float, inward: int) -> End:
        if foot < r_f:
            return End(band.loop(edges), [Corner(r_f, z + inward * (r_f - foot)), Corner(foot, z)])
        cone = Cone.through((foot, drawn_at), (r_a, drawn_at + inward * (r_a - foot)))
        return End(band.loop(cap_teeth(solid, band, edges, cone, drawn_at, inward)), [Corner(r_f, z)])

    return solid, finish(bands[0], list(bottom), 0.0, 0.0, 1), finish(bands[1], list(top), 2 * end, length, -1)


def _upper(level: Level, pitches: int) -> Level:
    """The edges under a slice, as the top of the slice below."""
    return [[edge.shifted(pitches).along(straight((0, 1), (1, 1))) for edge in column] for column in level]


def _add_slices(
    solid: ScrewWriter, patches: Sequence[Patch], below: Level, above: Level, slices: Sequence[int]
) -> None:
    starts, sides = solid.starts, [edge_on(solid, patch, side_path(patch, 0.0)) for patch in patches]
    for column, patch in enumerate(patches):
        surface = patch.surface or Freeform(patch.point)
        neighbours = [
            (sides[0].shifted(1), range(starts - 1)),
            (sides[0].shifted(1 - starts), range(starts - 1, starts)),
        ]
        for right, threads in neighbours if patch is patches[-1] else [(sides[column + 1], range(starts))]:
            if threads:
                loop = [*below[column], right.along(side_path(patch, 1.0)), *reverse(above[column]), -sides[column]]
                solid.face(surface, [loop], [n + k * starts for k in slices for n in threads], TEETH)
