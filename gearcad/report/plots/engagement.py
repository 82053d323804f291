"""The teeth of any mesh in one plane, placed so that two flanks touch.

The pitch point is the origin and the first gear lies below it. Points are complex, in mm.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.bevel_mesh import BevelMesh
from gearcad.geometry.crossed_mesh import CrossedMesh
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.flank import sample
from gearcad.geometry.gear import Gear
from gearcad.geometry.placement import Array
from gearcad.geometry.rack import Rack
from gearcad.geometry.rack_mesh import RackMesh
from gearcad.geometry.worm_mesh import WormMesh
from gearcad.geometry.worm_wheel import WormWheel

Place = Callable[[Any, Any], Any]
_POINTS = 14  # on each piece of a flank


@dataclass(frozen=True)
class Teeth:
    """A row of teeth. A level is a radius, a cone angle or a height, and `place(level, angle)` is its point.

    `levels` and `halves` run up one flank from the root. One tooth is centred on the angle `centre`, and the row
    reaches `reach` to either side of the pitch point. `back` is a level inside the body.
    """

    place: Place
    levels: Array
    halves: Array
    pitch: float
    centre: float
    reach: float
    rolling: float
    back: float
    base: float | None = None

    def outline(self, count: int = 4) -> Any:
        """`count` teeth to either side, as one line from the left to the right."""
        land = np.linspace(self.halves[0], self.pitch - self.halves[0], 4)[1:]
        tip = np.linspace(-self.halves[-1], self.halves[-1], 4)[1:-1]
        levels = np.concatenate([self.levels, [self.levels[-1]] * 2, self.levels[::-1], [self.levels[0]] * 3])
        angles = np.concatenate([-self.halves, tip, self.halves[::-1], land])
        numbers = np.arange(-count, count + 1)
        angles = (self.centre + np.add.outer(numbers * self.pitch, angles)).ravel()
        kept = np.abs(angles) <= self.reach
        return self.place(np.tile(levels, len(numbers))[kept], angles[kept])

    def arc(self, level: float, count: int = 4) -> Any:
        """The circle of a level, over as many teeth."""
        ends = np.clip([self.centre + way * (count + 0.5) * self.pitch for way in (-1, 1)], -self.reach, self.reach)
        return self.place(np.full(41, level), np.linspace(ends[0], ends[1], 41))

    def body(self, count: int = 4) -> Any:
        return np.concatenate([self.outline(count), self.arc(self.back, count)[::-1]])


@dataclass(frozen=True)
class Engagement:
    teeth: tuple[Teeth, Teeth]
    path: Any  # the points of contact, from the start to the end
    module: float
    section: str
    single: tuple[complex, ...] = ()  # the ends of single contact, where the section has it


def engagement(mesh: Any) -> Engagement:
    return _KINDS[type(mesh)](mesh)


def _round(radius: float, above: bool = False, moved: complex = 0j) -> Place:
    def place(r: Any, angle: Any) -> Any:
        return r * np.sin(angle) + (-1j if above else 1j) * (r * np.cos(angle) - radius) + moved

    return place


def _involute_teeth(gear: Gear, d_w: float, first: bool, place: Place, reach: float = math.pi) -> Teeth:
    back = gear.d_f / 2 + 8 * gear.module if gear.internal else max(gear.d_f / 2 - 8 * gear.module, 0.0)
    centre = gear.psi(d_w) * (-1 if first else 1)
    levels, halves = sample(gear.flank, _POINTS)
    return Teeth(place, levels, halves, math.tau / gear.teeth, centre, reach, d_w / 2, back, gear.d_b / 2)


def _on_line(gear: Gear, alpha: float, rolls: tuple[float, float]) -> tuple[Any, tuple[complex, ...]]:
    """The path between two radii of curvature of the first gear, and the ends of single contact on it."""
    start, end = (np.array(rolls) - gear.d_b / 2 * math.tan(alpha)) * (along := cmath.rect(1.0, alpha))
    single = (end - gear.p_bt * along, start + gear.p_bt * along)
    return np.array([start, end]), single if gear.p_bt < abs(end - start) < 2 * gear.p_bt else ()


def _cylindrical(mesh: CylindricalMesh) -> Engagement:
    (first, second), (d_w1, d_w2) = mesh.gears, mesh.d_w
    teeth = (
        _involute_teeth(first, d_w1, True, _round(d_w1 / 2)),
        _involute_teeth(second, d_w2, False, _round(d_w2 / 2, above=not second.internal)),
    )
    path, single = _on_line(first, mesh.alpha_wt, mesh.path)
    return Engagement(teeth, path, first.m_t, "the transverse section", single)


def rack_flank(rack: Rack) -> tuple[Array, Array]:
    """Heights and half thicknesses in the transverse section, from the root to the tip."""
    corners = rack.normal_tooth()
    points = [complex(x, -y) for x, y, _ in corners[: len(corners) // 2]]
    if bulge := corners[0][2]:
        turns = np.exp(-4j * math.atan(bulge) * np.linspace(0.0, 1.0, _POINTS)) - 1
        points = [*(points[0] + (points[1] - points[0]) * turns / turns[-1]), points[-1]]
    return np.real(points), np.imag(points) / math.cos(rack.beta)


def _rack(mesh: RackMesh) -> Engagement:
    pinion, rack = mesh.gears
    rolling, (levels, halves) = mesh.a - pinion.d / 2, rack_flank(rack)
    centre = halves[-1] + (rack.h_a - rolling) * math.tan(pinion.alpha_t)
    teeth = (
        _involute_teeth(pinion, pinion.d, True, _round(pinion.d / 2)),
        Teeth(lambda h, x: x + 1j * (rolling - h), levels, halves, rack.p_t, centre, math.inf, rolling, -rack.H),
    )
    path, single = _on_line(pinion, pinion.alpha_t, mesh.path)
    return Engagement(teeth, path, pinion.m_t, "the transverse section", single)


def _bevel(mesh: BevelMesh) -> Engagement:
    def teeth(gear: BevelGear, side: int) -> Teeth:
        def place(theta: Any, angle: Any) -> Any:
            up = np.sin(theta) * np.cos(angle) * math.cos(gear.delta) - np.cos(theta) * math.sin(gear.delta)
            return mesh.R_e * (np.sin(theta) * np.sin(angle) + 1j * side * up)

        levels, halves = sample(gear.flank, _POINTS)
        back = max(gear.delta_f - 8 * gear.module / mesh.R_e, 0.0)
        # Farther round, the sphere turns away and teeth would hide behind others.
        reach = math.pi if gear.delta_a < math.pi / 4 else math.pi / 2
        return Teeth(place, levels, halves, math.tau / gear.teeth, -side * gear.involute.psi, reach, gear.delta, back)

    path = mesh.R_e * np.sin(mesh.path) * cmath.rect(1.0, mesh.alpha_n)
    section = "the sphere through the large end, seen along the pitch line"
    return Engagement((teeth(mesh.gears[0], 1), teeth(mesh.gears[1], -1)), path, mesh.gears[0].module, section)


def _crossed(mesh: CrossedMesh) -> Engagement:
    along = cmath.rect(1.0, mesh.alpha_wn)

    def teeth(index: int) -> Teeth:
        gear, radius, beta = mesh.gears[index], mesh.d_w[index] / 2, mesh.beta_w[index]
        flat, twisting = _round(radius, above=bool(index)), math.tan(beta) ** 2 / radius
        parted = mesh.position(index, 2 * radius)  # the two working cylinders need not touch

        def place(r: Any, angle: Any) -> Any:
            # The normal plane leaves the transverse one, and so meets each tooth turned by its helix.
            turn = angle / (1 + twisting * r)
            for _ in range(6):
                turn = turn - (turn + twisting * r * np.sin(turn) - angle) / (1 + twisting * r * np.cos(turn))
            point = flat(r, turn)
            return point.real / math.cos(beta) + 1j * point.imag + along * parted

        row = _involute_teeth(gear, 2 * radius, not index, place, math.pi / 2 + twisting * gear.d_f / 2)
        return replace(row, centre=row.centre - 2 * parted / (gear.d_b * math.cos(gear.beta_b)))

    return Engagement((teeth(0), teeth(1)), np.array(mesh.path) * along, mesh.gears[0].module, "the normal section")


def wheel_flank(wheel: WormWheel) -> tuple[Array, Array]:
    """Radii and half angles of a tooth in the middle plane, from the root to the throat."""
    radii = wheel.d_f / 2 + wheel.h * np.linspace(0.003, 1.0, 2 * _POINTS) ** 2
    return radii, math.pi / wheel.teeth - wheel.hob.space(radii, np.zeros(1))


def _worm(mesh: WormMesh) -> Engagement:
    (worm, wheel), rolling = mesh.gears, mesh.d_w[0] / 2
    path = np.array([complex(mesh.along_axis(radius), radius - rolling) for radius in np.linspace(*mesh.path, 21)])
    touch, (levels, angles) = path[10], sample(worm.flank, _POINTS)
    centre = touch.real - float(worm.thread.half_thickness(touch.imag + rolling))
    thread = Teeth(
        lambda r, x: x + 1j * (r - rolling), levels, angles * worm.thread.p, worm.p_x, centre, math.inf, rolling, 0.0
    )
    (radii, halves), spoke = wheel_flank(wheel), complex(wheel.d / 2 - touch.imag, touch.real)
    centre = cmath.phase(spoke) + float(np.interp(abs(spoke), radii, halves))
    back, place = max(wheel.d_f / 2 - 8 * wheel.module, 0.0), _round(wheel.d / 2, above=True)
    teeth = Teeth(place, radii, halves, math.tau / wheel.teeth, centre, math.pi, wheel.d / 2, back)
    return Engagement((thread, teeth), path, worm.module, "the wheel's middle plane")


_KINDS: dict[type, Callable[[Any], Engagement]] = {
    CylindricalMesh: _cylindrical,
    RackMesh: _rack,
    BevelMesh: _bevel,
    CrossedMesh: _crossed,
    WormMesh: _worm,
}
