"""The small parts of a reducer, as plain dimensions in mm. Threads are drawn at their nominal diameter."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

from gearcad.elements.couplings import Coupling
from gearcad.elements.hardware import BoltSize, CirclipSize, DowelSize, PlugSize, SealSize
from gearcad.elements.keyways import key_section
from gearcad.schema import key

CAST_IRON = "EN-GJL-250"
MILD_STEEL = "S235JR"
# Between a through cover's outer face and its seal.
SEAL_LIP = 3.0


def spanner_radius(size: BoltSize) -> float:
    """The room that a ring spanner or a socket needs round a bolt's axis."""
    return math.ceil(0.65 * size.across_corners + 2)


def hub_chamfer(bore: float) -> float:
    """The chamfer in the bore of a pulley or a coupling, which clears the shaft's fillet."""
    return round(0.02 * bore + 0.4, 1)


def set_screw_for(coupling: Coupling) -> tuple[SetScrew, float]:
    """The screw that holds a coupling on its key, and its z in the middle of the free length of the hub."""
    section, free = key_section(coupling.bore), coupling.hub_length - coupling.flange_width
    diameter = max(size for size in (2, 3, 4, 5, 6, 8, 10, 12, 16) if size <= max(2, min(section.b - 1, free / 3)))
    radius = coupling.bore / 2 - section.t1 + section.h
    return SetScrew(diameter, max(math.floor(coupling.hub_diameter / 2 - radius - 1), 2), radius), max(
        free / 2, diameter
    )


@dataclass(frozen=True)
class ScrewCircle:
    """Screws evenly spaced on a circle, half a pitch off the X axis, so that none lies in the split plane."""

    size: BoltSize
    count: int
    diameter: float

    @property
    def points(self) -> list[tuple[float, float]]:
        angles = [math.tau * (number + 0.5) / self.count for number in range(self.count)]
        return [(self.diameter / 2 * math.cos(angle), self.diameter / 2 * math.sin(angle)) for angle in angles]

    @property
    def tapped_depth(self) -> float:
        return tapped_depth(self.size)


def tapped_depth(size: BoltSize) -> float:
    """Room for 1.5 d of thread in cast iron, and for rounding the screw up to a standard length."""
    return math.ceil(1.5 * size.diameter + (6 if size.diameter <= 12 else 12))


@dataclass(frozen=True)
class Screw:
    """A hexagon screw or bolt. Its head stands on z = 0, and its shank points to −Z."""

    material: ClassVar[str] = "steel 8.8"
    size: BoltSize
    length: float
    through: bool = False  # takes a nut, so that its shank is partly plain

    @property
    def designation(self) -> str:
        plain_shank = self.through and self.length >= 4 * self.size.diameter
        return f"ISO {4014 if plain_shank else 4017} {self.size.size} × {self.length:g}"


@dataclass(frozen=True)
class Nut:
    """A hexagon nut that stands on z = 0."""

    material: ClassVar[str] = "steel 8"
    size: BoltSize

    @property
    def designation(self) -> str:
        return f"ISO 4032 {self.size.size}"


@dataclass(frozen=True)
class Washer:
    """A plain washer that lies on z = 0."""

    material: ClassVar[str] = "steel"
    size: BoltSize

    @property
    def designation(self) -> str:
        return f"ISO 7089 {self.size.diameter:g}"


@dataclass(frozen=True)
class Dowel:
    """A parallel pin, centred on z = 0."""

    material: ClassVar[str] = "steel"
    size: DowelSize
    length: float

    @property
    def designation(self) -> str:
        return f"ISO 2338 {self.size.diameter:g} m6 × {self.length:g}"


@dataclass(frozen=True)
class SetScrew:
    """The screw that holds a hub on its key. +Z is the shaft's axis; it stands on +X, from `radius` outward."""

    turns: ClassVar[bool] = True
    material: ClassVar[str] = "steel 45H"
    diameter: float
    length: float
    radius: float

    @property
    def designation(self) -> str:
        return f"set screw M{self.diameter:g} × {self.length:g}"


@dataclass(frozen=True)
class Spacer:
    """A sleeve on a shaft, from z = 0. `chamfer` clears a shaft's fillet at both ends of the bore.

    Over its first `collar_length` it has `collar_diameter`, which bears on a hub.
    """

    turns: ClassVar[bool] = True
    material: ClassVar[str] = MILD_STEEL
    bore: float
    outer_diameter: float
    length: float
    chamfer: float = 0.0
    collar_diameter: float = 0.0
    collar_length: float = 0.0

    @property
    def designation(self) -> str:
        return f"spacer {self.bore:g} × {max(self.outer_diameter, self.collar_diameter):g} × {self.length:g}"


@dataclass(frozen=True)
class Circlip:
    """A retaining ring in its groove, from z = 0."""

    turns: ClassVar[bool] = True
    material: ClassVar[str] = "spring steel"
    size: CirclipSize

    @property
    def designation(self) -> str:
        return f"DIN 471 {self.size.diameter:g} × {self.size.thickness:g}"


@dataclass(frozen=True)
class LockNut:
    """A slotted nut that sets tapered bearings in O. It bears on the inner ring at z = 0."""

    turns: ClassVar[bool] = True
    material: ClassVar[str] = "steel"
    thread: float
    outer_diameter: float
    width: float

    @property
    def designation(self) -> str:
        return f"self-locking slotted nut M{self.thread:g} fine, {self.outer_diameter:g} × {self.width:g}"


@dataclass(frozen=True)
class LipSeal:
    """A radial seal from z = 0, where it is open toward the oil."""

    material: ClassVar[str] = "NBR"
    size: SealSize

    @property
    def designation(self) -> str:
        return f"lip seal {self.size.bore:g} × {self.size.outer_diameter:g} × {self.size.width:g}"


@dataclass(frozen=True)
class Shim:
    """The pack under a cover or a cartridge that seals it and sets the play. It lies on z = 0."""

    material: ClassVar[str] = "steel"
    bore: float
    outer_diameter: float
    thickness: float
    screws: ScrewCircle

    @property
    def designation(self) -> str:
        return f"shim pack {self.bore:g} × {self.outer_diameter:g} × {self.thickness:g}"


@dataclass(frozen=True)
class Cover:
    """A bearing cover. Its flange stands on z = 0, and its spigot reaches down to the bearing's outer ring."""

    material: ClassVar[str] = CAST_IRON
    flange_diameter: float
    flange_thickness: float
    spigot_diameter: float
    spigot_bore: float
    spigot_length: float
    screws: ScrewCircle
    seal: SealSize | None = None

    @property
    def floor(self) -> float:
        """The z of the inner face, at which a seal starts."""
        return cover_floor(self.flange_thickness, self.seal)

    @property
    def designation(self) -> str:
        return f"{'through' if self.seal else 'blind'} cover {self.spigot_diameter:g} × {self.spigot_length:g}"


def cover_floor(flange_thickness: float, seal: SealSize | None) -> float:
    return min(0.0, flange_thickness - SEAL_LIP - seal.width) if seal else 0.0


@dataclass(frozen=True)
class Cartridge:
    """The sleeve that carries a bevel pinion's bearings. Its flange stands on z = 0, and the sleeve points to −Z.

    The outer rings abut a shoulder that runs between the two z of `shoulder`.
    """

    material: ClassVar[str] = CAST_IRON
    bore: float
    outer_diameter: float
    length: float
    flange_diameter: float
    flange_thickness: float
    shoulder_diameter: float
    shoulder: tuple[float, float]
    screws: ScrewCircle

    @property
    def designation(self) -> str:
        return f"bearing cartridge {self.bore:g} × {self.outer_diameter:g} × {self.length + self.flange_thickness:g}"


@dataclass(frozen=True)
class DrainPlug:
    """A screw plug. Its collar stands on z = 0, and its thread points to −Z."""

    material: ClassVar[str] = "steel"
    size: PlugSize

    @property
    def designation(self) -> str:
        return f"DIN 908 {self.size.thread}"


@dataclass(frozen=True)
class Breather:
    """A vent plug. Its hexagon stands on z = 0, and its thread points to −Z."""

    material: ClassVar[str] = "brass"
    thread: float
    thread_length: float

    @property
    def designation(self) -> str:
        return f"breather M{self.thread:g}"


@dataclass(frozen=True)
class Dipstick:
    """Its knob stands on z = 0. The two marks on its rod are `marks` below that: full, and lowest."""

    material: ClassVar[str] = "steel"
    thread: float
    thread_length: float
    length: float
    marks: tuple[float, float]

    @property
    def designation(self) -> str:
        return f"dipstick M{self.thread:g} × {self.length:g}"


@dataclass(frozen=True)
class InspectionCover:
    """A plate on z = 0, centred on its breather, with its length along X. A screw sits in each corner."""

    material: ClassVar[str] = MILD_STEEL
    length: float
    width: float
    thickness: float
    screw: BoltSize
    vent: float

    @property
    def margin(self) -> float:
        """From the edge to the window that the plate closes."""
        return 2 * self.screw.diameter + 1

    @property
    def points(self) -> list[tuple[float, float]]:
        x, y = (self.length - self.margin) / 2 - 1, (self.width - self.margin) / 2 - 1
        return [(x, y), (-x, y), (-x, -y), (x, -y)]

    @property
    def designation(self) -> str:
        return f"inspection cover {self.length:g} × {self.width:g} × {self.thickness:g}"


@dataclass(frozen=True, kw_only=True)
class MotorCoupling(Coupling):
    """A coupling whose second half is bored for the motor."""

    motor_bore: float = key(help="bore of the second half", unit="mm", above=0)


@dataclass(frozen=True)
class VBelt:
    """One belt, centred on z = 0, round a pulley on the Z axis and another at x = `centre_distance`."""

    material: ClassVar[str] = "rubber"
    section: str
    datum_length: float
    diameters: tuple[float, float]
    centre_distance: float

    @property
    def designation(self) -> str:
        return f"{self.section} {self.datum_length:g}"
