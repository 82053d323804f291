"""Fatigue of a shaft's section (Stoica and Leduc 13 a). DIN 743-2 stands in for the text's missing charts."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearcad.elements.catalogues import table
from gearcad.elements.steels import Steel

# The shares of the highest torsional stress that are its amplitude and its mean.
_TORSION_CYCLES = {"steady": (0.0, 1.0), "pulsating": (0.5, 0.5), "alternating": (1.0, 0.0)}


@dataclass(frozen=True)
class Notch:
    """A notch on a section of that diameter: its factors β, and the surface factors γ, in bending and in torsion.

    `extrapolated` marks a shoulder that is sharper than the formula covers.
    """

    kind: str
    diameter: float
    beta: tuple[float, float]
    gamma: tuple[float, float] = (1.0, 1.0)
    extrapolated: bool = False


def size_factor(diameter: float) -> float:
    """K2, the text's ε."""
    return 1 - 0.2 * _size(diameter)


def surface_factors(roughness: float, R_m: float) -> tuple[float, float]:
    """K_Fσ and K_Fτ, the text's γ, for Rz in µm."""
    bending = 1 - 0.22 * math.log10(roughness) * (math.log10(R_m / 20) - 1)
    return bending, 0.575 * bending + 0.425


def shoulder_concentration(load: str, d: float, D: float, r: float) -> float:
    """α of a shoulder in "bending" or "torsion"."""
    row, t = _shoulder_row(load), (D - d) / 2
    terms = row["A"] * r / t + 2 * row["B"] * r / d * (1 + 2 * r / d) ** 2 + row["C"] * (r / t) ** row["z"] * d / D
    return 1 + 1 / math.sqrt(terms)


def shoulder_notch(d: float, D: float, r: float, steel: Steel, roughness: float) -> Notch:
    """A shoulder from d to D with a fillet r. `steel` has the strengths of the shaft's size."""
    t = (D - d) / 2
    phi = 1 / (4 * math.sqrt(t / r) + 2) if d / D > 0.67 else 0.0

    def beta(load: str) -> float:
        row = _shoulder_row(load)
        gradient = row["gradient_numerator"] * (1 + phi * (row["gradient_uses_phi"] == "yes")) / r
        support = 1 + math.sqrt(gradient) * 10 ** -(0.33 + steel.R_e / 712)
        return max(shoulder_concentration(load, d, D, r) / support, 1.0)

    sharp = r / t < 0.03 or shoulder_concentration("bending", d, D, r) > 6
    return Notch("shoulder", d, (beta("bending"), beta("torsion")), surface_factors(roughness, steel.R_m), sharp)


def hub_notch(kind: str, d: float, steel: Steel) -> Notch:
    """A "keyway" or a "press_fit". Its factors hold for the full section, and include the surface."""
    row = next(row for row in table("din743_hub_notch_factors") if row["notch"] == kind)
    bending = row["beta_bending_coefficient"] * (steel.R_m / 1000) ** row["beta_bending_exponent"]
    torsion = max(row["beta_torsion_slope"] * bending + row["beta_torsion_offset"], 1.0)
    beta = _resized(bending, row["d_ref_mm"], d), _resized(torsion, row["d_ref_mm"], d)
    return Notch(kind.replace("_", " "), d, beta)


def groove_notch(d: float, depth: float, width: float, r: float, steel: Steel) -> Notch:
    """A rectangular groove whose bottom has the diameter d (DIN 743-2 4.2.4).

    Its factors were measured at Rz 20 µm; no credit is taken for a finer finish.
    """
    grain = 10 ** -(0.514 + 0.00152 * steel.R_e)
    narrow = 1.0 if width / depth >= 1.4 else 1.08 * (width / depth) ** -0.2
    bending = min(narrow * 0.9 * (1.14 + 1.08 * math.sqrt(depth / (r + 2.9 * grain))), 4.0)
    torsion = min(narrow * (1.48 + 0.45 * math.sqrt(depth / (r + grain))), 2.5)
    return Notch("groove", d, (_resized(bending, 30, d), _resized(torsion, 30, d)))


def fatigue_usage(
    notch: Notch, steel: Steel, sigma_v: Any, sigma_m: Any, tau_max: Any, cycle: str, method: str
) -> tuple[Any, Any]:
    """1/c_σ and 1/c_τ by "soderberg" (eq. 13.4, 13.9) or "serensen" (eq. 13.5, 13.10). Stresses are in MPa.

    The text has no mean normal stress; here the thrust gives one. Ψ is the σ_−1/(2 R_m − σ_−1) of DIN 743-1.
    """
    sigma_w, tau_w = 0.5 * steel.R_m, 0.3 * steel.R_m
    if method == "soderberg":
        sigma_limit, tau_limit = steel.R_e, steel.R_e / math.sqrt(3)
    else:
        sigma_limit, tau_limit = 2 * steel.R_m - sigma_w, 2 * steel.R_m - tau_w
    (amplitude, mean), size = _TORSION_CYCLES[cycle], size_factor(notch.diameter)
    bending = notch.beta[0] / (size * notch.gamma[0] * sigma_w) * sigma_v + sigma_m / sigma_limit
    torsion = (notch.beta[1] / (size * notch.gamma[1] * tau_w) * amplitude + mean / tau_limit) * tau_max
    return bending, torsion


def safety(*usages: float) -> float:
    """The safety that goes with 1/c_σ and 1/c_τ (eq. 13.12); unbounded without stress."""
    usage = float(np.linalg.norm(usages))
    return 1 / usage if usage > 1e-9 else math.inf


def _shoulder_row(load: str) -> dict[str, Any]:
    return next(
        row for row in table("din743_stress_concentration") if (row["notch"], row["load"]) == ("shoulder", load)
    )


def _size(diameter: float) -> float:
    return math.log(min(max(diameter, 7.5), 150) / 7.5) / math.log(20)


def _resized(beta: float, tested: float, diameter: float) -> float:
    """A factor measured on one diameter, for another (K3)."""
    return beta * (1 - 0.2 * math.log10(beta) * _size(tested)) / (1 - 0.2 * math.log10(beta) * _size(diameter))
