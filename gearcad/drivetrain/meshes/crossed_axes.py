"""Two axes that pass each other, and the checks that all gears on angled axes share."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from gearcad.drivetrain.contact import Contact, fault
from gearcad.drivetrain.meshes.common import Parts
from gearcad.findings import Check, Findings, Sheet
from gearcad.geometry.mesh_checks import ROUNDING, check_backlash
from gearcad.geometry.placement import Array, Placement
from gearcad.schema import shown

# A displacement of this many modules is more than the rounding of a placement.
DISPLACED = 2e-3


@dataclass(frozen=True)
class Crossing:
    """The line of centres: its length `a`, where it starts, its global `direction`, and the z of its foot on each axis.

    `angle` is in radians, and has the sign of the helix angles that suit it. Either axis may point either way, so
    it holds up to half a turn.
    """

    a: float
    start: Array
    direction: Array
    feet: tuple[float, float]
    angle: float


def crossing_of(first: Placement, second: Placement) -> Crossing | None:
    """None where the axes are parallel or meet."""
    across = np.cross(first.axis, second.axis)
    square = float(across @ across)
    if square < 1e-12:
        return None
    between = np.subtract(second.origin, first.origin)
    feet = (
        float(np.cross(between, second.axis) @ across / square),
        float(np.cross(between, first.axis) @ across / square),
    )
    start = first.point((0.0, 0.0, feet[0]))
    line = second.point((0.0, 0.0, feet[1])) - start
    if (a := float(np.linalg.norm(line))) < 1e-6:
        return None
    return Crossing(a, start, line / a, feet, math.atan2(-across @ line / a, first.axis @ second.axis))


def beside(a: float, shaft_angle: float, first_width: float, second_width: float) -> Placement:
    """The second gear at `a` along +X, with both faces centred on the line of centres. The angle is in radians."""
    axis = (0.0, math.sin(shaft_angle), math.cos(shaft_angle))
    return Placement((a, 0.0, first_width / 2), axis, (-1.0, 0.0, 0.0)).moved(z=-second_width / 2)


def unequal(parts: Parts, wanted: dict[str, tuple[float | str, float | str]]) -> list[Check]:
    """A fault for each key of the second gear whose value, given first, is not the one that the first gear needs."""
    faults = []
    for name, (found, value) in wanted.items():
        message = f"{parts[1].name} has {name} = {shown(found)}; use {shown(value)}."
        if isinstance(found, str) or isinstance(value, str):
            faults += [fault(name, parts, None, None, message)] if found != value else []
        elif not math.isclose(found, value, rel_tol=1e-6):
            faults.append(fault(name, parts, found, value, message))
    return faults


def unequal_teeth(parts: Parts) -> list[Check]:
    first, second = parts[0].item, parts[1].item
    return unequal(
        parts, {name: (getattr(second, name), getattr(first, name)) for name in ("module", "pressure_angle")}
    )


def check_running(contact: Contact, contact_ratio: float, mend: str, findings: Findings) -> None:
    """Continuity (Stoica and Leduc 7.1.2), tip clearance (7.1.4) and backlash. `mend` raises the contact ratio."""
    mesh, module = contact.mesh, contact.parts[0].item.module
    least = 1.3 if any((gear.accuracy_grade or 0) >= 8 for gear in mesh.gears) else 1.1
    what = "The contact ratio"
    findings.at_least(
        "continuity", contact.subject, contact_ratio, least, what, mend, "warn" if contact_ratio >= 1 else "fail"
    )
    for name, clearance in zip(contact.names, mesh.c, strict=True):
        what, mend = "The clearance over its tip, in mm,", "Shorten that tip with tip_reduction."
        findings.at_least(
            "tip_clearance", name, clearance, 0.1 * module - 1e-9, what, mend, "warn" if clearance > 0 else "fail"
        )
    check_backlash(mesh.backlash, module, contact.subject, findings)


def check_interference(
    contact: Contact, index: int, margin: float, depth: float, mend: str, findings: Findings
) -> None:
    """7.1.3: the mate's tip stays `margin` mm short of the fillet of gear `index`, or else cuts `depth` mm into it."""
    name, mate, slight = contact.names[index], contact.names[1 - index], ROUNDING * contact.parts[0].item.module
    if margin >= -slight:
        check = Check("interference", name, margin, 0.0, "pass", f"The tip of {mate} stays clear of the fillet.")
    elif depth <= slight:
        message = f"The tip of {mate} passes the end of the working flank, which cuts the contact short. {mend}"
        check = Check("interference", name, margin, 0.0, "warn", message)
    else:
        message = f"Interference: the tip of {mate} cuts about {depth:.4f} mm into the fillet. {mend}"
        check = Check("interference", name, margin, 0.0, "fail", message)
    findings.checks.append(check)


def add_backlash_limits(sheet: Sheet, least: float, greatest: float) -> None:
    sheet.add("backlash_min", least, "mm", "normal backlash at the upper allowances")
    sheet.add("backlash_max", greatest, "mm", "normal backlash at the lower allowances")
