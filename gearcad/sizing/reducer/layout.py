"""Places sized stages and shafts in their housing."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from gearcad.drivetrain.hardware_housing import Bore, Circle, Housing, Neck
from gearcad.drivetrain.meshes import phased
from gearcad.drivetrain.parts import Part
from gearcad.drivetrain.reducer_service import Cooling, Service
from gearcad.elements.pulleys import Pulley
from gearcad.elements.steels import find_steel
from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry.placement import Placement
from gearcad.rating.materials import material_of
from gearcad.sizing.reducer import cartridge, fittings, lines
from gearcad.sizing.reducer.draft import facing
from gearcad.sizing.reducer.duty import Duty
from gearcad.sizing.reducer.ends import End, design_end, drive_parts, toward_motor
from gearcad.sizing.reducer.housing import arch_round, build_housing, least_neck_length, neck_pad_half_width, pad_radius
from gearcad.sizing.reducer.hubs import Mounted, TooTight, mount
from gearcad.sizing.reducer.lines import Station
from gearcad.sizing.reducer.proportions import Proportions, oil_levels, proportions, shell_for
from gearcad.sizing.reducer.shafts import ShaftSize
from gearcad.sizing.reducer.stages import Stage

_LETTERS = ("AB", "CD", "EF")
_SETTLING = 25.0  # under the lowest wheel, where wear debris lies undisturbed


@dataclass(frozen=True)
class Choices:
    """Everything that the layout follows from."""

    duty: Duty
    stages: Sequence[Stage]
    shafts: Sequence[ShaftSize]
    oil_grade: float
    cooling_ribs: bool
    cooling: Cooling


@dataclass(frozen=True)
class Layout:
    """`gears` lists those of each shaft, and `ends` is by the shaft's name."""

    parts: tuple[Part[Any], ...]
    housing: Housing
    gears: Sequence[Sequence[Mounted]]
    ends: dict[str, End]


def lay_out(choices: Choices, findings: Findings) -> Layout:
    duty, stages = choices.duty, choices.stages
    gears: list[list[Mounted]] = [[] for _ in choices.shafts]
    for index, stage in enumerate(stages):
        for member in (0, 1):
            gears[index + member].append(mount(stage, index, member, choices.shafts[index + member], duty.criteria))
    size = max(stage.a or 0.45 * (stage.gears[0].d + stage.gears[1].d) for stage in stages)
    rule = proportions(size, duty, findings)
    levels = oil_levels(stages, duty.spec.oil_depth)
    build = _bevel if duty.spec.type == "bevel" else _parallel
    parts, housing, ends, input_end = build(choices, gears, rule, levels, findings)
    if duty.spec.show_drive:
        pulley = next((part for part in parts if isinstance(part.item, Pulley)), None)
        parts += drive_parts(duty, pulley, input_end, ends["input_shaft"])
    parts += fittings.housing_parts(housing, levels[1])
    order = {name: number for number, name in enumerate(name for stage in stages for name in stage.names)}
    return Layout(tuple(sorted(parts, key=lambda part: order.get(part.name, len(order)))), housing, gears, ends)


Placed = tuple[list[Part[Any]], Housing, dict[str, End], Placement]


def _parallel(
    choices: Choices, gears: list[list[Mounted]], rule: Proportions, levels: tuple[float, float], findings: Findings
) -> Placed:
    """The input end points to −Y and the output end to +Y. Each stage lies far from the end that its torque uses."""
    stages, shafts = choices.stages, choices.shafts
    xs = [sum(stage.a for stage in stages[:number]) for number in range(len(shafts))]
    end_sides = [-1, *[0] * (len(shafts) - 2), 1]
    bores = [lines.bore_for(size, x, side) for size, x, side in zip(shafts, xs, end_sides, strict=True)]
    _refuse_crowding(stages, shafts, bores, rule)

    pairs = [(gears[index][-1], gears[index + 1][0]) for index in range(len(stages))]
    bands = [max(each.span[1] - each.span[0] for each in pair) for pair in pairs]
    collars = [lines.collar_room(size) for size in shafts]
    between = math.ceil(max(collars[1] + 6, rule.clearance + 2))
    width = sum(bands) + between * (len(stages) - 1)
    middles = [0.0] if len(stages) == 1 else [(width - bands[0]) / 2, (bands[1] - width) / 2]
    stations: list[list[Station]] = [[] for _ in shafts]
    for index, (pair, middle) in enumerate(zip(pairs, middles, strict=True)):
        for member, mounted in enumerate(pair):
            side = (1 if middle > 0 else -1) if middle else (-1 if member else 1)
            stations[index + member].append(Station(mounted, middle - mounted.gear.width / 2, side))

    tips = [max(each.gear.d_a for each in own) / 2 for own in gears]
    radii = [
        max(tip + rule.clearance + 0.5, pad_radius(bores, bore, rule)) for tip, bore in zip(tips, bores, strict=True)
    ]
    arch = arch_round([Circle(x, 0.0, radius) for x, radius in zip(xs, radii, strict=True)])
    half_width = width / 2 + max(rule.clearance + 0.5, max(collars) + 4 - rule.setback)
    lowest = -max(max(tips) + max(_SETTLING, rule.clearance + 1), max(bore.boss_diameter for bore in bores) / 2 + 15)
    housing = _housing(choices, arch, half_width, lowest, bores, None, rule, levels)

    ends = _ends(choices, housing, (-1.0, 0.0, 0.0), findings)
    parts: list[Part[Any]] = []
    for number, (size, own) in enumerate(zip(shafts, stations, strict=True)):
        frame = lines.axis_frame(xs[number])
        if number:
            frame = _in_mesh(frame, own[0], next(part for part in parts if part.name == stages[number - 1].names[0]))
        steel = _steel(size, gears[number], choices.duty, findings)
        parts += lines.straddled_line(
            size, frame, own, housing, _LETTERS[number], ends.get(size.name), end_sides[number], steel
        )
    return parts, housing, ends, facing(lines.axis_frame(0.0), -lines.shoulder_position(housing), -1)


def _refuse_crowding(
    stages: Sequence[Stage], shafts: Sequence[ShaftSize], bores: Sequence[Bore], rule: Proportions
) -> None:
    for index, stage in enumerate(stages):
        needed = math.ceil((bores[index].boss_diameter + bores[index + 1].boss_diameter) / 2 + 2)
        names = " and ".join(size.bearing.designation for size in shafts[index : index + 2])
        if stage.a < needed:
            message = (
                f"the covers of the bearings {names} need a centre distance of {needed} mm, and it is {stage.a:.5g} mm"
            )
            raise TooTight(index, needed / stage.a, message)
    if len(stages) > 1:
        for index, gear, size in ((1, stages[0].gears[1], shafts[2]), (0, stages[1].gears[0], shafts[0])):
            body = 0.0 if index else lines.stout_diameter(size)
            needed = math.ceil(
                (gear.d_a + max(lines.collar_diameter(size), size.abutment, body)) / 2 + rule.clearance / 2
            )
            if stages[index].a < needed:
                message = f"the {size.name} needs a centre distance of {needed} mm to clear the other stage's gear"
                raise TooTight(index, needed / stages[index].a, message)


def _bevel(
    choices: Choices, gears: list[list[Mounted]], rule: Proportions, levels: tuple[float, float], findings: Findings
) -> Placed:
    """The apex is the origin. The pinion comes from −X, the wheel lies at −Y, and the output end points to +Y."""
    (pinion,), (wheel,) = gears
    first, second = choices.shafts
    if (collar := lines.collar_diameter(second)) / 2 + rule.clearance / 2 > (
        room := pinion.gear.apex_height - pinion.gear.height
    ):
        message = f"the pinion's small end leaves no room for the output shaft's collar of Ø{collar:g} mm"
        raise TooTight(0, (collar + rule.clearance) / 2 / room, message)
    bore = lines.bore_for(second, 0.0, 1)
    radius = math.ceil(max(wheel.gear.d_a / 2 + rule.clearance + 0.5, pad_radius([bore], bore, rule)))
    start = -math.ceil(max(radius + 3, pinion.gear.apex_height + rule.clearance + 0.5, 75))
    plan = cartridge.plan_overhang(
        pinion, wheel.gear, first, rule.clearance, start - rule.wall - least_neck_length(rule)
    )
    boss, tip = plan.neck.boss_diameter / 2, pinion.gear.d_a / 2
    corner = round(max(0.3 * radius, rule.corner))
    top = math.ceil(max(radius, boss + corner + 2, tip + rule.clearance + corner / 2))
    arch = Circle(0.0, 0.0, radius), Circle(start + corner, top - corner, corner)
    half_width = max(
        max(wheel.gear.apex_height, tip) + rule.clearance + 0.5,
        neck_pad_half_width(plan.neck.boss_diameter, rule) + 3 - rule.wall,
    )
    lowest = -max(
        max(wheel.gear.d_a / 2, tip) + max(_SETTLING, rule.clearance + 1), max(boss, bore.boss_diameter / 2) + 20
    )
    housing = _housing(choices, arch, half_width, lowest, [bore], plan.neck, rule, levels)

    ends = _ends(choices, housing, (0.0, -1.0, 0.0), findings)
    parts = cartridge.overhung_line(plan, ends[first.name], _steel(first, [pinion], choices.duty, findings))
    station = Station(wheel, -wheel.gear.apex_height, -1)
    frame = _in_mesh(lines.axis_frame(0.0), station, next(part for part in parts if part.name == pinion.name))
    steel = _steel(second, [wheel], choices.duty, findings)
    parts += lines.straddled_line(second, frame, [station], housing, _LETTERS[1], ends[second.name], 1, steel)
    return parts, housing, ends, cartridge.end_frame(plan)


def _housing(
    choices: Choices,
    arch: tuple[Circle, ...],
    half_width: float,
    lowest: float,
    bores: Sequence[Bore],
    neck: Neck | None,
    rule: Proportions,
    levels: tuple[float, float],
) -> Housing:
    duty = choices.duty
    shell, height = shell_for(arch, half_width, lowest, levels, rule, duty)
    depth = max(lines.boss_depth(size) for size in choices.shafts[-len(bores) :])
    asked = duty.spec.output_power, duty.spec.output_speed
    service = Service(*asked, levels[0], choices.oil_grade, choices.cooling, duty.motor, duty.belt, duty.catalogues)
    return build_housing(shell, height, bores, depth, neck, levels[1], rule, choices.cooling_ribs, service)


def _ends(
    choices: Choices, housing: Housing, motor_side: tuple[float, float, float], findings: Findings
) -> dict[str, End]:
    direction = toward_motor(choices.duty, housing.shaft_height, motor_side)
    return {size.name: design_end(size, choices.duty, direction, findings) for size in choices.shafts if size.end}


def _in_mesh(frame: Placement, station: Station, pinion: Part[Any]) -> Placement:
    """The frame, turned so that its wheel sits in the middle of the backlash."""
    wheel = Part(station.mounted.name, station.mounted.gear, frame.moved(z=station.y))
    return replace(frame, x_axis=phased(pinion, wheel).placement.x_axis)


def _steel(size: ShaftSize, gears: Sequence[Mounted], duty: Duty, findings: Findings) -> str | None:
    """None stands for the steel of a pinion that is cut on the shaft."""
    solid, given = next((each for each in gears if not each.key), None), size.steel
    if solid and not size.pins.steel:
        return None
    if solid and given and (own := find_steel(material_of(solid.gear).name)) and own != find_steel(given):
        raise DesignError(
            f'reducer.{size.name}: steel = "{given}" contradicts the {own.name} of the {solid.name}, which is cut on '
            "this shaft; leave steel out, and set the pinion's material"
        )
    return given or duty.criteria.take("shaft_steel", findings)
