"""Gear materials: common names, treatments, and the strength of ISO 6336-5 or of Stoica and Leduc's table 4.1."""

from __future__ import annotations

import functools
import re
from dataclasses import dataclass

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry.toothed import MaterialKeys, Toothed
from gearcad.schema import shown, suggestion
from gearcad.tables import Row, packaged_table

DEFAULT_MATERIAL = "42CrMo4"
SURFACE_HARDENED = ("Eh", "IF", "NT", "NV", "NV_nitrocar")
HB_PER_HV = 0.95
_HRC = (20, 25, 30, 35, 40, 45, 50, 55, 58, 60, 62, 65, 68)
_HV = (238, 266, 302, 345, 392, 446, 513, 595, 653, 697, 746, 832, 940)


@dataclass(frozen=True)
class Material:
    """A material with every property filled in. Stresses are in MPa, and the density is in kg/m³.

    `treatment` is an ISO 6336-5 class, cast steels counting as St or V. It is None for a material that no method
    covers, such as a plastic. `textbook` is the steel of Stoica and Leduc's table 4.1 that stands for this one.
    """

    name: str
    treatment: str | None
    keys: MaterialKeys
    density: float
    E: float = 0.0
    nu: float = 0.3
    HV: float = 0.0
    sigma_Hlim: float = 0.0
    sigma_Flim: float = 0.0
    yield_strength: float | None = None
    textbook: str | None = None
    in_textbook: bool = False
    hardness_range: tuple[float, float] = (0.0, 0.0)  # in HV, of the ISO 6336-5 line for contact

    @property
    def surface_hardened(self) -> bool:
        return self.treatment in SURFACE_HARDENED

    @property
    def HB(self) -> float:
        return HB_PER_HV * self.HV

    @property
    def HRC(self) -> float:
        return float(np.interp(self.HV, _HV, _HRC))

    @property
    def hardness_given(self) -> bool:
        return bool(self.keys.hardness_HB or self.keys.hardness_HV or self.keys.hardness_HRC)

    @property
    def designation(self) -> str:
        """Name, treatment and quality, as a drawing states them."""
        words = _treatments()[_folded(self.treatment)]["words"].split("|")[0] if self.treatment else ""
        words = "nitrided" if self.treatment == "NT" else words
        return f"{self.name}, {words} ({self.treatment}), {self.keys.quality}" if self.treatment else self.name

    @functools.cached_property
    def textbook_limits(self) -> tuple[float, float] | None:
        """σ_Hlim and σ_Flim for Stoica and Leduc's method: as given, or of table 4.1, at the low end of a range."""
        treatment = "NV" if self.treatment == "NT" else self.treatment
        H, F = self.keys.sigma_Hlim, self.keys.sigma_Flim
        for row in _table("steels_stoica_leduc"):
            if (row["steel"], row["treatment"]) == (self.textbook, treatment):
                hardness = min(self.HB if row["scale"] == "HB" else self.HRC, row["hardness_max"])
                H = H or row["H_slope"] * hardness + row["H_constant_MPa"]
                F = F or row["F_slope"] * hardness + row["F_constant_MPa"]
        return (H, F) if H and F else None


def material_of(gear: Toothed) -> Material:
    """The gear's material, or the default one. A material that cannot be made out raises `DesignError`."""
    return material_from(gear.material)


@functools.lru_cache(maxsize=256)
def material_from(given: str | MaterialKeys | None) -> Material:
    """The material that a `material` key stands for. A name may end in a treatment.

    >>> steel = material_from("42CrMo4 nitrided")
    >>> steel.treatment, steel.sigma_Hlim, steel.sigma_Flim
    ('NV', 998.0, 363.0)
    """
    keys = given if isinstance(given, MaterialKeys) else MaterialKeys(name=DEFAULT_MATERIAL if given is None else given)
    named, suffix = _named(keys.name or "")
    word = keys.treatment or suffix
    if word is not None and _folded(word) not in _treatments():
        known = [name for row in _table("treatments") for name in (row["treatment"], row["words"].split("|")[0])]
        way_out = suggestion(word, known) or f"; use one of {', '.join(known)}"
        raise DesignError(f"material: treatment = {shown(word)} is unknown{way_out}")
    if not named and word is None:
        return _without_treatment(keys)
    treatment = _treatments()[_folded(word or named[0]["treatment"])]
    # "Nitrided" is NV or NT, according to the steel.
    codes = ("NV", "NT") if _folded(word or "") == "nitrided" else (treatment["treatment"],)
    row = next((row for row in named if row["treatment"] in codes), None)
    if named and row is None and not (keys.sigma_Hlim and keys.sigma_Flim):
        raise DesignError(
            f"material: {named[0]['name']} is not listed with treatment = {shown(word)}; use "
            f"{' or '.join(row['treatment'] for row in named)}, or give sigma_Hlim and sigma_Flim"
        )
    if row is not None:
        treatment = _treatments()[_folded(row["treatment"])]
    return _filled(keys, row or {}, treatment)


def material_names() -> list[str]:
    """The common names that `material` takes."""
    return list(dict.fromkeys(row["name"] for row in _table("named_materials")))


def _filled(keys: MaterialKeys, named: Row, treatment: Row) -> Material:
    usual = named or treatment
    if keys.hardness_HB or keys.hardness_HV or keys.hardness_HRC:
        HV = keys.hardness_HV or _vickers(keys.hardness_HB, keys.hardness_HRC)
    else:
        HV = _vickers(usual["hardness_HB"], usual["hardness_HRC"])
    iso_class, quality = named.get("iso_class") or treatment["iso_class"], keys.quality
    if iso_class.endswith("_ML"):
        iso_class, quality = iso_class.removesuffix("_ML"), "ML"
    sigma_Hlim, hardness_range = _iso_limit(iso_class, "sigma_Hlim", quality, HV)
    return Material(
        name=named.get("name") or keys.name or "own material",
        treatment=treatment["treatment"].removesuffix("_cast"),
        keys=keys,
        density=keys.density or treatment["density_kg_m3"],
        E=keys.elastic_modulus or treatment["E_MPa"],
        nu=0.3 if keys.poisson_ratio is None else keys.poisson_ratio,
        HV=HV,
        sigma_Hlim=keys.sigma_Hlim or sigma_Hlim,
        sigma_Flim=keys.sigma_Flim or _iso_limit(iso_class, "sigma_Flim", quality, HV)[0],
        yield_strength=keys.yield_strength or named.get("yield_MPa"),
        textbook=named.get("textbook_steel") or treatment["textbook_steel"],
        in_textbook=bool(named.get("textbook_steel")),
        hardness_range=hardness_range,
    )


def _without_treatment(keys: MaterialKeys) -> Material:
    if keys.sigma_Hlim or keys.sigma_Flim or not keys.name:
        codes = ", ".join(row["treatment"] for row in _table("treatments"))
        raise DesignError(f"material = {shown(keys)} needs a known name or a treatment; give treatment, one of {codes}")
    if keys.density:
        return Material(keys.name, None, keys, keys.density)
    way_out = suggestion(keys.name, material_names()) or f"; the names are {', '.join(material_names())}."
    raise DesignError(
        f"material = {shown(keys.name)} is unknown{way_out} For a steel or iron of your own, give a table with "
        "treatment, sigma_Hlim and sigma_Flim; for any other material, which is not rated, one with name and density"
    )


def _iso_limit(iso_class: str, stress: str, quality: str, HV: float) -> tuple[float, tuple[float, float]]:
    """A · hardness + B of ISO 6336-5 table 1, and its range in HV. Hardness above the range earns nothing."""
    row = next(
        row
        for row in _table("strength_iso6336_5")
        if (row["class"], row["stress"], row["quality"]) == (iso_class, stress, quality)
    )
    scale = HB_PER_HV if row["hardness_scale"] == "HBW" else 1.0
    limit = row["A_MPa_per_hardness"] * min(HV * scale, row["hardness_max"]) + row["B_MPa"]
    return limit, (row["hardness_min"] / scale, row["hardness_max"] / scale)


def _vickers(HB: float | None, HRC: float | None) -> float:
    return HB / HB_PER_HV if HB else float(np.interp(HRC or 0.0, _HRC, _HV))


def _named(text: str) -> tuple[list[Row], str | None]:
    """The rows of the material that `text` names, and the treatment that follows the name, if any."""
    folded, rows = _folded(text), _table("named_materials")
    for row in rows:
        for alias in map(_folded, [row["name"], *(row["aliases"] or "").split("|")]):
            rest = folded.removeprefix(alias)
            if alias and rest != folded and (not rest or rest in _treatments()):
                return [other for other in rows if other["name"] == row["name"]], rest or None
    return [], folded if folded in _treatments() else None


@functools.cache
def _treatments() -> dict[str, Row]:
    return {_folded(word): row for row in _table("treatments") for word in [row["treatment"], *row["words"].split("|")]}


def _table(name: str) -> tuple[Row, ...]:
    return packaged_table("gearcad.rating", name)


def _folded(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", text.lower())
