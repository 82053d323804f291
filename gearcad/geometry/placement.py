"""Rigid placements in space."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Vector = tuple[float, float, float]


def _vector(values: ArrayLike) -> Vector:
    x, y, z = np.asarray(values, dtype=float).tolist()
    return (x, y, z)


@dataclass(frozen=True)
class Placement:
    """A right-handed frame: its origin, and the directions of its Z and X axes. `a @ b` places b within a."""

    origin: Vector = (0.0, 0.0, 0.0)
    z_axis: Vector = (0.0, 0.0, 1.0)
    x_axis: Vector = (1.0, 0.0, 0.0)

    @classmethod
    def from_matrix(cls, matrix: ArrayLike) -> Placement:
        """From a 4 × 4 matrix."""
        columns = np.asarray(matrix, dtype=float)[:3].T
        return cls(_vector(columns[3]), _vector(columns[2]), _vector(columns[0]))

    @property
    def matrix(self) -> Array:
        (zx, zy, zz), (xx, xy, xz), (ox, oy, oz) = self.z_axis, self.x_axis, self.origin
        yx, yy, yz = zy * xz - zz * xy, zz * xx - zx * xz, zx * xy - zy * xx
        return np.array([[xx, yx, zx, ox], [xy, yy, zy, oy], [xz, yz, zz, oz], [0.0, 0.0, 0.0, 1.0]])

    @property
    def axis(self) -> Array:
        """The Z axis, about which a part turns."""
        return np.array(self.z_axis, dtype=float)

    def __matmul__(self, inner: Placement) -> Placement:
        return Placement.from_matrix(self.matrix @ inner.matrix)

    def inverse(self) -> Placement:
        return Placement.from_matrix(np.linalg.inv(self.matrix))

    def direction(self, local: ArrayLike) -> Array:
        """Local directions, one a row, as global ones."""
        return np.asarray(local, dtype=float) @ self.matrix[:3, :3].T

    def point(self, local: ArrayLike) -> Array:
        """Local points, one a row, as global ones."""
        return self.direction(local) + self.origin

    def local(self, point: ArrayLike) -> Array:
        """Global points, one a row, as local ones."""
        return (np.asarray(point, dtype=float) - self.origin) @ self.matrix[:3, :3]

    def moved(self, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Placement:
        """Moved along its own axes."""
        return Placement(_vector(self.point((x, y, z))), self.z_axis, self.x_axis)

    def turned(self, degrees: float) -> Placement:
        """Turned about its own Z axis."""
        angle = math.radians(degrees)
        return Placement(self.origin, self.z_axis, _vector(self.direction((math.cos(angle), math.sin(angle), 0.0))))
