"""A small SVG canvas and line chart. Importing Matplotlib alone would take longer than the whole report.

A point is a complex number. Text is measured roughly, and set by the browser.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearcad.report.markup import Html, joined, number, prose_parts, tag

HALF, FULL = 450, 920  # widths in px, at which text has its natural size
INK, SOFT, GRID = "#1b2430", "#5b6675", "#e2e6eb"
BLUE, ORANGE, RED = "#1f5a94", "#b45f06", "#b3261e"
LINES, FILLS = (BLUE, ORANGE), ("#dce8f5", "#f9e8d2")  # of the first and the second gear
CHAIN, DASHED = "12 3 2 3", "5 3"
LETTER = 6.6  # px
_LONGEST_NAME = 22


def short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 9]}…{name[-8:]}"


def typeset(text: str) -> Html:
    """Our own wording for an SVG text, with the symbols in it typeset."""
    return joined(
        [
            plain,
            tag("tspan", letter, class_="symbol") if letter else None,
            tag("tspan", index, baseline_shift="-22%", font_size="78%") if index else None,
        ]
        for plain, letter, index in prose_parts(text)
    )


def figure(canvas: Canvas, caption: Any, kind: str) -> Html:
    drawing = tag(
        "svg", canvas.elements, viewBox=f"0 0 {canvas.width} {canvas.height:.0f}", role="img", aria_label=kind
    )
    return tag("figure", drawing, tag("figcaption", caption), class_="full" if canvas.width == FULL else None)


class Canvas:
    """Pixels, with y running down."""

    def __init__(self, width: int, height: float) -> None:
        self.width, self.height = width, height
        self.elements: list[Html] = []

    def line(self, points: Any, stroke: str | None = INK, dash: str | None = None, **style: Any) -> None:
        """A polyline; a polygon if it has a `fill`."""
        pixels = np.round(np.asarray(points, dtype=complex), 1)
        pixels = pixels[np.isfinite(pixels)]
        pixels = pixels[np.diff(pixels, prepend=np.inf) != 0]
        if len(pixels) > 1:
            corners = " ".join(f"{point.real:g},{point.imag:g}" for point in pixels.tolist())
            shape = "polygon" if "fill" in style else "polyline"
            self.elements.append(tag(shape, points=corners, stroke=stroke, stroke_dasharray=dash, **style))

    def dot(self, point: complex, colour: str = INK, radius: float = 3.5) -> None:
        centre = {"cx": f"{point.real:.1f}", "cy": f"{point.imag:.1f}"}
        self.elements.append(tag("circle", r=radius, fill=colour, stroke="#fff", **centre))

    def text(self, point: complex, content: str, anchor: str = "middle", colour: str | None = None) -> None:
        """Text that is centred in height on `point`."""
        place = {"x": f"{point.real:.1f}", "y": f"{point.imag + 4:.1f}"}
        self.elements.append(tag("text", content, text_anchor=anchor, style=colour and f"fill:{colour}", **place))

    def arrow(self, tail: complex, tip: complex, colour: str = INK, **style: Any) -> None:
        if tail != tip:
            back = (tail - tip) / abs(tail - tip)
            self.line([tail, tip], colour, **style)
            self.line([tip, tip + back * (8 + 2.5j), tip + back * (8 - 2.5j)], None, fill=colour)


@dataclass(frozen=True)
class View:
    """Takes millimetres, with y running up, to pixels."""

    origin: complex
    scale: float

    def __call__(self, points: Any) -> Any:
        return self.origin + self.scale * np.conj(points)


def ticks(low: float, high: float, most: int = 6) -> list[float]:
    """Round values that span the range.

    >>> ticks(-0.3, 1.7), ticks(0, 0)
    ([-0.5, 0.0, 0.5, 1.0, 1.5, 2.0], [0.0, 0.2, 0.4, 0.6, 0.8, 1.0])
    """
    if high - low < 1e-9 * max(abs(low), 1.0):
        high = low + 1
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(size * power for size in (1, 2, 5, 10) if size * power * most >= high - low)
    return [round(n * step, 12) for n in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


class Chart:
    """Axes on a canvas, from `top` to `bottom`. The name of y and the legend stand in a line above them."""

    LEFT, RIGHT = 52, 22

    def __init__(
        self, canvas: Canvas, x: Sequence[float], y: Sequence[float], y_name: str, top: float, bottom: float
    ) -> None:
        """`x` is the range to show; `y` holds values to show, and is widened to round ones."""
        self.canvas, self.top, self.bottom, self.right = canvas, top, bottom, canvas.width - self.RIGHT
        y_ticks = ticks(min(y), max(y), 6 if bottom - top > 150 else 4)
        self.x, self.y = (x[0], x[-1]), (y_ticks[0], y_ticks[-1])
        self._x_ticks = [value for value in ticks(*self.x, canvas.width // 64) if x[0] - 1e-9 <= value <= x[-1] + 1e-9]
        for value in y_ticks:
            canvas.line(self.at(self.x, value), GRID if value else SOFT)
            canvas.text(self.at(x[0], value) - 6, number(value), "end", SOFT)
        for value in self._x_ticks:
            canvas.line(self.at(value, self.y), GRID)
        canvas.text(complex(2, top - 17), typeset(y_name), "start")

    def at(self, x: Any, y: Any) -> Any:
        across = (np.asarray(x) - self.x[0]) / (self.x[1] - self.x[0])
        up = (np.asarray(y) - self.y[0]) / (self.y[1] - self.y[0])
        return self.LEFT + across * (self.right - self.LEFT) + 1j * (self.bottom - up * (self.bottom - self.top))

    def name_x(self, name: str) -> None:
        for value in self._x_ticks:
            self.canvas.text(self.at(value, self.y[0]) + 12j, number(value), colour=SOFT)
        self.canvas.text(complex((self.LEFT + self.right) / 2, self.bottom + 30), typeset(name))

    def curve(self, x: Any, y: Any, colour: str, dash: str | None = None) -> None:
        """What lies beyond the range of y is left out."""
        inside = (self.y[0] - 1e-9 <= np.asarray(y)) & (np.asarray(y) <= self.y[1] + 1e-9)
        self.canvas.line(self.at(x, y)[inside], colour, dash, stroke_width=1.3 if dash else 1.8)

    def band(self, x: Any, low: Any, high: Any, colour: str) -> None:
        self.canvas.line([*self.at(x, low), *self.at(x, high)[::-1]], None, fill=colour, fill_opacity=0.16)

    def mark(self, x: float, y: float, label: str, colour: str = INK, below: bool = False) -> None:
        """A point, with its label towards the middle of the chart."""
        point = complex(self.at(x, y))
        side = 1 if point.real < (self.LEFT + self.right) / 2 else -1
        self.canvas.dot(point, colour, 4.5)
        rise = 11j if (below and point.imag < self.bottom - 18) or point.imag < self.top + 14 else -11j
        self.canvas.text(point + 7 * side + rise, label, "start" if side > 0 else "end", colour)

    def legend(self, entries: Iterable[tuple[str, str, str | None]]) -> None:
        """Each entry is plain text, its colour and its dashes."""
        end = complex(self.right, self.top - 17)
        for label, colour, dash in reversed(list(entries)):
            start = end - LETTER * len(label)
            self.canvas.text(start, label, "start")
            self.canvas.line([start - 22, start - 4], colour, dash, stroke_width=1.3 if dash else 2.5)
            end = start - 30
