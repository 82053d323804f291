"""Curves of a mesh: specific sliding, the limits of the shifts, and the dynamic factor."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from gearcad.drivetrain.results import MeshResult
from gearcad.geometry import iso4467
from gearcad.geometry.bevel_mesh import BevelMesh
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.gear import Gear
from gearcad.rating.duty import RatingOptions
from gearcad.rating.rate import dynamic_curve
from gearcad.report.markup import Html, number, prose
from gearcad.report.plots import svg
from gearcad.report.plots.svg import Canvas, Chart, figure, short, typeset

_HEIGHT, _TOP, _BOTTOM = 290, 30, 250
_LOWEST_SLIDING = -10.0  # it is unbounded at a base circle
_GREEN = "#1c7040"


def sliding_figure(result: MeshResult) -> Html | None:
    mesh = result.mesh
    if not isinstance(mesh, CylindricalMesh | BevelMesh) or mesh.path[1] - mesh.path[0] < 1e-9:
        return None
    positions = np.linspace(*mesh.path, 81)
    slidings = np.array([mesh.specific_sliding(position) for position in positions]).T
    along = (positions - positions[0]) * (mesh.R_e if isinstance(mesh, BevelMesh) else 1.0)
    canvas = Canvas(svg.HALF, _HEIGHT)
    shown = [max(slidings.min(), _LOWEST_SLIDING), 0.0, slidings.max()]
    chart = Chart(canvas, (0.0, along[-1]), shown, "Specific sliding ζ", _TOP, _BOTTOM)
    for sliding, colour, dash in zip(slidings, svg.LINES, (None, svg.DASHED), strict=True):
        chart.curve(along, sliding, colour, dash)
    for end, sliding, colour in zip((0, -1), slidings, svg.LINES, strict=True):
        if sliding[end] >= chart.y[0]:
            chart.mark(along[end], sliding[end], number(sliding[end], digits=3), colour, below=True)
    chart.legend(zip(map(short, result.gears), svg.LINES, (None, svg.DASHED), strict=True))
    chart.name_x("Path of contact from A to E, mm")
    caption = "Specific sliding of both flanks. The marks are its values at the two roots."
    caption += " Near a base circle it runs off the chart." * bool(slidings.min() < chart.y[0])
    return figure(canvas, caption, "specific sliding")


def shift_figure(gears: Sequence[Gear], names: Sequence[str]) -> Html:
    """The shift of each external gear against its limits."""
    points = [
        (iso4467.virtual_teeth(gear.teeth, gear.beta), gear.shift, short(name), colour)
        for gear, name, colour in zip(gears, names, svg.LINES, strict=False)
    ]
    canvas = _limits(iso4467.shift_limits, 6, 60, points, "Shift x", "Virtual number of teeth z_v")
    return figure(canvas, "The shift against the limits of ISO/TR 4467 3.4.", "shift limits")


def shift_sum_figure(mesh: CylindricalMesh) -> Html:
    teeth = sum(iso4467.virtual_teeth(gear.teeth, gear.beta) for gear in mesh.gears)
    point = (teeth, sum(gear.shift for gear in mesh.gears), "this pair", svg.INK)
    canvas = _limits(iso4467.sum_limits, 20, 120, [point], "Sum of the shifts", "Sum of the virtual numbers of teeth")
    return figure(canvas, "The sum of the shifts against the limits of ISO/TR 4467 3.3.", "shift sum limits")


def _limits(
    limits: Callable[[float], iso4467.Limits],
    fewest: int,
    most: float,
    points: Sequence[tuple[float, float, str, str]],
    y_name: str,
    x_name: str,
) -> Canvas:
    most = svg.ticks(0, max(most, *(1.1 * point[0] for point in points)))[-1]
    teeth = np.union1d(np.arange(fewest, min(most, 170), 2), [most])
    conventional, recommended = np.array([limits(z_v) for z_v in teeth]).transpose(1, 2, 0)
    canvas = Canvas(svg.HALF, _HEIGHT)
    chart = Chart(canvas, (0, most), [*conventional.ravel(), *(point[1] for point in points)], y_name, _TOP, _BOTTOM)
    for (low, high), colour, dash in ((conventional, svg.SOFT, svg.DASHED), (recommended, _GREEN, None)):
        chart.band(teeth, low, high, colour)
        chart.curve(teeth, low, colour, dash)
        chart.curve(teeth, high, colour, dash)
    for n, (z_v, x, name, colour) in enumerate(sorted(points, key=lambda point: -point[1])):
        chart.mark(z_v, x, f"{name}: {number(round(x, 3))}", colour, below=bool(n))
    chart.legend([("conventional", svg.SOFT, svg.DASHED), ("recommended", _GREEN, None)])
    chart.name_x(x_name)
    return canvas


def dynamic_figure(result: MeshResult, options: RatingOptions) -> Html | None:
    rating = result.rating
    if not (rating and "K_v" in rating):
        return None
    speeds, factors = dynamic_curve(result.mesh, result.duty, options)
    if not (speeds and math.isfinite(sum(factors))):
        return None
    canvas = Canvas(svg.HALF, _HEIGHT)
    shown = [1.0, 1.01, rating["K_v"], *factors]
    chart = Chart(canvas, (0.0, speeds[-1]), shown, "Dynamic factor K_v", _TOP, _BOTTOM)
    if rating["n_E1"] > speeds[-1] / 20:
        canvas.line(chart.at(rating["n_E1"], chart.y), svg.RED, svg.DASHED)
        canvas.text(chart.at(rating["n_E1"], chart.y[0]) + 5 - 12j, typeset("resonance n_E1"), "start", svg.RED)
    chart.curve(speeds, factors, svg.BLUE)
    canvas.dot(chart.at(result.duty.speed, rating["K_v"]), radius=4.5)
    label = f"in service: {number(rating['K_v'])} at {number(result.duty.speed)} rpm"
    start = complex(chart.right - svg.LETTER * len(label), _TOP - 17)
    canvas.dot(start - 9, radius=4.5)
    canvas.text(start, label, "start")
    chart.name_x("Speed, rpm")
    caption = [prose("K_v against the speed of "), result.gears[0]]
    caption += [" relative to the carrier" * (result.duty.arrangement != "pair"), ", at constant torque."]
    caption += [" The mark is the given factor, which the rating uses."] * (rating.values["K_v"].origin == "given")
    return figure(canvas, caption, "dynamic factor")
