"""Hidden-line views and sections of triangle meshes: far quicker than those of the exact solids."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from gearcad.geometry.placement import Array, Placement, Vector
from gearcad.report.drawings.dimensions import Size

# More than the angle between neighbouring facets of a smooth face.
_CREASE = math.cos(math.radians(33))
_SAMPLES = 250  # along the view's diagonal
_BISECTIONS = 5


@dataclass(frozen=True)
class Camera:
    """A parallel view. What lies nearer to the viewer than `cut` is taken away."""

    right: Vector
    up: Vector
    cut: float = math.inf

    @cached_property
    def axes(self) -> Array:
        return np.array([self.right, self.up, np.cross(self.right, self.up)], dtype=float)

    def at(self, point: Any) -> complex:
        x, y, _ = self.axes @ np.asarray(point, dtype=float)
        return complex(x, y)


class Surface:
    """A closed mesh, with each edge and the two triangles that meet in it."""

    def __init__(self, vertices: Array, triangles: Any) -> None:
        self.vertices, self.triangles = vertices, triangles
        corners = vertices[triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        self.areas = np.linalg.norm(normals, axis=1)
        self.normals = normals / np.maximum(self.areas, 1e-30)[:, None]
        sides = np.sort(np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=-1).reshape(-1, 2), axis=1)
        order = np.argsort(sides[:, 0].astype(np.int64) * len(vertices) + sides[:, 1]).reshape(-1, 2)
        self.edges, self.neighbours = sides[order[:, 0]], order // 3
        first, second = self.normals[self.neighbours.T]
        self.creases = (np.einsum("ij,ij->i", first, second) < _CREASE) & (
            self.areas[self.neighbours].min(axis=1) > 1e-9
        )


class Scene:
    """Placed surfaces as one camera sees them. `slack` is how far a mesh may lie from the true surface."""

    def __init__(self, placed: Sequence[tuple[Surface, Placement]], camera: Camera, slack: float) -> None:
        self.camera, self.slack, self.surfaces = camera, slack, [surface for surface, _ in placed]
        self.points = [placement.point(surface.vertices) @ camera.axes.T for surface, placement in placed]
        self.facing = [placement.direction(surface.normals) @ camera.axes[2] > 1e-5 for surface, placement in placed]

    @cached_property
    def fronts(self) -> list[Array]:
        """The corners of the triangles that face the viewer, for each surface."""
        return [points[surface.triangles[facing]] for surface, points, facing in self._each()]

    @cached_property
    def _screens(self) -> tuple[Array, Array, Any]:
        """The triangles that can hide something, how near each comes, and an index of their boxes."""
        corners = np.concatenate(self.fronts)
        first, second, third = corners.transpose(1, 0, 2)
        low, high = np.minimum(np.minimum(first, second), third), np.maximum(np.maximum(first, second), third)
        kept = low[:, 2] < self.camera.cut
        # A diagonal has the same box as its triangle, and is quicker to make.
        return (
            corners[kept],
            high[kept, 2],
            shapely.STRtree(shapely.linestrings(np.stack([low, high], axis=1)[kept, :, :2])),
        )

    def _each(self) -> Any:
        return zip(self.surfaces, self.points, self.facing, strict=True)

    def sees(self, points: Array) -> Any:
        screens, nearest, index = self._screens
        point, triangle = index.query(shapely.points(points[:, :2]))
        nearer = nearest[triangle] > points[point, 2] + self.slack
        point, corners = point[nearer], screens[triangle[nearer]]
        x, y = corners[:, :, 0] - points[point, :1], corners[:, :, 1] - points[point, 1:2]
        weights = x[:, [1, 2, 0]] * y[:, [2, 0, 1]] - x[:, [2, 0, 1]] * y[:, [1, 2, 0]]
        total = weights.sum(axis=1)
        depth = (weights * corners[:, :, 2]).sum(axis=1) / np.maximum(total, 1e-30)
        hiding = (
            (weights.min(axis=1) > -1e-7 * total) & (depth > points[point, 2] + self.slack) & (depth < self.camera.cut)
        )
        return np.bincount(point[hiding], minlength=len(points)) == 0

    @cached_property
    def lines(self) -> Any:
        """The creases and silhouettes that are seen, except those that a cut face hides."""
        segments = []
        for surface, points, facing in self._each():
            first, second = facing[surface.neighbours.T]
            segments.append(points[surface.edges[(first != second) | (surface.creases & first)]])
        starts, ends = _behind(np.concatenate(segments), self.camera.cut).transpose(1, 0, 2)
        spans = ends - starts
        step = math.hypot(*np.ptp(starts[:, :2], axis=0)) / _SAMPLES
        counts = np.ceil(np.hypot(spans[:, 0], spans[:, 1]) / step - 1e-6).astype(int)
        edge = np.repeat(np.arange(len(counts)), counts)
        share = (np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge] + 0.5) / counts[edge]
        seen = self.sees(starts[edge] + share[:, None] * spans[edge])
        # Each sample stands for a stretch of its edge. Where neighbours differ, the change is found more closely.
        low, high, same_edge = np.zeros(len(edge)), np.ones(len(edge)), edge[1:] == edge[:-1]
        changes = np.flatnonzero(same_edge & (seen[1:] != seen[:-1]))
        before, after = share[changes], share[changes + 1]
        for _ in range(_BISECTIONS if len(changes) else 0):
            middle = (before + after) / 2
            same = self.sees(starts[edge[changes]] + middle[:, None] * spans[edge[changes]]) == seen[changes]
            before, after = np.where(same, middle, before), np.where(same, after, middle)
        high[changes] = low[changes + 1] = (before + after) / 2
        joined = same_edge & seen[1:] & seen[:-1]
        first, last = np.flatnonzero(seen & ~np.r_[False, joined]), np.flatnonzero(seen & ~np.r_[joined, False])
        runs = (
            starts[edge[first], None, :2]
            + np.stack([low[first], high[last]], axis=1)[..., None] * spans[edge[first], None, :2]
        )
        return shapely.line_merge(shapely.multilinestrings(np.round(runs, 7))).simplify(1e-5, preserve_topology=False)

    def cut_face(self, number: int) -> Any:
        """Where the cutting plane passes through one of the surfaces."""
        surface, points = self.surfaces[number], self.points[number]
        starts, ends = points[surface.edges.T]
        crossing = (starts[:, 2] < self.camera.cut) != (ends[:, 2] < self.camera.cut)
        starts, ends = starts[crossing], ends[crossing]
        hits = (starts + (ends - starts) * ((self.camera.cut - starts[:, 2]) / (ends[:, 2] - starts[:, 2]))[:, None])[
            :, :2
        ]
        by_triangle = np.argsort(surface.neighbours[crossing].ravel(), kind="stable") // 2
        area = shapely.build_area(shapely.multilinestrings(hits[by_triangle.reshape(-1, 2)]))
        return area.simplify(self.slack / 20).buffer(0)

    def spots(self, numbers: Sequence[int]) -> list[complex]:
        """Points at which any of these surfaces is seen, for a balloon's leader."""
        middles = []
        for number in numbers:
            front = self.fronts[number]
            sides = front[:, 1:, :2] - front[:, :1, :2]
            areas = sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0]
            middles.append(front[np.argsort(-areas)[:24]].mean(axis=1))
        points = np.concatenate(middles)
        return (points[self.sees(points), :2] @ np.array([1, 1j])).tolist()


def _behind(segments: Array, cut: float) -> Array:
    """What is left of the segments behind the cutting plane."""
    segments = np.take_along_axis(segments, np.argsort(segments[:, :, 2], axis=1)[..., None], axis=1)
    segments = segments[segments[:, 0, 2] < cut]
    far, near = segments[(through := segments[:, 1, 2] > cut)].transpose(1, 0, 2)
    segments[through, 1] = far + (near - far) * ((cut - far[:, 2]) / (near[:, 2] - far[:, 2]))[:, None]
    return segments


def extreme(geometry: Any, side: complex) -> complex:
    """The point that lies furthest toward a side."""
    points = shapely.get_coordinates(geometry) @ np.array([1, 1j])
    return complex(points[(points / side).real.argmax()])


def overall(geometry: Any, along: complex) -> Size:
    return Size(extreme(geometry, -along), extreme(geometry, along), digits=1)
