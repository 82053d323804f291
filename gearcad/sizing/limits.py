"""The `[search]` table."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from gearcad.errors import DesignError
from gearcad.schema import Keyed, key, shown

Goal = Literal["mass", "centre_distance", "loss", "contact_ratio"]


@dataclass(frozen=True, kw_only=True)
class SearchLimits(Keyed):
    """Bounds and ranking for the search that fills in an open pair. They bound what is open, not what is given."""

    rank_by: Goal = key("mass", help="what the best pair has least of, or for contact_ratio most")
    count: int = key(10, help="how many pairs are listed", at_least=1, at_most=200)
    max_centre_distance: float | None = key(
        None, help="largest centre distance", unit="mm", above=0, aliases=("max_center_distance",)
    )
    max_width: float | None = key(None, help="largest face width", unit="mm", at_least=0.1)
    modules: tuple[float, ...] | None = key(
        None, help="the modules to try; ISO 54 when absent", unit="mm", at_least=0.05, at_most=200
    )
    helix_range: tuple[float, ...] | None = key(
        None, help="least and largest helix angle; [0, 20] when absent", unit="°", at_least=0, at_most=45
    )
    teeth_range: tuple[int, ...] = key(
        (14, 50), help="fewest and most teeth of the smaller gear", at_least=5, at_most=500
    )
    width_ratio_range: tuple[float, ...] = key(
        (0.3, 1.2), help="least and largest width of a helix, times the smaller gear's diameter", above=0, at_most=3
    )
    ratio_tolerance: float = key(3.0, help="how far the ratio may be off, in per cent", at_least=0, at_most=9)

    def _validate(self) -> None:
        faults = [
            f"{name} = {shown(limits)} does not fit; give two numbers, the smaller first"
            for name in ("helix_range", "teeth_range", "width_ratio_range")
            if (limits := getattr(self, name)) is not None and (len(limits) != 2 or limits[0] > limits[1])
        ]
        if self.modules is not None and not 1 <= len(self.modules) <= 100:
            faults.append(f"modules = {shown(self.modules)} does not fit; give from 1 to 100 modules, or leave it out")
        if faults:
            raise DesignError(*faults)
