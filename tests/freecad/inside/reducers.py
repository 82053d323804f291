"""Whole reducers. The first is saved, and the cases in `reopened` go on with it."""

import Part
from helpers import (
    FOLDER,
    assert_as_command_line,
    assert_close,
    assert_settled,
    assert_sound,
    design,
    example,
    failures,
    move,
    named,
    record_volumes,
    results,
)

import gearcad
from freecad.gearcad import api

BEVEL = {"reducer": {"type": "bevel", "output_power": 1.5, "output_speed": 400, "input_speed": 1000, "life": 10000}}


def test_a_reducer_gives_the_command_lines_results_and_stays_editable(doc):
    api.import_design(doc, "examples/reducer.toml")
    assert_as_command_line(doc, gearcad.load("examples/reducer.toml"))
    record_volumes(doc, "reducer")
    api.add_check(doc)
    doc.saveAs(str(FOLDER / "reducer.FCStd"))
    assert api.export_design(doc, FOLDER / "reducer.toml") == []
    before = results(doc)
    api.turn(doc, 100)
    assert_close(results(doc)["meshes"], before["meshes"])
    assert_sound(doc)
    wheel = named(doc, "wheel")
    wheel.Width = wheel.Width.Value - 10
    assert_close(results(doc)["meshes"][0]["geometry"]["b"], wheel.Width.Value)
    assert api.export_design(doc, FOLDER / "edited.toml") == ["wheel has other values in it"]
    move(wheel, y=30)
    assert {("collision", "wheel"), ("wall_clearance", "wheel")} <= failures(doc)


def test_a_new_duty_sizes_the_reducer_anew(doc):
    api.import_design(doc, design(BEVEL))
    pinion, shaft = named(doc, "pinion", "input_shaft")
    assert pinion.CutOn is shaft and not shaft.Visibility and pinion.Shape.Volume > shaft.Shape.Volume
    named(doc, "reducer").OutputPower = 9
    doc.recompute()
    assert_settled(doc)
    expected, found = gearcad.check(design(BEVEL, reducer__output_power=9)).to_dict(), results(doc)
    for name in ("meshes", "bearings", "shafts", "reducer"):
        assert_close(found[name], expected[name], path=name)
    assert_sound(doc)
    assert not [obj.Label for obj in doc.findObjects("Part::Feature") if obj.Shape.isNull()]
    api.export(doc, FOLDER / "pinion.step", pinion)
    assert_close(Part.read(str(FOLDER / "pinion.step")).Volume, pinion.Shape.Volume, 1e-4)


def test_a_cancelled_import_leaves_nothing(doc):
    def progress(message):
        if message.startswith("Building") and "(3 of" in message:
            raise KeyboardInterrupt

    try:
        api.import_design(doc, design(example("reducer")), progress)
    except KeyboardInterrupt:
        assert not doc.Objects, [obj.Label for obj in doc.Objects]
    else:
        raise AssertionError("it was not cancelled")
