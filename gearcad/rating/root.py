"""The factors of root stress and bending strength. Equation numbers are those of ISO 9084 unless named."""

from __future__ import annotations

import math

from gearcad.rating.life import interpolate
from gearcad.rating.materials import SURFACE_HARDENED, Material

Y_ST = 2.0
REVERSED_BENDING = 0.7
# The thinnest rims that Y_B covers: times the tooth depth, and for a ring times the module.
THINNEST_RIM = 0.5
THINNEST_RING_RIM = 1.75

_NITRIDED = ("NT", "NV", "NV_nitrocar")
_SOFT_IRONS = ("GG", "GGG_ferr")
# ISO 6336-3: the slip layer ρ' in mm, against the yield stress where that matters.
_SLIP_LAYERS = {"Eh": 0.003, "IF": 0.003, "GG": 0.3124, "GGG_ferr": 0.3095} | dict.fromkeys(_NITRIDED, 0.1005)
_SLIP_LAYERS_ST = ((300.0, 0.0833), (400.0, 0.0445))
_SLIP_LAYERS_V = ((500.0, 0.0281), (600.0, 0.0194), (800.0, 0.0064), (1000.0, 0.0014))


def form_factor(s_Fn: float, h_Fe: float, alpha_Fen: float, m_n: float, alpha_n: float) -> float:
    """Y_F (eq. 84, whose h_Fe must be divided by m_n)."""
    return 6 * h_Fe * m_n * math.cos(alpha_Fen) / (s_Fn**2 * math.cos(alpha_n))


def load_sharing_factor(eps_alpha_n: float, eps_beta: float) -> float:
    """f_ε (ISO 6336-3:2019 eq. 10 to 14)."""
    if eps_beta == 0:
        return 1.0 if eps_alpha_n < 2 else 0.7
    overlap = min(eps_beta, 1.0)
    return math.sqrt((1 - overlap) / (1 if eps_alpha_n < 2 else 2) + overlap / eps_alpha_n)


def stress_correction_factor(s_Fn: float, h_Fe: float, q_s: float) -> float:
    """Y_S (eq. 109, 110).

    >>> round(stress_correction_factor(1.933, 1.329, 1.93), 3)
    1.758
    """
    L = s_Fn / h_Fe
    return (1.2 + 0.13 * L) * q_s ** (1 / (1.21 + 2.3 / L))


def helix_factor(beta: float, eps_beta: float) -> float:
    """Y_β (eq. 112 to 115)."""
    return 1 - min(eps_beta, 1.0) * min(math.degrees(beta), 30.0) / 120


def rim_factor(s_R: float, h: float, m_n: float, internal: bool) -> float:
    """Y_B (ISO 6336-3 clause 9) for a rim s_R thick under teeth h deep."""
    if internal:
        return 1.0 if s_R >= 3.5 * m_n else 1.15 * math.log(8.324 * m_n / s_R)
    return 1.0 if s_R >= 1.2 * h else 1.6 * math.log(2.242 * h / s_R)


def deep_tooth_factor(eps_alpha_n: float, grade: int) -> float:
    """Y_DT (ISO 6336-3 clause 10)."""
    return 1.0 if grade > 4 or eps_alpha_n <= 2.05 else 0.7 if eps_alpha_n > 2.5 else 2.366 - 0.666 * eps_alpha_n


def notch_sensitivity(material: Material, q_s: float) -> float:
    """Y_δrelT for endurance (ISO 6336-3 clause 13, method B).

    Where the yield stress matters and is not known, the less favourable end of the table is taken.
    """
    if material.treatment in _SLIP_LAYERS:
        layers = [_SLIP_LAYERS[material.treatment]]
    else:
        table = _SLIP_LAYERS_ST if material.treatment == "St" else _SLIP_LAYERS_V
        layers = [interpolate(stress, table) for stress in _yield_stresses(material)]
    gradient = (1 + 2 * min(q_s, 8.0)) / 5
    return min((1 + math.sqrt(layer * gradient)) / (1 + math.sqrt(layer * 1.2)) for layer in layers)


def static_notch_sensitivity(material: Material, Y_S: float) -> float:
    """Y_δrelT for a static load (ISO 6336-3:2019 eq. 78 to 83)."""
    if material.treatment in ("St", "V", "GGG"):
        slope, reference = (0.93, 200) if material.treatment == "St" else (0.82, 300)
        supports = [slope * (reference / stress) ** 0.25 for stress in _yield_stresses(material)]
        return min((1 + support * (Y_S - 1)) / (1 + support) for support in supports)
    if material.treatment in _NITRIDED:
        return 0.2 * Y_S + 0.6
    if material.treatment in SURFACE_HARDENED:
        return 0.44 * Y_S + 0.12
    return 0.075 * Y_S + 0.85 if material.treatment == "GTS" else 1.0


def _yield_stresses(material: Material) -> tuple[float, ...]:
    if material.yield_strength:
        return (material.yield_strength,)
    return (300.0, 400.0) if material.treatment == "St" else (500.0, 1000.0)


def surface_factor(treatment: str | None, Rz: float) -> float:
    """Y_RrelT (eq. 117, 118; ISO 6336-3 clause 14 for St). Below 1 µm it stays at its value there."""
    Rz = max(Rz, 1.0)
    if treatment == "St":
        return 5.306 - 4.203 * (Rz + 1) ** 0.01
    if treatment in _NITRIDED or treatment in _SOFT_IRONS:
        return 4.299 - 3.259 * (Rz + 1) ** 0.005
    return 1.674 - 0.529 * (Rz + 1) ** 0.1


def size_factor(treatment: str | None, m_n: float) -> float:
    """Y_X (eq. 119, 120; ISO 6336-3 clause 15 for the soft irons)."""
    slope, least = (0.01, 0.8) if treatment in SURFACE_HARDENED else (0.006, 0.85)
    if treatment in _SOFT_IRONS:
        slope, least = 0.015, 0.7
    return min(max(1 - slope * (m_n - 5), least), 1.0)
