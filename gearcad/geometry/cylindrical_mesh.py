"""Two cylindrical gears on parallel axes (ISO 21771). Angles are in radians."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from gearcad.errors import DesignError
from gearcad.geometry.basic_rack import rounded_up
from gearcad.geometry.gear import Gear
from gearcad.geometry.involute import arc_inv, diameter_at, inv, roll_length

Pair = tuple[float, float]


def centre_distance_for(z1: int, z2: int, sum_x: float, m_n: float, alpha_n: float, beta: float) -> float:
    """The centre distance without backlash (ISO/TR 4467 A.2). A ring's `z2` is negative; the result is positive.

    >>> round(centre_distance_for(12, 24, 0.96, 3, math.radians(20), 0), 4)
    56.4999
    """
    alpha_t = math.atan(math.tan(alpha_n) / math.cos(beta))
    inv_alpha_wt = inv(alpha_t) + 2 * math.tan(alpha_n) * sum_x / (z1 + z2)
    if inv_alpha_wt <= 0:
        limit = -inv(alpha_t) * (z1 + z2) / (2 * math.tan(alpha_n))
        raise DesignError(
            f"the shifts add up to {sum_x:g}, at which these gears mesh at no centre distance; "
            f"keep the sum of the shifts {'above' if z2 > 0 else 'below'} {limit:.3f}"
        )
    return abs(z1 + z2) * m_n / math.cos(beta) / 2 * math.cos(alpha_t) / math.cos(arc_inv(inv_alpha_wt))


def shift_sum_for(z1: int, z2: int, a: float, m_n: float, alpha_n: float, beta: float) -> float:
    """The sum of the shifts that leaves no backlash at the centre distance `a` (Stoica and Leduc eq. 4.8 to 4.11).

    >>> round(shift_sum_for(12, 60, 125, 3, math.radians(20), math.radians(30)), 5)
    0.09809
    """
    alpha_t = math.atan(math.tan(alpha_n) / math.cos(beta))
    a_d = abs(z1 + z2) * m_n / math.cos(beta) / 2
    least = a_d * math.cos(alpha_t)
    if a <= least:
        raise DesignError(
            f"centre_distance = {a:g} is too small for these gears, which need more than {rounded_up(least, 2)} mm "
            f"and have {a_d:.3f} mm without shift; use a centre_distance near that, or fewer teeth"
        )
    return (z1 + z2) * (inv(math.acos(least / a)) - inv(alpha_t)) / (2 * math.tan(alpha_n))


@dataclass(frozen=True)
class CylindricalMesh:
    """A pair at the centre distance `a`, over the common width `b` (both helices of a double helical pair).

    The first gear is external, and may be the larger one. Pairs of values are in the order of `gears`.
    """

    gears: tuple[Gear, Gear]
    a: float
    b: float

    @property
    def sign(self) -> int:
        """+1 for an external pair, −1 for an internal one."""
        return self.gears[1].sign

    @property
    def u(self) -> float:
        """z2 / z1, negative for an internal pair."""
        return self.gears[1].z / self.gears[0].z

    @property
    def a_d(self) -> float:
        return (self.gears[1].d + self.sign * self.gears[0].d) / 2

    @cached_property
    def alpha_wt(self) -> float:
        return math.acos(min(self.a_d * math.cos(self.gears[0].alpha_t) / self.a, 1.0))

    @property
    def d_w(self) -> Pair:
        return self.gears[0].d * self.a / self.a_d, self.gears[1].d * self.a / self.a_d

    def backlash_at(self, sum_x_E: float) -> float:
        """The normal backlash j_bn: the shortest gap between the idle flanks while the others touch."""
        first, second = self.gears
        tight = (first.z + second.z) * (inv(self.alpha_wt) - inv(first.alpha_t)) / (2 * math.tan(first.alpha_n))
        return 2 * first.module * math.sin(first.alpha_n) * (tight - sum_x_E)

    @property
    def backlash(self) -> float:
        return self.backlash_at(self.gears[0].x_E + self.gears[1].x_E)

    def mating_roll(self, index: int, roll: float) -> float:
        """The other flank's radius of curvature where that of gear `index` is `roll`."""
        between_tangents = self.a * math.sin(self.alpha_wt)
        return self.sign * (between_tangents - roll) if index else between_tangents - self.sign * roll

    @cached_property
    def path(self) -> Pair:
        """The first gear's radius of curvature at the start and the end of contact.

        A tip form circle ends the contact, or the mate's root form circle where that comes first.
        """
        first, second = self.gears
        start = max(roll_length(first.d_Ff, first.d_b), self.mating_roll(1, roll_length(second.d_Fa, second.d_b)))
        end = min(roll_length(first.d_Fa, first.d_b), self.mating_roll(1, roll_length(second.d_Ff, second.d_b)))
        return start, max(start, end)

    @property
    def g_alpha(self) -> float:
        return self.path[1] - self.path[0]

    @cached_property
    def eps_alpha(self) -> float:
        return self.g_alpha / self.gears[0].p_bt

    @property
    def eps_beta(self) -> float:
        """The overlap ratio, of one helix for a double helical pair (ISO 9084 eq. 59)."""
        first = self.gears[0]
        return self.b / (2 if first.double_helical else 1) * math.sin(first.beta) / (math.pi * first.module)

    @property
    def eps_gamma(self) -> float:
        return self.eps_alpha + self.eps_beta

    @property
    def d_Nf(self) -> Pair:
        """The active root diameters."""
        first, second = self.gears
        return diameter_at(self.path[0], first.d_b), diameter_at(self.mating_roll(0, self.path[1]), second.d_b)

    @property
    def d_Na(self) -> Pair:
        """The active tip diameters."""
        first, second = self.gears
        return diameter_at(self.path[1], first.d_b), diameter_at(self.mating_roll(0, self.path[0]), second.d_b)

    @property
    def c(self) -> Pair:
        """The clearance between each gear's tip and the other's root (Stoica and Leduc eq. 7.10)."""
        first, second = self.gears
        return (
            self.sign * (self.a - second.d_f / 2) - first.d_a / 2,
            self.sign * (self.a - second.d_a / 2) - first.d_f / 2,
        )

    def specific_sliding(self, roll: float) -> Pair:
        """ζ of both flanks where the first one's radius of curvature is `roll`. It is unbounded at a base circle."""
        speeds = max(roll, 1e-9), max(self.mating_roll(0, roll), 1e-9) / abs(self.u)
        return 1 - speeds[1] / speeds[0], 1 - speeds[0] / speeds[1]

    @property
    def zeta_f(self) -> Pair:
        return self.specific_sliding(self.path[0])[0], self.specific_sliding(self.path[1])[1]

    @property
    def zeta_a(self) -> Pair:
        return self.specific_sliding(self.path[1])[0], self.specific_sliding(self.path[0])[1]
