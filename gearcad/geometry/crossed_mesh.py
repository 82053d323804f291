"""Two helical gears on crossed axes. They touch at a point, which runs along a straight line of action.

Both mesh with one imaginary rack, whose pressure angle follows from the shaft angle. Angles are in radians, and
helix and shaft angles are signed: two right hands add up to a positive shaft angle.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.flank import sample
from gearcad.geometry.gear import Gear
from gearcad.geometry.involute import diameter_at, roll_length

Pair = tuple[float, float]


@dataclass(frozen=True)
class CrossedMesh:
    """A pair at the centre distance `a`. `offsets` is how far each face's middle lies off the line of centres."""

    gears: tuple[Gear, Gear]
    a: float
    Sigma: float
    offsets: Pair = (0.0, 0.0)

    @property
    def u(self) -> float:
        return self.gears[1].teeth / self.gears[0].teeth

    @property
    def b(self) -> float:
        return min(gear.width for gear in self.gears)

    @property
    def a_d(self) -> float:
        return (self.gears[0].d + self.gears[1].d) / 2

    @cached_property
    def _sin_beta_b(self) -> Pair:
        first, second = (math.copysign(math.sin(gear.beta_b), gear.helix_angle) for gear in self.gears)
        return first, second

    @cached_property
    def alpha_wn(self) -> float:
        """The pressure angle at which the two working helix angles add up to the shaft angle; 0 if there is none."""
        first, second = self._sin_beta_b
        square = first**2 + second**2 + 2 * first * second * math.cos(self.Sigma)
        return math.acos(min(math.sqrt(max(square, 0.0)) / abs(math.sin(self.Sigma)), 1.0))

    @cached_property
    def beta_w(self) -> Pair:
        first, second = (math.asin(max(min(sin / math.cos(self.alpha_wn), 1.0), -1.0)) for sin in self._sin_beta_b)
        return first, second

    @property
    def can_mesh(self) -> bool:
        return self.alpha_wn > 0.01 and abs(sum(self.beta_w) - self.Sigma) < 1e-6

    @cached_property
    def d_w(self) -> Pair:
        first, second = (
            gear.d_b * math.hypot(1.0, math.tan(self.alpha_wn) / math.cos(beta))
            for gear, beta in zip(self.gears, self.beta_w, strict=True)
        )
        return first, second

    @property
    def _apart(self) -> float:
        """The distance between the working cylinders, which need not touch."""
        return self.a - sum(self.d_w) / 2

    @property
    def backlash(self) -> float:
        """The shortest gap between the idle flanks while the others touch."""
        play = math.pi * self.gears[0].module * math.cos(self.gears[0].alpha_n) / math.cos(self.alpha_wn)
        for gear, d_w, beta in zip(self.gears, self.d_w, self.beta_w, strict=True):
            play -= d_w * gear.psi(d_w) * math.cos(beta)
        return play * math.cos(self.alpha_wn) + 2 * self._apart * math.sin(self.alpha_wn)

    @property
    def c(self) -> Pair:
        """The clearance between each gear's tip and the other's root."""
        first, second = self.gears
        return self.a - (first.d_a + second.d_f) / 2, self.a - (second.d_a + first.d_f) / 2

    def position(self, index: int, diameter: float) -> float:
        """Where the line of action meets a cylinder of one gear, from the first gear's working plane outward."""
        gear = self.gears[index]
        beyond = (roll_length(diameter, gear.d_b) - roll_length(self.d_w[index], gear.d_b)) / math.cos(gear.beta_b)
        return self._apart / math.sin(self.alpha_wn) - beyond if index else beyond

    def diameter(self, index: int, position: float) -> float:
        gear = self.gears[index]
        return diameter_at(abs(position - self.position(index, gear.d_b)) * math.cos(gear.beta_b), gear.d_b)

    def _height(self, index: int, position: float) -> float:
        """How far along a gear's axis that point lies from the line of centres."""
        aside = self._apart / math.tan(self.alpha_wn)
        second = aside * math.cos(self.beta_w[0]) / math.sin(self.Sigma)
        if index:
            return second + (position - self._apart / math.sin(self.alpha_wn)) * self._sin_beta_b[1]
        return second * math.cos(self.Sigma) + aside * math.sin(self.beta_w[0]) - position * self._sin_beta_b[0]

    @cached_property
    def _whole_path(self) -> Pair:
        first, second = self.gears
        start = max(self.position(0, first.d_Ff), self.position(1, second.d_Fa))
        return start, max(start, min(self.position(0, first.d_Fa), self.position(1, second.d_Ff)))

    @property
    def least_widths(self) -> Pair:
        """The centred face widths that hold the whole path, for both directions of turning."""
        first, second = (2 * max(abs(self._height(index, end)) for end in self._whole_path) for index in (0, 1))
        return first, second

    @cached_property
    def path(self) -> Pair:
        """The positions at which contact starts and ends, between the form circles and within both faces."""
        start, end = self._whole_path
        for index, gear in enumerate(self.gears):
            half = gear.width / 2 - abs(self.offsets[index])
            at_zero, slope = self._height(index, 0.0), self._height(index, 1.0) - self._height(index, 0.0)
            if half <= 0 or (not slope and abs(at_zero) > half):
                return start, start
            if slope:
                low, high = sorted((edge - at_zero) / slope for edge in (-half, half))
                start, end = max(start, low), min(end, high)
        return start, max(start, end)

    @property
    def eps_gamma(self) -> float:
        """The contact ratio: the path over the normal base pitch."""
        first = self.gears[0]
        return (self.path[1] - self.path[0]) / (math.pi * first.module * math.cos(first.alpha_n))

    def form_margin(self, index: int) -> float:
        """How far the mate's tip stays above the form circle of gear `index`, along the line of action."""
        margin = self.position(1 - index, self.gears[1 - index].d_Fa) - self.position(index, self.gears[index].d_Ff)
        return -margin if index else margin

    def penetration(self, index: int) -> float:
        """How deep, in mm, the edge of the mate's tip cuts into the fillet of gear `index`, off the line of action."""
        if self.form_margin(index) >= 0:
            return 0.0
        if index:
            return CrossedMesh(self.gears[::-1], self.a, self.Sigma).penetration(0)
        (gear, mate), parted = self.gears, self._apart / math.sin(self.alpha_wn)
        reach = 3 * gear.module / math.sin(self.alpha_wn)
        travel, height = np.meshgrid(np.linspace(-reach, reach, 601), np.linspace(-reach, reach, 101))
        turns = [2 * (travel - start) / (g.d_b * math.cos(g.beta_b)) for g, start in ((gear, 0.0), (mate, parted))]
        edge = turns[1] + mate.psi(self.d_w[1]) - mate.psi(mate.d_Fa) - mate.twist(height)
        across, height = mate.d_Fa / 2 * np.sin(edge), height + self._height(1, parted)
        x = self.a - mate.d_Fa / 2 * np.cos(edge)
        y = across * math.cos(self.Sigma) + height * math.sin(self.Sigma)
        z = height * math.cos(self.Sigma) - across * math.sin(self.Sigma)
        radius = np.hypot(x, y)
        psi = np.arctan2(y, x) - gear.twist(z - self._height(0, 0.0)) - turns[0] + gear.psi(self.d_w[0])
        radii, psis = sample(gear.root, 300)
        beside = (radius > radii[0]) & (radius < radii[-1]) & (psi > 0)
        return math.cos(gear.beta) * float(((np.interp(radius, radii, psis) - psi) * radius)[beside].max(initial=0.0))

    @property
    def sliding(self) -> float:
        """The sliding speed along the teeth, over the first gear's pitch-line speed."""
        return abs(math.sin(self.Sigma)) / math.cos(self.beta_w[1])
