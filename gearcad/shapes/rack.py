"""The solid of a rack: planes, and cylinders in the root."""

from __future__ import annotations

import math
from itertools import pairwise

import numpy as np

from gearcad.geometry.placement import Array, Placement
from gearcad.geometry.rack import Rack
from gearcad.geometry.section import every_pitch
from gearcad.shapes.band import END_FACE, Patch, add_band
from gearcad.shapes.brep import SolidWriter, reverse
from gearcad.shapes.surfaces import Cone, Plane
from gearcad.shapes.tree import Brep, Corner, arc_of


def rack_shape(rack: Rack) -> Brep:
    beta = math.radians(rack.helix_angle)
    along = np.array([0.0, math.sin(beta), math.cos(beta)])
    sweep = along * rack.width / math.cos(beta)
    tooth = [Corner(*corner) for corner in rack.normal_tooth()]
    pitch = math.pi * rack.module
    offset = rack.first_tooth * pitch

    def patch(a: Corner, b: Corner) -> Patch:
        def section(point: Array) -> Array:
            return np.stack([point.real, (point.imag + offset) / math.cos(beta), 0 * point.real], axis=-1)

        start, end = complex(a.x, a.y), complex(b.x, b.y)
        if not a.bulge:
            origin, last = section(np.array([start, end]))
            plane = Plane.through(origin, last - origin, sweep)
            return Patch(lambda u, v: section(start + (end - start) * u) + v[..., None] * sweep, plane)
        centre, spoke, angle = arc_of(a, b)
        x, y, _ = section(np.array(centre)).tolist()
        cylinder = Cone(abs(spoke), frame=Placement((x, y, 0.0), (0.0, math.sin(beta), math.cos(beta))))
        return Patch(lambda u, v: section(centre + spoke * np.exp(1j * angle * u)) + v[..., None] * sweep, cylinder)

    foot, length = tooth[-1], rack.teeth * pitch
    has_land = foot.y < pitch / 2
    columns = [patch(a, b) for a, b in pairwise(tooth)]
    order = every_pitch(len(columns) + has_land, rack.teeth)
    ends = [
        (-rack.h_f, length - pitch / 2),
        (-rack.H, length - pitch / 2),
        (-rack.H, -pitch / 2),
        (-rack.h_f, -pitch / 2),
    ]
    if has_land:
        columns.append(patch(foot, Corner(foot.x, pitch - foot.y)))
        order.pop()
        ends = [(foot.x, foot.y + length - pitch), *ends, (foot.x, -foot.y)]
    order += [(len(columns) + n, 0) for n in range(len(ends) - 1)]
    columns += [patch(Corner(*a), Corner(*b)) for a, b in pairwise(ends)]
    solid = SolidWriter(rack.teeth, slide=rack.p_t)
    band = add_band(solid, [[column] for column in columns], order)
    solid.face(Plane.level(0.0, -1), [reverse(band.loop(band.bottom))], rank=END_FACE)
    solid.face(Plane.level(rack.width, 1), [band.loop(band.top)], rank=END_FACE)
    return solid.solid()
