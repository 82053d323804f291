"""One view: geometry at a scale, and annotations that find their own free place round it."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from gearcad.report.drawings.lettering import LARGE
from gearcad.report.drawings.marks import Block, Hatch, Line, Mark, Points, Text, arc, centred, chains, flat, line, xy

_CLEARANCE = 0.25  # round a text, in mm
_MOST_TRIES = 2500
# A section that is thinner than this on paper, in mm, is filled (ISO 128-3).
_THIN_SECTION = 0.5


@dataclass(frozen=True)
class Option:
    """One way to draw an annotation.

    Nothing may cross its texts or its `frames`, such as the box of a datum. Its `track`, a strip along a dimension
    line, may not overlap that of another which runs the same way.
    """

    marks: Sequence[Mark]
    frames: Sequence[Sequence[complex]] = ()
    track: Sequence[complex] | None = None


class View:
    """Takes geometry in the part's mm, and holds it in the paper's.

    In a `symmetric` one, a leader may just as well start on the other side of y = 0.
    """

    def __init__(self, scale: float, title: str = "", symmetric: bool = False) -> None:
        self.scale, self.title, self.symmetric = scale, title, symmetric
        self.marks: list[Mark] = []
        # Dimensions stand outside this box.
        self.low, self.high = complex(np.inf, np.inf), complex(-np.inf, -np.inf)
        self._wishes: list[tuple[Callable[[], Iterable[Option]], list[Any]]] = []
        self._ink: list[Any] = []
        self._texts: list[Any] = []
        self._tracks: list[tuple[complex, Any]] = []

    def line(self, points: Iterable[complex], layer: str = "OUTLINE") -> None:
        self._add([self.scale * np.array(list(points), dtype=complex)], layer)

    def circle(self, centre: complex, diameter: float, layer: str = "OUTLINE") -> None:
        self.line(arc(centre, diameter / 2), layer)

    def draw(self, geometry: Any, layer: str = "OUTLINE") -> None:
        self._add([self.scale * points for points in chains(geometry)], layer)

    def axis(self, start: complex, end: complex, layer: str = "CENTRE", overrun: float = 2.5) -> None:
        over = (end - start) / abs(end - start) * overrun / self.scale
        self.line([start - over, end + over], layer)

    def cross(self, centre: complex, diameter: float, overrun: float = 2.5) -> None:
        for way in (diameter / 2, 0.5j * diameter):
            self.axis(centre - way, centre + way, overrun=overrun)

    def hatch(self, region: Any, angle: float = 45.0, spacing: float = 2.5) -> None:
        for piece in shapely.get_parts(region):
            if piece.geom_type == "Polygon" and piece.area * self.scale**2 > 1e-3:
                thickness = 2 * piece.area / piece.length * self.scale
                pitch = 0.0 if thickness < _THIN_SECTION else spacing
                self.marks.append(Hatch(tuple(self.scale * ring for ring in chains(piece)), angle, pitch))
                self._ink.append(shapely.transform(piece, lambda points: points * self.scale))

    def grow(self, by: float) -> None:
        self.low, self.high = self.low - by * (1 + 1j), self.high + by * (1 + 1j)

    def reach(self, side: complex) -> float:
        """How far the box extends toward 1, −1, 1j or −1j."""
        return max((corner / side).real for corner in (self.low, self.high))

    def wish(self, options: Callable[[], Iterable[Option]], reserved: Iterable[Sequence[complex]] = ()) -> None:
        """Asks for an annotation. Until it is placed, no text may lie on the `reserved` lines."""
        self._wishes.append((options, [shapely.linestrings(xy(points)) for points in reserved]))

    def is_free(self, points: Sequence[complex]) -> bool:
        """Whether a text could stand in this outline."""
        waiting = [each for _, lines in self._wishes for each in lines]
        return not shapely.intersects(shapely.polygons(xy(points)), self._ink + self._texts + waiting).any()

    def put(self, option: Option) -> None:
        self.marks += option.marks
        self._ink += _strokes(option)
        self._texts += _boxes(option)
        if option.track:
            self._tracks.append(_track(option.track))

    def finish(self) -> Block:
        """Gives each wish, in order, the first of its options that is free, or else the least crowded one."""
        crowded = False
        while self._wishes:
            options, _ = self._wishes.pop(0)
            waiting = [each for _, lines in self._wishes for each in lines]
            everything, tried = shapely.STRtree(self._ink + self._texts + waiting), []
            texts = shapely.STRtree(self._texts)
            for option in itertools.islice(options(), _MOST_TRIES):
                tried.append((self._clashes(option, everything, texts), option))
                if not tried[-1][0]:
                    break
            clashes, option = min(tried, key=lambda each: each[0])
            self.put(option)
            crowded |= clashes > 0
        block = Block(tuple(self.marks), crowded)
        if not self.title:
            return block
        middle = complex((self.low + self.high).real / 2, block.bounds[1].imag + 4)
        return block + Block((centred(self.title, middle, "NOTES", LARGE),))

    def _clashes(self, option: Option, everything: Any, texts: Any) -> int:
        if option.track:
            way, strip = _track(option.track)
            if any(abs((way / other).imag) < 0.1 and strip.intersects(taken) for other, taken in self._tracks):
                return 1000
        boxes = _boxes(option)
        if boxes and (hits := everything.query(boxes, "intersects").shape[1]):
            return 10 + hits
            # A note that stands on a dimension line would be read as its figure.
        if not option.track and any(strip.intersects(box) for box in boxes for _, strip in self._tracks):
            return 5
        own = (shapely.polygons(xy(mark.points)) for mark in flat(option.marks) if isinstance(mark, Text))
        strokes = _strokes(option)
        if any(shapely.intersects(text, strokes).any() for text in own):
            return 10
        return texts.query(strokes, "intersects").shape[1] if strokes else 0

    def _add(self, lines: Sequence[Points], layer: str) -> None:
        if not lines:
            return
        self.marks += [Line(points, layer) for points in lines]
        self._ink += _linestrings(lines)
        x, y = xy(np.concatenate(lines)).T
        self.low = complex(min(self.low.real, x.min()), min(self.low.imag, y.min()))
        self.high = complex(max(self.high.real, x.max()), max(self.high.imag, y.max()))


def _linestrings(lines: Sequence[Points]) -> list[Any]:
    owners = np.repeat(np.arange(len(lines)), [len(points) for points in lines])
    return shapely.linestrings(xy(np.concatenate(lines)), indices=owners).tolist() if lines else []


def _strokes(option: Option) -> list[Any]:
    return _linestrings([mark.points for mark in flat(option.marks) if isinstance(mark, Line)])


def _boxes(option: Option) -> list[Any]:
    grown = _CLEARANCE * np.array([-3 - 1j, 3 - 1j, 3 + 1j, -3 + 1j, -3 - 1j])
    outlines = [mark.points + mark.along * grown for mark in flat(option.marks) if isinstance(mark, Text)]
    return [shapely.polygons(xy(np.asarray(points))) for points in (*outlines, *option.frames)]


def _track(ends: Sequence[complex]) -> tuple[complex, Any]:
    start, end = ends
    way = (end - start) / abs(end - start)
    # Shortened a little, so that dimensions in a chain may share an end.
    start, end = start + 0.01 * way, end - 0.01 * way
    strip = line([start - 2j * way, end - 2j * way, end + 2j * way, start + 2j * way], "")
    return way, shapely.polygons(xy(strip.points))
