"""Deep groove ball bearings and tapered roller bearings, and their catalogue."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

from gearcad.elements.catalogues import BUILT_IN, Catalogues, label, table
from gearcad.errors import DesignError
from gearcad.schema import Keyed, key, shown, suggestion
from gearcad.tables import Row

BearingType = Literal["ball", "tapered"]
_NEEDED = ("type", "bore", "outer_diameter", "width", "dynamic_rating", "static_rating")
_COLUMNS = {
    "type": "type",
    "bore": "d_mm",
    "outer_diameter": "D_mm",
    "width": "width_mm",
    "fillet": "r_min_mm",
    "f0": "f0",
    "grease_speed": "n_grease_rpm",
    "oil_speed": "n_oil_rpm",
    "shaft_shoulder": "da_min_mm",
    "housing_shoulder": "Da_max_mm",
    "mass": "mass_kg",
    "inner_width": "inner_width_mm",
    "outer_width": "outer_width_mm",
    "pressure_centre": "a_mm",
    "e": "e",
    "Y": "Y",
    "Y0": "Y0",
}


@dataclass(frozen=True, kw_only=True)
class Bearing(Keyed):
    """A bearing from z = 0 to `width`. A designation of the built-in catalogue is enough: it fills in the rest.

    A tapered bearing stops the shaft from moving toward its +Z. So its inner ring abuts at z = 0, its outer ring at
    z = `width`, and its rollers point to +Z. Two whose +Z point away from each other are in X.

    >>> Bearing(designation="6208").outer_diameter
    80.0
    """

    designation: str = key(help="such as 6208 or 30208")
    type: BearingType = key(None, help="ball or tapered")
    bore: float = key(None, help="d", unit="mm", above=0)
    outer_diameter: float = key(None, help="D", unit="mm", above=0)
    width: float = key(None, help="overall width: B, or T of a tapered bearing", unit="mm", above=0)
    dynamic_rating: float = key(None, help="C", unit="N", above=0)
    static_rating: float = key(None, help="C0", unit="N", above=0)
    fillet: float | None = key(None, help="least corner radius of the inner ring", unit="mm", above=0)
    f0: float | None = key(None, help="calculation factor of a ball bearing", above=0)
    grease_speed: float | None = key(None, help="limiting speed in grease", unit="rpm", above=0)
    oil_speed: float | None = key(None, help="limiting speed in oil", unit="rpm", above=0)
    shaft_shoulder: float | None = key(None, help="least diameter of the shaft's shoulder", unit="mm", above=0)
    housing_shoulder: float | None = key(None, help="largest bore of the housing's shoulder", unit="mm", above=0)
    mass: float | None = key(None, help="mass in kg", above=0)
    inner_width: float | None = key(None, help="B, of a tapered bearing's inner ring", unit="mm", above=0)
    outer_width: float | None = key(None, help="C, of a tapered bearing's outer ring", unit="mm", above=0)
    pressure_centre: float | None = key(None, help="a, from the outer ring's back face", unit="mm", above=0)
    e: float | None = key(None, help="a tapered bearing's limit of F_a/F_r", above=0)
    Y: float | None = key(None, help="a tapered bearing's thrust factor", above=0)
    Y0: float | None = key(None, help="a tapered bearing's static thrust factor", above=0)
    thrust: Literal["both", "none", "one-way"] = key(
        None, help="the thrust that it takes: both ways, none, or one-way (the shaft pushing toward the bearing's +Z)"
    )
    envelope: bool = key(False, help="model a plain ring, without rolling elements")

    def _validate(self) -> None:
        if any(getattr(self, name) is None for name in _NEEDED):
            self._fill_from_catalogue()
        if self.outer_diameter <= self.bore:
            raise DesignError(f"outer_diameter = {self.outer_diameter:g} must exceed bore = {self.bore:g}")
        if self.type == "tapered":
            self._validate_tapered()
        if self.thrust is None:
            object.__setattr__(self, "thrust", "one-way" if self.type == "tapered" else "both")

    def _fill_from_catalogue(self) -> None:
        rows = {label(row["designation"]): row for row in table("bearings")}
        if self.designation.strip() not in rows:
            missing = ", ".join(name for name in _NEEDED if getattr(self, name) is None)
            raise DesignError(
                f"designation = {shown(self.designation)} is not in the catalogue; pick one of the series 60, 62, 63, "
                f"64, 302, 303, 320, 322 and 323, or give {missing}{suggestion(self.designation, rows)}"
            )
        for name, value in _keys(rows[self.designation.strip()]).items():
            if getattr(self, name) is None:
                object.__setattr__(self, name, value)

    def _validate_tapered(self) -> None:
        missing = [f"{name} ({_COLUMNS[name]})" for name in ("pressure_centre", "e", "Y") if not getattr(self, name)]
        if missing:
            raise DesignError(f"the tapered bearing {self.designation} lacks {', '.join(missing)}; give each")
        if self.thrust not in (None, "one-way"):
            raise DesignError(f'thrust = "{self.thrust}" does not fit a tapered bearing; leave it out')
        for name in ("inner_width", "outer_width"):
            if getattr(self, name) is None:
                object.__setattr__(self, name, self.width)

    @property
    def centre(self) -> float:
        """The z at which the bearing carries the shaft."""
        return self.width - (self.pressure_centre or 0.0) if self.type == "tapered" else self.width / 2


def bearings(
    type: BearingType | None = None, bore: float | None = None, catalogues: Catalogues = BUILT_IN
) -> list[Bearing]:
    """The catalogue's bearings by bore, and for one bore from the smallest envelope up."""
    entries = catalogues.entries("bearings", "bearings", _from_row)
    found = [entry for entry in entries if type in (None, entry.type) and bore in (None, entry.bore)]
    return sorted(found, key=lambda entry: (entry.bore, (entry.outer_diameter**2 - entry.bore**2) * entry.width))


def bearing(designation: str, catalogues: Catalogues = BUILT_IN) -> Bearing:
    """The catalogue's bearing of that designation."""
    known = {entry.designation: entry for entry in catalogues.entries("bearings", "bearings", _from_row)}
    if designation.strip() not in known:
        way_out = suggestion(designation, known) or f"; pick one such as {next(iter(known))}"
        raise DesignError(f"the bearing {shown(designation)} is not in the catalogue{way_out}")
    return known[designation.strip()]


def _keys(row: Row) -> dict[str, Any]:
    ratings = {"dynamic_rating": round(1e3 * row["C_kN"], 6), "static_rating": round(1e3 * row["C0_kN"], 6)}
    return {name: row[column] for name, column in _COLUMNS.items()} | ratings


def _from_row(row: Row) -> Bearing:
    return Bearing(designation=label(row["designation"]), **_keys(row))
