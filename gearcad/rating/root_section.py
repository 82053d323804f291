"""The critical section of a tooth root, on the virtual spur gear. Equation numbers are those of ISO 9084 unless named.

Inside the functions lengths are in modules, and those of a ring are negative.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from gearcad.errors import DesignError
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.involute import arc_inv, inv
from gearcad.rating.pairing import Member, NotRated, Pairing, cylindrical_pairing
from gearcad.rating.root import form_factor, stress_correction_factor
from gearcad.roots import root_between

# A sharp tool can leave a fillet of no radius, for which no notch formula holds.
_SHARPEST_FILLET = 0.01


class Section(NamedTuple):
    """Lengths in mm, and the angle of the load in radians."""

    s_Fn: float
    rho_F: float
    h_Fe: float
    alpha_Fen: float


def root_stress_factors(mesh: CylindricalMesh) -> tuple[float, float]:
    """Y_F · Y_S of each gear by ISO 6336:2019, without the f_ε that both share."""
    pair, factors = cylindrical_pairing(mesh), []
    for member in pair.members:
        try:
            s_Fn, rho_F, h_Fe, alpha_Fen = generated_section(pair, member)
        except NotRated as reason:
            raise DesignError(str(reason)) from None
        Y_F = form_factor(s_Fn, h_Fe, alpha_Fen, pair.m_n, pair.alpha_n)
        factors.append(Y_F * stress_correction_factor(s_Fn, h_Fe, s_Fn / (2 * rho_F)))
    return factors[0], factors[1]


def generated_section(pair: Pairing, member: Member) -> Section:
    """The section of the tooth as it is cut, allowance included (ISO 6336-3:2019)."""
    if member.internal:
        return shaper_cut_section(pair, member, pair.eps_alpha_n)
    return rack_cut_section(pair, member, member.x_E, pair.eps_alpha_n)


def rack_cut_section(pair: Pairing, member: Member, x: float, eps_alpha_n: float) -> Section:
    """An external tooth at the 30° tangents (eq. 85 to 94). A contact ratio of 1 puts the load at the tip."""
    z_n, rho = member.z_n, member.rho_fP / pair.m_n
    G, theta = _tangent_point(pair, member, x, rho, math.pi / 3)
    reach = G / math.cos(theta) - rho
    s_Fn = z_n * math.sin(math.pi / 3 - theta) + math.sqrt(3) * reach
    rho_F = rho + 2 * G**2 / (math.cos(theta) * (z_n * math.cos(theta) ** 2 - 2 * G))
    return _loaded(pair, member, x, eps_alpha_n, s_Fn, rho_F, (z_n * math.cos(math.pi / 3 - theta) + reach) / 2)


def substitute_rack_section(pair: Pairing, ring: Member, eps_alpha_n: float) -> Section:
    """A ring's tooth as that of a rack, at the 30° tangents (eq. 95 to 98).

    Eq. 98 and 99 are for internal gears, though the end of 7.3 says external. The fillet is known here, so eq. 98
    is used, with the root form circle.
    """
    m_n, sin, tan = pair.m_n, math.sin(pair.alpha_n), math.tan(pair.alpha_n)
    h_fP = (ring.d_f - ring.d) / (2 * m_n)
    rho = (ring.d_f - ring.gear.d_Ff) / (2 * m_n * (1 - sin))
    above_root = h_fP + (_load_diameter(pair, ring, eps_alpha_n) - ring.z_n) / 2
    s_Fn = 2 * (math.pi / 4 + (h_fP - rho) * tan + rho / math.cos(pair.alpha_n) - rho * math.cos(math.pi / 6))
    h_Fe = above_root - (math.pi / 4 + (h_fP - above_root) * tan) * tan - rho / 2
    return _in_mm(m_n, s_Fn, rho, h_Fe, pair.alpha_n)


def equivalent_rack_section(pair: Pairing, ring: Member, x: float, eps_alpha_n: float) -> Section:
    """A ring's tooth at the 60° tangents, cut by the rack that stands for its cutter (ISO 6336-3:2006, Cor. 2007).

    ρ_F takes |z_n|, which is what reproduces KISSsoft. It comes out larger than the fillet that the cutter leaves.
    """
    z_n, rho, cutter = ring.z_n, ring.rho_fP / pair.m_n, ring.gear.tool
    rho += max(cutter.x0 + ring.dedendum - rho, 0.0) ** 1.95 / (3.156 * 1.036**cutter.z0)
    G, theta = _tangent_point(pair, ring, x, rho, math.pi / 6)
    reach = G / math.cos(theta) - rho
    s_Fn = z_n * math.sin(math.pi / 6 - theta) + reach
    rho_F = rho + 2 * G**2 / (math.cos(theta) * (-z_n * math.cos(theta) ** 2 - 2 * G))
    height = (z_n * math.cos(math.pi / 6 - theta) + math.sqrt(3) * reach) / 2
    return _loaded(pair, ring, x, eps_alpha_n, s_Fn, rho_F, height)


def shaper_cut_section(pair: Pairing, ring: Member, eps_alpha_n: float) -> Section:
    """A ring's tooth at the 60° tangents of the fillet that its cutter leaves (ISO 6336-3:2019 eq. 33 to 61).

    The cutter's addendum is the one that reaches the modelled root circle.
    """
    z_n, x, rho, cutter, alpha = ring.z_n, ring.x_E, ring.rho_fP / pair.m_n, ring.gear.tool, pair.alpha_n
    z_0 = cutter.z0 * z_n / ring.gear.z
    alpha_w0 = arc_inv(max(inv(alpha) + 2 * math.tan(alpha) * (cutter.x0 + x) / (z_0 + z_n), 1e-4))
    r_b0 = z_0 / 2 * math.cos(alpha)
    r_w0 = r_b0 / math.cos(alpha_w0)
    r_w = r_w0 * z_n / z_0
    r_f = ((ring.d_f - ring.d) / pair.m_n - z_n) / 2
    r_M = r_f + r_w + r_w0 - rho  # of the centre of the cutter's rounding
    half_tip = (math.pi / 2 + 2 * cutter.x0 * math.tan(alpha)) / z_0 - rho / r_b0
    half_tip += inv(alpha) - inv(math.acos(min(r_b0 / r_M, 1.0)))
    theta = math.pi / 3

    def delta(psi: float) -> float:
        return math.acos(min(r_w0 / r_M * math.cos(psi), 1.0))

    def slip(psi: float) -> float:
        return psi - delta(psi) + half_tip + (psi - math.pi / z_n - theta) * z_n / z_0

    if slip(alpha_w0) * slip(math.pi / 2) > 0:
        raise NotRated("the ring's fillet has no 60° tangent; use another cutter, or a shift nearer 0")
    psi = root_between(slip, alpha_w0, math.pi / 2)
    K = r_M * math.sin(delta(psi)) - r_w0 * math.sin(psi)  # from the pitch point to that centre
    s_Fn = 2 * (r_w * math.sin(psi - theta) - (K + rho) * math.cos(theta))
    rho_F = rho + K**2 / (r_w0 * r_w / (r_w0 + r_w) * math.sin(psi) + K)
    height = r_w * math.cos(psi - theta) - (K + rho) * math.sin(theta)
    return _loaded(pair, ring, x, eps_alpha_n, s_Fn, rho_F, height)


def _tangent_point(pair: Pairing, member: Member, x: float, rho: float, T: float) -> tuple[float, float]:
    """G and θ (eq. 85 to 88). Newton's steps replace the standard's repetition, which is slow for few teeth."""
    sin, cos = math.sin(pair.alpha_n), math.cos(pair.alpha_n)
    E = math.pi / 4 - (member.dedendum * sin - member.protuberance / pair.m_n + (1 - sin) * rho) / cos
    G = rho - member.dedendum + x
    slope, H = 2 * G / member.z_n, 2 / member.z_n * (math.pi / 2 - E) - T
    theta = math.pi / 6
    for _ in range(30):
        step = (theta - slope * math.tan(theta) + H) / (1 - slope / math.cos(theta) ** 2)
        theta -= step
        if abs(step) < 1e-10 and abs(theta) < math.pi / 2 and slope < math.cos(theta) ** 2:
            return G, theta
    raise NotRated("a fillet has no critical section that the method can find; use a shift nearer 0")


def _load_diameter(pair: Pairing, member: Member, eps_alpha_n: float) -> float:
    """d_en at the outer point of single contact (eq. 104 to 108). The active tip replaces d_a (footnote 3)."""
    sign = -1 if member.internal else 1
    r_bn = abs(member.z_n) * math.cos(pair.alpha_n) / 2
    r_an = (abs(member.z_n) + (member.d_Na - member.d) / pair.m_n) / 2
    roll = math.sqrt(max(r_an**2 - r_bn**2, 0.0)) - sign * math.pi * math.cos(pair.alpha_n) * max(eps_alpha_n - 1, 0.0)
    return 2 * sign * math.hypot(max(roll, 0.0), r_bn)


def _loaded(
    pair: Pairing, member: Member, x: float, eps_alpha_n: float, s_Fn: float, rho_F: float, height: float
) -> Section:
    """Adds the load's angle and arm (eq. 91 to 94) to a section that lies `height` from the axis."""
    d_en = _load_diameter(pair, member, eps_alpha_n)
    alpha_en = math.acos(min(member.z_n * math.cos(pair.alpha_n) / d_en, 1.0))
    gamma_e = (math.pi / 2 + 2 * x * math.tan(pair.alpha_n)) / member.z_n + inv(pair.alpha_n) - inv(alpha_en)
    alpha_Fen = alpha_en - gamma_e
    h_Fe = (math.cos(gamma_e) - math.sin(gamma_e) * math.tan(alpha_Fen)) * d_en / 2 - height
    return _in_mm(pair.m_n, s_Fn, rho_F, h_Fe, alpha_Fen)


def _in_mm(m_n: float, s_Fn: float, rho_F: float, h_Fe: float, alpha_Fen: float) -> Section:
    if min(s_Fn, h_Fe) <= 0:
        raise NotRated("a tooth is too far from the usual shape for the form factor; use more usual proportions")
    return Section(s_Fn * m_n, max(rho_F, _SHARPEST_FILLET) * m_n, h_Fe * m_n, alpha_Fen)
