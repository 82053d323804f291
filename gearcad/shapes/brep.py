"""Writes a solid as OCCT BREP text, from faces that share their edges.

The curves and surfaces of one pitch are written once, and every other pitch refers to them through a location.
The topology is written in full, so that meshers and Booleans see an ordinary solid. Vertices need no declaring:
they follow from the order of the edges in the faces' loops.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from gearcad.geometry.placement import Array
from gearcad.shapes.fitting import Curve, Spline, fit_curve, line
from gearcad.shapes.surfaces import Cone, Freeform, Plane, Straight, Surface, Torus, curve_text, numbers, spline_text
from gearcad.shapes.tree import Brep

# How far a fitted curve or surface may lie from the true one, in mm.
TOLERANCE = 2e-5


class Edge(NamedTuple):
    """One use of a curve: in which pitch and which way round. `uv` is its path on a `Freeform` surface."""

    curve: int
    pitch: int = 0
    forward: bool = True
    uv: Curve | None = None

    def __neg__(self) -> Edge:
        return Edge(self.curve, self.pitch, not self.forward, self.uv)

    def shifted(self, pitches: int) -> Edge:
        return Edge(self.curve, self.pitch + pitches, self.forward, self.uv)

    def along(self, uv: Curve) -> Edge:
        """The same use, with the (u, v) of the surface at each parameter of the curve."""
        return Edge(self.curve, self.pitch, self.forward, uv)


# Edges end to end. Seen from outside the solid, the face lies to their left.
Loop = Sequence[Edge]


def reverse(loop: Loop) -> list[Edge]:
    return [-edge for edge in reversed(loop)]


@dataclass(frozen=True)
class _Curve:
    exact: Curve
    number: int  # 0 for the point at a cone's apex
    span: float
    ends: Array


@dataclass(frozen=True)
class _Faces:
    """A face and its repeats. `edges` numbers the edges of each loop, one row a repeat."""

    rank: int
    surface: int
    pitches: list[int]
    forward: bool
    edges: list[NDArray[np.int64]]
    directions: list[list[bool]]


class SolidWriter:
    """Collects the faces of one solid that repeats `pitches` times, by a `turn` about Z or a `slide` along Y."""

    def __init__(self, pitches: int = 1, turn: float = 0.0, slide: float = 0.0, tolerance: float = TOLERANCE) -> None:
        self._count, self._turn, self._slide, self._tolerance = pitches, turn, slide, tolerance
        steps = np.arange(pitches)
        self._motions = np.zeros((pitches, 3, 4))
        self._motions[:, 0, 0] = self._motions[:, 1, 1] = np.cos(turn * steps)
        self._motions[:, 1, 0] = np.sin(turn * steps)
        self._motions[:, 0, 1] = -self._motions[:, 1, 0]
        self._motions[:, 2, 2], self._motions[:, 1, 3] = 1.0, slide * steps
        self._curves: list[_Curve] = []
        self._curve_texts: list[str] = []
        self._path_texts: list[str] = []
        self._surfaces: dict[Surface, int] = {}
        self._paths: dict[tuple[int, Surface], Spline] = {}
        self._paths_of_edge: dict[int, str] = defaultdict(str)
        self._faces: list[_Faces] = []

    @property
    def sense(self) -> int:
        """−1 if the pitches follow each other clockwise."""
        return -1 if self._turn < 0 else 1

    def edge(self, exact: Curve, border: tuple[Freeform, bool] | None = None) -> Edge:
        """A new edge in pitch 0. A uniform line or circle is recognised and stays analytic.

        `border` names a surface of which it is the whole bottom (False) or top edge, and whose fit it can share.
        """
        fitted = border[0].border(border[1], self._tolerance) if border else None
        text, span, ends = curve_text(exact, self._tolerance, fitted)
        if text:
            self._curve_texts.append(text)
        self._curves.append(_Curve(exact, len(self._curve_texts) if text else 0, span, ends))
        return Edge(len(self._curves) - 1)

    def start(self, edge: Edge) -> Array:
        """The point at which this use of the edge begins."""
        return self._moved(self._curves[edge.curve].ends[0 if edge.forward else 1], edge.pitch)

    def face(self, surface: Surface, loops: Sequence[Loop], pitches: Iterable[int] = (0,), rank: int = 0) -> None:
        """Adds a face, outer loop first, once in each of `pitches`. Faces are listed by rank, then in this order."""
        number = self._surfaces.setdefault(surface, len(self._surfaces) + 1)
        repeats = np.fromiter(pitches, dtype=np.int64) % self._count
        edges = [
            np.array([edge.curve for edge in loop]) * self._count
            + np.add.outer(repeats, [edge.pitch for edge in loop]) % self._count
            for loop in loops
        ]
        forward = True
        if not isinstance(surface, Plane):
            paths = [self._trace(surface, loop) for loop in loops]
            forward = _area(paths[0], loops[0]) > 0
            for loop, loop_paths, ids in zip(loops, paths, edges, strict=True):
                self._attach(loop, loop_paths, ids, number, repeats.tolist(), forward)
        directions = [[edge.forward for edge in loop] for loop in loops]
        self._faces.append(_Faces(rank, number, repeats.tolist(), forward, edges, directions))

    def _moved(self, points: Array, pitch: int) -> Array:
        return points @ self._motions[pitch % self._count, :, :3].T + (0.0, pitch * self._slide, 0.0)

    def _trace(self, surface: Cone | Torus | Freeform, loop: Loop) -> list[Spline]:
        """Each edge's path in the surface's parameters, unwound so that the loop is continuous."""
        paths: list[Spline] = []
        reached = None
        for edge in loop:
            path = self._path(surface, edge)
            if not isinstance(surface, Freeform):
                start = path.poles[0 if edge.forward else -1]
                periodic = np.array([1.0, isinstance(surface, Torus)])
                turns = np.floor(start / math.tau + 1e-9) if reached is None else np.round((start - reached) / math.tau)
                path = Spline(path.sites, path.degree, path.knots, path.poles - math.tau * turns * periodic)
                reached = path.poles[-1 if edge.forward else 0]
            paths.append(path)
        if not isinstance(surface, Freeform) and min(path.poles[:, 0].max() for path in paths) < -1e-9:
            paths = [Spline(p.sites, p.degree, p.knots, p.poles + np.array([math.tau, 0.0])) for p in paths]
        return paths

    def _path(self, surface: Cone | Torus | Freeform, edge: Edge) -> Spline:
        if isinstance(surface, Freeform):
            assert edge.uv is not None, "an edge of a freeform face needs its (u, v) path"
            known = edge.uv
            return line(known.first, known.last) if isinstance(known, Straight) else self._fit_path(known, surface)
        exact = self._curves[edge.curve].exact
        if not self._turn or surface.frame.origin[:2] != (0.0, 0.0) or abs(surface.frame.z_axis[2]) != 1:
            return self._fit_path(lambda t: surface.parameters(self._moved(exact(t), edge.pitch)), surface)
        # About the gear's own axis, every pitch has the same path, further round.
        if (edge.curve, surface) not in self._paths:
            self._paths[edge.curve, surface] = self._fit_path(lambda t: surface.parameters(exact(t)), surface)
        path = self._paths[edge.curve, surface]
        further = np.array([edge.pitch * self._turn * surface.frame.z_axis[2], 0.0])
        return Spline(path.sites, path.degree, path.knots, path.poles + further)

    def _fit_path(self, uv: Curve, surface: Cone | Torus | Freeform) -> Spline:
        scale = surface.scale
        path = fit_curve(lambda t: uv(t) * scale, self._tolerance / 2)
        return Spline(path.sites, path.degree, path.knots, path.poles / scale)

    def _attach(
        self, loop: Loop, paths: list[Spline], ids: NDArray[np.int64], surface: int, pitches: list[int], forward: bool
    ) -> None:
        """Records the paths on their edges. A seam, used both ways in one loop, has two."""
        uses: dict[int, dict[bool, int]] = defaultdict(dict)
        columns = {}
        for column, (edge, path) in enumerate(zip(loop, paths, strict=True)):
            self._path_texts.append(spline_text(path, self._curves[edge.curve].span))
            uses[int(ids[0, column])][edge.forward == forward] = len(self._path_texts)
            columns[int(ids[0, column])] = column
        for first, ways in uses.items():
            kind = f"3 {ways[True]} {ways[False]}CN" if len(ways) == 2 else f"2 {next(iter(ways.values()))}"
            span = repr(self._curves[first // self._count].span)
            for edge_id, pitch in zip(ids[:, columns[first]].tolist(), pitches, strict=True):
                self._paths_of_edge[edge_id] += f"{kind} {surface} {pitch} 0 {span}\n"

    def _vertices(self, edge_ids: NDArray[np.int64]) -> tuple[Array, NDArray[np.int64]]:
        """The vertices' points, and the two vertices of each edge."""
        arriving, leaving = [], []
        for faces in self._faces:
            for ids, directions in zip(faces.edges, faces.directions, strict=True):
                heads = 2 * np.searchsorted(edge_ids, ids) + np.array(directions, dtype=int)
                arriving.append(heads.ravel())
                leaving.append((np.concatenate([heads[:, 1:], heads[:, :1]], axis=1) ^ 1).ravel())
        joined = np.concatenate(arriving), np.concatenate(leaving)
        corners = coo_matrix((np.ones(len(joined[0])), joined), shape=(2 * len(edge_ids),) * 2)
        count, vertex_of = connected_components(corners, directed=False)
        motions = self._motions[edge_ids % self._count]
        ends = np.array([curve.ends for curve in self._curves])[edge_ids // self._count]
        ends = (ends @ motions[:, :, :3].swapaxes(1, 2) + motions[:, None, :, 3]).reshape(-1, 3)
        points = np.empty((count, 3))
        points[vertex_of] = ends
        assert np.abs(points[vertex_of] - ends).max() < self._tolerance, "the edges of a loop do not meet"
        return points, vertex_of.reshape(-1, 2)

    def solid(self) -> Brep:
        """The finished solid."""
        edge_ids = np.unique(np.concatenate([ids.ravel() for faces in self._faces for ids in faces.edges]))
        points, vertices = self._vertices(edge_ids)
        wires_and_faces = sum(len(faces.pitches) * (len(faces.edges) + 1) for faces in self._faces)
        # Shapes are numbered backwards: the last one written is 1.
        total = len(points) + len(edge_ids) + wires_and_faces + 2
        slack = repr(3 * self._tolerance)
        shapes = [f"Ve\n{slack}\n{x!r} {y!r} {z!r}\n0 0\n\n0101101\n*" for x, y, z in points.tolist()]
        heads = [(f"0\n1 {curve.number} ", f" 0 {curve.span!r}\n") for curve in self._curves]
        for edge_id, (start, end) in zip(edge_ids.tolist(), (total - vertices).tolist(), strict=True):
            curve, pitch = divmod(edge_id, self._count)
            on = f"{heads[curve][0]}{pitch}{heads[curve][1]}" if self._curves[curve].number else "1\n"
            shapes.append(f"Ed\n {slack} 1 1 {on}{self._paths_of_edge[edge_id]}0\n\n0101000\n+{start} 0 -{end} 0 *")
        shell = []
        for faces in sorted(self._faces, key=lambda faces: faces.rank):
            shell += _write_faces(faces, edge_ids, total - len(points), total, shapes)
        shapes += [f"Sh\n\n0101100\n{' '.join(shell)} *", "So\n\n1100000\n+2 0 *"]
        sections = {
            "Locations": [f"1\n{numbers(motion)}" for motion in self._motions[1:]],
            "Curve2ds": self._path_texts,
            "Curves": self._curve_texts,
            "Polygon3D": [],
            "PolygonOnTriangulations": [],
            "Surfaces": [surface.text(self._tolerance) for surface in self._surfaces],
            "Triangulations": [],
            "\nTShapes": shapes,
        }
        body = "\n".join("\n".join([f"{name} {len(lines)}", *lines]) for name, lines in sections.items())
        return Brep(f"DBRep_DrawableShape\n\nCASCADE Topology V1, (c) Matra-Datavision\n{body}\n\n+1 0\n")


def _write_faces(faces: _Faces, edge_ids: NDArray[np.int64], first: int, total: int, shapes: list[str]) -> list[str]:
    """Appends the wires and faces to `shapes`, and returns the shell's references to them."""
    # A reversed face keeps its wires as its surface sees them.
    order = slice(None) if faces.forward else slice(None, None, -1)
    loops = [
        (
            "Wi\n\n0101100\n" + "".join("+%d 0 " if way == faces.forward else "-%d 0 " for way in ways[order]) + "*",
            (first - np.searchsorted(edge_ids, ids[:, order])).tolist(),
        )
        for ids, ways in zip(faces.edges, faces.directions, strict=True)
    ]
    references = []
    for repeat, pitch in enumerate(faces.pitches):
        wires = ""
        for template, rows in loops:
            wires += f"+{total - len(shapes)} 0 "
            shapes.append(template % tuple(rows[repeat]))
        references.append(f"{'+' if faces.forward else '-'}{total - len(shapes)} 0")
        shapes.append(f"Fa\n0 1e-07 {faces.surface} {pitch}\n\n0101000\n{wires}*")
    return references


def _area(paths: list[Spline], loop: Loop) -> float:
    """Twice the signed area of the loop's control polygon."""
    u, v = np.concatenate([path.poles[:: 1 if edge.forward else -1] for path, edge in zip(paths, loop, strict=True)]).T
    return float((u - u[0]) @ (np.concatenate([v[1:], v[:1]]) - np.concatenate([v[-1:], v[:-1]])))
