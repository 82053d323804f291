"""Life factors and Miner's rule. A curve is a row of (load cycles, value), straight between them on log scales."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence

Curve = Sequence[tuple[float, float]]
# Each level of a spectrum: its stress, its load cycles, and the strength against the cycles.
Loading = Sequence[tuple[float, float, Curve]]

_BRITTLE = ("GG", "GGG_ferr", "NT", "NV")
_LONG_LIFE = (1e10, 0.85)


def pitting_curve(treatment: str | None, limited_pitting: bool = False) -> Curve:
    """Z_NT (ISO 6336-2 clause 11). The last point but one is the reference point."""
    if treatment in _BRITTLE or treatment == "NV_nitrocar":
        return (1e5, 1.3 if treatment in _BRITTLE else 1.1), (2e6, 1.0), _LONG_LIFE
    if limited_pitting:
        return (6e5, 1.6), (1e7, 1.3), (1e9, 1.0), _LONG_LIFE
    return (1e5, 1.6), (5e7, 1.0), _LONG_LIFE


def bending_curve(treatment: str | None) -> Curve:
    """Y_NT (ISO 6336-3 clause 12)."""
    if treatment in _BRITTLE or treatment == "NV_nitrocar":
        return (1e3, 1.6 if treatment in _BRITTLE else 1.1), (3e6, 1.0), _LONG_LIFE
    return (1e3 if treatment in ("Eh", "IF") else 1e4, 2.5), (3e6, 1.0), _LONG_LIFE


def life_factor(curve: Curve, cycles: float) -> float:
    """The curve's value, which is level beyond both ends.

    >>> round(life_factor(pitting_curve("Eh"), 3096.199e6), 3)
    0.881
    """
    if cycles <= curve[0][0]:
        return curve[0][1]
    for (N_a, a), (N_b, b) in itertools.pairwise(curve):
        if cycles < N_b:
            return a * (b / a) ** (math.log(cycles / N_a) / math.log(N_b / N_a))
    return curve[-1][1]


def endurance_share(curve: Curve, cycles: float) -> float:
    """How far the cycles lie from the static point (0) to the reference point (1), along the curve's own fall."""
    return 1.0 if cycles >= curve[-2][0] else 1 - math.log(life_factor(curve, cycles)) / math.log(curve[0][1])


def long_life_factor(cycles: float, exponent: float) -> float:
    """ISO 9084 eq. 46 and 82. As printed they exceed 1 at the reference number of cycles, so they are capped there."""
    return min(0.92 * (1e10 / cycles) ** exponent, 1.0)


def cycles_to_failure(strength: Curve, stress: float) -> float:
    """0 above the static strength, and infinite below the end of the curve."""
    if stress > strength[0][1]:
        return 0.0
    for (N_a, a), (N_b, b) in itertools.pairwise(strength):
        if stress > b:
            return N_a * (N_b / N_a) ** (math.log(stress / a) / math.log(b / a))
    return math.inf


def damage(loading: Loading, safety: float) -> float:
    """Miner's sum with every stress raised by `safety` (ISO 6336-6)."""
    lives = [(cycles, cycles_to_failure(strength, safety * stress)) for stress, cycles, strength in loading]
    return sum(cycles / life if life else math.inf for cycles, life in lives)


def miner_safety(loading: Loading) -> float:
    """The factor on every stress at which Miner's sum reaches 1. The sum jumps at a curve's ends, hence bisection."""
    low = min(strength[-1][1] / stress for stress, _, strength in loading)
    high = min(strength[0][1] / stress for stress, _, strength in loading)
    while high > low * (1 + 1e-9):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if damage(loading, middle) <= 1 else (low, middle)
    return low


def interpolate(x: float, points: Curve) -> float:
    """Straight between the points on plain scales, and level beyond them."""
    for (x_a, a), (x_b, b) in itertools.pairwise(points):
        if x < x_b:
            return a + (b - a) * max(x - x_a, 0.0) / (x_b - x_a)
    return points[-1][1]
