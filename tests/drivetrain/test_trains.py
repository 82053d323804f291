"""Meshes, speeds and loads are found from the placements alone."""

import math
from dataclasses import replace

import numpy as np
import pytest

import gearcad
from gearcad import DesignError, Gear
from gearcad.drivetrain.analysis import analyse
from gearcad.drivetrain.duties import loaded_shafts
from gearcad.drivetrain.flow import solve_flow
from gearcad.drivetrain.meshes import phased
from gearcad.drivetrain.motion import turned
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.elements.shaft import Shaft
from gearcad.findings import Findings
from gearcad.geometry.placement import Placement
from gearcad.rating.duty import Load
from gearcad.sizing.resolve import resolve

LOAD = Load(torque=100, speed=1000)
ASKEW = Placement((5, -7, 3), (0.6, 0, 0.8), (0, 1, 0))


def gear(name, teeth, x=0.0, y=0.0, z=0.0, **keys):
    keys = {"module": 2, "width": 20, "thickness_allowance": -0.05} | keys
    return Part(name, Gear(teeth=teeth, **keys), Placement((x, y, z)))


def pair(**wheel):
    first = gear("a", 20)
    return first, phased(first, gear("b", 40, 60, **wheel))


def failures(*parts):
    return {check.id for check in analyse(Drivetrain(parts)).failures}


def planetary(load=None, **keys):
    teeth = {"module": 2, "width": 20, "keep_clearance": True, "sun": {"teeth": 24}, "planet": {"teeth": 21}}
    return gearcad.Design(planetary=teeth | keys, load=load)


def test_results_do_not_depend_on_where_the_train_stands():
    here, there = (
        analyse(Drivetrain(tuple(replace(part, placement=frame @ part.placement) for part in pair()), LOAD))
        for frame in (Placement(), ASKEW)
    )
    assert there.meshes[0].geometry["a"] == pytest.approx(60)
    assert there.meshes[0].rating["S_H"] == pytest.approx(here.meshes[0].rating["S_H"])
    assert "phase" not in {check.id for check in there.failures}


def test_moving_a_wheel_changes_the_mesh():
    first, second = pair()
    away = replace(second, placement=Placement((0.4, 0, 6)) @ second.placement)
    mesh = analyse(Drivetrain((first, away))).meshes[0].geometry
    alpha = math.radians(20)
    working = math.acos(60 / 60.4 * math.cos(alpha))
    opened = 120 * math.cos(alpha) * (math.tan(working) - working - math.tan(alpha) + alpha)
    assert (mesh["a"], mesh["b"], mesh["backlash"]) == pytest.approx((60.4, 14, 0.1 * math.cos(alpha) + opened))


def test_a_wheel_turned_end_for_end_still_meshes():
    first = gear("a", 20, helix_angle=20)
    second = gear("b", 40, helix_angle=-20)
    flipped = phased(first, replace(second, placement=Placement((60 / math.cos(math.radians(20)), 0, 20), (0, 0, -1))))
    assert not failures(first, flipped)
    assert turned(Drivetrain((first, flipped)), 30).parts[1].placement.x_axis == pytest.approx(
        flipped.placement.turned(15).x_axis
    )


def test_modelling_mistakes_are_flagged():
    first, second = pair()
    assert not failures(first, second)
    assert failures(first, gear("b", 32, 60, module=2.5)) == {"module"}
    assert failures(gear("a", 20, helix_angle=10), gear("b", 40, 61, helix_angle=10)) == {"hand"}
    assert failures(first, replace(second, placement=second.placement.turned(1))) == {"phase"}
    assert "backlash" in failures(first, replace(second, placement=Placement((-0.3, 0, 0)) @ second.placement))
    assert failures(first, second, gear("c", 20, 300)) == {"no_mesh"}
    tilt = Placement((60, 0, 0), (0, math.sin(0.002), math.cos(0.002)))
    assert "skew" in failures(first, phased(first, replace(second, placement=tilt)))
    assert "locked" in failures(first, gear("b", 20, 40), gear("c", 20, 20, 20 * math.sqrt(3)))


def test_an_idler_passes_the_load_on_and_is_bent_both_ways():
    first, idler = pair()
    results = analyse(Drivetrain((first, idler, phased(idler, gear("c", 30, 60, 70))), LOAD))
    assert [mesh.rating["F_t"] for mesh in results.meshes] == pytest.approx([5000, 5000])
    assert [mesh.duty.reversed_bending for mesh in results.meshes] == [(False, True), (True, False)]


def test_gears_that_touch_on_one_axis_turn_as_one():
    third = gear("c", 20, 60, z=20)
    results = analyse(Drivetrain((*pair(), third, phased(third, gear("d", 60, 140, z=20))), LOAD))
    assert (results.meshes[1].duty.torque, results.meshes[1].duty.speed) == pytest.approx((200, 500))


def test_tooth_forces_follow_stoica_leduc_6_1():
    first = gear("a", 20, helix_angle=15, bore=20)
    beta = math.radians(15)
    second = phased(first, gear("b", 40, 60 / math.cos(beta), helix_angle=-15))
    shaft = Part("shaft", Shaft(steps=[{"diameter": 20, "length": 100}]), Placement((0, 0, -40)))
    (loaded,) = loaded_shafts(solve_flow(Drivetrain((first, second, shaft)), Findings()), LOAD)
    F_t = 100_000 / (20 / math.cos(beta))
    F_r, F_a = F_t * math.tan(math.radians(20)) / math.cos(beta), F_t * math.tan(beta)
    # A right-handed pinion that turns about +Z screws itself along +Z.
    assert loaded.forces[0].forward == pytest.approx(np.array([-F_r, -F_t, F_a]), rel=1e-6)
    assert loaded.forces[0].backward == pytest.approx(np.array([-F_r, F_t, -F_a]), rel=1e-6)


@pytest.mark.parametrize(("fixed", "ratio"), [("ring", 1 + 66 / 24), ("carrier", -66 / 24), ("sun", 1 + 24 / 66)])
def test_planetary_ratios_follow_willis(fixed, ratio):
    results = gearcad.check(planetary(LOAD, fixed=fixed))
    assert results.summaries["planetary"]["ratio"] == pytest.approx(ratio)
    F_t = 100_000 / 3 / (66 if fixed == "sun" else 24)
    assert [mesh.rating["F_t"] for mesh in results.meshes] == pytest.approx([F_t] * 6)
    assert results.meshes[0].duty.contacts == (3, 1)


@pytest.mark.parametrize("keys", [{}, {"planets": 5}, {"fixed": "sun", "helix_angle": 20}, {"fixed": "carrier"}])
def test_every_planet_stays_in_phase_as_the_set_turns(keys):
    results = analyse(turned(resolve(planetary(**keys)).drivetrain, 37))
    assert results.ok and len(results.meshes) == 2 * keys.get("planets", 3)


def test_impossible_planetary_sets_name_their_condition():
    with pytest.raises(DesignError, match="assembly condition"):
        resolve(planetary(planets=4))
    with pytest.raises(DesignError, match=r"neighbour condition.*at most 5"):
        resolve(planetary(planets=6))


@pytest.mark.parametrize(
    "design",
    [
        planetary(LOAD, backlash=0.1, centre_distance=46),
        gearcad.Design(
            pair={
                "module": 2,
                "width": 9,
                "backlash": 0.1,
                "shift_rule": "equal-sliding",
                "ratio": 3,
                "pinion": {"teeth": 14},
            }
        ),
        gearcad.Design(pair={"type": "rack", "module": 2, "width": 9, "backlash": 0.1, "pinion": {"teeth": 24}}),
    ],
    ids=["planetary", "pair", "rack"],
)
def test_a_filled_design_gives_the_same_parts(design):
    sized = resolve(design)
    assert resolve(gearcad.Design.from_keys(sized.design.to_keys())).drivetrain.parts == sized.drivetrain.parts
