"""ISO/TR 4467 and the balancing rules."""

import math

import pytest

import gearcad
from gearcad import DesignError, Gear
from gearcad.geometry import iso4467
from gearcad.geometry.cylindrical_mesh import centre_distance_for

# ISO/TR 4467 table 1: for a tip thickness, the first z_v and the shifts from there on.
TABLE_1 = {
    0.2: (8, [0.385, 0.443, 0.499, 0.552, 0.602, 0.650]),
    0.3: (10, [0.388, 0.436, 0.481, 0.525, 0.568, 0.609, 0.648, 0.687]),
    0.4: (11, [0.309, 0.350, 0.389, 0.427, 0.464, 0.499, 0.533, 0.567, 0.599, 0.631, 0.662, 0.692, 0.722, 0.751]),
}
# Table 2: for a tip clearance, the sums of shifts at Σz_v = 20, 40 and so on. 1.406 is printed as 1.392.
TABLE_2 = {
    0.05: [1.016, 1.318, 1.552],
    0.1: [0.849, 1.108, 1.311, 1.479, 1.628],
    0.15: [0.658, 0.873, 1.038, 1.175, 1.297, 1.406, 1.508, 1.600],
    0.2: [0.435, 0.588, 0.703, 0.800, 0.886, 0.958, 1.033, 1.094],
}


def pair(z1=17, z2=51, pinion=None, wheel=None, **keys):
    members = {"pinion": {"teeth": z1} | (pinion or {}), "wheel": {"teeth": z2} | (wheel or {})}
    return gearcad.check(gearcad.Design(pair={"module": 2, "width": 20} | members | keys)).to_dict()


def shifts(results):
    return [gear["x"] for gear in results["gears"]]


def statuses(results, id):
    return [check["status"] for check in results["checks"] if check["id"] == id]


@pytest.mark.parametrize("thickness", TABLE_1)
def test_table_1(thickness):
    first, column = TABLE_1[thickness]
    for z, x in enumerate(column, first):
        thick, thin = (Gear(module=1, teeth=z, width=5, shift=x + step).s_an for step in (-0.001, 0.001))
        assert thick > thickness > thin


@pytest.mark.parametrize("clearance", TABLE_2)
def test_table_2(clearance):
    for row, sum_x in enumerate(TABLE_2[clearance], 1):
        sums = sum_x - 0.0085, sum_x + 0.0085  # the table is read off curves
        wide, tight = (
            centre_distance_for(10 * row, 10 * row, x, 1, math.radians(20), 0) - 10 * row - x + 0.25 for x in sums
        )
        assert wide > clearance > tight


@pytest.mark.parametrize(
    ("z_v", "conventional", "recommended"),
    [
        (8, (0.5, 0.6), (0.55, 0.6)),
        (16, (0.15, 0.66), (0.35, 0.6)),
        (38, (-0.3, 0.88), (-0.2, 0.6)),
        (90, (-0.5, 1), (-0.5, 0.6)),
    ],
)
def test_limits_of_a_shift(z_v, conventional, recommended):
    assert iso4467.shift_limits(z_v) == (pytest.approx(conventional), pytest.approx(recommended))


@pytest.mark.parametrize(
    ("sum_z_v", "conventional", "recommended"),
    [(32, (0.3, 1.1), (0.7, 1)), (50, (-0.05, 1.25), (0.25, 1)), (200, (-0.6, 1.5), (0, 1))],
)
def test_limits_of_the_sum(sum_z_v, conventional, recommended):
    assert iso4467.sum_limits(sum_z_v) == (pytest.approx(conventional), pytest.approx(recommended))


def test_limits_are_checks():
    results = pair(20, 60, {"shift": 0.65}, {"shift": -0.55})
    assert statuses(results, "shift_conventional") == ["pass", "warn"]
    assert statuses(results, "shift_recommended") == ["warn", "warn"]
    assert statuses(results, "shift_sum_recommended") == ["pass"]


def test_distribution():
    assert shifts(pair(20, 60, shift_sum=0.4, shift_lambda=0.5)) == pytest.approx([0.35, 0.05])
    assert shifts(pair(20, 60, shift_sum=0.4, shift_rule="iso4467-increasing")) == pytest.approx([0.225, 0.175])
    assert shifts(pair(60, 20, shift_sum=0.4)) == pytest.approx([0.175, 0.225])
    assert shifts(pair(20, 160, shift_sum=0.6, shift_lambda=0.6)) == pytest.approx([0.5, 0.1]), "u is taken as 5"
    assert shifts(pair(12, 15, shift_sum=0.5, shift_lambda=0.5)) == pytest.approx([0.3, 0.2]), "clamped as in 3.2.4"


def test_tip_reduction_keeps_the_tip_thick():
    for z in range(8, 16):
        x = iso4467.shift_limits(z).conventional[1]
        assert Gear(module=1, teeth=z, width=5, shift=x, tip_reduction=iso4467.tip_reduction(x, z)).s_an > 0.2
    pinion = pair(8, 40, shift_rule="iso4467", shift_sum=1, shift_lambda=0.75)["gears"][0]
    assert pinion["d_a"] == pytest.approx(2 * (8 + 2 * (1.6 - 0.12)))


def roll_lengths(results):
    """Both radii of curvature at the start and at the end of contact, from the tip circles alone."""
    mesh = results["meshes"][0]["geometry"]
    line = mesh["a"] * math.sin(math.radians(mesh["alpha_wt"]))
    first, second = (math.sqrt(gear["d_a"] ** 2 - gear["d_b"] ** 2) / 2 for gear in results["gears"])
    return (line - second, second), (first, line - first)


def test_equal_sliding():
    results = pair(shift_rule="equal-sliding", centre_distance=69)
    start, end = roll_lengths(results)
    assert start[1] / 3 / start[0] == pytest.approx(3 * end[0] / end[1])
    assert results["meshes"][0]["geometry"]["backlash"] == pytest.approx(0, abs=1e-9)


def test_equal_wear():
    start, end = roll_lengths(pair(25, 50, shift_rule="equal-wear"))
    pressures = [math.sqrt(1 / rho1 + 1 / rho2) for rho1, rho2 in (start, end)]
    assert 2 * pressures[0] * (start[1] / 2 / start[0] - 1) == pytest.approx(pressures[1] * (2 * end[0] / end[1] - 1))


def test_equal_root_stress():
    keys = {
        "module": 2,
        "width": 20,
        "shift_rule": "equal-root-stress",
        "pinion": {"teeth": 17},
        "wheel": {"teeth": 51},
    }
    rating = gearcad.check(gearcad.Design(pair=keys, load={"torque": 50, "speed": 1000})).to_dict()["meshes"][0][
        "rating"
    ]
    assert rating["sigma_F0"][0] == pytest.approx(rating["sigma_F0"][1], rel=1e-6)


def test_least_shift_without_undercut():
    assert shifts(pair(10, 40, shift_rule="no-undercut")) == pytest.approx(
        [1 - 5 * math.sin(math.radians(20)) ** 2, 0], abs=1e-4
    )
    assert statuses(pair(10, 12, shift_rule="no-undercut", backlash=0.2), "undercut") == ["pass", "pass"]


def test_one_given_shift_is_kept_and_the_other_solved():
    results = pair(12, 24, wheel={"shift": 0.36}, module=3, centre_distance=56.4999)
    assert shifts(results) == pytest.approx([0.6, 0.36], abs=1e-4)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"centre_distance": 50}, "centre_distance = 50 is too small"),
        ({"centre_distance": 90, "shift": 0}, "meshes|never touch"),
        ({"centre_distance": 69, "shift_sum": 0}, "shift_sum = 0 contradicts"),
        ({"backlash": 0.1, "thickness_allowance": -0.1}, "backlash = 0.1"),
        ({"helix_angle": 10, "wheel": {"helix_angle": 10}}, "use -10"),
        ({"wheel": {"module": 3}}, "one module"),
    ],
)
def test_contradictions_are_refused(keys, words):
    with pytest.raises(DesignError, match=words):
        pair(**keys)
