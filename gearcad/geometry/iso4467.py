"""ISO/TR 4467:1982: limits and distribution of the profile shift of external gears. Angles are in radians."""

from __future__ import annotations

import math
from typing import NamedTuple

Range = tuple[float, float]
# The middles of the ranges of λ that 3.2.3 recommends.
LAMBDA_REDUCING = 0.625
LAMBDA_INCREASING = 0.25


class Limits(NamedTuple):
    """Within `recommended` nothing needs checking; outside `conventional` a shift is to be ruled out."""

    conventional: Range
    recommended: Range


def virtual_teeth(z: int, beta: float) -> float:
    """z_v of 3.1."""
    return z / math.cos(beta) ** 3


def shift_limits(z_v: float) -> Limits:
    """The limits of x (3.4.2 and 3.4.3), valid from z_v = 6.

    >>> shift_limits(20)
    Limits(conventional=(0.0, 0.7), recommended=(0.25, 0.6))
    """
    if z_v <= 12:
        lowest = 0.05 * (18 - z_v)
    elif z_v <= 20:
        lowest = 0.0375 * (20 - z_v)
    else:
        lowest = max((20 - z_v) / 60, -0.5)
    return Limits((lowest, min(max(0.5 + 0.01 * z_v, 0.6), 1.0)), (max(0.025 * (30 - z_v), -0.5), 0.6))


def sum_limits(sum_z_v: float) -> Limits:
    """The limits of x1 + x2 (3.3.2 and 3.3.3), valid from Σz_v = 20.

    >>> sum_limits(80)
    Limits(conventional=(-0.2, 1.5), recommended=(0.0, 1.0))
    """
    lowest = 0.0375 * (40 - sum_z_v) if sum_z_v < 40 else max(0.005 * (40 - sum_z_v), -0.6)
    return Limits((lowest, min((100 + sum_z_v) / 120, 1.5)), (max(0.025 * (60 - sum_z_v), 0.0), 1.0))


def distribute(
    sum_x: float, z1: int, z2: int, beta: float, increasing: bool = False, lam: float | None = None
) -> tuple[float, float]:
    """The two shifts (3.2.2), each held within its conventional limits as far as the sum allows (3.2.4).

    The first gear drives unless `increasing`. Where both limits cannot be kept, the smaller gear's are.

    >>> [round(x, 4) for x in distribute(0.6, 20, 60, 0.0, lam=0.5)]
    [0.4, 0.2]
    """
    if z1 > z2:
        return distribute(sum_x, z2, z1, beta, not increasing, lam)[::-1]
    if lam is None:
        lam = LAMBDA_INCREASING if increasing else LAMBDA_REDUCING
    u = min(z2 / z1, 5.0)
    x1 = lam * (u - 1) / (u + 1) + sum_x / (u + 1)
    x1 = sum_x - _clamped(sum_x - x1, shift_limits(virtual_teeth(z2, beta)).conventional)
    x1 = _clamped(x1, shift_limits(virtual_teeth(z1, beta)).conventional)
    return x1, sum_x - x1


def tip_reduction(x: float, z_v: float) -> float:
    """k of 3.5, which keeps the tip thicker than 0.2 m_n from z_v = 8.

    >>> round(tip_reduction(0.6, 8), 2)
    0.12
    """
    return max(0.01 * (50 * x - 3 * z_v + 6 if x <= 0.6 else 70 * x - 3 * z_v - 6), 0.0)


def _clamped(value: float, limits: Range) -> float:
    return min(max(value, limits[0]), limits[1])
