"""Cylindrical worms and their throated wheels."""

from __future__ import annotations

from dataclasses import dataclass

from gearcad.geometry.toothed import Bored
from gearcad.schema import key


@dataclass(frozen=True, kw_only=True)
class Worm(Bored):
    """A worm along +Z, from z = 0 to its length `width`. At z = 0 a thread is centred on +X."""

    diameter: float = key(help="reference diameter", unit="mm", above=0)


@dataclass(frozen=True, kw_only=True)
class WormWheel(Bored):
    """The wheel that a worm generates, from z = 0 to `width`. In its middle plane a tooth is centred on +X."""

    worm_diameter: float = key(help="reference diameter of the worm", unit="mm", above=0)
