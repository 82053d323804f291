"""Turns a train by its input."""

from __future__ import annotations

import math
from dataclasses import replace

from gearcad.drivetrain.flow import solve_flow
from gearcad.drivetrain.parts import Drivetrain
from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry.placement import Placement
from gearcad.geometry.rack import Rack


def turned(drivetrain: Drivetrain, degrees: float) -> Drivetrain:
    """The drivetrain with its input turned about its own +Z, and the rest following."""
    if not math.isfinite(degrees):
        raise DesignError(f"turn = {degrees} is not an angle; give one in degrees")
    if not degrees:
        return drivetrain
    findings = Findings()
    flow = solve_flow(drivetrain, findings)
    if findings.failures:
        raise DesignError(*(check.message for check in findings.failures))
    moved: dict[str, Placement] = {}
    for rotor, speed in flow.speeds.items():
        for part in rotor.turning_parts:
            if isinstance(part.item, Rack):
                moved[part.name] = part.placement.moved(y=speed * degrees / 360)
                continue
            placement, spin = part.placement, rotor.sense(part) * speed * degrees
            if carrier := rotor.carrier:
                orbit, frame = flow.speeds[carrier] * degrees, carrier.lead.placement
                placement = frame.turned(orbit) @ frame.inverse() @ placement
                spin -= carrier.sense(part) * orbit
            moved[part.name] = placement.turned(spin)
    parts = tuple(replace(part, placement=moved.get(part.name, part.placement)) for part in drivetrain.parts)
    return replace(drivetrain, parts=parts)
