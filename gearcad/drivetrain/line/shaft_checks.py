"""The four checks of a shaft (Stoica and Leduc ch. 13), and its diagrams."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from gearcad.drivetrain.line.factors import LoadFactors
from gearcad.drivetrain.line.statics import Statics
from gearcad.drivetrain.line.strength import check_fatigue, check_stress, steel_of
from gearcad.drivetrain.results import Results
from gearcad.elements.criteria import Criteria
from gearcad.elements.steels import SHEAR_MODULUS
from gearcad.findings import Findings, Sheet
from gearcad.geometry.placement import Array

_STIFFER = "Thicken the shaft, or bring its bearings closer to the load."


@dataclass(frozen=True, eq=False)
class ShaftDiagram:
    """Curves along a shaft under the nominal load, in the case that stresses it most.

    Lengths are in mm and moments in N·m. H and V are the horizontal and vertical planes. Each inner `x` comes twice,
    so that jumps are drawn upright. `bearings` and `hubs` give the x of each part by its name.
    """

    x: Array
    diameter: Array
    M_H: Array
    M_V: Array
    M: Array
    T: Array
    deflection_H: Array
    deflection_V: Array
    deflection: Array
    bearings: dict[str, float]
    hubs: dict[str, float]


def check_shaft(statics: Statics, factors: LoadFactors, criteria: Criteria, results: Results, sheet: Sheet) -> None:
    layout = statics.layout
    sheet.add("span", layout.seats[-1].centre - layout.seats[0].centre, "mm", "between the outer pressure centres")
    sheet.add("F_a", float(abs(statics.thrust).max()), "N", "thrust of the gears", "Stoica-Leduc ch. 10")
    sheet.add("M_max", 1e-3 * float(statics.moments.max()), "N·m", "highest bending moment", "Stoica-Leduc ch. 10")
    case = 0
    if statics.moments.any() or statics.torques.any():
        material = steel_of(layout, criteria, results)
        sheet.add("steel", material.name, "", "steel")
        sheet.add("R_m", material.R_m, "MPa", "tensile strength at the largest diameter", "DIN 743-2")
        sheet.add("R_e", material.R_e, "MPa", "yield strength at the largest diameter", "DIN 743-2")
        f_d = sheet.add("f_d", factors.strength, "", "factor on the stresses: K_A times the highest load level")
        check_fatigue(statics, material, f_d, criteria, results, sheet)
        case = check_stress(statics, material, f_d, criteria, results, sheet)
        _check_deflection(statics, criteria, results, sheet)
        _check_twist(statics, criteria, results, sheet)
    else:
        results.not_checked.append(f"{layout.name}: strength and deflection, since it carries no load")
    n_cr = sheet.add("n_cr", statics.critical_speed(), "rpm", "first critical speed, on rigid bearings")
    if speed := factors.speed * abs(layout.loaded.speed):
        limit = criteria.take("critical_speed_margin", results) * speed
        results.at_least("shaft_critical_speed", layout.name, n_cr, limit, "The critical speed in rpm", _STIFFER)
    results.diagrams[layout.name] = _diagram(statics, case)


def _check_deflection(statics: Statics, criteria: Criteria, findings: Findings, sheet: Sheet) -> None:
    deflections, slopes = abs(statics.bending.deflections).max(axis=0), abs(statics.bending.slopes).max(axis=0)
    sheet.add("f_max", float(deflections.max()), "mm", "largest deflection, overhangs included")
    sag = float(deflections[statics.supports[0] : statics.supports[-1] + 1].max())
    sheet.add("f_span", sag, "mm", "largest deflection between the bearings")
    limit = criteria.take("deflection_per_span", findings) * sheet["span"]
    findings.at_most("shaft_deflection", sheet.name, sag, limit, "The deflection in mm between the bearings", _STIFFER)
    gears = [hub for hub in statics.layout.hubs if hub.is_gear]
    if not gears:
        return
    nodes = [statics.node(gear.centre) for gear in gears]
    sheet.add("gears", [gear.part.name for gear in gears], "", "its gears")
    sheet.add("f_gears", deflections[nodes].tolist(), "mm", "deflection at each")
    sheet.add("slope_gears", slopes[nodes].tolist(), "rad", "slope at each")
    for gear, deflection, slope in zip(gears, sheet["f_gears"], sheet["slope_gears"], strict=True):
        limit = criteria.take("deflection_per_module", findings) * gear.part.item.module
        what = f"The deflection in mm at {gear.part.name}"
        findings.at_most("gear_deflection", sheet.name, deflection, limit, what, _STIFFER)
        what = f"The slope in radians at {gear.part.name}"
        findings.at_most("gear_slope", sheet.name, slope, criteria.take("gear_slope", findings), what, _STIFFER)


def _check_twist(statics: Statics, criteria: Criteria, findings: Findings, sheet: Sheet) -> None:
    torques = abs(statics.torques).max(axis=0)
    carrying = torques > 1e-6 * max(torques.max(), statics.moments.max())
    if not carrying.any():
        return
    angles = torques * statics.lengths / (SHEAR_MODULUS * math.pi / 32 * statics.diameters**4)
    angle = sheet.add("phi", math.degrees(angles[carrying].sum()), "°", "angle of twist")
    rate = 1e3 * angle / float(statics.lengths[carrying].sum())
    sheet.add("theta", rate, "°/m", "twist, over the length that carries torque")
    limit = criteria.take("twist", findings)
    findings.at_most("shaft_twist", sheet.name, rate, limit, "The twist in degrees a metre", "Thicken the shaft.")


def _diagram(statics: Statics, case: int) -> ShaftDiagram:
    bending, layout = statics.bending, statics.layout
    moment = 1e-3 * np.column_stack([bending.starts[case], bending.ends[case]]).ravel()
    deflection = np.repeat(bending.deflections[case], 2)[1:-1]
    return ShaftDiagram(
        x=np.repeat(statics.z, 2)[1:-1],
        diameter=np.repeat(statics.diameters, 2),
        M_H=moment.real,
        M_V=moment.imag,
        M=abs(moment),
        T=1e-3 * np.repeat(abs(statics.torques[case]), 2),
        deflection_H=deflection.real,
        deflection_V=deflection.imag,
        deflection=abs(deflection),
        bearings={seat.part.name: seat.centre for seat in layout.seats},
        hubs={hub.part.name: hub.centre for hub in layout.hubs},
    )
