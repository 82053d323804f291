"""The kinematic diagram of a transmission, in the manner of ISO 3952. It is drawn in mm on paper."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from gearcad.drivetrain.carrier import Carrier
from gearcad.drivetrain.flow import Flow, solve_flow
from gearcad.drivetrain.hardware_housing import Housing, HousingHalf
from gearcad.drivetrain.parts import Part
from gearcad.drivetrain.results import Results
from gearcad.elements.bearings import Bearing
from gearcad.elements.couplings import Coupling
from gearcad.elements.pulleys import Pulley
from gearcad.elements.shaft import Shaft
from gearcad.findings import Findings
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.rack import Rack
from gearcad.geometry.toothed import Toothed
from gearcad.report.drawings import symbols
from gearcad.report.drawings.assemblies import THROUGH_AXES
from gearcad.report.drawings.gears import helix_angle
from gearcad.report.drawings.lettering import LARGE, figure
from gearcad.report.drawings.marks import Block, arrow, box, centred
from gearcad.report.drawings.meridians import meridian_of
from gearcad.report.drawings.projection import Camera
from gearcad.report.drawings.sheet import Drawing
from gearcad.report.drawings.tables import table
from gearcad.report.drawings.view import Option, View

_PLAN = Camera((1, 0, 0), (0, 1, 0))
_SIZE = 130.0  # of the gears together
_HALF = 3.5  # half the width of a gear


def kinematic_drawing(results: Results) -> Drawing:
    drivetrain, view = results.drivetrain, View(1.0)
    flow = solve_flow(drivetrain, Findings())
    if halves := drivetrain.parts_of(HousingHalf):
        _reducer(view, flow, halves[0].item.housing)
    elif drivetrain.parts_of(Carrier):
        _planetary(view, drivetrain.parts)
    else:
        _pair(view, drivetrain.parts)
    block = view.finish()
    panels = _tables(results, flow)
    return Drawing("kinematic", "Kinematic diagram", lambda _: block, 1.0, 1.0, panels, to_scale=False)


class Axis:
    """Draws in a frame whose x runs along a shaft."""

    def __init__(self, view: View, origin: complex, way: complex) -> None:
        self.view, self.origin, self.way = view, origin, way

    def at(self, point: complex) -> complex:
        return self.origin + self.way * point

    def line(self, points: Sequence[complex], layer: str = "OUTLINE") -> None:
        self.view.line(map(self.at, points), layer)

    def label(self, points: Sequence[complex], toward: complex, text: str) -> None:
        symbols.note(self.view, [self.at(point) for point in points], self.way * toward, text)

    def ground(self, middle: complex, out: complex, length: float = 7.0) -> None:
        """A wall that stands still, hatched on its `out` side."""
        along = 1j * out
        self.line([middle - along * length / 2, middle + along * length / 2])
        for step in np.arange(-length / 2, length / 2 - 1, 1.5):
            self.line([middle + along * step, middle + along * (step + 1.8) + 1.8 * out], "THIN")

    def bearing(self, x: float, gap: float = 1.5) -> None:
        for side in (1j, -1j):
            self.ground(x + gap * side, side)

    def wheel(self, x: float, radius: float, half: float = _HALF, level: float = 0.0, keyed: bool = True) -> None:
        middle = complex(x, level)
        self.line(box(middle - complex(half, radius), middle + complex(half, radius)))
        for corner in (1.5 + 1.5j, 1.5 - 1.5j) if keyed else ():
            self.line([middle - corner, middle + corner], "THIN")

    def coupling(self, x: float) -> None:
        for side in (-1, 1):
            self.line([x + 3 * side + 5j, x + side + 5j, x + side - 5j, x + 3 * side - 5j])

    def motor(self, x: float, out: float, text: str) -> None:
        """From x onward, in the direction `out`."""
        self.line(box(x - 9j, x + 26 * out + 9j))
        self.view.put(Option([centred("M", self.at(x + 13 * out), "SYMBOLS", LARGE)]))
        self.label([x + 26 * out, x + 13 * out + 9j, x + 13 * out - 9j], out, text)

    def power(self, x: float, out: float, words: str) -> None:
        """An arrow beyond a shaft's end, which points in for the input."""
        near, far = self.at(x + 2 * out), self.at(x + 12 * out)
        tip, tail = (near, far) if words == "input" else (far, near)
        self.view.line([tail, tip], "SYMBOLS")
        self.view.put(Option([arrow(tip, tip - tail, "SYMBOLS", 4.0)]))
        self.label([x + 7 * out], 1j, words)


def _words(part: Part[Any]) -> str:
    return f"{part.name}: z {part.item.teeth}, m {figure(part.item.module)}"


def _gear(view: View, part: Part[Any], camera: Camera, scale: float) -> tuple[Axis, float]:
    """Returns the gear's axis, and where the gear lies on it."""
    gear, way = part.item, camera.at(part.placement.z_axis)
    middle = scale * camera.at(part.placement.point((0.0, 0.0, gear.width / 2)))
    if isinstance(gear, BevelGear):
        axis = Axis(view, scale * camera.at(part.placement.origin), way)
        heel, toe = scale * meridian_of(gear).pitch
        axis.line([heel, toe, toe.conjugate(), heel.conjugate(), heel])
        axis.label([heel.conjugate(), heel], -1 - 1j, _words(part))
        return axis, float(heel.real)
    if isinstance(gear, Rack):
        axis = Axis(view, middle, 1)
        axis.line(box(-_HALF, _HALF + 8j))
        axis.label([_HALF + 4j], 1 + 0j, _words(part))
        return axis, 0.0
    radius = scale * gear.d / 2
    axis = Axis(view, middle, way / abs(way) if abs(way) > 0.999 else 1)
    if abs(way) < 0.999:
        view.circle(middle, 2 * radius)
        view.circle(middle, 2.0)
    elif getattr(gear, "internal", False):
        for side in (1j, -1j):
            axis.line([side * radius - _HALF - 2, side * radius + _HALF + 2])
            axis.line([side * radius, side * (radius + 5), side * (radius + 5) + 28, 28])
        axis.label([28 - 0.7j * radius], 1 + 0j, _words(part))
        return axis, 0.0
    else:
        half = _HALF if abs(helix_angle(gear)) < 60 else 3 * _HALF
        axis.wheel(0.0, radius, half)
        if helix_angle(gear) and radius > 8:
            _hand(axis, 0.6j * radius, half, helix_angle(gear))
    turned, edge = abs(way) < 0.999, _HALF if abs(helix_angle(gear)) < 60 else 3 * _HALF
    axis.label([radius] if turned else [edge + side * radius * 1j for side in (-0.8, 0.8)], 1 + 0j, _words(part))
    return axis, 0.0


def _hand(axis: Axis, middle: complex, half: float, angle: float) -> None:
    slope = complex(half, -np.sign(angle) * 1.6)
    for step in (-1.2j, 0j, 1.2j):
        axis.line([middle + step - slope, middle + step + slope], "THIN")


def _pair(view: View, parts: Sequence[Part[Any]]) -> None:
    scale = _SIZE / sum(getattr(part.item, "d", 0.0) for part in parts)
    for part, words in zip(parts, ("input", "output"), strict=True):
        axis, x = _gear(view, part, THROUGH_AXES, scale)
        if isinstance(part.item, Rack) or abs(THROUGH_AXES.at(part.placement.z_axis)) < 0.999:
            axis.label([8j if isinstance(part.item, Rack) else 1j], -1 + 1j, words)
            continue
        if isinstance(part.item, BevelGear):
            out, ends, bearings = -1.0, (x, x - 36), (x - 10, x - 26)
        elif getattr(part.item, "internal", False):
            out, ends, bearings = 1.0, (28.0, 62.0), (37.0, 52.0)
        elif getattr(parts[1].item, "internal", False):
            out, ends, bearings = -1.0, (_HALF, -42.0), (-16.0, -32.0)
        else:
            out = -1.0 if words == "input" else 1.0
            ends, bearings = (-27 * out, 36 * out), (-20.0, 20.0)
        axis.line(ends)
        for place in bearings:
            axis.bearing(place)
        axis.power(ends[1], out, words)


def _planetary(view: View, parts: Sequence[Part[Any]]) -> None:
    """The carrier's shaft leaves to the left; the sun's to the right, within that of the ring."""
    sun, planet, ring = parts[:3]
    carrier = next(part for part in parts if isinstance(part.item, Carrier))
    scale, axis = _SIZE / ring.item.d, Axis(view, 0j, 1)
    orbit = scale * carrier.item.pin_radius
    inner = orbit * sun.item.teeth / (sun.item.teeth + planet.item.teeth)
    rim = 2 * orbit - inner
    axis.wheel(0.0, inner)
    axis.line([-_HALF, 75])
    axis.line([-18, -55])
    for level in (orbit, -orbit)[: min(carrier.item.pins, 2)]:
        axis.wheel(0.0, orbit - inner, level=level, keyed=False)
        axis.line([complex(_HALF + 3, level), complex(-18, level), -18])
    for side in (1j, -1j):
        axis.line([side * rim - _HALF - 2, side * rim + _HALF + 2])
        if ring.fixed:
            axis.line([side * rim, side * (rim + 6)])
            axis.ground(side * (rim + 6), side, 14)
        else:
            axis.line([side * rim, side * (rim + 6), side * (rim + 6) + 22, 22 + 3 * side, 48 + 3 * side])
    if not ring.fixed:
        axis.bearing(35, gap=4.5)
    for part, end, out in ((sun, 75, 1.0), (carrier, -55, -1.0)):
        axis.ground(end, out, 12) if part.fixed else axis.bearing(end - 14 * out)
    driver, driven = [part for part in (sun, ring, carrier) if not part.fixed][:2]
    for part, words in ((driver, "input"), (driven, "output")):
        if part is ring:
            axis.label([46 + 3j], 1j, words)
        else:
            axis.power(*((75, 1.0) if part is sun else (-55, -1.0)), words)
    axis.label([_HALF - 0.6j * inner], 1 - 0.5j, _words(sun))
    axis.label([complex(_HALF, orbit + (orbit - inner) / 2)], 1 + 0j, f"{carrier.item.pins}× {_words(planet)}")
    axis.label([complex(-_HALF - 1, rim)], -1 + 1j, _words(ring))
    axis.label([complex(-18, orbit / 2)], -1 + 0j, carrier.name)


def _reducer(view: View, flow: Flow, housing: Housing) -> None:
    shell = housing.shell
    start = housing.neck.face if housing.neck else shell.start
    scale = min(1.3 * _SIZE / (shell.end - start), 0.4 * _SIZE / housing.face)
    half = housing.face * scale + 3
    view.line(box(complex(start * scale - 3, -half), complex(shell.end * scale + 3, half)), "HIDDEN")
    for rotor in (rotor for rotor in flow.rotors if isinstance(rotor.lead.item, Shaft)):
        placement, shaft = rotor.lead.placement, rotor.lead.item
        axis = Axis(view, scale * _PLAN.at(placement.origin), _PLAN.at(placement.z_axis))

        def x_of(part: Part[Any], z: float, axis: Axis = axis) -> float:
            return ((scale * _PLAN.at(part.placement.point((0.0, 0.0, z))) - axis.origin) / axis.way).real

        ends = [0.0, scale * shaft.length]
        for part in rotor.members:
            if isinstance(part.item, Toothed):
                _gear(view, part, _PLAN, scale)
            elif isinstance(part.item, Bearing):
                axis.bearing(x := x_of(part, part.item.width / 2))
                axis.label([x + 3.3j, x - 3.3j], 1j, f"{part.name.removeprefix('bearing_')}: {part.item.designation}")
        role = "input" if flow.input in rotor.parts else "output" if rotor is flow.output else ""
        if role:
            # The end that stands out furthest from the bearings carries the drive.
            seats = [x_of(part, 0.0) for part in rotor.members if isinstance(part.item, Bearing)]
            index = int(ends[1] - max(seats) > min(seats) - ends[0] and not (housing.neck and role == "input"))
            out = 1.0 if index else -1.0
            ends[index] = (max(seats) if index else min(seats)) + out * max(abs(ends[index] - seats[-index]) / 3, 26)
            hub = next((part.item for part in rotor.members if isinstance(part.item, Pulley | Coupling)), None)
            _drive(axis, ends[index], out, role, hub, housing)
        axis.line(ends)


def _drive(axis: Axis, x: float, out: float, role: str, hub: Any, housing: Housing) -> None:
    motor, belt = (housing.service.motor, housing.service.belt) if role == "input" else (None, None)
    if belt:
        # The motor stands on the side away from the other shafts.
        side, large = 1.0 if (1j * axis.way).real < 0.5 else -1.0, 20.0
        small, level = large / max(belt.ratio, 0.7), side * 62
        axis.wheel(x, large)
        for edge in (-1.5, 1.5):
            axis.line([complex(x + edge, side * large), complex(x + edge, level - side * small)], "THIN")
        pulleys = f"Ø{figure(belt.small_diameter)} / Ø{figure(belt.large_diameter)}"
        text = f"{belt.belts}× {belt.section} {figure(belt.length)}, {pulleys}"
        axis.label([complex(x + 1.5 * out, side * (large + 8))], out, text)
        axis = Axis(axis.view, axis.at(1j * level), axis.way)
        axis.wheel(x, small)
        out = out if housing.neck else -out
    elif isinstance(hub, Coupling):
        axis.coupling(x := x + out)
        axis.label([x + 5j, x - 5j], 1j, f"coupling {hub.designation}")
        x += out
    elif not motor:
        axis.power(x, out, role)
        return
    axis.line([x, x + 12 * out])
    if motor:
        axis.motor(x + 12 * out, out, f"motor {motor.designation}: {figure(motor.power)} kW, {figure(motor.speed)} rpm")
    else:
        axis.power(x + 12 * out, out, role)


def _tables(results: Results, flow: Flow) -> list[Block]:
    return [
        table("Shafts", list(_shafts(results, flow)), (42, 26, 26, 26)),
        table("Meshes", [("Gears", "Teeth", "z2 / z1"), *_meshes(results)], (68, 26, 26)),
    ]


def _shafts(results: Results, flow: Flow) -> Iterator[Sequence[str]]:
    if sheet := results.summaries.get("reducer"):
        yield "Shaft", "n, rpm", "T, N·m", "P, kW"
        for name, n, T, P in zip(sheet["shafts"], sheet["n"], sheet["T"], sheet["P"], strict=True):
            yield name, figure(n, 1), figure(T, 2), figure(P)
        return
    load, seen = results.drivetrain.load, []
    yield "Part", "Turns for 1 of the input", "n, rpm", "Ratio"
    for rotor, speed in flow.speeds.items():
        if isinstance(rotor.lead.item, Rack):
            yield rotor.lead.name, f"{figure(abs(speed))} mm", "", ""
        elif not (rotor.carrier and rotor.lead.item in seen):
            seen.append(rotor.lead.item)
            # A sign means something only between parallel axes.
            turns = speed if rotor.lead.placement.axis[2] > 1 - 1e-9 else abs(speed)
            ratio = figure(1 / turns, 4) if abs(turns) > 1e-12 else "held"
            yield rotor.lead.name, figure(turns, 5), figure(turns * load.speed, 1) if load else "", ratio


def _meshes(results: Results) -> Iterator[Sequence[str]]:
    seen = []
    for mesh in results.meshes:
        first, second = gears = [results.drivetrain.part(name).item for name in mesh.gears]
        if gears not in seen:
            seen.append(gears)
            ratio = "" if isinstance(second, Rack) else figure(second.teeth / first.teeth, 4)
            yield " – ".join(mesh.gears), f"{first.teeth} / {second.teeth}", ratio
