"""A bracketed root finder. SciPy has one, but importing it took two fifths of the time of `gearcad check`."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any


def root_between(function: Callable[[float], Any], start: float, end: float, xtol: float = 2e-12) -> float:
    """Where the function changes its sign, by Chandrupatla's blend of bisection and inverse parabolas.

    >>> round(root_between(math.cos, 0, 3), 11)
    1.57079632679
    """
    new, far = float(start), float(end)
    at_new, at_far = float(function(new)), float(function(far))
    if not at_new * at_far <= 0:
        raise ValueError(f"the sign does not change between {start:g} and {end:g}")
    share = 0.5
    while at_new and at_far and (least := (xtol + 4e-16 * abs(new)) / (2 * abs(far - new) or 1e-300)) < 0.5:
        trial = new + min(max(share, least), 1 - least) * (far - new)
        at_trial = float(function(trial))
        if math.isnan(at_trial):
            raise ValueError(f"the function has no value at {trial:g}")
        if (at_trial > 0) == (at_new > 0):
            old, at_old = new, at_new
        else:
            old, at_old, far, at_far = far, at_far, new, at_new
        new, at_new, share = trial, at_trial, 0.5
        place, value = (new - far) / (old - far), (at_new - at_far) / (at_old - at_far)
        # The parabola is trusted only where it is monotonic between the three points.
        if value**2 < place and (1 - value) ** 2 < 1 - place:
            share = at_new / (at_far - at_new) * at_old / (at_far - at_old)
            share += (old - new) / (far - new) * at_new / (at_old - at_new) * at_far / (at_old - at_far)
    return new if abs(at_new) < abs(at_far) else far
