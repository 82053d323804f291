"""A simple planet carrier."""

from __future__ import annotations

import math
from dataclasses import dataclass

from gearcad.errors import DesignError
from gearcad.geometry.placement import Placement
from gearcad.schema import Keyed, key


@dataclass(frozen=True, kw_only=True)
class Carrier(Keyed):
    """A plate under z = 0 with equally spaced pins above it, the first one on +X. A gear on a pin is a planet."""

    turns = True

    pins: int = key(help="number of pins", at_least=1, at_most=100)
    pin_radius: float = key(help="from the axis to each pin", unit="mm", above=0)
    pin_diameter: float = key(help="diameter of the pins", unit="mm", above=0)
    pin_length: float = key(help="length of the pins", unit="mm", above=0)
    thickness: float = key(help="thickness of the plate", unit="mm", above=0)
    bore: float = key(help="diameter of the hole in the plate", unit="mm", above=0)

    def _validate(self) -> None:
        if self.bore >= (room := 2 * self.pin_radius - self.pin_diameter):
            raise DesignError(f"bore = {self.bore:g} cuts into the carrier's pins; use less than {room:g} mm")

    @property
    def diameter(self) -> float:
        return 2 * self.pin_radius + 1.5 * self.pin_diameter

    def pin(self, number: int) -> Placement:
        """The foot of a pin, with +X pointing outwards."""
        return Placement().turned(360 * number / self.pins).moved(x=self.pin_radius)

    def holds(self, x: float, y: float) -> bool:
        """Whether an axis through this point lies within a pin."""
        return any(math.dist(self.pin(n).origin[:2], (x, y)) < self.pin_diameter / 2 for n in range(self.pins))
