"""Lays out the cast housing round the gears and the bearings (Stoica and Leduc 16.2)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gearcad.drivetrain.hardware import InspectionCover, spanner_radius
from gearcad.drivetrain.hardware_housing import (
    FLOOR_SLOPE,
    BoltHole,
    Bore,
    Circle,
    Drain,
    Feet,
    Housing,
    LiftingEye,
    Neck,
    Rib,
    Shell,
    Slab,
    Well,
    Window,
    tangent_angle,
)
from gearcad.drivetrain.reducer_service import Service
from gearcad.elements.hardware import bolt, bolt_length, dowel
from gearcad.findings import Findings, Sheet
from gearcad.geometry.placement import Placement
from gearcad.sizing.reducer.fittings import through_length
from gearcad.sizing.reducer.proportions import FOOT_RELIEF, Proportions
from gearcad.sizing.reducer.spec import ReducerSpec

Point = tuple[float, float]
# The bosses stand this far proud of the split flange, so that their faces can be machined.
BOSS_PROUD = 3.0


def pad_reach(boss_diameter: float, rule: Proportions) -> tuple[float, float]:
    """How far a boss's bolts stand from its axis, and the height at which a spanner clears the boss."""
    offset, root = boss_diameter / 2 + 2, boss_diameter / 2 + 2.5
    height = math.ceil(math.sqrt(root**2 - max(offset - 1 - rule.spanner, 0.0) ** 2))
    return offset, _for_standard_bolt(height, rule)


def _for_standard_bolt(height: float, rule: Proportions) -> float:
    """A pad's height, raised where the next standard bolt would stand far out of its nut."""
    grip = through_length(rule.bearing_bolt, height)
    return height + max(math.floor((bolt_length(grip) - grip - 5) / 2), 0)


def pad_radius(bores: Sequence[Bore], bore: Bore, rule: Proportions) -> float:
    """The inner radius about a bore's axis that takes in the corner of its pad."""
    height = max(pad_reach(each.boss_diameter, rule)[1] for each in bores) + 3
    return math.hypot(pad_reach(bore.boss_diameter, rule)[0] + rule.bolt_edge, height) + 3 - rule.wall


def arch_round(circles: Sequence[Circle]) -> tuple[Circle, ...]:
    """The circles on the split plane that shape the top, from +X to −X."""
    last, *between, first = sorted((Circle(x, z, math.ceil(radius)) for x, z, radius in circles), reverse=True)
    # A steeper top would leave the inspection cover and the lifting eye no place.
    first = first._replace(radius=max(first.radius, math.ceil(last.radius - 0.6 * (last.x - first.x))))
    last = last._replace(radius=max(last.radius, math.ceil(first.radius - 0.6 * (last.x - first.x))))
    for middle in between:
        line = first.radius + (last.radius - first.radius) * (middle.x - first.x) / (last.x - first.x)
        if middle.radius > line:
            radius = max(middle.radius, math.ceil(line + 3))
            first = first._replace(radius=max(first.radius, math.ceil(radius - 0.6 * (middle.x - first.x))))
            last = last._replace(radius=max(last.radius, math.ceil(radius - 0.6 * (last.x - middle.x))))
            line = first.radius + (last.radius - first.radius) * (middle.x - first.x) / (last.x - first.x)
            return last, middle._replace(radius=max(radius, math.ceil(line + 3))), first
    return last, first


def build_housing(
    shell: Shell,
    shaft_height: float,
    bores: Sequence[Bore],
    boss_depth: float,
    neck: Neck | None,
    low_level: float,
    rule: Proportions,
    cooling_ribs: bool,
    service: Service,
) -> Housing:
    """`boss_depth` is the room that the covers need from the bearings' inner faces."""
    outside, wall = shell.half_width + shell.wall, shell.wall
    height = math.ceil(max(1.4 * wall, rule.flange_bolt.diameter))
    corner = rule.overhang + shell.rounding + wall
    flange = Slab(
        shell.start - wall - rule.overhang, shell.end + wall + rule.overhang, outside + rule.overhang, corner, height
    )
    face = math.ceil(max(flange.half_width + BOSS_PROUD, shell.half_width + rule.setback + boss_depth))
    pads, bolts = _bearing_bolts(bores, outside, rule)
    if neck:
        pad, neck_bolts = _neck_bolts(neck, shell, rule)
        pads, bolts = [*pads, pad], [*bolts, *neck_bolts]
    well = Well(
        shell.end + wall + rule.well_offset, 0.0, rule.thread + 2, math.floor(low_level - 8), rule.thread, height + 4
    )
    bolts += _flange_bolts(flange, pads, bolts, well, rule)
    pin = dowel(min(0.75 * rule.flange_bolt.diameter, 25)).diameter
    dowels = _dowels(flange, pads, bolts, well, rule)
    feet = _feet(shell, bores, rule)
    thickness = math.ceil(0.85 * wall)
    housing = Housing(
        shell=shell,
        shaft_height=shaft_height,
        face=face,
        setback=rule.setback,
        bores=tuple(bores),
        neck=neck,
        flange=flange,
        pads=tuple(pads),
        bolts=tuple(bolts),
        dowels=dowels,
        dowel_diameter=pin,
        feet=feet,
        ribs=(),
        rib_thickness=thickness,
        eyes=_eyes(shell, rule),
        window=_window(shell, rule),
        well=well,
        drain=Drain(rule.plug, shell.end + wall + 5, shell.floor + rule.plug.diameter / 2 - 1),
        gear_clearance=rule.clearance,
        service=service,
    )
    stations = [bore.x for bore in bores] + (_fins(housing) if cooling_ribs else [])
    return replace(housing, ribs=tuple(_rib(housing, x) for x in sorted(stations)))


def housing_sheet(housing: Housing, pins: ReducerSpec, findings: Findings) -> Sheet:
    """The main sizes, for the report."""
    sheet, shell, feet = Sheet("housing"), housing.shell, housing.feet
    sheet.add("wall", shell.wall, "mm", "wall thickness", origin="given" if pins.wall else "assumed")
    sheet.add("H", housing.shaft_height, "mm", "shaft height", origin="given" if pins.shaft_height else "computed")
    sheet.add("inside", [shell.end - shell.start, 2 * shell.half_width], "mm", "inner length and width at the split")
    sheet.add(
        "joint_bolts", sorted({hole.size.size for hole in housing.bolts}), "", "bolts of the joint", origin="assumed"
    )
    sheet.add("foot_bolts", f"{2 * len(feet.holes)} × {feet.bolt.size}", "", "bolts of the feet", origin="assumed")
    sheet.add("ribs", 2 * len(housing.ribs), "", "ribs on the side walls")
    if not pins.shaft_height:
        reason = "the lowest preferred size whose sump holds the oil, within reason"
        findings.assume("housing", "reducer.shaft_height", housing.shaft_height, "mm", reason)
    return sheet


def _bearing_bolts(bores: Sequence[Bore], outside: float, rule: Proportions) -> tuple[list[Slab], list[BoltHole]]:
    """A bolt on each side of each boss, or one between two that are close. Near pads run into one."""
    groups: list[tuple[list[float], list[Bore]]] = []
    for bore in sorted(bores, key=lambda bore: bore.x):
        offset = pad_reach(bore.boss_diameter, rule)[0]
        gap = bore.x - offset - groups[-1][0][-1] if groups else math.inf
        if gap > 5 * rule.bolt_edge:
            groups.append(([bore.x - offset], []))
        elif gap >= 2 * rule.spanner:
            groups[-1][0].append(bore.x - offset)
        else:
            groups[-1][0][-1] += gap / 2
        groups[-1][0].append(bore.x + offset)
        groups[-1][1].append(bore)
    pads, bolts = [], []
    for stations, members in groups:
        height = max(pad_reach(bore.boss_diameter, rule)[1] for bore in members)
        # A pad that only grazes the top of a boss would leave a sliver.
        for radius in sorted(bore.boss_diameter / 2 for bore in members):
            height = math.ceil(radius + 3.5) if -2 < height - radius < 3.5 else height
        edge = rule.bolt_edge
        pads.append(Slab(stations[0] - edge, stations[-1] + edge, outside + rule.spanner + edge, edge, height))
        y = outside + rule.spanner
        bolts += [BoltHole(x, side * y, rule.bearing_bolt, height) for x in stations for side in (-1, 1)]
    return pads, bolts


def neck_pad_half_width(neck_boss: float, rule: Proportions) -> float:
    return pad_reach(neck_boss, rule)[0] + rule.bolt_edge


def least_neck_length(rule: Proportions) -> float:
    return rule.overhang + BOSS_PROUD + 1


def _neck_bolts(neck: Neck, shell: Shell, rule: Proportions) -> tuple[Slab, list[BoltHole]]:
    (offset, height), edge = pad_reach(neck.boss_diameter, rule), rule.bolt_edge
    height = math.ceil(neck.boss_diameter / 2 + 3) if height > neck.boss_diameter / 2 - 2 else height
    outer, inner = neck.face + BOSS_PROUD + edge, shell.start - shell.wall - rule.spanner
    stations = [outer, inner] if inner - outer >= 2 * rule.spanner else [outer]
    pad = Slab(neck.face + BOSS_PROUD, shell.start + edge + 1, offset + edge, edge, height)
    return pad, [BoltHole(x, side * offset, rule.bearing_bolt, height) for x in stations for side in (-1, 1)]


def _bolt_line(flange: Slab, rule: Proportions) -> list[Point]:
    """Points 2 mm apart along the middle of the flange, from +X over +Y to −X."""
    inset = rule.overhang - rule.spanner
    radius, y = flange.corner - inset, flange.half_width - flange.corner
    right, left = Circle(flange.end - flange.corner, y, radius), Circle(flange.start + flange.corner, y, radius)

    def spaced(length: float) -> list[float]:
        count = max(round(length / 2), 1)
        return [step / count for step in range(count)]

    return [
        *((right.x + radius, share * y) for share in spaced(y)),
        *(right.at(share * math.pi / 2) for share in spaced(radius * math.pi / 2)),
        *((right.x + share * (left.x - right.x), y + radius) for share in spaced(right.x - left.x)),
        *(left.at((1 + share) * math.pi / 2) for share in spaced(radius * math.pi / 2)),
        *((left.x - radius, (1 - share) * y) for share in spaced(y)),
    ]


def _room(point: Point, pads: Sequence[Slab], bolts: Sequence[BoltHole], well: Well) -> float:
    """The free radius round a point of the flange."""
    return min(
        math.dist(point, (well.x, well.y)) - 1.2 * well.thread - 4,
        *(pad.distance(*point) for pad in pads),
        *(math.dist(point, (hole.x, hole.y)) - hole.size.washer_diameter / 2 for hole in bolts),
    )


def _flange_bolts(
    flange: Slab, pads: Sequence[Slab], near: Sequence[BoltHole], well: Well, rule: Proportions
) -> list[BoltHole]:
    """One in each corner that has room, and more wherever the joint would run too far without."""
    size, line = rule.flange_bolt, _bolt_line(flange, rule)
    pitch, bolts = max(17 * size.diameter, 140.0), list[BoltHole]()

    def place(points: Sequence[Point]) -> bool:
        for x, y in points:
            if y > 2.5 * spanner_radius(size) and _room((x, y), pads, [*near, *bolts], well) >= spanner_radius(size):
                bolts.extend(BoltHole(round(x), side * round(y), size, flange.height) for side in (-1, 1))
                return True
        return False

    for corner in ((flange.end, flange.half_width), (flange.start, flange.half_width)):
        place(sorted(line, key=lambda point: math.dist(point, corner))[:9])
    xs, ys = np.transpose(line)
    while True:
        held = {int(np.hypot(xs - hole.x, ys - abs(hole.y)).argmin()) for hole in [*near, *bolts]}
        stops = [-min(held), *sorted(held), 2 * len(line) - max(held)]
        middles = []
        for first, second in itertools.pairwise(stops):
            if 2 * (second - first) > pitch:
                share = first + (second - first) / math.ceil(2 * (second - first) / pitch)
                middles.append(min(abs(share), 2 * len(line) - share))
        nearby = ([line[n] for n in sorted(range(len(line)), key=lambda n: abs(n - middle))[:10]] for middle in middles)
        if not any(place(points) for points in nearby):
            return bolts


def _dowels(
    flange: Slab, pads: Sequence[Slab], bolts: Sequence[BoltHole], well: Well, rule: Proportions
) -> tuple[Point, ...]:
    """Two, far apart and on opposite sides, so that the halves join one way only."""
    line = [(round(x), round(y)) for x, y in _bolt_line(flange, rule)]

    def farthest(way: int) -> Point:
        ordered = sorted(line, key=lambda point: -way * point[0] - 0.8 * point[1])
        x, y = next(point for point in ordered if _room(point, pads, bolts, well) >= rule.flange_bolt.diameter)
        return x, way * y

    return farthest(1), farthest(-1)


def _feet(shell: Shell, bores: Sequence[Bore], rule: Proportions) -> Feet:
    size, outside = rule.foot_bolt, shell.half_width + shell.wall
    room, edge = spanner_radius(size), size.washer_diameter / 2 + 3
    start, end = shell.start - shell.wall - 3, shell.end + shell.wall + 3
    stations = [math.ceil(start + edge + 2), math.floor(end - edge - 2)]
    if end - start > 600:
        ribs = [start, *sorted(bore.x for bore in bores), end]
        gaps = [pair for pair in itertools.pairwise(ribs) if pair[1] - pair[0] > 4 * room]
        stations.insert(1, round(min((sum(pair) / 2 for pair in gaps), key=lambda x: abs(x - (start + end) / 2))))
    rise = FLOOR_SLOPE * (shell.end - shell.start)
    thickness = math.ceil(max(FOOT_RELIEF + shell.wall + rise + 2.5, 2 * shell.wall + 1, 1.2 * size.diameter))
    inner = max(shell.half_width - shell.rounding - shell.wall, rule.plug.collar_diameter / 2 + 4)
    y = outside + room
    return Feet(start, end, inner, math.ceil(y + edge), thickness, size, tuple((x, y) for x in stations))


def _rib(housing: Housing, x: float) -> Rib:
    shell = housing.shell
    heights = [
        housing.flange.height,
        *(pad.height for pad in housing.pads if pad.distance(x, housing.rib_reach - 1) < 0),
    ]
    heights += [math.sqrt(max((bore.boss_diameter / 2) ** 2 - (x - bore.x) ** 2, 0.0)) for bore in housing.bores]
    shoulder = math.ceil(max(heights)) + 1.5
    top = math.floor(min(shell.roof(x + side * housing.rib_thickness / 2, -shell.rounding) for side in (-1, 1)) - 2)
    return Rib(x, shoulder, top if top > shoulder + 14 else 0.0)


def _fins(housing: Housing) -> list[float]:
    """As many cooling ribs as leave room for a spanner on every bolt."""
    shell, half = housing.shell, housing.rib_thickness / 2
    pitch = max(3 * housing.rib_thickness, 22)
    kept_clear = [(hole.x, spanner_radius(hole.size) + half) for hole in housing.bolts]
    kept_clear += [(x, spanner_radius(housing.feet.bolt) + half) for x, _ in housing.feet.holes]
    kept_clear += [(x, housing.dowel_diameter + half) for x, _ in housing.dowels]
    kept_clear += [(bore.x, pitch) for bore in housing.bores]
    fins: list[float] = []
    for x in range(math.ceil(shell.start + shell.corner + half + 1), math.floor(shell.end - shell.corner - half - 1)):
        if all(abs(x - other) >= room for other, room in kept_clear) and (not fins or x - fins[-1] >= pitch):
            fins.append(x + 0.25)
    return fins


def _eyes(shell: Shell, rule: Proportions) -> tuple[LiftingEye, ...]:
    hole = round(1.6 * shell.wall + 3)
    steepest = tangent_angle(shell.arch[-2], shell.arch[-1]) % math.tau
    eyes = []
    for circle, angle in ((shell.arch[0], math.radians(52)), (shell.arch[-1], max(math.radians(135), steepest + 0.35))):
        ring = Circle(*circle.grown(shell.wall + hole / 2 + 2).at(angle), hole)
        radius = min(1.9 * hole, 0.8 * (circle.radius + shell.wall))
        root = Circle(*circle.grown(shell.wall - radius - 1).at(angle), radius)
        eyes.append(LiftingEye(ring, root, hole, round(1.6 * shell.wall)))
    return tuple(eyes)


def _window(shell: Shell, rule: Proportions) -> Window:
    """On the longest flat of the top, over the mesh."""
    flats = []
    for first, second in itertools.pairwise(shell.arch):
        angle = tangent_angle(first, second)
        start, end = first.grown(shell.wall).at(angle), second.grown(shell.wall).at(angle)
        flats.append((math.dist(start, end), angle, (start[0] + end[0]) / 2, (start[1] + end[1]) / 2))
    flat, angle, x, z = max(flats)
    screw = bolt(5 if flat < 100 else 6 if flat < 260 else 8)
    length = min(max(round(0.7 * flat), 46), 300)
    width = min(2 * math.floor(shell.half_width + shell.wall) - 8, max(round(1.3 * length), 44), 200)
    cover = InspectionCover(
        length, width, 3.0 if flat < 260 else 5.0, screw, min(rule.thread, 12.0 if width < 70 else 16.0)
    )
    normal, along = (math.cos(angle), 0.0, math.sin(angle)), (math.sin(angle), 0.0, -math.cos(angle))
    return Window(Placement((x, 0.0, z), normal, along).moved(z=screw.diameter), cover, screw.diameter)
