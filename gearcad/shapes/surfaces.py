"""The curves and surfaces of OCCT's BREP text, with the parameters that OCCT gives them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from gearcad.geometry.placement import Array, Placement
from gearcad.shapes.fitting import Curve, Sheet, Spline, fit_curve, fit_sheet, grid

_PROBES = np.linspace(0.0, 1.0, 7)
_EXACT = 1e-9


def cylindrical(radius: Array | float, angle: Array | float, z: Array | float) -> Array:
    """Points from cylindrical coordinates, along a last axis."""
    points = np.empty((*np.broadcast(radius, angle, z).shape, 3))
    points[..., 0], points[..., 1], points[..., 2] = radius * np.cos(angle), radius * np.sin(angle), z
    return points


@dataclass(frozen=True, eq=False)
class Straight:
    """A curve that is known to be a uniform line, and so needs no fitting."""

    first: Array
    last: Array

    def __call__(self, t: Array) -> Array:
        return self.first + np.multiply.outer(t, self.last - self.first)


def straight(start: Iterable[float], end: Iterable[float]) -> Curve:
    """A uniform line, in space or in a surface's parameters."""
    return Straight(np.array(tuple(start), dtype=float), np.array(tuple(end), dtype=float))


def numbers(values: ArrayLike) -> str:
    return " ".join(map(repr, np.asarray(values, dtype=float).ravel().tolist()))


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


def curve_text(curve: Curve, tolerance: float, fitted: Spline | None = None) -> tuple[str | None, float, Array]:
    """A curve as a line, a circle or a spline, the end of its parameter, and its two ends. A point has no text.

    `fitted` is a spline of it that is at hand.
    """
    points = curve(_PROBES)
    ends = points[[0, -1]]
    if abs(points - points[0]).max() < 10 * _EXACT:
        return None, math.tau, ends
    if arc := _as_arc(points):
        return *arc, ends
    bowed = abs(points[3] - (points[0] + points[-1]) / 2).max() > tolerance
    spline = fitted if fitted and bowed else fit_curve(curve, tolerance)
    span = math.dist(points[0], points[-1]) if spline.degree == 1 else 1.0
    return spline_text(spline, span), span, ends


def _as_arc(points: Array) -> tuple[str, float] | None:
    # Most curves are told from an arc by their chords, for which plain floats are ten times faster than arrays.
    rows = points.tolist()
    radii, heights = [math.hypot(x, y) for x, y, _ in rows], [z for _, _, z in rows]
    if _spread(radii) < _EXACT and _spread(heights) < _EXACT:
        centre = np.array([0.0, 0.0, heights[0]])
    else:
        if _spread([math.dist(*pair) for pair in pairwise(rows)]) > _EXACT:
            return None
        a, b = points[2] - points[0], points[4] - points[0]
        if math.hypot(*(normal := _cross(a, b))) < 1e-4 * (a @ a):
            return None
        centre = points[0] + _cross((a @ a) * b - (b @ b) * a, normal) / (2 * normal @ normal)
    spokes = points - centre
    radius = math.hypot(*spokes[0])
    x = spokes[0] / radius
    y = spokes[1] - x * (x @ spokes[1])
    y /= math.hypot(*y)
    span = float(_unwrapped(np.arctan2(spokes @ y, spokes @ x))[-1])
    angles = (span * _PROBES)[:, None]
    if abs(radius * (np.cos(angles) * x + np.sin(angles) * y) - spokes).max() > 100 * _EXACT:
        return None
    return f"2 {numbers([centre, _cross(x, y), x, y])} {radius!r}", span


def _spread(values: list[float]) -> float:
    return max(values) - min(values)


def _cross(first: Array, second: Array) -> Array:
    (a, b, c), (d, e, f) = first.tolist(), second.tolist()
    return np.array([b * f - c * e, c * d - a * f, a * e - b * d])


def _unwrapped(angles: Array) -> Array:
    """As np.unwrap, without its overhead."""
    angles[1:] -= math.tau * np.rint((angles[1:] - angles[:-1]) / math.tau).cumsum()
    return angles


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
        return np.array([_unwrapped(np.arctan2(y, x)), z / math.cos(self.half_angle)]).T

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
    _fits: dict[float, tuple[Spline, Spline]] = field(default_factory=dict)

    def _fit(self, tolerance: float) -> tuple[Spline, Spline]:
        if tolerance not in self._fits:
            self._fits[tolerance] = fit_sheet(self.sheet, tolerance)
        return self._fits[tolerance]

    def border(self, top: bool, tolerance: float) -> Spline:
        """Its own edge at v = 0 or 1."""
        across, along = self._fit(tolerance)
        return Spline(across.sites, across.degree, across.knots, along.poles[-1 if top else 0])

    def text(self, tolerance: float) -> str:
        across, along = self._fit(tolerance)
        net = along.poles.swapaxes(0, 1)
        (u_count, u_knots), (v_count, v_knots) = _knots(across), _knots(along)
        sizes = f"{across.degree} {along.degree} {net.shape[0]} {net.shape[1]} {u_count} {v_count}"
        return f"9 0 0 0 0 {sizes} {numbers(net)}\n{u_knots}\n{v_knots}"

    @cached_property
    def scale(self) -> Array:
        net = self.sheet(*grid(_PROBES, _PROBES))
        return np.array([6 * np.linalg.norm(np.diff(net, axis=axis), axis=-1).max() for axis in (0, 1)])


Surface = Plane | Cone | Torus | Freeform
