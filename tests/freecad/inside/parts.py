"""Single gears, shafts and bearings."""

import math
import sys

import Part
from helpers import FOLDER, assert_close, assert_settled, at, named, refused, results

import gearcad
from freecad.gearcad import api

SPUR = {"module": 2, "teeth": 20, "width": 10}
KINDS = {
    "cylindrical": SPUR | {"helix_angle": 15, "bore": 12},
    "rack": SPUR,
    "bevel": SPUR | {"mate_teeth": 30, "bore": 10},
    "worm": {"module": 2, "teeth": 2, "diameter": 22.4, "width": 20, "bore": 8},
    "worm_wheel": {"module": 2, "teeth": 30, "worm_diameter": 22.4, "width": 14, "bore": 12},
}


def test_a_gear_has_its_keys_as_properties_and_needs_no_cadquery(doc):
    gear = api.add_gear(doc, **SPUR, shift=0.25)
    assert (str(gear.Module.Unit.Type), gear.Teeth, gear.Width.Value, gear.HelixAngle.Value) == ("Length", 20, 10, 0)
    assert_close([gear.ReferenceDiameter.Value, gear.TipCircleDiameter.Value], [40, 45])
    assert_close(gear.BaseDiameter.Value, 40 * math.cos(math.radians(20)))
    assert_close(gear.Shape.optimalBoundingBox().XMax, 22.5, 1e-5)
    assert "ReadOnly" in gear.getTypeOfProperty("ReferenceDiameter")
    assert "right-handed" in gear.getDocumentationOfProperty("HelixAngle")
    assert_close(results(doc), gearcad.check(gearcad.Gear(**SPUR, shift=0.25)).to_dict())
    assert not {"cadquery", "OCP", "typer"} & sys.modules.keys()


def test_every_kind_is_one_valid_solid_and_so_is_its_stand_in(doc):
    for kind, keys in KINDS.items():
        gear = api.add_gear(doc, type=kind, **keys)
        assert gear.Shape.ShapeType == "Solid" and gear.Shape.isValid(), kind
        volume = gear.Shape.Volume
        gear.StandIn = True
        doc.recompute()
        assert gear.Shape.isValid() and len(gear.Shape.Faces) < 12, kind
        # Teeth above the reference surface about fill the spaces below it.
        assert_close(gear.Shape.Volume / volume, 1, 0.07, kind)
    assert_close(named(doc, "gear").Shape.Volume, math.pi * 10 * ((20 / math.cos(math.radians(15))) ** 2 - 36))


def test_the_shape_follows_every_property_and_a_sketch_stays_on_its_end_face(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    gear = api.add_gear(doc, parent=body, **SPUR)
    top = next(n for n, face in enumerate(gear.Shape.Faces, 1) if face.BoundBox.ZMin > 9.99)
    sketch = body.newObject("Sketcher::SketchObject", "Sketch")
    setattr(sketch, "AttachmentSupport" if hasattr(sketch, "AttachmentSupport") else "Support", (gear, [f"Face{top}"]))
    sketch.MapMode = "FlatFace"
    edits = {"Teeth": 31, "HelixAngle": 20, "Module": "3 mm", "Width": "1 in", "PressureAngle": 22, "Shift": 0.2}
    edits |= {"ThicknessAllowance": -0.1, "BasicRack": "C", "TipReduction": 0.1, "TipChamfer": 0.2, "EndChamfer": 1}
    edits |= {"Bore": 16, "Keyway": True, "BoreChamfer": 0.5, "TipRelief": 30, "Crowning": 40, "Protuberance": 0.1}
    edits |= {"DoubleHelical": True, "CentreGap": 3, "HubLength": 40, "HubDiameter": 30, "HubOffset": 0}
    edits |= {"WebThickness": 8, "RimThickness": 6, "LighteningHoles": 4, "LighteningDiameter": 7}
    for name, value in edits.items():
        before = gear.Shape.exportBrepToString()
        setattr(gear, name, value)
        doc.recompute()
        assert_settled(doc)
        assert gear.Shape.exportBrepToString() != before, name
        place = sketch.Placement
        assert_close([place.Base.z, *place.Rotation.multVec(at(z=1).Base)], [gear.Width.Value, 0, 0, 1], path=name)
    assert gear.Shape.isValid()


def test_a_body_can_cut_its_gear_and_add_a_second(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    first = api.add_gear(doc, parent=body, **SPUR)
    second = api.add_gear(doc, parent=body, **SPUR | {"teeth": 12})
    second.Placement = at(z=10)
    hole = body.newObject("PartDesign::SubtractiveCylinder", "Hole")
    hole.Radius, hole.Height = 3, 20
    doc.recompute()
    alone = api.add_gear(doc, **SPUR | {"teeth": 12})
    assert_settled(doc)
    assert_close(body.Shape.Volume, first.Shape.Volume + alone.Shape.Volume - math.pi * 9 * 20, 1e-4)


def test_zero_leaves_a_key_open_unless_it_is_a_true_value(doc):
    gear = api.add_gear(doc, **SPUR, bore=10, hub_length=30)
    assert gear.HubOffsetAuto and gear.HubDiameter.Value == 0
    assert_close(gear.Shape.BoundBox.ZMin, -10)
    gear.HubOffset = 0
    doc.recompute()
    assert_close([gear.HubOffsetAuto, gear.Shape.BoundBox.ZMin], [False, 0])
    gear.HubOffsetAuto = True
    doc.recompute()
    assert_close(gear.Shape.BoundBox.ZMin, -10)


def test_module_and_diametral_pitch_replace_each_other(doc):
    gear = api.add_gear(doc, diametral_pitch=10, teeth=20, width=10)
    gear.DiametralPitch = 5
    doc.recompute()
    assert_close(gear.Module.Value, 5.08)
    gear.Module = 3
    doc.recompute()
    assert_close([gear.ReferenceDiameter.Value, gear.DiametralPitch], [60, 0])


def test_expressions_lead_in_and_out(doc):
    sheet, gear, rod = (
        doc.addObject("Spreadsheet::Sheet", "Sheet"),
        api.add_gear(doc, **SPUR),
        doc.addObject("Part::Cylinder"),
    )
    sheet.set("A1", "35")
    doc.recompute()
    gear.setExpression("Teeth", "Sheet.A1")
    gear.setExpression("HubOffset", "0 mm - Width")
    gear.HubLength, gear.HubDiameter = 25, 20
    rod.setExpression("Height", f"{gear.Name}.TipCircleDiameter")
    doc.recompute()
    assert_close([rod.Height.Value, gear.Shape.BoundBox.ZMin], [74, -10])


def test_a_bad_value_marks_the_object_and_keeps_its_shape(doc):
    gear = api.add_gear(doc, **SPUR)
    volume = gear.Shape.Volume
    bad = {
        "Teeth": (0, "teeth = 0"),
        "Width": (-5, "width = -5"),
        "Bore": (39, "bore = 39"),
        "Material": ("{ x", "material"),
    }
    for name, (value, words) in bad.items():
        good = getattr(gear, name)
        setattr(gear, name, value)
        doc.recompute()
        assert "Invalid" in gear.State and words in gear.getStatusString(), gear.getStatusString()
        assert gear.Shape.Volume == volume
        with refused("gear:", words):
            api.check(doc)
        setattr(gear, name, good)
        doc.recompute()
        assert_settled(doc)


def test_bad_input_adds_nothing(doc):
    with refused("did you mean teeth"):
        api.add_gear(doc, module=2, teth=20, width=10)
    with refused("unobtainium"):
        api.add_gear(doc, **SPUR, material="unobtainium")
    with refused("missing.toml"):
        api.import_design(doc, FOLDER / "missing.toml")
    with refused("no gearcad gear"):
        api.check(doc)
    assert not doc.Objects


def test_an_undo_brings_back_keys_and_shape(doc):
    gear = api.add_gear(doc, **SPUR, bore=10, hub_length=30)
    volume = gear.Shape.Volume
    doc.openTransaction("edit")
    gear.Teeth, gear.HubOffset = 30, 0
    doc.recompute()
    doc.commitTransaction()
    doc.undo()
    assert_close([gear.Teeth, gear.HubOffsetAuto, gear.Shape.Volume], [20, True, volume])
    gear.Teeth, gear.HubOffset = 30, 0
    doc.recompute()
    assert gear.Shape.Volume > 1.5 * volume


def test_a_shaft_follows_its_lists(doc):
    shaft = api.add_shaft(doc, steps=[{"diameter": 20, "length": 30}, {"diameter": 30, "length": 10}])
    shaft.StepDiameters, shaft.StepLengths = [20, 30, 10], [30, 10, 5]
    doc.recompute()
    assert_close([shaft.Shape.Volume, shaft.OverallLength.Value], [math.pi * (3000 + 2250 + 125), 45])
    shaft.KeywayStarts = [5]
    doc.recompute()
    assert "length is missing" in shaft.getStatusString()


def test_another_designation_brings_its_own_sizes(doc):
    bearing = api.add_bearing(doc, "6208", dynamic_rating=12345, thrust="none")
    assert (bearing.DynamicRatingUsed, bearing.OuterDiameterUsed.Value) == (12345, 80)
    bearing.Designation = "6304"
    doc.recompute()
    assert_close([bearing.Shape.BoundBox.ZLength, bearing.BoreUsed.Value, bearing.Thrust], [15, 20, "none"])
    assert bearing.DynamicRatingUsed != 12345
    bearing.Designation = "30208"
    doc.recompute()
    assert_settled(doc)


def test_step_and_stl_hold_the_solids_where_they_stand(doc):
    import Mesh

    part = doc.addObject("App::Part", "Part")
    gear = api.add_gear(doc, parent=part, label="Zahnrad ü", **KINDS["cylindrical"])
    part.Placement, gear.Placement = at(100), at(z=7)
    api.export(doc, FOLDER / "gear.step")
    api.export(doc, FOLDER / "gear.stl")
    step, stl = Part.read(str(FOLDER / "gear.step")), Mesh.Mesh(str(FOLDER / "gear.stl"))
    assert_close([step.Volume, *step.Solids[0].CenterOfMass], [gear.Shape.Volume, 100, 0, 12], 1e-3)
    assert "Zahnrad" in (FOLDER / "gear.step").read_text(errors="replace")
    assert stl.isSolid()
    assert_close([stl.Volume, stl.BoundBox.ZMin], [gear.Shape.Volume, 7], 2e-3)
    gear.StandIn = True
    with refused("without teeth"):
        api.export(doc, FOLDER / "blank.step")
    gear.StandIn, gear.Teeth = False, 0
    with refused("last shape"):
        api.export(doc, FOLDER / "blank.step")
    assert not (FOLDER / "blank.step").exists()
