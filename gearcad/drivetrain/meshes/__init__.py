"""Finds the meshes among placed gears. Each kind of mesh is a module with `find`, `place` and `report`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from types import ModuleType
from typing import Any

from gearcad.drivetrain.contact import Contact
from gearcad.drivetrain.meshes import bevel, crossed, cylindrical, rack, worm
from gearcad.drivetrain.parts import Part
from gearcad.errors import DesignError
from gearcad.findings import Check, Findings, Sheet
from gearcad.geometry.bevel_mesh import BevelMesh
from gearcad.geometry.crossed_mesh import CrossedMesh
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.mesh_checks import ROUNDING
from gearcad.geometry.rack import Rack
from gearcad.geometry.rack_mesh import RackMesh
from gearcad.geometry.worm_mesh import WormMesh

# By the type of [pair].
KINDS: dict[str, ModuleType] = {
    "cylindrical": cylindrical,
    "rack": rack,
    "bevel": bevel,
    "crossed": crossed,
    "worm": worm,
}
_REPORTS = {
    CylindricalMesh: cylindrical.report,
    RackMesh: rack.report,
    BevelMesh: bevel.report,
    CrossedMesh: crossed.report,
    WormMesh: worm.report,
}


def find_contact(first: Part[Any], second: Part[Any]) -> Contact | None:
    """The gears keep their order, except that a ring, a rack or a worm wheel comes second."""
    found = (kind.find(*parts) for parts in ((first, second), (second, first)) for kind in KINDS.values())
    return next((contact for contact in found if contact), None)


def find_contacts(gears: Sequence[Part[Any]]) -> list[Contact]:
    found = (find_contact(first, second) for index, second in enumerate(gears) for first in gears[:index])
    return [contact for contact in found if contact]


def phased(first: Part[Any], second: Part[Any]) -> Part[Any]:
    """`second`, turned about its own axis into the middle of the backlash; a rack slides."""
    contact = find_contact(first, second)
    if contact is None:
        raise DesignError(
            f"{first.name} and {second.name} do not reach each other; bring them to their centre distance"
        )
    if contact.mesh is None:
        raise DesignError(*(f"{check.subject}: {check.message}" for check in contact.faults))
    pitches = contact.phase_error * (1 if contact.parts[1] is second else -contact.sense)
    if isinstance(second.item, Rack):
        return replace(second, placement=second.placement.moved(y=pitches * second.item.p_t))
    return replace(second, placement=second.placement.turned(360 * pitches / second.item.teeth))


def report_mesh(contact: Contact, findings: Findings) -> Sheet:
    """The geometry of a mesh, with its checks, and whether its teeth stand in each other's spaces."""
    sheet = _REPORTS[type(contact.mesh)](contact, findings)
    off = abs(contact.phase_error) * math.cos(contact.pressure_angle) / math.hypot(*contact.gradients[0])
    room = max(sheet["backlash"], 0.0) / 2 + ROUNDING * contact.parts[0].item.module
    if off <= room:
        findings.checks.append(
            Check("phase", contact.subject, off, room, "pass", "The teeth stand in each other's spaces.")
        )
    else:
        second = contact.parts[1]
        if isinstance(second.item, Rack):
            mend = f"Slide {second.name} by {contact.phase_error * second.item.p_t:.3f} mm"
        else:
            mend = f"Turn {second.name} by {360 * contact.phase_error / second.item.teeth:.3f}°"
        message = f"The teeth are out of phase, and overlap by {off - room:.3f} mm. {mend}."
        findings.checks.append(Check("phase", contact.subject, off, room, "fail", message))
    return sheet
