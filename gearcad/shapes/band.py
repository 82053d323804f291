"""A closed band of teeth, from the patches of one pitch."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from gearcad.geometry.placement import Array
from gearcad.shapes.brep import Edge, SolidWriter, reverse
from gearcad.shapes.fitting import Curve, Sheet
from gearcad.shapes.surfaces import Freeform, Surface, straight

# Faces are listed by rank. The teeth come last, so that a change of teeth renumbers no other face.
END_FACE, BORE, BODY, TEETH = range(4)


@dataclass(frozen=True)
class Patch:
    """A face of one pitch: u runs round the gear, v along the tooth, and ∂u × ∂v points out of the solid.

    `surface` is given where the patch lies on an analytic one. `bottom` and `top` give the v of an end that is
    trimmed, for each u; `kinks` are the u at which those two are not smooth.
    """

    point: Sheet
    surface: Surface | None = None
    bottom: Callable[[Array], Array] = np.zeros_like
    top: Callable[[Array], Array] = np.ones_like
    kinks: tuple[float, ...] = ()


@dataclass(frozen=True)
class Band:
    """The free edges of a band in pitch 0, column by column in the direction of u, and its order round the gear."""

    bottom: list[list[Edge]]
    top: list[list[Edge]]
    order: Sequence[tuple[int, int]]

    def loop(self, end: list[list[Edge]]) -> list[Edge]:
        """The edges of `bottom` or `top` all the way round."""
        return [edge.shifted(pitch) for column, pitch in self.order for edge in end[column]]


def add_band(solid: SolidWriter, columns: Sequence[Sequence[Patch]], order: Sequence[tuple[int, int]]) -> Band:
    """Adds the faces. Each column is a stack of patches from the bottom up, and all stacks are equally high.

    `order` lists (column, pitch) once round the closed band; for a whole gear it is `section.every_pitch`.
    """
    sides = [[edge_on(solid, patch, side_path(patch, 0.0)) for patch in column] for column in columns]
    surfaces = [[patch.surface or Freeform(patch.point) for patch in column] for column in columns]
    levels = [levels_of(solid, *each) for each in zip(columns, surfaces, strict=True)]
    # Faces that have the same neighbour are repeats of one another.
    repeats = defaultdict(list)
    for (column, pitch), (following, its_pitch) in pairwise([*order, order[0]]):
        repeats[column, following, its_pitch - pitch].append(pitch)
    for (column, following, ahead), pitches in repeats.items():
        for row, patch in enumerate(columns[column]):
            below, above = levels[column][row], levels[column][row + 1]
            if row:
                below = [below[0].along(straight((0, 0), (1, 0)))]
            right = sides[following][row].shifted(ahead).along(side_path(patch, 1.0))
            loop = [*below, right, *reverse(above), -sides[column][row]]
            solid.face(surfaces[column][row], [loop], pitches, TEETH)
    return Band([level[0] for level in levels], [level[-1] for level in levels], order)


def levels_of(solid: SolidWriter, column: Sequence[Patch], surfaces: Sequence[Surface] = ()) -> list[list[Edge]]:
    """The edges across a column: under its first patch, and above each one. They share the fits of `surfaces`."""

    def across(row: int, top: bool, kinks: tuple[float, ...]) -> list[Edge]:
        patch, surface = column[row], surfaces[row] if surfaces else None
        height = patch.top if top else patch.bottom
        whole = not kinks and height is (np.ones_like if top else np.zeros_like)
        border = (surface, top) if whole and isinstance(surface, Freeform) else None
        return [edge_on(solid, patch, _across(height, *span), border) for span in pairwise([0.0, *kinks, 1.0])]

    inner = [across(row, True, ()) for row in range(len(column) - 1)]
    return [across(0, False, column[0].kinks), *inner, across(-1, True, column[-1].kinks)]


def _across(height: Callable[[Array], Array], start: float, end: float) -> Curve:
    if height in (np.zeros_like, np.ones_like):
        level = float(height is np.ones_like)
        return straight((start, level), (end, level))

    def uv(t: Array) -> Array:
        u = start + (end - start) * t
        return np.column_stack([u, height(u)])

    return uv


def side_path(patch: Patch, u: float) -> Curve:
    at = np.array([u])
    return straight((u, patch.bottom(at)[0]), (u, patch.top(at)[0]))


def edge_on(solid: SolidWriter, patch: Patch, uv: Curve, border: tuple[Freeform, bool] | None = None) -> Edge:
    return solid.edge(lambda t: patch.point(*uv(t).T), border).along(uv)
