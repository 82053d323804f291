"""The checks of a reducer as a whole: ratio, power flow, motor, belts, oil, and the room round its gears."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from gearcad.drivetrain import reducer_oil
from gearcad.drivetrain.hardware_housing import HousingHalf
from gearcad.drivetrain.loads import LoadedShaft
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.drivetrain.reducer_service import SPEED_TOLERANCE, Service
from gearcad.drivetrain.results import MeshResult, Results
from gearcad.elements.belts import check_belt
from gearcad.elements.motors import ETA_BELT, check_motor
from gearcad.findings import Sheet
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.placement import Array

_SUBJECT = "reducer"
_USUAL_STAGE_RATIO = 6.3  # Stoica and Leduc 1.2.1


def check_reducer(drivetrain: Drivetrain, loaded_shafts: Sequence[LoadedShaft], results: Results) -> None:
    """Does nothing for a drivetrain without a housing."""
    housing = next(iter(drivetrain.parts_of(HousingHalf)), None)
    if housing is None or drivetrain.load is None:
        return
    _check_room(housing, loaded_shafts, results)
    shafts, meshes = _power_path(drivetrain, loaded_shafts, results)
    if not meshes or len(shafts) < len(loaded_shafts):
        results.not_checked.append("reducer: ratio, oil and temperature, since the gears do not join all the shafts")
        return
    service, load = housing.item.housing.service, drivetrain.load
    sheet = results.summaries["reducer"] = Sheet(_SUBJECT)
    speeds = [abs(shaft.speed) for shaft in shafts]
    sheet.add("ratio", speeds[0] / speeds[-1], "", "ratio of the gears", "Stoica-Leduc eq. 4.6")
    sheet.add("input_speed", speeds[0], "rpm", "input speed")
    sheet.add("output_speed", speeds[-1], "rpm", "output speed", "Stoica-Leduc eq. 1.5")
    error = sheet.add("speed_error", 100 * (speeds[-1] / service.output_speed - 1), "%", "from the speed asked for")
    mend = "Use other numbers of teeth, or leave them open."
    results.at_most("output_speed", _SUBJECT, abs(error), 100 * SPEED_TOLERANCE, "The output speed's error in %", mend)
    for mesh, fast, slow in zip(meshes, speeds, speeds[1:], strict=False):
        # Whole teeth may overshoot a nominal ratio by the tolerance.
        most, mend = _USUAL_STAGE_RATIO * (1 + SPEED_TOLERANCE), "Another stage or a belt gives a smaller reducer."
        results.at_most("stage_ratio", " / ".join(mesh.gears), fast / slow, most, "The stage's ratio", mend, "warn")

    reducer_oil.check_oil(housing, meshes, load.P, results, sheet)
    lost = reducer_oil.find_losses(housing, meshes, shafts, results)
    temperature = reducer_oil.check_heat(housing.item.housing, lost, results, sheet)
    _add_power_flow(shafts, lost, temperature, sheet)
    mend = "Lower the key efficiency, or leave it out."
    least = service.output_power / load.P
    results.at_least(
        "efficiency", _SUBJECT, sheet["efficiency"], least, "The efficiency, against that of the sizing,", mend
    )
    _check_drive(service, load.P, results)
    results.not_checked.append("housing: its strength and stiffness, its bolts and its lifting eyes")


def _power_path(
    drivetrain: Drivetrain, loaded: Sequence[LoadedShaft], results: Results
) -> tuple[list[LoadedShaft], list[MeshResult]]:
    """The shafts and the meshes between them, from the input on."""
    holder = {part.name: shaft for shaft in loaded for part in (shaft.shaft, *shaft.members)}
    first = holder.get(drivetrain.input or "") or max(loaded, key=lambda shaft: abs(shaft.speed), default=None)
    shafts, meshes = [first] if first else [], []
    waiting = [mesh for mesh in results.meshes if mesh.duty and all(name in holder for name in mesh.gears)]
    while mesh := next((mesh for mesh in waiting if any(holder[name] is shafts[-1] for name in mesh.gears)), None):
        waiting = [other for other in waiting if other is not mesh]
        meshes.append(mesh)
        shafts.append(next(holder[name] for name in mesh.gears if holder[name] is not shafts[-1]))
    return shafts, meshes


def _add_power_flow(shafts: Sequence[LoadedShaft], lost: reducer_oil.Losses, temperature: float, sheet: Sheet) -> None:
    sheet.add("eta_mesh", lost.meshes, "", "efficiency of each mesh", "Stoica-Leduc eq. 15.3")
    sheet.add("eta_bearings", lost.bearings, "", "efficiency of each shaft's bearings", "Stoica-Leduc 15.1")
    sheet.add("P_seals", lost.seals, "kW", "loss in the seals", "ISO/TR 14179-1")
    sheet.add("P_churning", lost.churning(temperature), "kW", "loss in the oil bath", "ISO/TR 14179-1")
    loss = sheet.add("P_loss", lost.total(temperature), "kW", "all losses", "Stoica-Leduc eq. 15.1")
    sheet.add("efficiency", lost.output_power / (lost.output_power + loss), "", "efficiency", "Stoica-Leduc eq. 15.2")
    # What each shaft hands on; the input's figure is what it takes in.
    powers = [lost.output_power]
    for mesh, bearings in zip(lost.meshes[:0:-1], lost.bearings[:1:-1], strict=True):
        powers.insert(0, powers[0] / (mesh * bearings))
    powers.insert(0, lost.output_power + loss)
    speeds = [abs(shaft.speed) for shaft in shafts]
    sheet.add("shafts", [shaft.shaft.name for shaft in shafts], "", "the shafts, from the input on")
    sheet.add("P", powers, "kW", "power of each shaft", "Stoica-Leduc eq. 1.6")
    sheet.add("n", speeds, "rpm", "speed of each shaft", "Stoica-Leduc eq. 1.5")
    torques = [3e4 / math.pi * power / speed for power, speed in zip(powers, speeds, strict=True)]
    sheet.add("T", torques, "N·m", "torque of each shaft; the checks use higher, lossless ones", "Stoica-Leduc eq. 1.7")


def _check_drive(service: Service, input_power: float, results: Results) -> None:
    if service.motor is None:
        return
    drawn = input_power / (ETA_BELT if service.belt else 1.0)
    results.summaries["motor"] = check_motor(service.motor, drawn, results)
    if service.belt:
        criteria = results.drivetrain.criteria
        results.summaries["belt"] = check_belt(
            service.belt, drawn, service.motor.speed, criteria, results, service.catalogues
        )


def _check_room(housing: Part[HousingHalf], shafts: Sequence[LoadedShaft], results: Results) -> None:
    casting = housing.item.housing
    for gear in (part for part in results.drivetrain.parts if isinstance(part.item, Gear | BevelGear)):
        # The housing is convex, so the ends of a gear are nearest to it; a shaft's collar may face any part.
        points = gear.placement.point(_swept(gear.item, 2))
        gap = round(float(casting.shell.clearance(housing.placement.local(points)).min()), 6)
        mend = "Move the gear, or enlarge the housing."
        results.at_least("wall_clearance", gear.name, gap, casting.gear_clearance, "The gap to the walls in mm", mend)
        mates = {name for mesh in results.meshes if gear.name in mesh.gears for name in mesh.gears}
        others = [each.shaft for each in shafts if not mates & {part.name for part in each.members}]
        if others:
            gap = min(_gap_to_shaft(gear.placement.point(_swept(gear.item, 9)), shaft) for shaft in others)
            what, mend = "The gap to the other shafts in mm", "Enlarge the centre distance."
            results.at_least("shaft_clearance", gear.name, gap, casting.gear_clearance / 2, what, mend)


def _swept(gear: Gear | BevelGear, sections: int) -> Array:
    """Points on the outside of the turning gear, in its own frame."""
    if isinstance(gear, BevelGear):
        tips = (gear.cone_point(distance, gear.delta_a) for distance in (gear.R_e, gear.R_i))
        corners = [*((radius, gear.apex_height - depth) for radius, depth in tips), *gear.blank.back]
    else:
        corners = [(gear.d_a / 2, z) for z in np.linspace(0, gear.width, sections)]
        corners += [(gear.body.hub_diameter / 2, z) for z in (gear.body.hub_start, gear.body.hub_end)]
    angles = np.linspace(0, math.tau, 180, endpoint=False)
    return np.concatenate(
        [np.stack([r * np.cos(angles), r * np.sin(angles), 0 * angles + z], axis=1) for r, z in corners]
    )


def _gap_to_shaft(points: Array, shaft: Part[Any]) -> float:
    x, y, z = shaft.placement.local(points).T
    stations = np.array(shaft.item.stations)[:, None]
    radial = np.hypot(x, y) - np.array([[step.diameter / 2] for step in shaft.item.steps])
    axial = np.maximum(stations[:-1] - z, z - stations[1:])
    return float(np.where(axial > 0, np.hypot(np.maximum(radial, 0), axial), radial).min())
