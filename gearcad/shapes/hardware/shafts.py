"""Shafts and what is threaded on them."""

from __future__ import annotations

import cmath
import itertools
import math

from gearcad.drivetrain.hardware import Circlip, LockNut, Spacer
from gearcad.elements.keys import ParallelKey
from gearcad.elements.keyways import key_section
from gearcad.elements.shaft import Shaft, Step
from gearcad.shapes.hardware.profiles import around, key_bar, outline, rectangle, turned
from gearcad.shapes.tree import Cut, Extrude, Profile, Revolve, Shape, circle, polygon

Corners = list[tuple[float, ...]]
# The narrowest face that fillets and chamfers leave, in mm.
_LAND = 0.1
_PILOT_DRILLS = (0.5, 1.0, 1.6, 2.0, 2.5, 3.15, 4.0, 6.3, 10.0)


def shaft_shape(shaft: Shaft) -> Shape:
    body = Revolve(shaft_profile(shaft))
    return Cut(body, keyway_tools(shaft)) if shaft.keyways else body


def keyway_tools(shaft: Shaft) -> tuple[Shape, ...]:
    diameters = [shaft.step_at(keyway.start + keyway.length / 2).diameter for keyway in shaft.keyways]
    return tuple(
        key_bar(diameter, keyway.start, keyway.length, key_section(diameter).t1 + 0.05)
        for keyway, diameter in zip(shaft.keyways, diameters, strict=True)
    )


def shaft_profile(shaft: Shaft, plain_ends: tuple[bool, bool] = (False, False)) -> Profile:
    """The half section in (radius, z). A plain end, which runs into a gear, has no chamfer or centre hole."""
    first, last = shaft.steps[0], shaft.steps[-1]
    ends = [
        0.0 if plain else -min(shaft.chamfer, 0.45 * end.length)
        for plain, end in zip(plain_ends, (first, last), strict=True)
    ]
    side: Corners = [(first.diameter / 2, 0.0, ends[0])]
    for (step, following), (start, end) in zip(
        itertools.pairwise([*shaft.steps, None]), itertools.pairwise(shaft.stations), strict=True
    ):
        assert step is not None
        side += _grooves(shaft, step, start, end)
        if following and following.diameter != step.diameter:
            side += _shoulder(step, following, end, shaft.chamfer)
    side.append((last.diameter / 2, shaft.length, ends[1]))
    near = _centre_hole(shaft, first) if shaft.centre_holes and not plain_ends[0] else [(0.0, 0.0)]
    far = _centre_hole(shaft, last) if shaft.centre_holes and not plain_ends[1] else [(0.0, 0.0)]
    return outline([*near, *side, *((radius, shaft.length - z) for radius, z in reversed(far))])


def _grooves(shaft: Shaft, step: Step, start: float, end: float) -> Corners:
    corners: Corners = []
    for groove in sorted(shaft.grooves, key=lambda groove: groove.start):
        if start <= groove.start + groove.width / 2 < end:
            top, bottom, far = step.diameter / 2, groove.diameter / 2, groove.start + groove.width
            corners += [(top, groove.start), (bottom, groove.start), (bottom, far), (top, far)]
    return corners


def _shoulder(before: Step, after: Step, z: float, chamfer: float) -> Corners:
    """Fillet and chamfer are cut down to what the shoulder's height and the steps' lengths leave."""
    thin, thick = sorted((before, after), key=lambda step: step.diameter)
    height = (thick.diameter - thin.diameter) / 2
    fillet = min(thin.fillet, height, 0.49 * thin.length)
    bevel = min(chamfer, (height - fillet) / 3, 0.3 * thick.length)
    corners: Corners = [(thin.diameter / 2, z, fillet), (thick.diameter / 2, z, -bevel if bevel > _LAND else 0.0)]
    return corners if thin is before else corners[::-1]


def _centre_hole(shaft: Shaft, end: Step) -> Corners:
    """A 60° hole with its pilot, from the axis out to the end face."""
    fitting = [size for size in _PILOT_DRILLS if size <= min(end.diameter / 9, end.length / 3)]
    if not fitting or 1.06 * fitting[-1] + shaft.chamfer + _LAND > end.diameter / 2:
        return [(0.0, 0.0)]
    pilot = fitting[-1]
    cone = 0.56 * pilot / math.tan(math.radians(30))
    return [(0.0, cone + pilot), (pilot / 2, cone + pilot), (pilot / 2, cone), (1.06 * pilot, 0.0)]


def key_shape(key: ParallelKey) -> Shape:
    return key_bar(key.shaft_diameter, 0.0, key.length, key.section.h)


def spacer_shape(spacer: Spacer) -> Shape:
    inner, outer, length = spacer.bore / 2, spacer.outer_diameter / 2, spacer.length
    outside = [(outer, 0.0), (outer, length)]
    if spacer.collar_length:
        collar = spacer.collar_diameter / 2
        outside = [(collar, 0.0), (collar, spacer.collar_length), (outer, spacer.collar_length), (outer, length)]
    return turned([(inner, 0.0, -spacer.chamfer), *outside, (inner, length, -spacer.chamfer)])


def circlip_shape(circlip: Circlip) -> Shape:
    """An open ring with a lug at each end."""
    size = circlip.size
    inner = size.groove_diameter / 2
    back, lug = inner + 0.7 * size.lug, inner + size.lug
    gap, lug_end = 0.12, 0.12 + 1.1 * size.lug / (inner + size.lug / 2)

    def at(radius: float, angle: float, sweep: float = 0.0) -> tuple[float, float, float]:
        point = cmath.rect(radius, angle)
        return point.real, point.imag, math.tan(sweep / 4)

    half = math.pi - gap
    profile = polygon(
        [
            at(lug, gap, lug_end - gap),
            at(lug, lug_end),
            at(back, lug_end, math.pi - lug_end),
            at(back, math.pi, math.pi - lug_end),
            at(back, -lug_end),
            at(lug, -lug_end, lug_end - gap),
            at(lug, -gap),
            at(inner, -gap, -half),
            at(inner, math.pi, -half),
            at(inner, gap),
        ]
    )
    eyes = [at(inner + 0.6 * size.lug, side * (gap + lug_end) / 2) for side in (1, -1)]
    return Extrude(profile, 0.0, size.thickness, tuple(circle(0.35 * size.lug, x, y) for x, y, _ in eyes))


def lock_nut_shape(nut: LockNut) -> Shape:
    inner, outer = nut.thread / 2, nut.outer_diameter / 2
    wall = outer - inner
    body = turned([(inner, 0.0), (outer, 0.0, -0.2 * min(wall, nut.width)), (outer, nut.width), (inner, nut.width)])
    slot = Extrude(rectangle(outer - 0.35 * wall, outer + 1, -0.35 * wall, 0.35 * wall), -1.0, nut.width + 1)
    return Cut(body, around(slot, 4))
