"""A shaft with its moments and its deflection, over one axis."""

from __future__ import annotations

import numpy as np

from gearcad.drivetrain.line import ShaftDiagram
from gearcad.report.markup import Html, number
from gearcad.report.plots import svg
from gearcad.report.plots.svg import Canvas, Chart, figure, short

_AXIS, _THICKEST = 62, 64  # px
_PLANES = (("horizontal", svg.BLUE, svg.DASHED), ("vertical", svg.ORANGE, svg.DASHED), ("resultant", svg.INK, None))


def shaft_figure(diagram: ShaftDiagram, name: str) -> Html:
    canvas, x = Canvas(svg.FULL, 500), diagram.x
    moments = diagram.M_H, diagram.M_V, diagram.M
    deflections = [1000 * curve for curve in (diagram.deflection_H, diagram.deflection_V, diagram.deflection)]
    upper = Chart(canvas, (x[0], x[-1]), [0.0, *np.ravel([*moments, diagram.T])], "Moments, N·m", 155, 290)
    lower = Chart(canvas, (x[0], x[-1]), [0.0, *np.ravel(deflections)], "Deflection, µm", 335, 460)
    _draw_shaft(canvas, diagram, upper, lower)
    upper.curve(x, diagram.T, svg.RED)
    for chart, curves in ((upper, moments), (lower, deflections)):
        for curve, (_, colour, dash) in zip(curves, _PLANES, strict=True):
            chart.curve(x, curve, colour, dash)
        peak = int(np.argmax(curves[-1]))
        chart.mark(x[peak], curves[-1][peak], number(curves[-1][peak]))
    upper.legend([*_PLANES, ("torque", svg.RED, None)])
    lower.legend(_PLANES)
    lower.name_x("Along the shaft, mm")
    caption = (
        f"Bending moments, torque and deflection of {name} under the nominal load, in the case that stresses it most. "
        "Triangles are the bearings' pressure centres."
    )
    return figure(canvas, caption, "shaft diagrams")


def _draw_shaft(canvas: Canvas, diagram: ShaftDiagram, *charts: Chart) -> None:
    along = charts[0].at(diagram.x, 0.0).real
    scale = min((along[-1] - along[0]) / (diagram.x[-1] - diagram.x[0]), _THICKEST / diagram.diameter.max())
    edge = along + 1j * scale * diagram.diameter / 2
    canvas.line(np.concatenate([edge, np.conj(edge[::-1])]) + 1j * _AXIS, fill="#e8ebef")
    canvas.line([along[0] - 8 + 1j * _AXIS, along[-1] + 8 + 1j * _AXIS], svg.SOFT, svg.CHAIN, stroke_width=0.7)
    for parts, side in ((diagram.bearings, 1), (diagram.hubs, -1)):
        free = 0.0
        for name, position in sorted(parts.items(), key=lambda part: part[1]):
            at = charts[0].at(position, 0.0).real
            point = complex(at, _AXIS + side * np.interp(at, along, edge.imag))
            if side > 0:
                canvas.line([point, point - 7 + 12j, point + 7 + 12j], fill="#fff")
            else:
                canvas.arrow(complex(at, 16), point)
            half = svg.LETTER * len(short(name)) / 2
            middle = min(max(at, free + half), canvas.width - half)
            canvas.text(complex(middle, _AXIS + side * (_THICKEST / 2 + 22)), short(name))
            free = middle + half + 6
            for chart in charts:
                canvas.line(chart.at(position, chart.y), svg.SOFT, "2 3", stroke_width=0.7)
