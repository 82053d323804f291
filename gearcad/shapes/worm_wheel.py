"""The solid of a throated worm wheel."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline, make_lsq_spline

from gearcad.geometry.placement import Array, Placement
from gearcad.geometry.section import every_pitch
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.shapes.band import Patch, add_band
from gearcad.shapes.brep import SolidWriter
from gearcad.shapes.fitting import DEGREE
from gearcad.shapes.revolved import close_body
from gearcad.shapes.surfaces import Cone, Surface, Torus, cylindrical
from gearcad.shapes.tree import Brep, Corner, Profile
from gearcad.shapes.worm import core

# In mm. The envelope is found point by point, so it is fitted less closely than a flank in closed form.
TOLERANCE = 1e-3
# Fillet and working flank each keep this share of the depth, so that every section has both faces.
_LEAST_SHARE = 0.03
# How fast that share may change, over the whole width.
_STEEPEST = 6.0


def worm_wheel_shape(gear: WormWheel, shaft: Profile | None = None) -> Brep:
    half, throat = gear.toothed_width / 2, gear.throat_width / 2
    sliver = 1e-3 * gear.module
    breaks = [-half, -throat, throat, half] if sliver < throat < half - sliver else [-half, half]
    form_share = _form_share(gear, breaks)
    rows = [_row(gear, low, high, form_share) for low, high in pairwise(breaks)]
    tolerance = min(TOLERANCE, 2.5e-4 * gear.module)
    solid = SolidWriter(gear.teeth, turn=math.tau / gear.teeth, tolerance=tolerance)
    band = add_band(solid, list(zip(*rows, strict=True)), every_pitch(len(rows[0]), gear.teeth))
    root, middle, shoulder = float(gear.hob.root_radius(half)), gear.width / 2, gear.d_f / 2
    above, below = [Corner(root, middle + half)], [Corner(root, middle - half)]
    if half < middle:
        above += [Corner(shoulder, middle + half), Corner(shoulder, gear.width)]
        below += [Corner(shoulder, middle - half), Corner(shoulder, 0.0)]
    meridian = [*above, *core(gear, shaft, shoulder), *below[::-1]]
    close_body(
        solid,
        band.loop(band.top),
        band.loop(band.bottom),
        meridian,
        bore=gear.bore,
        keyway=gear.keyway,
        bore_chamfer=gear.bore_chamfer,
    )
    return solid.solid()


def _row(gear: WormWheel, low: float, high: float, form_share: Callable[[Array], Array]) -> list[Patch]:
    """One pitch between two distances from the middle plane: up a flank, the tip, down the other, and the root."""
    hob, half_pitch, middle = gear.hob, math.pi / gear.teeth, gear.width / 2

    def flank(side: int, fillet: bool) -> Patch:
        def point(u: Array, v: Array) -> Array:
            w, rise = low + (high - low) * v, u if side > 0 else 1 - u
            # Each flank is the other turned end for end, so `side` = −1 reads the first at −w.
            form = form_share(side * w)
            # The fillet leaves the root at a tangent, so its angle goes as the root of its height.
            share = form * rise**2 if fillet else form + (1 - form) * rise
            root = hob.root_radius(w)
            radius = root + (gear.tip_radius(w) - root) * share
            return cylindrical(radius, side * (hob.space(radius, side * w) - half_pitch), middle + w)

        return Patch(point)

    def land(radius_at: Callable[[Array], Array], at_root: bool, surface: Surface) -> Patch:
        def point(u: Array, v: Array) -> Array:
            w = low + (high - low) * v
            radius = radius_at(w)
            ahead, behind = hob.space(radius, np.stack([w, -w]))
            start, end = (
                (half_pitch - behind, half_pitch + ahead) if at_root else (ahead - half_pitch, half_pitch - behind)
            )
            return cylindrical(radius, start + (end - start) * u, middle + w)

        return Patch(point, surface)

    frame = Placement((0.0, 0.0, middle))
    in_throat = abs(low + high) < 1e-9 and gear.throat_width > 2e-3 * gear.module
    tip = Torus(gear.a, gear.r_k, frame) if in_throat else Cone(gear.d_e / 2)
    return [
        flank(1, True),
        flank(1, False),
        land(gear.tip_radius, False, tip),
        flank(-1, False),
        flank(-1, True),
        land(hob.root_radius, True, Torus(gear.a, hob.tip.r_end, frame)),
    ]


def _form_share(gear: WormWheel, breaks: list[float]) -> Callable[[Array], Array]:
    """The share of the depth at which the two faces of a flank meet: a smooth line near the end of the fillet.

    Both faces follow the envelope wherever that line lies, but they are easy to fit only if it keeps to a crease.
    """
    rows = list(pairwise(breaks))
    w = np.unique([np.linspace(low, high, 65) for low, high in rows])
    root, tip = gear.hob.root_radius(w), gear.tip_radius(w)
    radius, crease = gear.hob.fillet_end(w, tip)
    share = np.clip((radius - root) / (tip - root), _LEAST_SHARE, 1 - _LEAST_SHARE)
    # Near the faces the fillet can take the whole depth all at once.
    share = (share + _STEEPEST * np.abs(w - w[:, None]) / gear.toothed_width).min(axis=1)
    # The tip has a corner between two rows, and so has the share.
    inner = [np.linspace(low, high, 9)[1:-1] for low, high in rows]
    knots = np.sort(np.concatenate([np.repeat(breaks, DEGREE), breaks[:: len(rows)], *inner]))
    spline = make_lsq_spline(w, share, knots, k=DEGREE, w=np.minimum(crease, 1.0) + 1e-3)
    return BSpline(knots, np.clip(spline.c, _LEAST_SHARE / 2, 1 - _LEAST_SHARE / 2), DEGREE)
