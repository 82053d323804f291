"""The rules that settle the profile shifts of a cylindrical pair."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.rating.root_section import root_stress_factors
from gearcad.roots import root_between

Shifts = tuple[float, float]
_RANGE = np.linspace(-1.0, 2.0, 31)


def _sliding(mesh: CylindricalMesh) -> tuple[float, float]:
    return -mesh.zeta_f[0], -mesh.zeta_f[1]


def _wear(mesh: CylindricalMesh) -> tuple[float, float]:
    """Archard wear at each root: Hertz pressure × specific sliding × load cycles, up to a common factor."""

    def pressure(roll: float) -> float:
        return math.sqrt(abs(1 / max(roll, 1e-9) + mesh.sign / max(mesh.mating_roll(0, roll), 1e-9)))

    first, second = _sliding(mesh)
    return pressure(mesh.path[0]) * first * abs(mesh.u), pressure(mesh.path[1]) * second


BALANCES: dict[str, Callable[[CylindricalMesh], tuple[float, float]]] = {
    "equal-sliding": _sliding,
    "equal-wear": _wear,
    "equal-root-stress": root_stress_factors,
}


def balanced(rule: str, shifts_at: Callable[[float], Shifts], mesh_for: Callable[[Shifts], CylindricalMesh]) -> Shifts:
    """The shifts, of the family `shifts_at`, at which both gears fare alike. Of several, the least undercut."""

    def imbalance(t: float) -> float:
        try:
            mesh = mesh_for(shifts_at(t))
            first, second = BALANCES[rule](mesh) if mesh.eps_alpha > 0.5 else (math.nan, math.nan)
        except DesignError:
            return math.nan
        return (first - second) / (abs(first) + abs(second))

    def undercut(t: float) -> float:
        return max(max(gear.x_undercut - gear.x_E, 0.0) for gear in mesh_for(shifts_at(t)).gears if not gear.internal)

    values = [imbalance(t) for t in _RANGE]
    brackets = [(_RANGE[n], _RANGE[n + 1]) for n in range(len(_RANGE) - 1) if values[n] * values[n + 1] <= 0]
    roots = [root_between(imbalance, *bracket, xtol=1e-12) for bracket in brackets]
    if not roots:
        raise DesignError(
            f'shift_rule = "{rule}" finds no shifts at which these gears can be cut and fare alike; '
            'use "iso4467" or "no-undercut", more teeth, or give the shifts'
        )
    return shifts_at(min(roots, key=lambda t: (undercut(t), abs(t))))
