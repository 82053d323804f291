"""The conditions and speeds of a planetary set, as it is modelled."""

from __future__ import annotations

import math

from gearcad.drivetrain.carrier import Carrier
from gearcad.drivetrain.flow import Flow
from gearcad.drivetrain.parts import Part
from gearcad.findings import Check, Findings, Sheet
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.rating.duty import Load


def neighbour_gap(planets: int, a: float, d_a: float) -> float:
    """The gap between the tip circles of equally spaced planets."""
    return 2 * a * math.sin(math.pi / planets) - d_a


def check_planets(carrier: Part[Carrier], flow: Flow, load: Load | None, findings: Findings) -> Sheet | None:
    """None unless a planet on this carrier meshes with both a sun and a ring."""
    holder = flow.rotor_of(carrier)
    meshes = [c for c in flow.contacts if isinstance(c.mesh, CylindricalMesh) and flow.carrier_of(c) is holder]
    inner = next((c for c in meshes if c.mesh.sign > 0), None)
    outer = next((c for c in meshes if c.mesh.sign < 0), None)
    if not (inner and outer):
        return None
    planet, ring = outer.parts
    sun = next((part for part in inner.parts if not flow.rotor_of(part).carrier), None)
    if sun is None or planet not in inner.parts:
        return None
    count = sum(rotor.carrier is holder for rotor in flow.rotors)
    sheet = Sheet(carrier.name)
    sheet.add("planets", count, "", "number of planets", origin="given")
    steps = sheet.add("assembly", (sun.item.teeth + ring.item.teeth) / count, "", "(z_sun + z_ring) / planets")
    whole = steps == round(steps)
    message = f"(z_sun + z_ring) / planets is {steps:.4g}, and must be whole for equally spaced planets."
    findings.checks.append(
        Check("planet_assembly", carrier.name, steps, round(steps), "pass" if whole else "fail", message)
    )
    if count > 1:
        gap = sheet.add(
            "neighbour_gap", neighbour_gap(count, outer.mesh.a, planet.item.d_a), "mm", "between planets' tips"
        )
        what, mend = "The gap between neighbouring planets, in mm,", "Use fewer or smaller planets."
        least = 0.1 * planet.item.module  # the tip clearance of Stoica and Leduc eq. 7.11
        findings.at_least("planet_neighbour", carrier.name, gap, least, what, mend, "warn" if gap > 0 else "fail")
    if flow.input and flow.output and holder in flow.speeds:
        members = {"sun": sun, "planet": planet, "ring": ring, "carrier": carrier}
        speeds = {role: flow.speeds[rotor := flow.rotor_of(p)] * rotor.sense(flow.input) for role, p in members.items()}
        sheet.add("input", flow.input.name, "", "driving member", origin="given")
        sheet.add("output", flow.output.lead.name, "", "driven member")
        turns = flow.speeds[flow.output] * flow.output.sense(flow.input)
        sheet.add("ratio", 1 / turns, "", "input speed over output speed; negative if it reverses")
        if load:
            for role, speed in speeds.items():
                sheet.add(f"n_{role}", speed * load.speed + 0.0, "rpm", f"speed of the {role}")
            relative = abs(speeds["planet"] - speeds["carrier"]) * load.speed
            sheet.add("n_planet_rel", relative, "rpm", "speed of a planet on its pin")
            sheet.add("T_output", abs(load.T / turns), "N·m", "output torque, without losses")
            findings.not_checked.append(f"{carrier.name}: its strength, its pins and the planets' bearings")
    return sheet
