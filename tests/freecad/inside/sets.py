"""Pairs and planetary sets, against the command line."""

import math
from pathlib import Path

import FreeCAD as App
from helpers import (
    FOLDER,
    PAIR,
    assert_as_command_line,
    assert_close,
    assert_placed,
    assert_settled,
    assert_sound,
    at,
    design,
    example,
    failures,
    move,
    named,
    record_volumes,
    refused,
    results,
)

import gearcad
from freecad.gearcad import api


def test_every_example_gives_the_command_lines_results_and_exports_them(doc):
    for path in sorted(Path("examples").glob("*.toml")):
        if (wanted := gearcad.load(path)).reducer:
            continue
        doc = App.newDocument()
        api.import_design(doc, path)
        assert_as_command_line(doc, wanted)
        record_volumes(doc, path.stem)
        assert api.export_design(doc, FOLDER / path.name) == [], path
        exported = gearcad.check(gearcad.load(FOLDER / path.name)).to_dict()
        assert_close(exported["meshes"], results(doc)["meshes"], 1e-6, path.name)


def test_moving_the_wheel_changes_the_mesh_and_survives_a_recompute(doc):
    api.import_design(doc, design(PAIR))
    before, wheel = results(doc)["meshes"][0]["geometry"], named(doc, "wheel")
    move(wheel, x=0.4)
    wheel.Material, wheel.Bore = "C45", 20
    for obj in doc.Objects:
        obj.touch()
    doc.recompute()
    after = results(doc)["meshes"][0]["geometry"]
    alpha, working = math.radians(20), math.acos(60 * math.cos(math.radians(20)) / 60.4)
    opened = 120 * math.cos(alpha) * (math.tan(working) - working - math.tan(alpha) + alpha)
    shorter = (60.4 * math.sin(working) - 60 * math.sin(alpha)) / (2 * math.pi * math.cos(alpha))
    assert_close(
        [after["a"], after["backlash"], after["eps_alpha"]], [60.4, 0.1 + opened, before["eps_alpha"] - shorter]
    )
    assert api.export_design(doc, FOLDER / "moved.toml") == []
    assert gearcad.load(FOLDER / "moved.toml").pair.centre_distance == 60.4
    api.mesh(named(doc, "pinion"), wheel)
    assert_close(results(doc)["meshes"][0]["geometry"], before)


def test_sliding_the_wheel_narrows_the_mesh(doc):
    factors = {"K_v": 1.0, "K_Hbeta": 1.0, "K_Halpha": 1.0}
    api.import_design(doc, design(PAIR, rating__factors=factors))
    before = results(doc)["meshes"][0]["rating"]["S_H"]
    move(named(doc, "wheel"), z=5)
    mesh = results(doc)["meshes"][0]
    assert_close([mesh["geometry"]["b"], mesh["rating"]["S_H"]], [15, [safety * math.sqrt(0.75) for safety in before]])
    assert "pinion" in " ".join(api.export_design(doc, FOLDER / "slid.toml"))


def test_edits_give_what_the_edited_file_gives(doc):
    api.import_design(doc, design(PAIR))
    pinion, wheel, pair, load = named(doc, "pinion", "wheel", "pair", "load")
    changes = {}
    for obj, name, key, value in [
        (wheel, "Teeth", "pair__wheel__teeth", 53),
        (pinion, "Module", "pair__module", 2.5),
        (pinion, "HelixAngle", "pair__helix_angle", 12),
        (pinion, "Width", "pair__pinion__width", 26),
        (pinion, "Shift", "pair__pinion__shift", 0.3),
        (pair, "CentreDistance", "pair__centre_distance", 95),
        (pinion, "Teeth", "pair__pinion__teeth", 21),
        (pair, "Backlash", "pair__backlash", 0.2),
        (pinion, "Shift", "pair__pinion__shift", 0),
        (load, "Torque", "load__torque", 80),
        (load, "Method", "rating__method", "iso9084"),
    ]:
        setattr(obj, name, value)
        doc.recompute()
        assert_settled(doc)
        changes[key] = value
        assert_as_command_line(doc, design(PAIR, **changes))
    pair.Given = [line for line in pair.Given if line != "pinion.Shift"]
    assert_as_command_line(doc, design(PAIR, **changes | {"pair__pinion__shift": None}))


def test_every_kind_of_pair_keeps_itself_in_mesh(doc):
    for name in ("bevel_pair", "worm_pair", "crossed_pair", "rack_and_pinion", "internal_pair"):
        doc, tables = App.newDocument(), design(example(name), pair__centre_distance=None).to_keys()
        api.import_design(doc, design(tables))
        wheel = named(doc, "wheel")
        wheel.Teeth += 3
        assert_as_command_line(doc, design(tables, pair__wheel__teeth=wheel.Teeth))


def test_a_searched_pair_keeps_what_the_search_chose(doc):
    api.import_design(doc, "examples/open_pair.toml")
    before = results(doc)["meshes"]
    named(doc, "wheel").SpanTeeth = 9
    assert_close(results(doc)["meshes"], before)


def test_a_pair_follows_a_spreadsheet_in_one_recompute(doc):
    api.import_design(doc, design(PAIR))
    sheet, (pinion, wheel, pair) = doc.addObject("Spreadsheet::Sheet", "Sheet"), named(doc, "pinion", "wheel", "pair")
    for cell, value in {"A1": "22", "A2": "45", "A3": "68"}.items():
        sheet.set(cell, value)
    doc.recompute()
    pinion.setExpression("Teeth", "Sheet.A1")
    wheel.setExpression("Teeth", "Sheet.A2")
    pair.setExpression("CentreDistance", "Sheet.A3")
    doc.recompute()
    assert_settled(doc)
    assert_close(pinion.Shape.optimalBoundingBox().XMax, results(doc)["gears"][0]["d_a"] / 2, 1e-5)
    assert_as_command_line(doc, design(PAIR, pair__pinion__teeth=22, pair__wheel__teeth=45, pair__centre_distance=68))


def test_a_wheel_that_was_swung_round_stays_on_its_side(doc):
    api.import_design(doc, design(PAIR)).Placement = at(5, 6, 7, (1, 2, 3), 40)
    wheel = named(doc, "wheel")
    wheel.Placement, wheel.Teeth = at(y=-60), 50
    assert_sound(doc)
    assert_close(list(wheel.Placement.Base), [0, -70, 0])


def test_a_wheel_that_contradicts_its_pinion_is_kept_and_flagged(doc):
    api.import_design(doc, design(PAIR))
    wheel = named(doc, "wheel")
    wheel.Module = 2.1
    assert {("module", "pinion / wheel"), ("recompute", "pair")} <= failures(doc)
    assert_close(wheel.ReferenceDiameter.Value, 84)
    named(doc, "pinion").Module = 2.1
    assert_as_command_line(doc, design(PAIR, pair__module=2.1))


def test_a_planetary_set_follows_its_keys(doc):
    tables = example("planetary")
    api.import_design(doc, design(tables))
    sun, planet, planetary = named(doc, "sun", "planet", "planetary")
    changes = {}
    for edits in [
        [(planetary, "Planets", "planetary__planets", 2)],
        [(planetary, "Planets", "planetary__planets", 5)],
        [(sun, "Teeth", "planetary__sun__teeth", 34), (planet, "Teeth", "planetary__planet__teeth", 16)],
        [(planetary, "Fixed", "planetary__fixed", "sun")],
        [(planetary, "Fixed", "planetary__fixed", "carrier")],
    ]:
        for obj, name, key, value in edits:
            setattr(obj, name, value)
            changes[key] = value
        doc.recompute()
        assert_settled(doc)
        assert_as_command_line(doc, design(tables, **changes))
        assert len(doc.findObjects("App::Link")) == planetary.Planets - 1


def test_turning_keeps_the_phase_and_the_ratio(doc):
    api.import_design(doc, "examples/planetary.toml")
    carrier, ring = named(doc, "carrier", "ring")
    start, held = carrier.Placement, ring.Placement
    api.turn(doc, 75)
    assert_placed(carrier, start * at(degrees=75 / (1 + 66 / 24)))
    assert_placed(ring, held)
    assert_sound(doc)


def test_a_second_design_stands_clear_and_is_checked_by_its_part(doc):
    api.import_design(doc, design(PAIR))
    second = api.import_design(doc, design(PAIR, load__torque=60))
    whole, alone = results(doc), results(doc, second)
    assert len(whole["meshes"]) == 2 and "second_load" in {check["id"] for check in whole["checks"]}
    assert_close([mesh["rating"]["F_t"] for mesh in alone["meshes"]], [3000])
    with refused("4 gears"):
        api.export_design(doc, FOLDER / "two.toml")


def test_a_copy_of_a_pair_is_a_pair_of_its_own(doc):
    original = api.import_design(doc, design(PAIR))
    copy = doc.copyObject(original, True)
    named(doc, "wheel001").Teeth = 60
    assert_close([results(doc, part)["meshes"][0]["geometry"]["a"] for part in (original, copy)], [60, 80])
