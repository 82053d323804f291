"""The flank of a worm wheel, as the envelope of its hob.

A plane that lies `w` beside the wheel's middle plane cuts the hob in a rack, which rolls on the wheel's reference
circle. Each point of that rack passes a circle of the wheel at two moments, and takes some angle of it; the flank
is the most that any takes. So undercut and fillet need no case of their own.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearcad.geometry.placement import Array
from gearcad.geometry.worm_thread import Rounding

_GOLDEN = (math.sqrt(5) - 1) / 2
# Closer towards the ends, where an undercut puts a second maximum beside the first.
_SAMPLES = (1 - np.cos(np.linspace(0.0, math.pi, 17))) / 2


@dataclass(frozen=True)
class WormHob:
    """A hob with the rounded `tip`, at the centre distance `a` from a wheel of reference radius `r`."""

    tip: Rounding
    a: float
    r: float
    lead_sign: int

    def root_radius(self, w: Any) -> Any:
        return self.a - np.sqrt(self.tip.r_end**2 - w * w)

    def space(self, radius: Any, w: Any) -> Array:
        """The angle, anticlockwise, from the centre of a space in the middle plane to its flank.

        The opposite flank is at −space(radius, −w).
        """
        return self._cuts(radius, w, 16).max(axis=0)

    def fillet_end(self, w: Array, top: Array) -> tuple[Array, Array]:
        """The radius at which the fillet ends, at most `top`, and roughly the angle of the crease there.

        The angle is 0 unless the hob undercuts.
        """
        low, high, step = self.root_radius(w), top, 1e-4 * self.tip.thread.m_x
        # The hob's tip passes each circle twice; the passage that leaves the root makes the fillet.
        entering = np.greater(*self._cuts(low + 10 * step, w, 22)[1:])

        def lead_of_the_rest(radius: Array) -> Array:
            by_flank, first, second = self._cuts(radius, w, 22)
            return np.maximum(by_flank, np.where(entering, second, first)) - np.where(entering, first, second)

        for _ in range(24):
            middle = (low + high) / 2
            past = lead_of_the_rest(middle) > 1e-15
            low, high = np.where(past, low, middle), np.where(past, middle, high)
        crease = np.maximum(lead_of_the_rest(high + step), 0.0) * high / step
        return high, np.where(high < top, crease, 0.0)

    def _cuts(self, radius: Any, w: Any, steps: int) -> Array:
        """What the hob's flank takes, and what its tip takes in each of its two passages."""
        radius, w = np.broadcast_arrays(np.asarray(radius, dtype=float), np.asarray(w, dtype=float))
        thread = self.tip.thread

        def entering(hob_radius: float) -> Array:
            """The angle from the line of centres at which the wheel's circle meets a cylinder of the hob."""
            depth = np.sqrt(np.maximum(hob_radius**2 - w * w, 0.0)) - (self.a - radius)
            return 2 * np.arcsin(np.sqrt(np.clip(depth / (2 * radius), 0.0, 0.5)))

        def taken(eta: Array, half_thickness: Callable[[Array], Array]) -> Array:
            facing = self.a - radius * np.cos(eta)
            along = half_thickness(np.hypot(facing, w)) + self.lead_sign * thread.p * np.arctan2(w, facing)
            return eta + (along - radius * np.sin(eta)) / self.r

        form, tip = entering(self.tip.r_form), entering(self.tip.r_end)
        by_flank = _greatest(lambda t: taken(form * (2 * t - 1), thread.half_thickness), radius.shape, steps)
        # The rounding is steepest at its end, which the square spreads out.
        sides = np.array([-1.0, 1.0]).reshape(2, *[1] * radius.ndim)
        by_tip = _greatest(
            lambda t: taken(sides * (tip - (tip - form) * t * t), self.tip.half_thickness), (2, *radius.shape), steps
        )
        return np.stack([np.where(form > 0, by_flank, -np.inf), *by_tip])


def _greatest(function: Callable[[Array], Array], shape: tuple[int, ...], steps: int) -> Array:
    """The maxima over [0, 1] of an array of functions: the best sample, refined by golden section."""
    values = function(_SAMPLES.reshape(-1, *[1] * len(shape)))
    # The ends are known as they stand; a peak between them may yet rise above them.
    peaks = np.where((values[1:-1] > values[:-2]) & (values[1:-1] >= values[2:]), values[1:-1], -np.inf)
    best = np.where(np.isfinite(peaks).any(axis=0), peaks.argmax(axis=0) + 1, values.argmax(axis=0))
    near, far = _SAMPLES[np.maximum(best - 1, 0)], _SAMPLES[np.minimum(best + 1, len(_SAMPLES) - 1)]
    inner = near + _GOLDEN * (far - near)
    at_inner = function(inner)
    for _ in range(steps):
        probe = near + _GOLDEN * (inner - near)
        at_probe = function(probe)
        better = at_probe > at_inner
        near, far = np.where(better, near, far), np.where(better, inner, probe)
        inner, at_inner = np.where(better, probe, inner), np.maximum(at_probe, at_inner)
    return np.maximum(at_inner, values.max(axis=0))
