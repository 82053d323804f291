"""A stepped shaft, as plain data."""

from __future__ import annotations

from dataclasses import dataclass

from gearcad.schema import Keyed, key


@dataclass(frozen=True, kw_only=True)
class Step(Keyed):
    """One cylinder of a shaft."""

    diameter: float = key(help="diameter", unit="mm", at_least=0.5, at_most=2000)
    length: float = key(help="length", unit="mm", at_least=0.1, at_most=20000)
    fillet: float = key(0.0, help="radius in each corner where this step meets a thicker one", unit="mm", at_least=0)
    fit: str | None = key(None, help='ISO 286 class such as "k6"')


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

    steps: tuple[Step, ...] = key(help="the steps, in order")
    keyways: tuple[Keyway, ...] = key((), help="the keyways")
    grooves: tuple[Groove, ...] = key((), help="the circlip grooves")
    chamfer: float = key(0.0, help="45° chamfer on the outer edges", unit="mm", at_least=0)
    centre_holes: bool = key(False, help="60° centre holes in both ends")
    steel: str | None = key(None, help="a DIN 743 steel such as C45 or 42CrMo4")

    @property
    def length(self) -> float:
        return sum(step.length for step in self.steps)
