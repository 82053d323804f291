"""The dimensions, assumptions and checks of one worm or worm wheel."""

from __future__ import annotations

import math

from gearcad.findings import Findings, Sheet
from gearcad.geometry.sheet_lines import add_allowances, add_chord, add_rack, check_tip, check_undercut
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_wheel import WormWheel

SOURCE = "Gear types 3.2"


def _begin(gear: Worm | WormWheel, name: str, kind: str, rounding: float, findings: Findings) -> Sheet:
    sheet, thread = Sheet(name), gear.thread_with(0.0)
    add = sheet.add
    add("type", kind, "", "kind of gear", origin="given")
    add("z", gear.teeth, "", "number of starts" if kind == "worm" else "number of teeth", origin="given")
    add("flank_form", gear.flank_form, "", "form of the worm's flanks", origin="given")
    add("hand", gear.hand_name, "", "hand of the worm and its wheel", origin="given")
    add("m_x", gear.module, "mm", "axial module of the worm", origin="given")
    add("b", gear.width, "mm", "length of the thread" if kind == "worm" else "face width", origin="given")
    add("x", getattr(gear, "shift", 0.0), "", "profile shift coefficient", origin="given")
    add_rack(sheet, gear.basic_rack, rounding / gear.module, findings)
    add_allowances(sheet, gear.allowances, gear.thickness_fit)
    add("gamma", math.degrees(gear.gamma), "°", "lead angle of the worm", SOURCE)
    add("m_n", gear.module * math.cos(gear.gamma), "mm", "normal module", SOURCE)
    add("alpha_x", math.degrees(thread.alpha_x), "°", "axial pressure angle of the worm")
    add("alpha_n", math.degrees(thread.alpha_n), "°", "normal pressure angle")
    add("p_x", math.pi * gear.module, "mm", "axial pitch of the worm", SOURCE)
    add("d", gear.d, "mm", "reference diameter", origin="given" if kind == "worm" else "computed")
    add("d_a", gear.d_a, "mm", "tip diameter")
    add("d_f", gear.d_f, "mm", "root diameter")
    add("h", gear.h, "mm", "tooth depth")
    if gear.hub_length and not gear.hub_diameter:
        reason = "1.5 d + 10 where it fits (Stoica-Leduc fig. 16.3)"
        findings.assume(name, "hub_diameter", gear.body.hub_diameter, "mm", reason)
    return sheet


def worm_sheet(gear: Worm, name: str, findings: Findings) -> Sheet:
    sheet = _begin(gear, name, "worm", gear.fillet.rho, findings)
    add = sheet.add
    add("q", gear.d / gear.module, "", "diameter quotient")
    add("p_z", gear.p_z, "mm", "lead", SOURCE)
    if gear.flank_form == "ZI":
        add("d_b", 2 * gear.thread.r_b, "mm", "base diameter")
    add("d_Ff", 2 * max(gear.fillet.r_form, gear.thread.r_b), "mm", "root form diameter")
    add("s_x", gear.thread.s_x, "mm", "axial thread thickness")
    add("s_an", gear.s_an, "mm", "normal tip thickness")

    def chord(allowance: float) -> tuple[float, float]:
        s_n = gear.thread_with(allowance).s_x * math.cos(gear.gamma)
        return _chord(s_n, gear.d / math.sin(gear.gamma) ** 2, (gear.d_a - gear.d) / 2)

    add_chord(sheet, gear.allowances, chord)
    check_tip(name, gear.s_an, gear.module * math.cos(gear.gamma), "Shorten the tip with tip_reduction.", findings)
    return sheet


def worm_wheel_sheet(gear: WormWheel, name: str, findings: Findings) -> Sheet:
    sheet = _begin(gear, name, "worm_wheel", gear.hob.tip.rho, findings)
    add = sheet.add
    add("z_mate", gear.worm_starts, "", "starts of the worm", origin="given")
    add("d_mate", gear.worm_diameter, "mm", "reference diameter of the worm", origin="given")
    add("a", gear.a, "mm", "centre distance at which it is cut", SOURCE)
    add("d_throat", gear.d_a, "mm", "throat diameter, which is the tip diameter in the middle plane")
    add("r_throat", gear.r_k, "mm", "radius of the throat")
    add("d_outside", gear.d_e, "mm", "outside diameter", origin="given" if gear.outside_diameter else "assumed")
    add("d_Ff", gear.d_Ff, "mm", "root form diameter in the middle plane", "envelope of the hob")
    add("b_H", gear.toothed_width, "mm", "width that has teeth")
    s_an = add("s_an", gear.s_at * math.cos(gear.gamma), "mm", "least normal tip thickness across the width")
    # The worm's reference cylinder meets the wheel here; a shift can leave the reference circle without teeth.
    d_c = add("d_c", gear.d + 2 * gear.shift * gear.module, "mm", "diameter at which the chord is measured")
    modelled = d_c * (math.pi / gear.teeth - float(gear.hob.space(d_c / 2, 0.0))) * math.cos(gear.gamma)

    def chord(allowance: float) -> tuple[float, float]:
        s_n = modelled + (allowance - gear.allowances[0]) * d_c / gear.d
        return _chord(s_n, d_c / math.cos(gear.gamma) ** 2, (gear.d_a - d_c) / 2)

    add_chord(sheet, gear.allowances, chord)
    if gear.outside_diameter is None:
        reason = "a module above the throat, or less where the teeth would come to a point"
        findings.assume(name, "outside_diameter", gear.d_e, "mm", reason)
    check_undercut(name, gear.shift, gear.x_undercut, findings)
    mend = "Use a smaller outside_diameter, less width or a lower shift."
    check_tip(name, s_an, gear.module * math.cos(gear.gamma), mend, findings)
    mend = "Beside that, the rim is turned down to the root. Use less width, or a thicker worm."
    findings.at_most("face_width", name, gear.width, gear.toothed_width, "The width, in mm,", mend, "warn")
    return sheet


def _chord(s_n: float, curvature_diameter: float, addendum: float) -> tuple[float, float]:
    """The chord under an arc `s_n` in the normal section, and the height above it."""
    half_angle = s_n / curvature_diameter
    return curvature_diameter * math.sin(half_angle), addendum + curvature_diameter / 2 * (1 - math.cos(half_angle))
