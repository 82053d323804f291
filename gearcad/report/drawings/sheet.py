"""Chooses the paper (ISO 5457) and the scale (ISO 5455), and lays a drawing out round its title block."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from gearcad.report.drawings.lettering import LARGE, NORMAL, SMALL, figure, fitted
from gearcad.report.drawings.marks import Block, Line, Mark, Text, arc, box, line

PAPERS = {"A3": 420 + 297j, "A2": 594 + 420j, "A1": 841 + 594j, "A0": 1189 + 841j}
SCALES = tuple(step * 10.0**power for power in range(-5, 4) for step in (1, 2, 5))
_BINDING, _BORDER, _GAP = 20.0, 10.0, 4.0
_TITLE_BLOCK = 180 + 36j
_ANNOTATIONS = 90 + 60j  # about what they add to the views, at any scale


@dataclass(frozen=True)
class Drawing:
    """What a sheet shows. `views` draws it at a scale, which must make `extent` mm at least `least` mm on paper."""

    name: str
    description: str
    views: Callable[[float], Block]
    extent: float
    least: float
    panels: Sequence[Block] = ()
    material: str = ""
    quantity: int | None = None
    to_scale: bool = True


@dataclass(frozen=True)
class Page:
    """A finished sheet, with its lower left corner at the origin."""

    name: str
    paper: str
    scale: float
    marks: tuple[Mark, ...]

    @property
    def size(self) -> complex:
        return PAPERS[self.paper]


def scale_text(scale: float) -> str:
    """
    >>> scale_text(0.2), scale_text(10)
    ('1:5', '10:1')
    """
    return f"{figure(scale)}:1" if scale >= 1 else f"1:{figure(1 / scale)}"


def lay_out(drawing: Drawing, design: str, number: str) -> Page:
    """The smallest paper that takes the least scale, and then the next scale up if that fits too."""
    views = functools.cache(drawing.views)
    least = next((n for n, scale in enumerate(SCALES) if scale * drawing.extent >= drawing.least), len(SCALES) - 3)
    # A scale at which the annotations have no room is the last resort.
    tries = [(n, False) for n in (least, least + 1, *range(least - 1, least - 3, -1))]
    for n, even_crowded in (*tries, *((n, True) for n in range(least, -1, -1))):
        scale = SCALES[n] if drawing.to_scale else 1.0
        if views(scale).crowded and not even_crowded:
            continue
        for paper, size in PAPERS.items():
            if not (placed := _packed(views(scale), drawing.panels, size)):
                continue
            larger = SCALES[n + 1]
            growth = (views(scale).size - _ANNOTATIONS) * (larger / scale - 1)
            guess = Block((line([0j, views(scale).size + growth], ""),))
            promising = drawing.to_scale and n == least and _packed(guess, drawing.panels, size)
            if promising and not views(larger).crowded and (better := _packed(views(larger), drawing.panels, size)):
                placed, scale = better, larger
            facts = scale_text(scale) if drawing.to_scale else "none", paper, number
            return Page(drawing.name, paper, scale, (*placed, *_frame(size), *_title(drawing, design, size, *facts)))
    raise AssertionError(f"the tables of {drawing.name} fill more than an A0 sheet")


def least_size(extent: float, detail: float, usual: float) -> float:
    """How large to draw `extent` mm: `usual`, or up to twice that to keep a detail, such as a tooth, readable."""
    return min(max(usual, 1.6 * extent / detail), 2 * usual)


Rectangle = tuple[complex, complex]


def _packed(views: Block, panels: Sequence[Block], paper: complex) -> list[Mark] | None:
    """Panels go to the right or along the bottom, and the views into the middle of the room that is left."""
    area = complex(_BINDING + _GAP, _BORDER + _GAP), paper - (_BORDER + _GAP) * (1 + 1j)
    corner = complex(paper.real - _BORDER, _BORDER)
    title = corner - _TITLE_BLOCK.real, corner + 1j * _TITLE_BLOCK.imag

    def right(place: complex) -> tuple[float, float]:
        return -round(place.real), -place.imag

    def bottom(place: complex) -> tuple[float, float]:
        return round(place.imag), -place.real

    def top(place: complex) -> tuple[float, float]:
        return -round(place.imag), -place.real

    for orders in ((right, right), (right, bottom), (bottom, bottom), (top, top)):
        taken = [title]
        for number, panel in enumerate(panels):
            if not (places := _places(panel.size, taken, area)):
                break
            place = min(places, key=orders[bool(number)])
            taken.append((place, place + panel.size))
        else:
            if places := _places(views.size, taken, area):
                lows = [*(low for low, _ in taken[1:]), _middle(places, views.size, taken, area)]
                blocks = zip((*panels, views), lows, strict=True)
                return [mark for block, low in blocks for mark in block.moved(low - block.bounds[0]).marks]
    return None


def _free(low: complex, size: complex, taken: Sequence[Rectangle], area: Rectangle) -> bool:
    def beyond(first: complex, second: complex, gap: float) -> tuple[bool, bool]:
        return first.real - second.real > gap - 1e-6, first.imag - second.imag > gap - 1e-6

    inside = all(beyond(low, area[0], 0) + beyond(area[1], low + size, 0))
    return inside and all(any(beyond(low, end, _GAP) + beyond(start, low + size, _GAP)) for start, end in taken)


def _places(size: complex, taken: Sequence[Rectangle], area: Rectangle) -> list[complex]:
    """The free lower left corners at which a block touches the border or its neighbours."""
    gap = _GAP * (1 + 1j)
    stops = [area[0], area[1] - size, *(stop for low, high in taken for stop in (low - size - gap, high + gap))]
    corners = dict.fromkeys(complex(x.real, y.imag) for x in stops for y in stops)
    return [corner for corner in corners if _free(corner, size, taken, area)]


def _middle(places: Sequence[complex], size: complex, taken: Sequence[Rectangle], area: Rectangle) -> complex:
    first = min(places, key=lambda place: (round(place.real), -place.imag))
    halfway = ((first + other) / 2 for other in places)
    free = (place for place in halfway if _free(place, size, taken, area))
    return max(free, key=lambda place: abs((place - first).real) ** 0.5 + abs((place - first).imag) ** 0.5)


def _frame(paper: complex) -> list[Mark]:
    """With its four centring marks."""
    low, high = complex(_BINDING, _BORDER), paper - _BORDER * (1 + 1j)
    x, y = paper.real / 2, paper.imag / 2
    feet = (
        (complex(x, low.imag), -1j),
        (complex(x, high.imag), 1j),
        (complex(low.real, y), -1),
        (complex(high.real, y), 1),
    )
    return [line(box(low, high), "FRAME"), *(line([foot, foot + 5 * out], "THIN") for foot, out in feet)]


def _title(drawing: Drawing, design: str, paper: complex, scale: str, size: str, number: str) -> list[Mark]:
    """The fields of ISO 7200. Those for people and dates are left for people to fill."""
    origin, layer = complex(paper.real - _BORDER - _TITLE_BLOCK.real, _BORDER), "TITLE_BLOCK"
    fields = (
        ("Design", design, 24j, 110 + 12j, LARGE),
        ("Drawing", drawing.name, 110 + 24j, 70 + 12j, LARGE),
        ("Title", drawing.description, 12j, 80 + 12j, LARGE),
        ("Material", drawing.material, 80 + 12j, 84 + 12j, NORMAL),
        ("Quantity", str(drawing.quantity or ""), 164 + 12j, 16 + 12j, LARGE),
        ("Checked by, date", "", 0j, 40 + 12j, NORMAL),
        ("Approved by, date", "", 40 + 0j, 40 + 12j, NORMAL),
        ("Scale", scale, 80 + 0j, 26 + 12j, LARGE),
        ("Units", "mm", 106 + 0j, 16 + 12j, LARGE),
        ("Size", size, 122 + 0j, 14 + 12j, LARGE),
        ("Sheet", number, 136 + 0j, 22 + 12j, LARGE),
        ("Projection", "", 158 + 0j, 22 + 12j, LARGE),
    )
    marks: list[Mark] = []
    for label, value, low, extent, height in fields:
        corner = origin + low
        marks += [line(box(corner, corner + extent), layer), Text(label, corner + 1.2 + 9.3j, layer, SMALL)]
        lines, height = fitted(value, extent.real - 2.6, 8.7, height)
        first = corner + complex(1.2, 4.4 - height / 2 + 0.78 * height * (len(lines) - 1))
        marks += [Text(text, first - 1.56j * height * n, layer, height) for n, text in enumerate(lines) if text.strip()]
    # First-angle projection (ISO 5456-2).
    at = origin + 161.5 + 4.3j
    cone = line([at - 1.4j, at + 6 - 2.8j, at + 6 + 2.8j, at + 1.4j, at - 1.4j], layer)
    return [*marks, cone, *(Line(arc(at + 12, radius), layer) for radius in (1.4, 2.8))]
