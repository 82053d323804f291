"""The line of a bevel pinion: overhung, in a cartridge, on tapered bearings in O (Stoica and Leduc 16.2).

The apex of the pair is the origin, and the pinion's axis runs toward it along +X.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from gearcad.drivetrain.hardware import Cartridge, Shim, cover_floor
from gearcad.drivetrain.hardware_housing import Neck
from gearcad.drivetrain.parts import Part
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.placement import Placement
from gearcad.sizing.reducer import fittings
from gearcad.sizing.reducer.draft import Draft, facing, retainer_length
from gearcad.sizing.reducer.ends import End
from gearcad.sizing.reducer.fittings import SHIM
from gearcad.sizing.reducer.hubs import Mounted
from gearcad.sizing.reducer.shafts import ShaftSize

AXIS = Placement(z_axis=(1.0, 0.0, 0.0), x_axis=(0.0, 0.0, 1.0))
_COLLAR = 5.0


@dataclass(frozen=True)
class Overhang:
    """The x of the pinion's back face and of the faces of its two bearings, `front` being the nearer one's."""

    pinion: Mounted
    size: ShaftSize
    back: float
    front: float
    rear: float
    neck: Neck

    @property
    def shoulder(self) -> float:
        """The x at which the shaft end starts."""
        flange = SHIM + fittings.flange_thickness(self.neck.screws)
        return math.floor(self.neck.face - flange - fittings.cover_height(self.neck.screws) - 6)


def plan_overhang(
    pinion: Mounted, wheel: BevelGear, size: ShaftSize, clearance: float, nearest_face: float
) -> Overhang:
    """`nearest_face` is the x beyond which the neck has room for its bolts."""
    bearing, gear = size.bearing, pinion.gear
    back = -gear.apex_height
    front = math.floor(min(back - 4 - _COLLAR, -wheel.d_a / 2 - max(clearance + 1, _COLLAR + 5)))
    outer = math.ceil(bearing.outer_diameter * 1.08 + 9)
    screws = fittings.screws_round(outer)
    thickness = fittings.flange_thickness(screws)
    # The rear bearing's nut and the seal both lie within the cartridge, under the cover.
    to_face = retainer_length(size) + 2 - cover_floor(thickness, size.seal) - thickness - 2 * SHIM
    to_face = max(to_face, 7 - thickness - SHIM)
    overhang = back + gear.mean_height - front + bearing.centre
    length = max(
        2 * overhang + 2 * bearing.centre, 2.5 * size.journal, 2 * bearing.width + 10, front - nearest_face - to_face
    )
    rear = front - math.ceil(length)
    neck = Neck(math.floor(rear - to_face), outer, fittings.flange_diameter(screws) + 2, screws)
    return Overhang(pinion, size, back, front, rear, neck)


def overhung_line(plan: Overhang, end: End, steel: str | None) -> list[Part[Any]]:
    size, neck, bearing, pinion = plan.size, plan.neck, plan.size.bearing, plan.pinion
    draft, fillet = Draft(size, AXIS), bearing.fillet or 0.3
    journal_end = plan.rear - retainer_length(size)
    draft.turn(journal_end, plan.front, size.journal, fillet, "k6")
    # Relieved between the seats, so that the front bearing is not pressed along the whole shaft.
    draft.turn(plan.rear + bearing.width + 2, plan.front - bearing.width - 2, size.journal - 1, 0.5)
    draft.turn(plan.front, plan.front + _COLLAR, size.abutment, pinion.fillet)
    beside = min(size.abutment, pinion.neck)
    draft.turn(plan.front + _COLLAR, plan.back, beside, pinion.fillet)
    draft.turn(plan.back, plan.back + pinion.hub[1], beside + 2 * pinion.fillet, 0.0)
    draft.add(pinion.name, pinion.gear, plan.back)
    draft.add("bearing_A", bearing, plan.rear, 1)
    draft.add("bearing_B", bearing, plan.front, -1)
    draft.retain("A", plan.rear, -1)
    draft.extend(journal_end, plan.shoulder, -1, end)

    face = Placement((neck.face, 0.0, 0.0), (-1.0, 0.0, 0.0), (0.0, 1.0, 0.0))
    seat, thickness = neck.face - SHIM, fittings.flange_thickness(neck.screws)
    cartridge = Cartridge(
        bore=bearing.outer_diameter,
        outer_diameter=neck.diameter,
        length=plan.front - seat,
        flange_diameter=fittings.flange_diameter(neck.screws),
        flange_thickness=thickness,
        shoulder_diameter=size.housing_shoulder,
        shoulder=(seat - plan.front + bearing.width, seat - plan.rear - bearing.width),
        screws=neck.screws,
    )
    spigot = bearing.outer_diameter, size.housing_shoulder, plan.rear - seat + thickness - 2
    return [
        *draft.finished(steel),
        Part("cartridge", cartridge, face.moved(z=SHIM), draft.group),
        Part(
            "cartridge_shim", Shim(neck.diameter + 1, cartridge.flange_diameter, SHIM, neck.screws), face, draft.group
        ),
        *fittings.cover_parts("A", face.moved(z=SHIM + thickness), neck.screws, spigot, size.seal, SHIM + thickness),
    ]


def end_frame(plan: Overhang) -> Placement:
    return facing(AXIS, plan.shoulder, -1)
