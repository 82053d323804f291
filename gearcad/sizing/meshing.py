"""Brings two gears into mesh wherever they stand, and writes two that mesh as a `[pair]`."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from gearcad.drivetrain.meshes import phased
from gearcad.drivetrain.meshes.common import PARALLEL, angle_between
from gearcad.drivetrain.parts import Part
from gearcad.errors import DesignError
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.placement import Placement
from gearcad.geometry.rack import Rack
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.sizing.design import Design
from gearcad.sizing.resolve import resolve
from gearcad.sizing.specs import PairSpec

_TYPES = {(Gear, Gear): "cylindrical", (Gear, Rack): "rack", (BevelGear, BevelGear): "bevel", (Worm, WormWheel): "worm"}


def leads(first: Part[Any], second: Part[Any]) -> bool:
    """Whether `first` can be the pinion of a pair with `second`."""
    return (type(first.item), type(second.item)) in _TYPES and not getattr(first.item, "internal", False)


def pair_keys(pinion: Part[Any], wheel: Part[Any]) -> dict[str, Any]:
    """The `[pair]` keys that give these two gears unchanged. Helical gears on skew axes are a crossed pair."""
    if not leads(pinion, wheel):
        raise DesignError(
            f"{pinion.name} and {wheel.name} are kinds that do not mesh; take two gears of which at most one is a "
            "ring, a gear and a rack, two bevel gears, or a worm and its wheel"
        )
    keys: dict[str, Any] = {"type": _TYPES[type(pinion.item), type(wheel.item)]}
    for name, gear in (("pinion", pinion.item), ("wheel", wheel.item)):
        kept = ("shift", "tip_reduction", "pressure_angle", "helix_angle", "double_helical", "shaft_angle")
        keys[name] = {key: value for key in kept if (value := getattr(gear, key, None)) is not None} | gear.to_keys()
    if keys["type"] == "cylindrical" and not wheel.item.internal:
        helices = abs(pinion.item.helix_angle + wheel.item.helix_angle)
        if helices > 1e-6 and angle_between(pinion.placement, wheel.placement) > min(PARALLEL, helices / 2):
            keys["type"] = "crossed"
    if keys["type"] == "bevel":
        keys["shaft_angle"] = pinion.item.shaft_angle
    return keys


def meshed(first: Part[Any], second: Part[Any]) -> Part[Any]:
    """`second` in mesh with `first`, at the centre distance of their shifts, on the side where it stands now."""
    pinion, wheel = (first, second) if leads(first, second) else (second, first)
    keys = pair_keys(pinion, wheel)
    if keys["type"] == "crossed":
        keys["shaft_angle"] = abs(pinion.item.helix_angle + wheel.item.helix_angle)
    try:
        nominal = resolve(Design(pair=PairSpec.from_keys(keys))).drivetrain.parts[1].placement
    except DesignError as error:
        raise error.within(f"{pinion.name} as the pinion and {wheel.name} as the wheel") from None
    return beside(first, second, nominal if pinion is first else nominal.inverse())


def beside(first: Part[Any], second: Part[Any], nominal: Placement) -> Part[Any]:
    """`second` at `nominal` within `first`, but swung round to the side where it stands now, and phased."""
    now = first.placement.inverse() @ second.placement
    if isinstance(first.item, Rack):
        reach = (first.item.teeth - 1) * first.item.p_t / 2
        frame = first.placement.moved(y=min(max(now.origin[1], -reach), reach) - nominal.origin[1])
    else:
        bearing, wanted = _bearing(second.item, now), _bearing(second.item, nominal)
        frame = first.placement if bearing is None or wanted is None else first.placement.turned(bearing - wanted)
    return phased(first, replace(second, placement=frame @ nominal))


def _bearing(gear: Any, placement: Placement) -> float | None:
    """The angle about the frame's Z, in degrees, at which a gear lies; None for one on that axis."""
    rack = isinstance(gear, Rack)
    x, y, _ = placement.direction((-1.0, 0.0, 0.0)) if rack else placement.point((0.0, 0.0, gear.width / 2))
    return math.degrees(math.atan2(y, x)) if math.hypot(x, y) > 1e-6 else None
