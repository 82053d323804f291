"""The two halves of a cast housing: the outside is fused, and then hollowed and drilled."""

from __future__ import annotations

import math

from gearcad.drivetrain.hardware import ScrewCircle
from gearcad.drivetrain.hardware_housing import Bore, Circle, Housing, HousingHalf, Neck, Rib, Slab
from gearcad.geometry.placement import Placement
from gearcad.shapes.hardware.profiles import END_VIEW, SIDE_VIEW, hull, outline, rectangle, rod, rods, turned
from gearcad.shapes.tree import Cut, Extrude, Fuse, Placed, Profile, Shape, circle

_DRAFT = math.tan(math.radians(3))


def housing_shape(part: HousingHalf) -> Shape:
    housing, up = part.housing, 1 if part.half == "upper" else -1
    shell = housing.shell
    # Everything runs on past the split and is cut off there, which spares the Booleans coincident faces.
    beyond = 2 * (shell.rounding + shell.wall)
    if up > 0:
        ends = (
            Circle(shell.start + shell.corner, -beyond, shell.corner),
            Circle(shell.end - shell.corner, -beyond, shell.corner),
        )
        circles = [*shell.arch, *ends]
    else:
        ends = (
            Circle(shell.end - shell.corner, beyond, shell.corner),
            Circle(shell.start + shell.corner, beyond, shell.corner),
        )
        circles = [*ends, *shell.sump]
    outside = housing.outer_half_width
    walls = hull([each.grown(shell.wall) for each in circles])
    solids = [
        _across(walls, outside, shell.rounding + shell.wall),
        _slab(housing.flange, up, 3.0),
        *(_slab(pad, up, 2.0) for pad in housing.pads),
        *(_boss(housing, bore, up) for bore in housing.bores),
    ]
    tools: list[Shape] = []
    for bore in housing.bores:
        tools += _bore(housing, bore, up)
    if housing.neck:
        solids.append(_neck(housing, housing.neck, up))
        tools += _neck_holes(housing, housing.neck, up)
    tools += [rod(hole.size.hole, -up, up * (hole.height + 1), hole.x, hole.y) for hole in housing.bolts]
    tools += rods(housing.dowel_diameter, -up, up * (housing.flange.height + 1), housing.dowels)
    more_solids, more_tools = _upper_features(housing) if up > 0 else _lower_features(housing)
    # Three cuts are quicker than one, in which the tools would also be intersected with each other.
    block = Cut(Fuse((*solids, *more_solids)), (_other_half(housing, up),))
    hollow = Cut(block, (_across(hull(circles), shell.half_width, shell.rounding),))
    return Cut(hollow, (*tools, *more_tools))


def _across(profile: Profile, half_width: float, rounding: float = 0.0) -> Shape:
    """An outline of the side view, drawn out to both sides."""
    return Placed(Extrude(profile, -half_width, half_width, rounding=rounding), SIDE_VIEW)


def _rising(first: float, second: float) -> tuple[float, float]:
    return min(first, second), max(first, second)


def _slab(slab: Slab, up: int, below: float) -> Shape:
    plan = rectangle(slab.start, slab.end, -slab.half_width, slab.half_width, slab.corner)
    return Extrude(plan, *_rising(-up * below, up * slab.height))


def _other_half(housing: Housing, up: int) -> Shape:
    size = 3 * (housing.flange.end - housing.flange.start + housing.shaft_height + housing.face)
    return Extrude(rectangle(-size, size, -size, size), *_rising(0.0, -up * size))


def _on_axis(x: float, up: int) -> Placement:
    """Along Y, with the seam of a turned solid in the half that is cut away."""
    return Placement((x, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, -up))


def _boss(housing: Housing, bore: Bore, up: int) -> Shape:
    face, wall, radius = housing.face, housing.outer_half_width - 1, bore.boss_diameter / 2
    root = radius + _DRAFT * (face - wall)
    section = [(0.0, -face), (radius, -face), (root, -wall), (root, wall), (radius, face), (0.0, face)]
    return Placed(turned(section), _on_axis(bore.x, up))


def _tapped(screws: ScrewCircle, frame: Placement, up: int) -> list[Shape]:
    """This half's holes in a face whose outward normal is the frame's Z."""
    points = [(x, y) for x, y in screws.points if up * frame.point((x, y, 0.0))[2] > 0]
    return [Placed(hole, frame) for hole in rods(screws.size.diameter, -screws.tapped_depth, 1.0, points)]


def _bore(housing: Housing, bore: Bore, up: int) -> list[Shape]:
    tools: list[Shape] = []
    for side, shoulder in zip((-1, 1), bore.shoulders, strict=True):
        radius, end = bore.diameter / 2, side * (housing.face + 1)
        inside, seat = side * (housing.shell.half_width - 1), side * (housing.shell.half_width + housing.setback)
        lip = bore.shoulder_diameter / 2
        inner_end = [(radius, seat), (lip, seat), (lip, inside)] if shoulder else [(radius, inside)]
        tools.append(Placed(turned([(0.0, end), (radius, end), *inner_end, (0.0, inside)]), _on_axis(bore.x, up)))
        tools += _tapped(bore.screws, Placement((bore.x, side * housing.face, 0.0), (0.0, side, 0.0)), up)
    return tools


def _along_neck(up: int) -> Placement:
    return Placement(z_axis=(1.0, 0.0, 0.0), x_axis=(0.0, 0.0, -up))


def _neck(housing: Housing, neck: Neck, up: int) -> Shape:
    return Placed(rod(neck.boss_diameter, neck.face, housing.shell.start - 1), _along_neck(up))


def _neck_holes(housing: Housing, neck: Neck, up: int) -> list[Shape]:
    frame = Placement((neck.face, 0.0, 0.0), (-1.0, 0.0, 0.0), (0.0, 1.0, 0.0))
    bore = Placed(rod(neck.diameter, neck.face - 1, housing.shell.start + 1), _along_neck(up))
    return [bore, *_tapped(neck.screws, frame, up)]


def _rib(housing: Housing, rib: Rib, half_outline: list[tuple[float, float]]) -> Shape:
    profile = outline([*half_outline, *((-y, z) for y, z in reversed(half_outline))])
    return Placed(Extrude(profile, rib.x - housing.rib_thickness / 2, rib.x + housing.rib_thickness / 2), END_VIEW)


def _upper_features(housing: Housing) -> tuple[list[Shape], list[Shape]]:
    shell, window, well, cover = housing.shell, housing.window, housing.well, housing.window.cover
    solids = [
        _rib(
            housing,
            rib,
            [(housing.rib_reach, 2.0), (housing.rib_reach, rib.shoulder + 2), (housing.outer_half_width - 1, rib.top)],
        )
        for rib in housing.ribs
        if rib.top
    ]
    tools: list[Shape] = []
    for eye in housing.eyes:
        solids.append(_across(hull([eye.ring, eye.root]), eye.thickness / 2))
        tools.append(_across(circle(eye.hole, eye.ring.x, eye.ring.z), eye.thickness / 2 + 1))

    x, y, through = cover.length / 2, cover.width / 2, window.pad + shell.wall
    pad = Extrude(rectangle(-x - 1, x + 1, -y - 1, y + 1, cover.margin / 2 + 1), 1 - through, 0.0)
    x, y = x - cover.margin, y - cover.margin
    opening = Extrude(rectangle(-x, x, -y, y, min(cover.margin / 2, 0.8 * x, 0.8 * y)), -through - 1, 1.0)
    screw_holes = rods(cover.screw.diameter, 2 - through, 1.0, cover.points)
    solids.append(Placed(pad, window.placement))
    tools += [Placed(tool, window.placement) for tool in (opening, *screw_holes)]

    solids.append(rod(1.8 * well.thread, 1.0, well.seat, well.x, well.y))
    tools.append(rod(well.thread, -1.0, well.seat + 1, well.x, well.y))
    return solids, tools


def _lower_features(housing: Housing) -> tuple[list[Shape], list[Shape]]:
    shell, feet, well, drain = housing.shell, housing.feet, housing.well, housing.drain
    sole, instep = -housing.shaft_height, feet.thickness - housing.shaft_height
    corner = min(feet.bolt.diameter / 2, 0.4 * (feet.outer - feet.inner))
    rails = [
        rectangle(feet.start, feet.end, *_rising(side * feet.inner, side * feet.outer), corner) for side in (-1, 1)
    ]
    solids: list[Shape] = [Extrude(rail, sole, instep) for rail in rails]
    solids += [_rib(housing, rib, [(housing.rib_reach, instep - 1), (housing.rib_reach, -2.0)]) for rib in housing.ribs]
    tools = list(rods(feet.bolt.hole, sole - 1, instep + 1, [(x, side * y) for x, y in feet.holes for side in (-1, 1)]))

    inward = 1 if well.x < shell.start else -1
    wall = shell.start if inward > 0 else shell.end

    def pocket(radius: float, end: float) -> Profile:
        near, far = well.x - inward * radius, wall + inward * end
        low, high = well.y - radius, well.y + radius
        return outline(
            [(near, low, radius), (far, low, 0.45 * radius), (far, high, 0.45 * radius), (near, high, radius)]
        )

    outer = well.width / 2 + shell.wall
    solids.append(Extrude(pocket(outer, 0.45 * outer + 1), well.bottom - shell.wall, 8.0, rounding=0.35 * outer))
    tools.append(Extrude(pocket(well.width / 2, well.width / 2), well.bottom, 1.0))

    frame = Placement((0.0, 0.0, drain.z), (1.0, 0.0, 0.0), (0.0, 0.0, 1.0))
    solids.append(Placed(rod(drain.plug.collar_diameter + 3, shell.end - shell.corner - 1, drain.face), frame))
    tools.append(Placed(rod(drain.plug.diameter, shell.end - shell.corner - 4, drain.face + 1), frame))

    if neck := housing.neck:
        under, foot = 3 - neck.boss_diameter / 2, max(instep + shell.corner, -1.3 * neck.boss_diameter)
        if foot < under - 10:
            gusset = [
                (neck.face + 8, under),
                (neck.face + 8, under - 6),
                (shell.start - 2, foot),
                (shell.start - 2, under),
            ]
            solids.append(_across(outline(gusset), housing.rib_thickness / 2))
    return solids, tools
