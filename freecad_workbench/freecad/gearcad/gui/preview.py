"""A line drawing of the parts that a panel is about to make."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from typing import Any

import FreeCAD as App
import numpy as np

from freecad.gearcad import solids
from freecad.gearcad.gui.qt import QtCore, QtGui, QtWidgets
from freecad.gearcad.objects.parts import GEAR_COLOURS
from gearcad.drivetrain.meshes import find_contact
from gearcad.drivetrain.parts import Part
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import outline
from gearcad.geometry.placement import Array, Placement
from gearcad.geometry.rack import Rack
from gearcad.geometry.toothed import Toothed
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.shapes.bodies import shape_of
from gearcad.shapes.tree import Corner, arc_of

_CLOSE_UP_MODULES = 7.0
_FROM_THE_SIDE = Placement(z_axis=(0.0, 1.0, 0.0), x_axis=(0.0, 0.0, 1.0))


class Preview(QtWidgets.QWidget):
    """The whole on the left, and a close-up of the teeth on the right."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(140)
        self.paths: list[tuple[Any, bool]] = []
        self._close_up: Any = None

    def show_parts(self, parts: Sequence[Part[Any]]) -> None:
        """Flat teeth are seen along their axis; worms, shafts and bearings are cut lengthwise."""
        self.paths, self._close_up = [], None
        if parts:
            first, last = parts[0].item, parts[-1].item
            flat = isinstance(last, Toothed) and not isinstance(last, Worm)
            view = parts[-1].placement if flat else _FROM_THE_SIDE
            if flat and abs(view.axis[2]) > 1 - 1e-9:
                view = Placement()
            self.paths = [_path(part, view) for part in parts]
            if isinstance(first, Toothed):
                x, y, _ = view.local(_tooth_point(parts))
                size = _CLOSE_UP_MODULES * first.module
                self._close_up = QtCore.QRectF(x - size / 2, -y - size / 2, size, size)
        self.update()

    def paintEvent(self, event: Any) -> None:
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.Antialiasing)
        whole = QtCore.QRectF()
        for path, _ in self.paths:
            whole = whole.united(path.boundingRect())
        windows = [whole] if self._close_up is None else [whole, self._close_up]
        width = self.width() / len(windows)
        for number, window in enumerate(windows):
            box = QtCore.QRectF(number * width + 1, 1, width - 2, self.height() - 2)
            painter.fillRect(box, QtGui.QColor("#fafafa"))
            if self.paths:
                self._paint(painter, box, window)
        painter.end()

    def _paint(self, painter: Any, box: Any, window: Any) -> None:
        painter.save()
        painter.setClipRect(box)
        scale = 0.94 * min(box.width() / window.width(), box.height() / window.height())
        painter.translate(box.center())
        painter.scale(scale, scale)
        painter.translate(-window.center())
        for number, (path, closed) in enumerate(self.paths):
            colour = QtGui.QColor.fromRgbF(*GEAR_COLOURS[number if number < len(GEAR_COLOURS) else 1])
            painter.setPen(QtGui.QPen(colour.darker(200 if closed else 150), 0))
            painter.setBrush(QtGui.QBrush(colour) if closed else QtGui.QBrush())
            painter.drawPath(path)
        painter.restore()


def _tooth_point(parts: Sequence[Part[Any]]) -> Array:
    if len(parts) > 1 and (contact := find_contact(parts[0], parts[1])):
        return contact.point
    gear = parts[0].item
    return parts[0].placement.point((getattr(gear, "d", 0.0) / 2, 0.0, gear.width / 2))


def _path(part: Part[Any], view: Placement) -> tuple[Any, bool]:
    """The part's lines, and whether they are the loops of a section."""
    gear, within = part.item, view.inverse() @ part.placement
    closed = isinstance(gear, Gear | Rack) and abs(within.axis[2]) > 1 - 1e-9
    if closed:
        lines = [_loop_points(loop) for loop in outline(gear, tolerance=gear.module / 200)]
        # The section in the middle of the width, which two gears in mesh share.
        slide = gear.width / 2 * math.tan(math.radians(gear.helix_angle))
        within = (
            within.moved(y=slide) if isinstance(gear, Rack) else within.turned(math.degrees(gear.twist(gear.width / 2)))
        )
    else:
        shape = solids.evaluate(shape_of(gear))
        deflection, lengthwise = (
            shape.BoundBox.DiagonalLength / 3000,
            not isinstance(gear, Gear | BevelGear | WormWheel),
        )
        normal = App.Vector(*within.inverse().z_axis)
        wires = [wire for solid in shape.Solids for wire in solid.slice(normal, 1e-3)] if lengthwise else []
        closed = bool(wires) and all(wire.isClosed() for wire in wires)
        curves = wires if closed else [edge for edge in shape.Edges if not edge.Degenerated]
        lines = [np.array(curve.discretize(QuasiDeflection=deflection)) for curve in curves]
    path = QtGui.QPainterPath()
    for line in lines:
        path.addPolygon(QtGui.QPolygonF([QtCore.QPointF(x, -y) for x, y, _ in within.point(line).tolist()]))
    return path, closed


def _loop_points(loop: Sequence[tuple[float, float, float]]) -> Array:
    points = []
    for start, end in zip(loop, [*loop[1:], loop[0]], strict=True):
        points.append(complex(*start[:2]))
        if abs(start[2]) > 0.01:
            centre, spoke, angle = arc_of(Corner(*start), Corner(*end))
            chords = math.ceil(abs(angle) / 0.1)
            points += [centre + spoke * cmath.exp(1j * angle * n / chords) for n in range(1, chords)]
    return np.array([(point.real, point.imag, 0.0) for point in [*points, points[0]]])
