"""The lubricant of a reducer, and its level and volume (Stoica and Leduc ch. 14). `v` is the pitch-line m/s."""

from __future__ import annotations

import math

import numpy as np

from gearcad.elements.catalogues import table
from gearcad.elements.criteria import USUAL, Criteria
from gearcad.findings import Findings

SPLASH_SPEED = 12.0


def lubricant(v: float) -> str:
    """What the text advises at that speed."""
    if v <= 0.4:
        return "grease, graphite or molybdenum disulphide"
    return "grease" if v <= 0.8 else "grease or oil" if v <= 4 else "oil"


def oil_supply(v: float) -> str:
    """How the oil reaches the teeth."""
    return "splash" if v < SPLASH_SPEED else "jets into the mesh" if v <= 20 else "jets ahead of the mesh"


def oil_grade(v: float, criteria: Criteria = USUAL, findings: Findings | None = None) -> float:
    """The ISO VG nearest to k/√v, for the slowest mesh. The rule stands in for the text's missing chart.

    >>> oil_grade(5), oil_grade(0.1)
    (220.0, 680.0)
    """
    wanted = criteria.take("viscosity_rule", findings) / math.sqrt(max(v, 1e-6))
    return min((row["iso_vg"] for row in table("oil_grades")), key=lambda grade: abs(math.log(grade / wanted)))


def viscosity_at(nu_40: float, temperature: float) -> float:
    """The viscosity in mm²/s of a mineral oil at a temperature in °C, by Walther's equation through `nu_40`."""
    rows = table("oil_grades")
    slope = np.interp(math.log(nu_40), [math.log(row["iso_vg"]) for row in rows], [row["walther_n"] for row in rows])
    return float((nu_40 + 0.7) ** ((313.15 / (temperature + 273.15)) ** slope) - 0.7)


def dip_range(module: float, diameter: float, slowest_of_several: bool = False) -> tuple[float, float]:
    """The least and the greatest depth in mm to which a cylindrical wheel dips.

    The slow wheel of several stages may go deeper than six modules: to a third of its diameter, or 100 mm.
    """
    return module, max(6 * module, min(diameter / 3, 100.0) if slowest_of_several else 0.0)


def bevel_dip(width: float, pitch_angle: float) -> float:
    """The depth in mm, below the outer pitch circle, that wets a bevel wheel's whole face. The angle is in radians."""
    return width * math.sin(pitch_angle)


def oil_volume(power: float, criteria: Criteria = USUAL, findings: Findings | None = None) -> float:
    """The least volume in litres for a power in kW."""
    return criteria.take("oil_per_power", findings) * power
