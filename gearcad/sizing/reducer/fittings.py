"""Covers, seals, screws and plugs, placed on a housing."""

from __future__ import annotations

import math
from typing import Any

from gearcad.drivetrain import hardware
from gearcad.drivetrain.hardware import Cover, LipSeal, Screw, ScrewCircle, Shim
from gearcad.drivetrain.hardware_housing import Housing, HousingHalf
from gearcad.drivetrain.parts import Part
from gearcad.elements.catalogues import table
from gearcad.elements.hardware import BoltSize, SealSize, bolt, bolt_length, dowel
from gearcad.geometry.placement import Placement

SHIM = 0.5
# For a bore of up to each diameter: the thread and the number of its cover's screws.
_COVER_SCREWS = ((47, 5, 4), (68, 6, 4), (85, 8, 4), (115, 8, 6), (150, 10, 6), (230, 12, 6), (math.inf, 16, 8))


def screws_round(bore: float) -> ScrewCircle:
    thread, count = next((thread, count) for most, thread, count in _COVER_SCREWS if bore <= most)
    return ScrewCircle(bolt(thread), count, math.ceil(bore + 2.5 * thread))


def flange_diameter(screws: ScrewCircle) -> float:
    return math.ceil(screws.diameter + 2.6 * screws.size.diameter)


def flange_thickness(screws: ScrewCircle) -> float:
    return math.ceil(1.2 * screws.size.diameter)


def cover_parts(
    letter: str,
    frame: Placement,
    screws: ScrewCircle,
    spigot: tuple[float, float, float],
    seal: SealSize | None,
    under: float = 0.0,
) -> list[Part[Any]]:
    """A cover on the face at the frame's origin, with its shim, seal and screws.

    `spigot` is its diameter, its bore and how far it reaches past that face. The screws also pass through `under`.
    """
    group, outer, thickness = ("covers",), flange_diameter(screws), flange_thickness(screws)
    cover = Cover(outer, thickness, spigot[0], spigot[1], round(spigot[2] + SHIM, 6), screws, seal)
    seat = frame.moved(z=SHIM)
    parts: list[Part[Any]] = [
        Part(f"cover_{letter}", cover, seat, group),
        Part(f"shim_{letter}", Shim(spigot[0] + 1, outer, SHIM, screws), frame, group),
    ]
    if seal:
        parts.append(Part(f"seal_{letter}", LipSeal(seal), seat.moved(z=cover.floor), group))
    screw = Screw(screws.size, bolt_length(thickness + SHIM + under + 1.5 * screws.size.diameter))
    for number, (x, y) in enumerate(screws.points, 1):
        parts.append(
            Part(f"cover_{letter}_screw_{number}", screw, seat.moved(x, y, thickness), (*group, "cover_screws"))
        )
    return parts


def cover_height(screws: ScrewCircle) -> float:
    """From the boss to the top of the screws' heads."""
    return SHIM + flange_thickness(screws) + screws.size.head_height


def through_length(size: BoltSize, height: float) -> float:
    """The least length of a bolt through the joint, whose head and nut stand that far from the split."""
    return 2 * height + size.washer_thickness + size.nut_height + 1.5 * size.pitch


def housing_parts(housing: Housing, low_level: float) -> list[Part[Any]]:
    """Both halves, and all that is screwed or pressed into them apart from the bearing covers."""
    group, joint = ("housing",), ("housing", "joint")
    parts: list[Part[Any]] = [
        Part("lower_housing", HousingHalf(housing, "lower"), Placement(), group),
        Part("upper_housing", HousingHalf(housing, "upper"), Placement(), group),
    ]
    for number, hole in enumerate(housing.bolts, 1):
        size, under = hole.size, Placement((hole.x, hole.y, -hole.height), (0.0, 0.0, -1.0))
        length = bolt_length(through_length(size, hole.height))
        parts += [
            Part(f"bolt_{number}", Screw(size, length, through=True), Placement((hole.x, hole.y, hole.height)), joint),
            Part(f"washer_{number}", hardware.Washer(size), under, joint),
            Part(f"nut_{number}", hardware.Nut(size), under.moved(z=size.washer_thickness), joint),
        ]
    pin = hardware.Dowel(dowel(housing.dowel_diameter), 2 * housing.flange.height + 4)
    parts += [
        Part(f"dowel_{number}", pin, Placement((x, y, 0.0)), joint) for number, (x, y) in enumerate(housing.dowels, 1)
    ]

    window, well, drain = housing.window, housing.well, housing.drain
    cover, top = window.cover, window.placement.moved(z=window.cover.thickness)
    room = cover.thickness + window.pad + housing.shell.wall - 2.5
    screw = Screw(cover.screw, max(row["l_mm"] for row in table("bolt_lengths") if row["l_mm"] <= room))
    parts.append(Part("inspection_cover", cover, window.placement, group))
    parts += [Part(f"inspection_screw_{n}", screw, top.moved(x, y), group) for n, (x, y) in enumerate(cover.points, 1)]
    marks = round(well.seat - housing.service.oil_level, 1), round(well.seat - low_level, 1)
    stick = hardware.Dipstick(well.thread, well.seat, math.floor(well.seat - well.bottom - 1.5), marks)
    return [
        *parts,
        Part("breather", hardware.Breather(cover.vent, cover.thickness + 3), top, group),
        Part("dipstick", stick, Placement((well.x, well.y, well.seat)), group),
        Part(
            "drain_plug",
            hardware.DrainPlug(drain.plug),
            Placement((drain.face, 0.0, drain.z), (1.0, 0.0, 0.0), (0.0, 0.0, 1.0)),
            group,
        ),
    ]
