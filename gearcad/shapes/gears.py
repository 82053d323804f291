"""The shape of any gear."""

from __future__ import annotations

from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.rack import Rack
from gearcad.geometry.toothed import Toothed
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.shapes.bevel import bevel_shape
from gearcad.shapes.cylindrical import cylindrical_shape
from gearcad.shapes.rack import rack_shape
from gearcad.shapes.tree import Profile, Shape
from gearcad.shapes.worm import worm_shape
from gearcad.shapes.worm_wheel import worm_wheel_shape


def gear_shape(gear: Toothed, shaft: Profile | None = None) -> Shape:
    """`shaft` is the half section, in the gear's frame, of a shaft that the teeth are cut on."""
    match gear:
        case Gear():
            return cylindrical_shape(gear, shaft)
        case Rack():
            return rack_shape(gear)
        case BevelGear():
            return bevel_shape(gear, shaft)
        case Worm():
            return worm_shape(gear, shaft)
        case WormWheel():
            return worm_wheel_shape(gear, shaft)
    raise TypeError(f"{type(gear).__name__} is not a gear")
