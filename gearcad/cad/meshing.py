"""Watertight triangle meshes of solids. A face that is repeated by its location is meshed and read once."""

from __future__ import annotations

import functools
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.gp import gp_Pnt, gp_Vec
from OCP.IMeshTools import IMeshTools_MeshAlgoType_Delabella, IMeshTools_Parameters
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from gearcad.cad.faces import RepeatedFace, matrix_of, repeated_faces, single_faces
from gearcad.cad.refinement import Indices, Surface, closed_slits, refined
from gearcad.errors import DesignError
from gearcad.geometry.placement import Array

_ANGLE = 0.5  # rad between neighbouring facets, so that small radii stay round
_SAME_POINT = 1e-7  # mm
_SIDE_SHARE = 0.75  # on a sphere, a triangle's centre lies 4/3 as deep as the middles of its sides
# From the cheapest to the surest: the share of the tolerance that OCCT is given, whether it controls the inside of
# faces itself, and whether every face is meshed apart, by the default algorithm.
_ATTEMPTS = (
    (1.0, False, False),
    (0.4, False, False),
    (0.7, True, False),
    (0.7, True, True),
    (0.3, True, True),
)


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
    repeated = repeated_faces(solid)
    toothed = any(len(face.motions) > 2 for face in repeated)
    # OCCT's own control of freeform faces makes ten times the triangles that are needed, so it comes last.
    for share, controlled, cautious in _ATTEMPTS:
        faces = single_faces(solid) if cautious else repeated
        _triangulate(faces, share * tolerance, controlled, fast=toothed and not cautious)
        pieces = [_face_mesh(face, None if controlled else tolerance) for face in faces]
        BRepTools.Clean_s(solid.wrapped)
        if all(pieces):
            welded = _welded(_joined([piece for piece in pieces if piece]))
            result = Mesh(welded.vertices, closed_slits(welded.vertices, welded.triangles, tolerance))
            if result.is_watertight:
                return result
    raise DesignError(f"tolerance = {tolerance:g} gives no watertight mesh; try another one, or write STEP")


def _triangulate(faces: list[RepeatedFace], deflection: float, controlled: bool, fast: bool) -> None:
    settings = IMeshTools_Parameters()
    # OCCT keeps edges within half of what it is given.
    settings.Deflection, settings.DeflectionInterior = deflection, 0.7 * deflection
    settings.Angle, settings.AngleInterior = _ANGLE, 2 * _ANGLE
    settings.ControlSurfaceDeflection = controlled
    if fast:
        # The default algorithm takes quadratic time on an end face with many teeth.
        settings.MeshAlgo = IMeshTools_MeshAlgoType_Delabella
    BRepMesh_IncrementalMesh(cq.Compound.makeCompound([face.face for face in faces]).wrapped, settings)


def _face_mesh(repeated: RepeatedFace, tolerance: float | None) -> tuple[Array, Indices] | None:
    """The face's triangles in all its places; None if it has none, or if they stray beyond the tolerance."""
    face, place = repeated.face, TopLoc_Location()
    source = BRep_Tool.Triangulation_s(face.wrapped, place)
    if source is None or not source.NbTriangles():
        return None
    nodes = range(1, source.NbNodes() + 1)
    frame = matrix_of(place)
    points = np.array([source.Node(n).Coord() for n in nodes]) @ frame[:3, :3].T + frame[:3, 3]
    triangles = np.array([source.Triangle(n).Get() for n in range(1, source.NbTriangles() + 1)], dtype=np.int64) - 1
    if tolerance and face.geomType() != "PLANE":
        sites = np.array([source.UVNode(n).Coord() for n in nodes])
        better = refined(_surface_of(face), points, sites, triangles, _SIDE_SHARE * tolerance)
        if better is None:
            return None
        points, triangles = better
    if face.wrapped.Orientation() == TopAbs_REVERSED:
        triangles = triangles[:, ::-1]
    placed = points @ repeated.motions[:, :3, :3].swapaxes(1, 2) + repeated.motions[:, None, :3, 3]
    offsets = len(points) * np.arange(len(placed))[:, None, None]
    return placed.reshape(-1, 3), (triangles + offsets).reshape(-1, 3)


def _surface_of(face: cq.Face) -> Surface:
    surface, point, along_u, along_v = BRepAdaptor_Surface(face.wrapped), gp_Pnt(), gp_Vec(), gp_Vec()

    @functools.cache
    def frame(u: float, v: float) -> tuple[float, ...]:
        surface.D1(u, v, point, along_u, along_v)
        return (*point.Coord(), *along_u.Crossed(along_v).Coord())

    def evaluated(sites: Array) -> tuple[Array, Array]:
        points, normals = np.hsplit(np.array([frame(u, v) for u, v in sites.tolist()]), 2)
        return points, normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)

    return evaluated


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
