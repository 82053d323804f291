"""A sheet as PDF, at its true size and with text that can be searched and copied."""

from __future__ import annotations

import cmath
import io
import math
import warnings
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import matplotlib
import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.backends.backend_pdf import FigureCanvasPdf
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from gearcad.report.drawings.lettering import EM, FONT_FILE, fallback_family
from gearcad.report.drawings.marks import LAYERS, Hatch, Line, Points, Text, chains, flat, xy
from gearcad.report.drawings.sheet import Page

_POINTS = 72 / 25.4  # in a mm


def pdf(page: Page) -> bytes:
    content = io.BytesIO()
    settings: Any = {"pdf.fonttype": 3, "pdf.use14corefonts": False, "path.simplify": False, "savefig.bbox": None}
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        # A letter that no installed font has is drawn as a box; the DXF still holds it.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure = Figure(figsize=(page.size.real / 25.4, page.size.imag / 25.4), frameon=False)
        figure.add_artist(_Sheet(page))
        about = {"Title": page.name, "Creator": "gearcad", "CreationDate": None}
        FigureCanvasPdf(figure).print_pdf(content, metadata=about)
    return content.getvalue()


class _Sheet(Artist):
    """Draws each layer as one path, which is far quicker than an artist for each mark."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self.page = page

    def draw(self, renderer: Any) -> None:
        strokes: dict[str, list[Points]] = defaultdict(list)
        fills: list[Sequence[Points]] = []
        pen, to_points = renderer.new_gc(), Affine2D().scale(_POINTS)
        pen.set_joinstyle("round")
        for mark in flat(self.page.marks):
            if isinstance(mark, Text):
                at = mark.at * _POINTS
                renderer.draw_text(pen, at.real, at.imag, mark.text, _font(mark), mark.degrees)
            elif isinstance(mark, Line):
                (fills.append([mark.points]) if mark.solid else strokes[mark.layer].append(mark.points))
            elif mark.spacing:
                strokes[mark.layer] += _hatching(mark)
            else:
                fills.append(mark.rings)
        pen.set_linewidth(0)
        for rings in fills:
            renderer.draw_path(pen, _path(rings), to_points, (0, 0, 0))
        for name, lines in strokes.items():
            layer = LAYERS[name]
            pen.set_linewidth(layer.width * _POINTS)
            pen.set_dashes(0, [length * _POINTS for length in layer.dashes] or None)
            pen.set_capstyle("butt" if layer.dashes else "round")
            if lines:
                renderer.draw_path(pen, _path(lines), to_points)


def _font(text: Text) -> FontProperties:
    size = text.height * EM * _POINTS
    if others := sorted({family for letter in set(text.text) if (family := fallback_family(letter))}):
        return FontProperties(family=["DejaVu Sans", *others], size=size)
    return FontProperties(fname=FONT_FILE, size=size)


def _path(lines: Sequence[Points]) -> Path:
    codes = np.full(sum(map(len, lines)), Path.LINETO)
    codes[np.cumsum([0, *map(len, lines[:-1])])] = Path.MOVETO
    return Path(xy(np.concatenate(lines)), codes)


def _hatching(hatch: Hatch) -> Iterable[Points]:
    """As in DXF, one line of the pattern runs through the origin."""
    way = cmath.rect(1.0, math.radians(hatch.angle))
    turned = hatch.points / way
    first, last = turned.imag.min() / hatch.spacing, turned.imag.max() / hatch.spacing
    levels = np.arange(math.ceil(first), last) * hatch.spacing
    if not len(levels):
        return []
    lines = way * (1j * levels[:, None] + np.array([turned.real.min() - 1, turned.real.max() + 1]))
    region = shapely.make_valid(shapely.Polygon(xy(hatch.rings[0]), [xy(ring) for ring in hatch.rings[1:]]))
    return chains(shapely.intersection(shapely.multilinestrings(xy(lines)), region))
