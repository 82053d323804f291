"""Closed outlines as DXF and SVG, in true millimetres, for laser and wire cutting."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape

Loop = Sequence[Sequence[float]]  # corners (x, y, bulge)
_MARGIN = 1.0  # mm
_STROKE = 0.05  # mm


def dxf(loops: Sequence[Loop], name: str) -> bytes:
    """One closed polyline with true arcs for each loop: the first on the layer OUTLINE, the others on HOLES."""
    import ezdxf.filemanagement
    import ezdxf.units
    import ezdxf.zoom

    drawing = ezdxf.filemanagement.new("R2000", units=ezdxf.units.MM)
    drawing.layers.add("OUTLINE", color=7)
    drawing.layers.add("HOLES", color=1)
    space = drawing.modelspace()
    for number, loop in enumerate(loops):
        polyline = space.add_lwpolyline([], close=True, dxfattribs={"layer": "HOLES" if number else "OUTLINE"})
        # Appending corner by corner takes quadratic time.
        polyline.lwpoints.extend([(x, y, 0.0, 0.0, bulge) for x, y, bulge in loop])
    left, bottom, right, top = _bounds(loops[0])
    space.reset_extents((left, bottom, 0), (right, top, 0))
    ezdxf.zoom.window(space, (left, bottom), (right, top))
    text = io.StringIO()
    drawing.write(text)
    return text.getvalue().encode("ascii")


def svg(loops: Sequence[Loop], name: str) -> bytes:
    """One closed path for each loop, seen from +Z. A user unit is a millimetre."""
    left, bottom, right, top = _bounds(loops[0])
    width, height = right - left + 2 * _MARGIN, top - bottom + 2 * _MARGIN
    title = escape("".join(c if c.isprintable() else " " for c in name))
    paths = "".join(f'<path d="{" ".join(_path(loop))}"/>\n' for loop in loops)
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.4f}mm" height="{height:.4f}mm" '
        f'viewBox="{left - _MARGIN:.4f} {-top - _MARGIN:.4f} {width:.4f} {height:.4f}">\n<title>{title}</title>\n'
        f'<g fill="none" stroke="black" stroke-width="{_STROKE}">\n{paths}</g>\n</svg>\n'
    ).encode()


def _sides(loop: Loop) -> Iterator[tuple[complex, complex, float]]:
    for (x0, y0, bulge), (x1, y1, _) in zip(loop, [*loop[1:], loop[0]], strict=True):
        yield complex(x0, y0), complex(x1, y1), bulge if abs(bulge) > 1e-9 else 0.0


def _arc(start: complex, end: complex, bulge: float) -> tuple[complex, float]:
    centre = (start + end) / 2 + 1j * (end - start) * (1 - bulge**2) / (4 * bulge)
    return centre, abs(start - centre)


def _path(loop: Loop) -> Iterator[str]:
    yield f"M{loop[0][0]:.6f},{-loop[0][1]:.6f}"
    for start, end, bulge in _sides(loop):
        if not bulge:
            yield f"L{end.real:.6f},{-end.imag:.6f}"
            continue
        # SVG finds the centre from the radius, which is ill-conditioned for a half circle; quarters are not.
        middle = [(start + end) / 2 - 0.5j * bulge * (end - start)] if abs(bulge) > 0.5 else []
        radius = _arc(start, end, bulge)[1]
        for point in (*middle, end):
            yield f"A{radius:.6f},{radius:.6f} 0 0 {int(bulge < 0)} {point.real:.6f},{-point.imag:.6f}"
    yield "Z"


def _bounds(loop: Loop) -> tuple[float, float, float, float]:
    points = []
    for start, end, bulge in _sides(loop):
        points.append(start)
        if bulge:
            centre, radius = _arc(start, end, bulge)
            extremes = (centre + radius * direction for direction in (1, 1j, -1, -1j))
            # An arc lies wholly on one side of its chord.
            points += [
                point for point in extremes if math.copysign(1, bulge) * ((point - start) / (end - start)).imag < 0
            ]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return min(xs), min(ys), max(xs), max(ys)
