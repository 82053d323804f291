"""A shaft line while it is drawn: stretches of diameter along an axis, and the parts that are threaded on."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass, field
from typing import Any

from gearcad.drivetrain.hardware import Circlip, LockNut
from gearcad.drivetrain.parts import Part
from gearcad.elements.hardware import circlip
from gearcad.elements.keys import ParallelKey
from gearcad.elements.shaft import Groove, Keyway, Shaft, Step
from gearcad.errors import DesignError
from gearcad.geometry.placement import Placement
from gearcad.sizing.reducer.ends import End, shaft_chamfer
from gearcad.sizing.reducer.shafts import ShaftSize


def facing(frame: Placement, position: float, way: int) -> Placement:
    """At a position on the frame's Z axis, pointing along it (+1) or against it (−1)."""
    x, y, z = (way * each + 0.0 for each in frame.z_axis)
    return Placement(frame.moved(z=position).origin, (x, y, z), frame.x_axis)


def lock_nut(size: ShaftSize) -> LockNut:
    outer = min(round(1.25 * size.journal + 8), math.floor(size.housing_shoulder - 2))
    return LockNut(size.journal, outer, round(5 + 0.12 * size.journal))


def retainer_length(size: ShaftSize) -> float:
    """How far a journal runs on beyond its bearing, for what holds the inner ring."""
    if size.arrangement == "O":
        return lock_nut(size).width + shaft_chamfer(size) + 1
    if size.arrangement != "located-free":
        return 0.0
    ring = circlip(size.journal)
    if ring is None:
        raise DesignError(
            f"reducer.{size.name}: DIN 471 has no circlip for a journal of {size.journal:g} mm; "
            'use arrangement = "floating", or another bearing'
        )
    return math.ceil(ring.groove_width + ring.edge + shaft_chamfer(size))


@dataclass
class Draft:
    """Positions count along the Z axis of `frame`, which turns with the shaft."""

    size: ShaftSize
    frame: Placement
    parts: list[Part[Any]] = field(default_factory=list)
    _stretches: list[tuple[float, float, float, float, str | None]] = field(default_factory=list)
    _keyways: list[tuple[float, float]] = field(default_factory=list)
    _grooves: list[tuple[float, float, float]] = field(default_factory=list)

    def turn(self, start: float, end: float, diameter: float, fillet: float, fit: str | None = None) -> None:
        """Gives a stretch this diameter, over whatever it had."""
        low, high = sorted((round(start, 9), round(end, 9)))
        self._stretches.append((low, high, diameter, fillet, fit))

    def add(self, name: str, item: Any, position: float, way: int = 1) -> Part[Any]:
        self.parts.append(Part(name, item, facing(self.frame, position, way), self.group))
        return self.parts[-1]

    @property
    def group(self) -> tuple[str, ...]:
        return (f"{self.size.name}_line",)

    def key(self, name: str, middle: float, length: float, diameter: float) -> None:
        self._keyways.append((middle - length / 2, length))
        self.add(name, ParallelKey(shaft_diameter=diameter, length=length), middle - length / 2)

    def groove(self, face: float, way: int, width: float, diameter: float) -> None:
        """A circlip's groove, from the face that it holds outward."""
        self._grooves.append((min(face, face + way * width), width, diameter))

    def retain(self, bearing: str, face: float, way: int) -> None:
        """Holds the inner ring whose outer face is there, as the arrangement asks."""
        if self.size.arrangement == "O":
            self.add(f"lock_nut_{bearing}", lock_nut(self.size), face, way)
        elif self.size.arrangement == "located-free" and (ring := circlip(self.size.journal)):
            self.groove(face, way, ring.groove_width, ring.groove_diameter)
            self.add(f"circlip_{bearing}", Circlip(ring), face, way)

    def extend(self, journal_end: float, shoulder: float, way: int, end: End) -> None:
        """The stretch under the seal, and the shaft end with what it carries."""
        size = self.size
        assert size.seal
        self.turn(journal_end, shoulder, size.seal.bore, min((size.journal - size.seal.bore) / 4, 1.6), "h11")
        self.turn(shoulder, shoulder + way * end.length, size.end, end.fillet, end.fit)
        middle = shoulder + way * (end.key_start + end.key / 2)
        self.key(f"{size.name.removesuffix('_shaft')}_key", middle, end.key, size.end)
        if end.groove:
            z, ring = end.groove
            self.groove(shoulder + way * z, way, ring.groove_width, ring.groove_diameter)
        for name, item, z in end.carried:
            self.add(name, item, shoulder + way * z, way)

    def finished(self, steel: str | None) -> list[Part[Any]]:
        """The shaft, followed by all that it carries."""
        stations = sorted({station for stretch in self._stretches for station in stretch[:2]})
        runs: list[list[Any]] = []
        for low, high in itertools.pairwise(stations):
            look = next(each[2:] for each in reversed(self._stretches) if each[0] <= low and high <= each[1])
            if runs and (runs[-1][2][0] == look[0] or high - low < 0.5):
                runs[-1][1] = high
                if runs[-1][2][0] == look[0]:
                    runs[-1][2] = look[0], min(look[1], runs[-1][2][1]), look[2] or runs[-1][2][2]
            else:
                runs.append([low, high, look])
        diameters = [run[2][0] for run in runs]
        steps = []
        for number, (low, high, (diameter, fillet, fit)) in enumerate(runs):
            rises = [(other - diameter) / 2 for other in diameters[max(number - 1, 0) : number + 2] if other > diameter]
            fillet = round(min(fillet, *rises, 0.45 * (high - low)), 3) if rises else 0.0
            steps.append(Step(diameter=diameter, length=round(high - low, 9), fillet=fillet, fit=fit))
        start = stations[0]
        shaft = Shaft(
            steps=tuple(steps),
            keyways=tuple(Keyway(start=round(z - start, 9), length=length) for z, length in sorted(self._keyways)),
            grooves=tuple(
                Groove(start=round(z - start, 9), width=width, diameter=d) for z, width, d in sorted(self._grooves)
            ),
            chamfer=shaft_chamfer(self.size),
            centre_holes=True,
            steel=steel,
        )
        return [Part(self.size.name, shaft, self.frame.moved(z=start), self.group), *self.parts]
