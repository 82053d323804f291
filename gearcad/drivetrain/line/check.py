"""Runs every check of one shaft line."""

from __future__ import annotations

import itertools

import numpy as np

from gearcad.drivetrain.line.bearing_checks import check_bearing, check_seat, check_thrust
from gearcad.drivetrain.line.factors import LoadFactors
from gearcad.drivetrain.line.hub_checks import check_hubs
from gearcad.drivetrain.line.layout import CLOSE, Layout
from gearcad.drivetrain.line.loading import PointLoad, all_loads, find_port
from gearcad.drivetrain.line.shaft_checks import check_shaft
from gearcad.drivetrain.line.statics import Statics
from gearcad.drivetrain.loads import LoadedShaft
from gearcad.drivetrain.parts import Drivetrain
from gearcad.drivetrain.results import Results
from gearcad.findings import Findings, Sheet


def check_line(loaded: LoadedShaft, drivetrain: Drivetrain, results: Results) -> None:
    """Adds the sheets, checks and diagrams of a shaft and of the bearings, keys and couplings on it."""
    layout, criteria, load = Layout(loaded), drivetrain.criteria, drivetrain.load
    factors = LoadFactors.of(load)
    port = find_port(layout, (drivetrain.input, drivetrain.output))
    loads = all_loads(layout, port, drivetrain, results)
    sheet = Sheet(layout.name)
    results.shafts.append(sheet)
    sheet.add("length", layout.length, "mm", "overall length")
    n = sheet.add("n", abs(loaded.speed), "rpm", "speed", "Stoica-Leduc eq. 1.5")
    T = sheet.add("T", 1e-3 * _highest_torque(loads), "N·m", "highest nominal torque", "Stoica-Leduc eq. 1.7")
    sheet.add("P", T * n * np.pi / 3e4, "kW", "power that goes with it")
    for part in layout.strays:
        message = f"It is on the axis of {layout.name}, but beyond its ends. Move it, or lengthen the shaft."
        results.flag("off_shaft", part.name, "fail", message)
    for seat in layout.seats:
        check_seat(seat, layout, results)
    if _is_supported(layout, results):
        statics = Statics(layout, loads)
        check_thrust(statics, results)
        life = criteria.bearing_life or (load and load.hours) or criteria.take("bearing_life", results)
        for index in range(len(layout.seats)):
            check_bearing(index, statics, factors, life, criteria, results)
        check_shaft(statics, factors, criteria, results, sheet)
    check_hubs(layout, port, loads, factors, criteria, results)
    if factors.peak > factors.strength:
        results.not_checked.append(f"{layout.name}: the shaft, its keys and any coupling under the peak torque")


def _highest_torque(loads: list[PointLoad]) -> float:
    """Loads at one place, such as an idler's two meshes, put only their sum into the shaft."""
    places = itertools.groupby(sorted(loads, key=lambda load: load.z), key=lambda load: round(load.z, 6))
    totals = itertools.accumulate(sum(load.torque for load in together) for _, together in places)
    return max((float(np.max(np.abs(total))) for total in totals), default=0.0)


def _is_supported(layout: Layout, findings: Findings) -> bool:
    seats = layout.seats
    crowded = [pair for pair in itertools.pairwise(seats) if pair[1].centre - pair[0].centre < CLOSE]
    if len(seats) >= 2 and not crowded:
        if len(seats) > 2:
            findings.not_checked.append(
                f"{layout.name}: misalignment and play of its {len(seats)} bearings, taken as rigid and in line"
            )
        return True
    if crowded:
        names = " and ".join(seat.part.name for seat in crowded[0])
        findings.flag("shaft_support", layout.name, "fail", f"{names} carry it at the same place. Move one of them.")
    elif seats:
        message = f"Only {seats[0].part.name} carries it. Put a second bearing on its axis."
        findings.flag("shaft_support", layout.name, "fail", message)
    else:
        findings.flag("shaft_support", layout.name, "warn", "No bearing carries it. Put two on its axis.")
    findings.not_checked.append(
        f"{layout.name}: bearing life, strength, deflection and critical speed, for want of a span"
    )
    return False
