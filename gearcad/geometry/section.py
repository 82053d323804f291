"""The whole transverse section of a gear, as the strips of one pitch and their order round the gear."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from gearcad.geometry.flank import Flank, Piece, closed_at_root

Order = list[tuple[int, int]]


def nothing(u: Any) -> Any:
    return 0.0 * u


@dataclass(frozen=True)
class Strip:
    """A piece in the direction of travel. `share(u)` is how much of a flank's set-back, as by crowning, moves it."""

    piece: Piece
    share: Callable[[Any], Any] = nothing


def every_pitch(strips: int, pitches: int) -> Order:
    return [(strip, pitch) for pitch in range(pitches) for strip in range(strips)]


def section(flank: Flank, teeth: int, kept: int | None = None, back_radius: float = 0.0) -> tuple[list[Strip], Order]:
    """The strips, and (strip, pitch) once round. A pitch runs up one flank, down the other and along the root.

    A sector keeps `kept` teeth, and is closed by two radial walls and an arc of `back_radius`.
    """
    flank, has_land = closed_at_root(flank, teeth)
    shares = [_fading if piece.name == "fillet" else _whole for piece in flank]
    (r_f, psi_f), (r_a, psi_a) = flank[0].polar(0.0), flank[-1].polar(1.0)
    step = math.tau / teeth
    strips = [
        *(Strip(piece.mirrored(), share) for piece, share in zip(flank, shares, strict=True)),
        Strip(_arc(r_a, -psi_a, psi_a), lambda u: 1 - 2 * u),
        *map(_falling, flank[::-1], shares[::-1]),
        *([Strip(_arc(r_f, psi_f, step - psi_f))] if has_land else []),
    ]
    if not kept:
        return strips, every_pitch(len(strips), teeth)
    first = -((kept - 1) // 2)
    order = [(len(strips) - 1, first - 1)] if has_land else []
    order += [(strip, first + pitch) for strip, pitch in every_pitch(len(strips), kept)]
    start, end = (first - 1) * step + psi_f, (first + kept) * step - psi_f
    closing = [
        Strip(_wall(r_f, back_radius, end)),
        Strip(_arc(back_radius, end, start if back_radius > r_f else start + math.tau)),
        Strip(_wall(back_radius, r_f, start)),
    ]
    return strips + closing, order + [(len(strips) + n, 0) for n in range(3)]


def _fading(u: Any) -> Any:
    # A set-back fades out along the fillet, which keeps the root where the tool left it.
    return u * u * (3 - 2 * u)


def _whole(u: Any) -> Any:
    return 1.0 + 0.0 * u


def _falling(piece: Piece, share: Callable[[Any], Any]) -> Strip:
    return Strip(piece.between(1.0, 0.0), lambda u: -share(1 - u))


def _arc(radius: float, start: float, end: float) -> Piece:
    return Piece("land", lambda u: (radius + 0.0 * u, start + (end - start) * u))


def _wall(start: float, end: float, angle: float) -> Piece:
    return Piece("wall", lambda u: (start + (end - start) * u, angle + 0.0 * u))
