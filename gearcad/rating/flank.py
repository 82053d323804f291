"""The factors of contact stress and pitting strength. Equation numbers are those of ISO 9084 unless named."""

from __future__ import annotations

import math

from gearcad.rating.materials import Material


def zone_factor(alpha_t: float, alpha_wt: float, beta_b: float) -> float:
    """Z_H (eq. 51).

    >>> round(zone_factor(math.radians(20), math.radians(20), 0), 3)
    2.495
    """
    return math.sqrt(2 * math.cos(beta_b) / (math.cos(alpha_t) ** 2 * math.tan(alpha_wt)))


def elasticity_factor(first: Material, second: Material) -> float:
    """Z_E in √MPa, after Hertz; 189.8 for steel (eq. 52)."""
    return math.sqrt(1 / (math.pi * ((1 - first.nu**2) / first.E + (1 - second.nu**2) / second.E)))


def contact_ratio_factor(eps_alpha: float, eps_beta: float) -> float:
    """Z_ε (eq. 53 to 55). It earns no more beyond the contact ratio of 2.5 at which the standards end."""
    eps_alpha, overlap = min(eps_alpha, 2.5), min(eps_beta, 1.0)
    return math.sqrt((4 - eps_alpha) / 3 * (1 - overlap) + overlap / eps_alpha)


def single_contact_factor(M: float, eps_beta: float, helical: float = 1.0) -> float:
    """Z_B or Z_D (eq. 50), between M of a spur pair and the value for a full overlap."""
    spur = max(M, 1.0)
    return spur + min(eps_beta, 1.0) * (helical - spur)


def _film_strength(sigma_Hlim: float) -> float:
    return min(max(sigma_Hlim, 850.0), 1200.0)


def _lubricant_constant(sigma_Hlim: float) -> float:
    """C_ZL (eq. 62 to 64)."""
    return 0.83 + 0.08 * (_film_strength(sigma_Hlim) - 850) / 350


def lubricant_factor(nu_40: float, sigma_Hlim: float) -> float:
    """Z_L (eq. 61). The curve ends at 500 mm²/s.

    >>> round(lubricant_factor(220, 1500), 3)
    1.02
    """
    C_ZL = _lubricant_constant(sigma_Hlim)
    return C_ZL + 4 * (1 - C_ZL) / (1.2 + 134 / min(nu_40, 500.0)) ** 2


def speed_factor(v: float, sigma_Hlim: float) -> float:
    """Z_v (eq. 65, 66).

    >>> round(speed_factor(2.6642, 1500), 5)
    0.96911
    """
    C_Zv = _lubricant_constant(sigma_Hlim) + 0.02
    return C_Zv + 2 * (1 - C_Zv) / math.sqrt(0.8 + 32 / v)


def roughness_factor(relative_Rz: float, sigma_Hlim: float) -> float:
    """Z_R (eq. 67, 73 to 75), for Rz_10, or for Stoica and Leduc's roughness at a centre distance of 100 mm."""
    return (3 / relative_Rz) ** (0.32 - 0.0002 * _film_strength(sigma_Hlim))


def hardness_factor(HB: float) -> float:
    """Z_W of a soft steel against a hard, smooth one (eq. 76 to 78)."""
    return 1.2 - (min(max(HB, 130.0), 470.0) - 130) / 1700


def work_hardening_factor(HB: float, Rz_hard: float, Rz_soft: float, rho_red: float, nu_40: float, v: float) -> float:
    """Z_W of a soft steel against a surface-hardened one (ISO 6336-2:2019 eq. 58 to 61)."""
    Rz_H = Rz_hard * (10 / rho_red) ** 0.33 * (Rz_hard / Rz_soft) ** 0.66 / (nu_40 * v / 1500) ** 0.33
    return max(hardness_factor(HB) * (3 / min(max(Rz_H, 3.0), 16.0)) ** 0.15, 1.0)


def hardness_ratio_factor(HB_ratio: float, u: float) -> float:
    """Z_W of the wheel of a through-hardened pair (ISO 6336-2:2019 eq. 65 to 68)."""
    A = 0.0 if HB_ratio < 1.2 else 0.00898 * min(HB_ratio, 1.7) - 0.00829
    return 1 + A * (min(u, 20.0) - 1)


def ductile_iron_factor(HB: float) -> float:
    """Z_W of a nodular iron against a surface-hardened steel (ISO 6336-2:2019 eq. 69 to 71)."""
    return min(max(1.2 - (1.87 * HB - 303.6) / 1700, 1.0), 1.2)
