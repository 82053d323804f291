import csv
import functools
import io
import math
from dataclasses import replace

import cadquery as cq
import pytest
from reducer_cases import ROOT, housing_of, results, sized
from reducer_solids import NO_VOLUME, common_volume, invalid_parts, overlaps, placed, teeth_in_mesh

import gearcad
from gearcad.cad.bom import bom_csv
from gearcad.cad.evaluate import evaluate, location
from gearcad.cad.model import Model
from gearcad.drivetrain.hardware import Nut, Screw
from gearcad.drivetrain.motion import turned
from gearcad.elements.bearings import Bearing
from gearcad.elements.shaft import Keyway, Shaft, Step
from gearcad.shapes.bodies import bodies, shape_of
from gearcad.shapes.hardware.profiles import SIDE_VIEW, hull
from gearcad.shapes.tree import Extrude, Placed
from gearcad.sizing.design import Design
from gearcad.sizing.resolve import resolve


@functools.cache
def model(case):
    return Model(turned(sized(case).drivetrain, 37), case, tolerance=0.1)


@pytest.mark.parametrize("case", ["spur", "bevel", "helical"])
def test_every_part_is_one_valid_watertight_solid(case):
    assert invalid_parts(model(case)) == []


@pytest.mark.parametrize("case", ["spur", "bevel"])
def test_no_two_solids_overlap(case):
    assert overlaps(model(case), skip=teeth_in_mesh) == []


def test_the_drive_is_clear_and_an_overlap_would_be_found():
    built = model("helical")
    drive = {body.name for body in built.bodies if body.group == ("drive",)}
    assert {"motor", "motor_pulley", "belt_1"} <= drive
    assert overlaps(built, skip=lambda first, second: not drive & {first.name, second.name}) == []
    wheel, key = (next(body for body in built.bodies if body.name == name) for name in ("wheel", "wheel_key"))
    assert common_volume(placed(built, wheel), placed(built, replace(key, placement=key.placement.turned(2)))) > 1


@pytest.mark.parametrize("case", ["spur", "bevel"])
def test_a_socket_fits_over_every_bolt_and_nut(case):
    built, housing = model(case), housing_of(sized(case).drivetrain)
    seats = [(part.item.size, part.placement) for part in built.drivetrain.parts if isinstance(part.item, Screw | Nut)]
    top = cq.Vector(0, 0, housing.feet.thickness - housing.shaft_height)
    # ISO 2725 sockets are about 1.5 times as wide as their hexagon's flats.
    sockets = [
        cq.Solid.makeCylinder(0.75 * size.across_flats, 2.5 * size.diameter).moved(location(at)) for size, at in seats
    ]
    size = housing.feet.bolt
    sockets += [
        cq.Solid.makeCylinder(0.75 * size.across_flats, 2.5 * size.diameter, top + cq.Vector(x, y, 0))
        for x, y in housing.feet.holes
    ]
    for name in ("lower_housing", "upper_housing"):
        assert built.prototypes[name].solid.intersect(*sockets).Volume() < NO_VOLUME


@pytest.mark.parametrize("case", ["helical", "bevel"])
def test_area_and_oil_volume_are_those_of_the_solids(case):
    housing, sheet = housing_of(sized(case).drivetrain), results(case).summaries["reducer"]
    shell = housing.shell

    def walls(grown):
        profile, half = hull([circle.grown(grown) for circle in shell.outline]), shell.half_width + grown
        return evaluate(Placed(Extrude(profile, -half, half, rounding=shell.rounding + grown), SIDE_VIEW))

    assert shell.outer_area == pytest.approx(walls(shell.wall).Area(), rel=1e-3)
    halves = [model(case).prototypes[name].solid for name in ("lower_housing", "upper_housing")]
    assert (
        0.5 < 1e6 * (sheet["S_walls"] + sheet["S_ribs"]) / (sum(half.Area() for half in halves) - walls(0).Area()) < 1
    )
    oil = walls(0).intersect(cq.Solid.makeBox(4000, 4000, 2000, (-2000, -2000, housing.service.oil_level - 2000)))
    assert sheet["oil_volume"] == pytest.approx(1e-6 * oil.Volume(), rel=2e-3)
    assert common_volume(oil, halves[0]) < NO_VOLUME


def test_a_shaft_has_the_volume_of_its_steps_less_its_keyway():
    steps = (Step(diameter=30, length=60), Step(diameter=40, length=20))
    plain = evaluate(shape_of(Shaft(steps=steps))).Volume()
    assert plain == pytest.approx(math.pi * (15**2 * 60 + 20**2 * 20))
    short, long = (
        evaluate(shape_of(Shaft(steps=steps, keyways=(Keyway(start=5, length=length),)))) for length in (30, 40)
    )
    # DIN 6885 for 30 mm: 8 wide and 4 deep.
    section = 4 * math.sqrt(15**2 - 4**2) + 15**2 * math.asin(4 / 15) - 8 * 11
    assert short.Volume() - long.Volume() == pytest.approx(10 * section, rel=1e-4)
    filleted = evaluate(shape_of(Shaft(steps=(replace(steps[0], fillet=2), steps[1])))).Volume()
    centroid = 15 + 2 * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    assert filleted - plain == pytest.approx(math.tau * centroid * 4 * (1 - math.pi / 4))


@pytest.mark.parametrize("designation", ["6000", "6208", "6418", "30202", "32011", "32330"])
def test_a_bearing_fills_its_catalogue_size_and_its_parts_stay_apart(designation):
    bearing = Bearing(designation=designation)
    solid = evaluate(shape_of(bearing))
    box, (inner, outer, first, second, *_) = solid.BoundingBox(), solid.Solids()
    assert (box.xlen, box.zmin, box.zmax) == pytest.approx((bearing.outer_diameter, 0, bearing.width), abs=0.01)
    assert max(common_volume(first, other) for other in (inner, outer, second)) < 1e-6
    assert 7.85e-6 * solid.Volume() == pytest.approx(bearing.mass, rel=0.2)
    assert len(evaluate(shape_of(replace(bearing, envelope=True))).Solids()) == 1


def test_the_bill_counts_every_body_and_keeps_text_as_text():
    built = model("bevel")
    volumes = {name: part.volume for name, part in built.prototypes.items()}
    rows = {row["name"]: row for row in csv.DictReader(io.StringIO(bom_csv(built.bodies, volumes)))}
    assert sum(int(row["quantity"]) for row in rows.values()) == len(built.bodies)
    assert "input_shaft" not in rows and "on its shaft" in rows["pinion"]["designation"]
    assert float(rows["lower_housing"]["mass_kg"]) == pytest.approx(7.2e-6 * volumes["lower_housing"], abs=1e-3)
    assert all(row["designation"] and float(row["mass_kg"]) > 0 for row in rows.values())
    hostile = replace(built.bodies[0], designation="=1+1", material='x;@SUM(A1)\n"')
    row = next(csv.DictReader(io.StringIO(bom_csv([hostile], volumes))))
    assert (row["designation"], row["material"]) == ("'=1+1", "x;'@SUM(A1) \"")


def test_bare_gears_have_bodies_too():
    pair = resolve(gearcad.load(ROOT / "examples" / "worm_pair.toml")).drivetrain
    assert [body.prototype for body in bodies(pair)] == [part.name for part in pair.parts]
    teeth = {"sun": {"teeth": 21}, "planet": {"teeth": 21}, "ring": {"teeth": 63}}
    planetary = resolve(Design.from_keys({"planetary": {"module": 2, "width": 10, **teeth}})).drivetrain
    assert sorted(body.prototype for body in bodies(planetary)) == [
        "carrier",
        "planet",
        "planet",
        "planet",
        "ring",
        "sun",
    ]
