"""The dynamic factor K_v (ISO 9084 5.6, which is method B of ISO 6336-1). Masses are in kg a millimetre of width."""

from __future__ import annotations

import math

RESONANCE_END = 1.15
SUPERCRITICAL_START = 1.5


def relative_mass(d_outer: float, d_inner: float, d_b: float, density: float) -> float:
    """m* = J* / r_b² (eq. 6) of a ring between two diameters, for a density in kg/m³."""
    return math.pi / 8 * density * 1e-9 * abs(d_outer**4 - d_inner**4) / d_b**2


def reduced_mass(m1: float, m2: float, planets: int = 1) -> float:
    """m_red of a pair (eq. 6), or of a sun `m1` and its planets (eq. B.1)."""
    return m1 * m2 / (planets * m2 + m1)


def idler_reduced_mass(m1: float, m_idler: float, m3: float) -> float:
    """m_red of three gears of about one size (eq. B.3)."""
    return 2 / (1 / m1 + 2 / m_idler + 1 / m3)


def resonance_speed(z1: int, c_gamma: float, m_red: float) -> float:
    """n_E1 in rpm (eq. 7).

    >>> round(resonance_speed(24, 18.632, 0.36503))
    2843
    """
    return 30000 / (math.pi * z1) * math.sqrt(c_gamma / m_red)


def resonance_start(line_load: float) -> float:
    """N_S (eq. 10, 11), for F_t K_A / b in N/mm. Eq. 11 holds from 100 N/mm, not from the 1000 that it prints."""
    return 0.5 + 0.35 * math.sqrt(min(line_load / 100, 1.0))


def dynamic_factor(N: float, N_S: float, eps_gamma: float, B_p: float, B_f: float, B_k: float) -> float:
    """K_v in the four ranges of the resonance ratio N (eq. 22 to 26, table 3). It jumps at N_S, as in the standard."""
    if eps_gamma <= 2:
        C_v2, C_v3, C_v4, C_v6 = 0.34, 0.23, 0.9, 0.47
    else:
        C_v2, C_v3 = 0.57 / (eps_gamma - 0.3), 0.096 / (eps_gamma - 1.56)
        C_v4, C_v6 = max(0.57 - 0.05 * eps_gamma, 0.0) / (eps_gamma - 1.44), 0.12 / (eps_gamma - 1.74)
    deviations = 0.32 * B_p + C_v2 * B_f
    if N <= N_S:
        return 1 + N * (deviations + C_v3 * B_k)
    resonant = 1 + deviations + C_v4 * B_k
    C_v7 = 0.125 * math.sin(math.pi * (min(max(eps_gamma, 1.5), 2.5) - 2)) + 0.875
    supercritical = 0.47 * B_p + C_v6 * B_f + C_v7
    share = min(max((SUPERCRITICAL_START - N) / (SUPERCRITICAL_START - RESONANCE_END), 0.0), 1.0)
    return supercritical + share * (resonant - supercritical)


def speed_range(N: float, N_S: float) -> str:
    if N <= N_S:
        return "subcritical"
    return "main resonance" if N <= RESONANCE_END else "intermediate" if N < SUPERCRITICAL_START else "supercritical"
