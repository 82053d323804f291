"""Inputs that broke other gear tools, gears that cannot exist, and checks that must be able to fail."""

import cmath
import math
import pickle
import re

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import gearcad
from gearcad import DesignError, Gear, Rack
from gearcad.geometry import interference
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.flank import sample


def checks(id, **tables):
    return [check for check in gearcad.check(gearcad.Design(**tables)).checks if check.id == id]


def refusal(**keys):
    with pytest.raises(DesignError) as caught:
        Gear(**{"module": 2, "teeth": 20, "width": 10} | keys)
    return str(caught.value)


def figure_after(words, message):
    return float(re.search(words + r" (\d+\.?\d*)", message)[1])


def test_default_root_radius_shrinks_to_fit_and_is_reported():
    assert Gear(module=1, teeth=20, width=5, pressure_angle=23.1).rho_fP == 0.38
    (assumed,) = gearcad.check(Gear(module=1, teeth=20, width=5, pressure_angle=25)).assumptions
    alpha = math.radians(25)
    assert assumed.value == pytest.approx((math.pi / 4 - 1.25 * math.tan(alpha)) / math.tan(math.pi / 4 - alpha / 2))
    assert "at most 0.3178" in refusal(pressure_angle=25, basic_rack={"root_radius": 0.38})


def test_ring_whose_space_closes_names_a_dedendum_that_works():
    keys = {"module": 0.8, "teeth": 40, "width": 5, "pressure_angle": 32, "internal": True}
    message = refusal(**keys)
    assert "closes before the root" in message
    fits = figure_after("at most", message)
    assert Gear(**keys, basic_rack={"dedendum": fits}).d_f == pytest.approx(32 + 1.6 * fits)
    assert refusal(**keys, basic_rack={"dedendum": fits + 0.005})


def test_ring_tip_inside_the_base_circle_names_a_tip_that_works_with_its_pinion():
    def design(**ring):
        return {"module": 2, "width": 10, "pinion": {"teeth": 20}, "wheel": {"teeth": 30, "internal": True} | ring}

    with pytest.raises(DesignError, match=r"Ø56 mm.*base circle \(Ø56.38") as caught:
        checks("", pair=design())
    tip = figure_after("at least", str(caught.value))
    assert gearcad.check(gearcad.Design(pair=design(tip_diameter=tip))).ok
    assert gearcad.check(gearcad.Design(pair=design() | {"keep_clearance": True})).ok


def test_pointed_teeth_name_a_tip_that_works():
    tip = figure_after("at most", refusal(teeth=8, shift=1))
    assert 0 < Gear(module=2, teeth=8, width=5, shift=1, tip_diameter=tip).s_an < 0.03


def test_undercut_gear_is_built_with_a_warning():
    (check,) = checks("undercut", gear={"module": 0.5, "teeth": 6, "width": 5})
    assert check.status == "warn" and "x ≥ 0.649" in check.message
    assert checks("undercut", gear={"module": 0.5, "teeth": 18, "width": 5})[0].status == "pass"


@pytest.mark.parametrize("teeth", [20, 8])
def test_dedendum_is_measured_from_the_reference_circle(teeth):
    gear = Gear(module=3, teeth=teeth, width=5, pressure_angle=14.5, basic_rack={"root_radius": 0})
    assert sample(gear.flank)[0].min() == pytest.approx(1.5 * teeth - 3.75)


@pytest.mark.parametrize("teeth", [40, 42, 200])
def test_fillet_is_tangent_to_root_and_flank(teeth):
    fillet, involute = Gear(module=3, teeth=teeth, width=5).flank

    def step(piece, u):
        return cmath.rect(*piece.polar(u + 1e-6)) - cmath.rect(*piece.polar(u - 1e-6))

    assert cmath.phase(step(fillet, 1.0) / step(involute, 0.0)) == pytest.approx(0, abs=1e-6)
    assert cmath.phase(step(fillet, 0.0)) - fillet.polar(0.0)[1] == pytest.approx(-math.pi / 2)


def test_rack_sizes():
    rack = Rack(module=3, teeth=10, width=20, helix_angle=10)
    assert (rack.p_t, rack.h_f) == pytest.approx((9.5702, 3.75), abs=5e-5)


def test_more_backlash_thins_the_teeth_of_a_ring():
    def ring(backlash):
        pair = {"module": 2, "width": 10, "pinion": {"teeth": 20}, "wheel": {"teeth": 50, "internal": True}}
        return gearcad.check(gearcad.Design(pair=pair | {"backlash": backlash})).gears[1]

    assert ring(0)["s_n"] - ring(0.5)["s_n"] == pytest.approx(0.25 / math.cos(math.radians(20)))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"bore": 36}, "bore = 36 breaks through the root"),
        ({"bore": 30, "keyway": True}, "with its keyway"),
        ({"bore": 4, "keyway": True}, "DIN 6885 has no key"),
        ({"keyway": True}, "needs a bore"),
        ({"teeth": 2}, "no root circle"),
        ({"teeth": 4, "shift": -0.5}, "no involute|cuts the teeth off"),
        ({"teeth": 17.5}, "whole number"),
        ({"teeth": 10**6}, "at most 5000"),
        ({"module": math.nan}, "module = nan"),
        ({"width": True}, "width = true"),
        ({"end_chamfer": 5}, "end_chamfer = 5"),
        ({"double_helical": True}, "needs a helix_angle"),
        ({"rim_diameter": 80}, "needs internal = true"),
        ({"teeth": 60, "internal": True, "rim_diameter": 124}, "no rim"),
        ({"web_thickness": 4, "bore": 15}, "leaves no web"),
        ({"thickness_fit": "z99"}, "DIN 3967"),
        ({"diametral_pitch": 10}, "contradicts"),
    ],
)
def test_refusals_name_the_key(keys, words):
    assert re.search(words, refusal(**keys))


@pytest.mark.parametrize(
    ("id", "status", "keys"),
    [
        ("continuity", "fail", {"tip_reduction": 0.5}),
        ("continuity", "warn", {"tip_reduction": 0.27, "accuracy_grade": 9}),
        ("tip_clearance", "fail", {"tip_reduction": -0.3}),
        ("tip_clearance", "warn", {"tip_reduction": -0.2}),
        ("tip_thickness", "warn", {"pinion": {"teeth": 12, "shift": 0.7}}),
        ("interference", "fail", {"basic_rack": {"root_radius": "full"}, "tip_reduction": -0.2}),
        ("interference", "warn", {"pinion": {"teeth": 12}}),
        ("backlash", "fail", {"shift": 0, "centre_distance": 59.9}),
        ("span", "warn", {"span_teeth": 9}),
        ("balls", "warn", {"ball_diameter": 2.6}),
    ],
)
def test_checks_can_fail(id, status, keys):
    pair = {"module": 2, "width": 10, "pinion": {"teeth": 20}, "wheel": {"teeth": 40}}
    assert status in {check.status for check in checks(id, pair=pair | keys)}
    assert {check.status for check in checks(id, pair=pair)} <= {"pass"}


def teeth_polygon(gear, centre=0j, turn=0.0):
    """The area inside the line of the teeth; for a ring, that is the room in it."""
    radii, angles = sample(gear.flank, 30)
    tooth = np.concatenate([radii * np.exp(-1j * angles), (radii * np.exp(1j * angles))[::-1]])
    points = np.outer(np.exp(1j * (turn + math.tau * np.arange(gear.teeth) / gear.teeth)), tooth).ravel() + centre
    return shapely.Polygon(np.column_stack([points.real, points.imag]))


@pytest.mark.parametrize(
    ("z1", "tips", "trims"), [(54, True, True), (50, False, True), (46, False, True), (40, False, False)]
)
def test_ring_tip_margins_agree_with_moving_the_outlines(z1, tips, trims):
    pinion = Gear(module=1, teeth=z1, width=5, thickness_allowance=-0.004)
    ring = Gear(module=1, teeth=60, width=5, internal=True, thickness_allowance=-0.004)
    a = (60 - z1) / 2
    leaving, radial = interference.ring_tip_margins(CylindricalMesh((pinion, ring), a, 5))

    def collides(pitches, offsets):
        hole = teeth_polygon(ring, turn=math.tau * (pitches + 0.5) / 60)
        return any(
            teeth_polygon(pinion, offset, math.tau * pitches / z1).difference(hole).area > 1e-3 for offset in offsets
        )

    assert (leaving < 0) is tips is any(collides(pitches, [a]) for pitches in (0, 0.25, 0.5))
    assert (radial < 0) is trims is any(collides(pitches, a - np.linspace(0, 2, 9)) for pitches in (0, 0.25, 0.5))


def test_a_gear_can_be_sent_to_another_process():
    gear = Gear(module=2, teeth=12, width=5)
    assert pickle.loads(pickle.dumps(gear)).d_Ff == gear.d_Ff


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.integers(4, 150), st.floats(-1, 1.5), st.floats(0, 45), st.floats(12, 30), st.booleans())
def test_a_flank_is_unbroken_and_rises_steadily(teeth, shift, helix, pressure, internal):
    try:
        gear = Gear(
            module=2, teeth=teeth, width=10, shift=shift, helix_angle=helix, pressure_angle=pressure, internal=internal
        )
    except DesignError as error:
        assert "use " in str(error)
        return
    fillet, involute = gear.flank
    radii, angles = sample(gear.flank)
    assert fillet.polar(1.0) == pytest.approx(involute.polar(0.0), abs=1e-6)
    assert (gear.sign * np.diff(radii) > -1e-9).all()
    assert angles.min() > 0 and angles.max() < math.pi / teeth + 1e-9
