"""Straight bevel gears on axes that meet."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from gearcad.drivetrain.contact import Contact, fault
from gearcad.drivetrain.meshes.common import Parts
from gearcad.drivetrain.meshes.crossed_axes import (
    DISPLACED,
    add_backlash_limits,
    check_interference,
    check_running,
    unequal_teeth,
)
from gearcad.drivetrain.parts import Part
from gearcad.findings import Check, Findings, Sheet
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.bevel_mesh import BevelMesh
from gearcad.geometry.placement import Array, Placement

_ROUND = np.linspace(0.0, math.tau, 720, endpoint=False)
# Mates on one apex whose shaft angle is within this many degrees were meant to mesh.
_MEANT = 15.0


def place(first: BevelGear, second: BevelGear, a: float | None = None) -> Placement:
    """The second gear in the frame of the first, on its apex, with the mesh towards +X."""
    sin, cos = math.sin(sigma := math.radians(first.shaft_angle)), math.cos(sigma)
    return Placement((0.0, 0.0, first.apex_height), (-sin, 0.0, cos), (-cos, 0.0, -sin)).moved(z=-second.apex_height)


def find(first: Part[Any], second: Part[Any]) -> Contact | None:
    if not (isinstance(first.item, BevelGear) and isinstance(second.item, BevelGear)):
        return None
    parts, pinion, wheel = (first, second), first.item, second.item
    axis, cos = first.placement.axis, float(first.placement.axis @ second.placement.axis)
    towards = axis * cos - second.placement.axis
    if (sin := float(np.linalg.norm(towards))) < 1e-3:
        return None
    apexes = [part.placement.point((0.0, 0.0, part.item.apex_height)) for part in parts]
    apart, shaft_angle = math.dist(*apexes), math.degrees(math.atan2(sin, cos))
    mates = (pinion.teeth, pinion.mate_teeth) == (wheel.mate_teeth, wheel.teeth)
    meant = mates and apart < pinion.width and abs(shaft_angle - pinion.shaft_angle) < _MEANT
    if not (meant or _reach(first, second)):
        return None
    mesh, towards = BevelMesh((pinion, wheel)), towards / sin
    generator = math.sin(pinion.delta) * towards - math.cos(pinion.delta) * axis
    normal = math.cos(pinion.delta) * towards + math.sin(pinion.delta) * axis
    point = apexes[0] + mesh.R_m * generator
    if faults := unequal_teeth(parts) or _unequal_cones(parts):
        return Contact(parts, None, point, normal, pinion.alpha_n, tuple(faults))
    limit = DISPLACED * pinion.module
    if apart > limit:
        moves = [float(part.placement.axis @ (apexes[1 - n] - apexes[n])) for n, part in enumerate(parts)]
        nearer = 0 if abs(moves[0]) > abs(moves[1]) else 1
        message = (
            f"The apexes are {apart:.3f} mm apart. Put the back faces {pinion.apex_height:.3f} and "
            f"{wheel.apex_height:.3f} mm from where the axes meet; {parts[nearer].name} is the further off."
        )
        faults.append(fault("apex", parts, apart, limit, message))
    if abs(math.radians(shaft_angle) - mesh.Sigma) * mesh.R_e > limit:
        message = (
            f"The axes are at {shaft_angle:.3f}°, and the gears are cut for {pinion.shaft_angle:g}°. Make them agree."
        )
        faults.append(fault("shaft_angle", parts, shaft_angle, pinion.shaft_angle, message))
    return Contact(parts, mesh, point, normal, pinion.alpha_n, tuple(faults))


def _reach(first: Part[BevelGear], second: Part[BevelGear]) -> bool:
    """Whether the first gear's mean pitch circle passes among the second's teeth."""
    gear, mate = first.item, second.item
    circle: Array = np.column_stack([np.cos(_ROUND), np.sin(_ROUND), 0 * _ROUND]) * gear.d_m / 2
    x, y, z = second.placement.local(first.placement.point(circle + np.array([0.0, 0.0, gear.mean_height]))).T
    radius, depth = np.hypot(x, y), mate.apex_height - z
    along = radius * math.sin(mate.delta) + depth * math.cos(mate.delta) - mate.R_m
    above = radius * math.cos(mate.delta) - depth * math.sin(mate.delta)
    return bool(((np.abs(along) < (gear.width + mate.width) / 2) & (np.abs(above) < gear.h_a + mate.h_a)).any())


def _unequal_cones(parts: Parts) -> list[Check]:
    first, second = parts[0].item, parts[1].item
    if math.isclose(first.R_e, second.R_e, rel_tol=1e-6) and math.isclose(
        first.delta + second.delta, math.radians(first.shaft_angle), rel_tol=1e-6
    ):
        return []
    message = (
        f"Their cones were not cut for each other. Give {parts[0].name} mate_teeth = {second.teeth} and "
        f"{parts[1].name} mate_teeth = {first.teeth}, with one shaft_angle."
    )
    return [fault("cones", parts, None, None, message)]


def report(contact: Contact, findings: Findings) -> Sheet:
    mesh: BevelMesh = contact.mesh
    first, second = mesh.gears
    sheet = Sheet(contact.subject)
    add = sheet.add
    add("Sigma", math.degrees(mesh.Sigma), "°", "shaft angle")
    add("b", mesh.b, "mm", "common face width")
    add("u", mesh.u, "", "gear ratio z2 / z1")
    add("delta", (math.degrees(first.delta), math.degrees(second.delta)), "°", "pitch angles", "Stoica-Leduc eq. 4.17")
    add("R_e", mesh.R_e, "mm", "outer cone distance", "Stoica-Leduc eq. 5.26")
    add("R_m", mesh.R_m, "mm", "mean cone distance", "Stoica-Leduc eq. 5.27")
    add("m_m", mesh.m_m, "mm", "mean module", "Stoica-Leduc eq. 5.18")
    add("d_m", mesh.d_m, "mm", "mean reference diameters", "Stoica-Leduc eq. 5.23")
    add("sum_x", first.shift + second.shift, "", "sum of the shifts")
    add("eps_alpha", mesh.eps_alpha, "", "contact ratio on the sphere, within the form cones")
    add(
        "eps_v_alpha",
        mesh.eps_v_alpha,
        "",
        "contact ratio of the virtual gears, without undercut",
        "Stoica-Leduc eq. 7.5",
    )
    add("eps_beta", 0.0, "", "overlap ratio")
    add("eps_gamma", mesh.eps_alpha, "", "total contact ratio")
    add("c", mesh.c, "mm", "clearance over each tip, at the large end")
    add("zeta_f", mesh.zeta_f, "", "specific sliding at the roots")
    add("backlash", mesh.backlash, "mm", "normal backlash: the shortest gap, which is at the small end")
    add("j_en", mesh.j_en, "mm", "normal backlash at the large end")
    add("j_et", mesh.j_en / math.cos(mesh.alpha_n), "mm", "backlash along the outer reference circle")
    limits = (mesh.outer_backlash_at(sum(pair)) for pair in zip(first.allowances, second.allowances, strict=True))
    add_backlash_limits(sheet, *(j_en * mesh.small_end for j_en in limits))
    for index in (0, 1):
        mend = f"Give {contact.names[1 - index]} a tip_reduction, or the pair keep_clearance = true."
        check_interference(contact, index, mesh.form_margin(index), mesh.penetration(index), mend, findings)
    check_running(contact, mesh.eps_alpha, "Use more teeth, a shift_rule or a smaller pressure angle.", findings)
    return sheet
