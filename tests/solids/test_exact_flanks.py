"""Flanks and roots lie within 0.1 µm of what the tool cuts, along the whole width and after a STEP round trip."""

import math

import numpy as np
import pytest
from brute_force import hob_error, shaper_error
from solid_probes import flank_points, solid_of, through_step

from gearcad import Gear

LIMIT = 1e-4
FULL_RADIUS = (math.pi / 4 - 1.25 * math.tan(math.radians(20))) / math.tan(math.radians(35))

HOBBED = {
    "spur": ({"module": 2, "teeth": 20}, {}),
    "helical wheel": ({"module": 3, "teeth": 103, "helix_angle": 15, "width": 40}, {}),
    "left hand, shifted": ({"module": 8, "teeth": 17, "helix_angle": -30, "shift": 0.4, "width": 100}, {}),
    "deep undercut": ({"module": 0.5, "teeth": 6}, {}),
    "helical undercut": ({"module": 3, "teeth": 8, "helix_angle": 25, "shift": -0.2}, {}),
    "root above the base circle": ({"module": 3, "teeth": 42}, {}),
    "large module": ({"module": 50, "teeth": 19, "helix_angle": 10, "width": 500}, {}),
    "rounding above the rolling line": ({"module": 2, "teeth": 60, "shift": 1.1}, {}),
    "allowance": ({"module": 3, "teeth": 17, "thickness_allowance": -0.07, "helix_angle": 15}, {}),
    "rack D": ({"module": 4, "teeth": 25, "basic_rack": "D"}, {"dedendum": 1.4, "radius": 0.39}),
    "sharp tool": ({"module": 3, "teeth": 8, "pressure_angle": 14.5, "basic_rack": {"root_radius": 0}}, {"radius": 0}),
    "full radius": ({"module": 3, "teeth": 30, "basic_rack": {"root_radius": "full"}}, {"radius": FULL_RADIUS}),
    "almost full radius": ({"module": 3, "teeth": 30, "basic_rack": {"root_radius": 0.47185}}, {"radius": 0.47185}),
    "protuberance": ({"module": 4, "teeth": 30, "helix_angle": 12, "protuberance": 0.1}, {"bulge": 0.1}),
    "long protuberance": ({"module": 4, "teeth": 120, "protuberance": 0.25}, {"bulge": 0.25}),
    "chamfered": ({"module": 3, "teeth": 17, "helix_angle": 15, "end_chamfer": 1, "bore": 20, "keyway": True}, {}),
}


def errors_of(points, gear, **tool):
    # An allowance thins the tooth by feeding the rack in.
    feed = gear.shift * gear.module + gear.thickness_allowance / 2 / math.tan(math.radians(gear.pressure_angle))
    return hob_error(
        points, gear.module, gear.teeth, helix=gear.helix_angle, pressure=gear.pressure_angle, feed=feed, **tool
    )


@pytest.mark.parametrize("name", HOBBED)
def test_hobbed_gear(name, tmp_path):
    keys, tool = HOBBED[name]
    gear = Gear(**{"width": 20} | keys)
    solid = through_step(solid_of(gear), tmp_path)
    assert solid.isValid()
    on_root = [edge.positionAt(0.37).toTuple() for edge in solid.Edges()]
    on_root = [point for point in on_root if abs(2 * math.hypot(*point[:2]) - gear.d_f) < 1e-3][:20]
    assert on_root
    assert np.abs(errors_of([*flank_points(solid), *on_root], gear, **tool)).max() < LIMIT


def test_the_hob_notices_a_fifth_of_a_micrometre():
    gear = Gear(module=2, teeth=20, width=10)
    thinner = Gear(module=2, teeth=20, width=10, thickness_allowance=-4e-4)
    assert errors_of(flank_points(solid_of(thinner)), gear).max() > LIMIT


@pytest.mark.parametrize(("helix", "shift", "cutter_shift"), [(0, 0, 0), (20, -0.3, 0.1)])
def test_shaped_ring(helix, shift, cutter_shift, tmp_path):
    cutter = {"cutter_teeth": 32, "cutter_shift": cutter_shift, "cutter_tip_radius": 0.25}
    ring = Gear(module=2, teeth=60, width=20, internal=True, helix_angle=helix, shift=shift, **cutter)
    points = flank_points(through_step(solid_of(ring), tmp_path), faces=12, each=8)
    errors = shaper_error(points, 2, 60, 32, helix=helix, shift=shift, cutter_shift=cutter_shift, radius=0.25)
    assert np.abs(errors).max() < LIMIT


def test_each_helix_of_a_double_helical_gear():
    gear = Gear(module=2, teeth=21, width=30, helix_angle=25, double_helical=True)
    points = flank_points(solid_of(gear))
    assert (points[:, 2] > 15).any() and (points[:, 2] < 15).any()
    points[:, 2] = np.minimum(points[:, 2], 30 - points[:, 2])
    assert np.abs(errors_of(points, gear)).max() < LIMIT


def test_corrections_take_off_what_was_asked():
    gear = Gear(
        module=4, teeth=30, width=40, tip_relief=30, tip_relief_length=5, crowning=12, end_relief=8, end_relief_length=6
    )
    points = flank_points(solid_of(gear), faces=60)
    base = 60 * math.cos(math.radians(20))
    radii, z = np.hypot(points[:, 0], points[:, 1]), points[:, 2]
    on_flank = radii > 57.5
    to_tip = math.sqrt(64**2 - base**2) - np.sqrt(radii[on_flank] ** 2 - base**2)
    off_middle = np.abs(z[on_flank] - 20)
    asked = 30 * np.maximum(1 - to_tip / 5, 0) + 12 * (off_middle / 20) ** 2 + 8 * np.maximum(off_middle - 14, 0) / 6
    assert asked.max() > 30
    assert errors_of(points[on_flank], gear) == pytest.approx(asked / 1000, abs=LIMIT)
