"""A cast housing, split at the shafts, as plain dimensions in mm.

In its frame Z is up and the split plane is z = 0. The bores run along Y, and it is symmetric about y = 0.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal, NamedTuple

import numpy as np

from gearcad.drivetrain.hardware import CAST_IRON, InspectionCover, ScrewCircle
from gearcad.drivetrain.reducer_service import Service
from gearcad.elements.hardware import BoltSize, PlugSize
from gearcad.geometry.placement import Array, Placement

# The floor falls by this much toward the drain (Stoica and Leduc 16.2).
FLOOR_SLOPE = 0.01


class Circle(NamedTuple):
    """A circle in the side view."""

    x: float
    z: float
    radius: float

    def grown(self, by: float) -> Circle:
        return Circle(self.x, self.z, self.radius + by)

    def at(self, angle: float) -> tuple[float, float]:
        return self.x + self.radius * math.cos(angle), self.z + self.radius * math.sin(angle)


def tangent_angle(first: Circle, second: Circle) -> float:
    """The direction of the outward normal of the line that leads anticlockwise from one circle to the next."""
    dx, dz = second.x - first.x, second.z - first.z
    return math.atan2(dz, dx) - math.acos((first.radius - second.radius) / math.hypot(dx, dz))


def hull_arcs(circles: Sequence[Circle]) -> list[tuple[Circle, float, float]]:
    """Each circle of an anticlockwise convex outline, with the angle at which its arc starts and its sweep."""
    leaving = [tangent_angle(circle, circles[(n + 1) % len(circles)]) for n, circle in enumerate(circles)]
    return [(circle, leaving[n - 1], (leaving[n] - leaving[n - 1]) % math.tau) for n, circle in enumerate(circles)]


def hull_points(circles: Sequence[Circle]) -> Array:
    """That outline as a fine polygon."""
    arcs = hull_arcs(circles)
    return np.array([circle.at(start + sweep * step / 48) for circle, start, sweep in arcs for step in range(49)])


@dataclass(frozen=True)
class Bore:
    """The two bearing seats of one shaft. Where `shoulders` says so (at −Y, at +Y), a lip backs the outer ring."""

    shaft: str
    x: float
    diameter: float
    boss_diameter: float
    screws: ScrewCircle
    shoulder_diameter: float
    shoulders: tuple[bool, bool] = (False, False)


@dataclass(frozen=True)
class Neck:
    """The seat of a bevel pinion's cartridge, along X. Its outer face is at x = `face`."""

    face: float
    diameter: float
    boss_diameter: float
    screws: ScrewCircle


@dataclass(frozen=True)
class Slab:
    """A rectangle in plan, with rounded corners, that reaches `height` above and below the split."""

    start: float
    end: float
    half_width: float
    corner: float
    height: float

    def distance(self, x: float, y: float) -> float:
        """How far a point of the plan lies outside; negative within."""
        dx, dy = max(self.start - x, x - self.end) + self.corner, abs(y) - self.half_width + self.corner
        return math.hypot(max(dx, 0), max(dy, 0)) + min(max(dx, dy), 0) - self.corner

    @property
    def area(self) -> float:
        return (self.end - self.start) * 2 * self.half_width - (4 - math.pi) * self.corner**2


@dataclass(frozen=True)
class BoltHole:
    """A clearance hole along Z. `height` is that of the faces under the head and the nut, from the split."""

    x: float
    y: float
    size: BoltSize
    height: float


@dataclass(frozen=True)
class Feet:
    """Two rails along X, from `inner` to `outer` on either side. Their holes are mirrored about y = 0."""

    start: float
    end: float
    inner: float
    outer: float
    thickness: float
    bolt: BoltSize
    holes: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Rib:
    """A vertical rib on both side walls. Below the split it runs down to the feet.

    Above, it stands full up to `shoulder` and then tapers into the wall at `top`; a `top` of 0 leaves that part out.
    """

    x: float
    shoulder: float
    top: float


@dataclass(frozen=True)
class LiftingEye:
    """A lug cast on the upper half: `ring` is its outline round the hole, and `root` lies in the wall."""

    ring: Circle
    root: Circle
    hole: float
    thickness: float


@dataclass(frozen=True)
class Well:
    """A pocket on an end wall, open to the sump, in which the dipstick stands clear of the gears."""

    x: float
    y: float
    width: float
    bottom: float
    thread: float
    seat: float  # z of the face under the dipstick's knob


@dataclass(frozen=True)
class Window:
    """The inspection opening. `placement` is that of its cover, on a pad `pad` high."""

    placement: Placement
    cover: InspectionCover
    pad: float


@dataclass(frozen=True)
class Drain:
    """The tapped hole along X, in the end wall at +X. Its lower edge lies under the floor's lowest point."""

    plug: PlugSize
    face: float
    z: float


@dataclass(frozen=True)
class Shell:
    """The inside of the walls. `arch` is the outline above the split, from +X to −X, and `floor` its lowest z."""

    arch: tuple[Circle, ...]
    floor: float
    half_width: float
    wall: float
    rounding: float  # inside, along the side walls
    corner: float  # inside, between the floor and the end walls

    @property
    def start(self) -> float:
        return self.arch[-1].x - self.arch[-1].radius

    @property
    def end(self) -> float:
        return self.arch[0].x + self.arch[0].radius

    @property
    def sump(self) -> tuple[Circle, Circle]:
        rise = FLOOR_SLOPE * (self.end - self.start - 2 * self.corner)
        return (
            Circle(self.start + self.corner, self.floor + self.corner + rise, self.corner),
            Circle(self.end - self.corner, self.floor + self.corner, self.corner),
        )

    @property
    def outline(self) -> tuple[Circle, ...]:
        """The circles whose convex hull is the inside in the side view, anticlockwise."""
        return (*self.arch, *self.sump)

    def roof(self, x: float, grown: float = 0.0) -> float:
        """The height of the outline at x, once it is grown by that much."""
        points = hull_points([circle.grown(grown) for circle in self.outline])
        upper = points[points[:, 1] >= 0]
        upper = upper[np.argsort(upper[:, 0])]
        return float(np.interp(x, upper[:, 0], upper[:, 1], left=0.0, right=0.0))

    def clearance(self, points: Array) -> Array:
        """The distance from each point to the nearest wall; negative for one outside."""
        arcs = hull_arcs(self.outline)
        angles = np.concatenate([start + np.linspace(0, sweep, 2 + int(sweep * 45)) for _, start, sweep in arcs])
        normals = np.stack([np.cos(angles), np.sin(angles)])
        circles = np.array(self.outline)
        reach = (circles[:, :2] @ normals + circles[:, 2:]).max(axis=0)
        radial = (reach - points[:, [0, 2]] @ normals).min(axis=1)
        axial = self.half_width - np.abs(points[:, 1])
        in_corner = self.rounding - np.hypot(self.rounding - radial, self.rounding - axial)
        return np.where(np.maximum(radial, axial) < self.rounding, in_corner, np.minimum(radial, axial))

    def volume_below(self, level: float) -> float:
        """The room in mm³ under a level that lies between the floor's corners and the split."""
        outline = hull_points(self.outline)
        x, z = outline[:, 0], np.minimum(outline[:, 1], level)
        area = abs(x @ np.roll(z, -1) - z @ np.roll(x, -1)) / 2
        wetted = np.hypot(x - np.roll(x, 1), z - np.roll(z, 1)).sum() - (self.end - self.start)
        return float(2 * self.half_width * area - 2 * wetted * (1 - math.pi / 4) * self.rounding**2)

    @property
    def outer_area(self) -> float:
        """The outside of the bare walls, in mm²."""
        # Steiner's formula: the outside lies `radius` from a sharp-edged core.
        x, z = hull_points([circle.grown(-self.rounding) for circle in self.outline]).T
        area, girth = (
            abs(x @ np.roll(z, -1) - z @ np.roll(x, -1)) / 2,
            np.hypot(x - np.roll(x, 1), z - np.roll(z, 1)).sum(),
        )
        radius, width = self.rounding + self.wall, 2 * (self.half_width - self.rounding)
        core = 2 * area + girth * width
        return float(core + math.pi * radius * (girth + 2 * width) + 4 * math.pi * radius**2)


@dataclass(frozen=True)
class Housing:
    """Both halves. The bosses end at y = ±`face`, and the bearings start `setback` behind the inside of the walls."""

    shell: Shell
    shaft_height: float
    face: float
    setback: float
    bores: tuple[Bore, ...]
    neck: Neck | None
    flange: Slab
    pads: tuple[Slab, ...]  # raised seats that bring bolts close to the bearings
    bolts: tuple[BoltHole, ...]
    dowels: tuple[tuple[float, float], ...]
    dowel_diameter: float
    feet: Feet
    ribs: tuple[Rib, ...]
    rib_thickness: float
    eyes: tuple[LiftingEye, ...]
    window: Window
    well: Well
    drain: Drain
    gear_clearance: float
    service: Service

    @property
    def outer_half_width(self) -> float:
        return self.shell.half_width + self.shell.wall

    @property
    def rib_reach(self) -> float:
        """The y to which the ribs stand out."""
        return min(self.flange.half_width, self.feet.outer) - 4

    @property
    def wall_area(self) -> float:
        """The outside in mm² that the air reaches: walls and bosses, without the underside."""
        shell, outside = self.shell, self.outer_half_width
        underside = (shell.end - shell.start - 2 * shell.corner) * 2 * (shell.half_width - shell.rounding)
        bosses = sum(2 * math.pi * bore.boss_diameter * (self.face - outside) for bore in self.bores)
        neck = math.pi * self.neck.boss_diameter * (shell.start - shell.wall - self.neck.face) if self.neck else 0.0
        return shell.outer_area - underside + bosses + neck

    @property
    def rib_area(self) -> float:
        """Both faces, in mm², of the ribs and of the split flange, which acts as one."""
        shell, depth = self.shell, self.rib_reach - self.outer_half_width
        below = self.shaft_height - self.feet.thickness
        heights = sum(below - rib.shoulder + max(rib.top - rib.shoulder, 0.0) / 2 for rib in self.ribs)
        plan = (shell.end - shell.start + 2 * shell.wall) * 2 * self.outer_half_width
        return 4 * depth * heights + 2 * (self.flange.area - plan)


@dataclass(frozen=True)
class HousingHalf:
    """The part of a housing below or above the split."""

    material: ClassVar[str] = CAST_IRON
    housing: Housing
    half: Literal["lower", "upper"]

    @property
    def designation(self) -> str:
        return f"{self.half} housing"
