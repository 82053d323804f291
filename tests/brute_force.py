"""Tools that cut by brute force: each is rolled past a point, and its nearest approach is the point's error.

They know the tool's shape and the rolling motion, and no formula of the involute or the trochoid that it leaves.
"""

import math
from itertools import pairwise

import numpy as np
import shapely
from scipy.optimize import brentq
from scipy.spatial import cKDTree


def nearest_approach(distance, start, end, steps=1200):
    """The least of distance(roll) for each point; `distance` takes one row of rolls a point.

    An undercut gives two dips of almost equal depth, so that the three lowest are all refined.
    """
    rolls = np.linspace(start, end, steps).T
    values = distance(rolls)
    dips = np.where((values <= np.roll(values, 1, axis=1)) & (values <= np.roll(values, -1, axis=1)), values, np.inf)
    best, rows = values.min(axis=1), np.arange(len(rolls))
    for dip in np.argsort(dips, axis=1)[:, :3].T:
        centre, reach = rolls[rows, dip], rolls[:, 1] - rolls[:, 0]
        for _ in range(7):
            near = centre[:, None] + np.outer(reach, np.linspace(-1, 1, 13))
            values = distance(near)
            centre, reach = near[rows, values.argmin(axis=1)], reach / 6
        best = np.minimum(best, values.min(axis=1))
    return best


def _outside_segments(across, height, corners):
    """Signed distance from a convex outline whose right half runs up through `corners`."""
    point = across + 1j * height
    gaps, depths = [], []
    for a, b in pairwise(corners):
        if abs(b - a) > 1e-12:
            local = (point - a) * abs(b - a) / (b - a)
            gaps.append(np.abs(local - np.clip(local.real, 0, abs(b - a))))
            depths.append(local.imag)
    return np.min(gaps, axis=0) * np.where(np.min(depths, axis=0) > 0, -1, 1)


def hob_error(points, module, teeth, *, helix=0.0, pressure=20.0, feed=0.0, dedendum=1.25, radius=0.38, bulge=0.0):
    """How far each point stands off the surface that a rack cuts, in mm; negative where it is cut away.

    `feed` is how far the rack's datum line stands off the reference circle, and `bulge` a protuberance, in mm.
    """
    alpha, beta, rho = math.radians(pressure), math.radians(helix), radius * module
    r, pitch = module * teeth / math.cos(beta) / 2, math.pi * module
    x, y, z = np.asarray(points).T
    distance, angle = np.hypot(x, y)[:, None], np.arctan2(y, x)[:, None]

    def tooth(offset, rounding, slope):
        """The tool's tooth shrunk by its rounding: the tip, then a flank that rises at `slope`."""
        tip = -dedendum * module + rounding
        corner = complex(pitch / 4 + tip * math.tan(alpha) + (offset - rounding) / math.cos(alpha), tip)
        return [complex(0, tip), corner, corner + 50 * module * complex(math.tan(slope), 1)]

    def from_tool(seen_at):
        # The blank has turned so that the point is seen at this angle, and the rack has moved with the pitch circle.
        along = distance * np.sin(seen_at) - r * (seen_at - angle)
        height = distance * np.cos(seen_at) - r - feed
        across = np.abs((along * math.cos(beta) - z[:, None] * math.sin(beta)) % pitch - pitch / 2)
        if not bulge:
            return _outside_segments(across, height, tooth(0.0, rho, alpha)) - rho
        knob = _outside_segments(across, height, tooth(bulge, rho, alpha / 2)) - rho
        return np.minimum(knob, _outside_segments(across, height, tooth(0.0, rho, alpha)) - rho)

    reach = np.arccos(np.clip((r + feed - (dedendum + 0.1) * module) / distance[:, 0], -1, 1))
    return nearest_approach(from_tool, -reach, reach)


def shaper_error(points, module, teeth, cutter_teeth, *, helix=0.0, shift=0.0, cutter_shift=0.0, radius=0.3):
    """The same for a 20° ring with a dedendum of 1.25, cut by a pinion whose flanks are unwound from a string."""
    beta = math.radians(helix)
    alpha = math.atan(math.tan(math.radians(20)) / math.cos(beta))
    r, r0 = (module * count / math.cos(beta) / 2 for count in (teeth, cutter_teeth))
    base, base0 = r * math.cos(alpha), r0 * math.cos(alpha)

    def string(base_radius, unwound):
        return base_radius * np.exp(1j * unwound) * (1 - 1j * unwound)

    def on_base(count, widening):
        return (math.pi / 2 + 2 * widening * math.tan(math.radians(20))) / count + np.angle(string(1, math.tan(alpha)))

    # Without play, the cutter's tooth and the ring's space are equally wide on the rolling circles.
    def play(unwound):
        swept = np.angle(string(1, unwound))
        return base * (on_base(teeth, -shift) - swept) - base0 * (on_base(cutter_teeth, cutter_shift) - swept)

    a = (base - base0) * math.hypot(1, brentq(play, 0.0, 1.5))
    tip, rho = r + (1.25 - shift) * module - a, radius * module
    flank = np.conj(string(base0, np.linspace(0, math.sqrt((tip / base0) ** 2 - 1), 4000)))
    flank *= np.exp(1j * on_base(cutter_teeth, cutter_shift))
    top = tip * np.exp(1j * np.linspace(1, -1, 1000) * np.angle(flank[-1]))
    outline = np.concatenate([[0], flank, top, np.conj(flank[::-1])])
    core = shapely.Polygon(np.column_stack([outline.real, outline.imag])).buffer(-rho)
    tree = cKDTree(shapely.get_coordinates(core.exterior.segmentize(module / 1000)))
    x, y, z = np.asarray(points).T
    place = (x + 1j * y) * np.exp(-1j * z * math.tan(beta) / r)
    from_space = np.angle(place) % (math.tau / teeth) - math.pi / teeth

    def from_tool(seen_at):
        seen = np.abs(place)[:, None] * np.exp(1j * seen_at) - a
        seen = seen * np.exp(-1j * (seen_at - from_space[:, None]) * teeth / cutter_teeth)
        flat = np.column_stack([seen.real.ravel(), seen.imag.ravel()])
        return np.minimum(tree.query(flat, distance_upper_bound=rho + module / 2)[0], 1e3).reshape(seen.shape) - rho

    reach = np.full(len(x), 0.7)
    return nearest_approach(from_tool, -reach, reach, steps=400)
