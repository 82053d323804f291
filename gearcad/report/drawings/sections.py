"""Axial sections and outside views of turned parts, from their half sections."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely import affinity

from gearcad.elements.keyways import key_section
from gearcad.geometry.gear import Gear
from gearcad.report.drawings.marks import Points, chains, xy
from gearcad.report.drawings.meridians import Round, bore_span, joined, meridian_of
from gearcad.report.drawings.view import View

_SHARP = 0.1  # radians: more than an arc turns from one segment to the next
_NOTHING = shapely.GeometryCollection()


@dataclass(frozen=True)
class Figure:
    """A part in a view: its `cut` faces, the faces that stay `plain`, and the `edges` that are seen beyond them.

    `shadow` is all that it hides of what lies behind.
    """

    cut: Sequence[Any] = ()
    plain: Sequence[Any] = ()
    edges: Any = _NOTHING
    shadow: Any = _NOTHING
    pitch: Sequence[Points] = field(default=())

    @property
    def faces(self) -> Any:
        return shapely.union_all([*self.cut, *self.plain])

    def placed(self, origin: complex, way: complex, flipped: bool = False) -> Figure:
        """With its x axis running `way` from `origin`, and its y to the left of that unless it is `flipped`."""
        up = way * (-1j if flipped else 1j)
        matrix = [way.real, up.real, way.imag, up.imag, origin.real, origin.imag]

        def put(geometry: Any) -> Any:
            return affinity.affine_transform(geometry, matrix)

        cut, plain = [put(face) for face in self.cut], [put(face) for face in self.plain]
        pitch = [origin + way * line.real + up * line.imag for line in self.pitch]
        return Figure(cut, plain, put(self.edges), put(self.shadow), pitch)


def mirrored(geometry: Any) -> Any:
    return affinity.scale(geometry, 1, -1, origin=(0, 0))


def both_sides(half: Any) -> Any:
    return joined([half, mirrored(half)])


def merged(lines: Sequence[Any]) -> Any:
    return shapely.line_merge(shapely.union_all(lines, grid_size=1e-6)).simplify(1e-5) if len(lines) else _NOTHING


def corners(half: Any) -> list[complex]:
    """The sharp corners off the axis. Each is a circle of the part."""
    found: list[complex] = []
    for ring in chains(half):
        ring = ring[np.r_[True, np.abs(np.diff(ring)) > 1e-5]]
        steps = np.diff(ring)
        sharp = np.abs(np.angle(steps / np.roll(steps, 1))) > _SHARP
        found += ring[:-1][sharp & (ring[:-1].imag > 1e-4)].tolist()
    return found


def filled(half: Any) -> Any:
    """The half section with everything between it and the axis: half of what the part hides."""
    strips = [
        shapely.Polygon(xy([a, b, b.real, a.real]))
        for ring in chains(half)
        for a, b in pairwise(ring.tolist())
        if abs(a.real - b.real) > 1e-7 and max(a.imag, b.imag) > 1e-6
    ]
    return joined([shapely.union_all(strips)])


def _inner_edges(half: Any) -> list[Any]:
    """In a section, a corner's circle is seen from there toward the axis, until metal is in the way."""
    points, metal = corners(half), half.buffer(1e-5, join_style="mitre")
    if not points:
        return []
    rays = shapely.difference(shapely.linestrings([xy([point, point.real]) for point in points]), metal)
    return [
        piece
        for point, ray in zip(points, rays, strict=True)
        for piece in shapely.get_parts(ray)
        if piece.length > 1e-3 and piece.bounds[3] > point.imag - 1e-3
    ]


def section(pieces: Sequence[Any], plain: Sequence[Any] = ()) -> Figure:
    """A turned part through its axis."""
    half, edges = joined([*pieces, *plain]), _inner_edges(joined(pieces))
    pieces = [piece - shapely.union_all(plain) for piece in pieces] if plain else pieces
    round_about = [face for piece in plain for face in (piece, mirrored(piece))]
    lines = merged([*edges, *map(mirrored, edges)]) - shapely.union_all([_NOTHING, *round_about])
    return Figure([both_sides(piece) for piece in pieces], round_about, lines, both_sides(filled(half)))


def outside(half: Any) -> Figure:
    """A turned part that is not cut."""
    whole = both_sides(filled(half))
    rim = whole.boundary
    seen = [point for point in corners(half) if rim.distance(shapely.Point(point.real, point.imag)) < 1e-4]
    return Figure([], [whole], merged([shapely.linestrings(xy([point, point.conjugate()])) for point in seen]), whole)


def gear_section(gear: Round, keyway: bool = True) -> Figure:
    """Through two teeth, the keyway, which is at the top, and holes that are turned into the plane."""
    meridian, walls = meridian_of(gear), []
    top = bottom = meridian.body
    teeth, pitch = [meridian.teeth, mirrored(meridian.teeth)], [meridian.pitch, meridian.pitch.conj()]
    start, end = bore_span(gear)
    if keyway and gear.keyway and gear.bore:
        key = key_section(gear.bore)
        top = top - shapely.box(start - 1e-3, 0, end + 1e-3, gear.bore / 2 + key.t2)
        mouth, chamfer = math.sqrt(gear.bore**2 - key.b**2) / 2, gear.bore_chamfer
        wide = math.sqrt((gear.bore + 2 * chamfer) ** 2 - key.b**2) / 2
        walls.append(shapely.LineString([(start, wide), (start + chamfer, mouth), (end - chamfer, mouth), (end, wide)]))
    if isinstance(gear, Gear) and gear.lightening_holes:
        middle, radius = gear.body.hole_circle / 2, gear.body.hole_diameter / 2
        hole = shapely.box(-1, middle - radius, gear.width + 1, middle + radius)
        top, bottom = top if gear.lightening_holes % 2 else top - hole, bottom - hole
    halves = [joined([half, meridian.teeth]) for half in (top, bottom)]
    if isinstance(gear, Gear) and gear.sector_teeth:
        bottom = bottom & shapely.box(start, 0, end, gear.body.hub_diameter / 2) if not gear.internal else _NOTHING
        teeth, pitch, halves[1] = teeth[:1], pitch[:1], bottom
    edges = [*_inner_edges(halves[0]), *map(mirrored, _inner_edges(halves[1]) if halves[1].area else ()), *walls]
    if walls and gear.bore_chamfer:
        edges += [shapely.LineString([(z, 0), (z, mouth)]) for z in (start + chamfer, end - chamfer)]
    if isinstance(gear, Gear) and gear.sector_teeth and gear.internal:
        edges = []
    shadow = both_sides(filled(meridian.whole))
    return Figure([joined([top, mirrored(bottom)])], teeth, merged(edges), shadow, pitch)


def spots(figure: Figure) -> list[complex]:
    """Points well within a part's faces, for a balloon's leader."""
    pieces = [piece for face in figure.cut or figure.plain for piece in shapely.get_parts(face) if piece.area]
    points = []
    for piece in pieces:
        core = piece.buffer(-0.5 * piece.area / piece.length, join_style="bevel")
        rim = (core if core.area else piece).boundary
        points += shapely.get_coordinates(rim.interpolate(np.arange(8) / 8, normalized=True)).tolist()
    return [complex(*point) for point in points]


def paint(view: View, figures: Sequence[Figure], layer: str = "OUTLINE") -> None:
    """Figures from the front to the back. Of two teeth in mesh, the later one is hidden (ISO 2203)."""
    faces = [figure.faces for figure in figures]
    near = shapely.STRtree(faces)
    hatched: list[tuple[Any, int]] = []
    for number, figure in enumerate(figures):
        others = [n for n in near.query(shapely.union_all([figure.shadow, faces[number]]).envelope) if n != number]
        before = shapely.union_all([faces[n] for n in others if n < number])
        outlines = shapely.GeometryCollection([face.boundary for face in (*figure.cut, *figure.plain) if face.area])
        for outline in outlines.geoms:
            view.draw(outline - before.buffer(-1e-4) if outline.intersects(before) else outline, layer)
        view.draw(figure.edges - shapely.union_all([faces[n] for n in others]), layer)
        for line in figure.pitch:
            ends = [(line[n] - line[m]) / abs(line[n] - line[m]) * 2 / view.scale for n, m in ((0, 1), (-1, -2))]
            points = [line[0] + ends[0], line[-1] + ends[1]]
            view.line(points if len(line) == 2 else [points[0], *line, points[1]], "PITCH")
        for face in figure.cut:
            # Parts that touch differ in the slope or the spacing of their hatching.
            touching = {style for other, style in hatched if shapely.dwithin(other, face, 0.6 / view.scale)}
            style = next(style for style in range(99) if style not in touching)
            hatched.append((face, style))
            thickness = 2 * face.area / (face.length or 1) * view.scale
            spacing = min(max(thickness / 3, 0.9), 3.0) * (1, 0.7, 1.4)[style // 2 % 3]
            view.hatch(face - before if face.intersects(before) else face, 135.0 if style % 2 else 45.0, spacing)
