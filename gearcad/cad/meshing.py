"""Watertight triangle meshes of solids. A face that is repeated by its location is meshed and read once."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from gearcad.errors import DesignError
from gearcad.geometry.placement import Array

if TYPE_CHECKING:
    import cadquery as cq

Indices = NDArray[np.int64]
_ANGLE = 0.5  # rad between neighbouring facets, so that small radii stay round
_SAME_POINT = 1e-7  # mm


@dataclass(frozen=True, eq=False)
class Mesh:
    """Points in mm, and triangles that run anticlockwise seen from outside."""

    vertices: Array
    triangles: Indices

    @property
    def is_watertight(self) -> bool:
        """Whether each edge belongs to two triangles, which run along it in opposite directions."""
        starts, ends, count = self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel(), len(self.vertices)
        forward, backward = np.sort(starts * count + ends), np.sort(ends * count + starts)
        return len(forward) > 0 and np.array_equal(forward, backward) and bool(np.all(np.diff(forward)))


def mesh(shape: cq.Shape, tolerance: float) -> Mesh:
    """A mesh within `tolerance` mm of the shape. Solids of a compound keep their own points."""
    parts = [_solid_mesh(solid, tolerance) for solid in shape.Solids()]
    return _joined([(part.vertices, part.triangles) for part in parts])


def _solid_mesh(solid: cq.Solid, tolerance: float) -> Mesh:
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.BRepTools import BRepTools

    # OCCT now and then leaves a sliver of a face out; a finer mesh takes another course.
    for refinement in (1.0, 0.6, 0.3):
        BRepMesh_IncrementalMesh(solid.wrapped, refinement * tolerance, False, refinement * _ANGLE, False)
        result = _welded(_joined(_face_meshes(solid)))
        BRepTools.Clean_s(solid.wrapped)
        if result.is_watertight:
            return result
    raise DesignError(f"tolerance = {tolerance:g} gives no watertight mesh; try another one, or write STEP")


def _face_meshes(solid: cq.Solid) -> list[tuple[Array, Indices]]:
    from OCP.BRep import BRep_Tool
    from OCP.TopAbs import TopAbs_REVERSED
    from OCP.TopLoc import TopLoc_Location

    known: dict[Any, tuple[Array, Indices]] = {}
    meshes = []
    for face in solid.Faces():
        place = TopLoc_Location()
        source = BRep_Tool.Triangulation_s(face.wrapped, place)
        if source is None:
            continue
        if source not in known:
            known[source] = (
                np.array([source.Node(n).Coord() for n in range(1, source.NbNodes() + 1)]),
                np.array([source.Triangle(n).Get() for n in range(1, source.NbTriangles() + 1)]) - 1,
            )
        points, triangles = known[source]
        value = place.Transformation().Value
        matrix = np.array([[value(row, column) for row in (1, 2, 3)] for column in (1, 2, 3, 4)])
        flipped = face.wrapped.Orientation() == TopAbs_REVERSED
        meshes.append((points @ matrix[:3] + matrix[3], triangles[:, ::-1] if flipped else triangles))
    return meshes


def _joined(pieces: list[tuple[Array, Indices]]) -> Mesh:
    offsets = np.cumsum([0, *(len(points) for points, _ in pieces)])
    return Mesh(
        np.concatenate([points for points, _ in pieces]),
        np.concatenate([triangles + offset for (_, triangles), offset in zip(pieces, offsets, strict=False)]),
    )


def _welded(loose: Mesh) -> Mesh:
    """Joins the faces along their edges, and any points that STL's single precision could not tell apart."""
    count = len(loose.vertices)
    reach = max(_SAME_POINT, 2 * float(np.spacing(np.float32(np.abs(loose.vertices).max()))))
    pairs = cKDTree(loose.vertices, balanced_tree=False).query_pairs(reach, output_type="ndarray")
    groups, labels = connected_components(coo_matrix((np.ones(len(pairs)), pairs.T), (count, count)), directed=False)
    vertices = np.empty((groups, 3))
    vertices[labels] = loose.vertices
    triangles = labels.astype(np.int64)[loose.triangles]
    return Mesh(vertices, triangles[np.all(triangles != np.roll(triangles, 1, axis=1), axis=1)])
