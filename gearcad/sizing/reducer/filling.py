"""Writes every choice back into the design, so that sizing it again gives the same reducer."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from gearcad.rating.duty import RatingOptions
from gearcad.sizing.design import Design
from gearcad.sizing.reducer.ends import LONG_HUBS
from gearcad.sizing.reducer.layout import Choices, Layout
from gearcad.sizing.reducer.shafts import ShaftSize
from gearcad.sizing.reducer.spec import MotorSpec, ShaftSpec

# Keys that describe the duty or the manufacture: with these alone, a design that fails is no use to anybody.
_NOT_PINS = {
    *("type", "output_power", "output_speed", "life", "input_speed", "application_factor", "driving_machine"),
    *("driven_machine", "envelope_bearings", "show_drive", "material", "accuracy_grade", "synchronous_speed", "ratio"),
}


def has_pins(design: Design) -> bool:
    """Whether the user has fixed any size or part."""
    tables = [table.to_keys() for table in (design.reducer, design.motor, design.belt) if table]
    return any(value != {} and name not in _NOT_PINS for table in tables for name, value in table.items())


def filled_design(design: Design, choices: Choices, layout: Layout) -> Design:
    duty, housing = choices.duty, layout.housing
    shafts: dict[str, Any] = {
        size.name: _filled_shaft(size, layout, keyed=any(mounted.key for mounted in gears))
        for size, gears in zip(choices.shafts, layout.gears, strict=True)
    }
    reducer = replace(
        duty.spec,
        efficiency=duty.efficiency,
        stages=tuple(stage.filled for stage in choices.stages),
        wall=housing.shell.wall,
        gear_clearance=housing.gear_clearance,
        shaft_height=housing.shaft_height,
        cooling_ribs=choices.cooling_ribs,
        cooling=choices.cooling,
        **shafts,
    )
    motor, belt = design.motor, design.belt
    if duty.motor:
        motor = MotorSpec(synchronous_speed=duty.motor.synchronous_speed, designation=duty.motor.designation)
    if duty.belt and belt:
        drive: dict[str, Any] = duty.belt.to_keys() | {"length": None if belt.centre_distance else duty.belt.length}
        belt = replace(belt, **drive)
    rating = replace(design.rating or RatingOptions(), viscosity=choices.oil_grade)
    return replace(design, reducer=reducer, motor=motor, belt=belt, rating=rating)


def _filled_shaft(size: ShaftSize, layout: Layout, keyed: bool) -> ShaftSpec:
    shaft = next(part.item for part in layout.parts if part.name == size.name)
    filled = replace(size.pins, bearing=size.bearing.designation, arrangement=size.arrangement, steel=shaft.steel)
    if keyed:
        filled = replace(filled, seat_diameter=size.seat)
    if size.seal:
        coupling = layout.ends[size.name].coupling
        filled = replace(filled, end_diameter=size.end, seal_diameter=size.seal.bore)
        if coupling:
            filled = replace(filled, coupling=coupling.type, coupling_size=coupling.designation.split(LONG_HUBS)[0])
    return filled
