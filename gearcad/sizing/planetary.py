"""Closes and places a simple planetary set."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from gearcad.drivetrain.carrier import Carrier
from gearcad.drivetrain.meshes import phased
from gearcad.drivetrain.parts import Part
from gearcad.drivetrain.planets import neighbour_gap
from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry.gear import Gear
from gearcad.geometry.placement import Placement
from gearcad.sizing.closed import Keys, build, match_hands, match_teeth
from gearcad.sizing.pair import close_mesh
from gearcad.sizing.specs import MOST_PLANETS, PlanetarySpec

# The carrier is a plain stand-in for the user's own; its proportions carry no rating.
_PIN_SHARE = 0.4  # of the planet's root diameter


def close_planetary(spec: PlanetarySpec, findings: Findings) -> tuple[PlanetarySpec, list[Part[Any]]]:
    """The spec with its open values filled in, and the placed parts."""
    members = {name: spec.member_keys(name) for name in spec.MEMBERS}
    for name, keys in members.items():
        if keys.setdefault("internal", name == "ring") != (name == "ring"):
            raise DesignError(f"{name}: internal = {str(keys['internal']).lower()} cannot be; leave it out")
    match_teeth(members, ("pressure_angle", "double_helical"))
    match_hands(members, {"sun": 1, "planet": -1, "ring": -1}, spec.members)
    filled = _fill_teeth(members, spec.planets, findings)
    # The mesh whose shifts are known settles the centre distance and the planet; the other one follows.
    ring_first = (
        "shift" in members["ring"] and "shift" not in members["sun"] and not (spec.shift_sum or spec.shift_rule)
    )
    order = [("sun", "planet"), ("planet", "ring")][:: -1 if ring_first else 1]
    gears: dict[str, Gear] = {}
    closing = spec
    for names in order:
        mesh, solved = close_mesh(closing, {name: members[name] for name in names}, findings)
        for name, gear in zip(names, mesh.gears, strict=True):
            gears[name] = gear
            filled[name] |= solved[name]
            members[name] |= solved[name]
        if spec.backlash is not None and "thickness_fit" not in members["planet"]:
            members["planet"]["thickness_allowance"] = gears["planet"].thickness_allowance
        closing = replace(closing, centre_distance=mesh.a, shift_sum=None)
    _refuse_crowding(spec.planets, mesh.a, gears["planet"])
    if gears["planet"].bore is None:
        bore = float(f"{_PIN_SHARE * gears['planet'].d_f:.2g}")
        filled["planet"]["bore"] = findings.assume(
            "planet", "bore", bore, "mm", "0.4 of the root diameter, for its pin"
        )
        gears["planet"] = build(Gear, "planet", gears["planet"].to_keys() | {"bore": bore})
    parts = place_planetary(gears["sun"], gears["planet"], gears["ring"], mesh.a, spec.planets)
    parts = [replace(part, fixed=part.name == spec.fixed) for part in parts]
    return replace(spec, centre_distance=mesh.a).with_members(**filled), parts


def _fill_teeth(members: dict[str, Keys], planets: int, findings: Findings) -> dict[str, Keys]:
    sun, planet, ring = (keys.get("teeth", 0) for keys in members.values())
    if [sun, planet, ring].count(0) > 1:
        raise DesignError("teeth is missing; give it for two of sun, planet and ring")
    filled: dict[str, Keys] = {name: {} for name in members}
    for name, keys in members.items():
        if "teeth" not in keys:
            teeth = ring - 2 * planet if name == "sun" else (ring - sun) // 2 if name == "planet" else sun + 2 * planet
            if teeth < 1:
                raise DesignError(f"ring: teeth = {ring} leaves no room for a {name}; give the ring more teeth")
            keys["teeth"] = filled[name]["teeth"] = findings.assume(
                name, "teeth", teeth, "", "z_ring = z_sun + 2 z_planet"
            )
    total = members["sun"]["teeth"] + members["ring"]["teeth"]
    if total % planets:
        counts = ", ".join(str(count) for count in range(1, min(2 * planets, MOST_PLANETS) + 1) if total % count == 0)
        lower = members["ring"]["teeth"] - total % planets
        raise DesignError(
            f"planets = {planets} cannot be equally spaced: the assembly condition needs z_sun + z_ring = {total} "
            f"to be a multiple of it; use {counts} planets, or a ring of {lower} or {lower + planets} teeth"
        )
    return filled


def _refuse_crowding(planets: int, a: float, planet: Gear) -> None:
    if planets > 1 and (gap := neighbour_gap(planets, a, planet.d_a)) <= 0:
        most = next((count for count in range(planets, 1, -1) if neighbour_gap(count, a, planet.d_a) > 0), 1)
        raise DesignError(
            f"planets = {planets} breaks the neighbour condition: their tips overlap by {-gap:.2f} mm; "
            f"use at most {most} planets, or smaller ones"
        )


def place_planetary(sun: Gear, planet: Gear, ring: Gear, a: float, planets: int) -> list[Part[Any]]:
    """The sun at the origin, the first planet on +X, and the carrier under them, with all widths centred."""
    planet_z, ring_z = (sun.width - planet.width) / 2, (sun.width - ring.width) / 2
    pin = planet.bore or _PIN_SHARE * planet.d_f
    plate_z = min(0.0, planet_z + min(planet.body.hub_start, 0.0), ring_z) - sun.module / 2
    carrier = Carrier(
        pins=planets,
        pin_radius=a,
        pin_diameter=pin,
        pin_length=planet_z + max(planet.width, planet.body.hub_end) - plate_z,
        thickness=pin / 2,
        bore=(sun.body.hub_diameter + sun.d_f) / 2 if sun.body.hub_start < 0 else sun.d_f / 2,
    )
    centre = Part("sun", sun)
    first, *others = (
        phased(centre, Part(f"planet_{n + 1}" if n else "planet", planet, carrier.pin(n).moved(z=planet_z).turned(180)))
        for n in range(planets)
    )
    outer = phased(first, Part("ring", ring, Placement((0.0, 0.0, ring_z))))
    return [centre, first, outer, *others, Part("carrier", carrier, Placement((0.0, 0.0, plate_z)))]
