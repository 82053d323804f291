"""A reducer's oil, losses and temperature (Stoica and Leduc ch. 14 and 15), from the modelled housing."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from gearcad.drivetrain.hardware import LipSeal
from gearcad.drivetrain.hardware_housing import Housing, HousingHalf
from gearcad.drivetrain.loads import LoadedShaft
from gearcad.drivetrain.parts import Part
from gearcad.drivetrain.results import MeshResult, Results
from gearcad.elements import losses, lubrication
from gearcad.elements.bearings import Bearing
from gearcad.findings import Sheet
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.toothed import Toothed
from gearcad.rating.materials import material_of

_SUBJECT = "reducer"


def dip_limits(wheel: Any, slowest_of_several: bool) -> tuple[float, float]:
    """The least and the greatest depth to which a wheel's tip should stand in the oil."""
    if isinstance(wheel, BevelGear):
        least = (wheel.d_a - wheel.d) / 2 + lubrication.bevel_dip(wheel.width, wheel.delta)
        return least, max(least + 6 * wheel.module, wheel.d_a / 3)
    return lubrication.dip_range(wheel.module, wheel.d_a, slowest_of_several)


def depth_in_oil(gear: Part[Any], housing: Part[HousingHalf]) -> float:
    axis = housing.placement.local(gear.placement.origin)[2]
    return float(housing.item.housing.service.oil_level - axis + gear.item.d_a / 2)


def check_oil(
    housing: Part[HousingHalf], meshes: Sequence[MeshResult], power: float, results: Results, sheet: Sheet
) -> None:
    """`meshes` run from the input on, and `power` is the input's, in kW."""
    casting, drivetrain = housing.item.housing, results.drivetrain
    pinions = [(mesh.mesh.gears[0], mesh.duty.speed) for mesh in meshes]
    speeds = [math.pi * getattr(gear, "d_m", gear.d) * speed / 6e4 for gear, speed in pinions]
    sheet.add("v", speeds, "m/s", "pitch-line speed of each stage", "Stoica-Leduc eq. 14.1")
    sheet.add(
        "lubricant_advised", lubrication.lubricant(max(speeds)), "", "what the speed allows", "Stoica-Leduc ch. 14"
    )
    sheet.add("lubricant", f"mineral oil ISO VG {casting.service.oil_grade:g}", "", "what the sump holds", "ISO 3448")
    supply = sheet.add(
        "oil_supply", lubrication.oil_supply(max(speeds)), "", "how it reaches the teeth", "Stoica-Leduc ch. 14"
    )
    mend = f"Feed the oil by {supply}; the pump and the jets are not modelled."
    results.at_most(
        "splash", _SUBJECT, max(speeds), lubrication.SPLASH_SPEED, "The pitch-line speed in m/s", mend, "warn"
    )

    level = casting.service.oil_level
    sheet.add("oil_level", level + casting.shaft_height, "mm", "oil level over the underside of the feet")
    wheels = [max((drivetrain.part(name) for name in mesh.gears), key=lambda part: part.item.teeth) for mesh in meshes]
    depths = sheet.add(
        "oil_depth", [depth_in_oil(wheel, housing) for wheel in wheels], "mm", "how deep each wheel dips"
    )
    for wheel, depth in zip(wheels, depths, strict=True):
        least, most = dip_limits(wheel.item, len(wheels) > 1 and wheel is wheels[-1])
        what = "The depth in the oil in mm"
        if results.at_least("oil_depth", wheel.name, depth, least, what, "Raise oil_depth."):
            results.at_most("oil_churning", wheel.name, depth, most, what, "It churns more oil than is usual.", "warn")
    volume = sheet.add("oil_volume", 1e-6 * casting.shell.volume_below(level), "l", "oil in the sump")
    needed = lubrication.oil_volume(power, drivetrain.criteria, results)
    mend = f"Raise shaft_height, or circulate the oil through a tank of {needed - volume:.3g} l."
    results.at_least("oil_volume", _SUBJECT, volume, needed, "The oil volume in litres", mend, "warn")


@dataclass(frozen=True)
class Losses:
    """The efficiency of each mesh and of each shaft's bearings, and what is lost whatever the load."""

    meshes: list[float]
    bearings: list[float]
    seals: float
    dipped: list[losses.DippedGear]
    oil_grade: float
    output_power: float

    def churning(self, temperature: float) -> float:
        viscosity = lubrication.viscosity_at(self.oil_grade, temperature)
        return sum(losses.churning_loss(gear, viscosity) for gear in self.dipped)

    def total(self, temperature: float) -> float:
        """In kW."""
        loaded = self.output_power * (1 / math.prod([*self.meshes, *self.bearings]) - 1)
        return loaded + self.seals + self.churning(temperature)


def find_losses(
    housing: Part[HousingHalf], meshes: Sequence[MeshResult], shafts: Sequence[LoadedShaft], results: Results
) -> Losses:
    service, efficiencies = housing.item.housing.service, []
    for mesh in (each.mesh for each in meshes):
        hardened = all(material_of(gear).surface_hardened for gear in mesh.gears)
        mu = losses.mesh_friction(hardened, results.drivetrain.criteria, results)
        z_1, z_2 = (getattr(gear, "z_v", gear.teeth) for gear in mesh.gears)
        efficiencies.append(
            losses.mesh_efficiency(mu, mesh.eps_alpha, z_1, z_2, getattr(mesh.gears[0], "helix_angle", 0.0))
        )
    bearings, seals, dipped = [], 0.0, []
    for shaft in shafts:
        kinds = [part.item.type for part in shaft.members if isinstance(part.item, Bearing)]
        bearings.append(min(map(losses.bearing_efficiency, kinds), default=1.0))
        for part in shaft.members:
            item = part.item
            if isinstance(item, LipSeal):
                seals += losses.seal_loss(item.size.bore, shaft.speed)
            elif isinstance(item, Toothed) and (depth := depth_in_oil(part, housing)) > 0:
                gear: Any = item
                module, helix = getattr(gear, "m_t", gear.module), getattr(gear, "helix_angle", 0.0)
                dipped.append(losses.DippedGear(gear.d_a, gear.width, module, depth, shaft.speed, helix))
    return Losses(efficiencies, bearings, seals, dipped, service.oil_grade, service.output_power)


def check_heat(housing: Housing, lost: Losses, results: Results, sheet: Sheet) -> float:
    """The oil temperature with the cooling that the reducer has (eq. 15.5)."""
    criteria, cooling = results.drivetrain.criteria, housing.service.cooling
    sheet.add("S_walls", 1e-6 * housing.wall_area, "m²", "walls and bosses, without the underside")
    sheet.add("S_ribs", 1e-6 * housing.rib_area, "m²", "ribs and split flange")
    area = sheet.add("S", sheet["S_walls"] + sheet["S_ribs"] / 2, "m²", "cooled area", "Stoica-Leduc 15.2")
    limit = criteria.take("oil_temperature", results)
    still = losses.heat_balance(lost.total, area, criteria, results)
    sheet.add("t_still_air", still, "°C", "oil temperature without fan or cooler", "Stoica-Leduc eq. 15.5")
    needed, left = losses.cooling_needed(lost.total(limit), area, criteria)
    sheet.add("cooling", cooling, "", "the cooling that is provided for")
    sheet.add("cooling_needed", needed, "", "the mildest cooling that is enough", "Stoica-Leduc 15.2")
    sheet.add("P_cooling", left, "kW", "heat that still air leaves over")
    temperature, device = still, f"a water coil or an oil cooler that removes {left:.3g} kW"
    if "fan" in (cooling, needed):
        fan = criteria.take("fan_heat_transfer", results)
        device = (
            f"a fan that gives {fan:g} W/(m²·K) over the housing"
            if needed != "cooler" and cooling != "cooler"
            else device
        )
        temperature = (
            losses.heat_balance(lost.total, area, replace(criteria, heat_transfer=fan)) if cooling == "fan" else still
        )
    if cooling == "cooler":
        temperature = min(still, limit)
    sheet.add("oil_temperature", temperature, "°C", "oil temperature in service", "Stoica-Leduc eq. 15.5")
    mend = f'Add cooling_ribs, or set cooling = "{needed}" and fit {device}.'
    passes = results.at_most("oil_temperature", _SUBJECT, temperature, limit, "The oil temperature in °C", mend)
    if passes and needed != "natural":
        message = f"In still air the oil would reach {still:.0f} °C. Fit {device}; it is not modelled."
        results.flag("cooling", _SUBJECT, "warn", message)
    return temperature
