"""B-splines through exact curves and surfaces, refined until they lie within a tolerance."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import make_interp_spline

from gearcad.errors import DesignError
from gearcad.geometry.placement import Array

# Takes ascending parameters in [0, 1]; gives one point a row.
Curve = Callable[[Array], Array]
# Takes arrays u and v of one shape, in [0, 1]; gives their points along a last axis.
Sheet = Callable[[Array, Array], Array]

DEGREE = 5
_FIRST_SITES = np.linspace(0.0, 1.0, 9)
_ENDS = np.array([0.0, 1.0])
_LINE_KNOTS = np.repeat(_ENDS, 2)
_MOST_SITES = 600
# Sites lie on a grid this fine, so that like curves share them, and with them the solved interpolation.
_SITE_GRID = 2.0**-10
_FEW_SITES = 40


@dataclass(frozen=True)
class Spline:
    """A clamped B-spline on [0, 1] that interpolates at `sites`. Its poles run along the first axis."""

    sites: Array
    degree: int
    knots: Array
    poles: Array


def line(start: Array, end: Array) -> Spline:
    return Spline(_ENDS, 1, _LINE_KNOTS, np.array([start, end]))


def grid(u: Array, v: Array) -> tuple[Array, Array]:
    """Both parameters at every pair of them, indexed [u, v]."""
    return np.add.outer(u, 0.0 * v), np.add.outer(0.0 * u, v)


def _interpolate(sites: Array, points: Array) -> tuple[Array, Array, Array]:
    """The knots and poles of the spline through the points, and its own points midway between the sites."""
    if len(sites) > _FEW_SITES:
        return _solve(sites, points)
    knots, to_poles, to_middles = _weights(sites.tobytes())
    # From the first point, so that the weights' rounding does not grow with the distance from the origin.
    rows, shape = (points - points[0]).reshape(len(sites), -1), (-1, *points.shape[1:])
    return knots, (to_poles @ rows).reshape(shape) + points[0], (to_middles @ rows).reshape(shape) + points[0]


def _solve(sites: Array, points: Array) -> tuple[Array, Array, Array]:
    spline = make_interp_spline(sites, points, k=DEGREE, check_finite=False)
    return spline.t, spline.c, spline((sites[:-1] + sites[1:]) / 2)


@functools.lru_cache(maxsize=256)
def _weights(packed_sites: bytes) -> tuple[Array, Array, Array]:
    sites = np.frombuffer(packed_sites)
    return _solve(sites, np.eye(len(sites)))


def fit_curve(curve: Curve, tolerance: float, sites: Array = _FIRST_SITES) -> Spline:
    """A spline within `tolerance` of the curve at equal parameters: of degree 1 if the curve is a uniform line."""
    while len(sites) <= _MOST_SITES:
        both = np.empty(2 * len(sites) - 1)
        both[::2], both[1::2] = sites, (sites[:-1] + sites[1:]) / 2
        exact = curve(both)
        bow = abs(exact[0] + np.multiply.outer(both, exact[-1] - exact[0]) - exact).max()
        if not math.isfinite(bow):
            break
        if bow < tolerance / 100:
            return line(exact[0], exact[-1])
        knots, poles, middles = _interpolate(sites, exact[::2])
        errors = np.sqrt(((middles - exact[1::2]) ** 2).sum(axis=-1).reshape(len(sites) - 1, -1).max(axis=1))
        # The error peaks a little beside the middle of a span.
        if errors.max() < 0.7 * tolerance:
            return Spline(sites, DEGREE, knots, poles)
        sites = _refined(sites, errors / (0.3 * tolerance))
    raise DesignError("a tooth surface of this gear folds over and cannot be modelled; use less extreme values")


def _refined(sites: Array, excess: Array) -> Array:
    """Sites that share the error out evenly: it falls with the sixth power of their spacing."""
    padded = np.concatenate([excess[:1], excess, excess[-1:]])
    pieces = np.maximum(excess, (padded[:-2] + padded[2:]) / 2) ** (1 / (DEGREE + 1))
    pieces = np.minimum(np.maximum(pieces, 0.8), 8.0)
    reached = np.concatenate([[0.0], np.cumsum(pieces)])
    count = max(int(reached[-1]) + 2, len(sites) + 1)
    refined = np.interp(np.arange(count) * (reached[-1] / (count - 1)), reached, sites)
    refined[-1] = 1.0
    roomy = (refined[1:] - refined[:-1]).min() > 8 * _SITE_GRID
    return np.rint(refined / _SITE_GRID) * _SITE_GRID if roomy else refined


def fit_sheet(sheet: Sheet, tolerance: float) -> tuple[Spline, Spline]:
    """The splines along u and along v. The poles of the second are the whole net, indexed [v, u]."""

    def along_u(v: Array) -> Curve:
        return lambda u: sheet(*grid(u, v))

    across = fit_curve(along_u(_FIRST_SITES[::2]), tolerance / 2)
    probes = across.sites if across.degree > 1 else _FIRST_SITES
    along = fit_curve(lambda v: sheet(*grid(v, probes)[::-1]), tolerance / 2)
    if along.degree == 1:
        net = across.poles.swapaxes(0, 1)[[0, -1]]
    else:
        across = fit_curve(along_u(along.sites), tolerance / 2, probes)
        net = _interpolate(along.sites, across.poles.swapaxes(0, 1))[1]
    return across, Spline(along.sites, along.degree, along.knots, net)
