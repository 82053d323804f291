"""Published geometry, each figure to its printed digits. A figure is quoted as text, which keeps those digits."""

import math

import pytest
from brute_force import hob_error

import gearcad
from gearcad.geometry import inspection


def results(**tables):
    return gearcad.check(gearcad.Design.from_keys(tables)).to_dict()


def assert_printed(found, expected, slack=0.0):
    """`slack` is what the rounding of the source's own inputs adds."""
    for symbol, figures in expected.items():
        values = found[symbol] if isinstance(found[symbol], list) else [found[symbol]]
        for value, figure in zip(values, figures.split(), strict=True):
            if figure != "-":
                half_digit = 0.5 * 10.0 ** -len(figure.partition(".")[2])
                assert value == pytest.approx(float(figure), abs=half_digit + slack + 1e-9), symbol


def of_gears(found, suffix=""):
    """Each gear value as a list over the gears; with a suffix, its variant where it has one."""
    return {s: [gear.get(s + suffix, gear.get(s)) for gear in found["gears"][:3]] for s in found["gears"][0]}


def test_khk_shifted_spur_pair():
    """KHK Gear Technical Reference, table 4.3."""
    pair = {"module": 3, "width": 20, "keep_clearance": True}
    found = results(pair=pair | {"pinion": {"teeth": 12, "shift": 0.6}, "wheel": {"teeth": 24, "shift": 0.36}})
    mesh = {"inv_alpha_wt": "0.034316", "alpha_wt": "26.0886", "y": "0.83329", "a": "56.4999", "eps_alpha": "1.202"}
    assert_printed(found["meshes"][0]["geometry"], mesh | {"d_w": "37.667 75.333"})
    gears = {"d": "36.0 72.0", "d_b": "33.8289 67.6579", "h_a": "4.42 3.70", "h": "6.37 6.37"}
    assert_printed(of_gears(found), gears | {"d_a": "44.84 79.40", "d_f": "32.10 66.66"})


def test_khk_helical_pair():
    """KHK table 4.9: the shift is x·m_n, not x·m_t."""
    pair = {"module": 3, "width": 20, "helix_angle": 30, "keep_clearance": True}
    found = results(pair=pair | {"pinion": {"teeth": 12, "shift": 0.09809}, "wheel": {"teeth": 60}})
    mesh = {"alpha_t": "22.79588", "inv_alpha_wt": "0.023405", "alpha_wt": "23.1126", "y": "0.09744", "a": "125.000"}
    assert_printed(found["meshes"][0]["geometry"], mesh, slack=5e-6)
    gears = {"d": "41.569 207.846", "d_b": "38.322 191.611"}
    assert_printed(of_gears(found), gears | {"s_t": "5.6887 -"})
    # KHK adds twice a rounded addendum to a rounded diameter.
    assert_printed(of_gears(found), {"d_a": "48.153 213.842", "d_f": "34.657 200.346"}, slack=1e-3)
    assert found["ok"]


def test_khk_helical_rack():
    """KHK table 4.13."""
    pair = {"type": "rack", "module": 2.5, "width": 20, "helix_angle": 10 + 57 / 60 + 49 / 3600}
    found = results(pair=pair | {"pinion": {"teeth": 20}, "wheel": {"pitch_height": 27.5}})
    assert_printed(found["gears"][0], {"d": "50.92956"})
    assert_printed(
        found["meshes"][0]["geometry"], {"alpha_t": "20.3416", "a_mounting": "52.965", "travel_per_rev": "160.0"}
    )


def test_khk_span():
    """KHK table 5.10."""
    assert_printed(
        results(gear={"module": 3, "teeth": 24, "shift": 0.4, "width": 9})["gears"][0], {"k": "4", "W_k": "32.8266"}
    )


def test_mesys_span_and_balls():
    """MESYS gear calculator, at x_E = −0.0412 and −0.0824, which are allowances of 30 and 60 µm."""
    gear = {"module": 1, "teeth": 30, "width": 5, "span_teeth": 3, "ball_diameter": 1.7}
    found = results(gear=gear | {"thickness_allowance": -0.03, "thickness_tolerance": 30})["gears"][0]
    assert_printed(
        found, {"x_E": "-0.0412", "W_k_e": "7.7723", "W_k_i": "7.7441", "M_dK_e": "32.238", "M_dK_i": "32.1641"}
    )


def test_bolsover_internal_pair():
    """Unit tests of UtilitiesForAlibre, whose x2 = +0.5 is −0.5 in ISO 21771."""
    ring = {"teeth": 24, "shift": -0.5, "internal": True}
    found = results(
        pair={"module": 3, "width": 20, "centre_distance": 13.1683, "pinion": {"teeth": 16, "shift": 0}, "wheel": ring}
    )
    mesh = found["meshes"][0]["geometry"]
    assert_printed(mesh, {"a": "13.1683", "a_d": "12.0", "y": "0.38943"})
    # Their centre distance is rounded to 0.05 µm, and the wheel's pitch circle is six times as large.
    assert_printed(mesh, {"d_w": "52.6731 79.0097"}, slack=3e-4)
    assert_printed(mesh, {"inv_alpha_wt": "0.060401"}, slack=2e-6)
    assert_printed(
        of_gears(found), {"d_b": "45.1052 67.6578", "h_a": "3.0 1.5", "d_a": "54.0 69.0", "d_f": "40.5 82.5"}, 5e-5
    )
    # Their contact ratio of 1.6795 runs from tip to tip, past the base circle of the undercut pinion.
    pinion, ring = found["gears"]
    tip_to_tip = (math.sqrt(54**2 - pinion["d_b"] ** 2) - math.sqrt(69**2 - ring["d_b"] ** 2)) / 2
    tip_to_tip += mesh["a"] * math.sin(math.radians(mesh["alpha_wt"]))
    assert tip_to_tip / mesh["p_bt"] == pytest.approx(1.6795, abs=5e-5)
    assert mesh["eps_alpha"] < 1.6795 and mesh["d_Nf"][0] == pytest.approx(pinion["d_Ff"])


def test_iso_tr_6336_30_example_1():
    """Its spans of 38.196 and 307.943 mm fix the generating shifts."""
    pair = {"module": 8, "helix_angle": -15.8, "width": 100, "centre_distance": 500, "basic_rack": "D"}
    per_shift = 2 * 8 * math.tan(math.radians(20))
    pinion = {
        "teeth": 17,
        "tip_diameter": 159.66,
        "span_teeth": 2,
        "thickness_allowance": (0.11779 - 0.14522) * per_shift,
    }
    wheel = {
        "teeth": 103,
        "shift": 0,
        "tip_diameter": 872.35,
        "span_teeth": 13,
        "thickness_allowance": -0.02748 * per_shift,
    }
    found = results(pair=pair | {"pinion": pinion, "wheel": wheel})
    gears = {"d": "141.34 856.355", "d_f": "120.825 833.515", "d_Ff": "132.248 839.084", "d_b": "132.199 800.968"}
    assert_printed(of_gears(found), gears | {"W_k": "38.196 307.943"}, slack=1e-4)
    assert_printed(of_gears(found), {"x": "0.14522 0.0", "x_E": "0.11779 -0.02748"})
    mesh = {"u": "6.05882", "m_t": "8.31412", "alpha_t": "20.72", "alpha_wt": "21.066", "beta_b": "14.825"}
    mesh |= {"d_w": "141.667 858.333", "p_n": "25.133", "p_t": "26.12", "p_bt": "24.43", "g_alpha": "37.845"}
    mesh |= {"d_Nf": "132.921 845.225", "eps_alpha": "1.54909", "eps_beta": "1.08337", "eps_gamma": "2.63246"}
    assert_printed(found["meshes"][0]["geometry"], mesh)


def kisssoft_helical(allowances, tip_tolerance=0.0):
    def gear(teeth, k, ball, limits):
        keys = {
            "teeth": teeth,
            "span_teeth": k,
            "ball_diameter": ball,
            "tip_reduction": (0.938 + tip_tolerance / 2) / 14,
        }
        return keys | ({"thickness_allowance": limits[0], "thickness_tolerance": limits[1]} if allowances else {})

    pair = {"module": 14, "helix_angle": 10, "width": 360, "centre_distance": 861, "centre_distance_tolerance": 28}
    pinion, wheel = gear(24, 4, 28, (-0.13, 60)) | {"shift": 0.48}, gear(95, 13, 25, (-0.24, 100))
    return results(pair=pair | {"pinion": pinion, "wheel": wheel})


def test_kisssoft_helical_pair():
    """KISSsoft 03/2017, NREL 5 MW gearbox, stage 3. Its tip alteration is printed to 1 µm."""
    found = kisssoft_helical(allowances=False)
    gears = {"d": "341.183 1350.517", "d_b": "320.026 1266.770", "d_f": "319.623 1334.252", "x": "0.4800 0.6691"}
    gears |= {"d_Ff": "328.991 1341.487", "z_n": "25.037 99.104", "s_n": "26.883 28.810", "s_c": "26.857 28.808"}
    gears |= {
        "W_k": "154.167 542.490",
        "M_rK": "198.642 702.381",
        "M_dK": "397.284 1404.574",
        "M_dR": "397.284 1404.763",
    }
    assert_printed(of_gears(found), gears)
    # Its leads fit a helix angle rounded to 0.174533 rad.
    assert of_gears(found)["p_z"] == pytest.approx([6078.812, 24061.965], rel=6e-7)
    assert_printed(of_gears(found), {"d_a": "380.747 1395.376", "s_an": "8.800 11.034"}, slack=1e-3)
    mesh = {"alpha_wt": "22.856", "a_d": "845.850", "sum_x": "1.1491", "eps_alpha": "1.463", "eps_beta": "1.421"}
    mesh |= {"eps_gamma": "2.884", "d_w": "347.294 1374.706", "zeta_a": "0.433 0.434", "zeta_f": "-0.765 -0.765"}
    assert_printed(found["meshes"][0]["geometry"], mesh)
    assert_printed(
        found["meshes"][0]["geometry"], {"g_alpha": "61.276", "d_Nf": "330.798 1348.584", "c": "3.500 3.500"}, 2e-3
    )


def test_kisssoft_helical_pair_at_its_limits():
    found = kisssoft_helical(allowances=True)
    gears = {"x_E": "0.4672 0.6455", "d_Ff": "328.754 1340.862", "W_k_e": "154.045 542.264", "W_k_i": "153.989 542.171"}
    gears |= {"M_dK_e": "397.035 1403.997", "M_dK_i": "396.921 1403.756", "M_dR_e": "397.035 1404.185"}
    assert_printed(of_gears(found), gears | {"M_dR_i": "396.921 1403.944", "W_k_nominal": "154.167 542.490"})
    assert_printed(found["meshes"][0]["geometry"], {"j_tw_min": "0.359", "j_tw_max": "0.571"})
    # Its thickest tip is that of the smallest tip circle, 0.1 mm under the nominal one.
    assert_printed(of_gears(kisssoft_helical(True, 0.1)), {"s_an": "8.716 10.830"}, slack=1e-3)


def kisssoft_planetary(allowances):
    def gear(teeth, k, ball, limits):
        keys = {"teeth": teeth, "span_teeth": k, "ball_diameter": ball}
        return keys | ({"thickness_allowance": limits[0], "thickness_tolerance": limits[1]} if allowances else {})

    short = {"tip_reduction": 10.861 / 45}
    return results(
        planetary={
            "module": 45,
            "width": 491,
            "centre_distance": 863,
            "sun": gear(19, 3, 95, (-0.175, 80)) | short | {"shift": 0.617},
            "planet": gear(17, 3, 110, (-0.175, 80)) | short,
            "ring": gear(56, 8, 80, (-0.43, 160)) | {"cutter_teeth": 36, "cutter_shift": 0, "cutter_tip_radius": 0.3},
        }
    )


def test_kisssoft_planetary_set():
    """KISSsoft 03/2017, NREL 5 MW gearbox, stage 1."""
    found = kisssoft_planetary(allowances=False)
    gears = {"x": "0.6170 0.8021 -0.5013", "d_b": "803.437 718.865 2368.025", "d_f": "798.030 724.692 2677.618"}
    gears |= {"d_Ff": "825.979 748.795 2662.682", "s_n": "90.897 96.962 54.264", "s_c": "90.726 96.702 54.260"}
    gears |= {
        "W_k": "363.082 367.520 1047.070",
        "M_rK": "526.983 506.303 1222.689",
        "M_dK": "1050.690 1008.755 2445.378",
    }
    assert_printed(of_gears(found), gears)
    assert_printed(of_gears(found), {"d_a": "978.808 905.470 2475.118", "s_an": "32.599 26.588 38.407"}, slack=1e-3)
    inner, outer = (mesh["geometry"] for mesh in found["meshes"][:2])
    assert_printed(inner, {"alpha_wt": "28.118", "sum_x": "1.4191", "eps_alpha": "1.115", "d_w": "910.944 815.056"})
    assert_printed(inner, {"zeta_a": "0.491 0.573", "zeta_f": "-1.341 -0.967"})
    assert_printed(inner, {"g_alpha": "148.093", "d_Nf": "845.350 762.541", "c": "11.250 11.250"}, slack=2e-3)
    assert_printed(outer, {"alpha_wt": "17.161", "a_d": "877.5", "eps_alpha": "1.278", "d_w": "752.359 2478.359"})
    assert_printed(outer, {"zeta_a": "0.416 0.035", "zeta_f": "-0.037 -0.711"})
    assert_printed(outer, {"g_alpha": "169.815", "d_Nf": "749.170 2594.369", "c": "23.074 12.213"}, slack=2e-3)


def test_kisssoft_planetary_set_at_its_limits():
    gears = {"x_E": "0.6117 0.7968 -0.5144", "d_Ff": "825.654 748.402 2663.653", "W_k_e": "362.917 367.356 1047.474"}
    gears |= {"W_k_i": "362.842 367.281 1047.624", "M_dK_e": "1050.390 1008.484 2446.539"}
    assert_printed(of_gears(kisssoft_planetary(allowances=True)), gears | {"M_dK_i": "1050.253 1008.360 2446.970"})


def test_kisssoft_ideal_balls():
    for found, figure in zip(kisssoft_planetary(allowances=False)["gears"], (94.950, 106.193, 75.932), strict=False):
        gear = gearcad.Gear(module=45, teeth=found["z"], width=491, shift=found["x"], internal=found["internal"])
        assert inspection.ideal_ball(gear) == pytest.approx(figure, abs=5e-4)
    # For a helical gear it prints 26.773, which touches 0.01 mm beside the shifted reference circle.
    helical = gearcad.Gear(module=14, teeth=24, width=360, shift=0.48, helix_angle=10)
    assert inspection.ball_sizes(helical, 26.773, 0.48).d_M == pytest.approx(341.183 + 2 * 6.72, abs=0.02)


def test_stplus_fzg_c():
    """FVA STplus 11.1F, FZG type C."""
    pair = {"module": 4.5, "width": 14, "centre_distance": 91.5, "thickness_allowance": -0.085}
    pinion = {"teeth": 16, "shift": 0.1818, "tip_diameter": 82.45, "span_teeth": 3, "ball_diameter": 8}
    wheel = {"teeth": 24, "tip_diameter": 118.35, "span_teeth": 4, "ball_diameter": 7.5}
    found = results(
        pair=pair | {"basic_rack": {"dedendum": 1.39, "root_radius": 0.25}, "pinion": pinion, "wheel": wheel}
    )
    gears = {"x": "0.1818 0.1714", "x_E": "0.1559 0.1454", "d_b": "67.658 101.487", "d_f": "60.893 96.799"}
    gears |= {"s_an": "2.643 2.982", "W_k_nominal": "34.779 48.536", "M_dK_nominal": "84.660 119.135"}
    assert_printed(of_gears(found), gears)
    # Its form circles lie up to 7 µm higher. The brute-force hob puts the end of the undercut where we do.
    assert_printed(of_gears(found), {"d_Ff": "67.685 101.847"}, slack=7e-3)
    gear = gearcad.Gear(module=4.5, teeth=16, width=14, shift=found["gears"][0]["x_E"])
    edge = found["gears"][0]["d_Ff"]
    points = [(d / 2 * math.cos(gear.psi(d)), d / 2 * math.sin(gear.psi(d)), 0) for d in (edge - 5e-4, edge + 5e-4)]
    cut, whole = hob_error(points, 4.5, 16, feed=4.5 * gear.shift, dedendum=1.39, radius=0.25)
    assert cut < -1e-5 and abs(whole) < 1e-9
    mesh = {"alpha_wt": "22.43879", "sum_x": "0.3532", "p_bt": "13.285", "g_alpha": "19.079", "eps_alpha": "1.436"}
    mesh |= {"d_w": "73.2 109.8", "d_Nf": "68.249 104.001", "c": "1.876 1.879", "zeta_a": "0.678 0.779"}
    assert_printed(found["meshes"][0]["geometry"], mesh | {"zeta_f": "-3.528 -2.110"})


def test_stplus_undercut_pinion():
    """FVA STplus 11.1F: the undercut, not the wheel's tip, starts the path of contact."""
    pinion = {"teeth": 12, "thickness_allowance": -0.065, "span_teeth": 3, "ball_diameter": 4}
    wheel = {"teeth": 40, "thickness_allowance": -0.085, "span_teeth": 5, "ball_diameter": 3.5, "tip_diameter": 83.166}
    found = results(pair={"module": 2, "width": 20, "basic_rack": "C", "pinion": pinion, "wheel": wheel})
    gears = {"x_E": "-0.0446 -0.0584", "d_f": "18.821 74.766", "s_an": "1.166 1.821"}
    assert_printed(of_gears(found), gears | {"W_k_nominal": "15.097 27.690", "M_dK_nominal": "30.379 85.002"})
    assert_printed(of_gears(found), {"d_Ff": "22.651 76.467"}, slack=2e-3)
    mesh = found["meshes"][0]["geometry"]
    assert_printed(
        mesh, {"a": "52.0", "c": "0.617 1.006", "d_Na": "28.000 -", "d_Nf": "- 77.533", "zeta_f": "- -1.915"}
    )
    # The start of contact lies so near the base circle that 1 µm of form diameter is 6 µm of path.
    assert_printed(
        mesh, {"g_alpha": "7.241", "eps_alpha": "1.226", "d_Na": "- 82.285", "zeta_a": "0.657 0.790"}, slack=6e-3
    )
    assert mesh["d_Nf"][0] == found["gears"][0]["d_Ff"]
