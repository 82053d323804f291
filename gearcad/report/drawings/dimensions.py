"""Lengths, diameters, radii and angles (ISO 129-1). Points are given in the part's mm."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gearcad.report.drawings.lettering import NORMAL, figure, width_of
from gearcad.report.drawings.marks import ARROW, Dimension, Line, Text, arc, arrow, box, centred, line
from gearcad.report.drawings.view import Option, View

LEFT, RIGHT, UP, DOWN = -1 + 0j, 1 + 0j, 1j, -1j
FIRST_ROW, ROW = 8.0, 7.0
TEXT_GAP = 1.1  # from a dimension line to the baseline
_LAYER = "DIMENSIONS"


class Size(NamedTuple):
    """The distance between two points. In `text`, `<>` stands for the figure. `datum` names the feature's axis."""

    start: complex
    end: complex
    text: str = "<>"
    datum: str = ""
    digits: int = 3


def diameter(x: float, size: float, fit: str = "", datum: str = "", centre: float = 0.0) -> Size:
    """Across a horizontal axis."""
    return Size(complex(x, centre - size / 2), complex(x, centre + size / 2), f"Ø<> {fit}".strip(), datum)


def stack(view: View, side: complex, sizes: Iterable[Size]) -> None:
    """Dimensions outside the view on one side, the shortest nearest. Those of no length are left out."""
    along = _readable(side * 1j)

    def length(size: Size) -> float:
        return abs(((size.end - size.start) / along).real)

    for size in sorted((size for size in sizes if length(size) > 1e-3), key=length):

        def options(size: Size = size) -> Iterator[Option]:
            # Rather a row further out than a figure far from its dimension.
            for rows, slide in ((3, 1), (6, 4), (20, 12)):
                for row in range(rows):
                    level = view.reach(side) + FIRST_ROW + ROW * row
                    yield from _linear(view, size, along, level * side, slide)

        ends = view.scale * size.start, view.scale * size.end
        view.wish(options, [(end, end + 1000 * side) for end in ends])


def across(view: View, sizes: Sequence[Size], slide: int = 14) -> None:
    """One dimension straight between its points, such as a shaft's diameter. `sizes` are the places to try."""

    def options() -> Iterator[Option]:
        for reach in (0, 2, slide):
            for size in sizes:
                yield from _linear(view, size, _readable(size.end - size.start), view.scale * size.start, reach)

    view.wish(options)


def aligned(view: View, size: Size, side: complex) -> None:
    """A sloping dimension, set off toward `side`."""
    along = _readable(size.end - size.start)
    out = along * 1j * math.copysign(1, (side / along).imag)

    def options() -> Iterator[Option]:
        for row in range(16):
            yield from _linear(view, size, along, view.scale * size.start + out * (FIRST_ROW + 4 * row), 2)

    view.wish(options)


def _readable(way: complex) -> complex:
    """The direction, or its opposite, in which a text is read from below or from the right."""
    way /= abs(way)
    return way if way.real > 1e-9 or (way.real > -1e-9 and way.imag > 0) else -way


def _linear(view: View, size: Size, along: complex, through: complex, slide: int) -> Iterator[Option]:
    """With its line through a point: the figure in the middle, off the middle, and then beyond either end."""
    origins = sorted((view.scale * size.start, view.scale * size.end), key=lambda point: (point / along).real)
    level = (through / along).imag
    low, high = ((origin / along).real for origin in origins)
    text = size.text.replace("<>", figure((high - low) / view.scale, size.digits))
    width, inside = width_of(text), high - low > 2 * ARROW + 1

    def at(distance: float, above: float = 0.0) -> complex:
        return along * complex(distance, level + above)

    fixed = [arrow(at(end), way * along * (1 if inside else -1), _LAYER) for end, way in ((low, -1), (high, 1))]
    for origin, end in zip(origins, (at(low), at(high)), strict=True):
        if abs(end - origin) > 0.1:
            fixed.append(line([origin, end + 1.5 * (end - origin) / abs(end - origin)], _LAYER))
    spare, middle, tail = (high - low - width) / 2 - 1, (low + high - width) / 2, 0.0 if inside else ARROW + 1.5
    shifts = [0.0, width / 2 + 2, -width / 2 - 2, *(way * spare * part for part in (0.4, 0.7, 0.95) for way in (1, -1))]
    starts = [middle + shift for shift in shifts if abs(shift) <= spare]
    for step in range(slide):
        starts += [high + ARROW + 1 + 3 * step, low - ARROW - 1 - width - 3 * step]
    for start in starts:
        ends = [at(min(low - tail, start)), at(max(high + tail, start + width))]
        marks: tuple[Line | Text, ...] = (
            line(ends, _LAYER),
            *fixed,
            Text(text, at(start, TEXT_GAP), _LAYER, along=along),
        )
        dimension = Dimension("linear", (*origins, at(high)), size.text, size.digits, marks, along)
        if not size.datum:
            yield Option([dimension], track=ends)
            continue
        foot, way = (at(low), -along) if start > low else (at(high), along)
        for stem in (5.0, 9.0, 14.0, 20.0, 28.0):
            symbol, frame = _datum(size.datum, foot, way, stem)
            yield Option([dimension, *symbol], [frame], ends)


def _datum(letter: str, foot: complex, way: complex, stem: float) -> tuple[list[Line | Text], list[complex]]:
    """In line with a dimension, which makes the feature's axis the datum (ISO 5459)."""
    middle = foot + way * (stem + 2.5)
    frame = box(middle - 2.5 - 2.5j, middle + 2.5 + 2.5j)
    triangle = line([foot + 1.3j * way, foot - 1.3j * way, foot + 2.2 * way, foot + 1.3j * way], "SYMBOLS", solid=True)
    lines = [line([foot, foot + way * stem], "SYMBOLS"), line(frame, "SYMBOLS")]
    return [triangle, *lines, centred(letter, middle, "SYMBOLS")], frame


def shelf(text: str, knee: complex, way: float, layer: str = _LAYER) -> tuple[complex, Text]:
    """The end of the level line that carries a leader's text to the right (1) or the left (−1), and the text."""
    width = width_of(text) + 2
    return knee + way * width, Text(text, knee + complex(1 if way > 0 else 1 - width, TEXT_GAP), layer)


def radius(view: View, places: Sequence[tuple[complex, complex]], text: str = "R<>", inward: bool = True) -> None:
    """`places` are pairs of the centre and a point on the arc. An `inward` leader runs back through the centre."""

    def options() -> Iterator[Option]:
        for length in range(7, 130, 3):
            for centre, point in places:
                tip, way = view.scale * point, (point - centre) / abs(point - centre) * (-1 if inward else 1)
                knee = tip + length * way
                end, label = shelf(text.replace("<>", figure(abs(point - centre))), knee, math.copysign(1, way.real))
                marks = (line([tip, knee, end], _LAYER), arrow(tip, -way, _LAYER), label)
                yield Option([Dimension("radius", (view.scale * centre, tip), text, 3, marks)])

    view.wish(options)


def angle(view: View, vertex: complex, first: complex, second: complex, radii: Iterable[float]) -> None:
    """Anticlockwise from the leg through `first` to that through `second`. `radii`, on paper, are tried in turn."""
    centre, legs, radii = view.scale * vertex, (view.scale * first, view.scale * second), list(radii)
    start = cmath.phase(first - vertex)
    sweep = (cmath.phase(second - vertex) - start) % math.tau
    text = f"{figure(math.degrees(sweep))}°"

    def option(size: float, share: float) -> Option:
        curve = arc(centre, size, start, sweep)
        spoke = cmath.rect(1.0, start + share * sweep)
        along, inside = _readable(spoke * 1j), 1 if size * sweep > 2 * ARROW + 1 else -1
        half = width_of(text) / 2 / size / sweep
        low, high = (0.0, 1.0) if 0 < share < 1 else (min(0.0, share - half), max(1.0, share + half))
        # A straight text clears the curve by its sagitta.
        outside = math.copysign(1, (along * 1j / spoke).real)
        lift = outside * (TEXT_GAP + NORMAL / 2 + (outside < 0) * width_of(text) ** 2 / 8 / size)
        marks: list[Line | Text] = [Line(arc(centre, size, start + low * sweep, (high - low) * sweep), _LAYER)]
        for leg, end, way in zip(legs, (curve[0], curve[-1]), (-1j, 1j), strict=True):
            marks.append(arrow(end, inside * way * (end - centre), _LAYER))
            if abs(end - leg) > 0.1:
                marks.append(line([leg, end + 1.5 * (end - leg) / abs(end - leg)], _LAYER))
        marks.append(centred(text, centre + (size + lift) * spoke, _LAYER, along=along))
        anchors = (*legs, centre, complex(curve[len(curve) // 2]))
        return Option([Dimension("angle", anchors, "<>", 3, tuple(marks))])

    def options() -> Iterator[Option]:
        for size in radii:
            half = (width_of(text) / 2 + 2) / size / sweep
            for share in (share for share in (0.5, 0.3, 0.7, 0.15, 0.85) if half < share < 1 - half):
                yield option(size, share)
        for size in radii:
            beyond = (width_of(text) / 2 + 4) / size / sweep
            yield from (option(size, 1 + beyond), option(size, -beyond))

    view.wish(options, [(leg, centre + max(radii) * (leg - centre) / abs(leg - centre)) for leg in legs])
