import csv
import json
import math
import tomllib
from pathlib import Path

import cadquery as cq
import pytest
import trimesh
from command_line import PAIR, contents, gearcad

from gearcad.cad.model import Model
from gearcad.cad.workers import load_cad, process_pool
from gearcad.cli import outputs
from gearcad.files import loads
from gearcad.files.folder import MANIFEST
from gearcad.files.templates import template
from gearcad.sizing.resolve import resolve

MODEL = "--only results,design,step,stl,glb,bom"
OUT = Path("out")


@pytest.fixture(autouse=True)
def pair(in_a_scratch_folder):
    Path("p.toml").write_text(PAIR)


def test_build_writes_its_files_even_when_a_check_fails():
    Path("p.toml").write_text(PAIR.replace("torque = 1", "torque = 500"))
    outcome = gearcad(f"build p.toml -o out --json {MODEL}")
    parts = {f"parts/{name}.{kind}" for name in ("pinion", "wheel") for kind in ("step", "stl")}
    whole = {"assembly.step", "assembly.glb", "results.json", "design.toml", "bom.csv", MANIFEST, "parts"}
    assert outcome.status == 1 and contents(OUT).keys() == parts | whole
    assert json.loads(outcome.out) == json.loads((OUT / "results.json").read_text())
    wheel = cq.importers.importStep("out/parts/wheel.step").val()
    assert trimesh.load("out/parts/wheel.stl").volume == pytest.approx(wheel.Volume(), rel=1e-3)


@pytest.mark.parametrize("kind", ["pair", "search", "planetary", "bevel", "crossed", "worm", "rack", "reducer"])
def test_the_filled_design_builds_the_same_design(kind):
    gearcad(f"new {kind}")
    gearcad(f"build {kind}.toml -o first --only results,design")
    assert gearcad("build first/design.toml -o second --only results,design").status == 0
    first, second = (json.loads(Path(folder, "results.json").read_text()) for folder in ("first", "second"))
    assert [first[key] for key in ("gears", "meshes", "bearings")] == [
        second[key] for key in ("gears", "meshes", "bearings")
    ]
    assert Path("first/design.toml").read_text() == Path("second/design.toml").read_text()


def test_the_filled_design_names_its_format_and_method():
    gearcad("build p.toml --only design")
    tables = tomllib.loads((OUT / "design.toml").read_text())
    assert (tables["format"], tables["rating"]["method"], tables["pair"]["type"]) == (1, "iso6336-2019", "cylindrical")


def test_turn_moves_the_wheel_by_the_ratio():
    def angles(turn):
        gearcad(f"build p.toml --only glb --turn {turn}")
        graph = trimesh.load(OUT / "assembly.glb").graph
        frames = [graph.get(name, "millimetres")[0] for name in ("pinion", "wheel")]
        return [math.degrees(math.atan2(frame[1, 0], frame[0, 0])) for frame in frames]

    moved = [(after - before) % 360 for before, after in zip(angles(0), angles(-23), strict=True)]
    assert moved == pytest.approx([360 - 23, 19])


def test_the_input_inside_the_output_folder_stays_as_it_is():
    OUT.mkdir()
    (OUT / "design.toml").write_text("# mine\n" + PAIR)
    outcome = gearcad("build out/design.toml -o out/../out --only design")
    assert outcome.status == 0 and "design-filled.toml" in outcome.err
    assert (OUT / "design.toml").read_text() == "# mine\n" + PAIR
    assert tomllib.loads((OUT / "design-filled.toml").read_text())["format"] == 1


def test_a_spectrum_is_not_overwritten_by_an_output():
    Path("bom.csv").write_text("torque,hours\n5,100\n")
    Path("p.toml").write_text(PAIR + 'spectrum = "bom.csv"')
    before = contents(Path())
    assert "is an input" in gearcad("build p.toml -o . --only results,bom").err
    assert contents(Path()) == before


@pytest.mark.parametrize(("error", "status"), [(KeyboardInterrupt, 130), (MemoryError, 2)])
def test_a_build_that_stops_leaves_the_earlier_output_whole(monkeypatch, error, status):
    def stop(build):
        raise error

    gearcad(f"build p.toml {MODEL}")
    before = contents(OUT)
    Path("p.toml").write_text(PAIR.replace("teeth = 23", "teeth = 24"))
    monkeypatch.delenv("GEARCAD_DEBUG")
    monkeypatch.setitem(outputs.OUTPUTS, "bom", stop)
    assert gearcad(f"build p.toml {MODEL}").status == status
    assert contents(OUT) == before


def test_the_parts_of_an_earlier_design_go_and_the_users_files_stay():
    gearcad("build p.toml --only parts")
    (OUT / "parts/bracket.step").write_text("mine")
    gearcad("new gear")
    gearcad("build gear.toml --only parts")
    assert set(contents(OUT / "parts")) == {"gear.step", "bracket.step"}


def test_outputs_that_remain_from_another_design_are_pointed_out():
    gearcad("build p.toml --only results")
    assert gearcad("build p.toml --only design").err == ""
    Path("p.toml").write_text(PAIR.replace("teeth = 23", "teeth = 24"))
    assert "from another design: results.json" in gearcad("build p.toml --only design").err


def test_a_helper_process_changes_nothing_in_the_model():
    drivetrain = resolve(loads(template("planetary"))).drivetrain
    alone, shared = Model(drivetrain, "set"), Model(drivetrain, "set")
    with process_pool(1) as helper:
        helper.submit(load_cad).result()
        shared.prepare({"mesh", "step_solids", "volume"}, helper)
    assert all({"solid", "mesh", "volume"} <= vars(part).keys() for part in shared.prototypes.values())
    assert shared.glb() == alone.glb() and shared.step().partition(b"DATA")[2] == alone.step().partition(b"DATA")[2]
    assert all(part.solid.isValid() for part in shared.prototypes.values())


def test_a_reducer_has_a_file_for_each_part_that_its_results_and_its_list_name():
    gearcad("new reducer")
    assert gearcad("build reducer.toml --only results,stl,bom").status == 0
    results = json.loads((OUT / "results.json").read_text())
    names = {part["name"] for kind in ("gears", "shafts", "bearings") for part in results[kind]}
    names |= {line["name"] for line in csv.DictReader((OUT / "bom.csv").read_text().splitlines())}
    assert names <= {path.stem for path in (OUT / "parts").iterdir()}
    assert all(trimesh.load(path).is_watertight for path in (OUT / "parts").iterdir())
