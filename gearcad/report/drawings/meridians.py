"""Half sections as shapely polygons, with x along the axis and y the radius. Teeth are whole, as in ISO 2203."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely import Polygon, box

from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.placement import Placement
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.report.drawings.marks import Points, arc, xy
from gearcad.shapes import tree
from gearcad.shapes.cylindrical import GAP_DEPTH

Round = Gear | BevelGear | Worm | WormWheel


@dataclass(frozen=True)
class Meridian:
    """A gear's `body`, without keyway or holes, one of its `teeth`, and the trace of its `pitch` surface."""

    body: Any
    teeth: Any
    pitch: Points

    @property
    def whole(self) -> Any:
        return joined([self.body, self.teeth])


def joined(regions: Iterable[Any]) -> Any:
    """The union, without the slivers that rounding leaves between faces that touch."""
    grown = shapely.union_all([region.buffer(1e-6, join_style="mitre") for region in regions])
    return grown.buffer(-1e-6, join_style="mitre").simplify(1e-7)


def flattened(profile: Sequence[Sequence[float]]) -> Points:
    """A closed profile of lines and bulged arcs, as points."""
    corners = [tree.Corner(*corner) for corner in profile]
    points: list[complex] = []
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        if abs(start.bulge) > 1e-9:
            centre, spoke, sweep = tree.arc_of(start, end)
            points += arc(centre, abs(spoke), float(np.angle(spoke)), sweep)[:-1].tolist()
        else:
            points.append(complex(start.x, start.y))
    return np.array([*points, points[0]])


def revolved(profile: tree.Profile) -> Any:
    """The polygon of a profile in (radius, z)."""
    return Polygon(xy(flattened(profile))[:, ::-1]).buffer(0)


def meridian_of(gear: Round) -> Meridian:
    if isinstance(gear, BevelGear):
        body, teeth, pitch = _bevel(gear)
    elif isinstance(gear, WormWheel):
        body, teeth, pitch = _worm_wheel(gear)
    else:
        body, teeth, pitch = _cylindrical(gear)
    if gear.bore:
        start, end = bore_span(gear)
        radius, chamfer = gear.bore / 2, gear.bore_chamfer
        mouths = [
            (end, radius + chamfer),
            (end - chamfer, radius),
            (start + chamfer, radius),
            (start, radius + chamfer),
        ]
        hole = [(start - 1, -1), (end + 1, -1), (end + 1, radius + chamfer), *mouths, (start - 1, radius + chamfer)]
        body = body.difference(Polygon(hole))
    return Meridian(body, teeth, pitch)


def bore_span(gear: Round) -> tuple[float, float]:
    if isinstance(gear, BevelGear):
        return 0.0, gear.bore_length
    return (gear.body.hub_start, gear.body.hub_end) if gear.body.hub_diameter else (0.0, gear.width)


def gap_diameter(gear: Gear) -> float:
    """At the bottom of the groove between two helices."""
    behind = gear.body.rim_diameter or max(gear.hole_diameter, gear.body.hub_diameter)
    return gear.d_f - gear.sign * min(2 * GAP_DEPTH * gear.module, abs(gear.d_f - behind) / 2)


def _with_hub(body: Any, gear: Gear | Worm | WormWheel) -> Any:
    hub = gear.body
    return joined([body, box(hub.hub_start, 0, hub.hub_end, hub.hub_diameter / 2)]) if hub.hub_diameter else body


def _cylindrical(gear: Gear | Worm) -> tuple[Any, Any, Points]:
    width, root, tip = gear.width, gear.d_f / 2, gear.d_a / 2
    out, spans = math.copysign(1, tip - root), [(0.0, width)]
    back = 0.0 if out > 0 else gear.body.rim_diameter / 2
    body, teeth = box(0, back, width, root), box(0, root, width, tip)
    waste = []
    if isinstance(gear, Gear) and gear.web_thickness:
        inset = (width - gear.web_thickness) / 2
        body -= shapely.union(*(box(z, 0, z + inset, gear.body.rim_diameter / 2) for z in (0, width - inset)))
    if isinstance(gear, Gear) and gear.centre_gap:
        spans = [(0.0, gear.helix_width), (width - gear.helix_width, width)]
        waste.append(box(spans[0][1], gap_diameter(gear) / 2, spans[1][0], tip + out))
    if chamfer := gear.end_chamfer:
        for z, inward in (end for span in spans for end in zip(span, (1, -1), strict=True)):
            waste.append(Polygon([(z, tip - out * chamfer), (z + inward * chamfer, tip), (z, tip)]))
    for piece in waste:
        body, teeth = body - piece, teeth - piece
    return _with_hub(body, gear), teeth, np.array([0, width]) + 0.5j * gear.d


def cone_corner(gear: BevelGear, distance: float, theta: float) -> complex:
    radius, depth = gear.cone_point(distance, theta)
    return complex(gear.apex_height - depth, radius)


def _bevel(gear: BevelGear) -> tuple[Any, Any, Points]:
    back, front = ([(z, radius) for radius, z in side] for side in (gear.blank.back, gear.blank.front))
    body = Polygon([*back, (0, 0), (gear.bore_length, 0), *front[::-1]])
    tips = [cone_corner(gear, distance, gear.delta_a) for distance in (gear.R_e, gear.R_i)]
    pitch = np.array([cone_corner(gear, distance, gear.delta) for distance in (gear.R_e, gear.R_i)])
    return body.buffer(0), Polygon([back[0], *xy(tips).tolist(), front[0]]), pitch


def _worm_wheel(gear: WormWheel) -> tuple[Any, Any, Points]:
    middle, half = gear.width / 2, gear.toothed_width / 2

    def throat(radius: float, reach: float) -> Points:
        """An arc about the worm's axis, as far as `reach` to either side."""
        spread = math.asin(min(reach / radius, 1.0))
        return arc(complex(middle, gear.a), radius, -math.pi / 2 - spread, 2 * spread)

    root = throat(gear.a - gear.d_f / 2, half)
    tip = throat(gear.r_k, min(gear.throat_width / 2, half))
    tip = np.array([complex(middle - half, tip[0].imag), *tip, complex(middle + half, tip[0].imag)])
    under = Polygon(xy(np.array([*root, middle + half, middle - half])))
    teeth = Polygon(xy(np.array([*root, *tip[::-1]]))).buffer(0)
    pitch_radius = gear.a - gear.d / 2
    body = joined([under, box(0, 0, gear.width, gear.d_f / 2)])
    return _with_hub(body, gear), teeth, throat(pitch_radius, min(half, 0.9 * pitch_radius))


def turned_pieces(shape: tree.Shape) -> tuple[list[Any], list[Any]]:
    """The half section of a turned part, without its holes; and a rolling element or a pin of it, which is not cut."""
    match shape:
        case tree.Revolve():
            return [revolved(shape.profile)], []
        case tree.Cut():
            return turned_pieces(shape.shape)
        case tree.Extrude():
            radii = np.abs(flattened(shape.profile))
            bores = [
                np.abs(flattened(hole)).max()
                for hole in shape.holes[:1]
                if Polygon(xy(flattened(hole))).contains(shapely.Point(0, 0))
            ]
            return [box(shape.start, bores[0] if bores else radii.min(), shape.end, radii.max())], []
        case tree.Fuse() | tree.Compound():
            rings = [
                ring for part in shape.shapes if not isinstance(part, tree.Placed) for ring in turned_pieces(part)[0]
            ]
            first = next((part for part in shape.shapes if isinstance(part, tree.Placed)), None)
            return rings, [_in_plane(first)] if first else []
    return [], []


def _in_plane(shape: tree.Shape) -> Any:
    """The outline of a turned solid off the axis, such as a ball or a coupling's pin, turned into the section."""
    frame = Placement()
    while isinstance(shape, tree.Placed):
        frame, shape = frame @ shape.placement, shape.shape
    assert isinstance(shape, tree.Revolve)
    half, (x, y, z) = flattened(shape.profile), frame.origin
    # A ball may stand across the plane, and is the same whichever way it is turned.
    way = complex(frame.z_axis[2], frame.z_axis[0])
    way = way if abs(way) > 0.5 else 1
    sides = (complex(z, math.hypot(x, y)) + way * 1j * side for side in (-half, half.conj()))
    return joined(Polygon(xy(side)) for side in sides)
