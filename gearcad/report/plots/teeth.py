"""The teeth in mesh, and the rack that generates a root."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from typing import Any

import numpy as np

from gearcad.drivetrain.results import MeshResult
from gearcad.findings import Sheet
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.flank import involute_piece, sample
from gearcad.geometry.gear import Gear
from gearcad.geometry.hobbing import Hob
from gearcad.geometry.involute import roll_length
from gearcad.report.markup import Html, number, prose
from gearcad.report.plots import svg
from gearcad.report.plots.engagement import engagement
from gearcad.report.plots.svg import Canvas, View, figure, short, typeset

_HEIGHT = 290
_TANGENT = math.radians(30)
# Beyond this many virtual teeth a bevel gear is a crown gear, whose root is the rack's own.
_MOST_VIRTUAL_TEETH = 1e4


def mesh_figure(result: MeshResult) -> Html:
    engaged = engagement(result.mesh)
    start, end = engaged.path[0], engaged.path[-1]
    width = max(9.5 * engaged.module, 1.25 * abs((end - start).real), 2.2 * abs((end - start).imag))
    canvas = Canvas(svg.HALF, _HEIGHT)
    scale = canvas.width / width
    view = View(complex(canvas.width, canvas.height) / 2 - scale * np.conj(start + end) / 2, scale)
    count = math.ceil((width / 2 + abs(start + end) / 2) / (math.pi * engaged.module)) + 1
    for teeth, fill, colour in zip(engaged.teeth, svg.FILLS, svg.LINES, strict=True):
        canvas.line(view(teeth.body(count)), None, fill=fill, fill_opacity=0.85)
        canvas.line(view(teeth.outline(count)), colour, stroke_width=1.3)
    for teeth, colour in zip(engaged.teeth, svg.LINES, strict=True):
        canvas.line(view(teeth.arc(teeth.rolling, count)), colour, svg.CHAIN, stroke_width=0.7)
        if teeth.base:
            canvas.line(view(teeth.arc(teeth.base, count)), colour, "2 3", stroke_width=0.7)
    canvas.line(view(engaged.path), svg.RED, stroke_width=2)
    if engaged.single:
        canvas.line(view(np.array(engaged.single)), svg.RED, stroke_width=4)
    for letter, point in (("A", start), *zip("BD", engaged.single, strict=False), ("E", end)):
        canvas.dot(view(point), svg.RED)
        canvas.text(view(point) - 4 - 13j, letter, colour=svg.RED)
    canvas.dot(view(0j))
    canvas.text(view(0j) + 5 + 14j, "C")
    canvas.text(complex(8, _HEIGHT - 12), short(result.gears[0]), "start", svg.BLUE)
    canvas.text(8 + 12j, short(result.gears[1]), "start", svg.ORANGE)
    _scale_bar(canvas, scale)
    caption = f"The teeth in {engaged.section}. Contact runs from A to E; C is the pitch point."
    caption += " Between B and D this section has one pair in contact." * bool(engaged.single)
    caption += " Base circles are dotted." * bool(engaged.teeth[0].base)
    return figure(canvas, caption, "teeth in mesh")


def virtual_hob(gear: Any) -> tuple[Hob, float] | None:
    """The rack that cuts the gear's virtual spur gear, and that gear's addendum; None if no rack cuts it."""
    if isinstance(gear, Gear) and isinstance(gear.tool, Hob):
        return replace(gear.tool, z=gear.z_n, beta=0.0), (gear.d_a - gear.d) / 2  # type: ignore[arg-type]
    if isinstance(gear, BevelGear) and 0 < gear.z_v < _MOST_VIRTUAL_TEETH:
        mean, shift = gear.m_m / gear.module, gear.shift * gear.m_m
        sizes = gear.m_m, gear.alpha_n, 0.0, shift, gear.h_f * mean + shift, gear.rho_fP * mean
        return Hob(gear.z_v, *sizes), gear.h_a * mean  # type: ignore[arg-type]
    return None


def tangent_point(hob: Hob) -> complex | None:
    """Where the drawn fillet runs at 30° to the tooth's centre line, which is +Y."""
    points = _upright(*sample(hob.root()[:1], 400))
    slopes = np.angle(np.diff(points) / 1j)
    middles = (points[1:] + points[:-1]) / 2
    passed = np.flatnonzero((slopes[:-1] >= _TANGENT) & (slopes[1:] < _TANGENT))
    return complex(middles[passed[0]] + middles[passed[0] + 1]) / 2 if len(passed) else None


def root_figure(gear: Any, name: str, index: int = 0, rating: Sheet | None = None) -> Html | None:
    """`index` is the gear's place in the mesh that `rating` belongs to."""
    if not (cut := virtual_hob(gear)):
        return None
    hob, addendum = cut
    flank = right_flank(hob, addendum)
    root, tip = flank[0].imag, flank[-1].imag
    canvas = Canvas(svg.HALF, _HEIGHT)
    scale = min(canvas.width / (5.4 * hob.m_n), 0.7 * _HEIGHT / max(tip - root, hob.m_n))
    view = View(complex(0.36 * canvas.width, 0.86 * _HEIGHT + scale * root), scale)
    tooth = np.concatenate([-np.conj(flank), flank[::-1]])
    turns = [cmath.rect(1.0, -math.tau / hob.z * n) for n in (-1, 0, 1, 2)[: max(int(hob.z), 2)]]
    row = np.concatenate([tooth * turn for turn in turns])
    canvas.line(view(np.append(row, row[[-1, 0]] * max(1 - 6 * hob.m_n / root, 0.0))), None, fill=svg.FILLS[index])
    reach = abs(hob.centre_height) / math.tan(hob.alpha_n) + hob.m_n
    for travel in np.linspace(-1.0, 1.0, 15) * min(reach, 0.7 * hob.r):
        canvas.line(view(rolled_tool(hob, travel)), svg.SOFT, stroke_width=0.5, stroke_opacity=0.6)
    canvas.line(view(rolled_tool(hob, 0.0)), stroke_width=1.2)
    canvas.line(view(row), svg.LINES[index], stroke_width=1.6)
    canvas.line(view(np.array([root - hob.m_n / 4, tip + hob.m_n / 4]) * 1j), svg.SOFT, svg.CHAIN, stroke_width=0.7)
    virtual = isinstance(gear, BevelGear) or gear.helix_angle
    caption = [f"The rack generating the root of {name}"]
    caption += [f", on the virtual spur gear of {number(hob.z)} teeth." if virtual else "."]
    if (touch := tangent_point(hob)) is not None:
        _draw_section(canvas, view, touch, hob.m_n)
        caption += [" The 30° tangents touch at the critical section."]
        if rating and "h_Fe" in rating and "s_Fn" in rating:
            s_Fn, h_Fe, alpha = (rating[symbol][index] for symbol in ("s_Fn", "h_Fe", "alpha_Fen"))
            _draw_load(canvas, view, flank, touch.imag, h_Fe, math.radians(alpha))
            caption += [prose(f" As rated, s_Fn = {number(s_Fn)} mm and h_Fe = {number(h_Fe)} mm.")]
    _scale_bar(canvas, scale)
    return figure(canvas, caption, "generated root")


def _upright(radii: Any, angles: Any) -> Any:
    return radii * 1j * np.exp(-1j * angles)


def right_flank(hob: Hob, addendum: float) -> Any:
    """The right flank, from the root to the tip."""
    root = hob.root()
    r_b, psi_b, _ = hob.flank_involute(hob.alpha_n, hob.protuberance)
    form = max(float(root[-1].polar(1.0)[0]), r_b)
    rolls = roll_length(2 * form, 2 * r_b), roll_length(2 * max(hob.r + addendum, form), 2 * r_b)
    radii, angles = sample((*root, involute_piece("involute", r_b, psi_b, rolls)), 24)
    return _upright(radii, np.maximum(angles, 0.0))


def rolled_tool(hob: Hob, travel: float) -> Any:
    """One tooth of the rack, rolled by `travel` from the middle of the space to the right of the tooth."""
    alpha = hob.protuberance_angle if hob.protuberance else hob.alpha_n
    theta = np.linspace(0.0, math.pi / 2 - alpha, 8)
    rounding = complex(hob.half_tip, hob.centre_height) - 1j * hob.tip_radius * np.exp(1j * theta)
    rise = np.linspace(rounding[-1].imag, hob.shift + hob.m_n, 12 if hob.protuberance else 2)[1:] - hob.centre_height
    across = np.maximum(
        (hob.tip_radius - hob.protuberance) / math.cos(hob.alpha_n) + rise * math.tan(hob.alpha_n),
        hob.tip_radius / math.cos(alpha) + rise * math.tan(alpha),
    )
    side = np.concatenate([rounding, hob.half_tip + across + 1j * (hob.centre_height + rise)])
    points = np.concatenate([-np.conj(side[::-1]), side]) - travel + 1j * hob.r
    return points * cmath.rect(1.0, -travel / hob.r - math.pi / hob.z)


def _draw_section(canvas: Canvas, view: View, touch: complex, module: float) -> None:
    up = 1j * cmath.rect(1.0, _TANGENT)
    tangent = np.array([touch - 0.45 * module * up, touch + touch.real / math.sin(_TANGENT) * up])
    ends = view(np.array([-touch.conjugate(), touch]))
    for points in (view(tangent), view(-np.conj(tangent)), ends):
        canvas.line(points, svg.RED, stroke_width=1.1)
    for end in ends:
        canvas.dot(end, svg.RED)
    canvas.text(ends.mean() - 16 + 11j, typeset("s_Fn"), colour=svg.RED)
    canvas.text(view(tangent[1]) + 15 + 62j, "30°", colour=svg.RED)


def _draw_load(canvas: Canvas, view: View, flank: Any, section: float, arm: float, angle: float) -> None:
    """The force on the left flank, whose line crosses the centre line `arm` above the section."""
    crossing, outward = 1j * (section + arm), -cmath.rect(1.0, -angle)
    along_line = (-np.conj(flank) - crossing) / outward
    point = view(crossing + outward * along_line[np.argmin(np.abs(along_line.imag))].real)
    canvas.arrow(point + 48 * outward.conjugate(), point, stroke_width=1.6)
    canvas.text(point + 48 * outward.conjugate() - 11j, typeset("F_bn"))
    canvas.line([point, view(crossing)], dash="3 2", stroke_width=0.8)
    canvas.line(view(np.array([1j * section, crossing])), stroke_width=2)
    canvas.text(view(1j * (section + arm / 3)) - 5, typeset("h_Fe"), "end")


def _scale_bar(canvas: Canvas, scale: float) -> None:
    length = svg.ticks(0.0, 35 / scale, 1)[1]
    end = complex(canvas.width - 10, canvas.height - 10)
    canvas.line([end - scale * length - 4j, end - scale * length, end, end - 4j])
    canvas.text(end - scale * length - 5 - 3j, f"{number(length)} mm", "end")
