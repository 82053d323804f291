"""What the meshes of cylindrical gears and of racks have in common."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from gearcad.drivetrain.contact import fault
from gearcad.drivetrain.parts import Part
from gearcad.findings import Check
from gearcad.geometry.gear import Gear
from gearcad.geometry.placement import Array, Placement

# Axes within this many degrees were meant to be parallel.
PARALLEL = 5.0
# A gap of this many mm across the face is more than the rounding of a placement.
_SKEW_GAP = 1e-3
Parts = tuple[Part[Any], Part[Any]]


def angle_between(first: Placement, second: Placement) -> float:
    """The angle between two axes in degrees, from 0 to 90."""
    return math.degrees(math.atan2(math.dist(first.axis * (cos := first.axis @ second.axis), second.axis), abs(cos)))


def common_width(first: Part[Any], second: Part[Any]) -> tuple[float, float]:
    """From and to which z of the first gear the second one's faces reach."""
    faces = first.placement.local(second.placement.point([(0, 0, 0), (0, 0, second.item.width)]))[:, 2]
    return max(float(faces.min()), 0.0), min(float(faces.max()), first.item.width)


def mismatches(parts: Parts, helix_angle: float) -> list[Check]:
    """Why these two cannot mesh at all. `helix_angle` is the one that the second should have."""
    first, second = parts[0].item, parts[1].item
    wanted = {"module": first.module, "pressure_angle": first.pressure_angle, "helix_angle": helix_angle + 0.0}
    faults = []
    for name, value in wanted.items():
        if not math.isclose(found := getattr(second, name), value, rel_tol=1e-6, abs_tol=1e-6):
            wrong_hand = name == "helix_angle" and math.isclose(found, -value, rel_tol=1e-6)
            message = (
                f"{parts[1].name} has {name} = {found:g}{', the wrong hand' if wrong_hand else ''}; use {value:g}."
            )
            faults.append(fault("hand" if wrong_hand else name, parts, found, value, message))
    if first.double_helical != getattr(second, "double_helical", False):
        faults.append(fault("double_helical", parts, None, None, "Only one of them is double helical. Make both so."))
    return faults


def skew_faults(parts: Parts, skew: float, width: float) -> tuple[Check, ...]:
    limit = math.degrees(_SKEW_GAP / width)
    message = f"The axes are skewed by {skew:.3g}°, which the rating does not allow for. Make them parallel."
    return (fault("skew", parts, skew, limit, message),) if skew > limit else ()


def teeth_at(part: Part[Any], point: Array) -> bool:
    """Whether a sector or a rack still has a tooth within a pitch of the point."""
    gear = part.item
    phase = gear.tooth_phase(part.placement.local(point))
    count = gear.sector_teeth if isinstance(gear, Gear) else gear.teeth
    if count is None:
        return True
    from_middle = phase - (0.5 if count % 2 == 0 else 0.0)
    if isinstance(gear, Gear):
        from_middle = math.remainder(from_middle, gear.teeth)
    return bool(np.abs(from_middle) <= (count + 1) / 2)
