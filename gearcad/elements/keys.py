"""Parallel keys and their stresses (Stoica and Leduc ch. 9)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from gearcad.elements.catalogues import table
from gearcad.elements.keyways import KeySection, key_section
from gearcad.errors import DesignError
from gearcad.schema import Keyed, key

# The lower ends of the ranges of eq. 9.1 and 9.2, in MPa.
KEY_PRESSURE = 90.0
KEY_SHEAR = 60.0


@dataclass(frozen=True, kw_only=True)
class ParallelKey(Keyed):
    """A round-ended DIN 6885 key. +Z is the shaft's axis; the key lies in its keyway on +X, from z = 0."""

    turns: ClassVar[bool] = True

    shaft_diameter: float = key(help="diameter of the step that holds it", unit="mm", above=0)
    length: float = key(help="overall length", unit="mm", above=0)

    def _validate(self) -> None:
        if self.length <= self.section.b:
            raise DesignError(f"length = {self.length:g} must exceed the key's width of {self.section.b:g} mm")

    @property
    def section(self) -> KeySection:
        return key_section(self.shaft_diameter)

    @property
    def designation(self) -> str:
        return f"DIN 6885 A {self.section.b:g} × {self.section.h:g} × {self.length:g}"


def key_pressure(torque: float, diameter: float, contact: float) -> float:
    """The flank pressure in MPa under `torque` N·m, over `contact` mm of straight flank (eq. 9.1)."""
    return 4e3 * torque / (key_section(diameter).h * contact * diameter)


def key_shear(torque: float, diameter: float, length: float) -> float:
    """The shear stress in MPa (eq. 9.2)."""
    return 2e3 * torque / (key_section(diameter).b * length * diameter)


def key_lengths(diameter: float) -> list[float]:
    """The standard lengths of the key for a shaft diameter."""
    section = key_section(diameter)
    return [row["l_mm"] for row in table("key_lengths") if section.l_min <= row["l_mm"] <= section.l_max]


def key_length(
    torque: float, diameter: float, pressure: float = KEY_PRESSURE, shear: float = KEY_SHEAR
) -> float | None:
    """The shortest standard key that carries `torque` N·m, or None if the shaft is too thin for any.

    >>> key_length(600, 50)
    80.0
    """
    width = key_section(diameter).b
    for length in key_lengths(diameter):
        if key_pressure(torque, diameter, length - width) <= pressure and key_shear(torque, diameter, length) <= shear:
            return length
    return None
