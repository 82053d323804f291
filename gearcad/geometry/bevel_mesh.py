"""Two straight bevel gears with a common apex. Angles are in radians, and arcs are on the unit sphere."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.flank import sample

Pair = tuple[float, float]


@dataclass(frozen=True)
class BevelMesh:
    """A pair whose large ends are flush. Pairs of values are in the order of `gears`."""

    gears: tuple[BevelGear, BevelGear]

    @property
    def u(self) -> float:
        return self.gears[1].teeth / self.gears[0].teeth

    @property
    def Sigma(self) -> float:
        return self.gears[0].delta + self.gears[1].delta

    @property
    def alpha_n(self) -> float:
        return self.gears[0].alpha_n

    @property
    def b(self) -> float:
        """The common width."""
        return min(gear.width for gear in self.gears)

    @property
    def R_e(self) -> float:
        return self.gears[0].R_e

    @property
    def R_m(self) -> float:
        return self.R_e - self.b / 2

    @property
    def m_m(self) -> float:
        return self.gears[0].module * self.R_m / self.R_e

    @property
    def d_m(self) -> Pair:
        return self.m_m * self.gears[0].teeth, self.m_m * self.gears[1].teeth

    @property
    def z_v(self) -> Pair:
        return self.gears[0].z_v, self.gears[1].z_v

    def outer_backlash_at(self, sum_of_allowances: float) -> float:
        """j_en: the normal gap between the idle flanks at the large end, while the others touch."""
        thickness = sum(gear.thickness_at(0.0) for gear in self.gears) + sum_of_allowances
        return (math.pi * self.gears[0].module - thickness) * math.cos(self.alpha_n)

    @property
    def j_en(self) -> float:
        return self.outer_backlash_at(sum(gear.allowances[0] for gear in self.gears))

    @property
    def small_end(self) -> float:
        """The size of the teeth where the common width ends, over that at the large end."""
        return 1 - self.b / self.R_e

    @property
    def backlash(self) -> float:
        """The shortest gap between the idle flanks, which is at the small end."""
        return self.j_en * self.small_end

    @property
    def path(self) -> Pair:
        """The first gear's arcs of action at the start and the end of contact. The second's are their negatives."""
        first, second = self.gears
        start = max(first.form_arc, -second.tip_arc)
        return start, max(start, min(first.tip_arc, -second.form_arc))

    @property
    def eps_alpha(self) -> float:
        """The contact ratio, exact on the sphere."""
        first = self.gears[0]
        return (self.path[1] - self.path[0]) * first.teeth / (math.tau * first.involute.sin_base)

    @property
    def eps_v_alpha(self) -> float:
        """The contact ratio of the virtual spur gears (Stoica and Leduc eq. 7.5), which knows of no undercut."""
        sin, cos = math.sin(self.alpha_n), math.cos(self.alpha_n)

        def beyond_pitch_point(gear: BevelGear) -> float:
            # Eq. 7.5 divided through by the virtual radius, so that it holds for crown and internal gears too.
            addendum = gear.h_a / gear.module
            ratio = 2 * addendum / gear.z_v
            return addendum * (2 + ratio) / (math.sqrt(max((1 + ratio) ** 2 - cos**2, 0.0)) + sin)

        return sum(map(beyond_pitch_point, self.gears)) / (math.pi * cos)

    @property
    def c(self) -> Pair:
        """The clearance between each gear's tip and the other's root, at the large end."""
        first, second = self.gears
        return second.h_f - first.h_a, first.h_f - second.h_a

    def form_margin(self, index: int) -> float:
        """How far the mate's tip stays above the fillet of gear `index`, in mm of action at the large end."""
        gear, mate = self.gears[index], self.gears[1 - index]
        return (-mate.tip_arc - gear.form_arc) * self.R_e

    def penetration(self, index: int) -> float:
        """How deep, in mm at the large end, the corner of the mate's tip cuts into that fillet, off the path."""
        if self.form_margin(index) >= 0:
            return 0.0
        gear, mate = self.gears[index], self.gears[1 - index]
        rolled = np.linspace(-1.0, 1.0, 2001) * min(
            3 * gear.module / self.R_e / math.tan(self.alpha_n), math.sin(gear.delta)
        )
        corner = rolled / math.sin(mate.delta) + mate.involute.psi - mate.involute.psi_at(mate.delta_a)
        inward, y = math.sin(mate.delta_a) * np.cos(corner), math.sin(mate.delta_a) * np.sin(corner)
        x = math.cos(mate.delta_a) * math.sin(self.Sigma) - inward * math.cos(self.Sigma)
        along = math.cos(mate.delta_a) * math.cos(self.Sigma) + inward * math.sin(self.Sigma)
        theta = np.arctan2(np.hypot(x, y), along)
        psi = np.arctan2(y, x) - rolled / math.sin(gear.delta) + gear.involute.psi
        thetas, psis = sample(gear.flank[:1], 300)
        beside = (theta > thetas[0]) & (theta < thetas[-1]) & (psi > 0)
        return self.R_e * float(((np.interp(theta, thetas, psis) - psi) * np.sin(theta))[beside].max(initial=0.0))

    def curvature(self, s: float) -> float:
        """The relative curvature of the flanks, on the unit sphere, where the first gear's arc of action is `s`."""
        arcs = s - self.gears[0].involute.base_arc, -s - self.gears[1].involute.base_arc
        return abs(sum(1 / math.tan(max(arc, 1e-9)) for arc in arcs))

    def specific_sliding(self, s: float) -> Pair:
        """ζ of both flanks where the first gear's arc of action is `s`. It is unbounded at a base cone."""
        first, second = (
            max(math.sin(arc - gear.involute.base_arc), 1e-9) * math.sqrt(gear.involute.sin_base**-2 - 1)
            for gear, arc in zip(self.gears, (s, -s), strict=True)
        )
        return 1 - second / first, 1 - first / second

    @property
    def zeta_f(self) -> Pair:
        return self.specific_sliding(self.path[0])[0], self.specific_sliding(self.path[1])[1]
