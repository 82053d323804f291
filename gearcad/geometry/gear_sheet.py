"""The dimensions, inspection sizes and assumptions of one cylindrical gear or rack."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from gearcad.findings import Findings, Origin, Sheet
from gearcad.geometry import generation, inspection, iso4467
from gearcad.geometry.basic_rack import DEFAULT_ROOT_RADIUS
from gearcad.geometry.gear import Gear
from gearcad.geometry.rack import BACK_MODULES, Rack
from gearcad.geometry.shaping import Shaper

ISO = "ISO 21771"
ANNEX = "ISO 21771 annex A"


def _origin(given: Any) -> Origin:
    return "assumed" if given is None else "given"


def _begin(gear: Gear | Rack, name: str, kind: str, findings: Findings) -> Sheet:
    sheet = Sheet(name)
    sheet.add("type", kind, "", "kind of gear", origin="given")
    sheet.add("z", gear.teeth, "", "number of teeth", origin="given")
    sheet.add("m_n", gear.module, "mm", "normal module", origin="given")
    sheet.add("alpha_n", gear.pressure_angle, "°", "normal pressure angle", origin="given")
    sheet.add("beta", gear.helix_angle, "°", "helix angle; positive is right-handed", origin="given")
    sheet.add("b", gear.width, "mm", "face width", origin="given")
    rack, radius = _origin(gear.basic_rack), gear.rho_fP / gear.module
    sheet.add("h_aP_coef", gear.rack.addendum, "", "addendum of the basic rack, times m_n", "ISO 53", rack)
    sheet.add("h_fP_coef", gear.rack.dedendum, "", "dedendum of the basic rack, times m_n", "ISO 53", rack)
    sheet.add("rho_fP_coef", radius, "", "tip radius of the tool, times m_n", "ISO 53", _origin(gear.rack.root_radius))
    if gear.rack.root_radius is None and radius < DEFAULT_ROOT_RADIUS and not getattr(gear, "internal", False):
        reason = f"the largest that fits the tool's tip; rack A's {DEFAULT_ROOT_RADIUS} does not"
        findings.assume(name, "basic_rack.root_radius", radius, "", reason)
    return sheet


def gear_sheet(gear: Gear, name: str, findings: Findings) -> Sheet:
    sheet = _begin(gear, name, "cylindrical", findings)
    add = sheet.add
    add("internal", gear.internal, "", "whether it is a ring", origin="given")
    add("x", gear.shift, "", "profile shift coefficient", origin="given")
    source = "DIN 3967" if gear.thickness_fit else ""
    add("A_sn_e", gear.allowances[0], "mm", "upper thickness allowance, at which the solid is cut", source, "given")
    add("A_sn_i", gear.allowances[1], "mm", "lower thickness allowance", source, "given")
    add("x_E", gear.x_E, "", "generating shift coefficient", ISO)
    add("m_t", gear.m_t, "mm", "transverse module", "Stoica-Leduc eq. 5.2")
    add("alpha_t", math.degrees(gear.alpha_t), "°", "transverse pressure angle", "Stoica-Leduc eq. 4.9")
    add("beta_b", math.degrees(gear.beta_b), "°", "base helix angle", "ISO 9084 eq. 100")
    add("z_n", abs(gear.z_n), "", "virtual number of teeth", "ISO 9084 eq. 101")
    if gear.beta:
        add("p_z", math.pi * gear.d / math.tan(gear.beta), "mm", "lead", ISO)
    add("d", gear.d, "mm", "reference diameter", "Stoica-Leduc eq. 5.7")
    add("d_b", gear.d_b, "mm", "base diameter", "Stoica-Leduc eq. 5.10")
    add("d_a", gear.d_a, "mm", "tip diameter", "ISO/TR 4467 3.5", "given" if gear.tip_diameter else "computed")
    add("d_Fa", gear.d_Fa, "mm", "tip form diameter", ISO)
    add("d_f", gear.d_f, "mm", "root diameter", "Stoica-Leduc eq. 5.9, at x_E")
    add("d_Ff", gear.d_Ff, "mm", "root form diameter", "envelope of the tool")
    add("h_a", gear.sign * (gear.d_a - gear.d) / 2, "mm", "addendum", ISO)
    add("h_f", gear.sign * (gear.d - gear.d_f) / 2, "mm", "dedendum", ISO)
    add("h", gear.h, "mm", "tooth depth", ISO)
    s_t = add("s_t", gear.d * gear.psi(gear.d), "mm", "transverse tooth thickness", ISO)
    add("s_n", s_t * math.cos(gear.beta), "mm", "normal tooth thickness", ISO)
    add("s_an", gear.s_an, "mm", "normal tip thickness, before chamfer and relief", "Stoica-Leduc eq. 7.12")
    if not gear.internal:
        k = iso4467.tip_reduction(gear.shift, iso4467.virtual_teeth(gear.teeth, gear.beta))
        add("k_recommended", k, "", "tip reduction that keeps s_an above 0.2 m_n", "ISO/TR 4467 3.5")
    _span(gear, sheet, findings)
    _balls(gear, sheet, findings)
    diameter = gear.d if inspection.on_involute(gear, gear.d) else inspection.measuring_diameter(gear)
    add("d_c", diameter, "mm", "diameter at which the chord is measured", ANNEX)
    _at_limits(gear, sheet, "s_c", "normal chordal thickness", lambda x_E: inspection.chord(gear, diameter, x_E)[0])
    _at_limits(gear, sheet, "h_c", "height above the chord", lambda x_E: inspection.chord(gear, diameter, x_E)[1])
    _record_defaults(gear, name, findings)
    return sheet


def _at_limits(gear: Gear, sheet: Sheet, symbol: str, meaning: str, size: Callable[[float], float]) -> None:
    upper, lower = (size(gear.shift_at(allowance)) for allowance in gear.allowances)
    sheet.add(symbol, upper, "mm", f"{meaning}, as modelled", ANNEX)
    sheet.add(f"{symbol}_nominal", size(gear.shift), "mm", f"{meaning}, without allowance", ANNEX)
    sheet.add(f"{symbol}_e", upper, "mm", f"{meaning}, at the upper allowance", ANNEX)
    sheet.add(f"{symbol}_i", lower, "mm", f"{meaning}, at the lower allowance", ANNEX)


def _span(gear: Gear, sheet: Sheet, findings: Findings) -> None:
    best = inspection.best_span_teeth(gear)
    k = sheet.add(
        "k", gear.span_teeth or best, "", "teeth in the span; spaces of a ring", ANNEX, _origin(gear.span_teeth)
    )
    _at_limits(gear, sheet, "W_k", "span", lambda x_E: inspection.span(gear, k, x_E))
    touching, needed = inspection.span_contact(gear, k), inspection.span_width(gear, k)
    if gear.internal and gear.beta:
        obstacle = "anvils cannot lie on the hollow flanks of a helical ring"
    elif not inspection.on_involute(gear, touching):
        obstacle = f"the anvils would touch at Ø{touching:.3f} mm, off the involute"
    elif needed > gear.helix_width:
        obstacle = f"it needs a width of {needed:.1f} mm"
    elif k > (gear.sector_teeth or gear.teeth):
        obstacle = "there are too few teeth"
    else:
        return
    way_out = f"Use span_teeth = {best}." if best != k else "Inspect it over balls or by the chord."
    findings.flag("span", sheet.name, "warn", f"The span over {k} teeth cannot be measured: {obstacle}. {way_out}")


def _balls(gear: Gear, sheet: Sheet, findings: Findings) -> None:
    D_M = gear.ball_diameter or inspection.best_ball(gear)
    if D_M is None:
        findings.flag("balls", sheet.name, "warn", "No ball rests on these flanks. Inspect the span or the chord.")
        return
    sheet.add("D_M", D_M, "mm", "diameter of the balls and pins", ANNEX, _origin(gear.ball_diameter))
    sizes = inspection.ball_sizes(gear, D_M, gear.x_E)
    sheet.add("M_rK", sizes.M_rK, "mm", "radial size with one ball", ANNEX)
    where = "between" if gear.internal else "over"
    _at_limits(gear, sheet, "M_dK", f"size {where} two balls", lambda x_E: inspection.ball_sizes(gear, D_M, x_E).M_dK)
    if not (gear.internal and gear.beta):
        _at_limits(gear, sheet, "M_dR", f"size {where} pins", lambda x_E: inspection.ball_sizes(gear, D_M, x_E).M_dR)
    if not inspection.on_involute(gear, sizes.d_M):
        obstacle = f"would touch at Ø{sizes.d_M:.3f} mm, off the involute"
    elif not inspection.stands_proud(gear, sizes):
        obstacle = "do not stand proud of the tips, so that a flat anvil cannot reach them"
    else:
        return
    best = inspection.best_ball(gear)
    way_out = f"Use ball_diameter = {best:g}." if best and best != D_M else "Inspect the span or the chord."
    findings.flag("balls", sheet.name, "warn", f"Balls of {D_M:g} mm {obstacle}. {way_out}")


def _record_defaults(gear: Gear, name: str, findings: Findings) -> None:
    def assume(key: str, applies: Any, value: Callable[[], float], unit: str, reason: str) -> None:
        if applies and getattr(gear, key) is None:
            findings.assume(name, key, value(), unit, reason)

    if isinstance(cutter := gear.tool, Shaper):
        assume("cutter_teeth", True, lambda: cutter.z0, "", "a cutter whose involute reaches the ring's tip")
        assume("cutter_shift", True, lambda: cutter.x0 + 0.0, "", "none, unless the ring's shift calls for one")
        assume(
            "cutter_tip_radius",
            True,
            lambda: cutter.tip_radius / gear.module,
            "",
            "the rack's, or the largest that fits",
        )
    body, webbed = gear.body, gear.web_thickness or gear.lightening_holes
    assume(
        "rim_diameter", gear.internal, lambda: body.rim_diameter, "mm", "a rim 4 m_n thick (ISO 9084 4.1.4: over 3.5)"
    )
    hub = body.hub_diameter and not gear.shaft_diameter
    assume("hub_diameter", hub, lambda: body.hub_diameter, "mm", "1.5 d + 10 where it fits (Stoica-Leduc fig. 16.3)")
    assume(
        "rim_thickness", webbed, lambda: (gear.d_f - body.rim_diameter) / 2, "mm", "2.5 m + 2 (Stoica-Leduc fig. 16.3)"
    )
    assume("lightening_diameter", gear.lightening_holes, lambda: body.hole_diameter, "mm", "0.6 of the room in the web")
    assume("protuberance_angle", gear.protuberance, lambda: gear.pressure_angle / 2, "°", "half the pressure angle")
    assume(
        "tip_relief_length", gear.tip_relief, lambda: generation.tip_relief_length(gear), "mm", "a fifth of the roll"
    )
    assume(
        "end_relief_length", gear.end_relief, lambda: generation.end_relief_length(gear), "mm", "a tenth of the width"
    )


def rack_sheet(rack: Rack, name: str, findings: Findings) -> Sheet:
    sheet = _begin(rack, name, "rack", findings)
    add = sheet.add
    add("A_sn_e", rack.thickness_allowance, "mm", "thickness allowance", origin="given")
    add("p_n", math.pi * rack.module, "mm", "normal pitch", "Stoica-Leduc eq. 5.1")
    add("p_t", rack.p_t, "mm", "transverse pitch", "Stoica-Leduc eq. 5.3")
    add("length", rack.teeth * rack.p_t, "mm", "length, from the middle of a space to the middle of a space")
    add("h_a", rack.h_a, "mm", "addendum", "ISO 53")
    add("h_f", rack.h_f, "mm", "dedendum", "ISO 53")
    add("h", rack.h_a + rack.h_f, "mm", "tooth depth", "ISO 53")
    add("H", rack.H, "mm", "from the back to the datum line", origin=_origin(rack.pitch_height))
    add("s_n", rack.s_n, "mm", "normal tooth thickness", "ISO 53")
    add("s_an", rack.s_an, "mm", "normal tip thickness", "ISO 53")
    if rack.pitch_height is None:
        findings.assume(name, "pitch_height", rack.H, "mm", f"{BACK_MODULES:g} modules under the root")
    return sheet
