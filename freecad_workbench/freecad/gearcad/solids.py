"""Turns a shape tree into Part solids, and placements from one form into the other."""

from __future__ import annotations

import functools
from typing import Any

import FreeCAD as App
import numpy as np
import Part

from gearcad.geometry.placement import Placement
from gearcad.shapes import tree


def to_freecad(placement: Placement) -> Any:
    return App.Placement(App.Matrix(*placement.matrix.ravel().tolist()))


def from_freecad(placement: Any) -> Placement:
    return Placement.from_matrix(np.reshape(placement.toMatrix().A, (4, 4)))


def moved(shape: Any, placement: Any) -> Any:
    """The shape with this placement in place of its own. The geometry is shared."""
    shape = Part.Shape(shape)
    shape.Placement = placement
    return shape


@functools.lru_cache(maxsize=32)
def shared(shape: tree.Shape) -> Any:
    """`evaluate`, once for parts that repeat."""
    return evaluate(shape)


def evaluate(shape: tree.Shape) -> Any:
    """A solid, or a compound where the shape has several."""
    match shape:
        case tree.Brep(text):
            solid = Part.Shape()
            solid.importBrepFromString(text, False)
            return solid
        case tree.Revolve(profile):
            section = Part.Face(_wire(profile, lambda x, z: App.Vector(x, 0, z), App.Vector(0, -1, 0)))
            return section.revolve(App.Vector(), App.Vector(0, 0, 1), 360)
        case tree.Extrude(profile, start, end, holes, rounding):
            wires = [
                _wire(loop, lambda x, y: App.Vector(x, y, start), App.Vector(0, 0, 1)) for loop in (profile, *holes)
            ]
            prism = Part.Face(wires, "Part::FaceMakerCheese").extrude(App.Vector(0, 0, end - start))
            if not rounding:
                return prism
            rims = [edge for edge in prism.Edges if edge.BoundBox.ZLength < abs(end - start) / 2]
            return unwrapped(prism.makeFillet(rounding, rims))
        case tree.Placed(inner, placement):
            # Into the geometry, since an object's own Placement replaces that of its shape.
            solid = evaluate(inner)
            solid.transformShape(to_freecad(placement).toMatrix(), True)
            return solid
        case tree.Fuse(shapes):
            first, *others = map(evaluate, shapes)
            return unwrapped(_refined(first.fuse(others))) if others else first
        case tree.Cut(base, tools):
            return unwrapped(evaluate(base).cut([evaluate(tool) for tool in tools])) if tools else evaluate(base)
        case tree.Compound(shapes):
            return Part.Compound([evaluate(member) for member in shapes])


def _wire(profile: tree.Profile, place: Any, normal: Any) -> Any:
    if round_profile := tree.as_circle(profile):
        centre, radius = round_profile
        return Part.Wire(Part.makeCircle(radius, place(*centre), normal))
    curves = (
        Part.Arc(place(*start), place(*middle), place(*end)) if middle else Part.LineSegment(place(*start), place(*end))
        for start, middle, end in tree.segments(profile)
    )
    return Part.Wire([curve.toShape() for curve in curves])


def _refined(shape: Any) -> Any:
    """Without the seams between faces of one surface, unless removing them harms the solid."""
    try:
        refined = shape.copy().removeSplitter()
    except Part.OCCError:
        return shape
    return refined if refined.isValid() and abs(refined.Volume / shape.Volume - 1) < 1e-6 else shape


def unwrapped(result: Any) -> Any:
    solids = result.Solids
    return solids[0] if len(solids) == 1 and solids[0].Placement.isIdentity() else result
