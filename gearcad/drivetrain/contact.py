"""Two placed gears that mesh. Phase, speeds and forces follow from `Toothed.tooth_phase`, for every gear type."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from gearcad.drivetrain.parts import Part
from gearcad.findings import Check
from gearcad.geometry.gear import Gear
from gearcad.geometry.mesh_checks import mesh_subject
from gearcad.geometry.placement import Array


@dataclass(frozen=True, eq=False)
class Contact:
    """A mesh as found in the model. Vectors are global.

    `point` is the working pitch point in the middle of the common width. `normal` is the unit normal of the pitch
    surfaces there, out of the first gear, and `pressure_angle` the working normal one, in radians. `mesh` is the
    geometry object of the kind; it is None when `faults` keep these two from meshing at all.
    """

    parts: tuple[Part[Any], Part[Any]]
    mesh: Any
    point: Array
    normal: Array
    pressure_angle: float
    faults: tuple[Check, ...] = ()

    @property
    def names(self) -> tuple[str, str]:
        return self.parts[0].name, self.parts[1].name

    @property
    def subject(self) -> str:
        return mesh_subject(self.names)

    def phase(self, index: int, point: Array) -> float:
        part = self.parts[index]
        return part.item.tooth_phase(part.placement.local(point))

    @cached_property
    def gradients(self) -> tuple[Array, Array]:
        """For each gear, the direction across its teeth in the pitch plane, in pitches a millimetre."""
        return self._gradient(0), self._gradient(1)

    @property
    def sense(self) -> int:
        """+1 if both gears count their teeth the same way at the pitch point, else −1."""
        return 1 if self.gradients[0] @ self.gradients[1] > 0 else -1

    @property
    def phase_error(self) -> float:
        """How far, in pitches, the second gear's phase is past the middle of the backlash."""
        return math.remainder(self.phase(1, self.point) - self.sense * self.phase(0, self.point) - 0.5, 1.0)

    def force_on_second(self, load: float) -> Array:
        """The tooth force in N when moving the first gear's teeth on by one pitch takes `load` N·mm."""
        across = load * self.gradients[0]
        return across + np.linalg.norm(across) * math.tan(self.pressure_angle) * self.normal + self._chevron(across)

    def _chevron(self, across: Array) -> Array:
        """The two helices of a double helical gear cancel their thrust, but not their share of the radial force."""
        gear = self.parts[0].item
        if not (isinstance(gear, Gear) and gear.double_helical):
            return np.zeros(3)
        axis = self.parts[0].placement.axis
        tangential = np.linalg.norm(across - axis * (across @ axis))
        radial = tangential * math.tan(self.mesh.alpha_wt) - np.linalg.norm(across) * math.tan(self.pressure_angle)
        return radial * self.normal - axis * (across @ axis)

    def _gradient(self, index: int) -> Array:
        step = 1e-4
        changes = [
            math.remainder(self.phase(index, self.point + move) - self.phase(index, self.point - move), 1.0)
            for move in step * np.eye(3)
        ]
        gradient = np.array(changes) / (2 * step)
        return gradient - self.normal * (gradient @ self.normal)


def fault(id: str, parts: tuple[Part[Any], Part[Any]], value: float | None, limit: float | None, message: str) -> Check:
    """A modelling mistake in a mesh."""
    return Check(id, mesh_subject((parts[0].name, parts[1].name)), value, limit, "fail", message)
