"""A shaft line between two bearings in the side walls (Stoica and Leduc ch. 8 and 11)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from gearcad.drivetrain.hardware import Spacer, cover_floor
from gearcad.drivetrain.hardware_housing import Bore, Housing
from gearcad.drivetrain.parts import Part
from gearcad.geometry.placement import Placement
from gearcad.sizing.reducer import fittings
from gearcad.sizing.reducer.draft import Draft, facing, retainer_length
from gearcad.sizing.reducer.ends import End
from gearcad.sizing.reducer.hubs import SEAT_SETBACK, Mounted, seat_fillet
from gearcad.sizing.reducer.shafts import ShaftSize

# The axial play of floating bearings (ch. 11), and the gap that leaves a free one free.
_FLOAT = 0.5
_FREE_GAP = 2.0
_RUN_OUT = 5.0  # beside a pinion that is cut on its shaft
_HUB_ROOM = 6.0  # between a cover's screws and the hub on the shaft end


@dataclass(frozen=True)
class Station:
    """A gear whose z = 0 lies at `y`. A keyed one slides on from the `side` of −Y or +Y."""

    mounted: Mounted
    y: float
    side: int

    @property
    def hub(self) -> tuple[float, float]:
        return self.y + self.mounted.hub[0], self.y + self.mounted.hub[1]


def axis_frame(x: float) -> Placement:
    """Along +Y, with keyways on top."""
    return Placement((x, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


def collar_diameter(size: ShaftSize) -> float:
    return math.ceil(size.seat + 2 * seat_fillet(size.seat) + max(4.0, 0.06 * size.seat))


def stout_diameter(size: ShaftSize) -> float:
    """The most that a shaft has beside a pinion that is cut on it."""
    return math.floor(min(1.5 * size.journal, size.housing_shoulder - 2))


def collar_room(size: ShaftSize) -> float:
    """The length that a keyed gear's collar takes beside its hub."""
    return max(5, round(0.11 * size.seat))


def bore_for(size: ShaftSize, x: float, end_side: int) -> Bore:
    """The located bearing is the one away from the shaft end."""
    screws = fittings.screws_round(size.bearing.outer_diameter)
    located = end_side >= 0, end_side < 0
    shoulders = (
        (True, True) if size.arrangement == "O" else located if size.arrangement == "located-free" else (False, False)
    )
    boss = fittings.flange_diameter(screws) + 2
    return Bore(size.name, x, size.bearing.outer_diameter, boss, screws, size.housing_shoulder, shoulders)


def boss_depth(size: ShaftSize) -> float:
    """From a bearing's inner face to the boss's face: room for the retainer, the seal and the spigot."""
    thickness = fittings.flange_thickness(fittings.screws_round(size.bearing.outer_diameter))
    return size.bearing.width + max(retainer_length(size) + 2 - cover_floor(thickness, size.seal), 5 + _FREE_GAP)


def straddled_line(
    size: ShaftSize,
    frame: Placement,
    stations: Sequence[Station],
    housing: Housing,
    letters: str,
    end: End | None,
    end_side: int,
    steel: str | None,
) -> list[Part[Any]]:
    """The shaft and all its parts, with its covers. `frame` lies on its axis at y = 0 and is turned into mesh."""
    bore = next(bore for bore in housing.bores if bore.shaft == size.name)
    bearing, draft, still = size.bearing, Draft(size, frame), axis_frame(bore.x)
    inner = housing.shell.half_width + housing.setback
    outer, journal_end = inner + bearing.width, inner + bearing.width + retainer_length(size)
    # In O the inner rings face outward, and their other face stands back from the outer ring's.
    recess = bearing.width - (bearing.inner_width or 0.0) if size.arrangement == "O" and not bearing.envelope else 0.0
    fillet = seat_fillet(size.seat)
    draft.turn(-inner, inner, size.abutment, fillet)
    keyed = [station for station in stations if station.mounted.key]
    # A stout shaft keeps a pinion's teeth parallel to the wheel's.
    necks = [station.mounted.neck for station in stations if not station.mounted.key]
    body = min([*necks, stout_diameter(size)]) if necks else 0.0
    if body >= size.abutment + 3:
        draft.turn(_RUN_OUT - inner, inner - _RUN_OUT, body, fillet)
    for station in keyed:
        face = station.hub[station.side < 0]
        draft.turn(face, face - station.side * collar_room(size), max(collar_diameter(size), body), fillet)
    for station in stations:
        if not station.mounted.key:
            beside = body if body >= size.abutment + 3 else min(station.mounted.neck, size.abutment)
            draft.turn(station.hub[0] - _RUN_OUT, station.hub[1] + _RUN_OUT, beside, station.mounted.fillet)
            draft.turn(*station.hub, beside + 2 * station.mounted.fillet, 0.0)
        draft.add(station.mounted.name, station.mounted.gear, station.y)

    covers: list[Part[Any]] = []
    for side, letter, shoulder in zip((-1, 1), letters, bore.shoulders, strict=True):
        journal_start = side * (inner - (1.0 if size.arrangement == "O" else 0.0))
        for station in (station for station in keyed if station.side == side):
            journal_start = _seat(draft, station, side * (inner + recess), letter)
        draft.turn(journal_start, side * journal_end, size.journal, bearing.fillet or 0.3, "k6")
        draft.retain(letter, side * outer, side)
        thrust: Any = ("both" if shoulder else "none") if size.arrangement == "located-free" else "one-way"
        placement = facing(still, side * outer, -side) if size.arrangement == "O" else facing(still, side * inner, side)
        draft.parts.append(Part(f"bearing_{letter}", replace(bearing, thrust=thrust), placement, draft.group))

        gap = {"floating": _FLOAT / 2, "X": 0.0, "O": _FREE_GAP}.get(size.arrangement, 0.0 if shoulder else _FREE_GAP)
        boss = Placement((bore.x, side * housing.face, 0.0), (0.0, side, 0.0))
        spigot = bore.diameter, size.housing_shoulder, housing.face - outer - gap
        covers += fittings.cover_parts(letter, boss, bore.screws, spigot, size.seal if side == end_side else None)
        if end and side == end_side:
            draft.extend(side * journal_end, side * shoulder_position(housing), side, end)
    return draft.finished(steel) + covers


def shoulder_position(housing: Housing) -> float:
    """The |y| from which a pulley or a coupling of any size clears the covers and the feet."""
    covers = max(fittings.cover_height(bore.screws) for bore in housing.bores)
    return math.ceil(max(housing.face + covers, housing.feet.outer) + _HUB_ROOM)


def _seat(draft: Draft, station: Station, bearing_face: float, letter: str) -> float:
    """A keyed gear's seat, key and spacer. Returns where the journal takes over."""
    size, side, mounted = draft.size, station.side, station.mounted
    inner_face, outer_face = station.hub if side > 0 else station.hub[::-1]
    fillet, collar = seat_fillet(size.seat), collar_diameter(size)
    seat_end = outer_face - side * SEAT_SETBACK
    draft.turn(inner_face, seat_end, size.seat, fillet, "m6")
    draft.key(f"{mounted.name}_key", (inner_face + seat_end) / 2, mounted.key, size.seat)
    length, reach = round(abs(bearing_face - outer_face), 6), max(collar, size.abutment)
    spacer = Spacer(size.journal, size.abutment, length, 0.5, reach, 4.0 if reach > size.abutment else 0.0)
    draft.add(f"spacer_{letter}", spacer, outer_face, side)
    return seat_end
