"""Pulleys for narrow V-belts."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from typing import ClassVar, Literal

from gearcad.elements.catalogues import table
from gearcad.errors import DesignError
from gearcad.schema import Keyed, key

BeltSection = Literal["SPZ", "SPA", "SPB", "SPC"]


@dataclass(frozen=True)
class PulleyGroove:
    """A DIN 2211 groove, in mm. `height` runs from the datum line up to the rim, and `depth` from the rim down."""

    section: str
    datum_width: float
    top_width: float
    height: float
    pitch: float
    edge: float
    depth: float
    least_diameter: float
    narrow_up_to: float

    def angle(self, diameter: float) -> float:
        """The angle between the flanks, in degrees."""
        return 34.0 if diameter <= self.narrow_up_to else 38.0

    def rim_width(self, grooves: int) -> float:
        return (grooves - 1) * self.pitch + 2 * self.edge


@functools.cache
def pulley_groove(section: str) -> PulleyGroove:
    return next(PulleyGroove(*row.values()) for row in table("vbelt_pulley_grooves") if row["section"] == section)


@dataclass(frozen=True, kw_only=True)
class Pulley(Keyed):
    """A pulley whose rim and hub both start at z = 0. Its keyway lies on +X.

    The belts pull at the middle of the rim: along `pull_direction`, else toward the other pulley of the same section
    in that plane, else in whichever direction is the worst for each check.
    """

    turns: ClassVar[bool] = True

    section: BeltSection = key(help="belt section")
    diameter: float = key(help="datum diameter", unit="mm", above=0)
    grooves: int = key(1, help="number of belts", at_least=1, at_most=40)
    bore: float = key(help="diameter of the bore", unit="mm", above=0)
    hub_length: float = key(None, help="length of the hub; the rim's width if left out", unit="mm", above=0)
    pull: float | None = key(None, help="pull of the belts; from the torque if left out", unit="N", at_least=0)
    pull_direction: tuple[float, ...] | None = key(None, help="global x, y and z of the direction of the pull")

    def _validate(self) -> None:
        if self.hub_length is None:
            object.__setattr__(self, "hub_length", self.width)
        if self.bore >= self.root_diameter:
            raise DesignError(
                f"bore = {self.bore:g} breaks through the grooves (Ø{self.root_diameter:g} mm); use a larger diameter"
            )
        if self.pull_direction is not None and not (len(self.pull_direction) == 3 and any(self.pull_direction)):
            raise DesignError("pull_direction must be three numbers that are not all 0, such as [1, 0, 0]")

    @property
    def groove(self) -> PulleyGroove:
        return pulley_groove(self.section)

    @property
    def width(self) -> float:
        return self.groove.rim_width(self.grooves)

    @property
    def outer_diameter(self) -> float:
        return self.diameter + 2 * self.groove.height

    @property
    def root_diameter(self) -> float:
        return self.outer_diameter - 2 * self.groove.depth

    @property
    def designation(self) -> str:
        return f"{self.section} {self.diameter:g} × {self.grooves}"
