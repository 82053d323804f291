"""Elastic pin couplings and rigid flange couplings (Stoica and Leduc ch. 12)."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import ClassVar, Literal

from gearcad.elements.catalogues import BUILT_IN, Catalogues, label
from gearcad.elements.criteria import USUAL, Criteria
from gearcad.elements.hardware import BoltSize, bolt, bolts
from gearcad.errors import DesignError
from gearcad.findings import Findings, Sheet
from gearcad.schema import Keyed, key, shown, suggestion
from gearcad.tables import Row

CouplingType = Literal["elastic", "flange"]


@dataclass(frozen=True, kw_only=True)
class Coupling(Keyed):
    """Two halves along +Z, `gap` apart. The first one's hub starts at z = 0, and its flange ends at `hub_length`.

    Keyways lie on +X. `bolts` counts the pins of an elastic coupling.
    """

    turns: ClassVar[bool] = True

    designation: str = key(help="the maker's size")
    type: CouplingType = key("elastic", help="elastic pins, or rigid flanges")
    bore: float = key(help="diameter of the bore", unit="mm", above=0)
    hub_diameter: float = key(help="outer diameter of the hubs", unit="mm", above=0)
    hub_length: float = key(help="length of one half", unit="mm", above=0)
    outer_diameter: float = key(help="diameter of the flanges", unit="mm", above=0)
    flange_width: float = key(help="thickness of one flange", unit="mm", above=0)
    gap: float = key(0.0, help="gap between the halves", unit="mm", at_least=0)
    rated_torque: float | None = key(None, help="the maker's nominal torque", unit="N·m", above=0)
    speed_limit: float | None = key(None, help="the maker's highest speed", unit="rpm", above=0)
    least_bore: float = key(0.0, help="the smallest bore offered", unit="mm", at_least=0)
    largest_bore: float | None = key(None, help="the largest bore offered", unit="mm", above=0)
    mass: float | None = key(None, help="mass of both halves in kg", above=0)
    bolts: int | None = key(None, help="number of bolts or pins", at_least=2, at_most=100)
    bolt_diameter: float | None = key(None, help="thread of a flange coupling's bolts", unit="mm", above=0, at_most=36)
    bolt_circle: float = key(None, help="circle of the bolts; midway up the flange if left out", unit="mm", above=0)
    fitted_bolts: bool = key(True, help="the bolts fill reamed holes and work in shear, not by friction")

    def _validate(self) -> None:
        if self.bolt_circle is None:
            object.__setattr__(self, "bolt_circle", (self.hub_diameter + self.outer_diameter) / 2)
        if not self.bore < self.hub_diameter < self.bolt_circle < self.outer_diameter:
            raise DesignError(
                f"bore = {self.bore:g}, hub_diameter = {self.hub_diameter:g}, bolt_circle = {self.bolt_circle:g} "
                f"and outer_diameter = {self.outer_diameter:g} must grow in that order"
            )
        if self.flange_width > self.hub_length:
            raise DesignError(f"flange_width = {self.flange_width:g} must not exceed hub_length = {self.hub_length:g}")

    @property
    def length(self) -> float:
        return 2 * self.hub_length + self.gap


def couplings(type: CouplingType | None = None, catalogues: Catalogues = BUILT_IN) -> list[Coupling]:
    """The catalogue's couplings at their largest bore, from the smallest up."""
    found = [each for each in catalogues.entries("couplings", "couplings", _from_row) if type in (None, each.type)]
    return sorted(found, key=lambda each: (each.outer_diameter, each.rated_torque or 0.0))


def select_coupling(
    torque: float,
    speed: float,
    bore: float,
    type: CouplingType = "elastic",
    *,
    criteria: Criteria = USUAL,
    catalogues: Catalogues = BUILT_IN,
    designation: str | None = None,
    fitted_bolts: bool = True,
) -> Coupling:
    """The smallest coupling that takes the bore and passes at `torque` N·m; or the one named, even if it fails.

    >>> select_coupling(600, 120, 55).designation
    'PF2/6'
    """
    sizes = couplings(None if designation else type, catalogues)
    if designation is not None:
        named = {size.designation: size for size in sizes}
        if designation not in named:
            way_out = suggestion(designation, named) or "; leave it out to have one chosen"
            raise DesignError(f"the coupling {shown(designation)} is not in the catalogue{way_out}")
        sizes = [named[designation]]
    sizes = [size for size in sizes if size.least_bore <= bore <= size.bore]
    for size in sizes:
        options = [replace(size, bore=bore)]
        if size.type == "flange":
            options = _bolted(replace(options[0], fitted_bolts=fitted_bolts)) or options
        for option in options:
            findings = Findings()
            check_coupling(option, torque, speed, criteria, findings)
            if not findings.failures or (designation and option is options[-1]):
                return option
    raise DesignError(
        f"no {designation or type} coupling of the catalogue takes a Ø{bore:g} mm shaft with {torque:.4g} N·m at "
        f"{speed:.4g} rpm; use another type or size, fitted bolts, or your own couplings in [catalogues]"
    )


def check_coupling(
    coupling: Coupling, torque: float, speed: float, criteria: Criteria, findings: Findings, name: str = "coupling"
) -> Sheet:
    """Holds the coupling against a `torque` in N·m and a `speed` in rpm."""
    sheet, larger = Sheet(name), "Take a larger coupling."
    sheet.add("designation", coupling.designation, "", "coupling")
    sheet.add("type", coupling.type, "", "kind")
    sheet.add("bore", coupling.bore, "mm", "bore")
    sheet.add("T", torque, "N·m", "torque, with any application factor")
    C_s = sheet.add("C_s", criteria.take("coupling_factor", findings), "", "service factor")
    T_c = sheet.add("T_c", C_s * torque, "N·m", "design torque", "Stoica-Leduc eq. 12.1")
    if coupling.rated_torque:
        sheet.add("T_rated", coupling.rated_torque, "N·m", "rated torque", "catalogue")
        findings.at_most("coupling_torque", name, T_c, coupling.rated_torque, "The design torque in N·m", larger)
    else:
        findings.not_checked.append(f"{name}: torque against a rating, since none is given")
    if coupling.speed_limit:
        findings.at_most("coupling_speed", name, speed, coupling.speed_limit, "The speed in rpm", "Take a smaller one.")
    else:
        findings.not_checked.append(f"{name}: speed, since no limit is given")
    if coupling.largest_bore:
        findings.at_most("coupling_bore", name, coupling.bore, coupling.largest_bore, "The bore in mm", larger)
    if coupling.type == "flange" and coupling.bolts and coupling.bolt_diameter:
        _check_bolts(coupling, coupling.bolts, bolt(coupling.bolt_diameter), criteria, findings, sheet)
    elif coupling.type == "flange":
        findings.not_checked.append(f"{name}: bolts, since their number and diameter are not given")
    return sheet


def _check_bolts(
    coupling: Coupling, count: int, size: BoltSize, criteria: Criteria, findings: Findings, sheet: Sheet
) -> None:
    """Works out both mountings, and holds the coupling to the one that it has."""
    sheet.add("i_s", count, "", "number of bolts")
    sheet.add("bolt", size.size, "", "thread")
    sheet.add("fitted_bolts", coupling.fitted_bolts, "", "bolts in reamed holes")
    K = sheet.add("K", coupling.bolt_circle, "mm", "bolt circle")
    F_t = sheet.add("F_t", 2e3 * sheet["T_c"] / (K * count), "N", "tangential force on one bolt")
    # A fitted shank is no thinner than its thread.
    tau_f = F_t / (math.pi / 4 * size.diameter**2)
    sheet.add("tau_f", tau_f, "MPa", "shear in a fitted bolt", "Stoica-Leduc eq. 12.8")
    F_a = F_t / criteria.take("flange_friction", findings)
    sheet.add("F_a", F_a, "N", "preload of a bolt in a clearance hole", "Stoica-Leduc eq. 12.3")
    d_1, d_2 = size.diameter - 1.082532 * size.pitch, size.diameter - 0.649519 * size.pitch
    friction = math.atan(criteria.take("thread_friction", findings) / math.cos(math.pi / 6))
    moment = F_a * d_2 / 2 * math.tan(math.atan(size.pitch / (math.pi * d_2)) + friction)
    sigma = sheet.add("sigma_t", 4 * F_a / (math.pi * d_1**2), "MPa", "its tension", "Stoica-Leduc eq. 12.4")
    tau = sheet.add("tau_t", 16 * moment / (math.pi * d_1**3), "MPa", "its torsion", "Stoica-Leduc eq. 12.5")
    sigma_eq = sheet.add("sigma_eq", math.hypot(sigma, 2 * tau), "MPa", "both together", "Stoica-Leduc eq. 12.6")
    if coupling.fitted_bolts:
        limit, mend = criteria.take("bolt_shear", findings), "Use more or thicker bolts."
        findings.at_most("coupling_bolt_shear", sheet.name, tau_f, limit, "The bolts' shear stress in MPa", mend)
    else:
        limit, mend = criteria.take("bolt_tension", findings), "Use fitted bolts, or more or thicker ones."
        findings.at_most("coupling_bolt_tension", sheet.name, sigma_eq, limit, "The bolts' stress in MPa", mend)


def _bolted(coupling: Coupling) -> list[Coupling]:
    """The coupling with each set of bolts that has room on its flange, from the weakest set up."""
    room = (coupling.outer_diameter - coupling.hub_diameter) / 2
    sets = [
        (count, size.diameter)
        for size in bolts()
        for count in ((coupling.bolts,) if coupling.bolts else (4, 6, 8, 12))
        if room / 4 <= size.diameter
        and size.across_corners <= room
        and 1.6 * size.across_corners <= coupling.bolt_circle * math.sin(math.pi / count)
    ]
    sets.sort(key=lambda each: each[0] * each[1] ** 2)
    return [replace(coupling, bolts=count, bolt_diameter=diameter) for count, diameter in sets]


def _from_row(row: Row) -> Coupling:
    return Coupling(
        designation=label(row["designation"]),
        type=row["type"],
        bore=row["bore_max_mm"],
        hub_diameter=row["hub_d_mm"],
        hub_length=row["hub_length_mm"],
        outer_diameter=row["D_mm"],
        flange_width=row["flange_mm"],
        gap=row["gap_mm"] or 0.0,
        rated_torque=row["T_rated_Nm"],
        speed_limit=row["n_max_rpm"],
        least_bore=row["bore_min_mm"] or 0.0,
        largest_bore=row["bore_max_mm"],
        mass=row["mass_kg"],
        bolts=row["pins"],
    )
