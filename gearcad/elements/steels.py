"""Shaft steels, with the size effect of DIN 743-2."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from gearcad.elements.catalogues import table
from gearcad.errors import DesignError
from gearcad.schema import shown, suggestion

# MPa, MPa and kg/mm³.
YOUNG = 210e3
SHEAR_MODULUS = 81e3
DENSITY = 7.85e-6


@dataclass(frozen=True)
class Steel:
    """A steel's tensile strength `R_m` and yield strength `R_e`, in MPa."""

    name: str
    group: str
    R_m: float
    R_e: float

    def at(self, diameter: float) -> Steel:
        """The same steel, heat-treated as a bar of that diameter (K1).

        >>> round(steel("42CrMo4").at(50).R_m)
        958
        """
        return Steel(self.name, self.group, self.R_m * self._K1("Rm", diameter), self.R_e * self._K1("Re", diameter))

    def _K1(self, strength: str, diameter: float) -> float:
        row = next(r for r in table("din743_size_factor_K1") if (r["group"], r["strength"]) == (self.group, strength))
        if diameter <= row["d_K1_equals_1_to_mm"]:
            return 1.0
        if diameter >= row["d_upper_mm"]:
            return row["K1_above_upper"]
        return 1 - row["slope_a"] * math.log10(diameter / row["d_ref_mm"])


def steel_names() -> list[str]:
    return [row["steel"] for row in table("shaft_steels")]


def find_steel(name: str) -> Steel | None:
    """The steel of that name, whatever its letter case, spaces or delivery state (such as +QT)."""
    wanted = re.sub(r"\s|\+.*", "", name).lower()
    return next((Steel(*row.values()) for row in table("shaft_steels") if row["steel"].lower() == wanted), None)


def steel(name: str, key: str = "steel") -> Steel:
    found = find_steel(name)
    if found is None:
        way_out = suggestion(name, steel_names()) or f"; use one of {', '.join(steel_names())}"
        raise DesignError(f"{key} = {shown(name)} is not a DIN 743 steel{way_out}")
    return found
