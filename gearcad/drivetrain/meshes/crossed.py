"""Helical gears on crossed axes."""

from __future__ import annotations

import math
from typing import Any

from gearcad.drivetrain.contact import Contact, fault
from gearcad.drivetrain.meshes.common import PARALLEL, Parts, angle_between, teeth_at
from gearcad.drivetrain.meshes.crossed_axes import (
    add_backlash_limits,
    beside,
    check_interference,
    check_running,
    crossing_of,
    unequal_teeth,
)
from gearcad.drivetrain.parts import Part
from gearcad.findings import Check, Findings, Sheet
from gearcad.geometry.crossed_mesh import CrossedMesh
from gearcad.geometry.gear import Gear
from gearcad.geometry.placement import Placement

# The helix angles of shifted gears may add up to a little less or more than the shaft angle, in degrees.
MOST_MISMATCH = 5.0


def place(first: Gear, second: Gear, a: float, shaft_angle: float | None = None) -> Placement:
    """The second gear in the frame of the first, on its +X side. Left out, the shaft angle is that of the helices."""
    helices = first.helix_angle + second.helix_angle
    return beside(a, math.radians(math.copysign(shaft_angle or helices, helices)), first.width, second.width)


def find(first: Part[Any], second: Part[Any]) -> Contact | None:
    parts, gears = (first, second), (first.item, second.item)
    if not all(isinstance(gear, Gear) and not gear.internal for gear in gears):
        return None
    helices, skew = gears[0].helix_angle + gears[1].helix_angle, angle_between(first.placement, second.placement)
    crossing = crossing_of(first.placement, second.placement)
    if crossing is None or (skew <= PARALLEL and not (skew > 0.1 and abs(abs(helices) - skew) < 0.1)):
        return None
    offsets = gears[0].width / 2 - crossing.feet[0], gears[1].width / 2 - crossing.feet[1]
    among_teeth = max(gear.d_f for gear in gears) / 2 < crossing.a < (gears[0].d_a + gears[1].d_a) / 2
    if not among_teeth or any(abs(offset) > gear.width / 2 for offset, gear in zip(offsets, gears, strict=True)):
        return None
    shaft_angle = helices + math.remainder(math.degrees(crossing.angle) - helices, 180)
    mesh = CrossedMesh(gears, crossing.a, math.radians(shaft_angle), offsets)
    faults = unequal_teeth(parts) + _unsuited_helices(parts, mesh)
    radius = gears[0].d / 2 if faults else crossing.a * mesh.d_w[0] / sum(mesh.d_w)
    point = crossing.start + radius * crossing.direction
    if not all(teeth_at(part, point) for part in parts):
        return None
    if faults:
        return Contact(parts, None, point, crossing.direction, gears[0].alpha_n, tuple(faults))
    return Contact(parts, mesh, point, crossing.direction, mesh.alpha_wn)


def _unsuited_helices(parts: Parts, mesh: CrossedMesh) -> list[Check]:
    (first, second), shaft_angle = mesh.gears, math.degrees(mesh.Sigma)
    if first.double_helical or second.double_helical:
        return [
            fault("double_helical", parts, None, None, "Double helical gears need parallel axes. Use single helices.")
        ]
    if abs(first.helix_angle + second.helix_angle - shaft_angle) <= MOST_MISMATCH and mesh.can_mesh:
        return []
    wanted = math.remainder(shaft_angle - first.helix_angle, 180)
    wrong_hand = abs(wanted + second.helix_angle) <= MOST_MISMATCH
    message = (
        f"{parts[1].name} has helix_angle = {second.helix_angle:g}{', the wrong hand' if wrong_hand else ''}. "
        f"On axes that cross like these it needs {wanted:.4g}; or set the axes at "
        f"{abs(first.helix_angle + second.helix_angle):g}°."
    )
    return [fault("hand" if wrong_hand else "shaft_angle", parts, second.helix_angle, wanted, message)]


def report(contact: Contact, findings: Findings) -> Sheet:
    mesh: CrossedMesh = contact.mesh
    first, second = mesh.gears
    sheet = Sheet(contact.subject)
    add = sheet.add
    add("a", mesh.a, "mm", "centre distance, as modelled")
    add("Sigma", abs(math.degrees(mesh.Sigma)), "°", "shaft angle, as modelled")
    add("b", mesh.b, "mm", "the lesser face width")
    add("u", mesh.u, "", "gear ratio z2 / z1")
    add("a_d", mesh.a_d, "mm", "reference centre distance")
    add("sum_x", first.shift + second.shift, "", "sum of the shifts")
    add("alpha_wn", math.degrees(mesh.alpha_wn), "°", "working normal pressure angle")
    add("beta_w", tuple(map(math.degrees, mesh.beta_w)), "°", "working helix angles")
    add("d_w", mesh.d_w, "mm", "diameters at which the helices add up to the shaft angle")
    add("d_Nf", (mesh.diameter(0, mesh.path[0]), mesh.diameter(1, mesh.path[1])), "mm", "active root diameters")
    add("g_n", mesh.path[1] - mesh.path[0], "mm", "path of contact, within the form circles and the faces")
    add("eps_alpha", mesh.eps_gamma, "", "contact ratio in the normal section")
    add("eps_gamma", mesh.eps_gamma, "", "total contact ratio: a point of contact has no overlap")
    add("b_min", mesh.least_widths, "mm", "centred face widths that hold the whole path")
    add("sliding", mesh.sliding, "", "sliding speed along the teeth, over the first gear's pitch-line speed")
    add("c", mesh.c, "mm", "clearance over each tip")
    add("backlash", mesh.backlash, "mm", "normal backlash, as modelled")
    tolerances = sum(gear.allowances[0] - gear.allowances[1] for gear in mesh.gears)
    add_backlash_limits(sheet, mesh.backlash, mesh.backlash + tolerances * math.cos(first.alpha_n))
    for index, (gear, name) in enumerate(zip(mesh.gears, contact.names, strict=True)):
        mend = f"Give {contact.names[1 - index]} a tip_reduction, or raise the shift of {name}."
        check_interference(contact, index, mesh.form_margin(index), mesh.penetration(index), mend, findings)
        needed = mesh.least_widths[index] + 2 * abs(mesh.offsets[index])
        mend = "The contact runs off the face; widen or centre the gear."
        findings.at_least("face_width", name, gear.width, needed, "The width, in mm,", mend, "warn")
    check_running(contact, mesh.eps_gamma, "Use more teeth, wider faces or less shift.", findings)
    return sheet
