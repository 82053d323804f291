"""Two views of a drivetrain, drawn from its placements: along the largest gear's axis, and through the axes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.spatial import ConvexHull

from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.elements.shaft import Shaft
from gearcad.geometry.placement import Array, Placement
from gearcad.geometry.rack import Rack
from gearcad.geometry.toothed import Toothed
from gearcad.report.markup import Html
from gearcad.report.plots import svg
from gearcad.report.plots.silhouettes import CIRCLE, Silhouette, silhouette
from gearcad.report.plots.svg import Canvas, View, figure, short
from gearcad.report.sheets import alike

_TALLEST, _TALLEST_GEARS, _GAP, _LABEL_ROOM = 340, 250, 70, 30  # px
_ALIGNED = 0.02  # of a cosine


@dataclass
class _Drawn:
    """One part in one view, in mm."""

    name: str
    colours: tuple[str, str]
    areas: list[Any]
    holes: list[Any] = field(default_factory=list)
    chains: list[Any] = field(default_factory=list)
    spot: complex | None = None  # where its leader ends, if its widest edge may be covered

    @property
    def points(self) -> Any:
        return np.concatenate(self.areas)

    def turned(self) -> _Drawn:
        """By a right angle, clockwise."""
        areas, holes, chains = ([-1j * loop for loop in loops] for loops in (self.areas, self.holes, self.chains))
        return _Drawn(self.name, self.colours, areas, holes, chains, self.spot and -1j * self.spot)


def scheme_figure(drivetrain: Drivetrain) -> Html:
    gears = drivetrain.parts_of(Toothed)
    if not gears:
        return Html()
    shapes = {part.name: shape for part in drivetrain.parts if (shape := silhouette(part.item))}
    parts = [part for part in drivetrain.parts if part.name in shapes]
    parts.sort(key=lambda part: (shapes[part.name].layer, -shapes[part.name].radius))
    colours = {name: (shape.fill, svg.SOFT) for name, shape in shapes.items()}
    for n, equals in enumerate(alike(gears, lambda part: part.item)):
        colours |= {part.name: (svg.FILLS[n % 2], svg.LINES[n % 2]) for part in equals}
    along, through = _frames(gears, shapes)
    shown = [
        (along, [part for part in parts if shapes[part.name].in_end_view]),
        (through, [part for part in parts if not _behind(part, gears, through)]),
    ]
    views = [[_project(part, shapes[part.name], frame, colours[part.name]) for part in some] for frame, some in shown]
    tallest = _TALLEST if drivetrain.parts_of(Shaft) else _TALLEST_GEARS
    upright = [[part.turned() for part in view] for view in views]
    views = upright if _fitted(upright, tallest)[0] > 0.99 * _fitted(views, tallest)[0] else views
    scale, boxes = _fitted(views, tallest)
    sizes = [high - low for low, high in boxes]
    canvas = Canvas(svg.FULL, scale * max(size.imag for size in sizes) + 2 * _LABEL_ROOM)
    left = (svg.FULL - _GAP - scale * sum(sizes).real) / 2
    for drawn, (low, high) in zip(views, boxes, strict=True):
        view = View(complex(left - scale * low.real, canvas.height / 2 + scale * (low + high).imag / 2), scale)
        _paint(canvas, view, drawn)
        left += scale * (high - low).real + _GAP
    _label(canvas, view, views[1])
    caption = "The parts as placed, to scale and simplified: along an axis, and in the plane of the axes."
    return figure(canvas, caption, "scheme")


def _fitted(views: Sequence[Sequence[_Drawn]], tallest: float) -> tuple[float, list[tuple[complex, complex]]]:
    """The scale at which the views fit side by side, and the corners of each."""
    boxes = [_box(np.concatenate([part.points for part in view])) for view in views]
    sizes = [high - low for low, high in boxes]
    return min((svg.FULL - _GAP - 20) / sum(sizes).real, tallest / max(size.imag for size in sizes)), boxes


def _middle(part: Part[Any]) -> Array:
    return part.placement.point((0.0, 0.0, part.item.width / 2))


def _frames(gears: Sequence[Part[Any]], shapes: dict[str, Silhouette]) -> tuple[Placement, Placement]:
    """The frames whose XY planes are the two views. In both, X runs towards the largest gear from its mate."""
    largest = max(gears, key=lambda part: shapes[part.name].radius)
    axis, across = largest.placement.axis, np.array(largest.placement.x_axis)
    for other in gears:
        offset = (
            other.placement.direction((1, 0, 0)) if isinstance(other.item, Rack) else _middle(largest) - _middle(other)
        )
        if np.linalg.norm(radial := offset - axis * (offset @ axis)) > 1e-3:
            across = radial / np.linalg.norm(radial)
            break
    origin, normal = tuple(_middle(largest)), np.cross(axis, across)
    return Placement(origin, tuple(axis), tuple(across)), Placement(origin, tuple(normal), tuple(across))


def _behind(part: Part[Any], gears: Sequence[Part[Any]], frame: Placement) -> bool:
    """Whether it repeats a gear, as a planet does, away from the plane of the section."""
    first = next((gear for gear in gears if gear.item == part.item), part)
    return first is not part and abs(frame.local(_middle(part))[2] - frame.local(_middle(first))[2]) > 1e-3


def _project(part: Part[Any], shape: Silhouette, frame: Placement, colours: tuple[str, str]) -> _Drawn:
    placed = frame.inverse() @ part.placement

    def flat(plane: Any, z: Any) -> Any:
        plane, z = np.broadcast_arrays(plane, z)
        points = placed.point(np.stack([plane.real.ravel(), plane.imag.ravel(), z.ravel()], axis=1))
        return points[:, 0] + 1j * points[:, 1]

    facing, meridian = abs(placed.z_axis[2]), np.array(shape.meridian)
    if shape.face and shape.prism and facing <= 1 - _ALIGNED:
        return _Drawn(part.name, colours, [_hull(flat(shape.face()[0][0][:, None], [0.0, shape.prism]))])
    if facing > 1 - _ALIGNED:
        areas, holes = shape.face() if shape.face else ([shape.radius * CIRCLE], [])
        chains = [radius * CIRCLE for radius, _ in shape.pitch[:1]]
        areas, holes, chains = ([flat(loop, 0.0) for loop in loops] for loops in (areas, holes, chains))
        return _Drawn(part.name, colours, areas, holes, chains)
    if facing > _ALIGNED:
        return _Drawn(part.name, colours, [_hull(flat(meridian[:, :1] * CIRCLE, meridian[:, 1:]))])
    outward = complex(*(placed.matrix[2, :2])) * 1j
    halves = [flat(way * outward * meridian[:, 0], meridian[:, 1]) for way in (1, -1)]
    if meridian[:, 0].min() == 0:
        halves = [np.concatenate([halves[0][1:-1], halves[1][-2:0:-1]])]
    pitch = np.reshape(shape.pitch, (-1, 2))
    chains = [flat(way * outward * pitch[:, 0], pitch[:, 1]) for way in (1, -1)]
    low, high = meridian[:, 1].min(), meridian[:, 1].max()
    axis = flat(0j, np.array([low, high]) + np.array([-0.04, 0.04]) * (high - low))
    spot = 0.93 * axis[0] + 0.07 * axis[1] if isinstance(part.item, Shaft) else None
    return _Drawn(part.name, colours, halves, [], [*chains, axis] if shape.in_end_view else [], spot)


def _hull(points: Any) -> Any:
    return points[ConvexHull(np.column_stack([points.real, points.imag]), qhull_options="QJ").vertices]


def _box(points: Any) -> tuple[complex, complex]:
    return complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())


def _paint(canvas: Canvas, view: View, drawn: Sequence[_Drawn]) -> None:
    for part in drawn:
        for loops, fill in ((part.areas, part.colours[0]), (part.holes, "#fff")):
            for loop in loops:
                canvas.line(view(loop), part.colours[1], fill=fill, fill_opacity=0.9, stroke_width=0.8)
    for part in drawn:
        for chain in part.chains:
            canvas.line(view(chain), part.colours[1], "9 2 2 2", stroke_width=0.5)


def _label(canvas: Canvas, view: View, drawn: Sequence[_Drawn]) -> None:
    """Names in a row above and a row below, each with a leader to its part."""
    rows: dict[int, list[tuple[complex, str]]] = {-1: [], 1: []}
    for rank, part in enumerate(sorted(drawn, key=lambda part: -round(sum(_box(part.points)).imag, 3))):
        side = -1 if 2 * rank < len(drawn) else 1
        # A leader ends on the edge that faces its row. The share varies, so that stacked parts get their own lines.
        corners = max(map(view, part.areas), key=lambda area: (side * area.imag).max())
        low, high = _box(corners[side * corners.imag > (side * corners.imag).max() - 0.5])
        on_edge = low + (high - low) * (0.5, 0.2, 0.8)[rank % 3] - 1.5j * side
        rows[side].append((on_edge if part.spot is None else view(part.spot), short(part.name)))
    for side, row in rows.items():
        row.sort(key=lambda entry: entry[0].real)
        widths = np.array([svg.LETTER * len(name) + 10 for _, name in row])
        kept = int(np.searchsorted(np.cumsum(widths), canvas.width))
        middles = _spread([anchor.real for anchor, _ in row[:kept]], widths[:kept], canvas.width)
        for (anchor, name), x in zip(row, middles, strict=False):
            point = complex(x, 9 if side < 0 else canvas.height - 9)
            canvas.line([anchor, point - 8j * side], svg.SOFT, stroke_width=0.6)
            canvas.dot(anchor, radius=2)
            canvas.text(point, name)


def _spread(wanted: Sequence[float], widths: Array, room: float) -> Array:
    """Middles near the wanted ones, at which labels of these widths stay apart and within the room."""
    packed = np.cumsum(widths) - widths / 2
    slack = np.asarray(wanted) - packed
    slack = (np.maximum.accumulate(slack) + np.minimum.accumulate(slack[::-1])[::-1]) / 2
    return packed + np.clip(slack, 0.0, room - widths.sum())
