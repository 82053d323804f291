from math import cos, radians, sqrt, tan

import pytest
from rating_cases import duty_of, mesh_of, rated

from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.bevel_mesh import BevelMesh


def bevel(material="42CrMo4", teeth=(20, 50), **keys):
    shared = {"module": 4, "width": 30, "material": material} | keys
    return BevelMesh(tuple(BevelGear(teeth=z, mate_teeth=mate, **shared) for z, mate in (teeth, teeth[::-1])))


def test_a_helical_pair_by_equations_7_14_to_7_20():
    soft = {"name": "C45", "hardness_HB": 220}
    hard = {"name": "42CrMo4", "treatment": "IF", "hardness_HRC": 55}
    shared = {"module": 6, "helix_angle": 15, "flank_roughness": 6}
    mesh = mesh_of({"teeth": 21, "width": 84, "material": hard}, {"teeth": 63, "width": 80, "material": soft}, **shared)
    factors = {"K_v": 1.1, "K_Hbeta": 1.2, "Y_F": [2.7, 2.3]}
    sheet = rated(mesh, duty_of(500, 100, {"life": 1000}), method="stoica-leduc", factors=factors)[0]
    gear = mesh.gears[0]
    F_t, Z_H = 1e6 / gear.d, sqrt(cos(gear.beta_b) / (cos(gear.alpha_t) ** 2 * tan(gear.alpha_t)))
    sigma_H = 271 * Z_H / sqrt(mesh.eps_alpha) * sqrt(F_t / (80 * gear.d) * 4 / 3 * 1.1 * 1.2)
    roughness = 3 / (3 * (1 + 1) * (100 / mesh.a) ** (1 / 3))
    S_H = [
        1160 * (5e7 / 6e6) ** (1 / 6) * roughness ** (0.12 + (1000 - 1160) / 5000) / sigma_H,
        530 * (5e7 / 2e6) ** (1 / 6) * roughness**0.15 * 1.2 / sigma_H,
    ]
    S_F = [
        limit * (1e7 / N) ** (1 / 9) * Y_X / (F_t / (b * 6) * Y_F * 1.1 * 1.1 * (1 - 15 / 120))
        for limit, N, Y_X, b, Y_F in ((230, 6e6, 0.99, 84, 2.7), (228, 2e6, 0.994, 80, 2.3))
    ]
    assert sheet["S_H"] + sheet["S_F"] == pytest.approx(S_H + S_F, rel=5e-4)
    assert (sheet["S_Hmin"], sheet["S_Fmin"]) == (1.25, 1.5)


def test_the_tip_load_form_factor_is_that_which_stplus_prints_the_arms_for():
    keys = {"module": 4.5, "width": 14, "basic_rack": {"dedendum": 1.39, "root_radius": 0.25}}
    gears = {"teeth": 16, "shift": 0.1559, "tip_diameter": 82.45}, {"teeth": 30, "shift": 0.3, "tip_reduction": 0.3}
    sheet = rated(mesh_of(*gears, **keys), duty_of(100, 1000), method="stoica-leduc")[0]
    assert sheet["Y_F"][0] == pytest.approx(6 * 2.115 * cos(radians(33.019)) / (1.933**2 * cos(radians(20))), rel=1e-3)


@pytest.mark.parametrize("teeth", [(20, 50), (50, 20)])
def test_a_bevel_pair_is_rated_by_the_textbook_whatever_the_method(teeth):
    d_m1 = 80 * (1 - 15 / (2 * sqrt(20**2 + 50**2)))
    sheet = rated(bevel(teeth=teeth), duty_of(7.5 * teeth[0], 1000), factors={"K_v": 1.15, "K_Hbeta": 1.35})[0]
    F_t = 2000 * 150 / d_m1
    assert sheet["method"] == "stoica-leduc"
    expected = 271 * 1.764 * sqrt(F_t / (30 * d_m1) * sqrt(2.5**2 + 1) / 2.5 * 1.15 * 1.35)
    assert sheet["sigma_H"] == pytest.approx((expected, expected), rel=1e-3)
    assert sheet["sigma_F"][0] == pytest.approx(F_t / (30 * d_m1 / 20) * sheet["Y_F"][0] * 1.15 * 1.175)
    assert (sheet["S_Hmin"], sheet["S_Fmin"]) == (1.5, 2)


def test_a_bevel_pair_has_a_face_load_factor_of_at_least_1_35():
    assert rated(bevel("16MnCr5", accuracy_grade=3), duty_of(800, 1000))[0]["K_Hbeta"] == 1.35


def test_strengths_are_those_of_table_4_1_and_a_stand_in_is_reported():
    assert rated(bevel(), duty_of(100, 1000))[0]["sigma_Hlim"] == pytest.approx((1.8 * 295 + 200,) * 2)
    sheet, findings = rated(bevel("16MnCr5"), duty_of(100, 1000))
    assert (sheet["sigma_Hlim"][0], sheet["sigma_Flim"][0]) == pytest.approx((25.5 * 59, 390))
    assert ("material", "20CrMo5") in [(entry.key, entry.value) for entry in findings.assumptions]


def test_what_the_textbook_lacks_is_not_rated():
    assert rated(bevel("EN-GJL-250"), duty_of(100, 1000))[0]["method"] == "not rated"
    assert rated(bevel(), duty_of(100, 1000, {"peak_torque": 300}))[1].not_checked[-1].endswith("under the peak load.")
