"""The dimensions, assumptions and checks of one bevel gear."""

from __future__ import annotations

import math

from gearcad.findings import Findings, Origin, Sheet
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.bevel_blank import HUB_LENGTH_BORES
from gearcad.geometry.sheet_lines import add_allowances, add_chord, add_rack, check_tip, check_undercut


def bevel_sheet(gear: BevelGear, name: str, findings: Findings) -> Sheet:
    sheet = Sheet(name)
    add, degrees = sheet.add, math.degrees
    add("type", "bevel", "", "kind of gear", origin="given")
    add("z", gear.teeth, "", "number of teeth", origin="given")
    add("z_mate", gear.mate_teeth, "", "teeth of the other gear", origin="given")
    add("m_e", gear.module, "mm", "outer module", origin="given")
    add("alpha_n", gear.pressure_angle, "°", "pressure angle of the spherical involute", origin="given")
    add("Sigma", gear.shaft_angle, "°", "shaft angle", origin="given")
    add("b", gear.width, "mm", "face width", origin="given")
    add("x", gear.shift, "", "profile shift coefficient", origin="given")
    add_rack(sheet, gear.basic_rack, gear.rho_fP / gear.module, findings)
    add_allowances(sheet, gear.allowances, gear.thickness_fit)
    add("delta", degrees(gear.delta), "°", "pitch angle", "Stoica-Leduc eq. 4.17")
    add("R_e", gear.R_e, "mm", "outer cone distance", "Stoica-Leduc eq. 5.26")
    add("R_m", gear.R_m, "mm", "mean cone distance", "Stoica-Leduc eq. 5.27")
    add("m_m", gear.m_m, "mm", "mean module", "Stoica-Leduc eq. 5.18")
    add("d_m", gear.d_m, "mm", "mean reference diameter", "Stoica-Leduc eq. 5.23")
    for symbol, value, meaning, equation in (
        ("d", gear.d, "reference diameter", "5.22"),
        ("d_a", gear.d_a, "tip diameter", "5.24"),
        ("d_f", gear.d_f, "root diameter", "5.25"),
        ("h_a", gear.h_a, "addendum", "5.19"),
        ("h_f", gear.h_f, "dedendum", "5.20"),
    ):
        add(symbol + ("e" if "_" in symbol else "_e"), value, "mm", f"outer {meaning}", f"Stoica-Leduc eq. {equation}")
        if symbol.startswith("d"):
            add(symbol, value, "mm", f"{meaning}, which is the outer one")
    add("h", gear.h, "mm", "outer tooth depth", "Stoica-Leduc eq. 5.21")
    add("theta_a", degrees(gear.delta_a - gear.delta), "°", "addendum angle", "Stoica-Leduc eq. 5.29")
    add("theta_f", degrees(gear.delta - gear.delta_f), "°", "dedendum angle", "Stoica-Leduc eq. 5.30")
    add("delta_a", degrees(gear.delta_a), "°", "tip angle", "Stoica-Leduc eq. 5.32")
    add("delta_f", degrees(gear.delta_f), "°", "root angle", "Stoica-Leduc eq. 5.33")
    add("delta_b", degrees(math.asin(gear.involute.sin_base)), "°", "base cone angle")
    if abs(gear.z_v) < 1e9:
        add("z_v", gear.z_v, "", "virtual number of teeth", "Stoica-Leduc eq. 5.35")
    crown = float(gear.cone_point(gear.R_e, gear.delta_a)[1])
    add("d_ai", gear.d_a * gear.R_i / gear.R_e, "mm", "inner tip diameter")
    add("apex_to_crown", crown, "mm", "from the apex to the outer tip circle")
    add("axial_face_width", abs(crown) * gear.width / gear.R_e, "mm", "from the outer tip circle to the inner one")
    add("s_e", gear.s, "mm", "outer tooth thickness, along the reference circle")
    add("s_an", gear.s_a, "mm", "outer tip thickness")
    add_chord(sheet, gear.allowances, gear.chordal)
    _blank(gear, sheet, findings)
    if gear.delta < math.pi / 2 - 1e-9:
        check_undercut(name, gear.shift, gear.x_undercut, findings, 'In a pair, give shift_rule = "equal-sliding".')
    check_tip(name, gear.s_a, gear.module, "Shorten the tip with tip_reduction, or lower the shift.", findings)
    what, mend = "The width over the outer cone distance", "The small end is weak and hard to cut; use less width."
    findings.at_most("face_width", name, gear.width / gear.R_e, 1 / 3 + 1e-9, what, mend, "warn")
    return sheet


def _blank(gear: BevelGear, sheet: Sheet, findings: Findings) -> None:
    given = gear.mounting_distance is not None
    origin: Origin = "given" if given else "computed" if gear.hub_length else "assumed"
    sheet.add("mounting_distance", gear.apex_height, "mm", "from the back face to the apex", origin=origin)
    sheet.add("crown_to_back", gear.apex_height - sheet["apex_to_crown"], "mm", "from the outer tip to the back face")
    sheet.add("bore_length", gear.bore_length, "mm", "from the back face to the front face")
    if origin == "assumed":
        hub = f", and a hub at least {HUB_LENGTH_BORES:g} bores long" if gear.hub_diameter else ""
        findings.assume(sheet.name, "mounting_distance", gear.apex_height, "mm", f"a tooth depth behind the root{hub}")
    if gear.blank.hub_diameter and not gear.hub_diameter:
        reason = "1.5 d + 10 where it fits (Stoica-Leduc fig. 16.3)" if gear.bore else "half the back's diameter"
        findings.assume(sheet.name, "hub_diameter", gear.blank.hub_diameter, "mm", reason)
