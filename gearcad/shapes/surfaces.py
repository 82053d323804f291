"""The curves and surfaces of OCCT's BREP text, with the parameters that OCCT gives them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from gearcad.geometry.placement import Array, Placement
from gearcad.shapes.fitting import Curve, Sheet, Spline, fit_curve, fit_sheet

_PROBES = np.linspace(0.0, 1.0, 7)
_EXACT = 1e-9


def cylindrical(radius: Array | float, angle: Array | float, z: Array | float) -> Array:
    """Points from cylindrical coordinates, along a last axis."""
    points = np.empty((*np.broadcast(radius, angle, z).shape, 3))
    points[..., 0], points[..., 1], points[..., 2] = radius * np.cos(angle), radius * np.sin(angle), z
    return points


def straight(start: Iterable[float], end: Iterable[float]) -> Curve:
    """A uniform line, in space or in a surface's parameters."""
    first, last = np.array(tuple(start), dtype=float), np.array(tuple(end), dtype=float)
    return lambda t: first + np.multiply.outer(t, last - first)


def numbers(values: ArrayLike) -> str:
    return " ".join(map(repr, np.ravel(np.asarray(values, dtype=float)).tolist()))


def _knots(spline: Spline, span: float = 1.0) -> tuple[int, str]:
    inner = (spline.knots[spline.degree + 1 : -spline.degree - 1] * span).tolist()
    ends = spline.degree + 1
    return len(inner) + 2, " ".join([f"0 {ends}", *(f"{knot!r} 1" for knot in inner), f"{span!r} {ends}"])


def spline_text(spline: Spline, span: float) -> str:
    """A 2D or 3D curve whose parameter runs from 0 to `span`."""
    if spline.degree == 1 and abs(math.dist(*spline.poles) - span) < _EXACT:
        return f"1 {numbers(spline.poles[0])} {numbers((spline.poles[1] - spline.poles[0]) / span)}"
    count, knots = _knots(spline, span)
    return f"7 0 0 {spline.degree} {len(spline.poles)} {count} {numbers(spline.poles)}\n {knots}"


def curve_text(curve: Curve, tolerance: float) -> tuple[str | None, float]:
    """A curve as a line, a circle or a spline, and the end of its parameter. A mere point has no text."""
    points = curve(_PROBES)
    if np.ptp(points, axis=0).max() < 10 * _EXACT:
        return None, math.tau
    if arc := _as_arc(points):
        return arc
    spline = fit_curve(curve, tolerance)
    span = math.dist(points[0], points[-1]) if spline.degree == 1 else 1.0
    return spline_text(spline, span), span


def _as_arc(points: Array) -> tuple[str, float] | None:
    radii = np.hypot(points[:, 0], points[:, 1])
    if np.ptp(radii) < _EXACT and np.ptp(points[:, 2]) < _EXACT:
        centre = np.array([0.0, 0.0, points[0, 2]])
    else:
        chords = np.linalg.norm(np.diff(points, axis=0), axis=1)
        a, b = points[2] - points[0], points[4] - points[0]
        if np.ptp(chords) > _EXACT or np.linalg.norm(normal := np.cross(a, b)) < 1e-4 * (a @ a):
            return None
        centre = points[0] + np.cross((a @ a) * b - (b @ b) * a, normal) / (2 * normal @ normal)
    spokes = points - centre
    radius = float(np.linalg.norm(spokes[0]))
    x = spokes[0] / radius
    y = spokes[1] - x * (x @ spokes[1])
    y /= np.linalg.norm(y)
    span = float(np.unwrap(np.arctan2(spokes @ y, spokes @ x))[-1])
    circle = radius * (np.outer(np.cos(span * _PROBES), x) + np.outer(np.sin(span * _PROBES), y))
    if np.abs(circle - spokes).max() > 100 * _EXACT:
        return None
    return f"2 {numbers([centre, np.cross(x, y), x, y])} {radius!r}", span


def _frame_text(frame: Placement) -> str:
    return numbers(frame.matrix[:3, [3, 2, 0, 1]].T)


@dataclass(frozen=True, eq=False)
class Plane:
    """A plane whose frame's Z axis points out of the solid."""

    frame: Placement

    @classmethod
    def level(cls, z: float, facing: float) -> Plane:
        """The plane at height z, facing up if `facing` is positive."""
        return cls(Placement((0.0, 0.0, z), (0.0, 0.0, math.copysign(1.0, facing))))

    @classmethod
    def through(cls, origin: Array, first: Array, second: Array) -> Plane:
        """The plane of two directions, facing first × second."""
        x, z = first / np.linalg.norm(first), np.cross(first, second)
        z /= np.linalg.norm(z)
        return cls(Placement.from_matrix(np.column_stack([x, np.cross(z, x), z, origin])))

    def text(self, tolerance: float) -> str:
        return f"1 {_frame_text(self.frame)}"


@dataclass(frozen=True, eq=False)
class Cone:
    """A cone about its frame's Z axis, which widens along it; a cylinder where `half_angle` is 0."""

    radius: float
    half_angle: float = 0.0
    frame: Placement = Placement()

    @classmethod
    def through(cls, first: tuple[float, float], second: tuple[float, float]) -> Cone:
        """The cone or cylinder about Z through two points (radius, z)."""
        (r0, z0), (r1, z1) = sorted([first, second])
        if r1 - r0 < _EXACT:
            return cls(r0)
        frame = Placement((0.0, 0.0, z1), (0.0, 0.0, math.copysign(1.0, z1 - z0)))
        return cls(r1, math.atan2(r1 - r0, abs(z1 - z0)), frame)

    def text(self, tolerance: float) -> str:
        if not self.half_angle:
            return f"2 {_frame_text(self.frame)} {numbers([self.radius])}"
        return f"3 {_frame_text(self.frame)} {numbers([self.radius, self.half_angle])}"

    def parameters(self, points: Array) -> Array:
        x, y, z = self.frame.local(points).T
        return np.column_stack([np.unwrap(np.arctan2(y, x)), z / math.cos(self.half_angle)])

    @property
    def scale(self) -> Array:
        """Roughly the millimetres in one unit of each parameter."""
        return np.array([self.radius, 1.0])


@dataclass(frozen=True, eq=False)
class Torus:
    """A circle of radius `minor`, `major` away from its frame's Z axis, turned about it."""

    major: float
    minor: float
    frame: Placement

    def text(self, tolerance: float) -> str:
        return f"5 {_frame_text(self.frame)} {numbers([self.major, self.minor])}"

    def parameters(self, points: Array) -> Array:
        x, y, z = self.frame.local(points).T
        return np.unwrap(np.column_stack([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y) - self.major)]), axis=0)

    @property
    def scale(self) -> Array:
        return np.array([self.major + self.minor, self.minor])


@dataclass(frozen=True, eq=False)
class Freeform:
    """A B-spline surface fitted to an exact one, whose parameters it keeps."""

    sheet: Sheet

    def text(self, tolerance: float) -> str:
        across, along = fit_sheet(self.sheet, tolerance)
        net = along.poles.swapaxes(0, 1)
        (u_count, u_knots), (v_count, v_knots) = _knots(across), _knots(along)
        sizes = f"{across.degree} {along.degree} {net.shape[0]} {net.shape[1]} {u_count} {v_count}"
        return f"9 0 0 0 0 {sizes} {numbers(net)}\n{u_knots}\n{v_knots}"

    @property
    def scale(self) -> Array:
        grid = self.sheet(*np.meshgrid(_PROBES, _PROBES, indexing="ij"))
        return np.array([6 * np.linalg.norm(np.diff(grid, axis=axis), axis=-1).max() for axis in (0, 1)])


Surface = Plane | Cone | Torus | Freeform
