"""A pinion on a rack. Angles are in radians."""

from __future__ import annotations

import math
from dataclasses import dataclass

from gearcad.geometry.gear import Gear
from gearcad.geometry.involute import roll_length
from gearcad.geometry.rack import Rack


@dataclass(frozen=True)
class RackMesh:
    """`a` runs from the pinion's axis to the rack's datum plane; `b` is the common width."""

    gears: tuple[Gear, Rack]
    a: float
    b: float

    def roll_at(self, height: float) -> float:
        """The pinion's radius of curvature where it touches the rack so high above the datum plane."""
        pinion = self.gears[0]
        sin = math.sin(pinion.alpha_t)
        return pinion.d / 2 * sin + (self.a - height - pinion.d / 2) / sin

    @property
    def path(self) -> tuple[float, float]:
        """The pinion's radius of curvature at the start and the end of contact."""
        pinion, rack = self.gears
        start = max(roll_length(pinion.d_Ff, pinion.d_b), self.roll_at(rack.h_a))
        return start, max(start, min(roll_length(pinion.d_Fa, pinion.d_b), self.roll_at(rack.form_height)))

    @property
    def eps_alpha(self) -> float:
        return (self.path[1] - self.path[0]) / self.gears[0].p_bt

    @property
    def eps_beta(self) -> float:
        return self.b * math.sin(self.gears[0].beta) / (math.pi * self.gears[0].module)

    @property
    def backlash(self) -> float:
        pinion, rack = self.gears
        apart = self.a - pinion.d / 2 - pinion.x_E * pinion.module
        return 2 * apart * math.sin(pinion.alpha_n) - rack.thickness_allowance * math.cos(pinion.alpha_n)

    @property
    def c(self) -> tuple[float, float]:
        """The clearance between each one's tip and the other's root."""
        pinion, rack = self.gears
        return self.a + rack.h_f - pinion.d_a / 2, self.a - rack.h_a - pinion.d_f / 2
