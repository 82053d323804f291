"""Measurements on finished solids."""

import math

import cadquery as cq
import numpy as np
import shapely
import trimesh
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepExtrema import BRepExtrema_DistShapeShape

from gearcad.cad.evaluate import evaluate, location
from gearcad.shapes.gears import gear_shape


def solid_of(gear):
    return evaluate(gear_shape(gear))


def placed(part):
    return solid_of(part.item).moved(location(part.placement))


def through_step(solid, folder):
    solid.exportStep(str(folder / "probe.step"))
    return cq.importers.importStep(str(folder / "probe.step")).val()


def is_watertight(solid, folder, tolerance):
    solid.copy().exportStl(str(folder / "probe.stl"), tolerance, 0.5, relative=False)
    mesh = trimesh.load(folder / "probe.stl")
    return mesh.is_watertight and mesh.is_winding_consistent and mesh.volume > 0


def face_points(face, count, random):
    """Random points of a spline face's whole surface."""
    surface = BRepAdaptor_Surface(face.wrapped)
    low = surface.FirstUParameter(), surface.FirstVParameter()
    high = surface.LastUParameter(), surface.LastVParameter()
    return [surface.Value(u, v).Coord() for u, v in random.uniform(low, high, (count, 2))]


def flank_points(solid, faces=24, each=12):
    """Points on a random choice of the flank and fillet faces."""
    random = np.random.default_rng(1)
    splines = [face for face in solid.Faces() if face.geomType() == "BSPLINE"]
    chosen = random.permutation(len(splines))[:faces]
    return np.array([point for index in chosen for point in face_points(splines[index], each, random)])


def tooth_gap(first, second, near, reach):
    """The least distance between the spline and slanted faces of two solids within `reach` of an axis along Z."""

    def flanks(solid):
        def wanted(face):
            corners = [vertex.toTuple() for vertex in face.Vertices()]
            return len(corners) < 12 and min(math.dist(corner[:2], near[:2]) for corner in corners) < reach

        return cq.Compound.makeCompound([face for face in solid.Faces() if wanted(face)]).wrapped

    return BRepExtrema_DistShapeShape(flanks(first), flanks(second)).Value()


def section_of(solid, z):
    """The solid's cut at height z, as a shapely polygon within a micrometre of it."""
    box = solid.BoundingBox()
    plane = cq.Face.makePlane(3 * box.DiagonalLength, 3 * box.DiagonalLength, (box.center.x, box.center.y, z))
    (face,) = solid.intersect(plane).Faces()

    def ring(wire):
        return [(point.x, point.y) for point in wire.sample(1e-4)[0]]

    return shapely.Polygon(ring(face.outerWire()), [ring(wire) for wire in face.innerWires()])
