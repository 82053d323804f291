"""The geometric checks of cylindrical gears: Stoica and Leduc 7.1, ISO/TR 4467, and those of internal pairs."""

from __future__ import annotations

import math

from gearcad.findings import Check, Findings, Status
from gearcad.geometry import interference, iso4467
from gearcad.geometry.basic_rack import rounded_down, rounded_up
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.gear import Gear
from gearcad.geometry.involute import roll_length
from gearcad.geometry.rack_mesh import RackMesh
from gearcad.geometry.shaping import Shaper

# Shifts are typed to three or four decimals; an overlap below this many modules is their rounding.
ROUNDING = 1e-4


def mesh_subject(names: tuple[str, str]) -> str:
    """How checks name a mesh."""
    return f"{names[0]} / {names[1]}"


def check_gear(gear: Gear, name: str, findings: Findings, hardened: bool = False) -> None:
    """Undercut (7.1.1), on the generated profile, and tip thickness (7.1.5)."""
    if isinstance(cutter := gear.tool, Shaper):
        findings.at_least(
            "cutter_interference",
            name,
            roll_length(gear.d_Fa, gear.d_b),
            cutter.a0 * math.sin(cutter.alpha_w0),
            "The radius of curvature at the ring's tip, in mm,",
            "The cutter would trim the tip, which the solid does not show: use more cutter_teeth or a shorter tip.",
            "warn",
        )
    else:
        least = gear.x_undercut + gear.shift - gear.x_E
        if gear.shift >= least - 5e-4:
            check = "pass", f"The involute is whole down to a shift of {least:.3f}."
        else:
            check = "warn", f"The teeth are undercut up to Ø{gear.d_Ff:.3f} mm; x ≥ {least:.3f} avoids the undercut."
        findings.checks.append(Check("undercut", name, gear.shift, least, *check))  # type: ignore[arg-type]
    findings.at_least(
        "tip_thickness",
        name,
        gear.s_at,
        (0.4 if hardened else 0.2) * gear.m_t,
        f"The transverse tip thickness{' of these hardened teeth' if hardened else ''}, in mm,",
        "Shorten the tip with tip_reduction, or lower the shift.",
        "warn",
    )


def check_cylindrical(
    mesh: CylindricalMesh, names: tuple[str, str], findings: Findings, hardened: tuple[bool, bool] = (False, False)
) -> None:
    """Every geometric check of the pair and of its two gears."""
    for index, (gear, name) in enumerate(zip(mesh.gears, names, strict=True)):
        check_gear(gear, name, findings, hardened[index])
        mate, tip = mesh.gears[1 - index], interference.longest_mating_tip(mesh, index)
        bound = f"at least {rounded_up(tip, 2)}" if mate.internal else f"at most {rounded_down(tip, 2)}"
        overrun = interference.overrun(mesh, index)
        depth = interference.root_penetration(mesh, index) if overrun > ROUNDING * gear.module else 0.0
        mend = f"Give {names[1 - index]} a tip_diameter of {bound} mm, or raise the shift of {name}."
        _check_interference(name, names[1 - index], overrun, depth, gear.module, mend, findings)
    _check_running(mesh, names, findings)
    if mesh.sign < 0:
        _check_ring_tips(mesh, mesh_subject(names), findings)
    elif all(gear.pressure_angle == 20 and gear.rack.addendum == 1 for gear in mesh.gears):
        _check_shifts(mesh, names, findings)
    else:
        findings.not_checked.append(f"{mesh_subject(names)}: the ISO/TR 4467 shift limits hold for ISO 53 racks only")


def check_rack(mesh: RackMesh, names: tuple[str, str], findings: Findings) -> None:
    pinion, rack = mesh.gears
    overrun = roll_length(pinion.d_Ff, pinion.d_b) - mesh.roll_at(rack.h_a)
    depth = interference.rack_penetration(mesh) if overrun > ROUNDING * pinion.module else 0.0
    mend = f"Raise the shift of {names[0]}, or give {names[1]} a tip_reduction."
    _check_interference(names[0], names[1], overrun, depth, pinion.module, mend, findings)
    # The rack's fillet lies outside its straight flank, so a tip that passes its start cuts into it.
    overrun = roll_length(pinion.d_Fa, pinion.d_b) - mesh.roll_at(rack.form_height)
    mend = f"Give {names[0]} a tip_reduction, or {names[1]} a smaller root radius."
    _check_interference(names[1], names[0], overrun, overrun * math.sin(pinion.alpha_t), pinion.module, mend, findings)
    _check_running(mesh, names, findings)


def _check_interference(
    name: str, mate: str, overrun: float, depth: float, module: float, mend: str, findings: Findings
) -> None:
    """7.1.3. A tip that passes the form circle collides, unless an undercut has made room for it."""
    status: Status
    if overrun <= ROUNDING * module:
        status, message = (
            "pass",
            f"The tip of {mate} stays on the involute, with {abs(overrun):.3f} mm of roll to spare.",
        )
    elif depth <= ROUNDING * module:
        status, message = "warn", f"The tip of {mate} passes the form circle, which cuts the contact short. {mend}"
    else:
        status, message = (
            "fail",
            f"Involute interference: the tip of {mate} cuts {depth:.4f} mm into the fillet. {mend}",
        )
    findings.checks.append(Check("interference", name, -overrun, 0.0, status, message))


def check_backlash(backlash: float, module: float, subject: str, findings: Findings) -> None:
    """Teeth that overlap by no more than the rounding of three-decimal shifts get a warning."""
    status: Status = (
        "pass" if backlash >= -ROUNDING * module else "warn" if backlash >= -10 * ROUNDING * module else "fail"
    )
    if status != "pass":
        message = f"The teeth jam by {-backlash:.4f} mm. Move the gears apart, lower a shift, or give a backlash."
    elif backlash < ROUNDING * module:
        message = "The teeth touch on both flanks. Real gears need a backlash or thickness allowances."
    else:
        message = f"The normal backlash is {backlash:.4f} mm."
    findings.checks.append(Check("backlash", subject, backlash, 0.0, status, message))


def _check_running(mesh: CylindricalMesh | RackMesh, names: tuple[str, str], findings: Findings) -> None:
    """Continuity (7.1.2), tip clearance (7.1.4) and backlash."""
    module, subject = mesh.gears[0].module, mesh_subject(names)
    coarse = any((gear.accuracy_grade or 0) >= 8 for gear in mesh.gears)
    findings.at_least(
        "continuity",
        subject,
        mesh.eps_alpha,
        1.3 if coarse else 1.1,
        "The transverse contact ratio",
        "Use more teeth, longer tips, less shift or a smaller pressure angle.",
        "warn" if mesh.eps_alpha > 0 and mesh.eps_alpha + mesh.eps_beta >= 1 else "fail",
    )
    for name, clearance in zip(names, mesh.c, strict=True):
        mend = "Shorten that tip with tip_reduction or keep_clearance = true."
        what = "The clearance over its tip, in mm,"
        findings.at_least(
            "tip_clearance", name, clearance, 0.1 * module - 1e-9, what, mend, "warn" if clearance > 0 else "fail"
        )
    check_backlash(mesh.backlash, module, subject, findings)


def _check_ring_tips(mesh: CylindricalMesh, subject: str, findings: Findings) -> None:
    leaving, radial = interference.ring_tip_margins(mesh)
    mend = "Widen the difference in teeth, shorten the tips, or give the ring a negative shift."
    what = "The room between the tips as they leave the mesh, in mm,"
    findings.at_least("tip_interference", subject, leaving, 0.0, what, f"The tips collide. {mend}")
    what = "The room between the tips in radial assembly, in mm,"
    findings.at_least("trimming_interference", subject, radial, 0.0, what, "Slide the pinion in axially.", "warn")


def _check_shifts(mesh: CylindricalMesh, names: tuple[str, str], findings: Findings) -> None:
    z_v = [iso4467.virtual_teeth(gear.teeth, gear.beta) for gear in mesh.gears]
    for gear, name, teeth in zip(mesh.gears, names, z_v, strict=True):
        _check_limits("shift", name, gear.shift, iso4467.shift_limits(teeth), teeth >= 6, findings)
    sum_x = mesh.gears[0].shift + mesh.gears[1].shift
    _check_limits("shift_sum", mesh_subject(names), sum_x, iso4467.sum_limits(sum(z_v)), sum(z_v) >= 20, findings)


def _check_limits(id: str, subject: str, x: float, limits: iso4467.Limits, covered: bool, findings: Findings) -> None:
    what = "The shift" if id == "shift" else "The sum of the shifts"
    if not covered:
        findings.flag(
            id, subject, "warn", "ISO/TR 4467 asks for 6 virtual teeth a gear, and 20 a pair. Use more teeth."
        )
        return
    for kind, (low, high) in limits._asdict().items():
        inside = low - 1e-9 <= x <= high + 1e-9
        where = "within" if inside else "outside"
        message = f"{what}, {x:.3f}, is {where} the {kind} {low:.3f} to {high:.3f} of ISO/TR 4467."
        if not inside:
            message += " The other checks decide." if kind == "recommended" else " Change it, or the teeth."
        nearest = low if abs(x - low) < abs(x - high) else high
        findings.checks.append(Check(f"{id}_{kind}", subject, x, nearest, "pass" if inside else "warn", message))
