"""The turned body that closes a band of teeth: end faces, hub, web, holes, bore and keyway, or a shaft."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile

import numpy as np

from gearcad.elements.keyways import KeySection, key_section
from gearcad.errors import DesignError
from gearcad.geometry.placement import Array, Placement
from gearcad.geometry.toothed import THINNEST
from gearcad.shapes.band import BODY, BORE, END_FACE
from gearcad.shapes.brep import Edge, Loop, SolidWriter, reverse
from gearcad.shapes.surfaces import Cone, Plane, Torus, cylindrical, straight
from gearcad.shapes.tree import Corner, Profile, arc_of

_SAME = 1e-7
# A cone's apex keeps this much radius, so that its angle round the axis stays defined.
_APEX = 1e-10


@dataclass(frozen=True)
class Holes:
    """Equal holes on a circle, through the two flat faces that the circle lies in."""

    angles: tuple[float, ...]
    circle: float
    diameter: float


def close_body(
    solid: SolidWriter,
    first: Loop,
    last: Loop,
    meridian: Sequence[Corner],
    *,
    bore: float | None = None,
    keyway: bool = False,
    bore_chamfer: float = 0.0,
    holes: Holes | None = None,
    sense: int = 1,
) -> None:
    """Joins the top loop of a band to a bottom one by turning `meridian`, a chain of (radius, z) with bulges.

    The first and last corners lie on the surfaces of the two loops, and their sides are flat or conical. A loop on
    a cone must start at a root. A side along the axis makes no face. The bore is the side of diameter `bore`, and
    needs flat neighbours to take a keyway or a chamfer. `sense` is −1 for a ring, whose loops run clockwise.
    """
    corners = _simplified(meridian)
    radius = (bore or math.inf) / 2
    in_bore = [n for n, side in enumerate(pairwise(corners)) if all(abs(end.x - radius) < _SAME for end in side)][:1]
    if in_bore and bore_chamfer:
        corners = _chamfered(corners, in_bore[0], bore_chamfer)
        in_bore = [in_bore[0] + n for n in range(3)]
    sides = list(pairwise(corners))
    angles = _seam_angles(solid, first, last, [_is_flat(a, b) for a, b in sides])
    loops: list[Loop] = [first]
    for index, corner in enumerate(corners[1:-1], 1):
        if corner.x > _SAME or not all(_is_flat(*side) or _on_axis(*side) for side in sides[index - 1 : index + 1]):
            loops.append([_circle(solid, max(corner.x, _APEX), corner.y, angles[index], sense)])
        else:
            loops.append([])
    loops.append(last)
    if bore and keyway:
        start, end = in_bore[0], in_bore[-1] + 1
        loops[start], loops[end] = _keyed_bore(solid, corners[start : end + 1], key_section(bore))
    drilled = _drill(solid, sides, holes) if holes else {}
    # The bottom face comes first and the top one second, whatever lies between them.
    flats = [index for index, side in enumerate(sides) if _is_flat(*side)]
    ends = flats[-1:] + flats[:1]
    for index in dict.fromkeys([*ends, *range(len(sides))]):
        (a, b), before, after = sides[index], loops[index], loops[index + 1]
        rank = END_FACE if index in ends else BORE if index in in_bore else BODY
        if _is_flat(a, b):
            rims = [loop for loop in (before, reverse(after)) if loop][:: 1 if a.x > b.x else -1]
            solid.face(Plane.level(a.y, sense * (a.x - b.x)), [*rims, *drilled.get(index, [])], rank=rank)
        elif not _on_axis(a, b) and not (keyway and index in in_bore):
            _turned_face(solid, before, after, a, b, rank)


def _is_flat(a: Corner, b: Corner) -> bool:
    return abs(a.y - b.y) < _SAME and not a.bulge


def _on_axis(a: Corner, b: Corner) -> bool:
    return max(a.x, b.x) < _SAME


def _simplified(meridian: Sequence[Corner]) -> list[Corner]:
    """Without corners that repeat or that lie on a straight side, so that one surface is one face."""
    corners = [meridian[0]]
    for corner in meridian[1:]:
        while len(corners) > 1 and not (corners[-2].bulge or corners[-1].bulge):
            a, b = corners[-2:]
            turn = (b.x - a.x) * (corner.y - b.y) - (b.y - a.y) * (corner.x - b.x)
            if abs(turn) > _SAME * (math.dist(a[:2], b[:2]) + math.dist(b[:2], corner[:2])):
                break
            corners.pop()
        if math.dist(corners[-1][:2], corner[:2]) < _SAME:
            corners.pop()
        corners.append(corner)
    return corners


def _seam_angles(solid: SolidWriter, first: Loop, last: Loop, flat: list[bool]) -> list[float]:
    """Where each circle starts: the seams of curved faces must line up with the loop that they lead from."""
    angles = [0.0] * (len(flat) + 1)
    for loop, step in ((first, 1), (last, -1)):
        x, y, _ = solid.start(loop[0])
        curved = len(list(takewhile(lambda is_flat: not is_flat, flat[::step])))
        for index in range(len(angles))[::step][: curved + 1]:
            angles[index] = math.atan2(y, x)
    return angles


def _circle(solid: SolidWriter, radius: float, z: float, start: float, sense: int, centre: complex = 0j) -> Edge:
    offset = np.array([centre.real, centre.imag, 0.0])
    return solid.edge(lambda t: offset + cylindrical(radius, start + sense * math.tau * t, z))


def _turned_face(solid: SolidWriter, before: Loop, after: Loop, a: Corner, b: Corner, rank: int) -> None:
    start, end = solid.start(before[0]), solid.start(after[0])
    angle = math.atan2(start[1], start[0])
    surface: Cone | Torus
    if a.bulge:
        centre, spoke, sweep = arc_of(a, b)
        surface = Torus(centre.real, abs(spoke), Placement((0.0, 0.0, centre.imag)))

        def arc(t: Array) -> Array:
            point = centre + spoke * np.exp(1j * sweep * t)
            return cylindrical(point.real, angle, point.imag)

        seam = solid.edge(arc)
    else:
        surface = Cone.through((a.x, a.y), (b.x, b.y))
        # OCCT's mesher gives up on about one toothed cone in a hundred whose seam is not at u = 0.
        x_axis = (math.cos(angle), math.sin(angle), 0.0)
        surface = replace(surface, frame=replace(surface.frame, x_axis=x_axis))
        seam = solid.edge(lambda t: np.outer(1 - t, start) + np.outer(t, end))
    solid.face(surface, [[*before, seam, *reverse(after), -seam]], rank=rank)


def _chamfered(corners: list[Corner], bore: int, chamfer: float) -> list[Corner]:
    """The meridian with a 45° chamfer at both ends of side number `bore`."""
    top, bottom = corners[bore : bore + 2]
    if top.y - bottom.y < 2 * chamfer + THINNEST:
        raise DesignError(f"bore_chamfer = {chamfer:g} leaves no bore; use less than {(top.y - bottom.y) / 2:.3g} mm")
    mouth = top.x + chamfer
    inside = [Corner(top.x, top.y - chamfer), Corner(top.x, bottom.y + chamfer)]
    return [*corners[:bore], Corner(mouth, top.y), *inside, Corner(mouth, bottom.y), *corners[bore + 2 :]]


def _keyed_bore(solid: SolidWriter, corners: Sequence[Corner], key: KeySection) -> tuple[Loop, Loop]:
    """Adds a bore, its chamfers and the keyway that runs through them. Returns its rims at the top and the bottom."""
    half, floor = key.b / 2, min(corner.x for corner in corners) + key.t2

    def arc(corner: Corner) -> Edge:
        angle = math.asin(half / corner.x)
        return solid.edge(lambda t: cylindrical(corner.x, angle + (math.tau - 2 * angle) * t, corner.y))

    def on_wall(a: Corner, b: Corner, y: float) -> Edge:
        def curve(t: Array) -> Array:
            radius, z = straight(a[:2], b[:2])(t).T
            return cylindrical(radius, np.arcsin(y / radius), z)

        return solid.edge(curve)

    def rim(around: Edge, z: float) -> list[Edge]:
        points: list[Iterable[float]] = [solid.start(-around), (floor, -half, z), (floor, half, z), solid.start(around)]
        return [around, *(solid.edge(straight(*ends)) for ends in pairwise(points))]

    arcs = [arc(corner) for corner in corners]
    near, far = ([on_wall(a, b, y) for a, b in pairwise(corners)] for y in (-half, half))
    # The cylinder first, so that a chamfer does not renumber it.
    for n in sorted(range(len(near)), key=lambda n: corners[n].x != corners[n + 1].x):
        surface = Cone.through(corners[n][:2], corners[n + 1][:2])
        solid.face(surface, [[arcs[n], near[n], -arcs[n + 1], -far[n]]], rank=BORE)
    top, bottom = rim(arcs[0], corners[0].y), rim(arcs[-1], corners[-1].y)
    drops = [near, *([solid.edge(straight(solid.start(top[n]), solid.start(bottom[n])))] for n in (2, 3)), far]
    for n in (1, 2, 3):
        start = solid.start(top[n])
        wall = Plane.through(start, solid.start(-top[n]) - start, np.array([0.0, 0.0, -1.0]))
        solid.face(wall, [[top[n], *drops[n], -bottom[n], *reverse(drops[n - 1])]], rank=BORE)
    return top, bottom


def _drill(solid: SolidWriter, sides: list[tuple[Corner, Corner]], holes: Holes) -> dict[int, list[Loop]]:
    """Adds the holes' walls, and returns their rims by the number of the side that they open in."""
    upper, lower = (n for n, (a, b) in enumerate(sides) if (2 * a.x - holes.circle) * (2 * b.x - holes.circle) < 0)
    rims: dict[int, list[Loop]] = {upper: [], lower: []}
    for angle in holes.angles:
        centre = cmath.rect(holes.circle / 2, angle)
        top, bottom = (_circle(solid, holes.diameter / 2, sides[n][0].y, 0.0, 1, centre) for n in (upper, lower))
        seam = solid.edge(straight(solid.start(top), solid.start(bottom)))
        wall = Cone(holes.diameter / 2, frame=Placement((centre.real, centre.imag, 0.0)))
        solid.face(wall, [[top, seam, -bottom, -seam]], rank=BODY)
        rims[upper].append([-top])
        rims[lower].append([bottom])
    return rims


def shaft_above(shaft: Profile, z: float, room: float) -> list[Corner]:
    """The meridian of a shaft from where it leaves a gear's face at height z, over its end, to the axis.

    `room` is the radius of that face.
    """
    corners = list(shaft)
    if sum(a.x * b.y - b.x * a.y for a, b in pairwise([*corners, corners[0]])) < 0:
        corners = _backwards([*corners, corners[0]])[:-1]
    rising = [(a.x, n) for n, (a, b) in enumerate(pairwise([*corners, corners[0]])) if a.y < z + _SAME < b.y]
    if not rising:
        return [Corner(0.0, z)]
    start = max(rising)[1]
    a, *rest = corners[start:] + corners[:start]
    radius = a.x + (rest[0].x - a.x) * (z - a.y) / (rest[0].y - a.y)
    if radius > room - THINNEST:
        raise DesignError(
            f"the shaft is Ø{2 * radius:g} mm where it meets the teeth cut on it; "
            f"make it thinner than Ø{2 * room:.2f} mm"
        )
    end = next(n for n, corner in enumerate(rest) if corner.x < _SAME)
    return [Corner(radius, z, a.bulge if abs(a.y - z) < _SAME else 0.0), *rest[:end], Corner(0.0, rest[end].y)]


def shaft_below(shaft: Profile, z: float, room: float) -> list[Corner]:
    """The meridian of a shaft from the axis, over its lower end, to where it meets a gear's face at height z."""

    def mirrored(corners: Sequence[Corner]) -> Profile:
        return tuple(Corner(x, -y, -bulge) for x, y, bulge in corners)

    return _backwards(mirrored(shaft_above(mirrored(shaft), -z, room)))


def _backwards(chain: Sequence[Corner]) -> list[Corner]:
    bulges = [-corner.bulge for corner in chain[-2::-1]] + [0.0]
    return [Corner(corner.x, corner.y, bulge) for corner, bulge in zip(chain[::-1], bulges, strict=True)]
