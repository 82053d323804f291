"""Saved documents, in a new process."""

import importlib
import json
from unittest import mock

import FreeCAD as App
from helpers import EARLIER, FOLDER, assert_as_command_line, assert_close, assert_settled, move, named, refused, results
from saved import FIXTURE, property_names

import gearcad
from freecad.gearcad import api
from freecad.gearcad.objects import base
from freecad.gearcad.objects.parts import Solid


def test_a_reducer_opens_whole_and_can_be_edited(doc):
    doc = App.openDocument(str(EARLIER / "reducer.FCStd"))
    assert_settled(doc)
    assert_as_command_line(doc, gearcad.load("examples/reducer.toml"))
    check, bearing, before = named(doc, "check"), named(doc, "bearing_A"), results(doc)["bearings"][0]["L_10h"]
    life = check.LeastBearingLife
    move(bearing, y=3)
    assert results(doc)["bearings"][0]["L_10h"] != before and check.LeastBearingLife != life
    place = bearing.Placement
    named(doc, "reducer").touch()
    doc.recompute()
    assert bearing.Placement == place


def test_a_document_of_the_first_release_opens_whole(doc):
    doc = App.openDocument(str(FIXTURE))
    for obj in doc.Objects:
        obj.touch()
    doc.recompute()
    assert_settled(doc)
    assert all(obj.Shape.isValid() for obj in doc.findObjects("Part::Feature"))
    reducer = results(doc, named(doc, "Saved reducer"))
    assert reducer["ok"] and reducer["reducer"]["oil_temperature"] > 20 and {"motor", "belt"} <= reducer.keys()
    pair, planetary = named(doc, "Saved pair", "Saved set")
    assert_close(results(doc, pair)["meshes"][0]["geometry"]["a"], 60.4)
    assert_close(results(doc, planetary)["planetary"]["ratio"], 3.75)
    named(doc, "saved_wheel").Teeth = 50
    assert_close([results(doc, pair)["meshes"][0]["geometry"][name] for name in ("a", "backlash")], [70, 0.1])


def test_no_class_or_property_of_a_release_is_lost(doc):
    released = json.loads(FIXTURE.with_suffix(".json").read_text(encoding="utf-8"))
    for name in released:
        module, _, kind = name.rpartition(".")
        kind = getattr(importlib.import_module(module), kind)
        kind.create(doc, "new", "Part::FeaturePython" if issubclass(kind, Solid) else "App::FeaturePython")
    now = property_names(doc)
    for name, lines in released.items():
        assert not (lost := set(lines.split()) - set(now[name].split())), f"{name} has lost {lost}"


def test_a_property_that_a_document_lacks_is_added_and_migrations_run(doc):
    gear = api.add_gear(doc, module=2, teeth=20, width=10)
    gear.removeProperty("TipChamfer")
    doc.saveAs(path := str(FOLDER / "older.FCStd"))
    App.closeDocument(doc.Name)
    with mock.patch.object(base, "MIGRATIONS", [lambda obj: setattr(obj, "Teeth", obj.Teeth + 1)]):
        doc = App.openDocument(path)
        gear = named(doc, "gear")
        assert (gear.Schema, gear.Teeth, gear.TipChamfer.Value) == (2, 21, 0)
    with refused("newer gearcad"):
        api.check(doc)
