"""The assembly drawing of a pair or a planetary set (ISO 2203). The first gear's axis is Z, and its mate lies on +X."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from gearcad.drivetrain.carrier import Carrier
from gearcad.drivetrain.parts import Part
from gearcad.drivetrain.results import Results
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.rack import Rack
from gearcad.geometry.worm import Worm
from gearcad.report.drawings import dimensions, symbols, tolerances
from gearcad.report.drawings.carriers import carrier_section
from gearcad.report.drawings.dimensions import DOWN, LEFT, RIGHT, UP, Size, stack
from gearcad.report.drawings.gears import draw_face, draw_helix
from gearcad.report.drawings.lettering import figure
from gearcad.report.drawings.marks import Block, arc, xy
from gearcad.report.drawings.meridians import bore_span, meridian_of
from gearcad.report.drawings.parts_list import item_numbers, parts_list
from gearcad.report.drawings.projection import Camera, overall
from gearcad.report.drawings.racks import draw_side, rack_ends, rack_section
from gearcad.report.drawings.sections import Figure, gear_section, outside, paint, spots
from gearcad.report.drawings.sheet import Drawing, least_size
from gearcad.report.drawings.tables import notes, table
from gearcad.report.drawings.view import View
from gearcad.shapes.bodies import Body

THROUGH_AXES = Camera((0, 0, 1), (1, 0, 0))
_ALONG_AXIS, _ALONG_NORMAL = Camera((0, 1, 0), (1, 0, 0)), Camera((0, 0, 1), (0, -1, 0))
_SQUARE = 1e-6


def assembly_drawing(results: Results, bodies: Sequence[Body]) -> Drawing:
    drivetrain, numbers = results.drivetrain, item_numbers(bodies)
    parts = drivetrain.parts
    first, second = parts[:2]
    is_bevel, is_planetary = isinstance(first.item, BevelGear), bool(drivetrain.parts_of(Carrier))
    cosine = abs(float(first.placement.axis @ second.placement.axis))
    skew = not is_bevel and _SQUARE < cosine < 1 - _SQUARE
    # Planets off the plane are left out of the section.
    in_plane = [part for part in parts if not is_planetary or abs(part.placement.origin[1]) < 1e-6]

    def views(scale: float) -> Block:
        main = View(scale)
        drawn = _draw(main, in_plane, THROUGH_AXES)
        everything = shapely.union_all(list(drawn.values()))
        _mounting(main, in_plane, results)
        stack(main, DOWN, [overall(everything, RIGHT)._replace(digits=3)])
        stack(main, RIGHT, [overall(everything, UP)._replace(digits=3)])
        anchors: dict[int, list[complex]] = defaultdict(list)
        for name, faces in drawn.items():
            anchors[numbers[name]] += spots(
                Figure([faces - shapely.union_all([f for n, f in drawn.items() if n != name])])
            )
        symbols.balloons(main, anchors)
        block = main.finish()
        if is_bevel:
            return block
        if skew:
            return block.above(_crossing(View(scale), first, second))
        other = View(scale)
        seen = _draw(other, [part for part in parts if not isinstance(part.item, Carrier)], _ALONG_AXIS)
        stack(other, DOWN, [overall(shapely.union_all(list(seen.values())), RIGHT)._replace(digits=3)])
        if is_planetary:
            other.circle(0j, 2 * drivetrain.parts_of(Carrier)[0].item.pin_radius, "CENTRE")
        return block.beside(other.finish())

    remarks = ["Shafts and bearings are not part of this design."]
    remarks += ["The carrier is left out of the end view."] * is_planetary
    panels = [*parts_list(bodies), table("Technical data", list(_data(results)), (88, 88))]
    panels.append(notes([*remarks, tolerances.STAR_NOTE], 176))
    low_x, low_y, high_x, high_y = shapely.union_all(list(_draw(View(1.0), in_plane, THROUGH_AXES).values())).bounds
    length = rack_ends(second.item) if isinstance(second.item, Rack) else (0.0, 0.0)
    extent = max(high_x - low_x, high_y - low_y, (length[1] - length[0]) / 2)
    return Drawing(
        "assembly",
        f"{'Planetary set' if is_planetary else 'Gear pair'}, assembly",
        views,
        extent,
        least_size(extent, first.item.h, 100),
        panels,
    )


def _draw(view: View, parts: Sequence[Part[Any]], camera: Camera) -> dict[str, Any]:
    """A gear whose axis lies in the view is cut. Returns what each part covers."""
    figures, covered = [], {}
    for part in parts:
        item, placement = part.item, part.placement
        origin, way, up = (camera.at(vector) for vector in (placement.origin, placement.z_axis, placement.x_axis))
        if abs(way) > 1 - _SQUARE:
            each = _in_plane(item, keyway=abs(up) > 0.7)
            if not isinstance(item, Rack):
                left, _, right, _ = each.faces.bounds
                view.axis(origin + way * left, origin + way * max(right, getattr(item, "apex_height", right)))
            figures.append(each.placed(origin, way, flipped=(up / way).imag < 0))
            covered[part.name] = figures[-1].faces
        elif isinstance(item, Rack):
            draw_side(view, item, origin, -1j * up)
            ends = origin - 1j * up * np.array([complex(x, y) for x in rack_ends(item) for y in (-item.H, item.h_a)])
            covered[part.name] = shapely.multipoints(xy(ends)).convex_hull
        elif abs(way) < _SQUARE:
            draw_face(view, item, origin, up)
            covered[part.name] = shapely.Point(origin.real, origin.imag).buffer(meridian_of(item).whole.bounds[3], 32)
        else:
            rims = [(point.real, point.imag, z) for z in (0.0, item.width) for point in arc(0j, item.d_a / 2)]
            covered[part.name] = shapely.multipoints((placement.point(rims) @ camera.axes.T)[:, :2]).convex_hull
            figures.append(Figure(plain=[covered[part.name]]))
            view.axis(
                origin, origin + way * item.width, overrun=view.scale * item.d_a / 2 * math.sqrt(1 - abs(way) ** 2) + 2
            )
    paint(view, figures)
    for part in parts:
        if isinstance(part.item, Worm) and not part.item.bore and camera is THROUGH_AXES:
            draw_helix(view, part.item)
    return covered


def _in_plane(item: Any, keyway: bool) -> Figure:
    if isinstance(item, Rack):
        return rack_section(item)
    if isinstance(item, Carrier):
        return carrier_section(item)
    return _uncut(item) if isinstance(item, Worm) and not item.bore else gear_section(item, keyway)


def _uncut(gear: Any) -> Figure:
    meridian = meridian_of(gear)
    return replace(outside(meridian.whole), pitch=[meridian.pitch, meridian.pitch.conj()])


def _mounting(view: View, parts: Sequence[Part[Any]], results: Results) -> None:
    """What a housing and the shafts must provide: bores, centre distance, or the distances from the apex."""
    first, second = parts[:2]
    sheet = next(mesh.geometry for mesh in results.meshes if set(mesh.gears) == {first.name, second.name})
    for part in parts[:2]:
        gear = part.item
        origin, way = THROUGH_AXES.at(part.placement.origin), THROUGH_AXES.at(part.placement.z_axis)
        level = abs(way.imag) < _SQUARE
        if getattr(gear, "bore", None) and abs(way) > 1 - _SQUARE:
            text = f"Ø<> {tolerances.bore_class(gear)}"
            mouth = origin + way * bore_span(gear)[0]
            size = Size(mouth - 0.5j * way * gear.bore, mouth + 0.5j * way * gear.bore, text)
            if level or abs(way.real) < _SQUARE:
                stack(view, -complex(round(way.real), round(way.imag)), [size])
            else:
                dimensions.aligned(view, size, -way)
        if isinstance(gear, BevelGear):
            apex, back = origin + way * gear.apex_height, gear.back_diameter / 2
            if level:
                stack(view, DOWN, [Size(origin - 1j * back, apex)])
            elif abs(way.real) < _SQUARE:
                stack(view, RIGHT, [Size(origin + back, apex)])
            else:
                dimensions.aligned(view, Size(origin, apex), 1j * way)
    if isinstance(first.item, BevelGear):
        apex, behind = complex(first.item.apex_height), -THROUGH_AXES.at(second.placement.z_axis)
        cone = first.item.R_e * view.scale
        radii = [cone * share for share in (0.25, 0.35, 0.15, 0.5)] + [1.3 * cone + 10 * n for n in range(9)]
        dimensions.angle(view, apex, apex + behind / view.scale, apex - 1 / view.scale, radii)
        return
    tolerance = tolerances.centre_tolerance(results.drivetrain, (first.item, second.item), abs(sheet["a"]))
    middle = THROUGH_AXES.at(second.placement.point((0.0, 0.0, second.item.width / 2)))
    stack(view, LEFT, [Size(0j, middle, f"<> {tolerance}")])


def _crossing(view: View, first: Part[Any], second: Part[Any]) -> Block:
    """Along the common normal, which shows the shaft angle."""
    middle, ends = _ALONG_NORMAL.at(first.placement.point((0.0, 0.0, first.item.width / 2))), []
    figures = []
    for part in (second, first):
        origin, way = _ALONG_NORMAL.at(part.placement.origin), _ALONG_NORMAL.at(part.placement.z_axis)
        figures.append(_uncut(part.item).placed(origin, way))
        ends.append(middle + way * part.item.width)
        view.axis(2 * middle - ends[-1], ends[-1])
    paint(view, figures)
    ends = ends if ((ends[1] - middle) / (ends[0] - middle)).imag > 0 else ends[::-1]
    dimensions.angle(view, middle, ends[0], ends[1], [abs(ends[0] - middle) * view.scale + 8 * n for n in range(1, 30)])
    return view.finish()


def _data(results: Results) -> Iterator[tuple[str, str]]:
    drivetrain, seen = results.drivetrain, []
    if load := drivetrain.load:
        yield "Input", f"{load.P:.3g} kW at {figure(load.speed, 1)} rpm, {figure(load.T, 1)} N·m"
    for mesh in results.meshes:
        gears, sheet, names = [drivetrain.part(name).item for name in mesh.gears], mesh.geometry, " – ".join(mesh.gears)
        if gears not in seen:
            seen.append(gears)
            yield f"Teeth, {names}", " / ".join(str(gear.teeth) for gear in gears)
            ends = [sheet[name] for name in ("backlash_min", "backlash_max") if name in sheet] or [sheet["backlash"]]
            yield f"Normal backlash, {names}", " to ".join(dict.fromkeys(map(figure, ends)))
            if "Sigma" in sheet:
                yield "Shaft angle", f"{figure(sheet['Sigma'])}°"
    for part in (part for part in drivetrain.parts if part.fixed):
        yield "Held still", part.name
