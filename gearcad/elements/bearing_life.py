"""Loads and life of rolling bearings (Stoica and Leduc ch. 11; ISO 281 and ISO 76). Forces are in N."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearcad.elements.bearings import Bearing
from gearcad.elements.catalogues import table

Values = NDArray[Any]


def rating_life(type: str, C: float, P: float, speed: float) -> float:
    """L_10h in hours at `speed` rpm (eq. 11.5, 11.6 and 11.8); unbounded without load or speed.

    >>> round(rating_life("ball", 30000, 3000, 500))
    33333
    """
    if 1e-9 * C >= P or not speed:
        return math.inf
    return (C / P) ** life_exponent(type) * 1e6 / (60 * abs(speed))


def life_exponent(type: str) -> float:
    return 3.0 if type == "ball" else 10 / 3


def load_factors(bearing: Bearing, F_r: Values, F_a: Values, f0: float) -> tuple[Values, Values, Values]:
    """e, X and Y of P = X·F_r + Y·F_a (eq. 11.4). A ball bearing's are read against f0·F_a/C0, as in ISO 281."""
    if bearing.type == "tapered":
        e, X, Y = np.full_like(F_r, bearing.e), 0.4, np.full_like(F_r, bearing.Y)
    else:
        ratios, es, Ys = zip(*(row.values() for row in table("ball_bearing_factors")), strict=True)
        ratio = f0 * F_a / bearing.static_rating
        e, X, Y = np.interp(ratio, ratios, es), 0.56, np.interp(ratio, ratios, Ys)
    counts = F_a > e * F_r
    return e, np.where(counts, X, 1.0), np.where(counts, Y, 0.0)


def static_load(bearing: Bearing, F_r: Values, F_a: Values) -> Values:
    """P_0. A tapered bearing without Y0 takes 0.55·Y, which holds throughout the built-in catalogue."""
    if bearing.type == "ball":
        return np.maximum(F_r, 0.6 * F_r + 0.5 * F_a)
    return np.maximum(F_r, 0.5 * F_r + (bearing.Y0 or 0.55 * (bearing.Y or 0.0)) * F_a)


def share_thrust(
    bearings: Sequence[Bearing], senses: Sequence[int], F_r: Values, thrust: Values
) -> tuple[Values, Values, Values]:
    """Shares out the `thrust` along +Z, for load cases in rows and bearings in columns (11 A and B).

    `senses` are +1 for a bearing whose +Z is the shaft's, else −1. Returns the thrust that each bearing must be
    able to take, its force on the shaft, and the thrust that nothing holds. Where several bearings could hold the
    thrust, their end play decides which does; so each must be able to take all of it.
    """
    sense = np.array(senses)
    induced = F_r * [0.5 / bearing.Y if bearing.type == "tapered" and bearing.Y else 0.0 for bearing in bearings]
    net = (thrust - induced @ sense)[:, None]
    both, one_way = (np.array([bearing.thrust == kind for bearing in bearings]) for kind in ("both", "one-way"))
    holds = both | (one_way & (net * sense > 0))
    holders = holds.sum(axis=1, keepdims=True)
    on_shaft = -induced * sense - net * holds / np.maximum(holders, 1)
    return induced + abs(net) * holds, on_shaft, np.where(holders, 0.0, abs(net))[:, 0]
