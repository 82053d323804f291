"""B-splines through exact curves and surfaces, refined until they lie within a tolerance."""

from __future__ import annotations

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
_MOST_SITES = 600


@dataclass(frozen=True)
class Spline:
    """A clamped B-spline on [0, 1] that interpolates at `sites`. Its poles run along the first axis."""

    sites: Array
    degree: int
    knots: Array
    poles: Array


def fit_curve(curve: Curve, tolerance: float, sites: Array = _FIRST_SITES) -> Spline:
    """A spline within `tolerance` of the curve at equal parameters: of degree 1 if the curve is a uniform line."""
    while len(sites) <= _MOST_SITES:
        both = np.empty(2 * len(sites) - 1)
        both[::2], both[1::2] = sites, (sites[:-1] + sites[1:]) / 2
        exact = curve(both)
        if not np.isfinite(exact).all():
            break
        if np.abs(exact[0] + np.multiply.outer(both, exact[-1] - exact[0]) - exact).max() < tolerance / 100:
            return Spline(_ENDS, 1, np.repeat(_ENDS, 2), exact[[0, -1]])
        spline = make_interp_spline(sites, exact[::2], k=DEGREE, check_finite=False)
        errors = np.linalg.norm(spline(both[1::2]) - exact[1::2], axis=-1).reshape(len(sites) - 1, -1).max(axis=1)
        # The error peaks a little beside the middle of a span.
        if errors.max() < 0.7 * tolerance:
            return Spline(sites, DEGREE, spline.t, spline.c)
        sites = _refined(sites, errors / (0.3 * tolerance))
    raise DesignError("a tooth surface of this gear folds over and cannot be modelled; use less extreme values")


def _refined(sites: Array, excess: Array) -> Array:
    """Sites that share the error out evenly: it falls with the sixth power of their spacing."""
    padded = np.concatenate([excess[:1], excess, excess[-1:]])
    pieces = np.clip(np.maximum(excess, (padded[:-2] + padded[2:]) / 2) ** (1 / (DEGREE + 1)), 0.8, 8.0)
    reached = np.concatenate([[0.0], np.cumsum(pieces)])
    count = max(int(reached[-1]) + 2, len(sites) + 1)
    return np.interp(np.linspace(0.0, reached[-1], count), reached, sites)


def fit_sheet(sheet: Sheet, tolerance: float) -> tuple[Spline, Spline]:
    """The splines along u and along v. The poles of the second are the whole net, indexed [v, u]."""

    def along_u(v: Array) -> Curve:
        return lambda u: sheet(*np.meshgrid(u, v, indexing="ij"))

    across = fit_curve(along_u(np.linspace(0.0, 1.0, 5)), tolerance / 2)
    probes = across.sites if across.degree > 1 else _FIRST_SITES
    along = fit_curve(lambda v: sheet(*np.meshgrid(probes, v)), tolerance / 2)
    across = fit_curve(along_u(along.sites), tolerance / 2, probes)
    net = make_interp_spline(along.sites, across.poles.swapaxes(0, 1), k=along.degree, check_finite=False)
    return across, Spline(along.sites, along.degree, net.t, net.c)
