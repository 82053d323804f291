"""The throated wheel that a worm generates. Angles of properties are in radians."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry.basic_rack import rounded_down, rounded_up
from gearcad.geometry.placement import Array
from gearcad.geometry.toothed import THINNEST
from gearcad.geometry.worm import MOST_STARTS, Wormed, refuse_thin_worm
from gearcad.geometry.worm_envelope import WormHob
from gearcad.geometry.worm_thread import rounding_for
from gearcad.schema import key

# Assumptions: how far the outside diameter lies above the throat, in modules; the first that leaves the tips whole.
OUTSIDE_MODULES = (1.0, 0.75, 0.5, 0.25)
# The teeth end where their spaces are this shallow, or their tips this thin, in modules.
SHALLOWEST, THINNEST_TIP = 0.5, 0.02
# The throat and the root wrap the worm by at most this sine on each side; beyond it they turn too steep.
MOST_WRAP = 0.9


@dataclass(frozen=True, kw_only=True)
class WormWheel(Wormed):
    """The wheel that a worm generates, from z = 0 to `width`. In its middle plane a tooth is centred on +X.

    Sizes are those of the middle plane, and `d_a` is the throat. `w` is a distance from that plane.
    """

    worm_diameter: float = key(help="reference diameter of the worm", unit="mm", above=0, at_most=10000)
    worm_starts: int = key(1, help="number of starts of the worm", at_least=1, at_most=MOST_STARTS)
    shift: float = key(0.0, help="profile shift x, times the module", at_least=-3, at_most=3)
    outside_diameter: float | None = key(None, help="largest diameter, beside the throat", unit="mm", above=0)

    def _validate(self) -> None:
        super()._validate()
        refuse_thin_worm("worm_diameter", self.worm_diameter, self.module, self.rack)
        self._refuse_contrary_helix()
        cause = f"teeth = {self.teeth} with shift = {self.shift:g}"
        if self.allowances[0]:
            cause += f" and thickness_allowance = {self.allowances[0]:g}"
        if self.d_f < self.module:
            raise DesignError(f"{cause} leaves no root circle; use more teeth or a higher shift")
        if self.r_k < 0.1 * self.module or self.h < 1.1 * SHALLOWEST * self.module:
            raise DesignError(f"tip_reduction = {self.tip_reduction:g} leaves no tooth or no throat; use one nearer 0")
        if self.worm_diameter / 2 + self.shift * self.module < 0.1 * self.module:
            raise DesignError(f"{cause} puts the worm's axis inside the reference circle; use a higher shift")
        highest = self.d_a + 2 * self._throat_rise
        if self.outside_diameter is not None and not self.d_a - 1e-9 <= self.outside_diameter <= highest:
            raise DesignError(
                f"outside_diameter = {self.outside_diameter:g} does not fit the throat; "
                f"use from {rounded_up(self.d_a)} to {rounded_down(highest)} mm, or leave it out"
            )
        thickness = self._thickness(np.zeros(1), self.d_a)[0]
        if thickness[-1] < self._thinnest:
            raise DesignError(f"{cause}: the teeth come to a point; use a lower shift, or a tip_reduction")
        if thickness.min() < self._thinnest:
            raise DesignError(f"{cause}: the hob cuts the teeth off at their root; use more teeth or a higher shift")
        self._refuse_impossible_body(self.d_f)

    @property
    def worm_size(self) -> tuple[int, float]:
        return self.worm_starts, self.worm_diameter

    @property
    def d(self) -> float:
        return self.module * self.teeth

    @property
    def a(self) -> float:
        """The centre distance at which the wheel is cut."""
        return (self.d + self.worm_diameter) / 2 + self.shift * self.module

    @property
    def d_a(self) -> float:
        return self.d + 2 * self.module * (self.rack.addendum + self.shift - self.tip_reduction)

    @property
    def d_f(self) -> float:
        return self.d - 2 * self.module * (self.rack.dedendum - self.shift)

    @property
    def h(self) -> float:
        return (self.d_a - self.d_f) / 2

    @property
    def r_k(self) -> float:
        """The radius of the throat, about the worm's axis."""
        return self.a - self.d_a / 2

    @cached_property
    def hob(self) -> WormHob:
        """The worm, longer at the tip by the clearance, and thicker by as much as the wheel is thinned."""
        r_a0 = self.worm_diameter / 2 + self.module * self.rack.dedendum
        tip = rounding_for(self.thread_with(-self.allowances[0]), r_a0, self.rack, isinstance(self.basic_rack, str))
        return WormHob(tip, self.a, self.d / 2, self.lead_sign)

    @property
    def d_e(self) -> float:
        """The outside diameter."""
        return self._rim[0]

    @property
    def toothed_width(self) -> float:
        """The width that has teeth. A wheel that is wider than its hob can cut is turned down to the root beside it."""
        return self._rim[1]

    @property
    def throat_width(self) -> float:
        """The width between the two edges where the throat meets the outside cylinder."""
        return self._throat_width(self.d_e)

    def tip_radius(self, w: Any, d_e: float | None = None) -> Any:
        throat = self.a - np.sqrt(np.maximum(self.r_k**2 - w * w, 0.0))
        return np.minimum(throat, (d_e or self.d_e) / 2)

    @cached_property
    def d_Ff(self) -> float:
        """The root form diameter."""
        return 2 * float(self.hob.fillet_end(np.zeros(1), np.array([self.d_a / 2]))[0][0])

    @cached_property
    def s_at(self) -> float:
        """The thinnest that the tip gets across the width, along its circle."""
        return float(self._thickness(self._sections(self.toothed_width, self.d_e), self.d_e)[:, -1].min())

    @property
    def x_undercut(self) -> float:
        """The least shift at which the hob leaves the flank whole in the middle plane."""
        tip = self.hob.tip
        # The cusp is where the radius that the hob cuts stops falling. ZI's curved profile puts it deeper.
        step = 1e-6 * self.module
        angle = tip.thread.angle(tip.r_form)
        bend = (angle - tip.thread.angle(tip.r_form - step)) / step
        sin, cos = math.sin(angle), math.cos(angle)
        deepest = self.d * sin**2 / (1 + math.sqrt(max(1 - 2 * self.d * bend * sin * cos, 0.0)))
        return (tip.r_form - self.worm_diameter / 2 - deepest) / self.module

    def twist(self, z: Any) -> Any:
        return self.lead_sign * (z - self.width / 2) * self.hob.tip.thread.p / (self.a - self.d / 2) / (self.d / 2)

    @property
    def _thinnest(self) -> float:
        return max(THINNEST_TIP * self.module, THINNEST)

    @property
    def _throat_rise(self) -> float:
        return self.r_k * (1 - math.sqrt(1 - MOST_WRAP**2))

    def _throat_width(self, d_e: float) -> float:
        return 2 * math.sqrt(max(self.r_k**2 - (self.a - d_e / 2) ** 2, 0.0))

    def _sections(self, width: float, d_e: float) -> Array:
        return np.union1d(np.linspace(0.0, width / 2, 33), [min(self._throat_width(d_e), width) / 2])

    def _thickness(self, w: Array, d_e: float) -> Array:
        """The tooth's thickness in each section, one a row, from the root to the tip."""
        root, tip = self.hob.root_radius(w)[:, None], self.tip_radius(w, d_e)[:, None]
        radius = root + (tip - root) * np.linspace(0.0, 1.0, 13)
        spaces = self.hob.space(radius, np.multiply.outer([1.0, -1.0], w[:, None]))
        return radius * (math.tau / self.teeth - spaces.sum(axis=0))

    @cached_property
    def _rim(self) -> tuple[float, float]:
        """The outside diameter and the toothed width."""
        rises = [min(modules * self.module, 2 * self._throat_rise) for modules in OUTSIDE_MODULES]
        choices = [self.outside_diameter] if self.outside_diameter else [self.d_a + rise for rise in rises]
        rims = []
        for d_e in choices:
            r_a0, shallow = self.hob.tip.r_end, self.a - d_e / 2 + SHALLOWEST * self.module
            width = min(self.width, 2 * MOST_WRAP * r_a0, 2 * math.sqrt(r_a0**2 - shallow**2))
            # A narrow shoulder would be a sliver: let the teeth run on.
            width = self.width if self.width - width < 0.02 * self.module + 2 * THINNEST else width
            w = self._sections(width, d_e)
            thin = np.flatnonzero(self._thickness(w, d_e).min(axis=1) < self._thinnest)
            if not thin.size:
                return d_e, width
            rims.append((d_e, 2 * float(max(w[thin[0] - 1], w[1] / 4))))
        return max(rims, key=lambda rim: rim[1])
