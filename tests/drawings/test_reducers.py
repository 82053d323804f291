"""The shafts, housings and assembly of a reducer, against its parts and its bill of materials."""

import csv
import io
from itertools import pairwise

import numpy as np
import pytest
import shapely
from drawing_sheets import drawn, shape, sheet, sheets, sizes, texts

from gearcad.cad.bom import bom_csv
from gearcad.elements.keyways import key_section
from gearcad.elements.shaft import Shaft
from gearcad.geometry.placement import Placement
from gearcad.report.drawings.projection import Camera, Scene, Surface
from gearcad.shapes.bodies import shafts_under_teeth

CASES = "two_stage", "with_drive"


@pytest.mark.parametrize("case", CASES)
def test_balloons_and_parts_list_match_the_bill_of_materials(case):
    model, document = drawn(case)[1](), sheet(case, "assembly")
    bill = list(csv.DictReader(io.StringIO(bom_csv(model.bodies, dict.fromkeys(model.prototypes, 1.0)))))
    assert sorted(map(int, texts(document, "BALLOONS"))) == [int(line["item"]) for line in bill]
    listed = "".join(texts(document, "PARTS_LIST"))
    assert [line["name"] for line in bill if line["item"] + line["quantity"] + line["name"] not in listed] == []


@pytest.mark.parametrize("case", CASES)
def test_each_shaft_is_dimensioned(case):
    drivetrain = drawn(case)[0].drivetrain
    gears = {shaft.name: gear for gear, shaft in shafts_under_teeth(drivetrain).items()}
    for part in drivetrain.parts_of(Shaft):
        shaft, document = part.item, sheet(case, gears.get(part.name, part.name))
        found = set(sizes(document))
        assert {(step.diameter, f"Ø<> {step.fit}") for step in shaft.steps if step.fit} <= found
        for keyway in shaft.keyways:
            diameter = shaft.step_at(keyway.start + 1).diameter
            key = key_section(diameter)
            assert {keyway.length, key.b, round(diameter - key.t1, 3)} <= {size for size, _ in found}
        assert ("Tooth data" in texts(document)) == (part.name in gears)
        if part.name not in gears:
            lengths = {size for size, text in found if text == "<>"}
            assert all({round(z, 3), round(shaft.length - z, 3)} & lengths for z in shaft.stations)
            assert any(dimension.dimtype == 4 for dimension in document.modelspace().query("DIMENSION"))


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("half", ["lower_housing", "upper_housing"])
def test_a_housing_half_has_its_bores_and_holes(case, half):
    housing, document = drawn(case)[0].drivetrain.part(half).item.housing, sheet(case, half)
    found = sizes(document)
    assert {(bore.diameter, "Ø<> H7*") for bore in (*housing.bores, *filter(None, [housing.neck]))} <= set(found)
    distances = [second.x - first.x for first, second in pairwise(housing.bores)]
    assert sorted(size for size, text in found if "±" in text) == pytest.approx(sorted(distances))
    # The holes that the solid shows, as true circles, lie as the bolts do.
    radius = housing.bolts[0].size.hole / 2
    circles = [c.dxf.center.x for c in document.modelspace().query("CIRCLE") if abs(c.dxf.radius - radius) < 1e-3]
    circles = [x for x in circles if np.isclose(circles, x, atol=1e-3).sum() > 1]  # a lifting eye has no twin
    bolts = np.sort([bolt.x for bolt in housing.bolts if bolt.size.hole == 2 * radius])
    assert np.sort(circles) - min(circles) == pytest.approx(bolts - bolts[0], abs=1e-3)


def test_shafts_are_not_hatched_in_the_assembly():
    space = sheet("two_stage", "assembly").modelspace()
    hatched = shapely.union_all([shape(hatch, 0.05) for hatch in space.query("HATCH")])
    axes = [
        shape(line, 1) for line in space.query('LINE[layer=="CENTRE"]') if abs(line.dxf.start.x - line.dxf.end.x) < 1e-6
    ]
    axes = [axis for axis in axes if axis.intersects(hatched.envelope)]
    assert len(axes) == 3 and hatched.area > 1e4
    # An axis runs on a little beyond its shaft, into a cover.
    assert max(axis.intersection(hatched).length for axis in axes) < 5
    assert len(sheets("two_stage")) == 9


def test_hidden_lines_are_left_out():
    import trimesh

    cube = trimesh.creation.box((10, 10, 10))
    surface = Surface(np.array(cube.vertices), np.array(cube.faces))
    placed = [(surface, Placement()), (surface, Placement((4.0, 3.0, -20.0)))]
    # The front square, and of the one behind all but the 6 and the 7 that the first covers.
    assert Scene(placed, Camera((1, 0, 0), (0, 1, 0)), 0.01).lines.length == pytest.approx(40 + 40 - 13, abs=0.01)
    cut = Scene(placed, Camera((1, 0, 0), (0, 1, 0), cut=-19.0), 0.01)
    assert cut.cut_face(1).bounds == pytest.approx((-1, -2, 9, 8)) and cut.cut_face(0).is_empty
