"""Tooth stiffness in N/(mm·µm) (ISO 9084 annex A, which is method B of ISO 6336-1)."""

from __future__ import annotations

import math

C_M = 0.8
E_STEEL = 206000.0


def theoretical_stiffness(z_n1: float, x1: float, z_n2: float, x2: float) -> float:
    """c'_th (eq. A.2, A.3). Gear 1 is the pinion; a ring, whose `z_n2` is negative, counts as a rack (A.2.5).

    >>> round(theoretical_stiffness(18.905, 0.14522, 114.543, 0), 2)
    17.86
    """
    q = 0.04723 + (0.15551 - 0.11654 * x1) / z_n1 - 0.00635 * x1 - 0.00193 * x2 + 0.00529 * x1**2 + 0.00182 * x2**2
    return 1 / (q + (0.25791 - 0.24188 * x2) / z_n2 if z_n2 > 0 else q)


def blank_factor(web_share: float, rim_modules: float) -> float:
    """C_R (eq. A.4) from b_s / b and s_R / m_n. The text's s_R / s_n is read as s_R / m_n.

    >>> round(blank_factor(0.25, 5), 3)
    0.898
    """
    return 1 + math.log(min(max(web_share, 0.2), 1.2)) / 5 * math.exp(-max(rim_modules, 1.0) / 5)


def rack_factor(dedendum: float, alpha_n: float) -> float:
    """C_B (eq. A.5), for a dedendum times the module."""
    return (1 + 0.5 * (1.2 - dedendum)) * (1 - 0.02 * (20 - math.degrees(alpha_n)))


def light_load_factor(line_load: float) -> float:
    """What eq. A.6 takes off c' below a line load F_t K_A / b of 100 N/mm."""
    return min(line_load / 100, 1.0) ** 0.25


def mesh_stiffness(c_prime: float, eps_alpha: float) -> float:
    """c_γ (eq. A.7)."""
    return c_prime * (0.75 * eps_alpha + 0.25)


def mean_modulus(E1: float, E2: float) -> float:
    """The modulus of a pair of unlike materials (Stoica and Leduc eq. 7.19)."""
    return 2 * E1 * E2 / (E1 + E2)
