"""Bevel and worm solids lie within 2 µm of what their tools cut, and are sound."""

import math
from dataclasses import replace

import numpy as np
import pytest
from angled_tools import crown_error, worm_error, worm_hob_error
from solid_probes import flank_points, solid_of, through_step

from gearcad.cad.evaluate import evaluate
from gearcad.cad.meshing import mesh
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.shapes.gears import gear_shape
from gearcad.shapes.tree import polygon

PINION = BevelGear(module=2, teeth=12, mate_teeth=30, width=10)
WORM = Worm(module=3, teeth=2, diameter=23.719, width=20)
WHEEL = WormWheel(module=3, teeth=24, worm_starts=2, worm_diameter=23.719, width=17.9)


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"teeth": 8, "mate_teeth": 9, "width": 4},
        {"teeth": 44, "mate_teeth": 13, "shift": -0.4, "thickness_allowance": -0.1},
        {"teeth": 30, "mate_teeth": 15, "shaft_angle": 120},
        {"module": 50, "width": 200, "shaft_angle": 40, "shift": 0.5, "pressure_angle": 22.5},
    ],
)
def test_bevel_flanks_are_what_a_crown_gear_cuts(keys):
    gear = replace(PINION, basic_rack={"root_radius": 0.3}, **keys)
    sigma = math.radians(gear.shaft_angle)
    delta = math.atan2(gear.teeth * math.sin(sigma), gear.mate_teeth + gear.teeth * math.cos(sigma))
    given = {"pressure": gear.pressure_angle, "shift": gear.shift, "allowance": gear.thickness_allowance, "radius": 0.3}
    errors = crown_error(flank_points(solid_of(gear), 16, 8), gear.apex_height, gear.module, gear.teeth, delta, **given)
    assert np.abs(errors).max() < 2e-4


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"teeth": 1, "hand": "left", "thickness_allowance": -0.2},
        {"flank_form": "ZI"},
        {"flank_form": "ZI", "teeth": 4, "hand": "left"},
    ],
)
def test_worm_flanks_are_their_helicoid(keys):
    worm = replace(WORM, basic_rack={"root_radius": 0.25}, **keys)
    given = {"hand": -1 if worm.hand else 1, "allowance": worm.thickness_allowance, "rho": 0.75}
    errors = worm_error(flank_points(solid_of(worm)), worm.flank_form, 3, worm.teeth, worm.diameter, **given)
    assert np.abs(errors).max() < 2e-4


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"teeth": 13, "worm_starts": 1, "hand": "left", "thickness_allowance": -0.2},
        {"flank_form": "ZI", "worm_starts": 4, "shift": 0.3, "width": 40},
        {"module": 25, "worm_diameter": 200, "worm_starts": 3, "teeth": 20, "width": 150},
    ],
)
def test_wheel_flanks_are_what_the_hob_cuts(keys):
    wheel = replace(WHEEL, basic_rack={"root_radius": 0.25}, **keys)
    worm = wheel.flank_form, wheel.module, wheel.worm_starts, wheel.worm_diameter
    given = {"hand": -1 if wheel.hand else 1, "shift": wheel.shift, "allowance": wheel.thickness_allowance}
    points = flank_points(solid_of(wheel), 48, 8)
    errors = worm_hob_error(points, wheel.width / 2, *worm, wheel.teeth, rho=wheel.module / 4, **given)
    assert np.abs(errors).max() < 2e-3


@pytest.mark.parametrize(
    "gear",
    [
        replace(PINION, bore=8, keyway=True, bore_chamfer=0.3, hub_diameter=16),
        replace(PINION, teeth=30, mate_teeth=12, bore=12, mounting_distance=24, hub_length=13),
        replace(PINION, teeth=24, mate_teeth=12, shaft_angle=120, basic_rack={"root_radius": "full"}),
        replace(PINION, teeth=36, mate_teeth=16, shaft_angle=140, basic_rack={"root_radius": 0}),
        replace(WORM, end_chamfer=2, hub_diameter=12, hub_length=50),
        replace(WORM, teeth=1, flank_form="ZI", hand="left", bore=8, keyway=True),
        replace(WHEEL, teeth=11, worm_starts=1, bore=12, keyway=True, hub_length=36, width=30),
    ],
    ids=[
        "bevel pinion",
        "recessed",
        "crown",
        "internal bevel",
        "worm on journals",
        "bored worm",
        "undercut wide wheel",
    ],
)
def test_solid_is_valid_watertight_and_survives_step(gear, tmp_path):
    solid = solid_of(gear)
    assert solid.isValid()
    assert mesh(solid, 0.02).is_watertight
    read = through_step(solid, tmp_path)
    assert read.isValid()
    assert len(read.Solids()) == 1
    assert read.Volume() == pytest.approx(solid.Volume(), rel=1e-4)


@pytest.mark.parametrize("radius", [4.0, 8.5])
def test_bevel_pinion_on_a_shaft_gains_the_shaft(radius):
    """The thicker shaft is wider than the back face, and fills the corner under the back cone too."""
    solid = evaluate(gear_shape(PINION, polygon([(0, -30), (radius, -30), (radius, 0), (0, 0)])))
    back, slope = PINION.back_diameter / 2, 12 / 30
    over = max(radius - back, 0.0)
    corner = math.tau * (back + 2 * over / 3) * over**2 * slope / 2
    assert solid.isValid()
    assert solid.Volume() - solid_of(PINION).Volume() == pytest.approx(math.pi * radius**2 * 30 + corner, rel=1e-5)


def test_bevel_wheel_has_whole_teeth_at_a_steep_pitch_angle():
    gear = BevelGear(module=2, teeth=44, mate_teeth=13, width=12)
    corners = np.array([vertex.toTuple() for vertex in solid_of(gear).Vertices()])
    tip_diameter = 88 + 4 * math.cos(math.atan2(44, 13))
    assert math.degrees(gear.delta) == pytest.approx(73.5, abs=0.05)
    assert np.isclose(2 * np.hypot(corners[:, 0], corners[:, 1]), tip_diameter).sum() == 2 * 44


def test_backlash_thins_a_fine_worm_wheel():
    wheel = WormWheel(module=0.8, teeth=120, worm_diameter=14, width=6)
    volumes = [mesh(solid_of(replace(wheel, thickness_allowance=thinned)), 0.005) for thinned in (0.0, -0.1)]
    tight, loose = (np.linalg.det(each.vertices[each.triangles]).sum() / 6 for each in volumes)
    # Each tooth loses a slice about as large as its depth times its width.
    assert tight - loose == pytest.approx(120 * 0.1 * 1.8 * 6, rel=0.15)


SHARED = [
    {"module": 2.1},
    {"width": 9},
    {"pressure_angle": 22},
    {"thickness_allowance": -0.1},
    {"thickness_fit": "cd25"},
    {"basic_rack": "C"},
    {"tip_reduction": 0.1},
    {"bore": 7},
    {"keyway": True},
    {"bore_chamfer": 0.3},
    {"hub_diameter": 14},
    {"hub_length": 25},
    {"teeth": 14},
]
WORMED = [{"flank_form": "ZI"}, {"hand": "left"}, {"hub_offset": -1}]
BASE = {"module": 2, "width": 8, "bore": 8, "hub_diameter": 15, "hub_length": 24}


@pytest.mark.parametrize(
    ("gear", "changes"),
    [
        (replace(PINION, teeth=15, **BASE), [{"mate_teeth": 31}, {"shaft_angle": 80}, {"shift": 0.2}]),
        (replace(WORM, teeth=3, **BASE), [*WORMED, {"diameter": 25}, {"end_chamfer": 1}]),
        (
            replace(WHEEL, **BASE),
            [*WORMED, {"worm_diameter": 25}, {"worm_starts": 1}, {"shift": 0.2}, {"outside_diameter": 53}],
        ),
    ],
    ids=["bevel", "worm", "wheel"],
)
def test_every_key_changes_the_solid(gear, changes):
    texts = [gear_shape(replace(gear, **change)).text for change in [{}, *SHARED, *changes]]
    assert len(set(texts)) == len(texts)
