"""What sits where on a shaft. Positions are z along the shaft's own axis, in mm."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearcad.drivetrain.loads import LoadedShaft
from gearcad.drivetrain.parts import Part
from gearcad.elements.bearings import Bearing
from gearcad.elements.couplings import Coupling
from gearcad.elements.pulleys import Pulley
from gearcad.elements.shaft import Keyway, Shaft
from gearcad.elements.steels import DENSITY
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.placement import Array
from gearcad.geometry.toothed import Bored

# Parts placed by hand that are this close, in mm, count as touching or as equal.
CLOSE = 0.01


@dataclass(frozen=True)
class Segment:
    """A length of one diameter. `fillet` lies in the corners where it meets a thicker one."""

    start: float
    end: float
    diameter: float
    fillet: float = 0.0


@dataclass(frozen=True)
class Seat:
    """A bearing: the ends of its inner ring, and where it carries. `sense` is +1 if its +Z is the shaft's."""

    part: Part[Bearing]
    start: float
    end: float
    centre: float
    sense: int


@dataclass(frozen=True)
class Hub:
    """A gear, pulley or coupling half: the ends of its bore, where it bears, and its mass in kg.

    A gear that is cut on the shaft has no bore, and stiffens the shaft to `root`.
    """

    part: Part[Any]
    start: float
    end: float
    centre: float
    mass: float
    bore: float | None
    root: float = 0.0

    @property
    def is_gear(self) -> bool:
        return isinstance(self.part.item, Bored)


class Layout:
    """A shaft and its members. `seats` and `hubs` run along +Z; `strays` are on the axis but off the shaft."""

    def __init__(self, loaded: LoadedShaft) -> None:
        self.loaded, self.name = loaded, loaded.shaft.name
        self.shaft: Shaft = loaded.shaft.item
        self.length = self.shaft.length
        self._axis, self._origin = loaded.shaft.placement.axis, np.array(loaded.shaft.placement.origin)
        self._across = _across(self._axis)
        self.steps = [
            Segment(start, end, step.diameter, step.fillet)
            for step, (start, end) in zip(self.shaft.steps, itertools.pairwise(self.shaft.stations), strict=True)
        ]
        seats = [self._seat(part) for part in loaded.members if isinstance(part.item, Bearing)]
        hubs = [self._hub(part) for part in loaded.members if isinstance(part.item, Bored | Pulley | Coupling)]
        self.seats = sorted(filter(self._on_shaft, seats), key=lambda seat: seat.centre)
        self.hubs = sorted(filter(self._on_shaft, hubs), key=lambda hub: hub.centre)
        members: list[Seat | Hub] = [*seats, *hubs]
        self.strays = [member.part for member in members if not self._on_shaft(member)]
        self.segments = self.steps
        for hub in self.hubs:
            if hub.root:
                self.segments = _overlaid(self.segments, Segment(hub.start, hub.end, hub.root))

    def z_of(self, point: Any) -> float:
        return float((point - self._origin) @ self._axis)

    def along(self, vector: Array) -> float:
        return float(vector @ self._axis)

    def across(self, vector: Any) -> complex:
        """A global vector's horizontal part as the real one, and its upward part as the imaginary one."""
        return complex(vector @ self._across)

    def offset(self, point: Any) -> complex:
        return self.across(point - self._origin)

    def span_of(self, part: Part[Any], start: float, end: float) -> tuple[float, float]:
        """Where a stretch of a part's own axis lies on the shaft."""
        first, second = self._at(part, start), self._at(part, end)
        return min(first, second), max(first, second)

    def keyways_under(self, hub: Hub) -> list[Keyway]:
        return [way for way in self.shaft.keyways if overlap(hub, way.start, way.start + way.length) > CLOSE]

    def _sense(self, part: Part[Any]) -> int:
        return 1 if self.along(part.placement.axis) > 0 else -1

    def _at(self, part: Part[Any], z: float) -> float:
        return self.z_of(part.placement.origin) + self._sense(part) * z

    def _on_shaft(self, member: Seat | Hub) -> bool:
        # Teeth that are cut on the shaft may just continue its end.
        least = -CLOSE if isinstance(member, Hub) and member.root else CLOSE
        return overlap(member, 0.0, self.length) > least

    def _seat(self, part: Part[Bearing]) -> Seat:
        ring = self.span_of(part, 0.0, part.item.inner_width or part.item.width)
        return Seat(part, *ring, self._at(part, part.item.centre), self._sense(part))

    def _hub(self, part: Part[Any]) -> Hub:
        item = part.item
        if isinstance(item, Pulley):
            mass = _ring_mass(item.diameter, item.bore, item.width)
            return Hub(part, *self.span_of(part, 0, item.hub_length), self._at(part, item.width / 2), mass, item.bore)
        if isinstance(item, Coupling):
            halves = [self.span_of(part, start, start + item.hub_length) for start in (0, item.hub_length + item.gap)]
            start, end = max(halves, key=lambda half: min(half[1], self.length) - max(half[0], 0.0))
            mass = _ring_mass(item.hub_diameter, item.bore, item.hub_length)
            mass += _ring_mass(item.outer_diameter, item.hub_diameter, item.flange_width)
            return Hub(part, start, end, (start + end) / 2, item.mass / 2 if item.mass else mass, item.bore)
        start, end, middle, diameter, root = _gear_extent(item)
        mass = _ring_mass(diameter, item.bore or root, end - start if isinstance(item, BevelGear) else item.width)
        span = self.span_of(part, start, end)
        return Hub(part, *span, self._at(part, middle), mass, item.bore, 0.0 if item.bore else root)


def overlap(member: Seat | Hub | Segment, start: float, end: float) -> float:
    return min(member.end, end) - max(member.start, start)


def _gear_extent(gear: Any) -> tuple[float, float, float, float, float]:
    """The ends of the bore or the teeth, the middle of the teeth, and the reference and root diameters there."""
    if isinstance(gear, BevelGear):
        return 0.0, gear.bore_length, gear.mean_height, gear.d_m, gear.d_f * gear.R_m / gear.R_e
    start, end = 0.0, gear.width
    if gear.bore and gear.body.hub_diameter:
        start, end = gear.body.hub_start, gear.body.hub_end
    return start, end, gear.width / 2, gear.d, gear.d_f


def _ring_mass(outer: float, inner: float, width: float) -> float:
    return DENSITY * math.pi / 4 * max(outer**2 - inner**2, 0.0) * width


def _across(axis: Array) -> Any:
    """The horizontal direction plus i times the upward one. They keep still while the shaft turns."""
    up = np.array([0.0, 0.0, 1.0] if abs(axis[2]) < 0.99 else [0.0, 1.0, 0.0])
    up -= axis * (up @ axis)
    up /= np.linalg.norm(up)
    (ux, uy, uz), (ax, ay, az) = up, axis
    return np.array([uy * az - uz * ay, uz * ax - ux * az, ux * ay - uy * ax]) + 1j * up


def _overlaid(segments: list[Segment], new: Segment) -> list[Segment]:
    """The segments with `new` in place of what it covers. It takes in any sliver that would be left beside it."""
    before = [Segment(s.start, min(s.end, new.start), s.diameter, s.fillet) for s in segments]
    after = [Segment(max(s.start, new.end), s.end, s.diameter, s.fillet) for s in segments]
    before, after = ([s for s in side if s.end - s.start > CLOSE] for side in (before, after))
    start, end = before[-1].end if before else new.start, after[0].start if after else new.end
    return [*before, Segment(start, end, new.diameter), *after]
