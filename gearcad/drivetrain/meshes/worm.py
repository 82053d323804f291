"""A worm and its wheel."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from gearcad.drivetrain.contact import Contact, fault
from gearcad.drivetrain.meshes.crossed_axes import (
    DISPLACED,
    add_backlash_limits,
    beside,
    check_interference,
    check_running,
    crossing_of,
    unequal,
    unequal_teeth,
)
from gearcad.drivetrain.parts import Part
from gearcad.findings import Check, Findings, Sheet, Status
from gearcad.geometry.placement import Placement
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_mesh import WormMesh
from gearcad.geometry.worm_wheel import WormWheel


def place(first: Worm, second: WormWheel, a: float | None = None) -> Placement:
    """The wheel in the frame of the worm, on its +X side and opposite its middle."""
    return beside(a or second.a, math.pi / 2, first.width, second.width)


def find(first: Part[Any], second: Part[Any]) -> Contact | None:
    if not (isinstance(first.item, Worm) and isinstance(second.item, WormWheel)):
        return None
    parts, worm, wheel = (first, second), first.item, second.item
    crossing = crossing_of(first.placement, second.placement)
    if crossing is None or not wheel.d_f / 2 < crossing.a < (worm.d_a + wheel.d_e) / 2:
        return None
    aside = crossing.feet[1] - wheel.width / 2
    if abs(aside) > (wheel.width + worm.d) / 2 or not -worm.p_x < crossing.feet[0] < worm.width + worm.p_x:
        return None
    point = crossing.start + crossing.direction * (crossing.a - wheel.d / 2)
    faults = unequal_teeth(parts) + unequal(
        parts,
        {
            "worm_starts": (wheel.worm_starts, worm.teeth),
            "worm_diameter": (wheel.worm_diameter, worm.diameter),
            "flank_form": (wheel.flank_form, worm.flank_form),
            "hand": (wheel.hand_name, worm.hand_name),
        },
    )
    limit, askew = DISPLACED * worm.module, abs(abs(crossing.angle) - math.pi / 2)
    sound = not faults and crossing.a > wheel.d / 2 + 0.05 * worm.module
    if abs(crossing.a - wheel.a) > limit and not faults:
        message = (
            f"The axes are {crossing.a:.3f} mm apart. Move them to the {wheel.a:.3f} mm that the wheel is cut for."
        )
        # Further apart, the pair still turns, on less of its flanks.
        status: Status = "warn" if crossing.a > wheel.a else "fail"
        faults.append(replace(fault("centre_distance", parts, crossing.a, wheel.a, message), status=status))
    if askew * wheel.toothed_width > limit:
        angle = 90 - math.degrees(askew)
        faults.append(fault("shaft_angle", parts, angle, 90.0, f"The axes are at {angle:.3f}°. Set them square."))
    if abs(aside) > limit:
        message = (
            f"The worm's axis lies {abs(aside):.3f} mm off the wheel's middle plane. Slide the wheel by {aside:.3f} mm."
        )
        faults.append(fault("middle_plane", parts, abs(aside), limit, message))
    if not sound:
        return Contact(parts, None, point, crossing.direction, worm.alpha_n, tuple(faults))
    mesh = WormMesh((worm, wheel), crossing.a, crossing.feet[0] - worm.width / 2)
    return Contact(parts, mesh, point, crossing.direction, mesh.alpha_wn, tuple(faults))


def report(contact: Contact, findings: Findings) -> Sheet:
    mesh: WormMesh = contact.mesh
    worm, wheel = mesh.gears
    sheet = Sheet(contact.subject)
    add = sheet.add
    add("a", mesh.a, "mm", "centre distance, as modelled")
    add("Sigma", 90.0, "°", "shaft angle")
    add("b", mesh.b, "mm", "width of the wheel's teeth")
    add("u", mesh.u, "", "gear ratio z2 / z1")
    add("gamma", math.degrees(mesh.gamma), "°", "lead angle of the worm", "Gear types 3.2")
    add("d_w", mesh.d_w, "mm", "working pitch diameters")
    add("eps_alpha", mesh.eps_alpha, "", "contact ratio in the middle plane")
    add("c", mesh.c, "mm", "clearance over each tip")
    add("backlash", mesh.backlash, "mm", "normal backlash, as modelled")
    add("j_x", mesh.backlash / math.cos(mesh.alpha_n) / math.cos(mesh.gamma), "mm", "axial play of the worm")
    add_backlash_limits(
        sheet, *(mesh.backlash_at(sum(pair)) for pair in zip(worm.allowances, wheel.allowances, strict=True))
    )
    _friction(contact, sheet, findings)
    for index, (margin, depth) in enumerate(zip(mesh.form_margins, mesh.penetrations, strict=True)):
        mend = f"Give {contact.names[1 - index]} a tip_reduction, or {contact.names[index]} a smaller root radius."
        check_interference(contact, index, margin, depth, mend, findings)
    what, mend = "The length of the thread, in mm,", "Its ends cut the contact short; lengthen or centre the worm."
    findings.at_least("worm_length", contact.names[0], worm.width, mesh.length_needed, what, mend, "warn")
    check_running(contact, mesh.eps_alpha, "Use more teeth, a longer worm or a smaller pressure angle.", findings)
    return sheet


def _friction(contact: Contact, sheet: Sheet, findings: Findings) -> None:
    mesh: WormMesh = contact.mesh
    for symbol, key, when in (("mu", "friction", "running"), ("mu_0", "static_friction", "at rest")):
        given, value = getattr(mesh.gears[0], key), getattr(mesh, key)
        sheet.add(symbol, value, "", f"coefficient of friction, {when}", origin="given" if given else "assumed")
        if not given:
            findings.assume(contact.names[0], key, value, "", f"steel on bronze in oil, {when}")
    sheet.add("rho", math.degrees(mesh.friction_angle(mesh.friction)), "°", "friction angle, running")
    sheet.add("efficiency", mesh.efficiency, "", "of the mesh, worm driving: tan γ / tan(γ + ρ)")
    sheet.add("reverse_efficiency", mesh.reverse_efficiency, "", "of the mesh, wheel driving: tan(γ − ρ) / tan γ")
    sheet.add("self_locking", mesh.self_locking, "", "whether the wheel cannot start the worm from rest")
    if not mesh.self_locking:
        message = "The pair is not self-locking: the wheel can drive the worm."
    elif mesh.reverse_efficiency:
        message = "The pair is self-locking at rest only: once moving, or shaken, the wheel can drive the worm."
    else:
        message = "The pair is self-locking at this friction. Hold a load that must not drop with a brake all the same."
    lead, limit = math.degrees(mesh.gamma), math.degrees(mesh.friction_angle(mesh.static_friction))
    findings.checks.append(Check("self_locking", contact.subject, lead, limit, "pass", message))
    if not mesh.efficiency:
        findings.flag(
            "efficiency", contact.subject, "fail", "The worm cannot drive the wheel. Use a smaller lead angle."
        )
