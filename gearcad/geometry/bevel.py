"""Straight bevel gears (Stoica and Leduc 5.2). Angles of properties are in radians."""

from __future__ import annotations

import math
from dataclasses import dataclass

from gearcad.geometry.basic_rack import BasicRack, RackName
from gearcad.geometry.toothed import MOST_TEETH, Bored
from gearcad.schema import key


@dataclass(frozen=True, kw_only=True)
class BevelGear(Bored):
    """One gear of a straight bevel pair; `module` is the outer one.

    Its axis is +Z, with the back face at z = 0 and the apex at z = `apex_height`. A tooth is centred on +X.
    """

    mate_teeth: int = key(help="teeth of the other gear", at_least=1, at_most=MOST_TEETH)
    shaft_angle: float = key(90.0, help="angle between the axes", unit="°", at_least=1, at_most=179)
    shift: float = key(0.0, help="profile shift x; the mate has the opposite one", at_least=-1, at_most=1)
    basic_rack: RackName | BasicRack | None = key(None, help="ISO 53 rack A to D, or a table of proportions")
    mounting_distance: float | None = key(None, help="from the back face to the apex", unit="mm", above=0)

    @property
    def delta(self) -> float:
        """The pitch angle (eq. 4.17)."""
        sigma = math.radians(self.shaft_angle)
        return math.atan2(math.sin(sigma), self.mate_teeth / self.teeth + math.cos(sigma))

    @property
    def d(self) -> float:
        """The outer reference diameter."""
        return self.module * self.teeth

    @property
    def R_e(self) -> float:
        return self.d / (2 * math.sin(self.delta))

    @property
    def R_m(self) -> float:
        return self.R_e - self.width / 2
