"""Turns a shape tree into CadQuery solids."""

from __future__ import annotations

import io

import cadquery as cq

from gearcad.geometry.placement import Placement
from gearcad.shapes import tree


def location(placement: Placement) -> cq.Location:
    return cq.Location(cq.Plane(origin=placement.origin, xDir=placement.x_axis, normal=placement.z_axis))


def evaluate(shape: tree.Shape) -> cq.Shape:
    """A solid, or a compound where the shape has several."""
    match shape:
        case tree.Brep(text):
            return cq.Shape.importBrep(io.BytesIO(text.encode("ascii")))
        case tree.Revolve(profile):
            section = cq.Face.makeFromWires(_wire(profile, cq.Plane.named("XZ")))
            return cq.Solid.revolve(section, 360, (0, 0, 0), (0, 0, 1))
        case tree.Extrude(profile, start, end, holes, rounding):
            plane = cq.Plane(origin=(0, 0, start), xDir=(1, 0, 0))
            inner = [_wire(hole, plane) for hole in holes]
            prism = cq.Solid.extrudeLinear(_wire(profile, plane), inner, (0, 0, end - start))
            return _unwrapped(prism.fillet(rounding, prism.faces("|Z").Edges())) if rounding else prism
        case tree.Placed(inner_shape, placement):
            return evaluate(inner_shape).moved(location(placement))
        case tree.Fuse(shapes):
            first, *others = map(evaluate, shapes)
            return _unwrapped(first.fuse(*others).clean()) if others else first
        case tree.Cut(base, tools):
            return _unwrapped(evaluate(base).cut(*map(evaluate, tools))) if tools else evaluate(base)
        case tree.Compound(shapes):
            return cq.Compound.makeCompound([evaluate(member) for member in shapes])


def _wire(profile: tree.Profile, plane: cq.Plane) -> cq.Wire:
    place = plane.toWorldCoords
    if round_profile := tree.as_circle(profile):
        centre, radius = round_profile
        return cq.Wire.makeCircle(radius, place(centre), plane.zDir)
    return cq.Wire.assembleEdges(
        cq.Edge.makeThreePointArc(place(start), place(middle), place(end))
        if middle
        else cq.Edge.makeLine(place(start), place(end))
        for start, middle, end in tree.segments(profile)
    )


def _unwrapped(result: cq.Shape) -> cq.Shape:
    solids = result.Solids()
    return solids[0] if len(solids) == 1 else result
