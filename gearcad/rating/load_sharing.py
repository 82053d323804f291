"""How the load spreads along the teeth and between them. Misalignments are in µm, and line loads in N/mm."""

from __future__ import annotations

import math

from gearcad.rating.duty import Support

# ISO 6336-1 counts f_sh this many times in the misalignment.
DEFORMATION_WEIGHT = 1.33


def torsion_term(b: float, d: float, double_helical: bool) -> float:
    """The pinion's twist within the brackets of ISO 9084 eq. 34 and 35. `b` covers both helices."""
    return (3.2 if double_helical else 5.12) * (b / d) ** 2


def bending_term(width: float, d: float, span: float) -> float:
    """The bending of a centred pinion within the same brackets. `width` includes the gap between two helices."""
    return (width / d) ** 4 * max(span / width - 7 / 12, 0.0)


def centred_misalignment(terms: float, line_load: float, E: float) -> float:
    """The misalignment that gives the middle term of eq. 34 when put into eq. 27."""
    return 8000 / (3 * math.pi) * line_load / E * terms


def position_constant(support: Support, d1: float) -> tuple[float, float]:
    """K' and s of ISO 6336-1 figure 13, arrangements a to c. A pinion cut on a thinner shaft stiffens it."""
    overhang = abs(support.offset) - support.span / 2
    if overhang > 0:
        return 1.33, overhang
    stiffened = support.integral and d1 >= 1.15 * support.shaft_diameter
    return support.torque_side * (0.48 if stiffened else 0.8), abs(support.offset)


def shaft_misalignment(line_load: float, b: float, d1: float, double_helical: bool, offset_term: float) -> float:
    """f_sh (ISO 6336-1:2019 eq. 59, 60). `offset_term` is K' l s d1² / d_sh⁴, and `b` covers both helices.

    >>> round(shaft_misalignment(1277, 100, 141.34, False, 0), 1)
    14.7
    """
    if double_helical:
        return 0.046 * line_load * (abs(1.5 + offset_term - 0.3) + 0.3) * (b / 2 / d1) ** 2
    return 0.023 * line_load * (abs(1 + offset_term - 0.3) + 0.3) * (b / d1) ** 2


def modification_shares(f_sh: float, f_ma: float, crowning: float, end_relief: float) -> tuple[float, float]:
    """B_1 and B_2 (ISO 6336-1:2019 table 12).

    The table holds for a crowning of f_ma / 2, or of (f_ma + f_sh) / 2. A smaller amount earns its share of the
    credit, and so does an end relief below the second figure.
    """
    crowned = 1 - 0.5 * earned(crowning - f_ma / 2, f_sh / 2), 1 - 0.5 * earned(crowning, f_ma / 2)
    relieved = 1 - 0.3 * earned(end_relief, (f_ma + f_sh) / 2)
    return min(crowned, (relieved, relieved), key=lambda B: DEFORMATION_WEIGHT * B[0] * f_sh + B[1] * f_ma)


def earned(amount: float, needed: float) -> float:
    """The share, from 0 to 1, of a modification that is there."""
    return 0.0 if amount <= 0 else 1.0 if amount >= needed else amount / needed


def face_load_factor(F_betay: float, stiffness: float, line_load: float) -> float:
    """K_Hβ while the contact covers the whole width (ISO 9084 eq. 27; ISO 6336-1:2019 eq. 43)."""
    return 1 + F_betay * stiffness / (2 * line_load)


def with_partial_contact(K_Hbeta: float) -> float:
    """Above 2, one end of the teeth carries nothing (ISO 6336-1:2019 eq. 41)."""
    return K_Hbeta if K_Hbeta <= 2 else 2 * math.sqrt(K_Hbeta - 1)


def root_face_load_factor(K_Hbeta: float, b_over_h: float) -> float:
    """K_Fβ (ISO 9084 eq. 39 to 41).

    >>> round(root_face_load_factor(1.32, 1.3), 2)
    1.21
    """
    ratio = max(b_over_h, 3.0)
    return K_Hbeta ** (ratio**2 / (1 + ratio + ratio**2))


def transverse_load_factor(eps_gamma: float, c_gamma: float, deviation: float, line_load: float) -> float:
    """K_Hα and K_Fα before their limits (ISO 6336-1:2019 eq. 73, 74), for F_tH / b and a run-in deviation."""
    q = c_gamma * deviation / line_load
    if eps_gamma <= 2:
        return eps_gamma / 2 * (0.9 + 0.4 * q)
    return 0.9 + 0.4 * math.sqrt(2 * (eps_gamma - 1) / eps_gamma) * q


def usual_mesh_load_factor(planets: int) -> float:
    """An assumed K_γ. The 1.1 for three planets is that of the NREL 5 MW gearbox; more planets share less evenly."""
    table = (1.0, 1.1, 1.1, 1.25, 1.35, 1.44, 1.47)
    return table[planets - 1] if planets <= len(table) else round(table[-1] + 0.03 * (planets - len(table)), 2)
