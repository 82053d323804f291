"""The assembly drawing of a reducer: two outside views, and the section through its axes."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any

import shapely

from gearcad.drivetrain.hardware import LockNut, SetScrew, Spacer, VBelt
from gearcad.drivetrain.hardware_housing import Housing, HousingHalf
from gearcad.drivetrain.results import Results
from gearcad.elements.bearings import Bearing
from gearcad.elements.keys import ParallelKey
from gearcad.elements.motors import Motor
from gearcad.geometry.placement import Placement
from gearcad.geometry.toothed import Toothed
from gearcad.report.drawings import symbols, tolerances
from gearcad.report.drawings.dimensions import DOWN, LEFT, RIGHT, UP, Size, stack
from gearcad.report.drawings.housings import FROM_LEFT, FRONT, OFF_PLANE, centre_distances
from gearcad.report.drawings.lettering import figure
from gearcad.report.drawings.marks import Block, xy
from gearcad.report.drawings.meridians import Round, meridian_of, turned_pieces
from gearcad.report.drawings.parts_list import item_numbers, parts_list
from gearcad.report.drawings.projection import Camera, Scene, Surface, extreme, overall
from gearcad.report.drawings.sections import Figure, gear_section, outside, paint, section, spots
from gearcad.report.drawings.shafts import ShaftLine, slot
from gearcad.report.drawings.sheet import Drawing
from gearcad.report.drawings.tables import notes, table
from gearcad.report.drawings.view import View
from gearcad.shapes.bodies import Body

_PLAN = Camera((1, 0, 0), (0, 1, 0), -OFF_PLANE)


def reducer_drawing(
    results: Results,
    bodies: Sequence[Body],
    lines: Sequence[ShaftLine],
    surface: Callable[[str], Surface],
    slack: float,
) -> Drawing:
    drivetrain, numbers = results.drivetrain, item_numbers(bodies)
    items = {part.name: part.item for part in drivetrain.parts}
    housing = drivetrain.parts_of(HousingHalf)[0].item.housing

    def scene(chosen: Sequence[Body], camera: Camera) -> Scene:
        return Scene([(surface(body.prototype), body.placement) for body in chosen], camera, slack)

    figures = dict(_figures(bodies, items, lines))
    lower = next(body for body in bodies if getattr(items[body.name], "half", "") == "lower")
    behind = [lower, *(body for body in bodies if body.name not in figures and body is not lower)]
    behind = [body for body in behind if body.placement.point(surface(body.prototype).vertices)[:, 2].min() < _PLAN.cut]
    plan = scene(behind, _PLAN)
    figures[lower.name] = Figure([plan.cut_face(0)])
    # Bolts, pins and the motor are not cut: the plane only gives their outline.
    uncut = [Figure(plain=[face]) for number in range(1, len(behind)) if (face := plan.cut_face(number)).area]
    hidden = shapely.union_all([shapely.union(each.shadow, each.faces) for each in (*figures.values(), *uncut)])
    background = plan.lines - hidden.buffer(slack / 2, join_style="bevel")

    shafts = {line.name for line in lines}
    exposed = [
        body
        for body in bodies
        if body.name in shafts or not isinstance(items[body.name], Toothed | Bearing | Spacer | LockNut)
    ]
    outer = scene(exposed, FRONT), scene(exposed, FROM_LEFT)
    anchors: list[dict[int, list[complex]]] = [{}, {}, defaultdict(list)]
    for name, each in figures.items():
        anchors[2][numbers[name]] += spots(each)
    for number in sorted(set(numbers.values()) - set(anchors[2])):
        own = [n for n, body in enumerate(exposed) if numbers[body.name] == number]
        seen = ((view, places) for view in (0, 1) if (places := outer[view].spots(own)))
        view, places = next(seen, (0, [FRONT.at(exposed[own[0]].placement.origin)]))
        anchors[view][number] = places

    def views(scale: float) -> Block:
        front = _front(View(scale), housing, outer[0].lines, anchors[0])
        end = _end(View(scale), housing, outer[1].lines, anchors[1])
        cut = View(scale, "A–A")
        paint(cut, [*figures.values(), *uncut], "EDGES")
        cut.draw(background, "EDGES")
        _dimension_section(cut, housing, results, lines, shapely.union(hidden, background))
        symbols.balloons(cut, dict(sorted(anchors[2].items())))
        return front.beside(end).above(cut.finish())

    remarks = [
        "The section lies just under the joint. Keys, pins and set screws are turned into view.",
        "Set the play of the bearings with the shim packs. Seal the joint with a compound, not a gasket.",
        tolerances.STAR_NOTE,
    ]
    panels = [*parts_list(bodies), table("Technical data", list(_data(results)), (70, 106)), notes(remarks, 176)]
    left, low, right, high = shapely.total_bounds([each.faces for each in figures.values()])
    return Drawing("assembly", "Reducer, assembly", views, max(right - left, high - low), 180, panels)


def _figures(bodies: Sequence[Body], items: dict[str, Any], lines: Sequence[ShaftLine]) -> Iterator[tuple[str, Figure]]:
    """The parts on the axes, from the front to the back. Shafts, keys and rolling elements are not cut."""

    def put(each: Figure, placement: Placement) -> Figure:
        return each.placed(_PLAN.at(placement.origin), _PLAN.at(placement.z_axis))

    for line in lines:
        for part in line.rotor.members:
            if isinstance(key := part.item, ParallelKey):
                yield (
                    part.name,
                    put(Figure(plain=[shapely.Polygon(xy(slot(0.0, key.length, key.section.b)))]), part.placement),
                )
            if isinstance(screw := part.item, SetScrew):
                face = shapely.box(
                    -screw.diameter / 2,
                    line.shaft.step_at(line.z_of(part)).diameter / 2,
                    screw.diameter / 2,
                    screw.radius + screw.length,
                )
                yield part.name, put(Figure(plain=[face]), part.placement)
    for line in lines:
        whole = outside(line.half())
        if line.gear:
            pitch = meridian_of(line.gear).pitch
            whole = Figure([], whole.plain, whole.edges, whole.shadow, [pitch, pitch.conj()])
        yield line.name, put(whole, line.frame)
    shafts, axes = {line.name for line in lines}, [line.frame for line in lines]
    known: dict[str, Figure] = {}
    for body in bodies:
        item, placement = items[body.name], body.placement
        on_axis = any(
            abs(placement.axis @ axis.axis) > 0.999 and math.hypot(*axis.local(placement.origin)[:2]) < 1e-3
            for axis in axes
        )
        if not on_axis or body.name in shafts or isinstance(item, ParallelKey | SetScrew | HousingHalf | VBelt | Motor):
            continue
        if body.prototype not in known:
            known[body.prototype] = (
                gear_section(item, keyway=False) if isinstance(item, Round) else section(*turned_pieces(body.shape))
            )
        yield body.name, put(known[body.prototype], placement)


def _front(view: View, housing: Housing, lines: Any, anchors: dict[int, list[complex]]) -> Block:
    view.draw(lines, "EDGES")
    for bore in housing.bores:
        view.cross(bore.x, bore.boss_diameter)
    feet, sole = housing.feet, -1j * housing.shaft_height
    xs = sorted({x for x, _ in feet.holes})
    for x in xs:
        view.axis(x + sole, x + sole + 1j * feet.thickness)
    first = housing.bores[0].x
    stack(view, DOWN, [*(Size(a + sole, b + sole) for a, b in pairwise(xs)), Size(xs[0] + sole, first)])
    stack(view, DOWN, [overall(lines, RIGHT)])
    stack(view, RIGHT, [Size(feet.end + sole, housing.bores[-1].x), overall(lines, UP)])
    symbols.cutting_plane(view, extreme(lines, LEFT).real, extreme(lines, RIGHT).real, DOWN, "A")
    symbols.balloons(view, anchors)
    return view.finish()


def _end(view: View, housing: Housing, lines: Any, anchors: dict[int, list[complex]]) -> Block:
    view.draw(lines, "EDGES")
    feet, sole = housing.feet, -1j * housing.shaft_height
    y = feet.holes[0][1]
    for side in (-1, 1):
        view.axis(side * y + sole, side * y + sole + 1j * feet.thickness)
    view.axis(sole, 1j * extreme(lines, UP).imag)
    stack(view, DOWN, [Size(sole - y, sole + y), Size(sole - feet.outer, sole + feet.outer), overall(lines, RIGHT)])
    symbols.note(view, [y + sole + 1j * feet.thickness], RIGHT, f"{2 * len(feet.holes)}× Ø{figure(feet.bolt.hole)}")
    symbols.balloons(view, anchors)
    return view.finish()


def _dimension_section(
    view: View, housing: Housing, results: Results, lines: Sequence[ShaftLine], everything: Any
) -> None:
    """The shaft ends with their fits and their places, and the fits of the hubs."""
    for line in lines:
        origin, way = _PLAN.at(line.frame.origin), _PLAN.at(line.frame.z_axis)
        steps = sorted(line.steps(), key=lambda each: each[1])
        left, _, right, _ = line.half().bounds
        view.axis(origin + way * left, origin + way * right)
        for step, low, high, parts in steps:
            hub = next((part.item for part in parts if isinstance(part.item, Toothed)), None)
            bearing = any(isinstance(part.item, Bearing) for part in parts)
            is_end = step.fit and not (bearing or hub) and (low == steps[0][1] or high == steps[-1][2])
            text = f"Ø<> {step.fit}"
            if is_end:
                tip, shoulder = (origin + way * x for x in ((low, high) if low == steps[0][1] else (high, low)))
                out, radius = (tip - shoulder) / abs(tip - shoulder), step.diameter / 2
                stack(
                    view,
                    complex(round(out.real), round(out.imag)),
                    [Size(tip - 1j * way * radius, tip + 1j * way * radius, text)],
                )
                side = DOWN if abs(way.real) > 0.5 else RIGHT if out.imag > 0 else LEFT
                middle = 0j if side == DOWN else complex(origin.real, 0)
                stack(
                    view, side, [Size(tip + side * radius, shoulder + side * radius), Size(middle, tip + side * radius)]
                )
            elif hub and step.fit:
                middle, fit = origin + way * (low + high) / 2, f"{tolerances.bore_class(hub)}/{step.fit}"
                for_hub = [middle + side * way * step.diameter / 2 for side in (-1j, 1j)]
                symbols.note(view, for_hub, way * -1j, f"Ø{figure(step.diameter)} {fit}")
    view.axis(extreme(everything, LEFT).real, housing.flange.end)
    stack(view, DOWN, centre_distances(housing, results, -housing.face))


def _data(results: Results) -> Iterator[tuple[str, str]]:
    if sheet := results.summaries.get("reducer"):
        yield "Ratio", figure(sheet["ratio"])
        for words, index in (("Input", 0), ("Output", -1)):
            yield (
                words,
                f"{sheet['P'][index]:.3g} kW at {figure(sheet['n'][index], 1)} rpm, {figure(sheet['T'][index], 1)} N·m",
            )
        yield "Lubricant", f"{sheet['lubricant']}, {figure(sheet['oil_volume'], 2)} l"
        yield "Oil level above the feet", figure(sheet["oil_level"], 1)
        yield "Oil supply; cooling", f"{sheet['oil_supply']}; {sheet['cooling']}"
    for mesh in results.meshes:
        ends = (figure(mesh.geometry[name]) for name in ("backlash_min", "backlash_max"))
        yield f"Normal backlash, {' – '.join(mesh.gears)}", " to ".join(dict.fromkeys(ends))
