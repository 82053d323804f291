"""The loads on a shaft, in N and N·mm: both directions of rotation, and every direction of an unknown belt pull."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from gearcad.drivetrain.line.layout import CLOSE, Hub, Layout, Seat
from gearcad.drivetrain.parts import Drivetrain
from gearcad.elements.pulleys import Pulley
from gearcad.elements.shaft import Keyway
from gearcad.findings import Findings

# An unknown pull is tried every 10°, which misses its worst effect by under 0.4 %.
_PULL_DIRECTIONS = np.exp(2j * np.pi * np.arange(36) / 36)


@dataclass(frozen=True)
class PointLoad:
    """What a part puts on the shaft at z, with one value a load case. Force and couple are complex, for two planes."""

    name: str
    z: float
    force: Any = 0.0
    couple: Any = 0.0
    thrust: Any = 0.0
    torque: Any = 0.0


@dataclass(frozen=True)
class Port:
    """Where the torque that the gears leave over passes: a hub, a free keyway, or a bare end."""

    z: float
    hub: Hub | None = None
    keyway: Keyway | None = None


def tooth_loads(layout: Layout) -> list[PointLoad]:
    """Each mesh's load, for the two cases forward and backward."""
    loads = []
    for tooth in layout.loaded.forces:
        arm = layout.offset(tooth.point)
        force = np.array([layout.across(tooth.forward), layout.across(tooth.backward)])
        thrust = np.array([layout.along(tooth.forward), layout.along(tooth.backward)])
        torque = (arm.conjugate() * force).imag
        loads.append(PointLoad(tooth.gear.name, layout.z_of(tooth.point), force, thrust * arm, thrust, torque))
    return loads


def leftover_torque(loads: list[PointLoad]) -> Any:
    """The torque of the port, which balances the gears'; 0 on a shaft that only links gears."""
    torque = -sum((load.torque for load in loads), np.zeros(2))
    return torque if any(abs(torque).max() > 1e-6 * abs(load.torque).max() for load in loads) else np.zeros(2)


def find_port(layout: Layout, named: tuple[str | None, ...] = ()) -> Port:
    """A pulley or coupling, first one of those `named`; else a free keyway; else the longer free end."""
    gears = [hub.centre for hub in layout.hubs if hub.is_gear] or [layout.length / 2]

    def distance(z: float) -> float:
        return min(abs(z - centre) for centre in gears)

    if hubs := [hub for hub in layout.hubs if not hub.is_gear]:
        hub = max(hubs, key=lambda hub: (hub.part.name in named, distance(hub.centre)))
        return Port((max(hub.start, 0.0) + min(hub.end, layout.length)) / 2, hub)
    taken = [keyway for hub in layout.hubs for keyway in layout.keyways_under(hub)]
    if free := [keyway for keyway in layout.shaft.keyways if keyway not in taken]:
        keyway = max(free, key=lambda keyway: distance(keyway.start + keyway.length / 2))
        return Port(keyway.start + keyway.length / 2, keyway=keyway)
    members: list[Seat | Hub] = [*layout.seats, *layout.hubs]
    ends = [z for member in members for z in (member.start, member.end)] or [0.0]
    return Port(0.0 if min(ends) >= layout.length - max(ends) else layout.length)


def all_loads(layout: Layout, port: Port, drivetrain: Drivetrain, findings: Findings) -> list[PointLoad]:
    """The teeth, the port and the belts. Values broadcast to [direction of the pull, direction of rotation]."""
    loads = tooth_loads(layout)
    torque = leftover_torque(loads)
    if torque.any():
        loads.append(PointLoad(port.hub.part.name if port.hub else layout.name, port.z, torque=torque))
        if port.hub is None:
            findings.not_checked.append(
                f"{layout.name}: radial load of a pulley or sprocket; none is modelled, so pure torque is taken "
                f"at z = {port.z:.4g} mm"
            )
    for hub in layout.hubs:
        if isinstance(pulley := hub.part.item, Pulley):
            pull = pulley.pull
            if pull is None:
                tangential = 2 * abs(torque).max() / pulley.diameter if hub is port.hub else 0.0
                pull = drivetrain.criteria.take("belt_pull", findings) * tangential
            loads.append(PointLoad(hub.part.name, hub.centre, pull * _direction(layout, hub, drivetrain, findings)))
    return loads


def _direction(layout: Layout, hub: Hub, drivetrain: Drivetrain, findings: Findings) -> Any:
    pulley: Pulley = hub.part.item
    if pulley.pull_direction is not None:
        given = np.array(pulley.pull_direction)
        if abs(direction := layout.across(given)) > 1e-6 * np.linalg.norm(given):
            return direction / abs(direction)
        message = "pull_direction runs along the shaft, so the worst direction is taken. Give one across it."
        findings.flag("belt_direction", hub.part.name, "warn", message)
    mates = []
    for other in drivetrain.parts_of(Pulley):
        middle = other.placement.point((0.0, 0.0, other.item.width / 2))
        in_plane = abs(layout.z_of(middle) - hub.centre) < pulley.width / 2
        parallel = abs(layout.along(other.placement.axis)) > 0.99
        if in_plane and parallel and other.item.section == pulley.section and abs(layout.offset(middle)) > CLOSE:
            mates.append(layout.offset(middle))
    if len(mates) == 1:
        return mates[0] / abs(mates[0])
    findings.assume(hub.part.name, "pull_direction", "the worst", "", "no one pulley is modelled opposite this one")
    return _PULL_DIRECTIONS[:, None]
