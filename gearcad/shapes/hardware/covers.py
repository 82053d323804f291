"""What closes the housing: covers, shims, seals and the bevel pinion's cartridge."""

from __future__ import annotations

from gearcad.drivetrain.hardware import Cartridge, Cover, InspectionCover, LipSeal, Shim
from gearcad.shapes.hardware.profiles import rectangle, rods, turned
from gearcad.shapes.tree import Cut, Extrude, Shape, circle


def cover_shape(cover: Cover) -> Shape:
    top, low, floor = cover.flange_thickness, -cover.spigot_length, cover.floor
    spigot, bore, flange = cover.spigot_diameter / 2, cover.spigot_bore / 2, cover.flange_diameter / 2
    lead = -min(1.0, 0.3 * (spigot - bore))
    outside = [
        (bore, floor),
        (bore, low),
        (spigot, low, lead),
        (spigot, 0.0),
        (flange, 0.0),
        (flange, top, -0.15 * top),
    ]
    middle: list[tuple[float, ...]]
    if cover.seal:
        passage, seat, back = cover.seal.bore / 2 + 1, cover.seal.outer_diameter / 2, floor + cover.seal.width
        middle = [(passage, top), (passage, back), (seat, back), (seat, floor)]
    else:
        dish = 0.3 * top
        middle = [(bore, top), (bore - dish, top - dish), (0.0, top - dish), (0.0, floor)]
    return Cut(turned([*outside, *middle]), rods(cover.screws.size.hole, -1.0, top + 1, cover.screws.points))


def shim_shape(shim: Shim) -> Shape:
    holes = [circle(shim.screws.size.hole, x, y) for x, y in shim.screws.points]
    return Extrude(circle(shim.outer_diameter), 0.0, shim.thickness, (circle(shim.bore), *holes))


def seal_shape(seal: LipSeal) -> Shape:
    shaft, seat, width = seal.size.bore / 2, seal.size.outer_diameter / 2, seal.size.width
    section = seat - shaft
    case, back = seat - 0.22 * section, 0.8 * width
    lip = [
        (shaft + 0.3 * section, width),
        (shaft, 0.35 * width),
        (shaft, 0.27 * width),
        (shaft + 0.15 * section, 0.1 * width),
    ]
    hollow = [(shaft + 0.42 * section, 0.1 * width), (shaft + 0.42 * section, back), (case, back), (case, 0.0)]
    return turned([(seat, 0.0), (seat, width), *lip, *hollow])


def cartridge_shape(cartridge: Cartridge) -> Shape:
    bore, outer, flange = cartridge.bore / 2, cartridge.outer_diameter / 2, cartridge.flange_diameter / 2
    top, low, lip = cartridge.flange_thickness, -cartridge.length, cartridge.shoulder_diameter / 2
    first, second = sorted(cartridge.shoulder)
    outside = [(bore, low), (outer, low, -1.0), (outer, 0.0), (flange, 0.0), (flange, top), (bore, top)]
    body = turned([*outside, (bore, second), (lip, second), (lip, first), (bore, first)])
    return Cut(body, rods(cartridge.screws.size.hole, -1.0, top + 1, cartridge.screws.points))


def inspection_cover_shape(cover: InspectionCover) -> Shape:
    plate = rectangle(-cover.length / 2, cover.length / 2, -cover.width / 2, cover.width / 2, cover.margin / 2)
    holes = [circle(cover.screw.hole, x, y) for x, y in cover.points]
    return Extrude(plate, 0.0, cover.thickness, (circle(cover.vent), *holes))
