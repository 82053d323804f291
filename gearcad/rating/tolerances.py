"""Flank tolerances of ISO 1328-1, in its editions of 1995 and 2013."""

from __future__ import annotations

import bisect
import functools
import math
from dataclasses import dataclass
from typing import Any, Literal

from gearcad.geometry.toothed import Toothed

Edition = Literal[1995, 2013]
DEFAULT_GRADE = 7

# The 1995 tables hold each formula's value at the geometric mean of a range.
_DIAMETERS = (5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10000)
_MODULES = (0.5, 2, 3.5, 6, 10, 16, 25, 40, 70)
_WIDTHS = (4, 10, 20, 40, 80, 160, 250, 400, 650, 1000)


@dataclass(frozen=True)
class Tolerances:
    """Tolerances in µm, rounded as the standard prescribes."""

    standard: str
    grade: int
    f_pt: float  # single pitch
    F_p: float  # total cumulative pitch
    f_falpha: float  # profile form
    f_Halpha: float  # profile slope
    F_alpha: float  # total profile
    f_fbeta: float  # helix form
    f_Hbeta: float  # helix slope
    F_beta: float  # total helix
    F_r: float  # runout


def grade_of(gear: Toothed) -> int:
    """The gear's accuracy grade, or the one that the rating assumes."""
    return DEFAULT_GRADE if gear.accuracy_grade is None else gear.accuracy_grade


def edition_for(method: str) -> Edition:
    """The edition that goes with a rating method."""
    return 1995 if method in ("iso9084", "iso6336-2006") else 2013


def tolerances_of(gear: Any, edition: Edition = 2013) -> Tolerances:
    """The tolerances of a gear that has a reference diameter `d`. A double helical one has those of one helix."""
    return tolerances(grade_of(gear), gear.module, gear.d, getattr(gear, "helix_width", gear.width), edition)


@functools.lru_cache(maxsize=1024)
def tolerances(grade: int, m_n: float, d: float, b: float, edition: Edition = 2013) -> Tolerances:
    """The tolerances of a grade, for lengths in mm. Each grade is √2 times the one before.

    >>> tolerances(5, 8, 141.34, 100).f_pt, tolerances(6, 14, 341.183, 360, 1995).f_pt
    (8.5, 14.0)
    """
    grade_5 = _grade_5_of_1995(m_n, d, b) if edition == 1995 else _grade_5_of_2013(m_n, d, b)
    step = 2 ** ((grade - 5) / 2)
    return Tolerances(f"ISO 1328-1:{edition}", grade, *[_rounded(value * step) for value in grade_5])


def _grade_5_of_1995(m_n: float, d: float, b: float) -> tuple[float, ...]:
    """The runout is that of ISO 1328-2:1997."""
    m = _mean_of_range(m_n, _MODULES)
    root_m, root_d, root_b = map(math.sqrt, (m, _mean_of_range(d, _DIAMETERS), _mean_of_range(b, _WIDTHS)))
    F_p = 0.3 * m + 1.25 * root_d + 7
    helix = 0.07 * root_d + 0.45 * root_b + 3
    return (
        0.3 * (m + 0.4 * root_d) + 4,
        F_p,
        2.5 * root_m + 0.17 * root_d + 0.5,
        2 * root_m + 0.14 * root_d + 0.5,
        3.2 * root_m + 0.22 * root_d + 0.7,
        helix,
        helix,
        0.1 * root_d + 0.63 * root_b + 4.2,
        0.8 * F_p,
    )


def _grade_5_of_2013(m_n: float, d: float, b: float) -> tuple[float, ...]:
    """Formulae 5 to 12 and E.1."""
    root_d, root_b = math.sqrt(d), math.sqrt(b)
    F_p = 0.002 * d + 0.55 * root_d + 0.7 * m_n + 12
    profile = 0.55 * m_n + 5, 0.4 * m_n + 0.001 * d + 4
    helix = 0.07 * root_d + 0.45 * root_b + 4, 0.05 * root_d + 0.35 * root_b + 4
    return 0.001 * d + 0.4 * m_n + 5, F_p, *profile, math.hypot(*profile), *helix, math.hypot(*helix), 0.9 * F_p


def _mean_of_range(value: float, limits: tuple[float, ...]) -> float:
    """A range includes its upper limit. Outside the tables, the value itself is used."""
    if not limits[0] <= value <= limits[-1]:
        return value
    upper = max(bisect.bisect_left(limits, value - 1e-9), 1)
    return math.sqrt(limits[upper - 1] * limits[upper])


def _rounded(value: float) -> float:
    steps = 1 if value > 10 else 2 if value >= 5 else 10
    return math.floor(value * steps + 0.5) / steps
