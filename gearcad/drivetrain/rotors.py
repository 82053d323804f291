"""Finds, from the placements, which parts sit on which shaft and so turn as one."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

from gearcad.drivetrain.carrier import Carrier
from gearcad.drivetrain.meshes.common import PARALLEL, angle_between
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.elements.bearings import Bearing
from gearcad.elements.shaft import Shaft
from gearcad.findings import Findings
from gearcad.geometry.gear import Gear
from gearcad.geometry.rack import Rack
from gearcad.geometry.toothed import Toothed

# Faces this near, in mm, touch.
TOUCHING = 0.01


@dataclass(eq=False)
class Rotor:
    """Parts on one axis. `lead` is the shaft where there is one; speeds count about its +Z. A rack slides along Y."""

    lead: Part[Any]
    members: list[Part[Any]] = field(default_factory=list)
    carrier: Rotor | None = None

    @property
    def parts(self) -> list[Part[Any]]:
        return [self.lead, *self.members]

    @property
    def turning_parts(self) -> list[Part[Any]]:
        """Without the bearings, seals and covers that only stand round the shaft."""
        return [part for part in self.parts if isinstance(part.item, Toothed) or getattr(part.item, "turns", False)]

    @property
    def fixed(self) -> bool:
        return any(part.fixed for part in self.turning_parts)

    def sense(self, part: Part[Any]) -> int:
        """−1 for a part whose own +Z points the other way."""
        return 1 if part.placement.axis @ self.lead.placement.axis > 0 else -1


def find_rotors(drivetrain: Drivetrain) -> list[Rotor]:
    shafts = [Rotor(part) for part in drivetrain.parts_of(Shaft)]
    loose: list[Rotor] = []
    for part in drivetrain.parts:
        if isinstance(part.item, Shaft):
            continue
        seats = [(overlap, rotor) for rotor in shafts if (overlap := _seated(part, rotor.lead)) > -TOUCHING]
        joined = (rotor for rotor in loose if any(_face_to_face(part, other) for other in rotor.parts))
        if rotor := max(seats, key=lambda seat: seat[0])[1] if seats else next(joined, None):
            rotor.members.append(part)
        elif isinstance(part.item, Toothed | Carrier):
            loose.append(Rotor(part))
    rotors = shafts + loose
    for carrier in drivetrain.parts_of(Carrier):
        holder = next(rotor for rotor in rotors if carrier in rotor.parts)
        for rotor in rotors:
            if any(_on_pin(part, carrier) for part in rotor.parts):
                rotor.carrier = holder
    return rotors


def check_concentric(rotors: list[Rotor], findings: Findings) -> None:
    """Reports each gear or bearing that is taken to sit on a shaft although it is off that shaft's axis."""
    for rotor in rotors:
        for part in (member for member in rotor.members if isinstance(member.item, Toothed | Bearing)):
            ends = rotor.lead.placement.local(part.placement.point([(0.0, 0.0, 0.0), (0.0, 0.0, part.item.width)]))
            if (off := max(math.hypot(x, y) for x, y, _ in ends)) > TOUCHING and isinstance(rotor.lead.item, Shaft):
                mend = f"Move {rotor.lead.name} and all its parts together."
                findings.at_most(
                    "concentric", part.name, off, TOUCHING, "Its distance from the shaft's axis in mm", mend
                )


def axial_span(part: Part[Any], along: Part[Any]) -> tuple[float, float, float]:
    """From and to which z of `along` the part reaches, and how far its middle is off that axis."""
    item = part.item
    if isinstance(item, Carrier):
        ends = -item.thickness, 0.0
    else:
        ends = 0.0, next((getattr(item, name) for name in ("width", "B", "length") if hasattr(item, name)), 0.0)
    start, end = along.placement.local(part.placement.point([(0.0, 0.0, z) for z in ends]))
    return min(start[2], end[2]), max(start[2], end[2]), math.hypot(*(start + end)[:2]) / 2


def _seated(part: Part[Any], shaft: Part[Shaft]) -> float:
    """The length that the part shares with the shaft; negative where it is not on it."""
    if isinstance(part.item, Rack) or getattr(part.item, "internal", False):
        return -math.inf
    if abs(part.placement.axis @ shaft.placement.axis) < math.cos(math.radians(PARALLEL)):
        return -math.inf
    start, end, off_axis = axial_span(part, shaft)
    diameters = [step.diameter for step in shaft.item.steps]
    passes_through = isinstance(part.item, Carrier) and all(abs(d - part.item.bore) > TOUCHING for d in diameters)
    if off_axis > min(diameters) / 2 or passes_through:
        return -math.inf
    return min(end, shaft.item.length) - max(start, 0.0)


def _face_to_face(part: Part[Any], other: Part[Any]) -> bool:
    """External gears on one axis that touch make a compound gear; so does a gear on a carrier's back."""
    kinds = [isinstance(p.item, Toothed | Carrier) and not isinstance(p.item, Rack) for p in (part, other)]
    if not all(kinds) or any(getattr(p.item, "internal", False) for p in (part, other)):
        return False
    start, end, off_axis = axial_span(part, other)
    own_start, own_end, _ = axial_span(other, other)
    parallel = angle_between(part.placement, other.placement) < PARALLEL
    return parallel and off_axis < TOUCHING and min(end, own_end) - max(start, own_start) > -TOUCHING


def _on_pin(part: Part[Any], carrier: Part[Carrier]) -> bool:
    if not isinstance(part.item, Gear) or angle_between(part.placement, carrier.placement) > PARALLEL:
        return False
    start, end, _ = axial_span(part, carrier)
    x, y, _ = carrier.placement.local(part.placement.origin)
    return start < carrier.item.pin_length and end > 0 and carrier.item.holds(x, y)
