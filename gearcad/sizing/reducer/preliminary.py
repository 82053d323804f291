"""First sizes of the gears (Stoica and Leduc 4.2). Torques are in N·m, stresses in MPa and lengths in mm.

They only start the search: the rating of the finished layout decides.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from gearcad.sizing.reducer.duty import MOST_STAGE_RATIO

_Z_M_Z_H = 271 * 1.77
_Y_F = 2.25


def least_centre_distance(torque: float, u: float, psi_a: float, sigma_Hlim: float) -> float:
    """Eq. 4.1, with K_V = 1.1, K_Hβ = 1.15 and S_H = 1.25. `torque` includes K_A.

    >>> round(least_centre_distance(155, 4, 0.35, 740))
    179
    """
    return (1 + u) * (1.1 * 1.15 * 1e3 * torque / (2 * u * psi_a) * (_Z_M_Z_H * 1.25 / sigma_Hlim) ** 2) ** (1 / 3)


def least_module(torque: float, u: float, width: float, a: float, sigma_Flim: float) -> float:
    """Eq. 4.2, with K_V = 1.1, K_Fβ = 1.15 and S_F = 1.5."""
    return 1e3 * torque * (1 + u) * 1.1 * 1.15 * _Y_F * 1.5 / (width * a * sigma_Flim)


def least_bevel_diameter(torque: float, u: float, psi_Rm: float, sigma_Hlim: float) -> float:
    """The pinion's outer diameter: eq. 4.14 and 4.15, with K_V = 1.15, K_Hβ = 1.35 and S_H = 1.5."""
    d_m1 = (4e3 * torque * 1.15 * 1.35 / (psi_Rm * u) * (_Z_M_Z_H * 1.5 / sigma_Hlim) ** 2) ** (1 / 3)
    return d_m1 * (1 + psi_Rm / 2)


def least_bevel_module(torque: float, u: float, psi_Rm: float, d_1: float, sigma_Flim: float) -> float:
    """The outer module: eq. 4.16 and 4.19, with K_V = 1.15, K_Fβ = 1.35 and S_F = 2."""
    outer = 1 + psi_Rm / 2
    m_m = (
        4e3 * torque * 1.15 * 1.35 * _Y_F * math.sin(math.atan(1 / u)) * 2 / (psi_Rm * (d_1 / outer) ** 2 * sigma_Flim)
    )
    return m_m * outer


# The centre distance and the width that a stage needs for a ratio, behind the stages that come before it.
StageSize = Callable[[float, float], tuple[float, float]]


def best_split(ratio: float, first: StageSize, second: StageSize) -> float:
    """The first stage's ratio that gives two stages the smallest box round their gears.

    The box counts as larger if the first wheel crowds the output shaft, if a stage goes beyond the usual ratio, or if
    the wheels are unlike, since both dip in one oil bath.
    """

    def box(u_1: float) -> float:
        u_2 = ratio / u_1
        (a_1, b_1), (a_2, b_2) = first(u_1, 1.0), second(u_2, u_1)
        r_1, r_2 = a_1 * u_1 / (1 + u_1), a_2 * u_2 / (1 + u_2)
        volume = (a_1 / (1 + u_1) + a_1 + a_2 + r_2) * 2 * max(r_1, r_2) * (b_1 + b_2)
        crowding = max(r_1 / (0.75 * a_2), 1.0) ** 3
        steep = max(max(u_1, u_2) / 6.2, 1.0) ** 3
        return volume * crowding * steep * (1 + 0.5 * abs(math.log(r_1 / r_2)))

    lowest, highest = max(1.0, ratio / MOST_STAGE_RATIO), min(MOST_STAGE_RATIO, max(ratio, 1.0))
    return float(min(np.geomspace(min(lowest, highest), highest, 121), key=box))
