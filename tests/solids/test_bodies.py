"""Bores, keyways, chamfers, hubs, webs, sectors and racks, against closed forms."""

import math

import cadquery as cq
import numpy as np
import pytest
import shapely
from solid_probes import is_watertight, section_of, solid_of, through_step

from gearcad import DesignError, Gear, Rack
from gearcad.cad.evaluate import evaluate
from gearcad.geometry.outline import outline
from gearcad.shapes.gears import gear_shape
from gearcad.shapes.tree import Corner, Revolve, polygon, segments

WHEEL = {"module": 2, "teeth": 60, "width": 20}
VARIANTS = [
    {"helix_angle": -20, "bore": 30, "keyway": True, "bore_chamfer": 1, "end_chamfer": 1, "tip_chamfer": 0.2},
    {"end_chamfer": 4.5},
    {"end_chamfer": 6, "helix_angle": 10},
    {"internal": True, "helix_angle": 20, "end_chamfer": 1},
    {"internal": True, "helix_angle": 30, "double_helical": True, "centre_gap": 4},
    {"helix_angle": 30, "double_helical": True, "centre_gap": 4, "end_chamfer": 0.5, "bore": 20},
    {"bore": 20, "keyway": True, "web_thickness": 6, "lightening_holes": 5, "hub_length": 35, "hub_offset": 0},
    {"sector_teeth": 7, "bore": 10, "helix_angle": 15, "end_chamfer": 1},
    {"sector_teeth": 8, "internal": True},
    {"sector_teeth": 3, "pressure_angle": 25},
    {"crowning": 15, "end_relief": 10, "tip_relief": 20, "protuberance": 0.05, "end_chamfer": 0.5},
    {"teeth": 3, "helix_angle": 70, "width": 40},
]


def volume(**keys):
    return solid_of(Gear(**WHEEL | keys)).Volume(1e-9)


def disc(diameter):
    return math.pi * diameter**2 / 4


@pytest.mark.parametrize("keys", VARIANTS, ids=lambda keys: "-".join(keys))
def test_valid_watertight_and_whole_after_step(keys, tmp_path):
    solid = solid_of(
        Gear(**WHEEL | {"teeth": 40 if keys.keys() & {"internal", "web_thickness", "keyway"} else 21} | keys)
    )
    again = through_step(solid, tmp_path)
    assert solid.isValid() and again.isValid() and again.ShapeType() == "Solid"
    assert again.Volume() == pytest.approx(solid.Volume(), rel=1e-6)
    assert is_watertight(solid, tmp_path, 0.02)


def test_bore_and_keyway():
    # DIN 6885 for Ø20: 6 wide, 2.8 deep in the hub.
    keyway = 6 * 12.8 - (3 * math.sqrt(91) + 100 * math.asin(0.3))
    assert volume() - volume(bore=20, keyway=True) == pytest.approx(20 * (disc(20) + keyway), rel=1e-6)


def test_bore_chamfer():
    assert volume(bore=20) - volume(bore=20, bore_chamfer=1) == pytest.approx(math.tau * (10 + 1 / 3), rel=1e-4)


def test_hub_web_and_holes():
    keys = {"hub_diameter": 40, "hub_length": 30, "web_thickness": 6, "rim_thickness": 7.5}
    change = 10 * disc(40) - 14 * (disc(100) - disc(40)) - 4 * 6 * disc(16)
    assert volume(**keys, lightening_holes=4, lightening_diameter=16) - volume() == pytest.approx(change, rel=1e-6)


def test_teeth_on_a_shaft():
    assert volume(shaft_diameter=30, shaft_length=120) - volume() == pytest.approx(100 * disc(30), rel=1e-6)


def test_teeth_on_a_stepped_shaft_with_a_fillet_and_a_centre_hole():
    fillet = -math.tan(math.pi / 8)
    shaft = polygon([(0, -45), (3, -50), (10, -50), (10, -22, fillet), (12, -20), (15, -20), (15, 60), (0, 60)])
    solid = evaluate(gear_shape(Gear(**WHEEL), shaft))
    assert solid.isValid()
    assert solid.Volume(1e-9) - volume() == pytest.approx(evaluate(Revolve(shaft)).Volume() - 20 * disc(30), rel=1e-6)


def test_end_chamfer_is_the_cut_of_a_cone():
    gear = {"module": 3, "teeth": 9, "width": 10, "helix_angle": 20}
    tip = Gear(**gear).d_a / 2
    blank = evaluate(Revolve(polygon([(0, 0), (tip - 2, 0), (tip + 1, 3), (tip + 1, 7), (tip - 2, 10), (0, 10)])))
    cut = solid_of(Gear(**gear)).intersect(blank)
    assert solid_of(Gear(**gear, end_chamfer=2)).Volume(1e-8) == pytest.approx(cut.Volume(1e-8), rel=1e-5)


@pytest.mark.parametrize("teeth", [15, 31])
def test_end_faces_and_bore_keep_their_numbers(teeth):
    gear = Gear(module=1, teeth=teeth, width=5, helix_angle=25, double_helical=True, bore=5)
    bottom, top, bore = solid_of(gear).Faces()[:3]
    assert [face.geomType() for face in (bottom, top, bore)] == ["PLANE", "PLANE", "CYLINDER"]
    assert {vertex.Z for vertex in bottom.Vertices()} == {0} and {vertex.Z for vertex in top.Vertices()} == {5}
    assert bore.Area() == pytest.approx(25 * math.pi)


@pytest.mark.parametrize("internal", [False, True])
def test_a_tooth_is_centred_on_x_and_a_right_hand_helix_turns_anticlockwise(internal):
    gear = Gear(**WHEEL, helix_angle=20, internal=internal)
    solid, radius = solid_of(gear), gear.d / 2
    for z in (0.01, 7.0):
        for pitches, inside in ((-0.24, True), (0.24, True), (0.26, False), (-0.26, False)):
            angle = z * math.tan(math.radians(20)) / radius + pitches * math.tau / 60
            assert solid.isInside((radius * math.cos(angle), radius * math.sin(angle), z)) is inside


@pytest.mark.parametrize("helix", [0, 10, -25])
def test_rack(helix, tmp_path):
    rack = Rack(module=3, teeth=6, width=20, helix_angle=helix, pitch_height=12)
    solid = through_step(solid_of(rack), tmp_path)
    tan, turn = math.tan(math.radians(20)), math.radians(70)
    fillets = 2 * 1.14**2 * (math.tan(turn / 2) - turn / 2)
    normal_section = 3 * math.pi * 8.25 + 6.75 * (1.5 * math.pi + 0.75 * tan) + fillets
    assert solid.Volume() == pytest.approx(6 * 20 * normal_section / math.cos(math.radians(helix)), rel=1e-6)
    assert {face.geomType() for face in solid.Faces()} == {"PLANE", "CYLINDER"}
    assert solid.isValid() and is_watertight(solid, tmp_path, 0.02)


def as_polygon(loops):
    def ring(loop):
        sides = segments(tuple(Corner(*corner) for corner in loop))
        wires = [shapely.LineString(_arc(*side)) for side in sides]
        return [point for wire in wires for point in wire.coords[:-1]]

    return shapely.Polygon(ring(loops[0]), [ring(loop) for loop in loops[1:]])


def _arc(start, middle, end):
    if middle is None:
        return [start, end]
    edge = cq.Edge.makeThreePointArc((*start, 0), (*middle, 0), (*end, 0))
    return [point.toTuple()[:2] for point in edge.positions(np.linspace(0, 1, 17 if edge.Length() < 3 else 500))]


@pytest.mark.parametrize(
    "gear",
    [
        Gear(module=1, teeth=40, width=5),
        Gear(module=2, teeth=9, width=5, bore=8, keyway=True),
        Gear(module=1, teeth=40, width=5, internal=True),
        Gear(module=1, teeth=50, width=5, sector_teeth=6, bore=6),
        Gear(module=1, teeth=60, width=5, bore=6, lightening_holes=3),
        Rack(module=2, teeth=5, width=5),
    ],
    ids=["plain", "keyed", "ring", "sector", "holes", "rack"],
)
def test_outline_is_the_section_of_the_solid(gear):
    drawn, cut = as_polygon(outline(gear)), section_of(solid_of(gear), 2.5)
    assert drawn.is_valid
    assert shapely.hausdorff_distance(drawn.boundary, cut.boundary) < 2e-3


def test_kerf_moves_the_path_off_the_metal():
    gear = Gear(module=2, teeth=20, width=5, bore=10)
    part, path = as_polygon(outline(gear)), as_polygon(outline(gear, kerf=0.2))
    points = shapely.points(shapely.get_coordinates(path)[::7])
    assert path.contains(part)
    assert shapely.distance(points, part) == pytest.approx(0.1, abs=2e-3)
    with pytest.raises(DesignError, match="kerf = 4"):
        outline(gear, kerf=4)
