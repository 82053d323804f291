"""The involute function. Angles are in radians."""

from __future__ import annotations

import math


def inv(alpha: float) -> float:
    """inv α = tan α − α (Stoica and Leduc eq. 4.12).

    >>> round(inv(math.radians(20)), 6)
    0.014904
    """
    return math.tan(alpha) - alpha


def arc_inv(value: float) -> float:
    """The angle whose involute is `value`, which must not be negative.

    >>> round(math.degrees(arc_inv(0.034316)), 3)
    26.089
    """
    if value < 1e-15:
        return 0.0
    # Both guesses lie above the root of a convex function, so Newton's steps fall straight onto it.
    alpha = min((3 * value) ** (1 / 3), math.atan(value + math.pi / 2))
    for _ in range(40):
        step = (inv(alpha) - value) / math.tan(alpha) ** 2
        alpha -= step
        if abs(step) < 1e-14:
            break
    return alpha


def roll_length(diameter: float, d_b: float) -> float:
    """The involute's radius of curvature at a diameter; 0 inside the base circle."""
    return 0.5 * math.sqrt(max(diameter**2 - d_b**2, 0.0))


def diameter_at(roll: float, d_b: float) -> float:
    """The diameter at which the involute's radius of curvature is `roll`."""
    return math.hypot(d_b, 2 * roll)


def inv_at(diameter: float, d_b: float) -> float:
    """inv α at a diameter."""
    tangent = 2 * roll_length(diameter, d_b) / d_b
    return tangent - math.atan(tangent)
