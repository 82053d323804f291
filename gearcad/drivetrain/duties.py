"""From the power flow to what each mesh and each shaft carries."""

from __future__ import annotations

import math
from typing import Any

from gearcad.drivetrain.contact import Contact
from gearcad.drivetrain.flow import Flow
from gearcad.drivetrain.line import support_of
from gearcad.drivetrain.loads import LoadedShaft, ToothForce
from gearcad.drivetrain.parts import Part
from gearcad.elements.shaft import Shaft
from gearcad.rating.duty import Load, MeshDuty, Support


def loaded_shafts(flow: Flow, load: Load) -> list[LoadedShaft]:
    """Each driven shaft, with the forces of its meshes."""
    shafts = []
    for rotor, speed in flow.speeds.items():
        if not isinstance(rotor.lead.item, Shaft):
            continue
        forces = []
        for contact, share in flow.loads.items():
            work = share * contact.sense * load.T * 1000
            for part, sign in zip(contact.parts, (-1, 1), strict=True):
                if flow.rotor_of(part) is rotor:
                    forward, backward = (sign * contact.force_on_second(way * work) for way in (1, -1))
                    forces.append(ToothForce(part, contact.point, forward, backward))
        shafts.append(LoadedShaft(rotor.lead, tuple(rotor.members), speed * load.speed, tuple(forces)))
    return shafts


def mesh_duty(contact: Contact, flow: Flow, load: Load, shafts: list[LoadedShaft]) -> MeshDuty:
    first, second = contact.parts
    flanks = [_loaded_flanks(contact, part, flow) for part in contact.parts]
    carrier, ring = flow.carrier_of(contact), getattr(second.item, "internal", False)
    planets = [rotor for rotor in flow.rotors if carrier and rotor.carrier is carrier]
    rings = [flow.rotor_of(c.parts[1]) for c in flow.loads if getattr(c.parts[1].item, "internal", False)]
    others = [other for _, opposite in flanks for other in opposite]
    return MeshDuty(
        names=contact.names,
        torque=abs(flow.loads[contact]) * first.item.teeth / math.tau * load.T,
        speed=flow.mesh_speed(contact) * load.speed,
        load=load,
        arrangement="pair" if not carrier else "planet-ring" if ring else "sun-planet",
        planets=max(len(planets), 1),
        ring_fixed=all(abs(flow.speeds[rotor]) < 1e-9 for rotor in rings),
        contacts=(len(flanks[0][0]), len(flanks[1][0])),
        reversed_bending=(bool(flanks[0][1]), bool(flanks[1][1])),
        supports=(_support(first, shafts), _support(second, shafts)),
        idler_mesh=others[0].mesh if others and not carrier else None,
    )


def _loaded_flanks(contact: Contact, gear: Part[Any], flow: Flow) -> tuple[list[Contact], list[Contact]]:
    """The gear's loaded meshes that press on the same flank as this one, and those that press on the other."""

    def push(mesh: Contact) -> float:
        return flow.loads[mesh] * (1 if mesh.parts[1] is gear else -mesh.sense)

    meshes = [mesh for mesh in flow.loads if any(part is gear for part in mesh.parts)]
    same = [mesh for mesh in meshes if push(mesh) * push(contact) > 0]
    return same, [mesh for mesh in meshes if mesh not in same]


def _support(gear: Part[Any], shafts: list[LoadedShaft]) -> Support | None:
    return next((support_of(gear, shaft) for shaft in shafts if any(part is gear for part in shaft.members)), None)
