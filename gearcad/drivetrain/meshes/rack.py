"""A pinion on a rack."""

from __future__ import annotations

import math
from typing import Any

from gearcad.drivetrain.contact import Contact
from gearcad.drivetrain.meshes.common import PARALLEL, angle_between, common_width, mismatches, skew_faults, teeth_at
from gearcad.drivetrain.parts import Part
from gearcad.findings import Findings, Sheet
from gearcad.geometry.gear import Gear
from gearcad.geometry.involute import diameter_at
from gearcad.geometry.mesh_checks import check_rack
from gearcad.geometry.placement import Placement
from gearcad.geometry.rack import Rack
from gearcad.geometry.rack_mesh import RackMesh


def place(first: Gear, second: Rack, a: float) -> Placement:
    """The rack in the pinion's frame, on +X."""
    return Placement((a, 0.0, (first.width - second.width) / 2)).turned(180)


def find(first: Part[Any], second: Part[Any]) -> Contact | None:
    if not (isinstance(first.item, Gear) and isinstance(second.item, Rack)) or first.item.internal:
        return None
    parts, pinion, rack = (first, second), first.item, second.item
    skew, (start, end) = angle_between(first.placement, second.placement), common_width(first, second)
    centre = first.placement.point((0.0, 0.0, (start + end) / 2))
    a = float(second.placement.local(centre)[0])
    normal = second.placement.direction((-1.0, 0.0, 0.0))
    point = centre + normal * pinion.d / 2
    if skew > PARALLEL or end - start < 1e-6 or not 0 < a < pinion.d_a / 2 + rack.h_a:
        return None
    if not all(teeth_at(part, point) for part in parts):
        return None
    if faults := mismatches(parts, -pinion.helix_angle):
        return Contact(parts, None, point, normal, pinion.alpha_n, tuple(faults))
    mesh = RackMesh((pinion, rack), a, end - start)
    return Contact(parts, mesh, point, normal, pinion.alpha_n, skew_faults(parts, skew, mesh.b))


def report(contact: Contact, findings: Findings) -> Sheet:
    mesh: RackMesh = contact.mesh
    pinion, rack = mesh.gears
    sheet = Sheet(contact.subject)
    add = sheet.add
    add("a", mesh.a, "mm", "from the pinion's axis to the rack's datum line, as modelled")
    add("a_mounting", mesh.a + rack.H, "mm", "from the pinion's axis to the rack's back")
    add("b", mesh.b, "mm", "common face width, as modelled")
    add("alpha_t", math.degrees(pinion.alpha_t), "°", "transverse pressure angle", "Stoica-Leduc eq. 4.9")
    add("alpha_wt", math.degrees(pinion.alpha_t), "°", "working transverse pressure angle", "ISO 21771")
    add("p_t", rack.p_t, "mm", "transverse pitch", "Stoica-Leduc eq. 5.3")
    add("travel_per_rev", math.pi * pinion.d, "mm", "travel of the rack in one turn of the pinion")
    add("d_Nf", (diameter_at(mesh.path[0], pinion.d_b), None), "mm", "active root diameter", "ISO 21771")
    add("eps_alpha", mesh.eps_alpha, "", "transverse contact ratio", "ISO 9084 eq. 56")
    add("eps_beta", mesh.eps_beta, "", "overlap ratio", "ISO 9084 eq. 59")
    add("eps_gamma", mesh.eps_alpha + mesh.eps_beta, "", "total contact ratio", "Stoica-Leduc eq. 7.3")
    add("c", mesh.c, "mm", "clearance over each tip", "Stoica-Leduc eq. 7.10")
    add("backlash", mesh.backlash, "mm", "normal backlash, as modelled", "ISO 21771")
    check_rack(mesh, contact.names, findings)
    return sheet
