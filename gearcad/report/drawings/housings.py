"""The drawing of a housing half: its side, a section through a bore, and its joint face."""

from __future__ import annotations

import cmath
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import shapely

from gearcad.drivetrain.hardware import ScrewCircle
from gearcad.drivetrain.hardware_housing import Housing, HousingHalf, hull_points
from gearcad.drivetrain.results import Results
from gearcad.geometry.placement import Placement
from gearcad.report.drawings import symbols, tolerances
from gearcad.report.drawings.dimensions import DOWN, LEFT, RIGHT, UP, Size, across, stack
from gearcad.report.drawings.lettering import figure
from gearcad.report.drawings.marks import Block, arc
from gearcad.report.drawings.projection import Camera, Scene, Surface, extreme, overall
from gearcad.report.drawings.sections import Figure, paint
from gearcad.report.drawings.sheet import Drawing
from gearcad.report.drawings.tables import notes, table
from gearcad.report.drawings.tolerances import ASSUMED, Fits
from gearcad.report.drawings.view import View

FRONT, FROM_LEFT = Camera((1, 0, 0), (0, 0, 1)), Camera((0, -1, 0), (0, 0, 1))
# A cutting plane lies this far, in mm, off the plane of symmetry, in which a mesh has many corners.
OFF_PLANE = 0.0137


def centre_distances(housing: Housing, results: Results, y: float = 0.0) -> list[Size]:
    """Between neighbouring bores, in a view whose x is the housing's."""
    sizes = []
    for first, second in pairwise(housing.bores):
        a = second.x - first.x
        mesh = min(results.meshes, key=lambda mesh: abs(mesh.geometry["a"] - a))
        gears = tuple(results.drivetrain.part(name).item for name in mesh.gears)
        text = f"<> {tolerances.centre_tolerance(results.drivetrain, gears, a)}"
        sizes.append(Size(complex(first.x, y), complex(second.x, y), text))
    return sizes


def housing_drawing(half: HousingHalf, name: str, surface: Surface, slack: float, results: Results) -> Drawing:
    housing, up = half.housing, 1 if half.half == "upper" else -1
    fits = Fits()
    for bore in housing.bores:
        fits.add(f"{bore.shaft} bore", bore.diameter, "H7", ASSUMED)
    if housing.neck:
        fits.add("cartridge bore", housing.neck.diameter, "H7", ASSUMED)
    fits.add("dowel holes", housing.dowel_diameter, "H7", ASSUMED)

    def scene(camera: Camera) -> Scene:
        return Scene([(surface, Placement())], camera, slack)

    front, joint = scene(FRONT).lines, scene(Camera((1, 0, 0), (0, -up, 0))).lines
    cut = scene(Camera(FROM_LEFT.right, FROM_LEFT.up, -housing.bores[-1].x - OFF_PLANE))
    face = cut.cut_face(0)
    # A rib is not hatched along its length: it is what a plane just beside it does not cut.
    beside = Scene(
        [(surface, Placement())], replace(cut.camera, cut=cut.camera.cut - 0.6 * housing.rib_thickness), slack
    )
    margin = housing.rib_thickness / 3
    ribs = (face - beside.cut_face(0)).buffer(-margin, join_style="mitre").buffer(margin, join_style="mitre")
    walls = (face - ribs.buffer(slack / 10)) if ribs.area else face
    edges = shapely.union(cut.lines - face.buffer(slack / 2), face.boundary & ribs.buffer(slack))
    section = Figure([walls], edges=edges, shadow=face)
    end = scene(FROM_LEFT).lines if housing.neck else None

    def views(scale: float) -> Block:
        side = _side(View(scale), housing, up, front)
        side = side.beside(_section(View(scale, "A–A"), housing, up, section))
        if end:
            side = side.beside(_neck_end(View(scale), housing, up, end))
        plan = _joint(View(scale), housing, up, joint, results)
        # First-angle projection: a view from below stands above.
        return plan.above(side) if up > 0 else side.above(plan)

    shell = housing.shell
    remarks = [
        f"Cast shape as in the part's STEP file. Walls {figure(shell.wall)}, ribs {figure(housing.rib_thickness)}, "
        f"inner radii {figure(shell.rounding)}. The model has no machining allowance.",
        "Machine the joint face first. Bolt the halves together, ream the dowel holes, then bore each pair of "
        "bearing seats in one setting.",
        "Tapped holes round a bore are symmetric about the vertical.",
        "Spot-face the seats of bolts and plugs. Machined faces Ra 3.2* unless marked.",
        tolerances.GENERAL_NOTE,
        tolerances.STAR_NOTE,
    ]
    title = "Holes. X and Y are from O; Y is up in a view from above"
    holes = table(title, [("Holes", "X", "Y"), *_holes(housing, up)], (76, 20, 24))
    panels = [holes, *fits.tables(), notes(remarks)]
    length = max(housing.flange.end - (housing.neck.face if housing.neck else housing.flange.start), 3 * housing.face)
    return Drawing(name, half.designation.capitalize(), views, length, 150, panels, half.material, 1)


def _tapped(screws: ScrewCircle, where: str) -> str:
    """The holes of one half, which are symmetric about the vertical."""
    size = f"{screws.count // 2}× {screws.size.size} × {figure(screws.tapped_depth)} deep"
    return f"{size} {where}, on Ø{figure(screws.diameter)}, {figure(360 / screws.count, 1)}° apart"


def _holes(housing: Housing, up: int) -> Iterator[tuple[str, str, str]]:
    def mirrored(words: str, places: list[tuple[float, float]]) -> Iterator[tuple[str, str, str]]:
        for (x, y), count in sorted(Counter((x, abs(y)) for x, y in places).items()):
            yield f"{count}× {words}", figure(x, 2), f"±{figure(y, 2)}" if count > 1 else figure(dict(places)[x], 2)

    for size, height in dict.fromkeys((hole.size, hole.height) for hole in housing.bolts):
        places = [(hole.x, hole.y) for hole in housing.bolts if (hole.size, hole.height) == (size, height)]
        yield from mirrored(f"Ø{figure(size.hole)} through, seat {figure(height)} from the joint", places)
    for bore in housing.bores:
        yield _tapped(bore.screws, "in each boss"), figure(bore.x), f"±{figure(housing.face)}"
    if housing.neck:
        yield _tapped(housing.neck.screws, "in the neck"), figure(housing.neck.face), "0"
    for x, y in housing.dowels:
        yield f"Ø{figure(housing.dowel_diameter)} H7* through, for a dowel", figure(x, 2), figure(y, 2)
    if up < 0:
        feet, drain = housing.feet, housing.drain
        places = [(x, side * y) for x, y in feet.holes for side in (-1, 1)]
        yield from mirrored(f"Ø{figure(feet.bolt.hole)} through the feet", places)
        yield f"{drain.plug.thread} along X, {figure(-drain.z, 1)} below the joint", figure(drain.face, 2), "0"
        return
    well, window, cover = housing.well, housing.window, housing.window.cover
    yield (
        f"M{figure(well.thread)} through, seat {figure(well.seat)} from the joint",
        figure(well.x, 2),
        figure(well.y, 2),
    )
    pattern = " × ".join(figure(2 * abs(size), 1) for size in cover.points[0])
    x, _, z = window.placement.origin
    tilt = abs(math.degrees(math.asin(window.placement.z_axis[0])))
    words = (
        f"4× {cover.screw.size} × {figure(window.pad + housing.shell.wall - 2)} deep on {pattern}, in the window's pad"
    )
    yield f"{words}: tilted {figure(tilt, 1)}°, centre {figure(z, 1)} above the joint", figure(x, 1), "0"


def _screw_circle(view: View, centre: complex, screws: ScrewCircle, up: int) -> None:
    view.line(arc(centre, screws.diameter / 2, 0.0, up * math.pi), "CENTRE")
    spokes = [complex(x, y) / abs(complex(x, y)) for x, y in screws.points if y * up > 0]
    for spoke in spokes:
        middle, half = centre + spoke * screws.diameter / 2, spoke * screws.size.diameter / 2
        view.axis(middle - half, middle + half, overrun=1.5)
    text = f"{len(spokes)}× {screws.size.size} on Ø{figure(screws.diameter)}"
    rims = [centre + spoke * (screws.diameter + screws.size.diameter) / 2 for spoke in spokes]
    symbols.note(view, rims, up * UP, text)


def _side(view: View, housing: Housing, up: int, lines: shapely.Geometry) -> Block:
    view.draw(lines, "EDGES")
    big = 4 * (housing.shaft_height + housing.flange.end - housing.flange.start)
    inside = shapely.LinearRing(hull_points(housing.shell.outline)) & shapely.box(-big, 0, big, up * big)
    view.draw(shapely.line_merge(inside), "HIDDEN")
    far, joint_side = extreme(lines, up * UP), -up * UP
    for bore in housing.bores:
        view.axis(bore.x - up * 2j / view.scale, complex(bore.x, up * bore.boss_diameter / 2))
    stack(view, joint_side, [Size(b.x - b.diameter / 2, b.x + b.diameter / 2, "Ø<> H7*") for b in housing.bores])
    stack(view, joint_side, [overall(lines, RIGHT)])
    flange, feet, sole = housing.flange, housing.feet, -1j * housing.shaft_height
    start = flange.start
    heights = [Size(start, complex(start, up * flange.height)), Size(start, far, digits=1)]
    if up < 0:
        heights[1:] = [Size(start, feet.start + sole), Size(feet.start + sole, feet.start + sole + 1j * feet.thickness)]
        xs = sorted({x for x, _ in feet.holes})
        for x in xs:
            view.axis(x + sole, x + sole + 1j * feet.thickness)
        stack(
            view, DOWN, [*(Size(a + sole, b + sole) for a, b in pairwise(xs)), Size(feet.start + sole, feet.end + sole)]
        )
        stack(view, RIGHT, [Size(flange.end, complex(housing.drain.face, housing.drain.z), digits=1)])
    stack(view, LEFT, heights)
    x = housing.bores[-1].x
    symbols.cutting_plane(view, complex(x, far.imag), x, RIGHT, "A")
    for bore in housing.bores:
        _screw_circle(view, bore.x, bore.screws, up)
    seats = [bore.x + cmath.rect(bore.diameter / 2, up * angle) for bore in housing.bores[-1:] for angle in (2.2, 0.9)]
    symbols.roughness(view, seats, joint_side, "Ra 1.6*")
    on_joint = [flange.end - share * (flange.end - x) for share in (0.1, 0.2, 0.3)]
    symbols.roughness(view, on_joint, joint_side, "Ra 1.6*")
    for eye in housing.eyes[:1] if up > 0 else ():
        view.cross(centre := complex(eye.ring.x, eye.ring.z), eye.hole)
        symbols.note(view, [centre + 0.5j * eye.hole], UP, f"{len(housing.eyes)}× Ø{figure(eye.hole)}")
    return view.finish()


def _section(view: View, housing: Housing, up: int, section: Figure) -> Block:
    paint(view, [section], "EDGES")
    shell, feet, face = housing.shell, housing.feet, housing.face
    view.axis(-face, face)
    view.axis(0j, 1j * extreme(section.faces, up * UP).imag)
    seat = up * 0.5j * housing.bores[-1].diameter
    stack(view, -up * UP, [Size(seat - face, seat + face)])
    middle = (extreme(section.faces, up * UP).imag + up * housing.bores[-1].boss_diameter / 2) / 2
    across(
        view,
        [Size(complex(-shell.half_width, middle * k), complex(shell.half_width, middle * k)) for k in (1, 0.9, 0.8)],
    )
    if up < 0:
        sole = -1j * housing.shaft_height
        ys = {feet.inner, feet.outer, *(y for _, y in feet.holes)}
        for y in {y for _, y in feet.holes}:
            for side in (-1, 1):
                view.axis(side * y + sole, side * y + sole + 1j * feet.thickness)
        stack(view, DOWN, [Size(sole - y, sole + y) for y in ys])
        stack(view, RIGHT, [Size(face, 1j * shell.floor, digits=1)])
    return view.finish()


def _neck_end(view: View, housing: Housing, up: int, lines: shapely.Geometry) -> Block:
    assert housing.neck
    view.draw(lines, "EDGES")
    neck = housing.neck
    view.axis(-up * 2j / view.scale, 0.5j * up * neck.boss_diameter)
    stack(view, -up * UP, [Size(-neck.diameter / 2, neck.diameter / 2, "Ø<> H7*")])
    _screw_circle(view, 0j, neck.screws, up)
    return view.finish()


def _joint(view: View, housing: Housing, up: int, lines: shapely.Geometry, results: Results) -> Block:
    view.draw(lines, "EDGES")
    flange, shell, face = housing.flange, housing.shell, housing.face
    view.axis(extreme(lines, LEFT).real, flange.end)
    for bore in housing.bores:
        view.axis(complex(bore.x, -face), complex(bore.x, face))
    holes = [(complex(hole.x, -up * hole.y), hole.size.hole) for hole in housing.bolts]
    dowels = [complex(x, -up * y) for x, y in housing.dowels]
    for centre, size in (*holes, *((centre, housing.dowel_diameter) for centre in dowels)):
        view.cross(centre, size, overrun=1.2)

    def from_nearest_bore(point: complex) -> Size:
        return Size(complex(min((bore.x for bore in housing.bores), key=lambda x: abs(x - point.real)), face), point)

    tops = {centre.real: centre for centre, _ in sorted(holes, key=lambda hole: hole[0].imag)}
    stack(view, UP, [from_nearest_bore(centre) for centre in tops.values()])
    first = complex(housing.bores[0].x, -face)
    ends = [flange.start, flange.end, *([housing.neck.face] if housing.neck else [])]
    stack(view, DOWN, [*centre_distances(housing, results, -face), *(Size(first, x) for x in dict.fromkeys(ends))])
    rights = {abs(centre.imag): centre.real for centre, _ in sorted(holes, key=lambda hole: hole[0].real)}
    middle = (flange.start + flange.end) / 2
    for y, x in (*rights.items(), (flange.half_width, flange.end - flange.corner)):
        stack(view, RIGHT if x > middle else LEFT, [Size(complex(x, -y), complex(x, y))])
    levels = 0.4j * shell.half_width, -0.4j * shell.half_width
    across(view, [Size(shell.start + level, shell.end + level) for level in levels])
    for bore in housing.bores:
        for side in (side for side, there in zip((up, -up), bore.shoulders, strict=True) if there):
            level = side * (shell.half_width + housing.setback / 2)
            text = f"Ø{figure(bore.shoulder_diameter)} from {figure(face - shell.half_width - housing.setback)} deep"
            symbols.note(
                view, [complex(bore.x + way * bore.shoulder_diameter / 2, level) for way in (1, -1)], -side * UP, text
            )
    symbols.note(view, [0j], 1 - 1j, "O")
    for size, count in Counter(size for _, size in holes).items():
        rims = [centre - 0.5j * size for centre, each in holes if each == size and centre.imag < 0]
        symbols.note(view, rims, DOWN, f"{count}× Ø{figure(size)}")
    rims = [centre + housing.dowel_diameter / 2 for centre in dowels if centre.real > middle]
    symbols.note(view, rims or dowels, RIGHT, f"{len(dowels)}× Ø{figure(housing.dowel_diameter)} H7*")
    return view.finish()
