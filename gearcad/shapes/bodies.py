"""The bodies of a drivetrain: each part's shape, with what a CAD host and a parts list need to know of it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from gearcad.drivetrain import hardware
from gearcad.drivetrain.carrier import Carrier
from gearcad.drivetrain.hardware_housing import HousingHalf
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.drivetrain.rotors import find_rotors
from gearcad.elements.bearings import Bearing
from gearcad.elements.couplings import Coupling
from gearcad.elements.keys import ParallelKey
from gearcad.elements.motors import Motor
from gearcad.elements.pulleys import Pulley
from gearcad.elements.shaft import Shaft
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.placement import Placement
from gearcad.geometry.toothed import Bored, Toothed
from gearcad.rating.materials import material_of
from gearcad.shapes.carrier import carrier_shape
from gearcad.shapes.gears import gear_shape
from gearcad.shapes.hardware import bearings, covers, drive, fasteners, housing, shafts
from gearcad.shapes.tree import Corner, Cut, Placed, Shape

Colour = tuple[float, float, float]
_STEEL, _BRIGHT, _DARK = (0.62, 0.65, 0.70), (0.80, 0.82, 0.85), (0.24, 0.25, 0.28)
_PAINT, _TRIM, _BRASS, _RUBBER = (0.25, 0.42, 0.58), (0.36, 0.54, 0.68), (0.80, 0.62, 0.25), (0.10, 0.10, 0.11)
_GEAR_COLOURS = ((0.85, 0.66, 0.30), (0.66, 0.68, 0.72))
# In kg/m³, for whatever is not steel.
_DENSITIES = {hardware.CAST_IRON: 7200.0, "brass": 8500.0, "NBR": 1300.0, "rubber": 1300.0}
_STEEL_DENSITY = 7850.0

_KINDS: dict[type, tuple[Callable[[Any], Shape], Colour]] = {
    Shaft: (shafts.shaft_shape, _STEEL),
    ParallelKey: (shafts.key_shape, _DARK),
    Bearing: (bearings.bearing_shape, _BRIGHT),
    Pulley: (drive.pulley_shape, (0.35, 0.36, 0.38)),
    Coupling: (drive.coupling_shape, (0.78, 0.36, 0.16)),
    hardware.MotorCoupling: (drive.coupling_shape, (0.78, 0.36, 0.16)),
    Motor: (drive.motor_shape, (0.30, 0.48, 0.40)),
    Carrier: (carrier_shape, _TRIM),
    HousingHalf: (housing.housing_shape, _PAINT),
    hardware.VBelt: (drive.belt_shape, _RUBBER),
    hardware.Spacer: (shafts.spacer_shape, (0.50, 0.46, 0.40)),
    hardware.Circlip: (shafts.circlip_shape, _DARK),
    hardware.LockNut: (shafts.lock_nut_shape, _DARK),
    hardware.Cover: (covers.cover_shape, _TRIM),
    hardware.Shim: (covers.shim_shape, _BRASS),
    hardware.LipSeal: (covers.seal_shape, _RUBBER),
    hardware.Cartridge: (covers.cartridge_shape, (0.45, 0.50, 0.55)),
    hardware.InspectionCover: (covers.inspection_cover_shape, _TRIM),
    hardware.Screw: (fasteners.screw_shape, _BRIGHT),
    hardware.Nut: (fasteners.nut_shape, _BRIGHT),
    hardware.Washer: (fasteners.washer_shape, _BRIGHT),
    hardware.Dowel: (fasteners.dowel_shape, _DARK),
    hardware.SetScrew: (fasteners.set_screw_shape, _DARK),
    hardware.DrainPlug: (fasteners.drain_plug_shape, _BRIGHT),
    hardware.Breather: (fasteners.breather_shape, _BRASS),
    hardware.Dipstick: (fasteners.dipstick_shape, (0.85, 0.70, 0.10)),
}
# Bought or common parts whose item names no material.
_MATERIALS = {ParallelKey: "C45", Bearing: "bearing steel", Pulley: hardware.CAST_IRON, Coupling: "", Motor: ""}


@dataclass(frozen=True)
class Body:
    """A placed solid. Repeated parts share their `prototype`, which is a lone part's own name.

    `density` is in kg/m³, and 0 for an envelope. `mass` is a catalogue's, in kg.
    """

    name: str
    shape: Shape
    placement: Placement
    colour: Colour
    group: tuple[str, ...]
    designation: str
    material: str
    density: float
    prototype: str
    mass: float | None = None


def shape_of(item: Any) -> Shape:
    """The shape of one item, in its own frame."""
    return gear_shape(item) if isinstance(item, Toothed) else _KINDS[type(item)][0](item)


def shafts_under_teeth(drivetrain: Drivetrain) -> dict[str, Part[Shaft]]:
    """The shaft that each gear without a bore is cut on, by the gear's name. The two are one body."""
    found = {}
    for rotor in find_rotors(drivetrain) if drivetrain.parts_of(Shaft) else ():
        solid = (part for part in rotor.members if isinstance(part.item, Bored) and not part.item.bore)
        if isinstance(rotor.lead.item, Shaft) and (gear := next(solid, None)):
            found[gear.name] = rotor.lead
    return found


def bodies(drivetrain: Drivetrain) -> list[Body]:
    """One body for each part, in the parts' order."""
    under = shafts_under_teeth(drivetrain)
    absorbed = {shaft.name for shaft in under.values()}
    parts = [part for part in drivetrain.parts if part.name not in absorbed]
    likes = [part.name if part.name in under else _likeness(part.item) for part in parts]
    counts = Counter(likes)
    taken = {part.name for part, like in zip(parts, likes, strict=True) if counts[like] == 1}
    firsts: dict[Any, Body] = {}
    for part, like in zip(parts, likes, strict=True):
        if like not in firsts:
            gears = sum(isinstance(each, Toothed) or each in under for each in firsts)
            body = _body(part, under.get(part.name), drivetrain, _GEAR_COLOURS[gears % 2])
            firsts[like] = body if counts[like] == 1 else replace(body, prototype=_shared_name(part, taken))
    return [
        replace(firsts[like], name=part.name, placement=part.placement, group=part.group)
        for part, like in zip(parts, likes, strict=True)
    ]


def _likeness(item: Any) -> Any:
    """What two parts must share to be the same article."""
    return replace(item, thrust="one-way") if isinstance(item, Bearing) else item


def _shared_name(part: Part[Any], taken: set[str]) -> str:
    item = part.item
    if isinstance(item, Toothed | Shaft | Carrier):
        stem = re.sub(r"_?\d+$", "", part.name) or "part"
        if stem == part.name:
            return stem
    else:
        kind = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", type(item).__name__).lower()
        size = re.sub(r"^(ISO|DIN) \d+|^[a-z -]+(?= [M\d])", "", item.designation).replace(" × ", "x")
        stem = re.sub(r"[^\w.]+", "_", f"{kind} {size}", flags=re.ASCII)
    name = next(
        name
        for number in range(1, len(taken) + 2)
        if (name := stem if number == 1 else f"{stem}_v{number}") not in taken
    )
    taken.add(name)
    return name


def _body(part: Part[Any], shaft: Part[Shaft] | None, drivetrain: Drivetrain, gear_colour: Colour) -> Body:
    item = part.item
    if isinstance(item, Toothed):
        shape = _cut_on(part, shaft) if shaft else gear_shape(item)
        metal, colour = material_of(item), gear_colour
        designation, material, density = _gear_designation(item, shaft is not None), metal.designation, metal.density
    else:
        shape, colour = shape_of(item), _KINDS[type(item)][1]
        designation = getattr(item, "designation", type(item).__name__.lower())
        material = getattr(
            item, "material", next((_MATERIALS[kind] for kind in _MATERIALS if isinstance(item, kind)), "steel")
        )
        if isinstance(item, Shaft):
            designation = f"shaft {max(step.diameter for step in item.steps):g} × {round(item.length, 2):g}"
            material = item.steel or drivetrain.criteria.take("shaft_steel")
        solid = not isinstance(item, Motor) and not getattr(item, "envelope", False)
        density = _DENSITIES.get(material, _STEEL_DENSITY) if solid else 0.0
    mass = getattr(item, "mass", None)
    return Body(part.name, shape, part.placement, colour, part.group, designation, material, density, part.name, mass)


def _gear_designation(gear: Toothed, on_shaft: bool) -> str:
    kind = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", type(gear).__name__).lower()
    sizes = f"m {gear.module:g}, z {gear.teeth}, b {gear.width:g}"
    if isinstance(gear, Gear):
        kind = ("internal " if gear.internal else "") + ("helical gear" if gear.helix_angle else "spur gear")
        if gear.helix_angle:
            sizes += f", helix {abs(gear.helix_angle):g}° {'right' if gear.helix_angle > 0 else 'left'}"
    return f"{kind}{' on its shaft' if on_shaft else ''}, {sizes}"


def _cut_on(gear: Part[Any], shaft: Part[Shaft]) -> Shape:
    """The gear and its shaft as one shape, in the gear's frame."""
    within = gear.placement.inverse() @ shaft.placement
    start, sense = within.origin[2], 1 if within.z_axis[2] > 0 else -1
    front = gear.item.bore_length if isinstance(gear.item, BevelGear) else gear.item.width
    near, far = (-1e-6 <= z <= front + 1e-6 for z in (start, start + sense * shaft.item.length))
    profile = shafts.shaft_profile(shaft.item, plain_ends=(near, far))
    shape = gear_shape(gear.item, tuple(Corner(x, start + sense * z, sense * bulge) for x, z, bulge in profile))
    keyways = tuple(Placed(tool, within) for tool in shafts.keyway_tools(shaft.item))
    return Cut(shape, keyways) if keyways else shape
