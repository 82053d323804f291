"""What a sheet is made of, before it becomes DXF or PDF. Points are complex numbers, in mm on paper."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from gearcad.report.drawings.lettering import NORMAL, one_line, width_of

Points = NDArray[np.complex128]
ARROW = 2.5


class Layer(NamedTuple):
    """An ISO 128 line: its width in mm, and the lengths of its dashes and gaps. `colour` is a DXF index."""

    width: float
    colour: int
    linetype: str = "Continuous"
    dashes: tuple[float, ...] = ()


_CHAIN = "ACAD_ISO04W100", (6.0, 0.75, 0.125, 0.75)
LAYERS = {
    "FRAME": Layer(0.7, 7),
    "OUTLINE": Layer(0.5, 7),
    "EDGES": Layer(0.35, 7),  # outlines of assemblies and castings, whose lines lie close
    "THIN": Layer(0.25, 8),
    "HIDDEN": Layer(0.25, 8, "ACAD_ISO02W100", (3.0, 0.75)),
    "CENTRE": Layer(0.18, 1, *_CHAIN),
    "PITCH": Layer(0.25, 6, *_CHAIN),
    "HATCH": Layer(0.18, 8),
    "DIMENSIONS": Layer(0.18, 150),
    "SYMBOLS": Layer(0.25, 30),
    "BALLOONS": Layer(0.18, 94),
    "TABLES": Layer(0.25, 7),
    "PARTS_LIST": Layer(0.25, 7),
    "TITLE_BLOCK": Layer(0.35, 7),
    "NOTES": Layer(0.25, 7),
}


def xy(points: Any) -> Any:
    """Complex points as rows of x and y."""
    return np.array(points, dtype=complex)[..., None].view(float)


def chains(geometry: Any) -> list[Points]:
    """The lines of a shapely geometry; of a polygon, its rings."""
    lines = shapely.get_parts(shapely.get_parts(geometry))
    lines = np.r_[shapely.get_rings(lines), lines[shapely.get_dimensions(lines) == 1]]
    lines = lines[shapely.length(lines) > 0]
    points = shapely.get_coordinates(lines) @ np.array([1, 1j])
    return np.split(points, np.cumsum(shapely.get_num_coordinates(lines)))[:-1]


def arc(centre: complex, radius: float, start: float = 0.0, sweep: float = math.tau) -> Points:
    return centre + radius * np.exp(1j * np.linspace(start, start + sweep, math.ceil(abs(sweep) / 0.045) + 3))


def box(low: complex, high: complex) -> list[complex]:
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag), low]


@dataclass(frozen=True, eq=False)
class Line:
    """A chain of points. A `solid` one is a filled triangle."""

    points: Points
    layer: str
    solid: bool = False

    def moved(self, by: complex) -> Line:
        return Line(self.points + by, self.layer, self.solid)


def line(points: Iterable[complex], layer: str, solid: bool = False) -> Line:
    return Line(np.array(list(points), dtype=complex), layer, solid)


def arrow(tip: complex, direction: complex, layer: str, length: float = ARROW) -> Line:
    back = -length * direction / abs(direction)
    return line([tip, tip + back * (1 + 0.16j), tip + back * (1 - 0.16j), tip], layer, solid=True)


@dataclass(frozen=True)
class Text:
    """One line of text. `at` is the left end of its baseline, and `along` the direction in which it runs."""

    text: str
    at: complex
    layer: str
    height: float = NORMAL
    along: complex = 1

    @cached_property
    def points(self) -> Points:
        """The box round it, with room for descenders and accents."""
        low, high = complex(0, -0.3 * self.height), complex(width_of(self.text, self.height), 1.2 * self.height)
        return self.at + self.along * np.array(box(low, high))

    @property
    def degrees(self) -> float:
        return math.degrees(cmath.phase(self.along))

    def moved(self, by: complex) -> Text:
        return Text(self.text, self.at + by, self.layer, self.height, self.along)


def centred(text: str, middle: complex, layer: str, height: float = NORMAL, along: complex = 1) -> Text:
    text = one_line(text)
    return Text(text, middle - along * complex(width_of(text, height), height) / 2, layer, height, along)


@dataclass(frozen=True, eq=False)
class Hatch:
    """Lines at `angle` degrees within a polygon's rings. A `spacing` of 0 fills it, for a thin section."""

    rings: tuple[Points, ...]
    angle: float
    spacing: float
    layer: str = "HATCH"

    @property
    def points(self) -> Points:
        return self.rings[0]

    def moved(self, by: complex) -> Hatch:
        return replace(self, rings=tuple(ring + by for ring in self.rings))


@dataclass(frozen=True, eq=False)
class Dimension:
    """A measurement, and the marks that show it. In `template`, `<>` stands for the figure.

    The `anchors` of a linear one are its two origins and a point on its line, which runs `along`; those of a radius
    are the centre and a point on the arc; those of an angle are a point on each leg, the vertex and one on the arc.
    """

    kind: Literal["linear", "radius", "angle"]
    anchors: tuple[complex, ...]
    template: str
    digits: int
    marks: tuple[Line | Text, ...]
    along: complex = 1

    @property
    def points(self) -> Points:
        return np.concatenate([mark.points for mark in self.marks])

    def moved(self, by: complex) -> Dimension:
        marks = tuple(mark.moved(by) for mark in self.marks)
        return replace(self, anchors=tuple(anchor + by for anchor in self.anchors), marks=marks)


Mark = Line | Text | Hatch | Dimension


def flat(marks: Iterable[Mark]) -> Iterator[Line | Text | Hatch]:
    """The marks, with each dimension taken apart."""
    for mark in marks:
        yield from mark.marks if isinstance(mark, Dimension) else (mark,)


@dataclass(frozen=True, eq=False)
class Block:
    """Marks that move together: a view, views in projection, or a table.

    It is `crowded` if an annotation found no free place.
    """

    marks: tuple[Mark, ...]
    crowded: bool = False

    @cached_property
    def bounds(self) -> tuple[complex, complex]:
        points = np.concatenate([mark.points for mark in self.marks])
        return complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())

    @property
    def size(self) -> complex:
        return self.bounds[1] - self.bounds[0]

    def moved(self, by: complex) -> Block:
        return Block(tuple(mark.moved(by) for mark in self.marks), self.crowded)

    def __add__(self, other: Block) -> Block:
        return Block(self.marks + other.marks, self.crowded or other.crowded)

    def beside(self, other: Block, gap: float = 10.0) -> Block:
        """With the other on its right, at the same level. The origin stays this one's."""
        return self + other.moved((self.bounds[1] - other.bounds[0]).real + gap)

    def above(self, other: Block, gap: float = 8.0) -> Block:
        """With the other straight below it."""
        return self + other.moved(1j * ((self.bounds[0] - other.bounds[1]).imag - gap))
