"""Mends OCCT's triangles: refines a curved face until it follows its surface, and closes slits between faces."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.placement import Array

Indices = NDArray[np.int64]
Side = tuple[int, int]
# The points and the unit normals at parameters (u, v), one a row.
Surface = Callable[[Array], tuple[Array, Array]]
_MOST_ROUNDS = 30
_SAMPLES = 60
_LONGEST_SLIT = 2000  # sides


def refined(
    surface: Surface, points: Array, sites: Array, triangles: Indices, tolerance: float
) -> tuple[Array, Indices] | None:
    """Points and triangles whose sides' middles lie within `tolerance` of the surface, or None if none are found.

    `sites` are the (u, v) of `points`, and the triangles run anticlockwise in them. The boundary stays as it is.
    """
    if _deviations(surface, points, sites, _sampled_sides(points, triangles))[0].max() <= tolerance:
        return points, triangles
    boundary = open_sides(triangles)
    if _deviations(surface, points, sites, boundary)[0].max() > tolerance:
        return None
    scale = _scale(sites, boundary)
    plane = _Triangulation((sites * scale).tolist(), triangles.tolist())
    for _ in range(_MOST_ROUNDS):
        sides = np.array(plane.take_new_sides(), dtype=np.int64).reshape(-1, 2)
        if not len(sides):
            return points, np.array(plane.triangles(), dtype=np.int64)
        deviations, middles, on_surface = _deviations(surface, points, sites, sides)
        worst_first = np.argsort(-deviations)[: np.count_nonzero(deviations > tolerance)]
        added = [number for number in worst_first.tolist() if plane.split(*sides[number].tolist())]
        points, sites = np.vstack([points, on_surface[added]]), np.vstack([sites, middles[added]])
    return None


def _sides(triangles: Indices) -> Indices:
    return np.column_stack([triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()])


def _sampled_sides(points: Array, triangles: Indices) -> Indices:
    """All sides of a small face; of a large one the longest, and others of every length."""
    sides = _sides(triangles)
    sides = sides[np.argsort(-np.linalg.norm(points[sides[:, 0]] - points[sides[:, 1]], axis=1))]
    return np.vstack([sides[:_SAMPLES], sides[_SAMPLES :: len(sides) // _SAMPLES + 1]])


def open_sides(triangles: Indices) -> Indices:
    """The sides that no other triangle runs back along."""
    starts, ends = _sides(triangles).T
    unmatched = np.setdiff1d(starts << 32 | ends, ends << 32 | starts, assume_unique=True)
    return np.column_stack(np.divmod(unmatched, 1 << 32))


def _deviations(surface: Surface, points: Array, sites: Array, sides: Indices) -> tuple[Array, Array, Array]:
    """For the middle of each side: its distance from the surface, its (u, v), and the surface's point there."""
    middles = sites[sides].mean(axis=1)
    on_surface, normals = surface(middles)
    return np.abs(np.sum((points[sides].mean(axis=1) - on_surface) * normals, axis=1)), middles, on_surface


def _scale(sites: Array, boundary: Indices) -> Array:
    """Stretches u and v so that the boundary's steps, which follow the curvature, are about one unit long."""
    extent = np.maximum(np.ptp(sites, axis=0), 1e-12)
    steps = np.abs(sites[boundary[:, 1]] - sites[boundary[:, 0]]) / extent
    along = steps.argmax(axis=1)
    return np.array([1 / np.median(steps[along == axis, axis]) if axis in along else 1.0 for axis in (0, 1)]) / extent


class _Triangulation:
    """A Delaunay triangulation within a fixed boundary, kept so by Lawson's flips."""

    def __init__(self, sites: list[list[float]], triangles: list[list[int]]) -> None:
        self._sites = [complex(*site) for site in sites]
        self._apex: dict[Side, int] = {}  # the third corner of the triangle to the left of each side
        self._new: set[Side] = set()
        for triangle in triangles:
            self._add(*triangle)
        self._flip([(a, b) for a, b in self._apex if a < b])

    def triangles(self) -> list[tuple[int, int, int]]:
        return [(a, b, c) for (a, b), c in self._apex.items() if a < b and a < c]

    def take_new_sides(self) -> list[Side]:
        """The inner sides that have been made since the last call."""
        new, self._new = self._new, set()
        return sorted((a, b) for a, b in new if a < b and (a, b) in self._apex and (b, a) in self._apex)

    def split(self, a: int, b: int) -> bool:
        """Adds the middle of an inner side, unless the side has been flipped away meanwhile."""
        if (a, b) not in self._apex:
            return False
        c, d, middle = self._apex.pop((a, b)), self._apex.pop((b, a)), len(self._sites)
        self._sites.append((self._sites[a] + self._sites[b]) / 2)
        ring = [(b, c), (c, a), (a, d), (d, b)]
        for side in ring:
            self._add(*side, middle)
        self._flip(ring)
        return True

    def _add(self, a: int, b: int, c: int) -> None:
        self._apex[a, b], self._apex[b, c], self._apex[c, a] = c, a, b
        self._new.update(((a, b), (b, c), (c, a)))

    def _flip(self, doubtful: list[Side]) -> None:
        apex, sites = self._apex, self._sites
        while doubtful:
            a, b = doubtful.pop()
            if (a, b) not in apex or (b, a) not in apex:
                continue
            c, d = apex[a, b], apex[b, a]
            ca, cb, da, db = sites[a] - sites[c], sites[b] - sites[c], sites[a] - sites[d], sites[b] - sites[d]
            # The product's angle is the sum of the angles at c and d; beyond half a turn, d lies in abc's circle.
            turn = cb * ca.conjugate() * da * db.conjugate()
            convex = (ca.conjugate() * (ca - da)).imag > 0 > (cb.conjugate() * (cb - db)).imag
            if convex and turn.imag < -1e-9 * abs(turn):
                del apex[a, b], apex[b, a]
                self._add(a, d, c)
                self._add(d, b, c)
                doubtful += [(b, c), (c, a), (a, d), (d, b)]


def closed_slits(points: Array, triangles: Indices, width: float) -> Indices:
    """The triangles, with slivers added where two faces have divided their common edge differently.

    A gap that is wider than `width` stays open.
    """
    leaving: dict[int, list[int]] = {}
    for start, end in open_sides(triangles).tolist():
        leaving.setdefault(end, []).append(start)
    slivers: list[list[int]] = []
    for first in leaving:
        path = [first]
        while leaving.get(path[-1]) and len(path) < _LONGEST_SLIT:
            following = leaving[path[-1]].pop()
            if following in path:
                slivers += _slivers(points, path[path.index(following) :], width)
                del path[path.index(following) :]
            path.append(following)
    return np.vstack([triangles, slivers]) if slivers else triangles


def _slivers(points: Array, loop: list[int], width: float) -> list[list[int]]:
    """Zips a slit up from its ends, where the neighbours of a corner lie closest for the length of its sides."""
    slivers = []
    while len(loop) > 2:
        corners = points[loop]
        before, after = np.roll(corners, 1, axis=0) - corners, np.roll(corners, -1, axis=0) - corners
        lengths = np.linalg.norm([before, after, after - before], axis=2)
        ear = int(np.argmin(lengths[2] / (lengths[0] + lengths[1])))
        if math.hypot(*np.cross(before[ear], after[ear])) > width * lengths[:, ear].max():
            return []
        slivers.append([loop[ear - 1], loop[ear], loop[(ear + 1) % len(loop)]])
        del loop[ear]
    return slivers
