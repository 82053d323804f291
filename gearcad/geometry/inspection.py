"""Inspection sizes of a cylindrical gear (ISO 21771 annex A), each at a generating shift `x_E`. Lengths in mm."""

from __future__ import annotations

import math
from typing import NamedTuple

from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear
from gearcad.geometry.involute import arc_inv, diameter_at, inv, inv_at, roll_length
from gearcad.roots import root_between


class BallSizes(NamedTuple):
    M_rK: float  # from the axis over one ball; to it, in a ring
    M_dK: float  # over two balls
    M_dR: float  # over pins
    d_M: float  # where they touch the flanks


def _half_space(gear: Gear, x_E: float) -> float:
    """Half the angle of a space on the base circle."""
    return (math.pi / 2 - 2 * x_E * math.tan(gear.alpha_n)) / gear.teeth - gear.sign * inv(gear.alpha_t)


def measuring_diameter(gear: Gear) -> float:
    """Where a gauge should touch: on the shifted reference circle, or mid-flank where that is not on the involute."""
    shifted = gear.d + 2 * gear.sign * gear.shift * gear.module
    return shifted if on_involute(gear, shifted) else (gear.d_Ff + gear.d_Fa) / 2


def on_involute(gear: Gear, diameter: float) -> bool:
    return min(gear.d_Ff, gear.d_Fa) <= diameter <= max(gear.d_Ff, gear.d_Fa)


def span(gear: Gear, k: int, x_E: float) -> float:
    """W_k over k teeth; over k spaces of a ring.

    >>> round(span(Gear(module=3, teeth=24, width=20, shift=0.4), 4, 0.4), 4)
    32.8266
    """
    along_base = math.pi * (k - 0.5) + gear.teeth * inv(gear.alpha_t) + 2 * gear.sign * x_E * math.tan(gear.alpha_n)
    return gear.module * math.cos(gear.alpha_n) * along_base


def span_contact(gear: Gear, k: int) -> float:
    """The diameter at which the anvils touch the flanks."""
    return diameter_at(span(gear, k, gear.x_E) * math.cos(gear.beta_b) / 2, gear.d_b)


def span_width(gear: Gear, k: int) -> float:
    """The width of one helix that the span needs."""
    return span(gear, k, gear.x_E) * math.sin(gear.beta_b)


def best_span_teeth(gear: Gear) -> int:
    """The k that touches nearest to the measuring diameter, or a smaller one where the gear is too narrow for it."""
    wanted = 2 * roll_length(measuring_diameter(gear), gear.d_b) / math.cos(gear.beta_b)
    ideal = 1 + (wanted - span(gear, 1, gear.x_E)) / (math.pi * gear.module * math.cos(gear.alpha_n))
    nearest = sorted(range(max(round(ideal) - 3, 1), max(round(ideal), 1) + 2), key=lambda k: abs(k - ideal))
    usable = (k for k in nearest if on_involute(gear, span_contact(gear, k)) and span_width(gear, k) < gear.helix_width)
    return next(usable, nearest[0])


def ball_sizes(gear: Gear, D_M: float, x_E: float) -> BallSizes:
    """The sizes over balls of diameter D_M; between them in a ring.

    Pins in a helical gear with an odd number of teeth are read three at a time, so that they give twice M_rK.
    """
    inv_alpha_K = gear.sign * (D_M / (gear.d_b * math.cos(gear.beta_b)) - _half_space(gear, x_E))
    if inv_alpha_K <= 0:
        raise DesignError(
            f"ball_diameter = {D_M:g} does not rest on this gear's flanks; use about {ideal_ball(gear):.3g} mm"
        )
    alpha_K = arc_inv(inv_alpha_K)
    d_K, over = gear.d_b / math.cos(alpha_K), gear.sign * D_M
    M_dK = d_K * (math.cos(math.pi / 2 / gear.teeth) if gear.teeth % 2 else 1.0) + over
    touching = max(gear.d_b * math.tan(alpha_K) - over * math.cos(gear.beta_b), 0.0) / 2
    return BallSizes((d_K + over) / 2, M_dK, d_K + over if gear.beta else M_dK, diameter_at(touching, gear.d_b))


def ideal_ball(gear: Gear, x_E: float | None = None) -> float:
    """The diameter of the ball that touches on the measuring diameter."""
    tangent = 2 * roll_length(measuring_diameter(gear), gear.d_b) / gear.d_b
    half_space, cos_b = _half_space(gear, gear.x_E if x_E is None else x_E), math.cos(gear.beta_b)

    def excess(D_M: float) -> float:
        centre = tangent + gear.sign * D_M * cos_b / gear.d_b
        return D_M / (gear.d_b * cos_b) - half_space - gear.sign * (centre - math.atan(centre))

    largest = tangent * gear.d_b / cos_b if gear.internal else 50 * gear.module
    return root_between(excess, 0.0, largest) if excess(0.0) < 0 < excess(largest) else math.nan


def best_ball(gear: Gear) -> float | None:
    """The ideal ball rounded up to two figures, or the first larger one that stands proud of the tips."""
    ideal = ideal_ball(gear)
    if math.isnan(ideal):
        return None
    step = 10.0 ** (math.floor(math.log10(ideal)) - 1)
    fallback = None
    for count in range(math.ceil(ideal / step), math.ceil(1.4 * ideal / step) + 1):
        D_M = round(count * step, 6)
        try:
            sizes = [ball_sizes(gear, D_M, gear.shift_at(allowance)) for allowance in (0.0, *gear.allowances)]
        except DesignError:
            break
        fallback = fallback or D_M
        if all(on_involute(gear, size.d_M) and stands_proud(gear, size) for size in sizes):
            return D_M
    return fallback


def stands_proud(gear: Gear, sizes: BallSizes) -> bool:
    return gear.sign * (2 * sizes.M_rK - gear.d_a) > 0


def chord(gear: Gear, diameter: float, x_E: float) -> tuple[float, float]:
    """The normal chordal thickness at a diameter, and the height of that chord under the tip circle."""
    psi = math.pi / gear.teeth - _half_space(gear, x_E) - gear.sign * inv_at(diameter, gear.d_b)
    cos_beta = math.cos(gear.beta_at(diameter))
    virtual, angle = diameter / cos_beta**2, psi * cos_beta**3
    return virtual * math.sin(angle), gear.sign * (gear.d_a - diameter + virtual * (1 - math.cos(angle))) / 2
