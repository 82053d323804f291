"""Speeds and tooth loads of a train, from one linear equation a mesh. Friction is left out."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from gearcad.drivetrain.contact import Contact
from gearcad.drivetrain.meshes import find_contacts
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.drivetrain.rotors import Rotor, find_rotors
from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry.placement import Array
from gearcad.geometry.rack import Rack
from gearcad.geometry.toothed import Toothed

_SMALL = 1e-9


@dataclass
class Flow:
    """A train in motion.

    `speeds` are turns of each driven rotor (mm, for a rack) in one turn of the input about its own +Z. `loads` is,
    for each mesh, the work in N·mm done on its second gear over one pitch, for each N·mm of input torque.
    """

    rotors: list[Rotor]
    contacts: list[Contact]
    input: Part[Any] | None = None
    output: Rotor | None = None
    speeds: dict[Rotor, float] = field(default_factory=dict)
    loads: dict[Contact, float] = field(default_factory=dict)

    def rotor_of(self, part: Part[Any]) -> Rotor:
        return next(rotor for rotor in self.rotors if any(member is part for member in rotor.parts))

    def carrier_of(self, contact: Contact) -> Rotor | None:
        """The carrier with which the pitch point goes round."""
        first, second = (self.rotor_of(part).carrier for part in contact.parts)
        return first or second

    def advance(self, contact: Contact, index: int) -> dict[Rotor, float]:
        """The pitches that one gear moves through the mesh, for a unit move of each rotor."""
        part = contact.parts[index]
        rotor, carrier = self.rotor_of(part), self.carrier_of(contact)
        if isinstance(part.item, Rack):
            return {rotor: 1 / part.item.p_t}
        pitches = {rotor: float(rotor.sense(part) * part.item.teeth)}
        if carrier:
            pitches[carrier] = pitches.get(carrier, 0.0) - carrier.sense(part) * part.item.teeth
        return pitches

    def mesh_speed(self, contact: Contact) -> float:
        """Turns of the first gear through the mesh, in one turn of the input."""
        pitches = sum(share * self.speeds[rotor] for rotor, share in self.advance(contact, 0).items())
        return abs(pitches) / contact.parts[0].item.teeth


def solve_flow(drivetrain: Drivetrain, findings: Findings) -> Flow:
    """What cannot be solved is reported, and left out of `speeds` and `loads`."""
    flow = Flow(find_rotors(drivetrain), find_contacts(drivetrain.parts_of(Toothed)))
    free_gears = (part for part in drivetrain.parts_of(Toothed) if not flow.rotor_of(part).fixed)
    flow.input = _named(flow, drivetrain.input, "input") or next(
        (p for p in free_gears if not isinstance(p.item, Rack)), None
    )
    if flow.input is None:
        return flow
    driven = _reached_from(flow, flow.rotor_of(flow.input))
    meshes = [contact for contact in flow.contacts if contact.mesh and flow.rotor_of(contact.parts[0]) in driven]
    free = [rotor for rotor in driven if not rotor.fixed]
    if len(free) - _rank(_equations(flow, meshes, free)) > 1:
        rings = [rotor for rotor in free[1:] if getattr(rotor.lead.item, "internal", False)]
        for ring in rings:
            findings.assume(ring.lead.name, "fixed", True, "", "no member of the planetary set is marked as fixed")
        free = [rotor for rotor in free if rotor not in rings]
    equations = _equations(flow, meshes, free)
    freedom = len(free) - _rank(equations)
    motion = np.linalg.svd(equations)[2][-1] if meshes and free else np.ones(len(free))
    if driven[0] not in free or freedom == 0 or (freedom == 1 and abs(motion[0]) < _SMALL):
        message = "The train cannot turn: its meshes form a locked loop, or a fixed gear holds it. Take one mesh out."
        findings.flag("locked", flow.input.name, "fail", message)
        return flow
    if freedom > 1:
        findings.flag("freedom", flow.input.name, "fail", "The input does not settle every speed. Fix one more member.")
        return flow
    motion = motion / motion[0] * driven[0].sense(flow.input)
    flow.speeds = dict.fromkeys(driven, 0.0) | dict(zip(free, motion.tolist(), strict=True))
    output = _named(flow, drivetrain.output, "output")
    candidates = [rotor for rotor in free[1:] if not rotor.carrier and abs(flow.speeds[rotor]) > _SMALL]
    flow.output = flow.rotor_of(output) if output else candidates[-1] if candidates else None
    if flow.output in free[1:] and abs(flow.speeds[flow.output]) > _SMALL:
        # Virtual work. Of the solutions, the least shares the load equally between planets.
        torques = np.zeros(len(free))
        torques[0] = math.tau / motion[0]
        torques[free.index(flow.output)] = -math.tau / flow.speeds[flow.output]
        loads = np.linalg.lstsq(equations.T, -torques, rcond=None)[0]
        noise = _SMALL * np.abs(loads).max()
        flow.loads = {contact: float(load) for contact, load in zip(meshes, loads, strict=True) if abs(load) > noise}
    return flow


def _named(flow: Flow, name: str | None, key: str) -> Part[Any] | None:
    parts = {part.name: part for rotor in flow.rotors for part in rotor.parts}
    if name is not None and name not in parts:
        raise DesignError(f'{key} = "{name}" is not a part that turns; use one of {", ".join(parts)}')
    return parts[name] if name is not None else None


def _reached_from(flow: Flow, start: Rotor) -> list[Rotor]:
    """The rotors that are geared to `start`, nearest first."""
    links = [tuple(map(flow.rotor_of, contact.parts)) for contact in flow.contacts if contact.mesh]
    links += [(rotor, rotor.carrier) for rotor in flow.rotors if rotor.carrier]
    reached = [start]
    for rotor in reached:
        for link in links:
            if rotor in link:
                reached += [other for other in link if other not in reached]
    return reached


def _equations(flow: Flow, meshes: list[Contact], rotors: list[Rotor]) -> Array:
    """One row a mesh: both gears move the same number of pitches through it."""
    rows = np.zeros((len(meshes), len(rotors)))
    for row, contact in zip(rows, meshes, strict=True):
        for index, sign in enumerate((-contact.sense, 1)):
            for rotor, pitches in flow.advance(contact, index).items():
                if rotor in rotors:
                    row[rotors.index(rotor)] += sign * pitches
    return rows


def _rank(equations: Array) -> int:
    return int(np.linalg.matrix_rank(equations)) if equations.size else 0
