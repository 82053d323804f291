"""Dimensions, sizing and checks of bevel, worm and crossed pairs."""

import math
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import gearcad
from gearcad import Design, DesignError
from gearcad.drivetrain.analysis import analyse
from gearcad.drivetrain.meshes import find_contact
from gearcad.files import dumps, loads
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.sizing.resolve import resolve

BEVEL = {"type": "bevel", "module": 3, "width": 22, "pinion": {"teeth": 20}, "wheel": {"teeth": 40}}
WORM = {"type": "worm", "module": 3, "pinion": {"teeth": 2, "diameter": 23.719}, "wheel": {"teeth": 30}}
CROSSED = {"type": "crossed", "module": 2, "width": 16, "pinion": {"teeth": 18}, "wheel": {"teeth": 30}}
ALPHA = math.radians(20)


def pair(base, pinion=(), wheel=(), **keys):
    tables = {"pinion": base["pinion"] | dict(pinion), "wheel": base["wheel"] | dict(wheel)}
    return Design.from_keys({"pair": base | keys | tables})


def results(design):
    found = gearcad.check(design).to_dict()
    return *found["gears"], found["meshes"][0]["geometry"]


def troubles(found):
    return {(check.id, check.status) for check in found.checks if check.status != "pass"}


def assert_printed(values, printed):
    """Each value matches within one unit of its last printed digit: the sources cut some figures off."""
    for symbol, text in printed.items():
        assert values[symbol] == pytest.approx(float(text), abs=10.0 ** -len(text.partition(".")[2])), symbol


def test_standard_bevel_pair():
    """The unit-test values of UtilitiesForAlibre (github.com/bolsover), BevelGearCalculatorTests."""
    pinion, wheel, _ = results(pair(BEVEL))
    both = {"R_e": "67.08204", "h_ae": "3.0000", "h_fe": "3.7500", "theta_f": "3.1996", "theta_a": "2.560638"}
    symbols = ["d_e", "delta", "delta_a", "delta_f", "d_ae", "apex_to_crown", "axial_face_width", "d_ai", "z_v"]
    for gear, row in (
        (pinion, "60.000 26.56505 29.12569 23.36545 65.36656 58.6584 19.2374 43.9292 22.3606"),
        (wheel, "120.000 63.43495 65.99559 60.23535 122.6833 27.3167 8.9587 82.4485 89.4427"),
    ):
        assert_printed(gear, both | dict(zip(symbols, row.split(), strict=True)))


def test_worm_pair_by_its_axial_module():
    """The table of bolsover.com, "Axial module worm gears"."""
    worm, wheel, mesh = results(pair(WORM))
    assert_printed(worm, {"p_x": "9.425", "gamma": "14.196", "p_z": "18.849", "h": "6.750", "b": "48.066"})
    assert_printed(worm, {"d_a": "29.719", "d_f": "16.219", "alpha_x": "20.000"})
    assert_printed(wheel, {"d": "90.000", "d_outside": "99.000", "d_throat": "96.000", "r_throat": "8.86"})
    assert_printed(wheel | {"a": mesh["a"]}, {"d_f": "82.500", "b": "17.906", "a": "56.859"})


def test_cones_come_from_the_pair():
    first, second, _ = results(pair(BEVEL, {"teeth": 30}, {"teeth": 12}, module=2, width=10))
    assert (first["delta"], second["delta"]) == pytest.approx((68.199, 21.801), abs=5e-4)


@pytest.mark.parametrize("base", [BEVEL, WORM, CROSSED], ids=lambda base: base["type"])
def test_standard_pair_passes(base):
    assert {id for id, _ in troubles(gearcad.check(pair(base)))} <= {"span"}


@pytest.mark.parametrize("kind", ["bevel", "worm", "crossed"])
def test_example_passes_and_its_filled_file_gives_the_same_gears(kind):
    sized = resolve(gearcad.load(Path(__file__).parents[2] / "examples" / f"{kind}_pair.toml"))
    assert not analyse(sized.drivetrain).failures
    assert resolve(loads(dumps(sized.design))).drivetrain.parts == sized.drivetrain.parts


def beyond_pitch_point(radius, addendum):
    return math.sqrt((radius + addendum) ** 2 - (radius * math.cos(ALPHA)) ** 2) - radius * math.sin(ALPHA)


def test_contact_ratios_meet_their_plane_counterparts():
    pitch = math.pi * math.cos(ALPHA)
    bevel = results(pair(BEVEL, {"teeth": 60}, {"teeth": 80}))[2]
    virtual = (beyond_pitch_point(30 / 0.8, 1) + beyond_pitch_point(40 / 0.6, 1)) / pitch
    assert bevel["eps_v_alpha"] == pytest.approx(virtual)
    assert bevel["eps_alpha"] == pytest.approx(virtual, rel=3e-4)
    rack = (beyond_pitch_point(15, 1) + 1 / math.sin(ALPHA)) / pitch
    assert results(pair(WORM))[2]["eps_alpha"] == pytest.approx(rack, rel=1e-4)
    spur = (beyond_pitch_point(9, 1) + beyond_pitch_point(15, 1)) / pitch
    assert results(pair(CROSSED, shaft_angle=1))[2]["eps_alpha"] == pytest.approx(spur, rel=1e-4)


def test_short_faces_cut_the_contact_ratio():
    # The contact moves sin β_b along the axis for each millimetre of its path.
    sin_beta_b = math.sin(math.pi / 4) * math.cos(ALPHA)
    assert results(pair(CROSSED, width=4))[2]["eps_alpha"] == pytest.approx(
        4 / sin_beta_b / (2 * math.pi * math.cos(ALPHA))
    )
    short = pair(WORM, {"width": 10})
    assert results(short)[2]["eps_alpha"] == pytest.approx(10 / math.cos(ALPHA) ** 2 / (3 * math.pi))
    assert ("worm_length", "warn") in troubles(gearcad.check(short))


def test_undercut_limits_meet_the_rack_formula():
    height = 1.25 - 0.38 * (1 - math.sin(ALPHA))
    slender = BevelGear(module=1, teeth=12, mate_teeth=12, shaft_angle=2, width=5)
    assert slender.x_undercut == pytest.approx(height - 6 * math.sin(ALPHA) ** 2, abs=1e-3)
    wheel = WormWheel(module=1, teeth=12, worm_diameter=10, width=5)
    assert wheel.x_undercut == pytest.approx(height - 6 * math.sin(ALPHA) ** 2, abs=1e-4)


@pytest.mark.parametrize("form", ["ZA", "ZI"])
def test_a_worm_wheel_gets_a_crease_below_its_undercut_limit(form):
    wheel = WormWheel(module=1, teeth=11, worm_diameter=10, worm_starts=2, width=5, flank_form=form)

    def crease(shift):
        shifted = replace(wheel, shift=shift)
        return shifted.hob.fillet_end(np.zeros(1), np.array([shifted.d_a / 2]))[1][0]

    assert crease(wheel.x_undercut + 0.05) < 5e-3 < crease(wheel.x_undercut - 0.05)


def test_depth_of_interference_tends_to_that_of_spur_gears():
    def depths(**keys):
        found = gearcad.check(pair(BEVEL, {"teeth": 35}, basic_rack={"root_radius": 0.47}, tip_reduction=-0.2, **keys))
        messages = [check.message for check in found.checks if check.id == "interference"]
        return [float(re.search(r"([\d.]+) mm into", message)[1]) for message in messages]

    spur = depths(type="cylindrical")
    assert depths(shaft_angle=1) == pytest.approx(spur, rel=0.02)
    assert depths(type="crossed", shaft_angle=1) == pytest.approx(spur, rel=0.02)


def test_bevel_shift_rules():
    small = {"pinion": {"teeth": 12}, "wheel": {"teeth": 36}, "width": 15}
    assert ("undercut", "warn") in troubles(gearcad.check(pair(BEVEL, **small)))
    for rule in ("no-undercut", "iso4467", "equal-sliding", "equal-wear", "equal-root-stress"):
        pinion, wheel, mesh = results(pair(BEVEL, **small, shift_rule=rule))
        assert pinion["x"] == -wheel["x"] > 0
        assert mesh["backlash"] == pytest.approx(0, abs=1e-12)
    sliding = results(pair(BEVEL, **small, shift_rule="equal-sliding"))[2]["zeta_f"]
    assert sliding[0] == pytest.approx(sliding[1])
    assert not troubles(gearcad.check(pair(BEVEL, **small, shift_rule="no-undercut")))
    assert results(pair(BEVEL, wheel={"shift": -0.2}))[0]["x"] == 0.2


@pytest.mark.parametrize("rule", ["iso4467", "equal-sliding", "equal-wear", "equal-root-stress"])
def test_bevel_shifts_tend_to_those_of_spur_gears(rule):
    spur = results(pair(BEVEL, type="cylindrical", shift_rule=rule, shift_sum=0))[0]["x"]
    assert results(pair(BEVEL, shaft_angle=1, shift_rule=rule))[0]["x"] == pytest.approx(spur, abs=1e-3)


def test_bevel_sliding_tends_to_that_of_spur_gears():
    spur = results(pair(BEVEL, type="cylindrical"))[2]["zeta_f"]
    assert results(pair(BEVEL, shaft_angle=1))[2]["zeta_f"] == pytest.approx(spur, rel=1e-3)


def test_internal_bevel_tip_is_shortened_or_fails():
    internal = {"pinion": {"teeth": 18}, "wheel": {"teeth": 45}, "shaft_angle": 145, "width": 12}
    assert results(pair(BEVEL, **internal))[1]["h_ae"] < 3
    assert not gearcad.check(pair(BEVEL, **internal)).failures
    assert ("interference", "fail") in troubles(gearcad.check(pair(BEVEL, **internal, tip_reduction=0)))


@pytest.mark.parametrize(("base", "fillet"), [(BEVEL, 0.47), (WORM, 0.46), (CROSSED, 0.47)])
def test_tip_that_reaches_into_the_fillet_fails(base, fillet):
    design = pair(base, basic_rack={"root_radius": fillet}, tip_reduction=-0.2)
    assert ("interference", "fail") in troubles(gearcad.check(design))


def test_centre_distance_settles_what_is_open():
    assert results(pair(WORM, centre_distance=58.3595))[1]["x"] == pytest.approx(0.5)
    assert results(pair(WORM | {"pinion": {"teeth": 2}}, centre_distance=60))[0]["d"] == pytest.approx(30)
    pinion, wheel, mesh = results(pair(CROSSED, {"shift": 0.1}, centre_distance=48 * math.sqrt(2) + 1))
    assert (pinion["x"], wheel["x"], mesh["backlash"]) == pytest.approx((0.1, 0.4, 0), abs=1e-8)


def test_crossed_helices_add_up_to_the_shaft_angle():
    pinion, wheel, mesh = results(pair(CROSSED, wheel={"helix_angle": -20}, shaft_angle=70))
    assert (pinion["beta"], wheel["beta"], mesh["Sigma"]) == pytest.approx((-50, -20, 70))
    assert mesh["a"] == pytest.approx(18 / math.cos(math.radians(50)) + 30 / math.cos(math.radians(20)))


def test_worm_efficiency_and_self_locking():
    mesh = results(pair(WORM, flank_form="ZI", friction=0.03))[2]
    tan, cos = 6 / 23.719, math.cos(ALPHA)
    assert mesh["efficiency"] == pytest.approx((cos - 0.03 * tan) / (cos + 0.03 / tan))
    assert mesh["reverse_efficiency"] == pytest.approx((cos - 0.03 / tan) / (cos + 0.03 * tan))
    assert not mesh["self_locking"]
    locked = results(pair(WORM, {"teeth": 1, "diameter": 60}))[2]
    assert locked["self_locking"]
    assert locked["reverse_efficiency"] == 0
    assert locked["efficiency"] < 0.5


def test_a_helix_angle_gives_a_worm_its_hand_and_diameter():
    worm, wheel, _ = results(pair(WORM | {"pinion": {"teeth": 2}}, helix_angle=-10))
    assert (worm["hand"], wheel["hand"], worm["gamma"]) == ("left", "left", pytest.approx(10))


def test_tooth_forces():
    def force(design):
        """On the second gear, in the first one's frame, for 1 N·mm on the first."""
        contact = find_contact(*resolve(design).drivetrain.parts)
        return np.abs(contact.force_on_second(math.tau / contact.parts[0].item.teeth))

    delta, tangential = math.atan(0.5), 2 / (60 - 22 * math.sin(math.atan(0.5)))
    apart = tangential * math.tan(ALPHA)
    assert force(pair(BEVEL)) == pytest.approx([apart * math.cos(delta), tangential, apart * math.sin(delta)])
    on_wheel = 15 * 2 / 90
    assert force(pair(WORM)) == pytest.approx([on_wheel * math.tan(ALPHA), 2 / 23.719, on_wheel])


def tilted(placement, degrees):
    """Turned about its own X axis."""
    return placement @ type(placement)(z_axis=(0, math.sin(math.radians(degrees)), math.cos(math.radians(degrees))))


@pytest.mark.parametrize(
    ("base", "keys", "move", "id"),
    [
        (BEVEL, {"module": 3.05}, None, "module"),
        (BEVEL, {"pressure_angle": 22}, None, "pressure_angle"),
        (BEVEL, {"mate_teeth": 21}, None, "cones"),
        (BEVEL, {}, lambda place: place.moved(z=-0.5), "apex"),
        (BEVEL, {}, lambda place: place.turned(2), "phase"),
        (WORM, {"hand": "left"}, None, "hand"),
        (WORM, {"worm_starts": 1}, None, "worm_starts"),
        (WORM, {"flank_form": "ZI"}, None, "flank_form"),
        (WORM, {"shift": 0.2}, None, "centre_distance"),
        (WORM, {}, lambda place: place.moved(z=1), "middle_plane"),
        (WORM, {}, lambda place: tilted(place, 2), "shaft_angle"),
        (CROSSED, {"helix_angle": -45}, None, "hand"),
        (CROSSED, {"helix_angle": 35, "teeth": 35}, None, "shaft_angle"),
        (CROSSED, {"shift": 0.2}, None, "backlash"),
    ],
)
def test_modelling_mistake_is_named(base, keys, move, id):
    drivetrain = resolve(pair(base)).drivetrain
    first, second = drivetrain.parts
    second = replace(
        second, item=replace(second.item, **keys), placement=(move or (lambda same: same))(second.placement)
    )
    assert (id, "fail") in troubles(analyse(replace(drivetrain, parts=(first, second))))


def test_bevel_gears_at_another_shaft_angle_are_named():
    first, second = resolve(pair(BEVEL)).drivetrain.parts
    other = resolve(pair(BEVEL, shaft_angle=84)).drivetrain.parts
    apex = other[1].placement.moved(z=other[1].item.apex_height - second.item.apex_height)
    lowered = type(apex)((0, 0, first.item.apex_height - other[0].item.apex_height)) @ apex
    assert [check.id for check in find_contact(first, replace(second, placement=lowered)).faults] == ["shaft_angle"]


@pytest.mark.parametrize("base", [BEVEL, WORM, CROSSED], ids=lambda base: base["type"])
def test_mesh_is_found_with_the_gears_in_either_order_and_not_when_apart(base):
    first, second = resolve(pair(base)).drivetrain.parts
    assert find_contact(second, first).phase_error == pytest.approx(0, abs=1e-9)
    assert find_contact(first, replace(second, placement=second.placement.moved(z=-60))) is None


@pytest.mark.parametrize("base", [WORM, CROSSED], ids=lambda base: base["type"])
def test_wheel_turned_end_for_end_still_meshes(base):
    first, second = resolve(pair(base, backlash=0.1)).drivetrain.parts
    contact = find_contact(first, replace(second, placement=tilted(second.placement.moved(z=second.item.width), 180)))
    assert not contact.faults
    assert contact.mesh.backlash == pytest.approx(0.1)


@pytest.mark.parametrize(
    ("base", "keys", "named"),
    [
        (BEVEL, {"centre_distance": 90}, "centre_distance = 90"),
        (BEVEL, {"width": 65}, "width = 65"),
        (BEVEL, {"pinion": {"mate_teeth": 41}}, "mate_teeth = 41"),
        (BEVEL, {"pinion": {"bore": 40}}, "bore = 40"),
        (WORM, {"shaft_angle": 80}, "shaft_angle = 80"),
        (WORM, {"pinion": {"diameter": 7}}, "diameter = 7"),
        (WORM, {"centre_distance": 60, "shift": 0}, "centre_distance = 60"),
        (WORM, {"pinion": {"hand": "right"}, "wheel": {"hand": "left"}}, 'hand = "left"'),
        (WORM, {"helix_angle": 30}, "helix_angle = 30"),
        (CROSSED, {"helix_angle": 30}, "shaft_angle = 60"),
        (CROSSED, {"pinion": {"helix_angle": 45}, "wheel": {"helix_angle": -45}}, "same hand"),
        (CROSSED, {"wheel": {"internal": True}}, "internal = true"),
    ],
)
def test_impossible_pair_is_refused(base, keys, named):
    with pytest.raises(DesignError, match=named):
        resolve(pair(base, **keys))


@pytest.mark.parametrize(
    ("kind", "keys", "key"),
    [
        (BevelGear, {"teeth": 9, "mate_teeth": 30, "shift": 0.9}, "tip_reduction"),
        (BevelGear, {"teeth": 30, "mate_teeth": 22, "shaft_angle": 175}, "tip_reduction"),
        (BevelGear, {"teeth": 20, "mate_teeth": 30, "mounting_distance": 20}, "mounting_distance"),
        (BevelGear, {"teeth": 20, "mate_teeth": 30, "hub_length": 2}, "hub_length"),
        (BevelGear, {"teeth": 20, "mate_teeth": 30, "hub_diameter": 50}, "hub_diameter"),
        (BevelGear, {"teeth": 20, "mate_teeth": 30, "pressure_angle": 35}, "dedendum"),
        (Worm, {"teeth": 1, "diameter": 20, "thickness_allowance": -2}, "tip_reduction"),
        (Worm, {"teeth": 1, "diameter": 20, "pressure_angle": 35}, "dedendum"),
        (Worm, {"teeth": 1, "diameter": 4}, "diameter"),
        (WormWheel, {"teeth": 30, "worm_diameter": 20, "pressure_angle": 35}, "dedendum"),
    ],
)
def test_the_limit_that_a_refusal_names_works(kind, keys, key):
    keys = {"module": 2, "width": 8} | keys
    with pytest.raises(DesignError, match=key) as refusal:
        kind(**keys)
    limit = float(re.search(r"use [^;]*?at (?:least|most) (-?[\d.]+\d)", str(refusal.value))[1])
    kind(**keys | ({"basic_rack": {"dedendum": limit}} if key == "dedendum" else {key: limit}))
