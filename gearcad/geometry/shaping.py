"""The root of an internal gear: the envelope of a shaper cutter's tip, in the transverse section."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from gearcad.geometry.flank import Flank, Piece
from gearcad.geometry.involute import arc_inv, inv, inv_at
from gearcad.roots import root_between


@dataclass(frozen=True)
class Shaper:
    """A pinion-type cutter set to cut a ring of `z` teeth to the root radius `r_f`. Lengths in mm, angles in radians.

    `x_E` has the sign of ISO 21771. The cutter's addendum is whatever reaches that root.
    """

    z: int
    x_E: float
    r_b: float
    r_f: float
    alpha_n: float
    alpha_t: float
    z0: int
    x0: float
    tip_radius: float = 0.0

    @property
    def r_b0(self) -> float:
        return self.r_b * self.z0 / self.z

    @property
    def inv_alpha_w0(self) -> float:
        """Of the cutting pressure angle; the cutter cannot mesh unless it is positive."""
        return inv(self.alpha_t) + 2 * math.tan(self.alpha_n) * (self.x0 + self.x_E) / (self.z0 - self.z)

    @cached_property
    def alpha_w0(self) -> float:
        return arc_inv(self.inv_alpha_w0)

    @property
    def a0(self) -> float:
        """The cutting centre distance."""
        return (self.r_b - self.r_b0) / math.cos(self.alpha_w0)

    @property
    def r_a0(self) -> float:
        return self.r_f - self.a0

    def fed_to(self, x_E: float) -> Shaper:
        """The same cutter, fed in or out to make an allowance."""
        fed = replace(self, x_E=x_E)
        return replace(fed, r_f=fed.a0 + self.r_a0)

    @property
    def psi_b0(self) -> float:
        """Half the angle of the cutter's tooth on its base circle."""
        return (math.pi / 2 + 2 * self.x0 * math.tan(self.alpha_n)) / self.z0 + inv(self.alpha_t)

    def half_tip(self, tip_radius: float) -> float:
        """The angle from the centre line of the cutter's tooth to the centre of its rounding; negative if none fits."""
        return self.psi_b0 - tip_radius / self.r_b0 - inv_at(self.r_a0 - tip_radius, self.r_b0)

    @property
    def can_cut(self) -> bool:
        """Whether the cutter meshes with the ring and reaches its root before its own teeth come to a point."""
        return self.inv_alpha_w0 > 1e-4 and self.r_a0 > self.r_b0 and self.half_tip(0.0) > 0

    @property
    def largest_tip_radius(self) -> float:
        deepest = 0.999 * (self.r_a0 - self.r_b0)
        return deepest if self.half_tip(deepest) >= 0 else root_between(self.half_tip, 0.0, deepest, xtol=1e-13)

    def root(self) -> Flank:
        """The flank from the root circle to the form circle."""
        r_centre, gamma = self.r_a0 - self.tip_radius, self.half_tip(self.tip_radius)
        r_w0 = self.r_b0 / math.cos(self.alpha_w0)
        # The flank begins where the rounding's normal touches the cutter's base circle.
        last = math.asin(self.r_b0 / r_centre)

        def polar(u: Any) -> tuple[Any, Any]:
            # The normal's angle from the radial direction, at the rounding's centre and on the pitch circle.
            theta = u * last
            at_pitch = np.arcsin(r_centre * np.sin(theta) / r_w0)
            from_pitch_point = (r_centre * np.exp(-1j * theta) + self.tip_radius) * np.exp(1j * at_pitch)
            point = self.a0 + from_pitch_point
            rolled = (gamma + theta - at_pitch) * self.z0 / self.z
            return np.abs(point), math.pi / self.z - np.angle(point) - rolled

        return (Piece("fillet", polar),)
