"""Module and numbers of teeth for a size and a ratio (Stoica and Leduc 4.2.1 d to g, and 4.2.2 c to e)."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass

from gearcad.geometry.cylindrical_mesh import shift_sum_for
from gearcad.tables import packaged_table

FEWEST_TEETH = 14
_USUAL_TEETH = 24
_USUAL_BEVEL_TEETH = 21
# The text wants a − a_0 between 0.4 and 1.3 modules; this lies within that and within ISO/TR 4467's advice.
USUAL_SHIFT_SUM = 0.6


@dataclass(frozen=True)
class Wanted:
    """A ratio, how far it may be missed, and what is pinned. Angles are in radians."""

    ratio: float
    tolerance: float
    module: float | None
    teeth: tuple[int | None, int | None]
    beta: float
    alpha_n: float

    def modules(self, least: float) -> list[float]:
        return [self.module] if self.module else [module for module in _modules() if module >= least]

    def wheels(self, z_1: int) -> Iterator[int]:
        if self.teeth[1]:
            if self.teeth[0] or abs(self.teeth[1] / z_1 / self.ratio - 1) <= max(self.tolerance, 0.51 / z_1):
                yield self.teeth[1]
            return
        exact = z_1 * self.ratio
        spread = max(self.tolerance * exact, 0.5 if self.teeth[0] else 0.0)
        yield from range(max(math.ceil(exact - spread), z_1), math.floor(exact + spread) + 1)

    def cost(self, module: float, z_1: int, z_2: int, usual: int) -> float:
        """Lower is better: near the ratio and the usual pinion, without a common factor, and of the first series."""
        return (
            40 * abs(z_2 / z_1 / self.ratio - 1)
            + 3 * abs(math.log(z_1 / usual))
            + (0.0 if math.gcd(z_1, z_2) == 1 else 1.5 if z_2 % z_1 == 0 else 0.6)
            + 0.4 * (_modules().get(module, 1) - 1)
        )


@dataclass(frozen=True)
class Teeth:
    module: float
    z_1: int
    z_2: int

    def reference_distance(self, beta: float) -> float:
        """a_0 of eq. 4.8."""
        return self.module * (self.z_1 + self.z_2) / (2 * math.cos(beta))

    def shift_sum(self, a: float, wanted: Wanted) -> float:
        """Eq. 4.11; −∞ where the base circles would cross."""
        if a < 0.95 * self.reference_distance(wanted.beta):
            return -math.inf
        return shift_sum_for(self.z_1, self.z_2, a, self.module, wanted.alpha_n, wanted.beta)


@functools.cache
def _modules() -> dict[float, int]:
    """The ISO 54 modules from 1 mm up, each with its series."""
    rows = [tuple(row.values()) for row in packaged_table("gearcad.geometry", "modules_iso54")]
    return {module: 1 if series in (1, "I") else 2 for module, series in sorted(rows) if module >= 1}


def teeth_at(a: float, wanted: Wanted, least_module: float, shifts: tuple[float, float]) -> Teeth | None:
    """The best teeth for a centre distance, with the sum of their shifts within `shifts`."""
    best, lowest = None, math.inf
    for module in reversed(wanted.modules(least_module)):
        most = 2 * a * math.cos(wanted.beta) / module
        if best and best.z_1 * 2.5 < most / (1 + wanted.ratio):
            break
        if wanted.teeth[0]:
            pinions = [wanted.teeth[0]]
        else:
            z_1max = most / (1 + wanted.ratio)
            pinions = list(range(max(FEWEST_TEETH, int(0.95 * z_1max) - 2), min(int(1.05 * z_1max) + 3, 400)))
        for z_1 in pinions:
            for z_2 in wanted.wheels(z_1):
                if abs(most - z_1 - z_2) > 6 or (cost := wanted.cost(module, z_1, z_2, _USUAL_TEETH)) >= lowest:
                    continue
                teeth = Teeth(module, z_1, z_2)
                sum_x = teeth.shift_sum(a, wanted)
                cost += abs(sum_x - USUAL_SHIFT_SUM)
                if shifts[0] <= sum_x <= shifts[1] and cost < lowest:
                    best, lowest = teeth, cost
    return best


def teeth_from(pinion_diameter: float, wanted: Wanted, least_module: float, bevel: bool) -> Teeth | None:
    """The best teeth whose pinion reaches a diameter, where no centre distance has to be met.

    With module and teeth both pinned, the diameter is what they give.
    """
    options = []
    fewest = math.ceil(17.2 * math.cos(math.atan(1 / wanted.ratio))) + 1 if bevel else 17
    for module in wanted.modules(least_module):
        enough = math.ceil(pinion_diameter * math.cos(wanted.beta) / module - 1e-9)
        pinions = range(max(enough, fewest), max(enough, fewest) + (4 if enough <= 400 else 0))
        if wanted.teeth[0] or wanted.teeth[1]:
            given = wanted.teeth[0] or max(round((wanted.teeth[1] or 0) / wanted.ratio), 1)
            pinions = range(given, given + (1 if wanted.module or given >= enough else 0))
        for z_1 in pinions:
            excess = math.log(max(z_1 * module / math.cos(wanted.beta) / pinion_diameter, 1.0))
            usual = _USUAL_BEVEL_TEETH if bevel else _USUAL_TEETH
            options += [
                (wanted.cost(module, z_1, z_2, usual) + 12 * excess, module, z_1, z_2) for z_2 in wanted.wheels(z_1)
            ]
    return Teeth(*min(options)[1:]) if options else None
