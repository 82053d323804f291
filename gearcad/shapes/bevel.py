"""The solid of a straight bevel gear."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.flank import Piece, closed_at_root
from gearcad.geometry.placement import Array
from gearcad.geometry.section import every_pitch
from gearcad.geometry.toothed import THINNEST
from gearcad.shapes.band import TEETH, Band, Patch, add_band
from gearcad.shapes.brep import Edge, SolidWriter
from gearcad.shapes.revolved import close_body, shaft_above, shaft_below
from gearcad.shapes.surfaces import Cone, Plane, cylindrical
from gearcad.shapes.tree import Brep, Corner, Profile

# A tip or root cone that is nearer than this to flat, in radians, is too blunt for a cone's parameters.
_BLUNT = 0.02


def bevel_shape(gear: BevelGear, shaft: Profile | None = None) -> Brep:
    # In millimetres of arc at the small end, which is where slivers are narrowest.
    flank, has_root_land = closed_at_root(tuple(_scaled(piece, gear.R_i) for piece in gear.flank), gear.teeth)
    flank = tuple(_scaled(piece, 1 / gear.R_i) for piece in flank)
    psi_f, psi_a = flank[0].polar(0.0)[1], flank[-1].polar(1.0)[1]
    tooth = [
        *(_ruled(gear, piece.mirrored()) for piece in flank),
        _land(gear, gear.delta_a, -psi_a, psi_a),
        *(_ruled(gear, piece.between(1.0, 0.0)) for piece in flank[::-1]),
    ]
    patches = tooth + ([_land(gear, gear.delta_f, psi_f, math.tau / gear.teeth - psi_f)] if has_root_land else [])
    solid = SolidWriter(gear.teeth, turn=math.tau / gear.teeth)
    band = add_band(solid, [[patch] for patch in patches], every_pitch(len(patches), gear.teeth))
    front = [Corner(*point) for point in gear.blank.front]
    back = [Corner(*point) for point in gear.blank.back[::-1]]
    top = band.top if len(front) > 1 else _capped(solid, gear, band, len(tooth), psi_f)
    if shaft:
        below = shaft_below(shaft, 0.0, back[-1].x)
        inner = shaft_above(shaft, front[-1].y, front[-1].x) + below
        back = _outside(back, below[-1].x)
    else:
        inner = [Corner((gear.bore or 0.0) / 2, z) for z in (front[-1].y, 0.0)]
    close_body(
        solid,
        band.loop(top),
        band.loop(band.bottom),
        front + inner + back,
        bore=gear.bore,
        keyway=gear.keyway,
        bore_chamfer=gear.bore_chamfer,
    )
    return solid.solid()


def _scaled(piece: Piece, scale: float) -> Piece:
    def polar(u: Array) -> tuple[Array, Array]:
        theta, psi = piece.polar(u)
        return theta * scale, psi

    return Piece(piece.name, polar)


def _meridian_point(gear: BevelGear, distance: float, theta: float) -> tuple[float, float]:
    radius, depth = gear.cone_point(distance, theta)
    return float(radius), gear.apex_height - float(depth)


def _ruled(gear: BevelGear, piece: Piece) -> Patch:
    """The lines from the apex through a piece, between the back cone and the front cone."""

    def point(u: Array, v: Array) -> Array:
        theta, psi = piece.polar(u)
        radius, depth = gear.cone_point(gear.R_e - gear.width * v, theta)
        return cylindrical(radius, psi, gear.apex_height - depth)

    return Patch(point)


def _land(gear: BevelGear, theta: float, start: float, end: float) -> Patch:
    patch = _ruled(gear, Piece("land", lambda u: (theta + 0.0 * u, start + (end - start) * u)))
    heel, toe = (_meridian_point(gear, distance, theta) for distance in (gear.R_e, gear.R_i))
    if abs(heel[1] - toe[1]) < 1e-9:
        return replace(patch, surface=Plane.level(heel[1], 1.0))
    return replace(patch, surface=Cone.through(heel, toe)) if abs(math.cos(theta)) > _BLUNT else patch


def _capped(solid: SolidWriter, gear: BevelGear, band: Band, columns: int, psi_f: float) -> list[list[Edge]]:
    """Adds the front cone's face on each tooth, and returns the edges that are left for the flat front face."""
    root, tip = (_meridian_point(gear, gear.R_i, theta) for theta in (gear.delta_f, gear.delta_a))
    arc = solid.edge(lambda t: cylindrical(root[0], psi_f * (2 * t - 1), root[1]))
    outline = [edge for column in band.top[:columns] for edge in column]
    solid.face(Cone.through(root, tip), [[*outline, -arc]], range(gear.teeth), TEETH)
    return [[arc], *([] for _ in range(columns - 1)), *band.top[columns:]]


def _outside(back: list[Corner], radius: float) -> list[Corner]:
    """What a shaft of this radius leaves of the blank's back, which is listed from the back face up."""
    if radius < back[0].x - THINNEST:
        return back
    for index, (a, b) in enumerate(pairwise(back), 1):
        if b.x > radius + THINNEST / 2:
            return [Corner(radius, a.y + (b.y - a.y) * max(radius - a.x, 0.0) / (b.x - a.x)), *back[index:]]
    raise AssertionError("the shaft is thinner than the root")
