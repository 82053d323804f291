"""The strength of a shaft: fatigue at every notch, and combined stress (Stoica and Leduc 13 a and b)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator

import numpy as np

from gearcad.drivetrain.line.layout import CLOSE, Layout
from gearcad.drivetrain.line.statics import Statics
from gearcad.elements import fatigue
from gearcad.elements.criteria import Criteria
from gearcad.elements.keyways import key_section
from gearcad.elements.steels import Steel, find_steel, steel
from gearcad.findings import Findings, Sheet

_TORSION_WEIGHTS = {"steady": 0.3, "pulsating": 0.6, "alternating": 1.0}
_PLAIN = "plain length"
_METHODS = {"soderberg": "eq. 13.4, 13.9", "serensen": "eq. 13.5, 13.10"}


def steel_of(layout: Layout, criteria: Criteria, findings: Findings) -> Steel:
    """The shaft's own steel, else that of a gear cut on it, else the usual one; at the shaft's largest diameter."""
    named = [layout.shaft.steel] + [hub.part.item.material for hub in layout.hubs if hub.root]
    names = [name if isinstance(name, str) else name.name or "" for name in named if name]
    found = next(filter(None, map(find_steel, names)), None) or steel(criteria.take("shaft_steel", findings))
    return found.at(max(segment.diameter for segment in layout.segments))


def check_fatigue(
    statics: Statics, material: Steel, f_d: float, criteria: Criteria, findings: Findings, sheet: Sheet
) -> None:
    """Lists every notch with both methods' safety, and details and checks the worst."""
    method, cycle = criteria.take("fatigue_method", findings), criteria.take("torsion_cycle", findings)
    sections = []
    for notch, start, end in _notches(statics.layout, material, criteria, findings):
        places, stresses = _stresses(statics, notch.diameter, start, end, f_d)
        usages = {name: fatigue.fatigue_usage(notch, material, *stresses, cycle, name) for name in _METHODS}
        totals = {name: np.hypot(*usage) for name, usage in usages.items()}
        worst = np.unravel_index(totals[method].argmax(), totals[method].shape)
        safeties = {name: fatigue.safety(total.max()) for name, total in totals.items()}
        details = [float(values[worst]) for values in (*stresses, *usages[method])]
        sections.append((float(places[worst[1]]), notch, safeties, details))
    worst_section = min(sections, key=lambda section: section[2][method])
    sections = [section for section in sections if section[1].kind != _PLAIN or section is worst_section]
    sections.sort(key=lambda section: section[0])
    sheet.add("notches", [section[1].kind for section in sections], "", "the sections checked for fatigue")
    sheet.add("z_notches", [section[0] for section in sections], "mm", "their positions")
    for name, clause in _METHODS.items():
        each = [section[2][name] for section in sections]
        sheet.add(f"c_{name}", each, "", f"their safeties after {name.title()}", f"Stoica-Leduc {clause}, 13.12")
    z, notch, safeties, (sigma_v, sigma_m, tau, bending, torsion) = worst_section
    sheet.add("z_fatigue", z, "mm", f"position of the worst section ({notch.kind})")
    sheet.add("d_fatigue", notch.diameter, "mm", "its diameter")
    sheet.add("sigma_v", sigma_v, "MPa", "bending amplitude", "Stoica-Leduc eq. 13.1")
    sheet.add("sigma_m", sigma_m, "MPa", "mean stress from thrust")
    sheet.add("tau_max", tau, "MPa", "torsional stress", "Stoica-Leduc eq. 13.7")
    for index, (symbol, load) in enumerate((("sigma", "bending"), ("tau", "torsion"))):
        sheet.add(f"beta_{symbol}", notch.beta[index], "", f"notch factor in {load}", "DIN 743-2")
        sheet.add(f"gamma_{symbol}", notch.gamma[index], "", f"surface factor in {load}", "DIN 743-2")
    sheet.add("epsilon", fatigue.size_factor(notch.diameter), "", "size factor", "DIN 743-2")
    sheet.add("c_sigma", fatigue.safety(bending), "", "safety in bending", f"Stoica-Leduc {_METHODS[method]}")
    sheet.add("c_tau", fatigue.safety(torsion), "", "safety in torsion", f"Stoica-Leduc {_METHODS[method]}")
    c = sheet.add("c", safeties[method], "", f"fatigue safety after {method.title()}", "Stoica-Leduc eq. 13.12")
    what = f"The fatigue safety at the {notch.kind} at z = {z:.4g} mm"
    mend = "Thicken the shaft there, enlarge the fillet, or use a stronger steel."
    if math.isfinite(c):
        findings.at_least("shaft_fatigue", sheet.name, c, criteria.take("fatigue_safety", findings), what, mend)
    if notch.extrapolated:
        message = f"The shoulder at z = {z:.4g} mm is sharper than DIN 743 covers. Give it a larger fillet."
        findings.flag("shaft_notch", sheet.name, "warn", message)


def check_stress(
    statics: Statics, material: Steel, f_d: float, criteria: Criteria, findings: Findings, sheet: Sheet
) -> int:
    """Checks the net section everywhere, and returns the load case that stresses it most."""
    shaft, moduli = statics.layout.shaft, math.pi / 32 * statics.diameters**3
    for groove in shaft.grooves:
        moduli[statics.elements(groove.start, groove.start + groove.width)] = math.pi / 32 * groove.diameter**3
    for keyway in shaft.keyways:
        d = shaft.step_at(keyway.start + keyway.length / 2).diameter
        section, inside = key_section(d), statics.elements(keyway.start, keyway.start + keyway.length)
        net = math.pi / 32 * d**3 - section.b * section.t1 * (d - section.t1) ** 2 / (2 * d)
        moduli[inside] = np.minimum(moduli[inside], net)
    alpha = criteria.take("torsion_weight", findings, _TORSION_WEIGHTS[criteria.take("torsion_cycle")])
    moments = f_d * np.hypot(statics.moments, alpha * statics.torques)
    case, element = np.unravel_index((moments / moduli).argmax(), moments.shape)
    at_end = abs(statics.bending.ends[case, element]) > abs(statics.bending.starts[case, element])
    z = sheet.add("z_stress", float(statics.z[element + at_end]), "mm", "position of the highest combined stress")
    sheet.add("alpha", alpha, "", "weight of the torque", "Stoica-Leduc table 13.1")
    M = sheet.add("M_eq", 1e-3 * float(moments[case, element]), "N·m", "equivalent moment", "Stoica-Leduc eq. 13.14")
    W = sheet.add("W", float(moduli[element]), "mm³", "modulus of the net section")
    sigma = sheet.add("sigma_eq", 1e3 * M / W, "MPa", "combined stress", "Stoica-Leduc eq. 13.15")
    limit = criteria.take("bending_allowance", findings) * material.R_m
    what, mend = f"The combined stress in MPa at z = {z:.4g} mm", "Thicken the shaft there, or use a stronger steel."
    findings.at_most("shaft_stress", sheet.name, sigma, limit, what, mend)
    return int(case)


def _notches(
    layout: Layout, material: Steel, criteria: Criteria, findings: Findings
) -> Iterator[tuple[fatigue.Notch, float, float]]:
    """Each notch with the stretch over which it acts; last the plain lengths, where the moment may peak."""
    roughness = criteria.take("shaft_roughness", findings)
    for first, second in itertools.pairwise(layout.segments):
        thin, thick = sorted((first, second), key=lambda segment: segment.diameter)
        if thick.diameter - thin.diameter > CLOSE:
            radius = thin.fillet or criteria.take("sharp_corner", findings)
            notch = fatigue.shoulder_notch(thin.diameter, thick.diameter, radius, material, roughness)
            yield notch, first.end, first.end
    for keyway in layout.shaft.keyways:
        diameter = layout.shaft.step_at(keyway.start + keyway.length / 2).diameter
        yield fatigue.hub_notch("keyway", diameter, material), keyway.start, keyway.start + keyway.length
    for groove in layout.shaft.grooves:
        depth = (layout.shaft.step_at(groove.start + groove.width / 2).diameter - groove.diameter) / 2
        radius = criteria.take("groove_radius", findings) * groove.width
        notch = fatigue.groove_notch(groove.diameter, depth, groove.width, radius, material)
        yield notch, groove.start, groove.start + groove.width
    for hub in layout.hubs:
        if hub.bore and not layout.keyways_under(hub):
            diameter = layout.shaft.step_at((hub.start + hub.end) / 2).diameter
            yield fatigue.hub_notch("press_fit", diameter, material), hub.start, hub.end
    gamma = fatigue.surface_factors(roughness, material.R_m)
    for segment in layout.segments:
        yield fatigue.Notch(_PLAIN, segment.diameter, (1.0, 1.0), gamma), segment.start, segment.end


def _stresses(
    statics: Statics, d: float, start: float, end: float, f_d: float
) -> tuple[np.ndarray, tuple[np.ndarray, np.ndarray, np.ndarray]]:
    """The nodes of a stretch, and there the nominal bending, normal and torsional stresses on a diameter d.

    Where a load makes a jump, the worse side counts.
    """
    nodes = slice(statics.node(start), statics.node(end) + 1)
    moment, tension, torque = (f_d * values[:, nodes] for values in statics.at_nodes)
    W = math.pi / 32 * d**3
    return statics.z[nodes], (moment / W, tension / (math.pi / 4 * d**2), torque / (2 * W))
