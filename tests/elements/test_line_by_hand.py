"""Shaft lines as people get them wrong: each fault is named, and nothing crashes."""

import json
import random

import pytest
from shaft_lines import at, bearing_at, checked, gear_at, mesh_on, shaft_of, status

from gearcad.drivetrain.parts import Part
from gearcad.elements.couplings import select_coupling
from gearcad.elements.keys import ParallelKey
from gearcad.elements.pulleys import Pulley
from gearcad.elements.shaft import Keyway

SHAFT = shaft_of((40, 400), keyways=(Keyway(start=180, length=40),))
GEAR = gear_at(200, keyway=True)
A, B = bearing_at("A", 100), bearing_at("B", 300)
MESH = [mesh_on(GEAR, 700, 1800, 400)]


def test_a_sound_line_passes():
    results = checked(SHAFT, [A, B, GEAR], MESH)
    assert {check.status for check in results.checks} == {"pass"}
    assert "criteria.fatigue_safety" in {assumption.key for assumption in results.assumptions}


@pytest.mark.parametrize(
    ("id", "criteria"),
    [
        ("bearing_life", {"bearing_life": 1e9}),
        ("bearing_static", {"static_safety": 100}),
        ("bearing_slope", {"ball_slope": 1e-6}),
        ("shaft_fatigue", {"fatigue_safety": 50}),
        ("shaft_stress", {"bending_allowance": 0.001}),
        ("shaft_deflection", {"deflection_per_span": 1e-6}),
        ("gear_deflection", {"deflection_per_module": 1e-4}),
        ("gear_slope", {"gear_slope": 1e-7}),
        ("shaft_twist", {"twist": 0.01}),
        ("shaft_critical_speed", {"critical_speed_margin": 1000}),
        ("key_pressure", {"key_pressure": 10}),
        ("key_shear", {"key_shear": 1}),
    ],
)
def test_each_limit_fails_its_own_check(id, criteria):
    results = checked(SHAFT, [A, B, GEAR], MESH, **criteria)
    assert {check.id for check in results.failures} == {id}
    assert f"criteria.{next(iter(criteria))}" not in {assumption.key for assumption in results.assumptions}


def test_grease_has_the_lower_speed_limit():
    speed = (A.item.grease_speed + A.item.oil_speed) / 2
    assert status(checked(SHAFT, [A, B], speed=speed), "bearing_speed")["A"] == "pass"
    assert status(checked(SHAFT, [A, B], speed=speed, bearing_lubricant="grease"), "bearing_speed")["A"] == "fail"


@pytest.mark.parametrize(("bearings", "expected"), [([], "warn"), ([A], "fail"), ([A, bearing_at("B", 100)], "fail")])
def test_without_a_span_only_the_key_is_checked(bearings, expected):
    results = checked(SHAFT, [*bearings, GEAR], MESH)
    assert status(results, "shaft_support") == {"shaft": expected}
    assert results.keys and not results.bearings
    assert any("bearing life" in line for line in results.not_checked)


def test_parts_that_miss_their_seats():
    members = [A, B, bearing_at("C", 350, "6207"), bearing_at("D", 600), gear_at(200, bore=45)]
    results = checked(SHAFT, members)
    assert {(check.id, check.subject) for check in results.failures} == {
        ("bearing_seat", "C"),
        ("off_shaft", "D"),
        ("hub_seat", "wheel"),
    }


def test_a_low_shoulder_and_a_large_fillet_are_warned_of():
    results = checked(shaft_of((40, 109, 2), (42, 182), (40, 109, 0.5)), [A, B])
    assert status(results, "bearing_shoulder") == {"A": "warn", "B": "warn"}
    assert status(results, "bearing_fillet") == {"A": "warn", "B": "pass"}


@pytest.mark.parametrize("keys", [{"thrust": "none"}, {"thrust": "one-way"}, {"designation": "30208"}])
def test_thrust_that_nothing_holds(keys):
    results = checked(SHAFT, [bearing_at("A", 100, **keys), bearing_at("B", 300, **keys), GEAR], MESH)
    assert status(results, "shaft_thrust") == {"shaft": "fail"}


@pytest.mark.parametrize(("forces", "speed"), [(MESH, 0.0), ((), 500.0), ([mesh_on(GEAR)], 500.0)])
def test_life_is_not_checked_without_speed_or_load(forces, speed):
    results = checked(SHAFT, [A, B, GEAR], forces, speed)
    assert results.ok and not status(results, "bearing_life")
    assert results.to_dict()["bearings"][0]["L_10h"] is None
    assert any(line.startswith("A: life") for line in results.not_checked)


def test_a_short_key_counts_in_place_of_its_keyway():
    key = Part("key", ParallelKey(shaft_diameter=40, length=28), at(186))
    assert checked(SHAFT, [A, B, GEAR, key], MESH).keys[0]["l_c"] == pytest.approx(16)


def test_a_missing_keyway_is_not_passed():
    results = checked(shaft_of((40, 400)), [A, B, GEAR], MESH)
    assert status(results, "hub_key") == {"wheel": "warn"} and not results.keys


@pytest.mark.parametrize("flipped", [False, True])
def test_a_coupling_takes_the_torque_with_either_half(flipped):
    coupling = select_coupling(180, 500, 40)
    shaft = shaft_of((40, 400), keyways=(*SHAFT.keyways, Keyway(start=358, length=40)))
    part = Part("coupling", coupling, at(356 + flipped * coupling.length, flipped))
    results = checked(shaft, [A, B, GEAR, part], MESH)
    diagram = results.diagrams["shaft"]
    assert results.summaries["coupling"]["T"] == pytest.approx(180)
    assert [sheet.name for sheet in results.keys] == ["wheel", "coupling"]
    assert diagram.T[diagram.x < 199].max() == 0 and diagram.T[(diagram.x > 201) & (diagram.x < 377)].min() > 179


def test_random_lines_balance_and_give_plain_results():
    rng = random.Random(1)
    for _ in range(150):
        shaft = shaft_of(*[(rng.choice([20, 40, 55]), rng.uniform(5, 150), rng.choice([0, 1])) for _ in range(4)])
        places = [rng.uniform(-30, shaft.length + 30) for _ in range(7)]
        members = [
            bearing_at(f"bearing {n}", places[n], rng.choice(["6208", "30208"]), rng.random() < 0.5)
            for n in range(rng.randint(0, 4))
        ]
        gears = [gear_at(places[4 + n], f"gear {n}", bore=rng.choice([None, 40])) for n in range(rng.randint(0, 2))]
        if rng.random() < 0.3:
            pulley = Pulley(section="SPZ", diameter=200, bore=40, pull=0)
            members.append(Part("pulley", pulley, at(places[6])))
        forces = [mesh_on(gear, 1000, rng.choice([0, 2000, -2000]), 0) for gear in gears]
        results = checked(shaft, members + gears, forces, rng.choice([0, -900, 1500]))
        json.dumps(results.to_dict(), allow_nan=False)
        if results.bearings:
            assert sum(sheet["F_H"] for sheet in results.bearings) == pytest.approx(1000 * len(gears), abs=1e-3)
