"""One flank of a tooth in the transverse section, as exact curves from the root to the tip."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from gearcad.geometry.placement import Array
from gearcad.roots import root_between

# Takes u, a float or an array in [0, 1]; gives the radius, and the angle from the tooth's centre line.
Polar = Callable[[Any], tuple[Any, Any]]
PieceName = Literal["fillet", "protuberance", "involute", "relief", "chamfer", "land", "wall"]
# A root land or a fillet shorter than this, in mm, is too small to be a face of its own.
SHORTEST = 4e-4


@dataclass(frozen=True)
class Piece:
    """A smooth stretch of a flank, along which the radius changes one way only."""

    name: PieceName
    polar: Polar

    def between(self, start: float, end: float) -> Piece:
        return Piece(self.name, lambda u: self.polar(start + (end - start) * u))

    def mirrored(self) -> Piece:
        """The same piece of the tooth's other flank."""

        def polar(u: Any) -> tuple[Any, Any]:
            radius, psi = self.polar(u)
            return radius, -psi

        return Piece(self.name, polar)

    def parameter_at(self, radius: float) -> float:
        """The u at a radius within the piece."""
        return root_between(lambda u: self.polar(u)[0] - radius, 0.0, 1.0, xtol=1e-14)

    @property
    def length(self) -> float:
        """The distance between its ends."""
        (r0, psi0), (r1, psi1) = self.polar(0.0), self.polar(1.0)
        return math.hypot(r1 - r0, r0 * (psi1 - psi0))


Flank = tuple[Piece, ...]


def involute_piece(name: PieceName, r_b: float, psi_b: float, rolls: tuple[float, float], sign: int = 1) -> Piece:
    """The involute between two roll lengths, uniform in roll angle. It leaves the base circle at `psi_b`.

    `sign` is −1 for an internal gear, whose tooth widens outwards.
    """

    def polar(u: Any) -> tuple[Any, Any]:
        tangent = (rolls[0] + (rolls[1] - rolls[0]) * u) / r_b
        return r_b * np.hypot(1.0, tangent), psi_b - sign * (tangent - np.arctan(tangent))

    return Piece(name, polar)


def closed_at_root(flank: Flank, teeth: int) -> tuple[Flank, bool]:
    """The flank without slivers, and whether a root land is left between two teeth.

    A sliver is closed by drawing out the start of its neighbour, along the curve and so by far less across it.
    """
    while len(flank) > 1 and (short := next((n for n, p in enumerate(flank[:-1]) if p.length < SHORTEST), -1)) >= 0:
        flank = (*flank[:short], _starting_at(flank[short + 1], *flank[short].polar(0.0)), *flank[short + 2 :])
    r_f, psi_f = flank[0].polar(0.0)
    if 2 * r_f * (math.pi / teeth - psi_f) >= SHORTEST:
        return flank, True
    return (_starting_at(flank[0], r_f, math.pi / teeth), *flank[1:]), False


def _starting_at(piece: Piece, radius: float, psi: float) -> Piece:
    own_radius, own_psi = piece.polar(0.0)

    def polar(u: Any) -> tuple[Any, Any]:
        at_radius, at_psi = piece.polar(u)
        fade = (1 - u) ** 6
        return at_radius + fade * (radius - own_radius), at_psi + fade * (psi - own_psi)

    return Piece(piece.name, polar)


def sample(flank: Flank, per_piece: int = 40) -> tuple[Array, Array]:
    """Radii and angles along the flank, from the root to the tip."""
    u = np.linspace(0.0, 1.0, per_piece)
    points = [np.array(piece.polar(u))[:, bool(index) :] for index, piece in enumerate(flank)]
    radii, angles = np.concatenate(points, axis=1)
    return radii, angles
