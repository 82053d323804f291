"""Materials, given factors, assumptions and verdicts."""

import re

import pytest
from rating_cases import CASE_HARDENED, duty_of, mesh_of, rated

from gearcad import DesignError
from gearcad.geometry.toothed import MaterialKeys
from gearcad.rating.duty import RatingOptions
from gearcad.rating.materials import material_from
from gearcad.rating.rate import METHODS
from gearcad.rating.working import symbols

DUTY = duty_of(300, 1500)


def pair(pinion=None, wheel=None, **shared):
    keys = {"module": 3, "width": 40, "helix_angle": 10, "material": CASE_HARDENED, "accuracy_grade": 5}
    return mesh_of({"teeth": 21} | (pinion or {}), {"teeth": 64} | (wheel or {}), **keys | shared)


@pytest.mark.parametrize(
    ("keys", "treatment", "sigma_Hlim", "sigma_Flim"),
    [
        ({"name": "18CrNiMo7-6"}, "Eh", 1500, 425),
        ({"name": "16 mn cr 5", "quality": "ME"}, "Eh", 1650, 525),
        ({"name": "42CrMo4", "hardness_HV": 300}, "V", 1.313 * 300 + 373, 0.425 * 300 + 187),
        ({"name": "C45"}, "V", 0.925 * 210 + 360, 0.24 * 215 + 163),
        ({"name": "C45 induction hardened", "hardness_HV": 550}, "IF", 0.541 * 550 + 882, 0.138 * 550 + 290),
        ({"name": "31CrMoV9 nitrided"}, "NT", 1250, 420),
        ({"name": "EN-GJS-600-3", "hardness_HB": 250}, "GGG", 1.434 * 250 + 211, 0.35 * 250 + 119),
        ({"name": "My steel", "treatment": "Eh", "sigma_Flim": 500}, "Eh", 1500, 500),
    ],
)
def test_strengths_of_iso_6336_5(keys, treatment, sigma_Hlim, sigma_Flim):
    material = material_from(MaterialKeys(**keys))
    assert material.treatment == treatment
    assert (material.sigma_Hlim, material.sigma_Flim) == pytest.approx((sigma_Hlim, sigma_Flim))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"name": "42CrMo5"}, "did you mean 42CrMo4"),
        ({"name": "PLA"}, "name and density"),
        ({"name": "C45", "treatment": "Eh"}, "not listed"),
        ({"treatment": "nitrated"}, "did you mean nitrided"),
        ({"sigma_Hlim": 900}, "give treatment"),
        ({"treatment": "V", "hardness_HB": 200, "hardness_HV": 200}, "keep one"),
    ],
)
def test_bad_materials(keys, message):
    with pytest.raises(DesignError, match=message):
        material_from(MaterialKeys(**keys))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"factors": {"K_Hbta": 1.2}}, "did you mean K_Hbeta"),
        ({"factors": {"S_H": 2}}, "cannot be given"),
        ({"factors": {"K_v": 0}}, "above 0"),
        ({"factors": {"K_v": [1.1, 1.2]}}, "one number for the mesh"),
        ({"pinion_offset": 10}, "needs a bearing_span"),
        ({"helix_correction": "torsion"}, "iso9084"),
        ({"method": "iso6336-2006", "flank_modification": "analysis"}, "iso6336-2019"),
    ],
)
def test_bad_options(keys, message):
    with pytest.raises(DesignError, match=message):
        rated(pair(), DUTY, **keys)


@pytest.mark.parametrize("method", METHODS)
def test_every_factor_can_be_given_and_the_safeties_follow(method):
    mesh, duty = pair(accuracy_grade=5, helix_angle=5, flank_roughness=4), duty_of(90, 1500, {"life": 20000})
    plain = rated(mesh, duty, method=method)[0]
    factors = [symbol for symbol in plain.values if symbol != "method" and symbols()[symbol]["kind"] != "result"]
    idle = set()
    for symbol in factors:
        value = plain[symbol]
        other = tuple(0.4 * each for each in value) if isinstance(value, tuple) else 0.4 * value
        sheet = rated(mesh, duty, method=method, factors={symbol: other})[0]
        assert (sheet[symbol], sheet.values[symbol].origin) == (other, "given")
        if all(sheet[result] == plain[result] for result in ("S_H", "S_F", "sigma_HP", "sigma_FP")):
            idle.add(symbol)
    # N_S only picks the speed range, and the textbook's life factors are level at so many cycles.
    assert idle == ({"N_S", "N_L"} if method == "stoica-leduc" else {"N_S"})


def test_a_factor_of_another_method_is_pointed_out():
    checks = rated(pair(), DUTY, factors={"Z_M": 271})[1].checks
    assert [check.status for check in checks if "Z_M" in check.message] == ["warn"]


def test_what_nobody_gave_is_assumed_and_reported():
    sheet, findings = rated(pair(material=None, accuracy_grade=None), DUTY, method="iso9084")
    keys = {"material", "accuracy_grade", "flank_roughness", "root_roughness", "life", "viscosity", "bearing_span"}
    assert {entry.key for entry in findings.assumptions} >= keys | {"application_factor", "min_bending_safety"}
    assert {sheet.values[symbol].origin for symbol in ("material", "L_h", "nu_40", "l", "K_A")} == {"assumed"}


@pytest.mark.parametrize(
    ("gears", "options", "f_ZCa"),
    [({}, {}, 1.2), ({"tip_relief": 10}, {}, 1.07), ({}, {"flank_modification": "analysis"}, 1)],
)
def test_the_flank_modification_sets_z_b_of_a_full_overlap(gears, options, f_ZCa):
    assert rated(pair(helix_angle=20, **gears), DUTY, **options)[0]["Z_BD"] == pytest.approx((f_ZCa**0.5,) * 2)


@pytest.mark.parametrize(
    ("gears", "correction", "shares"),
    [
        ({"crowning": 20}, "none", (0.5, 0.5)),
        ({"end_relief": 20}, "none", (0.7, 0.7)),
        ({}, "full", (0.1, 1)),
        ({"crowning": 20}, "full", (0.1, 0.5)),
    ],
)
def test_helix_modifications_of_iso_6336(gears, correction, shares):
    sheet = rated(pair(**gears), DUTY, helix_correction=correction)[0]
    assert (sheet["B_1"], sheet["B_2"]) == pytest.approx(shares)


def test_a_thin_rim_raises_the_root_stress_and_a_thinner_one_fails():
    d_f = pair().gears[0].d_f
    thin, findings = rated(pair({"bore": d_f - 2 * 6.75}), DUTY)
    assert thin["Y_B"] == pytest.approx((1.2918, 1), abs=1e-4)
    assert not findings.failures
    assert "rim" in {check.id for check in rated(pair({"bore": d_f - 6}), DUTY)[1].failures}


def test_a_wider_gear_carries_a_module_more_at_each_end():
    assert rated(pair({"width": 60}), DUTY)[0]["b_F"] == (46, 40)
    assert rated(pair({"width": 60, "crowning": 5}), DUTY)[0]["b_F"] == (40, 40)


def test_the_advice_of_a_failing_check_mends_it():
    duty, options = duty_of(1500, 1500), {"factors": {"K_v": 1.05, "K_Hbeta": 1.2}}
    failure = next(check for check in rated(pair(), duty, **options)[1].failures if check.id == "pitting")
    module = float(re.search(r"a module of about ([\d.]+)", failure.message)[1])
    mended = rated(pair(module=module, width=40 * module / 3), duty, **options)[0]
    assert 1 <= mended["S_H"][0] < 1.06


@pytest.mark.parametrize(
    ("mesh", "status"),
    [
        (object(), "warn"),
        (pair(material={"name": "PLA", "density": 1240}), "warn"),
        (pair(helix_angle=0, tip_reduction=0.6), "fail"),
    ],
)
def test_what_cannot_be_rated_is_never_passed(mesh, status):
    sheet, findings = rated(mesh, DUTY)
    assert sheet["method"] == "not rated"
    assert [check.status for check in findings.checks] == [status]
    assert findings.not_checked


def test_the_default_method_is_that_of_2019():
    assert rated(pair(), DUTY)[0]["method"] == RatingOptions().method == "iso6336-2019"


@pytest.mark.parametrize(
    ("pinion", "wheel", "Z_W"),
    [
        ({"name": "42CrMo4", "hardness_HB": 300}, {"name": "C45", "hardness_HB": 200}, 1 + 0.00518 * (64 / 21 - 1)),
        ({"name": "42CrMo4", "hardness_HB": 300}, {"name": "42CrMo4", "hardness_HB": 280}, 1),
        ("16MnCr5", {"name": "EN-GJS-600-3", "hardness_HB": 230}, 1.2 - (1.87 * 230 - 303.6) / 1700),
    ],
)
def test_only_the_softer_wheel_is_work_hardened(pinion, wheel, Z_W):
    assert rated(pair({"material": pinion}, {"material": wheel}), DUTY)[0]["Z_W"] == pytest.approx((1, Z_W))


def test_deep_teeth_earn_y_dt_from_grade_4():
    deep = {"helix_angle": 0, "basic_rack": {"addendum": 1.35, "dedendum": 1.6, "root_radius": 0.2}}
    fine, coarse = (pair({"teeth": 40}, accuracy_grade=grade, **deep) for grade in (4, 5))
    assert 2.05 < fine.eps_alpha < 2.5
    assert rated(fine, DUTY)[0]["Y_DT"] == pytest.approx(2.366 - 0.666 * fine.eps_alpha)
    assert (rated(coarse, DUTY)[0]["Y_DT"], rated(coarse, DUTY)[0]["f_eps"]) == (1, 0.7)
