"""A shaft line against the closed forms of beam theory, and against sums worked apart from the code."""

import math

import numpy as np
import pytest
from pytest import approx
from shaft_lines import at, bearing_at, checked, gear_at, loaded_line, mesh_on, shaft_of

from gearcad.drivetrain.line import support_of
from gearcad.drivetrain.loads import ToothForce
from gearcad.drivetrain.parts import Part
from gearcad.elements.beam import Beam
from gearcad.elements.pulleys import Pulley
from gearcad.elements.shaft import Groove, Keyway
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.placement import Placement

EI = 210e3 * math.pi * 40**4 / 64
PLAIN = shaft_of((40, 400))


def pair(designation="6208", first=50, second=350):
    return [bearing_at("A", first, designation), bearing_at("B", second, designation)]


def test_a_load_between_two_bearings():
    gear = gear_at(150)
    results = checked(PLAIN, [*pair(), gear], [mesh_on(gear, radial=3000, tangential=4000)])
    F, a, b, L = 5000, 100, 200, 300
    (A, B), shaft = results.bearings, results.shafts[0]
    assert (A["F_r"], B["F_r"]) == approx((F * b / L, F * a / L))
    assert (A["F_H"], A["F_V"]) == approx((2000, -8000 / 3))
    assert shaft["M_max"] == approx(F * a * b / L / 1e3)
    assert shaft["T"] == approx(400)
    assert shaft["f_gears"] == approx([F * a**2 * b**2 / (3 * EI * L)])
    assert shaft["slope_gears"] == approx([F * a * b * (b - a) / (3 * EI * L)])
    assert A["slope"] == approx(F * b * (L**2 - b**2) / (6 * EI * L))
    assert shaft["f_span"] == approx(F * a * (L**2 - a**2) ** 1.5 / (9 * math.sqrt(3) * EI * L), rel=2e-3)
    assert shaft["phi"] == approx(math.degrees(400e3 * 150 / (81e3 * math.pi * 40**4 / 32)))
    assert A["L_10h"] == approx((A["C"] / (F * b / L)) ** 3 * 1e6 / (60 * 500))
    diagram = results.diagrams["shaft"]
    assert approx(np.interp(diagram.x, [50, 150, 350], [0, F * a * b / L / 1e3, 0]), abs=1e-9) == diagram.M


def test_the_axial_couple_has_the_sign_of_the_cross_product():
    gear = gear_at(150)
    point, force = np.array([60.0, 80.0, 150.0]), np.array([500.0, -2000.0, 1500.0])
    results = checked(PLAIN, [*pair(), gear], [ToothForce(gear, point, force, force)])
    moment = np.cross(point - (0, 0, 50), force)
    B = results.bearings[1]
    assert (B["F_H"], B["F_V"]) == approx((-moment[1] / 300, moment[0] / 300))


def test_each_bearing_keeps_its_worse_direction():
    gear = gear_at(200)
    results = checked(PLAIN, [*pair(), gear], [mesh_on(gear, 1500, 4000, 1200)])
    assert [sheet["F_r"] for sheet in results.bearings] == approx([math.hypot(2000, 750 + 1200 * 100 / 300)] * 2)
    assert {sheet["direction"] for sheet in results.bearings} == {"forward", "backward"}


def test_an_overhung_load():
    gear = gear_at(380)
    results = checked(PLAIN, [*pair(second=280), gear], [mesh_on(gear, radial=1000)])
    assert [sheet["F_r"] for sheet in results.bearings] == approx([1000 * 100 / 230, 1000 * 330 / 230])
    assert results.shafts[0]["f_gears"] == approx([1000 * 100**2 * 330 / (3 * EI)])


def test_a_pinion_cut_on_the_shaft_stiffens_it_by_its_root():
    gear = gear_at(200, teeth=20, bore=None, width=100)
    results = checked(PLAIN, [*pair(), gear], [mesh_on(gear, radial=1000)])
    thick = EI * (70 / 40) ** 4
    assert results.shafts[0]["f_gears"] == approx([1000 / 6 * (100**3 / EI + (150**3 - 100**3) / thick)])
    assert results.shafts[0]["z_notches"] == approx([150, 250])


def test_three_bearings_share_as_a_continuous_beam():
    gear = gear_at(125)
    results = checked(PLAIN, [*pair(), bearing_at("C", 200), gear], [mesh_on(gear, radial=3200)])
    assert [sheet["F_H"] for sheet in results.bearings] == approx([1300, 2200, -300])


def test_critical_speed_of_a_plain_shaft():
    results = checked(shaft_of((40, 1000)), pair(first=0, second=1000))
    omega = math.pi**2 * math.sqrt(EI * 1e-6 / (7850 * math.pi * 0.02**2))
    assert results.shafts[0]["n_cr"] == approx(omega * 30 / math.pi, rel=1e-5)


def test_critical_speed_of_a_disc_on_a_light_shaft():
    beam = Beam(np.array([0.0, 150, 300]), np.array([EI, EI]), [0, 2])
    assert beam.critical_speed(np.array([0, 20.0, 0])) == approx(30 / math.pi * math.sqrt(48e3 * EI / 300**3 / 20))


def test_a_wheel_lowers_the_critical_speed_as_rayleigh_says():
    results = checked(shaft_of((40, 1000)), [*pair(first=0, second=1000), gear_at(500)])
    mass = 7.85e-6 * math.pi / 4 * ((200**2 - 40**2) * 40 + 17 / 35 * 40**2 * 1000)
    assert results.shafts[0]["n_cr"] == approx(30 / math.pi * math.sqrt(48e3 * EI / 1000**3 / mass), rel=2e-3)


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [("both", "none", (1200, 0)), ("none", "both", (0, 1200)), ("one-way", "one-way", (1200, 1200))],
)
def test_thrust_on_ball_bearings(first, second, expected):
    gear = gear_at(200)
    members = [bearing_at("A", 50, flipped=True, thrust=first), bearing_at("B", 350, thrust=second), gear]
    results = checked(PLAIN, members, [mesh_on(gear, 0, 2000, 1200)])
    assert [sheet["F_a"] for sheet in results.bearings] == approx(expected)
    sheet = results.bearings[int(expected[0] == 0)]
    # ISO 281 gives Y = 1.99 at 0.345, 1.71 at 0.689 and 1.55 at 1.03.
    Y = np.interp(members[0].item.f0 * 1200 / sheet["C_0"], [0.345, 0.689, 1.03], [1.99, 1.71, 1.55])
    assert sheet["P"] == approx(0.56 * math.hypot(1000, 400) + Y * 1200)


@pytest.mark.parametrize("arrangement", ["X", "O"])
@pytest.mark.parametrize("thrust", [200.0, 3000.0, -3000.0])
def test_tapered_bearings_follow_the_makers_table(arrangement, thrust):
    gear, in_x = gear_at(150), arrangement == "X"
    force = np.array([0, 9000, thrust])
    members = [bearing_at("A", 50, "30208", flipped=in_x), bearing_at("B", 350, "30208", flipped=not in_x), gear]
    A, B = checked(PLAIN, members, [ToothForce(gear, np.array([0, 0, 150.0]), force, force)]).bearings
    Y = members[0].item.Y
    induced = {"A": 0.5 * 6000 / Y, "B": 0.5 * 3000 / Y}
    pressed, eased = (B, A) if in_x == (thrust > 0) else (A, B)
    assert pressed["F_a"] == approx(max(induced[pressed.name], induced[eased.name] + abs(thrust)))
    assert eased["F_a"] == approx(max(induced[eased.name], induced[pressed.name] - abs(thrust)))
    for sheet in (A, B):
        P = max(sheet["F_r"], 0.4 * sheet["F_r"] + Y * sheet["F_a"])
        assert sheet["L_10h"] == approx((sheet["C"] / P) ** (10 / 3) * 1e6 / (60 * 500))


def test_pressure_centres_lie_inward_in_x_and_outward_in_o():
    item = bearing_at("A", 0, "30208").item
    T, a = item.width, item.pressure_centre
    in_x = [Part("A", item, at(50 + T, True)), Part("B", item, at(350 - T))]
    in_o = [Part("A", item, at(50)), Part("B", item, at(350, True))]
    assert checked(PLAIN, in_x).shafts[0]["span"] == approx(300 - 2 * a)
    assert checked(PLAIN, in_o).shafts[0]["span"] == approx(300 - 2 * T + 2 * a)


def pulley_at(middle, name="pulley", x=0.0, **keys):
    pulley = Pulley(**{"section": "SPA", "diameter": 250, "grooves": 3, "bore": 40} | keys)
    return Part(name, pulley, at(middle - pulley.width / 2).moved(x=x))


def test_belt_pull_from_the_torque_toward_the_other_pulley():
    gear, motor_pulley = gear_at(250), pulley_at(30, "small", x=500, diameter=100)
    members = [*pair(first=130, second=370), gear, pulley_at(30)]
    A, B = checked(PLAIN, members, [mesh_on(gear, 0, 2000)], others=[motor_pulley]).bearings
    pull = 2 * 200e3 / 125
    assert (A["F_H"], B["F_H"]) == approx((-pull * 340 / 240, pull * 100 / 240))


def test_an_unknown_pull_takes_its_worst_direction():
    gear = gear_at(250)
    members = [*pair(first=130, second=370), gear, pulley_at(30, pull=1200)]
    A, B = checked(PLAIN, members, [mesh_on(gear, 1500, 2000)]).bearings
    assert (A["F_r"], B["F_r"]) == approx((1250 + 1700, 1250 + 500), rel=4e-3)


def test_fatigue_at_a_keyway_and_its_key():
    gear, shaft = gear_at(200, keyway=True), shaft_of((40, 400), keyways=(Keyway(start=182, length=36),), steel="C45")
    results = checked(shaft, [*pair(), gear], [mesh_on(gear, 0, 2000)])
    size = 1 - 0.2 * math.log10(40 / 7.5) / math.log10(20)
    R_m, R_e = 700 * (1 - 0.26 * math.log10(2.5)), 490 * (1 - 0.34 * math.log10(2.5))
    beta = 3 * (R_m / 1000) ** 0.38
    sigma, tau = 150e3 / (math.pi * 40**3 / 32), 200e3 / (math.pi * 40**3 / 16)
    c_sigma = 0.5 * R_m * size / (beta * sigma)
    amplitude = (0.56 * beta + 0.1) / size * tau / 2 / (0.3 * R_m)
    sheet, key = results.shafts[0], results.keys[0]
    for name, mean_limit in (("c_soderberg", R_e / math.sqrt(3)), ("c_serensen", 1.7 * R_m)):
        c_tau = 1 / (amplitude + tau / 2 / mean_limit)
        assert sheet[name] == approx([c_sigma * c_tau / math.hypot(c_sigma, c_tau)])
    assert sheet["c"] == sheet["c_soderberg"][0]
    net = math.pi * 40**3 / 32 - 12 * 5 * 35**2 / 80
    assert sheet["sigma_eq"] == approx(math.hypot(150e3, 0.6 * 200e3) / net)
    assert (key["sigma_s"], key["tau_f"]) == approx((4 * 200e3 / (8 * 24 * 40), 2 * 200e3 / (12 * 36 * 40)))


def test_every_notch_is_listed():
    shaft = shaft_of((40, 100, 1), (50, 200), (40, 100, 1), grooves=(Groove(start=370, width=1.85, diameter=37.5),))
    gear = gear_at(200, bore=50)
    sheet = checked(shaft, [*pair(), gear], [mesh_on(gear, 1000, 2000)]).shafts[0]
    assert sheet["notches"] == ["shoulder", "press fit", "shoulder", "groove"]


def test_the_application_factor_raises_loads_but_not_reactions():
    gear = gear_at(150)
    line = PLAIN, [*pair(), gear], [mesh_on(gear, 3000, 4000)]
    plain, rough = checked(*line), checked(*line, load={"application_factor": 2})
    assert rough.bearings[0]["F_r"] == plain.bearings[0]["F_r"]
    assert rough.bearings[0]["L_10h"] == approx(plain.bearings[0]["L_10h"] / 8)
    assert rough.shafts[0]["c"] == approx(plain.shafts[0]["c"] / 2)


def test_nothing_depends_on_where_the_line_stands():
    gear = gear_at(150, keyway=True)
    shaft = shaft_of((40, 400), keyways=(Keyway(start=132, length=36),))
    line = shaft, [*pair(), gear], [mesh_on(gear, 1500, 4000, 900)]
    frame = Placement((5.0, -70.0, 300.0), (0.6, 0.0, -0.8), (0.0, 1.0, 0.0)).turned(37)
    here, there = checked(*line), checked(*line, frame=frame)
    assert [check.value for check in there.checks] == approx([check.value for check in here.checks])


def test_an_overhung_bevel_pinion_continues_the_shaft():
    bevel = BevelGear(module=4, teeth=20, mate_teeth=60, width=30)
    gear = Part("pinion", bevel, at(400))
    point, force = gear.placement.point((bevel.d_m / 2, 0, bevel.mean_height)), np.array([0.0, 1000.0, 0.0])
    line = PLAIN, [*pair(first=250, second=370), gear], [ToothForce(gear, point, force, -force)]
    results = checked(*line)
    assert results.bearings[0]["F_r"] == approx(1000 * (30 + bevel.mean_height) / 120)
    support = support_of(gear, loaded_line(*line))
    assert (support.span, support.offset, support.torque_side) == approx((120, 90 + bevel.mean_height, -1))
    assert support.integral


@pytest.mark.parametrize(("keyway", "side"), [(2, 1), (362, -1)])
def test_support_knows_the_side_of_the_torque(keyway, side):
    gear, shaft = gear_at(150), shaft_of((40, 400), keyways=(Keyway(start=keyway, length=36),))
    support = support_of(gear, loaded_line(shaft, [*pair(), gear], [mesh_on(gear, 0, 1000)]))
    assert (support.span, support.offset, support.shaft_diameter, support.torque_side) == approx((300, 50, 40, side))
    assert support_of(gear, loaded_line(shaft, [pair()[0], gear])) is None


def test_a_spectrum_adds_up_by_miners_rule():
    gear = gear_at(150)
    line = PLAIN, [*pair(), gear], [mesh_on(gear, 3000, 4000)]
    spectrum = [{"torque_factor": 2, "speed": 0.5, "share": 1}, {"torque_factor": 0.5, "share": 3}]
    plain, varied = checked(*line), checked(*line, load={"spectrum": spectrum, "peak_torque": 3})
    life = plain.bearings[0]["L_10h"]
    assert varied.bearings[0]["L_10h"] == approx(1 / (0.25 / (life / 8 * 2) + 0.75 / (life * 8)))
    assert varied.bearings[0]["s_0"] == approx(plain.bearings[0]["s_0"] / 3)
    assert varied.shafts[0]["c"] == approx(plain.shafts[0]["c"] / 2)
