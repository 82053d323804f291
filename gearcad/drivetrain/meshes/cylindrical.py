"""Cylindrical gears on parallel axes, external or internal."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from gearcad.drivetrain.contact import Contact, fault
from gearcad.drivetrain.meshes.common import PARALLEL, angle_between, common_width, mismatches, skew_faults, teeth_at
from gearcad.drivetrain.parts import Part
from gearcad.findings import Findings, Sheet
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.gear import Gear
from gearcad.geometry.involute import inv
from gearcad.geometry.mesh_checks import check_cylindrical
from gearcad.geometry.placement import Placement
from gearcad.rating.materials import material_of

ISO = "ISO 21771"


def place(first: Gear, second: Gear, a: float) -> Placement:
    """The second gear in the frame of the first, with the mesh on +X and the widths centred."""
    beside = Placement((second.sign * a, 0.0, (first.width - second.width) / 2))
    return beside if second.internal or first.internal else beside.turned(180)


def find(first: Part[Any], second: Part[Any]) -> Contact | None:
    if not (isinstance(first.item, Gear) and isinstance(second.item, Gear)) or first.item.internal:
        return None
    parts, pinion, wheel = (first, second), first.item, second.item
    skew = angle_between(first.placement, second.placement)
    crossed = skew > 0.1 and abs(abs(pinion.helix_angle + wheel.helix_angle) - skew) < 0.1 and not wheel.internal
    start, end = common_width(first, second)
    if skew > PARALLEL or crossed or end - start < 1e-6:
        return None
    # Where the second axis crosses the middle of the common width, in the first gear's frame.
    origin, axis = (
        first.placement.local(second.placement.origin),
        first.placement.matrix[:3, :3].T @ second.placement.axis,
    )
    centre = origin + axis * ((start + end) / 2 - origin[2]) / axis[2]
    a = math.hypot(centre[0], centre[1])
    reach = wheel.sign * (wheel.d_a / 2 - a) + pinion.d_a / 2
    if a < 1e-6 or reach <= 0 or (wheel.internal and a > wheel.d_f / 2):
        return None
    outward = wheel.sign * np.array([centre[0], centre[1], 0.0]) / a
    flipped = pinion.double_helical and axis[2] < 0
    faults = mismatches(parts, wheel.sign * pinion.helix_angle * (1 if flipped else -1))
    b = end - start - max(pinion.centre_gap, wheel.centre_gap)
    mesh = CylindricalMesh((pinion, wheel), a, b)
    apart = abs(first.placement.local(second.placement.point((0, 0, wheel.width / 2)))[2] - pinion.width / 2)
    if not faults and pinion.double_helical and apart > 0.01:
        faults.append(
            fault("apex", parts, apart, 0.01, f"The apexes of the helices are {apart:.3f} mm apart. Centre them.")
        )
    least = mesh.a_d * math.cos(pinion.alpha_t)
    if not faults and (a <= least or least <= 0):
        message = f"Their base circles overlap at {a:.3f} mm. Set the centre distance near {mesh.a_d:.3f} mm."
        faults.append(fault("centre_distance", parts, a, least, message))
    height = start + (b / 4 if pinion.double_helical else b / 2)
    point = first.placement.point(outward * (pinion.d / 2 if faults else mesh.d_w[0] / 2) + (0.0, 0.0, height))
    if not all(teeth_at(part, point) for part in parts):
        return None
    normal = first.placement.direction(outward)
    if faults:
        return Contact(parts, None, point, normal, pinion.alpha_n, tuple(faults))
    alpha_wn = math.asin(math.sin(mesh.alpha_wt) * math.cos(pinion.beta_b))
    return Contact(parts, mesh, point, normal, alpha_wn, skew_faults(parts, skew, end - start))


def report(contact: Contact, findings: Findings) -> Sheet:
    mesh: CylindricalMesh = contact.mesh
    first, second = mesh.gears
    sheet = Sheet(contact.subject)
    add = sheet.add
    add("a", mesh.a, "mm", "centre distance, as modelled")
    add("b", mesh.b, "mm", "common face width, as modelled")
    add("u", abs(mesh.u), "", "gear ratio z2 / z1")
    add("a_d", mesh.a_d, "mm", "reference centre distance", "Stoica-Leduc eq. 4.8")
    add("y", (mesh.a - mesh.a_d) / first.module, "", "centre distance modification coefficient", ISO)
    add("sum_x", first.shift + second.shift, "", "sum of the shifts")
    add("alpha_t", math.degrees(first.alpha_t), "°", "transverse pressure angle", "Stoica-Leduc eq. 4.9")
    add("alpha_wt", math.degrees(mesh.alpha_wt), "°", "working transverse pressure angle", "Stoica-Leduc eq. 4.10")
    add("inv_alpha_wt", inv(mesh.alpha_wt), "", "its involute", "Stoica-Leduc eq. 4.12")
    add("m_t", first.m_t, "mm", "transverse module", "Stoica-Leduc eq. 5.2")
    add("beta_b", math.degrees(first.beta_b), "°", "base helix angle", "ISO 9084 eq. 100")
    add("p_n", math.pi * first.module, "mm", "normal pitch", "Stoica-Leduc eq. 5.1")
    add("p_t", math.pi * first.m_t, "mm", "transverse pitch", "Stoica-Leduc eq. 5.3")
    add("p_bt", first.p_bt, "mm", "transverse base pitch", "ISO 9084 eq. 58")
    add("d_w", mesh.d_w, "mm", "working pitch diameters", "Stoica-Leduc eq. 5.11")
    add("d_Nf", mesh.d_Nf, "mm", "active root diameters", "Stoica-Leduc eq. 7.7")
    add("d_Na", mesh.d_Na, "mm", "active tip diameters", ISO)
    add("g_alpha", mesh.g_alpha, "mm", "path of contact, within the form circles", "ISO 9084 eq. 57")
    add("eps_alpha", mesh.eps_alpha, "", "transverse contact ratio", "ISO 9084 eq. 56")
    add("eps_beta", mesh.eps_beta, "", "overlap ratio", "ISO 9084 eq. 59")
    add("eps_gamma", mesh.eps_gamma, "", "total contact ratio", "Stoica-Leduc eq. 7.3")
    add("c", mesh.c, "mm", "clearance over each tip", "Stoica-Leduc eq. 7.10")
    add("zeta_a", mesh.zeta_a, "", "specific sliding at the tips", ISO)
    add("zeta_f", mesh.zeta_f, "", "specific sliding at the roots", ISO)
    add("backlash", mesh.backlash, "mm", "normal backlash, as modelled", ISO)
    hardened = material_of(first).surface_hardened, material_of(second).surface_hardened
    check_cylindrical(mesh, contact.names, findings, hardened)
    return sheet


def add_backlash_range(sheet: Sheet, mesh: CylindricalMesh, tolerance: float) -> None:
    """The backlash that the thickness limits and a centre distance within ± `tolerance` mm allow."""
    first, second = mesh.gears
    to_normal = math.cos(mesh.alpha_wt) * math.cos(first.beta_b)
    play = 2 * tolerance * math.tan(mesh.alpha_wt) * to_normal
    for limit, (name, word, way) in enumerate([("min", "least", -1), ("max", "greatest", 1)]):
        j_bn = mesh.backlash_at(first.shift_at(first.allowances[limit]) + second.shift_at(second.allowances[limit]))
        j_bn = sheet.add(f"backlash_{name}", j_bn + way * play, "mm", f"{word} normal backlash", "DIN 3967")
        sheet.add(f"j_tw_{name}", j_bn / to_normal, "mm", f"{word} backlash along the pitch circle", "DIN 3967")
