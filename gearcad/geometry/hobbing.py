"""The root of an external gear: the envelope of a rack tool's tip."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearcad.geometry.flank import Flank, Piece, involute_piece
from gearcad.geometry.involute import inv, inv_at, roll_length
from gearcad.roots import root_between


@dataclass(frozen=True)
class Hob:
    """A rack tool set to cut one gear. Lengths in mm, in the normal section; angles in radians."""

    z: int
    m_n: float
    alpha_n: float
    beta: float
    shift: float  # x_E · m_n
    addendum: float
    tip_radius: float
    protuberance: float = 0.0
    protuberance_angle: float = 0.0

    @property
    def r(self) -> float:
        """The rolling radius."""
        return self.z * self.m_n / math.cos(self.beta) / 2

    @property
    def half_tip(self) -> float:
        """E of ISO 9084 eq. 85: from the centre line of the tool's tooth to the centre of its rounding."""
        sin, cos = math.sin(self.alpha_n), math.cos(self.alpha_n)
        return math.pi * self.m_n / 4 - (self.addendum * sin + (1 - sin) * self.tip_radius - self.protuberance) / cos

    @property
    def centre_height(self) -> float:
        """G of ISO 9084 eq. 86, in mm: the height of the rounding's centre above the rolling line."""
        return self.shift - self.addendum + self.tip_radius

    def fillet_point(self, theta: Any) -> tuple[Any, Any]:
        """Radius and angle cut by the point of the rounding whose normal is `theta` off the radial direction.

        It cuts when that normal passes through the pitch point. The transverse section stretches the rounding
        by 1 / cos β into an ellipse.
        """
        cos_beta = math.cos(self.beta)
        across = (self.half_tip + self.tip_radius * np.sin(theta)) / cos_beta
        height = self.centre_height - self.tip_radius * np.cos(theta)
        offset = -height * np.tan(theta) * cos_beta
        from_space = np.arctan2(offset, self.r + height) + (across - offset) / self.r
        return np.hypot(offset, self.r + height), math.pi / self.z - from_space

    def flank_involute(self, alpha: float, offset: float = 0.0) -> tuple[float, float, float]:
        """What a straight tool flank at `alpha` cuts, lying `offset` inside the tangent to the rounding.

        Returns the base radius, the angle at which the involute leaves it, and the roll length cut by the
        point where that tangent touches the rounding. A negative roll length means undercut.
        """
        alpha_t = math.atan(math.tan(alpha) / math.cos(self.beta))
        half_space = self.half_tip + (self.tip_radius - offset) / math.cos(alpha) - self.centre_height * math.tan(alpha)
        psi_b = math.pi / self.z - half_space / math.cos(self.beta) / self.r + inv(alpha_t)
        height = self.centre_height - self.tip_radius * math.sin(alpha)
        return self.r * math.cos(alpha_t), psi_b, self.r * math.sin(alpha_t) + height / math.sin(alpha_t)

    def root(self) -> Flank:
        """The flank from the root circle to the form circle, where the working involute begins."""
        alpha = self.protuberance_angle if self.protuberance else self.alpha_n
        fillet = Piece("fillet", lambda u: self.fillet_point(u * (math.pi / 2 - alpha)))
        r_b, psi_b, roll = self.flank_involute(alpha)
        if roll < 0:
            fillet = _until_it_crosses(fillet, r_b, psi_b)
        if not self.protuberance:
            return (fillet,)
        working_r_b, working_psi_b, _ = self.flank_involute(self.alpha_n, self.protuberance)
        radius, psi = fillet.polar(1.0)
        if psi >= working_psi_b - inv_at(radius, working_r_b) and radius > working_r_b:
            return (_until_it_crosses(fillet, working_r_b, working_psi_b),)
        rolls = roll_length(2 * radius, 2 * r_b), roll_length(2 * radius + 20 * self.addendum, 2 * r_b)
        ramp = involute_piece("protuberance", r_b, psi_b, rolls)
        return fillet, _until_it_crosses(ramp, working_r_b, working_psi_b)


def _until_it_crosses(piece: Piece, r_b: float, psi_b: float) -> Piece:
    """Cuts off a piece that undercuts an involute, where it comes out of that involute again."""

    def outside(u: float) -> float:
        radius, psi = piece.polar(u)
        return psi - psi_b + inv_at(radius, r_b)

    if outside(1.0) <= 0 or piece.polar(1.0)[0] <= r_b:
        return piece  # the undercut is too slight to resolve
    start = piece.parameter_at(r_b) if piece.polar(0.0)[0] < r_b else 0.0
    if outside(start) >= 0:
        start = min(np.linspace(start, 1.0, 65), key=outside)
    end = root_between(outside, start, 1.0, xtol=1e-14) if outside(start) < 0 else start
    return piece.between(0.0, end)
