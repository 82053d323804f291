"""The body of a cylindrical gear: hub, web, rim, holes and shaft (Stoica and Leduc 16.1)."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from gearcad.errors import DesignError
from gearcad.geometry.basic_rack import rounded_down, rounded_up
from gearcad.geometry.toothed import THINNEST
from gearcad.schema import shown

if TYPE_CHECKING:
    from gearcad.geometry.gear import Gear

# Assumptions, each reported with the key that overrides it.
RING_RIM_MODULES = 4.0  # over the 3.5 m_n that ISO 9084 4.1.4 asks for
HOLE_SHARE = 0.6  # of the room that a lightening hole has


@dataclass(frozen=True)
class Body:
    """Diameters and heights in mm. A diameter of 0 means that the feature is absent."""

    hub_diameter: float = 0.0  # or the diameter of the shaft that the teeth are cut on
    hub_start: float = 0.0
    hub_end: float = 0.0
    rim_diameter: float = 0.0  # inside the rim of a webbed gear; outside a ring
    hole_circle: float = 0.0
    hole_diameter: float = 0.0
    hole_angles: tuple[float, ...] = ()  # in radians; none lies on +X, where the keyway is


def hub_diameter_for(bore: float) -> float:
    """D_B = 1.5 d + 10 (Stoica and Leduc fig. 16.3)."""
    return 1.5 * bore + 10


def rim_thickness_for(module: float) -> float:
    """s = 2.5 m + 2 (Stoica and Leduc fig. 16.3)."""
    return 2.5 * module + 2


def body_of(gear: Gear) -> Body:
    if gear.internal:
        return Body(rim_diameter=gear.rim_diameter or gear.d_f + 2 * RING_RIM_MODULES * gear.module)
    wants_hub = gear.hub_length or gear.web_thickness or gear.lightening_holes or gear.sector_teeth
    hub = gear.shaft_diameter or gear.hub_diameter or 0.0
    if wants_hub and not hub:
        hub = min(hub_diameter_for(gear.bore or 0.0), (gear.hole_diameter + gear.d_f) / 2)
    length = gear.shaft_length or gear.hub_length or gear.width
    offset = gear.shaft_offset if gear.shaft_diameter else gear.hub_offset
    start = (gear.width - length) / 2 if offset is None else offset
    if not (gear.web_thickness or gear.lightening_holes):
        return Body(hub, start, start + length)
    rim = gear.d_f - 2 * (gear.rim_thickness or rim_thickness_for(gear.module))
    holes = gear.lightening_holes and (gear.lightening_diameter or HOLE_SHARE * _hole_room(gear, hub, rim))
    angles = tuple(math.tau * (hole + 0.5) / gear.lightening_holes for hole in range(gear.lightening_holes))
    return Body(hub, start, start + length, rim, (hub + rim) / 2, holes, angles)


def _hole_room(gear: Gear, hub: float, rim: float) -> float:
    """The diameter at which the holes would touch the hub and the rim, or each other."""
    return min((rim - hub) / 2, (hub + rim) / 2 * math.sin(math.pi / max(gear.lightening_holes, 2)))


def refuse_keys_without(gear: Gear, needs: Mapping[str, tuple[Any, str]]) -> None:
    """Refuses each key that is set although what it needs is not there."""
    faults = [
        f"{name} = {shown(getattr(gear, name))} needs {what}; change that, or leave {name} out"
        for name, (present, what) in needs.items()
        if getattr(gear, name) and not present
    ]
    if faults:
        raise DesignError(*faults)


def refuse_impossible_blank(gear: Gear) -> None:
    external = (not gear.internal, "an external gear")
    whole = (not gear.internal and not gear.sector_teeth, "a whole external gear")
    solid = not (gear.bore or gear.hub_diameter or gear.hub_length or gear.internal or gear.sector_teeth)
    refuse_keys_without(
        gear,
        dict.fromkeys(("bore", "keyway", "bore_chamfer", "hub_diameter"), external)
        | dict.fromkeys(("hub_length", "web_thickness", "lightening_holes"), whole)
        | {
            "hub_offset": (gear.hub_length, "a hub_length"),
            "rim_thickness": (gear.web_thickness or gear.lightening_holes, "a web_thickness or lightening_holes"),
            "lightening_diameter": (gear.lightening_holes, "lightening_holes"),
            "shaft_diameter": (
                solid and gear.shaft_length,
                "a shaft_length, on a whole external gear without bore or hub",
            ),
            "shaft_length": (gear.shaft_diameter, "a shaft_diameter"),
            "shaft_offset": (gear.shaft_diameter, "a shaft_diameter"),
            "centre_gap": (not gear.sector_teeth, "a whole gear, not a sector"),
        },
    )
    _refuse_impossible_width(gear)
    if gear.sector_teeth and gear.sector_teeth >= gear.teeth:
        raise DesignError(f"sector_teeth = {gear.sector_teeth} is the whole gear; use fewer than {gear.teeth}")
    # Faces and bores must stay clear of both the root and the end chamfer.
    room = gear.d_a - 2 * gear.sign * max(gear.h, gear.end_chamfer)
    if gear.internal:
        if gear.body.rim_diameter < room + 2 * THINNEST:
            raise DesignError(
                f"rim_diameter = {gear.body.rim_diameter:g} leaves no rim outside the root and the end chamfer; "
                f"use more than {rounded_up(room + 2 * THINNEST, 2)} mm"
            )
        return
    if room < 2 * THINNEST:
        raise DesignError(f"end_chamfer = {gear.end_chamfer:g} reaches the axis; use less than {gear.h:.3g} mm")
    gear._validate_bore(room, "root circle" if gear.end_chamfer <= gear.h else "end chamfer")
    if 2 * gear.bore_chamfer + THINNEST > (length := gear.hub_length or gear.width):
        raise DesignError(f"bore_chamfer = {gear.bore_chamfer:g} leaves no bore; use less than {length / 2:g} mm")
    if gear.body.hub_diameter:
        _refuse_impossible_hub(gear, room)


def _refuse_impossible_width(gear: Gear) -> None:
    if gear.centre_gap and not 2 * THINNEST <= gear.centre_gap <= gear.width - 0.1:
        raise DesignError(
            f"centre_gap = {gear.centre_gap:g} does not fit; use 0, or from {2 * THINNEST:g} to {gear.width - 0.1:g} mm"
        )
    for name in ("tip_chamfer", "end_chamfer"):
        if 0 < getattr(gear, name) < THINNEST:
            raise DesignError(
                f"{name} = {getattr(gear, name):g} is too small to model; use 0, or {THINNEST} mm or more"
            )
    apex = gear.double_helical and not gear.centre_gap
    reach = (gear.helix_width if apex else gear.helix_width / 2) - THINNEST
    if gear.sector_teeth and gear.end_chamfer:
        reach = min(reach, gear.h - THINNEST)
    if gear.end_chamfer > reach:
        raise DesignError(f"end_chamfer = {gear.end_chamfer:g} is too large; use at most {rounded_down(reach)} mm")
    shortest, longest = gear.end_chamfer + THINNEST, gear.helix_width / 2 - THINNEST
    length = gear.end_relief_length or 1.5 * gear.end_chamfer
    if gear.end_relief and length and not shortest <= length <= longest:
        raise DesignError(
            f"end_relief_length = {length:g} must reach past the end chamfer and stop before the middle; "
            f"use from {rounded_up(shortest)} to {rounded_down(longest)} mm, or a smaller end_chamfer"
        )


def _refuse_impossible_hub(gear: Gear, room: float) -> None:
    body, name = gear.body, "shaft" if gear.shaft_diameter else "hub"
    if body.hub_diameter > room - 2 * THINNEST:
        raise DesignError(
            f"{name}_diameter = {body.hub_diameter:g} reaches the root or the end chamfer; "
            f"use at most {rounded_down(room - 2 * THINNEST, 2)} mm"
        )
    gear._validate_bore(body.hub_diameter, "hub")
    if gear.web_thickness and gear.web_thickness > gear.width - 2 * THINNEST:
        raise DesignError(f"web_thickness = {gear.web_thickness:g} must be less than the width of {gear.width:g} mm")
    inset = (gear.width - gear.web_thickness) / 2 if gear.web_thickness else 0.0
    if body.hub_start > inset + 1e-9 or body.hub_end < gear.width - inset - 1e-9:
        raise DesignError(
            f"{name}_length = {body.hub_end - body.hub_start:g} from z = {body.hub_start:g} must cover "
            f"z = {inset:g} to {gear.width - inset:g}; use a longer {name}, or another {name}_offset"
        )
    if body.rim_diameter or gear.web_thickness or gear.lightening_holes:
        if not body.hub_diameter + 4 * THINNEST < body.rim_diameter < room - 2 * THINNEST:
            raise DesignError(
                f"rim_thickness = {(gear.d_f - body.rim_diameter) / 2:g} leaves no web between the hub "
                f"(Ø{body.hub_diameter:g} mm) and the teeth; use a thinner rim or a smaller hub_diameter, "
                "or leave out web_thickness and lightening_holes"
            )
        largest = _hole_room(gear, body.hub_diameter, body.rim_diameter) - 2 * THINNEST
        if body.hole_diameter > largest:
            raise DesignError(
                f"lightening_diameter = {body.hole_diameter:g} does not fit the web; "
                f"use at most {rounded_down(largest, 2)} mm, or fewer lightening_holes"
            )
