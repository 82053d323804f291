"""A stepped shaft, as plain data."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from typing import ClassVar

from gearcad.elements.fits import parse_fit
from gearcad.elements.keyways import key_section
from gearcad.elements.steels import steel
from gearcad.errors import DesignError
from gearcad.schema import Keyed, key

# Lengths that differ by less than this, in mm, are the same.
_SAME = 1e-6


@dataclass(frozen=True, kw_only=True)
class Step(Keyed):
    """One cylinder of a shaft."""

    diameter: float = key(help="diameter", unit="mm", at_least=0.5, at_most=2000)
    length: float = key(help="length", unit="mm", at_least=0.1, at_most=20000)
    fillet: float = key(0.0, help="radius in each corner where this step meets a thicker one", unit="mm", at_least=0)
    fit: str | None = key(None, help='ISO 286 class such as "k6"')

    def _validate(self) -> None:
        if self.fit is not None:
            parse_fit(self.fit)


@dataclass(frozen=True, kw_only=True)
class Keyway(Keyed):
    """A round-ended DIN 6885 keyway, on +X."""

    start: float = key(help="z of its first end", unit="mm", at_least=0)
    length: float = key(help="overall length", unit="mm", above=0)


@dataclass(frozen=True, kw_only=True)
class Groove(Keyed):
    """A circlip groove."""

    start: float = key(help="z of its first wall", unit="mm", at_least=0)
    width: float = key(help="width", unit="mm", above=0)
    diameter: float = key(help="diameter at its bottom", unit="mm", above=0)


@dataclass(frozen=True, kw_only=True)
class Shaft(Keyed):
    """A shaft along +Z, whose steps follow each other from z = 0."""

    turns: ClassVar[bool] = True

    steps: tuple[Step, ...] = key(help="the steps, in order")
    keyways: tuple[Keyway, ...] = key((), help="the keyways")
    grooves: tuple[Groove, ...] = key((), help="the circlip grooves")
    chamfer: float = key(0.0, help="45° chamfer on the outer edges", unit="mm", at_least=0)
    centre_holes: bool = key(False, help="60° centre holes in both ends")
    steel: str | None = key(None, help="a DIN 743 steel such as C45 or 42CrMo4")

    def _validate(self) -> None:
        if not self.steps:
            raise DesignError("steps is empty; give at least one, with its diameter and length")
        if self.steel is not None:
            steel(self.steel)
        for end in (self.steps[0], self.steps[-1]):
            if self.chamfer >= (most := min(end.diameter / 2, end.length)):
                raise DesignError(f"chamfer = {self.chamfer:g} leaves nothing of an end; keep it below {most:g} mm")
        for number, keyway in enumerate(self.keyways, 1):
            label = f"keyways[{number}]"
            diameter = self._step_holding(label, keyway.start, keyway.length).diameter
            try:
                width = key_section(diameter).b
            except DesignError as error:
                raise error.within(label) from None
            if keyway.length <= width:
                raise DesignError(f"{label}: length = {keyway.length:g} must exceed the key's width of {width:g} mm")
        for number, groove in enumerate(self.grooves, 1):
            diameter = self._step_holding(f"grooves[{number}]", groove.start, groove.width).diameter
            if groove.diameter >= diameter:
                raise DesignError(
                    f"grooves[{number}]: diameter = {groove.diameter:g} must be below its step's {diameter:g} mm"
                )
        for first, second in itertools.pairwise(sorted(self.keyways, key=lambda keyway: keyway.start)):
            if second.start < first.start + first.length - _SAME:
                raise DesignError(f"the keyways at start = {first.start:g} and {second.start:g} overlap; move one")

    def _step_holding(self, label: str, start: float, length: float) -> Step:
        step = self.step_at(start + length / 2)
        for other, (low, high) in zip(self.steps, itertools.pairwise(self.stations), strict=True):
            if other.diameter != step.diameter and min(high, start + length) - max(low, start) > _SAME:
                raise DesignError(f"{label}: start = {start:g} puts it across a shoulder; keep it within one step")
        if start + length > self.length + _SAME:
            raise DesignError(f"{label}: start = {start:g} takes it past the end at {self.length:g} mm; move it")
        return step

    @property
    def stations(self) -> tuple[float, ...]:
        """The z at which each step starts, and last that of the far end."""
        return (0.0, *itertools.accumulate(step.length for step in self.steps))

    def step_at(self, z: float) -> Step:
        """The step that holds z; beyond an end, the nearest."""
        return next((step for step, end in zip(self.steps, self.stations[1:], strict=True) if z < end), self.steps[-1])

    @property
    def length(self) -> float:
        return sum(step.length for step in self.steps)


def end_diameter(torque: float, shear: float) -> float:
    """The diameter in mm at which `torque` N·m gives a stress of `shear` MPa (Stoica and Leduc eq. 2.1).

    >>> round(end_diameter(600, 12), 1)
    63.4
    """
    return (16e3 * torque / (math.pi * shear)) ** (1 / 3)
