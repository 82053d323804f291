"""Standard small parts and sizes. Lengths are in mm."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from gearcad.elements.catalogues import BUILT_IN, Catalogues, table
from gearcad.errors import DesignError
from gearcad.tables import Row

Size = TypeVar("Size")


@dataclass(frozen=True)
class ShaftEnd:
    """A cylindrical shaft end of DIN 748-1, with the lengths of its two series."""

    diameter: float
    length: float
    short_length: float
    fit: str


@dataclass(frozen=True)
class SealSize:
    """A radial lip seal."""

    bore: float
    outer_diameter: float
    width: float


@dataclass(frozen=True)
class CirclipSize:
    """A DIN 471 ring for a shaft. `edge` is the least land beyond the groove, and `groove_load` is in kN."""

    diameter: float
    thickness: float
    groove_diameter: float
    groove_width: float
    edge: float
    lug: float
    clearance_diameter: float
    groove_load: float


@dataclass(frozen=True)
class BoltSize:
    """A hexagon bolt (ISO 4014, 4017) with its nut (ISO 4032), washer (ISO 7089) and medium clearance hole."""

    size: str
    diameter: float
    pitch: float
    across_flats: float
    across_corners: float
    head_height: float
    nut_height: float
    washer_bore: float
    washer_diameter: float
    washer_thickness: float
    hole: float


@dataclass(frozen=True)
class DowelSize:
    """A cylindrical pin of ISO 2338."""

    diameter: float
    chamfer: float
    shortest: float
    longest: float


@dataclass(frozen=True)
class EyeBoltSize:
    """A DIN 580 eye bolt. Its mass and the loads that one bolt may lift are in kg."""

    size: str
    collar_diameter: float
    eye_outer: float
    eye_inner: float
    collar_height: float
    height: float
    ring_thickness: float
    thread_length: float
    mass: float
    axial_load: float
    slanted_load: float

    @property
    def diameter(self) -> float:
        return float(self.size[1:])


@dataclass(frozen=True)
class PlugSize:
    """A DIN 908 screw plug with a pipe thread."""

    thread: str
    diameter: float
    collar_diameter: float
    collar_height: float
    thread_length: float
    socket: float
    socket_depth: float


def shaft_ends() -> list[ShaftEnd]:
    return [ShaftEnd(*row.values()) for row in table("shaft_ends")]


def shaft_end(diameter: float) -> ShaftEnd:
    """The thinnest standard end of at least that diameter."""
    return _first((end for end in shaft_ends() if end.diameter >= diameter), f"shaft end reaches Ø{diameter:.4g} mm")


def seals(bore: float | None = None, catalogues: Catalogues = BUILT_IN) -> list[SealSize]:
    """The catalogue's seals, or those for one shaft diameter, from the smallest up."""
    found = [seal for seal in catalogues.entries("seals", "lip_seals", _seal) if bore in (None, seal.bore)]
    return sorted(found, key=lambda seal: (seal.bore, seal.outer_diameter, seal.width))


def circlip(diameter: float) -> CirclipSize | None:
    """The ring for exactly that shaft diameter, if there is one."""
    return next((CirclipSize(*row.values()) for row in table("circlips") if row["d_shaft_mm"] == diameter), None)


def bolts() -> list[BoltSize]:
    return [BoltSize(*row.values()) for row in table("bolts")]


def bolt(diameter: float) -> BoltSize:
    """The thinnest bolt of at least that diameter."""
    return _first((size for size in bolts() if size.diameter >= diameter), f"bolt reaches Ø{diameter:.4g} mm")


def bolt_length(length: float) -> float:
    """The shortest standard length of at least `length`."""
    lengths = (row["l_mm"] for row in table("bolt_lengths"))
    return _first((each for each in lengths if each >= length - 1e-9), f"bolt is {length:.4g} mm long")


def dowel(diameter: float) -> DowelSize:
    """The thinnest dowel of at least that diameter."""
    sizes = (DowelSize(*row.values()) for row in table("dowel_pins") if row["d_mm"] >= diameter)
    return _first(sizes, f"dowel reaches Ø{diameter:.4g} mm")


def eye_bolt(load: float) -> EyeBoltSize:
    """The smallest eye bolt that lifts `load` kg with its sling at 45°."""
    sizes = (EyeBoltSize(*row.values()) for row in table("eye_bolts") if row["wll_45deg_kg"] >= load)
    return _first(sizes, f"eye bolt lifts {load:.4g} kg")


def drain_plug(diameter: float) -> PlugSize:
    """The smallest plug whose thread has at least that diameter."""
    sizes = (PlugSize(*row.values()) for row in table("drain_plugs") if row["d_major_mm"] >= diameter)
    return _first(sizes, f"plug reaches Ø{diameter:.4g} mm")


def centre_distances() -> list[float]:
    """The preferred centre distances of GOST 2185."""
    return [row["a_mm"] for row in table("centre_distances")]


def _seal(row: Row) -> SealSize:
    if row["D_bore_mm"] <= row["d_shaft_mm"]:
        raise DesignError(f"D_bore_mm = {row['D_bore_mm']:g} must exceed d_shaft_mm = {row['d_shaft_mm']:g}")
    return SealSize(row["d_shaft_mm"], row["D_bore_mm"], row["b_mm"])


def _first(sizes: Iterable[Size], wanted: str) -> Size:
    for size in sizes:
        return size
    raise DesignError(f"no standard {wanted}; the duty is beyond the catalogue, so lower the torque")
