"""Notes on leaders, roughness, runout, the helix symbol, cutting planes and balloons."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
from scipy.optimize import linear_sum_assignment

from gearcad.report.drawings.dimensions import shelf
from gearcad.report.drawings.lettering import LARGE, figure, width_of
from gearcad.report.drawings.marks import Line, Mark, Text, arc, arrow, box, centred, line
from gearcad.report.drawings.view import Option, View

_LAYER = "SYMBOLS"
_BALLOON = 4.2  # radius

# From the knee of a leader and the way to go on (1 or −1): the marks, and the outlines to keep clear.
Label = Callable[[complex, float], tuple[list[Mark], list[list[complex]]]]


def leader(view: View, points: Sequence[complex], toward: complex, label: Label, square: bool = False) -> None:
    """From one of the points, roughly `toward` a side; a `square` one leaves at a right angle if it can."""

    def starts(*turns: float) -> list[tuple[complex, complex]]:
        ways = [toward / abs(toward) * cmath.rect(1.0, math.radians(turn)) for turn in turns]
        return [(view.scale * point, way) for point in points[:4] for way in ways]

    slanting = starts(30, -30, 55, -55, 12, -12)
    near = starts(0) if square else slanting
    further = near + [(tip.conjugate(), way.conjugate()) for tip, way in near if view.symmetric]
    far = further + (slanting if square else [])

    def options() -> Iterator[Option]:
        for length in (*range(7, 60, 4), *range(63, 250, 8)):
            for tip, way in near if length < 12 else further if length < 45 else far:
                for onward in (1.0, -1.0) if abs(way.real) < 0.3 else (math.copysign(1, way.real),):
                    marks, frames = label(tip + length * way, onward)
                    yield Option([line([tip, tip + length * way], _LAYER), arrow(tip, -way, _LAYER), *marks], frames)

    view.wish(options)


def note(view: View, points: Sequence[complex], toward: complex, text: str) -> None:
    def label(knee: complex, way: float) -> tuple[list[Mark], list[list[complex]]]:
        end, words = shelf(text, knee, way, _LAYER)
        return [line([knee, end], _LAYER), words], []

    leader(view, points, toward, label)


def roughness(view: View, points: Sequence[complex], toward: complex, text: str) -> None:
    """The symbol of ISO 1302 for a machined surface, standing on a leader."""
    width = width_of(text) + 9.5

    def label(knee: complex, way: float) -> tuple[list[Mark], list[list[complex]]]:
        foot = knee + (4.5 if way > 0 else 1.5 - width)
        bar = [foot + 1.7 + 3j, foot - 1.7 + 3j, foot, foot + 3.7 + 6.4j, foot + width - 4 + 6.4j]
        marks: list[Mark] = [line([knee, foot - 2 * (way < 0) + 2 * (way > 0)], _LAYER), line(bar, _LAYER)]
        return [*marks, Text(text, foot + 4.6 + 2.6j, _LAYER)], [box(foot - 2 + 0.5j, foot + width - 4 + 6.8j)]

    leader(view, points, toward, label)


def runout(view: View, points: Sequence[complex], toward: complex, microns: float, datum: str, mark: str = "") -> None:
    """The tolerance frame of ISO 1101 for circular runout."""
    texts = figure(microns / 1000, 4) + mark, datum
    walls = np.cumsum([0.0, 5.0, *(width_of(text) + 2.5 for text in texts)]).tolist()

    def label(knee: complex, way: float) -> tuple[list[Mark], list[list[complex]]]:
        left = knee + (3 if way > 0 else -3 - walls[-1])
        frame = box(left - 2.5j, left + walls[-1] + 2.5j)
        marks: list[Mark] = [line([knee, knee + 3 * way], _LAYER), line(frame, _LAYER)]
        marks += [line([left + wall - 2.5j, left + wall + 2.5j], _LAYER) for wall in walls[1:-1]]
        marks += [line([left + 1.2 - 1.7j, left + 3 + 0.6j], _LAYER), arrow(left + 3.9 + 1.75j, 0.78 + 1j, _LAYER, 2.0)]
        marks += [centred(text, left + (walls[n] + walls[n + 1]) / 2, _LAYER) for n, text in enumerate(texts, 1)]
        return marks, [box(frame[0] - 0.8 - 0.8j, frame[2] + 0.8 + 0.8j)]

    leader(view, points, toward, label, square=True)


def helix(view: View, middle: complex, width: float, room: float, degrees: float, double: bool = False) -> None:
    """Three thin lines along the teeth that face the viewer (ISO 2203), on a level axis. Positive is right-handed."""
    # A slight helix would read as a spur gear.
    slope = -math.copysign(math.tan(math.radians(min(max(abs(degrees), 12), 82))), degrees)
    half, gap = min(width / 2, 0.3 * room / abs(slope)), min(1.6 / view.scale, 0.08 * room)
    ends = (-half, 1j * slope * half, half) if double else (-half * (1 + 1j * slope), half * (1 + 1j * slope))
    step = 1j * gap if double or abs(slope) < 1.5 else min(gap, width / 8)
    for offset in (-step, 0, step):
        view.line([middle + offset + end for end in ends], "THIN")


def cutting_plane(view: View, start: complex, end: complex, look: complex, letter: str) -> None:
    """The thick ends of a cutting plane beyond two points, with arrows in the direction of viewing."""
    way = (end - start) / abs(end - start)
    for point, out in ((view.scale * start, -way), (view.scale * end, way)):

        def options(point: complex = point, out: complex = out) -> Iterator[Option]:
            for gap in range(2, 120, 2):
                tip = point + out * (gap + 3)
                marks: list[Mark] = [line([point + out * gap, point + out * (gap + 4)], "OUTLINE")]
                marks += [line([tip, tip - 6 * look], _LAYER), arrow(tip, look, _LAYER)]
                marks.append(centred(letter, tip - 4 * look + 3.7 * out, _LAYER, LARGE))
                yield Option(marks, [box(tip - 6 * look - out, tip + look / 2 + out)])

        view.wish(options)


def balloons(view: View, anchors: Mapping[int, Sequence[complex]]) -> None:
    """Item numbers in rows round the view (ISO 6433). Each leader ends in a dot on one of its item's anchors.

    They take the places that make the leaders shortest in all, so that no two cross.
    """
    if not anchors:
        return
    view.grow(5 + _BALLOON)
    while len(slots := _slots(view)) < 1.3 * len(anchors):
        view.grow(5.0)
    places, outward = np.array(slots).T
    costs, nearest = [], []
    for points in anchors.values():
        leaders = places[:, None] - view.scale * np.array(points)
        # A leader at a flat angle to its row would run through the neighbours.
        lengths = np.abs(leaders) + 1e4 * (np.abs(np.angle(leaders / outward[:, None])) > math.radians(55))
        costs.append(lengths.min(axis=1))
        nearest.append(view.scale * np.array(points)[lengths.argmin(axis=1)])
    for number, (row, slot) in zip(anchors, zip(*linear_sum_assignment(costs), strict=True), strict=True):
        place, dot = places[slot], nearest[row][slot]
        ring, rim = arc(place, _BALLOON), place + _BALLOON * (dot - place) / abs(dot - place)
        marks: list[Mark] = [Line(ring, "BALLOONS"), line([rim, dot], "BALLOONS"), Line(arc(dot, 0.25), "OUTLINE")]
        view.put(Option([*marks, centred(str(number), place, "BALLOONS", LARGE)], [ring.tolist()]))
    view.grow(_BALLOON - 2)


def _slots(view: View) -> list[tuple[complex, complex]]:
    """The free places on the view's box, each with the direction out of the box."""
    slots, corners = [], box(view.low, view.high)
    for start, end in pairwise(corners):
        way, distance = (end - start) / abs(end - start), 2 * _BALLOON
        while distance < abs(end - start) - 2 * _BALLOON:
            place = start + way * distance
            free = view.is_free(box(place - (_BALLOON + 0.5) * (1 + 1j), place + (_BALLOON + 0.5) * (1 + 1j)))
            slots += [(place, -1j * way)] * free
            distance += 2 * _BALLOON + 1.6 if free else 2.0
    return slots
