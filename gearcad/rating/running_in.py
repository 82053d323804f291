"""What running in takes off the deviations, in µm (ISO 9084 5.6.2.4 and 5.7.2.2; ISO 6336-1 7.5 and 8.3)."""

from __future__ import annotations

import math

from gearcad.rating.materials import SURFACE_HARDENED

_SOFT_IRONS = ("GG", "GGG_ferr")


def wear_share(treatment: str | None, sigma_Hlim: float) -> float:
    """y_β / F_βx (eq. 31, 32). Half of it is y_p / f_pb (eq. 17 to 20)."""
    if treatment in SURFACE_HARDENED:
        return 0.15
    return 0.55 if treatment in _SOFT_IRONS else min(320 / sigma_Hlim, 1.0)


def largest_deviation(treatment: str | None, v: float) -> float:
    """The part of a deviation beyond this does not run in (5.7.2.2)."""
    return 40.0 if treatment in SURFACE_HARDENED or v > 10 else 80.0 if v > 5 else math.inf


def tip_relief_from_running_in(sigma_Hlim: float) -> float:
    """C_ay (table 3).

    >>> round(tip_relief_from_running_in(1500), 1)
    2.0
    """
    return (sigma_Hlim / 97 - 18.45) ** 2 / 18 + 1.5
