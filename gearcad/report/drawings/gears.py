"""The drawing of a gear (ISO 2203): an axial section, the view along the axis, and one that shows a helix."""

from __future__ import annotations

import cmath
import math
from typing import Any

import numpy as np
import shapely

from gearcad.drivetrain.parts import Part
from gearcad.drivetrain.results import Results
from gearcad.elements.keyways import key_section
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import outline
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.report.drawings import dimensions, symbols, tolerances
from gearcad.report.drawings.dimensions import DOWN, LEFT, RIGHT, UP, Size, diameter, stack
from gearcad.report.drawings.lettering import figure
from gearcad.report.drawings.marks import Block, arc
from gearcad.report.drawings.meridians import Round, bore_span, cone_corner, flattened, gap_diameter, meridian_of
from gearcad.report.drawings.sections import Figure, corners, gear_section, outside, paint
from gearcad.report.drawings.sheet import Drawing, least_size
from gearcad.report.drawings.tables import notes
from gearcad.report.drawings.tolerances import ASSUMED, Fits
from gearcad.report.drawings.tooth_data import kind_of, material_text, tooth_notes, tooth_table
from gearcad.report.drawings.view import View

FINISH_NOTE = "Other surfaces Ra 6.3*."


def gear_drawing(part: Part[Any], results: Results, name: str, quantity: int) -> Drawing:
    gear: Round = part.item
    fits, cut = Fits(), gear_section(gear)
    classes = {"tip": tip_fit(gear, fits), **_seat_fits(gear, fits)}

    def views(scale: float) -> Block:
        block = _section(View(scale), gear, cut, classes)
        # A plain disc needs no second view, and a large one gets a better scale without.
        holes = isinstance(gear, Gear) and gear.lightening_holes
        if gear.keyway or holes or _is_sector(gear) or gear.d * scale < 120:
            block = block.beside(_end_view(View(scale), gear, classes))
        if helix_angle(gear) and not getattr(gear, "internal", False):
            side = _side_view(View(scale), gear)
            block = block.above(side) if length > gear.d_a else block.beside(side)
        return block

    left, low, right, high = cut.faces.bounds
    length = right - left
    remarks = [*tooth_notes(gear), f"{tolerances.GENERAL_NOTE} {FINISH_NOTE}", tolerances.STAR_NOTE]
    panels = [tooth_table(part, results), *fits.tables(), notes(remarks)]
    extent = max(length, high - min(low, 0.0))
    return Drawing(
        name, kind_of(gear), views, extent, least_size(extent, gear.h, 80), panels, material_text(gear), quantity
    )


def tip_fit(gear: Round, fits: Fits) -> str:
    feature = "throat" if isinstance(gear, WormWheel) else "tip"
    return fits.add(feature, gear.d_a, tolerances.tip_class(gear), tolerances.basis_of(gear))


def _seat_fits(gear: Round, fits: Fits) -> dict[str, str]:
    """The classes of what centres the gear."""
    basis, classes = tolerances.basis_of(gear), {}
    if gear.bore:
        classes["seat"] = fits.add("bore", gear.bore, tolerances.bore_class(gear), basis)
    elif getattr(gear, "internal", False):
        classes["seat"] = fits.add("rim", _seat(gear), "h7", ASSUMED)
    elif _seat(gear):
        classes["seat"] = fits.add("shaft", _seat(gear), tolerances.shaft_class(gear), basis)
    if gear.bore and gear.keyway:
        classes["keyway"] = fits.add("keyway", key_section(gear.bore).b, "JS9", ASSUMED, sign="")
    return classes


def _seat(gear: Round) -> float:
    """The diameter whose axis is the datum; 0 for a plain disc."""
    if isinstance(gear, BevelGear):
        return gear.bore or gear.blank.hub_diameter
    return gear.body.rim_diameter if getattr(gear, "internal", False) else gear.bore or gear.body.hub_diameter


def _is_sector(gear: Round) -> bool:
    return isinstance(gear, Gear) and bool(gear.sector_teeth)


def helix_angle(gear: Round) -> float:
    """From the axis, in degrees; positive is right-handed."""
    if isinstance(gear, Worm | WormWheel):
        lead = math.degrees(gear.gamma)
        return gear.lead_sign * (90 - lead if isinstance(gear, Worm) else lead)
    return gear.helix_angle if isinstance(gear, Gear) else 0.0


def _section(view: View, gear: Round, cut: Figure, classes: dict[str, str]) -> Block:
    paint(view, [cut])
    left, _, right, _ = cut.faces.bounds
    view.axis(left, max(right, gear.apex_height) if isinstance(gear, BevelGear) else right)
    start, end = bore_span(gear)
    sizes: dict[complex, list[Size]] = {side: [] for side in (LEFT, RIGHT, UP, DOWN)}
    ring, seat = getattr(gear, "internal", False), _seat(gear)
    if seat and not (ring and _is_sector(gear)):
        x = start + gear.bore_chamfer if not gear.keyway else start
        sizes[LEFT].append(diameter(x, seat, classes["seat"], datum="A"))
    if isinstance(gear, BevelGear):
        _bevel_body(gear, sizes)
    else:
        _turned_body(view, gear, sizes)
    if ring and helix_angle(gear):
        # What is seen of a ring's teeth is their far side.
        middle = complex(gear.width / 2, gear.d_a / 6)
        if not _is_sector(gear):
            symbols.helix(
                view, middle, gear.width, gear.d_a / 2, -helix_angle(gear), getattr(gear, "double_helical", False)
            )
    datum = "A" if sizes[LEFT] and sizes[LEFT][0].datum else ""
    dimension_teeth(view, gear, classes["tip"], datum, sizes)
    if gear.bore:
        along = [complex(start + share * (end - start), -gear.bore / 2) for share in (0.7, 0.5, 0.85, 0.3)]
        symbols.roughness(view, along, 1 + 0.6j, "Ra 1.6*")
    if gear.bore and (size := gear.bore_chamfer):
        places = [complex(end - size / 2, side * (gear.bore + size) / 2) for side in (-1, 1)[: 2 - gear.keyway]]
        symbols.note(view, places, RIGHT, f"2× {figure(size)} × 45°")
    return view.finish()


def _turned_body(view: View, gear: Gear | Worm | WormWheel, sizes: dict[complex, list[Size]]) -> None:
    body, width, low = gear.body, gear.width, -0.5j
    edge = low * (body.rim_diameter if getattr(gear, "internal", False) else gear.d_f)
    if _is_sector(gear):
        sizes[UP].append(Size(-edge, width - edge))
        return
    sizes[DOWN].append(Size(edge, width + edge))
    if body.hub_diameter and (body.hub_start or body.hub_end != width or getattr(gear, "web_thickness", None)):
        hub = low * body.hub_diameter
        if gear.bore:
            sizes[LEFT].append(diameter(body.hub_start, body.hub_diameter))
        if not math.isclose(body.hub_end - body.hub_start, width) or body.hub_start:
            sizes[DOWN] += [Size(body.hub_start + hub, body.hub_end + hub), Size(body.hub_start + hub, edge)]
    if isinstance(gear, Gear) and gear.web_thickness:
        inset = (width - gear.web_thickness) / 2
        sizes[LEFT].append(diameter(0.0, body.rim_diameter))
        faces = [complex(z, body.rim_diameter / 2) for z in (0, inset, width - inset)]
        sizes[UP] += [Size(faces[0], faces[1]), Size(faces[1], faces[2])]
    if isinstance(gear, Gear) and gear.lightening_holes:
        for side in (-1, 1)[: 2 - gear.lightening_holes % 2]:
            inset, level = (width - (gear.web_thickness or width)) / 2, 0.5j * side * body.hole_circle
            view.axis(inset + level, width - inset + level)


def _bevel_body(gear: BevelGear, sizes: dict[complex, list[Size]]) -> None:
    back = [complex(z, -radius) for radius, z in gear.blank.back]
    front = complex(gear.bore_length, -(gear.bore or gear.blank.front[-1][0]) / 2)
    sizes[DOWN].append(Size(back[-1], front))
    if gear.blank.hub_diameter:
        sizes[DOWN].append(Size(back[-1], back[-2]))
    rims = {round(-2 * point.imag, 6): point.real for point in back[1:]}
    sizes[LEFT] += [diameter(x, size) for size, x in rims.items() if abs(size - _seat(gear)) > 1e-3]


def dimension_teeth(view: View, gear: Round, fit: str, datum: str, sizes: dict[complex, list[Size]] | None) -> None:
    """The toothed part's dimensions, with the body's `sizes`. On a shaft, which has its own, pass None."""
    meridian, on_shaft = meridian_of(gear), sizes is None
    sizes = sizes or {side: [] for side in (RIGHT, UP)}
    pitch = meridian.pitch
    flank = (
        [complex(np.interp(share, [0, 1], pitch[[0, -1]])) for share in (0.75, 0.25, 0.5)]
        if len(pitch) == 2
        else [complex(pitch[len(pitch) // 2])]
    )
    up: complex = UP
    chamfer = getattr(gear, "end_chamfer", 0.0)
    if isinstance(gear, BevelGear):
        crown, toe = (cone_corner(gear, distance, gear.delta_a) for distance in (gear.R_e, gear.R_i))
        back = 1j * gear.blank.back[-1][0]
        sizes[RIGHT].append(diameter(crown.real, gear.d_a, fit))
        sizes[UP] += [Size(back, crown), Size(back, gear.apex_height)]
        up = 1j * cmath.rect(1.0, -gear.delta)
        view.line([pitch[1], gear.apex_height, pitch[1].conjugate()], "CENTRE")
    elif isinstance(gear, WormWheel):
        sizes[RIGHT] += [
            diameter(gear.width / 2, gear.d_a, fit),
            diameter((gear.width + gear.toothed_width) / 2, gear.d_e),
        ]
        if gear.toothed_width < gear.width:
            sizes[RIGHT].append(diameter(gear.width, gear.d_f))
            corner = complex(gear.width - gear.toothed_width, gear.d_e) / 2
            sizes[UP].append(Size(corner, corner + gear.toothed_width))
        worm = complex(gear.width / 2, gear.a)
        view.cross(worm, 4 / view.scale)
        view.axis(worm.real - 0.5j * gear.d_e, worm)
        sizes[RIGHT].append(Size(worm.real, worm, "<>"))
        sizes[UP].append(Size(0.5j * gear.d_f, worm))
    elif on_shaft:
        shares = (0.5, 0.35, 0.65, 0.2, 0.8)
        dimensions.across(view, [diameter(gear.width * share, gear.d_a, fit) for share in shares])
    elif not _is_sector(gear):
        sizes[RIGHT].append(diameter(gear.width - chamfer, gear.d_a, fit))
    if isinstance(gear, Gear) and gear.centre_gap:
        near, far = (complex(z, gear.d_a / 2) for z in (gear.helix_width, gear.width - gear.helix_width))
        sizes[UP] += [Size(near - gear.helix_width, near), Size(near, far)]
        sizes[RIGHT].append(diameter(far.real, gap_diameter(gear)))
    if isinstance(gear, BevelGear):
        _cone_sizes(view, gear, crown, toe)
    for side, row in sizes.items():
        stack(view, side, row)
    if isinstance(gear, WormWheel):
        spread = math.asin(min(gear.throat_width, gear.toothed_width) / 2 / gear.r_k)
        places = [(worm, worm + cmath.rect(gear.r_k, share * spread - math.pi / 2)) for share in (-0.8, 0.8, -0.5, 0.5)]
        dimensions.radius(view, places)
    below = [] if _is_sector(gear) else [point.conjugate() for point in flank]
    if datum:
        star = "" if isinstance(gear, Gear) else "*"
        symbols.runout(view, flank, up, tolerances.runout_of(gear), datum, star)
    symbols.roughness(view, below or flank, up.conjugate() if below else up, tolerances.flank_finish(gear))
    if chamfer:
        out = -1 if getattr(gear, "internal", False) else 1
        edge = complex(chamfer / 2, gear.d_a / 2 - out * chamfer / 2)
        count = 4 if getattr(gear, "centre_gap", 0) else 2
        symbols.note(view, [edge], complex(-1, out), f"{count}× {figure(chamfer)} × 45°")


def _cone_sizes(view: View, gear: BevelGear, crown: complex, toe: complex) -> None:
    heel, small = (cone_corner(gear, distance, gear.delta).conjugate() for distance in (gear.R_e, gear.R_i))
    dimensions.aligned(view, Size(heel, small), -1j * cmath.rect(1.0, gear.delta))
    apex, reach = complex(gear.apex_height), abs(toe - gear.apex_height) * view.scale
    view.line([toe, apex], "THIN")
    radii = [reach * share for share in (0.8, 0.65, 0.9, 0.5)] + [
        abs(crown - apex) * view.scale + more for more in (10, 18, 30)
    ]
    dimensions.angle(view, apex, toe, apex - 1e-3 * gear.R_e, radii)


def _end_view(view: View, gear: Round, classes: dict[str, str]) -> Block:
    """From the left of the section, with the keyway at the top."""
    draw_face(view, gear)
    if gear.bore and gear.keyway:
        key, radius = key_section(gear.bore), gear.bore / 2
        floor, depth = 1j * (radius + key.t2), tolerances.keyway_depth_tolerance(gear.bore, "t2")
        stack(view, UP, [Size(floor - key.b / 2, floor + key.b / 2, f"<> {classes['keyway']}")])
        stack(view, RIGHT, [Size(-1j * radius, floor + key.b / 2, f"<> +{figure(depth)}/0")])
    if isinstance(gear, Gear) and gear.lightening_holes:
        body = gear.body
        stack(view, DOWN, [Size(-body.hole_circle / 2, body.hole_circle / 2, "Ø<>")])
        spokes = [1j * cmath.rect(1.0, -angle) for angle in body.hole_angles]
        spoke = max(spokes, key=lambda spoke: (spoke / (1 + 1j)).real)
        text = f"{gear.lightening_holes}× Ø{figure(body.hole_diameter)}, equally spaced"
        symbols.note(view, [spoke * (body.hole_circle + body.hole_diameter) / 2], spoke, text)
    if isinstance(gear, Gear) and gear.sector_teeth:
        _sector_sizes(view, gear, classes)
    return view.finish()


def draw_face(view: View, gear: Round, centre: complex = 0j, up: complex = UP, layer: str = "OUTLINE") -> None:
    """The gear seen from z < 0, with its +X pointing `up`."""

    def put(loop: Any) -> None:
        view.line(centre + up * flattened(loop).conj(), layer)

    whole = meridian_of(gear).whole
    if isinstance(gear, Gear) and gear.sector_teeth:
        for loop in outline(gear, tolerance=0.01 * gear.module):
            put(loop)
        start, end = _sector_angles(gear)
        view.line(centre + up * arc(0j, gear.d / 2, -end, end - start), "PITCH")
        view.axis(centre - up * gear.body.hub_diameter / 2, centre + up * whole.bounds[3])
        view.axis(centre - 1j * up * gear.body.hub_diameter / 2 - 1e-6, centre + 1j * up * gear.body.hub_diameter / 2)
        return
    seen = {round(2 * point.imag, 6) for point in corners(whole) if _seen_from_left(whole, point)}
    for size in seen:
        if not (gear.bore and gear.keyway and size < gear.bore + 2 * gear.bore_chamfer + 1e-4):
            view.circle(centre, size, layer)
    view.circle(centre, gear.d, "PITCH")
    view.cross(centre, max(seen))
    if gear.bore and gear.keyway:
        key = key_section(gear.bore)
        floor = complex(gear.bore / 2 + key.t2, key.b / 2)
        for radius in {gear.bore / 2, gear.bore / 2 + gear.bore_chamfer}:
            gap = math.asin(key.b / 2 / radius)
            rim = arc(0j, radius, gap, math.tau - 2 * gap).tolist()
            closing = [floor.conjugate(), floor, rim[0]] if radius == gear.bore / 2 else []
            view.line(centre + up * np.array(rim + closing), layer)
    if isinstance(gear, Gear) and gear.lightening_holes:
        view.circle(centre, gear.body.hole_circle, "CENTRE")
        for angle in gear.body.hole_angles:
            spoke, size = up * cmath.rect(0.5, -angle), gear.body.hole_diameter
            view.circle(middle := centre + spoke * gear.body.hole_circle, size, layer)
            view.axis(middle - spoke * size, middle + spoke * size)


def _seen_from_left(half: Any, corner: complex) -> bool:
    ray = shapely.LineString([(half.bounds[0] - 1, corner.imag), (corner.real, corner.imag)])
    return not ray.intersects(half.buffer(-1e-4))


def _sector_angles(gear: Gear) -> tuple[float, float]:
    """Of its two flat sides, from +X. Each runs to the foot of the first tooth that is left out."""
    assert gear.sector_teeth
    first, step = -((gear.sector_teeth - 1) // 2), math.tau / gear.teeth
    foot = float(gear.flank[0].polar(0.0)[1])
    return (first - 1) * step + foot, (first + gear.sector_teeth) * step - foot


def _sector_sizes(view: View, gear: Gear, classes: dict[str, str]) -> None:
    start, end = _sector_angles(gear)
    first, second = (1j * cmath.rect(gear.d_f / 2, -angle) for angle in (end, start))
    outer = max(gear.d_a, gear.body.rim_diameter) / 2 * view.scale
    tip = [
        (0j, 1j * cmath.rect(gear.d_a / 2, -math.tau * n / gear.teeth))
        for n in range(gear.sector_teeth or 1)
        if math.tau * n / gear.teeth < end - math.pi / gear.teeth
    ]
    dimensions.radius(view, tip[::-1], inward=gear.internal)
    back = gear.body.rim_diameter if gear.internal else gear.body.hub_diameter
    # The back of an external sector lies opposite its teeth.
    middle, spread = (
        ((start + end) / 2, end - start) if gear.internal else ((start + end) / 2 + math.pi, math.tau - end + start)
    )
    ways = [1j * cmath.rect(1.0, share * spread - middle) for share in (0.2, -0.2, 0.35, -0.35)]
    dimensions.radius(view, [(0j, way * back / 2) for way in ways], inward=False)
    dimensions.angle(view, 0j, first, second, [outer + more for more in (9, 16, 24, 34)])


def _side_view(view: View, gear: Round) -> Block:
    meridian = meridian_of(gear)
    if _is_sector(gear):
        side = gear_section(gear, keyway=False)
        paint(view, [Figure(plain=[side.faces.envelope], pitch=side.pitch)])
    else:
        paint(view, [outside(meridian.whole)])
        paint(view, [Figure(pitch=[meridian.pitch, meridian.pitch.conj()])])
    left, _, right, _ = meridian.whole.bounds
    view.axis(left, right)
    draw_helix(view, gear, 0.25j * gear.d if _is_sector(gear) else 0j)
    return view.finish()


def draw_helix(view: View, gear: Round, offset: complex = 0j) -> None:
    if angle := helix_angle(gear):
        symbols.helix(
            view, gear.width / 2 + offset, gear.width, gear.d_f, angle, getattr(gear, "double_helical", False)
        )
