"""What one narrow V-belt carries."""

from __future__ import annotations

import functools
import math
import typing

import numpy as np

from gearcad.elements.catalogues import BUILT_IN, Catalogues, label, table
from gearcad.elements.pulleys import BeltSection
from gearcad.errors import DesignError
from gearcad.schema import shown
from gearcad.tables import Row

SECTIONS: tuple[BeltSection, ...] = typing.get_args(BeltSection)
_RATED_SPEED = 42.0  # m/s; the maker's limit


def belt_power(
    section: str, diameter: float, speed: float, ratio: float, catalogues: Catalogues = BUILT_IN
) -> tuple[float, float] | None:
    """The basic power of one belt and the addition for the ratio, in kW, or None outside the ratings.

    `diameter` and `speed` are the small pulley's. A user's table is interpolated linearly and gives no addition.

    >>> [round(power, 2) for power in belt_power("SPB", 280, 1485, 1.79)]
    [20.63, 1.22]
    """
    if catalogues.belt_ratings is not None:
        power = _interpolated(catalogues.entries("belt_ratings", "", _rating), section, diameter, speed)
        return None if power is None else (power, 0.0)
    row = next(row for row in table("vbelt_ratings") if row["section"] == section)
    x = diameter * speed / 1000
    if not (row["d_min_mm"] <= diameter <= row["d_max_mm"] and 0 < speed <= row["n_max_rpm"]):
        return None
    if math.pi * x / 60 > _RATED_SPEED:
        return None
    # Below the table's first speed the torque is held, since the logarithm would let it grow without end.
    x_log = max(x, diameter / 10)
    basic = x * (row["C1"] - row["C2"] / diameter - row["C3"] * x**2 - row["C4"] * math.log10(x_log))
    bands = [row[f"k_{start}"] for start in (1.01, 1.06, 1.27, 1.58) if round(ratio, 2) >= start]
    return (basic, bands[-1] * speed / 1000 if bands else 0.0) if basic > 0 else None


@functools.cache
def belt_lengths(section: str) -> dict[float, float]:
    """The standard datum lengths, each with its factor c_L."""
    return {row["Ld_mm"]: row["c_L"] for row in table("vbelt_length_factor") if row["section"] == section}


def length_factor(section: str, length: float) -> float:
    factors = belt_lengths(section)
    return factors.get(length) or float(np.interp(length, list(factors), list(factors.values())))


def count_factor(belts: int) -> float:
    """c_z, for the uneven sharing between belts (Stoica and Leduc table 3.4)."""
    return 1.0 if belts == 1 else 0.95 if belts <= 3 else 0.9 if belts <= 6 else 0.85


def _interpolated(
    ratings: tuple[tuple[str, float, float, float], ...], section: str, diameter: float, speed: float
) -> float | None:
    curves: dict[float, list[tuple[float, float]]] = {}
    for _, d, n, power in sorted(rating for rating in ratings if rating[0] == section):
        curves.setdefault(d, []).append((n, power))
    powers = {
        d: float(np.interp(speed, [n for n, _ in curve], [power for _, power in curve]))
        for d, curve in curves.items()
        if curve[0][0] <= speed <= curve[-1][0]
    }
    if not powers or not min(powers) <= diameter <= max(powers):
        return None
    return float(np.interp(diameter, list(powers), list(powers.values())))


def _rating(row: Row) -> tuple[str, float, float, float]:
    section = label(row["section"]).upper()
    if section not in SECTIONS:
        raise DesignError(f"section = {shown(row['section'])} is not known; use one of {', '.join(SECTIONS)}")
    return section, row["d_small_mm"], row["n_small_rpm"], row["P0_kW"]
