"""The flank of a straight bevel gear on the unit sphere about its apex: a spherical involute over a generated root.

A point is (θ, ψ): its angle from the axis, and its angle about the axis from the tooth's centre. An arc `s` is
measured from the pitch point along the great circle of action, positive towards the tip. Angles are in radians.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from gearcad.geometry.flank import Piece
from gearcad.roots import root_between


def _walk(delta: float, gamma: Any, s: Any) -> tuple[Any, Any]:
    """θ and azimuth after an arc `s` from the cone `delta`, on a bearing `gamma` off the meridian."""
    rise, across = np.sin(s) * np.cos(gamma), np.sin(s) * np.sin(gamma)
    outward = np.cos(s) * math.sin(delta) + rise * math.cos(delta)
    along = np.cos(s) * math.cos(delta) - rise * math.sin(delta)
    return np.arctan2(np.hypot(outward, across), along), np.arctan2(across, outward)


def _arc_to(delta: float, gamma: Any, theta: float) -> Any:
    """The arc at which that walk reaches `theta`, or comes nearest to it."""
    rise = np.cos(gamma) * math.sin(delta)
    cosine = math.cos(theta) / np.hypot(rise, math.cos(delta))
    return np.arccos(np.clip(cosine, -1.0, 1.0)) - np.arctan2(rise, math.cos(delta))


@dataclass(frozen=True)
class SphericalInvolute:
    """The involute that crosses the pitch cone `delta` at `psi`, at the pressure angle `alpha`."""

    delta: float
    alpha: float
    psi: float = 0.0

    @property
    def sin_base(self) -> float:
        """sin δ_b: the arc of action for each radian that the gear turns."""
        return math.sin(self.delta) * math.cos(self.alpha)

    @property
    def base_arc(self) -> float:
        """The arc, below 0, at which the involute leaves its base cone. It meets the opposite nappe π further on."""
        return -math.atan2(math.sin(self.alpha) * math.sin(self.delta), math.cos(self.delta))

    def point(self, s: Any) -> tuple[Any, Any]:
        theta, azimuth = _walk(self.delta, math.pi / 2 - self.alpha, s)
        return theta, self.psi + azimuth - s / self.sin_base

    def arc_at(self, theta: float) -> float:
        return float(_arc_to(self.delta, math.pi / 2 - self.alpha, theta))

    def psi_at(self, theta: float) -> float:
        return float(self.point(self.arc_at(theta))[1])

    def piece(self, start: float, end: float) -> Piece:
        return Piece("involute", lambda u: self.point(start + (end - start) * u))


@dataclass(frozen=True)
class CrownTool:
    """The crown gear that generates `flank`, down to the angle `depth` below the pitch cone, with tips of radius `rho`.

    No crown gear can roll inside an internal bevel gear. There the tool is the gear's own counterpart, and leaves
    its rounding as it is.
    """

    flank: SphericalInvolute
    teeth: int
    depth: float
    rho: float

    @cached_property
    def own_flank(self) -> SphericalInvolute:
        return SphericalInvolute(max(self.flank.delta, math.pi / 2), self.flank.alpha)

    @property
    def centre_theta(self) -> float:
        return self.own_flank.delta - self.depth + self.rho

    @property
    def form_arc(self) -> float:
        """Where the rounding meets the tool's flank. Below the gear's base arc, it undercuts."""
        return self.own_flank.arc_at(self.centre_theta) - self.rho

    @property
    def reaches(self) -> bool:
        """Whether the tool's involute runs as far as its rounding."""
        return self.form_arc > self.own_flank.base_arc + 0.1

    @property
    def undercuts(self) -> bool:
        return self.form_arc < self.flank.base_arc

    @cached_property
    def centre_psi(self) -> float:
        """From the pitch point of the tool's flank to the centre of its rounding: a parallel involute holds it."""
        return self.own_flank.psi_at(self.centre_theta) + self.rho / self.own_flank.sin_base

    @property
    def turns(self) -> float:
        """The gear's turn for each turn of the tool."""
        return math.sin(self.own_flank.delta) / math.sin(self.flank.delta)

    @property
    def half_land(self) -> float:
        """Half the angle, about the gear's axis, that the root land covers."""
        return math.pi / self.teeth - self.flank.psi - self.centre_psi * self.turns

    def fillet_point(self, gamma: Any) -> tuple[Any, Any]:
        """What the rounding cuts when its normal, `gamma` off the meridian, passes through the pitch point."""
        centre = _arc_to(self.own_flank.delta, gamma, self.centre_theta)
        rolled = _walk(self.own_flank.delta, gamma, centre)[1] - self.centre_psi
        theta, azimuth = _walk(self.flank.delta, gamma, centre - self.rho)
        return theta, self.flank.psi + azimuth - rolled * self.turns

    def fillet(self) -> Piece:
        """From the root cone to where the involute begins."""
        whole = Piece("fillet", lambda u: self.fillet_point(u * (math.pi / 2 - self.flank.alpha)))
        if not self.undercuts:
            return whole

        def outside(u: float) -> float:
            theta, psi = whole.polar(u)
            return psi - self.flank.psi_at(theta)

        base = math.asin(self.flank.sin_base)
        if outside(1.0) <= 0 or whole.polar(1.0)[0] <= base:
            return whole  # the undercut is too slight to resolve
        start = whole.parameter_at(base) if whole.polar(0.0)[0] < base else 0.0
        return whole.between(0.0, root_between(outside, start, 1.0, xtol=1e-14) if outside(start) < 0 else start)

    @property
    def deepest_without_undercut(self) -> float:
        """The `depth` at which undercut begins, for a pitch angle below 90°."""
        return self.rho - math.asin(math.sin(self.flank.alpha) * math.sin(self.flank.base_arc + self.rho))
