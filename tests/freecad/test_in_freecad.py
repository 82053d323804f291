"""The workbench in real FreeCAD: installed by the command, cloned into Mod, and in a window."""

import json

import pytest
from freecad_runs import ROOT, assert_passed, cases, run

import gearcad
from gearcad.cad.model import Model
from gearcad.sizing.resolve import resolve

HEADLESS = ("parts", "sets", "assemblies", "reducers")


@pytest.fixture
def headless(tmp_path_factory):
    return run(tmp_path_factory, "headless", HEADLESS)


@pytest.mark.parametrize("case", cases(*HEADLESS))
def test_headless(headless, case):
    assert_passed(headless, case)


@pytest.mark.parametrize("case", cases("reopened"))
def test_after_a_restart(tmp_path_factory, headless, case):
    assert_passed(run(tmp_path_factory, "reopened", ["reopened"], clone=True, earlier=headless), case)


@pytest.mark.parametrize("case", cases("window"))
def test_in_a_window(tmp_path_factory, case):
    assert_passed(run(tmp_path_factory, "window", ["window"], window=True), case)


@pytest.mark.parametrize("example", ["reducer", "planetary", "worm_pair", "bevel_pair", "rack_and_pinion"])
def test_part_and_cadquery_give_the_same_volumes(headless, example):
    volumes = json.loads((headless / f"{example}.volumes.json").read_text())
    model = Model(resolve(gearcad.load(ROOT / f"examples/{example}.toml")).drivetrain, example)
    # The same integration on both sides: Part's has no tolerance to set.
    expected = {name: part.solid.Volume() for name, part in model.prototypes.items()}
    for body in model.bodies:
        assert volumes[body.name] == pytest.approx(expected[body.prototype], rel=1e-4), body.name
