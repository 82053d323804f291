"""What the cases share. FreeCAD's Python has no pytest."""

import contextlib
import json
import math
import os
import tomllib
from pathlib import Path

import FreeCAD as App

import gearcad
from freecad.gearcad import api

_RUN = json.loads(os.environ["GEARCAD_TEST_RUN"])
FOLDER, EARLIER = Path(_RUN["folder"]), Path(_RUN["earlier"])
PAIR = {
    "pair": {
        "module": 2,
        "width": 20,
        "material": "16MnCr5",
        "backlash": 0.1,
        "pinion": {"teeth": 20},
        "wheel": {"teeth": 40},
    },
    "load": {"torque": 10, "speed": 1000, "life": 10000},
}


def example(name):
    return tomllib.loads(Path(f"examples/{name}.toml").read_text(encoding="utf-8"))


def design(tables, **changes):
    """`pair__wheel__teeth=50` changes a key of a table within a table."""
    tables = json.loads(json.dumps(tables))
    tables.pop("format", None)
    for path, value in changes.items():
        *names, key = path.split("__")
        table = tables
        for name in names:
            table = table.setdefault(name, {})
        table[key] = value
    return gearcad.Design.from_keys(tables)


def named(doc, *labels):
    found = [obj for label in labels for obj in doc.getObjectsByLabel(label)]
    assert len(found) == len(labels), f"{labels} are not all among {[obj.Label for obj in doc.Objects]}"
    return found if len(labels) > 1 else found[0]


def at(x=0.0, y=0.0, z=0.0, axis=(0, 0, 1), degrees=0.0):
    return App.Placement(App.Vector(x, y, z), App.Rotation(App.Vector(*axis), degrees))


def move(obj, x=0.0, y=0.0, z=0.0):
    obj.Placement = at(x, y, z) * obj.Placement
    obj.Document.recompute()


def results(doc, *scope):
    return api.check(doc, *scope).to_dict()


def failures(doc, *scope):
    return {(check.id, check.subject) for check in api.check(doc, *scope).failures}


def assert_sound(doc):
    assert not (failed := api.check(doc).failures), failed


def assert_close(found, expected, tolerance=1e-7, path=""):
    if isinstance(expected, dict):
        assert found.keys() == expected.keys(), f"{path} differs in {found.keys() ^ expected.keys()}"
        for key in expected:
            assert_close(found[key], expected[key], tolerance, f"{path}.{key}")
    elif isinstance(expected, list | tuple):
        assert len(found) == len(expected), f"{path}: {found} is not {expected}"
        for number, pair in enumerate(zip(found, expected, strict=True)):
            assert_close(*pair, tolerance, f"{path}[{number}]")
    elif isinstance(expected, int | float) and isinstance(found, int | float):
        assert math.isclose(found, expected, rel_tol=tolerance, abs_tol=tolerance), f"{path}: {found} is not {expected}"
    else:
        assert found == expected, f"{path}: {found!r} is not {expected!r}"


def assert_as_command_line(doc, design):
    assert_close(results(doc), gearcad.check(design).to_dict())
    assert_settled(doc)


def assert_settled(doc):
    left = {obj.Label: obj.getStatusString() for obj in doc.Objects if {"Touched", "Invalid"} & set(obj.State)}
    assert not left, left


def assert_placed(obj, placement):
    assert_close(obj.Placement.toMatrix().A, placement.toMatrix().A, path=obj.Label)


@contextlib.contextmanager
def refused(*words):
    try:
        yield
    except gearcad.DesignError as error:
        assert all(word in str(error) for word in words), str(error)
    else:
        raise AssertionError(f"it was not refused for {words}")


def record_volumes(doc, name):
    solids = [obj for obj in doc.Objects if obj.isDerivedFrom("Part::Feature") or obj.isDerivedFrom("App::Link")]
    assert not [obj.Label for obj in solids if not obj.Shape.isValid()]
    (FOLDER / f"{name}.volumes.json").write_text(json.dumps({obj.Label: obj.Shape.Volume for obj in solids}))
