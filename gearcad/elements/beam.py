"""A stepped Euler-Bernoulli beam on any number of rigid supports.

The two planes are the real and imaginary parts of complex numbers. Units are N and mm.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Values = NDArray[Any]


@dataclass(frozen=True)
class Bending:
    """A beam's answer, with one row for each load case.

    `reactions` are the forces of the supports on the beam. `starts` and `ends` are the moments EI·w″ at the two ends
    of each element. `slopes` and `deflections` are at the nodes.
    """

    reactions: Values
    starts: Values
    ends: Values
    slopes: Values
    deflections: Values


class Beam:
    """Elements of stiffness EI between nodes at `z`. The answer is exact at the nodes, however few they are."""

    def __init__(self, z: Values, stiffness: Values, supports: Sequence[int]) -> None:
        self.z, self.stiffness, self.supports = z, stiffness, list(supports)
        count = len(self.supports)
        unit = np.eye(len(z))[self.supports]
        # The unknowns are the reactions, and the first node's deflection and slope.
        self._system = np.zeros((count + 2, count + 2))
        self._system[:count, :count] = self._integrate(unit, 0 * unit)[3][:, self.supports].T
        self._system[:count, count] = self._system[count, :count] = 1
        self._system[:count, count + 1] = self._system[count + 1, :count] = z[self.supports] - z[0]

    def solve(self, forces: Values, couples: Values) -> Bending:
        """Loads are at the nodes, one case a row. A couple is the jump that it gives to the bending moment."""
        z, count = self.z - self.z[0], len(self.supports)
        sag = self._integrate(forces, couples)[3][:, self.supports]
        known = np.vstack([sag.T, forces.sum(axis=1), (forces * z - couples).sum(axis=1)])
        unknown = np.linalg.solve(self._system, -known).T
        reactions, w_0, slope_0 = unknown[:, :count], unknown[:, count, None], unknown[:, count + 1, None]
        balanced = forces.astype(unknown.dtype)
        balanced[:, self.supports] += reactions
        starts, ends, slopes, deflections = self._integrate(balanced, couples)
        return Bending(reactions, starts, ends, slopes + slope_0, deflections + w_0 + slope_0 * z)

    def critical_speed(self, masses: Values) -> float:
        """The first natural frequency in bending, in rpm, with `masses` in kg at the nodes."""
        unit = np.eye(len(self.z))
        root = np.sqrt(masses)
        matrix = root[:, None] * self.solve(unit, 0 * unit).deflections * root
        return 30 / math.pi * math.sqrt(1e3 / np.linalg.eigvalsh(matrix)[-1])

    def _integrate(self, forces: Values, couples: Values) -> tuple[Values, Values, Values, Values]:
        """Moments, slopes and deflections from a first node that is level and at rest."""
        h = np.diff(self.z)
        rise = np.cumsum(forces[:, :-1], axis=1) * h
        ends = np.cumsum(rise + couples[:, :-1], axis=1)
        starts = ends - rise
        slopes, deflections = np.zeros_like(forces), np.zeros_like(forces)
        slopes[:, 1:] = np.cumsum((starts + ends) * (h / (2 * self.stiffness)), axis=1)
        deflections[:, 1:] = np.cumsum(slopes[:, :-1] * h + (2 * starts + ends) * (h**2 / (6 * self.stiffness)), axis=1)
        return starts, ends, slopes, deflections
