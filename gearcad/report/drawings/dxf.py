"""A sheet as DXF. Model space is 1:1, so that the frame is scaled; the layout "Sheet" prints it at its true size."""

from __future__ import annotations

import cmath
import io
import math
import re
from typing import Any

import numpy as np
from ezdxf import filemanagement, units, zoom

from gearcad.report.drawings.dimensions import TEXT_GAP
from gearcad.report.drawings.lettering import FONT_FILE, NORMAL, width_of
from gearcad.report.drawings.marks import ARROW, LAYERS, Dimension, Hatch, Line, Points, Text
from gearcad.report.drawings.sheet import Page

_STYLE = "LETTERING"
# DXF has no escape for %%c, \U+00D8 and their like that all readers know, so such a text is split within them.
_CODES = re.compile(r"(?<=%)(?=%)|(?<=\\)(?=[UuMm]\+)")
_TYPES = {"linear": 0, "radius": 4, "angle": 5}
_OWN_BLOCK, _TEXT_PLACED = 32, 128
_ON_ARC = 2e-4  # of a segment's length


def dxf(page: Page) -> bytes:
    document, size = _document(page), 1 / page.scale
    space = document.modelspace()
    for mark in page.marks:
        if isinstance(mark, Dimension):
            _add_dimension(document, mark, size)
        else:
            _add(space, mark, size)
    corner = _pair(page.size * size)
    space.reset_extents((0, 0, 0), (*corner, 0))
    zoom.window(space, (0, 0), corner)
    document.layouts.rename("Layout1", "Sheet")
    layout, paper = document.paperspace("Sheet"), _pair(page.size)
    layout.page_setup(size=paper, margins=(0, 0, 0, 0), units="mm", name=f"ISO_{page.paper}")
    layout.add_viewport(
        _pair(page.size / 2), paper, _pair(page.size * size / 2), corner[1], dxfattribs={"layer": "VIEWPORT"}
    )
    text = io.StringIO()
    document.write(text)
    return text.getvalue().encode()


def _document(page: Page) -> Any:
    document = filemanagement.new("R2010", units=units.MM)
    for name, value in (("$LTSCALE", 1 / page.scale), ("$PSLTSCALE", 0), ("$LWDISPLAY", 1), ("$MEASUREMENT", 1)):
        document.header[name] = value
    document.styles.add(_STYLE, font=FONT_FILE.name)
    for name, layer in LAYERS.items():
        if layer.linetype not in document.linetypes:
            pattern = [length * (-1) ** n for n, length in enumerate(layer.dashes)]
            document.linetypes.add(layer.linetype, [sum(layer.dashes), *pattern], description="ISO 128-2")
        document.layers.add(name, color=layer.colour, linetype=layer.linetype, lineweight=round(100 * layer.width))
    document.layers.add("VIEWPORT", plot=False)
    sizes = {"dimtxt": NORMAL, "dimasz": ARROW, "dimexe": 1.5, "dimexo": 0, "dimgap": TEXT_GAP}
    style = {**sizes, "dimscale": 1 / page.scale, "dimlfac": 1, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1}
    for digits in {mark.digits for mark in page.marks if isinstance(mark, Dimension)}:
        figures = {"dimdec": digits, "dimadec": digits, "dimzin": 8, "dimazin": 2, "dimdsep": ord(".")}
        document.dimstyles.new(f"ISO-{digits}", dxfattribs={**style, **figures, "dimtxsty": _STYLE})
    return document


def _pair(point: complex) -> tuple[float, float]:
    return float(point.real), float(point.imag)


def _add(layout: Any, mark: Line | Text | Hatch, size: float) -> None:
    attributes: dict[str, Any] = {"layer": mark.layer}
    if isinstance(mark, Text):
        at = mark.at
        attributes |= {"style": _STYLE, "height": mark.height * size, "rotation": mark.degrees}
        for piece in _CODES.split(mark.text):
            # A caret starts a control code, and may not end a text.
            layout.add_text(
                piece.replace("^", "^ ") + " " * piece.endswith("^"),
                dxfattribs={**attributes, "insert": _pair(at * size)},
            )
            at += mark.along * width_of(piece, mark.height)
    elif isinstance(mark, Hatch):
        hatch = layout.add_hatch(color=256, dxfattribs=attributes)
        if mark.spacing:
            offset = _pair(cmath.rect(mark.spacing * size, math.radians(mark.angle + 90)))
            hatch.set_pattern_fill("ANSI31", color=256, definition=[[mark.angle, (0, 0), offset, []]])
            hatch.dxf.pattern_angle, hatch.dxf.pattern_scale = mark.angle - 45, mark.spacing * size / 3.175
        for number, ring in enumerate(mark.rings):
            hatch.paths.add_polyline_path(with_arcs(ring * size)[:-1], flags=0 if number else 1)
    elif mark.solid:
        layout.add_solid([_pair(point * size) for point in mark.points[:3]], dxfattribs=attributes)
    else:
        _add_line(layout, mark.points * size, attributes)


def _add_line(layout: Any, points: Points, attributes: dict[str, Any]) -> None:
    if len(points) == 2:
        layout.add_line(_pair(points[0]), _pair(points[1]), dxfattribs=attributes)
        return
    closed = abs(points[0] - points[-1]) < 1e-9 * np.abs(points).max()
    if closed and len(points) > 12:
        centre = _centre(*points[[0, len(points) // 3, 2 * len(points) // 3]])
        radii = np.abs(points - centre)
        if np.ptp(radii) < 1e-6 * radii[0] and np.abs(np.diff(points)).max() < 0.6 * radii[0]:
            layout.add_circle(_pair(centre), float(radii[0]), dxfattribs=attributes)
            return
    corners = with_arcs(points)
    polyline = layout.add_lwpolyline([], close=closed, dxfattribs=attributes)
    # Appending corner by corner takes quadratic time.
    polyline.lwpoints.extend([(x, y, 0.0, 0.0, bulge) for x, y, bulge in (corners[:-1] if closed else corners)])
    polyline.set_flag_state(128, True)  # dashes run on round the corners


def _centre(a: Any, b: Any, c: Any) -> complex:
    ratio = (c - a) / (b - a) if b != a else 0j
    return complex(a + (b - a) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)) if ratio.imag else complex(a)


def with_arcs(points: Points) -> list[tuple[float, float, float]]:
    """Corners (x, y, bulge). Three or more equal segments that turn equally, and by little, become one arc."""
    points = points[np.r_[True, np.diff(points) != 0]]
    steps = np.diff(points)
    ratios = (steps[1:] / steps[:-1]).tolist()
    corners, start = [], 0
    while start < len(points):
        count, turn = 1, cmath.phase(ratios[start]) if start < len(ratios) else 0.0
        if 1e-4 < abs(turn) < 0.55:
            even = cmath.rect(1.0, turn)
            while (
                start + count <= len(ratios)
                and abs(ratios[start + count - 1] - even) < _ON_ARC
                and count * abs(turn) < 3
            ):
                count += 1
        count = count if count >= 3 else 1
        corners.append((*_pair(points[start]), math.tan(count * turn / 4) if count > 1 else 0.0))
        start += count
    return corners


def _add_dimension(document: Any, dimension: Dimension, size: float) -> None:
    """The entity holds the measured points, so that CAD can edit it; its block holds it as it was laid out."""
    block = document.blocks.new_anonymous_block("D")
    for mark in dimension.marks:
        _add(block, mark, size)
    label = next(mark for mark in dimension.marks if isinstance(mark, Text))
    names = {
        "linear": ("defpoint2", "defpoint3", "defpoint"),
        "radius": ("defpoint", "defpoint4"),
        "angle": ("defpoint2", "defpoint3", "defpoint4", "defpoint"),
    }[dimension.kind]
    attributes: dict[str, Any] = {name: _pair(at * size) for name, at in zip(names, dimension.anchors, strict=True)}
    attributes |= {
        "layer": label.layer,
        "dimstyle": f"ISO-{dimension.digits}",
        "dimtype": _TYPES[dimension.kind] | _OWN_BLOCK | _TEXT_PLACED,
        "geometry": block.name,
        # CAD writes the R of a radius itself.
        "text": dimension.template.replace("R<>", "<>") if dimension.kind == "radius" else dimension.template,
        "text_midpoint": _pair(label.points[:4].mean() * size),
    }
    if dimension.kind == "linear":
        attributes["angle"] = math.degrees(cmath.phase(dimension.along))
    document.modelspace().new_entity("DIMENSION", attributes)
