"""The simplified shapes of parts in the scheme, each in its own frame. Points of a face are complex."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from gearcad.drivetrain.carrier import Carrier
from gearcad.elements.bearings import Bearing
from gearcad.elements.couplings import Coupling
from gearcad.elements.pulleys import Pulley
from gearcad.elements.shaft import Shaft
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.flank import sample
from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import outline
from gearcad.geometry.placement import Array
from gearcad.geometry.rack import Rack
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.report.plots.engagement import wheel_flank
from gearcad.shapes.tree import arc_of, polygon

Points = Sequence[tuple[float, float]]
Face = tuple[list[Any], list[Any]]
CIRCLE = np.exp(1j * np.linspace(0.0, math.tau, 73))
_MOST_TEETH = 300  # more would be finer than a line


@dataclass(frozen=True)
class Silhouette:
    """`meridian` and `pitch` are in (radius, z); a meridian that reaches the axis starts and ends there.

    `face()` gives the areas and the holes seen along the axis. A higher `layer` is drawn later.
    """

    meridian: Points
    pitch: Points = ()
    face: Callable[[], Face] | None = None
    layer: int = 0
    fill: str = "#e8ebef"
    in_end_view: bool = True
    prism: float = 0.0  # the width of a part that is not round, and is drawn from its face alone

    @property
    def radius(self) -> float:
        return max(radius for radius, _ in self.meridian)


def silhouette(item: Any) -> Silhouette | None:
    """None for what the scheme leaves out, such as housings and screws."""
    match item:
        case Gear():
            return _gear(item)
        case BevelGear():
            return _bevel(item)
        case Worm():
            return _worm(item)
        case WormWheel():
            return _worm_wheel(item)
        case Rack():
            return Silhouette([(0.0, 0.0)], face=lambda: _flat_face(item, item.module / 20), prism=item.width)
        case Shaft():
            steps = [(step.diameter / 2, z) for n, step in enumerate(item.steps) for z in item.stations[n : n + 2]]
            return Silhouette([(0.0, 0.0), *steps, (0.0, item.length)], layer=2)
        case Bearing():
            ring = _block(item.bore / 2, item.outer_diameter / 2, 0.0, item.width)
            return Silhouette(ring, layer=1, fill="#aab3bf", in_end_view=False)
        case Pulley():
            return Silhouette(_block(0.0, item.outer_diameter / 2, 0.0, item.width), layer=-1, in_end_view=False)
        case Coupling():
            flanges = item.hub_length - item.flange_width, item.length - item.hub_length + item.flange_width
            rim = [(item.outer_diameter / 2, z) for z in flanges]
            return Silhouette(_on_hub(rim, 0.0, item.hub_diameter, 0.0, item.length), layer=-1, in_end_view=False)
        case Carrier():
            return Silhouette(_block(item.bore / 2, item.diameter / 2, -item.thickness, 0.0), in_end_view=False)
    return None


def _flat_face(gear: Gear | Rack, tolerance: float) -> Face:
    outer, *holes = map(_flattened, outline(gear, tolerance=tolerance))
    return [outer], holes


def _block(inner: float, outer: float, start: float, end: float) -> Points:
    return [(inner, start), (outer, start), (outer, end), (inner, end)]


def _on_hub(rim: Points, bore: float | None, hub: float, start: float, end: float) -> Points:
    """A rim, which runs towards +Z, on its hub if it has one."""
    inner, first, last = (bore or 0.0) / 2, rim[0][1], rim[-1][1]
    if not hub:
        return [(inner, first), *rim, (inner, last)]
    return [(inner, start), (hub / 2, start), (hub / 2, first), *rim, (hub / 2, last), (hub / 2, end), (inner, end)]


def _toothed(radii: Array, halves: Array, teeth: int) -> Any:
    if teeth > _MOST_TEETH:
        return radii[-1] * CIRCLE
    tooth = np.concatenate([radii * np.exp(-1j * halves), (radii * np.exp(1j * halves))[::-1]])
    return np.multiply.outer(np.exp(1j * math.tau / teeth * np.arange(teeth)), tooth).ravel()


def _bore(gear: Any) -> list[Any]:
    return [gear.bore / 2 * CIRCLE] if gear.bore else []


def _layer(gear: Gear | BevelGear) -> int:
    """Teeth that are cut on a shaft lie over it."""
    return 0 if gear.bore or getattr(gear, "internal", False) else 3


def _flattened(loop: Sequence[tuple[float, float, float]]) -> Any:
    corners, points = polygon(loop), []
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        centre, spoke, angle = arc_of(start, end) if abs(start.bulge) > 0.01 else (complex(*start[:2]), 0j, 0.0)
        points.append(centre + spoke * np.exp(1j * np.linspace(0.0, angle, 1 + int(abs(angle) / 0.09), endpoint=False)))
    return np.concatenate(points)


def _gear(gear: Gear) -> Silhouette:
    body, width = gear.body, gear.width
    face = partial(_flat_face, gear, gear.d / 1000)
    if gear.sector_teeth:
        return Silhouette([(gear.d_a / 2, 0.0)], face=face, prism=width)
    rim = [(gear.d_a / 2, 0.0), (gear.d_a / 2, width)]
    if gear.internal:
        meridian = _block(gear.d_a / 2, body.rim_diameter / 2, 0.0, width)
    else:
        if gear.web_thickness:
            inside, sides = body.rim_diameter / 2, [(width + way * gear.web_thickness) / 2 for way in (-1, 1)]
            rim = [(inside, sides[0]), (inside, 0.0), *rim, (inside, width), (inside, sides[1])]
        meridian = _on_hub(rim, gear.bore, body.hub_diameter, body.hub_start, body.hub_end)
    pitch = [(gear.d / 2, 0.0), (gear.d / 2, width)]
    return Silhouette(meridian, pitch, face if gear.teeth <= _MOST_TEETH or gear.internal else None, _layer(gear))


def _bevel(gear: BevelGear) -> Silhouette:
    def point(distance: float, theta: float) -> tuple[float, float]:
        radius, depth = gear.cone_point(distance, theta)
        return float(radius), gear.apex_height - float(depth)

    def face() -> Face:
        thetas, halves = sample(gear.flank, 5)
        ends = [_toothed(gear.cone_point(R, thetas)[0], halves, gear.teeth) for R in (gear.R_e, gear.R_i)]
        return ends, _bore(gear)

    inner, blank = (gear.bore or 0.0) / 2, gear.blank
    tips = point(gear.R_e, gear.delta_a), point(gear.R_i, gear.delta_a)
    meridian = [(inner, 0.0), *blank.back[::-1], *tips, *blank.front, (inner, gear.bore_length)]
    return Silhouette(meridian, [point(gear.R_e, gear.delta), point(gear.R_i, gear.delta)], face, _layer(gear))


def _worm(worm: Worm) -> Silhouette:
    body, rim = worm.body, [(worm.d_a / 2, 0.0), (worm.d_a / 2, worm.width)]
    meridian = _on_hub(rim, worm.bore, body.hub_diameter, body.hub_start, body.hub_end)
    pitch = [(worm.d / 2, 0.0), (worm.d / 2, worm.width)]
    return Silhouette(meridian, pitch, lambda: ([worm.d_a / 2 * CIRCLE], _bore(worm)), layer=1)


def _worm_wheel(wheel: WormWheel) -> Silhouette:
    body, w = wheel.body, np.linspace(-wheel.width / 2, wheel.width / 2, 25)
    rim = list(zip(wheel.tip_radius(w), w + wheel.width / 2, strict=True))
    meridian = _on_hub(rim, wheel.bore, body.hub_diameter, body.hub_start, body.hub_end)
    pitch = [(wheel.d / 2, 0.0), (wheel.d / 2, wheel.width)]

    def face() -> Face:
        radii, halves = wheel_flank(wheel)
        return [_toothed(radii[::3], halves[::3], wheel.teeth)], _bore(wheel)

    return Silhouette(meridian, pitch, face)
