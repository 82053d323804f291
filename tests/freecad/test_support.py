"""What the workbench needs of gearcad, without FreeCAD."""

import json
import math
from dataclasses import replace

import pytest
from freecad_runs import ROOT

import gearcad
from gearcad import BevelGear, DesignError, Gear, Rack, Worm, WormWheel
from gearcad.cad.evaluate import evaluate
from gearcad.drivetrain.analysis import analyse
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.elements.shaft import Shaft
from gearcad.files import records
from gearcad.findings import Assumption
from gearcad.geometry.placement import Placement
from gearcad.shapes.gears import gear_shape
from gearcad.shapes.toothless import stand_in, swept_body, swept_teeth
from gearcad.sizing.meshing import meshed
from gearcad.sizing.resolve import resolve


@pytest.mark.parametrize("example", ["reducer", "bevel_reducer"])
def test_a_reducers_hardware_survives_its_record(example):
    parts = resolve(gearcad.load(ROOT / f"examples/{example}.toml")).drivetrain.parts
    hardware = [part.item for part in parts if not hasattr(part.item, "to_keys")]
    assert len(hardware) > 50
    assert [records.from_record(records.to_record(item)) for item in hardware] == hardware


def test_an_old_record_is_upgraded_and_a_newer_one_refused(monkeypatch):
    fields = {"subject": "s", "name": "k", "value": 1, "unit": "", "reason": ""}
    old = json.dumps({"format": 1, "value": {"class": "Guess", "fields": fields}})
    with pytest.raises(DesignError, match="cannot be read"):
        records.from_record(old)
    with pytest.raises(DesignError, match="newer gearcad"):
        records.from_record(old.replace('"format": 1', '"format": 2'))
    monkeypatch.setattr(
        records, "_UPGRADES", [lambda name, fields: ("Assumption", {"key": fields.pop("name")} | fields)]
    )
    assert records.from_record(old) == Assumption("s", "k", 1, "", "")


def test_a_stand_in_keeps_hub_web_and_bore():
    gear = Gear(
        module=2, teeth=50, width=20, bore=20, hub_diameter=40, hub_length=30, web_thickness=6, rim_thickness=7.5
    )
    expected = math.pi * ((50**2 - 40**2) * 20 + (40**2 - 20**2) * 6 + (20**2 - 10**2) * 30)
    assert evaluate(stand_in(gear)).Volume() == pytest.approx(expected)


@pytest.mark.parametrize(
    "gear",
    [
        Gear(module=2, teeth=14, width=8, helix_angle=20, bore=8, hub_length=14),
        BevelGear(module=2, teeth=14, mate_teeth=20, width=6, bore=8),
        Worm(module=2, teeth=2, diameter=22.4, width=10, bore=8),
        WormWheel(module=2, teeth=24, worm_diameter=22.4, width=10, bore=8),
        Rack(module=2, teeth=4, width=5),
    ],
    ids=lambda gear: type(gear).__name__,
)
def test_the_swept_room_holds_the_gear_and_no_more(gear):
    def extent(points):
        if isinstance(gear, Rack):
            return [max(p.x for p in points), min(p.y for p in points), max(p.y for p in points)]
        return [max(math.hypot(p.x, p.y) for p in points), min(p.z for p in points), max(p.z for p in points)]

    rooms = [evaluate(shape) for shape in (swept_teeth(gear), swept_body(gear)) if shape]
    corners = [
        [vertex.Center() for shape in shapes for vertex in shape.Vertices()]
        for shapes in (rooms, [evaluate(gear_shape(gear))])
    ]
    assert all(room.isValid() for room in rooms)
    assert extent(corners[0]) == pytest.approx(extent(corners[1]), abs=1e-3)


def test_a_gear_goes_onto_a_rack_where_it_stands():
    rack = Part("rack", Rack(module=2, teeth=30, width=10))
    pinion = meshed(rack, Part("pinion", Gear(module=2, teeth=20, width=10, shift=0.25), Placement((70, 33, 9))))
    assert pinion.placement.origin == pytest.approx((20.5, 33, 0))
    assert analyse(Drivetrain((pinion, rack))).ok


@pytest.mark.parametrize(("offset", "found"), [(0.005, []), (0.4, [0.4])])
def test_a_gear_off_its_shafts_axis_is_a_fault(offset, found):
    shaft = Part("shaft", Shaft(steps=[{"diameter": 20, "length": 80}]))
    gear = Part("gear", Gear(module=2, teeth=30, width=10, bore=20))
    results = analyse(Drivetrain((shaft, replace(gear, placement=Placement((0, offset, 30))))))
    assert [check.value for check in results.failures if check.id == "concentric"] == pytest.approx(found)
