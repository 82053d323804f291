"""A helical pair on two shafts, from the placements alone to the bearings' loads."""

import math

import pytest
from pytest import approx
from shaft_lines import at, bearing_at, checked, mesh_on, shaft_of

from gearcad.drivetrain.analysis import analyse
from gearcad.drivetrain.meshes import phased
from gearcad.drivetrain.motion import turned
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.geometry.gear import Gear
from gearcad.geometry.placement import Placement
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.rating.duty import Load


@pytest.mark.parametrize("degrees", [0, 50])
def test_bearing_loads_of_a_helical_pair(degrees):
    keys = {"module": 3, "width": 40, "thickness_allowance": -0.05}
    pinion, wheel = Gear(teeth=21, helix_angle=15, **keys), Gear(teeth=63, helix_angle=-15, bore=40, **keys)
    beside = Placement().moved(x=(pinion.d + wheel.d) / 2)
    first = Part("pinion", pinion, at(80))
    parts = [first, phased(first, Part("wheel", wheel, beside @ at(80)))]
    for name, frame, bearings in (("input", Placement(), "AB"), ("output", beside, "CD")):
        parts.append(Part(name, shaft_of((40, 260)), frame))
        for part in (bearing_at(bearings[0], 50), bearing_at(bearings[1], 200, thrust="none")):
            parts.append(Part(part.name, part.item, frame @ part.placement))
    results = analyse(turned(Drivetrain(tuple(parts), Load(torque=100, speed=900)), degrees))
    F_t = 200e3 / pinion.d
    F_r, F_a = F_t * math.tan(math.radians(20)) / math.cos(math.radians(15)), F_t * math.tan(math.radians(15))
    sheets = {sheet.name: sheet for sheet in results.bearings}
    for name, share, gear, speed in (
        ("A", 2, pinion, 900),
        ("B", 1, pinion, 900),
        ("C", 2, wheel, 300),
        ("D", 1, wheel, 300),
    ):
        assert sheets[name]["F_r"] == approx(math.hypot(F_t * share / 3, F_r * share / 3 + F_a * gear.d / 2 / 150))
        assert (sheets[name]["F_a"], sheets[name]["n"]) == approx((F_a * (share - 1), speed))
    assert [sheet["T"] for sheet in results.shafts] == approx([100, 300])
    assert (results.meshes[0].duty.supports[0].span, results.meshes[0].duty.supports[0].offset) == approx((150, 25))


def test_a_worm_and_a_hubbed_wheel_sit_on_shafts():
    worm = Worm(module=4, teeth=2, width=70, diameter=60)
    wheel = WormWheel(module=4, teeth=40, width=36, worm_diameter=50, worm_starts=2, bore=40, hub_length=60)
    for gear, notches in ((worm, [65, 135]), (wheel, [100])):
        part = Part("gear", gear, at(100 - gear.width / 2))
        members = [bearing_at("A", 20), bearing_at("B", 180), part]
        sheet = checked(shaft_of((40, 200)), members, [mesh_on(part, radial=1000)]).shafts[0]
        assert sheet["M_max"] == approx(40)
        assert sheet["z_notches"] == approx(notches)
