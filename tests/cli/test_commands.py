import json
import subprocess
import sys
from pathlib import Path

import cadquery as cq
import pytest
import trimesh
from command_line import PAIR, contents, gearcad

import gearcad as api
from gearcad import cad
from gearcad.files.gear_table import gear_keys
from gearcad.files.templates import kinds

GEAR = "gear --module 2 --teeth 20 --width 10"


def test_flags_give_the_gear_that_the_same_keys_do():
    flags = "--helix-angle -15 --shift=-0.1 --bore '0.5 in' --keyway --basic-rack '{ dedendum = 1.4 }' --end_chamfer .5"
    assert gearcad(f"{GEAR} {flags} -o new/g.brep -o g.STL").status == 0
    keys = {"helix_angle": -15, "shift": -0.1, "bore": 12.7, "keyway": True, "basic_rack": {"dedendum": 1.4}}
    expected = cad.solid(api.Gear(module=2, teeth=20, width=10, end_chamfer=0.5, **keys))
    assert [v.toTuple() for v in cq.Shape.importBrep("new/g.brep").Vertices()] == pytest.approx(
        [pytest.approx(v.toTuple()) for v in expected.Vertices()]
    )
    assert trimesh.load("g.STL").is_watertight


@pytest.mark.parametrize(
    ("flag", "keyed"),
    [("--keyway", True), ("--keyway true", True), ("--keyway=false", False), ("--no-keyway", False), ("", False)],
)
def test_a_switch_may_be_spelled_as_in_a_file(flag, keyed):
    assert gearcad(f"{GEAR} {flag} --bore 10 -o g.svg").status == 0
    assert ("L" in Path("g.svg").read_text().split("<path")[2]) == keyed


def test_every_gear_key_is_a_flag():
    for name, entry in gear_keys().items():
        value = "" if entry.kinds == (bool,) else "'[1]'"
        outcome = gearcad(f"gear --{name.replace('_', '-')} {value} -o g.svg")
        assert outcome.status == 2 and outcome.err.startswith("error: ") and (not value or name in outcome.err)
    assert "--mate-teeth" in gearcad("gear --help").out


def test_a_poor_gear_is_written_with_a_warning():
    outcome = gearcad("gear --module 0.5 --teeth 6 --width 3")
    assert outcome.status == 0 and "undercut" in outcome.err and "0.649" in outcome.err
    assert cq.importers.importStep("gear.step").val().isValid()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"{GEAR} --bore 50", "bore = 50"),
        (f"{GEAR} --shift 0,5", "with a point"),
        (f"{GEAR} --mate-teeth 9", "mate_teeth"),
        (f"{GEAR} --keyway perhaps", "true or false"),
        (f"{GEAR} -o g.iges", ".step"),
        (f"{GEAR} --modul 2", "--module"),
        ("gear --module 2", "teeth is missing"),
        ("check none.toml", "no such file"),
        ("build none.toml --only asembly", "did you mean assembly"),
        ("build none.toml --turn nan", "--turn"),
        ("new reduser", "did you mean reducer"),
        ("batch none.csv --jobs 0", "jobs = 0"),
    ],
)
def test_unusable_input_exits_2_with_its_cause_and_writes_nothing(line, cause):
    outcome = gearcad(line)
    assert (outcome.status, outcome.out, contents(Path())) == (2, "", {})
    assert cause in outcome.err


@pytest.mark.parametrize(("torque", "status", "verdict"), [(1, 0, "\nOK"), (500, 1, "NOT OK")])
def test_check_exits_by_its_verdict_and_prints_pure_json(torque, status, verdict):
    Path("p.toml").write_text(PAIR.replace("torque = 1", f"torque = {torque}"))
    table, data = gearcad("check p.toml"), gearcad("check p.toml --json")
    assert table.status == data.status == status and verdict in table.out
    results = json.loads(data.out)
    assert results == api.check(api.load("p.toml")).to_dict()
    words = [check["id"] for check in results["checks"]] + [entry["key"] for entry in results["assumptions"]]
    assert all(word in table.out for word in words + results["not_checked"])


def test_markup_and_control_characters_stay_text():
    Path("p.toml").write_text('name = "[/bold] :smile: \\u001b[2J\\u009b"\n' + PAIR)
    assert gearcad("check p.toml").out.startswith("[/bold] :smile: \\x1b[2J\\x9b")
    Path("p.toml").write_text(PAIR + '"\\u001b]0;x\\u0007" = 1')
    assert "unknown key \\x1b]0;x\\x07" in gearcad("check p.toml").err


def test_an_unforeseen_error_is_one_line(monkeypatch):
    monkeypatch.delenv("GEARCAD_DEBUG")
    monkeypatch.setattr("gearcad.drivetrain.analysis.analyse", lambda _: 1 / 0)
    Path("p.toml").write_text(PAIR)
    outcome = gearcad("check p.toml")
    assert outcome.status == 2 and outcome.err.count("\n") == 1 and "ZeroDivisionError" in outcome.err


@pytest.mark.parametrize("line", ["check p.toml", f"{GEAR} -o g.dxf", "build p.toml --only results,design"])
def test_what_needs_no_solid_loads_no_cad_library(line):
    Path("p.toml").write_text(PAIR)
    command = [sys.executable, "-X", "importtime", "-m", "gearcad", *line.split()]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {row.rpartition("|")[2].strip() for row in imports.splitlines()}
    assert "numpy" in loaded and not loaded & {"cadquery", "OCP", "vtk", "trimesh", "matplotlib"}


@pytest.mark.parametrize("kind", kinds())
def test_each_template_passes_every_check(kind):
    assert gearcad(f"new {kind}").status == 0
    outcome = gearcad(f"check {kind}.toml")
    assert outcome.status == 0, outcome


def test_new_never_overwrites():
    Path("gear.toml").write_text("mine")
    assert gearcad("new gear").status == 2
    assert gearcad("new gear -o other.toml").status == 0
    assert contents(Path()) == {"gear.toml": b"mine", "other.toml": gearcad("new gear -o -").out.encode()}


def test_version():
    assert gearcad("--version") == (0, f"gearcad {api.__version__}\n", "")


def test_size_ranks_pairs_that_check_accepts():
    gearcad("new search")
    table, data = gearcad("size search.toml"), json.loads(gearcad("size search.toml --json").out)
    masses = [candidate["mass"] for candidate in data["candidates"]]
    assert table.status == 0 and masses[0] == min(masses) < masses[-1]
    assert all("{}/{}".format(*candidate["teeth"]) in table.out for candidate in data["candidates"])
    last = api.check(api.Design(pair=data["candidates"][-1]["pair"], load=api.load("search.toml").load))
    assert last.ok and last.meshes[0].rating["S_H"] == pytest.approx(data["candidates"][-1]["S_H"])
    gearcad("new gear")
    assert "cylindrical [pair]" in gearcad("size gear.toml").err
