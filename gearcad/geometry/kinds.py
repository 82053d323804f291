"""The gear types by the names that design files give them."""

from __future__ import annotations

from typing import Literal

from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.rack import Rack
from gearcad.geometry.toothed import Toothed
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_wheel import WormWheel

GearType = Literal["cylindrical", "rack", "bevel", "worm", "worm_wheel"]
GEAR_TYPES: dict[str, type[Toothed]] = {
    "cylindrical": Gear,
    "rack": Rack,
    "bevel": BevelGear,
    "worm": Worm,
    "worm_wheel": WormWheel,
}
