"""The body of a bevel gear behind its teeth: back cone, hub, faces and mounting distance."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

from gearcad.errors import DesignError
from gearcad.geometry.basic_rack import rounded_down, rounded_up
from gearcad.geometry.blank import hub_diameter_for
from gearcad.geometry.toothed import THINNEST, Bored

if TYPE_CHECKING:
    from gearcad.geometry.bevel import BevelGear

# Assumptions, each reported with the key that overrides it.
HUB_LENGTH_BORES = 1.2  # within the 0.8 to 1.5 of Stoica and Leduc fig. 16.3
HUB_OVERHANG_SHARE = 0.25  # of the hub's diameter: the least that a hub of open length stands out

Point = tuple[float, float]


@dataclass(frozen=True)
class BevelBlank:
    """`back` runs in (radius, z) from the outer root to the rim of the back face, `front` from the inner root to
    the rim of the front face. A `hub_diameter` of 0 means that there is no hub."""

    apex_height: float
    hub_diameter: float
    back: tuple[Point, ...]
    front: tuple[Point, ...]


def blank_of(gear: BevelGear) -> BevelBlank:
    """The back cone runs on for one tooth depth below the root, or less where the hub or the bore is in the way."""
    sin, cos = math.sin(gear.delta), math.cos(gear.delta)
    # `heel`, `toe`, `shoulder` and `apex` are distances from the apex along the axis.
    heel_r, heel = map(float, gear.cone_point(gear.R_e, gear.delta_f))
    toe_r, toe = map(float, gear.cone_point(gear.R_i, gear.delta_f))
    _refuse_impossible_hub(gear, heel_r, toe_r)
    inner = gear.hub_diameter / 2 if gear.hub_diameter else (heel_r + gear.hole_diameter / 2) / 2
    backing = min(gear.h, (heel_r - inner) / cos if cos > 0 else math.inf)
    shoulder = max(heel + backing * sin, toe + gear.h / 2 if gear.delta_f > math.pi / 2 else toe)
    apex = _apex_height(gear, shoulder, max(heel, toe), toe)
    if apex < shoulder + THINNEST:
        shoulder = (max(heel, toe) + apex) / 2 if gear.hub_diameter else apex
    if shoulder < heel + backing * sin + THINNEST:
        backing = (shoulder - heel) / sin
    rim = heel_r - backing * cos
    back = [(heel_r, apex - heel), (rim, apex - heel - backing * sin), (rim, apex - shoulder)]
    hub = 0.0
    if apex > shoulder:
        usual = max(hub_diameter_for(gear.bore), gear.hole_diameter + gear.h) if gear.bore else rim
        hub = gear.hub_diameter or min(usual, 2 * rim)
        back += [(hub / 2, apex - shoulder), (hub / 2, 0.0)]
    corners = [point for point, after in pairwise(back) if math.dist(point, after) > THINNEST / 10] + back[-1:]
    return BevelBlank(apex, hub, tuple(corners), _front(gear, (toe_r, apex - toe), max(heel - toe, 0.0)))


def _refuse_impossible_hub(gear: BevelGear, heel_r: float, toe_r: float) -> None:
    gear._validate_bore(2 * toe_r, "root circle at the small end")
    if gear.hub_diameter:
        if gear.hub_diameter > 2 * (heel_r - THINNEST):
            raise DesignError(
                f"hub_diameter = {gear.hub_diameter:g} reaches the root; "
                f"use at most {rounded_down(2 * (heel_r - THINNEST), 2)} mm"
            )
        gear._validate_bore(gear.hub_diameter, "hub")


def refuse_long_bore_chamfer(gear: Bored, length: float) -> None:
    if gear.bore_chamfer > (longest := length / 2 - THINNEST):
        raise DesignError(
            f"bore_chamfer = {gear.bore_chamfer:g} leaves no bore; use at most {rounded_down(longest)} mm"
        )


def _apex_height(gear: BevelGear, shoulder: float, deepest_root: float, toe: float) -> float:
    least = deepest_root + 4 * THINNEST
    if gear.mounting_distance is not None:
        if gear.mounting_distance < least:
            raise DesignError(
                f"mounting_distance = {gear.mounting_distance:g} puts the back face among the teeth; "
                f"use at least {rounded_up(least, 2)} mm"
            )
        return gear.mounting_distance
    if gear.hub_length:
        if toe + gear.hub_length < least:
            raise DesignError(
                f"hub_length = {gear.hub_length:g} puts the back face among the teeth; use at least "
                f"{rounded_up(least - toe, 2)} mm, or give mounting_distance too, which recesses the front face"
            )
        return toe + gear.hub_length
    if gear.hub_diameter:
        return max(shoulder + HUB_OVERHANG_SHARE * gear.hub_diameter, toe + HUB_LENGTH_BORES * (gear.bore or 0.0))
    return shoulder


def _front(gear: BevelGear, toe: Point, deepest: float) -> tuple[Point, ...]:
    """The front face lies at the inner root, or follows the front cone down to `hub_length`.

    A recess is at most `deepest`, the level of the outer root, so that it cannot part the rim from the hub.
    """
    if gear.hub_length is None or gear.mounting_distance is None or abs(toe[1] - gear.hub_length) < THINNEST:
        return (toe,)
    slope = math.cos(gear.delta) / math.sin(gear.delta)
    room = toe[0] - gear.hole_diameter / 2 - THINNEST
    shortest = toe[1] - (min(deepest, room / slope) if slope > 0 else deepest)
    if not shortest <= gear.hub_length <= toe[1]:
        raise DesignError(
            f"hub_length = {gear.hub_length:g} does not fit mounting_distance = {gear.mounting_distance:g}; "
            f"use from {rounded_up(min(shortest, toe[1] - 0.001))} to {rounded_down(toe[1])} mm, "
            "or leave one of the two out"
        )
    return toe, (toe[0] - (toe[1] - gear.hub_length) * slope, gear.hub_length)
